//! Γ: what the module's term and type variables mean at present.

use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;
use skolem_frontend::names::Name;
use skolem_frontend::resolved::{self, Local, Module, TypeVar};
use skolem_frontend::span::Span;

use super::Checker;
use crate::facts::{BoundBy, Note, Subject};
use crate::ir::{Term, Var};
use crate::ty::{Provenance, Ty, Variable, Visibility};

pub(super) struct Variables {
    types: SecondaryMap<TypeVar, Ty>,
    locals: SecondaryMap<Local, Option<Entry>>,
    globals: FxHashMap<Name, Entry>,
    /// The term variables whose patterns met a `forall a ->`, and the types that they stand for.
    pub bound_to_types: FxHashMap<Local, Ty>,
}

#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub meaning: Meaning,
    pub ty: Ty,
    /// Whether it could be moved to top level. Under `MonoLocalBinds`, what mentions only such variables is generalised.
    pub is_closed: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Meaning {
    Var(Var),
    /// Inside its own group: a hole, to be filled once the group's type variables are known.
    Recursive(Term),
}

impl Variables {
    pub fn new(module: &Module) -> Variables {
        let (mut types, mut locals) = (SecondaryMap::with_default(Ty::ERROR), SecondaryMap::new());
        types.resize(module.type_vars.len());
        locals.resize(module.locals.len());
        Variables { types, locals, globals: FxHashMap::default(), bound_to_types: FxHashMap::default() }
    }
}

impl Checker<'_> {
    pub fn meaning(&self, var: TypeVar) -> Ty {
        self.variables.types[var]
    }

    pub fn set_meaning(&mut self, var: TypeVar, ty: Ty) {
        self.variables.types[var] = ty;
    }

    /// A skolem for a type variable of the source, which then stands for it.
    pub(super) fn bind_type_var(
        &mut self,
        var: TypeVar,
        kind: Ty,
        visibility: Visibility,
        provenance: Provenance,
    ) -> Ty {
        let variable = Variable { name: self.type_var_symbol(var), kind, visibility };
        let skolem = self.solver.fresh_skolem(variable, self.facts.type_var_span(var), provenance);
        self.set_meaning(var, skolem);
        skolem
    }

    pub fn type_var_symbol(&mut self, var: TypeVar) -> skolem_systemf::syntax::Symbol {
        self.solver.symbol(self.facts.type_var_text(var))
    }

    /// A variable for a binder of the source, which does not yet mean it.
    pub(super) fn source_var(&mut self, var: resolved::Var, ty: Ty, span: Span) -> Var {
        let name = self.solver.symbol(self.facts.var_text(var));
        self.ir.new_var(name, ty, span)
    }

    pub(super) fn define(&mut self, var: resolved::Var, entry: Entry) {
        self.site_variable(var, entry.ty);
        match var {
            resolved::Var::Local(local) => self.variables.locals[local] = Some(entry),
            resolved::Var::Global(name) => drop(self.variables.globals.insert(name, entry)),
        }
    }

    /// The meaning of a variable of this module.
    pub(super) fn entry(&self, var: resolved::Var) -> Option<Entry> {
        match var {
            resolved::Var::Local(local) => self.variables.locals[local],
            resolved::Var::Global(name) => self.variables.globals.get(&name).copied(),
        }
    }

    pub(super) fn type_of_variable(&self, var: resolved::Var) -> Option<Ty> {
        match (self.entry(var), var) {
            (Some(entry), _) => Some(entry.ty),
            (None, resolved::Var::Global(name)) => self.env.values.get(&name).map(|value| value.ty),
            (None, resolved::Var::Local(_)) => None,
        }
    }

    /// The type of a top-level binding of this module.
    pub fn type_of_global(&self, name: Name) -> Option<Ty> {
        let entry = self.variables.globals.get(&name)?;
        Some(if matches!(entry.meaning, Meaning::Var(_)) { entry.ty } else { Ty::ERROR })
    }

    pub fn globals(&self) -> impl Iterator<Item = Name> {
        self.variables.globals.keys().copied()
    }

    /// Notes what the variables stand for at present.
    pub fn note_variables(&mut self, vars: impl IntoIterator<Item = TypeVar>, form: BoundBy, anchor: Span) {
        for var in vars {
            self.record_type_name(var, form);
            let Some(detail) = &mut self.facts.detail else { return };
            let meaning = self.variables.types[var];
            let subject = Subject::Variable { var, form, meaning, kind: self.solver.kind_of(meaning) };
            detail.notes.push(Note { anchor, subject });
        }
    }
}
