//! How a job is to be nested.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum SolverKind {
    /// The densest layout in the time given
    #[default]
    Auto,
    /// Bottom-left-fill on vertical lines: the fastest
    SemiDiscrete,
    /// Guided coordinate descent on pixels
    Raster,
    /// Exact and sliding fits first: for parts that interlock
    Contact,
    /// Parts stand on dots, and the best layout can be proven
    Dots,
}

impl SolverKind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::SemiDiscrete => "semi-discrete",
            Self::Raster => "raster",
            Self::Contact => "contact",
            Self::Dots => "dots",
        }
    }
}

/// Which parts are placed first; each puts the largest first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Order {
    #[default]
    BoxArea,
    Area,
    Length,
    Width,
    Given,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum MeshKind {
    #[default]
    Regular,
    Piece,
    Nfp,
}

pub(crate) const DEFAULT_SECONDS: f64 = 10.0;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Settings {
    pub solver: SolverKind,
    pub seconds: Option<f64>,
    /// Search steps; 0 is the constructive pass alone.
    pub iterations: Option<u64>,
    pub seed: u64,
    /// `None`: all cores.
    pub threads: Option<usize>,
    /// Distance between lines, pixel size or distance between dots, in job units.
    pub resolution: Option<f64>,
    pub order: Order,
    pub mesh: MeshKind,
}

impl Settings {
    /// `None` if only steps are counted.
    pub fn time_limit(&self) -> Option<f64> {
        self.seconds
            .or(self.iterations.is_none().then_some(DEFAULT_SECONDS))
    }
}
