//! One round over a term, in place.

use rustc_hash::FxHashMap;

use super::coercion::Coercions;
use super::uses::Uses;
use crate::check::{Checked, Proofs};
use crate::syntax::{
    Alternative, Binder, Binding, Body, Coercion, Definition, Literal, Name, Pattern, Span, Store, Term, TermNode,
    Type, Var, Variable, deeper,
};
use crate::text::head;
use crate::walk::{body_types_mut, subterms_mut};

/// Gives whether anything changed.
pub fn round(binding: &mut Binding, checked: &Checked, store: &mut Store) -> bool {
    let (body, types) = (&mut binding.body, &mut store.types);
    let proofs = if body.coercions.is_empty() { Proofs::new() } else { checked.proofs(&store.names, types, body) };
    let has_kind_coercions = checked.has_kind_coercions(binding.name);
    let mut opens_boxes = true;
    if has_kind_coercions {
        body_types_mut(body, |ty| opens_boxes &= !types.has_coercion_variable(*ty));
    }
    let coercions = Coercions::new(std::mem::take(&mut body.coercions), proofs, types, has_kind_coercions);
    let (uses, inlined) = (Uses::of(body), FxHashMap::default());
    let mut round = Round { uses, body, checked, coercions, inlined, opens_boxes, changed: false };
    round.body.root = round.term(round.body.root);
    round.body.coercions = round.coercions.nodes;
    round.changed
}

struct Round<'a> {
    body: &'a mut Body,
    checked: &'a Checked,
    uses: Uses,
    coercions: Coercions<'a>,
    /// Each simplified definition, and whether it has only one use. If not, it is small enough to copy.
    inlined: FxHashMap<Var, (Term, bool)>,
    /// Not if a type mentions a coercion variable, since types are left as they are.
    opens_boxes: bool,
    changed: bool,
}

