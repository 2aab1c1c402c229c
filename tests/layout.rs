//! Holds the source to the layout in `docs/architecture.md`.
//!
//! An import is of the file that defines the item. A `mod` line and a `pub use` are not imports, nor is test code.
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use syn::visit::{self, Visit};
use syn::{Attribute, Item, UseTree, Visibility};

/// A layer may import those after it.
const LAYERS: [&str; 17] = [
    "cli", "front", "debugger", "compile", "error", "solver", "formats", "steps", "rules", "rewrite", "eval", "load",
    "library", "syntax", "model", "source", "system",
];

/// The names from the crate's root to a module or an item, or a path as it is written.
type Names = Vec<String>;
/// For each file under `src/`, the files that it imports.
type Graph = BTreeMap<String, BTreeSet<String>>;

#[derive(Default)]
struct Module {
    file: String,
    /// What each name that a `use` brings in stands for.
    aliases: BTreeMap<String, Names>,
    mentions: Vec<Names>,
    children: Vec<String>,
    is_exporting: bool,
}

fn is_for_tests(attributes: &[Attribute]) -> bool {
    let is_cfg_test = |own: &Attribute| own.parse_args::<syn::Ident>().is_ok_and(|word| word == "test");
    attributes.iter().any(|own| own.path().is_ident("test") || own.path().is_ident("cfg") && is_cfg_test(own))
}

impl Module {
    fn note_use(&mut self, tree: &UseTree, mut path: Names) {
        let alias = match tree {
            UseTree::Path(step) => return self.note_use(&step.tree, [path, vec![step.ident.to_string()]].concat()),
            UseTree::Group(group) => return group.items.iter().for_each(|tree| self.note_use(tree, path.clone())),
            UseTree::Glob(_) => None,
            UseTree::Name(name) if name.ident == "self" => path.last().cloned(),
            UseTree::Name(name) => {
                path.push(name.ident.to_string());
                path.last().cloned()
            }
            UseTree::Rename(rename) => {
                path.push(rename.ident.to_string());
                Some(rename.rename.to_string())
            }
        };
        self.aliases.extend(alias.map(|alias| (alias, path.clone())));
        self.mentions.extend((!self.is_exporting).then_some(path));
    }
}

impl Visit<'_> for Module {
    fn visit_item(&mut self, item: &Item) {
        match item {
            Item::Fn(syn::ItemFn { attrs, .. })
            | Item::Impl(syn::ItemImpl { attrs, .. })
            | Item::Mod(syn::ItemMod { attrs, .. })
            | Item::Use(syn::ItemUse { attrs, .. })
                if is_for_tests(attrs) => {}
            Item::Mod(module) if module.content.is_none() => self.children.push(module.ident.to_string()),
            Item::Use(import) => {
                self.is_exporting = !matches!(import.vis, Visibility::Inherited);
                self.note_use(&import.tree, Vec::new());
            }
            _ => visit::visit_item(self, item),
        }
    }

    fn visit_visibility(&mut self, _: &Visibility) {}

    fn visit_path(&mut self, path: &syn::Path) {
        if path.segments.len() > 1 {
            self.mentions.push(path.segments.iter().map(|segment| segment.ident.to_string()).collect());
        }
        visit::visit_path(self, path);
    }

    /// A macro's arguments are not parsed, so paths are picked from their text.
    fn visit_macro(&mut self, call: &syn::Macro) {
        let text = call.tokens.to_string().replace(" :: ", "::");
        let paths = text.split(|c: char| !c.is_alphanumeric() && !"_:".contains(c)).filter(|word| word.contains("::"));
        self.mentions.extend(paths.map(|path| path.split("::").map(String::from).collect()));
    }
}

fn source_text(file: &str) -> Option<String> {
    std::fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(file)).ok()
}

/// The modules of a crate, by their paths.
struct Crate(BTreeMap<Names, Module>);

impl Crate {
    fn read(text_of: &dyn Fn(&str) -> Option<String>) -> Crate {
        let (mut modules, mut unread) = (BTreeMap::new(), vec![Names::new()]);
        while let Some(path) = unread.pop() {
            let stem = if path.is_empty() { "lib".into() } else { path.join("/") };
            let mut places = [format!("{stem}.rs"), format!("{stem}/mod.rs")].into_iter();
            let (text, file) = places.find_map(|file| Some((text_of(&file)?, file))).expect(&stem);
            let syntax = syn::parse_file(&text).expect(&file);
            let mut module = Module { file, ..Module::default() };
            module.visit_file(&syntax);
            unread.extend(module.children.iter().map(|child| [&path[..], std::slice::from_ref(child)].concat()));
            modules.insert(path, module);
        }
        Crate(modules)
    }

