//! Groups of value bindings: checking those with a signature, and generalising the others.
//!
//! The members of an inferred group all abstract over the group's type variables and dictionaries.
//! One that needs fewer dictionaries, or has a signature, is then defined as an instance of that.

use rustc_hash::FxHashMap;
use skolem_frontend::extension::Extension;
use skolem_frontend::names::Name;
use skolem_frontend::parse::DEEPEST_NESTING;
use skolem_frontend::resolved::{self, Binding, BindingForm, BindingGroup, Bindings, Clause, ImplicitBinding, TypeVar};
use skolem_frontend::span::Span;
use skolem_systemf::syntax as fc;

use super::Checker;
use super::expected::Expected;
use super::partial::Partial;
use super::pattern_binding::strict_variable;
use super::variables::{Entry, Meaning};
use super::wobbly::Mark;
use super::written::{Classifies, Rank, Scheme, Site};
use crate::constraint::{Assumer, Given, Origin, Promise, Reason};
use crate::facts::{Form, Rule};
use crate::ir::{Group, Term, TermNode, Var};
use crate::problem::{Delay, Holder, Limit, Need, SynonymFault};
use crate::solve::{Quantified, Quantifying, Region, Solving};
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

fn binds_one_of(component: &[Binding], names: &[Name]) -> bool {
    component
        .iter()
        .flat_map(Binding::binders)
        .any(|var| matches!(var, resolved::Var::Global(it) if names.contains(it)))
}

