//! Gives a piece what a graded file states only for its sample size.
//!
//! Every size has the same lines with the same vertices in the same order, and that is what ties them together.

use super::doubt::PieceDoubt;
use super::drawn::Drawn;
use super::edges::Edges;
use super::layers::Layer;
use super::spots::Spot;
use crate::geometry::polygon::diagonal;
use crate::geometry::{Pos, Rect};
use std::collections::BTreeMap;

/// Grading moves a point within its piece by less than this share of the piece's size.
const MOST_DRIFT: f64 = 0.15;

pub(super) fn complete(drawn: &mut Drawn, sample: &Drawn) -> Vec<PieceDoubt> {
    let mut doubts = Vec::new();
    if drawn.is_sane() && sample.is_sane() {
        copy_sizes(drawn, sample);
        doubts.extend(copy_notches(drawn, sample));
        doubts.extend(copy_sides(drawn, sample));
    }
    doubts
}

/// For notches and drill holes that are there, but only as points.
fn copy_sizes(drawn: &mut Drawn, sample: &Drawn) {
    for is_notch in [true, false] {
        let is_of_kind = |spot: &Spot| spot.is_notch() == is_notch;
        let models: Vec<_> = sample
            .spots
            .iter()
            .filter(|spot| is_of_kind(spot))
            .collect();
        let own: Vec<_> = drawn
            .spots
            .iter_mut()
            .filter(|spot| is_of_kind(spot))
            .collect();
        if own.len() != models.len() {
            continue;
        }
        for (spot, model) in own.into_iter().zip(models) {
            spot.is_one_sided |= model.is_one_sided;
            if spot.size == 0.0 {
                spot.size = model.size;
                spot.width = model.width;
            }
        }
    }
}

fn copy_notches(drawn: &mut Drawn, sample: &Drawn) -> Option<PieceDoubt> {
    if drawn.spots.iter().any(Spot::is_notch) || drawn.on(Layer::Notches).next().is_some() {
        return None;
    }
    let grade = Grade {
        from: sample.boundary(),
        to: drawn.boundary(),
    };
    let mut doubt = sample
        .on(Layer::Notches)
        .next()
        .map(|_| PieceDoubt::NotchesLost);
    for notch in sample.spots.iter().filter(|spot| spot.is_notch()) {
        let exact = grade.by_vertices(notch.at);
        if exact.is_none() {
            doubt.get_or_insert(PieceDoubt::NotchesEstimated);
        }
        let at = exact.unwrap_or_else(|| grade.by_proportion(notch.at));
        drawn.spots.push(Spot {
            at,
            ..notch.clone()
        });
    }
    doubt
}

/// From the boundary of the sample size to that of another.
struct Grade {
    from: Edges,
    to: Edges,
}

impl Grade {
    /// `None` if the boundaries are not drawn alike.
    fn by_vertices(&self, point: Pos) -> Option<Pos> {
        if self.from.count() != self.to.count() {
            return None;
        }
        let graded = self.to.point_at(self.from.nearest(point)?);
        let drift = graded.distance(self.stretched(point));
        (drift <= MOST_DRIFT * diagonal(self.to.bounds)).then_some(graded)
    }

    fn by_proportion(&self, point: Pos) -> Pos {
        let stretched = self.stretched(point);
        let nearest = self.to.nearest(stretched);
        nearest.map_or(stretched, |place| self.to.point_at(place))
    }

    /// The same place in the other boundary's box.
    fn stretched(&self, point: Pos) -> Pos {
        let Rect { x0, y0, x1, y1 } = self.from.bounds;
        let onto = self.to.bounds;
        Pos::new(
            onto.x0 + onto.width() * (point.x - x0) / (x1 - x0),
            onto.y0 + onto.height() * (point.y - y0) / (y1 - y0),
        )
    }
}

/// Takes over which lines are not mirrored.
fn copy_sides(drawn: &mut Drawn, sample: &Drawn) -> Option<PieceDoubt> {
    if !drawn.one_sided.is_empty() || drawn.line_on(Layer::MirrorLine).is_none() {
        return None;
    }
    let own = indices_by_layer(drawn);
    let mut doubt = None;
    for (layer, models) in indices_by_layer(sample) {
        let is_tagged = |index: &usize| sample.one_sided.contains(index);
        match own.get(&layer) {
            Some(lines) if lines.len() == models.len() => {
                let tagged = lines
                    .iter()
                    .zip(&models)
                    .filter(|(_, model)| is_tagged(model));
                drawn.one_sided.extend(tagged.map(|(line, _)| line));
            }
            Some(_) if models.iter().any(is_tagged) => doubt = Some(PieceDoubt::SidesUnknown),
            _ => {}
        }
    }
    doubt
}

fn indices_by_layer(drawn: &Drawn) -> BTreeMap<String, Vec<usize>> {
    let mut indices = BTreeMap::<_, Vec<_>>::new();
    for (index, stroke) in drawn.strokes.iter().enumerate() {
        indices
            .entry(stroke.pen.layer.to_string())
            .or_default()
            .push(index);
    }
    indices
}
