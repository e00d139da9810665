//! Axioms, and why they cannot contradict one another. See Eisenberg and others, *Closed Type
//! Families with Overlapping Equations* (2014).

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::scope::{Checker, Judgement};
use super::siblings::Siblings;
use super::{Problem, Rule, erase};
use crate::syntax::{Arguments, Axiom, Branch, Definition, Name, Parameter, Type, TypeNode};

/// For each argument, the constructor that it is sure to keep at its head, if any.
type Heads = SmallVec<[Option<Name>; 4]>;

/// For each open family, the most arguments that an axiom has, and the axioms seen so far.
pub(super) type Overlaps = FxHashMap<Name, (usize, Siblings)>;

/// A quick test that implies apartness.
fn clash(left: &Heads, right: &Heads) -> bool {
    left.iter().zip(right).any(|pair| matches!(pair, (Some(left), Some(right)) if left != right))
}

impl Checker<'_> {
    /// Family: a closed family names its own axiom.
    pub fn closed_family(&self, family: Name, name: Name) -> Judgement<()> {
        let is_own = self.environment.axiom(name).is_some_and(|axiom| axiom.family == family);
        self.require(Rule::Family, is_own, Problem::Name { name, complaint: "is not an axiom of this family" })
    }

    /// Family: an axiom is the one of a closed family, or has one branch and is of an open family
    /// or data family.
    pub fn axiom_declaration(&mut self, axiom: &Axiom) -> Judgement<()> {
        match self.environment.declaration(axiom.family).map(|declaration| &declaration.definition) {
            Some(Definition::ClosedFamily(own)) => {
                let problem = Problem::Name { name: axiom.family, complaint: "is closed" };
                self.require(Rule::Family, *own == Some(axiom.name), problem)
            }
            Some(Definition::OpenFamily | Definition::DataFamily) => {
                self.same_count(Rule::Family, "branches", 1, axiom.branches.len())
            }
            _ => Err(self.misnamed(Rule::Family, axiom.family, "is not a family")),
        }?;
        axiom.branches.iter().try_for_each(|branch| self.branch(axiom.family, branch))
    }

    /// Branch: both sides have one kind. The arguments are patterns, as many as the arity of a
    /// type family, and they determine the result. That of a data family is a data type or newtype.
    fn branch(&mut self, family: Name, branch: &Branch) -> Judgement<()> {
        for &parameter in &branch.parameters {
            self.bind_parameter(Rule::Branch, parameter)?;
        }
        let mut erased = branch.clone();
        erase::branch(self.types, &mut erased);
        if let Some(arity) = self.environment.family_arity(family) {
            self.same_count(Rule::Branch, "arguments", arity, branch.arguments.len())?;
        } else {
            let head = self.environment.definition_of(self.types, erased.result);
            let is_data = matches!(head, Some((_, Definition::Data(_) | Definition::Newtype { .. }, _)));
            let problem = Problem::Shape { expected: "a data type or newtype", found: branch.result };
            self.require(Rule::Branch, is_data, problem)?;
        }
        let left = self.types.apply_con(family, &branch.arguments);
        let kind = self.kind(left)?.kind;
        self.of_kind(Rule::Branch, branch.result, kind)?;
        if let Some(&found) = erased.arguments.iter().find(|&&argument| !self.is_pattern(argument)) {
            return Err(self.misshapen(Rule::Branch, "a pattern, with no type family, `forall` or equality", found));
        }
        self.determined(&erased)?;
        self.scope.bound.clear();
        Ok(())
    }

    fn is_pattern(&self, ty: Type) -> bool {
        let is_forbidden = |node, _| match node {
            TypeNode::Con(name) => self.environment.family_arity(name).is_some(),
            _ => matches!(node, TypeNode::Forall { .. } | TypeNode::Equality(..)),
        };
        !self.types.any(ty, |_, _| true, is_forbidden)
    }

    /// Each parameter in the result occurs in an argument, or in the kind of one that does.
    fn determined(&self, branch: &Branch) -> Judgement<()> {
        let mut known = vec![false; branch.parameters.len()];
        for &argument in &branch.arguments {
            self.types.each_loose(argument, |index| known[index as usize] = true);
        }
        for (index, parameter) in branch.parameters.iter().rev().enumerate() {
            if known[index] && self.is_pattern(parameter.kind) {
                self.types.each_loose(parameter.kind, |outer| known[index + 1 + outer as usize] = true);
            }
        }
        let mut free = None;
        self.types.each_loose(branch.result, |index| free = free.or((!known[index as usize]).then_some(index)));
        let Some(parameter) = free.and_then(|index| branch.parameters.iter().nth_back(index as usize)) else {
            return Ok(());
        };
        let problem = Problem::Variable { name: parameter.name, complaint: "is not determined by the left side" };
        Err(self.violation(Rule::Branch, problem))
    }

    /// Compatibility: an axiom of an open family or data family is compatible with every earlier
    /// one, in any module.
    pub fn compatibility(&mut self, axiom: &Axiom, overlaps: &mut Overlaps) -> Judgement<()> {
        let environment = self.environment;
        let siblings = environment.axioms_of(axiom.family);
        let branch_of = |name| environment.axiom(name).and_then(|axiom| axiom.branches.first());
        let Some(branch) = branch_of(axiom.name) else { return Ok(()) };
        let arguments_of = |name| branch_of(name).map_or(&[][..], |branch| &branch.arguments);
        let (width, earlier) = overlaps.entry(axiom.family).or_insert_with(|| {
            (siblings.iter().map(|&name| arguments_of(name).len()).max().unwrap_or(0), Siblings::default())
        });
        for &name in siblings[earlier.count..].iter().take_while(|&&name| name != axiom.name) {
            earlier.push(self.outline(arguments_of(name), *width));
        }
        for name in earlier.rivals(&self.outline(&branch.arguments, *width)).into_iter().map(|index| siblings[index]) {
            let agrees = branch_of(name).is_none_or(|other| self.compatible(branch, other));
            let problem = Problem::Name { name, complaint: "overlaps this axiom, with a different result" };
            self.require(Rule::Compatibility, agrees, problem)?;
        }
        Ok(())
    }

    /// Apartness: where a branch is used, every earlier one is apart from the arguments, or else
    /// is compatible with the branch.
    pub fn apartness(&mut self, axiom: &Axiom, index: usize, target: &[Type]) -> Judgement<()> {
        let heads = self.heads(target);
        for earlier in &axiom.branches[..index] {
            if clash(&heads, &self.heads(&earlier.arguments))
                || self.apart(earlier, target)
                || self.compatible(earlier, &axiom.branches[index])
            {
                continue;
            }
            let found = self.types.apply_con(axiom.family, target);
            return Err(self.misshapen(Rule::Apartness, "a call that no earlier branch could match", found));
        }
        Ok(())
    }

    fn heads(&self, arguments: &[Type]) -> Heads {
        let head = |&argument| self.types.decompose(argument).map(|(name, _)| name);
        arguments.iter().map(|ty| head(ty).filter(|&name| self.environment.family_arity(name).is_none())).collect()
    }

    /// No substitution and no reduction of families can make the branch match.
    fn apart(&mut self, branch: &Branch, target: &[Type]) -> bool {
        self.with_fresh_variables(|this| {
            let (patterns, _) = this.open(branch);
            this.unify(&patterns, target).is_none()
        })
    }

    /// The left sides are apart, or have a finite unifier under which the results are the same.
    fn compatible(&mut self, first: &Branch, second: &Branch) -> bool {
        self.with_fresh_variables(|this| {
            let ((first, first_result), (second, second_result)) = (this.open(first), this.open(second));
            let Some(unifier) = this.unify(&first, &second) else { return true };
            let results = unifier.apply(this.types, [first_result, second_result]);
            first.len() == second.len() && results.is_some_and(|[left, right]| this.types.same(left, right))
        })
    }

    pub fn fresh_variables(&mut self, parameters: &[Parameter]) -> Arguments {
        let mut variables = Arguments::new();
        for parameter in parameters {
            let kind = self.types.instantiate(parameter.kind, &variables);
            variables.push(self.fresh_variable(kind));
        }
        variables
    }

    /// The arguments and the result, with a fresh variable for each parameter.
    fn open(&mut self, branch: &Branch) -> (Arguments, Type) {
        let variables = self.fresh_variables(&branch.parameters);
        let arguments = branch.arguments.iter().map(|&ty| self.types.instantiate(ty, &variables)).collect();
        (arguments, self.types.instantiate(branch.result, &variables))
    }
}
