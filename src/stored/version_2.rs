//! Project versions 2 and 3: a job for each material, and stock as a list of items.
//!
//! Version 3 adds cloth, halves on the fold, buffers and machines. Each has a default, so these types read both.

use super::common::{Cloth, Cutting, Layout, Part, Settings, is_default};
use super::convert::{convert, each};
use super::sources::{self, Source};
use crate::model::{self, Drawing, Roll, StockShape, Unit};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

#[derive(Serialize, Deserialize)]
pub(super) struct Project {
    settings: Settings,
    display_unit: Unit,
    current: usize,
    materials: Vec<Material>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    stock_list: Option<ListVersion>,
}

#[derive(Serialize, Deserialize)]
struct ListVersion {
    path: String,
    checksum: u32,
}

convert!(struct model::project::ListVersion, ListVersion: path, checksum);

#[derive(Serialize, Deserialize)]
struct Material {
    name: String,
    cutting: Cutting,
    job: Job,
    layout: Layout,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    left_out: Vec<String>,
}

#[derive(Serialize, Deserialize)]
struct Job {
    name: String,
    metric: bool,
    parts: Vec<Part>,
    stock: Vec<StockItem>,
    spacing: f64,
    margin: f64,
    #[serde(default, skip_serializing_if = "is_default")]
    cloth: Cloth,
    #[serde(default, skip_serializing_if = "is_default")]
    shares_cuts: bool,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    sources: Vec<Source>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct StockItem {
    shape: Shape,
    count: Option<usize>,
    price: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    name: Option<String>,
    defects: Vec<Defect>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Shape {
    Roll { width: f64, max_length: Option<f64> },
    Rectangle { length: f64, width: f64 },
    Outline(Arc<Drawing>),
}

#[derive(Serialize, Deserialize)]
struct Defect {
    ordinal: Option<usize>,
    drawing: Arc<Drawing>,
}

impl From<&model::Project> for Project {
    fn from(project: &model::Project) -> Self {
        Self {
            settings: project.settings.clone().into(),
            display_unit: project.display_unit,
            current: project.current,
            materials: each(&project.materials),
            stock_list: project.stock_list.clone().map(Into::into),
        }
    }
}

impl From<Project> for model::Project {
    fn from(project: Project) -> Self {
        Self {
            settings: project.settings.into(),
            display_unit: project.display_unit,
            current: project.current,
            materials: each(project.materials),
            runs: Vec::new(),
            stock_list: project.stock_list.map(Into::into),
        }
    }
}

impl From<&model::Material> for Material {
    fn from(material: &model::Material) -> Self {
        Self {
            name: material.name.clone(),
            cutting: material.cutting.clone().into(),
            job: Job::from(&*material.job),
            layout: Layout::from(&*material.layout),
            left_out: material.left_out.clone(),
        }
    }
}

impl From<Material> for model::Material {
    fn from(material: Material) -> Self {
        let job = model::Job::from(material.job);
        let layout = model::Layout::from(material.layout);
        Self {
            name: material.name,
            cutting: material.cutting.into(),
            left_out: material.left_out,
            ..Self::new(job, layout)
        }
    }
}

impl From<&model::Job> for Job {
    fn from(job: &model::Job) -> Self {
        Self {
            name: job.name.clone(),
            metric: job.metric,
            parts: each(&job.parts),
            stock: each(&job.stock.items),
            sources: sources::of_parts(&job.parts),
            spacing: job.spacing,
            margin: job.margin,
            cloth: job.cloth.into(),
            shares_cuts: job.shares_cuts,
        }
    }
}

impl From<Job> for model::Job {
    fn from(job: Job) -> Self {
        let mut parts = each(job.parts);
        sources::attach(job.sources, &mut parts);
        Self {
            name: job.name,
            metric: job.metric,
            parts,
            stock: model::Stock {
                items: each(job.stock),
            },
            spacing: job.spacing,
            margin: job.margin,
            cloth: job.cloth.into(),
            shares_cuts: job.shares_cuts,
        }
    }
}

impl From<&model::StockItem> for StockItem {
    fn from(item: &model::StockItem) -> Self {
        Self {
            shape: item.shape.clone().into(),
            count: item.count,
            price: item.price,
            name: item.name.clone(),
            defects: each(&item.defects),
        }
    }
}

impl From<StockItem> for model::StockItem {
    fn from(item: StockItem) -> Self {
        Self {
            price: item.price,
            name: item.name,
            defects: each(item.defects),
            ..Self::new(item.shape.into(), item.count)
        }
    }
}

impl From<StockShape> for Shape {
    fn from(shape: StockShape) -> Self {
        match shape {
            StockShape::Roll(Roll { width, max_length }) => Self::Roll { width, max_length },
            StockShape::Rectangle { length, width } => Self::Rectangle { length, width },
            StockShape::Outline(drawing) => Self::Outline(drawing),
        }
    }
}

impl From<Shape> for StockShape {
    fn from(shape: Shape) -> Self {
        match shape {
            Shape::Roll { width, max_length } => Self::Roll(Roll { width, max_length }),
            Shape::Rectangle { length, width } => Self::Rectangle { length, width },
            Shape::Outline(drawing) => Self::Outline(drawing),
        }
    }
}

impl From<&model::Defect> for Defect {
    fn from(defect: &model::Defect) -> Self {
        Self {
            ordinal: defect.ordinal,
            drawing: defect.drawing.clone(),
        }
    }
}

impl From<Defect> for model::Defect {
    fn from(defect: Defect) -> Self {
        Self {
            ordinal: defect.ordinal,
            drawing: defect.drawing,
        }
    }
}
