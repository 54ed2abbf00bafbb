//! Every change to a document, as a function from one state to the next.

use super::{State, moving, rules};
use crate::geometry::{Point, Pos};
use crate::model::{
    Defect, Job, Layout, Part, Placement, Result, Settings, SolverKind, Stock, StockItemId, ensure,
};
use crate::solve;
use crate::solve::Request;
use crate::stored::project::Preferences;
use std::sync::Arc;

#[derive(Clone, Debug)]
pub(crate) enum Command {
    /// Finds the faults of a document that has just been opened.
    Recheck,
    Select(Vec<usize>),
    /// Chooses a part in the list.
    Pick(usize),
    /// Puts `placements` where they are, in place of those at `replacing`, or as new ones if that is empty.
    Put {
        replacing: Vec<usize>,
        placements: Vec<Placement>,
        sheet_size: usize,
        may_overlap: bool,
    },
    /// Puts a new copy in the leftmost free place.
    Add(usize),
    /// Moves the selection along an axis by this distance, or until it touches.
    Slide(Point, f64),
    /// Moves the one selected part to the free place nearest to this position, at this angle.
    Type(Pos, f64),
    /// To the next allowed angle, counter-clockwise or clockwise.
    TurnStep(bool),
    TurnBy(f64),
    Flip,
    Duplicate,
    Remove,
    /// Takes every part that is not pinned off the stock.
    Clear,
    Pin(bool),
    Group(bool),
    /// Moves the parts at fault to the nearest free places.
    Resolve,
    /// Brings back a layout, with the job that it was made for.
    Restore(Arc<Job>, Arc<Layout>),
    /// Runs the constructive pass at this resolution.
    Construct(Option<f64>),
    SetPart(usize, Part),
    /// Gives every part this one's angles, tilt and mirroring.
    ShareRules(usize),
    SetRotations(crate::model::Rotations),
    AddParts(Job),
    RemovePart(usize),
    Reorder {
        from: usize,
        to: usize,
    },
    SetStock(Stock),
    SetGaps {
        spacing: f64,
        margin: f64,
    },
    SetDefects(StockItemId, Vec<Defect>),
    SetPreferences(Preferences),
}

fn edit_selected(state: State, edit: impl Fn(&mut Placement)) -> State {
    let mut layout = Layout::clone(state.layout());
    state
        .selection
        .iter()
        .for_each(|&i| edit(&mut layout.placements[i]));
    state.with_layout(layout)
}

fn keep_only(state: State, keep: impl Fn(usize, &Placement) -> bool) -> State {
    let placements = state
        .layout()
        .placements
        .iter()
        .enumerate()
        .filter(|(i, p)| keep(*i, p))
        .map(|(_, p)| *p)
        .collect();
    let layout = Layout {
        placements,
        sheet_items: state.layout().sheet_items.clone(),
    };
    State {
        selection: Vec::new(),
        ..state
    }
    .with_layout(layout)
}

fn group(state: State) -> Result<State> {
    let members = state.selected();
    ensure!(members.len() > 1, "select two or more parts to group");
    ensure!(
        members.iter().all(|p| p.sheet == members[0].sheet),
        "a group must lie on one sheet"
    );
    let (group, pinned) = (
        moving::unused_group(state.layout()),
        members.iter().any(|p| p.pinned),
    );
    Ok(edit_selected(state, |p| {
        (p.group, p.pinned) = (Some(group), pinned)
    }))
}

fn construct(mut state: State, resolution: Option<f64>) -> Result<State> {
    state.tools()?;
    state.document.preferences.settings.resolution = resolution;
    let settings = Settings {
        solver: SolverKind::SemiDiscrete,
        iterations: Some(0),
        seconds: None,
        ..state.document.preferences.settings.clone()
    };
    let request = Request {
        start: super::runs::held(state.layout()),
        ..Request::new(state.job().clone(), settings)
    };
    let outcome = solve::nest(&request, &false.into(), &())?;
    state.document.layout = Arc::new(outcome.layout);
    Ok(State {
        selection: Vec::new(),
        faults: Arc::default(),
        ..state
    })
}

