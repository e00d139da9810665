//! The representation types of `Generic` and `Generic1`, and the types that have one.

use skolem_frontend::names::{Associativity, Name, Namespace, UNLIFTED_MODULE};
use skolem_frontend::resolved::ConstructorStyle;
use skolem_systemf::syntax::{TypeLiteral, deeper};

use super::mechanism::Choice;
use super::methods::{ConstructorShape, FieldShape, GENERICS_MODULE, Shape, StockClass, balanced};
use super::stock::{Opened, Part};
use super::{Mechanism, Request, Target};
use crate::declare::Declarer;
use crate::env::{Constructor, Sort};
use crate::problem::{ConstructorObstacle, Misplacement, Refusal};
use crate::ty::{Node, Ty};

pub(super) struct Representation {
    pub class: StockClass,
    pub shape: Shape,
    /// The right side of the equation for `Rep` or `Rep1`.
    pub ty: Ty,
    /// The outer type constructor of each composition, which the methods map over.
    pub functors: Vec<Part>,
}

/// The last parameter of the type, if the class is `Generic1`, and the kind of the representation's own parameter.
#[derive(Clone, Copy)]
struct Index {
    parameter: Option<Ty>,
    kind: Ty,
}

impl Declarer<'_> {
    pub(super) fn generic_mechanism(
        &mut self,
        request: &Request,
        class: StockClass,
        target: &Target,
        constructors: &[Opened],
    ) -> Choice {
        let own = self.declared.data_types.iter().find(|it| it.owner == target.owner);
        if own.is_some_and(|it| !it.context.is_empty())
            || constructors.iter().any(|it| !it.constructor.required.is_empty())
        {
            return Err(Refusal::DatatypeContext);
        }
        let parameter = target.dropped.last().copied().filter(|_| class == StockClass::Generic1);
        let index = Index { parameter, kind: parameter.map_or(Ty::TYPE, |it| self.kind_of(it)) };
        let (mut shapes, mut alternatives, mut functors) = (Vec::new(), Vec::new(), Vec::new());
        for opened in constructors {
            let (shape, ty) = self
                .represent_constructor(opened, index, &mut functors)
                .map_err(|obstacle| Refusal::NoRepresentation(opened.constructor.name, obstacle))?;
            shapes.push(shape);
            alternatives.push(ty);
        }
        let name = self.subject_name(request).unwrap_or(target.owner);
        let home = self.home_of(name);
        let [title, module, package] = [&home.name, home.module, home.package].map(|it| self.text_type(it));
        let is_newtype = self.truth_type(self.is_newtype(request));
        let meta = self.promoted("MetaData", &[title, module, package, is_newtype]);
        let sum = self.joined(alternatives, ":+:", "V1", index);
        let ty = self.generics_type("D1", &[index.kind, meta, sum]);
        let shape = Shape { name, constructors: shapes, is_phantom: false, description: None };
        Ok(Mechanism::Generic(Representation { class, shape, ty, functors }))
    }

    pub(super) fn declare_representation(&mut self, request: &Request, ty: Ty) {
        let Some(&family) = self.env.class(request.head.class).families.first() else { return };
        let arguments = &request.head.arguments;
        let variables = self.types.free_variables(arguments);
        // A number in its name would change as the library grows, and files of Core name the library's axioms.
        let subject = self.subject_name(request).map_or_else(|| "0".into(), |name| self.home_of(name).name);
        let text = format!("${}.{subject}", self.names.text(family));
        self.add_named_equation(request.span, (family, text), &variables, arguments, ty);
    }

    fn represent_constructor(
        &mut self,
        opened: &Opened,
        index: Index,
        functors: &mut Vec<Part>,
    ) -> Result<(ConstructorShape, Ty), ConstructorObstacle> {
        opened.peculiarity().map_or(Ok(()), Err)?;
        let (mut shapes, mut holders, mut fields) = (Vec::new(), Vec::new(), Vec::new());
        for (position, &field) in opened.fields.iter().enumerate() {
            let (shape, ty) = if self.types.is_polytype(field) {
                return Err(ConstructorObstacle::PolymorphicField);
            } else if self.is_plainly_lifted(field) {
                let mut composed = Vec::new();
                let represented = self.represent_field(field, index, &mut composed)?;
                functors.extend(composed.into_iter().map(|ty| Part { ty, place: Some((opened.position, position)) }));
                represented
            } else {
                let holder = self.holder_of(field).ok_or(ConstructorObstacle::UnliftedField)?;
                holders.push((position, holder));
                (FieldShape::Constant, self.generics_type(self.names.text(holder), &[index.kind]))
            };
            let meta = self.field_metadata(&opened.constructor, position);
            shapes.push(shape);
            fields.push(self.generics_type("S1", &[index.kind, meta, ty]));
        }
        let shape = opened.shape(shapes, holders);
        let (meta, product) = (self.constructor_metadata(&shape), self.joined(fields, ":*:", "U1", index));
        Ok((shape, self.generics_type("C1", &[index.kind, meta, product])))
    }

    /// The constructor of `URec` for an unlifted type: `UInt` for `Int#`.
    fn holder_of(&self, ty: Ty) -> Option<Name> {
        let name = self.types.head_con(ty).filter(|&name| self.module_of(name) == UNLIFTED_MODULE)?;
        let stem = self.names.text(name).strip_suffix('#')?;
        self.names.find(GENERICS_MODULE, Namespace::Value, &format!("U{stem}"))
    }

    fn represent_field(
        &mut self,
        ty: Ty,
        index: Index,
        functors: &mut Vec<Ty>,
    ) -> Result<(FieldShape, Ty), ConstructorObstacle> {
        let ty = self.types.expand_open_synonyms(ty);
        let Some(parameter) = index.parameter.filter(|&parameter| self.types.mentions(ty, parameter)) else {
            return Ok((FieldShape::Constant, self.generics_type("Rec0", &[index.kind, ty])));
        };
        if self.types.expand(ty) == parameter {
            return Ok((FieldShape::Parameter, self.generics_type("Par1", &[])));
        }
        let misplaced = |place| ConstructorObstacle::Misplaces(parameter, place);
        let (function, argument) = self.split_app(ty).ok_or(misplaced(Misplacement::InFamily))?;
        if self.types.mentions(function, parameter) {
            let is_function = matches!(self.types.view(ty), Node::Fun(..));
            return Err(misplaced(if is_function { Misplacement::Contravariant } else { Misplacement::NotLast }));
        }
        if self.types.expand(argument) == parameter {
            let shape = FieldShape::Applied(FieldShape::Parameter.into());
            return Ok((shape, self.generics_type("Rec1", &[index.kind, function])));
        }
        let kind = self.kind_of(argument);
        if !self.types.same(kind, Ty::TYPE) {
            return Err(misplaced(Misplacement::UnderOtherKind));
        }
        functors.push(function);
        let (shape, inner) = deeper(|| self.represent_field(argument, index, functors))?;
        Ok((FieldShape::Applied(shape.into()), self.generics_type(":.:", &[Ty::TYPE, index.kind, function, inner])))
    }

    /// The `f` of a field `f (g a)` is mapped over, so `g a` has the kind `Type`. That of `a` stays as it is.
    pub(super) fn settle_composed_kinds(&mut self, mut field: Ty, parameter: Ty) {
        while let Some((_, argument)) = self.split_app(field)
            && self.types.expand(argument) != parameter
            && self.types.mentions(argument, parameter)
        {
            let kind = self.kind_of(argument);
            self.checker.solver.unify_kinds(kind, Ty::TYPE);
            field = argument;
        }
    }

    fn constructor_metadata(&mut self, shape: &ConstructorShape) -> Ty {
        let fixity = if shape.style == ConstructorStyle::Infix {
            let fixity = self.names.entity(shape.name).fixity;
            let associativity = match fixity.associativity {
                Associativity::Left => "LeftAssociative",
                Associativity::Right => "RightAssociative",
                Associativity::None => "NotAssociative",
            };
            let precedence = self.literal_type(&TypeLiteral::Natural(fixity.precedence.into()));
            let associativity = self.promoted(associativity, &[]);
            self.promoted("InfixI", &[associativity, precedence])
        } else {
            self.promoted("PrefixI", &[])
        };
        let (name, is_record) =
            (self.text_type(self.names.text(shape.name)), self.truth_type(!shape.labels.is_empty()));
        self.promoted("MetaCons", &[name, fixity, is_record])
    }

    fn field_metadata(&mut self, constructor: &Constructor, position: usize) -> Ty {
        let symbol = self.known_type("Symbol");
        let label = match constructor.labels.get(position) {
            Some(&label) => {
                let text = self.text_type(self.names.text(label));
                self.promoted("Just", &[symbol, text])
            }
            None => self.promoted("Nothing", &[symbol]),
        };
        let marks = constructor.marks.get(position).copied().unwrap_or_default();
        let unpacking =
            marks.unpack.map_or("NoSourceUnpackedness", |it| if it { "SourceUnpack" } else { "SourceNoUnpack" });
        let written = marks.strict.map_or("NoSourceStrictness", |it| if it { "SourceStrict" } else { "SourceLazy" });
        let is_strict = constructor.strict[position] && {
            // A mark does nothing to an unlifted field.
            let head = self.types.head_con(constructor.fields[position]);
            head.is_none_or(|name| self.module_of(name) != UNLIFTED_MODULE)
        };
        let decided = if is_strict { "DecidedStrict" } else { "DecidedLazy" };
        let [unpacking, written, decided] = [unpacking, written, decided].map(|it| self.promoted(it, &[]));
        self.promoted("MetaSel", &[label, unpacking, written, decided])
    }

    fn joined(&mut self, parts: Vec<Ty>, operator: &str, empty: &str, index: Index) -> Ty {
        let whole = balanced(parts, &mut |left, right| self.generics_type(operator, &[index.kind, left, right]));
        whole.unwrap_or_else(|| self.generics_type(empty, &[index.kind]))
    }

    /// A type or synonym of `GHC.Generics`, applied to kinds and types.
    fn generics_type(&mut self, text: &str, arguments: &[Ty]) -> Ty {
        let Some(name) = self.names.find(GENERICS_MODULE, Namespace::Type, text) else { return self.tainted_type() };
        let Some(declared) = self.type_constructor(name) else { return self.tainted_type() };
        let Sort::Synonym(right) = declared.sort else { return self.types.apply_con(name, arguments) };
        let (own, rest) = arguments.split_at(declared.parameters.len());
        let expansion = self.types.instantiate(right, own);
        self.types.apply(expansion, rest)
    }

    fn promoted(&mut self, text: &'static str, arguments: &[Ty]) -> Ty {
        match self.names.find(GENERICS_MODULE, Namespace::Value, text).or_else(|| self.known(Namespace::Value, text)) {
            Some(name) => self.types.apply_con(name, arguments),
            None => self.missing_from_library(text),
        }
    }

    fn truth_type(&mut self, truth: bool) -> Ty {
        self.promoted(if truth { "True" } else { "False" }, &[])
    }

    fn text_type(&mut self, text: &str) -> Ty {
        self.literal_type(&TypeLiteral::Symbol(text.chars().map(u32::from).collect()))
    }
}
