//! SVG drawings, through `usvg`. SVG has no layers, so each colour stands for one.

use crate::geometry::curve::{Bend, Path};
use crate::geometry::{Affine, Pos, Rect};
use crate::import::sketch::{MAX_SEGMENTS, Sketch};
use crate::import::warning::{Skipped, Warning};
use crate::model::palette::{hex, nearest_index};
use crate::model::{Pen, Result, Stroke, Unit, ensure, error};
use usvg::tiny_skia_path::PathSegment;

/// Arrowheads and pictures are not geometry, and a picture must not be fetched.
const PLAIN: &str = "* { marker-start: none !important; marker-mid: none !important; marker-end: none !important } image { display: none !important }";
const CSS_PIXELS_PER_INCH: f64 = 96.0;

/// Pixels to the inch, and who counts them so.
fn pixel_convention(document: &roxmltree::Document) -> (f64, &'static str) {
    let inkscape = document.root_element().attributes().find(|attribute| {
        attribute.name() == "version"
            && attribute
                .namespace()
                .is_some_and(|name| name.contains("inkscape"))
    });
    let old = |version: &str| {
        version
            .strip_prefix("0.")
            .and_then(|rest| rest.get(..2)?.parse::<u32>().ok())
            .is_some_and(|minor| minor < 92)
    };
    match inkscape {
        Some(version) if old(version.value()) => (90.0, "old Inkscape"),
        None if document.descendants().take(20).any(|node| {
            node.is_comment() && node.text().is_some_and(|text| text.contains("Illustrator"))
        }) =>
        {
            (72.0, "Illustrator")
        }
        _ => (CSS_PIXELS_PER_INCH, "CSS"),
    }
}

/// Every drawing program writes an arc as the same Bézier, so one of that form is taken back to an arc.
fn bend(from: Pos, a: Pos, b: Pos, to: Pos) -> Bend {
    let (chord, leaving, arriving) = (to - from, a - from, to - b);
    let half_sweep = leaving.cross(chord).atan2(leaving.dot(chord));
    let handle = chord.hypot() / (3.0 * (half_sweep / 2.0).cos().powi(2));
    let expected = |turn: f64| crate::geometry::Vec2::from_angle(chord.atan2() + turn) * handle;
    let is_arc = (leaving - expected(-half_sweep))
        .hypot()
        .max((arriving - expected(half_sweep)).hypot())
        < 1e-3 * handle;
    if is_arc && (0.1..0.8).contains(&half_sweep.abs()) {
        Bend::Bulge((half_sweep / 2.0).tan())
    } else {
        Bend::Cubic(a, b)
    }
}

fn subpaths(source: &usvg::Path, flip: Affine) -> Vec<Path> {
    let own = source.abs_transform();
    let transform =
        flip * Affine::new([own.sx, own.ky, own.kx, own.sy, own.tx, own.ty].map(f64::from));
    let at = |p: usvg::tiny_skia_path::Point| transform * Pos::new(p.x.into(), p.y.into());
    let mut paths: Vec<Path> = Vec::new();
    for segment in source.data().segments() {
        if let PathSegment::MoveTo(start) = segment {
            paths.push(Path::at(at(start)));
        }
        let Some(path) = paths.last_mut() else {
            continue;
        };
        match (segment, path.end()) {
            (PathSegment::MoveTo(_), _) => {}
            (PathSegment::LineTo(to), _) => path.push(Bend::Straight, at(to)),
            (PathSegment::QuadTo(by, to), from) => path.push(
                Bend::Cubic(from.lerp(at(by), 2.0 / 3.0), at(to).lerp(at(by), 2.0 / 3.0)),
                at(to),
            ),
            (PathSegment::CubicTo(a, b, to), from) => {
                path.push(bend(from, at(a), at(b), at(to)), at(to))
            }
            // Numbers are `f32` here, so a path that has come back to its start may miss it by a hair.
            (PathSegment::Close, from)
                if from.distance(path.start) < 1e-6 * path.start.to_vec2().hypot() =>
            {
                path.set_end(path.start)
            }
            (PathSegment::Close, _) => path.push(Bend::Straight, path.start),
        }
    }
    if source.stroke().is_none() {
        // A fill closes its outline.
        paths
            .iter_mut()
            .filter(|path| path.steps.len() > 1)
            .for_each(|path| path.push(Bend::Straight, path.start));
    }
    paths.retain(|path| !path.steps.is_empty());
    paths
}

struct Reader {
    sketch: Sketch,
    flip: Affine,
    page: Rect,
    segments: usize,
    hidden: usize,
    clipped: bool,
}

