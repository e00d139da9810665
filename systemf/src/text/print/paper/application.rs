//! Calls, operators, lists, tuples and casts.

use pretty::DocAllocator;

use super::super::Style;
use super::super::layout::{Doc, Level, Writer};
use super::Sort;
use super::arguments::{Argument, Call, Operand};
use crate::syntax::{Name, Term, TermNode, Type, Variable, deeper};
use crate::text::spelling::{self, Grouping, Shape};

/// `left operator{implicit} right`
struct Infix {
    whole: Term,
    operator: Term,
    implicit: Vec<Argument>,
    left: Term,
    right: Term,
    /// Known only for the library's operators.
    fixity: Option<Fixity>,
}

type Fixity = (u8, Option<Grouping>);

const STATEMENTS: Fixity = (1, Some(Grouping::Right));

/// As in the Prelude, but that `>>` and `>>=` group to the right, as the statements of a `do` block do.
fn fixity(operator: &str) -> Option<Fixity> {
    let (left, right) = (Some(Grouping::Left), Some(Grouping::Right));
    Some(match operator {
        "." => (9, right),
        "!!" => (9, left),
        "^" | "^^" | "**" => (8, right),
        "*" | "/" => (7, left),
        "+" | "-" => (6, left),
        "<>" => (6, right),
        ":" | "++" => (5, right),
        "==" | "/=" | "<" | "<=" | ">" | ">=" => (4, None),
        "<$>" | "<$" | "<*>" | "<*" | "*>" => (4, left),
        "&&" => (3, right),
        "<|>" => (3, left),
        "||" => (2, right),
        ">>" | ">>=" => STATEMENTS,
        "$" | "$!" => (0, right),
        _ => return None,
    })
}

