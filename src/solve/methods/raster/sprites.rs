//! Every pose and obstacle in pixels, with no-fit polygons built as they are needed.
//!
//! Copies and equal shapes share a sprite. A pair's no-fit polygon is kept for one order: the other is its mirror image.

use super::corners;
use super::scanlines::Pixels;
use crate::geometry::Point;
use crate::model::lock;
use crate::solve::problem::Problem;
use crate::solve::problem::atlas::Pose;
use rustc_hash::FxHashMap;
use std::sync::{Arc, Mutex, OnceLock};

pub(crate) struct NoFit {
    pub pixels: Pixels,
    /// Where its corners lie along x, and along y. `None` if they are not looked for, and every pixel counts as one.
    pub corners: Option<[Box<[i16]>; 2]>,
}

impl NoFit {
    pub fn new(fixed: &Pixels, moving: &Pixels, detect_corners: bool) -> Self {
        let pixels = fixed.no_fit(moving);
        let corners = detect_corners
            .then(|| corners::detect(&pixels))
            .map(|corners| {
                [0, 1].map(|axis| {
                    corners
                        .iter()
                        .map(|corner| corner[axis] as i16)
                        .collect::<std::collections::BTreeSet<_>>()
                        .into_iter()
                        .collect()
                })
            });
        Self { pixels, corners }
    }
}

/// A sprite at a position, in pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct PixelItem {
    pub sprite: u32,
    pub at: [i32; 2],
    pub size: [i32; 2],
}

struct PixelPose {
    pose: Pose,
    /// How far within its first pixel an obstacle starts.
    phase: Point,
    pixels: OnceLock<Pixels>,
}

pub(crate) struct PixelPoses<'a> {
    pub problem: &'a Problem,
    /// By kind and pose, at the origin.
    pub poses: Vec<Vec<PixelItem>>,
    pub obstacles: Vec<PixelItem>,
    sprites: Vec<PixelPose>,
    detect_corners: bool,
    no_fits: Mutex<FxHashMap<(u32, u32), Arc<NoFit>>>,
}

impl<'a> PixelPoses<'a> {
    pub fn new(problem: &'a Problem, detect_corners: bool) -> Self {
        let (mut sprites, mut known, pitch) =
            (Vec::new(), FxHashMap::default(), problem.resolution);
        let mut stamp = |pose: &Pose, at: Point| {
            let phase = Point::new(at.x.rem_euclid(pitch), at.y.rem_euclid(pitch));
            let sprite = *known
                .entry((pose.base.id, pose.quarters, phase))
                .or_insert_with(|| {
                    sprites.push(PixelPose {
                        pose: pose.clone(),
                        phase,
                        pixels: OnceLock::new(),
                    });
                    sprites.len() as u32 - 1
                });
            let reach = pose.size + phase;
            PixelItem {
                sprite,
                at: [at.x, at.y].map(|value| value.div_euclid(pitch) as i32),
                size: [reach.x, reach.y].map(|value| ((value + pitch - 1) / pitch) as i32),
            }
        };
        let poses = problem
            .kinds
            .iter()
            .map(|kind| {
                kind.poses
                    .iter()
                    .map(|pose| stamp(pose, Point::ZERO))
                    .collect()
            })
            .collect();
        let obstacles = problem
            .board
            .obstacles
            .iter()
            .map(|obstacle| stamp(&obstacle.pose, obstacle.at))
            .collect();
        Self {
            problem,
            poses,
            obstacles,
            sprites,
            detect_corners,
            no_fits: Mutex::default(),
        }
    }

    fn pixels(&self, sprite: u32) -> &Pixels {
        let PixelPose {
            pose,
            phase,
            pixels,
        } = &self.sprites[sprite as usize];
        pixels.get_or_init(|| {
            Pixels::of(
                &pose.shape().mapped(|p| p + *phase),
                self.problem.resolution,
            )
        })
    }

    /// `fixed` must not be greater than `moving`.
    pub fn no_fit(&self, fixed: u32, moving: u32) -> Arc<NoFit> {
        let known = lock(&self.no_fits).get(&(fixed, moving)).cloned();
        known.unwrap_or_else(|| {
            let built = Arc::new(NoFit::new(
                self.pixels(fixed),
                self.pixels(moving),
                self.detect_corners,
            ));
            lock(&self.no_fits)
                .entry((fixed, moving))
                .or_insert(built)
                .clone()
        })
    }
}
