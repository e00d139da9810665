//! Applications, with their forms for operators, lists and tuples, and the terms that they start from.

use std::rc::Rc;

use pretty::DocAllocator;

use super::layout::{Doc, Level, Writer};
use super::{Hide, Style};
use crate::syntax::{Coercion, CoercionNode, Literal, Name, Term, TermNode, Type, Variable, deeper};
use crate::text::spelling::{self, Grouping, Shape};

#[derive(Clone, Copy)]
enum Argument {
    Type(Type),
    Coercion(Coercion),
    Dictionary(Term),
    Value(Term),
}

/// `left operator{implicit} right`
struct Infix {
    whole: Term,
    operator: Term,
    text: Rc<str>,
    implicit: Vec<Argument>,
    left: Term,
    right: Term,
}

impl<'a> Writer<'a, '_, '_> {
    /// Whether the term is a dictionary, by what it applies.
    pub fn is_evidence(&self, mut term: Term) -> bool {
        use TermNode::*;
        let (facts, types) = (&self.printer.facts, &self.printer.types);
        loop {
            term = match *self.term_node(term) {
                Apply(inner, _) | ApplyType(inner, _) | ApplyCoercion(inner, _) | Cast(inner, _) => inner,
                Var(var) => return self.is_dictionary(var),
                Global(name) | Method(name) => {
                    return facts.value_type(name).is_some_and(|ty| facts.is_evidence(types, ty));
                }
                Constructor(name) => return matches!(name, Name::MK_EQUAL | Name::MK_COERCIBLE),
                ref node => return matches!(node, Dictionary { .. }),
            }
        }
    }

    /// The head, and the arguments that are not hidden.
    fn spine(&self, mut term: Term) -> (Term, Vec<Argument>) {
        let mut arguments = Vec::new();
        loop {
            let (function, argument) = match *self.term_node(self.visible(term)) {
                TermNode::ApplyType(function, ty) => (function, Argument::Type(ty)),
                TermNode::ApplyCoercion(function, coercion) => (function, Argument::Coercion(coercion)),
                TermNode::Apply(function, value) if self.is_evidence(value) => (function, Argument::Dictionary(value)),
                TermNode::Apply(function, value) => (function, Argument::Value(value)),
                _ => break,
            };
            arguments.push(argument);
            term = function;
        }
        arguments.reverse();
        (term, arguments)
    }

    /// A constructor, its type arguments and its fields.
    fn construction(&self, term: Term) -> Option<(Name, Vec<Type>, Vec<Term>)> {
        let (head, arguments) = self.spine(term);
        let TermNode::Constructor(name) = *self.term_node(self.visible(head)) else { return None };
        let (mut types, mut fields) = (Vec::new(), Vec::new());
        for argument in arguments {
            match argument {
                Argument::Type(ty) if fields.is_empty() => types.push(ty),
                Argument::Value(field) | Argument::Dictionary(field) => fields.push(field),
                _ => return None,
            }
        }
        Some((name, types, fields))
    }

