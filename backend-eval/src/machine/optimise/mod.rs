//! Rewrites erased Core into a form that is cheap to run.
//!
//! Work is done on demand, so only what a program reaches is touched. A global has three stages:
//! its *source*; its *template*, which is simplified and which callers inline or specialise; and
//! its *final* form, with local functions lifted out and certainly needed values computed early.
//!
//! No step loses sharing or changes a result. Of two exceptions that a pure expression could both
//! raise, Haskell allows either, and [`strictness`] uses that freedom.
//!
//! A GADT match that can never succeed looks like any other once types are gone. Under it, inlining
//! can bring any value to any pattern, call or selection. Such code may do anything, but must compile.

mod builtin;
mod erase;
pub mod expr;
pub mod flat;
mod lift;
mod occurrence;
mod outline;
mod scope;
mod simplify;
mod specialise;
mod strictness;

use bitflags::bitflags;
use bumpalo::Bump;
use cranelift_entity::SecondaryMap;
use num_bigint::BigInt;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use skolem_systemf::check::Checked;
use skolem_systemf::primitive::Primitive;
use skolem_systemf::syntax::{Name, Store, deeper};
use smallvec::SmallVec;

pub use builtin::is_strict;
use expr::{Atom, Expr, Global, Terms, Var};
use outline::Outline;
use specialise::Fixed;

use super::library::Library;

/// Where a global comes from. Two with the same origin are one.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Origin {
    Binding(Name),
    /// A field of an instance, as a function of the instance's parameters.
    Field(Name, u32),
    Primitive(Primitive),
    /// An `Int` or `Integer` that is not small.
    Integer(BigInt),
    String(Box<[u32]>),
    /// A function with some of its parameters fixed.
    Special(Global, Vec<Fixed>),
    /// A function that takes this many arguments at once, which is more than it is written with.
    Saturated(Global, u32),
    /// An action that is not a function, for the one place that runs it without keeping it.
    Run(Global),
    /// A local function, or the program's start. The number only tells them apart.
    Anonymous(u32),
    /// The result of an action at the prompt. It has no code, and its template is itself.
    Cell(Global),
}

/// How to call the final form of a global.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Signature {
    pub arity: usize,
    /// The parameters that it is sure to evaluate, in the order in which it does.
    pub strict: SmallVec<[u8; 8]>,
}

/// All that the library's image keeps of a global, apart from its template and its code.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Summary {
    /// Comes first, for [`Library::find`].
    pub origin: Origin,
    /// How deeply specialisations are nested in it.
    depth: u8,
    /// The number of parameters, if it is an instance that has been split into fields.
    instance: Option<u32>,
    /// Whether it gives a dictionary, once it has its arguments.
    is_evidence: bool,
    /// Each cycle of templates has a member with this mark, which is never inlined.
    breaks_loop: bool,
    outline: Option<Outline>,
    pub signature: Option<Signature>,
}

impl Summary {
    pub fn of_cell(global: Global) -> Summary {
        let (outline, signature) = (Some(Outline::default()), Some(Signature::default()));
        Summary {
            origin: Origin::Cell(global),
            depth: 0,
            instance: None,
            is_evidence: false,
            breaks_loop: true,
            outline,
            signature,
        }
    }
}

bitflags! {
    /// The stages of a global on which work has begun.
    #[derive(Clone, Copy)]
    struct Begun: u8 {
        const TEMPLATE = 1;
        const FINAL_FORM = 1 << 1;
    }
}

struct Entry<'a> {
    summary: Summary,
    source: Option<&'a Expr<'a>>,
    template: Option<&'a Expr<'a>>,
    final_form: Option<&'a Expr<'a>>,
    begun: Begun,
}

impl Entry<'_> {
    fn new(summary: Summary) -> Self {
        Entry { summary, source: None, template: None, final_form: None, begun: Begun::empty() }
    }

    /// Whether the stage had not been begun before.
    fn begin(&mut self, stage: Begun) -> bool {
        let is_new = !self.begun.contains(stage);
        self.begun.insert(stage);
        is_new
    }
}