impl Round<'_> {
    fn node(&self, term: Term) -> &TermNode {
        &self.body.terms[term]
    }

    fn term(&mut self, term: Term) -> Term {
        deeper(|| match *self.node(term) {
            TermNode::Var(var) => match self.inlined.get(&var) {
                Some(&(value, true)) => value,
                Some(&(value, false)) => self.copy(value, self.body.spans[term]),
                None => term,
            },
            TermNode::Let(var, value, rest) => self.let_value(term, var, value, rest),
            TermNode::Cast(inner, coercion) => self.cast(term, inner, coercion),
            TermNode::ApplyCoercion(function, coercion) => {
                self.body.terms[term] =
                    TermNode::ApplyCoercion(self.term(function), self.coercions.simplified(coercion));
                term
            }
            TermNode::Absurd(ty, coercion) => {
                self.body.terms[term] = TermNode::Absurd(ty, self.coercions.simplified(coercion));
                term
            }
            TermNode::Case { scrutinee, .. } => self.case(term, scrutinee),
            _ => {
                self.children(term, 0);
                self.redex(term)
            }
        })
    }

    /// Simplifies the children but for the first `done`.
    fn children(&mut self, term: Term, done: usize) {
        let mut node = std::mem::replace(&mut self.body.terms[term], TermNode::Global(Name::TYPE));
        let mut position = 0;
        subterms_mut(&mut node, |child| {
            position += 1;
            if position > done {
                *child = self.term(*child);
            }
        });
        self.body.terms[term] = node;
    }

    /// An invented lambda that is applied at once is a `let`, for the next round to look at.
    fn redex(&mut self, term: Term) -> Term {
        match *self.node(term) {
            TermNode::Apply(function, argument) => {
                if let TermNode::Lambda(var, rest) = *self.node(function)
                    && self.body.vars[var].span.is_empty()
                {
                    self.body.terms[term] = TermNode::Let(var, argument, rest);
                    self.changed = true;
                }
                self.selected(function, argument).unwrap_or(term)
            }
            TermNode::LetRec(ref group, rest) if group.is_empty() => rest,
            _ => term,
        }
    }

    /// The field, if the function is a method and the argument spells out a dictionary with only that.
    fn selected(&self, mut function: Term, argument: Term) -> Option<Term> {
        let TermNode::Dictionary { ref fields, .. } = *self.node(argument) else { return None };
        while let TermNode::ApplyType(inner, _) = *self.node(function) {
            function = inner;
        }
        match (self.node(function), &fields[..]) {
            (&TermNode::Method(method), &[(name, field)]) if method == name => Some(field),
            _ => None,
        }
    }

    fn copy(&mut self, term: Term, span: Span) -> Term {
        let mut node = self.node(term).clone();
        subterms_mut(&mut node, |child| *child = self.copy(*child, span));
        self.body.add_term(node, span)
    }

    /// The coercion in `MkEqual @k @a @b @~co`.
    fn boxed(&self, term: Term) -> Option<Coercion> {
        let TermNode::ApplyCoercion(mut head, coercion) = *self.node(term) else { return None };
        while let TermNode::ApplyType(function, _) = *self.node(head) {
            head = function;
        }
        matches!(self.node(head), TermNode::Constructor(Name::MK_EQUAL | Name::MK_HETERO_EQUAL | Name::MK_COERCIBLE))
            .then_some(coercion)
    }

    fn is_dictionary(&self, ty: Type) -> bool {
        let class = head::constructor(self.coercions.types, ty).and_then(|name| self.checked.declaration(name));
        class.is_some_and(|class| matches!(class.definition, Definition::Class(_)))
    }

    fn let_value(&mut self, term: Term, var: Var, value: Term, rest: Term) -> Term {
        let (binder, uses) = (self.body.vars[var], self.uses.of_lets[&term]);
        let is_invented = binder.span.is_empty();
        if is_invented && uses.count == 0 {
            self.changed = true;
            return self.term(rest);
        }
        let value = self.term(value);
        let can_move =
            !uses.is_under_lambda || self.is_dictionary(binder.ty) || matches!(self.node(value), TermNode::Lambda(..));
        let inlining = match *self.node(value) {
            TermNode::Var(other) if !is_invented => self.takes_name(other, var).then_some(false),
            _ if !is_invented => None,
            TermNode::Literal(Literal::String(_)) if uses.count > 1 => None,
            TermNode::Var(_) | TermNode::Global(_) | TermNode::Constructor(_) | TermNode::Literal(_) => Some(false),
            _ if self.boxed(value).is_some() => Some(false),
            _ => (uses.count == 1 && can_move && !uses.may_shadow).then_some(true),
        };
        let Some(is_only_use) = inlining else {
            self.body.terms[term] = TermNode::Let(var, value, self.term(rest));
            return term;
        };
        self.changed = true;
        self.inlined.insert(var, (value, is_only_use));
        let rest = self.term(rest);
        self.inlined.remove(&var);
        rest
    }

    /// For `let alias = var`: an invented variable takes the name that a pattern gives it.
    fn takes_name(&mut self, var: Var, alias: Var) -> bool {
        let (alias, binder) = (self.body.vars[alias], &mut self.body.vars[var]);
        if !self.coercions.types.same(alias.ty, binder.ty) {
            return false;
        }
        if binder.span.is_empty() {
            *binder = Binder { ty: binder.ty, ..alias };
        }
        binder.name == alias.name
    }

    fn cast(&mut self, term: Term, inner: Term, coercion: Coercion) -> Term {
        let (mut inner, mut coercion) = (self.term(inner), self.coercions.simplified(coercion));
        if let TermNode::Cast(innermost, first) = *self.node(inner) {
            (inner, coercion) = (innermost, self.coercions.trans(first, coercion));
        }
        if self.coercions.is_reflexive(coercion) {
            self.changed = true;
            return inner;
        }
        self.body.terms[term] = TermNode::Cast(inner, coercion);
        term
    }

    /// Opening a box of an equality that was only just packed gives its coercion.
    fn case(&mut self, term: Term, scrutinee: Term) -> Term {
        let simplified = self.term(scrutinee);
        if self.opens_boxes
            && let Some(coercion) = self.boxed(simplified)
            && let TermNode::Case { alternatives, .. } = self.node(term)
            && let [Alternative { pattern: Pattern::Constructor { ref coercions, .. }, body, .. }] = alternatives[..]
            && self.uses.bindings[&Variable::Coercion(coercions[0])] == 1
        {
            let var = coercions[0];
            self.coercions.substitute(var, coercion);
            self.changed = true;
            return self.term(body);
        }
        if let TermNode::Case { scrutinee, .. } = &mut self.body.terms[term] {
            *scrutinee = simplified;
        }
        self.children(term, 1);
        term
    }
}
