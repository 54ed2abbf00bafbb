//! Which outline lies in which, and so what is a part, a hole, an island or a mark.

use super::{Notes, Role};
use crate::geometry::box_tree::BoxTree;
use crate::geometry::curve::{Bend, Path};
use crate::geometry::flatten::polyline;
use crate::geometry::polygon::{IndexedPolygon, diagonal, segment_crossing};
use crate::geometry::{Polygon, Pos, Rect};
use crate::import::warning::{Oddity, OddityKind, Warning};
use crate::model::drawing::Curves;
use crate::model::{Label, Result, Stroke, ensure};

/// Pairs of outlines whose boxes overlap, each of which must be compared.
const MAX_PAIRS: usize = 3_000_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Fate {
    Contour,
    /// It touches the outline round it or a hole beside it, so cutting it would break the part.
    Mark,
    Dropped,
}

pub(crate) struct Outline {
    pub stroke: Stroke,
    pub bounds: Rect,
    pub area: f64,
    pub parent: Option<usize>,
    pub fate: Fate,
    order: usize,
    index: IndexedPolygon,
}

/// Outlines, the largest first, so that a parent comes before its children.
pub(crate) struct Forest {
    pub outlines: Vec<Outline>,
    tree: BoxTree,
    tolerance: f64,
}

impl Outline {
    fn new(order: usize, stroke: Stroke) -> Self {
        let bounds = stroke.path.bounds();
        let mut ring = polyline(&stroke.path, 1e-4 * diagonal(bounds));
        ring.pop();
        let index = IndexedPolygon::new(&Polygon { rings: vec![ring] });
        Self {
            area: stroke.path.signed_area().abs(),
            stroke,
            bounds,
            parent: None,
            fate: Fate::Contour,
            order,
            index,
        }
    }

    fn samples(&self) -> impl Iterator<Item = Pos> {
        self.index
            .edges
            .iter()
            .step_by(self.index.edges.len().div_ceil(9).max(1))
            .map(|(a, b)| a.midpoint(*b))
    }

    fn is_on(&self, p: Pos, tolerance: f64) -> bool {
        self.index.approach((p, p), tolerance).is_some()
    }

    fn doubles(&self, other: &Self, tolerance: f64) -> bool {
        let tolerance =
            tolerance.min(0.01 * diagonal(other.bounds)) + 2e-4 * diagonal(other.bounds);
        other
            .bounds
            .inflate(tolerance, tolerance)
            .contains_rect(self.bounds)
            && other.samples().all(|p| self.is_on(p, tolerance))
            && self.samples().all(|p| other.is_on(p, tolerance))
    }

    fn encloses(&self, other: &Self, tolerance: f64) -> bool {
        let inside = other
            .samples()
            .filter(|p| !self.is_on(*p, 1e-7 * diagonal(self.bounds)))
            .map(|p| if self.index.contains(p) { 1 } else { -1 });
        self.bounds
            .inflate(tolerance, tolerance)
            .contains_rect(other.bounds)
            && inside.sum::<i32>() > 0
    }

    /// Places where the smaller outline comes within `distance` of this one.
    fn contacts(&self, smaller: &Self, distance: f64) -> impl Iterator<Item = Pos> {
        smaller
            .index
            .edges
            .iter()
            .filter_map(move |edge| self.index.approach(*edge, distance))
    }
}

