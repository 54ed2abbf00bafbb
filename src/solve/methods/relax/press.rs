//! Bodies between the strip's sides, with a pressure on its end: their energy, and its slope.
//!
//! A state is a list of numbers: three for each item, and then the strip's stretch. An item's x stretches with the strip,
//! so that the pressure moves all items at once, and its turn is scaled to how far that moves its outline.

use super::bodies::Bodies;
use super::contacts::{Contacts, Frame, Meeting, Slope, Strain};
use crate::geometry::box_tree::BoxTree;
use crate::geometry::polygon::bounds_of;
use crate::geometry::{Rect, Vec2};
use std::ops::Range;

/// The pairs that may meet are listed again when a body has moved a third of this.
const PAIR_SKIN: f64 = 0.2;
/// A turn moves an average probe by this share of the outline's radius.
const LEVER: f64 = 0.6;
/// How far a tip keeps off, in pressures.
const GUARD: f64 = 3.0;
/// A turn is pushed back from this far before its end, so that it never passes that.
const BEFORE_STOP: f64 = 1e-5;

// An item's numbers in a state.
const X: usize = 0;
const Y: usize = 1;
const TURN: usize = 2;
const PER_ITEM: usize = 3;

fn numbers_of(item: usize) -> Range<usize> {
    PER_ITEM * item..PER_ITEM * (item + 1)
}

#[derive(Clone)]
struct Pair {
    bodies: [usize; 2],
    /// Each body's probes against the other.
    contacts: [Contacts; 2],
}

pub(super) struct Press<'a> {
    pub bodies: &'a Bodies<'a>,
    /// On each unit of the strip's end. Overlaps are about this deep.
    pressure: f64,

    pairs: Vec<Pair>,
    frames: Vec<Frame>,
    /// As they were when the pairs were listed.
    paired_at: Vec<Frame>,
    slopes: Vec<Slope>,
    /// Of the state that was weighed last.
    pub strain: Strain,
}

impl<'a> Press<'a> {
    pub fn new(bodies: &'a Bodies<'a>) -> Self {
        let at_rest = |at| Frame {
            at,
            axis: Vec2::new(1.0, 0.0),
        };
        Self {
            bodies,
            pressure: 0.0,

            pairs: Vec::new(),
            frames: bodies.all.iter().map(|body| at_rest(body.start)).collect(),
            paired_at: Vec::new(),
            slopes: vec![Slope::default(); bodies.all.len()],
            strain: Strain::default(),
        }
    }

    pub fn set(&mut self, pressure: f64) {
        self.pressure = pressure;

        self.pairs
            .iter_mut()
            .flat_map(|pair| &mut pair.contacts)
            .for_each(Contacts::forget);
    }

    pub fn pressure(&self) -> f64 {
        self.pressure
    }

    pub fn length(&self, state: &[f64]) -> f64 {
        self.stretch(state) * self.bodies.length
    }

    pub fn first_state(&self) -> Vec<f64> {
        let items = &self.bodies.all[..self.bodies.movable()];
        items
            .iter()
            .flat_map(|body| [body.start.x, body.start.y, 0.0])
            .chain([0.0])
            .collect()
    }

    /// Makes the strip as stiff as one item.
    fn stretch_rate(&self) -> f64 {
        (self.bodies.movable() as f64).sqrt().recip()
    }

    fn stretch(&self, state: &[f64]) -> f64 {
        1.0 + self.stretch_rate() * state[state.len() - 1]
    }

    fn lever(&self, item: usize) -> f64 {
        LEVER * self.bodies.all[item].outline.radius
    }

    /// An item's centre and its turn.
    pub fn place(&self, state: &[f64], item: usize) -> (Vec2, f64) {
        let own = &state[numbers_of(item)];
        (
            Vec2::new(own[X] * self.stretch(state), own[Y]),
            own[TURN] / self.lever(item),
        )
    }

    /// Returns the energy, and writes its slope.
    pub fn weigh(&mut self, state: &[f64], slope: &mut [f64]) -> f64 {
        let movable = self.bodies.movable();
        for item in 0..movable {
            let (at, turn) = self.place(state, item);
            let axis = if turn == 0.0 {
                Vec2::new(1.0, 0.0)
            } else {
                Vec2::from_angle(turn)
            };
            self.frames[item] = Frame { at, axis };
        }
        self.list_pairs_if_moved();
        self.slopes.fill(Slope::default());
        self.strain = Strain::default();
        self.press_pairs();

        let stretch = self.stretch(state);
        let length = stretch * self.bodies.length;
        let force = self.pressure * self.bodies.width;
        let mut by_stretch = force * self.bodies.length;
        for item in 0..movable {
            by_stretch -= self.press_sides(item, length) * self.bodies.length;
            let own = &state[numbers_of(item)];
            self.press_stops(item, own[TURN]);
            let body = &self.bodies.all[item];
            let Slope { shift, turn } = self.slopes[item];
            by_stretch += shift.x * own[X];
            let own_slope = &mut slope[numbers_of(item)];
            own_slope[X] = shift.x * stretch;
            own_slope[Y] = if body.is_on_fold { 0.0 } else { shift.y };
            own_slope[TURN] = if body.turns.allow_any() {
                turn / self.lever(item)
            } else {
                0.0
            };
        }
        slope[PER_ITEM * movable] = by_stretch * self.stretch_rate();
        self.strain.energy + force * (length - self.bodies.length)
    }

