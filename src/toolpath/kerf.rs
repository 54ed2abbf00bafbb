//! Moves each cut to the scrap side by half the kerf, and leads into it from there.

use crate::export::{ExportOptions, Plan};
use crate::geometry::curve::{Bend, Path, Segment};
use crate::geometry::flatten::{polyline, without_cubics};
use crate::geometry::polygon::IndexedPolygon;
use crate::geometry::{Polygon, Pos};
use crate::model::{Result, ensure};
use cavalier_contours::polyline::{PlineCreation, PlineSource, PlineSourceMut, Polyline};

/// A lead-in is tried at this many of the nearest segments, and then shorter.
const PLACES: usize = 64;
const SHARES: [f64; 4] = [1.0, 0.5, 0.25, 0.125];

pub(crate) struct Cutter<'a> {
    plan: &'a Plan,
    options: &'a ExportOptions,
    /// Every part's edges, which a lead-in must keep clear of.
    parts: IndexedPolygon,
}

/// Material is on the left of a contour, so scrap is on the right.
fn toward_scrap(contour: &Path, distance: f64) -> Vec<Path> {
    let mut source = Polyline::with_capacity(contour.steps.len(), true);
    // The library's tolerances are absolute, so it works near the origin.
    let origin = contour.start.to_vec2();
    for segment in contour.segments() {
        let bulge = if let Bend::Bulge(bulge) = segment.bend {
            bulge
        } else {
            0.0
        };
        // It takes no arc of more than half a turn.
        let halves = [
            (segment.from, (bulge.atan() / 2.0).tan()),
            (segment.middle(), (bulge.atan() / 2.0).tan()),
        ];
        let vertices = if bulge.abs() > 1.0 {
            &halves[..]
        } else {
            &[(segment.from, bulge)]
        };
        vertices
            .iter()
            .for_each(|(p, bulge)| source.add(p.x - origin.x, p.y - origin.y, *bulge));
    }
    let paths = source
        .parallel_offset(-distance)
        .into_iter()
        .filter(|offset| offset.is_closed() && offset.vertex_count() > 1)
        .map(|offset| {
            let mut path = Path::at(Pos::new(offset.at(0).x, offset.at(0).y) + origin);
            offset.iter_segments().for_each(|(from, to)| {
                path.push(Bend::Bulge(from.bulge), Pos::new(to.x, to.y) + origin)
            });
            path
        });
    paths.collect()
}

/// The closed path from the start of one segment, or from its middle.
fn restarted(segments: &[Segment], first: usize, lead_from: Option<Pos>) -> Path {
    let rest = segments[first + 1..].iter().chain(&segments[..first]);
    let (segment, half) = (
        segments[first],
        if let Bend::Bulge(bulge) = segments[first].bend {
            Bend::Bulge((bulge.atan() / 2.0).tan())
        } else {
            Bend::Straight
        },
    );
    let mut path = Path::at(lead_from.unwrap_or(segment.from));
    if lead_from.is_some() {
        path.push(Bend::Straight, segment.middle());
    }
    path.push(
        if lead_from.is_some() {
            half
        } else {
            segment.bend
        },
        segment.to,
    );
    rest.for_each(|segment| path.push(segment.bend, segment.to));
    if lead_from.is_some() {
        path.push(half, segment.middle());
    }
    path
}

impl<'a> Cutter<'a> {
    pub fn new(plan: &'a Plan, options: &'a ExportOptions) -> Self {
        let contours = plan
            .parts
            .iter()
            .filter(|_| options.lead_in > 0.0)
            .flat_map(|part| part.curves.contours());
        Self {
            plan,
            options,
            parts: IndexedPolygon::new(&Polygon {
                rings: contours
                    .map(|contour| polyline(&contour.path, plan.tolerance))
                    .collect(),
            }),
        }
    }

    /// Where to pierce for a lead-in of this length to the segment's middle, if the beam then touches no part.
    fn pierce(&self, segment: &Segment, length: f64) -> Option<Pos> {
        let (middle, outward) = (
            segment.middle(),
            -(segment.to - segment.from).normalize().turn_90(),
        );
        let (pierce, slack) = (middle + outward * length, 2.0 * self.plan.tolerance);
        let clear = self
            .parts
            .approach(
                (middle + outward * (2.0 * slack), pierce),
                (self.options.kerf / 2.0 - slack).max(slack / 2.0),
            )
            .is_none();
        let roomy = self
            .parts
            .approach((pierce, pierce), self.options.kerf / 2.0 + length / 4.0)
            .is_none();
        (length > 4.0 * slack && clear && roomy && self.plan.bounds.contains(pierce))
            .then_some(pierce)
    }

    fn started_near(&self, path: &Path, tool: Pos) -> Path {
        let segments: Vec<Segment> = path.segments().collect();
        let mut order: Vec<usize> = (0..segments.len()).collect();
        order.sort_by(|&a, &b| {
            (segments[a].from - tool)
                .hypot2()
                .total_cmp(&(segments[b].from - tool).hypot2())
        });
        let mut leads = SHARES.iter().flat_map(|share| {
            order
                .iter()
                .take(PLACES)
                .map(move |&index| (index, share * self.options.lead_in))
        });
        let lead =
            leads.find_map(|(index, length)| Some((index, self.pierce(&segments[index], length)?)));
        restarted(
            &segments,
            lead.map_or(order[0], |lead| lead.0),
            lead.map(|lead| lead.1),
        )
    }

    /// The tool's paths for one contour. A hole with a narrow waist may take several.
    pub fn paths(&self, contour: &Path, tool: Pos) -> Result<Vec<Path>> {
        let contour = without_cubics(contour, self.plan.tolerance);
        let mut paths = if self.options.kerf > 0.0 {
            toward_scrap(&contour, self.options.kerf / 2.0)
        } else {
            vec![contour]
        };
        paths.retain(|path| !path.steps.is_empty());
        ensure!(
            !paths.is_empty(),
            "it has a hole narrower than the kerf; make that a mark, or lessen the kerf"
        );
        paths.sort_by(|a, b| a.signed_area().total_cmp(&b.signed_area()));
        Ok(paths
            .iter()
            .map(|path| self.started_near(path, tool))
            .collect())
    }
}
