//! Putting a new reading of a file in place of the parts that came from it.

use super::outcome::Import;
use super::source::Source;
use super::warning::Finding;
use crate::model::options::EACH_MATERIAL;
use crate::model::origin::SourceFile;
use crate::model::project::{add_to_material, same_material};
use crate::model::{Checker, Job, Layout, Material, Part, Project, Result};
use std::collections::{HashMap, HashSet};
use std::path::Path;
use std::sync::Arc;

/// Each once.
pub(crate) fn source_files(project: &Project) -> Vec<Arc<SourceFile>> {
    let parts = project.materials.iter().flat_map(|it| &it.job.parts);
    let mut seen = HashSet::new();
    let files = parts.filter_map(Part::origin).map(|origin| &origin.file);
    files
        .filter(|file| seen.insert(Arc::as_ptr(file)))
        .cloned()
        .collect()
}

/// A file that is gone, or cannot be read, has not changed: the project has its parts.
pub(crate) fn changed_files(project: &Project) -> Vec<Arc<SourceFile>> {
    let has_changed = |file: &Arc<SourceFile>| {
        let path = Path::new(&file.path);
        path.is_file() && Source::open(path).is_ok_and(|now| now.checksum() != file.checksum)
    };
    source_files(project)
        .into_iter()
        .filter(has_changed)
        .collect()
}

/// With the choices that were made the last time. Gives the new readings' warnings.
pub(crate) fn read_again(project: &mut Project, files: &[Arc<SourceFile>]) -> Result<Vec<Finding>> {
    let mut warnings = Vec::new();
    for file in files {
        let mut fresh = Source::open(file.path.as_ref())?.read(&file.options)?;
        warnings.append(&mut fresh.warnings);
        replace(project, file, fresh)?;
    }
    Ok(warnings)
}

/// A part that is read under the same name keeps its rules, its place in the list, and its valid placements.
pub(crate) fn replace(project: &mut Project, file: &Arc<SourceFile>, fresh: Import) -> Result<()> {
    let was_divided =
        file.contents.is_some() && file.options.material.as_deref() == Some(EACH_MATERIAL);
    let goes_by_name = fresh.is_divided || (was_divided && !fresh.material.is_empty());
    let fresh = fresh.into_project().materials;
    let mut is_taken = vec![false; fresh.len()];
    for material in &mut project.materials {
        if !material.job.parts.iter().any(|part| part.is_from(file)) {
            continue;
        }
        let is_its = |other: &Material| !goes_by_name || same_material(&other.name, &material.name);
        match fresh.iter().position(is_its) {
            Some(place) => {
                renew_material(material, file, &fresh[place].job.parts)?;
                is_taken[place] = true;
            }
            None => renew_material(material, file, &[])?,
        }
    }
    for (material, _) in fresh
        .into_iter()
        .zip(is_taken)
        .filter(|(_, is_taken)| !is_taken)
    {
        add_to_material(
            &mut project.materials,
            &material.name,
            Job::clone(&material.job),
        )?;
    }
    Ok(())
}

fn renew_material(material: &mut Material, file: &Arc<SourceFile>, fresh: &[Part]) -> Result<()> {
    let job = Arc::new(renewed_job(&material.job, file, fresh)?);
    let mut layout = Layout::clone(&material.layout);
    layout.follow_parts(&material.job, &job);
    if job.stock.is_set() {
        job.validate()?;
        Checker::new(job.clone()).remove_misfits(&mut layout, &HashSet::new());
    }
    job.validate_parts()?;
    material.job = job;
    material.layout = layout.into();
    Ok(())
}

fn renewed_job(old: &Job, file: &Arc<SourceFile>, fresh: &[Part]) -> Result<Job> {
    let places: HashMap<&str, usize> = fresh
        .iter()
        .map(|part| part.name.as_str())
        .zip(0..)
        .collect();
    let names = old.parts.iter().filter(|part| part.is_from(file));
    let old_names: HashSet<&str> = names
        .filter_map(|part| Some(part.origin()?.name.as_str()))
        .collect();
    // The only part of a file is still that part, whatever it is called now.
    let only = (old_names.len() == 1 && fresh.len() == 1).then_some(0);
    let successor = |part: &Part| places.get(part.origin()?.name.as_str()).copied().or(only);

    let mut job = Job {
        parts: Vec::new(),
        ..old.clone()
    };
    let mut is_taken = vec![false; fresh.len()];
    for part in &old.parts {
        if !part.is_from(file) {
            job.parts.push(part.clone());
        } else if let Some(place) = successor(part) {
            job.parts.push(renewed_part(part, &fresh[place], file)?);
            is_taken[place] = true;
        }
    }
    for (part, _) in fresh.iter().zip(is_taken).filter(|(_, is_taken)| !is_taken) {
        let mut part = part.clone();
        part.override_rotations(old.shared_rotations());
        job.parts.push(part);
    }
    job.allow_for_shrinkage()?;
    Ok(job)
}

/// The quantity is the operator's, unless they have just ordered other sizes.
fn renewed_part(old: &Part, fresh: &Part, file: &SourceFile) -> Result<Part> {
    let new_sizes = fresh.origin().map(|origin| &origin.file.options.sizes);
    let has_same_sizes = new_sizes == Some(&file.options.sizes);
    let mut part = Part {
        quantity: if has_same_sizes {
            old.quantity
        } else {
            fresh.quantity
        },
        piece: fresh.piece.clone().or_else(|| old.piece.clone()),
        origin: fresh.origin.clone(),
        ..old.clone()
    };
    part.tailor(|tailoring| tailoring.drawn = fresh.drawing.clone())?;
    Ok(part)
}
