//! Types without kind arguments or roles, in which a dictionary is an argument like any other.

use pretty::DocAllocator;

use super::super::Style;
use super::super::abbreviation::Leaf;
use super::super::globals::ticked;
use super::super::layout::{Doc, Level, Writer};
use super::Sort;
use crate::syntax::{Name, Namespace, Parameter, Span, Type, TypeNode, deeper};

impl<'a> Writer<'a, '_, '_> {
    pub fn paper_type(&mut self, ty: Type, level: Level) -> Doc<'a> {
        match self.node(ty) {
            TypeNode::Bound(index) => self.leaf(Leaf::Bound(index)),
            TypeNode::Var(var) => {
                self.printer.survey.mentioned.insert(var);
                self.leaf(Leaf::Var(var))
            }
            TypeNode::Con(_) | TypeNode::App(..) => {
                let (head, arguments) = self.printer.types.spine(ty);
                match self.node(head) {
                    TypeNode::Con(name) => self.paper_constructed(name, &arguments, level),
                    _ => self.at_level(Level::Application, level, |writer| {
                        writer.ty(head, Level::Atom) + writer.operands(&arguments, Self::ty)
                    }),
                }
            }
            TypeNode::Fun(..) => self.at_level(Level::Arrow, level, |writer| writer.paper_function(ty)),
            TypeNode::Forall { .. } => self.scoped(|writer| match writer.paper_quantifier(ty, usize::MAX) {
                (None, body) => deeper(|| writer.ty(body, level)),
                (Some(quantifier), body) => writer
                    .at_level(Level::Arrow, level, |writer| quantifier + writer.line() + writer.ty(body, Level::Open)),
            }),
            TypeNode::Equality(_, left, right) => self.at_level(Level::Equality, level, |writer| {
                let left = writer.ty(left, Level::Infix) + " " + writer.styled(Style::Type, "~");
                left + writer.hanging(|writer| writer.ty(right, Level::Infix))
            }),
            TypeNode::Cast(inner, proof) if self.hides(Sort::Coercion) || self.is_reflexive_proof(proof) => {
                deeper(|| self.ty(inner, level))
            }
            TypeNode::Cast(inner, proof) => self.at_level(Level::Open, Level::Atom, |writer| {
                let inner = writer.ty(inner, Level::Application) + " " + writer.cast_sign();
                inner + writer.hanging(|writer| writer.cast_proof(proof, Level::Application))
            }),
            TypeNode::Step(_) => self.cast_proof(ty, level),
        }
    }

    fn paper_function(&mut self, mut ty: Type) -> Doc<'a> {
        let mut doc = self.arena.nil();
        while let TypeNode::Fun(argument, result) = self.node(ty) {
            let is_equality = self.printer.sort_of_type(argument) == Sort::Coercion;
            let (level, arrow) =
                if is_equality { (Level::Application, self.either("=>", "⇒")) } else { (Level::Infix, self.arrow()) };
            doc = doc + self.ty(argument, level) + " " + arrow + self.line();
            ty = result;
            if self.is_huge(ty) {
                break;
            }
        }
        doc + self.ty(ty, Level::Open)
    }

    /// `∀a b.` for at most so many quantifiers, unless all are of kinds, and what follows them. They stay bound.
    pub(super) fn paper_quantifier(&mut self, mut ty: Type, most: usize) -> (Option<Doc<'a>>, Type) {
        let mut binders = Vec::new();
        for _ in 0..most {
            let TypeNode::Forall { hint, kind, body } = self.node(ty) else { break };
            let parameter = Parameter { name: hint, kind };
            if self.printer.is_kind_variable(body) {
                self.bind_silently(&parameter);
            } else if self.has_only_written_variables(kind) {
                binders.push(self.parameter(&parameter));
            } else {
                binders.push(self.bare_parameter(&parameter));
            }
            ty = body;
        }
        ((!binders.is_empty()).then(|| self.forall(binders)), ty)
    }

    /// Then the kind says how one variable on view depends on another.
    fn has_only_written_variables(&self, kind: Type) -> bool {
        let (indices, mut are_written) = (&self.printer.locals.indices, self.printer.types.loose(kind) > 0);
        self.printer.types.each_loose(kind, |index| {
            let local = indices.iter().rev().nth(index as usize);
            are_written &= local.is_some_and(|local| !self.printer.survey.silent.contains(&local.id));
        });
        are_written
    }

    pub(super) fn bind_silently(&mut self, parameter: &Parameter) {
        let local = self.printer.locals.bind_index(self.printer.names.text(parameter.name));
        self.printer.survey.silent.insert(local.id);
    }

    pub(super) fn bare_parameter(&mut self, parameter: &Parameter) -> Doc<'a> {
        let local = self.printer.locals.bind_index(self.printer.names.text(parameter.name));
        self.binding_of(&local, Some(Style::Type), Span::default())
    }

    fn paper_constructed(&mut self, name: Name, arguments: &[Type], level: Level) -> Doc<'a> {
        if let (Name::CONS, &[kind, first, rest]) = (name, arguments)
            && let Some(elements) = self.promoted_list(kind, first, rest)
        {
            return self.type_list("'[", "]", &elements);
        }
        let is_string = name == Name::LIST && arguments.iter().any(|&ty| self.node(ty) == TypeNode::Con(Name::CHAR));
        if is_string && !self.printer.facts.declares_string {
            return self.styled(Style::Type, "String");
        }
        let arguments = self.printer.written_arguments(name, arguments);
        self.constructed(name, &arguments, (Style::Type, level), Self::ty)
    }

    /// A type constructor applied to types or to coercions, in the form that its types have.
    pub(super) fn constructed<T: Copy>(
        &mut self,
        name: Name,
        arguments: &[T],
        (style, level): (Style, Level),
        mut argument: impl FnMut(&mut Self, T, Level) -> Doc<'a>,
    ) -> Doc<'a> {
        let count = arguments.len();
        let is_tuple = name.tuple_arity() == Some(count) && count > 1
            || name.is_constraint_tuple() && count > 1 && name == Name::constraint_tuple(count);
        let spelling = self.printer.spelling(name);
        let tick = |text: String| if self.needs_tick(name) { ticked(&text) } else { text };
        let (prefix, infix) = (tick(spelling.prefix()), tick(spelling.text.to_string()));
        match *arguments {
            [] => self.styled(style, prefix),
            _ if is_tuple || name == Name::LIST => {
                let tuple = if self.needs_tick(name) { "'(" } else { "(" };
                let (open, close) = if is_tuple { (tuple, ")") } else { ("[", "]") };
                self.bracketed(open, close, |writer| {
                    arguments.iter().map(|&it| argument(writer, it, Level::Open)).collect()
                })
            }
            [left, right] if spelling.can_be_infix() => self.at_level(Level::Infix, level, |writer| {
                let left = argument(writer, left, Level::Application) + " " + writer.styled(style, infix);
                left + writer.hanging(|writer| argument(writer, right, Level::Application))
            }),
            _ => self.at_level(Level::Application, level, |writer| {
                writer.styled(style, prefix) + writer.operands(arguments, argument)
            }),
        }
    }

    /// Only where a promoted constructor could be taken for a type.
    fn needs_tick(&self, name: Name) -> bool {
        let (names, qualified) = (self.printer.names, self.printer.names.qualified(name));
        let twin = names.find(Namespace::Type, names.text(qualified.module), names.text(qualified.text));
        qualified.namespace == Namespace::Constructor
            && (name == Name::NIL || twin.is_some_and(|twin| self.printer.library.environment.contains(twin)))
    }

    pub(super) fn operands<T: Copy>(
        &mut self,
        arguments: &[T],
        mut argument: impl FnMut(&mut Self, T, Level) -> Doc<'a>,
    ) -> Doc<'a> {
        self.indented(2, |writer| {
            let arguments: Vec<_> = arguments.iter().map(|&it| argument(writer, it, Level::Atom)).collect();
            writer.filled(arguments)
        })
    }

    pub(super) fn cast_sign(&self) -> Doc<'a> {
        self.styled(Style::Coercion, self.either("|>", "▷"))
    }

    pub(super) fn type_argument(&mut self, ty: Type) -> Doc<'a> {
        self.styled(Style::Type, "@") + self.ty(ty, Level::Atom)
    }
}
