//! Colours: AutoCAD's numbered ones, and the fills that tell parts apart.

use crate::model::Job;

/// Colour 7 is the foreground, taken here as black.
pub(crate) fn rgb_of_index(index: u8) -> [u8; 3] {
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
    match index {
        0..=9 => NAMED[usize::from(index)],
        250.. => [[51, 80, 105, 130, 190, 255][usize::from(index - 250)]; 3],
        _ => {
            let (hue, value) = (
                f64::from(index / 10 - 1) / 4.0,
                [255.0, 204.0, 153.0, 127.0, 76.0][usize::from(index % 10 / 2)],
            );
            let saturation = if index.is_multiple_of(2) { 1.0 } else { 0.5 };
            [5.0, 3.0, 1.0].map(|phase: f64| {
                let k = (phase + hue) % 6.0;
                (value * (1.0 - saturation * k.min(4.0 - k).clamp(0.0, 1.0))) as u8
            })
        }
    }
}

pub(crate) fn nearest_index(rgb: [u8; 3]) -> u8 {
    let distance = |index: &u8| {
        rgb_of_index(*index)
            .iter()
            .zip(rgb)
            .map(|(a, b)| u32::from(a.abs_diff(b)).pow(2))
            .sum::<u32>()
    };
    (1..=255).min_by_key(distance).unwrap_or(7)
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
    job.parts[part].colour.unwrap_or(FILLS[part % FILLS.len()])
}

pub(crate) fn hex([r, g, b]: [u8; 3]) -> String {
    format!("#{r:02x}{g:02x}{b:02x}")
}
