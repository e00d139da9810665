//! Instantiation, skolemisation, and the two together: one type being at least as general as another.

use skolem_frontend::extension::Extension;
use skolem_frontend::span::Span;
use skolem_systemf::syntax::{Role, deeper};

use super::Checker;
use super::written::Scoped;
use crate::constraint::{Assumer, Origin, Reason};
use crate::context::Predicate;
use crate::ir::{Co, ScopeId, Term, TermNode, Var};
use crate::solve::{Region, Solving};
use crate::ty::{Node, Provenance, Ty, Tys, Visibility};

/// One of the things that surround a term which was checked against the inside of a type, outermost first.
pub enum Layer {
    Type(Ty),
    /// With the type of what is inside.
    Context(Vec<Var>, Option<ScopeId>, Ty),
    Argument(Var),
    /// An argument that is passed on to the term, so that a `forall` to its right can be bound outside it.
    Eta(Var),
    Cast(Co),
}

/// An argument that the source leaves out.
#[derive(Clone, Copy)]
pub enum Implicit {
    Type(Ty),
    /// With the coercion inside it, if it is an equality.
    Evidence(Term, Option<Co>),
}

impl Checker<'_> {
    /// Supplies the leading invisible arguments of a type. With `stop_at_specified` it leaves one that `@` may give.
    ///
    /// ```text
    /// Γ ⊢ e : ∀ā. Q ⇒ υ     Γ ⊩ [ā ↦ τ̄]Q
    /// ────────────────────────────────── instantiation
    ///          Γ ⊢ e : [ā ↦ τ̄]υ
    /// ```
    pub(super) fn instantiate_with(
        &mut self,
        origin: Origin,
        mut ty: Ty,
        stop_at_specified: bool,
        mut supply: impl FnMut(Implicit),
    ) -> Ty {
        let mut arguments = Tys::new();
        loop {
            match self.types.view(ty) {
                Node::Forall(variable, body)
                    if variable.visibility == Visibility::Inferred
                        || (variable.visibility == Visibility::Specified && !stop_at_specified) =>
                {
                    let kind = self.types.instantiate(variable.kind, &arguments);
                    let argument = self.solver.named_meta(kind, variable.name);
                    arguments.push(argument);
                    supply(Implicit::Type(argument));
                    ty = body;
                }
                Node::Qualified(predicate, body) => {
                    let predicate = self.types.instantiate(predicate, &arguments);
                    supply(self.want_implicit(origin, predicate));
                    ty = body;
                }
                _ => return self.types.instantiate(ty, &arguments),
            }
        }
    }

    fn want_implicit(&mut self, origin: Origin, predicate: Ty) -> Implicit {
        let Predicate::Equality { role, left, right } = self.classify(predicate) else {
            return Implicit::Evidence(self.solver.want(origin, predicate), None);
        };
        let proof = self.solver.want_equality(origin, role, left, right);
        Implicit::Evidence(self.box_equality(predicate, proof), Some(proof))
    }

    pub(super) fn apply_implicit(&mut self, function: Term, argument: Implicit) -> Term {
        match argument {
            Implicit::Type(ty) => self.ir.term(TermNode::ApplyType(function, ty)),
            Implicit::Evidence(evidence, _) => self.ir.apply(function, evidence),
        }
    }

    pub(super) fn instantiate(&mut self, origin: Origin, term: Term, ty: Ty) -> (Term, Ty) {
        let mut arguments = Vec::new();
        let instance = self.instantiate_with(origin, ty, false, |argument| arguments.push(argument));
        if self.is_recording() {
            self.record_instantiation(origin, ty, &arguments);
        }
        (arguments.into_iter().fold(term, |function, argument| self.apply_implicit(function, argument)), instance)
    }

    /// Goes under the leading `forall`s and contexts of a type, for the rest of the region.
    pub(super) fn skolemise(&mut self, region: Region, mut ty: Ty, span: Span, layers: &mut Vec<Layer>) -> Ty {
        while self.types.is_quantified(ty) {
            self.descend_for_quantifier(region, layers);
            let mut skolems = Vec::new();
            while let Node::Forall(variable, body) = self.types.view(ty)
                && variable.visibility != Visibility::Required
            {
                self.solver.open_more(&mut skolems, &[variable], span, Provenance::Expected);
                ty = body;
            }
            layers.extend(skolems.iter().map(|&skolem| Layer::Type(skolem)));
            let opened = self.types.instantiate(ty, &skolems);
            let (context, body) = self.types.split_context(opened);
            let (dictionaries, scope) = self.solver.assume_context(region, &context, span, Assumer::Signature);
            if scope.is_some() {
                layers.push(Layer::Context(dictionaries, scope, body));
            }
            ty = body;
        }
        ty
    }

    /// Adjacent quantifiers share a level, so that an equality in one context may define a variable of the one before.
    pub(super) fn descend_for_quantifier(&mut self, region: Region, layers: &[Layer]) {
        if !matches!(layers.last(), Some(Layer::Type(_) | Layer::Context(..))) {
            self.solver.descend(region);
        }
    }

    /// Under `DeepSubsumption`, also goes under the quantifiers to the right of arrows.
    pub(super) fn skolemise_fully(&mut self, region: Region, ty: Ty, span: Span, layers: &mut Vec<Layer>) -> Ty {
        let mut ty = self.skolemise(region, ty, span, layers);
        let mut arguments = Tys::new();
        while self.has(Extension::DeepSubsumption)
            && self.has_quantified_result(ty)
            && let Node::Fun(argument, result) = self.types.view(ty)
        {
            arguments.push(argument);
            layers.push(Layer::Eta(self.fresh_var("x", argument)));
            ty = self.skolemise(region, result, span, layers);
        }
        self.types.functions(&arguments, ty)
    }

    fn has_quantified_result(&self, mut ty: Ty) -> bool {
        while let Node::Fun(_, result) = self.types.view(ty) {
            ty = result;
        }
        self.types.is_quantified(ty)
    }

    /// The first argument of a function type.
    fn first_argument(&self, ty: Ty) -> Ty {
        if let Node::Fun(argument, _) = self.types.view(ty) { argument } else { ty }
    }

    pub(super) fn wrap(&mut self, layers: Vec<Layer>, mut term: Term) -> Term {
        for layer in &layers {
            if let Layer::Eta(var) = *layer {
                let argument = self.ir.var(var);
                term = self.ir.apply(term, argument);
            }
        }
        layers.into_iter().rev().fold(term, |body, layer| match layer {
            Layer::Type(skolem) => self.ir.term(TermNode::TypeLambda(skolem, body)),
            Layer::Context(dictionaries, scope, ty) => {
                let body = self.ir.scoped(scope, body, ty);
                self.ir.abstraction(&[], &dictionaries, body)
            }
            Layer::Argument(var) | Layer::Eta(var) => self.ir.term(TermNode::Lambda(var, body)),
            Layer::Cast(proof) => self.ir.cast(body, proof),
        })
    }

    /// Builds a term of a type that may have quantifiers, from one of the type under them.
    pub(super) fn under_quantifiers(&mut self, ty: Ty, span: Span, inside: impl FnOnce(&mut Self, Ty) -> Term) -> Term {
        self.under_signature(ty, None, span, inside)
    }

    /// A term that takes all the arguments of its type, and then fails as [`Checker::run_time_error`] does.
    pub fn failing_function(&mut self, function: &'static str, ty: Ty, message: &str) -> Term {
        self.under_quantifiers(ty, self.ir.span, |this, mut ty| {
            let mut parameters = Vec::new();
            while let Node::Fun(argument, result) = this.types.view(ty) {
                parameters.push(this.fresh_var("x", argument));
                ty = result;
            }
            let failure = this.run_time_error(function, ty, message);
            this.ir.abstraction(&[], &parameters, failure)
        })
    }

    /// Like [`Checker::under_quantifiers`], where the `scoped` variables of the type's signature are in scope inside.
    pub(super) fn under_signature(
        &mut self,
        ty: Ty,
        scoped: Option<&Scoped>,
        span: Span,
        inside: impl FnOnce(&mut Self, Ty) -> Term,
    ) -> Term {
        let mut layers = Vec::new();
        let term = self.region(|this, region| {
            let body = this.skolemise_fully(region, ty, span, &mut layers);
            this.record_layers(&layers);
            if let Some(scoped) = scoped {
                this.scope_signature(scoped, &layers);
            }
            inside(this, body)
        });
        self.wrap(layers, term)
    }

    /// Turns a term of type `actual` into one of type `expected`.
    pub fn subsume(&mut self, origin: Origin, term: Term, actual: Ty, expected: Ty) -> Term {
        if self.types.same(actual, expected) {
            return term;
        }
        self.begin_subsumption(origin.span, actual, expected);
        let term = self.under_quantifiers(expected, origin.span, |this, expected| {
            let (term, actual) = this.instantiate(origin, term, actual);
            this.convert(origin, term, actual, expected)
        });
        self.facts.end();
        term
    }

    /// A type is ambiguous if a term of that type could not even be used at that type.
    pub(super) fn check_ambiguity(&mut self, ty: Ty, span: Span) {
        let origin = Origin::new(span, Reason::Ambiguity);
        self.region(|this, region| {
            let expected = this.skolemise(region, ty, span, &mut Vec::new());
            let actual = this.instantiate_with(origin, ty, false, |_| {});
            this.solver.unify(origin, actual, expected);
        });
    }

    /// Whether converting between the types may take more than a cast.
    pub(super) fn needs_deep_subsumption(&self, actual: Ty, expected: Ty) -> bool {
        let is_function = |ty| matches!(self.types.view(ty), Node::Fun(..));
        self.has(Extension::DeepSubsumption)
            && is_function(actual)
            && match is_function(expected) {
                true => self.types.is_polytype(actual) || self.types.is_polytype(expected),
                false => self.has_quantified_result(actual) && !self.types.is_polytype(self.first_argument(actual)),
            }
    }

    /// Like [`Checker::subsume`] for types without quantifiers at the top.
    pub(super) fn convert(&mut self, origin: Origin, term: Term, actual: Ty, expected: Ty) -> Term {
        if !self.needs_deep_subsumption(actual, expected) || self.types.same(actual, expected) {
            let proof = self.solver.unify(origin, actual, expected);
            self.record_equality(origin.span, actual, expected, proof);
            return self.ir.cast(term, proof);
        }
        let origin = Origin { sides: origin.sides.or(Some((actual, expected))), ..origin };
        let (takes, gives, to_function) = self.as_function(origin, actual);
        let (offered, wanted, expected_as_function) = self.as_function(origin, expected);
        let var = self.fresh_var("x", offered);
        let (function, argument) = (self.ir.cast(term, to_function), self.ir.var(var));
        let body = deeper(|| {
            let argument = self.subsume(origin, argument, offered, takes);
            let applied = self.ir.apply(function, argument);
            self.subsume(origin, applied, gives, wanted)
        });
        let (lambda, back) = (self.ir.term(TermNode::Lambda(var, body)), self.ir.sym(expected_as_function));
        self.ir.cast(lambda, back)
    }

    /// The argument and result of a type that must be a function's, and the proof that it is.
    pub(super) fn as_function(&mut self, origin: Origin, ty: Ty) -> (Ty, Ty, Co) {
        match self.types.view(ty) {
            Node::Fun(argument, result) => (argument, result, Co::Refl(ty)),
            Node::Error => (Ty::ERROR, Ty::ERROR, Co::Refl(ty)),
            _ => {
                let (argument, result) = (self.solver.fresh_open_type(), self.solver.fresh_open_type());
                let function = self.types.fun(argument, result);
                let proof = self.solver.unify(origin, ty, function);
                if !proof.is_refl() {
                    self.record_equality(origin.span, ty, function, proof);
                }
                (argument, result, proof)
            }
        }
    }

    /// `coerce` between two instances of one method's type, whose quantifiers correspond.
    pub fn coerce_under_quantifiers(&mut self, origin: Origin, mut term: Term, mut from: Ty, to: Ty) -> Term {
        let mut layers = Vec::new();
        let proof = self.region(|this, region| {
            let to = this.skolemise(region, to, origin.span, &mut layers);
            let mut skolems =
                layers.iter().filter_map(|layer| if let Layer::Type(skolem) = *layer { Some(skolem) } else { None });
            loop {
                let (argument, rest) = match this.types.view(from) {
                    Node::Forall(variable, body) if let Some(skolem) = skolems.next() => {
                        // As in a method that is written, nothing chooses a variable that the type does not mention.
                        let is_mentioned = this.types.free_variables(&[to]).contains(&skolem);
                        let argument =
                            if is_mentioned { skolem } else { this.solver.named_meta(variable.kind, variable.name) };
                        (Implicit::Type(argument), this.types.instantiate(body, &[argument]))
                    }
                    Node::Qualified(predicate, body) => (this.want_implicit(origin, predicate), body),
                    _ => break,
                };
                (term, from) = (this.apply_implicit(term, argument), rest);
            }
            this.solver.want_equality(origin, Role::Representational, from, to)
        });
        let cast = self.ir.cast(term, proof);
        self.wrap(layers, cast)
    }
}
