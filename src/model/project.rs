//! Everything that is saved: a job for each material, and how to nest them.

use super::cutting::ExportOptions;
use super::errors::list::ListError;
use super::errors::{Result, require};
use super::job::Job;
use super::layout::Layout;
use super::past_run::PastRun;
use super::settings::Settings;
use super::units::Unit;
use std::collections::HashSet;
use std::sync::Arc;
use unicode_normalization::UnicodeNormalization;

pub(crate) const MAX_MATERIALS: usize = 200;

/// One fabric, or one metal in one thickness: its parts and stock, their layout, and how it is cut.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Material {
    /// May be empty where the project has no other material.
    pub name: String,
    pub job: Arc<Job>,
    pub layout: Arc<Layout>,
    pub cutting: ExportOptions,
    /// What its files had that is not in the job, in words, until the operator dismisses it.
    pub left_out: Vec<String>,
}

impl Material {
    pub fn new(job: impl Into<Arc<Job>>, layout: impl Into<Arc<Layout>>) -> Self {
        Self {
            name: String::new(),
            job: job.into(),
            layout: layout.into(),
            cutting: ExportOptions::default(),
            left_out: Vec::new(),
        }
    }

    /// Adds to what was left out. Nothing is listed twice.
    pub fn note_left_out(&mut self, losses: impl IntoIterator<Item = impl ToString>) {
        let mut known: HashSet<String> = self.left_out.iter().cloned().collect();
        for loss in losses {
            let text = loss.to_string();
            if known.insert(text.clone()) {
                self.left_out.push(text);
            }
        }
    }
}

/// Cheap to copy: versions share their jobs and layouts.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Project {
    /// Never empty.
    pub materials: Vec<Material>,
    /// The place of the material that is being worked on.
    pub current: usize,
    pub settings: Settings,
    pub display_unit: Unit,
    /// The oldest first. The editor keeps them apart while the project is open, so that undo leaves them alone.
    pub runs: Vec<PastRun>,
    /// The one that its stock was taken from.
    pub stock_list: Option<ListVersion>,
}

/// A stock list, as it was at one time.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ListVersion {
    pub path: String,
    pub checksum: u32,
}

/// "Steel 1,5mm" is "steel 1.5 mm", however its letters are encoded.
pub(crate) fn same_material(first: &str, second: &str) -> bool {
    first == second || material_key(first) == material_key(second)
}

/// A full stop at the end of a word counts for nothing.
fn material_key(name: &str) -> String {
    let name = name
        .nfkc()
        .collect::<String>()
        .to_lowercase()
        .replace(',', ".");
    name.split_whitespace()
        .map(|word| word.trim_end_matches('.'))
        .collect()
}

/// The material is made if there is none of that name. It takes the job's stock if it has none.
pub(crate) fn add_to_material(materials: &mut Vec<Material>, name: &str, job: Job) -> Result<()> {
    let Some(known) = materials
        .iter_mut()
        .find(|it| same_material(&it.name, name))
    else {
        let limit = MAX_MATERIALS;
        require!(
            materials.len() < limit,
            ListError::TooManyMaterials { limit }
        );
        materials.push(Material {
            name: name.into(),
            ..Material::new(Job::default(), Layout::default())
        });
        let new = materials.len() - 1;
        let title = materials[0].job.name.clone();
        Arc::make_mut(&mut materials[new].job).name = title;
        return add_to_material(materials, name, job);
    };
    let own = Arc::make_mut(&mut known.job);
    if !own.stock.is_set() {
        own.stock = job.stock.clone();
    }
    own.merge(job);
    own.allow_for_shrinkage()
}

impl Project {
    pub fn of(material: Material) -> Self {
        Self {
            materials: vec![material],
            current: 0,
            settings: Settings::default(),
            display_unit: Unit::default(),
            runs: Vec::new(),
            stock_list: None,
        }
    }

    /// The places of the materials that have something to cut; or of the current one, if none has.
    pub fn materials_in_use(&self) -> Vec<usize> {
        let places = 0..self.materials.len();
        let used: Vec<usize> = places
            .filter(|&it| self.materials[it].job.copies() > 0)
            .collect();
        if used.is_empty() {
            vec![self.current]
        } else {
            used
        }
    }

    /// Those of them that have stock.
    pub fn materials_with_stock(&self) -> Vec<usize> {
        let mut places = self.materials_in_use();
        places.retain(|&place| self.materials[place].job.stock.is_set());
        places
    }

    pub fn materials_without_stock(&self) -> Vec<usize> {
        let mut places = self.materials_in_use();
        places.retain(|&place| !self.materials[place].job.stock.is_set());
        places
    }

    /// Puts several in the place of one. Past runs go, as they name materials by their places.
    pub fn replace_material(&mut self, place: usize, materials: Vec<Material>) -> Result<()> {
        let limit = MAX_MATERIALS;
        require!(
            self.materials.len() + materials.len() <= limit + 1,
            ListError::TooManyMaterials { limit }
        );
        self.materials.splice(place..=place, materials);
        self.runs.clear();
        Ok(())
    }

    pub fn place_of_material(&self, name: &str) -> Option<usize> {
        self.materials
            .iter()
            .position(|it| same_material(&it.name, name))
    }

    /// The copies on the stock, of every material.
    pub fn placed(&self) -> usize {
        self.materials
            .iter()
            .map(|it| it.layout.placed(&it.job))
            .sum()
    }

    pub fn material_names(&self) -> Vec<String> {
        self.materials.iter().map(|it| it.name.clone()).collect()
    }

    /// The one that is being worked on.
    pub fn material(&self) -> &Material {
        &self.materials[self.current]
    }

    pub fn material_mut(&mut self) -> &mut Material {
        &mut self.materials[self.current]
    }
}

impl Default for Project {
    fn default() -> Self {
        Self::of(Material::new(Job::default(), Layout::default()))
    }
}
