//! A checker of derivations. It knows the figures and the switches, and nothing of how the elaborator works.

use skolem_analysis::derivation::Node;
use skolem_driver::derivation::{Assumption, Condition, Form, Rigidity, Shape, Type};
use skolem_driver::{Paper, Rule};
use skolem_frontend::rules::{self, Rules};

use super::shapes::{self, Ty};

pub type Checked = Result<(), String>;

pub fn demand(holds: bool, what: &str) -> Checked {
    if holds { Ok(()) } else { Err(what.to_string()) }
}

pub fn ty(node: &Node) -> &Ty {
    &node.types.last().expect("the judgement has a type").ty.shape
}

pub fn mark(node: &Node) -> Option<Rigidity> {
    node.types.last().and_then(|it| it.mark)
}

pub fn of_form<'n>(node: &'n Node, forms: &[Form]) -> Vec<&'n Node> {
    node.premises.iter().filter(|premise| forms.contains(&premise.form)).collect()
}

pub const TERMS: &[Form] = &[Form::Term, Form::Scrutinee];

pub struct Checker<'r> {
    pub rules: &'r Rules,
    pub context: Vec<Assumption<Type>>,
    /// A synonym's pattern brings equalities in every dialect.
    pub is_in_synonym: bool,
}

impl Checker<'_> {
    pub fn is_wobbly(&self) -> bool {
        self.rules.refinement != rules::Refinement::Equalities
    }

    /// The error names the inference that is wrong.
    pub fn tree(&mut self, node: &Node) -> Checked {
        let outer = self.context.len();
        self.context.extend_from_slice(&node.assumes);
        // The bindings of a block are in scope in one another.
        let bindings = of_form(node, &[Form::Binding]).into_iter().flat_map(|binding| binding.brings().to_vec());
        self.context.extend(bindings);
        self.is_in_synonym |= node.applied == Rule::Synonym;
        // What rests on a failure has lost premises, and what a refused program has is in no dialect.
        let own = if node.fails { Ok(()) } else { self.allows(node).and_then(|()| self.inference(node, outer)) };
        own.map_err(|what| format!("{what}: {} {} at line {}", node.rule, node.judgement, node.extent.line))?;
        for premise in &node.premises {
            skolem_systemf::syntax::deeper(|| self.tree(premise))?;
            self.context.extend_from_slice(premise.brings());
        }
        self.context.truncate(outer);
        Ok(())
    }

    fn allows(&self, node: &Node) -> Checked {
        let (has, is_wobbly) = (self.rules, self.is_wobbly());
        let is_simplified = has.wobbly_parts == rules::WobblyParts::Refuse;
        let has_signatures = has.pattern_signature != rules::PatternSignature::No
            || has.binding_signature != rules::BindingSignature::No;
        let is_allowed = match node.applied {
            Rule::Eq => true,
            Rule::PatCon | Rule::PatSeq if self.is_in_synonym => true,
            Rule::Pann => has.stands_for == rules::StandsFor::Own,
            Rule::PatSig | Rule::PatSigTv => has_signatures && has.stands_for != rules::StandsFor::Own,
            Rule::PatConTyApp => !is_wobbly && has.constructor_type_args != rules::ConstructorTypeArgs::No,
            Rule::LetForall => !is_wobbly && has.signature_scope != rules::SignatureScope::No,
            Rule::TypeLambda => has.type_lambda == rules::TypeLambda::Definition,
            Rule::ImplicitLambda => has.pattern_signature == rules::PatternSignature::Lambda,
            Rule::BlockVariable => has.pattern_binding_binds == rules::PatternBindingBinds::Yes,
            Rule::PolymorphicAlternative => has.stands_for == rules::StandsFor::Rigid,
            Rule::ResultSignature | Rule::PolymorphicEquation => {
                has.result_signature != rules::ResultSignature::No
                    || has.stands_for == rules::StandsFor::Rigid
                    || has.binding_signature == rules::BindingSignature::FunctionForall
            }
            Rule::Pat | Rule::PconW => is_wobbly && !is_simplified,
            Rule::PatR | Rule::PatNr | Rule::PconNr => is_wobbly && is_simplified,
            Rule::Clause | Rule::Inferred => !is_wobbly,
            Rule::Unsolved | Rule::Refused | Rule::Faulty => false,
            rule => rule.paper() != if is_wobbly { Paper::Patterns } else { Paper::Wobbly },
        };
        demand(is_allowed, "the dialect has no such rule")?;
        let is_marked = is_wobbly && !node.form.is_entailment() && node.form != Form::Instance;
        demand(node.types.iter().all(|it| it.mark.is_some() == is_marked), "the marks are not the dialect's")
    }

    /// `outer` is how much of the context the conclusion has.
    fn inference(&self, node: &Node, outer: usize) -> Checked {
        match node.form {
            Form::Term | Form::Scrutinee => self.term(node),
            Form::Pattern => self.pattern(node, outer),
            Form::Patterns => self.patterns(node),
            Form::Clause => self.clause(node),
            Form::Binding => self.binding(node),
            Form::Statement if node.applied == Rule::Bind => {
                demand(of_form(node, TERMS).len() == 1 && of_form(node, &[Form::Pattern]).len() == 1, "wrong premises")
            }
            Form::Statement | Form::Instance => Ok(()),
            Form::Constraint | Form::Equality | Form::Subsumption => self.entailment(node),
            Form::Condition => Err("only a failure has this form".into()),
        }
    }

    /// `θᵐ(τ)`, for the refinements among these assumptions.
    pub fn refined<'a>(ty: &Ty, mark: Option<Rigidity>, by: impl IntoIterator<Item = &'a Assumption<Type>>) -> Ty {
        let entries = by.into_iter().filter(|_| mark == Some(Rigidity::Rigid)).filter_map(|it| match it {
            Assumption::Refinement { variable, to } => Some((variable.shape.clone(), to.shape.clone())),
            _ => None,
        });
        shapes::substitute(ty, &Vec::from_iter(entries))
    }

    /// Applying `θ` also reduces families.
    pub fn is_refined(&self, refined: &Ty, ty: &Ty) -> bool {
        refined == ty || self.is_wobbly() && shapes::is_reduced(refined, ty)
    }

    /// Instantiates a type as the conditions say. Each constraint on the way must be the next of the `premises`.
    pub fn instance(node: &Node, mut ty: Ty, premises: &[&Node]) -> Result<Ty, String> {
        let mut arguments = node.conditions.iter().filter_map(|it| match it {
            Condition::Instantiation { to, .. } => Some(&to.shape),
            _ => None,
        });
        let mut premises = premises.iter().peekable();
        loop {
            ty = match &*ty {
                Shape::Forall(_) if let Some(argument) = arguments.next() => {
                    shapes::instantiate(&ty, argument).unwrap()
                }
                Shape::Qualified(constraint, body) if let Some(premise) = premises.next() => {
                    demand(self::ty(premise) == constraint, "a constraint is not the one that is proved")?;
                    body.clone()
                }
                _ => break,
            };
        }
        demand(arguments.next().is_none() && premises.peek().is_none(), "too much is instantiated").map(|()| ty)
    }

    fn entailment(&self, node: &Node) -> Checked {
        let sides = match &node.types[..] {
            [left, right] => Some([left.ty.shape.clone(), right.ty.shape.clone()]),
            _ => shapes::sides(ty(node)),
        };
        match (node.applied, &node.premises[..]) {
            (Rule::Given | Rule::Quantified, []) => {
                let is_it = |entry: &Assumption<Type>| {
                    let Assumption::Given { constraint } = entry else { return false };
                    let turned = shapes::sides(&constraint.shape).map(|[left, right]| [right, left]);
                    constraint.shape == *ty(node)
                        || shapes::is_coercion_turned(&constraint.shape, ty(node))
                        || sides.is_some() && (shapes::sides(&constraint.shape) == sides || turned == sides)
                };
                demand(self.context.iter().any(is_it), "nothing in Γ gives it")
            }
            (Rule::Unification, []) => demand(sides.is_none_or(|[left, right]| left == right), "the sides differ"),
            (Rule::Instance, premises)
                if let Some(Condition::Instance { declaration, .. }) = node.conditions.first() =>
            {
                let (mut head, mut context, mut values) = (&declaration.shape, Vec::new(), Vec::new());
                while let Shape::Forall(body) | Shape::Qualified(_, body) = &**head {
                    context.extend(if let Shape::Qualified(constraint, _) = &**head { Some(constraint) } else { None });
                    head = body;
                }
                demand(shapes::matches(head, ty(node), &mut values), "the instance does not match")?;
                let fits = |(asked, proved): (&&Ty, &Node)| shapes::matches(asked, ty(proved), &mut values);
                demand(
                    context.len() == premises.len() && context.iter().zip(premises).all(fits),
                    "its context is not proved",
                )
            }
            (Rule::Defaulting, [only]) => demand(ty(only) == ty(node), "another constraint is proved"),
            (Rule::Superclass | Rule::Implication, [_])
            | (Rule::Instance | Rule::Rewriting, [_, ..])
            | (Rule::Family | Rule::Newtype | Rule::Shared, [])
            | (Rule::Conjunction | Rule::BuiltIn | Rule::MoreGeneral, _) => Ok(()),
            _ => Err("wrong premises".into()),
        }
    }
}
