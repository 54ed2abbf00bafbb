//! The dots, those open to a part, and those that a placed part excludes, for display.

use crate::geometry::Point;
use crate::model::{Result, ensure};
use crate::solve::explain::{Diagram, Ink, MOST_MARKS, Scene};
use crate::solve::methods::dots::exclusions::Exclusions;
use crate::solve::methods::dots::mesh::Mesh;
use crate::solve::problem::Problem;
use rustc_hash::FxHashMap;

pub(crate) fn dots(scene: &Scene, mut problem: Problem) -> Result<Diagram> {
    let (job, layout) = (problem.atlas.job.clone(), scene.layout);
    problem.lay_board(
        &(0..layout.sheet_count().max(1))
            .map(|sheet| layout.item_of(sheet))
            .collect::<Vec<_>>(),
    );
    let (atlas, board) = (&problem.atlas, &problem.board);
    let horizon = (problem.rough_length() as i64)
        .max(atlas.grid.steps(layout.length(&job)))
        .min(board.limit);
    let mesh = Mesh::new(&problem, horizon, &|| false)?;
    let mut inks: FxHashMap<Point, Ink> = mesh
        .distinct_dots()
        .into_iter()
        .map(|dot| (dot, Ink::Dot))
        .collect();
    ensure!(
        inks.len() <= MOST_MARKS,
        "there are too many dots to draw; choose a coarser resolution"
    );
    let mut caption = format!(
        ", {} dots. Select a part to see those open to its box's lower left corner.",
        inks.len()
    );

    let signature = scene
        .subject
        .map(|(part, _)| atlas.locate(&part).0.signature());
    if let Some((layer, (subject, placed))) = mesh
        .layers
        .iter()
        .find(|layer| Some(mesh.pose(layer).signature()) == signature)
        .zip(scene.subject)
    {
        let (mut exclusions, mut marks) =
            (Exclusions::new(&problem), vec![Ink::Open; layer.dots.len()]);
        let others = layout
            .placements
            .iter()
            .take(scene.shown)
            .filter(|placement| !placed || **placement != subject)
            .map(|placement| (placement, Ink::Dot));
        for (placement, ink) in others.chain(placed.then_some((&subject, Ink::Excluded))) {
            let (pose, at) = atlas.locate(placement);
            exclusions.visit(
                &pose,
                at + board.sheets[placement.sheet].shift(),
                layer,
                |dot, _| marks[dot] = ink,
            );
        }
        caption = format!(
            ", {} dots, {} open",
            inks.len(),
            marks.iter().filter(|ink| **ink == Ink::Open).count()
        );
        inks.extend(layer.dots.iter().copied().zip(marks));
    }
    let shown = inks.into_iter().map(|(dot, ink)| {
        (
            ink,
            scene.frame(board.sheet_at(dot.x))
                * (dot - board.sheets[board.sheet_at(dot.x)].shift()).pos(),
        )
    });
    Ok(Diagram {
        dots: shown.collect(),
        caption,
        ..Diagram::default()
    })
}
