//! Classes and instances.

use super::{Parsed, Parser};
use crate::extension::Extension;
use crate::lexer::{Kind, pragma_name};
use crate::problem::{Expected, Feature, Hint, Place};
use crate::surface::{
    BinderStyle, Class, DeclarationForm, Dependency, Identifier, Instance, Overlap, StandaloneDeriving, Strategy,
};

impl Parser<'_> {
    pub(super) fn class_declaration(&mut self) -> Parsed<DeclarationForm> {
        self.advance();
        let superclasses = self.optional_context()?.unwrap_or_default();
        let head = self.head()?;
        match head.parameters.iter().filter(|parameter| parameter.style == BinderStyle::Plain).count() {
            0 if self.has(Extension::NullaryTypeClasses) => {}
            0 => self.require(Extension::MultiParamTypeClasses, head.span, Feature::NullaryClass),
            1 => {}
            _ => self.require(Extension::MultiParamTypeClasses, head.span, Feature::MultiParameterClass),
        }
        let dependencies = if self.eat(Kind::Bar) { self.separated(Self::dependency)? } else { Vec::new() };
        if let Some(first) = dependencies.first() {
            self.require(Extension::FunctionalDependencies, first.span, Feature::FunctionalDependency);
        }
        let declarations = self.where_declarations(Place::Class)?;
        Ok(DeclarationForm::Class(Box::new(Class { superclasses, head, dependencies, declarations })))
    }

    /// `a b -> c`
    pub(super) fn dependency(&mut self) -> Parsed<Dependency> {
        let start = self.span();
        let from = self.type_variables();
        self.expect_as(Kind::Arrow, Expected::TypeVariableOrArrow)?;
        let to = self.type_variables();
        Ok(Dependency { span: self.since(start), from, to })
    }

    fn type_variables(&mut self) -> Vec<Identifier> {
        std::iter::from_fn(|| (self.kind == Kind::Variable).then(|| self.identifier())).collect()
    }

    pub(super) fn default_signature(&mut self) -> Parsed<DeclarationForm> {
        let keyword = self.advance();
        self.require(Extension::DefaultSignatures, keyword, Feature::DefaultSignature);
        let names = self.separated(|parser| parser.variable_binder(Expected::MethodName))?;
        self.expect(Kind::HasType)?;
        Ok(DeclarationForm::DefaultSignature(names, self.ty()?))
    }

    pub(super) fn instance_declaration(&mut self) -> Parsed<DeclarationForm> {
        self.advance();
        let (overlap, ty) = (self.overlap()?, self.ty()?);
        let declarations = self.where_declarations(Place::Instance)?;
        Ok(DeclarationForm::Instance(Box::new(Instance { overlap, ty, declarations })))
    }

    pub(super) fn standalone_deriving(&mut self) -> Parsed<DeclarationForm> {
        let start = self.advance();
        let via = self.via()?;
        let strategy = if via.is_some() { Some(Strategy::Via) } else { self.strategy() };
        if !self.eat(Kind::Instance) {
            return self.unexpected_with(Expected::Token(Kind::Instance), Hint::UnindentedDeriving);
        }
        self.require(Extension::StandaloneDeriving, self.since(start), Feature::StandaloneDeriving);
        let (overlap, ty) = (self.overlap()?, self.ty()?);
        Ok(DeclarationForm::Deriving(Box::new(StandaloneDeriving { strategy, via, overlap, ty })))
    }

    /// What the instance's own pragma says, or else the module's extensions.
    fn overlap(&mut self) -> Parsed<Option<Overlap>> {
        self.attached_warning()?;
        if self.kind != Kind::Pragma {
            let incoherent = self.has(Extension::IncoherentInstances).then_some(Overlap::Incoherent);
            return Ok(incoherent.or(self.has(Extension::OverlappingInstances).then_some(Overlap::Overlaps)));
        }
        let overlap = match pragma_name(self.spelling()).unwrap_or_default().0.as_str() {
            "OVERLAPPABLE" => Overlap::Overlappable,
            "OVERLAPPING" => Overlap::Overlapping,
            "OVERLAPS" => Overlap::Overlaps,
            "INCOHERENT" => Overlap::Incoherent,
            _ => return self.unexpected(Expected::InstanceHead),
        };
        let open = self.advance();
        self.close(Kind::ClosePragma, open)?;
        Ok(Some(overlap))
    }
}
