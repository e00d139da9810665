//! The kinds of types: `Γ ⊢ τ : κ`.

use super::scope::{Checker, Judgement, Kinded};

use super::{Problem, Proof, Rule};
use crate::syntax::{Arguments, Name, Parameter, Role, Symbol, Telescope, Type, TypeNode, TypeVar};

impl Checker<'_> {
    pub fn kind(&mut self, ty: Type) -> Judgement<Kinded> {
        match self.types.node(ty) {
            _ if ty == Type::TYPE => Ok(Kinded { ty, kind: Type::TYPE }),
            TypeNode::Bound(index) => self.bound_variable(ty, index),
            TypeNode::Var(var) => self.type_variable(var),
            TypeNode::Con(_) | TypeNode::App(..) => self.remember_kind(ty, |this| this.type_application(ty)),
            TypeNode::Fun(domain, result) => self.remember_kind(ty, |this| this.function_type(domain, result)),
            TypeNode::Forall { hint, kind, body } => self.remember_kind(ty, |this| this.forall_type(hint, kind, body)),
            TypeNode::Cast(inner, proof) => self.remember_kind(ty, |this| this.type_cast(inner, proof)),
            TypeNode::Step(_) => Err(self.violation(Rule::Arena, Problem::Other("a proof stands for a type"))),
            TypeNode::Equality(..) => {
                Err(self.misshapen(Rule::EqualityType, "a type (an equality stands only before an arrow)", ty))
            }
        }
    }

    pub fn of_kind(&mut self, rule: Rule, ty: Type, expected: Type) -> Judgement<Type> {
        let Kinded { ty, kind } = self.kind(ty)?;
        self.same_kind(rule, expected, kind)?;
        Ok(ty)
    }

    /// A type that terms can have: its kind is `TYPE r`.
    pub fn of_values(&mut self, rule: Rule, ty: Type) -> Judgement<Kinded> {
        let kinded = self.kind(ty)?;
        self.value_kind(rule, kinded.kind)?;
        Ok(kinded)
    }

    pub fn value_kind(&self, rule: Rule, kind: Type) -> Judgement<()> {
        if self.types.representation(kind).is_some() { Ok(()) } else { self.same_kind(rule, Type::TYPE, kind) }
    }

    /// The kind that the head of an erased type gives it, whatever the kinds of its arguments are.
    pub fn kind_by_head(&mut self, ty: Type) -> Option<Type> {
        let (head, arguments) = self.types.spine(ty);
        let mut kind = Telescope::new(match self.types.node(head) {
            TypeNode::Bound(index) => self.bound_variable(head, index).ok()?.kind,
            TypeNode::Var(var) => self.scope.type_var(var)?.kind,
            TypeNode::Con(name) => self.type_constructor(name).ok()?,
            TypeNode::Fun(..) => Type::TYPE,
            _ => return None,
        });
        for argument in arguments {
            kind.forall(self.types, argument).or_else(|| kind.arrow(self.types))?;
        }
        Some(kind.ty(self.types))
    }

    /// ```text
    /// a : κ ∈ Γ
    /// ───────── TypeVariable
    /// Γ ⊢ a : κ
    /// ```
    fn type_variable(&mut self, var: TypeVar) -> Judgement<Kinded> {
        if let Some(kinded) = self.scope.type_var(var) {
            return Ok(kinded);
        }
        let problem = match self.body.type_vars.get(var) {
            Some(binder) => Problem::Variable { name: binder.name, complaint: "is not in scope" },
            None => Problem::Other("a type variable has no binder"),
        };
        Err(self.violation(Rule::TypeVariable, problem))
    }

    /// TypeVariable, for a de Bruijn index.
    fn bound_variable(&mut self, ty: Type, index: u32) -> Judgement<Kinded> {
        let Some(bound) = self.scope.bound.iter().nth_back(index as usize) else {
            return Err(self.violation(Rule::TypeVariable, Problem::Other("a type variable has no binder")));
        };
        Ok(Kinded { ty, kind: self.types.shift(bound.kind, index + 1) })
    }

    /// ```text
    /// T : κ is declared, is a constructor with a promoted kind, or is a literal of the declared type κ
    /// ─────────────────────────────────────────────────────────────────────────────────────────────── TypeConstructor
    ///                                           Γ ⊢ T : κ
    /// ```
    pub fn type_constructor(&mut self, name: Name) -> Judgement<Type> {
        let of_literal =
            || self.names.kind_of_literal(name).filter(|&kind| self.environment.kind(kind) == Some(Type::TYPE));
        match self.environment.kind(name).ok_or_else(of_literal) {
            Ok(kind) => Ok(kind),
            Err(Some(kind)) => Ok(self.types.con(kind)),
            Err(None) => Err(self.misnamed(
                Rule::TypeConstructor,
                name,
                "is neither a type nor a constructor that can be promoted",
            )),
        }
    }

    /// Saturation: a type family has at least its arity of arguments. So a variable never stands
    /// for a family, and `f a ~ g b` can be taken apart. Likewise `FUN` has its two representations.
    pub fn saturation(&self, name: Name, found: usize) -> Judgement<()> {
        let expected = if name == Name::FUN { 2 } else { self.environment.family_arity(name).unwrap_or(0) };
        self.require(Rule::Saturation, found >= expected, Problem::Count { of: "arguments", expected, found })
    }

    /// ```text
    /// Γ ⊢ σ : κ₁ → κ₂    Γ ⊢ τ : κ₁        Γ ⊢ σ : ∀(a : κ₁). κ₂    Γ ⊢ τ : κ₁
    /// ─────────────────────────────        ─────────────────────────────────── TypeApplication
    ///        Γ ⊢ σ τ : κ₂                          Γ ⊢ σ τ : κ₂[τ/a]
    /// ```
    fn type_application(&mut self, ty: Type) -> Judgement<Kinded> {
        let (written, mut arguments) = self.types.spine(ty);
        let head = match self.types.node(written) {
            TypeNode::Con(name) => {
                self.saturation(name, arguments.len())?;
                Kinded { ty: written, kind: self.type_constructor(name)? }
            }
            _ => self.kind(written)?,
        };
        let mut changed = head.ty != written;
        let mut function = Telescope::new(head.kind);
        for argument in &mut arguments {
            let Kinded { ty, kind } = self.kind(*argument)?;
            changed |= std::mem::replace(argument, ty) != ty;
            let expected = if let Some(expected) = function.forall(self.types, ty) {
                self.note_kind(ty);
                expected
            } else if let Some(expected) = function.arrow(self.types) {
                expected
            } else if self.scope.ignores_kinds {
                kind
            } else {
                let found = function.ty(self.types);
                return Err(self.misshapen(Rule::TypeApplication, "a kind that takes another argument", found));
            };
            self.same_kind(Rule::TypeApplication, expected, kind)?;
        }
        let ty = if changed { self.types.apply(head.ty, &arguments) } else { ty };
        Ok(Kinded { ty, kind: function.ty(self.types) })
    }

    /// ```text
    /// Γ ⊢ σ : TYPE q, or σ is an equality    Γ ⊢ τ : TYPE r
    /// ───────────────────────────────────────────────────── FunctionType
    ///                   Γ ⊢ σ → τ : Type
    /// ```
    fn function_type(&mut self, domain: Type, result: Type) -> Judgement<Kinded> {
        let domain = match self.types.node(domain) {
            TypeNode::Equality(..) => self.equality_type(Rule::FunctionType, domain)?.ty(self.types),
            _ => self.of_values(Rule::FunctionType, domain)?.ty,
        };
        let result = self.of_values(Rule::FunctionType, result)?.ty;
        Ok(Kinded { ty: self.types.fun(domain, result), kind: Type::TYPE })
    }

    /// ```text
    /// Γ ⊢ κ : Type    Γ, a : κ ⊢ τ : TYPE r    a does not occur in r
    /// ────────────────────────────────────────────────────────────── ForallType
    ///                    Γ ⊢ ∀(a : κ). τ : TYPE r
    /// ```
    fn forall_type(&mut self, hint: Symbol, kind: Type, body: Type) -> Judgement<Kinded> {
        let kind = self.bind_parameter(Rule::ForallType, Parameter { name: hint, kind })?;
        let body = self.of_values(Rule::ForallType, body)?;
        let mut outer = body.kind;
        if self.types.loose(outer) > 0 {
            let escapes = self.types.mentions_bound(outer, 0) && !self.scope.ignores_kinds;
            let problem = Problem::Variable { name: hint, complaint: "occurs in the kind of its `forall`'s body" };
            self.require(Rule::ForallType, !escapes, problem)?;
            outer = self.types.instantiate(outer, &[Type::TYPE]);
        }
        self.scope.bound.pop();
        Ok(Kinded { ty: self.types.intern(TypeNode::Forall { hint, kind, body: body.ty }), kind: outer })
    }

    /// A cast starts anew: an ascription around the type does not excuse its proof.
    ///
    /// ```text
    /// Γ ⊢ τ : κ₁    Γ ⊢ γ : κ₁ ~N κ₂
    /// ────────────────────────────── TypeCast
    ///         Γ ⊢ τ ▷ γ : κ₂
    /// ```
    fn type_cast(&mut self, inner: Type, proof: Type) -> Judgement<Kinded> {
        self.scope.met.kind_coercion = true;
        let Kinded { ty, kind } = self.kind(inner)?;
        let proof = self.with_ascribed(false, |this| this.at_role(Rule::TypeCast, proof, Role::Nominal))?;
        self.same_kind(Rule::TypeCast, proof.left, kind)?;
        Ok(Kinded { ty, kind: proof.right })
    }

    /// `rule` is the one that asks for an equality here.
    ///
    /// ```text
    /// Γ ⊢ σ : κ₁    Γ ⊢ τ : κ₂
    /// ──────────────────────── EqualityType
    ///        Γ ⊢ σ ~ρ τ
    /// ```
    pub fn equality_type(&mut self, rule: Rule, ty: Type) -> Judgement<Proof> {
        let TypeNode::Equality(role, left, right) = self.types.node(ty) else {
            return Err(self.misshapen(rule, "an equality", ty));
        };
        let (left, right) = (self.kind(left)?, self.kind(right)?);
        self.scope.met.kind_coercion |= !self.types.same(left.kind, right.kind);
        Ok(Proof { role, left: left.ty, right: right.ty })
    }

    /// Opens the scope of a de Bruijn index, and gives its kind.
    pub fn bind_parameter(&mut self, rule: Rule, Parameter { name, kind }: Parameter) -> Judgement<Type> {
        let kind = self.of_kind(rule, kind, Type::TYPE)?;
        self.note_kind(kind);
        self.scope.push_bound(name, kind);
        Ok(kind)
    }

    /// Each type has the kind of its parameter. There may be fewer types than parameters.
    pub fn arguments(&mut self, rule: Rule, parameters: &[Parameter], written: &[Type]) -> Judgement<Arguments> {
        let mut arguments = Arguments::new();
        for (parameter, &argument) in parameters.iter().zip(written) {
            let kind = self.types.instantiate(parameter.kind, &arguments);
            arguments.push(self.of_kind(rule, argument, kind)?);
        }
        Ok(arguments)
    }

    /// Records that the loose indices of this type occur in a kind, for the rule KindParameter.
    fn note_kind(&mut self, kind: Type) {
        let bound = &mut self.scope.bound;
        self.types.each_loose(kind, |index| {
            if let Some(bound) = bound.iter_mut().nth_back(index as usize) {
                bound.in_kind = true;
            }
        });
    }
}
