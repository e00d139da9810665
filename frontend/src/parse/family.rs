//! The declarations that start with `type`, and families.

use super::{Parsed, Parser};
use crate::extension::Extension;
use crate::lexer::Kind;
use crate::problem::{DeclarationFault, Expected, Feature};
use crate::surface::{
    BinderStyle, DeclarationForm, Equation, Family, FamilySort, Head, InstanceHead, Role, RoleAnnotation, Type,
    TypeBinder, TypeForm,
};

impl Parser<'_> {
    pub(super) fn type_declaration(&mut self) -> Parsed<DeclarationForm> {
        let start = self.advance();
        if self.eat_word("family") {
            self.require(Extension::TypeFamilies, self.since(start), Feature::TypeFamily);
            let head = self.head()?;
            let mut family = self.family_result(head)?;
            if self.eat(Kind::Where) {
                family.sort = FamilySort::Closed(self.closed_equations()?);
            }
            return Ok(DeclarationForm::Family(Box::new(family)));
        }
        if self.eat(Kind::Instance) {
            self.require(Extension::TypeFamilies, self.since(start), Feature::TypeInstance);
            return self.type_instance();
        }
        if self.eat_word("role") {
            let name = self.prefix_name(Expected::TypeName)?.path;
            let roles = self.roles()?;
            return Ok(DeclarationForm::Roles(name, RoleAnnotation { span: self.since(start), roles }));
        }
        if self.kind == Kind::Data {
            return self.type_data(start);
        }
        let left = self.operator_type()?;
        if matches!(self.kind, Kind::HasType | Kind::Comma) {
            return self.standalone_kind_signature(left);
        }
        let head = self.head_from(left)?;
        self.expect(Kind::Equals)?;
        Ok(DeclarationForm::Synonym(head, self.kinded_type()?))
    }

    fn standalone_kind_signature(&mut self, left: Type) -> Parsed<DeclarationForm> {
        let (TypeForm::Con(path), Kind::HasType) = (left.form, self.kind) else {
            return self.stop(left.span, DeclarationFault::InvalidKindSignature);
        };
        self.advance();
        let (name, kind) = (self.binder(path), self.kinded_type()?);
        self.require(Extension::StandaloneKindSignatures, self.since(left.span), Feature::StandaloneKindSignature);
        Ok(DeclarationForm::KindSignature(name, kind))
    }

    fn roles(&mut self) -> Parsed<Vec<Option<Role>>> {
        let mut roles = Vec::new();
        while matches!(self.kind, Kind::Variable | Kind::Underscore) {
            roles.push(match self.spelling() {
                "_" => None,
                "nominal" => Some(Role::Nominal),
                "representational" => Some(Role::Representational),
                "phantom" => Some(Role::Phantom),
                _ => return self.stop(self.span(), DeclarationFault::UnknownRole),
            });
            self.advance();
        }
        Ok(roles)
    }

    /// What follows `data family`.
    pub(super) fn data_family(&mut self) -> Parsed<DeclarationForm> {
        let mut head = self.head()?;
        head.result_kind = self.kind_annotation()?.map(Box::new);
        Ok(DeclarationForm::Family(Box::new(Family { head, sort: FamilySort::Data, result: None, injectivity: None })))
    }

    /// `:: k` or `= r | r -> a`, after the head of a type family.
    fn family_result(&mut self, mut head: Head) -> Parsed<Family> {
        let (mut result, mut injectivity) = (None, None);
        if self.eat(Kind::Equals) {
            let binder = self.type_binder()?;
            self.refuse_inferred(std::slice::from_ref(&binder));
            self.require(Extension::TypeFamilyDependencies, binder.span, Feature::NamedResult);
            (result, head.result_kind) = (Some(binder.name), binder.kind.map(Box::new));
            if self.eat(Kind::Bar) {
                let dependency = self.dependency()?;
                if dependency.from.len() != 1 || dependency.to.is_empty() {
                    return self.stop(dependency.span, DeclarationFault::InvalidInjectivity);
                }
                injectivity = Some(dependency);
            }
        } else {
            head.result_kind = self.kind_annotation()?.map(Box::new);
            if self.kind == Kind::Bar {
                return self.stop(self.span(), DeclarationFault::InjectivityWithoutResult);
            }
        }
        Ok(Family { head, sort: FamilySort::Open, result, injectivity })
    }

    fn closed_equations(&mut self) -> Parsed<Vec<Equation>> {
        if self.is_boot && self.eat(Kind::DotDot) {
            return Ok(Vec::new());
        }
        if self.kind == Kind::DotDot {
            return self.stop(self.span(), DeclarationFault::AbstractClosedFamily);
        }
        self.block_of(Self::equation)
    }

    fn refuse_inferred(&mut self, binders: &[TypeBinder]) {
        for binder in binders.iter().filter(|binder| binder.style == BinderStyle::Inferred) {
            self.report(binder.span, DeclarationFault::BracesInFamily);
        }
    }

    /// The `forall` of a family instance, if it has one.
    pub(super) fn equation_binders(&mut self) -> Parsed<Option<Vec<TypeBinder>>> {
        if self.at_forall() {
            self.require(Extension::ExplicitForAll, self.span(), Feature::Forall);
        }
        let binders = self.optional_forall()?;
        self.refuse_inferred(binders.as_deref().unwrap_or_default());
        Ok(binders)
    }

    fn equation(&mut self) -> Parsed<Equation> {
        let start = self.span();
        let left = InstanceHead { binders: self.equation_binders()?, application: self.operator_type()? };
        self.expect(Kind::Equals)?;
        let right = self.kinded_type()?;
        Ok(Equation { span: self.since(start), left, right })
    }

    fn type_instance(&mut self) -> Parsed<DeclarationForm> {
        Ok(DeclarationForm::TypeInstance(Box::new(self.equation()?)))
    }

    /// In a class: a family, or the default of one.
    pub(super) fn associated_family(&mut self) -> Parsed<DeclarationForm> {
        let is_data = self.kind == Kind::Data;
        let start = self.advance();
        self.require(Extension::TypeFamilies, start, Feature::AssociatedType);
        let is_family = self.eat_word("family");
        if is_data {
            return self.data_family();
        }
        if !is_family && (self.eat(Kind::Instance) || self.at_forall()) {
            return self.type_instance();
        }
        let application = self.operator_type()?;
        if is_family || self.kind != Kind::Equals || self.injectivity_follows() {
            let head = self.head_from(application)?;
            let family = self.family_result(head)?;
            if family.result.is_some() && family.injectivity.is_none() {
                return self.unexpected(Expected::Injectivity);
            }
            return Ok(DeclarationForm::Family(Box::new(family)));
        }
        self.advance();
        let right = self.kinded_type()?;
        let (span, left) = (self.since(application.span), InstanceHead { binders: None, application });
        Ok(DeclarationForm::TypeInstance(Box::new(Equation { span, left, right })))
    }

    /// In a class, `type F a = r` is a default, and only a `|` after it makes `r` the name of a result.
    fn injectivity_follows(&self) -> bool {
        let column = self.innermost_block().column;
        self.tokens[self.index..]
            .iter()
            .take_while(|token| !token.starts_line || token.column > column)
            .take_while(|token| !matches!(token.kind, Kind::Semicolon | Kind::CloseBrace))
            .take_while(|token| token.kind != Kind::OpenUnboxed)
            .any(|token| token.kind == Kind::Bar)
    }

    /// In an instance of a class: an instance of one of its families.
    pub(super) fn associated_instance(&mut self) -> Parsed<DeclarationForm> {
        let keyword = self.kind;
        let start = self.advance();
        self.require(Extension::TypeFamilies, start, Feature::AssociatedInstance);
        self.eat(Kind::Instance);
        if keyword == Kind::Type { self.type_instance() } else { self.data_instance(keyword == Kind::Newtype) }
    }
}
