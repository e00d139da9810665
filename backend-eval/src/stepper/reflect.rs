//! The primitives on `TypeRep`s. Each equality that they find comes with a coercion that the checker accepts.

use skolem_systemf::primitive::Primitive;
use skolem_systemf::syntax::{
    Coercion, CoercionNode, Literal, Name, Namespace, Role, Term, TermNode, Type, TypeLiteral, TypeNode, deeper,
};

use super::arena::{Argument, Arguments};
use super::arithmetic::Datum;
use super::{Attempt, Stepper};
use crate::{Signal, literal};

/// What a `TypeRep k a` holds: a type built from constructors alone, and a nominal proof that it is `a`.
#[derive(Clone, Copy)]
pub struct Represented {
    ty: Type,
    proof: Coercion,
    /// A `TypeRep` of that type without casts or variables.
    plain: Term,
}

impl Stepper<'_> {
    /// Evaluates a `TypeRep` in full.
    pub(super) fn represented(&mut self, atom: Term) -> Attempt<Represented> {
        let value = self.value(atom)?;
        let (inner, cast) = self.arena.uncast(value);
        let (ty, node, plain) = match *self.arena.node(inner) {
            TermNode::TypeRep(name) => {
                let ty = self.store.types.con(name.without_constraint());
                (ty, CoercionNode::Refl(ty), TermNode::TypeRep(name))
            }
            TermNode::TypeRepApply(function, argument) => {
                let function = deeper(|| self.represented(function))?;
                let argument = deeper(|| self.represented(argument))?;
                let ty = self.store.types.apply(function.ty, &[argument.ty]);
                let is_refl = self.arena.is_refl(function.proof) && self.arena.is_refl(argument.proof);
                let node =
                    if is_refl { CoercionNode::Refl(ty) } else { CoercionNode::App(function.proof, argument.proof) };
                (ty, node, TermNode::TypeRepApply(function.plain, argument.plain))
            }
            _ => return self.stuck(value),
        };
        let mut proof = self.arena.coercion(node);
        if let Some(cast) = cast {
            let sides = self.proof_of(cast)?;
            let [from, to] = [sides.left, sides.right].map(|side| self.store.types.spine(side).1.first().copied());
            if from.zip(to).is_some_and(|(from, to)| !self.store.types.same(from, to)) {
                self.ignore_kinds();
            }
            let outer = self.arena.nth(1, cast);
            proof = self.arena.trans(proof, outer);
        }
        Ok(Represented { ty, proof, plain: self.arena.term(plain) })
    }

    /// A nominal coercion from the type that one `TypeRep` stands for to that of another, if they are the same.
    pub(super) fn compare(&mut self, left: Term, right: Term) -> Attempt<Option<Coercion>> {
        let (left, right) = (self.represented(left)?, self.represented(right)?);
        Ok(self.are_built_alike(left.plain, right.plain).then(|| {
            let backwards = self.arena.sym(left.proof);
            self.arena.trans(backwards, right.proof)
        }))
    }

    /// That is finer than equality of types: it tells `Type` from `Constraint`.
    fn are_built_alike(&self, left: Term, right: Term) -> bool {
        match (self.arena.node(left), self.arena.node(right)) {
            (&TermNode::TypeRepApply(function, argument), &TermNode::TypeRepApply(other, last)) => {
                deeper(|| self.are_built_alike(function, other) && self.are_built_alike(argument, last))
            }
            (TermNode::TypeRep(left), TermNode::TypeRep(right)) => left == right,
            _ => false,
        }
    }

    fn boxed(&mut self, constructor: Name, types: &[Type], proof: Coercion) -> Argument {
        let arguments: Arguments =
            types.iter().copied().map(Argument::Type).chain([Argument::Coercion(proof)]).collect();
        Argument::Term(self.arena.call(TermNode::Constructor(constructor), &arguments))
    }

    /// `typeRepEqual @k @a @b @r x y no yes  ⟶  yes (MkEqual @k @a @b γ)`, or `no`, and so for `typeRepSame`.
    pub(super) fn type_rep_equal(&mut self, constructor: Name, types: &[Type], operands: &[Term]) -> Attempt<Term> {
        let Some(proof) = self.compare(operands[0], operands[1])? else { return Ok(operands[2]) };
        let evidence = self.boxed(constructor, &types[..types.len() - 1], proof);
        Ok(self.arena.apply(operands[3], &[evidence]))
    }

    fn parts(&self, plain: Term) -> Option<[Term; 2]> {
        if let TermNode::TypeRepApply(function, argument) = *self.arena.node(plain) {
            Some([function, argument])
        } else {
            None
        }
    }

    /// The `k` and `a` of a `TypeRep k a`.
    fn indices(&mut self, type_rep: Term) -> Attempt<[Type; 2]> {
        let ty = self.type_of(type_rep)?;
        self.store.types.spine(ty).1[..].try_into().or_else(|_| self.stuck(type_rep))
    }

    /// `typeRepFunction @t @r x no yes  ⟶  yes @a @b (MkEqual @Type @t @(a -> b) γ) y z`, or `no`.
    pub(super) fn type_rep_function(&mut self, types: &[Type], operands: &[Term]) -> Attempt<Term> {
        let Represented { ty, proof, plain } = self.represented(operands[0])?;
        let TypeNode::Fun(domain, result) = self.store.types.node(ty) else { return Ok(operands[1]) };
        let parts = self.parts(plain).and_then(|[partial, last]| Some([self.parts(partial)?[1], last]));
        let Some([first, second]) = parts.map(|parts| parts.map(Argument::Term)) else { return self.stuck(plain) };
        let proof = self.arena.sym(proof);
        let evidence = self.boxed(Name::MK_EQUAL, &[Type::TYPE, types[0], ty], proof);
        Ok(self.arena.apply(operands[2], &[Argument::Type(domain), Argument::Type(result), evidence, first, second]))
    }

    /// `typeRepApplication @k @t @r x no yes  ⟶  yes @j @f @a (MkEqual @k @t @(f a) γ) y z`, or `no`.
    /// A kind argument stays with its constructor.
    pub(super) fn type_rep_application(&mut self, types: &[Type], operands: &[Term]) -> Attempt<Term> {
        let Represented { ty, proof, plain } = self.represented(operands[0])?;
        let Some([first, second]) = self.parts(plain) else { return Ok(operands[1]) };
        let ([whole, function], [_, argument]) = (self.indices(first)?, self.indices(second)?);
        let TypeNode::Fun(kind, _) = self.store.types.node(whole) else { return Ok(operands[1]) };
        let proof = self.arena.sym(proof);
        let evidence = self.boxed(Name::MK_EQUAL, &[types[0], types[1], ty], proof);
        let values = [evidence, Argument::Term(first), Argument::Term(second)];
        Ok(self.arena.apply(operands[2], &[[kind, function, argument].map(Argument::Type), values].concat()))
    }

    /// `typeRepParts @k @t @r x no yes  ⟶  yes @i @j @f @a y z`, or `no`.
    pub(super) fn type_rep_parts(&mut self, operands: &[Term]) -> Attempt<Term> {
        let plain = self.represented(operands[0])?.plain;
        let Some(parts) = self.parts(plain) else { return Ok(operands[1]) };
        let ([first, function], [second, argument]) = (self.indices(parts[0])?, self.indices(parts[1])?);
        let types = [first, second, function, argument].map(Argument::Type);
        Ok(self.arena.apply(operands[2], &[&types[..], &parts.map(Argument::Term)].concat()))
    }

    /// `typeRepOfKind @k @a x  ⟶  y`. If a cast of `x` has changed its kind, `y` is cast likewise.
    pub(super) fn type_rep_of_kind(&mut self, wanted: Type, atom: Term) -> Attempt<Term> {
        let (plain, value) = (self.represented(atom)?.plain, self.value(atom)?);
        let [kind, _] = self.indices(plain)?;
        let type_rep = self.reflected_kind(plain)?;
        let Some(cast) = self.arena.uncast(value).1.filter(|_| !self.store.types.same(kind, wanted)) else {
            return Ok(type_rep);
        };
        let parts = [self.arena.coercion(CoercionNode::Refl(Type::TYPE)), self.arena.nth(0, cast)];
        let cast = self.arena.coercion(CoercionNode::Con(Role::Representational, Name::TYPE_REP, parts.into()));
        Ok(self.arena.cast(type_rep, cast))
    }

    /// The `TypeRep` of a kind, from the declaration of the constructor.
    fn reflected_kind(&mut self, plain: Term) -> Attempt<Term> {
        let (mut head, mut arguments) = (plain, Vec::new());
        while let Some([function, argument]) = self.parts(head) {
            arguments.push(argument);
            head = function;
        }
        let TermNode::TypeRep(name) = *self.arena.node(head) else { return self.stuck(head) };
        if let Some(kind) = self.store.names.kind_of_literal(name) {
            return Ok(self.arena.term(TermNode::TypeRep(kind)));
        }
        let (mut kind, mut bound) = (self.checked.reflected_kind(name).ok_or(Signal::OutOfRange)?, Vec::new());
        while let node @ (TypeNode::Forall { body: rest, .. } | TypeNode::Fun(_, rest)) = self.store.types.node(kind)
            && let Some(argument) = arguments.pop()
        {
            bound.extend(matches!(node, TypeNode::Forall { .. }).then_some(argument));
            kind = rest;
        }
        // Any other arguments are for the arrows of a kind that was itself an argument.
        let whole = self.reify(kind, &bound)?;
        arguments.iter().try_fold(whole, |kind, _| Ok(self.parts(kind).ok_or(Signal::OutOfRange)?[1]))
    }

    /// The `TypeRep` of a type, given those of the variables around it.
    fn reify(&mut self, ty: Type, bound: &[Term]) -> Attempt<Term> {
        let (function, argument) = match self.store.types.node(ty) {
            TypeNode::Bound(index) => return Ok(self.represented(bound[bound.len() - 1 - index as usize])?.plain),
            TypeNode::Con(Name::CONSTRAINT) => (self.store.types.con(Name::CONSTRAINT_OF), Type::LIFTED_REP),
            TypeNode::Con(name) if self.checked.family_arity(name).is_none() && name != Name::FUN => {
                return Ok(self.arena.term(TermNode::TypeRep(name)));
            }
            TypeNode::App(function, argument) => (function, argument),
            TypeNode::Fun(domain, result) => (self.store.types.apply_con(Name::ARROW, &[domain]), result),
            _ => return Err(Signal::OutOfRange.into()),
        };
        let parts = [deeper(|| self.reify(function, bound))?, deeper(|| self.reify(argument, bound))?];
        let is_type = function == Type::TYPE_OF && self.represented(parts[1])?.ty == Type::LIFTED_REP;
        Ok(self.arena.term(if is_type {
            TermNode::TypeRep(Name::TYPE)
        } else {
            TermNode::TypeRepApply(parts[0], parts[1])
        }))
    }

    fn represented_literal(&mut self, atom: Term) -> Attempt<(TypeLiteral, Represented)> {
        let represented = self.represented(atom)?;
        let TypeNode::Con(name) = self.store.types.node(represented.ty) else { return Err(Signal::OutOfRange.into()) };
        Ok((self.store.names.as_literal(name).ok_or(Signal::OutOfRange)?, represented))
    }

    pub(super) fn type_rep_to_value(&mut self, atom: Term) -> Attempt<Term> {
        let datum = match self.represented_literal(atom)?.0 {
            TypeLiteral::Natural(number) => Datum::whole(number),
            TypeLiteral::Symbol(text) => Datum::Text(text.into()),
            TypeLiteral::Char(code) => Datum::whole(code),
        };
        self.embed(datum, self.focus_type)
    }

    /// `typeRepFromNatural @r 3 k  ⟶  k @3 (typerep# 3)`, and so for the others.
    pub(super) fn type_rep_from_value(&mut self, primitive: Primitive, operands: &[Term]) -> Attempt<Term> {
        let literal = match primitive {
            Primitive::TypeRepFromSymbol => TypeLiteral::Symbol(self.text(operands[0])?.into()),
            _ => match self.literal(operands[0])? {
                Literal::Integer(number) => TypeLiteral::Natural(number.to_biguint().ok_or(Signal::OutOfRange)?),
                Literal::Char(code) => TypeLiteral::Char(code),
                _ => return self.stuck(operands[0]),
            },
        };
        let name = self.store.names.literal(&literal);
        let arguments =
            [Argument::Type(self.store.types.con(name)), Argument::Term(self.arena.term(TermNode::TypeRep(name)))];
        Ok(self.arena.apply(operands[1], &arguments))
    }

    /// `typeRepCompareNatural @a @b @r x y lt eq gt  ⟶  lt (MkEqual @Ordering @(CmpNat a b) @LT γ)`, and so on.
    pub(super) fn type_rep_compare(&mut self, operands: &[Term]) -> Attempt<Term> {
        let ((first, left), (second, right)) =
            (self.represented_literal(operands[0])?, self.represented_literal(operands[1])?);
        let next = operands[2 + literal::compare(&first, &second).ok_or(Signal::OutOfRange)?];
        let ty = self.type_of(next)?;
        let TypeNode::Fun(wanted, _) = self.store.types.node(ty) else { return self.stuck(next) };
        let (_, sides) = self.store.types.spine(wanted);
        let Some((family, _)) = self.store.types.split_con(sides[1]) else { return self.stuck(next) };
        let arguments = [self.arena.sym(left.proof), self.arena.sym(right.proof)];
        let to_literals = self.arena.coercion(CoercionNode::Con(Role::Nominal, family, arguments.into()));
        let reduction = self.arena.coercion(CoercionNode::Builtin(family, [left.ty, right.ty].into()));
        let proof = self.arena.trans(to_literals, reduction);
        let evidence = self.boxed(Name::MK_EQUAL, &sides, proof);
        Ok(self.arena.apply(next, &[evidence]))
    }

    pub(super) fn type_rep_describe(&mut self, atom: Term) -> Attempt<Term> {
        let (mut pending, mut rows) = (vec![self.represented(atom)?.plain], Vec::new());
        while let Some(mut head) = pending.pop() {
            let before = pending.len();
            while let Some([function, argument]) = self.parts(head) {
                pending.push(argument);
                head = function;
            }
            let TermNode::TypeRep(name) = *self.arena.node(head) else { return self.stuck(head) };
            let ((module, name, kinds), count) = (self.describe_head(name), pending.len() - before);
            rows.push(Datum::Tuple(vec![module, name, Datum::whole(count), Datum::whole(kinds.min(count))]));
        }
        self.embed(Datum::List(rows), self.focus_type)
    }

    /// Its module, its name, and how many kinds it takes first.
    fn describe_head(&self, name: Name) -> (Datum, Datum, usize) {
        let (names, types) = (&self.store.names, &self.store.types);
        let inside =
            |&kind: &Type| if let TypeNode::Forall { body, .. } = types.node(kind) { Some(body) } else { None };
        let kinds = std::iter::successors(self.checked.kind(name), inside).skip(1).count();
        let qualified = names.qualified(name);
        let tick = if qualified.namespace == Namespace::Constructor { "'" } else { "" };
        (
            Datum::text(names.text(qualified.module)),
            Datum::text(&format!("{tick}{}", names.text(qualified.text))),
            kinds,
        )
    }
}