impl Forest {
    pub fn new(loops: Vec<Stroke>, tolerance: f64, notes: &mut Notes) -> Result<Self> {
        let mut outlines: Vec<Outline> = loops
            .into_iter()
            .enumerate()
            .map(|(order, stroke)| Outline::new(order, stroke))
            .collect();
        outlines.sort_by(|a, b| b.area.total_cmp(&a.area));
        let tree = BoxTree::new(outlines.iter().map(|outline| outline.bounds));
        let mut pairs = 0;
        for i in 0..outlines.len() {
            let (larger, rest) = outlines.split_at_mut(i);
            let this = &mut rest[0];
            let mut near = Vec::new();
            tree.visit(this.bounds, |j| {
                pairs += 1;
                near.extend((j < i && larger[j].fate == Fate::Contour).then_some(j));
            });
            ensure!(
                pairs <= MAX_PAIRS,
                "too many outlines lie on top of each other; remove fills and hatching"
            );
            let sliver = this.area
                <= tolerance.min(1e-3 * diagonal(this.bounds)) * diagonal(this.bounds) / 10.0
                || diagonal(this.bounds) <= tolerance;
            if sliver && this.index.crossings().next().is_none()
                || diagonal(this.bounds) <= tolerance
            {
                this.fate = Fate::Dropped;
                notes.at(this.bounds.center(), Oddity::NoArea);
            } else if near.iter().any(|&j| larger[j].doubles(this, tolerance)) {
                this.fate = Fate::Dropped;
                notes.at(this.stroke.path.start, Oddity::Doubled);
            } else {
                this.parent = near
                    .iter()
                    .copied()
                    .filter(|&j| larger[j].encloses(this, tolerance))
                    .max();
            }
        }
        Ok(Self {
            outlines,
            tree,
            tolerance,
        })
    }

    /// The nearest outline round this one that is still a contour.
    pub fn holder(&self, i: usize) -> Option<usize> {
        std::iter::successors(self.outlines[i].parent, |&j| self.outlines[j].parent)
            .find(|&j| self.outlines[j].fate == Fate::Contour)
    }

    /// Where an outline meets its holder in more than one spot, or crosses a larger one beside it.
    fn trouble(&self, i: usize) -> Option<Pos> {
        let (this, holder) = (&self.outlines[i], self.holder(i));
        let size = diagonal(this.bounds);
        let against_holder = holder.and_then(|holder| {
            let mut contacts = self.outlines[holder].contacts(this, 1e-6 * size);
            let first = contacts.next()?;
            contacts.find(|p| p.distance(first) > 0.1 * size)
        });
        against_holder.or_else(|| {
            self.tree.find(this.bounds, |j| {
                let (other, beside) = (
                    &self.outlines[j],
                    j < i && self.outlines[j].fate == Fate::Contour && self.holder(j) == holder,
                );
                let deep = |p: Pos| {
                    other.index.contains(p)
                        && !other.is_on(p, self.tolerance + 2e-4 * diagonal(other.bounds))
                };
                beside
                    .then(|| other.contacts(this, 0.0).next())?
                    .filter(|_| {
                        this.index
                            .edges
                            .iter()
                            .any(|&(a, b)| deep(a) || deep(a.midpoint(b)))
                    })
            })
        })
    }

    /// The smallest part round a point, or failing that one whose edge it is on.
    fn owner(&self, p: Pos, is_part: &[bool]) -> Option<usize> {
        let mut best = None;
        self.tree.visit(
            Rect::from_points(p, p).inflate(self.tolerance, self.tolerance),
            |j| {
                let inside = is_part[j] && self.outlines[j].index.contains(p);
                if inside || is_part[j] && self.outlines[j].is_on(p, self.tolerance) {
                    best = best.max(Some((inside, j)));
                }
            },
        );
        best.map(|(_, j)| j)
    }

    /// A straight line that runs out of its part is cut short at the edge, where it would run into a neighbour.
    fn trimmed(&self, stroke: Stroke, is_part: &[bool]) -> Stroke {
        let ([(Bend::Straight, to)], from) = (&stroke.path.steps[..], stroke.path.start) else {
            return stroke;
        };
        let Some(part) = [from.midpoint(*to), from, *to]
            .into_iter()
            .find_map(|p| self.owner(p, is_part))
            .map(|part| &self.outlines[part])
        else {
            return stroke;
        };
        let is_in = |p: Pos| part.index.contains(p) || part.is_on(p, self.tolerance);
        if is_in(from) && is_in(*to) {
            return stroke;
        }
        let crossings = || {
            part.index
                .edges
                .iter()
                .filter_map(|edge| segment_crossing((from, *to), *edge))
        };
        let [from, to] = [from, *to].map(|end| {
            if is_in(end) {
                end
            } else {
                crossings()
                    .min_by(|a, b| a.distance(end).total_cmp(&b.distance(end)))
                    .unwrap_or(end)
            }
        });
        if from == to {
            stroke
        } else {
            Stroke {
                path: Path::line(from, to),
                ..stroke
            }
        }
    }

