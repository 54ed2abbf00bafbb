//! How the operator is looking at the project. None of it is part of the project, or of undo.

use super::style::sizes::window::ROOM_FOR_BOTH_SIDES;
use crate::geometry::Pos;
use crate::model::PartId;
use crate::solve::explain::Method;
use eframe::egui::Context;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Tool {
    #[default]
    Select,
    Measure,
    Defect,
    /// Fills a box with copies of the selection.
    Array,
    /// Moves the starts of cuts, and tabs.
    Cuts,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum SideTab {
    Part,
    #[default]
    Stock,
    Solver,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DockTab {
    Runs,
    Progress,
    Resolution,
    Replay,
    Faults,
}

/// What the copies' colours tell apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Colouring {
    Part,
    Size,
    Garment,
}

/// What the canvas shows beside the parts.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Shown {
    /// Names and grain.
    pub labels: bool,
    pub colouring: Colouring,
    /// Where the part in hand fits.
    pub region: bool,
    pub near_misses: bool,
    /// How near, in job units. `None`: it follows the part's size.
    pub near_distance: Option<f64>,
    pub no_fits: bool,
    pub inner_fit: bool,
    pub method: Option<Method>,
    pub search: bool,
}

impl Default for Shown {
    fn default() -> Self {
        Self {
            labels: true,
            colouring: Colouring::Part,
            region: true,
            near_misses: true,
            near_distance: None,
            no_fits: false,
            inner_fit: false,
            method: None,
            search: false,
        }
    }
}

#[derive(Default)]
pub(crate) struct Viewing {
    pub shown: Shown,
    pub tool: Tool,
    pub side_tab: SideTab,
    /// `None`: the dock is folded.
    pub dock_tab: Option<DockTab>,
    /// `None`: as the window's width allows.
    pub parts_folded: Option<bool>,
    pub settings_folded: bool,
    pub pair_view: bool,
    /// Sheets have just been chosen, and their size is yet to be typed.
    pub wants_sheet_size: bool,
    /// The roll that is asked for is not for the other materials too.
    pub is_roll_for_one: bool,
    /// While the replay is pulled back, how many placements are shown.
    pub replay: Option<usize>,
    /// The rows that are chosen in the table, if there are several. The picked part is one of them.
    pub chosen_parts: Vec<PartId>,
    /// On the sheet under it.
    pub pointer: Option<Pos>,
}

impl Viewing {
    /// Takes up a tool, or puts it down if it is in use.
    pub fn toggle_tool(&mut self, tool: Tool) {
        self.tool = if self.tool == tool {
            Tool::Select
        } else {
            tool
        };
    }

    pub fn are_parts_folded(&self, context: &Context) -> bool {
        let is_narrow = context.content_rect().width() < ROOM_FOR_BOTH_SIDES;
        self.parts_folded.unwrap_or(is_narrow)
    }

    /// For another project: only the operator's standing preferences stay.
    pub fn start_afresh(&mut self) {
        *self = Self {
            shown: Shown {
                labels: self.shown.labels,
                region: self.shown.region,
                near_misses: self.shown.near_misses,
                ..Shown::default()
            },
            parts_folded: self.parts_folded,
            settings_folded: self.settings_folded,
            ..Self::default()
        };
    }
}
