//! G-code in millimetres, with G2 and G3 arcs.

use crate::export::{ExportOptions, Plan};
use crate::geometry::Pos;
use crate::model::units::decimal;
use crate::model::{Result, ensure};
use crate::toolpath::route;

const PLACES: usize = 4;
/// An arc that rises less than this from its chord is a line. Rounded ends could make a whole circle of it.
const FLAT: f64 = 2e-4;

/// Brackets would end a comment, and some controllers act on `!`, `?`, `~` or any byte past ASCII even within one.
fn comment(text: &str) -> String {
    let safe = |c: char| match c {
        '(' => "[".into(),
        ')' => "]".into(),
        ' '..='}' if !"!?;%".contains(c) => c.to_string(),
        _ if c.is_ascii() => " ".into(),
        _ => format!("U+{:04X}", u32::from(c)),
    };
    format!(
        "(part: {})",
        text.chars()
            .map(safe)
            .collect::<String>()
            .chars()
            .take(60)
            .collect::<String>()
    )
}

pub(crate) fn write(plan: &Plan, options: &ExportOptions) -> Result<String> {
    ensure!(
        options.feed > 0.0 && options.feed < 1e7,
        "the feed must be a positive number"
    );
    let xy = |p: Pos| format!("X{} Y{}", decimal(p.x, PLACES), decimal(p.y, PLACES));
    let mut lines: Vec<String> = vec![
        "G21".into(),
        "G90".into(),
        "G17".into(),
        options.tool_off.clone(),
        format!("F{}", decimal(options.feed, 1)),
    ];
    let mut named = None;
    for pass in route(plan, options)?
        .iter()
        .filter(|pass| !pass.is_mark || !options.mark_on.trim().is_empty())
    {
        lines.extend(
            (named.replace(pass.part) != Some(pass.part))
                .then(|| comment(&plan.parts[pass.part].name)),
        );
        lines.extend([
            format!("G0 {}", xy(pass.path.start)),
            if pass.is_mark {
                &options.mark_on
            } else {
                &options.tool_on
            }
            .clone(),
        ]);
        for segment in pass.path.segments() {
            let Some(arc) = segment
                .arc()
                .filter(|_| segment.middle().distance(segment.from.midpoint(segment.to)) > FLAT)
            else {
                lines.push(format!("G1 {}", xy(segment.to)));
                continue;
            };
            let to_centre = arc.centre - segment.from;
            lines.push(format!(
                "G{} {} I{} J{}",
                if arc.sweep < 0.0 { 2 } else { 3 },
                xy(segment.to),
                decimal(to_centre.x, PLACES),
                decimal(to_centre.y, PLACES)
            ));
        }
        lines.push(options.tool_off.clone());
    }
    lines.push("M2\n".into());
    Ok(lines.join("\n"))
}
