//! What is written on a part: its label, and an arrow along its grain.

use crate::geometry::curve::{Bend, Path};
use crate::geometry::plates::{Plate, plates};
use crate::geometry::{Affine, Polygon, Pos, Vec2};
use crate::model::{Label, Pen};

/// In millimetres: enough to read across a cutting table.
pub(super) const LARGEST_LETTERS: f64 = 12.0;
/// The length that each letter needs, and the height that the label and the arrow need, in letter heights.
const ROOM_PER_LETTER: f64 = 0.8;
const ROOM_ACROSS: f64 = 3.0;
/// The arrow's length as a share of the room, and at most in letter heights.
const ARROW_SHARE: f64 = 0.7;
const LONGEST_ARROW: f64 = 16.0;
/// Its head, in letter heights.
const ARROW_HEAD: Vec2 = Vec2::new(0.9, 0.35);

/// The room for tags on one drawing, along its grain and across it.
pub(super) struct TagRoom(Vec<Plate>);

#[derive(Clone, Debug)]
pub(crate) struct Tag {
    text: String,
    /// The middle of its room, on the sheet.
    centre: Pos,
    /// The unit vector along which it reads.
    along: Vec2,
    height: f64,
    /// From the middle of the arrow to its tip.
    grain: Option<Vec2>,
}

impl TagRoom {
    pub fn of(outline: &Polygon) -> Self {
        Self([plates(outline, 0.0), plates(outline, 90.0)].concat())
    }

    /// Where the text can be largest. `transform` takes the drawing to the sheet.
    pub fn tag(
        &self,
        text: String,
        has_grain: bool,
        transform: Affine,
        largest: f64,
    ) -> Option<Tag> {
        let letters = text.chars().count().max(1) as f64;
        let height_on = |plate: &Plate| {
            let by_length = plate.length / (ROOM_PER_LETTER * letters);
            by_length.min(plate.height / ROOM_ACROSS).min(largest)
        };
        // The first of equals lies along the grain, and nearest to the middle.
        let plate = self
            .0
            .iter()
            .min_by(|a, b| height_on(b).total_cmp(&height_on(a)))?;
        let height = height_on(plate);
        let on_sheet = |way: Vec2| transform * way.to_point() - transform * Pos::ZERO;
        let along = on_sheet(plate.along);
        let is_upside_down = along.x < -1e-6 || (along.x <= 1e-6 && along.y < 0.0);

        let is_along_grain = plate.along.x.abs() > plate.along.y.abs();
        let arrow = match is_along_grain {
            true => (ARROW_SHARE * plate.length).min(LONGEST_ARROW * height),
            false => ARROW_SHARE * (plate.height / 2.0).min(LONGEST_ARROW * height),
        };
        Some(Tag {
            text,
            centre: transform * plate.centre,
            along: if is_upside_down { -along } else { along },
            height,
            grain: has_grain.then(|| on_sheet(Vec2::new(arrow / 2.0, 0.0))),
        })
    }
}

impl Tag {
    /// Above the middle of its room.
    pub fn label(&self, pen: Pen) -> Label {
        let mut label = Label {
            text: self.text.clone(),
            at: self.centre + self.along.turn_90() * self.height / 4.0,
            height: self.height,
            degrees: self.along.atan2().to_degrees(),
            pen,
        };
        label.at -= self.along * label.width() / 2.0;
        label
    }

    /// Under the label. It points the way that the piece faces.
    pub fn arrow(&self) -> Option<Path> {
        let half = self.grain?;
        let up = self.along.turn_90();
        let middle = self.centre - up * (self.height * 0.6 + half.dot(up).abs());
        let tip = middle + half;
        let head = self.height.min(half.hypot());
        let back = -half.normalize() * ARROW_HEAD.x * head;
        let aside = half.normalize().turn_90() * ARROW_HEAD.y * head;
        let mut path = Path::line(middle - half, tip);
        for point in [tip + back + aside, tip + back - aside, tip] {
            path.push(Bend::Straight, point);
        }
        Some(path)
    }
}
