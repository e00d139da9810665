//! Binding type variables, and generalising the kinds of signatures.

use skolem_frontend::diagnostic::{Code, Diagnostic};
use skolem_frontend::resolved::{BinderStyle, Signature, Type, TypeBinder, TypeForm, TypeVar};
use skolem_frontend::span::Span;

use crate::context::Elaborator;
use crate::ty::{Provenance, Ty, Visibility};

/// Type variables of the source, each with the position of its binder in some list.
pub type Scoped = Vec<(TypeVar, usize)>;

/// A signature. Its variables are given by position among the leading `forall`s.
#[derive(Clone)]
pub struct Scheme {
    pub ty: Ty,
    pub scoped: Scoped,
}

/// The outermost variables of a signature, constructor, instance or equation.
pub struct Outer {
    pub implicit: Vec<Ty>,
    pub explicit: Vec<Ty>,
    sources: Vec<TypeVar>,
}

impl Elaborator<'_> {
    pub fn check_signature(&mut self, signature: &Signature) -> Scheme {
        let (binders, body) = Self::outermost_forall(&signature.body);
        self.level += 1;
        let outer = self.bind_outer(&signature.implicit, binders);
        let body = self.check_type(body, Ty::TYPE);
        let (variables, scoped) = self.generalise_outer(signature.body.span, &outer, &[body]);
        self.level -= 1;
        Scheme { ty: self.types.forall(&variables, body), scoped }
    }

    pub fn outermost_forall(written: &Type) -> (&[TypeBinder], &Type) {
        match &written.form {
            TypeForm::Forall { binders, visible: false, body } => (binders, body),
            _ => (&[], written),
        }
    }

    /// Makes each scoped variable stand for the type at its position.
    pub fn bring_into_scope(&mut self, scoped: &[(TypeVar, usize)], types: &[Ty]) {
        for &(var, position) in scoped {
            self.type_vars[var.0 as usize] = types.get(position).copied().unwrap_or(Ty::ERROR);
        }
    }

    pub fn binder_kind(&mut self, binder: &TypeBinder) -> Ty {
        match &binder.kind {
            Some(kind) => self.check_kind(kind),
            None => self.fresh_kind(),
        }
    }

    pub fn fresh_kind(&mut self) -> Ty {
        let name = self.symbol("k");
        self.types.new_meta(Ty::TYPE, self.level, Some(name))
    }

    pub(super) fn bind_rigidly(&mut self, binder: &TypeBinder, is_required: bool) -> Ty {
        let visibility = match binder.style {
            _ if is_required => Visibility::Required,
            BinderStyle::Inferred => Visibility::Inferred,
            BinderStyle::Plain | BinderStyle::Invisible => Visibility::Specified,
        };
        let kind = self.binder_kind(binder);
        self.bind_type_var(binder.var, kind, visibility, Provenance::Signature)
    }

    /// Makes a variable stand for an unknown that only a variable may solve.
    pub fn bind_tentatively(&mut self, var: TypeVar, kind: Ty) -> Ty {
        let name = self.symbol(self.type_var_text(var));
        let unknown = self.types.new_meta(kind, self.level, Some(name));
        if let Some(meta) = self.types.meta_mut(unknown) {
            meta.variable_only = true;
        }
        self.type_vars[var.0 as usize] = unknown;
        unknown
    }

    /// The caller has raised the level.
    pub fn bind_outer(&mut self, implicit: &[TypeVar], binders: &[TypeBinder]) -> Outer {
        let sources = implicit.iter().copied().chain(binders.iter().map(|binder| binder.var)).collect();
        let mut outer = Outer { implicit: Vec::new(), explicit: Vec::new(), sources };
        for &var in implicit {
            let kind = self.fresh_kind();
            outer.implicit.push(match self.kinds.is_tentative {
                true => self.bind_tentatively(var, kind),
                false => self.bind_type_var(var, kind, Visibility::Specified, Provenance::Signature),
            });
        }
        self.note_named_variables(binders);
        for binder in binders {
            outer.explicit.push(if self.kinds.is_tentative {
                let kind = self.binder_kind(binder);
                self.bind_tentatively(binder.var, kind)
            } else {
                self.bind_rigidly(binder, false)
            });
        }
        outer
    }

    /// All that is quantified over the bodies, in order: inferred kind variables, implicit variables, explicit ones.
    pub fn generalise_outer(&mut self, span: Span, outer: &Outer, bodies: &[Ty]) -> (Vec<Ty>, Scoped) {
        if self.kinds.is_tentative {
            return (Vec::new(), Vec::new());
        }
        let written = [self.types.sort_by_dependency(&outer.implicit), outer.explicit.clone()].concat();
        self.check_telescope(span, &written);
        self.check_no_dependent_unknown(span, &written, bodies);
        let variables = [self.generalise_kinds(span, &[&written, bodies].concat()), written].concat();
        let scoped = self.positions(&outer.sources, &variables);
        (variables, scoped)
    }

    /// Where these variables of the source stand in a list of skolems.
    pub fn positions(&self, sources: &[TypeVar], skolems: &[Ty]) -> Scoped {
        let position = |&var: &TypeVar| {
            let meaning = self.types.expand(self.type_vars[var.0 as usize]);
            Some((var, skolems.iter().position(|&skolem| skolem == meaning)?))
        };
        sources.iter().filter_map(position).collect()
    }

    /// The unknowns of the current level in the types.
    pub fn own_unknowns(&self, types: &[Ty]) -> Vec<Ty> {
        let mut unknowns = self.types.free_variables(types);
        unknowns.retain(|&variable| self.types.is_meta(variable) && self.types.level(variable) >= self.level);
        unknowns
    }

    /// Turns the unknowns of the current level into skolems.
    pub fn generalise_kinds(&mut self, span: Span, types: &[Ty]) -> Vec<Ty> {
        let unknowns = self.own_unknowns(types);
        self.skolemise_metas(&unknowns, types, span)
    }

    /// Reports a kind that nothing determines and nothing may quantify over, as in `type T = Length '[]`.
    pub fn check_determined(&mut self, span: Span, types: &[Ty]) {
        let unknowns = self.own_unknowns(types);
        let shown = types.iter().find(|&&ty| unknowns.iter().any(|&unknown| self.types.mentions(ty, unknown))).copied();
        if let Some(ty) = shown
            && !self.skolemise_metas(&unknowns, types, span).is_empty()
            && !self.has_failed()
        {
            let message = format!("nothing determines a kind in `{}`", self.show(ty));
            self.report(Diagnostic::error(Code::UndeterminedKind, span, message).help("add a kind annotation"));
        }
    }

    /// Each kind may mention only the variables before it.
    pub fn check_telescope(&mut self, span: Span, skolems: &[Ty]) -> bool {
        for (index, &skolem) in skolems.iter().enumerate() {
            let kind = self.types.follow(self.types.kind_and_level(skolem).0);
            let mentioned = if kind.is_ground() { Vec::new() } else { self.types.free_variables(&[kind]) };
            if let Some(&later) = mentioned.iter().find(|variable| skolems[index..].contains(variable)) {
                let mut printer = self.printer();
                let (early, late) = (printer.show(skolem), printer.show(later));
                let message = format!("the kind of `{early}` mentions `{late}`, which is bound after it");
                self.report(Diagnostic::error(Code::IllScopedKind, span, message).help(format!("bind `{late}` first")));
                return false;
            }
        }
        true
    }

    /// An unknown would be quantified outside the skolems, so its kind must not mention them.
    pub(super) fn check_no_dependent_unknown(&mut self, span: Span, skolems: &[Ty], bodies: &[Ty]) -> bool {
        for unknown in self.own_unknowns(&[skolems, bodies].concat()) {
            let kind = self.types.kind_and_level(unknown).0;
            if let Some(&skolem) = self.types.free_variables(&[kind]).iter().find(|it| skolems.contains(it)) {
                if !self.kinds.is_tentative {
                    let message = format!("nothing determines a type whose kind mentions `{}`", self.show(skolem));
                    self.report(Diagnostic::error(Code::UndeterminedKind, span, message).help("add a kind annotation"));
                }
                self.types.assign(unknown, Ty::ERROR);
                return false;
            }
        }
        true
    }
}
