//! Each command, as a function from one state to the next.

use super::command::Command;
use super::remark::Remark;
use super::state::State;
use super::{array, garments, materials, moves, put, rules, selection, sliding};
use crate::model::{ExportOptions, Job, Layout, Project, Result};
use crate::stored::profile;
use std::sync::Arc;

/// On an error nothing has changed.
pub(super) fn apply(command: Command, state: State) -> Result<State> {
    match command {
        Command::Recheck => Ok(state.rechecked()),
        Command::Restore(job, layout) => Ok(restore(state, job, layout)),

        Command::Select(copies) => Ok(selection::select(state, &copies)),
        Command::Pick(part) => selection::pick(state, part),
        Command::Remove => Ok(selection::remove(state)),
        Command::Clear => Ok(selection::clear(state)),
        Command::Pin => Ok(selection::pin(state)),
        Command::Unpin => Ok(selection::unpin(state)),
        Command::Group => selection::group(state),
        Command::Ungroup => Ok(selection::ungroup(state)),

        Command::SelectGarments => garments::select(state),
        Command::TurnGarments => garments::turn_round(state),
        Command::RemoveGarments => garments::remove(state),
        Command::ToggleFold => garments::toggle_fold(state),
        Command::SetCloth(cloth) => rules::set_cloth(state, cloth),
        Command::TakeLays(plan) => materials::take_lays(state, &plan),
        Command::Put(copies) => put::put(state, copies),
        Command::Add(part) => moves::add(state, part),
        Command::Slide(direction, distance) => sliding::slide(state, direction, distance),
        Command::Type(position, rotation) => moves::typed(state, position, rotation),
        Command::Turn(turn) => moves::turn(state, turn),
        Command::Duplicate => moves::duplicate(state),
        Command::Paste(copies) => moves::paste(state, copies),
        Command::Array(area) => array::fill(state, area),
        Command::Resolve => moves::resolve(state),

        Command::EditParts(parts, edit) => rules::edit_parts(state, &parts, &edit),
        Command::ShareRules(part) => rules::share(state, part),
        Command::SetRotations(rotations) => rules::set_rotations(state, rotations.as_ref()),
        Command::AddParts { more, left_out } => rules::add_parts(state, more, left_out),
        Command::RemoveParts(parts) => Ok(rules::remove_parts(state, &parts)),
        Command::Reorder { part, before } => rules::reorder(state, part, before),
        Command::SetStock(stock) => rules::change(state, |job| job.set_stock(stock)),
        Command::AddRemnant(outline) => rules::add_remnant(state, outline),
        Command::SetGaps { spacing, margin } => {
            rules::change(state, |job| job.set_gaps(spacing, margin))
        }
        Command::SetDefects(item, defects) => rules::set_defects(state, item, defects),

        Command::ShowMaterial(place) => Ok(materials::show(state, place)),
        Command::RenameMaterial(name) => materials::rename(state, &name),
        Command::MoveParts(parts, name) => materials::move_parts(state, &parts, &name),
        Command::AddMaterials { more, left_out } => materials::add(state, &more, left_out),
        Command::SetMissingStock(stock) => materials::set_missing_stock(state, &stock),
        Command::TakeStock(list) => materials::take_stock(state, &list),
        Command::Reread(file, fresh) => materials::replace_parts(state, &file, *fresh),
        Command::ReadChanged => materials::read_changed(state),

        Command::SetSettings(settings) => set(state, |project| project.settings = settings),
        Command::SetCutting(cutting) => take_cutting(state, cutting),
        Command::ShareCuts(shares) => rules::share_cuts(state, shares),
        Command::LoadMachine(path) => {
            let mut cutting = state.cutting().clone();
            cutting.take_machine(Some(profile::open(&path)?));
            take_cutting(state, cutting)
        }
        Command::SetDistinct(distinct) => set(state, |project| {
            for material in &mut project.materials {
                material.cutting.distinct = distinct;
            }
        }),
        Command::DismissLeftOut => set(state, |project| project.material_mut().left_out.clear()),
        Command::SetDisplayUnit(unit) => set(state, |project| project.display_unit = unit),
        Command::SetUp(setup) => {
            let state = rules::change(state, |job| setup.apply_to_job(job))?;
            set(state, |project| setup.apply_to_project(project))
        }
    }
}

/// For a change that touches neither the job nor the layout.
fn set(mut state: State, edit: impl FnOnce(&mut Project)) -> Result<State> {
    edit(&mut state.project);
    Ok(state)
}

/// The machine is the material's own. Whether names are written holds for them all.
fn set_cutting(project: &mut Project, cutting: ExportOptions) {
    if cutting.labels != project.material().cutting.labels {
        for material in &mut project.materials {
            material.cutting.labels = cutting.labels;
        }
    }
    project.material_mut().cutting = cutting;
}

fn restore(state: State, job: Arc<Job>, layout: Arc<Layout>) -> State {
    let is_another_job = job != *state.job();
    let mut project = state.project;
    if is_another_job {
        project.material_mut().job = job;
    }
    project.material_mut().layout = layout;
    let mut state = State::of(project);
    state.remark = is_another_job.then_some(Remark::JobRestored);
    state.rechecked()
}

/// Where cuts are shared, the spacing follows the kerf.
fn take_cutting(state: State, cutting: ExportOptions) -> Result<State> {
    let is_new_spacing = state.job().shares_cuts && cutting.kerf != state.cutting().kerf;
    let state = set(state, |project| set_cutting(project, cutting))?;
    if is_new_spacing {
        rules::share_cuts(state, true)
    } else {
        Ok(state)
    }
}
