//! A command's outputs: refused early if they can be, and else each written whatever becomes of the others.

use super::claims::{Claims, Input};
use super::console::{Status, complain, warn};
use super::failure::Result;
use crate::export::names::material_paths;
use crate::export::{
    Format, Targets, check_options, check_remnant_name, sheet_paths, write_remnant,
};
use crate::files;
use crate::model::{Job, Material};
use crate::toolpath::largest_sheet_area;
use std::path::{Path, PathBuf};

/// Parts that fill their sheets exactly must not seem, by rounding, to need one more.
const AREA_SLACK: f64 = 0.999;

pub(super) struct Outputs<'a> {
    pub inputs: Vec<Input<'a>>,
    pub paths: &'a [PathBuf],
    pub remnant: Option<&'a Path>,
}

/// An output, and its files or why it may not have them.
struct Planned<'a> {
    path: &'a Path,
    is_remnant: bool,
    targets: Result<Targets>,
}

impl Outputs<'_> {
    /// Refuses what would fail whatever layout is found.
    pub fn check_before_solving(&self, materials: &[&Material]) -> Result<()> {
        let mut claims = Claims::of(&self.inputs);
        for path in self.paths {
            let format = Format::of(path)?;
            let mut files = Vec::new();
            for (material, own) in materials.iter().zip(material_paths(materials, path)) {
                check_options(format, &material.job, &material.cutting)
                    .map_err(|error| error.within(path.display()))?;
                files.extend(surest_files(format, material, &own));
            }
            if format.is_for_all_materials() {
                files = vec![path.clone()];
            }
            reserve(&mut claims, path, files)?;
        }
        if let Some(path) = self.remnant {
            check_remnant_name(path)?;
            reserve(&mut claims, path, material_paths(materials, path))?;
        }
        Ok(())
    }

    /// The first output that has a file for each sheet.
    pub fn cut_file(&self) -> Option<PathBuf> {
        let is_cut_file = |path: &&PathBuf| Format::of(path).is_ok_and(Format::is_per_sheet);
        self.paths.iter().find(is_cut_file).cloned()
    }

    /// `write` makes the files of one of `paths`. Every failure is printed, and gives [`Status::Faults`].
    pub fn write(&self, materials: &[&Material], write: impl Fn(&Path) -> Result<()>) -> Status {
        let mut status = Status::Done;
        for output in self.plan(materials) {
            let outcome = output.targets.and_then(|targets| {
                if output.is_remnant {
                    for (material, path) in materials.iter().zip(&targets.written) {
                        write_last_remnant(material, path)?;
                    }
                } else {
                    write(output.path)?;
                }
                warn_of_stale(&targets.stale);
                Ok(())
            });
            if let Err(failure) = outcome {
                complain(failure);
                status = Status::Faults;
            }
        }
        status
    }

    fn plan(&self, materials: &[&Material]) -> Vec<Planned<'_>> {
        let mut claims = Claims::of(&self.inputs);
        let mut planned = Vec::new();
        for path in self.paths {
            planned.push(Planned {
                path,
                is_remnant: false,
                targets: claimed_targets(&mut claims, materials, path),
            });
        }
        if let Some(path) = self.remnant {
            let written = material_paths(materials, path);
            let claimed = claims.take(path, &written);
            planned.push(Planned {
                path,
                is_remnant: true,
                targets: claimed.map(|()| Targets {
                    written,
                    stale: Vec::new(),
                }),
            });
        }
        // An input or another output is no leftover, whatever its name.
        for output in &mut planned {
            if let Ok(targets) = &mut output.targets {
                targets.stale.retain(|file| !claims.holds(file));
            }
        }
        planned
    }
}

/// Those that any layout will have. The names of distinct sheets cannot be known yet.
fn surest_files(format: Format, material: &Material, path: &Path) -> Vec<PathBuf> {
    if format.is_per_sheet() && !material.cutting.distinct {
        sheet_paths(path, fewest_sheets(&material.job))
    } else {
        vec![path.into()]
    }
}

/// The name itself is taken too, as the files may turn out to be one.
fn reserve<'a>(claims: &mut Claims<'a>, path: &'a Path, mut files: Vec<PathBuf>) -> Result<()> {
    for file in &files {
        files::ensure_writable(file)?;
    }
    files.push(path.into());
    claims.take(path, &files)
}

fn claimed_targets<'a>(
    claims: &mut Claims<'a>,
    materials: &[&Material],
    path: &'a Path,
) -> Result<Targets> {
    let targets = Targets::of_materials(materials, path)?;
    claims.take(path, &targets.written)?;
    Ok(targets)
}

/// As many as the parts' area takes, or as there are.
fn fewest_sheets(job: &Job) -> usize {
    let sheet_area = largest_sheet_area(job);
    let mut area = 0.0;
    for part in &job.parts {
        if part.drawing.area <= sheet_area {
            area += part.drawing.area * part.quantity as f64;
        }
    }
    let supplies = (0..job.stock.item_count()).map(|item| job.stock.supply(item));
    let supply = supplies.fold(0, usize::saturating_add);
    supply.min((AREA_SLACK * area / sheet_area).ceil() as usize)
}

fn write_last_remnant(material: &Material, path: &Path) -> Result<()> {
    let Material { job, layout, .. } = material;
    job.validate()?;
    let last_sheet = layout.sheet_count().saturating_sub(1);
    Ok(write_remnant(job, layout, last_sheet, path)?)
}

fn warn_of_stale(stale: &[PathBuf]) {
    for file in stale {
        warn(format_args!(
            "{}: not part of this nest, though named like its sheets; if it is from an earlier one, remove it, or parts get cut twice",
            file.display()
        ));
    }
}
