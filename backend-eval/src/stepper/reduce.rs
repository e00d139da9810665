//! The rules that involve no cast and no primitive.

use skolem_systemf::syntax::{self, Definition, Literal, Name, Pattern, Term, TermNode, Var};

use super::arena::{Argument, Spine};
use super::copy::Substitution;
use super::{Attempt, Move, Reduction, Stepper};

impl Stepper<'_> {
    /// The function has become a value.
    pub(super) fn apply(&mut self, function: Term, spine: Spine) -> Move {
        let is_named = matches!(self.arena.node(spine.head), TermNode::Var(_) | TermNode::Global(_));
        match *self.arena.node(function) {
            TermNode::Lambda(..) | TermNode::TypeLambda(..) | TermNode::CoercionLambda(..) => {
                let before = self.arena.apply(if is_named { spine.head } else { function }, &spine.arguments);
                match (self.address(spine.head)?, self.polymorphic_thunk(function, &spine.arguments)) {
                    (Some(var), Some(types)) => self.instance(before, var, function, types, &spine.arguments),
                    _ => {
                        let after = self.beta(function, &spine.arguments)?;
                        self.rewrite(Reduction::Beta, before, after)
                    }
                }
            }
            TermNode::Cast(inner, coercion) => {
                let before = self.arena.apply(function, &spine.arguments);
                self.push(before, inner, coercion, &spine.arguments)
            }
            // A constructor, method or primitive that lacked arguments.
            TermNode::Constructor(_)
            | TermNode::Method(_)
            | TermNode::Primitive(_)
            | TermNode::Apply(..)
            | TermNode::ApplyType(..)
            | TermNode::ApplyCoercion(..) => {
                (self.focus, self.is_value) = (self.arena.apply(function, &spine.arguments), false);
                Ok(None)
            }
            _ => self.stuck(function),
        }
    }

    /// Beta, for as many arguments as there are lambdas.
    ///
    /// ```text
    /// (\(x :: t) -> e) a  ⟶  e[y/x]   with a new cell y :: t = a, unless a is an atom
    /// (\ @a -> e) @t      ⟶  e[t/a]
    /// (\(c :: φ) -> e) γ  ⟶  e[γ/c]
    /// ```
    fn beta(&mut self, mut function: Term, mut arguments: &[Argument]) -> Attempt<Term> {
        let mut substitution = Substitution::default();
        while let Some((&argument, rest)) = arguments.split_first() {
            function = match (self.arena.node(function), argument) {
                (&TermNode::Lambda(var, body), Argument::Term(term)) => {
                    self.define(&mut substitution, var, term)?;
                    body
                }
                (&TermNode::TypeLambda(var, body), Argument::Type(ty)) => {
                    substitution.set_type(var, ty);
                    body
                }
                (&TermNode::CoercionLambda(var, body), Argument::Coercion(coercion)) => {
                    self.proof_of(coercion)?;
                    substitution.set_coercion(var, coercion);
                    body
                }
                _ => break,
            };
            arguments = rest;
        }
        let body = self.substitute(&mut substitution, function);
        Ok(if arguments.is_empty() { body } else { self.arena.apply(body, arguments) })
    }

    fn define(&mut self, substitution: &mut Substitution, var: Var, term: Term) -> Attempt<()> {
        let binder = self.body().vars[var];
        let ty = substitution.ty(&mut self.store.types, binder.ty);
        let atom = self.allocate(binder.name, ty, term)?;
        substitution.set_term(var, self.arena.node(atom).clone());
        Ok(())
    }

    /// The type arguments, if they are all that stands between a value and work to be done.
    fn polymorphic_thunk(&self, mut function: Term, arguments: &[Argument]) -> Option<syntax::Arguments> {
        let mut types = syntax::Arguments::new();
        while let TermNode::TypeLambda(_, body) = *self.arena.node(function) {
            let &Argument::Type(ty) = arguments.get(types.len())? else { return None };
            types.push(self.store.types.canonical(ty));
            function = body;
        }
        let is_function = matches!(self.arena.node(function), TermNode::Lambda(..) | TermNode::CoercionLambda(..));
        (!is_function).then_some(types)
    }

    /// Instance: a polymorphic thunk is evaluated once for each type at which it is used.
    ///
    /// ```text
    /// x @t  ⟶  y   where x = \ @a -> e, and y = e[t/a] is the one cell for x at t
    /// ```
    fn instance(&mut self, before: Term, var: Var, value: Term, types: syntax::Arguments, all: &[Argument]) -> Move {
        let (arguments, rest) = all.split_at(types.len());
        let known = self.cells[&var].instances.iter().find(|(known, _)| *known == types).map(|&(_, cell)| cell);
        let instance = match known {
            Some(instance) => instance,
            None => {
                let named = self.arena.call(TermNode::Var(var), arguments);
                let (name, ty) = (self.body().vars[var].name, self.type_of(named)?);
                let (instance, term) = (self.reserve(name, ty)?, self.beta(value, arguments)?);
                self.fill(instance, term);
                self.cell(var).instances.push((types, instance));
                instance
            }
        };
        let after = self.arena.call(TermNode::Var(instance), rest);
        self.rewrite(Reduction::Instance, before, after)
    }

    /// Let, for all the definitions in a row.
    ///
    /// ```text
    /// let x = a in e       ⟶  e[y/x]      with a new cell y = a, unless a is an atom
    /// let rec xs = as in e ⟶  e[ys/xs]    with new cells ys = as[ys/xs]
    /// let @a = t in e      ⟶  e[t/a]
    /// ```
    pub(super) fn definitions(&mut self, before: Term) -> Move {
        let (mut term, mut substitution) = (before, Substitution::default());
        loop {
            term = match *self.arena.node(term) {
                TermNode::Let(var, value, body) => {
                    let value = self.substitute(&mut substitution, value);
                    self.define(&mut substitution, var, value)?;
                    body
                }
                TermNode::LetRec(ref bindings, body) => {
                    self.define_recursively(&mut substitution, &bindings.clone())?;
                    body
                }
                TermNode::LetType(var, ty, body) => {
                    let ty = substitution.ty(&mut self.store.types, ty);
                    substitution.set_type(var, ty);
                    body
                }
                _ => break,
            };
        }
        let after = self.substitute(&mut substitution, term);
        self.rewrite(Reduction::Let, before, after)
    }

    fn define_recursively(&mut self, substitution: &mut Substitution, bindings: &[(Var, Term)]) -> Attempt<()> {
        let mut cells = Vec::new();
        for &(var, _) in bindings {
            let binder = self.body().vars[var];
            let ty = substitution.ty(&mut self.store.types, binder.ty);
            let cell = self.reserve(binder.name, ty)?;
            substitution.set_term(var, TermNode::Var(cell));
            cells.push(cell);
        }
        for (&(_, value), cell) in bindings.iter().zip(cells) {
            let value = self.substitute(substitution, value);
            self.fill(cell, value);
        }
        Ok(())
    }

    /// Share: the arguments of a constructor, method or primitive become atoms, so that a value can be copied.
    pub(super) fn share_arguments(&mut self, before: Term, mut spine: Spine) -> Move {
        for argument in &mut spine.arguments {
            if let Argument::Term(term) = argument {
                *term = self.share(*term)?;
            }
        }
        let after = self.arena.apply(spine.head, &spine.arguments);
        self.rewrite(Reduction::Share, before, after)
    }

    /// Share, for the parts of a `TypeRep`. They are strict, so a `TypeRep` that has a value is whole.
    pub(super) fn type_rep(&mut self, before: Term, function: Term, argument: Term) -> Move {
        if self.arena.is_atom(function) && self.arena.is_atom(argument) {
            self.value(function)?;
            self.value(argument)?;
            return self.found(before);
        }
        let node = TermNode::TypeRepApply(self.share(function)?, self.share(argument)?);
        let after = self.arena.term(node);
        self.rewrite(Reduction::Share, before, after)
    }

    /// String: `"ab"  ⟶  'a' : x` with a new cell `x = "b"`, and `""  ⟶  []`.
    pub(super) fn string(&mut self, before: Term) -> Move {
        let TermNode::Literal(Literal::String(text)) = self.arena.node(before) else { return self.stuck(before) };
        let element = self.store.types.con(Name::CHAR);
        let after = match text.split_first().map(|(&first, rest)| [Literal::Char(first), Literal::String(rest.into())])
        {
            None => self.arena.instance(TermNode::Constructor(Name::NIL), &[element], &[]),
            Some(parts) => {
                let [first, rest] = parts.map(|literal| self.arena.term(TermNode::Literal(literal)));
                let rest = self.allocate(self.anonymous, self.focus_type, rest)?;
                self.arena.instance(TermNode::Constructor(Name::CONS), &[element], &[first, rest])
            }
        };
        self.rewrite(Reduction::String, before, after)
    }

    /// Match: the first alternative that fits the value.
    ///
    /// ```text
    /// case K @us @ts γs ys of K @as cs xs -> e  ⟶  e[ts/as, γs/cs, ys/xs]
    /// ```
    pub(super) fn case(&mut self, case: Term, value: Term) -> Move {
        let TermNode::Case { result, alternatives, .. } = self.arena.node(case).clone() else {
            return self.stuck(case);
        };
        self.arena.origin = self.arena.is_own(case);
        if let (inner, Some(coercion)) = self.arena.uncast(value)
            && alternatives.first().is_some_and(|first| !matches!(first.pattern, Pattern::Default))
        {
            return self.push_constructor(value, inner, coercion);
        }
        let spine = self.arena.spine(value);
        let chosen =
            alternatives.iter().find(|alternative| match (&alternative.pattern, self.arena.node(spine.head)) {
                (Pattern::Constructor { name, .. }, TermNode::Constructor(found)) => name == found,
                (Pattern::Literal(literal), TermNode::Literal(found)) => literal == found,
                (pattern, _) => matches!(pattern, Pattern::Default),
            });
        let chosen = chosen.cloned();
        let before = self.arena.term(TermNode::Case { scrutinee: value, result, alternatives });
        let Some(mut chosen) = chosen else { return self.stuck(before) };
        if let Pattern::Constructor { existentials, coercions, fields, .. } = &chosen.pattern
            && existentials.len() + coercions.len() + fields.len() > 0
        {
            let mut substitution = Substitution::default();
            for (&var, ty) in existentials.iter().rev().zip(spine.types().into_iter().rev()) {
                substitution.set_type(var, ty);
            }
            for (&var, coercion) in coercions.iter().zip(spine.coercions()) {
                self.proof_of(coercion)?;
                substitution.set_coercion(var, coercion);
            }
            for (&var, atom) in fields.iter().zip(spine.terms()) {
                substitution.set_term(var, self.arena.node(atom).clone());
            }
            chosen.body = self.substitute(&mut substitution, chosen.body);
        }
        self.leave();
        self.rewrite(Reduction::Match, before, chosen.body)
    }

    /// Dictionary: one whose fields are not all there as atoms gets a cell, which its defaults refer to.
    ///
    /// ```text
    /// dictionary C ts where m = e  ⟶  d   with new cells x = e, y = $default.n @ts d,
    ///                                      and d = dictionary C ts where m = x; n = y
    /// ```
    pub(super) fn dictionary(&mut self, before: Term) -> Move {
        let TermNode::Dictionary { ty, fields: given } = self.arena.node(before) else { return self.stuck(before) };
        let Some((_, Definition::Class(declared), arguments)) = self.checked.definition_of(&self.store.types, *ty)
        else {
            return self.stuck(before);
        };
        if given.len() == declared.len() && given.iter().all(|&(_, field)| self.arena.is_atom(field)) {
            return self.found(before);
        }
        let (ty, given) = (*ty, given.clone());
        let name = self.store.names.symbol("dictionary");
        let cell = self.reserve(name, ty)?;
        let after = self.arena.term(TermNode::Var(cell));
        let mut fields = Vec::new();
        for field in declared {
            let term = match (given.iter().find(|(name, _)| *name == field.name), field.default) {
                (Some(&(_, term)), _) => term,
                (None, Some(default)) => self.arena.instance(TermNode::Global(default), &arguments, &[after]),
                (None, None) => return self.stuck(before),
            };
            let field_type = self.store.types.instantiate(field.ty, &arguments);
            fields.push((field.name, self.allocate(self.store.names.qualified(field.name).text, field_type, term)?));
        }
        let complete = self.arena.term(TermNode::Dictionary { ty, fields: fields.into() });
        self.fill(cell, complete);
        self.rewrite(Reduction::Dictionary, before, after)
    }

    /// Select: `m @ts d  ⟶  x`, where the field `m` of the dictionary `d` is `x`.
    pub(super) fn select(&mut self, before: Term, method: Name, spine: &Spine) -> Move {
        let value = self.value(spine.terms()[0])?;
        let (dictionary, coercion) = self.arena.uncast(value);
        let TermNode::Dictionary { fields, .. } = self.arena.node(dictionary) else { return self.stuck(before) };
        let Some(&(_, field)) = fields.iter().find(|(name, _)| *name == method) else { return self.stuck(before) };
        match coercion {
            Some(coercion) => self.push_select(before, method, field, coercion),
            None => {
                let after = self.arena.part(field);
                self.rewrite(Reduction::Select, before, after)
            }
        }
    }
}
