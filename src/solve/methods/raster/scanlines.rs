//! Sets of pixels as runs, and their no-fit polygons.

use crate::geometry::Shape;
use crate::solve::methods::semi_discrete::discretise::{NOISE, discretise};

/// The first and last pixel of a run.
pub(crate) type Run = [i16; 2];

/// Holds no pixel.
pub(crate) const NO_RUN: Run = [1, 0];

/// The n-th run of every line from `first` on, for one n.
pub(crate) struct Layer {
    pub first: i32,
    pub runs: Box<[Run]>,
}

/// Parallel lines of runs. Most lines have one run, so the runs are stored by rank: a look-up is then a plain index.
#[derive(Default)]
pub(crate) struct Scanlines {
    pub layers: Box<[Layer]>,
}

/// Keeps a line's runs in order and apart.
#[inline]
fn add(line: &mut Vec<Run>, [mut low, mut high]: Run) {
    if let [only] = &mut line[..]
        && low <= only[1] + 1
        && only[0] <= high + 1
    {
        return *only = [only[0].min(low), only[1].max(high)];
    }
    let from = line
        .iter()
        .position(|run| run[1] + 1 >= low)
        .unwrap_or(line.len());
    let to = from
        + line[from..]
            .iter()
            .take_while(|run| run[0] <= high + 1)
            .count();
    if to == from {
        return line.insert(from, [low, high]);
    }
    (low, high) = (low.min(line[from][0]), high.max(line[to - 1][1]));
    line[from] = [low, high];
    line.drain(from + 1..to);
}

impl Scanlines {
    fn new(first: i32, lines: &[Vec<Run>]) -> Self {
        let layer = |rank: usize| {
            let (from, to) = (
                lines.iter().position(|line| line.len() > rank)?,
                lines.iter().rposition(|line| line.len() > rank)?,
            );
            Some(Layer {
                first: first + from as i32,
                runs: lines[from..=to]
                    .iter()
                    .map(|line| line.get(rank).copied().unwrap_or(NO_RUN))
                    .collect(),
            })
        };
        Self {
            layers: (0..).map_while(layer).collect(),
        }
    }

    pub fn lines(&self) -> std::ops::Range<i32> {
        self.layers.first().map_or(0..0, |layer| {
            layer.first..layer.first + layer.runs.len() as i32
        })
    }

    #[inline]
    pub fn runs(&self, line: i32) -> impl Iterator<Item = Run> + '_ {
        self.layers.iter().map_while(move |layer| {
            layer
                .runs
                .get((line - layer.first) as usize)
                .copied()
                .filter(|run| *run != NO_RUN)
        })
    }

    pub fn all(&self) -> impl Iterator<Item = (i32, Run)> + '_ {
        self.layers
            .iter()
            .flat_map(|layer| (layer.first..).zip(layer.runs.iter().copied()))
            .filter(|(_, run)| *run != NO_RUN)
    }

    /// The fewest pixels along the line to the first free one; 0 if this pixel is free.
    #[inline]
    pub fn depth(&self, line: i32, at: i32) -> i32 {
        self.runs(line)
            .map(|[low, high]| (at - i32::from(low)).min(i32::from(high) - at) + 1)
            .fold(0, i32::max)
    }

    /// Every difference of a pixel of this and a pixel of `moving`.
    fn no_fit(&self, moving: &Self) -> Self {
        let (own, other) = (self.lines(), moving.lines());
        let first = own.start - (other.end - 1);
        let mut lines = vec![Vec::new(); (own.len() + other.len()).saturating_sub(1)];
        for (line, [low, high]) in moving.all() {
            for layer in &self.layers {
                let targets = lines[(layer.first - line - first) as usize..].iter_mut();
                targets
                    .zip(&layer.runs)
                    .filter(|(_, run)| **run != NO_RUN)
                    .for_each(|(target, run)| add(target, [run[0] - high, run[1] - low]));
            }
        }
        Self::new(first, &lines)
    }
}

/// The double scanline form: index 0 holds the rows, along x, and index 1 the columns.
#[derive(Default)]
pub(crate) struct Pixels(pub [Scanlines; 2]);

impl Pixels {
    /// Every pixel that the shape reaches into. Its coordinates must not be negative.
    pub fn of(shape: &Shape, pitch: i64) -> Self {
        let mut columns: Vec<Vec<Run>> = Vec::new();
        discretise(shape, pitch, |column, bands| {
            columns.resize(column as usize + 1, Vec::new());
            for band in bands {
                let (bottom, top) = (
                    band.bottom[0].min(band.bottom[1]) + NOISE,
                    band.top[0].max(band.top[1]) - NOISE,
                );
                add(
                    &mut columns[column as usize],
                    [
                        (bottom / pitch as f64) as i16,
                        (top.max(bottom) / pitch as f64) as i16,
                    ],
                );
            }
        });
        Self::of_columns(&columns)
    }

    pub fn of_columns(columns: &[Vec<Run>]) -> Self {
        let mut rows = vec![
            Vec::new();
            columns
                .iter()
                .flatten()
                .map(|run| run[1] as usize + 1)
                .max()
                .unwrap_or(0)
        ];
        for (x, runs) in (0..).zip(columns) {
            runs.iter()
                .flat_map(|run| run[0]..=run[1])
                .for_each(|y| add(&mut rows[y as usize], [x, x]));
        }
        Self([Scanlines::new(0, &rows), Scanlines::new(0, columns)])
    }

    /// The offsets of `moving` at which it shares a pixel with this.
    pub fn no_fit(&self, moving: &Self) -> Self {
        Self([0, 1].map(|axis| self.0[axis].no_fit(&moving.0[axis])))
    }

    #[inline]
    pub fn contains(&self, [x, y]: [i32; 2]) -> bool {
        self.0[0].depth(y, x) > 0
    }

    /// The directional penetration depth: the lesser of the ways out along x and along y.
    #[inline]
    pub fn depth(&self, [x, y]: [i32; 2]) -> i32 {
        match self.0[0].depth(y, x) {
            0 => 0,
            along => along.min(self.0[1].depth(x, y)),
        }
    }
}
