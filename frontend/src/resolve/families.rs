//! Type and data families, and their instances.

use rustc_hash::FxHashSet;

use super::Resolver;
use super::types::Place;
use crate::names::{Name, Sort};
use crate::problem::{Binder, DefinitionFault};
use crate::resolved::{
    DataInstance, DeclarationForm, Dependency, Equation, Family, FamilyInstance, FamilySort, InstanceHead, Type,
    TypeDeclaration, TypeForm, TypeVar,
};
use crate::span::Span;
use crate::surface::{self, Declaration, Identifier};

/// Where an instance of a family is written.
#[derive(Clone, Copy)]
enum Home {
    TopLevel,
    /// In this class or an instance of it.
    Class(Name),
    ClosedFamily(Name),
}

impl Resolver<'_> {
    pub(super) fn family(&mut self, span: Span, source: &surface::Family) -> TypeDeclaration {
        let head = self.head(&source.head, None);
        let result = source.result.map(|name| self.bind_distinct_type_var(name, TypeVar(0)));
        let injectivity = source.injectivity.as_ref().and_then(|annotation| self.injectivity(annotation, result));
        let sort = match &source.sort {
            surface::FamilySort::Data => FamilySort::Data,
            surface::FamilySort::Open => FamilySort::Open,
            surface::FamilySort::Closed(equations) => FamilySort::Closed(self.without_type_vars(|this| {
                equations.iter().filter_map(|equation| this.equation(equation, Home::ClosedFamily(head.name))).collect()
            })),
        };
        TypeDeclaration { span, head, form: DeclarationForm::Family(Family { sort, injectivity }) }
    }

    fn injectivity(&mut self, source: &surface::Dependency, result: Option<TypeVar>) -> Option<Dependency> {
        let dependency = self.dependency(source)?;
        if result.is_some_and(|result| dependency.from == [result] && !dependency.to.contains(&result)) {
            return Some(dependency);
        }
        self.report(source.span, DefinitionFault::MalformedInjectivity);
        None
    }

    /// An instance at top level, or in an instance of `class`. Any other declaration gives nothing.
    pub(super) fn family_instance(&mut self, declaration: &Declaration, class: Option<Name>) -> Option<FamilyInstance> {
        let home = class.map_or(Home::TopLevel, Home::Class);
        match &declaration.form {
            surface::DeclarationForm::TypeInstance(equation) => self.equation(equation, home).map(FamilyInstance::Type),
            surface::DeclarationForm::DataInstance(instance) => {
                self.data_instance(declaration.span, instance, home).map(FamilyInstance::Data)
            }
            _ => None,
        }
    }

    /// A default has variables of its own, whatever the class calls its.
    pub(super) fn family_default(&mut self, class: Name, source: &surface::Equation) -> Option<Equation> {
        self.without_type_vars(|this| this.equation(source, Home::Class(class)))
    }

    fn equation(&mut self, source: &surface::Equation, home: Home) -> Option<Equation> {
        self.scoped(|this| {
            let (first, start) = (this.next_type_var(), this.mentioned_type_vars.len());
            let left = this.instance_left(&source.left, home, Sort::TypeFamily);
            let middle = this.mentioned_type_vars.len();
            let right = this.ty(&source.right, Place::TYPE);
            let is_closed = this.right_is_bound_by_left(source.right.span, first, start, middle);
            Some(Equation { span: source.span, left: left.filter(|_| is_closed)?, right })
        })
    }

    fn data_instance(&mut self, span: Span, source: &surface::DataInstance, home: Home) -> Option<DataInstance> {
        self.scoped(|this| {
            let (first, start) = (this.next_type_var(), this.mentioned_type_vars.len());
            let left = this.instance_left(&source.left, home, Sort::DataFamily);
            let result_kind = source.result_kind.as_ref().map(|kind| this.ty(kind, Place::KIND));
            let middle = this.mentioned_type_vars.len();
            let body = this.data_body(span, &source.body);
            let is_closed = this.right_is_bound_by_left(span, first, start, middle);
            Some(DataInstance { span, left: left.filter(|_| is_closed)?, result_kind, body })
        })
    }

    /// In `instance C (a, b) where type F (a, x) = b`, nothing on the left determines `b`. The
    /// variables below `first` are the instance's; the log has the left side's from `start` to `middle`.
    fn right_is_bound_by_left(&mut self, span: Span, first: TypeVar, start: usize, middle: usize) -> bool {
        let left: FxHashSet<&TypeVar> = self.mentioned_type_vars[start..middle].iter().collect();
        let stray = self.mentioned_type_vars[middle..].iter().find(|&var| *var < first && !left.contains(var));
        let Some(Identifier { text, span: binder }) = stray.map(|&var| self.type_var(var)) else { return true };
        self.report(span, DefinitionFault::UnboundOnLeft { text, binder });
        false
    }

    fn instance_left(&mut self, source: &surface::InstanceHead, home: Home, sort: Sort) -> Option<InstanceHead> {
        let (implicit, binders) = match &source.binders {
            Some(binders) => (Vec::new(), self.bind_binders(binders, Place::TYPE)),
            None => (self.bind_unbound([&source.application]), Vec::new()),
        };
        self.note_type_vars(implicit.iter().copied(), Binder::Equation);
        self.family_owner = if let Home::Class(class) = home { Some(class) } else { None };
        let application = self.ty(&source.application, Place::ARGUMENT);
        self.family_owner = None;
        let family = self.instantiated_family(&application, home, sort)?;
        Some(InstanceHead { family, implicit, binders, application })
    }

    fn instantiated_family(&mut self, application: &Type, home: Home, sort: Sort) -> Option<Name> {
        let mut function = application;
        while let TypeForm::Apply(inner, _) | TypeForm::ApplyKind(inner, _) | TypeForm::Parenthesised(inner) =
            &function.form
        {
            function = inner;
        }
        let family = match function.form {
            TypeForm::Con(name) => name,
            TypeForm::Error => return None,
            _ => {
                self.report(application.span, DefinitionFault::NotAFamilyApplication);
                return None;
            }
        };
        let entity = self.names.entity(family);
        let fault = match (home, entity.parent) {
            (Home::ClosedFamily(own), _) if own != family => DefinitionFault::EquationOfAnother { family, own },
            _ if entity.sort != sort => DefinitionFault::WrongSortOfFamily { family, wanted: sort },
            (Home::Class(class), parent) if parent != Some(class) => DefinitionFault::NotAssociated { family, class },
            (Home::TopLevel, Some(class)) => DefinitionFault::OutsideClassInstance { family, class },
            _ => return Some(family),
        };
        self.report(application.span, fault);
        None
    }
}
