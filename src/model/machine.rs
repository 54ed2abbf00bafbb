//! A cutting machine, as its profile describes it. Lengths are millimetres, and feeds millimetres a minute.
//!
//! These types are the profile's stored form too, so a field may be added with a default, but never renamed.

use super::errors::export::ExportError;
use super::errors::{Result, require};
use serde::{Deserialize, Serialize};
use std::ops::RangeInclusive;

pub(crate) const PROFILE_VERSION: u32 = 1;
const LENGTHS: RangeInclusive<f64> = 0.0..=1e6;
const FEEDS: RangeInclusive<f64> = 0.1..=1e7;
const MAX_PASSES: f64 = 1000.0;
/// The least scrap that a tab can hold on to.
pub(crate) const LEAST_WEB: f64 = 1.0;
/// Piercing burns wider than cutting does, so it keeps this share of its lead further off.
pub(crate) const PIERCE_ROOM: f64 = 0.25;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Tool {
    #[default]
    Laser,
    Torch,
    Router,
    Knife,
    Pen,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Units {
    #[default]
    Mm,
    Inch,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Origin {
    /// The layout's own coordinates, which on a remnant are those of its drawing.
    #[default]
    AsDrawn,
    LowerLeft,
    LowerRight,
    UpperLeft,
    UpperRight,
}

/// Round an outline. Holes run the other way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Sense {
    #[default]
    #[serde(alias = "conventional")]
    CounterClockwise,
    #[serde(alias = "climb")]
    Clockwise,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum LeadShape {
    #[default]
    Line,
    Arc,
}

/// Declares a table of the profile, with the value that each key has if it is left out.
macro_rules! table {
    ($(#[$about:meta])* $name:ident { $($(#[$doc:meta])* $key:ident: $kind:ty = $default:expr,)* }) => {
        $(#[$about])*
        #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
        #[serde(default, deny_unknown_fields)]
        pub(crate) struct $name {
            $($(#[$doc])* pub $key: $kind,)*
        }

        impl Default for $name {
            fn default() -> Self {
                Self { $($key: $default,)* }
            }
        }
    };
}

table!(
    /// Whole lines of the machine's own language.
    Code {
        start: Vec<String> = vec!["G90".into(), "G17".into()],
        end: Vec<String> = vec!["M2".into()],
        /// Stands in for every feed.
        feed: String = String::new(),
        before_cut: Vec<String> = Vec::new(),
        cut_on: String = String::new(),
        mark_on: String = String::new(),
        dot_on: String = String::new(),
        before_marks: Vec<String> = Vec::new(),
        after_marks: Vec<String> = Vec::new(),
        off: String = "M5".into(),
        slow_on: String = String::new(),
        slow_off: String = String::new(),
        overcut_on: String = String::new(),
        overcut_off: String = String::new(),
    }
);

table!(Feeds {
    cut: f64 = 1000.0,
    mark: f64 = 1000.0,
    plunge: f64 = 500.0,
    rapid: f64 = 5000.0,
});

table!(Cut {
    kerf: f64 = 0.0,
    direction: Sense = Sense::CounterClockwise,
    /// How far a closed cut goes on past its start.
    overcut: f64 = 0.0,
    pierce_seconds: f64 = 0.0,
    dot_seconds: f64 = 0.0,
    /// A flatter arc is written as lines, as a controller with 32-bit floats cannot follow it.
    largest_radius: f64 = 10_000.0,
});

table!(
    /// Above the sheet.
    Heights {
        safe: f64 = 10.0,
        pierce: f64 = 0.0,
        cut: f64 = 0.0,
    }
);

table!(
    /// Below the top of the sheet.
    Depths {
        cut: f64 = 0.0,
        /// 0: all in one.
        pass: f64 = 0.0,
        mark: f64 = 0.0,
        ramp_degrees: f64 = 10.0,
    }
);

table!(Leads {
    shape: LeadShape = LeadShape::Line,
    lead_in: f64 = 0.0,
    lead_out: f64 = 0.0,
});

table!(SmallHoles {
    diameter: f64 = 0.0,
    feed_percent: f64 = 100.0,
    overcut: f64 = 0.0,
});

table!(Tabs {
    /// 0: none.
    width: f64 = 0.0,
    every: f64 = 300.0,
    /// What a router leaves of the sheet's thickness.
    height: f64 = 2.0,
});

table!(Knife {
    blade_offset: f64 = 0.0,
    swivel_degrees: f64 = 20.0,
    swivel_depth: f64 = 0.2,
    notch_depth: f64 = 5.0,
});

table!(Plotter {
    /// 0: the whole length at once.
    frame: f64 = 0.0,
    advance: String = String::new(),
});

table!(Machine {
    version: u32 = PROFILE_VERSION,
    name: String = String::new(),
    tool: Tool = Tool::Laser,
    extension: String = "nc".into(),
    units: Units = Units::Mm,
    origin: Origin = Origin::AsDrawn,
    /// Along x and along y.
    table: Option<[f64; 2]> = None,
    code: Code = Code::default(),
    feeds: Feeds = Feeds::default(),
    cut: Cut = Cut::default(),
    /// `None`: no Z is written.
    heights: Option<Heights> = None,
    depths: Depths = Depths::default(),
    leads: Leads = Leads::default(),
    small_holes: SmallHoles = SmallHoles::default(),
    tabs: Tabs = Tabs::default(),
    knife: Knife = Knife::default(),
    plotter: Plotter = Plotter::default(),
});

/// The spacing and the margin that a machine needs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Gaps {
    pub spacing: f64,
    pub margin: f64,
}

impl Machine {
    /// Whether it goes down into the sheet, and is not switched for each cut.
    pub fn has_depth(&self) -> bool {
        matches!(self.tool, Tool::Router | Tool::Knife)
    }

    /// Otherwise it is the plain one that the cutting flags alone describe. A profile always has a name.
    pub fn is_from_profile(&self) -> bool {
        !self.name.is_empty()
    }

    pub fn can_mark(&self) -> bool {
        match self.tool {
            Tool::Laser | Tool::Torch => !self.code.mark_on.trim().is_empty(),
            Tool::Router | Tool::Knife => self.depths.mark > 0.0,
            Tool::Pen => true,
        }
    }

    /// With these, every part has room for its leads and tabs on any side.
    pub fn gaps(&self, shares_cuts: bool) -> Gaps {
        let kerf = self.cut.kerf;
        let lead = self.leads.lead_in.max(self.leads.lead_out);
        let web = if self.tabs.width > 0.0 {
            LEAST_WEB
        } else {
            0.0
        };
        // Two kerfs that met would leave the scrap in loose pieces.
        let for_cuts = 2.0 * kerf + web.max(kerf.min(LEAST_WEB));
        let for_leads = kerf + (1.0 + PIERCE_ROOM) * lead * ARC_ALLOWANCE;
        let tidy = |length: f64| (length * 10.0 - 1e-9).ceil() / 10.0 + 0.0;
        Gaps {
            spacing: if shares_cuts {
                kerf
            } else {
                tidy(for_cuts.max(for_leads))
            },
            margin: tidy(kerf + lead.max(web).max(kerf.min(LEAST_WEB))),
        }
    }

    pub fn validate_version(&self) -> Result<()> {
        let newest = PROFILE_VERSION;
        require!(self.version <= newest, ExportError::NewerProfile { newest });
        Ok(())
    }

    pub fn validate(&self) -> Result<()> {
        self.validate_version()?;
        require!(
            !self.has_depth() || self.heights.is_some(),
            ExportError::NoHeights
        );
        let Self {
            cut,
            depths,
            leads,
            small_holes,
            tabs,
            knife,
            feeds,
            ..
        } = self;
        let heights = self.heights.clone().unwrap_or_default();
        let [length, width] = self.table.unwrap_or([1.0; 2]);
        #[rustfmt::skip]
        let numbers = [
            ("kerf", cut.kerf, LENGTHS), ("overcut", cut.overcut, LENGTHS),
            ("pierce_seconds", cut.pierce_seconds, 0.0..=600.0), ("dot_seconds", cut.dot_seconds, 0.0..=600.0),
            ("largest_radius", cut.largest_radius, 1.0..=1e9),
            ("safe height", heights.safe, 0.1..=1e4), ("pierce height", heights.pierce, 0.0..=heights.safe),
            ("cut height", heights.cut, 0.0..=heights.safe),
            ("depth", depths.cut, 0.0..=1e4), ("depth of a pass", depths.pass, 0.0..=1e4),
            ("depth of a mark", depths.mark, 0.0..=1e4), ("ramp_degrees", depths.ramp_degrees, 0.5..=90.0),
            ("lead-in", leads.lead_in, LENGTHS), ("lead-out", leads.lead_out, LENGTHS),
            ("small holes' diameter", small_holes.diameter, LENGTHS),
            ("small holes' overcut", small_holes.overcut, LENGTHS),
            ("feed_percent", small_holes.feed_percent, 10.0..=100.0),
            ("tabs' width", tabs.width, LENGTHS), ("distance between tabs", tabs.every, 1.0..=1e6),
            ("tabs' height", tabs.height, LENGTHS),
            ("blade_offset", knife.blade_offset, 0.0..=100.0), ("swivel_degrees", knife.swivel_degrees, 0.0..=180.0),
            ("swivel_depth", knife.swivel_depth, 0.0..=1e4), ("notch_depth", knife.notch_depth, 0.0..=100.0),
            ("feed", feeds.cut, FEEDS), ("marking feed", feeds.mark, FEEDS),
            ("plunging feed", feeds.plunge, FEEDS), ("rapid feed", feeds.rapid, FEEDS),
            ("table's length", length, 1.0..=1e9), ("table's width", width, 1.0..=1e9),
        ];
        for (name, value, range) in numbers {
            let (least, most) = (*range.start(), *range.end());
            require!(
                range.contains(&value),
                ExportError::OutOfRange { name, least, most }
            );
        }
        let frame = self.plotter.frame;
        let out_of_range = |name, least| ExportError::OutOfRange {
            name,
            least,
            most: 1e6,
        };
        require!(
            frame == 0.0 || (10.0..=1e6).contains(&frame),
            out_of_range("frame", 10.0)
        );
        let least_pass = depths.cut / MAX_PASSES;
        require!(
            depths.pass == 0.0 || depths.pass >= least_pass,
            out_of_range("depth of a pass", least_pass)
        );
        Ok(())
    }
}

/// An arc is tested as chords, which keep a little further off.
pub(crate) const ARC_ALLOWANCE: f64 = 1.04;
