//! The classes whose instances the solver makes: implicit parameters, known literals, `WithDict` and `Unsatisfiable`.

use std::mem::take;

use skolem_frontend::names::{KERNEL_MODULE, Name};

use skolem_systemf::syntax::{self as fc, TypeLiteral};

use super::Solver;
use super::assumptions::Dictionary;
use super::dictionary::Solved;
use crate::constraint::{Claim, Goal, Origin, Reason};
use crate::context::Predicate;
use crate::env::{LITERALS_MODULE, LiteralSort, Special};
use crate::ir::{Term, TermNode};
use crate::ty::{Node, Provenance, Ty};

impl Solver<'_> {
    pub(super) fn solve_special(
        &mut self,
        special: Special,
        class: Name,
        arguments: &[Ty],
        predicate: Ty,
        solved: &mut Solved,
    ) -> Option<Term> {
        let field = match (special, arguments) {
            (Special::Typeable, &[_, ty]) => self.representation_of(class, ty, solved)?,
            (Special::Known(sort), &[literal]) => {
                self.as_literal(literal)?;
                let (function, representation) = (
                    self.library_binding(LITERALS_MODULE, conversions(sort)[0])?,
                    self.representation_of(class, literal, solved)?,
                );
                self.ir.call(function, &[literal], &[representation])
            }
            (Special::HasField, _) => self.field_getter(arguments, solved)?,
            (Special::DataToTag, &[levity, ty]) => self.data_to_tag(levity, ty)?,
            (Special::TagToEnum, &[ty]) => self.tag_to_enum(ty)?,
            (Special::WithDict, _) => {
                let method = self.env.class(class).methods.first()?.ty;
                let ty = self.types.instantiate(method, arguments);
                self.with_dictionary(self.origin, ty)?
            }
            _ => return None,
        };
        Some(self.single_method_dictionary(predicate, field))
    }

    /// The `TypeRep` of a type of which an assumption says that it is a known literal.
    pub(super) fn representation_of_known(&mut self, ty: Ty) -> Option<Term> {
        self.givens.clone().dictionaries.iter().rev().find_map(|given| {
            let class = given.class?;
            let Special::Known(sort) = self.env.special(class)? else { return None };
            let predicate = self.types.apply_con(class, &[ty]);
            let dictionary = self.find_given(Some(class), predicate)?;
            let singleton = self.single_method(predicate, dictionary)?;
            let function = self.library_binding(LITERALS_MODULE, conversions(sort)[1])?;
            Some(self.ir.call(function, &[ty], &[singleton]))
        })
    }

    fn single_method_dictionary(&mut self, predicate: Ty, field: Term) -> Term {
        let method = self.types.head_con(predicate).and_then(|class| Some(self.env.class(class).methods.first()?.name));
        let fields = method.map(|method| (self.core_name(method), field)).into_iter().collect();
        self.ir.term(TermNode::Dictionary(predicate, fields))
    }

    pub(super) fn single_method(&mut self, predicate: Ty, dictionary: Term) -> Option<Term> {
        let (class, arguments) = self.types.split_con(predicate)?;
        let method = self.env.class(class).methods.first()?.name;
        let method = fc::TermNode::Method(self.core_name(method));
        Some(self.call_at(method, class, &arguments, &[dictionary]))
    }

    /// The function of type `forall as. m -> (C t => r) -> r`, if `C` has nothing but a method, which must have the type `m`.
    pub fn with_dictionary(&mut self, origin: Origin, ty: Ty) -> Option<Term> {
        let (variables, function) = self.types.split_foralls(ty);
        let skolems = self.open_deeper(&variables, origin.span, Provenance::Signature);
        let function = self.types.instantiate(function, &skolems);
        let Node::Fun(given, rest) = self.types.view(function) else { return None };
        let Node::Fun(continuation, _) = self.types.view(rest) else { return None };
        let Node::Qualified(predicate, _) = self.types.view(continuation) else { return None };
        let Predicate::Class(class, arguments) = self.classify(predicate) else { return None };
        let class = self.env.class(class);
        let ([method], []) = (&class.methods[..], &class.superclasses[..]) else { return None };
        let needed = self.types.instantiate(method.ty, &arguments);
        let proof = self.unify(origin, given, needed);

        let parameters = [self.fresh_var("method", given), self.fresh_var("body", continuation)];
        let [method, continuation] = parameters.map(|var| self.ir.var(var));
        let method = self.ir.cast(method, proof);
        let dictionary = self.single_method_dictionary(predicate, method);
        let body = self.ir.apply(continuation, dictionary);
        Some(self.ir.abstraction(&skolems, &parameters, body))
    }

    /// A function that asks for a call stack gets its own use on top of the stack in force.
    pub(super) fn solve_implicit_parameter(
        &mut self,
        class: Name,
        predicate: Ty,
        solved: &mut Solved,
    ) -> Option<TermNode> {
        let is_call_stack = self.is_call_stack(predicate);
        if let (true, Some(var)) = (is_call_stack, self.origin.reason.used())
            && self.env.class(class).methods.iter().all(|method| !self.origin.reason.is_use_of(method.name))
        {
            self.origin.reason = Reason::CallStack;
            let (span, outer) = (self.origin.span, self.solve_premise(predicate, solved));
            return Some(TermNode::CallSite(predicate, var, span, outer));
        }
        if let Some(given) = self.find_given(Some(class), predicate) {
            return Some(TermNode::Solved(given));
        }
        if !is_call_stack || !self.is_settling || self.might_become_given(class, predicate) {
            return None;
        }
        let empty = self.library_binding(KERNEL_MODULE, "emptyCallStack")?;
        Some(TermNode::Solved(self.single_method_dictionary(predicate, empty)))
    }

    /// The dictionary of an implicit parameter of this name and type.
    pub fn implicit_parameter(&mut self, name: &[u32], ty: Ty, value: Term) -> (Ty, Term) {
        let (class, name) = (self.known_type("IP"), self.literal_type(&TypeLiteral::Symbol(name.into())));
        let predicate = self.types.apply(class, &[name, ty]);
        (predicate, self.single_method_dictionary(predicate, value))
    }

    /// An assumption `Unsatisfiable m` proves whatever nothing else does.
    pub(super) fn discharge_if_unsatisfiable(&mut self, goals: &mut Vec<Goal>) {
        let Some(scope) = self.scope_for_unpacking() else { return };
        let is_absurd =
            |given: &&Dictionary| given.class.is_some_and(|it| self.env.special(it) == Some(Special::Unsatisfiable));
        let Some(&absurd) = self.givens.dictionaries.iter().find(is_absurd) else { return };
        for goal in take(goals) {
            let predicate = self.predicate_of(&goal);
            let Some(anything) = self.single_method(absurd.predicate, absurd.evidence) else { continue };
            let proved = self.ir.call(anything, &[predicate], &[]);
            match goal.claim {
                Claim::Holds { evidence, .. } => self.ir.fill(evidence, TermNode::Solved(proved)),
                Claim::Equal { role, left, right, proof } => {
                    let unpacked = self.unpack(scope, predicate, proved, (role, left, right));
                    self.ir.prove(proof, unpacked);
                }
            }
        }
    }

    /// See [`Scope::yields_equalities`].
    pub(super) fn may_yield_equalities(&self, predicate: Ty) -> bool {
        self.implies_any(predicate, |implied| match implied {
            Predicate::Class(class, _) => self.env.special(*class) == Some(Special::Unsatisfiable),
            implied => matches!(implied, Predicate::Quantified),
        })
    }
}

/// The library's functions from a `TypeRep` to a singleton, and back.
fn conversions(sort: LiteralSort) -> [&'static str; 2] {
    match sort {
        LiteralSort::Natural => ["natFromRep", "natToRep"],
        LiteralSort::Symbol => ["symbolFromRep", "symbolToRep"],
        LiteralSort::Char => ["charFromRep", "charToRep"],
    }
}
