//! Commands that go beyond the material which is shown.

use super::remark::Remark;
use super::rules;
use super::state::State;
use crate::import::{Import, reread};
use crate::model::errors::edit::EditError;
use crate::model::origin::SourceFile;
use crate::model::project::{add_to_material, same_material};
use crate::model::{Job, Material, PartId, Project, Result, Stock, require};
use crate::rack::Shelf;
use crate::solve::lays::LayPlan;
use std::path::Path;
use std::sync::Arc;

/// With its faults, and nothing selected.
fn checked(project: Project) -> State {
    State::of(project).rechecked()
}

pub(super) fn show(state: State, place: usize) -> State {
    let mut project = state.project;
    project.current = place.min(project.materials.len() - 1);
    checked(project)
}

pub(super) fn rename(mut state: State, name: &str) -> Result<State> {
    let name = name.trim().to_owned();
    let known = state.project.place_of_material(&name);
    let is_free = known.is_none_or(|place| place == state.project.current);
    require!(is_free, EditError::MaterialExists { name });
    state.project.material_mut().name = name;
    Ok(state)
}

/// The material is made if there is none of that name. The parts' copies leave the stock.
pub(super) fn move_parts(state: State, parts: &[PartId], name: &str) -> Result<State> {
    if same_material(name, &state.project.material().name) {
        return Ok(state);
    }
    let mut moving = state.job().parts.clone();
    moving.retain(|part| parts.contains(&part.id()));
    let job = Job {
        metric: state.job().metric,
        parts: moving,
        ..Job::default()
    };
    let mut project = rules::remove_parts(state, parts).project;
    add_to_material(&mut project.materials, name.trim(), job)?;
    Ok(checked(project))
}

pub(super) fn add(state: State, materials: &[Material], left_out: Vec<String>) -> Result<State> {
    let mut project = state.project;
    project.material_mut().note_left_out(left_out);
    for material in materials {
        add_to_material(
            &mut project.materials,
            &material.name,
            Job::clone(&material.job),
        )?;
    }
    for material in &project.materials {
        material.job.validate_parts()?;
    }
    Ok(checked(project))
}

pub(super) fn take_lays(state: State, plan: &LayPlan) -> Result<State> {
    let mut project = state.project;
    let markers = plan.materials(project.material());
    project.replace_material(project.current, markers)?;
    Ok(checked(project))
}

pub(super) fn set_missing_stock(state: State, stock: &Stock) -> Result<State> {
    let shown = state.project.current;
    let mut project = state.project;
    for place in 0..project.materials.len() {
        project.current = place;
        if !project.material().job.stock.is_set() {
            project =
                rules::change(State::of(project), |job| job.set_stock(stock.clone()))?.project;
        }
    }
    project.current = shown;
    Ok(checked(project))
}

/// A material that the list does not have keeps its stock.
pub(super) fn take_stock(state: State, list: &Path) -> Result<State> {
    let shelf = Shelf::open(list)?;
    let shown = state.project.current;
    let mut project = state.project;
    let mut lacking = Vec::new();
    for place in project.materials_in_use() {
        project.current = place;
        let Material { name, job, .. } = project.material();
        let mut job = Job::clone(job);
        match shelf.supply(name, &mut job) {
            Ok(()) => project = rules::change(State::of(project), |own| *own = job)?.project,
            Err(error) => lacking.push(error.to_string()),
        }
    }
    project.current = shown;
    project.stock_list = Some(shelf.version());
    let mut state = checked(project);
    state.remark = Some(if lacking.is_empty() {
        Remark::StockTaken(list.into())
    } else {
        Remark::StockLacking(lacking)
    });
    Ok(state)
}

pub(super) fn replace_parts(state: State, file: &Arc<SourceFile>, fresh: Import) -> Result<State> {
    let mut project = state.project;
    let before = project.placed();
    reread::replace(&mut project, file, fresh)?;
    if project.material().job.parts.is_empty() {
        project.current = project.materials_in_use()[0];
    }
    let returned = before - project.placed();
    let mut state = checked(project);
    state.remark = (returned > 0).then_some(Remark::NoLongerFit { returned });
    Ok(state)
}

pub(super) fn read_changed(state: State) -> Result<State> {
    let mut project = state.project;
    let before = project.placed();
    let files = reread::changed_files(&project);
    let findings = reread::read_again(&mut project, &files)?;
    let remark = Remark::ReadAgain {
        files: files.len(),
        returned: before - project.placed(),
        warnings: findings.iter().map(ToString::to_string).collect(),
    };
    let mut state = checked(project);
    state.remark = Some(remark);
    Ok(state)
}
