//! A set-up, as the window remembers it.

use super::common::Cutting;
use super::convert::each;
use super::version_2::StockItem;
use crate::model::{self, Unit};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

#[derive(Serialize, Deserialize)]
struct Setup {
    metric: bool,
    stock: Vec<StockItem>,
    spacing: f64,
    margin: f64,
    #[serde(default)]
    shares_cuts: bool,
    seconds: Option<f64>,
    display_unit: Unit,
    cutting: Cutting,
}

impl Serialize for model::Setup {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let stored = Setup {
            metric: self.metric,
            stock: each(&self.stock.items),
            spacing: self.spacing,
            margin: self.margin,
            shares_cuts: self.shares_cuts,
            seconds: self.seconds,
            display_unit: self.display_unit,
            cutting: self.cutting.clone().into(),
        };
        stored.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for model::Setup {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let stored = Setup::deserialize(deserializer)?;
        Ok(Self {
            metric: stored.metric,
            stock: model::Stock {
                items: each(stored.stock),
            },
            spacing: stored.spacing,
            margin: stored.margin,
            shares_cuts: stored.shares_cuts,
            seconds: stored.seconds,
            display_unit: stored.display_unit,
            cutting: stored.cutting.into(),
        })
    }
}
