//! Reads what each module defines and which paths it mentions.

use std::collections::{BTreeMap, BTreeSet};
use syn::buffer::{Cursor, TokenBuffer};
use syn::visit::{self, Visit};
use syn::{Attribute, ImplItem, Item, ItemMod, UseTree};

/// The names between a path's `::`.
pub type Path = Vec<String>;

/// Every module, by its path from the crate's root.
pub type Modules = BTreeMap<Path, Module>;

/// Gives the text of a file in `src`, if there is such a file.
type Sources<'a> = &'a dyn Fn(&str) -> Option<String>;

#[derive(Default)]
pub struct Module {
    pub file: String,
    pub defined: BTreeSet<String>,
    /// The names that `use` brings in, and what they stand for.
    pub aliases: BTreeMap<String, Path>,
    /// What is before the star of each `use …::*`.
    pub globs: Vec<Path>,
    /// Every path, as it is written.
    pub mentions: BTreeSet<Path>,
    children: Vec<ItemMod>,
}

pub fn read_crate() -> Modules {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    read(&|file| std::fs::read_to_string(folder.join(file)).ok())
}

pub fn read(sources: Sources) -> Modules {
    let mut reader = Reader {
        sources,
        modules: Modules::new(),
    };
    reader.add_file(Path::new(), &["lib.rs".to_owned()]);
    reader.modules
}

pub fn child(parent: &[String], name: impl ToString) -> Path {
    [parent, &[name.to_string()]].concat()
}

struct Reader<'a> {
    sources: Sources<'a>,
    modules: Modules,
}

impl Reader<'_> {
    fn add_file(&mut self, path: Path, candidates: &[String]) {
        for file in candidates {
            if let Some(text) = (self.sources)(file) {
                let syntax = syn::parse_file(&text).expect(file);
                return self.add_module(path, file, &syntax.items);
            }
        }
        panic!("found none of {candidates:?}");
    }

    fn add_module(&mut self, path: Path, file: &str, items: &[Item]) {
        let mut module = Module {
            file: file.to_owned(),
            ..Module::default()
        };
        for item in items {
            module.defined.extend(name_of(item));
            module.visit_item(item);
        }
        for declaration in &module.children {
            self.add_child(child(&path, &declaration.ident), file, declaration);
        }
        self.modules.insert(path, module);
    }

    fn add_child(&mut self, path: Path, parent_file: &str, declaration: &ItemMod) {
        if let Some((_, items)) = &declaration.content {
            return self.add_module(path, parent_file, items);
        }
        let stem = path.join("/");
        self.add_file(path, &[format!("{stem}.rs"), format!("{stem}/mod.rs")]);
    }
}

fn name_of(item: &Item) -> Option<String> {
    let name = match item {
        Item::Const(item) => &item.ident,
        Item::Enum(item) => &item.ident,
        Item::Fn(item) => &item.sig.ident,
        Item::Macro(item) => item.ident.as_ref()?,
        Item::Static(item) => &item.ident,
        Item::Struct(item) => &item.ident,
        Item::Trait(item) => &item.ident,
        Item::Type(item) => &item.ident,
        _ => return None,
    };
    Some(name.to_string())
}

fn attributes_of(item: &Item) -> &[Attribute] {
    match item {
        Item::Const(item) => &item.attrs,
        Item::Enum(item) => &item.attrs,
        Item::Fn(item) => &item.attrs,
        Item::Impl(item) => &item.attrs,
        Item::Macro(item) => &item.attrs,
        Item::Mod(item) => &item.attrs,
        Item::Static(item) => &item.attrs,
        Item::Struct(item) => &item.attrs,
        Item::Trait(item) => &item.attrs,
        Item::Type(item) => &item.attrs,
        Item::Use(item) => &item.attrs,
        _ => &[],
    }
}

/// Whether this is a `cfg` that asks for `test`, alone or among other conditions.
fn marks_test_code(attribute: &Attribute) -> bool {
    let Ok(list) = attribute.meta.require_list() else {
        return false;
    };
    let condition = list.tokens.to_string().replace(' ', "");
    let names_test = condition.split(['(', ')', ',']).any(|word| word == "test");
    list.path.is_ident("cfg") && names_test && !condition.contains("not(test)")
}

fn after_colons(mut cursor: Cursor) -> Option<Cursor> {
    for _ in 0..2 {
        let (mark, next) = cursor.punct()?;
        if mark.as_char() != ':' {
            return None;
        }
        cursor = next;
    }
    Some(cursor)
}

/// Takes the path that the tokens start with, which may be empty.
fn take_path(cursor: &mut Cursor) -> Path {
    let mut path = Path::new();
    while let Some((name, next)) = cursor.ident() {
        path.push(name.to_string());
        *cursor = next;
        match after_colons(next) {
            Some(rest) => *cursor = rest,
            None => break,
        }
    }
    path
}

impl Module {
    fn add_use(&mut self, prefix: &[String], tree: &UseTree) {
        match tree {
            UseTree::Path(step) => self.add_use(&child(prefix, &step.ident), &step.tree),
            UseTree::Name(leaf) => self.add_alias(child(prefix, &leaf.ident), None),
            UseTree::Rename(leaf) => {
                self.add_alias(child(prefix, &leaf.ident), Some(leaf.rename.to_string()));
            }
            UseTree::Glob(_) => {
                self.mentions.insert(prefix.to_vec());
                self.globs.push(prefix.to_vec());
            }
            UseTree::Group(group) => {
                for tree in &group.items {
                    self.add_use(prefix, tree);
                }
            }
        }
    }

    fn add_alias(&mut self, mut path: Path, new_name: Option<String>) {
        path.pop_if(|name| name == "self");
        let name = new_name.unwrap_or_else(|| path[path.len() - 1].clone());
        self.mentions.insert(path.clone());
        self.aliases.insert(name, path);
    }

    /// The arguments of macros and attributes have no syntax tree, so their paths are found token by token.
    fn add_tokens(&mut self, mut cursor: Cursor) {
        while let Some((_, next)) = cursor.token_tree() {
            if let Some((inside, ..)) = cursor.any_group() {
                self.add_tokens(inside);
            }
            let path = take_path(&mut cursor);
            if path.is_empty() {
                cursor = next;
            } else if path.len() > 1 {
                self.mentions.insert(path);
            }
        }
    }
}

impl Visit<'_> for Module {
    fn visit_item(&mut self, item: &Item) {
        if attributes_of(item).iter().any(marks_test_code) {
            return;
        }
        match item {
            Item::Mod(declaration) => self.children.push(declaration.clone()),
            Item::Use(import) => self.add_use(&[], &import.tree),
            _ => visit::visit_item(self, item),
        }
    }

    fn visit_impl_item(&mut self, item: &ImplItem) {
        match item {
            ImplItem::Fn(method) if method.attrs.iter().any(marks_test_code) => {}
            _ => visit::visit_impl_item(self, item),
        }
    }

    fn visit_path(&mut self, path: &syn::Path) {
        let names = path.segments.iter().map(|step| step.ident.to_string());
        self.mentions.insert(names.collect());
        visit::visit_path(self, path);
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        self.visit_path(&call.path);
        self.add_tokens(TokenBuffer::new2(call.tokens.clone()).begin());
    }

    fn visit_meta_list(&mut self, list: &syn::MetaList) {
        self.add_tokens(TokenBuffer::new2(list.tokens.clone()).begin());
    }
}