    fn press_pairs(&mut self) {
        for pair in &mut self.pairs {
            let [first, second] = pair.bodies;

            for (contacts, [probing, probed]) in pair
                .contacts
                .iter_mut()
                .zip([[first, second], [second, first]])
            {
                let meeting = Meeting {
                    probing: &self.bodies.all[probing].outline,
                    probed: &self.bodies.all[probed].outline,
                    frame: self.frames[probing].seen_from(&self.frames[probed]),
                    guard: GUARD * self.pressure,
                };
                let slope = contacts.press(&meeting, &mut self.strain);
                let shift = self.frames[probed].turn(slope.shift);
                self.slopes[probing].shift += shift;
                self.slopes[probing].turn += slope.turn;
                self.slopes[probed].shift -= shift;
                self.slopes[probed].turn -= slope.turn + meeting.frame.at.cross(slope.shift);
            }
        }
    }

    /// Returns how hard the item pushes on the strip's end.
    fn press_sides(&mut self, item: usize, length: f64) -> f64 {
        let body = &self.bodies.all[item];
        let frame = self.frames[item];

        let sides = [
            (Vec2::new(1.0, 0.0), length - frame.at.x),
            (Vec2::new(-1.0, 0.0), frame.at.x),
            (Vec2::new(0.0, 1.0), self.bodies.width - frame.at.y),
            (Vec2::new(0.0, -1.0), frame.at.y),
        ];
        let mut pushes = [0.0; 4];
        let felt = if body.is_on_fold { 2 } else { sides.len() };
        for (&(outward, room), push) in sides[..felt].iter().zip(&mut pushes) {
            if room > body.outline.radius {
                continue;
            }
            let local = Vec2::new(frame.axis.dot(outward), frame.axis.cross(outward));
            for corner in &body.outline.hull {
                let depth = corner.dot(local) - room;
                if depth > 0.0 {
                    self.strain.add(depth);
                    *push += depth;
                    self.slopes[item].turn += corner.cross(local) * depth;
                }
            }
            self.slopes[item].shift += outward * *push;
        }
        pushes[0]
    }

    /// The ends of its tilt push back as a wall does.
    fn press_stops(&mut self, item: usize, scaled_turn: f64) {
        let body = &self.bodies.all[item];
        if !body.turns.allow_any() {
            return;
        }
        let lever = self.lever(item);
        for (stop, way) in [(body.turns.least, -1.0), (body.turns.most, 1.0)] {
            let depth = way * (scaled_turn - stop * lever) + BEFORE_STOP;
            if depth > 0.0 {
                self.strain.add(depth);
                self.slopes[item].turn += way * depth * lever;
            }
        }
    }

    fn list_pairs_if_moved(&mut self) {
        let is_near = |body: usize| {
            let [now, then] = [self.frames[body], self.paired_at[body]];
            let turned =
                (now.axis - then.axis).hypot2().sqrt() * self.bodies.all[body].outline.radius;
            (now.at - then.at).hypot2().sqrt() + turned < PAIR_SKIN / 3.0
        };
        if !self.paired_at.is_empty() && (0..self.bodies.movable()).all(is_near) {
            return;
        }
        self.paired_at.clone_from(&self.frames);
        let boxes: Vec<Rect> = (0..self.frames.len())
            .map(|body| self.box_of(body))
            .collect();
        let tree = BoxTree::new(boxes.iter().copied());
        let mut wanted = Vec::new();
        for (item, &bounds) in boxes[..self.bodies.movable()].iter().enumerate() {
            tree.visit(bounds, |other| {
                wanted.extend((other > item).then_some([item, other]))
            });
        }
        wanted.sort_unstable();

        let mut known = std::mem::take(&mut self.pairs).into_iter().peekable();
        for bodies in wanted {
            while known.next_if(|pair| pair.bodies < bodies).is_some() {}
            let fresh = || Pair {
                bodies,
                contacts: Default::default(),
            };
            self.pairs.push(
                known
                    .next_if(|pair| pair.bodies == bodies)
                    .unwrap_or_else(fresh),
            );
        }
    }

    fn box_of(&self, body: usize) -> Rect {
        let corners = self.bodies.all[body].outline.hull.iter();
        let bounds = bounds_of(corners.map(|&corner| self.frames[body].place(corner).to_point()));
        bounds.inflate(PAIR_SKIN / 2.0, PAIR_SKIN / 2.0)
    }
}
