//! The classes whose methods the compiler writes, and the types for which it can.

use std::sync::Arc;

use skolem_frontend::extension::Extension;
use skolem_frontend::names::{Name, Namespace, UNLIFTED_MODULE};
use skolem_frontend::resolved::ConstructorStyle;
use skolem_frontend::span::Span;
use skolem_systemf::syntax::{Role, deeper};

use super::mechanism::Choice;
use super::methods::{ConstructorShape, DATA_MODULE, Description, FieldShape, GENERICS_MODULE, Shape, StockClass};
use super::{Mechanism, Request, Target};
use crate::context::{Overlap, Unifier};
use crate::declare::Declarer;
use crate::env::{Constructor, ConstructorForm};
use crate::problem::{ConstructorObstacle, Misplacement, Refusal};
use crate::ty::{Node, Provenance, Ty};

/// A type within a field that needs an instance of the derived class.
pub(super) struct Part {
    pub ty: Ty,
    /// The positions of its constructor and its field in the declaration.
    pub place: Option<(usize, usize)>,
}

/// A constructor at the arguments of the target.
pub(super) struct Opened {
    pub constructor: Arc<Constructor>,
    pub position: usize,
    /// The arguments, then skolems for the existentials.
    variables: Vec<Ty>,
    pub fields: Vec<Ty>,
}

impl Opened {
    /// What sets it apart from the constructors of Haskell 98.
    pub fn peculiarity(&self) -> Option<ConstructorObstacle> {
        let constructor = &self.constructor;
        if !constructor.refinements.is_empty() {
            Some(ConstructorObstacle::Refines)
        } else if constructor.variables.len() > constructor.universals {
            Some(ConstructorObstacle::Hides)
        } else {
            (!constructor.provided.is_empty()).then_some(ConstructorObstacle::HasContext)
        }
    }

    pub fn shape(&self, fields: Vec<FieldShape>, primitives: Vec<(usize, Name)>) -> ConstructorShape {
        let Constructor { name, form, ref labels, .. } = *self.constructor;
        let style = match form {
            ConstructorForm::Data { is_record: true, .. } => ConstructorStyle::Record,
            ConstructorForm::Data { is_infix: true, .. } => ConstructorStyle::Infix,
            _ => ConstructorStyle::Prefix,
        };
        ConstructorShape { name, style, labels: labels.clone(), fields, primitives }
    }
}

/// Follows the last parameter of a type through one field.
struct Walk {
    parameter: Ty,
    allows_functions: bool,
    /// Each `f` of an `f t` in which `t` mentions the parameter.
    functors: Vec<Ty>,
}

impl StockClass {
    fn is_functor_like(self) -> bool {
        matches!(self, StockClass::Functor | StockClass::Foldable | StockClass::Traversable | StockClass::Generic1)
    }

    pub(super) fn is_generic(self) -> bool {
        matches!(self, StockClass::Generic | StockClass::Generic1)
    }

    fn extension(self) -> Option<Extension> {
        match self {
            StockClass::Functor => Some(Extension::DeriveFunctor),
            StockClass::Foldable => Some(Extension::DeriveFoldable),
            StockClass::Traversable => Some(Extension::DeriveTraversable),
            StockClass::Generic | StockClass::Generic1 => Some(Extension::DeriveGeneric),
            StockClass::Data => Some(Extension::DeriveDataTypeable),
            _ => None,
        }
    }
}

