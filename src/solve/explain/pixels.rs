//! A part's pixels, scanlines and corners, for display.

use crate::geometry::{Affine, Pos};
use crate::model::{Result, ensure};
use crate::solve::explain::{Diagram, Ink, MOST_MARKS, Scene};
use crate::solve::methods::raster::corners;
use crate::solve::methods::raster::scanlines::Pixels;

/// Every part shows the edge of its pixels. The one in hand also shows its scanlines and corners.
pub(crate) fn pixels(scene: &Scene, pitch: i64) -> Result<Diagram> {
    let (mut diagram, parts) = (Diagram::default(), scene.parts());
    let marks: i64 = parts
        .iter()
        .map(|(pose, ..)| 2 * (pose.size.x + pose.size.y) / pitch)
        .sum();
    ensure!(
        marks as usize <= MOST_MARKS,
        "there are too many pixels to draw; choose a coarser resolution, or look at one part alone"
    );
    let subject = scene
        .subject
        .map(|(placement, _)| (scene.atlas.locate(&placement).1, placement.sheet));
    for (pose, at, sheet) in parts {
        let (pixels, in_hand) = (
            Pixels::of(&pose.shape(), pitch),
            subject == Some((at, sheet)),
        );
        let frame = scene.frame(sheet)
            * Affine::translate(at.pos().to_vec2())
            * Affine::scale(pitch as f64);
        for (axis, ink) in [(0, Ink::Row), (1, Ink::Column)] {
            let point = |along: f64, across: f64| {
                frame
                    * if axis == 0 {
                        Pos::new(along, across)
                    } else {
                        Pos::new(across, along)
                    }
            };
            for (line, [low, high]) in pixels.0[axis]
                .all()
                .map(|(line, run)| (f64::from(line), run.map(f64::from)))
            {
                diagram.lines.extend(
                    [low, high + 1.0]
                        .map(|end| (Ink::Pixel, point(end, line), point(end, line + 1.0))),
                );
                diagram.lines.extend(in_hand.then(|| {
                    (
                        ink,
                        point(low + 0.5, line + 0.5),
                        point(high + 0.5, line + 0.5),
                    )
                }));
            }
        }
        if in_hand {
            let corners = corners::detect(&pixels);
            diagram.caption = format!(
                ", {} rows, {} columns, {} corners",
                pixels.0[0].all().count(),
                pixels.0[1].all().count(),
                corners.len()
            );
            diagram.dots.extend(corners.into_iter().map(|[x, y]| {
                (
                    Ink::Corner,
                    frame * Pos::new(f64::from(x) + 0.5, f64::from(y) + 0.5),
                )
            }));
        }
    }
    if diagram.caption.is_empty() {
        diagram.caption = ". Select a part for its scanlines and corners.".into();
    }
    Ok(diagram)
}
