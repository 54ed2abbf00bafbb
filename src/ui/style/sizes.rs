//! Sizes in screen points, by the piece of the window that has them. A `SHARE` is a fraction of the room there is.

use eframe::egui::{Margin, Rangef, Vec2, vec2};

const fn between(min: f32, max: f32) -> Rangef {
    Rangef { min, max }
}

/// A picture that grows with the window.
pub(crate) struct Stretchy {
    /// What the rest of its dialog needs.
    leaves: Vec2,
    least: Vec2,
    most: Vec2,
}

impl Stretchy {
    pub fn within(&self, window: Vec2) -> Vec2 {
        (window - self.leaves).clamp(self.least, self.most)
    }
}

/// The widths of lines.
pub(crate) mod line {
    pub(crate) const CONVEX_PIECE: f32 = 0.6;
    pub(crate) const MARK: f32 = 0.8;
    pub(crate) const THIN: f32 = 1.0;
    pub(crate) const FIRM: f32 = 1.3;
    pub(crate) const MEDIUM: f32 = 1.5;
    pub(crate) const THICK: f32 = 2.0;
    pub(crate) const SELECTED: f32 = 2.5;
}

pub(crate) mod window {
    use super::{Rangef, Vec2, between, vec2};
    pub(crate) const SIZE: Vec2 = vec2(1280.0, 720.0);
    pub(crate) const LEAST_SIZE: Vec2 = vec2(800.0, 520.0);
    pub(crate) const SIDE_SHARE: f32 = 0.2;
    pub(crate) const SIDE_AT_FIRST: Rangef = between(200.0, 256.0);
    pub(crate) const PARTS_WIDTH: Rangef = between(190.0, 420.0);
    pub(crate) const SETTINGS_WIDTH: Rangef = between(200.0, 420.0);
    pub(crate) const RESULTS_AT_FIRST: f32 = 148.0;
    pub(crate) const RESULTS_HEIGHT: Rangef = between(110.0, 400.0);
}

pub(crate) mod control {
    use super::{Rangef, Vec2, between, vec2};
    pub(crate) const SPACING: Vec2 = vec2(6.0, 5.0);
    pub(crate) const PADDING: Vec2 = vec2(7.0, 2.5);
    pub(crate) const HEIGHT: f32 = 20.0;
    pub(crate) const ABOVE_HEADING: f32 = 5.0;
    pub(crate) const NAME_COLUMN: f32 = 72.0;
    pub(crate) const TEXT_WIDTH: Rangef = between(90.0, 420.0);
    pub(crate) const CHOICE_WIDTH: Rangef = between(90.0, 260.0);
    pub(crate) const PICTURE_CORNER: f32 = 3.0;
}

/// What floats over the canvas.
pub(crate) mod card {
    pub(crate) const INSET: f32 = 8.0;
    pub(crate) const PADDING: f32 = 8.0;
    pub(crate) const WIDTH_QUESTION: f32 = 260.0;
    pub(crate) const FAULTS_WIDTH: f32 = 340.0;
    pub(crate) const FAULTS_HEIGHT: f32 = 96.0;
    pub(crate) const NOTICE_WIDTH: f32 = 520.0;
    /// A canvas must be wider than this to hold the notices.
    pub(crate) const LEAST_NOTICE_ROOM: f32 = 200.0;
    pub(crate) const NOTICE_TOP_WITHOUT_CANVAS: f32 = 76.0;
}

pub(crate) mod canvas {
    use super::{Vec2, vec2};
    /// Round what is fitted to the view.
    pub(crate) const BORDER: f32 = 22.0;
    /// Likewise, round one thing that is looked at.
    pub(crate) const CLOSE_UP_BORDER_SHARE: f32 = 0.25;
    /// A point this near the edge counts as out of sight.
    pub(crate) const FRINGE: f32 = 20.0;
    /// How far a drawn curve may stray.
    pub(crate) const STRAY: f64 = 0.3;
    /// Fits attract a part, and edges the measuring tool, from this far away.
    pub(crate) const ATTRACTION: f64 = 9.0;
    /// An arrow key moves a part at least this far.
    pub(crate) const NUDGE: f64 = 3.0;
    pub(crate) const PAST_THE_EDGE: f32 = 2.0;
    pub(crate) const LEAST_NAMED_SHEET: f32 = 50.0;
    pub(crate) const SHEET_NAME_OFFSET: Vec2 = vec2(0.0, 4.0);
    pub(crate) const LENGTH_OVERHANG: Vec2 = vec2(0.0, 5.0);
    pub(crate) const LENGTH_TAG_OFFSET: Vec2 = vec2(4.0, 1.0);
    pub(crate) const DASH: f32 = 6.0;
    pub(crate) const DASH_GAP: f32 = 4.0;
    pub(crate) const TAG_PADDING: Vec2 = vec2(4.0, 2.0);
    pub(crate) const TAG_CORNER: f32 = 3.0;
    pub(crate) const FIT_TAG_OFFSET: Vec2 = vec2(0.0, -12.0);
    pub(crate) const MEASURE_TAG_OFFSET: Vec2 = vec2(0.0, -8.0);
    /// A smaller face is shown by a dot.
    pub(crate) const LEAST_VISIBLE_FACE: f32 = 5.0;
    pub(crate) const DOT_RADIUS: f32 = 3.5;
    /// A smaller box is taken for a click.
    pub(crate) const LEAST_DEFECT: f64 = 3.0;
}

