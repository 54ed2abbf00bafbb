//! Colours: AutoCAD's numbered ones, and the fills that tell parts apart.

use crate::model::Job;

/// AutoCAD's colours 0 to 9. Colour 7 is the foreground, taken here as black.
const NAMED: [[u8; 3]; 10] = [
    [0; 3],
    [255, 0, 0],
    [255, 255, 0],
    [0, 255, 0],
    [0, 255, 255],
    [0, 0, 255],
    [255, 0, 255],
    [0; 3],
    [128; 3],
    [192; 3],
];
const FOREGROUND: u8 = 7;
/// The colours from here on are greys.
const FIRST_GREY: u8 = 250;
const GREYS: [u8; 6] = [51, 80, 105, 130, 190, 255];
/// The brightness of each pair among a hue's ten shades.
const BRIGHTNESS: [f64; 5] = [255.0, 204.0, 153.0, 127.0, 76.0];

pub(crate) fn rgb_of_index(index: u8) -> [u8; 3] {
    match index {
        0..=9 => NAMED[usize::from(index)],
        FIRST_GREY.. => [GREYS[usize::from(index - FIRST_GREY)]; 3],
        _ => wheel_colour(index),
    }
}

/// Colours 10 to 249 are 24 hues in ten shades each. Every second shade is pale.
fn wheel_colour(index: u8) -> [u8; 3] {
    let hue = f64::from(index / 10 - 1) / 4.0;
    let saturation = if index.is_multiple_of(2) { 1.0 } else { 0.5 };
    let value = BRIGHTNESS[usize::from(index % 10 / 2)];
    rgb_of_hsv(hue, saturation, value)
}

/// `hue` is in sixths of a turn from red, and `value` goes up to 255.
fn rgb_of_hsv(hue: f64, saturation: f64, value: f64) -> [u8; 3] {
    [5.0, 3.0, 1.0].map(|phase: f64| {
        let sector = (phase + hue) % 6.0;
        let dimming = sector.min(4.0 - sector).clamp(0.0, 1.0);
        (value * (1.0 - saturation * dimming)) as u8
    })
}

pub(crate) fn nearest_index(rgb: [u8; 3]) -> u8 {
    (1..=u8::MAX)
        .min_by_key(|&index| squared_distance(rgb_of_index(index), rgb))
        .unwrap_or(FOREGROUND)
}

fn squared_distance(first: [u8; 3], second: [u8; 3]) -> u32 {
    let channels = first.into_iter().zip(second);
    channels.map(|(a, b)| u32::from(a.abs_diff(b)).pow(2)).sum()
}

/// Light enough for dark text, and never the red that marks an overlap.
const FILLS: [[u8; 3]; 10] = [
    [141, 188, 226],
    [238, 196, 128],
    [150, 206, 168],
    [198, 170, 222],
    [232, 220, 140],
    [132, 208, 208],
    [214, 186, 164],
    [172, 180, 232],
    [192, 212, 138],
    [226, 182, 208],
];

pub(crate) fn fill(job: &Job, part: usize) -> [u8; 3] {
    job.parts[part].colour.unwrap_or(numbered_fill(part))
}

pub(crate) fn hex([red, green, blue]: [u8; 3]) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

/// For what is told apart by its number, such as a size or a garment.
pub(crate) fn numbered_fill(number: usize) -> [u8; 3] {
    FILLS[number % FILLS.len()]
}
