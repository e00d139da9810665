//! The two places where a coercion can be: the arena of a body, and a cast in a type. The same rules serve both.

use std::borrow::Cow;

use super::scope::{Checker, Judgement};
use super::{Problem, Proof, Rule};
use crate::syntax::{Coercion, CoercionNode, Parameter, Type, TypeNode, TypeVar};

pub(super) trait Evidence: Copy + 'static {
    type Binder: Copy;

    fn node<'a>(self, checker: &Checker<'a>) -> Judgement<Cow<'a, CoercionNode<Self, Self::Binder>>>;

    fn proof(self, checker: &mut Checker) -> Judgement<Proof>;

    /// What this proves with the variable in scope, and a `forall` around each side.
    fn quantified(self, checker: &mut Checker, binder: Self::Binder) -> Judgement<Proof>;
}

impl Evidence for Coercion {
    type Binder = TypeVar;

    #[inline]
    fn node<'a>(self, checker: &Checker<'a>) -> Judgement<Cow<'a, CoercionNode>> {
        checker.entry(&checker.body.coercions, self).map(Cow::Borrowed)
    }

    fn proof(self, checker: &mut Checker) -> Judgement<Proof> {
        let node = checker.entry(&checker.body.coercions, self)?;
        let judge = |checker: &mut Checker| {
            let proof = checker.prove(node)?;
            if let CoercionNode::Kind(_) = node {
                checker.record_kinds(self, proof)?;
            }
            Ok(proof)
        };
        checker.remember_proof(self, judge).map_err(|mut violation| {
            violation.coercion.get_or_insert(self);
            violation
        })
    }

    fn quantified(self, checker: &mut Checker, var: TypeVar) -> Judgement<Proof> {
        let kind = checker.bind_type(var, None)?;
        let Proof { role, left, right } = self.proof(checker)?;
        checker.scope.unbind_type(var);
        let hint = checker.body.type_vars[var].name;
        let [left, right] = [left, right].map(|side| {
            let body = checker.types.abstract_over(side, &[var]);
            checker.types.intern(TypeNode::Forall { hint, kind, body })
        });
        Ok(Proof { role, left, right })
    }
}

impl Evidence for Type {
    type Binder = Parameter;

    fn node<'a>(self, checker: &Checker<'a>) -> Judgement<Cow<'a, CoercionNode<Type, Parameter>>> {
        let node = checker.types.proof(self).map(Cow::Owned);
        node.ok_or_else(|| checker.violation(Rule::Arena, Problem::Other("a type stands for a proof")))
    }

    fn proof(self, checker: &mut Checker) -> Judgement<Proof> {
        checker.remember_cast_proof(self, |checker| {
            let node = self.node(checker)?;
            checker.prove(&node)
        })
    }

    fn quantified(self, checker: &mut Checker, parameter: Parameter) -> Judgement<Proof> {
        let kind = checker.bind_parameter(Rule::Binder, parameter)?;
        let Proof { role, left, right } = self.proof(checker)?;
        checker.scope.bound.pop();
        let [left, right] =
            [left, right].map(|body| checker.types.intern(TypeNode::Forall { hint: parameter.name, kind, body }));
        Ok(Proof { role, left, right })
    }
}

impl Checker<'_> {
    /// Arena: a `kind` coercion proves one equality wherever it is used, so that erasure can write that down.
    fn record_kinds(&mut self, coercion: Coercion, proof: Proof) -> Judgement<()> {
        if self.scope.ignores_kinds {
            return Ok(());
        }
        let known = *self.scope.met.kinds.entry(coercion).or_insert(proof);
        let agrees = self.types.same(known.left, proof.left) && self.types.same(known.right, proof.right);
        self.require(Rule::Arena, agrees, Problem::Other("a `kind` coercion has two meanings"))
    }
}
