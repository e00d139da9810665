//! The rules that push a cast out of the way of a redex. See Sulzmann and others, *System F with
//! Type Equality Coercions* (2007), and for roles Breitner and others, *Safe Zero-cost Coercions
//! for Haskell* (2014).
//!
//! They apply because a closed coercion never relates two types of values with different heads.
//! The checker's rules for axioms see to that.

use rustc_hash::FxHashMap;
use skolem_systemf::check::Checked;
use skolem_systemf::syntax::{self, Coercion, CoercionNode, Name, Role, Term, TermNode, Type, TypeNode, Types, deeper};

use super::arena::{Arena, Argument, Arguments};
use super::{Attempt, Move, Reduction, Stepper};

impl Stepper<'_> {
    /// A value has at most one cast, and none that changes nothing.
    ///
    /// ```text
    /// v |> γ          ⟶  v               CastRefl, if γ : t ~R t
    /// (v |> γ) |> δ   ⟶  v |> (γ ; δ)    CastTrans
    /// ```
    pub(super) fn cast(&mut self, value: Term, coercion: Coercion) -> Move {
        let proof = self.proof_of(coercion)?;
        let before = self.arena.cast(value, coercion);
        match self.arena.uncast(value) {
            _ if self.store.types.same(proof.left, proof.right) => self.rewrite(Reduction::CastRefl, before, value),
            (inner, Some(first)) => {
                let both = self.arena.trans(first, coercion);
                let after = self.arena.cast(inner, both);
                self.rewrite(Reduction::CastTrans, before, after)
            }
            (_, None) => self.found(before),
        }
    }

    /// A cast, unless it would change nothing.
    pub(super) fn convert(&mut self, term: Term, coercion: Coercion) -> Attempt<Term> {
        let proof = self.proof_of(coercion)?;
        let is_needed = !self.store.types.same(proof.left, proof.right);
        Ok(if is_needed { self.arena.cast(term, coercion) } else { self.arena.part(term) })
    }

    /// ```text
    /// (v |> γ) e   ⟶  v (e |> sym (nth 0 γ)) |> nth 1 γ                              Push
    /// (v |> γ) @t  ⟶  v @t |> γ @t                                                   PushType
    /// (v |> γ) δ   ⟶  v (nth 0 (nth 0 γ) ; δ ; sym (nth 1 (nth 0 γ))) |> nth 1 γ     PushCoercion
    /// ```
    pub(super) fn push(&mut self, before: Term, function: Term, coercion: Coercion, arguments: &[Argument]) -> Move {
        let (rule, argument, result) = match arguments[0] {
            Argument::Term(term) => {
                let domain = self.arena.nth(0, coercion);
                let backwards = self.arena.sym(domain);
                (Reduction::Push, Argument::Term(self.convert(term, backwards)?), self.arena.nth(1, coercion))
            }
            Argument::Type(ty) => {
                (Reduction::PushType, Argument::Type(ty), self.arena.coercion(CoercionNode::Instantiate(coercion, ty)))
            }
            Argument::Coercion(given) => {
                let equality = self.arena.nth(0, coercion);
                let [left, right] = [0, 1].map(|side| self.arena.nth(side, equality));
                let needed = if self.proof_of(given)?.role == Role::Phantom {
                    self.phantom_between(left, right)?
                } else {
                    let (first, backwards) = (self.arena.trans(left, given), self.arena.sym(right));
                    self.arena.trans(first, backwards)
                };
                (Reduction::PushCoercion, Argument::Coercion(needed), self.arena.nth(1, coercion))
            }
        };
        let applied = self.arena.apply(function, &[argument]);
        let pushed = self.convert(applied, result)?;
        let after = self.arena.apply(pushed, &arguments[1..]);
        self.rewrite(rule, before, after)
    }

    /// A phantom equality needs no evidence, so it is proved anew.
    fn phantom_between(&mut self, left: Coercion, right: Coercion) -> Attempt<Coercion> {
        let node = CoercionNode::Phantom(self.proof_of(left)?.left, self.proof_of(right)?.left);
        Ok(self.arena.coercion(node))
    }

    /// PushConstructor, where `γ : T us ~R T vs` and `↑t` is [`Lifting::lift`].
    ///
    /// ```text
    /// K @us @ts δs xs |> γ  ⟶  K @vs @ts (sym ↑l ; δ ; ↑r)s (x |> ↑t)s
    /// ```
    /// for each equality `l ~ r` and field `t` that `K` declares.
    pub(super) fn push_constructor(&mut self, before: Term, value: Term, coercion: Coercion) -> Move {
        let spine = self.arena.spine(value);
        let TermNode::Constructor(name) = *self.arena.node(spine.head) else { return self.stuck(before) };
        let Some((member, constructor)) = self.checked.constructor(name) else { return self.stuck(before) };
        let mut lifting = self.lifting(before, member.parent, coercion)?;
        let existentials = &spine.types()[lifting.left.len()..];
        let mut arguments: Arguments = lifting.right.iter().chain(existentials).copied().map(Argument::Type).collect();
        for (&equality, given) in constructor.equalities.iter().zip(spine.coercions()) {
            let equality = lifting.types.instantiate(equality, existentials);
            let TypeNode::Equality(role, left, right) = lifting.types.node(equality) else { return self.stuck(before) };
            let (left, right) = (lifting.lift(left, role), lifting.lift(right, role));
            let backwards = lifting.arena.sym(left);
            let first = lifting.arena.trans(backwards, given);
            arguments.push(Argument::Coercion(lifting.arena.trans(first, right)));
        }
        let casts = constructor.fields.iter().map(|field| {
            let ty = lifting.types.instantiate(field.ty, existentials);
            lifting.lift(ty, Role::Representational)
        });
        for (cast, field) in casts.collect::<Vec<_>>().into_iter().zip(spine.terms()) {
            arguments.push(Argument::Term(self.convert(field, cast)?));
        }
        let after = self.arena.apply(spine.head, &arguments);
        self.rewrite(Reduction::PushConstructor, before, after)
    }

    /// PushSelect: `m @vs d  ⟶  x |> ↑t`, where `d` is a dictionary under a cast and its field `m :: t` is `x`.
    pub(super) fn push_select(&mut self, before: Term, method: Name, field: Term, coercion: Coercion) -> Move {
        let Some((member, declared)) = self.checked.class_field(method) else { return self.stuck(before) };
        let cast = self.lifting(before, member.parent, coercion)?.lift(declared.ty, Role::Representational);
        let after = self.convert(field, cast)?;
        self.rewrite(Reduction::PushSelect, before, after)
    }

    fn lifting(&mut self, redex: Term, parent: Name, coercion: Coercion) -> Attempt<Lifting<'_>> {
        let proof = self.proof_of(coercion)?;
        let arguments = |ty| self.store.types.split_con(ty).filter(|(name, _)| *name == parent);
        let Some(((_, left), (_, right))) = arguments(proof.left).zip(arguments(proof.right)) else {
            return self.stuck(redex);
        };
        let (arena, types, done) = (&mut self.arena, &mut self.store.types, FxHashMap::default());
        Ok(Lifting { checked: self.checked, arena, types, parent, coercion, left, right, done })
    }
}

