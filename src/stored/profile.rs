//! Machine profiles, as TOML.

use crate::files;
use crate::model::errors::export::ExportError;
use crate::model::{Error, Machine, Result, require};
use std::path::Path;

/// Each name, and its text.
pub(crate) const BUILT_IN: [(&str, &str); 6] = [
    ("laser", include_str!("../../machines/laser.toml")),
    ("plasma", include_str!("../../machines/plasma.toml")),
    ("qtplasmac", include_str!("../../machines/qtplasmac.toml")),
    ("router", include_str!("../../machines/router.toml")),
    ("knife", include_str!("../../machines/knife.toml")),
    ("plotter", include_str!("../../machines/plotter.toml")),
];
const EXTENSIONS: [&str; 5] = ["nc", "ngc", "gcode", "tap", "plt"];
/// In bytes.
const LONGEST: usize = 100_000;

pub(crate) fn built_in_text(name: &str) -> Result<&'static str> {
    let found = BUILT_IN
        .iter()
        .find(|(known, _)| known.eq_ignore_ascii_case(name));
    let unknown = || ExportError::UnknownMachine {
        name: name.into(),
        known: BUILT_IN.map(|(name, _)| name).into(),
    };
    Ok(found.ok_or_else(unknown)?.1)
}

/// A built-in one by its name, or else a file.
pub(crate) fn find(name_or_path: &Path) -> Result<Machine> {
    match built_in_text(&name_or_path.to_string_lossy()) {
        Ok(text) => parse(text, ""),
        Err(unknown) if name_or_path.extension().is_none() && !name_or_path.exists() => {
            Err(unknown)
        }
        Err(_) => open(name_or_path),
    }
}

pub(crate) fn open(path: &Path) -> Result<Machine> {
    let bytes = files::read(path)?;
    let name = path.file_stem().unwrap_or_default().to_string_lossy();
    parse(&files::text::decode(&bytes), &name).map_err(|error| error.within(path.display()))
}

/// `name` is for a profile that gives none.
pub(crate) fn parse(text: &str, name: &str) -> Result<Machine> {
    let damaged = |reason: &str| {
        Error::new(ExportError::BadProfile {
            reason: reason.into(),
        })
    };
    require!(text.len() <= LONGEST, damaged("it is over 100 kB"));
    let at_line = |cause: toml::de::Error| {
        let before = &text.as_bytes()[..cause.span().map_or(0, |span| span.start).min(text.len())];
        let line = 1 + before.iter().filter(|&&byte| byte == b'\n').count();
        damaged(cause.message()).within(format_args!("line {line}"))
    };
    // A newer profile may have keys that this release does not know, so its version is looked at first.
    let keys: toml::Table = toml::from_str(text).map_err(at_line)?;
    let newest = crate::model::machine::PROFILE_VERSION;
    let version = keys.get("version").and_then(toml::Value::as_integer);
    require!(
        version.unwrap_or(0) <= newest.into(),
        ExportError::NewerProfile { newest }
    );
    require!(
        keys.contains_key("tool"),
        damaged("it does not say its `tool`")
    );

    let mut machine: Machine = toml::from_str(text).map_err(at_line)?;
    if machine.name.is_empty() {
        machine.name = name.into();
    }
    let wanted = format!("its extension must be one of {}", EXTENSIONS.join(", "));
    require!(
        EXTENSIONS.contains(&machine.extension.as_str()),
        damaged(&wanted)
    );
    machine.validate()?;
    Ok(machine)
}
