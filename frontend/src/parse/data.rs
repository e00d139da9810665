//! `data` and `newtype`, and the heads of all declarations of types.

use super::{Parsed, Parser};
use crate::extension::Extension;
use crate::lexer::Kind;
use crate::problem::{DeclarationFault, Expected, Feature, Hint, Provisional};
use crate::rules::TypeExtensions;
use crate::span::Span;
use crate::surface::{
    BinderStyle, ConstructorDeclaration, ConstructorStyle, DataBody, DataInstance, DeclarationForm, Deriving,
    FieldDeclaration, FieldMarks, Head, Identifier, InstanceHead, SpecialType, Strategy, Type, TypeArgument,
    TypeBinder, TypeForm,
};

fn unparenthesised(mut ty: &Type) -> &Type {
    while let TypeForm::Parenthesised(inner) = &ty.form {
        ty = inner;
    }
    ty
}

impl Parser<'_> {
    /// The name and the parameters of a declaration.
    pub(super) fn head(&mut self) -> Parsed<Head> {
        let ty = self.operator_type()?;
        self.head_from(ty)
    }

    pub(super) fn head_from(&mut self, mut ty: Type) -> Parsed<Head> {
        let span = ty.span;
        let mut argument_lists = Vec::new();
        let name = loop {
            match ty.form {
                TypeForm::Con(path) => break self.binder(path),
                TypeForm::Special(SpecialType::Star) if ty.span.start > span.start => {
                    break Identifier { text: self.symbols.intern(self.text_at(ty.span)), span: ty.span };
                }
                TypeForm::Parenthesised(inner) => ty = *inner,
                TypeForm::Apply(head, arguments) => {
                    argument_lists.push(arguments);
                    ty = *head;
                }
                TypeForm::Operators(left, mut rest) if rest.len() == 1 => {
                    let (operator, right) = rest.remove(0);
                    self.confirm(operator.span);
                    argument_lists.push(vec![TypeArgument::Type(*left), TypeArgument::Type(right)]);
                    ty = operator;
                }
                _ => return self.stop(ty.span, DeclarationFault::InvalidTypeName),
            }
        };
        if !self.symbols.text(name.text).starts_with(char::is_alphabetic) {
            self.require(Extension::TypeOperators, name.span, Feature::TypeOperatorDeclaration);
        }
        let arguments = argument_lists.into_iter().rev().flatten();
        let parameters = arguments.map(|argument| self.head_parameter(argument)).collect::<Parsed<_>>()?;
        Ok(Head { name, span, parameters, result_kind: None })
    }

    fn head_parameter(&mut self, argument: TypeArgument) -> Parsed<TypeBinder> {
        let (ty, style) = match argument {
            TypeArgument::Type(ty) => (ty, BinderStyle::Plain),
            TypeArgument::Kind(ty) => {
                self.confirm(ty.span);
                (ty, BinderStyle::Invisible)
            }
        };
        let (variable, kind) = match &unparenthesised(&ty).form {
            TypeForm::Annotated(variable, kind) => (unparenthesised(variable), Some(Type::clone(kind))),
            _ => (unparenthesised(&ty), None),
        };
        let TypeForm::Var(name) = variable.form else {
            return self.stop(ty.span, DeclarationFault::InvalidParameter);
        };
        Ok(TypeBinder { name, span: ty.span, kind, style })
    }

    pub(super) fn data_declaration(&mut self) -> Parsed<DeclarationForm> {
        let is_newtype = self.kind == Kind::Newtype;
        let start = self.advance();
        if !is_newtype && self.eat_word("family") {
            self.require(Extension::TypeFamilies, self.since(start), Feature::DataFamily);
            return self.data_family();
        }
        if self.eat(Kind::Instance) {
            self.require(Extension::TypeFamilies, self.since(start), Feature::DataInstance);
            return self.data_instance(is_newtype);
        }
        let context = self.datatype_context()?;
        let mut head = self.head()?;
        head.result_kind = self.kind_annotation()?.map(Box::new);
        let body = self.data_body(is_newtype, context, head.result_kind.is_some())?;
        if body.constructors.is_empty() && !is_newtype {
            self.require(Extension::EmptyDataDecls, head.span, Feature::EmptyData);
        }
        Ok(DeclarationForm::Data(head, body))
    }

    /// What follows `data instance` or `newtype instance`.
    pub(super) fn data_instance(&mut self, is_newtype: bool) -> Parsed<DeclarationForm> {
        let binders = self.equation_binders()?;
        let context = self.datatype_context()?;
        let left = InstanceHead { binders, application: self.operator_type()? };
        let result_kind = self.kind_annotation()?;
        let body = self.data_body(is_newtype, context, result_kind.is_some())?;
        Ok(DeclarationForm::DataInstance(Box::new(DataInstance { left, result_kind, body })))
    }

    fn datatype_context(&mut self) -> Parsed<Vec<Type>> {
        let start = self.span();
        let Some(context) = self.optional_context()? else { return Ok(Vec::new()) };
        self.require(Extension::DatatypeContexts, self.since(start), Feature::DatatypeContext);
        Ok(context)
    }

    fn data_body(&mut self, is_newtype: bool, context: Vec<Type>, has_kind: bool) -> Parsed<DataBody> {
        let constructors = self.constructors(is_newtype, has_kind)?;
        Ok(DataBody { is_newtype, is_type_data: false, context, constructors, deriving: self.deriving_clauses()? })
    }

    /// `stays_lazy` says that `StrictData` does not apply to their fields.
    pub(super) fn constructors(&mut self, stays_lazy: bool, has_kind: bool) -> Parsed<Vec<ConstructorDeclaration>> {
        let mut constructors = Vec::new();
        if self.kind == Kind::Where {
            let keyword = self.advance();
            self.require(Extension::GADTSyntax, keyword, Feature::GadtSyntax);
            self.block(|parser| parser.gadt_constructors(stays_lazy, &mut constructors))?;
        } else if self.kind == Kind::Equals && has_kind {
            return self.unexpected_with(Expected::Token(Kind::Where), Hint::ConstructorsAfterKind);
        } else if self.eat(Kind::Equals) {
            constructors.push(self.constructor(stays_lazy)?);
            while self.eat(Kind::Bar) {
                constructors.push(self.constructor(stays_lazy)?);
            }
        }
        Ok(constructors)
    }

    fn constructor(&mut self, stays_lazy: bool) -> Parsed<ConstructorDeclaration> {
        let start = self.span();
        let binders = self.optional_forall()?;
        let context = self.optional_context()?.unwrap_or_default();
        if !self.at_atomic_type() {
            return self.unexpected(Expected::Constructor);
        }
        let left = self.applied_type()?;
        let (name, fields, style) = if self.at_operator() {
            let operator = self.infix_name()?;
            if !operator.is_constructor {
                return self.not_a_constructor(operator.path.span);
            }
            let right = self.applied_type()?;
            let fields = vec![self.field_from(None, left, stays_lazy), self.field_from(None, right, stays_lazy)];
            (self.binder(operator.path), fields, ConstructorStyle::Infix)
        } else if self.kind == Kind::OpenBrace {
            (self.constructor_name(&left)?, self.record_fields(stays_lazy)?, ConstructorStyle::Record)
        } else if let TypeForm::Apply(head, arguments) = left.form {
            let name = self.constructor_name(&head)?;
            let field = |argument| match argument {
                TypeArgument::Type(ty) => Ok(self.field_from(None, ty, stays_lazy)),
                TypeArgument::Kind(kind) => self.stop(kind.span, DeclarationFault::TypeArgumentAsField),
            };
            (name, arguments.into_iter().map(field).collect::<Parsed<_>>()?, ConstructorStyle::Prefix)
        } else {
            (self.constructor_name(&left)?, Vec::new(), ConstructorStyle::Prefix)
        };
        if self.at_operator() || self.at_atomic_type() || self.kind == Kind::OpenBrace {
            return self.stop(self.span(), DeclarationFault::AfterCompleteConstructor);
        }
        Ok(ConstructorDeclaration { name, span: self.since(start), binders, context, fields, result: None, style })
    }

    fn constructor_name(&mut self, ty: &Type) -> Parsed<Identifier> {
        match ty.form {
            TypeForm::Con(path)
                if self.symbols.text(path.text).starts_with(|first: char| first == ':' || first.is_alphabetic()) =>
            {
                Ok(self.binder(path))
            }
            _ => self.not_a_constructor(ty.span),
        }
    }

    fn not_a_constructor<T>(&mut self, span: Span) -> Parsed<T> {
        self.stop(span, DeclarationFault::InvalidConstructorName)
    }

    /// Takes the strictness mark off the type of a field.
    fn field_from(&mut self, name: Option<Identifier>, ty: Type, stays_lazy: bool) -> FieldDeclaration {
        let marks = FieldMarks { unpack: self.confirm_unpacking(ty.span), strict: None };
        let TypeForm::Strict(inner) = ty.form else {
            return FieldDeclaration { name, strict: self.has(Extension::StrictData) && !stays_lazy, marks, ty };
        };
        let is_lazy = self.confirm(ty.span) == Some(Provisional::LazyField);
        if is_lazy {
            self.require(Extension::StrictData, ty.span, Feature::LazyField);
        }
        FieldDeclaration { name, strict: !is_lazy, marks: FieldMarks { strict: Some(!is_lazy), ..marks }, ty: *inner }
    }

    fn record_fields(&mut self, stays_lazy: bool) -> Parsed<Vec<FieldDeclaration>> {
        self.require(Extension::TraditionalRecordSyntax, self.span(), Feature::RecordSyntax);
        let mut fields = Vec::new();
        self.braced(|parser| {
            let names = parser.separated(|parser| parser.variable_binder(Expected::FieldName))?;
            parser.expect(Kind::HasType)?;
            let ty = parser.ty()?;
            let field = parser.field_from(None, ty, stays_lazy);
            fields.extend(names.into_iter().map(|name| FieldDeclaration { name: Some(name), ..field.clone() }));
            Ok(())
        })?;
        Ok(fields)
    }

    /// `K1, K2 :: forall a. C a => a -> T a`
    fn gadt_constructors(&mut self, stays_lazy: bool, constructors: &mut Vec<ConstructorDeclaration>) -> Parsed<()> {
        let names = self.separated(|parser| parser.constructor_binder(Expected::Constructor))?;
        self.expect(Kind::HasType)?;
        if self.at_forall() {
            self.require(Extension::ExplicitForAll, self.span(), Feature::Forall);
        }
        let binders = self.optional_forall()?;
        let context = self.optional_context()?.unwrap_or_default();
        let (mut fields, mut style) = (Vec::new(), ConstructorStyle::Prefix);
        if self.kind == Kind::OpenBrace {
            let open = self.span();
            (fields, style) = (self.record_fields(stays_lazy)?, ConstructorStyle::Record);
            if !self.eat(Kind::Arrow) {
                return self.stop(self.since(open), DeclarationFault::FieldsWithoutResult);
            }
        }
        let mut result = self.ty()?;
        while style == ConstructorStyle::Prefix && matches!(unparenthesised(&result).form, TypeForm::Function(..)) {
            result = match result.form {
                TypeForm::Function(field, rest) => {
                    fields.push(self.field_from(None, *field, stays_lazy));
                    *rest
                }
                TypeForm::Parenthesised(inner) => *inner,
                _ => break,
            };
        }
        let span = self.since(names[0].span);
        let first =
            ConstructorDeclaration { name: names[0], span, binders, context, fields, result: Some(result), style };
        constructors.extend(names.into_iter().map(|name| ConstructorDeclaration { name, ..first.clone() }));
        Ok(())
    }

    pub(super) fn deriving_clauses(&mut self) -> Parsed<Vec<Deriving>> {
        let mut deriving = Vec::new();
        let mut is_first = true;
        while self.kind == Kind::Deriving {
            let keyword = self.advance();
            if !std::mem::take(&mut is_first) {
                self.require(Extension::DerivingStrategies, keyword, Feature::SecondDeriving);
            }
            let strategy = self.strategy();
            let classes = match self.kind {
                Kind::OpenParenthesis => {
                    let open = self.advance();
                    self.separated_until(Kind::CloseParenthesis, open, Self::kinded_type)?
                }
                Kind::Constructor | Kind::QualifiedConstructor => vec![self.atomic_type()?],
                _ => return self.unexpected(Expected::DerivedClasses),
            };
            let via = if strategy.is_none() { self.via()? } else { None };
            let strategy = strategy.or(via.as_ref().map(|_| Strategy::Via));
            if classes.is_empty() && via.is_some() {
                deriving.push(Deriving { strategy, via: via.clone(), class: None });
            }
            deriving.extend(classes.into_iter().map(|class| Deriving {
                strategy,
                via: via.clone(),
                class: Some(class),
            }));
        }
        Ok(deriving)
    }

    /// `via t`, if it is there.
    pub(super) fn via(&mut self) -> Parsed<Option<Type>> {
        if !self.at_word("via") {
            return Ok(None);
        }
        let keyword = self.advance();
        if self.permit(TypeExtensions::Of2018, keyword, Feature::DerivingVia) {
            self.require(Extension::DerivingVia, keyword, Feature::DerivingVia);
        }
        self.kinded_type().map(Some)
    }

    pub(super) fn strategy(&mut self) -> Option<Strategy> {
        let strategy = match self.kind {
            Kind::Newtype => Strategy::Newtype,
            _ if self.at_word("stock") => Strategy::Stock,
            _ if self.at_word("anyclass") => Strategy::AnyClass,
            _ => return None,
        };
        let span = self.advance();
        self.require(Extension::DerivingStrategies, span, Feature::DerivingStrategy);
        Some(strategy)
    }
}
