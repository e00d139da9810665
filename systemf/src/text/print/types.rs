//! Types.

use pretty::DocAllocator;

use super::abbreviation::Leaf;
use super::globals::{Spelling, ticked};
use super::layout::{self, Doc, Level, Writer};
use super::locals::Sort;
use super::{Hide, Printer, Style};
use crate::syntax::{Body, Name, Namespace, Parameter, Role, Span, Type, TypeNode, TypeVar, Variable, deeper};
use crate::text::head;
use crate::text::spelling::{ROLES, Shape};

/// Sharing can make a type exponentially smaller than its text, so one with more nodes is given a name.
const HUGE: u32 = 1000;
const HUGE_PARTS_SHOWN: u32 = 8;

pub(super) fn equality_sign(role: Role) -> String {
    format!("~{}", ROLES[role as usize].1)
}

impl<'a> Writer<'a, '_, '_> {
    pub fn node(&self, ty: Type) -> TypeNode {
        self.printer.types.node(ty)
    }

    /// An abbreviation is declared at the top, where no coercion variable is in scope.
    pub fn is_huge(&self, ty: Type) -> bool {
        let types = &self.printer.types;
        types.size(ty) > HUGE && !(types.has_coercion_variable(ty) && self.printer.abbreviations.is_some())
    }

