//! The children of terms and coercions.

use crate::syntax::{Coercion, CoercionNode, Term, TermNode};

pub fn subterms(node: &TermNode, mut visit: impl FnMut(Term)) {
    use TermNode::*;
    match *node {
        Var(_) | Global(_) | Constructor(_) | Method(_) | Primitive(_) | Literal(_) | TypeRep(_) => {}
        Lambda(_, inner) | TypeLambda(_, inner) | CoercionLambda(_, inner) | LetType(_, _, inner) => visit(inner),
        ApplyType(inner, _) | ApplyCoercion(inner, _) | Cast(inner, _) => visit(inner),
        Apply(first, second) | Let(_, first, second) | TypeRepApply(first, second) => {
            [first, second].into_iter().for_each(visit)
        }
        LetRec(ref group, body) => group.iter().map(|&(_, value)| value).chain([body]).for_each(visit),
        Case { scrutinee, ref alternatives, .. } => {
            visit(scrutinee);
            alternatives.iter().map(|alternative| alternative.body).for_each(visit);
        }
        Dictionary { ref fields, .. } => fields.iter().map(|&(_, value)| value).for_each(visit),
    }
}

pub fn subcoercions(node: &CoercionNode, mut visit: impl FnMut(Coercion)) {
    use CoercionNode::*;
    match *node {
        Refl(_) | Var(_) | Phantom(..) | Newtype(..) | Axiom { .. } => {}
        Sym(inner) | Sub(inner) | Left(inner) | Right(inner) => visit(inner),
        Forall(_, inner) | Instantiate(inner, _) | Nth(_, inner) => visit(inner),
        Trans(first, second) | App(first, second) | Fun(first, second) | Equality(_, first, second) => {
            [first, second].into_iter().for_each(visit)
        }
        Con(_, _, ref arguments) => arguments.iter().copied().for_each(visit),
    }
}
