//! Declarations of types and axioms.

use super::types::TICK;
use super::{Parsed, Parser};
use crate::syntax::*;
use crate::text::Fault;
use crate::text::lexer::Kind;
use crate::text::spelling::{ROLES, Shape};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    Primitive,
    Data,
    Newtype,
    Class,
    TypeFamily,
    DataFamily,
}

impl Parser<'_> {
    /// `Proxy @k (a :: k) :: Type`, and the definition. An `@` parameter is bound by a `forall` in the kind.
    pub(super) fn type_declaration(&mut self, form: Form) -> Parsed<()> {
        let written = self.unqualified_name()?;
        let name = self.declare(Namespace::Type, &written)?;
        let declaration = self.with_parameters(|parser| {
            let (mut parameters, mut quantified) = (Vec::new(), Vec::new());
            while matches!(parser.peek(), Kind::Reserved("@" | "_") | Kind::Open | Kind::Name(Shape::Lower)) {
                quantified.push(parser.take("@"));
                parameters.push(parser.parameter()?);
            }
            let usual = if matches!(form, Form::Class) { Name::CONSTRAINT } else { Name::TYPE };
            let result = if parser.take("::") { parser.ty()? } else { parser.intern(TypeNode::Con(usual)) };
            let kind = parser.declared_kind(&parameters, &quantified, result, written.span)?;
            let is_nominal = matches!(form, Form::Class | Form::TypeFamily | Form::DataFamily);
            let role = |&quantified| if quantified || is_nominal { Role::Nominal } else { Role::Representational };
            let roles = quantified.iter().map(role).collect();
            let definition = parser.type_definition(form)?;
            Ok(TypeDeclaration { name, span: written.span, kind, parameters, roles, definition })
        })?;
        self.module.types.push(declaration);
        Ok(())
    }

    fn declared_kind(
        &mut self,
        parameters: &[Parameter],
        quantified: &[bool],
        mut kind: Type,
        span: Span,
    ) -> Parsed<Type> {
        let probes = [Name::TYPE, Name::ANY].map(|name| self.intern(TypeNode::Con(name)));
        for (parameter, &quantified) in parameters.iter().zip(quantified).rev() {
            if quantified {
                kind = self.intern(TypeNode::Forall { hint: parameter.name, kind: parameter.kind, body: kind });
                continue;
            }
            let [lowered, otherwise] = probes.map(|probe| self.store.types.instantiate(kind, &[probe]));
            if lowered != otherwise {
                let name = self.store.names.text(parameter.name);
                return self.fail(
                    Fault::Syntax,
                    span,
                    format!("`{name}` occurs in a kind, so declare it as `@{name}`"),
                );
            }
            kind = self.intern(TypeNode::Fun(parameter.kind, lowered));
        }
        Ok(kind)
    }

    fn type_definition(&mut self, form: Form) -> Parsed<Definition> {
        Ok(match form {
            Form::Primitive => Definition::Primitive,
            Form::DataFamily => Definition::DataFamily,
            Form::Data => {
                let mut constructors = Vec::new();
                while self.take(if constructors.is_empty() { "=" } else { "|" }) {
                    constructors.push(self.with_parameters(Self::constructor)?);
                }
                Definition::Data(constructors)
            }
            Form::Newtype => {
                self.expect("=")?;
                let (constructor, _) = self.declared_name(Namespace::Constructor)?;
                Definition::Newtype { constructor, promoted_kind: None, representation: self.type_atom()? }
            }
            Form::Class => {
                let mut fields = Vec::new();
                if self.take("where") {
                    self.block(|parser| parser.class_field().map(|field| fields.push(field)))?;
                }
                Definition::Class(fields)
            }
            Form::TypeFamily if !self.take("where") => Definition::OpenFamily,
            Form::TypeFamily if self.take("axiom") => Definition::ClosedFamily(Some(self.reference(Namespace::Axiom)?)),
            Form::TypeFamily => {
                self.expect("{").or_else(|_| self.expected("`axiom` and a name, or `{}`"))?;
                self.expect("}")?;
                Definition::ClosedFamily(None)
            }
        })
    }

    fn declared_name(&mut self, namespace: Namespace) -> Parsed<(Name, Span)> {
        let written = self.unqualified_name()?;
        Ok((self.declare(namespace, &written)?, written.span))
    }

    /// `forall b c. (a ~N (b, c)) => Pair (Expr b) !(Expr c)`
    fn constructor(&mut self) -> Parsed<Constructor> {
        let existentials = self.quantifier()?;
        let mut equalities = Vec::new();
        if self.name_length().is_none() && self.eat(Kind::Open) {
            equalities = self.separated(")", Self::ty)?;
            self.expect("=>")?;
        }
        let (name, span) = self.declared_name(Namespace::Constructor)?;
        let mut fields = Vec::new();
        while self.peek() != Kind::End && !self.at("|") {
            fields.push(Field { strict: self.take("!"), ty: self.type_atom()? });
        }
        Ok(Constructor { name, span, existentials, equalities, fields, promoted_kind: None })
    }

    /// `(/=) :: a -> a -> Bool default $default./=`
    fn class_field(&mut self) -> Parsed<ClassField> {
        let (name, _) = self.declared_name(Namespace::Value)?;
        self.methods.insert(name);
        self.expect("::")?;
        let ty = self.ty()?;
        let default = if self.take("default") { Some(self.reference(Namespace::Value)?) } else { None };
        Ok(ClassField { name, ty, default })
    }

    /// `type role Expr nominal`, straight after the declaration.
    pub(super) fn roles(&mut self) -> Parsed<()> {
        let start = self.here();
        let name = self.reference(Namespace::Type)?;
        let mut roles = Vec::new();
        while let Some(&(role, ..)) = ROLES.iter().find(|(.., word)| self.take(word)) {
            roles.push(role);
        }
        let message = match self.module.types.last_mut().filter(|declaration| declaration.name == name) {
            Some(declaration) if declaration.roles.len() == roles.len() => {
                declaration.roles = roles;
                return Ok(());
            }
            Some(_) => "each parameter, those with `@` too, needs one of `nominal`, `representational` and `phantom`",
            None => "roles come straight after the declaration of their type",
        };
        self.fail(Fault::Syntax, self.since(start), message)
    }

    /// `type 'Succ :: Nat -> Nat`, straight after the declaration.
    pub(super) fn promoted_kind(&mut self) -> Parsed<()> {
        self.eat(TICK);
        let span = self.here();
        let name = self.reference(Namespace::Constructor)?;
        self.expect("::")?;
        let kind = self.ty()?;
        let slot = match self.module.types.last_mut().map(|declaration| &mut declaration.definition) {
            Some(Definition::Data(constructors)) => {
                constructors.iter_mut().find(|constructor| constructor.name == name).map(|it| &mut it.promoted_kind)
            }
            Some(Definition::Newtype { constructor, promoted_kind, .. }) if *constructor == name => Some(promoted_kind),
            _ => None,
        };
        let Some(slot) = slot else {
            return self.fail(
                Fault::Syntax,
                span,
                "a constructor's kind comes straight after the declaration of its type",
            );
        };
        *slot = Some(kind);
        Ok(())
    }

    /// `axiom $Element.0 where forall a. Element [a] = a`
    pub(super) fn axiom(&mut self) -> Parsed<()> {
        let (name, span) = self.declared_name(Namespace::Axiom)?;
        if self.surveying {
            self.skip_declaration();
            return Ok(());
        }
        self.expect("where")?;
        let (mut family, mut branches) = (None, Vec::new());
        self.block(|parser| {
            parser.with_parameters(|parser| parser.branch(&mut family)).map(|branch| branches.push(branch))
        })?;
        let Some(family) = family else { return self.fail(Fault::Syntax, span, "an axiom needs an equation") };
        self.module.axioms.push(Axiom { name, span, family, branches });
        Ok(())
    }

    fn branch(&mut self, family: &mut Option<Name>) -> Parsed<Branch> {
        let parameters = self.quantifier()?;
        let start = self.here();
        let (mut head, mut arguments) = (self.ty()?, Vec::new());
        while let TypeNode::App(function, argument) = self.store.types.node(head) {
            arguments.push(argument);
            head = function;
        }
        arguments.reverse();
        if !matches!(self.store.types.node(head), TypeNode::Con(name) if name == *family.get_or_insert(name)) {
            return self.fail(Fault::Syntax, self.since(start), "each equation of an axiom applies the same family");
        }
        self.expect("=")?;
        Ok(Branch { parameters, arguments, result: self.ty()? })
    }
}
