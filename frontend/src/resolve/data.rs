//! The heads of declarations, and data constructors.

use rustc_hash::FxHashMap;

use super::Resolver;
use super::types::{Place, head};
use crate::extension::Extension;
use crate::names::{BUILTIN_MODULE, Name, Namespace, Sort};
use crate::problem::{DefinitionFault, Feature, NewtypeFlaw, Signed};
use crate::resolved::{
    BinderStyle, Constructor, ConstructorField, ConstructorStyle, DataBody, Head, Type, TypeBinder, TypeForm,
};
use crate::span::Span;
use crate::surface::{self, ConstructorDeclaration};

impl Resolver<'_> {
    /// Brings a head's variables into scope. Those in scope already are a class's, and are shared with it.
    pub(super) fn head(&mut self, head: &surface::Head, other_kind: Option<&surface::Type>) -> Head {
        let mut positions = FxHashMap::default();
        for parameter in &head.parameters {
            let first = *positions.entry(parameter.name.text).or_insert(parameter.name.span);
            if first != parameter.name.span {
                self.duplicate(parameter.name, first);
            }
        }
        let kinds = head.parameters.iter().filter_map(|parameter| parameter.kind.as_ref());
        let kinds: Vec<&surface::Type> = kinds.chain(head.result_kind.as_deref()).chain(other_kind).collect();
        let free = self.without_type_vars(|this| this.unbound(kinds));
        let share = |this: &mut Self, name: surface::Identifier| {
            this.types.get(name.text).unwrap_or_else(|| this.bind_type_var(name))
        };
        let implicit =
            free.into_iter().filter(|name| !positions.contains_key(&name.text)).map(|name| share(self, name)).collect();
        let mut parameters = Vec::new();
        for parameter in &head.parameters {
            let kind = parameter.kind.as_ref().map(|kind| self.ty(kind, Place::KIND));
            if parameter.style == BinderStyle::Invisible {
                self.require(Extension::TypeAbstractions, parameter.span, Feature::InvisibleBinder);
            }
            let is_repeated = positions[&parameter.name.text] != parameter.name.span;
            let var = if is_repeated { self.bind_type_var(parameter.name) } else { share(self, parameter.name) };
            self.sight(parameter.name.span, crate::resolved::Target::TypeVar(var));
            parameters.push(TypeBinder { var, span: parameter.span, kind, style: parameter.style });
        }
        Head {
            name: self.declared[&head.name.span],
            span: head.span,
            implicit,
            parameters,
            result_kind: head.result_kind.as_ref().map(|kind| self.ty(kind, Place::KIND)),
            kind_signature: None,
            roles: None,
        }
    }

    pub(super) fn data_body(&mut self, span: Span, body: &surface::DataBody) -> DataBody {
        let constructor = |source: &ConstructorDeclaration| match source.result {
            Some(_) => self.without_type_vars(|this| this.data_constructor(source)),
            None => self.scoped(|this| this.data_constructor(source)),
        };
        let mut constructors: Vec<Constructor> = body.constructors.iter().map(constructor).collect();
        if body.is_type_data {
            constructors.iter_mut().for_each(|constructor| self.keep_equalities(&mut constructor.context));
        }
        let deriving = body.deriving.iter().map(|deriving| self.deriving(deriving)).collect();
        if let Some(constraint) =
            body.context.first().filter(|_| body.constructors.iter().any(|it| it.result.is_some()))
        {
            self.report(constraint.span, DefinitionFault::ContextOnGadt);
        }
        let is_newtype = body.is_newtype && self.has_newtype_shape(span, &body.constructors);
        DataBody {
            is_newtype,
            is_type_data: body.is_type_data,
            context: self.plain_types(&body.context),
            constructors,
            deriving,
        }
    }

    /// Reports and drops the constraints that are surely no equalities. A synonym may be one.
    fn keep_equalities(&mut self, context: &mut Vec<Type>) {
        let hetero_equal = self.names.find(BUILTIN_MODULE, Namespace::Type, "~~");
        context.retain(|constraint| {
            let may_be_equality = match head(constraint).form {
                TypeForm::Con(name) => {
                    name == Name::EQUAL || Some(name) == hetero_equal || self.names.entity(name).sort == Sort::Synonym
                }
                TypeForm::Error => true,
                _ => false,
            };
            if !may_be_equality {
                self.report(constraint.span, DefinitionFault::ConstraintInTypeData);
            }
            may_be_equality
        });
    }

    fn has_newtype_shape(&mut self, span: Span, constructors: &[ConstructorDeclaration]) -> bool {
        let (span, flaw) = match constructors {
            [only] => match only.fields.as_slice() {
                [field] if field.strict => (only.span, NewtypeFlaw::Strict),
                [_] if !only.context.is_empty() => (only.span, NewtypeFlaw::Context),
                [_] => return true,
                fields => (only.span, NewtypeFlaw::Fields(fields.len())),
            },
            _ => (span, NewtypeFlaw::Constructors(constructors.len())),
        };
        self.report(span, DefinitionFault::MalformedNewtype(flaw));
        false
    }

    fn data_constructor(&mut self, source: &ConstructorDeclaration) -> Constructor {
        let implicit = match (&source.binders, &source.result) {
            (None, Some(result)) => {
                let fields = source.fields.iter().map(|field| &field.ty);
                self.bind_type_vars(self.unbound_as_types(source.context.iter().chain(fields).chain([result])))
            }
            _ => Vec::new(),
        };
        let binders = self.bind_binders(source.binders.as_deref().unwrap_or_default(), Place::TYPE);
        let context = self.plain_types(&source.context);
        let field = |field: &surface::FieldDeclaration| ConstructorField {
            name: field.name.map(|name| self.declared[&name.span]),
            strict: field.strict,
            marks: field.marks,
            ty: self.ty(&field.ty, Place::TYPE),
        };
        let fields = source.fields.iter().map(field).collect();
        let mut result = source.result.as_ref().map(|result| self.ty(result, Place::TYPE));
        if let Some(result) = &mut result {
            self.forbid_nested_quantifier(result, Signed::Constructor);
        }
        let (name, style) = (self.declared[&source.name.span], self.constructor_style(source));
        Constructor { name, span: source.span, implicit, binders, context, fields, result, style }
    }

    /// In GADT syntax, an operator with two fields and a fixity declaration is shown infix.
    fn constructor_style(&self, source: &ConstructorDeclaration) -> ConstructorStyle {
        let is_binary = source.result.is_some() && source.style == ConstructorStyle::Prefix && source.fields.len() == 2;
        let text = source.name.text;
        if is_binary && self.text(text).starts_with(':') && self.top_fixities.get(text, Namespace::Value).is_some() {
            return ConstructorStyle::Infix;
        }
        source.style
    }

    /// `rest` is what follows the one `forall` and the one context that `what` may have.
    pub(super) fn forbid_nested_quantifier(&mut self, rest: &mut Type, what: Signed) {
        let mut inner = &*rest;
        while let TypeForm::Parenthesised(inside) = &inner.form {
            inner = inside;
        }
        if matches!(inner.form, TypeForm::Forall { .. } | TypeForm::Qualified { .. }) {
            self.report(inner.span, DefinitionFault::NestedQuantifier(what));
            rest.form = TypeForm::Error;
        }
    }
}
