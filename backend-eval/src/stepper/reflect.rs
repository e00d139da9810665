//! The primitives on `TypeRep`s. Each equality that they find comes with a coercion that the checker accepts.

use skolem_systemf::syntax::{Coercion, CoercionNode, Name, Namespace, Term, TermNode, Type, TypeNode, deeper};

use super::arena::Argument;
use super::arithmetic::Datum;
use super::{Attempt, Stepper};

/// What a `TypeRep k a` holds: a type built from constructors alone, and a nominal proof that it is `a`.
#[derive(Clone, Copy)]
pub struct Represented {
    ty: Type,
    proof: Coercion,
}

impl Stepper<'_> {
    /// Evaluates a `TypeRep` in full.
    pub(super) fn represented(&mut self, atom: Term) -> Attempt<Represented> {
        let value = self.value(atom)?;
        let (inner, cast) = self.arena.uncast(value);
        let (ty, node) = match *self.arena.node(inner) {
            TermNode::TypeRep(name) => {
                let ty = self.store.types.con(name);
                (ty, CoercionNode::Refl(ty))
            }
            TermNode::TypeRepApply(function, argument) => {
                let function = deeper(|| self.represented(function))?;
                let argument = deeper(|| self.represented(argument))?;
                let ty = self.store.types.apply(function.ty, &[argument.ty]);
                let is_refl = self.arena.is_refl(function.proof) && self.arena.is_refl(argument.proof);
                (ty, if is_refl { CoercionNode::Refl(ty) } else { CoercionNode::App(function.proof, argument.proof) })
            }
            _ => return self.stuck(value),
        };
        let mut proof = self.arena.coercion(node);
        if let Some(cast) = cast {
            let outer = self.arena.nth(1, cast);
            proof = self.arena.trans(proof, outer);
        }
        Ok(Represented { ty, proof })
    }

    /// A nominal coercion from the type that one `TypeRep` stands for to that of another, if they are the same.
    pub(super) fn compare(&mut self, left: Term, right: Term) -> Attempt<Option<Coercion>> {
        let (left, right) = (self.represented(left)?, self.represented(right)?);
        Ok((left.ty == right.ty).then(|| {
            let backwards = self.arena.sym(left.proof);
            self.arena.trans(backwards, right.proof)
        }))
    }

    fn boxed(&mut self, [kind, left, right]: [Type; 3], proof: Coercion) -> Argument {
        let arguments = [Argument::Type(kind), Argument::Type(left), Argument::Type(right), Argument::Coercion(proof)];
        Argument::Term(self.arena.call(TermNode::Constructor(Name::MK_EQUAL), &arguments))
    }

    /// `typeRepEqual @k @a @b @r x y no yes  ⟶  yes (MkEqual @k @a @b γ)`, or `no`.
    pub(super) fn type_rep_equal(&mut self, types: &[Type], operands: &[Term]) -> Attempt<Term> {
        let Some(proof) = self.compare(operands[0], operands[1])? else { return Ok(operands[2]) };
        let evidence = self.boxed([types[0], types[1], types[2]], proof);
        Ok(self.arena.apply(operands[3], &[evidence]))
    }

    /// `typeRepFunction @t @r x no yes  ⟶  yes @a @b (MkEqual @Type @t @(a -> b) γ) y z`, or `no`.
    pub(super) fn type_rep_function(&mut self, types: &[Type], operands: &[Term]) -> Attempt<Term> {
        let Represented { ty, proof } = self.represented(operands[0])?;
        let TypeNode::Fun(domain, result) = self.store.types.node(ty) else { return Ok(operands[1]) };
        let proof = self.arena.sym(proof);
        let evidence = self.boxed([Type::TYPE, types[0], ty], proof);
        let (first, second) = (Argument::Term(self.reify(domain)?), Argument::Term(self.reify(result)?));
        Ok(self.arena.apply(operands[2], &[Argument::Type(domain), Argument::Type(result), evidence, first, second]))
    }

    /// `typeRepApplication @k @t @r x no yes  ⟶  yes @j @f @a (MkEqual @k @t @(f a) γ) y z`, or `no`.
    /// A kind argument stays with its constructor.
    pub(super) fn type_rep_application(&mut self, types: &[Type], operands: &[Term]) -> Attempt<Term> {
        let Represented { ty, proof } = self.represented(operands[0])?;
        let Some((function, argument)) = self.split_application(ty) else { return Ok(operands[1]) };
        let (first, second) = (self.reify(function)?, self.reify(argument)?);
        let type_rep = self.type_of(first)?;
        let (_, kind_and_type) = self.store.types.spine(type_rep);
        let TypeNode::Fun(kind, _) = self.store.types.node(kind_and_type[0]) else { return Ok(operands[1]) };
        let proof = self.arena.sym(proof);
        let values = [self.boxed([types[0], types[1], ty], proof), Argument::Term(first), Argument::Term(second)];
        Ok(self.arena.apply(operands[2], &[[kind, function, argument].map(Argument::Type), values].concat()))
    }

    /// The `TypeRep` of `Type` has no parts.
    fn split_application(&mut self, ty: Type) -> Option<(Type, Type)> {
        self.store.types.split_app(ty).filter(|_| ty != Type::TYPE)
    }

    fn reify(&mut self, ty: Type) -> Attempt<Term> {
        let node = match (self.split_application(ty), self.store.types.node(ty)) {
            (Some((function, argument)), _) => {
                TermNode::TypeRepApply(deeper(|| self.reify(function))?, deeper(|| self.reify(argument))?)
            }
            (None, TypeNode::Con(name)) => TermNode::TypeRep(name),
            (None, _) => return self.stuck(self.focus),
        };
        Ok(self.arena.term(node))
    }

    pub(super) fn type_rep_describe(&mut self, atom: Term) -> Attempt<Term> {
        let (mut pending, mut rows) = (vec![self.represented(atom)?.ty], Vec::new());
        while let Some((name, arguments)) = pending.pop().and_then(|ty| self.store.types.split_con(ty)) {
            let (names, types) = (&self.store.names, &self.store.types);
            let inside =
                |&kind: &Type| if let TypeNode::Forall { body, .. } = types.node(kind) { Some(body) } else { None };
            let kinds = std::iter::successors(self.checked.kind(name), inside).skip(1).count();
            let qualified = names.qualified(name);
            let tick = if qualified.namespace == Namespace::Constructor { "'" } else { "" };
            rows.push(Datum::Tuple(vec![
                Datum::text(names.text(qualified.module)),
                Datum::text(&format!("{tick}{}", names.text(qualified.text))),
                Datum::whole(arguments.len()),
                Datum::whole(kinds.min(arguments.len())),
            ]));
            pending.extend(arguments.into_iter().rev());
        }
        self.embed(Datum::List(rows), self.focus_type)
    }
}
