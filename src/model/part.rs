//! A part and its rules.

use super::angle::Rotations;
use super::cutting::CutPoints;
use super::drawing::Drawing;
use super::errors::job::JobError;
use super::errors::{Error, Result, require};
use super::garment::Piece;
use super::id::{Identity, PartId};
use super::origin::{Origin, SourceFile};
use super::tailoring::Tailoring;
use std::sync::Arc;

const MAX_TILT: f64 = 45.0;
const BUFFERS: std::ops::Range<f64> = 0.0..1e12;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Mirror {
    #[default]
    Never,
    Allowed,
    /// Left and right: half the copies, rounded down, are mirrored.
    Pairs,
}

impl Mirror {
    pub fn name(self) -> &'static str {
        match self {
            Self::Never => "never",
            Self::Allowed => "allowed",
            Self::Pairs => "pairs",
        }
    }
}

/// The grain runs along x in the drawing.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Part {
    pub identity: Identity<PartId>,
    pub name: String,
    pub drawing: Arc<Drawing>,
    pub quantity: usize,
    /// Those in force.
    pub rotations: Rotations,
    /// The part's own, while those of the whole job stand in for them.
    pub own_rotations: Option<Rotations>,
    /// Degrees by which the part may lean from a listed angle.
    pub tilt: f64,
    pub mirror: Mirror,
    /// Higher goes first when stock runs out.
    pub priority: i32,
    pub colour: Option<[u8; 3]>,
    /// What it is in a garment, if it belongs to one.
    pub piece: Option<Piece>,
    /// Kept clear all round it, on top of the spacing and the margin.
    pub buffer: f64,
    /// `None` while its drawing is the one that was read.
    pub tailoring: Option<Tailoring>,
    pub cut_points: CutPoints,
    /// A part that was made in offcut has none.
    pub origin: Identity<Option<Origin>>,
}

/// Copies of one part, by the side that is up.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct HandCounts {
    pub drawn: usize,
    pub mirrored: usize,
}

impl HandCounts {
    pub fn of(self, mirrored: bool) -> usize {
        if mirrored { self.mirrored } else { self.drawn }
    }

    pub fn total(self) -> usize {
        self.drawn + self.mirrored
    }

    pub fn remove(&mut self, mirrored: bool) {
        if mirrored {
            self.mirrored -= 1;
        } else {
            self.drawn -= 1;
        }
    }

    pub fn add(&mut self, mirrored: bool) {
        if mirrored {
            self.mirrored += 1;
        } else {
            self.drawn += 1;
        }
    }
}

impl Part {
    pub fn new(
        name: impl Into<String>,
        drawing: Drawing,
        quantity: usize,
        rotations: Rotations,
    ) -> Self {
        Self {
            identity: Identity(PartId::fresh()),
            name: name.into(),
            drawing: Arc::new(drawing),
            quantity,
            rotations,
            own_rotations: None,
            tilt: 0.0,
            mirror: Mirror::Never,
            priority: 0,
            colour: None,
            piece: None,
            buffer: 0.0,
            tailoring: None,
            cut_points: CutPoints::default(),
            origin: Identity(None),
        }
    }

    pub fn id(&self) -> PartId {
        self.identity.0
    }

    pub fn origin(&self) -> Option<&Origin> {
        self.origin.0.as_ref()
    }

    pub fn set_origin(&mut self, origin: Origin) {
        self.origin = Identity(Some(origin));
    }

    pub fn is_from(&self, file: &Arc<SourceFile>) -> bool {
        self.origin().is_some_and(|it| Arc::ptr_eq(&it.file, file))
    }

    /// They are in force at once, whatever is set for the whole job.
    pub fn set_own_rotations(&mut self, rotations: Rotations) {
        self.rotations = rotations;
        self.own_rotations = None;
    }

    /// Puts these angles in force, and keeps the part's own. `None` brings those back.
    pub fn override_rotations(&mut self, shared: Option<&Rotations>) {
        if let Some(own) = self.own_rotations.take() {
            self.rotations = own;
        }
        if let Some(shared) = shared {
            self.own_rotations = Some(std::mem::replace(&mut self.rotations, shared.clone()));
        }
    }

    pub fn allows(&self, degrees: f64) -> bool {
        self.rotations.allow(degrees, self.tilt)
    }

    /// Changes how the drawing is made of the one that was read. On an error nothing has changed.
    pub fn tailor(&mut self, edit: impl FnOnce(&mut Tailoring)) -> Result<()> {
        let plain = || Tailoring::of(self.drawing.clone());
        let mut tailoring = self.tailoring.clone().unwrap_or_else(plain);
        edit(&mut tailoring);
        self.drawing = tailoring.drawing().map_err(|error| self.blame(error))?;
        self.tailoring = Some(tailoring).filter(|it| !it.is_plain());
        Ok(())
    }

    /// What it is in a garment. A loose part becomes a piece, with all its copies in one garment.
    pub fn as_piece(&mut self) -> &mut Piece {
        self.piece.get_or_insert_with(|| Piece {
            name: self.name.clone(),
            per_garment: Some(self.quantity.max(1)),
            ..Piece::default()
        })
    }

    /// As [`Self::tailor`], for a grain or a fold. The part then lies along the grain.
    pub fn tailor_as_piece(&mut self, edit: impl FnOnce(&mut Tailoring)) -> Result<()> {
        self.tailor(edit)?;
        self.as_piece();
        if self.rotations == Rotations::Free {
            self.set_own_rotations(Rotations::ways(2));
        }
        Ok(())
    }

    /// The least that holds these copies.
    pub fn least_quantity(&self, placed: HandCounts) -> usize {
        match self.mirror {
            // An odd copy of a pair lies as drawn.
            Mirror::Pairs => (2 * placed.drawn)
                .saturating_sub(1)
                .max(2 * placed.mirrored),
            Mirror::Never | Mirror::Allowed => placed.total(),
        }
    }

    pub fn blame(&self, error: impl Into<Error>) -> Error {
        error.into().within(format_args!("part “{}”", self.name))
    }

    /// How many copies may lie this side up.
    pub fn copies_allowed(&self, mirrored: bool) -> usize {
        match (self.mirror, mirrored) {
            (Mirror::Never, true) => 0,
            (Mirror::Pairs, true) => self.quantity / 2,
            (Mirror::Pairs, false) => self.quantity.div_ceil(2),
            _ => self.quantity,
        }
    }

    /// The quantity rule: how many more copies may lie this side up, beside those that are placed.
    pub fn copies_left(&self, placed: HandCounts, mirrored: bool) -> usize {
        let allowed = self.copies_allowed(mirrored);
        let of_this_hand = allowed.saturating_sub(placed.of(mirrored));
        of_this_hand.min(self.quantity.saturating_sub(placed.total()))
    }

    pub fn validate_rules(&self) -> Result<()> {
        let named = |error: Error| self.blame(error);
        let buffer = self.buffer;
        require!(
            BUFFERS.contains(&buffer),
            self.blame(JobError::Buffer { buffer })
        );
        self.rotations.validate().map_err(named)?;
        if let Some(own) = &self.own_rotations {
            own.validate().map_err(named)?;
        }
        if !(0.0..=MAX_TILT).contains(&self.tilt) {
            return Err(named(JobError::Tilt { limit: MAX_TILT }.into()));
        }
        Ok(())
    }
}
