//! How many of a piece are cut each way up, and the parts that this makes.

use super::doubt::PieceDoubt;
use super::pieces::Piece;
use super::shape::Shape;
use super::texts::Field;
use crate::model::errors::drawing::DrawingError;
use crate::model::options::ImportOptions;
use crate::model::reading::Reading;
use crate::model::{Drawing, HandCounts, Mirror, Part, Result, Rotations, garment};

/// For one garment.
#[derive(Clone, Copy)]
pub(super) enum Quantity {
    /// `R,L`: so many as drawn, and so many mirrored.
    ByHand(HandCounts),
    /// AAMA has one number for both hands.
    Total(usize),
}

impl Quantity {
    pub const ONE: Self = Self::Total(1);

    /// A piece that does not say is cut once.
    pub fn of(piece: &Piece) -> Result<Self> {
        let Some(text) = piece.text(Field::Quantity) else {
            return Ok(piece.placed.map_or(Self::ONE, Self::ByHand));
        };
        Self::parse(text).ok_or_else(|| DrawingError::NotAQuantity { text: text.into() }.into())
    }

    fn parse(text: &str) -> Option<Self> {
        let count = |word: &str| word.trim().parse().ok();
        Some(match text.split_once(',') {
            Some((right, left)) => Self::ByHand(HandCounts {
                drawn: count(right)?,
                mirrored: count(left)?,
            }),
            None => Self::Total(count(text)?),
        })
    }

    pub fn is_zero(self) -> bool {
        matches!(
            self,
            Self::Total(0)
                | Self::ByHand(HandCounts {
                    drawn: 0,
                    mirrored: 0
                })
        )
    }

    /// An even total is left and right, as when doubled cloth is cut.
    pub fn hands(self, options: &ImportOptions) -> HandCounts {
        let (drawn, mirrored) = match self {
            Self::ByHand(hands) => return hands,
            Self::Total(total) if total % 2 == 1 || options.reads(Reading::SameHand) => (total, 0),
            Self::Total(total) => (total / 2, total / 2),
        };
        HandCounts { drawn, mirrored }
    }

    pub fn doubt(self, shape: &Shape, options: &ImportOptions) -> Option<PieceDoubt> {
        match self {
            _ if self.is_zero() => Some(PieceDoubt::NoneWanted),
            _ if shape.is_symmetric || options.reads(Reading::SameHand) => None,
            Self::ByHand(_) | Self::Total(1) => None,
            Self::Total(total) if total % 2 == 1 => Some(PieceDoubt::OddQuantity),
            Self::Total(_) => Some(PieceDoubt::TakenAsPairs),
        }
    }
}

/// Whether the file states quantities, and all are 0: nobody has filled them in.
pub(super) fn are_unfilled(pieces: &[Piece]) -> bool {
    let stated = || {
        pieces
            .iter()
            .filter_map(|piece| piece.text(Field::Quantity))
    };
    let is_zero = |text| Quantity::parse(text).is_some_and(Quantity::is_zero);
    stated().next().is_some() && stated().all(is_zero)
}

/// A piece, as the order calls for it.
pub(super) struct Order<'a> {
    pub piece: &'a Piece<'a>,
    pub name: &'a str,
    pub style: &'a str,
    /// In each garment.
    pub hands: HandCounts,
    pub garments: usize,
}

impl Order<'_> {
    /// One part that is cut in pairs if the sides are equal in number, and else a part for each side.
    pub fn parts(&self, shape: &Shape) -> Result<Vec<Part>> {
        let HandCounts { drawn, mirrored } = self.hands;
        if drawn == mirrored {
            let mut pairs = self.part(self.name, shape, drawn.saturating_mul(2))?;
            pairs.mirror = Mirror::Pairs;
            return Ok(vec![pairs]);
        }
        let mut parts = Vec::new();
        if drawn > 0 {
            parts.push(self.part(self.name, shape, drawn)?);
        }
        if mirrored > 0 {
            let name = format!("{} mirrored", self.name);
            parts.push(self.part(&name, &shape.flipped(), mirrored)?);
        }
        Ok(parts)
    }

    /// A piece may lie either way along the grain.
    fn part(&self, name: &str, shape: &Shape, in_each: usize) -> Result<Part> {
        let drawing = Drawing::new(shape.curves.clone())?;
        let count = in_each.saturating_mul(self.garments);
        let piece = garment::Piece {
            name: self.piece.name.clone(),
            size: self.piece.size.map(String::from),
            style: self.style.into(),
            per_garment: Some(in_each),
        };
        Ok(Part {
            piece: Some(piece),
            ..Part::new(name, drawing, count, Rotations::ways(2))
        })
    }
}
