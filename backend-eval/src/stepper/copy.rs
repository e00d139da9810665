//! Copying terms into the arena, with substitution.
//!
//! Only atoms, closed types and closed coercions are ever substituted, so nothing is captured.

use rustc_hash::FxHashMap;
use skolem_systemf::syntax::{
    Alternative, Binder, Binding, Body, Coercion, CoercionNode, CoercionVar, Pattern, Term, TermNode, Type, TypeVar,
    Types, Var, deeper,
};

use super::arena::{Arena, Origin};

#[derive(Clone, Copy)]
pub enum Source<'a> {
    /// The arena itself.
    Same,
    /// A top-level binding, whose terms get the arena's present origin.
    Binding(&'a Binding),
    /// The arena before a collection.
    Old(&'a Arena),
}

#[derive(Default)]
pub struct Substitution {
    terms: FxHashMap<Var, TermNode>,
    types: FxHashMap<TypeVar, Type>,
    coercions: FxHashMap<CoercionVar, Coercion>,
    /// The copies of open coercions, which hold until a variable gets a new meaning.
    open: FxHashMap<Coercion, Coercion>,
    closed: FxHashMap<Coercion, Coercion>,
    /// The cells of an old arena that have been met, with their new variables.
    pub moved: Vec<(Var, Var)>,
}

impl Substitution {
    pub fn set_term(&mut self, var: Var, atom: TermNode) {
        self.terms.insert(var, atom);
    }

    pub fn set_type(&mut self, var: TypeVar, ty: Type) {
        if self.types.insert(var, ty).is_some() {
            self.open.clear();
        }
    }

    pub fn set_coercion(&mut self, var: CoercionVar, coercion: Coercion) {
        if self.coercions.insert(var, coercion).is_some() {
            self.open.clear();
        }
    }

    pub fn ty(&self, types: &mut Types, ty: Type) -> Type {
        if self.types.is_empty() { ty } else { types.substitute(ty, |_, var| self.types.get(&var).copied()) }
    }
}

pub struct Copier<'a> {
    pub source: Source<'a>,
    pub arena: &'a mut Arena,
    pub types: &'a mut Types,
    pub substitution: &'a mut Substitution,
}

