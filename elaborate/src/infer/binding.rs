//! Groups of value bindings: checking those with a signature, and generalising the others.
//!
//! The members of an inferred group all abstract over the group's type variables and dictionaries.
//! One that needs fewer dictionaries, or has a signature, is then defined as an instance of that.

use rustc_hash::FxHashMap;
use skolem_frontend::diagnostic::Code;
use skolem_frontend::extension::Extension;
use skolem_frontend::parse::DEEPEST_NESTING;
use skolem_frontend::resolved::{self, Binding, BindingForm, BindingGroup, Bindings};
use skolem_frontend::span::Span;
use skolem_systemf::syntax as fc;

use super::Expected;
use super::pattern_binding::strict_variable;
use crate::context::{Elaborator, Entry, Meaning};
use crate::ir::{Group, Term, TermNode, Var};
use crate::kind::Scheme;
use crate::solve::{Origin, Quantified, Reason};
use crate::ty::Ty;
use crate::validity::Site;

pub type Signatures = FxHashMap<resolved::Var, (Var, Scheme)>;

/// Where a group stands.
#[derive(Clone, Copy)]
struct Place<'s> {
    signatures: &'s Signatures,
    is_top_level: bool,
    is_closed: bool,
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
    /// Its mark under wobbly types.
    pub is_rigid: bool,
}

pub fn binders_of(binding: &Binding) -> &[resolved::Var] {
    match &binding.form {
        BindingForm::Function { var, .. } => std::slice::from_ref(var),
        BindingForm::Pattern { binders, .. } => binders,
        BindingForm::Synonym(_) => &[],
    }
}

/// Whether the monomorphism restriction applies.
fn is_simple_or_pattern(binding: &Binding) -> bool {
    !matches!(&binding.form, BindingForm::Function { clauses, .. } if clauses.iter().any(|it| !it.parameters.is_empty()))
}

