//! Imports point one way: between the layers, and between files.
//!
//! Test code may use anything, to make its inputs, and is not read.

mod circles;
mod imports;
mod modules;

use imports::{Import, imports};
use modules::{Modules, read_crate};
use std::collections::BTreeSet;

const BASE: [&str; 4] = ["geometry", "model", "files", "stored"];
const STAGES: [&str; 4] = ["import", "toolpath", "solve", "export"];

/// The other layers that one may use. `None` for what sits on top of them all.
fn layers_below(layer: &str) -> Option<Vec<&'static str>> {
    let below: &[&[&str]] = match layer {
        "geometry" => &[],
        "model" => &[&["geometry"]],
        "files" => &[&["geometry", "model"]],
        "stored" => &[&["geometry", "model", "files"]],
        "import" | "toolpath" | "solve" => &[&BASE],
        "export" => &[&BASE, &["toolpath", "solve"]],
        "rack" => &[&BASE, &STAGES],
        "api" => &[&BASE, &STAGES],
        "cli" => &[&BASE, &STAGES, &["rack", "api"]],
        "editor" => &[&BASE, &STAGES, &["rack"]],
        "ui" => &[&BASE, &STAGES, &["editor"]],
        "lib" | "benchmarks" => return None,
        _ => panic!("give src/{layer} a place among the layers"),
    };
    Some(below.concat())
}

/// The folder of `src` that a file lies in, or the name of a file that lies in none.
fn layer_of(file: &str) -> &str {
    file.split(['/', '.']).next().unwrap()
}

fn points_down(import: &Import) -> bool {
    let user = layer_of(&import.from);
    let used = layer_of(&import.to);
    user == used || layers_below(user).is_none_or(|below| below.contains(&used))
}

/// Where a crate whose name starts with `prefix` is used outside its layer.
fn uses_outside(modules: &Modules, prefix: &str, layer: &str) -> BTreeSet<String> {
    let mut uses = BTreeSet::new();
    for module in modules.values() {
        if [layer, "benchmarks"].contains(&layer_of(&module.file)) {
            continue;
        }
        for path in &module.mentions {
            if path[0].starts_with(prefix) {
                uses.insert(format!("{} uses {}", module.file, path.join("::")));
            }
        }
    }
    uses
}

#[track_caller]
fn assert_none(breaches: impl IntoIterator<Item = impl ToString>) {
    let lines: Vec<String> = breaches.into_iter().map(|it| it.to_string()).collect();
    assert!(lines.is_empty(), "\n{}\n", lines.join("\n"));
}

#[test]
fn each_layer_uses_only_those_below_it() {
    let imports = imports(&read_crate());
    assert_none(imports.iter().filter(|import| !points_down(import)));
}

#[test]
fn only_the_window_knows_egui() {
    let modules = read_crate();
    assert_none(uses_outside(&modules, "egui", "ui"));
    assert_none(uses_outside(&modules, "eframe", "ui"));
}

#[test]
fn only_the_command_line_knows_clap() {
    assert_none(uses_outside(&read_crate(), "clap", "cli"));
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    assert_none(circles::find(&imports(&read_crate())));
}

/// The other tests would pass if nothing were read, so this one shows that a hidden circle is found.
#[test]
fn a_circle_is_found_through_re_exports_and_macros() {
    let modules = modules::read(&|file| {
        let text = match file {
            "lib.rs" => "mod a; mod b; #[cfg(test)] mod tests;",
            "a/mod.rs" => "mod inner; pub use inner::*;",
            "a/inner.rs" => "use crate::b; pub fn f() { assert!(b::g()); }",
            "b.rs" => "use super::a::{f as h}; pub fn g() {} #[cfg(test)] use crate::g;",
            _ => return None,
        };
        Some(text.to_owned())
    });
    let imports = imports(&modules);
    let circles = circles::find(&imports);
    assert_eq!(circles.len(), 1);
    assert_eq!(
        circles[0].to_string(),
        "a circle:\n  a/inner.rs uses b.rs (g)\n  b.rs uses a/inner.rs (f)"
    );
}
