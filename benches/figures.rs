//! `cargo bench --features bench` runs the benchmarks in `src/benchmarks`.

fn main() {
    offcut::run_benchmarks();
}
