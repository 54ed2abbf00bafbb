//! Filling an area with copies of the selection.
//!
//! The area becomes the one sheet of a job of its own, with all that is in the way as defects. `auto` then finds the
//! pattern. Several parts are repeated as one, by their hull.

use super::command::{Array, Overlap};
use super::moves::with_quantities_for;
use super::put::Move;
use super::remark::Remark;
use super::state::{State, share_a_sheet};
use super::table::Slot;
use crate::geometry::curve::Path;
use crate::geometry::{Affine, Point, Pos, Rect, Vec2, convex};
use crate::model::drawing::Curves;
use crate::model::errors::edit::EditError;
use crate::model::job::MAX_COPIES;
use crate::model::{
    Defect, Drawing, Job, Layout, Part, Placement, Result, Rotations, Settings, SheetSize, Stock,
    Stroke, require,
};
use crate::solve::{self, Request};
use std::sync::Arc;

const SECONDS: f64 = 1.5;
const QUARTER_TURNS: [f64; 4] = [0.0, 90.0, 180.0, 270.0];

/// Selected copies within the area give way to the pattern. Quantities rise if they must.
pub(super) fn fill(state: State, array: Array) -> Result<State> {
    let members = state.selected();
    require!(!members.is_empty(), EditError::NothingSelected);
    require!(
        members.iter().all(|it| !it.on_fold),
        EditError::NoRoomForArray
    );
    require!(share_a_sheet(&members), EditError::DuplicateAcrossSheets);
    let item = state.job().stock.place_of(array.item);
    let item = item.ok_or(EditError::LayoutChanged)?;
    let slot = array.slot;
    let area = array.area.intersect(usable(state.job(), &slot));
    require!(area.area() > 0.0, EditError::NoRoomForArray);

    let rest = without_selection_in(&state, slot.sheet, area);
    let cell = Cell::of(state.job(), &members)?;
    let (job, origin) = job_for(state.job(), &rest, &slot, area, &cell)?;
    let mut copies = Vec::new();
    for place in nest(job)?.placements {
        copies.extend(cell.copies_at(&place, origin, slot.sheet));
    }
    require!(!copies.is_empty(), EditError::NoRoomForArray);

    let count = copies.len();
    let mut state = state;
    state.selection.clear();
    let state = with_quantities_for(state.with_layout(rest), &copies)?;
    let filling = Move {
        replacing: Vec::new(),
        placements: copies,
        item,
        overlap: Overlap::Refused,
    };
    let mut state = filling.make(state)?;
    state.remark = Some(Remark::Arrayed { copies: count });
    Ok(state)
}

fn usable(job: &Job, slot: &Slot) -> Rect {
    let mut bounds = slot.bounds.inflate(-job.margin, -job.margin);
    if job.stock.is_open_roll() {
        bounds.x1 = f64::INFINITY;
    }
    bounds
}

fn without_selection_in(state: &State, sheet: usize, area: Rect) -> Layout {
    let mut layout = Layout::clone(state.layout());
    layout.placements.clear();
    for (index, copy) in state.layout().placements.iter().enumerate() {
        let is_in_area = copy.sheet == sheet && copy.bounds(state.job()).overlaps(area);
        if !(state.is_selected(index) && is_in_area && !copy.pinned) {
            layout.placements.push(*copy);
        }
    }
    layout
}

/// What is repeated.
struct Cell {
    part: Part,
    /// In the part's coordinates.
    members: Vec<Placement>,
}

impl Cell {
    fn of(job: &Job, selected: &[Placement]) -> Result<Self> {
        let loose = |copy: &Placement| Placement {
            pinned: false,
            group: None,
            garment: None,
            ..*copy
        };
        let members: Vec<Placement> = selected.iter().map(loose).collect();
        match members[..] {
            [only] => Self::of_one(job, only),
            _ => Self::of_several(job, members),
        }
    }

    /// It keeps its hand, and turns as its rules allow.
    fn of_one(job: &Job, copy: Placement) -> Result<Self> {
        let upright = Placement {
            rotation: 0.0,
            ..copy.at(Pos::ZERO)
        };
        let own = &job.parts[copy.part];
        let drawing = placed_drawing(&own.drawing, upright.transform())?;
        Ok(Self {
            part: Part {
                tilt: own.tilt,
                buffer: own.buffer,
                ..Part::new("", drawing, 0, job.rotations_of(copy.part).into_owned())
            },
            members: vec![upright],
        })
    }

