//! What a shop keeps from one job to the next.

use super::cutting::ExportOptions;
use super::job::Job;
use super::project::Project;
use super::stock::{Stock, StockItem};
use super::units::Unit;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Setup {
    /// Whether its lengths are known to be millimetres.
    pub metric: bool,
    /// Without remnants and defects, which belong to one job.
    pub stock: Stock,
    pub spacing: f64,
    pub margin: f64,
    pub shares_cuts: bool,
    pub seconds: Option<f64>,
    pub display_unit: Unit,
    pub cutting: ExportOptions,
}

impl Setup {
    pub fn of(project: &Project) -> Self {
        let material = project.material();
        let job = &material.job;
        let standard = job.stock.items.iter().filter(|it| it.outline().is_none());
        let unmarked = |item: &StockItem| StockItem {
            price: item.price,
            ..StockItem::new(item.shape.clone(), item.count)
        };
        Self {
            metric: job.metric,
            stock: Stock {
                items: standard.map(unmarked).collect(),
            },
            spacing: job.spacing,
            margin: job.margin,
            shares_cuts: job.shares_cuts,
            seconds: project.settings.seconds,
            display_unit: project.display_unit,
            cutting: material.cutting.clone(),
        }
    }

    pub fn apply_to_job(&self, job: &mut Job) {
        if self.stock.is_set() {
            job.set_stock(self.stock.clone());
        }
        job.set_gaps(self.spacing, self.margin);
        job.shares_cuts = self.shares_cuts;
    }

    /// All that is not in the job.
    pub fn apply_to_project(&self, project: &mut Project) {
        project.settings.seconds = self.seconds;
        project.display_unit = self.display_unit;
        project.material_mut().cutting = self.cutting.clone();
    }

    /// For a project that has just been made of drawings or a job file. Returns whether it got stock.
    pub fn carry_over_to(&self, project: &mut Project, with_stock: bool) -> bool {
        self.apply_to_project(project);
        let mut got_stock = false;
        for material in &mut project.materials {
            material.cutting = self.cutting.clone();
            let mut job = Job::clone(&material.job);
            if with_stock && !job.stock.is_set() && job.metric == self.metric {
                self.apply_to_job(&mut job);
                if job.validate().is_ok() {
                    material.job = job.into();
                    got_stock = true;
                }
            }
        }
        got_stock
    }
}
