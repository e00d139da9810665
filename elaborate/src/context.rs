//! The state of elaborating one module.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use skolem_frontend::diagnostic::{Code, Diagnostic};
use skolem_frontend::extension::Extension;
use skolem_frontend::names::{BUILTIN_MODULE, KERNEL_MODULE, Name, Names, Namespace};
use skolem_frontend::resolved::{self, Local, Module, TypeVar};
use skolem_frontend::span::Span;
use skolem_systemf::syntax::{self as fc, Symbol};

use crate::Input;
use crate::environment::{Class, Constructor, Environment, FamilySort, TypeConstructor};
use crate::infer::{Naming, Slot};
use crate::ir::{Ir, Term, Var};
use crate::lower::CoreNames;
use crate::solve::Solver;
use crate::ty::{Level, Provenance, Skolem, Ty, Types, Variable, Visibility};

/// What a variable of this module means.
#[derive(Clone, Copy)]
pub struct Entry {
    pub meaning: Meaning,
    pub ty: Ty,
    /// Whether it could be moved to top level. Under `MonoLocalBinds`, what mentions only such variables is generalised.
    pub is_closed: bool,
}

#[derive(Clone, Copy)]
pub enum Meaning {
    Var(Var),
    /// Inside its own group: a hole, to be filled once the group's type variables are known.
    Recursive(Term),
}

/// What becomes the Core module.
#[derive(Default)]
pub struct Output {
    pub types: Vec<(Name, Span)>,
    pub equations: Vec<Arc<crate::environment::Equation>>,
    pub bindings: Vec<(Var, Term)>,
    pub instances: FxHashSet<fc::Name>,
    /// Every invented name, to keep them distinct.
    invented: FxHashMap<(fc::Namespace, String), u32>,
}

pub struct Elaborator<'a> {
    pub input: Input<'a>,
    pub module: &'a Module,
    pub names: &'a Names,
    pub env: &'a mut Environment,
    pub store: &'a mut fc::Store,
    pub core_names: CoreNames,
    pub types: Types,
    pub ir: Ir,
    pub solver: Solver,
    pub level: Level,
    /// What each type variable of the source stands for at present.
    pub type_vars: Vec<Ty>,
    locals: Vec<Option<Entry>>,
    /// The names of the variables that generated code added after the module's own.
    generated_locals: Vec<&'static str>,
    pub globals: FxHashMap<Name, Entry>,
    pub slots: Vec<Slot>,
    pub naming: Naming,
    pub kinds: crate::kind::Mode,
    /// The places of deriving clauses, which all the code generated for them has.
    pub derived_spans: FxHashSet<Span>,
    pub declared: crate::declare::Declared<'a>,
    pub wobbly: crate::infer::Wobbly,
    pub output: Output,
    pub diagnostics: Vec<Diagnostic>,
    pub clues: crate::report::Clues,
    /// Taken only if a summary is wanted.
    pub notes: Option<Vec<crate::summary::Note>>,
    /// Set on meeting a fault that the front end has reported.
    pub is_tainted: bool,
    known: FxHashMap<(Namespace, &'static str), Option<Name>>,
}

impl<'a> Elaborator<'a> {
    pub fn new(input: Input<'a>, env: &'a mut Environment, store: &'a mut fc::Store) -> Self {
        let module = input.module;
        let mut elaborator = Elaborator {
            input,
            module,
            names: input.names,
            types: Types::new(std::mem::take(&mut env.ground)),
            env,
            store,
            core_names: CoreNames::default(),
            ir: Ir::new(module.span),
            solver: Solver::default(),
            level: 0,
            type_vars: vec![Ty::ERROR; module.type_vars.len()],
            locals: vec![None; module.locals.len()],
            generated_locals: Vec::new(),
            globals: FxHashMap::default(),
            slots: Vec::new(),
            naming: Naming::default(),
            kinds: crate::kind::Mode::default(),
            derived_spans: FxHashSet::default(),
            declared: crate::declare::Declared::default(),
            wobbly: crate::infer::Wobbly::default(),
            output: Output::default(),
            diagnostics: Vec::new(),
            clues: crate::report::Clues::default(),
            notes: None,
            is_tainted: false,
            known: FxHashMap::default(),
        };
        if elaborator.env.types.is_empty() {
            elaborator.declare_builtins();
        }
        elaborator
    }

    pub fn finish(mut self, diagnostics: &mut Vec<Diagnostic>) {
        self.env.ground = self.types.into_ground();
        // After something unsupported, other errors may be its consequences.
        if self.diagnostics.iter().any(|diagnostic| diagnostic.code == Code::Unsupported) {
            self.diagnostics.retain(|diagnostic| diagnostic.code == Code::Unsupported);
        }
        // Declarations are read twice, and the instances of one deriving clause fail alike.
        let mut seen = FxHashSet::default();
        self.diagnostics.retain(|diagnostic| seen.insert((diagnostic.primary.span, diagnostic.code)));
        self.diagnostics.sort_by_key(|diagnostic| diagnostic.primary.span.start);
        diagnostics.append(&mut self.diagnostics);
    }

