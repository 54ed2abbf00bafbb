//! The `<polygon>` elements, as closed paths.

use super::arc;
use super::elements::{line_of, named, number, number_or_zero};
use crate::geometry::curve::{Bend, Path};
use crate::geometry::{Affine, Pos};
use crate::model::Result;
use crate::model::errors::job_file::JobFileError;
use roxmltree::{Document, Node};
use std::collections::HashMap;

/// By the id that components refer to.
pub(super) struct Polygons<'a, 'xml>(HashMap<&'a str, Node<'a, 'xml>>);

impl<'a, 'xml> Polygons<'a, 'xml> {
    pub fn of(document: &'a Document<'xml>) -> Self {
        let with_id = |polygon: Node<'a, 'xml>| Some((polygon.attribute("id")?, polygon));
        Self(
            named(document.root(), "polygon")
                .filter_map(with_id)
                .collect(),
        )
    }

    /// The component's polygon, at its offset.
    pub fn path(&self, component: Node) -> Result<Path> {
        let id = component.attribute("idPolygon").unwrap_or_default();
        let unknown = || JobFileError::UnknownPolygon {
            line: line_of(component),
            id: id.into(),
        };
        let polygon = *self.0.get(id).ok_or_else(unknown)?;
        let x = number_or_zero(component, "xOffset")?;
        let y = number_or_zero(component, "yOffset")?;
        Ok(closed_path(polygon)?.transformed(Affine::translate((x, y))))
    }
}

/// Each line runs to the start of the next, so that rounded ends leave no gaps.
fn closed_path(polygon: Node) -> Result<Path> {
    let is_line = |node: &Node| matches!(node.tag_name().name(), "segment" | "arc");
    let lines: Vec<Node> = polygon.descendants().filter(is_line).collect();
    let starts: Vec<Pos> = lines.iter().copied().map(start_of).collect::<Result<_>>()?;
    let mut path = Path::at(starts.first().copied().unwrap_or_default());
    for (&line, &next) in lines.iter().zip(starts.iter().cycle().skip(1)) {
        if line.tag_name().name() == "arc" {
            arc::push(line, next, &mut path)?;
        }
        path.push(Bend::Straight, next);
    }
    Ok(path)
}

fn start_of(line: Node) -> Result<Pos> {
    Ok(Pos::new(number(line, "x0")?, number(line, "y0")?))
}