pub struct Optimiser<'a> {
    pub store: &'a Store,
    pub checked: &'a Checked,
    /// Whether any value may arrive at any place, because the program rests on the unsafe axiom.
    pub is_guarded: bool,
    pub library: Library,
    pub terms: Terms<'a>,
    /// Those of the library are read on first use.
    entries: FxHashMap<Global, Entry<'a>>,
    origins: FxHashMap<Origin, Global>,
    count: u32,
    /// How many more specialisations may be made. Each binding of the program adds some.
    budget: usize,
    /// The simplifier's table.
    meanings: SecondaryMap<Var, simplify::Meaning<'a>>,
}

impl<'a> Optimiser<'a> {
    pub fn new(arena: &'a Bump, store: &'a Store, checked: &'a Checked, library: Library, is_guarded: bool) -> Self {
        Optimiser {
            store,
            checked,
            is_guarded,
            count: library.count(),
            library,
            terms: Terms::new(arena),
            entries: FxHashMap::default(),
            origins: FxHashMap::default(),
            budget: specialise::FIRST_BUDGET,
            meanings: SecondaryMap::new(),
        }
    }

    /// Every global is below this.
    pub fn count(&self) -> u32 {
        self.count
    }

    /// The globals that have been made or read from the library, in order.
    pub fn touched(&self) -> Vec<Global> {
        let mut globals = Vec::from_iter(self.entries.keys().copied());
        globals.sort_unstable_by_key(|global| global.as_u32());
        globals
    }

    /// The other global that this one has turned out to be.
    pub fn alias(&mut self, global: Global) -> Option<Global> {
        if let Atom::Global(other) = self.summary(global).outline?.alias? { Some(other) } else { None }
    }

    fn find(&mut self, origin: &Origin) -> Option<Global> {
        self.origins.get(origin).copied().or_else(|| {
            let global = self.library.find(origin)?;
            self.origins.insert(origin.clone(), global);
            Some(global)
        })
    }

    pub fn global(&mut self, origin: Origin) -> Global {
        self.find(&origin).unwrap_or_else(|| {
            let global = Global::from_u32(self.count);
            self.count += 1;
            self.origins.insert(origin.clone(), global);
            let summary = self.summarise(origin);
            self.entries.insert(global, Entry::new(summary));
            global
        })
    }

    /// A global whose source is given later, by [`Optimiser::define`].
    fn anonymous(&mut self, depth: u8) -> Global {
        let global = self.global(Origin::Anonymous(self.count));
        self.entry(global).summary.depth = depth;
        global
    }

    fn define(&mut self, global: Global, source: Expr<'a>) {
        self.entry(global).source = Some(self.terms.node(source));
    }

    /// The action that runs a program, as a function of a dummy argument.
    pub fn start(&mut self, main: Name, wrapper: Option<Name>) -> Global {
        let main = self.global(Origin::Binding(main));
        let (run, world) = (self.global(Origin::Run(main)), self.terms.fresh());
        let body = match wrapper.map(|wrapper| self.global(Origin::Binding(wrapper))) {
            Some(wrapper) => self.terms.apply(wrapper, &[run.into(), world.into()]),
            None => self.terms.apply(run, &[world.into()]),
        };
        let start = self.anonymous(0);
        self.define(start, self.terms.lambda(&[world], body));
        start
    }

