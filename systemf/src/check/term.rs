//! The types of terms: `Γ ⊢ e : τ`.

use smallvec::SmallVec;

use super::scope::{Checker, Judgement, Kinded, located};

use super::{Problem, Rule};
use crate::syntax::{
    Coercion, CoercionVar, Definition, Literal, Name, Role, Telescope, Term, TermNode, Type, TypeNode, TypeVar, Var,
    deeper,
};

impl Checker<'_> {
    pub fn term(&mut self, term: Term) -> Judgement<Type> {
        self.visit(term)?;
        if self.scope.closed_terms.is_some() && self.scope.is_outermost() {
            return self.closed_term(term);
        }
        deeper(|| self.dispatch(term)).map_err(located(self.body.spans[term]))
    }

    /// A term never changes and an assumption is never withdrawn, so it is checked once.
    #[cold]
    fn closed_term(&mut self, term: Term) -> Judgement<Type> {
        if let Some(ty) = self.scope.closed_terms.as_ref().and_then(|known| known[term]) {
            return Ok(ty);
        }
        let ty = deeper(|| self.dispatch(term)).map_err(located(self.body.spans[term]))?;
        self.scope.closed_terms.get_or_insert_default()[term] = Some(ty);
        Ok(ty)
    }

    pub fn of_type(&mut self, rule: Rule, term: Term, expected: Type) -> Judgement<()> {
        let found = self.term(term)?;
        self.same(rule, expected, found).map_err(located(self.body.spans[term]))
    }

    fn dispatch(&mut self, term: Term) -> Judgement<Type> {
        match self.body.terms[term] {
            TermNode::Var(var) => self.variable(var),
            TermNode::Global(name) => self.global(name),
            TermNode::Constructor(name) => self.constructor(name),
            TermNode::Method(name) => self.method(name),
            TermNode::Primitive(primitive) => Ok(self.environment.primitive_type(primitive)),
            TermNode::Literal(ref literal) => self.literal(literal),
            TermNode::Lambda(var, body) => self.lambda(var, body),
            TermNode::TypeLambda(var, body) => self.type_lambda(var, body),
            TermNode::CoercionLambda(var, body) => self.coercion_lambda(var, body),
            TermNode::Apply(..) | TermNode::ApplyType(..) | TermNode::ApplyCoercion(..) => {
                Ok(self.application(term)?.ty(self.types))
            }
            TermNode::Let(var, value, body) => self.let_value(var, value, body),
            TermNode::LetRec(ref bindings, body) => self.let_rec(bindings, body),
            TermNode::LetType(var, ty, body) => self.let_type(var, ty, body),
            TermNode::Case { scrutinee, result, ref alternatives } => self.case(scrutinee, result, alternatives),
            TermNode::Cast(term, coercion) => self.cast(term, coercion),
            TermNode::Absurd(ty, coercion) => self.absurd(ty, coercion),
            TermNode::Dictionary { ty, ref fields } => self.dictionary(ty, fields),
            TermNode::TypeRep(name) => self.type_rep(name),
            TermNode::TypeRepApply(function, argument) => self.type_rep_apply(function, argument),
        }
    }

    /// ```text
    /// x : τ ∈ Γ
    /// ───────── Variable
    /// Γ ⊢ x : τ
    /// ```
    fn variable(&mut self, var: Var) -> Judgement<Type> {
        let problem = Problem::Variable { name: self.entry(&self.body.vars, var)?.name, complaint: "is not in scope" };
        self.scope.var(var).ok_or_else(|| self.violation(Rule::Variable, problem))
    }

    /// Global: a top-level binding has its declared type.
    fn global(&self, name: Name) -> Judgement<Type> {
        self.environment.binding_type(name).ok_or_else(|| self.misnamed(Rule::Global, name, "is not a binding"))
    }

    /// Constructor: `K : ∀ parameters existentials. equalities → fields → T parameters`, for a data type `T`.
    fn constructor(&self, name: Name) -> Judgement<Type> {
        let member = self.environment.constructor(name).map(|(member, _)| member.ty);
        member.ok_or_else(|| self.misnamed(Rule::Constructor, name, "is not a constructor of a data type"))
    }

    /// Method: `m : ∀ parameters. C parameters → τ`, for a field `m : τ` of a class `C`.
    fn method(&self, name: Name) -> Judgement<Type> {
        let member = self.environment.class_field(name).map(|(member, _)| member.ty);
        member.ok_or_else(|| self.misnamed(Rule::Method, name, "is not a field of a class"))
    }

    /// Literal: each form has its built-in type, and every character is a code point.
    pub fn literal(&mut self, literal: &Literal) -> Judgement<Type> {
        let (name, characters) = match literal {
            Literal::Int(_) => (Name::INT, &[][..]),
            Literal::Integer(_) => (Name::INTEGER, &[][..]),
            Literal::Double(_) => (Name::DOUBLE, &[][..]),
            Literal::Float(_) => (Name::FLOAT, &[][..]),
            Literal::Char(character) => (Name::CHAR, std::slice::from_ref(character)),
            Literal::String(characters) => (Name::CHAR, &characters[..]),
        };
        let in_range = characters.iter().all(|&character| character <= u32::from(char::MAX));
        self.require(Rule::Literal, in_range, Problem::Other("a character is beyond U+10FFFF"))?;
        let ty = self.types.con(name);
        Ok(if let Literal::String(_) = literal { self.types.apply_con(Name::LIST, &[ty]) } else { ty })
    }

    /// ```text
    ///      Γ, x : σ ⊢ e : τ
    /// ───────────────────────── Lambda
    /// Γ ⊢ λ(x : σ). e : σ → τ
    /// ```
    fn lambda(&mut self, var: Var, body: Term) -> Judgement<Type> {
        let domain = self.bind(var)?;
        let result = self.term(body)?;
        self.scope.unbind(var);
        Ok(self.types.fun(domain, result))
    }

    /// Takes all adjacent type lambdas at once.
    ///
    /// ```text
    ///        Γ, a : κ ⊢ e : τ
    /// ────────────────────────────── TypeLambda
    /// Γ ⊢ λ@(a : κ). e : ∀(a : κ). τ
    /// ```
    fn type_lambda(&mut self, var: TypeVar, mut body: Term) -> Judgement<Type> {
        let (mut vars, mut kinds) = (vec![var], vec![self.bind_type(var, None)?]);
        while let TermNode::TypeLambda(var, inner) = *self.entry(&self.body.terms, body)? {
            self.visit(body)?;
            kinds.push(self.bind_type(var, None)?);
            vars.push(var);
            body = inner;
        }
        let result = self.term(body)?;
        let mut body = self.types.abstract_over(result, &vars);
        while let Some((var, kind)) = vars.pop().zip(kinds.pop()) {
            self.scope.unbind_type(var);
            let (hint, kind) = (self.body.type_vars[var].name, self.types.abstract_over(kind, &vars));
            body = self.types.intern(TypeNode::Forall { hint, kind, body });
        }
        Ok(body)
    }

    /// ```text
    ///          Γ, c : σ₁ ~ρ σ₂ ⊢ e : τ
    /// ─────────────────────────────────────────── CoercionLambda
    /// Γ ⊢ λ(c : σ₁ ~ρ σ₂). e : (σ₁ ~ρ σ₂) → τ
    /// ```
    fn coercion_lambda(&mut self, var: CoercionVar, body: Term) -> Judgement<Type> {
        let equality = self.bind_coercion(var)?;
        let result = self.term(body)?;
        self.scope.unbind_coercion(var);
        Ok(self.types.fun(equality, result))
    }

    /// A head, then its arguments from left to right.
    fn application(&mut self, mut head: Term) -> Judgement<Telescope> {
        let mut spine = SmallVec::<[Term; 8]>::new();
        while let TermNode::Apply(function, _)
        | TermNode::ApplyType(function, _)
        | TermNode::ApplyCoercion(function, _) = *self.entry(&self.body.terms, head)?
        {
            if !spine.is_empty() {
                self.visit(head)?;
            }
            spine.push(std::mem::replace(&mut head, function));
        }
        let mut function = Telescope::new(self.term(head)?);
        for &term in spine.iter().rev() {
            match self.body.terms[term] {
                TermNode::Apply(_, argument) => self.apply(&mut function, argument),
                TermNode::ApplyType(_, argument) => self.apply_type(&mut function, argument),
                TermNode::ApplyCoercion(_, argument) => self.apply_coercion(&mut function, argument),
                _ => unreachable!("a spine holds applications"),
            }
            .map_err(located(self.body.spans[term]))?;
        }
        Ok(function)
    }

    fn not_applicable(&mut self, rule: Rule, expected: &'static str, function: &Telescope) -> Judgement<()> {
        let found = function.ty(self.types);
        Err(self.misshapen(rule, expected, found))
    }

    /// ```text
    /// Γ ⊢ f : σ → τ    Γ ⊢ e : σ
    /// ────────────────────────── Apply
    ///        Γ ⊢ f e : τ
    /// ```
    fn apply(&mut self, function: &mut Telescope, argument: Term) -> Judgement<()> {
        match function.arrow(self.types) {
            Some(domain) => self.of_type(Rule::Apply, argument, domain),
            None => self.not_applicable(Rule::Apply, "a function type", function),
        }
    }

    /// ```text
    /// Γ ⊢ f : ∀(a : κ). τ    Γ ⊢ σ : κ
    /// ──────────────────────────────── ApplyType
    ///        Γ ⊢ f @σ : τ[σ/a]
    /// ```
    fn apply_type(&mut self, function: &mut Telescope, argument: Type) -> Judgement<()> {
        let Kinded { ty, kind } = self.kind(argument)?;
        match function.forall(self.types, ty) {
            Some(expected) => self.same_kind(Rule::ApplyType, expected, kind),
            None => self.not_applicable(Rule::ApplyType, "a `forall` type", function),
        }
    }

    /// ```text
    /// Γ ⊢ f : (σ₁ ~ρ σ₂) → τ    Γ ⊢ γ : σ₁ ~ρ σ₂
    /// ────────────────────────────────────────── ApplyCoercion
    ///                Γ ⊢ f γ : τ
    /// ```
    fn apply_coercion(&mut self, function: &mut Telescope, argument: Coercion) -> Judgement<()> {
        let found = self.coercion(argument)?.ty(self.types);
        match function.arrow(self.types) {
            Some(expected) => self.same(Rule::ApplyCoercion, expected, found),
            None => self.not_applicable(Rule::ApplyCoercion, "a function of a coercion", function),
        }
    }

    /// ```text
    /// Γ ⊢ e₁ : σ    Γ, x : σ ⊢ e₂ : τ
    /// ─────────────────────────────── Let
    /// Γ ⊢ let x : σ = e₁ in e₂ : τ
    /// ```
    fn let_value(&mut self, var: Var, value: Term, body: Term) -> Judgement<Type> {
        let found = self.term(value)?;
        let expected = self.bind(var)?;
        self.same(Rule::Let, expected, found).map_err(located(self.body.spans[value]))?;
        let result = self.term(body)?;
        self.scope.unbind(var);
        Ok(result)
    }

    /// ```text
    /// Γ' = Γ, xᵢ : σᵢ    Γ' ⊢ eᵢ : σᵢ    Γ' ⊢ e : τ
    /// ───────────────────────────────────────────── LetRec
    ///       Γ ⊢ letrec xᵢ : σᵢ = eᵢ in e : τ
    /// ```
    fn let_rec(&mut self, bindings: &[(Var, Term)], body: Term) -> Judgement<Type> {
        let declared = bindings.iter().map(|&(var, _)| self.bind(var)).collect::<Judgement<Vec<_>>>()?;
        for (&(_, value), expected) in bindings.iter().zip(declared) {
            self.of_type(Rule::LetRec, value, expected)?;
        }
        let result = self.term(body)?;
        bindings.iter().for_each(|&(var, _)| self.scope.unbind(var));
        Ok(result)
    }

    /// ```text
    /// Γ ⊢ σ : κ    Γ ⊢ e[σ/a] : τ
    /// ─────────────────────────────── LetType
    /// Γ ⊢ let @(a : κ) = σ in e : τ
    /// ```
    fn let_type(&mut self, var: TypeVar, definition: Type, body: Term) -> Judgement<Type> {
        let Kinded { ty, kind } = self.kind(definition)?;
        let expected = self.bind_type(var, Some(ty))?;
        self.same_kind(Rule::LetType, expected, kind)?;
        let result = self.term(body)?;
        self.scope.unbind_type(var);
        Ok(result)
    }

    /// ```text
    /// Γ ⊢ e : σ    Γ ⊢ γ : σ ~R τ
    /// ─────────────────────────── Cast
    ///       Γ ⊢ e ▷ γ : τ
    /// ```
    fn cast(&mut self, term: Term, coercion: Coercion) -> Judgement<Type> {
        let found = self.term(term)?;
        let proof = self.coercion(coercion)?;
        self.same_role(Rule::Cast, Role::Representational, proof.role)?;
        self.same(Rule::Cast, proof.left, found)?;
        Ok(proof.right)
    }

    /// ```text
    /// Γ ⊢ C σs : Type    each mᵢ : τᵢ is a different field of C    Γ ⊢ eᵢ : τᵢ[σs/parameters]
    /// every other field of C has a default
    /// ──────────────────────────────────────────────────────────────────────────────────── Dictionary
    ///                          Γ ⊢ C σs { mᵢ = eᵢ } : C σs
    /// ```
    fn dictionary(&mut self, ty: Type, given: &[(Name, Term)]) -> Judgement<Type> {
        let ty = self.of_values(Rule::Dictionary, ty)?.ty;
        let Some((class, Definition::Class(fields), arguments)) = self.environment.definition_of(self.types, ty) else {
            return Err(self.misshapen(Rule::Dictionary, "a class", ty));
        };
        let parameters = self.environment.declaration(class).map_or(0, |declaration| declaration.parameters.len());
        self.same_count(Rule::Dictionary, "arguments", parameters, arguments.len())?;
        let mut present = vec![false; fields.len()];
        for &(name, value) in given {
            let member = self.environment.member(name).filter(|member| member.parent == class);
            let member = member.ok_or_else(|| self.misnamed(Rule::Dictionary, name, "is not a field of this class"))?;
            let repeated = std::mem::replace(&mut present[member.index as usize], true);
            self.require(Rule::Dictionary, !repeated, Problem::Name { name, complaint: "is given twice" })?;
            let expected = self.types.instantiate(fields[member.index as usize].ty, &arguments);
            self.of_type(Rule::Dictionary, value, expected)?;
        }
        for (field, _) in fields.iter().zip(present).filter(|(_, present)| !present) {
            let missing = || self.misnamed(Rule::Dictionary, field.name, "is left out, and has no default");
            let default = field.default.ok_or_else(missing)?;
            self.scope.met.defaults.push(default);
        }
        Ok(ty)
    }

    /// ```text
    /// Γ ⊢ T : κ    T is not a type family
    /// ─────────────────────────────────── TypeRep
    ///     Γ ⊢ typerep T : TypeRep κ T
    /// ```
    fn type_rep(&mut self, name: Name) -> Judgement<Type> {
        let is_generative = self.environment.family_arity(name).is_none();
        self.require(Rule::TypeRep, is_generative, Problem::Name { name, complaint: "is a type family" })?;
        self.saturation(name, 0)?;
        let name = if name == Name::CONSTRAINT_OF { Name::TYPE_OF } else { name };
        let arguments = [self.type_constructor(name)?, self.types.con(name)];
        Ok(self.types.apply_con(Name::TYPE_REP, &arguments))
    }

    /// ```text
    /// Γ ⊢ e₁ : TypeRep κ₁ σ    Γ ⊢ e₂ : TypeRep κ₂ τ    κ₁ is κ₂ → κ, or ∀(a : κ₂). κ' with κ = κ'[τ/a]
    /// ──────────────────────────────────────────────────────────────────────────────────────────────── TypeRepApply
    ///                              Γ ⊢ typerep e₁ e₂ : TypeRep κ (σ τ)
    /// ```
    fn type_rep_apply(&mut self, function: Term, argument: Term) -> Judgement<Type> {
        let (function, argument) = (self.represented(function)?, self.represented(argument)?);
        let mut kind = Telescope::new(function.kind);
        let Some(expected) = kind.forall(self.types, argument.ty).or_else(|| kind.arrow(self.types)) else {
            return Err(self.misshapen(Rule::TypeApplication, "a kind that takes another argument", function.kind));
        };
        self.same_kind(Rule::TypeApplication, expected, argument.kind)?;
        let arguments = [kind.ty(self.types), self.types.apply(function.ty, &[argument.ty])];
        Ok(self.types.apply_con(Name::TYPE_REP, &arguments))
    }

    fn represented(&mut self, term: Term) -> Judgement<Kinded> {
        let found = self.term(term)?;
        match self.types.split_con(found).as_ref().map(|(name, arguments)| (*name, &arguments[..])) {
            Some((Name::TYPE_REP, &[kind, ty])) => Ok(Kinded { ty, kind }),
            _ => Err(self.misshapen(Rule::TypeRepApply, "a `TypeRep`", found)),
        }
    }
}
