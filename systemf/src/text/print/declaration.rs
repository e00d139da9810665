//! Top-level declarations.

use pretty::DocAllocator;

use super::facts::promoted_kinds_of;
use super::layout::{Doc, Level, Writer};
use super::{Mark, Style};
use crate::syntax::{
    Axiom, Binding, Branch, ClassField, Constructor, Definition, Name, Role, Span, TypeDeclaration, TypeNode,
};
use crate::text::spelling::ROLES;

impl<'a> Writer<'a, '_, '_> {
    pub fn declaration(&mut self, mark: Mark, span: Span, inside: impl FnOnce(&mut Self) -> Doc<'a>) -> Doc<'a> {
        self.printer.locals.clear();
        self.printer.survey = Default::default();
        let doc = inside(self);
        self.marked(mark, self.sourced(span, doc))
    }

    pub fn binding(&mut self, binding: &Binding) -> Doc<'a> {
        self.survey(binding.body.root);
        let start = if binding.is_instance { self.keyword("instance") + " " } else { self.arena.nil() };
        let signature = start + self.declared(binding.name) + self.signature(binding.ty);
        signature + self.hardline() + self.declared(binding.name) + self.definition(binding.body.root, Some(binding.ty))
    }

    pub fn type_declaration(&mut self, declaration: &TypeDeclaration) -> Doc<'a> {
        let (words, is_nominal) = match declaration.definition {
            Definition::Primitive => ("foreign data", false),
            Definition::Data(_) => ("data", false),
            Definition::Newtype { .. } => ("newtype", false),
            Definition::Class(_) => ("class", true),
            Definition::OpenFamily | Definition::ClosedFamily(_) => ("type family", true),
            Definition::DataFamily => ("data family", true),
        };
        let mut usual_roles = Vec::new();
        let mut doc = self.keyword(words) + " " + self.declared(declaration.name);
        doc += self.scoped(|writer| {
            let (mut kind, mut parameters) = (declaration.kind, Vec::new());
            for parameter in &declaration.parameters {
                let types = writer.printer.types.to_mut();
                while let TypeNode::Cast(inner, _) = types.node(kind) {
                    kind = inner;
                }
                let is_quantified = matches!(types.node(kind), TypeNode::Forall { .. });
                let rest = types.node(kind).children().map_or(kind, |(_, rest)| rest);
                kind = types.shift(rest, u32::from(!is_quantified));
                usual_roles.push(if is_quantified || is_nominal { Role::Nominal } else { Role::Representational });
                parameters.push(writer.text(if is_quantified { "@" } else { "" }) + writer.parameter(parameter));
            }
            let usual = if let Definition::Class(_) = declaration.definition { Name::CONSTRAINT } else { Name::TYPE };
            let result =
                if writer.node(kind) == TypeNode::Con(usual) { writer.arena.nil() } else { writer.signature(kind) };
            writer.filled(parameters).nest(4) + result + writer.type_definition(&declaration.definition)
        });
        if declaration.roles != usual_roles {
            let roles = declaration.roles.iter().map(|&role| self.keyword(ROLES[role as usize].2));
            let roles = self.filled(roles).nest(2);
            doc = doc + self.hardline() + self.keyword("type role") + " " + self.global(declaration.name) + roles;
        }
        for (name, kind) in promoted_kinds_of(declaration) {
            let head = self.keyword("type") + " " + self.type_constructor(name, Style::Declared);
            doc = doc + self.hardline() + head + self.signature(kind);
        }
        doc
    }

    fn type_definition(&mut self, definition: &Definition) -> Doc<'a> {
        match *definition {
            Definition::Data(ref constructors) => self
                .indented(2, |writer| {
                    let is_plain = |it: &Constructor| it.existentials.is_empty() && it.equalities.is_empty();
                    let may_share_a_line = constructors.len() < 2 || constructors.iter().all(is_plain);
                    let (arena, separator) =
                        (writer.arena, if may_share_a_line { writer.line() } else { writer.hardline() });
                    arena.concat(constructors.iter().enumerate().map(|(index, constructor)| {
                        let sign = separator.clone() + if index == 0 { "= " } else { "| " };
                        sign + writer.scoped(|writer| writer.indented(4, |writer| writer.constructor(constructor)))
                    }))
                })
                .group(),
            Definition::Newtype { constructor, representation, .. } => {
                self.text(" = ")
                    + self.declared(constructor)
                    + self.hanging(|writer| writer.ty(representation, Level::Atom))
            }
            Definition::Class(ref fields) if !fields.is_empty() => {
                let block = self.block(|writer| fields.iter().map(|field| writer.class_field(field)).collect());
                self.text(" ") + self.keyword("where") + block
            }
            Definition::ClosedFamily(Some(axiom)) => {
                self.text(" ") + self.keyword("where axiom") + " " + self.global(axiom)
            }
            Definition::ClosedFamily(None) => self.text(" ") + self.keyword("where") + " {}",
            _ => self.arena.nil(),
        }
    }

    fn constructor(&mut self, constructor: &Constructor) -> Doc<'a> {
        let mut doc = self.arena.nil();
        if !constructor.existentials.is_empty() {
            doc = self.quantifier(&constructor.existentials) + self.line();
        }
        if !constructor.equalities.is_empty() {
            let equalities =
                |writer: &mut Self| constructor.equalities.iter().map(|&ty| writer.ty(ty, Level::Open)).collect();
            doc = doc + self.bracketed("(", ")", equalities) + " " + self.either("=>", "⇒") + self.line();
        }
        let name = self.declared(constructor.name);
        let mut fields = Vec::new();
        for field in &constructor.fields {
            fields.push(if field.strict { self.signed_type("!", field.ty) } else { self.ty(field.ty, Level::Atom) });
        }
        self.sourced(constructor.span, (doc + name + self.filled(fields).nest(2)).group())
    }

    fn class_field(&mut self, field: &ClassField) -> Doc<'a> {
        let signature = self.declared(field.name) + self.signature(field.ty);
        let Some(default) = field.default else { return signature };
        signature + self.hanging(|writer| writer.keyword("default") + " " + writer.global(default))
    }

    pub fn axiom(&mut self, axiom: &Axiom) -> Doc<'a> {
        let head = self.keyword("axiom") + " " + self.declared(axiom.name) + " " + self.keyword("where");
        head + self
            .block(|writer| axiom.branches.iter().map(|branch| writer.scoped(|it| it.branch(axiom, branch))).collect())
    }

    fn branch(&mut self, axiom: &Axiom, branch: &Branch) -> Doc<'a> {
        let left = self.indented(4, |writer| {
            let quantifier = if branch.parameters.is_empty() {
                writer.arena.nil()
            } else {
                writer.quantifier(&branch.parameters) + " "
            };
            quantifier + writer.applied_constructor(axiom.family, &branch.arguments, Level::Open)
        });
        left + " =" + self.hanging(|writer| writer.ty(branch.result, Level::Open))
    }
}
