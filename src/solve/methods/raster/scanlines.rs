//! A set of pixels as spans along parallel lines, which the paper calls strips.

use std::ops::Range;

/// The longest side of a set of pixels whose spans, and those of its no-fit polygons, fit in 16 bits.
pub(crate) const MAX_SIDE: i32 = 32_760;

/// Consecutive pixels of one line. The vector code reads it as one 32-bit word.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(C)]
pub(crate) struct PixelSpan {
    pub first: i16,
    pub last: i16,
}

impl PixelSpan {
    const EMPTY: Self = Self { first: 1, last: 0 };

    pub fn one(pixel: i16) -> Self {
        Self {
            first: pixel,
            last: pixel,
        }
    }

    pub fn ends(self) -> [i16; 2] {
        [self.first, self.last]
    }

    /// The fewest pixels from `at` to one outside the span. It is not positive if `at` is outside.
    #[inline]
    pub fn depth(self, at: i32) -> i32 {
        let backwards = at - i32::from(self.first);
        let forwards = i32::from(self.last) - at;
        backwards.min(forwards) + 1
    }

    /// Every difference of a pixel of this and a pixel of `moving`.
    #[inline]
    fn no_fit(self, moving: Self) -> Self {
        Self {
            first: self.first - moving.last,
            last: self.last - moving.first,
        }
    }

    /// Whether there is a free pixel between this and `other`, with this first.
    #[inline]
    fn is_before(self, other: Self) -> bool {
        self.last + 1 < other.first
    }

    #[inline]
    fn hull(self, other: Self) -> Self {
        Self {
            first: self.first.min(other.first),
            last: self.last.max(other.last),
        }
    }
}

/// One line while it is built. Its spans are in order, and no two touch.
#[derive(Clone, Default)]
pub(super) struct Line(Vec<PixelSpan>);

impl Line {
    pub fn spans(&self) -> &[PixelSpan] {
        &self.0
    }

    #[inline]
    pub fn add(&mut self, span: PixelSpan) {
        // By far the most common case.
        if let [only] = &mut self.0[..]
            && !only.is_before(span)
            && !span.is_before(*only)
        {
            *only = only.hull(span);
            return;
        }
        let touched = self.touched_by(span);
        if touched.is_empty() {
            self.0.insert(touched.start, span);
            return;
        }
        self.0[touched.start] = span
            .hull(self.0[touched.start])
            .hull(self.0[touched.end - 1]);
        self.0.drain(touched.start + 1..touched.end);
    }

    #[inline]
    fn touched_by(&self, span: PixelSpan) -> Range<usize> {
        let before = self.0.iter().take_while(|own| own.is_before(span)).count();
        let rest = self.0[before..].iter();
        before..before + rest.take_while(|own| !span.is_before(**own)).count()
    }
}

/// The n-th span of each line, for one n. A line with fewer has an empty span.
pub(super) struct Layer {
    pub first_line: i32,
    /// Never empty.
    pub spans: Box<[PixelSpan]>,
}

impl Layer {
    /// `None` if no line has a span of this rank.
    fn of_rank(rank: usize, first_line: i32, lines: &[Line]) -> Option<Self> {
        let has_rank = |line: &Line| line.0.len() > rank;
        let first = lines.iter().position(has_rank)?;
        let last = lines.iter().rposition(has_rank)?;
        let spans = lines[first..=last]
            .iter()
            .map(|line| line.0.get(rank).copied().unwrap_or(PixelSpan::EMPTY));
        Some(Self {
            first_line: first_line + first as i32,
            spans: spans.collect(),
        })
    }

    #[inline]
    pub fn span(&self, line: i32) -> Option<PixelSpan> {
        self.spans.get((line - self.first_line) as usize).copied()
    }

    /// Adds each span's no-fit with `moving` to the next of `lines`.
    #[inline]
    fn add_no_fit(&self, moving: PixelSpan, lines: &mut [Line]) {
        for (line, &span) in lines.iter_mut().zip(&self.spans) {
            if span != PixelSpan::EMPTY {
                line.add(span.no_fit(moving));
            }
        }
    }

    fn lines(&self) -> Range<i32> {
        self.first_line..self.first_line + self.spans.len() as i32
    }
}

/// Most lines have one span, so the spans are stored by rank: a look-up is then a plain index.
pub(crate) struct Scanlines {
    layers: Box<[Layer]>,
}

impl Scanlines {
    pub(super) fn new(first_line: i32, lines: &[Line]) -> Self {
        let layers = (0..).map_while(|rank| Layer::of_rank(rank, first_line, lines));
        Self {
            layers: layers.collect(),
        }
    }

    pub(super) fn layers(&self) -> &[Layer] {
        &self.layers
    }

    fn lines(&self) -> Range<i32> {
        self.layers.first().map_or(0..0, Layer::lines)
    }

    #[inline]
    pub fn spans_on(&self, line: i32) -> impl Iterator<Item = PixelSpan> + '_ {
        self.layers
            .iter()
            .map_while(move |layer| layer.span(line).filter(|span| *span != PixelSpan::EMPTY))
    }

    /// Each span, after the number of its line.
    pub fn spans(&self) -> impl Iterator<Item = (i32, PixelSpan)> + '_ {
        self.layers
            .iter()
            .flat_map(|layer| layer.lines().zip(layer.spans.iter().copied()))
            .filter(|(_, span)| *span != PixelSpan::EMPTY)
    }

    /// The fewest pixels along the line to the first free one; 0 if this pixel is free.
    #[inline]
    pub fn depth(&self, line: i32, at: i32) -> i32 {
        self.spans_on(line)
            .map(|span| span.depth(at))
            .fold(0, i32::max)
    }

    /// Every difference of a pixel of this and a pixel of `moving`.
    pub(super) fn no_fit(&self, moving: &Self) -> Self {
        let first_line = self.lines().start - (moving.lines().end - 1);
        let count = (self.lines().len() + moving.lines().len()).saturating_sub(1);
        let mut lines = vec![Line::default(); count];
        for (moving_line, moving_span) in moving.spans() {
            for layer in &self.layers {
                let start = (layer.first_line - moving_line - first_line) as usize;
                layer.add_no_fit(moving_span, &mut lines[start..]);
            }
        }
        Self::new(first_line, &lines)
    }
}
