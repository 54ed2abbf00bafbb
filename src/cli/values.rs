//! The values that flags take, such as `2000x1000:3` and `1@90`.

use super::choices::RoleChoice;
use crate::geometry::Pos;
use crate::model::options::Role;
use crate::model::units::{parse_length, parse_number};
use crate::model::{Error, SheetSize, Shrinkage, StockItem};
use clap::ValueEnum;

pub(super) type Result<T> = std::result::Result<T, BadValue>;

#[derive(Debug, thiserror::Error)]
pub(super) enum BadValue {
    #[error(transparent)]
    Length(#[from] Error),
    #[error("“{text}” is not a number")]
    Number { text: String },
    #[error("write a sheet as LxW, such as 2000x1000, or LxW:COUNT, with @PRICE after either")]
    SheetSize,
    #[error("write LAYER=cut, LAYER=mark or LAYER=ignore")]
    LayerRole,
    #[error("write SIZE or SIZE=COUNT")]
    SizeOrder,
    #[error("write PART=LEVEL, such as 0=5")]
    Priority,
    #[error("write a point as X,Y")]
    Point,
    #[error("write a part as N or N@DEGREES")]
    TurnedPart,
    #[error("write the part's number from `offcut inspect`, then = and the value")]
    ForPart,
    #[error("write the edge as left, right, top, bottom or middle")]
    FoldEdge,
    #[error("write two percentages, such as 4,2; with decimal commas, part them with a semicolon")]
    Shrinkage,
}

/// A bare number is in job units.
pub(super) fn length(text: &str) -> Result<f64> {
    Ok(parse_length(text, 1.0)?)
}

pub(super) fn plain_number(text: &str) -> Result<f64> {
    parse_number(text).ok_or_else(|| BadValue::Number { text: text.into() })
}

/// `LxW[:COUNT][@PRICE]`.
pub(super) fn sheets(text: &str) -> Result<StockItem> {
    let Some((size, price)) = text.split_once('@') else {
        return Ok(sheet_size(text)?.into());
    };
    let mut item = StockItem::from(sheet_size(size)?);
    item.price = Some(parse_number(price).ok_or(BadValue::SheetSize)?);
    Ok(item)
}

fn sheet_size(text: &str) -> Result<SheetSize> {
    let Some((sides, count)) = text.split_once(':') else {
        return unlimited_sheets(text);
    };
    let mut size = unlimited_sheets(sides)?;
    size.count = Some(count.parse().or(Err(BadValue::SheetSize))?);
    Ok(size)
}

fn unlimited_sheets(sides: &str) -> Result<SheetSize> {
    let (along, across) = sides
        .split_once(['x', 'X', '×'])
        .ok_or(BadValue::SheetSize)?;
    Ok(SheetSize {
        length: length(along)?,
        width: length(across)?,
        count: None,
    })
}

#[derive(Clone)]
pub(super) struct LayerRole {
    pub layer: String,
    pub role: Role,
}

pub(super) fn layer_role(text: &str) -> Result<LayerRole> {
    let (layer, role) = text.rsplit_once('=').ok_or(BadValue::LayerRole)?;
    let ignore_case = true;
    let role = RoleChoice::from_str(role, ignore_case).or(Err(BadValue::LayerRole))?;
    Ok(LayerRole {
        layer: layer.into(),
        role: role.into(),
    })
}

/// So many garments of one size.
#[derive(Clone)]
pub(super) struct SizeOrder {
    pub size: String,
    pub count: usize,
}

pub(super) fn size_order(text: &str) -> Result<SizeOrder> {
    let (size, count) = text.rsplit_once('=').unwrap_or((text, "1"));
    Ok(SizeOrder {
        size: size.into(),
        count: count.parse().or(Err(BadValue::SizeOrder))?,
    })
}

#[derive(Clone, Copy)]
pub(super) struct Priority {
    pub part: usize,
    pub level: i32,
}

pub(super) fn priority(text: &str) -> Result<Priority> {
    let (part, level) = text.split_once('=').ok_or(BadValue::Priority)?;
    Ok(Priority {
        part: part.parse().or(Err(BadValue::Priority))?,
        level: level.parse().or(Err(BadValue::Priority))?,
    })
}

#[derive(Clone, Copy)]
pub(super) struct TurnedPart {
    pub part: usize,
    pub degrees: f64,
}

pub(super) fn turned_part(text: &str) -> Result<TurnedPart> {
    let (part, degrees) = text.split_once('@').unwrap_or((text, "0"));
    Ok(TurnedPart {
        part: part.parse().or(Err(BadValue::TurnedPart))?,
        degrees: plain_number(degrees)?,
    })
}

/// A value for one part, which is named by its place in the job.
#[derive(Clone)]
pub(super) struct ForPart<T> {
    pub part: usize,
    pub value: T,
}

pub(super) fn for_part<T>(text: &str, parse: impl Fn(&str) -> Result<T>) -> Result<ForPart<T>> {
    let (part, value) = text.split_once('=').ok_or(BadValue::ForPart)?;
    Ok(ForPart {
        part: part.parse().or(Err(BadValue::ForPart))?,
        value: parse(value)?,
    })
}

pub(super) fn shrinkage(text: &str) -> Result<Shrinkage> {
    let separator = if text.contains(';') { ';' } else { ',' };
    let percentages: Vec<&str> = text
        .split(separator)
        .map(|it| it.trim_end_matches('%'))
        .collect();
    let [along, across] = percentages[..] else {
        return Err(BadValue::Shrinkage);
    };
    Ok(Shrinkage {
        along: plain_number(along)?,
        across: plain_number(across)?,
    })
}

#[derive(Clone, Copy)]
pub(super) struct TabSizes {
    pub width: f64,
    pub every: Option<f64>,
}

pub(super) fn tabs(text: &str) -> Result<TabSizes> {
    let (width, every) = text.split_once(':').unzip();
    Ok(TabSizes {
        width: length(width.unwrap_or(text))?,
        every: every.map(length).transpose()?,
    })
}

pub(super) fn point(text: &str) -> Result<Pos> {
    let (x, y) = text.split_once(',').ok_or(BadValue::Point)?;
    Ok(Pos::new(plain_number(x)?, plain_number(y)?))
}