impl Copier<'_> {
    fn body(&self) -> &Body {
        match self.source {
            Source::Same => &self.arena.body,
            Source::Binding(binding) => &binding.body,
            Source::Old(arena) => &arena.body,
        }
    }

    fn ty(&mut self, ty: Type) -> Type {
        self.substitution.ty(self.types, ty)
    }

    /// The binder's copy, or `None` if the original will serve.
    fn binder(&mut self, binder: Binder) -> Option<Binder> {
        let ty = self.ty(binder.ty);
        (ty != binder.ty || !matches!(self.source, Source::Same)).then_some(Binder { ty, ..binder })
    }

    fn bind(&mut self, var: Var) -> Var {
        let binder = self.binder(self.body().vars[var]);
        let copy = binder.map_or(var, |binder| self.arena.body.vars.push(binder));
        self.substitution.set_term(var, TermNode::Var(copy));
        copy
    }

    /// A coercion may end up inside a copy of itself, so its binders are always fresh.
    fn bind_type(&mut self, var: TypeVar, is_in_coercion: bool) -> TypeVar {
        let original = self.body().type_vars[var];
        let binder = self.binder(original).or(is_in_coercion.then_some(original));
        let copy = binder.map_or(var, |binder| self.arena.type_var(binder.name, binder.ty));
        self.substitution.set_type(var, self.types.var(copy));
        copy
    }

    fn bind_coercion(&mut self, var: CoercionVar) -> CoercionVar {
        let copy = self
            .binder(self.body().coercion_vars[var])
            .map_or(var, |binder| self.arena.body.coercion_vars.push(binder));
        self.substitution.set_coercion(var, self.arena.coercion(CoercionNode::Var(copy)));
        copy
    }

    /// The variable of a cell, which is the only sort that can be free.
    pub fn cell(&mut self, var: Var) -> Var {
        if let Some(&TermNode::Var(copy)) = self.substitution.terms.get(&var) {
            return copy;
        }
        let Source::Old(_) = self.source else { return var };
        let copy = self.bind(var);
        self.substitution.moved.push((var, copy));
        copy
    }

    pub fn term(&mut self, term: Term) -> Term {
        let node = deeper(|| self.node(self.body().terms[term].clone()));
        let origin = match self.source {
            Source::Same => Origin { tag: 0, ..self.arena.origins[term] },
            Source::Binding(binding) => Origin { is_own: self.arena.origin, binding: Some(binding.name), tag: 0 },
            Source::Old(arena) => arena.origins[term],
        };
        let span = self.body().spans[term];
        self.arena.placed(node, origin, span)
    }

    fn node(&mut self, node: TermNode) -> TermNode {
        use TermNode::*;
        match node {
            Var(var) => self.substitution.terms.get(&var).cloned().unwrap_or_else(|| Var(self.cell(var))),
            Global(_) | Constructor(_) | Method(_) | Primitive(_) | Literal(_) | TypeRep(_) => node,
            Lambda(var, body) => Lambda(self.bind(var), self.term(body)),
            TypeLambda(var, body) => TypeLambda(self.bind_type(var, false), self.term(body)),
            CoercionLambda(var, body) => CoercionLambda(self.bind_coercion(var), self.term(body)),
            Apply(function, argument) => Apply(self.term(function), self.term(argument)),
            ApplyType(function, argument) => ApplyType(self.term(function), self.ty(argument)),
            ApplyCoercion(function, argument) => ApplyCoercion(self.term(function), self.coercion(argument)),
            Let(var, value, body) => {
                let value = self.term(value);
                Let(self.bind(var), value, self.term(body))
            }
            LetRec(mut bindings, body) => {
                bindings.iter_mut().for_each(|(var, _)| *var = self.bind(*var));
                bindings.iter_mut().for_each(|(_, value)| *value = self.term(*value));
                LetRec(bindings, self.term(body))
            }
            LetType(var, ty, body) => {
                let ty = self.ty(ty);
                LetType(self.bind_type(var, false), ty, self.term(body))
            }
            Case { scrutinee, result, mut alternatives } => {
                let (scrutinee, result) = (self.term(scrutinee), self.ty(result));
                alternatives.iter_mut().for_each(|alternative| self.alternative(alternative));
                Case { scrutinee, result, alternatives }
            }
            Absurd(ty, coercion) => Absurd(self.ty(ty), self.coercion(coercion)),
            Cast(term, coercion) => Cast(self.term(term), self.coercion(coercion)),
            Dictionary { ty, mut fields } => {
                fields.iter_mut().for_each(|(_, value)| *value = self.term(*value));
                Dictionary { ty: self.ty(ty), fields }
            }
            TypeRepApply(function, argument) => TypeRepApply(self.term(function), self.term(argument)),
        }
    }

    fn alternative(&mut self, alternative: &mut Alternative) {
        if let Pattern::Constructor { existentials, coercions, fields, .. } = &mut alternative.pattern {
            existentials.iter_mut().for_each(|var| *var = self.bind_type(*var, false));
            coercions.iter_mut().for_each(|var| *var = self.bind_coercion(*var));
            fields.iter_mut().for_each(|var| *var = self.bind(*var));
        }
        alternative.body = self.term(alternative.body);
    }

    pub fn coercion(&mut self, coercion: Coercion) -> Coercion {
        let is_closed = match self.source {
            Source::Same if self.arena.is_closed[coercion] => return coercion,
            Source::Same | Source::Binding(_) => false,
            Source::Old(arena) => arena.is_closed[coercion],
        };
        let copies = if is_closed { &self.substitution.closed } else { &self.substitution.open };
        if let Some(&copy) = copies.get(&coercion) {
            return copy;
        }
        let copy = match self.body().coercions[coercion].clone() {
            CoercionNode::Var(var) => return self.substitution.coercions.get(&var).copied().unwrap_or(coercion),
            node => deeper(|| self.coercion_node(node)),
        };
        let copy = self.arena.coercion(copy);
        self.arena.is_closed[copy] = is_closed;
        if is_closed { &mut self.substitution.closed } else { &mut self.substitution.open }.insert(coercion, copy);
        copy
    }

    fn coercion_node(&mut self, node: CoercionNode) -> CoercionNode {
        use CoercionNode::*;
        match node {
            Refl(ty) => Refl(self.ty(ty)),
            Var(_) => node,
            Sym(inner) => Sym(self.coercion(inner)),
            Trans(first, second) => Trans(self.coercion(first), self.coercion(second)),
            Sub(inner) => Sub(self.coercion(inner)),
            Phantom(left, right) => Phantom(self.ty(left), self.ty(right)),
            Con(role, name, parts) => Con(role, name, parts.iter().map(|&part| self.coercion(part)).collect()),
            App(function, argument) => App(self.coercion(function), self.coercion(argument)),
            Fun(domain, result) => Fun(self.coercion(domain), self.coercion(result)),
            Forall(var, body) => Forall(self.bind_type(var, true), self.coercion(body)),
            Equality(role, left, right) => Equality(role, self.coercion(left), self.coercion(right)),
            Instantiate(inner, ty) => Instantiate(self.coercion(inner), self.ty(ty)),
            Nth(index, inner) => Nth(index, self.coercion(inner)),
            Left(inner) => Left(self.coercion(inner)),
            Right(inner) => Right(self.coercion(inner)),
            Newtype(name, arguments) => Newtype(name, arguments.iter().map(|&ty| self.ty(ty)).collect()),
            Axiom { name, branch, arguments } => {
                Axiom { name, branch, arguments: arguments.iter().map(|&ty| self.ty(ty)).collect() }
            }
            Builtin(family, arguments) => Builtin(family, arguments.iter().map(|&ty| self.ty(ty)).collect()),
            Ascribe(inner, left, right) => Ascribe(self.coercion(inner), self.ty(left), self.ty(right)),
            Kind(inner) => Kind(self.coercion(inner)),
            Unsafe(left, right) => Unsafe(self.ty(left), self.ty(right)),
        }
    }
}
