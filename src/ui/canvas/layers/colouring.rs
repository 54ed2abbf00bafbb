//! The fill of each copy, by what the operator wants to tell apart.

use crate::model::{Job, Placement, Wardrobe, palette};
use crate::ui::viewing::Colouring;

#[derive(Clone, Copy)]
pub(super) struct Fills<'a> {
    pub job: &'a Job,
    pub wardrobe: &'a Wardrobe,
    pub colouring: Colouring,
}

impl Fills<'_> {
    /// A copy that is in no garment keeps its part's colour.
    pub fn of(self, copy: &Placement) -> [u8; 3] {
        let garment = copy.garment.map(|garment| garment as usize);
        let number = match self.colouring {
            Colouring::Part => None,
            Colouring::Size => garment.and_then(|garment| self.wardrobe.run_of(garment)),
            Colouring::Garment => garment,
        };
        number.map_or_else(
            || palette::fill(self.job, copy.part),
            palette::numbered_fill,
        )
    }
}
