//! A path of lines and arcs, addressed by the distance along it.

use super::path::Path;
use super::segment::{Bend, Segment};
use crate::geometry::polygon::nearest_on_segment;
use crate::geometry::{Pos, Vec2};

/// A stretch shorter than this is only rounding.
const SLIVER: f64 = 1e-7;

/// Béziers count as their chords here.
impl Segment {
    /// In radians, counter-clockwise.
    pub fn sweep(&self) -> f64 {
        match self.bend {
            Bend::Bulge(bulge) => 4.0 * bulge.atan(),
            _ => 0.0,
        }
    }

    /// Worked out from the chord, as a flat arc's centre is too far away to be of use.
    pub fn at(&self, share: f64) -> Pos {
        let half = self.sweep() / 2.0;
        if half == 0.0 || share <= 0.0 || share >= 1.0 {
            return if share >= 1.0 {
                self.to
            } else {
                self.from.lerp(self.to, share)
            };
        }
        let chord = self.to - self.from;
        let length = chord.hypot() * (half * share).sin() / half.sin();
        self.from + Vec2::from_angle(chord.atan2() + half * (share - 1.0)) * length
    }

    /// Of unit length.
    pub fn heading(&self, share: f64) -> Vec2 {
        let chord = self.to - self.from;
        match self.bend {
            Bend::Bulge(_) => Vec2::from_angle(chord.atan2() + self.sweep() * (share - 0.5)),
            _ => chord.normalize(),
        }
    }

    pub fn between(&self, from: f64, to: f64) -> Self {
        let bend = match self.bend {
            Bend::Bulge(_) if to - from < 1.0 => {
                Bend::Bulge((self.sweep() * (to - from) / 4.0).tan())
            }
            bend => bend,
        };
        Self {
            from: self.at(from),
            to: self.at(to),
            bend,
        }
    }

    /// The share of the way at which it is nearest to a point.
    fn nearest(&self, point: Pos) -> f64 {
        let Some(arc) = self.arc() else {
            let foot = nearest_on_segment(point, self.from, self.to);
            return foot.distance(self.from) / self.from.distance(self.to);
        };
        let share = arc.share_at((point - arc.centre).atan2());
        if share <= 1.0 {
            return share;
        }
        f64::from(point.distance(self.to) < point.distance(self.from))
    }
}

/// It has at least one segment. On a closed path, distances go on round and round.
#[derive(Clone, Debug)]
pub(crate) struct Measured {
    pub segments: Vec<Segment>,
    /// The distance at which each segment starts, and then the whole length.
    pub starts: Vec<f64>,
    pub is_closed: bool,
}

impl Measured {
    pub fn of(path: &Path) -> Self {
        let segments: Vec<Segment> = path.segments().collect();
        let mut starts = Vec::with_capacity(segments.len() + 1);
        let mut reached = 0.0;
        for segment in &segments {
            starts.push(reached);
            reached += segment.length();
        }
        starts.push(reached);
        let is_closed = path.is_closed();
        Self {
            segments,
            starts,
            is_closed,
        }
    }

    pub fn length(&self) -> f64 {
        self.starts[self.segments.len()]
    }

    /// The distance at which a segment is this share done.
    pub fn distance_at(&self, segment: usize, share: f64) -> f64 {
        self.starts[segment] + share * (self.starts[segment + 1] - self.starts[segment])
    }

    /// The segment, and the share of it.
    fn locate(&self, distance: f64) -> (usize, f64) {
        let distance = match self.is_closed {
            true => distance.rem_euclid(self.length()),
            false => distance.clamp(0.0, self.length()),
        };
        let after = self.starts.partition_point(|&start| start <= distance);
        let segment = after.clamp(1, self.segments.len()) - 1;
        let length = self.starts[segment + 1] - self.starts[segment];
        (
            segment,
            (distance - self.starts[segment]) / length.max(f64::MIN_POSITIVE),
        )
    }

    pub fn point(&self, distance: f64) -> Pos {
        let (segment, share) = self.locate(distance);
        self.segments[segment].at(share)
    }

    pub fn heading(&self, distance: f64) -> Vec2 {
        let (segment, share) = self.locate(distance);
        self.segments[segment].heading(share)
    }

    /// How far on `to` is from `from`, going forward round a closed path.
    pub fn ahead(&self, from: f64, to: f64) -> f64 {
        (to - from).rem_euclid(self.length())
    }

    pub fn nearest(&self, point: Pos) -> f64 {
        let candidates = self.segments.iter().enumerate().map(|(index, segment)| {
            let share = segment.nearest(point);
            (
                segment.at(share).distance(point),
                self.distance_at(index, share),
            )
        });
        candidates
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .map_or(0.0, |(_, along)| along)
    }

    /// From one distance forward to another.
    pub fn stretch(&self, from: f64, to: f64) -> Path {
        let (mut index, mut share) = self.locate(from);
        let mut path = Path::at(self.segments[index].at(share));
        let mut left = to - from;
        while left > SLIVER && index < self.segments.len() {
            let length = self.starts[index + 1] - self.starts[index];
            let on_this = length * (1.0 - share);
            let end = if left > on_this - SLIVER {
                1.0
            } else {
                share + left / length
            };
            if on_this > SLIVER {
                let piece = self.segments[index].between(share, end);
                path.push(piece.bend, piece.to);
            }
            left -= on_this;
            share = 0.0;
            index += 1;
            if self.is_closed {
                index %= self.segments.len();
            }
        }
        if self.is_closed && (to - from - self.length()).abs() <= SLIVER {
            path.set_end(path.start);
        }
        path
    }
}
