//! Literals, in expressions and in patterns.

use num_bigint::BigInt;
use num_integer::Integer;
use skolem_frontend::extension::Extension;
use skolem_frontend::names::{Name, Namespace};
use skolem_frontend::resolved::Literal;
use skolem_frontend::span::Span;
use skolem_systemf::syntax as fc;

use super::Checker;
use super::expected::Expected;
use crate::constraint::{Construct, Origin, Reason};
use crate::facts::Rule;
use crate::ir::{Pat, Term, TermNode};
use crate::ty::Ty;

/// Past this exponent, the ratio that a literal stands for is computed only if the program needs it.
const LARGEST_EXPONENT: u64 = 1000;

pub(super) fn is_number(literal: &Literal) -> bool {
    matches!(literal, Literal::Integer(_) | Literal::Fraction { .. })
}

impl Checker<'_> {
    /// At the prompt it goes by its synonym, which `:type` shows.
    fn type_of_string_literal(&mut self) -> Ty {
        let list = self.string_type();
        if self.module.line.is_none() {
            return list;
        }
        let synonym = self.known_type("String");
        self.types.intern(crate::ty::Node::Synonym(synonym, list))
    }

    /// ```text
    /// Γ ⊩ Num τ, or what else the literal needs
    /// ───────────────────────────────────────── literal
    ///                 Γ ⊢ k : τ
    /// ```
    pub(super) fn literal(&mut self, span: Span, literal: &Literal, negated: bool, expected: Expected) -> Term {
        self.facts.cite(Rule::Literal);
        let origin = Origin::new(span, Reason::Literal);
        let (value, ty) = match literal {
            Literal::Char(code) => (fc::Literal::Char(*code), self.known_type("Char")),
            Literal::String(text) => (fc::Literal::String(text.clone()), self.type_of_string_literal()),
            _ => {
                let ty = self.expected_type(expected);
                self.suspect_literal(span, literal, negated, ty);
                return self.number(origin, literal, negated, ty);
            }
        };
        let term = self.ir.leaf(fc::TermNode::Literal(value));
        if matches!(literal, Literal::String(_)) && self.has(Extension::OverloadedStrings) {
            let ty = self.expected_type(expected);
            let convert = self.library_call(origin, "fromString", &[ty]);
            return self.ir.apply(convert, term);
        }
        self.with_type(span, ty, expected, |_| term)
    }

    pub(super) fn exact_literal(&mut self, span: Span, literal: &Literal, expected: Expected) -> Term {
        self.facts.cite(Rule::Literal);
        let integer = self.known_type("Integer");
        let (term, ty) = match literal {
            Literal::Char(_) => return self.literal(span, literal, false, expected),
            Literal::String(text) => {
                (self.ir.leaf(fc::TermNode::Literal(fc::Literal::String(text.clone()))), self.string_type())
            }
            Literal::Integer(_) => (self.exact_value(span, literal), integer),
            Literal::Fraction { .. } => {
                let ratio = self.known_type("Ratio");
                (self.exact_value(span, literal), self.types.app(ratio, integer))
            }
        };
        self.with_type(span, ty, expected, |_| term)
    }

    fn is_known(&mut self, ty: Ty, among: &[&'static str]) -> bool {
        let head = self.types.head_con(ty);
        head.is_some() && among.iter().any(|text| self.known(Namespace::Type, text) == head)
    }

    fn number(&mut self, origin: Origin, literal: &Literal, negated: bool, ty: Ty) -> Term {
        let is_whole = matches!(literal, Literal::Integer(_));
        let primitive: &[_] = if is_whole { &["Int", "Integer", "Double", "Float"] } else { &["Double", "Float"] };
        let overloaded = if self.is_known(ty, primitive) {
            self.ir.hole()
        } else {
            let convert = self.library_call(origin, if is_whole { "fromInteger" } else { "fromRational" }, &[ty]);
            let exact = self.exact_value(origin.span, literal);
            let value = self.ir.apply(convert, exact);
            let negate = negated.then(|| self.library_call(origin, "negate", &[ty]));
            negate.map_or(value, |negate| self.ir.apply(negate, value))
        };
        self.ir.term(TermNode::Number { literal: Box::new(literal.clone()), negated, ty, overloaded })
    }

    fn integer(&mut self, value: BigInt) -> Term {
        self.ir.leaf(fc::TermNode::Literal(fc::Literal::Integer(Box::new(value))))
    }

    /// An `Integer` or a `Rational`.
    fn exact_value(&mut self, span: Span, literal: &Literal) -> Term {
        let &Literal::Fraction { negative, ref digits, base, exponent } = literal else {
            return self.integer(if let Literal::Integer(value) = literal { value.clone() } else { BigInt::ZERO });
        };
        if exponent.unsigned_abs() > LARGEST_EXPONENT {
            let plain = Literal::Fraction { negative, digits: digits.clone(), base, exponent: 0 };
            return self.scaled_at_run_time(span, &plain, base, exponent);
        }
        let (digits, scale) =
            (if negative { -digits } else { digits.clone() }, BigInt::from(base).pow(exponent.unsigned_abs() as u32));
        let (numerator, denominator) = if exponent < 0 { (digits, scale) } else { (digits * scale, BigInt::from(1)) };
        let divisor = numerator.gcd(&denominator);
        let parts = [numerator, denominator].map(|part| self.integer(part / &divisor));
        let Some(ratio) = self.known(Namespace::Value, ":%") else { return self.run_time_error(":%", Ty::ERROR, "") };
        let (ratio, integer) = (fc::TermNode::Constructor(self.core_name(ratio)), self.known_type("Integer"));
        let ratio = self.ir.leaf(ratio);
        self.ir.call(ratio, &[integer], &parts)
    }

    /// `digits * base ^^ exponent`, as a `Rational`.
    fn scaled_at_run_time(&mut self, span: Span, digits: &Literal, base: u32, exponent: i64) -> Term {
        let (origin, ratio, integer) =
            (Origin::new(span, Reason::Literal), self.known_type("Ratio"), self.known_type("Integer"));
        let rational = self.types.app(ratio, integer);
        let operands =
            [self.number(origin, &Literal::Integer(base.into()), false, rational), self.integer(exponent.into())];
        let power = self.library_call(origin, "^^", &[rational, integer]);
        let factors = [self.exact_value(span, digits), self.ir.call(power, &[], &operands)];
        let product = self.library_call(origin, "*", &[rational]);
        self.ir.call(product, &[], &factors)
    }

    /// Matches a value of this type if `test`, given that value, is true.
    fn test_pattern(&mut self, ty: Ty, test: impl FnOnce(&mut Self, Term) -> Term) -> Pat {
        let var = self.fresh_var("x", ty);
        let value = self.ir.var(var);
        Pat::View(var, test(self, value), self.known_type("Bool"), Box::new(self.truth_pattern(true)))
    }

    /// ```text
    /// Γ ⊩ Num τ     Γ ⊩ Eq τ
    /// ────────────────────── literal pattern
    ///     Γ ⊢ k : τ ⇒ Γ
    /// ```
    pub(super) fn literal_pattern(&mut self, span: Span, literal: &Literal, negated: bool, expected: Expected) -> Pat {
        self.facts.cite(Rule::LiteralPattern);
        let origin = Origin::new(span, Reason::Literal);
        match literal {
            Literal::Char(code) => {
                let char = self.known_type("Char");
                self.scrutinise(span, expected, char).around(Pat::Char(*code))
            }
            Literal::String(text) if !self.has(Extension::OverloadedStrings) => {
                let string = self.string_type();
                let adapter = self.scrutinise(span, expected, string);
                if text.is_empty() {
                    return adapter.around(Pat::vanilla(Name::NIL, Vec::new()));
                }
                adapter.around(self.test_pattern(string, |this, value| {
                    let (equal, text) = (this.library_call(origin, "eqString", &[]), fc::Literal::String(text.clone()));
                    let text = this.ir.leaf(fc::TermNode::Literal(text));
                    this.ir.call(equal, &[], &[value, text])
                }))
            }
            _ => {
                let ty = self.solver.fresh_type();
                let adapter = self.scrutinise(span, expected, ty);
                let is_primitive = matches!(literal, Literal::Integer(_)) && self.is_known(ty, &["Int", "Integer"]);
                if is_primitive {
                    self.suspect_literal(span, literal, negated, ty);
                }
                let general = match is_primitive {
                    true => Pat::Wild,
                    false => self.test_pattern(ty, |this, value| {
                        let other = this.literal(span, literal, negated, Expected::wobbly(ty));
                        let equal = this.library_call(origin, "==", &[ty]);
                        this.ir.call(equal, &[], &[value, other])
                    }),
                };
                adapter.around(match literal {
                    Literal::Integer(value) => {
                        Pat::Number(if negated { -value } else { value.clone() }, ty, Box::new(general))
                    }
                    _ => general,
                })
            }
        }
    }

    /// `n + k` matches `v` as `(True, n)` matches `(v >= k, v - k)`.
    ///
    /// ```text
    ///      Γ ⊩ Integral τ
    /// ──────────────────────── n+k pattern
    /// Γ ⊢ n + k : τ ⇒ Γ, n : τ
    /// ```
    pub(super) fn successor_pattern(&mut self, span: Span, offset: &BigInt, ty: Ty, binder: Pat) -> Pat {
        let origin = Origin::new(span, Reason::Syntax(Construct::Successor));
        let integral = self.known_type("Integral");
        let integral = self.types.app(integral, ty);
        self.want(origin, integral);
        let var = self.fresh_var("x", ty);
        let parts = [">=", "-"].map(|operator| {
            let function = self.library_call(origin, operator, &[ty]);
            let operands = [self.ir.var(var), self.number(origin, &Literal::Integer(offset.clone()), false, ty)];
            self.ir.call(function, &[], &operands)
        });
        let types = [self.known_type("Bool"), ty];
        let pair = Pat::vanilla(Name::tuple_constructor(2), vec![(types[0], self.truth_pattern(true)), (ty, binder)]);
        Pat::View(var, self.tuple_term(&types, &parts), self.tuple_of(span, &types), Box::new(pair))
    }
}