/// What is drawn on a part.
pub(crate) mod part {
    /// The diagonal below which the outline thins, and holes have none.
    pub(crate) const FULLY_OUTLINED: f64 = 24.0;
    pub(crate) const POINT_MARK_RADIUS: f32 = 1.3;
    /// The diagonal above which it may have a label.
    pub(crate) const LEAST_LABELLED: f64 = 40.0;
    pub(crate) const NAME_WIDTH_SHARE: f32 = 0.85;
    pub(crate) const LEAST_NAMED_HEIGHT: f32 = 13.0;
    pub(crate) const LEAST_SIDE_FOR_GRAIN: f32 = 30.0;
    pub(crate) const GRAIN_SHARE: f32 = 0.4;
    pub(crate) const LONGEST_GRAIN: f32 = 44.0;
    pub(crate) const GRAIN_BELOW_NAME: f32 = 11.0;
    pub(crate) const PIN_RISE_SHARE: f32 = 0.25;
    pub(crate) const HIGHEST_PIN_RISE: f32 = 17.0;
}

pub(crate) mod ruler {
    use super::{Vec2, vec2};
    pub(crate) const THICKNESS: f32 = 20.0;
    pub(crate) const LEAST_MAJOR_GAP: f64 = 64.0;
    pub(crate) const MAJOR_TICK: f32 = 9.0;
    pub(crate) const MINOR_TICK: f32 = 4.0;
    /// From the outer end of a tick's line to its number.
    pub(crate) const TOP_NUMBER_OFFSET: Vec2 = vec2(3.0, 2.0);
    pub(crate) const LEFT_NUMBER_OFFSET: Vec2 = vec2(2.0, -3.0);
    /// Left bare for the last number, before the next sheet and below the corner.
    pub(crate) const BEFORE_SHEET: f64 = 30.0;
    pub(crate) const BELOW_CORNER: f32 = 24.0;
}

pub(crate) mod legend {
    use super::{Vec2, vec2};
    pub(crate) const KEY: Vec2 = vec2(18.0, 14.0);
    pub(crate) const GAP: f32 = 4.0;
    pub(crate) const SLIDING_FIT_INSET: Vec2 = vec2(3.0, 0.0);
    /// How much narrower it is than the canvas.
    pub(crate) const CLEARANCE: f32 = 36.0;
}

pub(crate) mod parts {
    use super::{Vec2, vec2};
    pub(crate) const ABOVE_TITLE: f32 = 4.0;
    /// How far beside the panel a drag still counts as in it.
    pub(crate) const REACH: Vec2 = vec2(6.0, 0.0);
    pub(crate) const INSPECTOR_SHARE: f32 = 0.46;
    pub(crate) const TALLEST_INSPECTOR: f32 = 318.0;
    pub(crate) const LEFT_OUT_HEIGHT: f32 = 84.0;
    pub(crate) const ROW: f32 = 42.0;
    pub(crate) const ROW_CORNER: f32 = 4.0;
    pub(crate) const PICTURE: Vec2 = vec2(46.0, 36.0);
    pub(crate) const PICTURE_OFFSET: Vec2 = vec2(3.0, 3.0);
    pub(crate) const PICTURE_BORDER: f32 = 1.0;
    pub(crate) const NAME_OFFSET: Vec2 = vec2(56.0, 5.0);
    pub(crate) const RULES_OFFSET: Vec2 = vec2(56.0, 23.0);
    pub(crate) const BADGE_OFFSET: Vec2 = vec2(-8.0, 6.0);
    pub(crate) const BEFORE_BADGE: f32 = 4.0;
}

pub(crate) mod toolbar {
    pub(crate) const ROOM_FOR_SCRUBBER: f32 = 70.0;
    pub(crate) const ROOM_FOR_ITS_NAME: f32 = 180.0;
    pub(crate) const LONGEST_SCRUBBER: f32 = 240.0;
    pub(crate) const AFTER_SCRUBBER: f32 = 8.0;
}

