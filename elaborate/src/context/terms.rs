//! Terms that several layers build.

use skolem_frontend::names::Name;
use skolem_frontend::span::Span;
use skolem_systemf::syntax::{self as fc, Role};

use super::{Context, Predicate};
use crate::constraint::Given;
use crate::env::{Constructor, ConstructorForm};
use crate::ir::{Co, ConPat, Failure, Matcher, Pat, Proof, Row, Term, TermNode, Var};
use crate::ty::Ty;

impl Context<'_> {
    /// A variable that the source does not name.
    pub fn fresh_var(&mut self, name: &str, ty: Ty) -> Var {
        let name = self.symbol(name);
        self.ir.new_var(name, ty, Span::NONE)
    }

    /// A variable that is bound at the top level of Core.
    pub fn global_var(&mut self, name: fc::Name, ty: Ty, span: Span) -> Var {
        let var = self.ir.new_var(self.store.names.qualified(name).text, ty, span);
        self.ir.info_mut(var).global = Some(name);
        var
    }

    /// Named after the class, as in `dShow`.
    pub fn dictionary_var(&mut self, predicate: Ty) -> Var {
        let class = self.types.head_con(predicate).map(|class| self.name_text(class));
        let name = format!("d{}", class.filter(|text| text.starts_with(char::is_alphabetic)).unwrap_or(""));
        self.fresh_var(&name, predicate)
    }

    /// A component of a tuple of values or of dictionaries.
    pub fn select_component(&mut self, tuple: Term, ty: Ty, parts: &[Ty], index: usize) -> Term {
        let var = self.fresh_var("part", parts[index]);
        let field = |(position, &part)| (part, if position == index { Pat::var(var) } else { Pat::Wild });
        let declared = self.types.head_con(ty).and_then(|name| self.type_constructor(name));
        let constructor =
            declared.and_then(|it| it.constructors().first().copied()).unwrap_or(Name::tuple_constructor(parts.len()));
        let pattern = Pat::vanilla(constructor, parts.iter().enumerate().map(field).collect());
        let row = Row::plain(vec![pattern], self.ir.var(var));
        self.ir.matching(
            vec![(tuple, ty)],
            vec![row],
            parts[index],
            Failure::Report(self.ir.span, Matcher::Implied, None),
        )
    }

    /// The evidence for an equality constraint.
    pub fn box_equality(&mut self, predicate: Ty, proof: Co) -> Term {
        let Some((name, arguments)) = self.types.split_con(predicate) else { return self.ir.hole() };
        let boxing = self.call_at(fc::TermNode::Constructor(box_constructor(name)), name, &arguments, &[]);
        let role = if name == Name::COERCIBLE { Role::Representational } else { Role::Nominal };
        let boxed = self.ir.term(TermNode::ApplyCoercion(boxing, role, proof));
        if !self.problems.deferring.type_errors {
            return boxed;
        }
        self.ir.term(TermNode::Provided(Box::new([proof]), boxed, predicate))
    }

    pub fn tuple_term(&mut self, types: &[Ty], parts: &[Term]) -> Term {
        let constructor = fc::TermNode::Constructor(fc::Name::tuple_constructor(parts.len()));
        self.call_at(constructor, Name::tuple_type(parts.len()), types, parts)
    }

    /// `() -> ty`, which is lifted whatever `ty` is.
    pub fn delayed_type(&mut self, ty: Ty) -> Ty {
        self.declare_tuple(Name::tuple_type(0));
        let unit = self.types.con(Name::tuple_type(0));
        self.types.fun(unit, ty)
    }

    /// `\_ -> term`
    pub fn delay(&mut self, term: Term) -> Term {
        let unit = self.types.con(Name::tuple_type(0));
        let var = self.fresh_var("unit", unit);
        self.ir.abstraction(&[], &[var], term)
    }

    /// `term ()`
    pub fn undelay(&mut self, term: Term) -> Term {
        let unit = self.tuple_term(&[], &[]);
        self.ir.apply(term, unit)
    }

    /// Gives a pattern variables for the equalities and dictionaries of its constructor, whose variables are `values`.
    pub fn bind_evidence(&mut self, constructor: &Constructor, values: &[Ty], pattern: &mut ConPat) -> Vec<Given> {
        let mut equalities: Vec<_> = constructor
            .refinements
            .iter()
            .map(|&(at, ty)| (Role::Nominal, values[at], self.types.instantiate(ty, values)))
            .collect();
        let mut dictionaries = Vec::new();
        for &predicate in &constructor.provided {
            match (self.classify(predicate), constructor.form) {
                (Predicate::Equality { role, left, right, .. }, ConstructorForm::Data { .. }) => {
                    equalities.push((
                        role,
                        self.types.instantiate(left, values),
                        self.types.instantiate(right, values),
                    ));
                }
                _ => dictionaries.push(self.types.instantiate(predicate, values)),
            }
        }
        let mut givens = Vec::new();
        for (role, left, right) in equalities {
            let variable = self.ir.proof_id(Proof::Variable(role, left, right));
            pattern.coercions.push(variable);
            givens.push(Given::Equal(role, left, right, Co::Proof(variable)));
        }
        for predicate in dictionaries {
            let var = self.dictionary_var(predicate);
            pattern.dictionaries.push(var);
            givens.push(Given::Holds(predicate, self.ir.var(var)));
        }
        givens
    }
}

/// The constructor of the box `~`, `Coercible` or `~~`.
pub fn box_constructor(class: Name) -> fc::Name {
    match class {
        Name::EQUAL => fc::Name::MK_EQUAL,
        Name::COERCIBLE => fc::Name::MK_COERCIBLE,
        _ => fc::Name::MK_HETERO_EQUAL,
    }
}
