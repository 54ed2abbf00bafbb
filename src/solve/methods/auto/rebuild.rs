//! For debug builds: compares what a strip has kept move by move with one that is set out afresh.

use super::strip::Strip;
use crate::solve::search::Overlap;

/// Checks the boxes and the links, and through the links the depths that the thread keeps at hand.
pub(super) fn agrees_with_rebuild(strip: &Strip) -> bool {
    let mut rebuilt = Strip::new(strip.depths.afresh());
    rebuilt.set_out(&strip.items, strip.size);
    let mut measured = Vec::new();
    for index in 0..strip.items.len() {
        measured.push(rebuilt.find_overlaps(index).to_vec());
    }
    let is_guesswork = strip.depths.has_guessed || rebuilt.depths.has_guessed;
    let links_agree = (0..measured.len()).all(|index| links_agree(strip, index, &measured));
    strip.boxes == rebuilt.boxes && (links_agree || is_guesswork)
}

/// A pair's loss is as whichever of the two moved last measured it, and the two views can differ by rounding.
fn links_agree(strip: &Strip, index: usize, measured: &[Vec<Overlap>]) -> bool {
    let kept: Vec<Overlap> = strip.links.overlaps_of(index).collect();
    kept.iter().chain(&measured[index]).all(|&(other, _)| {
        let loss = loss_with(&kept, other);
        let own_view = loss_with(&measured[index], other);
        let other_view = measured
            .get(other)
            .map(|overlaps| loss_with(overlaps, index));
        // In a crowd, a move does not see an item that only grazes the end of its stretch.
        let may_be_unseen = strip.is_crowded() && loss == 0.0;
        loss == own_view || Some(loss) == other_view || may_be_unseen
    })
}

fn loss_with(overlaps: &[Overlap], item: usize) -> f32 {
    let overlap = overlaps.iter().find(|&&(other, _)| other == item);
    overlap.map_or(0.0, |&(_, loss)| loss)
}
