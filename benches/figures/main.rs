//! The benchmarks behind `docs/benchmarks.md`. `cargo bench -- NAME` runs one.
//!
//! The library's modules are compiled in here, so that timing their insides does not make them public.
#![allow(
    dead_code,
    unused_imports,
    reason = "each benchmark uses a small part of the library"
)]

#[path = "../../src/editor/mod.rs"]
mod editor;
#[path = "../../src/formats/mod.rs"]
mod formats;
#[path = "../../src/geometry/mod.rs"]
mod geometry;
#[path = "../../src/model/mod.rs"]
mod model;
#[path = "../../src/solve/mod.rs"]
mod solve;
#[path = "../../src/ui/mod.rs"]
mod ui;

#[cfg(feature = "highs")]
mod dots;
mod import;
mod interaction;
mod pass;
mod raster;
mod region;
mod support;

const BENCHMARKS: &[(&str, fn())] = &[
    ("pass", pass::pass),
    ("combine", region::combine),
    ("region", region::latency),
    ("raster", raster::descents),
    #[cfg(feature = "highs")]
    ("dots", dots::proof),
    ("frame", interaction::frame),
    ("drag", interaction::drag),
    ("import", import::loose_segments),
];

fn main() {
    let chosen: Vec<String> = std::env::args()
        .skip(1)
        .filter(|argument| !argument.starts_with('-'))
        .collect();
    for (name, run) in BENCHMARKS
        .iter()
        .filter(|(name, _)| chosen.is_empty() || chosen.iter().any(|choice| choice == name))
    {
        println!("\n## {name}\n");
        run();
    }
}
