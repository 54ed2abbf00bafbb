//! HPGL at 40 units to the millimetre. Pen 1 cuts, and pen 2 draws marks and text.

use crate::export::{ExportOptions, Plan};
use crate::geometry::curve::Path;
use crate::geometry::flatten::polyline;
use crate::geometry::{Pos, Vec2};
use crate::model::units::decimal;
use crate::model::{Label, Result};
use crate::toolpath::route;

const UNITS: f64 = 40.0;
/// An arc's centre must be within a plotter's range. Flatter arcs are drawn as lines.
const LARGEST_RADIUS: f64 = 400.0;

fn xy(p: Pos) -> String {
    format!(
        "{},{}",
        (p.x * UNITS).round() as i64,
        (p.y * UNITS).round() as i64
    )
}

/// A label ends at a control character, and simple readers end it at a semicolon. Plotters have only ASCII.
fn label(label: &Label) -> String {
    let text: String = label
        .text
        .chars()
        .map(|c| {
            if c.is_control() || c == ';' {
                ' '
            } else if c.is_ascii() {
                c
            } else {
                '?'
            }
        })
        .collect();
    let (along, centimetres) = (
        Vec2::from_angle(label.degrees.to_radians()),
        label.height / 10.0,
    );
    let [run, rise, width, height] =
        [along.x, along.y, 0.45 * centimetres, centimetres].map(|value| decimal(value, 4));
    format!(
        "PU{};DI{run},{rise};SI{width},{height};LB{text}\u{3};",
        xy(label.at)
    )
}

pub(crate) fn write(plan: &Plan, options: &ExportOptions) -> Result<String> {
    let (mut lines, mut pen) = (vec!["IN;".to_string(), "PA;".into()], 0);
    let mut take_pen = |wanted: u8, lines: &mut Vec<String>| {
        lines
            .extend((std::mem::replace(&mut pen, wanted) != wanted).then(|| format!("SP{wanted};")))
    };
    for text in plan.parts.iter().flat_map(|part| &part.curves.labels) {
        take_pen(2, &mut lines);
        lines.push(label(text));
    }
    for pass in route(plan, options)? {
        take_pen(1 + u8::from(pass.is_mark), &mut lines);
        lines.extend([format!("PU{};", xy(pass.path.start)), "PD;".into()]);
        for segment in pass.path.segments() {
            match segment.arc().filter(|arc| arc.radius <= LARGEST_RADIUS) {
                // The centre is rounded, so a line of a unit or two may be needed to reach the true end.
                Some(arc) => lines.push(format!(
                    "AA{},{},1;PD{};",
                    xy(arc.centre),
                    decimal(arc.sweep.to_degrees(), 4),
                    xy(segment.to)
                )),
                None => lines.extend(
                    polyline(
                        &Path {
                            start: segment.from,
                            steps: vec![(segment.bend, segment.to)],
                        },
                        0.4 / UNITS,
                    )[1..]
                        .iter()
                        .map(|p| format!("PD{};", xy(*p))),
                ),
            }
        }
        lines.push("PU;".into());
    }
    lines.push("SP0;\n".into());
    Ok(lines.join("\n"))
}
