//! Case expressions and their patterns.

use rustc_hash::FxHashSet;

use super::scope::{Checker, Judgement, located};
use super::{Problem, Rule};
use crate::syntax::{
    Alternative, Binder, Coercion, CoercionVar, Definition, Literal, Name, Pattern, Role, Term, Type, TypeVar, Var,
};

impl Checker<'_> {
    /// The result is checked outside every pattern, so no existential escapes.
    ///
    /// ```text
    /// Γ ⊢ e : σ    Γ ⊢ τ : TYPE r    Γ ⊢ pᵢ : σ ⊣ Γᵢ    Γᵢ ⊢ eᵢ : τ    the pᵢ cover σ
    /// ─────────────────────────────────────────────────────────────────────────────── Case
    ///                     Γ ⊢ case e return τ of pᵢ → eᵢ : τ
    /// ```
    pub fn case(&mut self, scrutinee: Term, result: Type, alternatives: &[Alternative]) -> Judgement<Type> {
        let scrutinee = self.term(scrutinee)?;
        let result = self.of_values(Rule::Case, result)?.ty;
        for Alternative { pattern, body, .. } in alternatives {
            match pattern {
                Pattern::Constructor { name, existentials, coercions, fields } => {
                    self.constructor_pattern(scrutinee, *name, existentials, coercions, fields)?;
                }
                Pattern::Literal(literal) => self.literal_pattern(scrutinee, literal)?,
                Pattern::Default => {}
            }
            self.of_type(Rule::Case, *body, result)?;
            if let Pattern::Constructor { existentials, coercions, fields, .. } = pattern {
                fields.iter().for_each(|&var| self.scope.unbind(var));
                coercions.iter().rev().for_each(|&var| self.scope.unbind_coercion(var));
                existentials.iter().rev().for_each(|&var| self.scope.unbind_type(var));
            }
        }
        self.coverage(scrutinee, alternatives)?;
        Ok(result)
    }

    /// ```text
    /// K : ∀ as (bs : κs). φs → τs → T as    θ = [σs/as]
    /// ───────────────────────────────────────────────────────────── ConstructorPattern
    /// Γ ⊢ K @bs cs xs : T σs ⊣ Γ, bs : θ κs, cs : θ φs, xs : θ τs
    /// ```
    fn constructor_pattern(
        &mut self,
        scrutinee: Type,
        name: Name,
        existentials: &[TypeVar],
        coercions: &[CoercionVar],
        fields: &[Var],
    ) -> Judgement<()> {
        const RULE: Rule = Rule::ConstructorPattern;
        let Some((member, constructor)) = self.environment.constructor(name) else {
            return Err(self.misnamed(RULE, name, "is not a constructor of a data type"));
        };
        let Some((parent, Definition::Data(_), mut arguments)) = self.environment.definition_of(self.types, scrutinee)
        else {
            return Err(self.misshapen(RULE, "a data type", scrutinee));
        };
        let complaint = "is not a constructor of the scrutinee's type";
        self.require(RULE, member.parent == parent, Problem::Name { name, complaint })?;
        let parameters = self.environment.declaration(parent).map_or(0, |declaration| declaration.parameters.len());
        self.same_count(RULE, "arguments of the scrutinee's type", parameters, arguments.len())?;
        self.same_count(RULE, "existentials", constructor.existentials.len(), existentials.len())?;
        self.same_count(RULE, "coercions", constructor.equalities.len(), coercions.len())?;
        self.same_count(RULE, "fields", constructor.fields.len(), fields.len())?;
        for (&var, declared) in existentials.iter().zip(&constructor.existentials) {
            let found = self.bind_type(var, None)?;
            self.pattern_variable(&self.body.type_vars[var], declared.kind, &arguments, found)?;
            arguments.push(self.types.var(var));
        }
        for (&var, &declared) in coercions.iter().zip(&constructor.equalities) {
            let found = self.bind_coercion(var)?;
            self.pattern_variable(&self.body.coercion_vars[var], declared, &arguments, found)?;
        }
        for (&var, declared) in fields.iter().zip(&constructor.fields) {
            let found = self.bind(var)?;
            self.pattern_variable(&self.body.vars[var], declared.ty, &arguments, found)?;
        }
        Ok(())
    }

    fn pattern_variable(&mut self, binder: &Binder, declared: Type, arguments: &[Type], found: Type) -> Judgement<()> {
        let expected = self.types.instantiate(declared, arguments);
        self.same(Rule::ConstructorPattern, expected, found).map_err(located(binder.span))
    }

    /// ```text
    /// Γ ⊢ l : σ    σ is Int, Integer or Char
    /// ────────────────────────────────────── LiteralPattern
    ///             Γ ⊢ l : σ ⊣ Γ
    /// ```
    fn literal_pattern(&mut self, scrutinee: Type, literal: &Literal) -> Judgement<()> {
        let found = self.literal(literal)?;
        let is_discrete = matches!(literal, Literal::Int(_) | Literal::Integer(_) | Literal::Char(_));
        let problem = Problem::Shape { expected: "`Int`, `Integer` or `Char`", found };
        self.require(Rule::LiteralPattern, is_discrete, problem)?;
        self.same(Rule::LiteralPattern, scrutinee, found)
    }

    /// An alternative whose equalities contradict each other needs no right side.
    ///
    /// ```text
    /// Γ ⊢ τ : TYPE r    Γ ⊢ γ : σ₁ ~N σ₂    σ₁ and σ₂ are apart
    /// ───────────────────────────────────────────────────────── Absurd
    ///                    Γ ⊢ absurd# τ γ : τ
    /// ```
    pub fn absurd(&mut self, result: Type, coercion: Coercion) -> Judgement<Type> {
        let (result, proof) = (self.of_values(Rule::Absurd, result)?.ty, self.coercion(coercion)?);
        self.same_role(Rule::Absurd, Role::Nominal, proof.role)?;
        let differ = self.unify(&[proof.left], &[proof.right]).is_none();
        self.require(Rule::Absurd, differ, Problem::Other("the coercion relates two types that may be equal"))?;
        Ok(result)
    }

    /// Coverage: no constructor or literal has two alternatives, and a default comes last. Without
    /// one, the scrutinee is of a data type and each of its constructors has an alternative.
    fn coverage(&mut self, scrutinee: Type, alternatives: &[Alternative]) -> Judgement<()> {
        let (mut names, mut literals, mut has_default) = (FxHashSet::default(), FxHashSet::default(), false);
        for Alternative { pattern, .. } in alternatives {
            self.require(Rule::Coverage, !has_default, Problem::Other("an alternative follows the default"))?;
            match *pattern {
                Pattern::Constructor { name, .. } => {
                    let problem = Problem::Name { name, complaint: "has two alternatives" };
                    self.require(Rule::Coverage, names.insert(name), problem)?;
                }
                Pattern::Literal(ref literal) => {
                    let problem = Problem::Other("a literal has two alternatives");
                    self.require(Rule::Coverage, literals.insert(literal), problem)?;
                }
                Pattern::Default => has_default = true,
            }
        }
        if has_default {
            return Ok(());
        }
        let Some((_, Definition::Data(constructors), _)) = self.environment.definition_of(self.types, scrutinee) else {
            return Err(self.misshapen(Rule::Coverage, "a data type, since there is no default", scrutinee));
        };
        match constructors.iter().find(|constructor| !names.contains(&constructor.name)) {
            Some(missing) => Err(self.misnamed(Rule::Coverage, missing.name, "has no alternative")),
            None => Ok(()),
        }
    }
}
