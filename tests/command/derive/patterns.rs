//! The figures for patterns.

use skolem_analysis::derivation::Node;
use skolem_driver::Rule;
use skolem_driver::derivation::{Assumption, Condition, Form, Rigidity, Shape, Type};
use skolem_frontend::rules::StandsFor;

use super::figures::{Checked, Checker, TERMS, demand, mark, of_form, ty};
use super::shapes::{self, Ty};

fn givens(assumptions: &[Assumption<Type>]) -> impl Iterator<Item = &Ty> {
    assumptions
        .iter()
        .filter_map(|it| if let Assumption::Given { constraint } = it { Some(&constraint.shape) } else { None })
}

fn variables(assumptions: &[Assumption<Type>]) -> Vec<&str> {
    let names =
        assumptions.iter().filter_map(|it| if let Assumption::Variable { name, .. } = it { Some(name) } else { None });
    names.map(String::as_str).collect()
}

impl Checker<'_> {
    pub fn pattern(&self, node: &Node, outer: usize) -> Checked {
        let inner = node.premises.iter().flat_map(|premise| variables(&premise.binds));
        let bound: Vec<_> = variables(&node.assumes).into_iter().chain(inner).collect();
        demand(variables(&node.binds) == bound, "it does not bind what its parts bind")?;

        // The type that the pattern takes apart, once the substitution and a premise have had their say.
        let position = Self::refined(ty(node), mark(node), &self.context[..outer]);
        let entailments = of_form(node, &[Form::Equality, Form::Subsumption]);
        let conversion = entailments.iter().find(|it| it.span == node.span && it.subject.is_empty());
        let matched = conversion.map_or(&position, |it| ty(it));
        let parts = of_form(node, &[Form::Pattern]);
        let is_reduced = self.is_wobbly() && matches!(**matched, Shape::Family(_));
        let fits = match (node.applied, &parts[..]) {
            (Rule::PatVar | Rule::Pvar, []) | (Rule::As, [_]) => {
                matches!(&node.assumes[..], [Assumption::Variable { ty: own, .. }]
                if own.mark == mark(node) && (own.ty.shape == *ty(node) || !entailments.is_empty())
                    && parts.iter().all(|part| *ty(part) == own.ty.shape))
            }
            (Rule::Wildcard, []) => node.binds.is_empty(),
            (Rule::LiteralPattern | Rule::Successor, []) => true,
            (Rule::Lazy | Rule::Bang, [inner]) => ty(inner) == ty(node) && mark(inner) == mark(node),
            (Rule::TuplePattern | Rule::ListPattern, _) if is_reduced => true,
            (Rule::TuplePattern, _) => shapes::spine(matched).1.iter().eq(parts.iter().map(|it| ty(it))),
            (Rule::ListPattern, _) => {
                matches!(&shapes::spine(matched).1[..], [element] if parts.iter().all(|it| ty(it) == element))
            }
            (Rule::View, [inner]) => match of_form(node, TERMS)[..] {
                [view] => !matches!(&**ty(view), Shape::Function(from, to) if from != matched || to != ty(inner)),
                _ => false,
            },
            (Rule::PatSig | Rule::PatSigTv | Rule::Pann, [inner]) => return self.signature(node, inner, &position),
            (Rule::PatCon98 | Rule::PatCon | Rule::PatConTyApp | Rule::PconR | Rule::PconW | Rule::PconNr, []) => {
                return self.constructor(node, matched);
            }
            _ => return Err("wrong premises".into()),
        };
        demand(fits, "the types do not fit")
    }

    fn signature(&self, node: &Node, inner: &Node, position: &Ty) -> Checked {
        let Some(entailment) = node.premises.first().filter(|it| it.form.is_entailment()) else {
            return Err("nothing relates the signature to the type".into());
        };
        let mut sides = [0, 1].map(|side| &entailment.types[side].ty.shape);
        if entailment.form == Form::Equality {
            sides.reverse();
        }
        demand(self.is_refined(position, sides[0]) && sides[1] == ty(inner), "the types do not fit")?;
        demand(mark(inner) != Some(Rigidity::Wobbly), "a signature makes its pattern rigid")?;
        let named = node.assumes.iter().filter_map(|it| match it {
            Assumption::TypeName { stands_for, .. } => Some(&stands_for.shape),
            _ => None,
        });
        let named: Vec<_> = named.collect();
        demand(
            node.applied == Rule::Pann || named.is_empty() == (node.applied == Rule::PatSig),
            "the wrong one of two rules",
        )?;
        let is_internal = node.conditions.iter().any(|it| matches!(it, Condition::Internal { .. }));
        demand(
            is_internal == (self.rules.stands_for == StandsFor::Var && !named.is_empty()),
            "isInternalTypeVar is not the dialect's",
        )?;
        let are_variables = named.iter().all(|it| matches!(***it, Shape::Variable(_)));
        demand(are_variables || node.applied != Rule::Pann, "it names what is no variable")
    }

    fn constructor(&self, node: &Node, matched: &Ty) -> Checked {
        let Some(Condition::Lookup { ty: declared, .. }) = node.conditions.first() else {
            return Err("K ∉ Γ".into());
        };
        let [fields] = of_form(node, &[Form::Patterns])[..] else { return Err("wrong premises".into()) };
        let mut rest = Self::instance(node, declared.ty.shape.clone(), &[])?;
        while let Shape::Qualified(constraint, body) = &*rest {
            let is_wanted = of_form(node, &[Form::Constraint]).iter().any(|it| ty(it) == constraint);
            let is_given = givens(&node.assumes).any(|it| {
                it == constraint || shapes::sides(it).is_some() && shapes::sides(it) == shapes::sides(constraint)
            });
            demand(is_wanted || is_given, "its context is not assumed")?;
            rest = body.clone();
        }
        // A record pattern has some of the fields, in any order.
        let is_record = node.subject.contains('{');
        let mut declared = Vec::new();
        while let Shape::Function(field, result) = &*rest.clone()
            && (is_record || declared.len() < fields.types.len())
        {
            declared.push(field.clone());
            rest = result.clone();
        }
        let mut types = fields.types.iter().map(|it| &it.ty.shape);
        demand(
            if is_record { types.all(|it| declared.contains(it)) } else { types.eq(&declared) },
            "the fields do not fit",
        )?;

        let rigid = Some(Rigidity::Rigid);
        let has_marks = match node.applied {
            Rule::PconR => mark(node) == rigid && fields.types.iter().all(|it| it.mark == rigid),
            Rule::PconW => mark(node) != rigid,
            _ => true,
        };
        demand(has_marks, "the marks are not the figure's")?;
        demand(self.are_equal(node, matched, &rest), "its result is not the scrutinee's type")
    }

    /// Whether the pattern's own givens or refinement make the scrutinee's type the constructor's result.
    fn are_equal(&self, node: &Node, matched: &Ty, result: &Ty) -> bool {
        let refined = |ty| Self::refined(ty, Some(Rigidity::Rigid), &node.assumes);
        let is_given = givens(&node.assumes).any(|it| shapes::sides(it) == Some([matched.clone(), result.clone()]));
        match (node.applied, &**matched, &**result) {
            _ if self.is_refined(matched, result) => true,
            (Rule::PconR, ..) => self.is_refined(&refined(matched), &refined(result)),
            (Rule::PatCon98 | Rule::PconNr | Rule::PconW, ..) => false,
            _ if is_given => true,
            (_, Shape::Application(a, b), Shape::Application(c, d)) => {
                self.are_equal(node, a, c) && self.are_equal(node, b, d)
            }
            _ => false,
        }
    }

    pub fn patterns(&self, node: &Node) -> Checked {
        let forms: Vec<_> = node.premises.iter().map(|premise| premise.form).collect();
        let has_premises = match node.applied {
            Rule::PatSeq => forms.iter().all(|&form| form == Form::Pattern),
            Rule::FRec => forms == [Form::Pattern, Form::Patterns],
            rule => rule == Rule::FBase && forms.is_empty(),
        };
        let parts = node.premises.iter().flat_map(|premise| &premise.types).map(|it| &it.ty.shape);
        demand(has_premises && node.types.iter().map(|it| &it.ty.shape).eq(parts), "wrong premises")
    }
}
