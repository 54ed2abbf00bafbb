//! Changes to the job, which keep the placements that are still valid.

use super::document::Tools;
use super::{Document, State};
use crate::model::{Fault, Job, Layout, Placement, Result, Stock, counted};
use std::collections::HashSet;
use std::sync::Arc;

pub(super) fn change(state: State, edit: impl FnOnce(&mut Job)) -> Result<State> {
    let mut job = Job::clone(state.job());
    edit(&mut job);
    if job == **state.job() {
        return Ok(state);
    }
    if !job.stock.has_sheets() {
        for item in &mut job.stock.items {
            item.defects
                .retain(|defect| defect.is_on(Default::default()));
        }
    }
    if !job.stock.is_set() {
        job.validate_parts()?
    } else {
        job.validate()?
    }
    let (job, mut layout) = (Arc::new(job), Layout::clone(state.layout()));
    layout.clamp_items(&job.stock);
    let tools = Tools::of(&job);

    // Overlaps that the operator made on purpose are theirs to resolve.
    let tolerated: HashSet<usize> = state.faults.iter().flat_map(Fault::placements).collect();
    let mut origins: Vec<usize> = (0..layout.placements.len()).collect();
    while let Some(tools) = &tools {
        let mut leaving = HashSet::new();
        for fault in tools.checker.faults(&layout) {
            if !fault.placements().any(|i| leaving.contains(&i))
                && !fault.placements().all(|i| tolerated.contains(&origins[i]))
            {
                leaving.extend(
                    fault
                        .placements()
                        .max_by_key(|&i| !layout.placements[i].pinned),
                );
            }
        }
        if leaving.is_empty() {
            break;
        }
        (origins, layout.placements) = (0..origins.len())
            .filter(|i| !leaving.contains(i))
            .map(|i| (origins[i], layout.placements[i]))
            .unzip();
    }
    let lost = state.layout().placements.len() - origins.len();
    let remark = (lost > 0).then(|| {
        format!(
            "{} no longer fitted, and went back to the list.",
            counted(lost, "placed part")
        )
    });
    let selection = (0..origins.len())
        .filter(|&i| state.is_selected(origins[i]))
        .collect();
    let picked = state.picked.filter(|p| {
        job.parts[p.part].allows(p.rotation)
            && (!p.mirrored || job.parts[p.part].copies_allowed(true) > 0)
    });
    let picked_part = state.picked.map(|p| p.part);
    let mut state = State {
        document: Document {
            job,
            ..state.document
        },
        selection,
        picked,
        tools,
        remark,
        ..state
    }
    .with_layout(layout);
    state.picked = picked_part.map(|part| state.next_copy(part));
    Ok(state)
}

/// Keeps the parts at these places in the job, in this order.
pub(super) fn renumber(state: &State, order: Vec<usize>) -> State {
    let job = Job {
        parts: order
            .iter()
            .map(|&part| state.job().parts[part].clone())
            .collect(),
        ..Job::clone(state.job())
    };
    let mut places = vec![None; state.job().parts.len()];
    order
        .iter()
        .enumerate()
        .for_each(|(new, &old)| places[old] = Some(new));
    let renumbered = |p: &Placement| {
        Some(Placement {
            part: places[p.part]?,
            ..*p
        })
    };
    let layout = Layout {
        placements: state
            .layout()
            .placements
            .iter()
            .filter_map(renumbered)
            .collect(),
        ..Layout::clone(state.layout())
    };
    let fresh = State::of(Document {
        job: Arc::new(job),
        ..state.document.clone()
    });
    State {
        picked: state.picked.as_ref().and_then(renumbered),
        ..fresh
    }
    .with_layout(layout)
}
