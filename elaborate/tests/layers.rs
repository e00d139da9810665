//! The layers of this crate, where privacy cannot hold them apart. `docs/architecture.md` describes them.

use std::collections::BTreeSet;
use std::path::Path;

/// Each with the layers that it must not know, although they are below it.
const LAYERS: &[(&str, &[&str])] = &[
    ("ty", &[]),
    ("env", &[]),
    ("ir", &[]),
    ("constraint", &[]),
    ("facts", &[]),
    ("problem", &[]),
    ("context", &["facts"]),
    ("outcome", &[]),
    ("solve", &["facts", "outcome"]),
    ("coverage", &[]),
    ("infer", &["coverage"]),
    ("declare", &[]),
    ("print", PRODUCERS),
    ("explain", PRODUCERS),
    ("lower", PRODUCERS),
    ("query", PRODUCERS),
];

const PRODUCERS: &[&str] = &["solve", "coverage", "infer", "declare"];

/// Some code, and the only paths that may have it.
const PRIVILEGES: &[(&str, &[&str])] = &[
    ("skolem_frontend::rules", &["infer/dialect.rs", "outcome.rs", "explain/"]),
    ("skolem_frontend::diagnostic", &["explain/", "lib.rs"]),
    (
        "skolem_frontend::resolved",
        &[
            "env/",
            "facts/",
            "problem/",
            "constraint/",
            "ir/",
            "outcome.rs",
            "coverage/",
            "infer/",
            "declare/",
            "explain/",
            "query/",
            "lower/",
        ],
    ),
    (".assign(", &["solve/"]),
    (".new_meta(", &["ty/", "solve/"]),
    (".prove(", &["solve/"]),
    // An `impl` elsewhere would let a lower layer call a higher one without naming it.
    ("impl Types", &["ty/"]),
    ("impl Environment", &["env/"]),
    ("impl Ir", &["ir/"]),
    ("impl Facts", &["facts/"]),
    ("impl Context", &["context/"]),
    ("impl Solver", &["solve/"]),
    ("impl Checker", &["infer/"]),
    ("impl Declarer", &["declare/"]),
];

struct File {
    /// From `src/`.
    path: String,
    /// Without comments, and without the lifetime of an `impl`.
    code: String,
}

fn files() -> Vec<File> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let (mut pending, mut files) = (vec![root.clone()], Vec::new());
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
        } else if !path.ends_with("tests.rs") {
            let text = std::fs::read_to_string(&path).unwrap().replace("impl<'a>", "impl");
            let code = text.lines().filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join("\n");
            files.push(File { path: path.strip_prefix(&root).unwrap().to_str().unwrap().replace('\\', "/"), code });
        }
    }
    files
}

/// The name after each occurrence of `prefix`.
fn names_after<'c>(code: &'c str, prefix: &'c str) -> impl Iterator<Item = &'c str> {
    code.split(prefix).skip(1).map(|rest| rest.split(|it: char| !it.is_alphanumeric() && it != '_').next().unwrap())
}

#[test]
fn a_layer_uses_only_those_below_it() {
    for File { path, code } in files().iter().filter(|file| file.path != "lib.rs") {
        let own = path.split(['/', '.']).next().unwrap();
        let height = LAYERS.iter().position(|layer| layer.0 == own).unwrap_or_else(|| panic!("{path} is in no layer"));
        let allowed: Vec<_> =
            LAYERS[..=height].iter().map(|it| it.0).filter(|it| !LAYERS[height].1.contains(it)).collect();
        // So many `super`s lead to the root of the crate.
        let to_root = "super::".repeat(path.trim_end_matches("/mod.rs").split('/').count());
        for used in names_after(code, "crate::").chain(names_after(code, &to_root)) {
            assert!(allowed.contains(&used), "{path} uses `crate::{used}`");
        }
    }
}

#[test]
fn some_things_have_one_owner() {
    let files = files();
    for (code, owners) in PRIVILEGES {
        let users: Vec<_> = files.iter().filter(|file| file.code.contains(code)).map(|file| &file.path).collect();
        assert!(!users.is_empty(), "nothing has `{code}` any more");
        for path in users {
            assert!(owners.iter().any(|owner| path.starts_with(owner)), "{path} has `{code}`");
        }
    }
}

#[test]
fn no_two_folders_within_a_layer_call_each_other() {
    let files = files();
    let folders: BTreeSet<&str> = files.iter().filter_map(|file| Some(file.path.rsplit_once('/')?.0)).collect();
    let code_of =
        |folder: &str| files.iter().filter(|it| it.path.starts_with(folder)).map(|it| &*it.code).collect::<String>();
    let calls = |from: &str, to: &str| {
        let (caller, callee) = (code_of(from), code_of(to));
        let defined: BTreeSet<_> = names_after(&callee, ") fn ").chain(names_after(&callee, "pub fn ")).collect();
        let mut called = ["self.", "this.", "Self::"].into_iter().flat_map(|receiver| names_after(&caller, receiver));
        caller.contains(&format!("{}::", to.rsplit('/').next().unwrap())) || called.any(|name| defined.contains(name))
    };
    let parent = |folder: &str| folder.rsplit_once('/').map(|(parent, _)| parent.to_string());
    let mut pairs = 0;
    for first in folders.iter().filter(|folder| parent(folder).is_some()) {
        for second in folders.iter().filter(|second| first < second && parent(first) == parent(second)) {
            assert!(!(calls(first, second) && calls(second, first)), "{first} and {second} call each other");
            pairs += 1;
        }
    }
    assert!(pairs > 0);
}
