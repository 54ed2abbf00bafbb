//! Imports point one way.

use std::path::{Path, PathBuf};

const MAY_USE: [(&str, &[&str]); 7] = [
    ("geometry", &[]),
    ("model", &["geometry"]),
    ("formats", &["geometry", "model"]),
    ("solve", &["geometry", "model"]),
    ("editor", &["geometry", "model", "formats", "solve"]),
    ("ui", &["geometry", "model", "formats", "solve", "editor"]),
    ("cli", &["geometry", "model", "formats", "solve"]),
];

/// Tests may reach further, to make their inputs.
fn sources(folder: &Path) -> Vec<PathBuf> {
    let paths = folder
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path());
    paths
        .flat_map(|path| {
            if path.is_dir() {
                sources(&path)
            } else {
                vec![path]
            }
        })
        .filter(|path| !path.to_string_lossy().ends_with("tests.rs"))
        .collect()
}

#[test]
fn each_layer_uses_only_those_below_it() {
    for (layer, allowed) in MAY_USE {
        let files = sources(
            &Path::new(env!("CARGO_MANIFEST_DIR"))
                .join("src")
                .join(layer),
        );
        assert!(!files.is_empty());
        for file in files {
            let text = std::fs::read_to_string(&file).unwrap();
            for used in text
                .split("crate::")
                .skip(1)
                .map(|rest| rest.split(|c: char| !c.is_alphanumeric()).next().unwrap())
            {
                assert!(
                    used == layer || allowed.contains(&used),
                    "{} uses crate::{used}",
                    file.display()
                );
            }
            assert!(
                layer == "ui" || !text.contains("egui"),
                "{} uses egui",
                file.display()
            );
        }
    }
}
