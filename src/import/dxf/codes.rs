//! DXF's group codes: what each value is, and which ones give an entity its shape.

/// Starts a record, and gives its kind.
pub(super) const KIND: i32 = 0;
pub(super) const TEXT: i32 = 1;
pub(super) const NAME: i32 = 2;
/// The chunks of a long text that come before its [`TEXT`].
pub(super) const EARLIER_TEXT: i32 = 3;
pub(super) const LINE_TYPE: i32 = 6;
pub(super) const LAYER: i32 = 8;
/// The name of a variable in the header.
pub(super) const VARIABLE: i32 = 9;
pub(super) const X: i32 = 10;
pub(super) const Y: i32 = 20;
pub(super) const Z: i32 = 30;
pub(super) const SECOND_X: i32 = 11;
pub(super) const SECOND_Y: i32 = 21;
pub(super) const SECOND_Z: i32 = 31;
pub(super) const THIRD_X: i32 = 12;
pub(super) const FOURTH_X: i32 = 13;
/// From the code of an x to that of its y, and from there to that of its z.
pub(super) const NEXT_AXIS: i32 = 10;
pub(super) const ELEVATION: i32 = 38;
pub(super) const THICKNESS: i32 = 39;
pub(super) const TEXT_HEIGHT: i32 = 40;
pub(super) const DASH_LENGTH: i32 = 49;
pub(super) const Z_SCALE: i32 = 43;
/// In degrees.
pub(super) const ANGLE: i32 = 50;
pub(super) const INVISIBLE: i32 = 60;
pub(super) const COLOUR: i32 = 62;
pub(super) const PAPER_SPACE: i32 = 67;
pub(super) const FLAGS: i32 = 70;
pub(super) const ATTACHMENT: i32 = 71;
pub(super) const JUSTIFICATION: i32 = 72;
pub(super) const TEXT_LEVEL: i32 = 73;
pub(super) const ATTRIBUTE_LEVEL: i32 = 74;
pub(super) const NORMAL_X: i32 = 210;
pub(super) const NORMAL_Y: i32 = 220;
pub(super) const NORMAL_Z: i32 = 230;
pub(super) const TRUE_COLOUR: i32 = 420;
/// The codes above this are comments and other programs' data.
pub(super) const LAST_OF_DRAWING: i32 = 499;

pub(super) enum ValueKind {
    Text,
    Float,
    Integer {
        bytes: usize,
    },
    /// Binary data, such as a picture.
    Chunk,
}

pub(super) fn value_kind(code: i32) -> ValueKind {
    match code {
        10..=59 | 110..=149 | 210..=239 | 460..=469 | 1010..=1059 => ValueKind::Float,
        60..=79 | 170..=179 | 270..=289 | 370..=389 | 400..=409 | 1060..=1070 => {
            ValueKind::Integer { bytes: 2 }
        }
        90..=99 | 420..=429 | 440..=459 | 1071 => ValueKind::Integer { bytes: 4 },
        160..=169 => ValueKind::Integer { bytes: 8 },
        290..=299 => ValueKind::Integer { bytes: 1 },
        310..=319 | 1004 => ValueKind::Chunk,
        _ => ValueKind::Text,
    }
}

/// Whether the code is for a coordinate, a length, an angle or a flag.
pub(super) fn is_geometric(code: i32) -> bool {
    matches!(code, 10..=79 | 210..=239)
}

/// For each kind of record that the `dxf` crate reads for us, the codes that it needs.
pub(super) fn geometry_codes(kind: &str) -> Option<&'static [i32]> {
    Some(match kind {
        "LINE" => &[10, 20, 30, 11, 21, 31],
        "CIRCLE" => &[10, 20, 40],
        "ARC" => &[10, 20, 40, 50, 51],
        "ELLIPSE" => &[10, 20, 30, 11, 21, 31, 40, 41, 42],
        "LWPOLYLINE" => &[70, 10, 20, 42],
        "POLYLINE" => &[70],
        "VERTEX" => &[10, 20, 30, 42, 70],
        "SPLINE" => &[
            70, 71, 40, 41, 10, 20, 30, 11, 21, 31, 12, 22, 32, 13, 23, 33,
        ],
        "INSERT" => &[10, 20, 41, 42, 50, 70, 71, 44, 45],
        _ => return None,
    })
}
