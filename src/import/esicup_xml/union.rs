//! Unites components. Arcs go through the Boolean as chords, and are put back afterwards.

use crate::geometry::box_tree::BoxTree;
use crate::geometry::curve::{Arc, Bend, Path, Segment};
use crate::geometry::flatten::polyline;
use crate::geometry::polygon::{Edge, NO_BOUNDS, diagonal, distance_to_segment, signed_area};
use crate::geometry::ring::sides;
use crate::geometry::{Point, Pos, Rect, Shape, boolean};
use crate::model::drawing::Curves;
use crate::model::errors::job_file::JobFileError;
use crate::model::errors::shape::ShapeError;
use crate::model::{Drawing, Grid, Result, Stroke, require};

/// How far a chord may stray from its arc, as a share of the whole piece's diagonal.
const CHORD_TOLERANCE: f64 = 1e-6;
/// How many times finer the grid is than that of stock as wide as the piece.
const FINENESS: f64 = 1e3;
/// In grid steps. Rounding moves an edge no farther off its chord.
const ON_CHORD: i64 = 4;
/// In grid steps. Beyond it, the Boolean's integers could overflow.
const FARTHEST: f64 = 1e17;

/// The solids less the holes. Each has one contour.
pub(super) fn union(solids: &[Drawing], holes: &[Drawing]) -> Result<Curves> {
    let mut flat = Flattener::for_all(solids.iter().chain(holes))?;
    let solids: Vec<Shape> = solids.iter().map(|solid| flat.shape(solid)).collect();
    let holes: Vec<Shape> = holes.iter().map(|hole| flat.shape(hole)).collect();
    let mut pieces = difference(&solids, &holes)?;
    pieces.retain(|piece| !flat.is_sliver(&piece.rings[0]));
    let count = pieces.len();
    require!(count > 0, ShapeError::NoArea);
    require!(count == 1, JobFileError::NotOnePiece { count });
    Ok(flat.curves(&pieces[0]))
}

/// A component that would be lost without trace is an error.
fn difference(solids: &[Shape], holes: &[Shape]) -> Result<Vec<Shape>> {
    let material = boolean::cleaned(&together(solids));
    let void = boolean::cleaned(&together(holes));
    for hole in holes {
        require!(
            !boolean::intersection(hole, &material).rings.is_empty(),
            ShapeError::HoleOutside
        );
    }
    for solid in solids {
        require!(
            !boolean::difference(solid, &void).is_empty(),
            JobFileError::ComponentInHole
        );
    }
    Ok(boolean::difference(&material, &void))
}

fn together(shapes: &[Shape]) -> Shape {
    Shape {
        rings: shapes
            .iter()
            .flat_map(|shape| shape.rings.clone())
            .collect(),
    }
}

/// Puts components on a grid, and remembers the arc that each chord stands for.
struct Flattener {
    grid: Grid,
    tolerance: f64,
    arcs: Vec<Arc>,
    chords: Vec<Chord>,
}

struct Chord {
    ends: Edge,
    /// A place in the list of arcs.
    arc: usize,
}

/// An edge of the result, and the arc that it lies on.
type Side = (Edge, Option<usize>);

impl Flattener {
    fn for_all<'a>(components: impl Iterator<Item = &'a Drawing>) -> Result<Self> {
        let bounds = components.fold(NO_BOUNDS, |all, component| all.union(component.bounds));
        let size = diagonal(bounds);
        let grid = Grid::for_width(size / FINENESS);
        let reach = bounds.origin().to_vec2().hypot() * grid.scale;
        require!(reach < FARTHEST, ShapeError::WildCoordinate);
        Ok(Self {
            grid,
            tolerance: size * CHORD_TOLERANCE,
            arcs: Vec::new(),
            chords: Vec::new(),
        })
    }

    fn shape(&mut self, component: &Drawing) -> Shape {
        let mut ring = Vec::new();
        for segment in component.curves.outer.path.segments() {
            let points = self.points(segment);
            ring.extend(points[1..].iter().map(|point| self.grid.point(*point)));
        }
        Shape { rings: vec![ring] }
    }

    /// From the segment's start to its end.
    fn points(&mut self, segment: Segment) -> Vec<Pos> {
        let Some(arc) = segment.arc() else {
            return vec![segment.from, segment.to];
        };
        let mut path = Path::at(segment.from);
        path.push(segment.bend, segment.to);
        let points = polyline(&path, self.tolerance);
        self.chords.extend(points.windows(2).map(|pair| Chord {
            ends: (pair[0], pair[1]),
            arc: self.arcs.len(),
        }));
        self.arcs.push(arc);
        points
    }

    fn positions(&self, ring: &[Point]) -> Vec<Pos> {
        ring.iter().map(|point| self.grid.pos(*point)).collect()
    }

    /// Slivers are left between the chords of two components that share an arc.
    fn is_sliver(&self, ring: &[Point]) -> bool {
        let ring = self.positions(ring);
        let perimeter: f64 = sides(&ring).map(|(from, to)| from.distance(to)).sum();
        signed_area(&ring).abs() < self.tolerance * perimeter
    }

    fn curves(&self, piece: &Shape) -> Curves {
        let boxes = self.chords.iter().map(|chord| Rect::from(chord.ends));
        let tree = BoxTree::new(boxes);
        let stroke = |ring: &Vec<Point>| Stroke::plain(self.path(ring, &tree));
        let mut curves = Curves::new(stroke(&piece.rings[0]));
        let holes = piece.rings[1..].iter().filter(|ring| !self.is_sliver(ring));
        curves.holes.extend(holes.map(stroke));
        curves
    }

    fn path(&self, ring: &[Point], tree: &BoxTree) -> Path {
        let ring = self.positions(ring);
        let sides: Vec<Side> = sides(&ring)
            .map(|edge| (edge, self.arc_under(edge, tree)))
            .collect();
        let ((start, _), _) = sides[0];
        let mut path = Path::at(start);
        for run in sides.chunk_by(|(_, arc), (_, next)| arc.is_some() && arc == next) {
            let ((_, to), _) = run[run.len() - 1];
            path.push(self.bend(run), to);
        }
        path
    }

    fn arc_under(&self, (from, to): Edge, tree: &BoxTree) -> Option<usize> {
        let slack = self.grid.length(ON_CHORD);
        let near = Rect::from_center_size(from.midpoint(to), (2.0 * slack, 2.0 * slack));
        tree.find(near, |place| {
            let Chord { ends, arc } = self.chords[place];
            let is_on = |point| distance_to_segment(point, ends.0, ends.1) <= slack;
            (is_on(from) && is_on(to)).then_some(arc)
        })
    }

    fn bend(&self, run: &[Side]) -> Bend {
        let (_, Some(arc)) = run[0] else {
            return Bend::Straight;
        };
        let centre = self.arcs[arc].centre;
        let sweep: f64 = run.iter().map(|(edge, _)| angle_at(centre, *edge)).sum();
        Bend::Bulge((sweep / 4.0).tan())
    }
}

fn angle_at(centre: Pos, (from, to): Edge) -> f64 {
    let first = from - centre;
    let second = to - centre;
    first.cross(second).atan2(first.dot(second))
}
