//! All that is drawn in a piece's block, in millimetres.

use super::edges::{Edges, SAME_POINT, near, tree_of};
use super::layers::Layer;
use super::spots::Spot;
use crate::geometry::{Affine, Pos, Vec2};
use crate::import::dxf::{Block, Content, Entity, Expander};
use crate::model::{Label, Result, Stroke};
use kurbo::Line;
use std::collections::{BTreeSet, HashMap};
use std::mem::take;
use std::sync::Arc;

/// The text at a line that is not mirrored.
const NOT_MIRRORED: &str = "NM";

#[derive(Default)]
pub(super) struct Drawn {
    /// In the order of the file.
    pub strokes: Vec<Stroke>,
    /// Which of the strokes are not repeated when the piece is unfolded.
    pub one_sided: BTreeSet<usize>,
    pub spots: Vec<Spot>,
    pub labels: Vec<Label>,
}

/// A text that says that something is not mirrored.
struct Tag {
    at: Pos,
    layer: Arc<str>,
    /// The last stroke before it on its layer.
    follows: Option<usize>,
}

impl Drawn {
    /// `unit` is millimetres to one of the file's units.
    pub fn expand(block: &Block, expander: &mut Expander, unit: f64) -> Result<Self> {
        let mut drawn = Self::default();
        let mut tags = Vec::new();
        let mut last_on = HashMap::new();
        for entity in &block.entities {
            expander.add(entity)?;
            for stroke in take(&mut expander.strokes) {
                let stroke = stroke.transformed(Affine::scale(unit));
                if let Some(spot) = spot(entity, &stroke, unit) {
                    drawn.spots.push(spot);
                } else {
                    last_on.insert(stroke.pen.layer.clone(), drawn.strokes.len());
                    drawn.strokes.push(stroke);
                }
            }
            for label in take(&mut expander.labels) {
                let label = label.transformed(Affine::scale(unit));
                if label.text.trim().eq_ignore_ascii_case(NOT_MIRRORED) {
                    tags.push(Tag {
                        at: label.at,
                        follows: last_on.get(&label.pen.layer).copied(),
                        layer: label.pen.layer,
                    });
                } else {
                    drawn.labels.push(label);
                }
            }
        }
        drawn.tag_strokes(&tags);
        drawn.tag_spots(&tags);
        Ok(drawn)
    }

    /// A tag is for the line that starts at it, or else for the one that it follows in the file.
    fn tag_strokes(&mut self, tags: &[Tag]) {
        let starts = tree_of(self.strokes.iter().map(|stroke| stroke.path.start));
        for tag in tags {
            let mut here = near(&starts, tag.at, SAME_POINT);
            here.retain(|&index| self.strokes[index].pen.layer == tag.layer);
            let followed = tag.follows.filter(|index| here.contains(index));
            let untagged = here
                .into_iter()
                .find(|index| !self.one_sided.contains(index));
            if Layer::named(&tag.layer) != Layer::Boundary {
                self.one_sided.extend(followed.or(untagged).or(tag.follows));
            }
        }
    }

    fn tag_spots(&mut self, tags: &[Tag]) {
        let places = tree_of(self.spots.iter().map(|spot| spot.at));
        for tag in tags {
            for index in near(&places, tag.at, SAME_POINT) {
                let spot = &mut self.spots[index];
                spot.is_one_sided |= spot.pen.layer == tag.layer;
            }
        }
    }

    pub fn is_sane(&self) -> bool {
        self.strokes.iter().all(|stroke| stroke.path.is_sane())
            && self.spots.iter().all(Spot::is_sane)
    }

    pub fn on(&self, layer: Layer) -> impl Iterator<Item = &Stroke> {
        self.strokes
            .iter()
            .filter(move |stroke| Layer::of(stroke) == layer)
    }

    pub fn boundary(&self) -> Edges {
        Edges::of(self.on(Layer::Boundary).map(|stroke| &stroke.path))
    }

    /// The first stroke on a layer that leads somewhere, from end to end.
    pub fn line_on(&self, layer: Layer) -> Option<Line> {
        self.on(layer)
            .map(|stroke| Line::new(stroke.path.start, stroke.path.end()))
            .find(|line| line.p0 != line.p1)
    }
}

/// `stroke` is what the entity was expanded to.
fn spot(entity: &Entity, stroke: &Stroke, unit: f64) -> Option<Spot> {
    let Content::Point {
        height,
        thickness,
        degrees,
        ..
    } = entity.content
    else {
        return None;
    };
    let is_spot = matches!(Layer::of(stroke), Layer::Notches | Layer::DrillHoles);
    is_spot.then(|| Spot {
        at: stroke.path.start,
        // AccuMark gives a notch a negative depth, with an angle that points into the piece all the same.
        size: height.abs() * unit,
        width: thickness * unit,
        direction: degrees.map(|degrees| Vec2::from_angle(degrees.to_radians())),
        pen: stroke.pen.clone(),
        is_one_sided: false,
    })
}