    /// A list or tuple written out: its brackets, its parts, and the types that follow it.
    fn collection(&self, term: Term) -> Option<([&'static str; 2], Vec<Term>, Vec<Type>)> {
        let (name, types, fields) = self.construction(term)?;
        let has_types = |count| types.len() == if self.printer.options.hide.contains(Hide::TYPES) { 0 } else { count };
        if fields.len() > 1 && name == Name::tuple_constructor(fields.len()) && has_types(fields.len()) {
            return Some((["(", ")"], fields, types));
        }
        let (mut elements, mut rest) = (Vec::new(), term);
        while has_types(1) {
            let (name, _, fields) = self.construction(rest).filter(|(_, same, _)| *same == types)?;
            match (name, &fields[..]) {
                (Name::CONS, &[first, tail]) => {
                    elements.push(first);
                    rest = tail;
                }
                (Name::NIL, []) if !elements.is_empty() => return Some((["[", "]"], elements, types)),
                _ => break,
            }
        }
        None
    }

    /// The operator's first two values, and the arguments that are left over.
    fn infix(&mut self, whole: Term) -> Option<(Infix, Vec<Argument>)> {
        let (operator, mut implicit) = self.spine(whole);
        let position = implicit.iter().position(|argument| matches!(argument, Argument::Value(_)))?;
        let [Argument::Value(left), Argument::Value(right), ..] = implicit[position..] else { return None };
        let text = match *self.term_node(self.visible(operator)) {
            TermNode::Var(var) => self.local(Variable::Value(var)).text,
            TermNode::Global(name) | TermNode::Method(name) | TermNode::Constructor(name) => {
                Some(self.printer.spelling(name)).filter(|spelling| spelling.can_be_infix())?.text
            }
            _ => return None,
        };
        let bare = &text[spelling::qualifier_length(&text)..];
        (spelling::shape(bare) == Some(Shape::Operator)).then_some(())?;
        let extra = implicit.split_off(position).split_off(2);
        Some((Infix { whole, operator, text, implicit, left, right }, extra))
    }

    pub fn closed_term(&mut self, term: Term, level: Level) -> Doc<'a> {
        match *self.term_node(term) {
            TermNode::Var(var) => self.variable(Variable::Value(var)),
            TermNode::Global(name) | TermNode::Method(name) | TermNode::Constructor(name) => self.global(name),
            TermNode::Primitive(primitive) => self.text(format!("{}#", primitive.name())),
            TermNode::Literal(ref literal) => self.literal(literal, level),
            TermNode::TypeRep(name) => self.at_level(Level::Application, level, |writer| {
                writer.keyword("typerep#") + " " + writer.type_constructor(name, Style::Type)
            }),
            TermNode::TypeRepApply(function, argument) => self.at_level(Level::Application, level, |writer| {
                writer.keyword("typerepApply#") + writer.arguments(&[function, argument].map(Argument::Value))
            }),
            TermNode::Absurd(ty, coercion) => self.at_level(Level::Application, level, |writer| {
                writer.keyword("absurd#") + writer.arguments(&[Argument::Type(ty), Argument::Coercion(coercion)])
            }),
            TermNode::Cast(inner, coercion) => self.at_level(Level::Arrow, level, |writer| {
                let is_cast = matches!(writer.term_node(writer.visible(inner)), TermNode::Cast(..));
                let inner = writer.term(inner, None, if is_cast { Level::Arrow } else { Level::Application });
                let sign = writer.styled(Style::Coercion, writer.either("|>", "▷"));
                inner + writer.hanging(|writer| sign + " " + writer.coercion(coercion, Level::Application))
            }),
            _ => self.application(term, level),
        }
    }

