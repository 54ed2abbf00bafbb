//! ESICUP's nesting XML, in either namespace. Its stored no-fit polygons follow other conventions and are ignored.

use super::count::is_count;
use crate::files::parse_xml;
use crate::geometry::polygon::bounds_of;
use crate::geometry::{Pos, Vec2};
use crate::model::errors::job_file::JobFileError;
use crate::model::job::MAX_PARTS;
use crate::model::units::parse_number;
use crate::model::{Drawing, Job, Layout, Part, Placement, Result, Rotations, Stock, require};
use roxmltree::{Document, Node};
use std::collections::HashMap;

const MAX_COMPONENTS: usize = 1000;

/// The `<polygon>` elements, by the id that pieces refer to.
type Polygons<'a, 'xml> = HashMap<&'a str, Node<'a, 'xml>>;

pub(super) fn read(document: &Document) -> Result<Job> {
    let polygons = polygons(document);
    Ok(Job {
        name: job_name(document).trim().into(),
        parts: parts(document, &polygons)?,
        stock: stock(document, &polygons)?,
        ..Job::default()
    })
}

fn polygons<'a, 'xml>(document: &'a Document<'xml>) -> Polygons<'a, 'xml> {
    let mut polygons = HashMap::new();
    for polygon in named(document.root(), "polygon") {
        if let Some(id) = polygon.attribute("id") {
            polygons.insert(id, polygon);
        }
    }
    polygons
}

fn job_name<'a>(document: &'a Document) -> &'a str {
    named(document.root(), "name")
        .find_map(|node| node.text())
        .unwrap_or_default()
}

/// A roll as wide as the first board.
fn stock(document: &Document, polygons: &Polygons) -> Result<Stock> {
    let Some(&board) = pieces(document, "boards").first() else {
        return Ok(Stock::default());
    };
    let bounds = bounds_of(rings(board, polygons)?.concat());
    let stock = Stock::roll(bounds.height());
    stock.validate()?;
    Ok(stock)
}

fn parts(document: &Document, polygons: &Polygons) -> Result<Vec<Part>> {
    let lot = pieces(document, "lot");
    require!(
        lot.len() <= MAX_PARTS,
        JobFileError::PartsPastLimit { limit: MAX_PARTS }
    );
    let mut parts = Vec::new();
    for piece in lot {
        let name = piece.attribute("id").unwrap_or("piece");
        parts.push(part(piece, name, polygons).map_err(|error| error.within(name))?);
    }
    Ok(parts)
}

fn part(piece: Node, name: &str, polygons: &Polygons) -> Result<Part> {
    let quantity = quantity(piece)?;
    let rotations = rotations(piece)?;
    let drawing = Drawing::of_rings(&rings(piece, polygons)?)?;
    Ok(Part::new(name, drawing, quantity, rotations))
}

fn quantity(piece: Node) -> Result<usize> {
    let quantity = number(piece, "quantity")?;
    require!(
        is_count(quantity),
        JobFileError::QuantityNotWhole {
            line: line_of(piece)
        }
    );
    Ok(quantity as usize)
}

fn rotations(piece: Node) -> Result<Rotations> {
    let mut angles = Vec::new();
    for listed in named(piece, "enumeration") {
        angles.push(number(listed, "angle")?);
    }
    let Some(rule) = named(piece, "orientation").find_map(|node| node.first_element_child()) else {
        return Ok(Rotations::ways(1));
    };
    match rule.tag_name().name() {
        "enumeration" => Ok(Rotations::Listed(angles)),
        "free" => Ok(Rotations::Free),
        other => {
            let line = line_of(piece);
            let element = other.into();
            Err(JobFileError::UnsupportedOrientation { line, element }.into())
        }
    }
}

/// The piece's components, largest first.
fn rings(piece: Node, polygons: &Polygons) -> Result<Vec<Vec<Pos>>> {
    let mut rings = Vec::new();
    for component in named(piece, "component") {
        rings.push(ring(component, polygons)?);
        require!(
            rings.len() <= MAX_COMPONENTS,
            JobFileError::TooManyComponents {
                line: line_of(piece)
            }
        );
    }
    rings.sort_by(|a, b| box_area(b).total_cmp(&box_area(a)));
    Ok(rings)
}

