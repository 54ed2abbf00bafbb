//! What would mend a refusal or a warning, for the operator to take in one click.

use super::command::{Command, PartEdit};
use super::notice::{Fix, Repair};
use super::remark::Remark;
use super::runs::Scope;
use super::state::State;
use crate::model::errors::Cause;
use crate::model::errors::edit::EditError;
use crate::model::{Error, Mirror, PartId, Rotations};
use crate::solve::problem::oversize::Oversize;
use crate::solve::run::leftovers::Reason;

fn sending(name: &'static str, command: Command) -> Option<Fix> {
    let repair = Repair::Send(Box::new(command));
    Some(Fix { name, repair })
}

pub(super) fn showing(material: usize) -> Option<Fix> {
    sending("Show it", Command::ShowMaterial(material))
}

pub(super) fn for_error(error: &Error, state: &State) -> Option<Fix> {
    let Cause::Edit(cause) = error.cause() else {
        return None;
    };
    let edit = |edit| Command::EditParts(parts_in_hand(state), edit);
    match cause {
        EditError::Pinned => sending("Unpin", Command::Unpin),
        EditError::UnresolvedFaults | EditError::ExportWithFaults { .. } => {
            sending("Resolve", Command::Resolve)
        }
        EditError::AngleNotAllowed { .. }
        | EditError::NoOtherAngle { .. }
        | EditError::TurnsNoFurther { .. } => sending(
            "Allow any angle",
            edit(PartEdit::Rotations(Rotations::Free)),
        ),
        EditError::MayNotFlip { .. } => {
            sending("Allow flipping", edit(PartEdit::Mirror(Mirror::Allowed)))
        }
        EditError::AllPlaced { part } => {
            let part = state.job().parts.iter().find(|it| it.name == *part)?;
            let one_more = PartEdit::Quantity(part.quantity + 1);
            sending("Add one", Command::edit_part(part.id(), one_more))
        }
        _ => None,
    }
}

pub(super) fn for_remark(remark: &Remark, state: &State) -> Option<Fix> {
    match remark {
        Remark::PinnedStay { .. } => sending("Unpin", Command::Unpin),
        Remark::AlreadyRunning => Some(Fix {
            name: "Stop it",
            repair: Repair::Stop,
        }),
        Remark::NoLongerFit { .. } | Remark::NoFreePlace { .. } => Some(Fix {
            name: "Nest them",
            repair: Repair::Run(Scope::Unplaced),
        }),
        Remark::MaterialWithoutStock { place, .. } => {
            sending("Set its stock", Command::ShowMaterial(*place))
        }
        Remark::DrawingsChanged(_) => sending("Read again", Command::ReadChanged),
        Remark::Marked(_) => Some(Fix {
            name: "Undo",
            repair: Repair::UndoMarking,
        }),
        Remark::Leftovers(leftovers) => {
            let ran_out = leftovers.iter().any(|it| it.reason == Reason::StockRanOut);
            more_stock(state).filter(|_| ran_out)
        }
        _ => None,
    }
}

pub(crate) fn for_oversize(oversize: &Oversize, state: &State) -> Option<Fix> {
    if oversize.fits_if_free {
        let free = PartEdit::Rotations(Rotations::Free);
        let part = state.part_id(oversize.part);
        return sending("Allow any angle", Command::edit_part(part, free));
    }
    let mut stock = state.job().stock.clone();
    let roll = stock.as_roll_mut().filter(|it| it.max_length.is_none())?;
    roll.width = (roll.width + oversize.excess).ceil();
    sending("Widen the roll", Command::SetStock(stock))
}

fn more_stock(state: &State) -> Option<Fix> {
    let mut stock = state.job().stock.clone();
    if let Some(roll) = stock.as_roll_mut() {
        roll.max_length = None;
    } else {
        let standard = stock.items.iter_mut().find(|it| it.outline().is_none());
        standard?.count = None;
    }
    sending("Lift the limit on stock", Command::SetStock(stock))
}

fn parts_in_hand(state: &State) -> Vec<PartId> {
    let copies = state.selected().into_iter().chain(state.picked);
    copies.map(|copy| state.part_id(copy.part)).collect()
}