    fn application(&mut self, term: Term, level: Level) -> Doc<'a> {
        if let Some(([open, close], parts, types)) = self.collection(term) {
            return self.at_level(if types.is_empty() { Level::Atom } else { Level::Application }, level, |writer| {
                let are_atoms = parts.iter().all(|&part| {
                    use TermNode::*;
                    matches!(writer.term_node(writer.visible(part)), Var(_) | Global(_) | Constructor(_) | Literal(_))
                });
                let parts = |writer: &mut Self| {
                    let parts: Vec<_> = parts.iter().map(|&part| writer.term(part, None, Level::Open)).collect();
                    if are_atoms { parts } else { vec![writer.joined(parts, writer.text(",") + writer.line())] }
                };
                writer.bracketed(open, close, parts) + writer.instantiation(&types)
            });
        }
        match self.infix(term) {
            Some((infix, extra)) if extra.is_empty() => {
                let ends_open = level == Level::Open || level > Level::Infix;
                self.at_level(Level::Infix, level, |writer| writer.chain(infix, ends_open))
            }
            Some((infix, extra)) => self.at_level(Level::Application, level, |writer| {
                writer.at_level(Level::Infix, Level::Atom, |writer| writer.chain(infix, true))
                    + writer.arguments(&extra)
            }),
            None => self.at_level(Level::Application, level, |writer| {
                let (head, arguments) = writer.spine(term);
                writer.term(head, None, Level::Atom) + writer.arguments(&arguments)
            }),
        }
    }

    fn argument(&mut self, argument: Argument) -> Doc<'a> {
        match argument {
            Argument::Type(ty) => self.signed_type("@", ty),
            Argument::Coercion(coercion) => {
                let doc = match self.body.coercions[coercion] {
                    // The name may start with a `$`, which would join the sign.
                    CoercionNode::Con(..) => self.coercion(coercion, Level::Open).parens(),
                    _ => self.coercion(coercion, Level::Atom),
                };
                self.styled(Style::Coercion, "@~") + doc
            }
            Argument::Dictionary(term) | Argument::Value(term) => self.term(term, None, Level::Atom),
        }
    }

    /// If they do not fit on a line, each value gets its own, and the rest fill up the lines.
    fn arguments(&mut self, arguments: &[Argument]) -> Doc<'a> {
        self.indented(2, |writer| {
            let arena = writer.arena;
            arena.concat(arguments.iter().map(|&argument| {
                let doc = writer.line() + writer.argument(argument);
                if matches!(argument, Argument::Value(_)) { doc } else { doc.group() }
            }))
        })
    }

    /// The operand, if it continues a chain of operators without parentheses.
    fn link(&mut self, outer: &Infix, operand: Term, grouping: Grouping) -> Option<Infix> {
        let bare = |text: &Rc<str>| text[spelling::qualifier_length(text)..].to_string();
        let (inner, extra) = self.infix(operand)?;
        let is_chain = extra.is_empty() && spelling::chains(&bare(&outer.text), &bare(&inner.text)) == Some(grouping);
        // A list that ends in `[]` would have been written out from its start.
        (is_chain && (&*outer.text == ":" || self.collection(operand).is_none())).then_some(inner)
    }

    fn operator(&mut self, infix: &Infix) -> Doc<'a> {
        let style = spelling::is_constructor(Shape::Operator, &infix.text).then_some(Style::Constructor);
        let name = self.sourced(self.body.spans[infix.operator], self.in_style(style, infix.text.to_string()));
        if infix.implicit.is_empty() {
            return name;
        }
        name + self.indented(4, |writer| {
            let arguments: Vec<_> = infix.implicit.iter().map(|&argument| writer.argument(argument)).collect();
            writer.joined(arguments, writer.line().group()).braces()
        })
    }

    /// Operands start in one column, so statements joined by `>>=` read as they did in the `do` block.
    fn chain(&mut self, infix: Infix, ends_open: bool) -> Doc<'a> {
        let start = match self.link(&infix, infix.left, Grouping::Left) {
            Some(inner) => self.linked(inner, false) + " " + self.operator(&infix),
            // After an operand of several lines, an operator at the end of the last would be overlooked.
            None => {
                let left = self.term(infix.left, None, Level::Application);
                (left + self.indented(2, |writer| writer.line() + writer.operator(&infix))).group()
            }
        };
        if let Some(inner) = self.link(&infix, infix.right, Grouping::Right) {
            return start + self.line() + self.linked(inner, ends_open);
        }
        if ends_open && self.is_lambda(infix.right) {
            return self.scoped(|writer| {
                let (head, body, _) = writer.lambda_head(infix.right, None);
                start + writer.hanging(|_| head) + writer.line() + writer.term(body, None, Level::Open)
            });
        }
        let is_open = ends_open && self.is_open_ended(self.visible(infix.right));
        start + self.line() + self.term(infix.right, None, if is_open { Level::Open } else { Level::Application })
    }

    /// Not a group: a chain breaks at all of its operators or at none.
    fn linked(&mut self, infix: Infix, ends_open: bool) -> Doc<'a> {
        let span = self.body.spans[infix.whole];
        let doc = deeper(|| self.chain(infix, ends_open));
        self.sourced(span, doc)
    }

    pub fn literal(&self, literal: &Literal, level: Level) -> Doc<'a> {
        let is_bare = self.printer.options.hide.contains(Hide::TYPES) || self.printer.is_paper();
        let ascii = self.printer.options.ascii;
        let (digits, ty) = match *literal {
            Literal::Int(value) => (value.to_string(), None),
            Literal::Integer(ref value) => (value.to_string(), Some("Integer")),
            Literal::Double(bits) => {
                let value = f64::from_bits(bits);
                (format!("{value:?}").replace("inf", "Infinity"), (!value.is_finite()).then_some("Double"))
            }
            Literal::Float(bits) => (format!("{:?}", f32::from_bits(bits)).replace("inf", "Infinity"), Some("Float")),
            Literal::Char(point) => (spelling::quote([point], '\'', ascii), None),
            Literal::String(ref points) => (spelling::quote(points.iter().copied(), '"', ascii), None),
        };
        let needs_parentheses = digits.starts_with('-') && level >= Level::Application;
        let doc = self.styled(Style::Literal, digits);
        match ty.filter(|_| !is_bare) {
            Some(ty) => (doc + " :: " + self.styled(Style::Type, ty)).parens(),
            None if needs_parentheses => doc.parens(),
            None => doc,
        }
    }
}
