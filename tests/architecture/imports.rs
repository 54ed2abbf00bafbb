//! Follows each path, through re-exports, to the file that defines what it names.

use crate::modules::{Modules, Path, child};
use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

/// A longer chain of `use` items is taken to be one that names itself, as `use dxf;` does.
const MAX_HOPS: usize = 8;

/// All that one file takes from another.
pub struct Import {
    pub from: String,
    pub to: String,
    names: BTreeSet<String>,
}

impl fmt::Display for Import {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let names = Vec::from_iter(self.names.iter().cloned()).join(", ");
        write!(formatter, "{} uses {} ({names})", self.from, self.to)
    }
}

/// What a path names. To name a module is no import; to name something in it is.
enum Target {
    Module(Path),
    Item { module: Path, name: String },
}

pub fn imports(modules: &Modules) -> Vec<Import> {
    let mut names_by_files: BTreeMap<_, BTreeSet<String>> = BTreeMap::new();
    for (scope, user) in modules {
        for path in &user.mentions {
            if let Some(Target::Item { module, name }) = resolve(modules, scope, path, MAX_HOPS) {
                let files = (user.file.clone(), modules[&module].file.clone());
                names_by_files.entry(files).or_default().insert(name);
            }
        }
    }
    names_by_files
        .into_iter()
        .map(|((from, to), names)| Import { from, to, names })
        .filter(|import| import.from != import.to)
        .collect()
}

/// `None` for what is local to a function or comes from another crate.
fn resolve(modules: &Modules, scope: &[String], path: &[String], hops: usize) -> Option<Target> {
    let Some((name, rest)) = path.split_first() else {
        return Some(Target::Module(scope.to_vec()));
    };
    let inner = child(scope, name);
    let next_scope = match name.as_str() {
        "crate" => &[],
        "self" => scope,
        "super" => scope.split_last()?.1,
        // A function may share its module's name, but only the module can have more after it.
        _ if modules.contains_key(&inner) && !rest.is_empty() => &inner,
        _ => return look_up(modules, scope, path, hops.checked_sub(1)?),
    };
    resolve(modules, next_scope, rest, hops)
}

/// Finds a path's first name among a module's items, then its aliases, its children and its globs.
fn look_up(modules: &Modules, scope: &[String], path: &[String], hops: usize) -> Option<Target> {
    let module = &modules[scope];
    let name = &path[0];
    if module.defined.contains(name) {
        return Some(Target::Item {
            module: scope.to_vec(),
            name: name.clone(),
        });
    }
    if let Some(original) = module.aliases.get(name) {
        return resolve(modules, scope, &[original, &path[1..]].concat(), hops);
    }
    if modules.contains_key(&child(scope, name)) {
        return Some(Target::Module(child(scope, name)));
    }
    for glob in module.globs.iter().filter(|glob| glob[0] != *name) {
        if let Some(Target::Module(source)) = resolve(modules, scope, glob, hops)
            && let Some(target) = resolve(modules, &source, path, hops)
        {
            return Some(target);
        }
    }
    None
}
