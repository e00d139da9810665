//! Using a constructor: the steps that every rule for a constructor pattern is made of, and its term.
//!
//! The papers quantify a constructor over `ā` and give it the result `T ῡ`. Here it has the form of
//! Core. A variable that stands alone in `ῡ` is a *universal*, and is instantiated, since the equality
//! `a ~ τ` would only define it. Each other `υ` gets a universal of its own, and the *refinement* `u ~ υ`.

use skolem_frontend::resolved::{Pattern, TypePattern};
use skolem_frontend::span::Span;
use skolem_systemf::syntax::{self as fc, Role};

use super::Checker;
use super::expected::Expected;
use super::pattern::{Adapter, Binders};
use super::subsume::Implicit;
use super::type_pattern::Aliases;
use crate::constraint::{Assumer, Given, Origin, Reason};
use crate::context::Predicate;
use crate::env::{Constructor, ConstructorForm};
use crate::facts::{BoundBy, Note, Subject};
use crate::ir::{Co, ConPat, Pat, Proof, Term, TermNode};
use crate::problem::TermFault;
use crate::solve::{Rewrites, Solving};
use crate::ty::{Provenance, Ty, Visibility};

/// A constructor pattern as written, and the type that it is checked against.
pub(super) struct Matching<'m> {
    pub span: Span,
    pub constructor: &'m Constructor,
    pub types: &'m [TypePattern],
    /// With their positions, in the order of matching.
    pub fields: Vec<(usize, &'m Pattern)>,
    pub position: Expected,
}

/// A constructor whose variables have been replaced, and the pattern that is being built for it.
pub(super) struct Opened {
    /// Unknowns for the universals, then skolems for the existentials.
    pub values: Vec<Ty>,
    pub pattern: Box<ConPat>,
    adapter: Adapter,
    /// The evidence for what the constructor requires.
    required: Vec<Term>,
}

/// What `@t` says, and the variable of the constructor that it is said of.
pub(super) struct TypeArgument {
    origin: Origin,
    written: Ty,
    target: Ty,
}

