//! Finds elements, and reads their attributes.

use crate::import::count::is_count;
use crate::model::errors::job_file::JobFileError;
use crate::model::units::parse_number;
use crate::model::{Result, require};
use roxmltree::{Document, Node};

/// The `<piece>` elements in the first problem's `list`: "lot" for the parts, or "boards" for the stock.
pub(super) fn pieces<'a, 'xml>(
    document: &'a Document<'xml>,
    list: &'static str,
) -> Vec<Node<'a, 'xml>> {
    let Some(problem) = named(document.root(), "problem").next() else {
        return Vec::new();
    };
    named(problem, list)
        .flat_map(|list| named(list, "piece"))
        .collect()
}

/// The elements of this name, at any depth.
pub(super) fn named<'a, 'xml>(
    node: Node<'a, 'xml>,
    name: &'static str,
) -> impl Iterator<Item = Node<'a, 'xml>> {
    node.descendants()
        .filter(move |child| child.tag_name().name() == name)
}

/// This scans the text, so it is called only for an error.
pub(super) fn line_of(node: Node) -> u32 {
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

pub(super) fn number(node: Node, attribute: &'static str) -> Result<f64> {
    let text = attribute_text(node, attribute)?;
    let wrong = || JobFileError::AttributeNotANumber {
        line: line_of(node),
        attribute,
        found: text.into(),
    };
    Ok(parse_number(text).ok_or_else(wrong)?)
}

pub(super) fn number_or_zero(node: Node, attribute: &'static str) -> Result<f64> {
    if node.has_attribute(attribute) {
        number(node, attribute)
    } else {
        Ok(0.0)
    }
}

pub(super) fn quantity(piece: Node) -> Result<usize> {
    let quantity = number(piece, "quantity")?;
    require!(
        is_count(quantity),
        JobFileError::QuantityNotWhole {
            line: line_of(piece)
        }
    );
    Ok(quantity as usize)
}

/// The axis that the element's `mirror` names, in degrees from x.
pub(super) fn mirror_axis(node: Node) -> Result<Option<f64>> {
    match node.attribute("mirror").map(str::trim) {
        None | Some("none") => Ok(None),
        Some("x") => Ok(Some(0.0)),
        Some("y") => Ok(Some(90.0)),
        Some(other) => {
            let line = line_of(node);
            let found = other.into();
            Err(JobFileError::UnknownMirror { line, found }.into())
        }
    }
}