impl Checker<'_> {
    /// The implicit parameters that it binds are in force for the rest of the region.
    pub(super) fn check_bindings(&mut self, region: Region, bindings: &Bindings) -> Vec<Group> {
        if bindings.groups.is_empty() {
            return self.bind_implicit_parameters(region, &bindings.implicit);
        }
        let signatures = self.declare_signatures(bindings);
        let check = |source| {
            let mut checking = Checking::new(source, &signatures, false);
            source.components.iter().for_each(|component| self.check_component(component, &mut checking));
            checking.group
        };
        let groups = bindings.groups.iter().map(check).collect();
        self.check_specialisations(&bindings.specialisations);
        groups
    }

    /// ```text
    ///        Γ ⊢ e : τ
    /// ─────────────────────── implicit binding
    /// Γ ⊢ ?x = e ⇒ Γ, ?x :: τ
    /// ```
    fn bind_implicit_parameters(&mut self, region: Region, bindings: &[ImplicitBinding]) -> Vec<Group> {
        let Some(first) = bindings.first() else { return Vec::new() };
        let (mut groups, mut givens) = (Vec::new(), Vec::new());
        for binding in bindings {
            self.begin_rule(Rule::ImplicitBinding, Form::Statement, binding.span.to(binding.value.span), &[]);
            let ty = self.solver.fresh_type();
            let value = self.check_expr(&binding.value, ty);
            let (predicate, dictionary) = self.solver.implicit_parameter(&binding.name, ty, value);
            self.record_quantifiers(&[], &[predicate]);
            self.facts.end();
            let var = self.dictionary_var(predicate);
            groups.push(Group::single(var, dictionary));
            givens.push(Given::Holds(predicate, self.ir.var(var)));
        }
        self.solver.descend(region);
        self.solver.assume(region, givens, first.span, Assumer::ImplicitBinding);
        groups
    }

    pub fn declare_signatures(&mut self, bindings: &Bindings) -> Signatures {
        self.bind_block_variables(bindings);
        self.partial_signatures.extend(bindings.partial_signatures.iter().map(|it| (it.var, it.signature.clone())));
        let mut signatures = Signatures::default();
        for declared in &bindings.signatures {
            let scheme = self.check_signature(&declared.signature);
            self.validate_type(Site::Signature, scheme.ty, declared.signature.body.span);
            let var = self.binder_var(declared.var, scheme.ty, declared.span);
            let is_closed = scheme.ty.is_ground() || self.types.free_variables(&[scheme.ty]).is_empty();
            self.define(declared.var, Entry { meaning: Meaning::Var(var), ty: scheme.ty, is_closed });
            signatures.insert(declared.var, (var, scheme));
            if let Some(recording) = &mut self.facts.recording {
                recording.signatures.insert(declared.var, declared.span.to(declared.signature.body.span));
            }
        }
        signatures
    }

    fn binder_var(&mut self, source: resolved::Var, ty: Ty, span: Span) -> Var {
        match source {
            resolved::Var::Local(local) => {
                self.facts.note_local(local, ty);
                self.source_var(source, ty, span)
            }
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
                self.demand_bindable(*span, scheme.ty, is_top_level, source.recursive);
                group.members.push((*binder, self.signed_binding(*span, *var, clauses, scheme)));
            }
            [Binding { span, form: BindingForm::Pattern { pattern, body, .. }, .. }]
                if let Some((&var, (binder, scheme))) =
                    strict_variable(pattern).and_then(|var| signatures.get_key_value(&var)) =>
            {
                self.demand_bindable(*span, scheme.ty, is_top_level, source.recursive);
                self.begin_signed(*span, var, scheme);
                group.members.push((*binder, self.strict_binding(*span, body, scheme)));
                self.facts.end();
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
        self.begin_signed(span, var, scheme);
        let term = self.check_function(span, self.facts.var_text(var), clauses, scheme.ty, &scheme.scoped);
        self.facts.end();
        term
    }

    #[inline]
    fn begin_signed(&mut self, span: Span, var: resolved::Var, scheme: &Scheme) {
        if self.is_recording() {
            let scopes =
                |&(var, _): &(TypeVar, usize)| self.module.scoping_binders.contains(&self.facts.type_var_span(var));
            let usual = if scheme.scoped.iter().any(scopes) { Rule::LetForall } else { Rule::LetTv };
            self.begin_rule(self.either(usual, Rule::LetR), Form::Binding, span, &[]);
            self.record_binder(var, scheme.ty, Mark::RIGID);
        }
    }

    /// An unlifted value is computed where it is bound, so it can be neither global nor recursive.
    fn demand_bindable(&mut self, span: Span, ty: Ty, is_top_level: bool, is_recursive: bool) {
        self.solver.demand_representation(span, ty, Need::Fixed(Holder::Binder));
        if is_top_level || is_recursive {
            self.solver.demand_representation(
                span,
                ty,
                Need::Lifted(if is_top_level { Delay::TopLevel } else { Delay::Recursive }),
            );
        }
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
    ///
    /// Γ, ā : *, Q, x : τ ⊢ e : τ     ā # ftv(Γ)
    /// ───────────────────────────────────────── inferred
    ///             Γ ⊢ x : ∀ā. Q ⇒ τ
    /// ```
    fn infer_component(&mut self, component: &[Binding], place: Place, group: &mut Group) {
        let span = component.iter().map(|binding| binding.span).reduce(Span::to).unwrap_or(self.ir.span);
        self.begin_rule(self.either(Rule::Inferred, Rule::LetW), Form::Binding, span, &[]);
        let has_partial =
            |binding: &Binding| binding.binders().iter().any(|var| self.partial_signatures.contains_key(var));
        let is_polymorphic =
            component.iter().any(|binding| self.declares_polymorphism(binding) || has_partial(binding));
        let is_run = self.module.line.as_ref().is_some_and(|line| binds_one_of(component, &line.monomorphic));
        let (members, quantified) = match (place.is_closed || place.is_top_level || is_polymorphic) && !is_run {
            true => self.generalise_members(span, component, place),
            false => (self.infer_members(component, place.signatures, &[], false), Quantified::default()),
        };
        self.record_generalisation(&quantified);
        for member in members {
            self.bind_member(member, &quantified, place, group);
        }
        self.facts.end();
    }

    fn generalise_members(&mut self, span: Span, component: &[Binding], place: Place) -> (Vec<Member>, Quantified) {
        let binders = || component.iter().flat_map(Binding::binders);
        let (mut named, mut partials, reported) = (Vec::new(), Vec::new(), self.problems.count());
        let ((members, types), wanted) = self.nested(|this| {
            this.capture(|this| {
                named = this.explicit_type_lambdas(component);
                for &var in binders() {
                    partials.extend(
                        this.partial_signatures.remove(&var).map(|signature| (var, this.read_partial(&signature))),
                    );
                }
                named.extend(partials.iter().flat_map(|(_, partial)| &partial.variables).map(|&(_, unknown)| unknown));
                let members = this.infer_members(component, place.signatures, &partials, true);
                let types: Vec<_> =
                    named.iter().copied().chain(members.iter().map(|member| this.expected_type(member.ty))).collect();
                (members, types)
            })
        });
        let has_context = |binding: &Binding| match binding.form {
            BindingForm::Function { var, .. } => {
                partials.iter().any(|(own, partial)| *own == var && partial.has_context())
            }
            _ => false,
        };
        let plan = Quantifying {
            is_restricted: (self.has(Extension::MonomorphismRestriction)
                || self.module.line.as_ref().is_some_and(|line| binds_one_of(component, line.restricted.as_slice())))
                && component
                    .iter()
                    .any(|it| is_simple_or_pattern(it) && !self.declares_polymorphism(it) && !has_context(it)),
            takes_defaults: self
                .module
                .line
                .as_ref()
                .is_some_and(|line| binds_one_of(component, line.defaulted.as_slice())),
            declared: partials.iter().flat_map(|(_, partial)| &partial.context).copied().collect(),
            is_complete: partials.len() == binders().count()
                && !partials.is_empty()
                && partials.iter().all(|(_, partial)| partial.open_end.is_none()),
        };
        let quantified = self.solver.generalise(wanted, &types, plan, span);
        let open_ends: Vec<_> = partials.iter().filter_map(|(_, partial)| partial.open_end).collect();
        self.note_inferred_context(&quantified, reported, &open_ends);
        self.specify(&named);
        (members, quantified)
    }

    /// ```text
    /// Γ ⊢ (f p̄ = e) : τ, for each clause
    /// ────────────────────────────────── member
    ///             Γ ⊢ f : τ
    /// ```
    fn infer_members(
        &mut self,
        component: &[Binding],
        signatures: &Signatures,
        partials: &[(resolved::Var, Partial)],
        is_generalised: bool,
    ) -> Vec<Member> {
        let is_recursive = component.len() > 1
            || component.iter().any(|binding| binding.binders().iter().any(|var| binding.mentions.contains(var)));
        let mut declared = Vec::new();
        for binding in component {
            let declare = |&var| {
                let outline = partials.iter().find(|partial| partial.0 == var).map(|(_, partial)| partial.ty);
                self.declare_member(var, binding.span, (signatures.get(&var), outline), is_recursive, is_generalised)
            };
            declared.push(binding.binders().iter().map(declare).collect::<Vec<_>>());
        }
        let mut members = Vec::new();
        for (binding, mut own) in component.iter().zip(declared) {
            match &binding.form {
                BindingForm::Function { var, clauses } => {
                    self.begin_rule(Rule::Member, Form::Term, binding.span, &[own[0].ty]);
                    self.record_name(*var);
                    let is_rigid = matches!(&clauses[..], [only] if only.parameters.is_empty() && self.has_rigid_right_side(&only.body));
                    own[0].mark = if is_rigid { Mark::RIGID } else { Mark::WOBBLY };
                    own[0].term = self.define_function(
                        (binding.span, self.facts.var_text(*var)),
                        is_generalised,
                        clauses,
                        own[0].ty,
                        None,
                    );
                    self.facts.end();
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
        (signature, outline): (Option<&(Var, Scheme)>, Option<Ty>),
        is_recursive: bool,
        is_generalised: bool,
    ) -> Member {
        let occurrence = self.ir.hole();
        let ty = match signature {
            Some((_, scheme)) if is_generalised => Expected::wobbly(self.outline_of_signature(var, span, scheme)),
            Some((_, scheme)) => Expected::wobbly(scheme.ty),
            None if is_recursive || outline.is_some() => {
                let ty = outline.unwrap_or_else(|| self.solver.fresh_open_type());
                self.mark_variable(var, Mark::WOBBLY);
                self.record_assumptions(|this| vec![this.typed_variable(var, ty, Mark::WOBBLY)]);
                self.define(var, Entry { meaning: Meaning::Recursive(occurrence), ty, is_closed: false });
                Expected::wobbly(ty)
            }
            None => self.new_slot(),
        };
        Member { source: Some(var), span, ty, term: occurrence, occurrence, is_forced: false, mark: Mark::WOBBLY }
    }

    fn bind_member(&mut self, member: Member, quantified: &Quantified, place: Place, group: &mut Group) {
        let Place { signatures, is_top_level, is_closed } = place;
        let Quantified { skolems, dictionaries, scope, declared } = quantified;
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
        if member.source.is_some() {
            self.demand_bindable(
                member.span,
                if context.is_empty() { inner } else { general },
                is_top_level,
                group.recursive,
            );
            if !skolems.is_empty() && context.is_empty() {
                self.solver.demand_representation(member.span, inner, Need::Lifted(Delay::Polymorphic));
            }
        }
        let (own_skolems, own_context) = self.solver.connected(&[&[inner], &declared[..]].concat(), &context);
        let signature = member.source.and_then(|source| signatures.get(&source)).map(|&(var, _)| var);
        let public = match (member.source, signature) {
            (_, Some(var)) => Some(var),
            (Some(source), None) => {
                let ty = if own_context.len() == context.len() {
                    general
                } else {
                    self.types.qualified_forall(&own_skolems, &own_context, inner)
                };
                if self.types.has_family(ty) {
                    let (reduced, _) = self.solver.rewrite_at(member.span, ty);
                    self.refuse_type_error(reduced, member.span);
                }
                let rank = self.unless_rank_n(Rank::Outermost);
                if self.check_constraints(&own_context, member.span)
                    && (rank == Rank::Any || self.check_rank(inner, rank, Classifies::Terms, member.span))
                {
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
            let mark = if signature.is_some() { Mark::RIGID } else { member.mark };
            self.mark_variable(source, mark);
            self.record_binder(source, public.map_or(general, |var| self.ir.info(var).ty), mark);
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
