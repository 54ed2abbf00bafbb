//! One item's move. It steps out of its overlaps; if that helps little, it ranks some random places roughly, and steps
//! on from the best two.
//!
//! All of a move is inlined into one function, so that it can be compiled a second time for AVX2.

use super::boxes::Extent;
use super::pose::FieldPose;
use super::sampler::{Freedom, Reach, Sampler};
use super::step::Stepper;
use super::strip::{Among, CROWD, Strip, Verdict};
use super::symmetry::twin_of;
use super::window::{Place, Window, whole};
use crate::geometry::{Point, Vec2};
use crate::solve::problem::Item;
use fastrand::Rng;

/// Places tried anywhere, and near to where the item is.
const FAR_SAMPLES: usize = 12;
const NEAR_SAMPLES: usize = 4;
const SAMPLES: usize = FAR_SAMPLES + NEAR_SAMPLES;
const REFINING_STEPS: usize = 3;
/// An item that can step to this share of its cost looks no further.
const EASED: f32 = 0.35;
/// The best sample, and the second best, is not worth refining if it costs this many times the best place so far.
const HOPELESS: [f32; 2] = [4.0, 2.0];

/// Moves an item to a place that costs it less, if it finds one.
pub(super) fn relocate(strip: &mut Strip, index: usize, freedom: Freedom, rng: &mut Rng) {
    #[cfg(target_arch = "x86_64")]
    if std::arch::is_x86_feature_detected!("avx2") {
        // SAFETY: the processor has AVX2.
        return unsafe { relocate_with_avx2(strip, index, freedom, rng) };
    }
    search_and_move(strip, index, freedom, rng);
}

/// The same arithmetic in wider instructions, so the same result.
#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
fn relocate_with_avx2(strip: &mut Strip, index: usize, freedom: Freedom, rng: &mut Rng) {
    search_and_move(strip, index, freedom, rng);
}

#[inline(always)]
fn search_and_move(strip: &mut Strip, index: usize, freedom: Freedom, rng: &mut Rng) {
    let mut search = Move::begin(strip, index);
    search.refine(search.here);
    if search.best.verdict.cost > EASED * search.here.verdict.cost {
        let samples = search.draw_samples(freedom, rng);
        for (ranked, hopeless) in search.best_two(&samples).into_iter().zip(HOPELESS) {
            if ranked.cost() < hopeless * search.best.verdict.cost
                && let Some(place) = samples[ranked.number()]
            {
                let candidate = search.visit(place);
                search.refine(candidate);
            }
        }
    }
    search.finish();
}

#[derive(Clone, Copy)]
struct Candidate {
    place: Place,
    verdict: Verdict,
}

/// An item that is lifted off the strip, in search of a place.
struct Move<'s, 'a> {
    strip: &'s mut Strip<'a>,
    index: usize,
    kind: usize,
    poses: &'a [FieldPose],
    window: Window,
    among: Among,
    here: Candidate,
    best: Candidate,
}

impl<'s, 'a> Move<'s, 'a> {
    #[inline(always)]
    fn begin(strip: &'s mut Strip<'a>, index: usize) -> Self {
        let item = strip.items[index];
        let poses = &strip.depths.outlines.poses[item.kind];
        strip.links.focus(index);
        strip.lift(index);
        let (window, among) = open_window(strip, item.at.x as f64, poses[item.pose].size);
        let here = Candidate {
            place: Place {
                pose: item.pose,
                at: item.at.pos().to_vec2(),
            },
            verdict: strip.known_verdict(index),
        };
        Self {
            strip,
            index,
            kind: item.kind,
            poses,
            window,
            among,
            here,
            best: here,
        }
    }

    /// Weighs a place, and keeps it if it is the best.
    #[inline(always)]
    fn visit(&mut self, place: Place) -> Candidate {
        self.strip.put_twin(self.index, self.item_at(place));
        let verdict = self
            .strip
            .weigh(&self.poses[place.pose], place.at, self.among);
        let candidate = Candidate { place, verdict };
        if verdict.cost < self.best.verdict.cost {
            self.best = candidate;
            self.strip.mark_best();
        }
        candidate
    }

    /// Steps out of one overlap after another, and visits each place on the way.
    #[inline(always)]
    fn refine(&mut self, start: Candidate) {
        let pose = start.place.pose;
        let stepper = Stepper::new(self.window, self.poses[pose].size);
        let mut current = start;
        let mut last_way_out = Vec2::ZERO;
        for _ in 0..REFINING_STEPS {
            if self.best.verdict.cost == 0.0 {
                return;
            }
            let at = stepper.next(current.place.at, current.verdict.way_out, last_way_out);
            if at == current.place.at {
                return;
            }
            last_way_out = current.verdict.way_out;
            current = self.visit(Place { pose, at });
        }
    }

