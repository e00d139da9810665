//! Groups of value bindings: checking those with a signature, and generalising the others.
//!
//! The members of an inferred group all abstract over the group's type variables and dictionaries.
//! One that needs fewer dictionaries, or has a signature, is then defined as an instance of that.

use rustc_hash::FxHashMap;
use skolem_frontend::extension::Extension;
use skolem_frontend::parse::DEEPEST_NESTING;
use skolem_frontend::resolved::{self, Binding, BindingForm, BindingGroup, Bindings, Clause, TypeVar};
use skolem_frontend::span::Span;
use skolem_systemf::syntax as fc;

use super::Checker;
use super::expected::Expected;
use super::pattern_binding::strict_variable;
use super::variables::{Entry, Meaning};
use super::wobbly::Mark;
use super::written::{Scheme, Site};
use crate::constraint::{Origin, Promise, Reason};
use crate::facts::Rule;
use crate::ir::{Group, Term, TermNode, Var};
use crate::problem::{Limit, SynonymFault};
use crate::solve::{Quantified, Solving};
use crate::ty::Ty;

pub type Signatures = FxHashMap<resolved::Var, (Var, Scheme)>;

/// Where a group stands.
#[derive(Clone, Copy)]
struct Place<'s> {
    signatures: &'s Signatures,
    is_top_level: bool,
    is_closed: bool,
}

/// A group that is being checked, one component after another.
pub struct Checking<'s> {
    source: &'s BindingGroup,
    signatures: &'s Signatures,
    is_top_level: bool,
    /// Found when it is first needed.
    is_closed: Option<bool>,
    pub group: Group,
}

impl<'s> Checking<'s> {
    pub fn new(source: &'s BindingGroup, signatures: &'s Signatures, is_top_level: bool) -> Self {
        let group = Group { recursive: source.recursive, ..Group::default() };
        Checking { source, signatures, is_top_level, is_closed: None, group }
    }
}

/// A binding of an inferred group, before generalisation.
pub(super) struct Member {
    /// The tuple that holds the variables of a pattern has none.
    pub source: Option<resolved::Var>,
    pub span: Span,
    pub ty: Expected,
    pub term: Term,
    /// Stands for it inside the group.
    pub occurrence: Term,
    pub is_forced: bool,
    pub mark: Mark,
}

/// Whether the monomorphism restriction applies.
fn is_simple_or_pattern(binding: &Binding) -> bool {
    !matches!(&binding.form, BindingForm::Function { clauses, .. } if clauses.iter().any(|it| !it.parameters.is_empty()))
}

