//! The figures for terms, clauses and bindings.

use std::sync::Arc;

use skolem_analysis::derivation::Node;
use skolem_driver::Rule;
use skolem_driver::derivation::{Assumption, Condition, Form, Rigidity, Shape};

use super::figures::{Checked, Checker, TERMS, demand, mark, of_form, ty};
use super::shapes::{self, Ty};

fn function(argument: &Ty, result: &Ty) -> Ty {
    Arc::new(Shape::Function(argument.clone(), result.clone()))
}

fn is_list_of(list: &Ty, elements: &[&Node]) -> bool {
    matches!(&shapes::spine(list).1[..], [element] if elements.iter().all(|it| ty(it) == element))
}

fn is_bool(node: &Node) -> bool {
    shapes::constructor(ty(node)) == Some("Bool")
}

impl Checker<'_> {
    pub fn term(&self, node: &Node) -> Checked {
        let (own, terms, constraints) = (ty(node), of_form(node, TERMS), of_form(node, &[Form::Constraint]));
        let fits = match (node.applied, &terms[..]) {
            (Rule::VarCon | Rule::VarConQ | Rule::Atm | Rule::ScrVar | Rule::ScrApp, _)
                if matches!(node.conditions.first(), Some(Condition::Lookup { .. })) =>
            {
                return self.atom(node, &terms, &constraints);
            }
            (Rule::App, [head, argument]) => *ty(head) == function(ty(argument), own),
            (Rule::WobblyApp, [head, argument]) => {
                let is_polymorphic = matches!(**ty(argument), Shape::Forall(_) | Shape::Qualified(..));
                let is_wobbly = |it: &Node| mark(it) == Some(Rigidity::Wobbly);
                *ty(head) == function(ty(argument), own) && is_wobbly(head) && (is_wobbly(argument) || is_polymorphic)
            }
            (Rule::Eq | Rule::Subsume, [term]) => {
                let [_, entailment] = &node.premises[..] else { return Err("wrong premises".into()) };
                entailment.types.len() == 2 && entailment.types[0].ty.shape == *ty(term) && ty(entailment) == own
            }
            (Rule::Abs | Rule::WobblyAbs | Rule::Member, _) => return self.function(node, own, mark(node)),
            (Rule::CaseTv | Rule::WobblyCase, [scrutinee]) => {
                let fits = |clause: &&Node| {
                    matches!(&clause.types[..], [input, result] if input.ty.shape == *ty(scrutinee)
                        && input.mark == mark(scrutinee) && result.ty.shape == *own && result.mark == mark(node))
                };
                (scrutinee.form == Form::Scrutinee) == self.is_wobbly()
                    && of_form(node, &[Form::Clause]).iter().all(fits)
            }
            (Rule::ScrOther, [term]) => ty(term) == own && mark(node) == Some(Rigidity::Wobbly),
            (Rule::ScrSig, [_]) => mark(node) == Some(Rigidity::Rigid),
            (Rule::ScrApp | Rule::ScrVar, [_, ..]) => true,
            (Rule::Instantiate, [term]) => Self::instance(node, ty(term).clone(), &constraints)? == *own,
            (Rule::Skolemise, [term]) => self.under_quantifiers(node, own, 0).is_none_or(|(_, body)| body == *ty(term)),
            (Rule::Annotation, [term]) => ty(term) == own || !node.assumes.is_empty(),
            (Rule::Let, [body]) => ty(body) == own && mark(body) == mark(node),
            (Rule::If, [condition, yes, no]) => is_bool(condition) && ty(yes) == own && ty(no) == own,
            (Rule::Guarded, [conditions @ .., _]) => {
                conditions.iter().all(|it| is_bool(it)) && self.ends_in(node, own, mark(node), 1)
            }
            (Rule::MultiIf, [_, ..]) => self.ends_in(node, own, mark(node), terms.len()),
            (Rule::Do, [_, ..]) => self.ends_in(node, own, mark(node), 1),
            (Rule::Negation, [operand]) => ty(operand) == own && constraints.len() == 1,
            (Rule::List | Rule::Range, [_, ..]) => is_list_of(own, &terms),
            (Rule::Comprehension, [conditions @ .., element]) => {
                conditions.iter().all(|it| is_bool(it)) && is_list_of(own, &[element])
            }
            (Rule::Tuple, _) => {
                matches!(**own, Shape::Function(..)) || shapes::spine(own).1.iter().eq(terms.iter().map(|it| ty(it)))
            }
            (Rule::LeftSection, [operator, operand]) => {
                !matches!(&**ty(operator), Shape::Function(first, _) if first != ty(operand))
            }
            (Rule::RightSection, [operator, operand]) => match &**own {
                Shape::Function(first, result) if node.premises.len() == 2 && node.conditions.is_empty() => {
                    *ty(operator) == function(first, &function(ty(operand), result))
                }
                own => matches!(own, Shape::Function(..)),
            },
            (Rule::Literal, []) => constraints.iter().all(|it| shapes::spine(ty(it)).1.last() == Some(own)),
            (Rule::Hole, []) | (Rule::Record | Rule::Update | Rule::ResultSignature, [_, ..]) => true,
            _ => return Err("wrong premises".into()),
        };
        demand(fits, "the types do not fit")
    }

    /// VarCon, VarConQ and ATM, and with `arguments` SCR-APP.
    fn atom(&self, node: &Node, arguments: &[&Node], constraints: &[&Node]) -> Checked {
        let Some(Condition::Lookup { name, ty: declared }) = node.conditions.first() else { unreachable!() };
        let entries = self.context.iter().filter_map(|entry| match entry {
            Assumption::Variable { name: own, ty } if own == name => Some(ty),
            _ => None,
        });
        let (entries, is_as_written) =
            (Vec::from_iter(entries), (node.span.end - node.span.start) as usize == name.len());
        let is_known = entries.iter().any(|it| it.ty.shape == declared.ty.shape && it.mark == declared.mark);
        demand(entries.is_empty() || is_known || !is_as_written, "Γ gives the variable another type")?;
        let is_constructor = name.starts_with(|first: char| first.is_uppercase()) || name.starts_with("(:");
        let refined = Self::refined(&declared.ty.shape, declared.mark.filter(|_| !is_constructor), &self.context);
        let recorded = node
            .conditions
            .iter()
            .find_map(|it| if let Condition::Refined { to } = it { Some(&to.shape) } else { None });
        let recorded = recorded.unwrap_or(&declared.ty.shape);
        demand(self.is_refined(&refined, recorded), "its type is not refined by θ")?;
        let result = arguments.iter().rev().fold(ty(node).clone(), |result, argument| function(ty(argument), &result));
        demand(Self::instance(node, recorded.clone(), constraints)? == result, "this is no instance of its type")?;
        demand(node.applied != Rule::ScrVar || mark(node) == declared.mark, "the mark is not the variable's")?;
        let has_context = matches!(**unquantified(&declared.ty.shape), Shape::Qualified(..));
        demand(
            !matches!((node.applied, has_context), (Rule::VarCon, true) | (Rule::VarConQ, false)),
            "the wrong one of two rules",
        )
    }

    /// Whether the last terms among the premises have the type of the result, as the patterns before them refine it.
    fn ends_in(&self, node: &Node, result: &Ty, mark: Option<Rigidity>, count: usize) -> bool {
        let around = || self.context.iter().chain(node.premises.iter().flat_map(|premise| &premise.binds));
        let fits = |term: &&Node| match term.applied {
            Rule::Guarded | Rule::ResultSignature => ty(term) == result,
            _ => self.is_refined(&Self::refined(result, mark, around()), ty(term)),
        };
        let terms = of_form(node, TERMS);
        let marks_agree = |term: &&Node| term.form == Form::Scrutinee || self::mark(term) == mark;
        terms.len() >= count.max(1) && terms[terms.len() - count..].iter().all(|it| fits(it) && marks_agree(it))
    }

    /// The types of so many parameters and of the result, under the quantifiers that the node assumes. There are none
    /// if only an equality or deep subsumption makes it a function.
    fn under_quantifiers(&self, node: &Node, ty: &Ty, parameters: usize) -> Option<(Vec<Ty>, Ty)> {
        let is_quantifier =
            |it: &&Assumption<_>| matches!(it, Assumption::TypeVariable { .. } | Assumption::Given { .. });
        let (mut assumed, mut inputs, mut ty) =
            (node.assumes.iter().filter(is_quantifier).peekable(), Vec::new(), ty.clone());
        loop {
            ty = match (&*ty, assumed.peek()) {
                (Shape::Forall(_), Some(Assumption::TypeVariable { variable })) => {
                    shapes::instantiate(&ty, &variable.shape)?
                }
                (Shape::Qualified(asked, body), Some(Assumption::Given { constraint }))
                    if *asked == constraint.shape =>
                {
                    body.clone()
                }
                (Shape::Function(input, result), _) if inputs.len() < parameters => {
                    inputs.push(input.clone());
                    ty = result.clone();
                    continue;
                }
                (_, None) if inputs.len() == parameters => return Some((inputs, ty)),
                (Shape::Forall(_) | Shape::Qualified(..), _) => return Some((Vec::new(), Arc::new(Shape::Error))),
                _ => return None,
            };
            assumed.next();
        }
    }

    /// The premises are clauses, or the parts of the only clause.
    fn function(&self, node: &Node, own: &Ty, mark: Option<Rigidity>) -> Checked {
        let (clauses, patterns) = (of_form(node, &[Form::Clause]), of_form(node, &[Form::Pattern]));
        let count = clauses.first().map_or(patterns.len(), |clause| clause.types.len() - 1);
        let Some((inputs, result)) = self.under_quantifiers(node, own, count) else { return Ok(()) };
        if clauses.is_empty() && of_form(node, TERMS).is_empty() {
            return demand(matches!(node.applied, Rule::Abs | Rule::WobblyAbs), "it has no right side");
        }
        let mark = mark.filter(|_| node.applied != Rule::LetW).or(self.is_wobbly().then_some(Rigidity::Wobbly));
        let fits = |clause: &&Node| {
            clause.types.iter().map(|it| &it.ty.shape).eq(inputs.iter().chain([&result]))
                && clause.types.iter().all(|it| it.mark == mark)
        };
        let fits = match clauses[..] {
            [] => {
                patterns.iter().map(|it| ty(it)).eq(&inputs)
                    && self.ends_in(node, &result, mark, of_form(node, TERMS).len())
            }
            _ => clauses.iter().all(fits),
        };
        demand(fits, "the clauses do not have its type")
    }

    pub fn clause(&self, node: &Node) -> Checked {
        let (result, inputs) = node.types.split_last().ok_or("it has no type")?;
        if matches!(node.applied, Rule::PolymorphicEquation | Rule::PolymorphicAlternative) {
            let is_demanded = matches!(&node.conditions[..], [Condition::Distinct { types, .. }]
                if types.iter().enumerate().all(|(at, it)| matches!(*it.shape, Shape::Variable(_) | Shape::Family(_))
                    && types[..at].iter().all(|other| other.shape != it.shape)));
            return demand(is_demanded && !node.premises.is_empty(), "the variables are not distinct");
        }
        let patterns = of_form(node, &[Form::Pattern]);
        let fits = patterns.iter().map(|it| (ty(it), mark(it))).eq(inputs.iter().map(|it| (&it.ty.shape, it.mark)));
        demand(fits, "the patterns do not have its types")?;
        demand(
            self.ends_in(node, &result.ty.shape, result.mark, of_form(node, TERMS).len()),
            "the right side does not have its type",
        )?;
        let refines = patterns
            .iter()
            .flat_map(|it| it.walk())
            .take_while(|it| it.form != Form::Term)
            .any(|it| it.applied == Rule::PconR);
        match node.applied {
            Rule::PatR => demand(node.types.iter().all(|it| it.mark == Some(Rigidity::Rigid)), "something is wobbly"),
            Rule::PatNr => demand(!refines, "a pattern refines"),
            rule => demand(matches!(rule, Rule::Pat | Rule::Clause), "this is no rule for a clause"),
        }
    }

    pub fn binding(&self, node: &Node) -> Checked {
        let is_group = node.premises.iter().any(|it| matches!(it.applied, Rule::Member | Rule::PatternBinding));
        let has_own_signature = !of_form(node, &[Form::Subsumption]).is_empty();
        let names = node.assumes.iter().any(|it| matches!(it, Assumption::TypeName { .. }));
        match (node.applied, &node.binds[..]) {
            (Rule::LetTv, _) if names => Err("a variable scopes, so this is LetForall".into()),
            (Rule::LetForall, _) if !names => Err("no variable scopes, so this is LetTv".into()),
            (Rule::Synonym, _) => demand(of_form(node, &[Form::Pattern]).len() == 1, "it has no pattern"),
            (Rule::Inferred | Rule::LetW, _) if is_group => Ok(()),
            (Rule::Method, _) if has_own_signature => Ok(()),
            (_, [Assumption::Variable { ty, .. }]) => self.function(node, &ty.ty.shape, ty.mark),
            _ => Err("it does not bind one variable".into()),
        }
    }
}

fn unquantified(mut ty: &Ty) -> &Ty {
    while let Shape::Forall(body) = &**ty {
        ty = body;
    }
    ty
}