    fn of_several(job: &Job, members: Vec<Placement>) -> Result<Self> {
        let grid = job.grid();
        let mut corners = Vec::new();
        for member in &members {
            let outline = &job.parts[member.part].drawing.outline;
            let placed = outline.transformed(member.transform());
            corners.extend(placed.points().map(|corner| grid.point(corner)));
        }
        let hull = convex::hull(corners.into_iter()).into_iter();
        let ring: Vec<Pos> = hull.map(|corner: Point| grid.pos(corner)).collect();
        let all_allow = |turn: &f64| {
            let allows = |it: &Placement| {
                job.allows(&Placement {
                    rotation: it.rotation + turn,
                    ..*it
                })
            };
            members.iter().all(allows)
        };
        let turns: Vec<f64> = QUARTER_TURNS.into_iter().filter(all_allow).collect();
        require!(!turns.is_empty(), EditError::UnresolvedFaults);
        let drawing = Drawing::of_rings(&[ring])?;
        Ok(Self {
            part: Part::new("", drawing, 0, Rotations::Listed(turns)),
            members,
        })
    }

    fn copies_at(&self, place: &Placement, origin: Vec2, sheet: usize) -> Vec<Placement> {
        let placed = |member: &Placement| {
            let turned = member.turned(place.rotation, false, Pos::ZERO);
            let position = turned.pos() + place.pos().to_vec2() + origin;
            Placement {
                sheet,
                ..turned.at(position)
            }
        };
        self.members.iter().map(placed).collect()
    }
}

/// The job, and where its sheet's origin lies on the real one.
fn job_for(job: &Job, rest: &Layout, slot: &Slot, area: Rect, cell: &Cell) -> Result<(Job, Vec2)> {
    // Defects are kept clear of by the margin, so that must serve as the spacing too.
    let margin = job.spacing.max(job.margin);
    let sheet = area.inflate(margin, margin);
    let origin = sheet.origin().to_vec2();
    let mut stock = Stock::sheets([SheetSize {
        length: sheet.width(),
        width: sheet.height(),
        count: Some(1),
    }]);
    for drawing in obstacles(job, rest, slot, sheet)? {
        stock.items[0].defects.push(Defect {
            ordinal: None,
            drawing: Arc::new(placed_drawing(&drawing, Affine::translate(-origin))?),
        });
    }
    let room_in_job = MAX_COPIES.saturating_sub(job.copies()) / cell.members.len();
    let by_area = (area.area() / cell.part.drawing.area) as usize;
    let part = Part {
        quantity: by_area.min(room_in_job),
        ..cell.part.clone()
    };
    require!(part.quantity > 0, EditError::NoRoomForArray);
    let job = Job {
        parts: vec![part],
        stock,
        margin,
        spacing: job.spacing,
        ..Job::default()
    };
    Ok((job, origin))
}

/// On the real sheet.
fn obstacles(job: &Job, rest: &Layout, slot: &Slot, reach: Rect) -> Result<Vec<Drawing>> {
    let mut drawings = Vec::new();
    for copy in rest.on(slot.sheet) {
        if copy.bounds(job).overlaps(reach) {
            let drawing = copy.drawing(job);
            drawings.push(placed_drawing(drawing, copy.transform())?);
        }
    }
    let defects = job.stock.defects_on(slot.stock_sheet);
    drawings.extend(defects.map(|defect| Drawing::clone(&defect.drawing)));
    if let Some(sheet) = job.stock.outline_of(slot.item) {
        let border = sheet.bounds.height();
        let frame = Path::rectangle(sheet.bounds.inflate(border, border));
        let mut surround = Curves::new(Stroke::plain(frame));
        surround.holes.push(sheet.curves.outer.clone());
        drawings.push(Drawing::new(surround)?);
        for hole in &sheet.curves.holes {
            drawings.push(Drawing::new(Curves::new(hole.clone()))?);
        }
    }
    Ok(drawings)
}

/// Of its outline alone, so that it is the very shape that the check will see.
fn placed_drawing(drawing: &Drawing, transform: Affine) -> Result<Drawing> {
    let outline = drawing.outline.transformed(transform);
    let ring = |ring: &Vec<Pos>| Stroke::plain(Path::ring(ring));
    let mut curves = Curves::new(ring(&outline.rings[0]));
    curves.holes.extend(outline.rings[1..].iter().map(ring));
    Drawing::new(curves)
}

fn nest(job: Job) -> Result<Layout> {
    let settings = Settings {
        seconds: Some(SECONDS),
        ..Settings::default()
    };
    let request = Request::new(Arc::new(job), settings);
    Ok(solve::nest(&request, &false.into(), &())?.layout)
}
