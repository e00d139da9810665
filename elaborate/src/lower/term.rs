//! Terms other than matches.

use num_bigint::BigInt;
use num_traits::ToPrimitive;
use skolem_frontend::resolved::Literal;
use skolem_systemf::syntax::{self as fc, deeper};

use super::Lowerer;
use crate::ir::{Group, Term, TermNode};
use crate::ty::Ty;

/// Bindings that wait for their body.
enum Frame {
    Let(fc::Var, fc::Term),
    LetRec(Box<[(fc::Var, fc::Term)]>),
    Force(fc::Var),
}

/// The low 64 bits, as `fromInteger` takes them.
pub fn wrap_to_int(value: &BigInt) -> i64 {
    (value & BigInt::from(u64::MAX)).to_u64().unwrap_or(0) as i64
}

/// The text that Rust's correctly rounding parser reads as this number.
fn decimal_text(literal: &Literal, negated: bool) -> String {
    // Past these a binary exponent gives zero or infinity whatever the digits.
    const LARGEST_SHIFT: i64 = 100_000;
    let (negative, magnitude) = match *literal {
        Literal::Integer(ref value) => (value.sign() == num_bigint::Sign::Minus, value.magnitude().to_string()),
        Literal::Fraction { negative, ref digits, base: 10, exponent } => (negative, format!("{digits}e{exponent}")),
        Literal::Fraction { negative, ref digits, exponent, .. } => match exponent.clamp(-LARGEST_SHIFT, LARGEST_SHIFT)
        {
            shift @ 0.. => (negative, (digits << shift).to_string()),
            shift => (negative, format!("{}e{shift}", digits * BigInt::from(5).pow(-shift as u32))),
        },
        Literal::Char(_) | Literal::String(_) => (false, String::new()),
    };
    if negative == negated { magnitude } else { format!("-{magnitude}") }
}

