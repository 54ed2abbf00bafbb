//! A layout on paper at its true size: whole, or in tiles that are joined by their marks.

mod drawing;
mod grid;
mod size;
#[cfg(test)]
mod tests;
mod tiles;
mod whole;

pub(crate) use size::Paper;

use super::heading;
use super::pdf::{Page, bind};
use crate::model::{Material, Result, Sheets};
use crate::toolpath::Plan;
use drawing::Marker;

pub(super) fn write(materials: &[&Material], paper: Paper) -> Result<Vec<u8>> {
    bind(pages(materials, paper)?)
}

fn pages(materials: &[&Material], paper: Paper) -> Result<Vec<Page>> {
    let mut pages = Vec::new();
    for material in materials {
        for repeat in Sheets::of(&material.job, &material.layout).distinct() {
            let mut plan = Plan::of_sheet(&material.job, &material.layout, repeat.sheet);
            plan.tag_parts();
            let marker = Marker {
                plan,
                title: heading::title(material, repeat.sheet),
                facts: heading::facts(material, repeat.sheet).join("  ·  "),
                folds: material.job.cloth.fabric.folds(),
            };
            match paper.size() {
                Some(size) => pages.extend(tiles::pages(&marker, size)?),
                None => pages.push(whole::page(&marker)),
            }
        }
    }
    Ok(pages)
}
