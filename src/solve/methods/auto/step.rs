//! One step out of an overlap: straight out, or to the corner where its edge meets another, which is exact contact.

use super::window::Window;
use crate::geometry::Vec2;

/// An item of some size, stepping about within a window.
pub(super) struct Stepper {
    positions: Window,
    /// The square of half the item's diagonal. A slide that is any longer leads to no real corner.
    longest_slide_squared: f64,
}

impl Stepper {
    #[inline(always)]
    pub fn new(window: Window, size: Vec2) -> Self {
        Self {
            positions: window.positions_for(size),
            longest_slide_squared: size.hypot2() / 4.0,
        }
    }

    /// Where to go from `at`, given the way out of the heaviest overlap there and the way out that led there.
    #[inline(always)]
    pub fn next(&self, at: Vec2, way_out: Vec2, last_way_out: Vec2) -> Vec2 {
        let mut step = self.step_clear_of_both(way_out, last_way_out);
        let target = at + step;
        let stopped_at = self.positions.clamp(target);
        if stopped_at != target {
            let wall = if stopped_at.x != target.x {
                Vec2::new(0.0, 1.0)
            } else {
                Vec2::new(1.0, 0.0)
            };
            step = self.step_along_wall(stopped_at - at, wall, way_out);
        }
        self.positions.snap(at + step)
    }

    /// If the way out leads back into the overlap that the item just left, it slides along that one's edge instead.
    #[inline(always)]
    fn step_clear_of_both(&self, way_out: Vec2, last_way_out: Vec2) -> Vec2 {
        if way_out.dot(last_way_out) < 0.0 {
            let last_edge = last_way_out.turn_90();
            let slide = last_edge * (way_out.hypot2() / way_out.dot(last_edge));
            if self.is_short(slide) {
                return slide;
            }
        }
        way_out
    }

    /// Goes as far as the window's wall, and then along it for the rest of the way out.
    #[inline(always)]
    fn step_along_wall(&self, to_wall: Vec2, wall: Vec2, way_out: Vec2) -> Vec2 {
        let slide = wall * ((way_out - to_wall).dot(way_out) / way_out.dot(wall));
        if self.is_short(slide) {
            to_wall + slide
        } else {
            to_wall
        }
    }

    /// Parallel edges give a slide that is infinite or not a number, and neither is short.
    #[inline(always)]
    fn is_short(&self, slide: Vec2) -> bool {
        slide.hypot2() < self.longest_slide_squared
    }
}