    /// The parts in the order drawn. Every stroke also goes to `shown`, with what became of it.
    pub fn into_parts(
        mut self,
        mut open: Vec<Stroke>,
        mut marks: Vec<Stroke>,
        labels: Vec<Label>,
        notes: &mut Notes,
        shown: &mut Vec<(Stroke, Role)>,
    ) -> Vec<Curves> {
        let count = self.outlines.len();
        let (mut parts, mut is_part): (Vec<Option<Curves>>, _) =
            (vec![None; count], vec![false; count]);
        for i in 0..count {
            let stroke = self.outlines[i].stroke.clone();
            if self.outlines[i].fate == Fate::Dropped {
                shown.push((stroke, Role::Ignore));
                continue;
            }
            let (part, trouble) = (
                self.holder(i).filter(|&holder| is_part[holder]),
                self.trouble(i),
            );
            match (part.and_then(|part| parts[part].as_mut()), trouble) {
                (Some(part), Some(at)) => {
                    notes.at(
                        at,
                        Oddity::KeptAsMark {
                            layer: stroke.pen.layer.clone(),
                        },
                    );
                    self.outlines[i].fate = Fate::Mark;
                    part.marks.push(stroke.clone());
                    shown.push((stroke, Role::Mark));
                    continue;
                }
                (Some(part), None) => part.holes.push(stroke.clone()),
                (None, _) => {
                    trouble
                        .into_iter()
                        .for_each(|at| notes.at(at, Oddity::PartsCross));
                    (parts[i], is_part[i]) = (Some(Curves::new(stroke.clone())), true);
                }
            }
            shown.push((stroke, Role::Cut));
        }

        let owner_of = |stroke: &Stroke| {
            let middle = stroke
                .path
                .segments()
                .nth(stroke.path.steps.len() / 2)
                .map_or(stroke.path.start, |s| s.middle());
            let reach = |j: &usize| {
                self.outlines[*j].bounds.inflate(
                    0.05 * self.outlines[*j].bounds.width(),
                    0.05 * self.outlines[*j].bounds.height(),
                )
            };
            self.owner(middle, &is_part)
                .filter(|j| reach(j).contains_rect(stroke.path.bounds()))
        };

        [open, marks] = [open, marks].map(|strokes| {
            strokes
                .into_iter()
                .map(|stroke| self.trimmed(stroke, &is_part))
                .collect()
        });
        open.sort_by_cached_key(|chain| std::cmp::Reverse(chain.path.length().to_bits()));
        for (i, chain) in open.iter().enumerate() {
            let (start, end, layer) = (chain.path.start, chain.path.end(), &chain.pen.layer);
            if owner_of(chain).is_some() && start.distance(end) > 0.05 * chain.path.length() {
                continue;
            }
            let metric = notes.metric;
            notes.lazily(OddityKind::Open, end, || {
                let others = open
                    .iter()
                    .enumerate()
                    .filter(|(j, _)| *j != i)
                    .flat_map(|(_, other)| [other.path.start, other.path.end()]);
                let gap = others
                    .map(|p| p.distance(end))
                    .filter(|gap| *gap > 0.0)
                    .fold(start.distance(end), f64::min);
                Oddity::Open {
                    layer: layer.clone(),
                    gap,
                    metric,
                }
            });
        }
        marks.extend(open);
        let mut strays = 0;
        for mark in marks {
            let part = owner_of(&mark).and_then(|j| parts[j].as_mut());
            shown.push((
                mark.clone(),
                if part.is_some() {
                    Role::Mark
                } else {
                    Role::Ignore
                },
            ));
            part.map_or_else(|| strays += 1, |part| part.marks.push(mark));
        }
        for label in labels {
            self.owner(label.at, &is_part)
                .and_then(|j| parts[j].as_mut())
                .map_or_else(|| strays += 1, |part| part.labels.push(label));
        }
        notes
            .warnings
            .extend((strays > 0).then_some(Warning::Strays { count: strays }));
        let mut parts: Vec<_> = parts
            .into_iter()
            .zip(&self.outlines)
            .filter_map(|(part, outline)| Some((outline.order, part?)))
            .collect();
        parts.sort_by_key(|(order, _)| *order);
        parts.into_iter().map(|(_, part)| part).collect()
    }
}