impl<'e> Lowerer<'e, '_> {
    pub fn term(&mut self, term: Term) -> fc::Term {
        let span = self.place(self.ir.terms[term].1);
        let outer = std::mem::replace(&mut self.span, span);
        let lowered = deeper(|| self.dispatch(term));
        self.span = outer;
        lowered
    }

    fn dispatch(&mut self, term: Term) -> fc::Term {
        let node = match *self.ir.node(term) {
            TermNode::Hole => unreachable!("a module without errors has all its evidence"),
            TermNode::Solved(inner) => return self.dispatch(inner),
            TermNode::Deferred(span, ty) => return self.raise(span, ty),
            TermNode::Provided(ref proofs, inner, ty) => {
                return match proofs.iter().find_map(|&proof| self.false_part(proof)) {
                    Some(span) => self.raise(span, ty),
                    None => self.dispatch(inner),
                };
            }
            TermNode::Cast(_, proof) if let Some(failure) = self.failed_cast(proof) => return failure,
            TermNode::Evidence(inner, _) => return self.evidence(term, inner),
            TermNode::Var(var) => match self.ir.info(var).global {
                Some(name) => fc::TermNode::Global(name),
                None => return self.use_var(self.scope.vars[&var]),
            },
            TermNode::Leaf(ref node) => node.clone(),
            TermNode::Number { ref literal, negated, ty, overloaded } => {
                match self.primitive_number(literal, negated, ty) {
                    Some(literal) => fc::TermNode::Literal(literal),
                    None => return self.term(overloaded),
                }
            }
            TermNode::Lambda(var, body) => fc::TermNode::Lambda(self.bind(var), self.under_lambda(body)),
            TermNode::TypeLambda(skolem, body) => {
                fc::TermNode::TypeLambda(self.type_var(skolem), self.under_lambda(body))
            }
            TermNode::Apply(function, argument) => fc::TermNode::Apply(self.term(function), self.term(argument)),
            TermNode::ApplyStrictly(function, argument, ty, result) => {
                return self.apply_strictly(function, (argument, ty), result);
            }
            TermNode::CallSite(predicate, function, span, outer) => self.call_site(predicate, function, span, outer),
            TermNode::ApplyType(function, ty) => fc::TermNode::ApplyType(self.term(function), self.type_argument(ty)),
            TermNode::ApplyCoercion(function, role, proof) => {
                fc::TermNode::ApplyCoercion(self.term(function), self.coercion(proof, role))
            }
            TermNode::Cast(inner, proof) => {
                let inner = self.term(inner);
                // A cast belongs to its operand, and not to the phrase that asked for it.
                self.span = self.body.spans[inner];
                return self.cast(inner, proof);
            }
            TermNode::Coerce(ty, proof) => {
                let ty = self.ty(ty);
                let var = self.invent_var("x", ty);
                let value = self.use_var(var);
                fc::TermNode::Lambda(var, self.cast(value, proof))
            }
            TermNode::Let(ref groups, body, ty) => {
                return self.let_in(groups, |this| this.ty(ty), |this| this.term(body));
            }
            TermNode::Match(ref matched) => return self.matching(matched),
            TermNode::Absurd(proof, ty) => fc::TermNode::Absurd(self.ty(ty), self.coercion(proof, fc::Role::Nominal)),
            TermNode::EmptyCase(var, ty) => fc::TermNode::Case {
                scrutinee: self.use_var(self.scope.vars[&var]),
                result: self.ty(ty),
                alternatives: Box::new([]),
            },
            TermNode::Scope(scope, body, ty) => {
                let ty = self.ty(ty);
                return self.within(scope, |this| {
                    let body = this.term(body);
                    this.unpack(scope, body, ty)
                });
            }
            TermNode::Dictionary(ty, ref fields) => fc::TermNode::Dictionary {
                ty: self.ty(ty),
                fields: fields.iter().map(|&(name, field)| (name, self.term(field))).collect(),
            },
            TermNode::TypeRepApply(function, argument) => {
                fc::TermNode::TypeRepApply(self.term(function), self.term(argument))
            }
        };
        self.add(node)
    }

    fn apply_strictly(&mut self, function: Term, (argument, ty): (Term, Ty), result: Ty) -> fc::Term {
        let (function, value) = (self.term(function), self.term(argument));
        // An unlifted variable was evaluated where it was bound.
        if !self.is_unlifted(ty) || matches!(self.body.terms[value], fc::TermNode::Var(_)) {
            return self.add(fc::TermNode::Apply(function, value));
        }
        let (ty, result) = (self.ty(ty), self.ty(result));
        let var = self.invent_var("arg", ty);
        let argument = self.use_var(var);
        let applied = self.add(fc::TermNode::Apply(function, argument));
        let forced = self.force(var, applied, result);
        self.add(fc::TermNode::Let(var, value, forced))
    }

    pub fn string(&mut self, text: &str) -> fc::Term {
        self.add(fc::TermNode::Literal(fc::Literal::String(text.chars().map(u32::from).collect())))
    }

    pub fn cast(&mut self, term: fc::Term, proof: crate::ir::Co) -> fc::Term {
        if let Some(failure) = self.failed_cast(proof) {
            return failure;
        }
        self.cast_proof(proof).map_or(term, |proof| self.add(fc::TermNode::Cast(term, proof)))
    }

    pub fn head_of(&mut self, ty: Ty) -> Option<fc::Name> {
        self.types.head_con(ty).map(|name| self.name(name))
    }

    fn primitive_number(&mut self, literal: &Literal, negated: bool, ty: Ty) -> Option<fc::Literal> {
        let signed = |value: &BigInt| if negated { -value } else { value.clone() };
        Some(match (self.head_of(ty)?, literal) {
            (fc::Name::INT, Literal::Integer(value)) => fc::Literal::Int(wrap_to_int(&signed(value))),
            (fc::Name::INTEGER, Literal::Integer(value)) => fc::Literal::Integer(Box::new(signed(value))),
            (fc::Name::DOUBLE, _) => fc::Literal::Double(decimal_text(literal, negated).parse::<f64>().ok()?.to_bits()),
            (fc::Name::FLOAT, _) => fc::Literal::Float(decimal_text(literal, negated).parse::<f32>().ok()?.to_bits()),
            _ => return None,
        })
    }

    /// The type of the body is asked for only if a binding is strict or unlifted.
    pub fn let_in(
        &mut self,
        groups: &'e [Group],
        result: impl Fn(&mut Self) -> fc::Type,
        body: impl FnOnce(&mut Self) -> fc::Term,
    ) -> fc::Term {
        let mut frames = Vec::new();
        for group in groups {
            if group.recursive {
                let vars: Vec<_> = group.members.iter().map(|&(var, _)| self.bind(var)).collect();
                frames.push(Frame::LetRec(
                    vars.into_iter().zip(&group.members).map(|(var, &(_, term))| (var, self.term(term))).collect(),
                ));
            } else {
                for &(var, term) in &group.members {
                    let value = self.term(term);
                    let bound = self.bind(var);
                    frames.push(Frame::Let(bound, value));
                    frames.extend(self.is_unlifted(self.ir.info(var).ty).then_some(Frame::Force(bound)));
                }
            }
            frames.extend(group.forced.iter().map(|var| Frame::Force(self.scope.vars[var])));
        }
        let body = body(self);
        frames.into_iter().rev().fold(body, |body, frame| match frame {
            Frame::Let(var, value) => self.add(fc::TermNode::Let(var, value, body)),
            Frame::LetRec(bindings) => self.add(fc::TermNode::LetRec(bindings, body)),
            Frame::Force(var) => {
                let result = result(self);
                self.force(var, body, result)
            }
        })
    }

    pub fn force(&mut self, var: fc::Var, body: fc::Term, result: fc::Type) -> fc::Term {
        let (scrutinee, alternative) = (self.use_var(var), fc::Alternative::new(fc::Pattern::Default, body));
        self.add(fc::TermNode::Case { scrutinee, result, alternatives: Box::new([alternative]) })
    }
}