impl Elaborator<'_> {
    pub(super) fn check_bindings(&mut self, bindings: &Bindings) -> Vec<Group> {
        if bindings.groups.is_empty() {
            return Vec::new();
        }
        let signatures = self.declare_signatures(bindings);
        bindings.groups.iter().map(|group| self.check_group(group, &signatures, false)).collect()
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

    pub fn check_group(&mut self, source: &BindingGroup, signatures: &Signatures, is_top_level: bool) -> Group {
        let mut group = Group { recursive: source.recursive, ..Group::default() };
        let mut closedness = None;
        for component in &source.components {
            match &component[..] {
                [Binding { span, form: BindingForm::Function { var, clauses }, .. }]
                    if signatures.contains_key(var) =>
                {
                    let (binder, Scheme { ty, scoped }) = &signatures[var];
                    self.ir.info_mut(*binder).span = *span;
                    let term =
                        self.check_function(*span, self.var_text(*var), clauses, Expected::Check(*ty), Some(scoped));
                    group.members.push((*binder, term));
                }
                [Binding { span, form: BindingForm::Pattern { pattern, body, .. }, .. }]
                    if let Some((binder, scheme)) = strict_variable(pattern).and_then(|var| signatures.get(&var)) =>
                {
                    group.members.push((*binder, self.strict_binding(*span, body, scheme)));
                    group.forced.push(*binder);
                }
                [Binding { span, form: BindingForm::Synonym(synonym), .. }] => {
                    self.define_pattern_synonym(*span, synonym)
                }
                _ => {
                    let is_closed = *closedness
                        .get_or_insert_with(|| !self.has(Extension::MonoLocalBinds) || self.is_closed(source));
                    self.infer_component(component, Place { signatures, is_top_level, is_closed }, &mut group);
                }
            }
        }
        group
    }

    /// Whether everything that a group mentions could be moved to top level, and so could the group.
    fn is_closed(&self, group: &BindingGroup) -> bool {
        let bindings = || group.components.iter().flatten();
        let is_own = |var| bindings().any(|binding| binders_of(binding).contains(&var));
        let is_closed = |&var| self.entry(var).is_none_or(|entry| entry.is_closed) || is_own(var);
        bindings().all(|binding| binding.mentioned_types.is_empty() && binding.mentions.iter().all(is_closed))
    }

    fn infer_component(&mut self, component: &[Binding], place: Place, group: &mut Group) {
        let signatures = place.signatures;
        let span = component.iter().map(|binding| binding.span).reduce(Span::to).unwrap_or(self.ir.span);
        let (members, quantified);
        let is_polymorphic = component.iter().any(|binding| self.declares_polymorphism(binding));
        if place.is_closed || place.is_top_level || is_polymorphic {
            self.level += 1;
            let parameters = self.explicit_type_lambdas(component);
            let wanted;
            (members, wanted) = self.capture(|this| this.infer_members(component, signatures, true));
            let types: Vec<_> =
                parameters.iter().copied().chain(members.iter().map(|member| self.expected_type(member.ty))).collect();
            self.level -= 1;
            let is_restricted = self.has(Extension::MonomorphismRestriction)
                && component.iter().any(|it| is_simple_or_pattern(it) && !self.declares_polymorphism(it));
            quantified = self.generalise(wanted, &types, is_restricted, span);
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
            || component.iter().any(|binding| binders_of(binding).iter().any(|var| binding.mentions.contains(var)));
        let mut declared = Vec::new();
        for binding in component {
            let declare =
                |&var| self.declare_member(var, binding.span, signatures.get(&var), is_recursive, is_generalised);
            declared.push(binders_of(binding).iter().map(declare).collect::<Vec<_>>());
        }
        let mut members = Vec::new();
        for (binding, mut own) in component.iter().zip(declared) {
            match &binding.form {
                BindingForm::Function { var, clauses } => {
                    own[0].is_rigid = matches!(&clauses[..], [only] if only.parameters.is_empty() && self.rigid_right_side(&only.body).is_some());
                    own[0].term = self.define_function(
                        (binding.span, self.var_text(*var)),
                        is_generalised,
                        clauses,
                        own[0].ty,
                        None,
                    );
                }
                BindingForm::Pattern { pattern, body, .. } => {
                    members.extend(self.pattern_binding(binding.span, pattern, body, &mut own))
                }
                BindingForm::Synonym(synonym) => {
                    let message = format!(
                        "the pattern synonym `{}` is defined in terms of itself",
                        self.names.text(synonym.name)
                    );
                    self.error(Code::RecursivePatternSynonym, binding.span, message);
                }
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
            Some((_, scheme)) if is_generalised => Expected::Check(self.outline_of_signature(var, span, scheme)),
            Some((_, scheme)) => Expected::Check(scheme.ty),
            None if is_recursive => {
                let ty = self.fresh_type();
                self.mark_variable(var, false);
                self.define(var, Entry { meaning: Meaning::Recursive(occurrence), ty, is_closed: false });
                Expected::Check(ty)
            }
            None => self.new_slot(),
        };
        Member { source: Some(var), span, ty, term: occurrence, occurrence, is_forced: false, is_rigid: false }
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
            let message = format!("this type has more variables than the limit of {DEEPEST_NESTING}");
            self.error(Code::LimitExceeded, member.span, message);
            (inner, skolems) = (Ty::ERROR, &[]);
        }
        let general = self.qualified_forall(skolems, &context, inner);
        let (own_skolems, own_context) = self.connected(&[inner], &context);
        let signature = member.source.and_then(|source| signatures.get(&source)).map(|&(var, _)| var);
        let public = match (member.source, signature) {
            (_, Some(var)) => Some(var),
            (Some(source), None) => {
                let ty = if own_context.len() == context.len() {
                    general
                } else {
                    self.qualified_forall(&own_skolems, &own_context, inner)
                };
                if self.check_constraints(&own_context, member.span) {
                    self.refuse_ambiguous(ty, member.span);
                }
                self.clues.unsigned.push((member.span, source, inner));
                let var = self.binder_var(source, ty, member.span);
                let is_closed =
                    is_closed && self.has(Extension::MonoLocalBinds) && self.types.free_variables(&[ty]).is_empty();
                self.define(source, Entry { meaning: Meaning::Var(var), ty, is_closed });
                Some(var)
            }
            (None, None) => None,
        };
        if let Some(source) = member.source {
            self.mark_variable(source, member.is_rigid || signature.is_some());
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
            let origin = Origin::new(
                member.span,
                Reason::Subsumption("a variable must have the type that is declared or inferred for it"),
            );
            let reference = self.ir.var(var);
            group.members.push((public, self.subsume(origin, reference, general, self.ir.info(public).ty)));
        }
    }

    pub fn qualified_forall(&mut self, skolems: &[Ty], context: &[Ty], body: Ty) -> Ty {
        let qualified = self.types.qualified(context, body);
        self.types.forall(skolems, qualified)
    }

    fn hidden_var(&mut self, member: &Member, ty: Ty, is_top_level: bool) -> Var {
        let name = member.source.map_or("parts", |source| self.var_text(source));
        if !is_top_level {
            return self.fresh_var(name, ty);
        }
        let name = self.invent_name(fc::Namespace::Value, format!("$group.{name}"));
        self.global_var(name, ty, member.span)
    }
}
