//! ESICUP's nesting XML, in either namespace. Its stored no-fit polygons follow other conventions and are ignored.

use crate::geometry::{Pos, polygon::bounds_of};
use crate::model::job::MAX_PARTS;
use crate::model::units::parse_number;
use crate::model::{
    Drawing, Job, Layout, Part, Placement, Result, Rotations, Stock, ensure, error,
};
use roxmltree::{Document, Node};
use std::collections::HashMap;

fn named<'a, 'x>(node: Node<'a, 'x>, name: &'static str) -> impl Iterator<Item = Node<'a, 'x>> {
    node.descendants()
        .filter(move |child| child.tag_name().name() == name)
}

fn line_of(node: Node) -> u32 {
    node.document().text_pos_at(node.range().start).row
}

fn number(node: Node, attribute: &str) -> Result<f64> {
    let text = node.attribute(attribute).ok_or_else(|| {
        error!(
            "line {}: <{}> has no {attribute}",
            line_of(node),
            node.tag_name().name()
        )
    })?;
    parse_number(text).ok_or_else(|| {
        error!(
            "line {}: {attribute}=“{text}” is not a number",
            line_of(node)
        )
    })
}

fn pieces<'a, 'x>(
    document: &'a Document<'x>,
    list: &'static str,
) -> impl Iterator<Item = Node<'a, 'x>> {
    named(document.root(), "problem")
        .take(1)
        .flat_map(move |problem| named(problem, list))
        .flat_map(|list| named(list, "piece"))
}

/// The piece's components, largest first.
fn rings(piece: Node, polygons: &HashMap<&str, Node>) -> Result<Vec<Vec<Pos>>> {
    let mut rings = Vec::new();
    for component in named(piece, "component") {
        let id = component.attribute("idPolygon").unwrap_or_default();
        let polygon = polygons
            .get(id)
            .ok_or_else(|| error!("line {}: there is no polygon “{id}”", line_of(component)))?;
        let offset = |name: &str| {
            component
                .attribute(name)
                .map_or(Ok(0.0), |_| number(component, name))
        };
        let (x, y) = (offset("xOffset")?, offset("yOffset")?);
        let ring = named(*polygon, "segment").map(|segment| {
            Ok(Pos::new(
                number(segment, "x0")? + x,
                number(segment, "y0")? + y,
            ))
        });
        rings.push(ring.collect::<Result<Vec<_>>>()?);
        ensure!(
            rings.len() <= 1000,
            "line {}: the piece has more than 1,000 components",
            line_of(piece)
        );
    }
    let area = |ring: &[Pos]| bounds_of(ring.iter().copied()).area();
    rings.sort_by(|a, b| area(b).total_cmp(&area(a)));
    Ok(rings)
}

fn part(piece: Node, name: &str, polygons: &HashMap<&str, Node>) -> Result<Part> {
    let quantity = number(piece, "quantity")?;
    ensure!(
        quantity >= 0.0 && quantity.fract() == 0.0,
        "line {}: the quantity must be a whole number",
        line_of(piece)
    );
    let angles = named(piece, "enumeration")
        .map(|angle| number(angle, "angle"))
        .collect::<Result<Vec<_>>>()?;
    let rule = named(piece, "orientation")
        .flat_map(|node| node.children())
        .find(Node::is_element);
    let rotations = match rule.map(|rule| rule.tag_name().name()) {
        None => Rotations::ways(1),
        Some("enumeration") => Rotations::Listed(angles),
        Some("free") => Rotations::Free,
        Some(other) => {
            return Err(error!(
                "line {}: <{other}> is not supported; list the angles with <enumeration>",
                line_of(piece)
            ));
        }
    };
    Ok(Part::new(
        name,
        Drawing::of_rings(&rings(piece, polygons)?)?,
        quantity as usize,
        rotations,
    ))
}

pub(crate) fn read(document: &Document) -> Result<Job> {
    let polygons = named(document.root(), "polygon")
        .filter_map(|node| Some((node.attribute("id")?, node)))
        .collect();
    ensure!(
        pieces(document, "lot").count() <= MAX_PARTS,
        "more than {MAX_PARTS} different parts"
    );
    let parts = pieces(document, "lot").map(|piece| {
        let name = piece.attribute("id").unwrap_or("piece");
        part(piece, name, &polygons).map_err(|error| error.within(name))
    });
    let name = named(document.root(), "name")
        .find_map(|node| node.text())
        .unwrap_or_default()
        .trim()
        .into();
    let mut job = Job {
        name,
        parts: parts.collect::<Result<_>>()?,
        ..Job::default()
    };
    if let Some(board) = pieces(document, "boards").next() {
        job.stock = Stock::roll(bounds_of(rings(board, &polygons)?.into_iter().flatten()).height());
        job.stock.validate()?;
    }
    Ok(job)
}

/// The layouts that were published with the job.
pub(crate) fn solutions(text: &str) -> Result<Vec<Layout>> {
    let document = crate::files::text::parse_xml(text)?;
    let ids: Vec<_> = pieces(&document, "lot")
        .map(|piece| piece.attribute("id"))
        .collect();
    let placement = |node: Node| {
        let part = ids.iter().position(|id| *id == node.attribute("idPiece"));
        let part = part
            .ok_or_else(|| error!("line {}: the placement is of no known piece", line_of(node)))?;
        ensure!(
            node.attribute("mirror").is_none_or(|axis| axis == "none"),
            "line {}: mirrored placements are not supported",
            line_of(node)
        );
        Ok(Placement {
            part,
            rotation: number(node, "angle")?,
            x: number(node, "x")?,
            y: number(node, "y")?,
            ..Placement::default()
        })
    };
    named(document.root(), "solution")
        .map(|solution| {
            named(solution, "placement")
                .map(placement)
                .collect::<Result<_>>()
                .map(Layout::of)
        })
        .collect()
}