impl Declarer<'_> {
    pub(super) fn stock_class(&mut self, class: Name) -> Option<StockClass> {
        use StockClass::{Bounded, Enum, Eq, Foldable, Functor, Ix, Ord, Read, Show, Traversable};
        match (self.module_of(class), self.name_text(class)) {
            (GENERICS_MODULE, "Generic") => return Some(StockClass::Generic),
            (GENERICS_MODULE, "Generic1") => return Some(StockClass::Generic1),
            (DATA_MODULE, "Data") => return Some(StockClass::Data),
            _ => {}
        }
        let all = [
            ("Eq", Eq),
            ("Ord", Ord),
            ("Show", Show),
            ("Read", Read),
            ("Enum", Enum),
            ("Bounded", Bounded),
            ("Ix", Ix),
            ("Functor", Functor),
            ("Foldable", Foldable),
            ("Traversable", Traversable),
        ];
        all.into_iter().find(|&(text, _)| self.known(Namespace::Type, text) == Some(class)).map(|(_, stock)| stock)
    }

    pub(super) fn stock_mechanism(&mut self, request: &Request, class: StockClass) -> Choice {
        if let Some(extension) = class.extension() {
            self.needs(extension, Refusal::NeedsExtension(extension))?;
        }
        let target = self.open_target(request)?;
        let mut constructors = self.open_constructors(target, request.span);
        if class.is_generic() {
            return self.generic_mechanism(request, class, target, &constructors);
        }
        if request.head.infers_context {
            self.check_inferable(class, &constructors)?;
        }
        Self::check_alternatives(class, &constructors)?;
        if !matches!(class, StockClass::Bounded | StockClass::Ix | StockClass::Data) {
            constructors.retain(|opened| self.can_occur(opened));
        }
        let (mut shapes, mut parts) = (Vec::new(), Vec::new());
        for opened in &constructors {
            let mut primitives = Vec::new();
            let fields = match target.dropped.last().filter(|_| class.is_functor_like()) {
                Some(&parameter) => self.functor_fields(class, opened, parameter, &mut parts)?,
                None => {
                    for (field, &ty) in opened.fields.iter().enumerate() {
                        if self.is_plainly_lifted(ty) {
                            parts.push(Part { ty, place: Some((opened.position, field)) });
                        } else {
                            let refusal =
                                Refusal::Constructor(opened.constructor.name, ConstructorObstacle::UnliftedField);
                            primitives.push((field, self.primitive_constructor(class, ty).ok_or(refusal)?));
                        }
                    }
                    vec![FieldShape::Constant; opened.fields.len()]
                }
            };
            shapes.push(opened.shape(fields, primitives));
        }
        let name = self.subject_name(request).unwrap_or(target.owner);
        // `coerce` would unwrap a recursive newtype for ever.
        let declared = self.env.types.get(&target.owner).filter(|declared| !declared.is_newtype());
        let is_phantom = declared.is_some_and(|it| it.roles.last() == Some(&Role::Phantom));
        let description = (class == StockClass::Data).then(|| self.describe_for_data(name, target, &mut parts));
        Ok(Mechanism::Stock(class, Shape { name, constructors: shapes, is_phantom, description }, parts))
    }

    /// If all the parameters of the type are types of values, each needs `Data` too, though no field may mention it.
    fn describe_for_data(&mut self, name: Name, target: &Target, parts: &mut Vec<Part>) -> Description {
        let kinds: Vec<_> = target.arguments.iter().map(|&argument| self.kind_of(argument)).collect();
        if kinds.iter().all(|&kind| self.types.same(kind, Ty::TYPE)) {
            parts.extend(target.arguments.iter().map(|&ty| Part { ty, place: None }));
        }
        let kind = self.kind_of_name(name).unwrap_or(Ty::ERROR);
        let cast = [1, 2].into_iter().find(|&arity| {
            let plain = self.types.functions(&vec![Ty::TYPE; arity], Ty::TYPE);
            self.types.same(kind, plain)
        });
        let home = self.home_of(name);
        Description { qualified_name: format!("{}.{}", home.module, home.name), cast }
    }

    /// The constructor of a type of primitive numbers or characters, if the class can look inside it.
    fn primitive_constructor(&mut self, class: StockClass, ty: Ty) -> Option<Name> {
        let name = self.types.head_con(ty).filter(|&name| self.module_of(name) == UNLIFTED_MODULE)?;
        let stem = self.names.text(name).trim_end_matches(|it: char| it == '#' || it.is_ascii_digit());
        let is_derivable = match class {
            StockClass::Eq | StockClass::Ord | StockClass::Show
                if matches!(stem, "Int" | "Word" | "Char" | "Float" | "Double") =>
            {
                true
            }
            StockClass::Eq | StockClass::Ord => stem == "Addr",
            _ => false,
        };
        self.type_constructor(name)?.constructors().first().copied().filter(|_| is_derivable)
    }

    fn open_constructors(&mut self, target: &Target, span: Span) -> Vec<Opened> {
        let names = self.type_constructor(target.owner).map(|declared| declared.constructors().to_vec());
        let open = |(position, name)| {
            let constructor = self.constructor(name)?;
            let (mut variables, existentials) =
                (target.arguments.clone(), &constructor.variables[constructor.universals..]);
            self.checker.solver.open_more_deeper(&mut variables, existentials, span, Provenance::Existential(name));
            let fields = self.types.instantiate_all(&constructor.fields, &variables);
            Some(Opened { constructor, position, variables, fields })
        };
        names.into_iter().flatten().enumerate().filter_map(open).collect()
    }

    /// Whether a GADT constructor can make a value of the instance's type.
    fn can_occur(&mut self, Opened { constructor, variables, .. }: &Opened) -> bool {
        let refinements = constructor.refinements.iter();
        let (actual, refined): (Vec<_>, Vec<_>) =
            refinements.map(|&(position, ty)| (variables[position], self.types.instantiate(ty, variables))).unzip();
        self.unify_purely(&actual, &refined, Unifier::any_variable).overlap != Overlap::Apart
    }

    /// A context is inferred only for the constructors of Haskell 98.
    fn check_inferable(&self, class: StockClass, constructors: &[Opened]) -> Choice<()> {
        let is_lenient = class.is_functor_like() || class == StockClass::Data;
        if constructors.is_empty() && !is_lenient {
            self.needs(Extension::EmptyDataDeriving, Refusal::NoConstructors)?;
        }
        for opened in constructors {
            let is_polymorphic = !is_lenient && opened.fields.iter().any(|&field| self.types.is_polytype(field));
            if let Some(obstacle) =
                opened.peculiarity().or(is_polymorphic.then_some(ConstructorObstacle::PolymorphicField))
            {
                return Err(Refusal::Constructor(opened.constructor.name, obstacle));
            }
        }
        Ok(())
    }

    /// `Enum` needs an enumeration. `Bounded` and `Ix` take a single constructor too.
    fn check_alternatives(class: StockClass, constructors: &[Opened]) -> Choice<()> {
        let allows_product = match class {
            StockClass::Enum => false,
            StockClass::Bounded | StockClass::Ix if constructors.len() != 1 => true,
            _ => return Ok(()),
        };
        let culprit = constructors.iter().find(|opened| !opened.fields.is_empty() || !opened.constructor.is_vanilla());
        match culprit.map(|opened| opened.constructor.name) {
            None if !constructors.is_empty() => Ok(()),
            culprit => Err(Refusal::NotEnumeration { allows_product, culprit }),
        }
    }

    fn functor_fields(
        &mut self,
        class: StockClass,
        Opened { constructor, position, variables, fields }: &Opened,
        parameter: Ty,
        parts: &mut Vec<Part>,
    ) -> Choice<Vec<FieldShape>> {
        let mentions = |this: &mut Self, types: &[Ty]| {
            this.types.instantiate_all(types, variables).into_iter().any(|ty| this.types.mentions(ty, parameter))
        };
        let refined: Vec<_> = constructor.refinements.iter().map(|&(_, ty)| ty).collect();
        let is_refined = constructor.refinements.iter().any(|&(at, _)| self.types.expand(variables[at]) == parameter);
        let is_constrained = is_refined || mentions(self, &refined) || mentions(self, &constructor.provided);
        if mentions(self, &constructor.required) || (is_constrained && class != StockClass::Foldable) {
            return Err(Refusal::Constructor(constructor.name, ConstructorObstacle::Constrains(parameter)));
        }
        let mut shapes = Vec::new();
        for (field, &ty) in fields.iter().enumerate() {
            let mut walk = Walk { parameter, allows_functions: class == StockClass::Functor, functors: Vec::new() };
            let refusal =
                |place| Refusal::Constructor(constructor.name, ConstructorObstacle::Misplaces(parameter, place));
            shapes.push(self.field_shape(&mut walk, ty, true).map_err(refusal)?);
            parts.extend(walk.functors.into_iter().map(|ty| Part { ty, place: Some((*position, field)) }));
        }
        Ok(shapes)
    }

    fn field_shape(&mut self, walk: &mut Walk, ty: Ty, is_covariant: bool) -> Result<FieldShape, Misplacement> {
        if !self.types.mentions(ty, walk.parameter) {
            return Ok(FieldShape::Constant);
        }
        deeper(|| match self.types.view(ty) {
            Node::Meta(_) | Node::Skolem(_) if is_covariant => Ok(FieldShape::Parameter),
            Node::Meta(_) | Node::Skolem(_) => Err(Misplacement::Contravariant),
            Node::Fun(argument, result) if walk.allows_functions => {
                let argument = self.field_shape(walk, argument, !is_covariant)?;
                Ok(FieldShape::Function(argument.into(), self.field_shape(walk, result, is_covariant)?.into()))
            }
            Node::Fun(..) => Err(Misplacement::InFunction),
            Node::Qualified(_, body) => self.field_shape(walk, body, is_covariant),
            Node::Forall(variable, body) => {
                let bound = self.checker.solver.open_deeper(&[variable], Span::NONE, Provenance::Expected);
                let body = self.types.instantiate(body, &bound);
                let shape = self.field_shape(walk, body, is_covariant);
                walk.functors.retain(|&functor| !self.types.mentions(functor, bound[0]));
                shape
            }
            Node::App(function, argument) => {
                if let Some((_, components)) = self.types.split_con(ty).filter(|(name, _)| name.tuple_arity().is_some())
                {
                    let shapes = components.iter().map(|&component| self.field_shape(walk, component, is_covariant));
                    return Ok(FieldShape::Tuple(shapes.collect::<Result<_, _>>()?));
                }
                if self.types.mentions(function, walk.parameter) {
                    return Err(Misplacement::NotLast);
                }
                walk.functors.push(function);
                Ok(FieldShape::Applied(self.field_shape(walk, argument, is_covariant)?.into()))
            }
            _ => Err(Misplacement::InFamily),
        })
    }

    /// Whatever is mapped over has kind `Type -> Type`: so has the `g` of `newtype C f g a = C (f (g a))`.
    pub(super) fn settle_functor_kinds(&mut self, class: Name, target: &Target, span: Span) {
        let class = self.stock_class(class);
        let is_functor_like = class.is_some_and(StockClass::is_functor_like);
        let Some(&parameter) = target.dropped.last().filter(|_| is_functor_like) else { return };
        let mut walk = Walk { parameter: self.types.expand(parameter), allows_functions: true, functors: Vec::new() };
        let fields = self.open_constructors(target, span).into_iter().flat_map(|opened| opened.fields);
        if class == Some(StockClass::Generic1) {
            return fields.for_each(|field| self.settle_composed_kinds(field, walk.parameter));
        }
        // A field that cannot be mapped over is reported once the head is known.
        if fields.into_iter().all(|field| self.field_shape(&mut walk, field, true).is_ok()) {
            let unary = self.types.fun(Ty::TYPE, Ty::TYPE);
            for functor in walk.functors {
                let kind = self.kind_of(functor);
                self.checker.solver.unify_kinds(kind, unary);
            }
        }
    }
}