    /// The module that defines what a path names, unless that is another crate or a local item.
    fn definer(&self, from: &[String], path: &[String]) -> Option<Names> {
        let mut at = from.to_vec();
        for (index, name) in path.iter().enumerate() {
            let module = &self.0[&at];
            match (name.as_str(), module.aliases.get(name)) {
                ("crate", _) => at.clear(),
                ("super", _) => drop(at.pop()),
                ("self", _) => {}
                _ if module.children.contains(name) => at.push(name.clone()),
                (_, Some(target)) if target[0] != *name => {
                    return self.definer(&at, &[target, &path[index + 1..]].concat());
                }
                _ => return (index > 0).then_some(at),
            }
        }
        Some(at)
    }

    fn imports(&self) -> Graph {
        let imports = |(path, module): (&Names, &Module)| {
            let definers = module.mentions.iter().filter_map(|mention| self.definer(path, mention));
            (module.file.clone(), definers.filter(|own| own != path).map(|own| self.0[&own].file.clone()).collect())
        };
        self.0.iter().map(imports).collect()
    }
}

fn assert_no_import(graph: &Graph, is_forbidden: impl Fn(&str, &str) -> bool) {
    let pairs = graph.iter().flat_map(|(from, targets)| targets.iter().map(move |to| (from, to)));
    let found: Vec<_> =
        pairs.filter(|(from, to)| is_forbidden(from, to)).map(|(from, to)| format!("{from} imports {to}")).collect();
    assert!(found.is_empty(), "{}", found.join("\n"));
}

fn reachable<'a>(graph: &'a Graph, start: &'a str) -> BTreeSet<&'a str> {
    let (mut reached, mut open) = (BTreeSet::new(), vec![start]);
    while let Some(file) = open.pop() {
        open.extend(graph[file].iter().map(String::as_str).filter(|next| reached.insert(*next)));
    }
    reached
}

#[test]
fn imports_point_down_the_layers() {
    let depth = |file: &str| {
        let top = file.split(['/', '.']).next().unwrap();
        let depth = LAYERS.iter().position(|layer| *layer == top);
        assert!(depth.is_some() || file == "lib.rs", "{file} is in no layer");
        depth
    };
    assert_no_import(&Crate::read(&source_text).imports(), |from, to| depth(to) < depth(from));
}

#[test]
fn no_files_import_each_other() {
    let graph = Crate::read(&source_text).imports();
    let reach: BTreeMap<_, _> = graph.keys().map(|file| (file.as_str(), reachable(&graph, file))).collect();
    assert_no_import(&graph, |from, to| reach[to].contains(from));
}

#[test]
fn no_command_imports_another() {
    let is_in_commands = |file: &str| file.starts_with("debugger/commands/");
    let is_forbidden = |from: &str, to: &str| is_in_commands(from) && !from.ends_with("/mod.rs") && is_in_commands(to);
    assert_no_import(&Crate::read(&source_text).imports(), is_forbidden);
}

/// The step that a file is, or is in the folder of. A step is what has a RON file of its name.
fn step_of(file: &str) -> Option<&str> {
    let descriptions = Path::new(env!("CARGO_MANIFEST_DIR")).join("steps");
    let mut names = file.strip_prefix("steps/")?.trim_end_matches(".rs").split('/');
    names.find(|name| descriptions.join(format!("{}.ron", name.replace('_', "-"))).is_file())
}

#[test]
fn no_step_imports_another() {
    assert_no_import(&Crate::read(&source_text).imports(), |from, to| {
        let is_list = from == "steps/mod.rs" || from.ends_with("/mod.rs") && step_of(from).is_none();
        let is_at_hand = to.starts_with("steps/shared/") || from.split('/').nth(1) == to.split('/').nth(1);
        let is_other_step = step_of(to).is_some() && step_of(to) != step_of(from);
        from.starts_with("steps/") && to.starts_with("steps/") && !is_list && (is_other_step || !is_at_hand)
    });
}

#[test]
fn each_folder_says_in_two_lines_what_is_in_it() {
    let comment_lines =
        |file: &str| source_text(file).unwrap().lines().take_while(|line| line.starts_with("//!")).count();
    let files = Crate::read(&source_text).0.into_values().map(|module| module.file);
    let faulty: Vec<_> =
        files.filter(|file| file.ends_with("/mod.rs") && !matches!(comment_lines(file), 1 | 2)).collect();
    assert!(faulty.is_empty(), "{faulty:?}");
}

#[test]
fn imports_are_followed_to_their_definitions() {
    let texts = BTreeMap::from([
        ("lib.rs", "mod a; mod b; mod c;"),
        ("a/mod.rs", "mod inner; pub use inner::Thing;"),
        ("a/inner.rs", "pub struct Thing; fn f() { assert!(crate::c::g()); }"),
        ("b.rs", "use crate::a::Thing as Other; #[test] fn t() { crate::c::g(); }"),
        ("c.rs", "pub fn g() -> bool { super::b::h() }"),
    ]);
    let graph = Crate::read(&|file| texts.get(file).map(|text| text.to_string())).imports();
    assert_eq!(Vec::from_iter(&graph["b.rs"]), ["a/inner.rs"]);
    assert_eq!(Vec::from_iter(reachable(&graph, "b.rs")), ["a/inner.rs", "b.rs", "c.rs"]);
    assert!(graph["a/mod.rs"].is_empty());
}
