//! Checked Core, written out as one explicit Haskell module. Internal to skolem: this crate has no stable API.
//!
//! Classes become data types, and every type and dictionary is passed by hand. Nominal coercions
//! are erased, since the equalities in scope let a Haskell compiler find them again.
//! Representational ones become constructors, selectors or `coerce`. So whoever compiles the
//! result judges the elaboration a second time.
//!
//! Core has one representation at run time, and evaluates unlifted values by `case`. So every `TYPE r`
//! is written as `Type`, and Haskell's rules for representations never come into it.

mod borrowed;
mod cast;
mod declaration;
mod expression;
mod lower;
mod names;
mod reach;
mod support;
mod types;
mod write;

use rustc_hash::FxHashSet;
use skolem_systemf::check::Checked;
use skolem_systemf::syntax::{Name, Namespace, Store, Symbol, Type, Types};

use crate::borrowed::Borrowed;
use crate::names::Names;
use crate::reach::Reach;
use crate::support::Support;

/// What Haskell cannot express, as a noun phrase.
#[derive(Clone, Debug)]
pub struct Unsupported(pub String);

pub struct Program<'a> {
    pub checked: &'a Checked,
    /// What to keep, with all that it reaches. They have the first choice of names, and come first.
    pub roots: &'a [Name],
    /// The action to run, and a function of type `forall a. IO a -> IO ()` to run it with.
    pub main: Option<(Name, Name)>,
    /// The user's modules, whose names are preferred to the library's.
    pub own_modules: &'a [Symbol],
}

struct Emitter<'a> {
    checked: &'a Checked,
    core_names: &'a skolem_systemf::syntax::Names,
    types: &'a mut Types,
    reach: Reach,
    names: Names,
    borrowed: Borrowed,
    /// Whether any equality may be between types of two kinds.
    is_heterogeneous: bool,
    support: Support,
    extensions: FxHashSet<&'static str>,
    /// The first thing that was refused. Emitting goes on regardless, which keeps the other code plain.
    unsupported: Option<Unsupported>,
    width: usize,
}

const EXTENSIONS: &str = "GHC2021, AllowAmbiguousTypes, DataKinds, GADTs, NoStarIsType, TypeAbstractions, TypeFamilies";

pub fn emit(program: &Program, store: &mut Store, width: usize) -> Result<String, Unsupported> {
    let (core_names, types) = (&store.names, &mut store.types);
    let entry = program.main.into_iter().flat_map(|(main, wrapper)| [main, wrapper]);
    let reach = Reach::from(program.roots.iter().copied().chain(entry), program.checked, types);
    let is_own = |name| program.own_modules.contains(&core_names.qualified(name).module);
    let mut order: Vec<Name> = reach.names.iter().copied().collect();
    order.sort_by_key(|&name| (!is_own(name), core_names.qualified(name).namespace != Namespace::Type));
    let support = Support::new();
    let names = Names::choose(&order, core_names, program.checked, &support);
    let mut emitter = Emitter {
        borrowed: Borrowed::of(&reach, core_names),
        is_heterogeneous: order
            .iter()
            .any(|&name| name == Name::HETERO_EQUAL || program.checked.has_kind_coercions(name)),
        checked: program.checked,
        core_names,
        types,
        reach,
        names,
        support,
        extensions: FxHashSet::from_iter(["UndecidableInstances"]),
        unsupported: None,
        width,
    };
    let mut sections = [Vec::new(), Vec::new()];
    sections[0].extend(program.main.map(|(main, wrapper)| emitter.main(main, wrapper)));
    for name in order {
        sections[usize::from(!is_own(name))].extend(emitter.declaration(name));
    }
    let primitives = emitter.support_declarations();
    if let Some(unsupported) = emitter.unsupported {
        return Err(unsupported);
    }
    let mut extensions = Vec::from_iter(emitter.extensions);
    extensions.sort_unstable();
    let header = format!(
        "{{-# LANGUAGE {EXTENSIONS} #-}}\n{{-# LANGUAGE {} #-}}\n{{-# OPTIONS_GHC -w #-}}\n\nmodule {} where",
        extensions.join(", "),
        if program.main.is_some() { "Main (main)" } else { "Explicit" },
    );
    let [own, library] = sections;
    let mut paragraphs = vec![header, emitter.support.imports()];
    paragraphs.extend(own);
    for (heading, section) in [("-- * From the library", library), ("-- * What Core has built in", primitives)] {
        paragraphs.extend((!section.is_empty()).then(|| heading.to_string()).into_iter().chain(section));
    }
    Ok(paragraphs.join("\n\n") + "\n")
}

impl Emitter<'_> {
    fn refuse(&mut self, what: impl Into<String>) {
        self.unsupported.get_or_insert(Unsupported(what.into()));
    }

    fn text_of(&self, name: Name) -> &str {
        self.core_names.text(self.core_names.qualified(name).text)
    }

    fn main(&mut self, main: Name, wrapper: Name) -> String {
        let action = self.checked.binding_type(main).and_then(|ty| self.types.split_con(ty));
        let result = match action {
            Some((Name::IO, arguments)) => arguments[0],
            _ => {
                self.refuse("a `main` whose type is not `IO t`");
                Type::TYPE
            }
        };
        let result = self.type_text(result, types::Level::Atom, &mut names::Scope::default());
        let start = self.support.demand("start");
        format!("main :: IO ()\nmain = {start} ({} @{result} {})", self.name(wrapper), self.name(main))
    }
}
