//! Walks the shapes of an SVG, and makes a sketch of those that show.

use super::page::{Page, pixels_per_inch};
use super::paths::subpaths;
use crate::geometry::curve::Path;
use crate::import::sketch::{MAX_SEGMENTS, Sketch};
use crate::import::warning::{Skipped, Warning};
use crate::model::errors::drawing::DrawingError;
use crate::model::palette::{hex, nearest_index};
use crate::model::{Pen, Result, Stroke, Unit, require};
use roxmltree::{Document, Node};

/// Arrowheads and pictures are not geometry, and a picture must not be fetched.
const PLAIN: &str = "* { marker-start: none !important; marker-mid: none !important; marker-end: none !important } image { display: none !important }";
/// The group in which a cut file of ours shows the sheet. It is the one group that becomes a layer.
const STOCK_GROUP: &str = "STOCK";
/// Elements that show, but are not read.
const UNSUPPORTED: [&str; 2] = ["text", "image"];
/// How far a background may fall short of the page's edge, in the sketch's units.
const BACKGROUND_SLACK: f64 = 1.0;
const BLACK: [u8; 3] = [0; 3];
const WHITE: [u8; 3] = [255; 3];

/// `units` says what one unit of the viewBox is, whatever size the file gives.
pub(crate) fn read(document: &Document, units: Option<Unit>) -> Result<Sketch> {
    let tree = parse(document)?;
    let mut reader = Reader::new(Page::new(document, tree.size(), units));
    reader.read_group(tree.root(), None)?;
    Ok(Sketch {
        page: Some(reader.page.bounds),
        unit: Some(reader.page.millimetres_per_pixel()),
        warnings: reader.warnings(document),
        ..reader.sketch
    })
}

fn parse(document: &Document) -> Result<usvg::Tree> {
    let options = usvg::Options {
        style_sheet: Some(PLAIN.into()),
        dpi: pixels_per_inch(document),
        max_depth: 200,
        ..Default::default()
    };
    usvg::Tree::from_xmltree(document, &options, &Default::default()).map_err(|cause| {
        let message = cause.to_string();
        DrawingError::SvgUnreadable { message }.into()
    })
}

struct Reader {
    page: Page,
    sketch: Sketch,
    segments: usize,
    /// Shapes that were left out as invisible, or as the background.
    hidden: usize,
    has_clipping: bool,
}

impl Reader {
    fn new(page: Page) -> Self {
        Self {
            page,
            sketch: Sketch::default(),
            segments: 0,
            hidden: 0,
            has_clipping: false,
        }
    }

    /// `layer` is the one that a group further out has given to all within it.
    fn read_group(&mut self, group: &usvg::Group, layer: Option<&str>) -> Result<()> {
        self.has_clipping |= group.clip_path().is_some() || group.mask().is_some();
        for node in group.children() {
            match node {
                usvg::Node::Group(inner) => self.read_group(inner, layer.or(own_layer(inner)))?,
                usvg::Node::Path(shape) => self.read_shape(shape, layer)?,
                _ => {}
            }
        }
        Ok(())
    }

    fn read_shape(&mut self, shape: &usvg::Path, layer: Option<&str>) -> Result<()> {
        self.segments += shape.data().len();
        let limit = MAX_SEGMENTS;
        require!(
            self.segments <= limit,
            DrawingError::TooManySegments { limit }
        );
        let pen = pen(shape, layer);
        for path in subpaths(shape, self.page.to_sketch) {
            if shape.is_visible() && !self.is_background(shape, &path) {
                let pen = pen.clone();
                self.strokes_like(shape).push(Stroke { path, pen });
            } else {
                self.hidden += 1;
            }
        }
        Ok(())
    }

    fn strokes_like(&mut self, shape: &usvg::Path) -> &mut Vec<Stroke> {
        match shape.stroke() {
            None => &mut self.sketch.fills,
            Some(line) if is_dashed(line) => &mut self.sketch.dashed,
            Some(_) => &mut self.sketch.strokes,
        }
    }

    /// A white fill over the whole page.
    fn is_background(&self, shape: &usvg::Path, path: &Path) -> bool {
        if shape.stroke().is_some() || colour(shape) != WHITE {
            return false;
        }
        let reach = path.bounds().inflate(BACKGROUND_SLACK, BACKGROUND_SLACK);
        reach.contains_rect(self.page.bounds)
    }

    fn warnings(&self, document: &Document) -> Vec<Warning> {
        let mut warnings = Vec::new();
        for kind in UNSUPPORTED {
            let what = Skipped::Unsupported { kind: kind.into() };
            warnings.extend(left_out(count_elements(document, kind), what));
        }
        // These never reach the tree that `usvg` makes.
        let undisplayed = document.descendants().filter(is_undisplayed).count();
        warnings.extend(left_out(self.hidden + undisplayed, Skipped::HiddenShape));
        if self.has_clipping {
            warnings.push(Warning::ClippingIgnored);
        }
        warnings.extend(self.page.warning());
        warnings
    }
}

fn own_layer(group: &usvg::Group) -> Option<&'static str> {
    (group.id() == STOCK_GROUP).then_some(STOCK_GROUP)
}

fn pen(shape: &usvg::Path, layer: Option<&str>) -> Pen {
    let colour = colour(shape);
    Pen {
        layer: match layer {
            Some(layer) => layer.into(),
            None => (hex(colour) + style_suffix(shape)).into(),
        },
        colour: nearest_index(colour),
    }
}

/// Of its line, or else of its fill. A gradient or a pattern counts as black.
fn colour(shape: &usvg::Path) -> [u8; 3] {
    let line = shape.stroke().map(usvg::Stroke::paint);
    let fill = shape.fill().map(usvg::Fill::paint);
    match line.or(fill) {
        Some(usvg::Paint::Color(colour)) => [colour.red, colour.green, colour.blue],
        _ => BLACK,
    }
}

/// Fills and dashed lines are on layers of their own, so that they can have another role.
fn style_suffix(shape: &usvg::Path) -> &'static str {
    match shape.stroke() {
        None => " fill",
        Some(line) if is_dashed(line) => " dashed",
        Some(_) => "",
    }
}

/// Dashes and gaps take turns, and a line whose gaps have no length is solid.
fn is_dashed(line: &usvg::Stroke) -> bool {
    let lengths = line.dasharray().unwrap_or_default();
    lengths.iter().skip(1).step_by(2).any(|&gap| gap > 0.0)
}

fn left_out(count: usize, what: Skipped) -> Option<Warning> {
    (count > 0).then_some(Warning::Skipped { count, what })
}

fn count_elements(document: &Document, name: &str) -> usize {
    let nodes = document.descendants();
    nodes.filter(|node| node.tag_name().name() == name).count()
}

fn is_undisplayed(node: &Node) -> bool {
    let style = node.attribute("style").unwrap_or_default();
    node.attribute("display") == Some("none") || style.replace(' ', "").contains("display:none")
}
