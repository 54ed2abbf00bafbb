//! The benchmarks behind `docs/benchmarks.md`. `cargo bench -- NAME` runs one.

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

pub(crate) fn run() {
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
