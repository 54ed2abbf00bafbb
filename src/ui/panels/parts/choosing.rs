//! Choosing rows: one by a click, more with Ctrl, and a range with Shift.

use crate::editor::Command;
use crate::model::PartId;
use crate::ui::desk::Desk;
use eframe::egui::Modifiers;

/// The part in hand, as its place in the job.
pub(super) fn lead(desk: &Desk) -> Option<usize> {
    Some(desk.editor.state.subject()?.placement.part)
}

/// Several rows are chosen only while one of them is picked.
pub(super) fn drop_if_stale(desk: &mut Desk) {
    let state = &desk.editor.state;
    let picked = state.picked.map(|picked| state.part_id(picked.part));
    let is_held = picked.is_some_and(|id| desk.viewing.chosen_parts.contains(&id));
    if !is_held && !desk.editor.is_busy() {
        desk.viewing.chosen_parts.clear();
    }
}

/// What an edit in this row is for: all the chosen parts, if it is one of them.
pub(super) fn targets(desk: &Desk, part: PartId) -> Vec<PartId> {
    if desk.viewing.chosen_parts.contains(&part) {
        desk.viewing.chosen_parts.clone()
    } else {
        vec![part]
    }
}

/// `rows` are places in the job, and `row` is the one of them that was clicked.
pub(super) fn click(desk: &mut Desk, rows: &[usize], row: usize, modifiers: Modifiers) {
    let state = &desk.editor.state;
    let clicked = state.part_id(rows[row]);
    let lead_row = lead(desk).and_then(|lead| rows.iter().position(|&place| place == lead));
    match lead_row {
        Some(lead) if modifiers.shift => {
            choose(desk, &rows[lead.min(row)..=lead.max(row)]);
            desk.send(Command::Pick(state.part_id(rows[lead])));
        }
        Some(lead) if modifiers.command => {
            let mut chosen = targets(desk, state.part_id(rows[lead]));
            match chosen.iter().position(|&id| id == clicked) {
                Some(place) => _ = chosen.remove(place),
                None => chosen.push(clicked),
            }
            desk.send(Command::Pick(*chosen.last().unwrap_or(&clicked)));
            desk.viewing.chosen_parts = chosen;
        }
        _ => {
            desk.viewing.chosen_parts.clear();
            desk.send(Command::Pick(clicked));
        }
    }
}

pub(super) fn choose_all(desk: &mut Desk, rows: &[usize]) {
    if let Some(&first) = rows.first() {
        choose(desk, rows);
        desk.send(Command::Pick(desk.editor.state.part_id(first)));
    }
}

fn choose(desk: &mut Desk, places: &[usize]) {
    let state = &desk.editor.state;
    desk.viewing.chosen_parts = places.iter().map(|&place| state.part_id(place)).collect();
}
