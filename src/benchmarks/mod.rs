//! The benchmarks behind `docs/benchmarks.md`. `cargo bench --features bench -- NAME` runs those that match.

#[cfg(feature = "highs")]
mod dots;
mod drag;
mod frame;
mod import;
mod jobs;
mod pass;
mod raster;
mod region;

pub(crate) fn run() {
    divan::main();
}