impl Command {
    /// On an error nothing has changed.
    pub fn apply(self, mut state: State) -> Result<State> {
        if let Self::Pick(part)
        | Self::Add(part)
        | Self::SetPart(part, _)
        | Self::ShareRules(part)
        | Self::RemovePart(part)
        | Self::Reorder { from: part, .. } = self
        {
            ensure!(
                part < state.job().parts.len(),
                "that part is no longer in the job"
            );
        }
        Ok(match self {
            Self::Recheck => {
                let layout = Layout::clone(state.layout());
                state.with_layout(layout)
            }
            Self::Select(indices) => State {
                selection: state.with_groups(&indices),
                picked: None,
                ..state
            },
            Self::Pick(part) => State {
                picked: Some(state.next_copy(part)),
                selection: Vec::new(),
                ..state
            },
            Self::Put {
                replacing,
                placements,
                sheet_size,
                may_overlap,
            } => moving::put(state, replacing, placements, sheet_size, may_overlap)?,
            Self::Add(part) => moving::add(state, part)?,
            Self::Slide(direction, distance) => moving::slide(state, direction, distance)?,
            Self::Type(position, rotation) => moving::typed(state, position, rotation)?,
            Self::TurnStep(forward) => moving::turn(state, moving::Turn::Step(forward))?,
            Self::TurnBy(degrees) => moving::turn(state, moving::Turn::By(degrees))?,
            Self::Flip => moving::turn(state, moving::Turn::Flip)?,
            Self::Duplicate => moving::duplicate(state)?,
            Self::Resolve => moving::resolve(state)?,
            Self::Remove => {
                let selection = state.selection.clone();
                keep_only(state, |i, _| selection.binary_search(&i).is_err())
            }
            Self::Clear => keep_only(state, |_, p| p.pinned),
            Self::Pin(pinned) => edit_selected(state, |p| p.pinned = pinned),
            Self::Group(true) => group(state)?,
            Self::Group(false) => edit_selected(state, |p| p.group = None),
            Self::Restore(job, layout) => {
                let remark = (job != *state.job())
                    .then(|| "The parts and stock of that run were brought back with it.".into());
                Self::Recheck.apply(State {
                    remark,
                    ..State::of(super::Document {
                        job,
                        layout,
                        ..state.document
                    })
                })?
            }
            Self::Construct(resolution) => construct(state, resolution)?,
            Self::SetPart(index, part) => rules::change(state, |job| job.parts[index] = part)?,
            Self::ShareRules(index) => rules::change(state, |job| {
                let Part {
                    rotations,
                    tilt,
                    mirror,
                    ..
                } = job.parts[index].clone();
                job.parts.iter_mut().for_each(|part| {
                    (part.rotations, part.tilt, part.mirror) = (rotations.clone(), tilt, mirror)
                });
            })?,
            Self::SetRotations(rotations) => rules::change(state, |job| {
                job.parts
                    .iter_mut()
                    .for_each(|part| part.rotations = rotations.clone())
            })?,
            Self::AddParts(more) => rules::change(state, |job| job.merge(more))?,
            Self::RemovePart(part) => rules::renumber(
                &state,
                (0..state.job().parts.len())
                    .filter(|&other| other != part)
                    .collect(),
            ),
            Self::Reorder { from, to } => {
                let mut order: Vec<usize> = (0..state.job().parts.len())
                    .filter(|&part| part != from)
                    .collect();
                order.insert(to.min(order.len()), from);
                state.document.preferences.settings.order = crate::model::Order::Given;
                rules::renumber(&state, order)
            }
            Self::SetStock(stock) => rules::change(state, |job| job.set_stock(stock))?,
            Self::SetGaps { spacing, margin } => {
                rules::change(state, |job| job.set_gaps(spacing, margin))?
            }
            Self::SetDefects(item, defects) => rules::change(state, |job| {
                if let Some(place) = job.stock.place_of(item) {
                    job.stock.items[place].defects = defects;
                }
            })?,
            Self::SetPreferences(preferences) => {
                state.document.preferences = preferences;
                state
            }
        })
    }
}
