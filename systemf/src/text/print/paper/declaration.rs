//! Top-level declarations. A class is its record, and a newtype is its axiom.

use pretty::DocAllocator;

use super::super::Style;
use super::super::layout::{Doc, Level, Writer};
use super::Instance;
use crate::syntax::{Axiom, Binding, Constructor, Definition, Name, TermNode, Type, TypeDeclaration, TypeNode};

impl<'a> Writer<'a, '_, '_> {
    pub fn paper_binding(&mut self, binding: &Binding) -> Doc<'a> {
        self.survey(binding.body.root);
        self.printer.survey.instance = self.instance(binding);
        let signature = self.declared(binding.name) + self.signature(binding.ty);
        signature + self.hardline() + self.declared(binding.name) + self.equation(binding.body.root, Some(binding.ty))
    }

    fn instance(&self, binding: &Binding) -> Option<Instance> {
        let (mut term, mut context) = (Some(binding.body.root).filter(|_| binding.is_instance)?, Vec::new());
        loop {
            term = match *self.term_node(term) {
                TermNode::Dictionary { .. } => return Some(Instance { name: binding.name, context, dictionary: term }),
                TermNode::Lambda(var, body) => {
                    context.push(var);
                    body
                }
                TermNode::TypeLambda(_, body) | TermNode::Let(_, _, body) | TermNode::LetRec(_, body) => body,
                _ => self.opened_box(term)?.2,
            }
        }
    }

    pub fn paper_type_declaration(&mut self, declaration: &TypeDeclaration) -> Doc<'a> {
        let words = match declaration.definition {
            Definition::Primitive | Definition::Data(_) | Definition::Class(_) => "data",
            Definition::Newtype { .. } => "newtype",
            Definition::OpenFamily | Definition::ClosedFamily(_) => "type family",
            Definition::DataFamily => "data family",
        };
        let doc = self.scoped(|writer| {
            let head = writer.keyword(words) + " " + writer.declared(declaration.name) + writer.parameters(declaration);
            match &declaration.definition {
                Definition::Data(constructors) => head + writer.constructors(constructors),
                Definition::Class(fields) => {
                    let fields = |writer: &mut Self| {
                        fields.iter().map(|field| writer.field_name(field.name) + writer.signature(field.ty)).collect()
                    };
                    head + " = " + writer.record(Some(declaration.name), fields)
                }
                _ => head,
            }
        });
        match declaration.definition {
            Definition::Newtype { .. } => doc + self.hardline() + self.axiom_line(declaration.name, 0),
            _ => doc,
        }
    }

    /// With the kind of the result, unless that is the usual one. The parameters stay bound.
    fn parameters(&mut self, declaration: &TypeDeclaration) -> Doc<'a> {
        let silent = self.printer.silent_arguments(declaration.name, declaration.parameters.len());
        let (mut kind, mut parameters) = (declaration.kind, Vec::new());
        for (parameter, is_silent) in declaration.parameters.iter().zip(silent) {
            let types = self.printer.types.to_mut();
            while let TypeNode::Cast(inner, _) = types.node(kind) {
                kind = inner;
            }
            let is_quantified = matches!(types.node(kind), TypeNode::Forall { .. });
            kind = types.shift(types.node(kind).children().map_or(kind, |(_, rest)| rest), u32::from(!is_quantified));
            if is_silent {
                self.bind_silently(parameter);
            } else {
                parameters.push(self.parameter(parameter));
            }
        }
        let is_usual = kind == Type::TYPE
            || self.node(kind) == TypeNode::Con(Name::CONSTRAINT)
                && matches!(declaration.definition, Definition::Class(_));
        self.filled(parameters).nest(4) + if is_usual { self.arena.nil() } else { self.signature(kind) }
    }

    fn constructors(&mut self, constructors: &[Constructor]) -> Doc<'a> {
        let is_plain = |it: &Constructor| it.existentials.is_empty() && it.equalities.is_empty();
        let may_share_a_line = constructors.len() < 2 || constructors.iter().all(is_plain);
        let doc = self.indented(2, |writer| {
            let (arena, separator) = (writer.arena, if may_share_a_line { writer.line() } else { writer.hardline() });
            arena.concat(constructors.iter().enumerate().map(|(index, constructor)| {
                let sign = separator.clone() + if index == 0 { "= " } else { "| " };
                sign + writer.scoped(|writer| writer.indented(4, |writer| writer.paper_constructor(constructor)))
            }))
        });
        doc.group()
    }

    fn paper_constructor(&mut self, constructor: &Constructor) -> Doc<'a> {
        // Which existentials are only kinds is read from a type that has all the parts.
        let types = self.printer.types.to_mut();
        let parts = constructor.equalities.iter().copied().chain(constructor.fields.iter().map(|field| field.ty));
        let body = parts.fold(Type::TYPE, |rest, part| types.fun(part, rest));
        let whole = types.quantify(&constructor.existentials, body);
        let (quantifier, _) = self.paper_quantifier(whole, constructor.existentials.len());
        let mut doc = quantifier.map_or(self.arena.nil(), |quantifier| quantifier + self.line());
        if !constructor.equalities.is_empty() {
            doc = doc + self.type_list("(", ")", &constructor.equalities) + " " + self.either("=>", "⇒") + self.line();
        }
        let spelling = self.printer.spelling(constructor.name);
        let is_infix = spelling.can_be_infix() && constructor.fields.len() == 2;
        let mut fields = Vec::new();
        for field in &constructor.fields {
            let level = if is_infix && !field.strict { Level::Application } else { Level::Atom };
            fields.push(self.text(if field.strict { "!" } else { "" }) + self.ty(field.ty, level));
        }
        let name = match is_infix {
            true => fields.remove(0) + " " + self.styled(Style::Declared, spelling.text.to_string()),
            false => self.declared(constructor.name),
        };
        self.sourced(constructor.span, (doc + name + self.filled(fields).nest(2)).group())
    }

    pub fn paper_axiom(&mut self, axiom: &Axiom) -> Doc<'a> {
        let lines: Vec<_> =
            (0..axiom.branches.len()).map(|branch| self.axiom_line(axiom.name, branch as u32)).collect();
        self.joined(lines, self.hardline())
    }

    fn axiom_line(&mut self, name: Name, branch: u32) -> Doc<'a> {
        let text = self.printer.axiom_name(name, branch).to_string();
        let signature = self.axiom_type(name, branch).map_or(self.arena.nil(), |ty| self.signature(ty));
        self.keyword("axiom") + " " + self.styled(Style::Coercion, text) + signature
    }
}
