//! Binding type variables, and generalising the kinds of signatures.

use skolem_frontend::resolved::{BinderStyle, Signature, Type, TypeBinder, TypeForm, TypeVar};
use skolem_frontend::span::Span;

use crate::env::Features;
use crate::infer::Checker;
use crate::problem::KindFault;
use crate::solve::Solving;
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

impl Checker<'_> {
    pub fn check_signature(&mut self, signature: &Signature) -> Scheme {
        let (binders, body) = Self::outermost_forall(&signature.body);
        let (body, (variables, scoped)) = self.nested(|this| {
            let outer = this.bind_outer(&signature.implicit, binders);
            let body = this.check_open_type(body);
            (body, this.generalise_outer(signature.body.span, &outer, &[body]))
        });
        let ty = self.types.forall(&variables, body);
        if self.uses(Features::REPRESENTATIONS) {
            let kind = self.kind_of(body);
            if variables.iter().any(|&variable| self.types.mentions(kind, variable)) {
                self.report(signature.body.span, KindFault::Escapes { ty: body, kind });
                return Scheme { ty: Ty::ERROR, scoped };
            }
        }
        Scheme { ty, scoped }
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
            self.set_meaning(var, types.get(position).copied().unwrap_or(Ty::ERROR));
        }
    }

    pub fn binder_kind(&mut self, binder: &TypeBinder) -> Ty {
        match &binder.kind {
            Some(kind) => self.check_kind(kind),
            None => self.solver.fresh_kind(),
        }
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
        let name = self.type_var_symbol(var);
        let unknown = self.solver.variable_meta(kind, name);
        self.set_meaning(var, unknown);
        unknown
    }

    /// The caller has raised the level.
    pub fn bind_outer(&mut self, implicit: &[TypeVar], binders: &[TypeBinder]) -> Outer {
        let sources = implicit.iter().copied().chain(binders.iter().map(|binder| binder.var)).collect();
        let mut outer = Outer { implicit: Vec::new(), explicit: Vec::new(), sources };
        for &var in implicit {
            let kind = self.solver.fresh_kind();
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
        self.solver.retry_kinds();
        let written = [self.types.sort_by_dependency(&outer.implicit), outer.explicit.clone()].concat();
        self.check_telescope(span, &written);
        self.check_no_dependent_unknown(span, &written, bodies);
        let variables = [self.solver.generalise_kinds(span, &[&written, bodies].concat()), written].concat();
        let scoped = self.positions(&outer.sources, &variables);
        (variables, scoped)
    }

    /// Where these variables of the source stand in a list of skolems.
    pub fn positions(&self, sources: &[TypeVar], skolems: &[Ty]) -> Scoped {
        let position = |&var: &TypeVar| {
            let meaning = self.types.expand(self.meaning(var));
            Some((var, skolems.iter().position(|&skolem| skolem == meaning)?))
        };
        sources.iter().filter_map(position).collect()
    }

    /// Reports a kind that nothing determines and nothing may quantify over, as in `type T = Length '[]`.
    pub fn check_determined(&mut self, span: Span, types: &[Ty]) {
        let unknowns = self.solver.own_unknowns(types);
        let shown = types.iter().find(|&&ty| unknowns.iter().any(|&unknown| self.types.mentions(ty, unknown))).copied();
        if let Some(ty) = shown
            && !self.solver.skolemise_metas(&unknowns, types, span).is_empty()
            && !self.problems.has_error()
        {
            let [ty] = self.snapshot([ty]);
            self.report(span, KindFault::Undetermined(ty));
        }
    }

    /// Each kind may mention only the variables before it.
    pub fn check_telescope(&mut self, span: Span, skolems: &[Ty]) -> bool {
        for (index, &skolem) in skolems.iter().enumerate() {
            let kind = self.types.follow(self.types.kind_and_level(skolem).0);
            let mentioned = if kind.is_ground() { Vec::new() } else { self.types.free_variables(&[kind]) };
            if let Some(&later) = mentioned.iter().find(|variable| skolems[index..].contains(variable)) {
                self.report(span, KindFault::IllScoped { early: skolem, late: later });
                return false;
            }
        }
        true
    }

    /// An unknown would be quantified outside the skolems, so its kind must not mention them.
    pub(super) fn check_no_dependent_unknown(&mut self, span: Span, skolems: &[Ty], bodies: &[Ty]) -> bool {
        for unknown in self.solver.own_unknowns(&[skolems, bodies].concat()) {
            let kind = self.types.kind_and_level(unknown).0;
            if let Some(&skolem) = self.types.free_variables(&[kind]).iter().find(|it| skolems.contains(it)) {
                if !self.kinds.is_tentative {
                    self.report(span, KindFault::UndeterminedDependent(skolem));
                }
                self.solver.abandon(unknown);
                return false;
            }
        }
        true
    }
}
