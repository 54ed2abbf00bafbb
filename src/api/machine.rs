//! The machine that a layout is cut on.

use crate::model::{self, Error, ExportOptions};
use crate::stored::profile;

/// A cutting machine, for G-code and HPGL. Lengths are millimetres.
///
/// The default has no Z and no kerf, and switches its tool with `M3` and `M5`. Values are checked when a file is made.
#[derive(Clone, Debug, Default, PartialEq)]
#[must_use]
pub struct Machine(pub(super) ExportOptions);

impl Machine {
    /// One of `laser`, `plasma`, `qtplasmac`, `router`, `knife` and `plotter`.
    ///
    /// # Errors
    /// For any other name.
    pub fn built_in(name: &str) -> Result<Self, Error> {
        Self::from_toml(profile::built_in_text(name)?)
    }

    /// From a profile's text, such as `offcut machine NAME` prints.
    ///
    /// # Errors
    /// If it is not TOML, has an unknown key, or has a value out of range.
    pub fn from_toml(text: &str) -> Result<Self, Error> {
        profile::parse(text, "unnamed").map(Self::of)
    }

    fn of(profile: model::Machine) -> Self {
        let mut options = ExportOptions::default();
        options.take_machine(Some(profile));
        Self(options)
    }

    /// What its files' names should end in, such as `ngc` or `plt`.
    pub fn extension(&self) -> &str {
        self.0
            .profile
            .as_ref()
            .map_or("nc", |profile| &profile.extension)
    }

    /// The width of the cut. The job's spacing must be at least this.
    pub fn kerf(mut self, width: f64) -> Self {
        self.0.kerf = width;
        self
    }

    /// How far out in the scrap each cut starts.
    pub fn lead_in(mut self, length: f64) -> Self {
        self.0.lead_in = length;
        self
    }

    /// The speed of a cut, in millimetres a minute.
    pub fn feed(mut self, feed: f64) -> Self {
        self.0.set_feed(feed);
        self
    }

    /// How deep a router or a knife cuts. A router has no default.
    pub fn depth(mut self, depth: f64) -> Self {
        self.0.depth = depth;
        self
    }

    /// Leaves uncut bridges of this `width` on each outline, about so far apart.
    pub fn tabs(mut self, width: f64, every: f64) -> Self {
        self.0.tab_width = width;
        self.0.tab_every = every;
        self
    }
}