fn box_area(ring: &[Pos]) -> f64 {
    bounds_of(ring.iter().copied()).area()
}

fn polygon_of<'a, 'xml>(component: Node, polygons: &Polygons<'a, 'xml>) -> Result<Node<'a, 'xml>> {
    let id = component.attribute("idPolygon").unwrap_or_default();
    let unknown = || JobFileError::UnknownPolygon {
        line: line_of(component),
        id: id.into(),
    };
    Ok(*polygons.get(id).ok_or_else(unknown)?)
}

fn ring(component: Node, polygons: &Polygons) -> Result<Vec<Pos>> {
    let polygon = polygon_of(component, polygons)?;
    let offset = Vec2::new(
        number_or_zero(component, "xOffset")?,
        number_or_zero(component, "yOffset")?,
    );
    let mut ring = Vec::new();
    for segment in named(polygon, "segment") {
        let start = Pos::new(number(segment, "x0")?, number(segment, "y0")?);
        ring.push(start + offset);
    }
    Ok(ring)
}

/// The layouts that were published with the job.
pub(crate) fn solutions(text: &str) -> Result<Vec<Layout>> {
    let document = parse_xml(text)?;
    let lot = pieces(&document, "lot");
    let mut layouts = Vec::new();
    for solution in named(document.root(), "solution") {
        let mut placements = Vec::new();
        for node in named(solution, "placement") {
            placements.push(placement(node, &lot)?);
        }
        layouts.push(Layout::of(placements));
    }
    Ok(layouts)
}

fn placement(node: Node, lot: &[Node]) -> Result<Placement> {
    let part = placed_part(node, lot)?;
    require!(
        matches!(node.attribute("mirror"), None | Some("none")),
        JobFileError::MirroredPlacement {
            line: line_of(node)
        }
    );
    Ok(Placement {
        part,
        rotation: number(node, "angle")?,
        x: number(node, "x")?,
        y: number(node, "y")?,
        ..Placement::default()
    })
}

fn placed_part(placement: Node, lot: &[Node]) -> Result<usize> {
    let id = placement.attribute("idPiece");
    match lot.iter().position(|piece| piece.attribute("id") == id) {
        Some(part) => Ok(part),
        None => Err(JobFileError::UnknownPiece {
            line: line_of(placement),
        }
        .into()),
    }
}

/// The `<piece>` elements in the first problem's `list`: "lot" for the parts, or "boards" for the stock.
fn pieces<'a, 'xml>(document: &'a Document<'xml>, list: &'static str) -> Vec<Node<'a, 'xml>> {
    let Some(problem) = named(document.root(), "problem").next() else {
        return Vec::new();
    };
    named(problem, list)
        .flat_map(|list| named(list, "piece"))
        .collect()
}

/// The elements of this name, at any depth.
fn named<'a, 'xml>(
    node: Node<'a, 'xml>,
    name: &'static str,
) -> impl Iterator<Item = Node<'a, 'xml>> {
    node.descendants()
        .filter(move |child| child.tag_name().name() == name)
}

/// This scans the text, so it is called only for an error.
fn line_of(node: Node) -> u32 {
    node.document().text_pos_at(node.range().start).row
}

fn attribute_text<'a>(node: Node<'a, '_>, attribute: &'static str) -> Result<&'a str> {
    let missing = || JobFileError::AttributeMissing {
        line: line_of(node),
        element: node.tag_name().name().into(),
        attribute,
    };
    Ok(node.attribute(attribute).ok_or_else(missing)?)
}

fn number(node: Node, attribute: &'static str) -> Result<f64> {
    let text = attribute_text(node, attribute)?;
    let wrong = || JobFileError::AttributeNotANumber {
        line: line_of(node),
        attribute,
        found: text.into(),
    };
    Ok(parse_number(text).ok_or_else(wrong)?)
}

fn number_or_zero(node: Node, attribute: &'static str) -> Result<f64> {
    if node.has_attribute(attribute) {
        number(node, attribute)
    } else {
        Ok(0.0)
    }
}