impl Checker<'_> {
    pub(super) fn check_bindings(&mut self, bindings: &Bindings) -> Vec<Group> {
        if bindings.groups.is_empty() {
            return Vec::new();
        }
        let signatures = self.declare_signatures(bindings);
        let check = |source| {
            let mut checking = Checking::new(source, &signatures, false);
            source.components.iter().for_each(|component| self.check_component(component, &mut checking));
            checking.group
        };
        bindings.groups.iter().map(check).collect()
    }

    pub fn declare_signatures(&mut self, bindings: &Bindings) -> Signatures {
        self.bind_block_variables(bindings);
        let mut signatures = Signatures::default();
        for declared in &bindings.signatures {
            let scheme = self.check_signature(&declared.signature);
            self.validate_type(Site::Signature, scheme.ty, declared.signature.body.span);
            let var = self.binder_var(declared.var, scheme.ty, declared.span);
            let is_closed = scheme.ty.is_ground() || self.types.free_variables(&[scheme.ty]).is_empty();
            self.define(declared.var, Entry { meaning: Meaning::Var(var), ty: scheme.ty, is_closed });
            signatures.insert(declared.var, (var, scheme));
        }
        signatures
    }

    fn binder_var(&mut self, source: resolved::Var, ty: Ty, span: Span) -> Var {
        match source {
            resolved::Var::Local(_) => self.source_var(source, ty, span),
            resolved::Var::Global(name) => {
                let name = self.core_name(name);
                self.global_var(name, ty, span)
            }
        }
    }

    pub fn check_component(&mut self, component: &[Binding], checking: &mut Checking) {
        let Checking { source, signatures, is_top_level, ref mut is_closed, ref mut group } = *checking;
        match component {
            [Binding { span, form: BindingForm::Function { var, clauses }, .. }]
                if let Some((binder, scheme)) = signatures.get(var) =>
            {
                self.ir.info_mut(*binder).span = *span;
                group.members.push((*binder, self.signed_binding(*span, *var, clauses, scheme)));
            }
            [Binding { span, form: BindingForm::Pattern { pattern, body, .. }, .. }]
                if let Some((binder, scheme)) = strict_variable(pattern).and_then(|var| signatures.get(&var)) =>
            {
                group.members.push((*binder, self.strict_binding(*span, body, scheme)));
                group.forced.push(*binder);
            }
            _ => {
                let is_closed =
                    *is_closed.get_or_insert_with(|| !self.has(Extension::MonoLocalBinds) || self.is_closed(source));
                self.infer_component(component, Place { signatures, is_top_level, is_closed }, group);
            }
        }
    }

    /// *Type Variables in Patterns*, figures 4 and 6, and the wobbly paper's figure 2. They differ in whether the signature's
    /// variables scope over `e`, which the resolver has decided. LetTv is figure 3's Let, with skolems. This is the
    /// middle premise of each: [`Checker::declare_signatures`] has added `x` to `Γ`.
    ///
    /// ```text
    ///  c̄ = ftv(υ)     ā # dom(Γ)
    ///   Γ, ā : * ⊢ e : [c̄ ↦ ā]υ
    ///    Γ, x : ∀c̄. υ ⊢ e₂ : τ
    /// ──────────────────────────── LetTv
    /// Γ ⊢ let x :: υ = e in e₂ : τ
    ///
    /// σ = ∀c̄. Q ⇒ υ     ftv(σ) ⊆ dom(Γ)
    ///        Γ, c̄ : *, Q ⊢ e : υ
    ///         Γ, x : σ ⊢ e₂ : τ
    /// ───────────────────────────────── LetForall
    ///   Γ ⊢ let x :: σ = e in e₂ : τ
    ///
    ///  ⟦forall ā. tau⟧ = ∀ā. τ₁     ā # ftv(Γ)
    ///      Γ, x :ʳ ∀ā. τ₁, ā ↪ ā ⊢ u :ʳ τ₁
    ///         Γ, x :ʳ ∀ā. τ₁ ⊢ t :ᵐ τ₂
    /// ───────────────────────────────────────── LET-R
    /// Γ ⊢ let x :: forall ā. tau = u in t :ᵐ τ₂
    /// ```
    fn signed_binding(&mut self, span: Span, var: resolved::Var, clauses: &[Clause], scheme: &Scheme) -> Term {
        let scopes =
            |&(var, _): &(TypeVar, usize)| self.module.scoping_binders.contains(&self.facts.type_var_span(var));
        let is_scoping = self.facts.detail.is_some() && scheme.scoped.iter().any(scopes);
        self.cite_either(if is_scoping { Rule::LetForall } else { Rule::LetTv }, Rule::LetR, span);
        self.check_function(span, self.facts.var_text(var), clauses, scheme.ty, &scheme.scoped)
    }

    /// Whether everything that a group mentions could be moved to top level, and so could the group.
    fn is_closed(&self, group: &BindingGroup) -> bool {
        let bindings = || group.components.iter().flatten();
        let is_own = |var| bindings().any(|binding| binding.binders().contains(&var));
        let is_closed = |&var| self.entry(var).is_none_or(|entry| entry.is_closed) || is_own(var);
        bindings().all(|binding| binding.mentioned_types.is_empty() && binding.mentions.iter().all(is_closed))
    }

    /// The wobbly paper's section 5.2, which refines its figure 2. Without the marks it is the rule of Haskell 2010.
    ///
    /// ```text
    /// Γ, x :ʷ τ₁ ⊢ u : τ₁ ↑ n
    ///   ā = ftv(τ₁) − ftv(Γ)
    /// Γ, x :ⁿ ∀ā. τ₁ ⊢ t :ᵐ τ₂
    /// ──────────────────────── LET-W
    /// Γ ⊢ let x = u in t :ᵐ τ₂
    /// ```
    fn infer_component(&mut self, component: &[Binding], place: Place, group: &mut Group) {
        let signatures = place.signatures;
        let span = component.iter().map(|binding| binding.span).reduce(Span::to).unwrap_or(self.ir.span);
        self.facts.cite(Rule::LetW, span);
        let (members, quantified);
        let is_polymorphic = component.iter().any(|binding| self.declares_polymorphism(binding));
        if place.is_closed || place.is_top_level || is_polymorphic {
            let (parameters, wanted, types);
            (parameters, members, wanted, types) = self.nested(|this| {
                let parameters = this.explicit_type_lambdas(component);
                let (members, wanted) = this.capture(|this| this.infer_members(component, signatures, true));
                let types: Vec<_> = parameters
                    .iter()
                    .copied()
                    .chain(members.iter().map(|member| this.expected_type(member.ty)))
                    .collect();
                (parameters, members, wanted, types)
            });
            let is_restricted = self.has(Extension::MonomorphismRestriction)
                && component.iter().any(|it| is_simple_or_pattern(it) && !self.declares_polymorphism(it));
            quantified = self.solver.generalise(wanted, &types, is_restricted, span);
            self.specify(&parameters);
        } else {
            (members, quantified) = (self.infer_members(component, signatures, false), Quantified::default());
        }
        for member in members {
            self.bind_member(member, &quantified, place, group);
        }
    }

    fn infer_members(&mut self, component: &[Binding], signatures: &Signatures, is_generalised: bool) -> Vec<Member> {
        let is_recursive = component.len() > 1
            || component.iter().any(|binding| binding.binders().iter().any(|var| binding.mentions.contains(var)));
        let mut declared = Vec::new();
        for binding in component {
            let declare =
                |&var| self.declare_member(var, binding.span, signatures.get(&var), is_recursive, is_generalised);
            declared.push(binding.binders().iter().map(declare).collect::<Vec<_>>());
        }
        let mut members = Vec::new();
        for (binding, mut own) in component.iter().zip(declared) {
            match &binding.form {
                BindingForm::Function { var, clauses } => {
                    let is_rigid = matches!(&clauses[..], [only] if only.parameters.is_empty() && self.has_rigid_right_side(&only.body));
                    own[0].mark = if is_rigid { Mark::RIGID } else { Mark::WOBBLY };
                    own[0].term = self.define_function(
                        (binding.span, self.facts.var_text(*var)),
                        is_generalised,
                        clauses,
                        own[0].ty,
                        None,
                    );
                }
                BindingForm::Pattern { pattern, body, .. } => {
                    members.extend(self.pattern_binding(binding.span, pattern, body, &mut own))
                }
                BindingForm::Synonym(synonym) => self.report(binding.span, SynonymFault::Recursive(synonym.name)),
            }
            members.append(&mut own);
        }
        members
    }

    fn declare_member(
        &mut self,
        var: resolved::Var,
        span: Span,
        signature: Option<&(Var, Scheme)>,
        is_recursive: bool,
        is_generalised: bool,
    ) -> Member {
        let occurrence = self.ir.hole();
        let ty = match signature {
            Some((_, scheme)) if is_generalised => Expected::wobbly(self.outline_of_signature(var, span, scheme)),
            Some((_, scheme)) => Expected::wobbly(scheme.ty),
            None if is_recursive => {
                let ty = self.solver.fresh_type();
                self.mark_variable(var, Mark::WOBBLY);
                self.define(var, Entry { meaning: Meaning::Recursive(occurrence), ty, is_closed: false });
                Expected::wobbly(ty)
            }
            None => self.new_slot(),
        };
        Member { source: Some(var), span, ty, term: occurrence, occurrence, is_forced: false, mark: Mark::WOBBLY }
    }

    fn bind_member(&mut self, member: Member, quantified: &Quantified, place: Place, group: &mut Group) {
        let Place { signatures, is_top_level, is_closed } = place;
        let Quantified { skolems, dictionaries, scope } = quantified;
        let context: Vec<_> = dictionaries.iter().map(|&var| self.ir.info(var).ty).collect();
        let mut inner = self.expected_type(member.ty);
        let mut skolems = skolems.as_slice();
        if !self.check_size(member.span, inner) {
            inner = Ty::ERROR;
        } else if skolems.len() > DEEPEST_NESTING as usize {
            // Each `forall` is a level of nesting.
            self.report(member.span, Limit::TypeVariables);
            (inner, skolems) = (Ty::ERROR, &[]);
        }
        let general = self.types.qualified_forall(skolems, &context, inner);
        let (own_skolems, own_context) = self.solver.connected(&[inner], &context);
        let signature = member.source.and_then(|source| signatures.get(&source)).map(|&(var, _)| var);
        let public = match (member.source, signature) {
            (_, Some(var)) => Some(var),
            (Some(source), None) => {
                let ty = if own_context.len() == context.len() {
                    general
                } else {
                    self.types.qualified_forall(&own_skolems, &own_context, inner)
                };
                if self.check_constraints(&own_context, member.span) {
                    self.refuse_ambiguous(ty, member.span);
                }
                self.facts.clues.unsigned.push((member.span, source, inner));
                let var = self.binder_var(source, ty, member.span);
                let is_closed =
                    is_closed && self.has(Extension::MonoLocalBinds) && self.types.free_variables(&[ty]).is_empty();
                self.define(source, Entry { meaning: Meaning::Var(var), ty, is_closed });
                Some(var)
            }
            (None, None) => None,
        };
        if let Some(source) = member.source {
            self.mark_variable(source, if signature.is_some() { Mark::RIGID } else { member.mark });
        }
        let direct = public.filter(|&var| self.types.same(self.ir.info(var).ty, general));
        let var = direct.unwrap_or_else(|| self.hidden_var(&member, general, is_top_level));
        let arguments: Vec<_> = dictionaries.iter().map(|&dictionary| self.ir.var(dictionary)).collect();
        let reference = self.ir.var(var);
        let reference = self.ir.call(reference, skolems, &arguments);
        self.ir.fill(member.occurrence, TermNode::Solved(reference));
        let body = self.ir.scoped(*scope, member.term, inner);
        group.members.push((var, self.ir.abstraction(skolems, dictionaries, body)));
        group.forced.extend(member.is_forced.then_some(var));
        if let Some(public) = public.filter(|&public| public != var) {
            let origin = Origin::new(member.span, Reason::Subsumption(Promise::Binding));
            let reference = self.ir.var(var);
            group.members.push((public, self.subsume(origin, reference, general, self.ir.info(public).ty)));
        }
    }

    fn hidden_var(&mut self, member: &Member, ty: Ty, is_top_level: bool) -> Var {
        let name = member.source.map_or("parts", |source| self.facts.var_text(source));
        if !is_top_level {
            return self.fresh_var(name, ty);
        }
        let name = self.invent_name(fc::Namespace::Value, format!("$group.{name}"));
        self.global_var(name, ty, member.span)
    }
}
