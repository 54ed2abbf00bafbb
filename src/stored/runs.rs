//! A project's past runs. Their jobs share the drawings that the project still has.

use super::common::{Cloth, Layout, Part, Settings, is_default};
use super::convert::each;
use super::version_2::StockItem;
use crate::model::errors::stored::StoredError;
use crate::model::{self, Drawing, PastRun, Project, Result, Summary};
use serde::{Deserialize, Serialize};
use std::collections::HashMap;
use std::sync::Arc;

/// The newest runs are stored, up to this many, and up to this many placements and parts in all.
const MOST_RUNS: usize = 30;
const MOST_ENTRIES: usize = 200_000;

#[derive(Serialize, Deserialize)]
pub(super) struct Run {
    method: String,
    material: usize,
    settings: Settings,
    seconds: f64,
    optimal: bool,
    parts: Vec<Part<Shared>>,
    stock: Vec<StockItem>,
    spacing: f64,
    margin: f64,
    #[serde(default, skip_serializing_if = "is_default")]
    cloth: Cloth,
    #[serde(default, skip_serializing_if = "is_default")]
    shares_cuts: bool,
    layout: Layout,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Shared {
    /// That of the part which has this place in the material's job.
    OfPart(usize),
    Own(Arc<Drawing>),
}

pub(super) fn of_project(project: &Project) -> Vec<Run> {
    let mut runs = Vec::new();
    let mut entries = 0;
    for run in project.runs.iter().rev().take(MOST_RUNS) {
        entries += run.layout.placements.len() + run.job.parts.len();
        if entries > MOST_ENTRIES {
            break;
        }
        if let Some(material) = project.materials.get(run.material) {
            runs.push(Run::new(run, &material.job));
        }
    }
    runs.reverse();
    runs
}

impl Run {
    fn new(run: &PastRun, present: &model::Job) -> Self {
        let ids = present.parts.iter().map(model::Part::id);
        let places: HashMap<model::PartId, usize> = ids.zip(0..).collect();
        let stored = |part: &model::Part| {
            let is_same =
                |&place: &usize| Arc::ptr_eq(&present.parts[place].drawing, &part.drawing);
            let place = places.get(&part.id()).copied().filter(is_same);
            let drawing = place.map_or_else(|| Shared::Own(part.drawing.clone()), Shared::OfPart);
            Part::from(part).with_drawing(drawing)
        };
        Self {
            method: run.method.clone(),
            material: run.material,
            settings: run.settings.clone().into(),
            seconds: run.seconds,
            optimal: run.optimal,
            parts: run.job.parts.iter().map(stored).collect(),
            stock: each(&run.job.stock.items),
            spacing: run.job.spacing,
            margin: run.job.margin,
            cloth: run.job.cloth.into(),
            shares_cuts: run.job.shares_cuts,
            layout: Layout::from(&*run.layout),
        }
    }

    pub fn restored(self, project: &Project) -> Result<PastRun> {
        let material = project.materials.get(self.material);
        let present = &material.ok_or(StoredError::DamagedRun)?.job;
        let parts = self.parts.into_iter();
        let job = model::Job {
            name: present.name.clone(),
            metric: present.metric,
            parts: parts
                .map(|part| restored_part(part, present))
                .collect::<Result<_>>()?,
            stock: model::Stock {
                items: each(self.stock),
            },
            spacing: self.spacing,
            margin: self.margin,
            cloth: self.cloth.into(),
            shares_cuts: self.shares_cuts,
        };
        let layout = model::Layout::from(self.layout);
        job.validate()?;
        layout.validate(&job)?;
        Ok(PastRun {
            method: self.method,
            material: self.material,
            settings: self.settings.into(),
            summary: Summary::of(&job, &layout),
            job: job.into(),
            layout: layout.into(),
            seconds: self.seconds,
            optimal: self.optimal,
        })
    }
}

fn restored_part(part: Part<Shared>, present: &model::Job) -> Result<model::Part> {
    match &part.drawing {
        Shared::Own(drawing) => {
            let drawing = drawing.clone();
            Ok(part.with_drawing(drawing).into())
        }
        Shared::OfPart(place) => {
            let twin = present.parts.get(*place).ok_or(StoredError::DamagedRun)?;
            Ok(model::Part {
                identity: twin.identity,
                origin: twin.origin.clone(),
                ..part.with_drawing(twin.drawing.clone()).into()
            })
        }
    }
}