pub(crate) mod run_button {
    pub(crate) const ABOVE: f32 = 6.0;
    pub(crate) const HEIGHT: f32 = 34.0;
    pub(crate) const BAR_INSET: f32 = 2.0;
    pub(crate) const BAR_RISE: f32 = 5.0;
    pub(crate) const BAR_CORNER: f32 = 1.0;
}

pub(crate) mod results {
    use super::{Margin, Vec2, vec2};
    pub(crate) const PADDING: Margin = Margin::symmetric(6, 4);
    pub(crate) const FIGURES_WIDTH: f32 = 150.0;
    pub(crate) const SHEETS_WIDTH: f32 = 150.0;
    pub(crate) const FIGURE_ROW: f32 = 15.0;
    pub(crate) const RUNS_SHARE: f32 = 0.38;
    pub(crate) const WIDEST_RUNS: f32 = 330.0;
    pub(crate) const BETWEEN_RUNS: f32 = 1.0;
    pub(crate) const AXIS_WIDTH: f32 = 28.0;
    pub(crate) const PLOT_MARGIN_SHARE: Vec2 = vec2(0.03, 0.15);
    pub(crate) const POINT_RADIUS: f32 = 2.5;
}

pub(crate) mod pair {
    pub(crate) const POSITION: [f32; 2] = [300.0, 70.0];
    pub(crate) const SIZE: [f32; 2] = [520.0, 470.0];
    pub(crate) const LEAST_PICTURE_HEIGHT: f32 = 160.0;
    pub(crate) const BELOW_PICTURE: f32 = 50.0;
    pub(crate) const LEGEND_HEIGHT: f32 = 44.0;
}

pub(crate) mod start {
    use super::{Vec2, vec2};
    pub(crate) const WIDEST: f32 = 940.0;
    pub(crate) const SIDE_MARGINS: f32 = 60.0;
    pub(crate) const USUAL_HEIGHT: f32 = 520.0;
    /// The spare height, as a multiple of the space at the top.
    pub(crate) const SPARE_TO_TOP: f32 = 2.5;
    pub(crate) const LEAST_TOP: f32 = 8.0;
    pub(crate) const BELOW_TITLE: f32 = 12.0;
    pub(crate) const OPEN_BUTTON: Vec2 = vec2(130.0, 32.0);
    pub(crate) const ABOVE_SAMPLES: f32 = 14.0;
    pub(crate) const BELOW_SAMPLES: f32 = 10.0;
    pub(crate) const GAPS_OF_CARDS: f32 = 18.0;
    pub(crate) const CARD_CORNER: f32 = 6.0;
    pub(crate) const CARD_OVERHANG: f32 = 2.0;
    pub(crate) const CARD_TEXT_HEIGHT: f32 = 62.0;
    pub(crate) const CARD_TEXT_MARGINS: f32 = 20.0;
    pub(crate) const PICTURE_ASPECT: f32 = 0.62;
    pub(crate) const PICTURE_INSET: f32 = 8.0;
    pub(crate) const TITLE_OFFSET: Vec2 = vec2(2.0, 10.0);
    pub(crate) const ABOUT_OFFSET: Vec2 = vec2(2.0, 30.0);
}

pub(crate) mod dialog {
    pub(crate) const PADDING: f32 = 16.0;
    pub(crate) const BETWEEN_ROWS: f32 = 8.0;
    pub(crate) const QUESTION_WIDTH: f32 = 440.0;
    pub(crate) const PATH_WIDTH: f32 = 380.0;
    pub(crate) const AROUND_HELP: f32 = 160.0;
    pub(crate) const AFTER_HELP_COLUMN: f32 = 12.0;
}

pub(crate) mod export {
    use super::{Stretchy, vec2};
    pub(crate) const OPTIONS_WIDTH: f32 = 280.0;
    pub(crate) const PIERCE_RADIUS: f32 = 1.8;
    pub(crate) const PICTURE: Stretchy = Stretchy {
        leaves: vec2(400.0, 290.0),
        least: vec2(280.0, 160.0),
        most: vec2(640.0, 380.0),
    };
}

pub(crate) mod import {
    use super::{Stretchy, vec2};
    pub(crate) const PADDING: f32 = 14.0;
    pub(crate) const CHOICES_WIDTH: f32 = 270.0;
    pub(crate) const BELOW_PICTURE: f32 = 166.0;
    pub(crate) const WARNINGS_HEIGHT: f32 = 106.0;
    pub(crate) const POINT_RADIUS: f32 = 1.5;
    pub(crate) const WARNING_RADIUS: f32 = 9.0;
    pub(crate) const PICTURE: Stretchy = Stretchy {
        leaves: vec2(380.0, 310.0),
        least: vec2(300.0, 160.0),
        most: vec2(760.0, 520.0),
    };
}
