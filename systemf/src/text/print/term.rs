//! Terms that bind variables.
//!
//! `expected` is the type that the parser will know from a signature, so a `case` of that type need not state it.

use pretty::DocAllocator;

use super::layout::{Doc, Level, Writer};
use super::{Hide, Style};
use crate::syntax::{Alternative, Binder, Name, Pattern, Telescope, Term, TermNode, Type, Var, Variable};
use crate::text::head;

impl<'a, 'w> Writer<'a, 'w, '_> {
    pub fn term_node(&self, term: Term) -> &'w TermNode {
        &self.body.terms[term]
    }

    fn is_hidden(&self, variable: Variable) -> bool {
        let hide = self.printer.options.hide;
        match variable {
            Variable::Value(var) => hide.contains(Hide::DICTIONARIES) && self.is_dictionary(var),
            Variable::Type(_) => hide.contains(Hide::TYPES),
            Variable::Coercion(_) => hide.contains(Hide::COERCIONS),
        }
    }

    pub fn lambda(&self, term: Term) -> Option<(Variable, Term)> {
        match *self.term_node(term) {
            TermNode::Lambda(var, body) => Some((Variable::Value(var), body)),
            TermNode::TypeLambda(var, body) => Some((Variable::Type(var), body)),
            TermNode::CoercionLambda(var, body) => Some((Variable::Coercion(var), body)),
            _ => None,
        }
    }

    /// The term without the hidden forms around it.
    pub fn visible(&self, mut term: Term) -> Term {
        let hide = self.printer.options.hide;
        loop {
            term = match *self.term_node(term) {
                TermNode::ApplyType(inner, _) | TermNode::LetType(_, _, inner) if hide.contains(Hide::TYPES) => inner,
                TermNode::ApplyCoercion(inner, _) | TermNode::Cast(inner, _) if hide.contains(Hide::COERCIONS) => inner,
                TermNode::Apply(inner, argument) if hide.contains(Hide::DICTIONARIES) && self.is_evidence(argument) => {
                    inner
                }
                TermNode::Let(var, _, body) if self.is_hidden(Variable::Value(var)) && self.is_solved(term) => body,
                TermNode::Case { ref alternatives, .. } if hide.contains(Hide::COERCIONS) => match &alternatives[..] {
                    [
                        Alternative {
                            pattern: Pattern::Constructor { name: Name::MK_EQUAL | Name::MK_COERCIBLE, .. },
                            body,
                            ..
                        },
                    ] => *body,
                    _ => return term,
                },
                _ => match self.lambda(term) {
                    Some((variable, body)) if self.is_hidden(variable) => body,
                    _ => return term,
                },
            }
        }
    }

    /// Whether a `let` merely names a dictionary, and holds no methods of the user's.
    fn is_solved(&self, term: Term) -> bool {
        !matches!(*self.term_node(term), TermNode::Let(_, value, _) if matches!(self.term_node(value), TermNode::Dictionary { .. }))
    }

    pub fn is_open_ended(&self, term: Term) -> bool {
        use TermNode::*;
        self.lambda(term).is_some()
            || matches!(self.term_node(term), Let(..) | LetRec(..) | LetType(..) | Case { .. } | Dictionary { .. })
    }

    pub fn term(&mut self, whole: Term, expected: Option<Type>, level: Level) -> Doc<'a> {
        let term = self.visible(whole);
        let doc = if self.is_open_ended(term) {
            self.at_level(Level::Open, level, |writer| writer.scoped(|writer| writer.open_ended(term, expected)))
        } else {
            self.closed_term(term, level)
        };
        self.sourced(self.body.spans[whole], doc)
    }

    fn open_ended(&mut self, term: Term, expected: Option<Type>) -> Doc<'a> {
        match *self.term_node(term) {
            TermNode::Let(..) | TermNode::LetType(..) => self.sequential_let(term, expected),
            TermNode::LetRec(ref group, body) => {
                let head = self.keyword("let rec") + " " + self.aligned_block(|writer| writer.recursive_group(group));
                self.let_body(head, body, expected)
            }
            TermNode::Case { scrutinee, result, ref alternatives } => {
                self.case(scrutinee, result, alternatives, expected)
            }
            TermNode::Dictionary { ty, ref fields } => self.dictionary(ty, fields),
            _ => {
                let (head, body, expected) = self.lambda_head(term, expected);
                head + self.right_side(body, expected)
            }
        }
    }

    /// `\x y ->`, if the term is a lambda. The variables stay bound.
    pub fn lambda_head(&mut self, term: Term, expected: Option<Type>) -> (Doc<'a>, Term, Option<Type>) {
        let (binders, body, expected) = self.binders(term, expected);
        let binders = self.joined(binders, self.line().group()).nest(2);
        (self.keyword(self.either("\\", "λ")) + binders + " " + self.arrow(), body, expected)
    }

    pub fn is_lambda(&self, term: Term) -> bool {
        self.lambda(self.visible(term)).is_some()
    }

    fn binders(&mut self, mut term: Term, expected: Option<Type>) -> (Vec<Doc<'a>>, Term, Option<Type>) {
        if !self.is_lambda(term) {
            return (Vec::new(), term, expected);
        }
        let (mut binders, mut expected) = (Vec::new(), expected.map(Telescope::new));
        while let Some((variable, body)) = self.lambda(self.visible(term)) {
            binders.push(self.binder(variable));
            let var = if let Variable::Type(var) = variable { Some(var) } else { None };
            expected = expected.and_then(|function| function.under_lambda(self.printer.types.to_mut(), var));
            term = body;
        }
        (binders, term, expected.map(|result| result.ty(self.printer.types.to_mut())))
    }

    fn binder(&mut self, variable: Variable) -> Doc<'a> {
        match variable {
            Variable::Type(var) => self.styled(Style::Type, "@") + self.type_binder(var),
            _ if self.printer.options.hide.contains(Hide::TYPES) => self.bind(variable),
            _ => self.annotated(variable).parens(),
        }
    }

    /// `x :: Int`
    fn annotated(&mut self, variable: Variable) -> Doc<'a> {
        match self.binder_of(variable).filter(|_| !self.printer.options.hide.contains(Hide::TYPES)) {
            Some(Binder { ty, .. }) => self.bind(variable) + self.signature(ty),
            None => self.bind(variable),
        }
    }

    /// What follows an `=` or an arrow. A block's first line stays on the same line if it fits.
    fn right_side(&mut self, term: Term, expected: Option<Type>) -> Doc<'a> {
        match self.term_node(self.visible(term)) {
            TermNode::Case { .. } | TermNode::Dictionary { .. } => {
                let doc = self.term(term, expected, Level::Open);
                self.beside_or_below(doc)
            }
            _ => self.hanging(|writer| writer.term(term, expected, Level::Open)),
        }
    }

    /// What follows a name in its definition: ` @a (x :: a) = body`.
    pub fn definition(&mut self, term: Term, expected: Option<Type>) -> Doc<'a> {
        let doc = self.scoped(|writer| {
            let (binders, body, expected) = writer.binders(term, expected);
            writer.filled(binders).nest(4) + " =" + writer.right_side(body, expected)
        });
        if self.is_lambda(term) { self.sourced(self.body.spans[term], doc) } else { doc }
    }

    /// A function has its signature on a line of its own.
    fn local_definition(&mut self, var: Var, value: Term, items: &mut Vec<Doc<'a>>) {
        let (variable, ty) = (Variable::Value(var), self.binder_of(Variable::Value(var)).map(|binder| binder.ty));
        let mut head = self.annotated(variable);
        if self.is_lambda(value) && !self.printer.options.hide.contains(Hide::TYPES) {
            items.push(head);
            head = self.variable(variable);
        }
        items.push(head + self.definition(value, ty));
    }

    fn sequential_let(&mut self, mut term: Term, expected: Option<Type>) -> Doc<'a> {
        let block = self.aligned_block(|writer| {
            let mut items = Vec::new();
            loop {
                term = match *writer.term_node(writer.visible(term)) {
                    TermNode::Let(var, value, body) => {
                        writer.local_definition(var, value, &mut items);
                        body
                    }
                    TermNode::LetType(var, ty, body) => {
                        let value = writer.hanging(|writer| writer.ty(ty, Level::Open));
                        items.push(writer.binder(Variable::Type(var)) + " =" + value);
                        body
                    }
                    _ => return items,
                }
            }
        });
        self.let_body(self.keyword("let") + " " + block, term, expected)
    }

    fn recursive_group(&mut self, group: &[(Var, Term)]) -> Vec<Doc<'a>> {
        let mut items = Vec::new();
        if let [(var, value)] = *group {
            self.local_definition(var, value, &mut items);
            return items;
        }
        items.extend(group.iter().map(|&(var, _)| self.annotated(Variable::Value(var))));
        if self.printer.options.hide.contains(Hide::TYPES) {
            items.clear();
        }
        for &(var, value) in group {
            let ty = self.binder_of(Variable::Value(var)).map(|binder| binder.ty);
            items.push(self.variable(Variable::Value(var)) + self.definition(value, ty));
        }
        items
    }

    /// The body is not indented, so a long run of statements does not drift to the right.
    fn let_body(&mut self, head: Doc<'a>, body: Term, expected: Option<Type>) -> Doc<'a> {
        (head + self.line() + self.keyword("in")).group() + self.line() + self.term(body, expected, Level::Open)
    }

    fn case(&mut self, scrutinee: Term, result: Type, alternatives: &[Alternative], expected: Option<Type>) -> Doc<'a> {
        let hide = self.printer.options.hide;
        let is_known = hide.contains(Hide::TYPES)
            || expected.is_some_and(|ty| !hide.is_empty() || self.printer.types.same(ty, result));
        let head = self.indented(4, |writer| {
            let ty = if is_known { writer.arena.nil() } else { writer.signed_type("@", result) + " " };
            ty + writer.term(scrutinee, None, Level::Arrow)
        });
        let block = self.block(|writer| {
            let alternative = |Alternative { pattern, body, sources }: &Alternative| {
                writer.scoped(|writer| {
                    let pattern = writer.pattern(pattern);
                    let pattern =
                        sources.iter().rev().fold(pattern, |pattern, &source| writer.sourced(source, pattern));
                    pattern + " " + writer.arrow() + writer.right_side(*body, Some(result))
                })
            };
            alternatives.iter().map(alternative).collect()
        });
        self.keyword("case") + " " + head + " " + self.keyword("of") + block
    }

    fn pattern(&mut self, pattern: &Pattern) -> Doc<'a> {
        let (name, existentials, coercions, fields) = match pattern {
            Pattern::Default => return self.text("_"),
            Pattern::Literal(literal) => return self.literal(literal, Level::Open),
            Pattern::Constructor { name, existentials, coercions, fields } => (*name, existentials, coercions, fields),
        };
        let mut variables: Vec<_> = existentials.iter().map(|&var| Variable::Type(var)).collect();
        variables.extend(coercions.iter().map(|&var| Variable::Coercion(var)));
        variables.extend(fields.iter().map(|&var| Variable::Value(var)));
        let has_only_fields = variables.len() == fields.len();
        if has_only_fields && fields.len() > 1 && name == Name::tuple_constructor(fields.len()) {
            return self.bracketed("(", ")", |writer| variables.iter().map(|&field| writer.annotated(field)).collect());
        }
        variables.retain(|&variable| !self.is_hidden(variable));
        let spelling = self.printer.spelling(name);
        let mut binders: Vec<_> = variables.into_iter().map(|variable| self.binder(variable)).collect();
        if has_only_fields && binders.len() == 2 && spelling.can_be_infix() {
            let operator = self.styled(Style::Constructor, spelling.text.to_string());
            return binders.remove(0) + " " + operator + self.filled(binders).nest(4);
        }
        self.global(name) + self.filled(binders).nest(4)
    }

    fn dictionary(&mut self, ty: Type, fields: &[(Name, Term)]) -> Doc<'a> {
        let module_of = |writer: &Self, name| writer.printer.names.qualified(name).module;
        let class_module = head::constructor(&self.printer.types, ty).map(|class| module_of(self, class));
        let head = self.indented(4, |writer| writer.ty(ty, Level::Open));
        let block = self.block(|writer| {
            let field = |&(name, value): &(Name, Term)| {
                let (mut spelling, module) = (writer.printer.bare_spelling(name), module_of(writer, name));
                if class_module != Some(module) {
                    spelling.text = format!("{}.{}", writer.printer.names.text(module), spelling.text).into();
                }
                writer.styled(Style::Declared, spelling.prefix()) + writer.definition(value, None)
            };
            fields.iter().map(field).collect()
        });
        self.keyword("dictionary") + " " + head + " " + self.keyword("where") + block
    }
}
