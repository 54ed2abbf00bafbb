//! What a command works on: a project, and those of its materials that were asked for.

use super::failure::Result;
use crate::import::Import;
use crate::import::boards::Boards;
use crate::model::errors::list::ListError;
use crate::model::options::{ALL_MATERIALS, EACH_MATERIAL};
use crate::model::project::same_material;
use crate::model::{Error, Layout, Material, Project, require};
use std::path::{Path, PathBuf};

pub(super) struct Loaded {
    pub project: Project,
    /// Places in the project.
    pub chosen: Vec<usize>,
    pub is_project: bool,
    pub boards: Option<Boards>,
    pub published: Vec<Layout>,
    /// Those that the named files name in turn.
    pub further_files: Vec<PathBuf>,
    /// The first, which errors are said to be about.
    file: PathBuf,
}

impl Loaded {
    /// `material` is the flag's. A garment's reader has dealt with it already.
    pub fn new(mut import: Import, material: Option<&str>, file: &Path) -> Result<Self> {
        let is_one = |name: &&str| !same_material(name, ALL_MATERIALS) && *name != EACH_MATERIAL;
        let wanted = material.filter(is_one).filter(|_| import.is_divided);
        let mut loaded = Self {
            is_project: import.is_project(),
            boards: import.boards,
            published: std::mem::take(&mut import.published),
            further_files: std::mem::take(&mut import.files_read),
            project: import.into_project(),
            chosen: Vec::new(),
            file: file.into(),
        };
        loaded.chosen = match wanted {
            Some(name) => vec![loaded.place_of(name)?],
            None => loaded.project.materials_in_use(),
        };
        Ok(loaded)
    }

    fn place_of(&self, name: &str) -> Result<usize> {
        let known = self.project.material_names();
        let place = self.project.place_of_material(name);
        let missing = Error::new(ListError::NoSuchMaterial {
            wanted: name.into(),
            known,
        });
        Ok(place.ok_or(missing.within(self.file.display()))?)
    }

    pub fn materials(&self) -> Vec<&Material> {
        self.chosen
            .iter()
            .map(|&it| &self.project.materials[it])
            .collect()
    }

    /// For what makes sense for one material alone.
    pub fn only(&self) -> Result<&Material> {
        let known = self.project.material_names();
        let several = Error::new(ListError::SeveralMaterials { known });
        require!(self.chosen.len() == 1, several.within(self.file.display()));
        Ok(&self.project.materials[self.chosen[0]])
    }

    /// Names the file, and the material if there are several.
    pub fn blame(&self, mut error: Error, material: &Material) -> Error {
        if self.project.materials.len() > 1 {
            error = error.within(format_args!("material “{}”", material.name));
        }
        error.within(self.file.display())
    }

    /// What a line about one of several materials begins with.
    pub fn prefix(&self, material: &Material) -> String {
        match self.chosen[..] {
            [_] => String::new(),
            _ => format!("{}: ", material.name.escape_debug()),
        }
    }
}