impl Reader {
    fn path(&mut self, source: &usvg::Path, in_stock: bool) -> Result<()> {
        self.segments += source.data().len();
        ensure!(
            self.segments <= MAX_SEGMENTS,
            "more than {MAX_SEGMENTS} segments"
        );
        let paint = source
            .stroke()
            .map(usvg::Stroke::paint)
            .or(source.fill().map(usvg::Fill::paint));
        let rgb = if let Some(usvg::Paint::Color(colour)) = paint {
            [colour.red, colour.green, colour.blue]
        } else {
            [0; 3]
        };
        let style = source.stroke().map_or(" fill", |stroke| {
            if stroke.dasharray().is_some() {
                " dashed"
            } else {
                ""
            }
        });
        let pen = Pen {
            layer: if in_stock {
                "STOCK".into()
            } else {
                (hex(rgb) + style).into()
            },
            colour: nearest_index(rgb),
        };
        for path in subpaths(source, self.flip) {
            let is_background = source.stroke().is_none()
                && rgb == [255; 3]
                && path.bounds().inflate(1.0, 1.0).contains_rect(self.page);
            if is_background || !source.is_visible() {
                self.hidden += 1
            } else {
                self.sketch.strokes.push(Stroke {
                    path,
                    pen: pen.clone(),
                })
            }
        }
        Ok(())
    }

    fn group(&mut self, group: &usvg::Group, in_stock: bool) -> Result<()> {
        self.clipped |= group.clip_path().is_some() || group.mask().is_some();
        group.children().iter().try_for_each(|node| match node {
            usvg::Node::Group(inner) => self.group(inner, in_stock || inner.id() == "STOCK"),
            usvg::Node::Path(path) => self.path(path, in_stock),
            _ => Ok(()),
        })
    }
}

/// `units` says what one unit of the viewBox is, whatever size the file gives.
pub(crate) fn read(document: &roxmltree::Document, units: Option<Unit>) -> Result<Sketch> {
    let options = usvg::Options {
        style_sheet: Some(PLAIN.into()),
        max_depth: 200,
        ..Default::default()
    };
    let tree = usvg::Tree::from_xmltree(document, &options, &Default::default())
        .map_err(|cause| error!("the SVG cannot be read: {cause}"))?;
    let (root, size) = (document.root_element(), tree.size());
    let physical = ["width", "height"]
        .iter()
        .filter_map(|name| root.attribute(*name))
        .any(|length| {
            ["mm", "cm", "in", "pt", "pc"]
                .iter()
                .any(|unit| length.trim().ends_with(unit))
        });
    let view_width = root.attribute("viewBox").and_then(|view| {
        view.split([' ', ',', '\t', '\n'])
            .filter(|word| !word.is_empty())
            .nth(2)?
            .parse::<f64>()
            .ok()
    });
    let scale = units
        .and(view_width)
        .map_or(1.0, |width| width / f64::from(size.width()));
    let (pixels, convention) = if physical {
        (CSS_PIXELS_PER_INCH, "")
    } else {
        pixel_convention(document)
    };

    let page = Rect::new(
        0.0,
        0.0,
        f64::from(size.width()) * scale,
        f64::from(size.height()) * scale,
    );
    let flip = Affine::scale_non_uniform(scale, -scale).then_translate((0.0, page.y1).into());
    let mut reader = Reader {
        sketch: Sketch {
            unit: Some(25.4 / pixels),
            ..Sketch::default()
        },
        flip,
        page,
        segments: 0,
        hidden: 0,
        clipped: false,
    };
    reader.group(tree.root(), false)?;
    let count = |name: &str| {
        document
            .descendants()
            .filter(|node| node.tag_name().name() == name)
            .count()
    };
    let undisplayed = document.descendants().filter(|node| {
        node.attribute("display") == Some("none")
            || node
                .attribute("style")
                .is_some_and(|style| style.replace(' ', "").contains("display:none"))
    });
    let left_out = [
        (
            count("text"),
            Skipped::Unsupported {
                kind: "text".into(),
            },
        ),
        (
            count("image"),
            Skipped::Unsupported {
                kind: "image".into(),
            },
        ),
        (reader.hidden + undisplayed.count(), Skipped::HiddenShape),
    ];
    let warnings = &mut reader.sketch.warnings;
    warnings.extend(
        left_out
            .into_iter()
            .filter(|(count, _)| *count > 0)
            .map(|(count, what)| Warning::Skipped { count, what }),
    );
    warnings.extend(reader.clipped.then_some(Warning::ClippingIgnored));
    warnings.extend(
        (!physical && units.is_none()).then_some(Warning::NoPhysicalSize {
            pixels_per_inch: pixels,
            convention,
        }),
    );
    Ok(reader.sketch)
}
