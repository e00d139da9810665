//! What coercions prove: `Γ ⊢ γ : σ ~ρ τ`.
//!
//! A premise about the kind of a type that is written in the coercion always holds. One about a
//! type that the rules derive is dropped inside an ascription: see `ascription.rs`.

use super::evidence::Evidence;
use super::scope::{Checker, Judgement, Naming};
use super::{Problem, Rule};
use crate::builtin_family::{self, Answer};
use crate::syntax::{
    Arguments, Coercion, CoercionNode, CoercionVar, Definition, Name, Parameter, Role, Telescope, Type, TypeNode, Types,
};

/// `left ~role right`
#[derive(Clone, Copy, Debug)]
pub struct Proof {
    pub role: Role,
    pub left: Type,
    pub right: Type,
}

impl Proof {
    pub fn ty(self, types: &mut Types) -> Type {
        types.intern(TypeNode::Equality(self.role, self.left, self.right))
    }
}

impl Checker<'_> {
    pub fn coercion(&mut self, coercion: Coercion) -> Judgement<Proof> {
        coercion.proof(self)
    }

    pub fn at_role(&mut self, rule: Rule, coercion: impl Evidence, role: Role) -> Judgement<Proof> {
        let proof = coercion.proof(self)?;
        self.same_role(rule, role, proof.role)?;
        Ok(proof)
    }

    pub fn prove<C: Evidence>(&mut self, node: &CoercionNode<C, C::Binder>) -> Judgement<Proof> {
        match *node {
            CoercionNode::Refl(ty) => self.refl(ty),
            CoercionNode::Var(var) => self.coercion_variable(var),
            CoercionNode::Sym(inner) => self.sym(inner),
            CoercionNode::Trans(first, second) => self.trans(first, second),
            CoercionNode::Sub(inner) => self.sub(inner),
            CoercionNode::Phantom(left, right) => self.phantom(left, right),
            CoercionNode::Con(role, name, ref arguments) => self.constructor_coercion(role, name, arguments),
            CoercionNode::App(function, argument) => self.application_coercion(function, argument),
            CoercionNode::Fun(domain, result) => self.function_coercion(domain, result),
            CoercionNode::Forall(var, body) => self.forall_coercion(var, body),
            CoercionNode::Equality(role, left, right) => self.equality_coercion(role, left, right),
            CoercionNode::Instantiate(inner, argument) => self.instantiate(inner, argument),
            CoercionNode::Nth(index, inner) => self.nth(index as usize, inner),
            CoercionNode::Left(inner) => self.left(inner),
            CoercionNode::Right(inner) => self.right(inner),
            CoercionNode::Newtype(name, ref arguments) => self.newtype(name, arguments),
            CoercionNode::Axiom { name, branch, ref arguments } => self.axiom(name, branch as usize, arguments),
            CoercionNode::Builtin(family, ref arguments) => self.builtin(family, arguments),
            CoercionNode::Ascribe(inner, left, right) => self.ascription(inner, left, right),
            CoercionNode::Kind(inner) => self.kind_coercion(inner),
            CoercionNode::Unsafe(left, right) => self.unsafe_axiom(left, right),
        }
    }

    /// ```text
    /// Γ ⊢ τ : κ, or τ is an equality
    /// ────────────────────────────── Refl
    ///       Γ ⊢ ⟨τ⟩ : τ ~N τ
    /// ```
    fn refl(&mut self, ty: Type) -> Judgement<Proof> {
        let ty = match self.types.node(ty) {
            TypeNode::Equality(..) => self.equality_type(Rule::EqualityType, ty)?.ty(self.types),
            _ => self.kind(ty)?.ty,
        };
        Ok(Proof { role: Role::Nominal, left: ty, right: ty })
    }

    /// ```text
    /// c : σ ~ρ τ ∈ Γ
    /// ────────────── CoercionVariable
    /// Γ ⊢ c : σ ~ρ τ
    /// ```
    fn coercion_variable(&mut self, var: CoercionVar) -> Judgement<Proof> {
        let name = self.entry(&self.body.coercion_vars, var)?.name;
        let problem = Problem::Variable { name, complaint: "is not in scope" };
        self.scope.coercion_var(var).ok_or_else(|| self.violation(Rule::CoercionVariable, problem))
    }

    /// ```text
    ///   Γ ⊢ γ : σ ~ρ τ
    /// ────────────────── Sym
    /// Γ ⊢ sym γ : τ ~ρ σ
    /// ```
    fn sym(&mut self, inner: impl Evidence) -> Judgement<Proof> {
        let Proof { role, left, right } = inner.proof(self)?;
        Ok(Proof { role, left: right, right: left })
    }

    /// ```text
    /// Γ ⊢ γ₁ : τ₁ ~ρ τ₂    Γ ⊢ γ₂ : τ₂ ~ρ τ₃
    /// ────────────────────────────────────── Trans
    ///        Γ ⊢ γ₁ ; γ₂ : τ₁ ~ρ τ₃
    /// ```
    fn trans(&mut self, first: impl Evidence, second: impl Evidence) -> Judgement<Proof> {
        let first = first.proof(self)?;
        let second = self.at_role(Rule::Trans, second, first.role)?;
        self.same(Rule::Trans, first.right, second.left)?;
        Ok(Proof { right: second.right, ..first })
    }

    /// ```text
    ///   Γ ⊢ γ : σ ~N τ
    /// ────────────────── Sub
    /// Γ ⊢ sub γ : σ ~R τ
    /// ```
    fn sub(&mut self, inner: impl Evidence) -> Judgement<Proof> {
        Ok(Proof { role: Role::Representational, ..self.at_role(Rule::Sub, inner, Role::Nominal)? })
    }

    /// ```text
    ///  Γ ⊢ σ : κ    Γ ⊢ τ : κ
    /// ──────────────────────── Phantom
    /// Γ ⊢ phantom σ τ : σ ~P τ
    /// ```
    fn phantom(&mut self, left: Type, right: Type) -> Judgement<Proof> {
        let (left, right) = (self.kind(left)?, self.kind(right)?);
        if self.asks_kinds() {
            self.same(Rule::Phantom, left.kind, right.kind)?;
        }
        Ok(Proof { role: Role::Phantom, left: left.ty, right: right.ty })
    }

    /// ```text
    /// Γ ⊢ γᵢ : σᵢ ~ρᵢ τᵢ    ρᵢ is the role of T's argument i at ρ    Γ ⊢ T σs : κ    Γ ⊢ T τs : κ
    /// ────────────────────────────────────────────────────────────────────────────────────────── ConCoercion
    ///                                Γ ⊢ T γs : T σs ~ρ T τs
    /// ```
    fn constructor_coercion(&mut self, role: Role, name: Name, arguments: &[impl Evidence]) -> Judgement<Proof> {
        let mut kind = Telescope::new(self.type_constructor(name)?);
        let (mut left, mut right) = (Arguments::new(), Arguments::new());
        for (index, &argument) in arguments.iter().enumerate() {
            let proof = self.at_role(Rule::ConCoercion, argument, self.environment.argument_role(name, index, role))?;
            self.kind_argument(&mut kind, proof)?;
            left.push(proof.left);
            right.push(proof.right);
        }
        self.saturation(name, arguments.len())?;
        let (left, right) = (self.types.apply_con(name, &left), self.types.apply_con(name, &right));
        self.homogeneous(Rule::ConCoercion, Proof { role, left, right })
    }

    /// KindArgument: the argument for a `forall` in a kind admits only reflexivity, except in an ascription.
    fn kind_argument(&mut self, kind: &mut Telescope, argument: Proof) -> Judgement<()> {
        if self.asks_kinds() && kind.forall(self.types, argument.left).is_some() {
            return self.same(Rule::KindArgument, argument.left, argument.right);
        }
        kind.arrow(self.types);
        Ok(())
    }

    /// ```text
    /// Γ ⊢ γ₁ : σ₁ ~ρ τ₁    Γ ⊢ γ₂ : σ₂ ~N τ₂    Γ ⊢ σ₁ σ₂ : κ    Γ ⊢ τ₁ τ₂ : κ
    /// ──────────────────────────────────────────────────────────────────────── AppCoercion
    ///                      Γ ⊢ γ₁ γ₂ : σ₁ σ₂ ~ρ τ₁ τ₂
    /// ```
    fn application_coercion(&mut self, function: impl Evidence, argument: impl Evidence) -> Judgement<Proof> {
        let function = function.proof(self)?;
        let argument = self.at_role(Rule::AppCoercion, argument, Role::Nominal)?;
        if self.asks_kinds() {
            let kind = self.kind(function.left)?.kind;
            self.kind_argument(&mut Telescope::new(kind), argument)?;
        }
        let left = self.types.apply(function.left, &[argument.left]);
        let right = self.types.apply(function.right, &[argument.right]);
        self.homogeneous(Rule::AppCoercion, Proof { role: function.role, left, right })
    }

    /// ```text
    /// Γ ⊢ γ₁ : σ₁ ~ρ τ₁    Γ ⊢ γ₂ : σ₂ ~ρ τ₂    Γ ⊢ σ₁ → σ₂ : Type    Γ ⊢ τ₁ → τ₂ : Type
    /// ────────────────────────────────────────────────────────────────────────────────── FunCoercion
    ///                       Γ ⊢ γ₁ → γ₂ : (σ₁ → σ₂) ~ρ (τ₁ → τ₂)
    /// ```
    fn function_coercion(&mut self, domain: impl Evidence, result: impl Evidence) -> Judgement<Proof> {
        let domain = domain.proof(self)?;
        let result = self.at_role(Rule::FunCoercion, result, domain.role)?;
        let (left, right) = (self.types.fun(domain.left, result.left), self.types.fun(domain.right, result.right));
        self.homogeneous(Rule::FunCoercion, Proof { role: domain.role, left, right })
    }

    /// ```text
    /// Γ, a : κ ⊢ γ : σ ~ρ τ    the two `forall` types have one kind
    /// ───────────────────────────────────────────────────────────── ForallCoercion
    ///       Γ ⊢ ∀(a : κ). γ : (∀(a : κ). σ) ~ρ (∀(a : κ). τ)
    /// ```
    fn forall_coercion<C: Evidence>(&mut self, binder: C::Binder, body: C) -> Judgement<Proof> {
        let proof = body.quantified(self, binder)?;
        self.homogeneous(Rule::ForallCoercion, proof).map_err(|mut violation| {
            if violation.rule == Rule::ForallType {
                violation.rule = Rule::ForallCoercion;
            }
            violation
        })
    }

    /// ```text
    /// Γ ⊢ γ₁ : σ₁ ~ρ τ₁    Γ ⊢ γ₂ : σ₂ ~ρ τ₂    ρ is as fine as ρ'    Γ ⊢ σ₁ ~ρ' σ₂
    /// ───────────────────────────────────────────────────────────────────────────── EqualityCoercion
    ///                Γ ⊢ γ₁ ~ρ' γ₂ : (σ₁ ~ρ' σ₂) ~ρ (τ₁ ~ρ' τ₂)
    /// ```
    fn equality_coercion(&mut self, role: Role, first: impl Evidence, second: impl Evidence) -> Judgement<Proof> {
        const RULE: Rule = Rule::EqualityCoercion;
        let first = first.proof(self)?;
        let second = self.at_role(RULE, second, first.role)?;
        self.require(RULE, first.role <= role, Problem::Role { expected: role, found: first.role })?;
        let left = self.homogeneous(RULE, Proof { role, left: first.left, right: second.left })?.ty(self.types);
        let right = Proof { role, left: first.right, right: second.right }.ty(self.types);
        Ok(Proof { role: first.role, left, right })
    }

    /// ```text
    /// Γ ⊢ γ : (∀(a : κ). τ₁) ~ρ (∀(a : κ). τ₂)    Γ ⊢ σ : κ
    /// ───────────────────────────────────────────────────── Instantiate
    ///            Γ ⊢ γ @σ : τ₁[σ/a] ~ρ τ₂[σ/a]
    /// ```
    ///
    /// The kind of `σ` matters in an ascription too, since the axioms in `γ` were used at a variable of that kind.
    fn instantiate(&mut self, inner: impl Evidence, argument: Type) -> Judgement<Proof> {
        let Proof { role, left, right } = inner.proof(self)?;
        let mut instance = |side| {
            let TypeNode::Forall { kind, body, .. } = self.types.node(side) else {
                return Err(self.misshapen(Rule::Instantiate, "a `forall` type", side));
            };
            let argument = self.of_kind(Rule::Instantiate, argument, kind)?;
            Ok(self.types.instantiate(body, &[argument]))
        };
        Ok(Proof { role, left: instance(left)?, right: instance(right)? })
    }

    /// An equality counts as a constructor whose two arguments have the equality's role.
    ///
    /// ```text
    /// Γ ⊢ γ : T σs ~ρ T τs    T is injective at ρ    ρᵢ is the role of T's argument i at ρ
    /// σᵢ and τᵢ have one kind, or T is the arrow
    /// ──────────────────────────────────────────────────────────────────────────────────── Nth
    ///                             Γ ⊢ nth i γ : σᵢ ~ρᵢ τᵢ
    /// ```
    fn nth(&mut self, index: usize, inner: impl Evidence) -> Judgement<Proof> {
        let Proof { role, left, right } = inner.proof(self)?;
        self.require(
            Rule::Nth,
            role != Role::Phantom,
            Problem::Role { expected: Role::Representational, found: role },
        )?;
        let is_function = matches!(self.types.node(left), TypeNode::Fun(..));
        let (role, left, right) = match (self.types.node(left), self.types.node(right)) {
            (TypeNode::Equality(stated, a, b), TypeNode::Equality(other, c, d)) => {
                self.same_role(Rule::Nth, stated, other)?;
                (role.min(stated), Arguments::from_slice(&[a, b]), Arguments::from_slice(&[c, d]))
            }
            _ => {
                let ((name, lefts), (other, rights)) = (self.injective(left, role)?, self.injective(right, role)?);
                let agree = name == other && lefts.len() == rights.len();
                self.require(Rule::Nth, agree, Problem::Mismatch { expected: left, found: right })?;
                (self.environment.argument_role(name, index, role), lefts, rights)
            }
        };
        let problem = Problem::Count { of: "arguments", expected: index + 1, found: left.len() };
        self.require(Rule::Nth, index < left.len(), problem)?;
        let proof = Proof { role, left: left[index], right: right[index] };
        match (self.types.node(proof.left), self.types.node(proof.right)) {
            (TypeNode::Equality(..), TypeNode::Equality(..)) => Ok(proof),
            _ if is_function && self.asks_kinds() => {
                self.of_values(Rule::Nth, proof.left)?;
                self.of_values(Rule::Nth, proof.right).map(|_| proof)
            }
            _ => self.homogeneous(Rule::Nth, proof),
        }
    }

    /// A type family is never injective. A newtype or data family is so only at the nominal role.
    fn injective(&self, ty: Type, role: Role) -> Judgement<(Name, Arguments)> {
        let split = self.types.decompose(ty);
        let (name, arguments) = split.ok_or_else(|| self.misshapen(Rule::Nth, "an applied type constructor", ty))?;
        let is_injective = match self.environment.declaration(name).map(|declaration| &declaration.definition) {
            Some(Definition::OpenFamily | Definition::ClosedFamily(_)) => false,
            Some(Definition::Newtype { .. } | Definition::DataFamily) => role == Role::Nominal,
            Some(Definition::Primitive | Definition::Data(_) | Definition::Class(_)) | None => true,
        };
        self.require(Rule::Nth, is_injective, Problem::Name { name, complaint: "is not injective at this role" })?;
        Ok((name, arguments))
    }

    /// ```text
    /// Γ ⊢ γ : σ₁ σ₂ ~N τ₁ τ₂    σ₁ and τ₁ have one kind
    /// ───────────────────────────────────────────────── Left
    ///              Γ ⊢ left γ : σ₁ ~N τ₁
    /// ```
    fn left(&mut self, inner: impl Evidence) -> Judgement<Proof> {
        let [left, right] = self.functions_applied(inner)?;
        self.homogeneous(Rule::Left, Proof { role: Role::Nominal, left, right })
    }

    /// ```text
    /// Γ ⊢ γ : σ₁ σ₂ ~N τ₁ τ₂    σ₂ and τ₂ have one kind
    /// ───────────────────────────────────────────────── Right
    ///             Γ ⊢ right γ : σ₂ ~N τ₂
    /// ```
    fn right(&mut self, inner: impl Evidence) -> Judgement<Proof> {
        let Proof { left, right, .. } = self.at_role(Rule::Right, inner, Role::Nominal)?;
        let argument = |side| match self.types.split_function(side) {
            Some([_, result]) => Ok(result),
            None => self.applied_parts(Rule::Right, side).map(|(_, argument)| argument),
        };
        let (left, right) = (argument(left)?, argument(right)?);
        self.homogeneous(Rule::Right, Proof { role: Role::Nominal, left, right })
    }

    /// A family is not parted from its arguments, nor `FUN` from its representations.
    pub(super) fn applied_parts(&self, rule: Rule, ty: Type) -> Judgement<(Type, Type)> {
        let parts = self.types.split_app(ty).filter(|_| !self.environment.is_family_call(self.types, ty));
        parts.ok_or_else(|| self.misshapen(rule, "an application that is not a family's", ty))
    }

    /// ```text
    /// newtype N as bs = τ bs    no b occurs in τ    Γ ⊢ σs : the kinds of as    N σs and τ[σs/as] have one kind
    /// ──────────────────────────────────────────────────────────────────────────────────────────────────────── Newtype
    ///                                   Γ ⊢ newtype N σs : N σs ~R τ[σs/as]
    /// ```
    fn newtype(&mut self, name: Name, written: &[Type]) -> Judgement<Proof> {
        let declared = self.environment.declaration(name).map(|found| (&found.parameters, &found.definition));
        let Some((parameters, &Definition::Newtype { representation, .. })) = declared else {
            return Err(self.misnamed(Rule::Newtype, name, "is not a newtype"));
        };
        let miscount = Problem::Count { of: "arguments", expected: parameters.len(), found: written.len() };
        self.require(Rule::Newtype, written.len() <= parameters.len(), miscount)?;
        let arguments = self.arguments(Rule::Newtype, parameters, written)?;
        let left = self.types.apply_con(name, &arguments);
        let representation = match written.len() {
            count if count < parameters.len() => {
                self.with_fresh_variables(|this| this.reduced(name, parameters, count, representation))?
            }
            _ => representation,
        };
        let right = self.types.instantiate(representation, &arguments);
        Ok(Proof { role: Role::Representational, left, right })
    }

    /// The representation without its last arguments, under the first `count` parameters.
    ///
    /// The declaration gives both sides one kind only if no parameter is left off. For fewer, that is
    /// asked here, of any arguments, since erasure may have changed the kinds of the ones that are written.
    fn reduced(&mut self, name: Name, parameters: &[Parameter], count: usize, whole: Type) -> Judgement<Type> {
        let variables = self.fresh_variables(parameters);
        let (mut reduced, (kept, dropped)) = (self.types.instantiate(whole, &variables), variables.split_at(count));
        let miscount = Problem::Count { of: "arguments", expected: parameters.len(), found: count };
        for &variable in dropped.iter().rev() {
            let parts = self.split_by_heads(reduced).filter(|&(_, last)| last == variable);
            (reduced, _) = parts.ok_or_else(|| self.violation(Rule::Newtype, miscount))?;
        }
        let as_var = |&ty: &Type| if let TypeNode::Var(var) = self.types.node(ty) { Some(var) } else { None };
        let vars: Vec<_> = kept.iter().filter_map(as_var).collect();
        let abstracted = self.types.abstract_over(reduced, &vars);
        self.require(Rule::Newtype, !self.types.has_variables(abstracted), miscount)?;
        if let Some((head, remaining)) = self.types.split_con(reduced) {
            self.saturation(head, remaining.len())?;
        }
        let agree = match [self.types.apply_con(name, kept), reduced].map(|side| self.kind_by_head(side)) {
            [Some(left), Some(right)] => self.types.same(left, right),
            _ => false,
        };
        let problem =
            Problem::Name { name, complaint: "has another kind than its representation, with so few arguments" };
        self.require(Rule::Newtype, agree, problem).map(|()| abstracted)
    }

    /// ρ is representational for a data family, and otherwise nominal.
    ///
    /// ```text
    /// branch i of A is ∀ as. F πs ~ τ    Γ ⊢ σs : the kinds of as    no earlier branch conflicts
    /// ────────────────────────────────────────────────────────────────────────────────────────── Axiom
    ///                          Γ ⊢ A[i] σs : (F πs)[σs/as] ~ρ τ[σs/as]
    /// ```
    fn axiom(&mut self, name: Name, index: usize, written: &[Type]) -> Judgement<Proof> {
        let axiom = self.environment.axiom(name).ok_or_else(|| self.misnamed(Rule::Axiom, name, "is not an axiom"))?;
        let branch = axiom.branches.get(index).ok_or_else(|| self.misnamed(Rule::Axiom, name, "has no such branch"))?;
        self.same_count(Rule::Axiom, "arguments", branch.parameters.len(), written.len())?;
        let arguments = self.arguments(Rule::Axiom, &branch.parameters, written)?;
        let target: Arguments = branch.arguments.iter().map(|&ty| self.types.instantiate(ty, &arguments)).collect();
        self.apartness(axiom, index, &target)?;
        let is_type_family = self.environment.family_arity(axiom.family).is_some();
        Ok(Proof {
            role: if is_type_family { Role::Nominal } else { Role::Representational },
            left: self.types.apply_con(axiom.family, &target),
            right: self.types.instantiate(branch.result, &arguments),
        })
    }

    /// ```text
    /// F is a built-in family, closed and without equations    Γ ⊢ F σs : κ    F σs computes to τ    Γ ⊢ τ : κ
    /// ────────────────────────────────────────────────────────────────────────────────────────────────────── Builtin
    ///                                    Γ ⊢ builtin F σs : F σs ~N τ
    /// ```
    fn builtin(&mut self, family: Name, written: &[Type]) -> Judgement<Proof> {
        let declaration = self.environment.declaration(family);
        let declaration = declaration.filter(|it| matches!(it.definition, Definition::ClosedFamily(None)));
        let declaration =
            declaration.ok_or_else(|| self.misnamed(Rule::Builtin, family, "is not a built-in family"))?;
        self.same_count(Rule::Builtin, "arguments", declaration.parameters.len(), written.len())?;
        let arguments = self.arguments(Rule::Builtin, &declaration.parameters, written)?;
        let left = self.types.apply_con(family, &arguments);
        let answer = builtin_family::answer(&self.names, self.types, family, &arguments);
        if let (Some(answer), Naming::Growing(names)) = (&answer, &mut self.names) {
            answer.literals().iter().for_each(|literal| _ = names.literal(literal));
        }
        let right = answer.as_ref().and_then(|answer| answer.ty(&self.names, self.types, &arguments));
        let Some((right, kind)) = right.zip(self.kind_by_head(left)) else {
            return Err(self.misshapen(Rule::Builtin, "a call of a built-in family that reduces", left));
        };
        let result = if let Some(Answer::Argument(index)) = answer { written[index] } else { right };
        self.of_kind(Rule::Builtin, result, kind)?;
        Ok(Proof { role: Role::Nominal, left, right })
    }
}