impl Checker<'_> {
    pub(super) fn open_constructor(&mut self, matching: &Matching, binders: &Binders) -> Opened {
        let &Matching { span, constructor, .. } = matching;
        let (universals, existentials) = constructor.variables.split_at(constructor.universals);
        let mut values = self.solver.fresh_instances(universals);
        self.refuse_if_lazy(matching, binders);
        self.solver.open_more_deeper(&mut values, existentials, span, Provenance::Existential(constructor.name));
        let pattern = Box::new(ConPat::new(constructor.name, span, values[constructor.universals..].to_vec()));
        Opened { values, pattern, adapter: Adapter::Cast(Co::Refl(Ty::ERROR), Ty::ERROR), required: Vec::new() }
    }

    /// Finds the universals from the type of the scrutinee, and with them the types of the fields.
    pub(super) fn match_result(&mut self, matching: &Matching, opened: &mut Opened) {
        let &Matching { span, constructor, position, .. } = matching;
        let result = self.types.instantiate(constructor.result, &opened.values);
        if self.is_recording() {
            self.record_constructor(matching, opened);
        }
        opened.adapter = self.scrutinise(span, position, result);
        for predicate in self.types.instantiate_all(&constructor.required, &opened.values) {
            opened.required.push(self.want(Origin::new(span, Reason::Constructor(constructor.name)), predicate));
        }
        opened.pattern.field_types = self.types.instantiate_all(&constructor.fields, &opened.values);
    }

    /// Goes to the level of the existentials, which no unknown from further out may mention.
    pub(super) fn bind_existentials(&mut self, matching: &Matching, opened: &Opened, binders: &mut Binders) {
        if !matching.constructor.is_vanilla() {
            self.solver.descend(binders.region);
            binders.bound.existentials.extend(&opened.pattern.existentials);
            self.record_quantifiers(&opened.pattern.existentials, &[]);
        }
    }

    /// Makes variables for the equalities and dictionaries that the constructor holds.
    pub(super) fn bind_evidence(&mut self, matching: &Matching, opened: &mut Opened) -> Vec<Given> {
        let (constructor, Opened { values, pattern, .. }) = (matching.constructor, opened);
        let givens = self.solver.bind_evidence(constructor, values, pattern);
        self.note_match(matching, &pattern.existentials, &givens);
        givens
    }

    fn note_match(&mut self, &Matching { span, constructor, .. }: &Matching, existentials: &[Ty], givens: &[Given]) {
        let Some(detail) = &mut self.facts.detail else { return };
        if constructor.is_vanilla() || self.generated.contains(&span) {
            return;
        }
        let predicate = |&given| match given {
            Given::Equal(role, left, right, _) => self.solver.equality_predicate(role, left, right),
            Given::Holds(predicate, _) => predicate,
        };
        let (existentials, givens) = (existentials.to_vec(), givens.iter().map(predicate).collect());
        detail.notes.push(Note {
            anchor: span,
            subject: Subject::Match { constructor: constructor.name, existentials, givens },
        });
    }

    /// Lets the solver use the givens, in the patterns to the right and in the body.
    pub(super) fn assume_match(
        &mut self,
        matching: &Matching,
        opened: &mut Opened,
        givens: Vec<Given>,
        binders: &mut Binders,
    ) {
        if !matching.constructor.is_vanilla() {
            binders.bound.givens.extend(&givens);
            self.record_givens(&givens);
            let is_generated = self.generated.contains(&matching.span);
            let assumer = Assumer::Match { constructor: matching.constructor.name, is_generated };
            opened.pattern.scope = self.solver.assume(binders.region, givens, matching.span, assumer);
        }
    }

    /// Reads each `@t`, and binds its new variables. Returns those that the constructor's equalities may help to match.
    pub(super) fn bind_type_arguments(
        &mut self,
        matching: &Matching,
        opened: &mut Opened,
        read: fn(&mut Self, &TypePattern, Ty) -> (Ty, Aliases),
    ) -> Vec<TypeArgument> {
        let targets = self.targets_of_type_arguments(matching, &opened.values);
        let targets = targets.into_iter().chain(std::iter::repeat(Ty::ERROR));
        let mut inside = Vec::new();
        for (pattern, target) in matching.types.iter().zip(targets) {
            let is_outside =
                !self.dialect.universals_are_matched_inside() && !opened.pattern.existentials.contains(&target);
            // The unknowns of an argument that is solved outside the match must be safe from its equalities.
            let level = self.solver.level() - u32::from(is_outside && !matching.constructor.is_vanilla());
            self.at_level(level, |this| {
                let (written, mut aliases) = read(this, pattern, target);
                opened.pattern.aliases.append(&mut aliases);
                this.note_variables(pattern.binds.iter().copied(), BoundBy::ConstructorArgument, matching.span);
                let origin = Origin::new(pattern.body.span, Reason::TypePattern);
                if is_outside {
                    let proof = this.solver.unify(origin, written, target);
                    this.record_equality(origin.span, written, target, proof);
                } else {
                    inside.push(TypeArgument { origin, written, target });
                }
            });
        }
        inside
    }

    /// The specified variables, in the order of the constructor's signature.
    fn targets_of_type_arguments(&mut self, matching: &Matching, values: &[Ty]) -> Vec<Ty> {
        let &Matching { constructor, types, .. } = matching;
        if types.is_empty() {
            return Vec::new();
        }
        let first = if self.dialect.type_patterns_skip_universals() { constructor.universals } else { 0 };
        let variables = self.types.split_foralls(constructor.signature).0.into_iter().zip(&constructor.written_order);
        let specified = variables.filter(|&(variable, &at)| variable.visibility != Visibility::Inferred && at >= first);
        let targets: Vec<_> = specified.map(|(_, &position)| values[position]).collect();
        if let Some(surplus) = types.get(targets.len()) {
            let (takes, written) = (targets.len(), types.iter().map(|pattern| pattern.body.span).collect());
            self.report(
                surplus.body.span,
                TermFault::SurplusTypePattern { constructor: constructor.name, takes, written },
            );
        }
        targets
    }

    /// Under wobbly types the constructor's variables may first be instantiated, and both sides are refined.
    pub(super) fn equate_type_arguments(&mut self, arguments: Vec<TypeArgument>, instantiation: Option<&Rewrites>) {
        for TypeArgument { origin, written, target } in arguments {
            let target = instantiation.map_or(target, |it| self.solver.rewrite_by(it.clone(), target).0);
            let [written, target] = [written, target].map(|ty| self.solver.refine(ty).0);
            let proof = self.solver.unify(origin, written, target);
            self.record_equality(origin.span, written, target, proof);
        }
    }

    pub(super) fn close_constructor(&mut self, matching: &Matching, opened: Opened) -> Pat {
        let (constructor, Opened { values, mut pattern, adapter, required }) = (matching.constructor, opened);
        let universals = &values[..constructor.universals];
        adapter.around(match constructor.form {
            ConstructorForm::Data { .. } => self.data_pattern(constructor, universals, pattern),
            ConstructorForm::Synonym { matcher, .. } => {
                let matcher = self.ir.leaf(fc::TermNode::Global(matcher));
                pattern.matcher = Some((self.ir.call(matcher, universals, &[]), required));
                Pat::Con(pattern)
            }
        })
    }

    /// A data instance is first cast to its own type, and a newtype is only cast.
    fn data_pattern(&mut self, constructor: &Constructor, universals: &[Ty], mut pattern: Box<ConPat>) -> Pat {
        let ConstructorForm::Data { owner, is_newtype, instance, .. } = constructor.form else { return Pat::Wild };
        let inner = if is_newtype {
            let field = pattern.fields.pop().map_or(Pat::Wild, |(_, field)| field);
            let unwrap = self.ir.proof(Proof::Newtype(owner, universals.into()));
            let field = Pat::cast(unwrap, pattern.field_types[0], field);
            Pat::aliased(std::mem::take(&mut pattern.aliases), field)
        } else {
            Pat::Con(pattern)
        };
        let Some(axiom) = instance else { return inner };
        let proof = self.ir.proof(Proof::Axiom(Role::Representational, axiom, 0, universals.into()));
        Pat::cast(proof, self.types.apply_con(owner, universals), inner)
    }

    /// A lazy pattern does not look at the constructor, so there is nothing to take the hidden type from.
    /// A command passes its variables on through an arrow, which ends the match.
    fn refuse_if_lazy(&mut self, &Matching { span, constructor, types, .. }: &Matching, binders: &Binders) {
        if binders.is_in_command && !constructor.is_vanilla() {
            self.report(span, TermFault::ExistentialInCommand(constructor.name));
        }
        let Some(tilde) = binders.lazy.filter(|_| binders.declared.is_none() && !constructor.is_vanilla()) else {
            return;
        };
        let skolems = self.solver.open(&constructor.variables, span, Provenance::Head);
        let fields = self.types.instantiate_all(&constructor.fields, &skolems);
        let (used, existentials) = (self.types.free_variables(&fields), &skolems[constructor.universals..]);
        let names_types = types.iter().any(|pattern| !pattern.binds.is_empty());
        if existentials.iter().any(|existential| names_types || used.contains(existential)) {
            self.report(span, TermFault::LazyExistential { constructor: constructor.name, tilde });
        }
    }

    /// A data constructor as a function of its fields.
    pub(super) fn construct(&mut self, origin: Origin, constructor: &Constructor, implicits: &[Implicit]) -> Term {
        let ConstructorForm::Data { owner, is_newtype, instance, .. } = constructor.form else { return self.ir.hole() };
        let (types, evidence) = implicits.split_at(constructor.written_order.len().min(implicits.len()));
        let mut values = vec![Ty::ERROR; constructor.variables.len()];
        for (&position, implicit) in constructor.written_order.iter().zip(types) {
            if let Implicit::Type(ty) = *implicit {
                values[position] = ty;
            }
        }
        for &(position, ty) in &constructor.refinements {
            values[position] = self.types.instantiate(ty, &values);
        }
        let values = self.used_for(&constructor.variables, &values);
        for predicate in self.types.instantiate_all(&constructor.required, &values) {
            self.solver.want(origin, predicate);
        }
        let universals = &values[..constructor.universals];
        let to_result = match instance {
            Some(axiom) => self.ir.proof(Proof::Axiom(Role::Representational, axiom, 0, universals.into())),
            None => Co::Refl(Ty::ERROR),
        };
        if is_newtype {
            let unwrap = self.ir.proof(Proof::Newtype(owner, universals.into()));
            let unwrap = self.ir.trans(to_result, unwrap);
            let (field, wrap) = (self.types.instantiate(constructor.fields[0], &values), self.ir.sym(unwrap));
            return self.ir.term(TermNode::Coerce(field, wrap));
        }
        let mut coercions: Vec<_> =
            constructor.refinements.iter().map(|&(position, _)| (Role::Nominal, Co::Refl(values[position]))).collect();
        let mut dictionaries = Vec::new();
        for (&predicate, &implicit) in constructor.provided.iter().zip(evidence) {
            match (self.classify(predicate), implicit) {
                (Predicate::Equality { role, .. }, Implicit::Evidence(_, Some(proof))) => coercions.push((role, proof)),
                (_, Implicit::Evidence(dictionary, _)) => dictionaries.push(dictionary),
                (_, Implicit::Type(_)) => {}
            }
        }
        let node = fc::TermNode::Constructor(self.core_name(constructor.name));
        let term = self.ir.leaf(node);
        let term = self.ir.call(term, &values, &[]);
        let term = coercions
            .iter()
            .copied()
            .fold(term, |function, (role, proof)| self.ir.term(TermNode::ApplyCoercion(function, role, proof)));
        let mut term = self.ir.call(term, &[], &dictionaries);
        if self.problems.deferring.type_errors && !coercions.is_empty() {
            let (fields, built) =
                (self.types.instantiate_all(&constructor.fields, &values), self.types.apply_con(owner, universals));
            let (proofs, ty) =
                (coercions.iter().map(|&(_, proof)| proof).collect(), self.types.functions(&fields, built));
            term = self.ir.term(TermNode::Provided(proofs, term, ty));
        }
        if instance.is_none() {
            return term;
        }
        let fields = self.types.instantiate_all(&constructor.fields, &values);
        let result = self.ir.sym(to_result);
        let proof =
            fields.into_iter().rev().fold(result, |result, field| self.ir.proof(Proof::Fun(Co::Refl(field), result)));
        self.ir.cast(term, proof)
    }
}
