use super::{Method, Scene, diagram};
use crate::model::errors::Cause;
use crate::model::errors::dots::DotsError;
use crate::model::random::{job_of, rectangle};
use crate::model::{Layout, Placement, Settings};
use crate::solve::problem::atlas::Atlas;

#[test]
fn a_part_too_long_for_the_stock_and_for_spans_is_not_drawn_in_pixels() {
    let parts = vec![(rectangle(700.0, 11.0), 1), (rectangle(3.0, 3.0), 1)];
    let scene = Scene {
        atlas: &Atlas::new(job_of(10.0, parts).into()),
        layout: &Layout::of(vec![Placement::default()]),
        shown: 1,
        offsets: &[],
        subject: None,
        alone: false,
    };
    let refusal = diagram(Method::Pixels, &scene, &Settings::default()).err();
    let cause = Cause::Dots(DotsError::TooManyPixels);
    assert_eq!(refusal.unwrap().cause(), &cause);
}
