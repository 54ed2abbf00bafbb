//! The names of each material's files.

use crate::files;
use crate::model::Material;
use std::path::{Path, PathBuf};

/// In bytes, which leaves room for the rest of a file's name.
const LONGEST: usize = 80;
/// For parts that have no material, beside others that do.
const UNNAMED: &str = "other";

/// `cut.dxf` for one material, and `cut-MATERIAL.dxf` for each of several.
pub(crate) fn material_paths(materials: &[&Material], path: &Path) -> Vec<PathBuf> {
    if materials.len() == 1 {
        return vec![path.into()];
    }
    let stem = path.file_stem().unwrap_or_default().display();
    let extension = files::extension(path);
    let names = distinct(materials.iter().map(|material| safe(&material.name)));
    let beside = |name: String| path.with_file_name(format!("{stem}-{name}.{extension}"));
    names.into_iter().map(beside).collect()
}

/// Letters, digits, dots and dashes. Whatever lies between those becomes one `_`.
pub(crate) fn safe(name: &str) -> String {
    let words = name.split(|letter: char| !(letter.is_alphanumeric() || ".-".contains(letter)));
    let words = words.map(|word| word.trim_matches('.'));
    let mut safe = words
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join("_");
    safe.truncate(safe.floor_char_boundary(LONGEST));
    if safe.is_empty() {
        UNNAMED.into()
    } else {
        safe
    }
}

/// No two are equal in any case, and none is another with a sheet's number.
fn distinct(names: impl Iterator<Item = String>) -> Vec<String> {
    let mut taken: Vec<String> = Vec::new();
    for name in names {
        let plain = name.replace('-', "_");
        let numbered = (2..).map(|number| format!("{plain}_{number}"));
        let mut candidates = std::iter::once(name.clone()).chain(numbered);
        let is_free = |candidate: &String| !taken.iter().any(|other| could_meet(candidate, other));
        let free = candidates.find(is_free);
        taken.extend(free);
    }
    taken
}

fn could_meet(first: &str, second: &str) -> bool {
    let first = first.to_lowercase();
    let second = second.to_lowercase();
    let is_sheet_of = |long: &str, short: &str| {
        let rest = long
            .strip_prefix(short)
            .and_then(|rest| rest.strip_prefix('-'));
        rest.is_some_and(|rest| {
            rest.chars()
                .all(|it| it.is_ascii_digit() || "-x".contains(it))
        })
    };
    first == second || is_sheet_of(&first, &second) || is_sheet_of(&second, &first)
}

#[cfg(test)]
mod tests {
    use super::{distinct, safe};

    #[test]
    fn a_materials_name_stays_in_its_folder_and_shares_no_file() {
        let names = [
            "Steel 1.5 mm",
            "../../etc",
            "a/b",
            "A:B",
            "a_b-1",
            "",
            "Сталь",
            "oak-2",
            "oak",
        ];
        let expected = [
            "Steel_1.5_mm",
            "etc",
            "a_b",
            "A_B_2",
            "a_b_1_2",
            "other",
            "Сталь",
            "oak-2",
            "oak_2",
        ];
        assert_eq!(distinct(names.into_iter().map(safe)), expected);
    }
}
