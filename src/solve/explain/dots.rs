//! The dots, those open to the part in hand, and those that it rules out.

use super::diagram::{Diagram, Ink, MOST_MARKS};
use super::scene::Scene;
use crate::geometry::{Point, Pos};
use crate::model::errors::dots::DotsError;
use crate::model::{Layout, Placement, Result, require};
use crate::solve::methods::dots::exclusions::Exclusions;
use crate::solve::methods::dots::layer::Layer;
use crate::solve::methods::dots::mesh::Mesh;
use crate::solve::problem::Problem;
use rustc_hash::FxHashMap;

/// For each dot of the board.
type Inks = FxHashMap<Point, Ink>;

pub(super) fn draw(scene: &Scene, mut problem: Problem) -> Result<Diagram> {
    problem.lay_board(&stock_items(scene.layout));
    let mesh = Mesh::new(&problem, horizon(&problem, scene.layout), &|| false)?;
    let mut inks = plain_inks(&mesh)?;
    let caption = match layer_in_hand(scene, &mesh) {
        Some(layer) => {
            let layer_inks = layer_inks(scene, &problem, layer);
            inks.extend(layer.dots.iter().copied().zip(layer_inks));
            caption_with_part(&inks)
        }
        None => caption_without_part(inks.len()),
    };
    Ok(Diagram {
        dots: marks(scene, &problem, inks),
        caption,
        ..Diagram::default()
    })
}

fn plain_inks(mesh: &Mesh) -> Result<Inks> {
    let dots = mesh.distinct_dots();
    require!(dots.len() <= MOST_MARKS, DotsError::TooManyDots);
    Ok(dots.into_iter().map(|dot| (dot, Ink::Dot)).collect())
}

fn caption_with_part(inks: &Inks) -> String {
    let open = inks.values().filter(|ink| **ink == Ink::Open).count();
    format!(", {} dots, {open} open", inks.len())
}

fn caption_without_part(count: usize) -> String {
    format!(", {count} dots. Select a part to see those open to its box's lower left corner.")
}

fn marks(scene: &Scene, problem: &Problem, inks: Inks) -> Vec<(Ink, Pos)> {
    inks.into_iter()
        .map(|(dot, ink)| (ink, position(scene, problem, dot)))
        .collect()
}

/// What each of the layout's sheets is. An empty layout is shown with one.
fn stock_items(layout: &Layout) -> Vec<usize> {
    let sheets = 0..layout.sheet_count().max(1);
    sheets.map(|sheet| layout.item_of(sheet)).collect()
}

/// As far as the solver's mesh would reach at first, or the layout does.
fn horizon(problem: &Problem, layout: &Layout) -> i64 {
    let atlas = &problem.atlas;
    let used = atlas.grid.steps(layout.length(&atlas.job));
    let guessed = problem.rough_length() as i64;
    guessed.max(used).min(problem.board.limit)
}

/// `None` also if the part in hand lies at an angle that the solver does not try.
fn layer_in_hand<'a>(scene: &Scene, mesh: &'a Mesh) -> Option<&'a Layer> {
    let (placement, _) = scene.subject.as_ref()?;
    let (pose, _) = mesh.problem.atlas.locate(placement);
    let mut layers = mesh.layers.iter();
    layers.find(|layer| mesh.pose(layer).signature() == pose.signature())
}

/// An ink for each of the layer's dots. Those that other parts rule out look like any dot of the mesh.
fn layer_inks(scene: &Scene, problem: &Problem, layer: &Layer) -> Vec<Ink> {
    let mut exclusions = Exclusions::new(problem);
    let mut inks = vec![Ink::Open; layer.dots.len()];
    let mut rule_out = |placement: &Placement, ink: Ink| {
        let (pose, on_sheet) = problem.atlas.locate(placement);
        let at = on_sheet + problem.board.sheets[placement.sheet].shift();
        exclusions.visit(&pose, at, layer, |dot, _| inks[dot] = ink);
    };
    for placement in scene.placements() {
        rule_out(placement, Ink::Dot);
    }
    if let Some(subject) = scene.placed_subject() {
        rule_out(subject, Ink::Excluded);
    }
    inks
}

/// From the board to the diagram.
fn position(scene: &Scene, problem: &Problem, dot: Point) -> Pos {
    let sheet = problem.board.sheet_at(dot.x);
    let on_sheet = dot - problem.board.sheets[sheet].shift();
    scene.frame(sheet) * on_sheet.pos()
}