    #[inline(always)]
    fn draw_samples(&self, freedom: Freedom, rng: &mut Rng) -> [Option<Place>; SAMPLES] {
        let sampler = self.sampler(freedom);
        let mut samples = [None; SAMPLES];
        let (far, near) = samples.split_at_mut(FAR_SAMPLES);
        if freedom == Freedom::Roaming {
            for sample in far {
                *sample = sampler.sample(Reach::Far, rng);
            }
        }
        for sample in near {
            *sample = sampler.sample(Reach::Near, rng);
        }
        samples
    }

    #[inline(always)]
    fn sampler(&self, freedom: Freedom) -> Sampler<'a> {
        let outlines = self.strip.depths.outlines;
        Sampler {
            poses: self.poses,
            adjacent: &outlines.adjacent[self.kind],
            major: &outlines.problem.kinds[self.kind].major,
            here: self.here.place,
            window: self.window,
            freedom,
        }
    }

    /// The samples of least rough cost.
    #[inline(always)]
    fn best_two(&mut self, samples: &[Option<Place>; SAMPLES]) -> [Ranked; 2] {
        if self.strip.symmetry.is_some() {
            // The twin would not stay where it is.
            self.strip.lift(twin_of(self.index));
        }
        let mut first = Ranked::LAST;
        let mut second = Ranked::LAST;
        for (number, sample) in samples.iter().enumerate() {
            if let Some(Place { pose, at }) = *sample {
                let cost = self.strip.rough_cost(&self.poses[pose], at, self.among);
                let ranked = Ranked::new(cost, number);
                second = second.lesser(ranked.greater(first));
                first = first.lesser(ranked);
            }
        }
        [first, second]
    }

    #[inline(always)]
    fn item_at(&self, Place { pose, at }: Place) -> Item {
        Item {
            kind: self.kind,
            pose,
            at: Point::new(at.x as i64, at.y as i64),
        }
    }

    /// Puts the item down in the best place, which may be where it was.
    #[inline(always)]
    fn finish(self) {
        let item = self.item_at(self.best.place);
        self.strip.put(self.index, item);
        self.strip.put_twin(self.index, item);
        if self.best.verdict.cost < self.here.verdict.cost {
            self.strip.link_as_at_best(self.index);
        }
    }
}

/// Where an item of this size at `x` may go, and which items it can meet there: the whole strip, unless it is crowded.
#[inline(always)]
fn open_window(strip: &mut Strip, x: f64, size: Vec2) -> (Window, Among) {
    if !strip.is_crowded() {
        let whole_strip = Window {
            low: Vec2::ZERO,
            high: strip.size,
        };
        return (whole_strip, Among::All);
    }
    let stretch = stretch_around(strip, x, size);
    strip.gather_nearby(Extent::new(stretch.low, stretch.size()));
    (stretch, Among::Nearby)
}

/// To either side it reaches past a quarter of a crowd, and at least far enough for the item to turn.
fn stretch_around(strip: &Strip, x: f64, size: Vec2) -> Window {
    let crowd_length = strip.size.x * CROWD as f64 / strip.items.len() as f64;
    let reach = whole((crowd_length / 4.0).max(size.x + size.y));
    Window {
        low: Vec2::new((x - reach).max(0.0), 0.0),
        high: Vec2::new((x + size.x + reach).min(strip.size.x), strip.size.y),
    }
}

/// A cost above a sample's number, in one word, so that the least is found with no branch.
#[derive(Clone, Copy)]
struct Ranked(u64);

impl Ranked {
    /// Its cost is not a number, and so is less than nothing else.
    const LAST: Self = Self(u64::MAX);

    #[inline(always)]
    fn new(cost: f32, number: usize) -> Self {
        Self(u64::from(cost.to_bits()) << 32 | number as u64)
    }

    #[inline(always)]
    fn lesser(self, other: Self) -> Self {
        Self(self.0.min(other.0))
    }

    #[inline(always)]
    fn greater(self, other: Self) -> Self {
        Self(self.0.max(other.0))
    }

    #[inline(always)]
    fn cost(self) -> f32 {
        f32::from_bits((self.0 >> 32) as u32)
    }

    #[inline(always)]
    fn number(self) -> usize {
        self.0 as u32 as usize
    }
}
