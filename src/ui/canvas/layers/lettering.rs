//! The best text that stays inside a part: its name, on one line or two; its name cut short; or its number.

use crate::model::names::without_middle;
use crate::ui::style::sizes::part as size;
use eframe::egui::{Color32, FontId, Painter, Pos2, Vec2};

/// A name is cut down to no fewer letters than this.
const FEWEST_LETTERS: usize = 5;
const CUTS: [usize; 4] = [16, 11, 8, FEWEST_LETTERS];

/// A box inside a part, on the screen.
#[derive(Clone, Copy)]
pub(super) struct Room {
    pub centre: Pos2,
    /// In radians, and never such that text would stand on its head.
    pub angle: f32,
    pub size: Vec2,
}

#[derive(Clone)]
pub(super) struct Lettering {
    pub lines: Vec<String>,
    pub font_size: f32,
    pub room: Room,
    /// Whether the name, or enough of it, is there.
    pub is_named: bool,
}

impl Lettering {
    pub fn height(&self) -> f32 {
        self.lines.len() as f32 * self.font_size * size::LINE_PITCH
    }
}

/// `hand` follows the name, and `number` is the part's in the list.
pub(super) fn fit(
    painter: &Painter,
    rooms: &[Room],
    name: &str,
    hand: &str,
    number: usize,
) -> Option<Lettering> {
    let named = |name: &str| best_of(painter, rooms, wordings(name, hand));
    let cuts = CUTS.into_iter().filter(|&most| most < name.chars().count());
    let mut shorter = cuts.map(|most| shortened(name, most));
    let whole = named(name).or_else(|| shorter.find_map(|name| named(&name)));
    whole.or_else(|| {
        Some(Lettering {
            is_named: false,
            ..best_of(painter, rooms, vec![vec![number.to_string()]])?
        })
    })
}

/// A last word that may be a size stays whole, and can still have a line of its own.
fn shortened(name: &str, most: usize) -> String {
    match name.rsplit_once(' ') {
        Some((start, last)) if last.chars().count() < FEWEST_LETTERS => {
            format!("{} {last}", without_middle(start, most))
        }
        _ => without_middle(name, most),
    }
}

/// On one line, and on two at each space.
fn wordings(name: &str, hand: &str) -> Vec<Vec<String>> {
    let mut wordings = vec![vec![format!("{name}{hand}")]];
    for (at, _) in name.match_indices(' ') {
        wordings.push(vec![
            name[..at].into(),
            format!("{}{hand}", &name[at + 1..]),
        ]);
    }
    wordings
}

fn best_of(painter: &Painter, rooms: &[Room], wordings: Vec<Vec<String>>) -> Option<Lettering> {
    let mut best: Option<(f32, Lettering)> = None;
    for lines in wordings {
        let extent = extent_for_each_point(painter, &lines);
        for &room in rooms {
            let fitting = (size::LABEL_FILL * room.size / extent).min_elem();
            let font_size = (2.0 * fitting.min(size::LARGEST_LABEL)).floor() / 2.0;
            let merit = font_size - handicap(&lines, &room);
            if font_size >= size::SMALLEST_LABEL && best.as_ref().is_none_or(|it| merit > it.0) {
                let lettering = Lettering {
                    lines: lines.clone(),
                    font_size,
                    room,
                    is_named: true,
                };
                best = Some((merit, lettering));
            }
        }
    }
    best.map(|(_, lettering)| lettering)
}

/// In points of size: one level line reads best.
fn handicap(lines: &[String], room: &Room) -> f32 {
    let slant = room.angle.sin().abs();
    size::SLANT_HANDICAP * slant + (lines.len() - 1) as f32
}

/// The room that the lines take, for each point of the font's size.
fn extent_for_each_point(painter: &Painter, lines: &[String]) -> Vec2 {
    let font = FontId::proportional(size::LARGEST_LABEL);
    let width_of = |line: &String| {
        let galley = painter.layout_no_wrap(line.clone(), font.clone(), Color32::PLACEHOLDER);
        galley.size().x / size::LARGEST_LABEL
    };
    let width = lines.iter().map(width_of).fold(0.0, f32::max);
    Vec2::new(width, lines.len() as f32 * size::LINE_PITCH)
}