    pub fn ty(&mut self, ty: Type, level: Level) -> Doc<'a> {
        if self.is_huge(ty) && self.printer.abbreviations.is_some() {
            return self.abbreviated(ty, level);
        }
        self.huge_parts += u32::from(self.is_huge(ty));
        if self.is_huge(ty) && self.huge_parts > HUGE_PARTS_SHOWN {
            self.text("...")
        } else {
            self.spelled_out(ty, level)
        }
    }

    pub fn spelled_out(&mut self, ty: Type, level: Level) -> Doc<'a> {
        if self.printer.is_paper() {
            return self.paper_type(ty, level);
        }
        match self.node(ty) {
            TypeNode::Bound(index) => self.leaf(Leaf::Bound(index)),
            TypeNode::Var(var) => self.leaf(Leaf::Var(var)),
            TypeNode::Con(name) => self.type_constructor(name, Style::Type),
            TypeNode::App(..) => {
                let (head, arguments) = self.printer.types.spine(ty);
                match self.node(head) {
                    TypeNode::Con(name) => self.applied_constructor(name, &arguments, level),
                    _ => self.at_level(Level::Application, level, |writer| {
                        writer.ty(head, Level::Atom) + writer.type_arguments(&arguments, None)
                    }),
                }
            }
            TypeNode::Fun(..) => self.at_level(Level::Arrow, level, |writer| writer.function_type(ty)),
            TypeNode::Forall { .. } => self.at_level(Level::Arrow, level, |writer| writer.forall_type(ty)),
            TypeNode::Equality(role, left, right) => self.at_level(Level::Equality, level, |writer| {
                let left = writer.ty(left, Level::Infix) + " " + writer.styled(Style::Type, equality_sign(role));
                left + writer.hanging(|writer| writer.ty(right, Level::Infix))
            }),
            TypeNode::Cast(inner, _) if self.printer.options.hide.contains(Hide::COERCIONS) => {
                deeper(|| self.ty(inner, level))
            }
            TypeNode::Cast(inner, proof) => self.at_level(Level::Open, Level::Atom, |writer| {
                let inner =
                    writer.ty(inner, Level::Infix) + " " + writer.styled(Style::Coercion, writer.either("|>", "▷"));
                inner + writer.hanging(|writer| writer.cast_proof(proof, Level::Application))
            }),
            TypeNode::Step(_) => self.cast_proof(ty, level),
        }
    }

    pub fn leaf(&mut self, leaf: Leaf) -> Doc<'a> {
        match leaf {
            Leaf::Var(var) => self.variable(Variable::Type(var)),
            Leaf::Bound(index) => match self.printer.locals.indices.iter().rev().nth(index as usize) {
                Some(local) => self.use_of(local, Some(Style::Type)),
                None => self.text(format!("unbound{index}")),
            },
        }
    }

    pub fn type_constructor(&mut self, name: Name, style: Style) -> Doc<'a> {
        let text = self.printer.spelling(name).prefix();
        self.styled(style, if self.is_promoted(name) { ticked(&text) } else { text })
    }

    fn is_promoted(&self, name: Name) -> bool {
        self.printer.names.qualified(name).namespace == Namespace::Constructor
    }

    fn function_type(&mut self, mut ty: Type) -> Doc<'a> {
        let mut doc = self.arena.nil();
        while let TypeNode::Fun(argument, result) = self.node(ty) {
            let is_evidence = matches!(self.node(argument), TypeNode::Equality(..))
                || self.printer.facts.is_constraint(&self.printer.types, argument);
            let arrow = if is_evidence { self.either("=>", "⇒") } else { self.arrow() };
            doc = doc + self.ty(argument, Level::Infix) + " " + arrow + self.line();
            ty = result;
            if self.is_huge(ty) {
                break;
            }
        }
        doc + self.ty(ty, Level::Open)
    }

    fn forall_type(&mut self, mut ty: Type) -> Doc<'a> {
        let mut parameters = Vec::new();
        while let TypeNode::Forall { hint, kind, body } = self.node(ty) {
            parameters.push(Parameter { name: hint, kind });
            ty = body;
        }
        self.scoped(|writer| writer.quantifier(&parameters) + writer.line() + writer.ty(ty, Level::Open))
    }

    /// `forall a b.`, whose parameters stay bound.
    pub fn quantifier(&mut self, parameters: &[Parameter]) -> Doc<'a> {
        let binders = parameters.iter().map(|parameter| self.parameter(parameter)).collect();
        self.forall(binders)
    }

    pub fn forall(&self, binders: Vec<Doc<'a>>) -> Doc<'a> {
        let word = self.keyword(self.either("forall", "∀")) + self.either(" ", "");
        word + self.joined(binders, self.line().group()).nest(2) + "."
    }

    pub fn parameter(&mut self, parameter: &Parameter) -> Doc<'a> {
        self.kinded(parameter.kind, |writer| {
            let local = writer.printer.locals.bind_index(writer.printer.names.text(parameter.name));
            writer.binding_of(&local, Some(Style::Type), Span::default())
        })
    }

    pub fn type_binder(&mut self, var: TypeVar) -> Doc<'a> {
        let kind = self.binder_of(Variable::Type(var)).map_or(Type::TYPE, |binder| binder.ty);
        self.kinded(kind, |writer| writer.bind(Variable::Type(var)))
    }

    fn kinded(&mut self, kind: Type, bind: impl FnOnce(&mut Self) -> Doc<'a>) -> Doc<'a> {
        if kind == Type::TYPE {
            return bind(self);
        }
        let kind = self.signature(kind);
        (bind(self) + kind).parens()
    }

    /// ` :: type`
    pub fn signature(&mut self, ty: Type) -> Doc<'a> {
        self.text(" ::") + self.hanging(|writer| writer.ty(ty, Level::Open))
    }

    /// `@a` or `!a`. A `$` straight after the sign would make an operator of both.
    pub fn signed_type(&mut self, sign: &'static str, ty: Type) -> Doc<'a> {
        let has_dollar = match self.node(ty) {
            TypeNode::Con(name) => self.printer.spelling(name).shape == Shape::Invented,
            _ => self.is_huge(ty),
        };
        let atom = if has_dollar { self.ty(ty, Level::Open).parens() } else { self.ty(ty, Level::Atom) };
        self.styled(Style::Type, sign) + atom
    }

    /// Which arguments are kinds, by the kind of what is applied to them.
    fn kind_positions(&self, mut kind: Option<Type>, count: usize) -> Vec<bool> {
        let next = |_| {
            let node = kind.map(|kind| self.node(kind));
            kind = node.and_then(TypeNode::children).map(|(_, rest)| rest);
            matches!(node, Some(TypeNode::Forall { .. }))
        };
        (0..count).map(next).collect()
    }

    fn type_arguments(&mut self, arguments: &[Type], head_kind: Option<Type>) -> Doc<'a> {
        let positions = self.kind_positions(head_kind, arguments.len());
        self.indented(2, |writer| {
            let argument =
                |(&ty, is_kind)| if is_kind { writer.signed_type("@", ty) } else { writer.ty(ty, Level::Atom) };
            let arguments: Vec<_> = arguments.iter().zip(positions).map(argument).collect();
            writer.filled(arguments)
        })
    }

    pub fn applied_constructor(&mut self, name: Name, arguments: &[Type], level: Level) -> Doc<'a> {
        if let (Name::CONS, &[kind, first, rest]) = (name, arguments)
            && let Some(elements) = self.promoted_list(kind, first, rest)
        {
            // A space keeps `'['` from being a character.
            let is_variable = matches!(self.node(first), TypeNode::Var(_) | TypeNode::Bound(_));
            let (open, close) = if is_variable { ("'[", "]") } else { ("'[ ", " ]") };
            return self.at_level(Level::Application, level, |writer| {
                writer.type_list(open, close, &elements) + " " + writer.signed_type("@", kind)
            });
        }
        let kind = self.printer.facts.kind(name);
        let kinds = self.kind_positions(kind, arguments.len()).into_iter().take_while(|&is_kind| is_kind).count();
        match *arguments {
            [element] if name == Name::LIST => {
                if self.node(element) == TypeNode::Con(Name::CHAR) && !self.printer.facts.declares_string {
                    return self.styled(Style::Type, "String");
                }
                self.type_list("[", "]", arguments)
            }
            [_, _, ..] if name == Name::tuple_type(arguments.len()) => self.type_list("(", ")", arguments),
            [.., left, right] if arguments.len() == kinds + 2 && self.printer.spelling(name).can_be_infix() => {
                self.at_level(Level::Infix, level, |writer| writer.infix_type(name, &arguments[..kinds], left, right))
            }
            _ => self.at_level(Level::Application, level, |writer| {
                writer.type_constructor(name, Style::Type) + writer.type_arguments(arguments, kind)
            }),
        }
    }

    pub fn type_list(&mut self, open: &'static str, close: &'static str, types: &[Type]) -> Doc<'a> {
        self.bracketed(open, close, |writer| types.iter().map(|&ty| writer.ty(ty, Level::Open)).collect())
    }

    pub fn promoted_list(&self, kind: Type, first: Type, mut rest: Type) -> Option<Vec<Type>> {
        let (types, mut elements) = (&self.printer.types, vec![first]);
        while !self.is_huge(rest) {
            let (name, arguments) = types.split_con(rest)?;
            match arguments[..] {
                [same] if name == Name::NIL && same == kind => return Some(elements),
                [same, element, tail] if name == Name::CONS && same == kind => {
                    elements.push(element);
                    rest = tail;
                }
                _ => break,
            }
        }
        None
    }

    fn infix_type(&mut self, name: Name, kinds: &[Type], left: Type, right: Type) -> Doc<'a> {
        let (left, text) = (self.ty(left, Level::Application), self.printer.spelling(name).text);
        let mut operator =
            self.styled(Style::Type, if self.is_promoted(name) { ticked(&text) } else { text.to_string() });
        if !(kinds.is_empty() || name == Name::EQUAL && kinds == [Type::TYPE]) {
            let kinds: Vec<_> = kinds.iter().map(|&kind| self.signed_type("@", kind)).collect();
            operator += self.joined(kinds, self.text(" ")).braces();
        }
        left + " " + operator + self.hanging(|writer| writer.ty(right, Level::Application))
    }
}