    fn entry(&mut self, global: Global) -> &mut Entry<'a> {
        self.entries.entry(global).or_insert_with(|| Entry::new(self.library.summary(global)))
    }

    pub fn summary(&mut self, global: Global) -> &Summary {
        &self.entry(global).summary
    }

    fn source(&mut self, global: Global) -> &'a Expr<'a> {
        if let Some(source) = self.entry(global).source {
            return source;
        }
        let source = match self.summary(global).origin.clone() {
            Origin::Binding(name) => self.erase_binding(name),
            Origin::Field(name, index) => self.erase_field(name, index),
            Origin::Primitive(primitive) => self.define_primitive(primitive),
            Origin::Special(function, constants) => self.fix_parameters(function, &constants),
            Origin::Saturated(function, arity) => self.saturate(function, arity as usize),
            Origin::Run(action) => {
                let (action, ignored) = (*self.best(action), self.terms.fresh());
                self.terms.lambda(&[ignored], self.terms.apply(action, &[Expr::Atom(Atom::World)]))
            }
            Origin::Integer(_) | Origin::String(_) | Origin::Cell(_) => global.into(),
            Origin::Anonymous(_) => unreachable!("it is defined when it is made, and stored with a template"),
        };
        self.define(global, source);
        self.source(global)
    }

    /// The template if it has been made, and else the source.
    fn best(&mut self, global: Global) -> &'a Expr<'a> {
        self.template(global).unwrap_or_else(|| self.source(global))
    }

    /// The number of parameters of [`Optimiser::best`].
    fn arity(&mut self, global: Global) -> usize {
        match self.summary(global).outline {
            Some(outline) => outline.arity,
            None => self.source(global).parameters().len(),
        }
    }

    /// The template, if it has been made.
    pub fn template(&mut self, global: Global) -> Option<&'a Expr<'a>> {
        let entry = self.entry(global);
        if entry.template.is_none() && entry.summary.outline.is_some() {
            let template = self.library.template(global).build(&mut self.terms);
            self.entry(global).template = Some(template);
        }
        self.entry(global).template
    }

    /// Makes the template. There is none while it is being made, which shows a cycle.
    pub fn outline(&mut self, global: Global) -> Option<Outline> {
        let entry = self.entry(global);
        if entry.summary.outline.is_none() {
            if !entry.begin(Begun::TEMPLATE) {
                entry.summary.breaks_loop = true;
                return None;
            }
            deeper(|| self.make_template(global));
        }
        self.summary(global).outline
    }

    fn make_template(&mut self, global: Global) {
        let source = self.source(global);
        let source = self.terms.copy(source);
        let mut template = self.simplify(source, 4);
        // A function without a signature is `letrec f = .. in f`, and the global can be that `f`.
        if let Expr::LetRec(&[(var, function @ Expr::Lambda(..))], &Expr::Atom(Atom::Var(result))) = *template
            && var == result
        {
            let (parameters, body) = self.terms.node(function).function();
            let tied = self.terms.node(self.terms.lambda(parameters, self.terms.bind(var, global.into(), *body)));
            self.define(global, *tied);
            let tied = self.terms.copy(tied);
            template = self.simplify(tied, 2);
        }
        let outline = self.sketch(global, template);
        let entry = self.entry(global);
        (entry.template, entry.summary.outline) = (Some(template), Some(outline));
    }

    /// Makes the final form. There is no signature while it is being made.
    pub fn signature(&mut self, global: Global) -> Option<Signature> {
        let entry = self.entry(global);
        if entry.summary.signature.is_none() && entry.begin(Begun::FINAL_FORM) {
            deeper(|| self.make_final(global));
        }
        self.summary(global).signature.clone()
    }

    /// The final form of a global that has no code in the library.
    pub fn final_form(&mut self, global: Global) -> &'a Expr<'a> {
        self.signature(global);
        self.entry(global).final_form.expect("the library keeps a signature only with code")
    }

    /// Readies the globals for the library's image, which keeps no sources and no final forms.
    pub fn prepare_image(&mut self, has_code: impl Fn(Global) -> bool) {
        // Making a template may add globals.
        let mut number = self.library.count();
        while number < self.count {
            let global = Global::from_u32(number);
            if let Origin::Anonymous(_) = self.summary(global).origin {
                self.outline(global);
            }
            number += 1;
        }
        self.entries
            .iter_mut()
            .filter(|(global, _)| !has_code(**global) && !self.library.has_unit(**global))
            .for_each(|(_, entry)| entry.summary.signature = None);
    }

    fn make_final(&mut self, global: Global) {
        self.outline(global);
        let template = self.best(global);
        let mut expr = self.terms.copy(template);
        let depth = self.summary(global).depth;
        for _ in 0..3 {
            let Some(lifted) = self.lift(expr, depth) else { break };
            expr = self.simplify(lifted, 3);
        }
        let (signature, eager) = self.find_strictness(global, expr);
        if let Some(eager) = eager {
            let (parameters, body) = eager.function();
            // The parameters stay as they are, since the signature describes them.
            expr = self.simplify_body(parameters, body);
        }
        let entry = self.entry(global);
        (entry.final_form, entry.summary.signature) = (Some(expr), Some(signature));
    }

    /// Whether the global is a value from the start, as far as is known without more work.
    pub fn is_value(&mut self, global: Global) -> bool {
        let is_literal = matches!(self.summary(global).origin, Origin::Integer(_) | Origin::String(_));
        is_literal || !self.is_dictionary(global) && self.arity(global) > 0
    }
}
