//! Each command, as a function from one state to the next.

use super::command::Command;
use super::notice::Remark;
use super::state::State;
use super::{moves, put, rules, runs, selection, sliding, sweep};
use crate::model::{Job, Layout, Project, Result};
use std::sync::Arc;

/// On an error nothing has changed.
pub(super) fn apply(command: Command, state: State) -> Result<State> {
    match command {
        Command::Recheck => Ok(recheck(state)),
        Command::Restore(job, layout) => Ok(restore(state, job, layout)),
        Command::Construct(resolution) => construct(state, resolution),

        Command::Select(copies) => Ok(selection::select(state, &copies)),
        Command::Pick(part) => selection::pick(state, part),
        Command::Remove => Ok(selection::remove(state)),
        Command::Clear => Ok(selection::clear(state)),
        Command::Pin => Ok(selection::pin(state)),
        Command::Unpin => Ok(selection::unpin(state)),
        Command::Group => selection::group(state),
        Command::Ungroup => Ok(selection::ungroup(state)),

        Command::Put(copies) => put::put(state, copies),
        Command::Add(part) => moves::add(state, part),
        Command::Slide(direction, distance) => sliding::slide(state, direction, distance),
        Command::Type(position, rotation) => moves::typed(state, position, rotation),
        Command::Turn(turn) => moves::turn(state, turn),
        Command::Duplicate => moves::duplicate(state),
        Command::Resolve => moves::resolve(state),

        Command::EditPart(part, edit) => rules::edit_part(state, part, edit),
        Command::ShareRules(part) => rules::share(state, part),
        Command::SetRotations(rotations) => {
            rules::change(state, |job| job.set_shared_rotations(rotations.as_ref()))
        }
        Command::AddParts { more, left_out } => rules::add_parts(state, more, left_out),
        Command::RemovePart(part) => rules::remove_part(state, part),
        Command::Reorder { part, before } => rules::reorder(state, part, before),
        Command::SetStock(stock) => rules::change(state, |job| job.set_stock(stock)),
        Command::AddRemnant(outline) => rules::add_remnant(state, outline),
        Command::SetGaps { spacing, margin } => {
            rules::change(state, |job| job.set_gaps(spacing, margin))
        }
        Command::SetDefects(item, defects) => rules::set_defects(state, item, defects),

        Command::SetSettings(settings) => set(state, |project| project.settings = settings),
        Command::SetCutting(cutting) => {
            set(state, |project| project.material_mut().cutting = cutting)
        }
        Command::DismissLeftOut => set(state, |project| project.material_mut().left_out.clear()),
        Command::SetDisplayUnit(unit) => set(state, |project| project.display_unit = unit),
    }
}

/// For a change that touches neither the job nor the layout.
fn set(mut state: State, edit: impl FnOnce(&mut Project)) -> Result<State> {
    edit(&mut state.project);
    Ok(state)
}

fn recheck(state: State) -> State {
    let layout = Layout::clone(state.layout());
    state.with_layout(layout)
}

fn restore(state: State, job: Arc<Job>, layout: Arc<Layout>) -> State {
    let is_another_job = job != *state.job();
    let mut project = state.project;
    project.material_mut().job = job;
    project.material_mut().layout = layout;
    let mut state = State::of(project);
    state.remark = is_another_job.then_some(Remark::JobRestored);
    recheck(state)
}

fn construct(mut state: State, resolution: Option<f64>) -> Result<State> {
    state.tools()?;
    state.project.settings.resolution = resolution;
    let start = runs::held(state.layout());
    let outcome = sweep::constructive_pass(&state.project, resolution, start)?;
    Ok(state.with_solved(&Arc::new(outcome.layout)))
}