impl Printer<'_> {
    /// `$Show(Maybe _)`, if the name is an instance that its head identifies.
    pub(super) fn instance_head(&mut self, name: Name) -> Option<Spelling> {
        let mut ty = self.facts.instance_type(&self.types, name)?;
        if self.types.has_cast(ty) {
            ty = self.types.to_mut().erase(ty);
        }
        let conclusion = head::conclusion(&self.types, ty);
        let mut nodes = vec![self.types.node(conclusion)];
        for index in 0.. {
            let Some(node) = nodes.get(index) else { break };
            nodes.extend(
                node.children().into_iter().flat_map(|(left, right)| [left, right]).map(|ty| self.types.node(ty)),
            );
        }
        let outer = std::mem::take(&mut self.locals);
        let mut hints = Vec::new();
        while let node @ (TypeNode::Forall { body: rest, .. } | TypeNode::Fun(_, rest)) = self.types.node(ty) {
            hints.extend(if let TypeNode::Forall { hint, .. } = node { Some(hint) } else { None });
            ty = rest;
        }
        for (index, &hint) in hints.iter().rev().enumerate().rev() {
            let is_repeated = nodes.iter().filter(|&&node| node == TypeNode::Bound(index as u32)).count() > 1;
            let local = if is_repeated {
                self.locals.fresh(Sort::Type, self.names.text(hint))
            } else {
                self.locals.local("_".into())
            };
            self.locals.indices.push(local);
        }
        let is_plain = |printer: &mut Self, class| {
            let Spelling { text, shape } = printer.spelling(class);
            shape == Shape::Upper && text.starts_with(char::is_uppercase) && !text.ends_with('#')
        };
        let body = Body::default();
        let text = match self.types.split_con(conclusion) {
            Some((class, arguments)) if is_plain(self, class) => {
                let arguments: Vec<_> = arguments.iter().map(|&argument| self.on_one_line(argument, &body)).collect();
                format!("${}({})", self.spelling(class).text, arguments.join(", "))
            }
            _ => format!("$({})", self.on_one_line(conclusion, &body)),
        };
        self.locals = outer;
        Some(Spelling { text: text.into(), shape: Shape::Invented })
    }

    pub(super) fn on_one_line(&mut self, ty: Type, body: &Body) -> String {
        let arena = pretty::Arena::new();
        layout::render(Writer::new(&arena, self, body).ty(ty, Level::Open), usize::MAX).text
    }
}