impl<'a> Writer<'a, '_, '_> {
    pub(super) fn paper_closed(&mut self, term: Term, expected: Option<Type>, level: Level) -> Doc<'a> {
        match *self.term_node(term) {
            TermNode::Var(var) => self.variable(Variable::Value(var)),
            TermNode::Global(name) | TermNode::Method(name) | TermNode::Constructor(name) => self.global(name),
            TermNode::Primitive(primitive) => self.text(format!("{}#", primitive.name())),
            TermNode::Literal(ref literal) => self.literal(literal, level),
            TermNode::TypeRep(name) => self.at_level(Level::Application, level, |writer| {
                writer.keyword("typerep#") + " " + writer.type_constructor(name, Style::Type)
            }),
            TermNode::TypeRepApply(function, argument) => self.at_level(Level::Application, level, |writer| {
                let part = |writer: &mut Self, term, level| writer.paper_term(term, None, level);
                writer.keyword("typerepApply#") + writer.operands(&[function, argument], part)
            }),
            TermNode::Absurd(..) if self.hides(Sort::Coercion) => self.keyword("absurd"),
            TermNode::Absurd(_, coercion) => self.at_level(Level::Application, level, |writer| {
                writer.keyword("absurd") + writer.hanging(|writer| writer.coercion(coercion, Level::Atom))
            }),
            TermNode::Cast(inner, coercion) => self.at_level(Level::Arrow, level, |writer| {
                let shown = writer.shown(inner);
                let is_cast = matches!(writer.term_node(shown), TermNode::Cast(..));
                // The coercion gives the type inside it, but not its shape.
                let inside = expected.map(|_| Type::TYPE);
                let inner = writer.paper_term(inner, inside, if is_cast { Level::Arrow } else { Level::Application });
                inner
                    + writer.hanging(|writer| writer.cast_sign() + " " + writer.coercion(coercion, Level::Application))
            }),
            _ => match self.boxed(term) {
                Some(coercion) if self.hides(Sort::Coercion) || self.is_reflexive(coercion) => {
                    self.word(if self.hides(Sort::Coercion) { "_" } else { "refl" })
                }
                Some(coercion) => self.coercion(coercion, level),
                None => self.paper_call(term, level),
            },
        }
    }

    fn paper_call(&mut self, term: Term, level: Level) -> Doc<'a> {
        let call = self.call(term);
        if let Some((open, close, parts)) = self.written_out(&call) {
            return self.bracketed(open, close, |writer| {
                let are_short = parts.iter().all(|&part| {
                    use TermNode::*;
                    matches!(writer.term_node(part), Var(_) | Global(_) | Constructor(_) | Literal(_))
                });
                let parts: Vec<_> = parts.iter().map(|&part| writer.paper_term(part, None, Level::Open)).collect();
                if are_short { parts } else { vec![writer.joined(parts, writer.text(",") + writer.line())] }
            });
        }
        match self.operation(term, &call) {
            Some((infix, [])) => {
                let ends_open = level == Level::Open || level > Level::Infix;
                self.at_level(Level::Infix, level, |writer| writer.operators(infix, ends_open))
            }
            Some((infix, extra)) => self.at_level(Level::Application, level, |writer| {
                writer.at_level(Level::Infix, Level::Atom, |writer| writer.operators(infix, true))
                    + writer.paper_arguments(extra)
            }),
            None if call.arguments.is_empty() => deeper(|| self.paper_term(call.head, None, level)),
            None => self.at_level(Level::Application, level, |writer| {
                writer.paper_term(call.head, None, Level::Atom) + writer.paper_arguments(&call.arguments)
            }),
        }
    }

    /// The fields, if the call is of a constructor and shows nothing else.
    fn fields(&self, call: &Call) -> Option<(Name, Vec<Term>)> {
        let TermNode::Constructor(name) = *self.term_node(call.head) else { return None };
        let field = |argument: &Argument| if let Operand::Term(term) = argument.operand { Some(term) } else { None };
        Some((name, call.arguments.iter().map(field).collect::<Option<_>>()?))
    }

    /// A list or tuple: its brackets and its parts.
    fn written_out(&mut self, call: &Call) -> Option<(&'static str, &'static str, Vec<Term>)> {
        let (mut name, mut fields) = self.fields(call)?;
        let tuples = [Name::tuple_constructor, Name::constraint_tuple_constructor];
        if fields.len() > 1 && tuples.iter().any(|tuple| tuple(fields.len()) == name) {
            return Some(("(", ")", fields));
        }
        let mut elements = Vec::new();
        while let (Name::CONS, &[first, rest]) = (name, &fields[..]) {
            elements.push(first);
            let rest = self.call(rest);
            (name, fields) = self.fields(&rest)?;
        }
        (name == Name::NIL && !elements.is_empty()).then_some(("[", "]", elements))
    }

    /// An operator with its first two values, and the arguments that are left over.
    fn operation<'c>(&self, whole: Term, call: &'c Call) -> Option<(Infix, &'c [Argument])> {
        let (implicit, rest) = call.arguments.split_at(call.left_operand?);
        let (Operand::Term(left), Operand::Term(right)) = (rest.first()?.operand, rest.get(1)?.operand) else {
            return None;
        };
        let name = self.head_name(call.head).filter(|&name| !self.printer.is_users(name));
        let fixity = name.and_then(|name| fixity(self.printer.text_of(name)));
        Some((Infix { whole, operator: call.head, implicit: implicit.to_vec(), left, right, fixity }, &rest[2..]))
    }

    fn paper_argument(&mut self, argument: Argument) -> Doc<'a> {
        match argument.operand {
            Operand::Type(ty) => self.type_argument(ty),
            Operand::Coercion(coercion) => self.coercion(coercion, Level::Atom),
            Operand::Term(term) => self.paper_term(term, argument.expected, Level::Atom),
        }
    }

    /// If they do not fit on a line, each value gets its own, and the rest fill up the lines.
    fn paper_arguments(&mut self, arguments: &[Argument]) -> Doc<'a> {
        self.indented(2, |writer| {
            let (arena, mut are_short) = (writer.arena, true);
            arena.concat(arguments.iter().map(|&argument| {
                if let (Sort::Value, Operand::Term(term)) = (argument.sort, argument.operand) {
                    are_short &= matches!(writer.term_node(term), TermNode::Var(_) | TermNode::Literal(_));
                }
                let doc = writer.line() + writer.paper_argument(argument);
                if argument.sort != Sort::Value || are_short { doc.group() } else { doc }
            }))
        })
    }

    fn paper_operator(&mut self, infix: &Infix) -> Doc<'a> {
        let text = self.operator_text(infix.operator).unwrap_or_default();
        let style = spelling::is_constructor(Shape::Operator, &text).then_some(Style::Constructor);
        let name = self.sourced(self.body.spans[infix.operator], self.in_style(style, text));
        if infix.implicit.is_empty() {
            return name;
        }
        name + self.indented(4, |writer| match infix.implicit[..] {
            [Argument { operand: Operand::Term(term), .. }] => writer.paper_term(term, None, Level::Open).braces(),
            _ => {
                let arguments: Vec<_> = infix.implicit.iter().map(|&it| writer.paper_argument(it)).collect();
                writer.joined(arguments, writer.line().group()).braces()
            }
        })
    }

    /// An operand that is itself an operation and needs no parentheses, and whether it is of the same precedence.
    fn bare_operand(&mut self, outer: &Infix, side: Grouping) -> Option<(Infix, bool)> {
        let operand = if side == Grouping::Left { outer.left } else { outer.right };
        let call = self.call(operand);
        let (inner, []) = self.operation(operand, &call)? else { return None };
        let ((precedence, grouping), own) = (outer.fixity?, inner.fixity?);
        let is_link = own == (precedence, grouping) && grouping == Some(side);
        // A list that ends in `[]` would have been written out from its start.
        let is_tail = is_link && self.head_name(outer.operator) == Some(Name::CONS);
        ((is_link || own.0 > precedence) && (is_tail || self.written_out(&call).is_none())).then_some((inner, is_link))
    }

    /// Not a group: a chain breaks at all of its operators or at none.
    fn link_or_operand(&mut self, (inner, is_link): (Infix, bool), ends_open: bool) -> Doc<'a> {
        let span = self.body.spans[inner.whole];
        let doc = if is_link {
            deeper(|| self.operators(inner, ends_open))
        } else {
            self.indented(2, |writer| writer.operators(inner, ends_open)).group()
        };
        self.sourced(span, doc)
    }

    /// Operands start in one column, so statements joined by `>>=` read as they did in the `do` block.
    fn operators(&mut self, infix: Infix, ends_open: bool) -> Doc<'a> {
        let left = match self.bare_operand(&infix, Grouping::Left) {
            Some(inner) => self.link_or_operand(inner, false),
            None => self.paper_term(infix.left, None, Level::Application),
        };
        let start = match infix.implicit.is_empty() {
            true => left + " " + self.paper_operator(&infix),
            // Better a break before the operator than inside its braces.
            false => left + self.hanging(|writer| writer.paper_operator(&infix)),
        };
        let is_statement = infix.fixity == Some(STATEMENTS);
        let takes_block = ends_open && infix.fixity.is_some_and(|(precedence, _)| precedence <= STATEMENTS.0);
        // What is on the left of `>>=` or `$` gives the type of a lambda on the right.
        let expected = infix.fixity.filter(|&(precedence, _)| precedence <= STATEMENTS.0).map(|_| Type::TYPE);
        let right = self.shown(infix.right);
        if takes_block && self.lambda(right).is_some() {
            let doc = self.scoped(|writer| {
                let (head, body) = writer.abstraction_parts(right, expected, |writer, body, expected| {
                    let doc = |writer: &mut Self| {
                        writer.statement_break(is_statement) + writer.paper_term(body, expected, Level::Open)
                    };
                    if is_statement { doc(writer) } else { writer.indented(2, doc) }
                });
                head.map_or(writer.arena.nil(), |head| writer.text(" ") + head) + body
            });
            return start + self.sourced(self.body.spans[infix.right], doc);
        }
        let right = match self.bare_operand(&infix, Grouping::Right) {
            Some(inner) => self.link_or_operand(inner, ends_open),
            None => {
                let is_open = takes_block && self.runs_on(right);
                self.paper_term(infix.right, expected, if is_open { Level::Open } else { Level::Application })
            }
        };
        let is_sequence = self.head_name(infix.operator).is_some_and(|name| self.printer.text_of(name) == ">>");
        start + self.statement_break(is_statement && is_sequence) + right
    }

    /// Each statement has a line of its own, as in the source.
    fn statement_break(&self, is_statement: bool) -> Doc<'a> {
        if is_statement && self.printer.is_file { self.firm_line() } else { self.line() }
    }
}