    pub fn has_failed(&self) -> bool {
        self.is_tainted || self.diagnostics.iter().any(Diagnostic::is_error)
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    pub fn error(&mut self, code: Code, span: Span, message: impl Into<String>) {
        self.report(Diagnostic::error(code, span, message));
    }

    pub fn unsupported(&mut self, span: Span, feature: &str) {
        self.report(Diagnostic::unsupported(span, feature));
    }

    pub fn has(&self, extension: Extension) -> bool {
        self.module.extensions.has(extension)
    }

    /// Reports `form` unless the extension is on.
    pub fn require(&mut self, extension: Extension, span: Span, form: &str) {
        if !self.has(extension) {
            self.report(extension.needed(span, form));
        }
    }

    pub fn symbol(&mut self, text: &str) -> Symbol {
        self.store.names.symbol(text)
    }

    pub fn name_text(&self, name: Name) -> &str {
        match self.env.invented(name) {
            Some(invented) => self.store.names.text(self.store.names.qualified(invented).text),
            None => self.names.text(name),
        }
    }

    pub fn type_var_text(&self, var: TypeVar) -> &'a str {
        self.names.symbols.text(self.module.type_vars[var].text)
    }

    pub fn type_var_span(&self, var: TypeVar) -> Span {
        self.module.type_vars[var].span
    }

    pub fn var_text(&self, var: resolved::Var) -> &'a str {
        match var {
            resolved::Var::Global(name) => self.names.text(name),
            resolved::Var::Local(local) => match self.module.locals.get(local) {
                Some(spelling) => self.names.symbols.text(spelling.text),
                None => self.generated_locals[local.0 as usize - self.module.locals.len()],
            },
        }
    }

    pub fn core_name(&mut self, name: Name) -> fc::Name {
        self.core_names.get(name, self.names, self.env, self.store)
    }

    /// A Core name of this module that nothing else has.
    pub fn invent_name(&mut self, namespace: fc::Namespace, text: String) -> fc::Name {
        let uses = self.output.invented.entry((namespace, text.clone())).or_default();
        *uses += 1;
        let text = if *uses == 1 { text } else { format!("{text}.{uses}") };
        self.store.names.name(namespace, self.names.symbols.text(self.module.name), &text)
    }

    /// An entity of the library that syntax is translated into, whatever is in scope.
    pub fn known(&mut self, namespace: Namespace, text: &'static str) -> Option<Name> {
        let names = self.names;
        let find =
            || names.find(KERNEL_MODULE, namespace, text).or_else(|| names.find(BUILTIN_MODULE, namespace, text));
        *self.known.entry((namespace, text)).or_insert_with(find)
    }

    pub fn known_type(&mut self, text: &'static str) -> Ty {
        match self.known(Namespace::Type, text) {
            Some(name) => self.types.con(name),
            None => self.missing_from_library(text),
        }
    }

    pub fn missing_from_library(&mut self, text: &str) -> Ty {
        self.unsupported(self.ir.span, &format!("this form without `{text}` in the library"));
        Ty::ERROR
    }

    pub fn type_constructor(&mut self, name: Name) -> Option<Arc<TypeConstructor>> {
        self.declare_tuple(name);
        self.env.types.get(&name).cloned()
    }

    pub fn family_sort(&self, family: Name) -> Option<FamilySort> {
        Some(self.env.types.get(&family)?.family()?.sort)
    }

    pub fn constructor(&mut self, name: Name) -> Option<Arc<Constructor>> {
        self.declare_tuple(name);
        self.env.constructors.get(&name).cloned()
    }

    /// Empty for a class whose declaration is not yet checked.
    pub fn class(&self, name: Name) -> Arc<Class> {
        self.env.classes.get(&name).cloned().unwrap_or_default()
    }

    pub fn fresh_meta(&mut self, kind: Ty) -> Ty {
        self.types.new_meta(kind, self.level, None)
    }

    /// An unknown of kind `Type`.
    pub fn fresh_type(&mut self) -> Ty {
        self.fresh_meta(Ty::TYPE)
    }

    pub fn fresh_skolem(&mut self, variable: Variable, span: Span, provenance: Provenance) -> Ty {
        self.types.new_skolem(Skolem { variable, level: self.level, span, provenance })
    }

    /// A skolem for a type variable of the source, which then stands for it.
    pub fn bind_type_var(&mut self, var: TypeVar, kind: Ty, visibility: Visibility, provenance: Provenance) -> Ty {
        let variable = Variable { name: self.symbol(self.type_var_text(var)), kind, visibility };
        let skolem = self.fresh_skolem(variable, self.type_var_span(var), provenance);
        self.type_vars[var.0 as usize] = skolem;
        skolem
    }

    /// A variable that the source does not name.
    pub fn fresh_var(&mut self, name: &str, ty: Ty) -> Var {
        let name = self.symbol(name);
        self.ir.new_var(name, ty, Span::NONE)
    }

    /// A variable for a binder of the source, which does not yet mean it.
    pub fn source_var(&mut self, var: resolved::Var, ty: Ty, span: Span) -> Var {
        let name = self.symbol(self.var_text(var));
        self.ir.new_var(name, ty, span)
    }

    /// A variable that is bound at the top level of Core.
    pub fn global_var(&mut self, name: fc::Name, ty: Ty, span: Span) -> Var {
        let var = self.ir.new_var(self.store.names.qualified(name).text, ty, span);
        self.ir.info_mut(var).global = Some(name);
        var
    }

    /// A variable for generated syntax.
    pub fn fresh_local(&mut self, name: &'static str) -> Local {
        self.generated_locals.push(name);
        self.locals.push(None);
        Local(self.locals.len() as u32 - 1)
    }

    pub fn define(&mut self, var: resolved::Var, entry: Entry) {
        match var {
            resolved::Var::Local(local) => self.locals[local.0 as usize] = Some(entry),
            resolved::Var::Global(name) => drop(self.globals.insert(name, entry)),
        }
    }

    /// The meaning of a variable of this module.
    pub fn entry(&self, var: resolved::Var) -> Option<Entry> {
        match var {
            resolved::Var::Local(local) => self.locals[local.0 as usize],
            resolved::Var::Global(name) => self.globals.get(&name).copied(),
        }
    }
}