/// `coercion : parent left ~R parent right`
struct Lifting<'a> {
    checked: &'a Checked,
    arena: &'a mut Arena,
    types: &'a mut Types,
    parent: Name,
    coercion: Coercion,
    left: syntax::Arguments,
    right: syntax::Arguments,
    done: FxHashMap<(Type, Role), Coercion>,
}

impl Lifting<'_> {
    /// For a type over the parent's parameters, a proof of `ty[left] ~role ty[right]`.
    ///
    /// The rule Roles makes each parameter fine enough for its place. Outside an ascription the rule
    /// KindArgument makes every kind the same on both sides. Otherwise kinds are no longer checked.
    fn lift(&mut self, ty: Type, role: Role) -> Coercion {
        if let Some(&lifted) = self.done.get(&(ty, role)) {
            return lifted;
        }
        let (left, right) = (self.types.instantiate(ty, &self.left), self.types.instantiate(ty, &self.right));
        let lifted = if role == Role::Phantom {
            self.arena.coercion(CoercionNode::Phantom(left, right))
        } else if self.types.same(left, right) {
            let refl = self.arena.coercion(CoercionNode::Refl(left));
            self.weaken(refl, Role::Nominal, role)
        } else {
            deeper(|| self.lift_parts(ty, role))
        };
        self.done.insert((ty, role), lifted);
        lifted
    }

    fn lift_parts(&mut self, ty: Type, role: Role) -> Coercion {
        let node = match self.types.node(ty) {
            TypeNode::Bound(index) => {
                let position = self.left.len() - 1 - index as usize;
                let argument = self.arena.nth(position, self.coercion);
                let declared = self.checked.argument_role(self.parent, position, Role::Representational);
                return self.weaken(argument, declared, role);
            }
            TypeNode::Var(_) | TypeNode::Con(_) | TypeNode::Cast(..) | TypeNode::Step(_) => CoercionNode::Refl(ty),
            TypeNode::Fun(domain, result) => CoercionNode::Fun(self.lift(domain, role), self.lift(result, role)),
            TypeNode::Forall { hint, kind, body } => {
                let var = self.arena.type_var(hint, self.types.instantiate(kind, &self.left));
                let variable = self.types.var(var);
                let body = self.types.instantiate(body, &[variable]);
                CoercionNode::Forall(var, self.lift(body, role))
            }
            TypeNode::Equality(stated, left, right) => {
                let parts = role.min(stated);
                let node = CoercionNode::Equality(stated, self.lift(left, parts), self.lift(right, parts));
                let equality = self.arena.coercion(node);
                return self.weaken(equality, parts, role);
            }
            TypeNode::App(function, argument) => match self.types.split_con(ty) {
                Some((name, arguments)) => {
                    let lift = |(index, &ty)| self.lift(ty, self.checked.argument_role(name, index, role));
                    CoercionNode::Con(role, name, arguments.iter().enumerate().map(lift).collect())
                }
                None => CoercionNode::App(self.lift(function, role), self.lift(argument, Role::Nominal)),
            },
        };
        self.arena.coercion(node)
    }

    fn weaken(&mut self, coercion: Coercion, from: Role, to: Role) -> Coercion {
        if from == to { coercion } else { self.arena.coercion(CoercionNode::Sub(coercion)) }
    }
}
