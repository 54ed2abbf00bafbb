//! G-code in millimetres, with G2 and G3 arcs.

use crate::files::text::shortened;
use crate::geometry::Pos;
use crate::geometry::curve::Segment;
use crate::model::errors::export::ExportError;
use crate::model::words::decimal;
use crate::model::{ExportOptions, Result, require};
use crate::toolpath::{Pass, Plan, route};

const PLACES: usize = 4;
/// An arc that rises less than this from its chord is a line. Rounded ends could make a whole circle of it.
const LEAST_RISE: f64 = 2e-4;
const MAX_FEED: f64 = 1e7;
const MAX_COMMENT_LETTERS: usize = 60;

const MILLIMETRES: &str = "G21";
const ABSOLUTE_POSITIONS: &str = "G90";
const XY_PLANE: &str = "G17";
const END_OF_PROGRAM: &str = "M2\n";

pub(super) fn write(plan: &Plan, options: &ExportOptions) -> Result<String> {
    check_feed(options)?;
    let passes = wanted_passes(plan, options)?;
    let mut lines = preamble(options);
    for of_one_part in passes.chunk_by(|a, b| a.part == b.part) {
        lines.push(comment(&plan.parts[of_one_part[0].part].name));
        for pass in of_one_part {
            push_pass(&mut lines, pass, options);
        }
    }
    lines.push(END_OF_PROGRAM.into());
    Ok(lines.join("\n"))
}

pub(super) fn check_feed(options: &ExportOptions) -> Result<()> {
    require!(
        options.feed > 0.0 && options.feed < MAX_FEED,
        ExportError::FeedOutOfRange
    );
    Ok(())
}

/// With no code that starts a mark, marks are left out.
fn wanted_passes(plan: &Plan, options: &ExportOptions) -> Result<Vec<Pass>> {
    let mut passes = route(plan, options)?;
    if options.mark_on.trim().is_empty() {
        passes.retain(|pass| !pass.is_mark);
    }
    Ok(passes)
}

fn preamble(options: &ExportOptions) -> Vec<String> {
    vec![
        MILLIMETRES.into(),
        ABSOLUTE_POSITIONS.into(),
        XY_PLANE.into(),
        options.tool_off.clone(),
        format!("F{}", decimal(options.feed, 1)),
    ]
}

fn push_pass(lines: &mut Vec<String>, pass: &Pass, options: &ExportOptions) {
    let tool_on = if pass.is_mark {
        &options.mark_on
    } else {
        &options.tool_on
    };
    lines.push(format!("G0 {}", xy(pass.path.start)));
    lines.push(tool_on.clone());
    for segment in pass.path.segments() {
        lines.push(motion(&segment));
    }
    lines.push(options.tool_off.clone());
}

fn motion(segment: &Segment) -> String {
    let to = xy(segment.to);
    match segment.arc() {
        Some(arc) if rise(segment) > LEAST_RISE => {
            let code = if arc.sweep < 0.0 { "G2" } else { "G3" };
            let to_centre = arc.centre - segment.from;
            let i = decimal(to_centre.x, PLACES);
            let j = decimal(to_centre.y, PLACES);
            format!("{code} {to} I{i} J{j}")
        }
        _ => format!("G1 {to}"),
    }
}

fn rise(segment: &Segment) -> f64 {
    segment.middle().distance(segment.from.midpoint(segment.to))
}

fn xy(point: Pos) -> String {
    format!(
        "X{} Y{}",
        decimal(point.x, PLACES),
        decimal(point.y, PLACES)
    )
}

fn comment(part_name: &str) -> String {
    let text: String = part_name.chars().map(safe_in_comment).collect();
    format!("(part: {})", shortened(&text, MAX_COMMENT_LETTERS))
}

/// Brackets would end a comment, and some controllers act on `!`, `?`, `~` or any byte past ASCII even within one.
fn safe_in_comment(letter: char) -> String {
    match letter {
        '(' => "[".into(),
        ')' => "]".into(),
        '!' | '?' | '~' | ';' | '%' => " ".into(),
        _ if letter.is_ascii_control() => " ".into(),
        _ if letter.is_ascii() => letter.into(),
        _ => format!("U+{:04X}", u32::from(letter)),
    }
}
