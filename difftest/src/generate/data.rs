//! Declarations of types and pattern synonyms.

use std::rc::Rc;

use skolem_frontend::rules::TypeExtensions;

use super::{Feature, Generator};
use crate::syntax::*;

impl Generator {
    /// Small types for the features that need them: newtypes to coerce, monads and enumerations.
    pub(super) fn declare_wrappers(&mut self) {
        let wrappers = self.with(Feature::Coercions, 2).max(self.with(Feature::Deriving, 1));
        for index in 0..wrappers + usize::from(self.chance(Feature::Monads, 50)) {
            self.next_spelling = 0;
            let arity = usize::from(index == wrappers || self.random.percent(35));
            let mut data = Data::new(self.name("T"), self.type_variables(arity), Style::Newtype);
            let field = match variables(&data.parameters).pop() {
                Some(own) if index < wrappers && self.random.percent(50) => own,
                Some(own) => Type::con(["Maybe", "[]"][self.random.below(2)], [own]),
                None if self.random.percent(60) => Type::int(),
                None => self.any_type(&[], 1),
            };
            data.constructors.push(Constructor::ordinary(self.name("N"), &data, vec![field]));
            let data = self.add_data(data);
            self.derive_instances(&data);
        }
        if self.chance(Feature::Deriving, 40) {
            let mut data = Data::new(self.name("T"), Vec::new(), Style::Plain);
            let count = self.random.between(1, 4);
            data.constructors = (0..count).map(|_| Constructor::ordinary(self.name("K"), &data, Vec::new())).collect();
            let data = self.add_data(data);
            self.derive_instances(&data);
        }
    }

    pub(super) fn declare_data(&mut self) -> Rc<Data> {
        self.next_spelling = 0;
        let wants_ordinary = self.has(Feature::Deriving) || self.has(Feature::Records);
        let weights = [
            if wants_ordinary { 12 } else { 3 },
            5 + self.with(Feature::KindEqualities, 15),
            1 + self.with(Feature::Deriving, 3),
        ];
        let style = [Style::Plain, Style::Gadt, Style::Newtype][self.random.weighted(&weights)];
        let mut data = self.data_head(style);
        let count = if style == Style::Newtype { 1 } else { self.random.between(1, 4) };
        for index in 0..count {
            let constructor = match style {
                Style::Gadt => self.gadt_constructor(&data, index),
                Style::Plain => self.plain_constructor(&data, index, wants_ordinary),
                Style::Newtype => self.newtype_constructor(&mut data),
            };
            data.constructors.push(constructor);
        }
        let data = self.add_data(data);
        if style != Style::Newtype && data.kind == Type::lifted() && self.random.percent(30) {
            let target = &data.constructors[self.random.below(count)];
            self.declare_synonym(&data, target);
        }
        data
    }

    fn data_head(&mut self, style: Style) -> Data {
        let arity = self.random.weighted(&[if style == Style::Gadt { 0 } else { 3 }, 6, 2]);
        let parameters = match style {
            Style::Gadt if self.chance(Feature::KindEqualities, 85) => {
                let kind = self.variable_of_kind(Type::sort());
                vec![kind, self.variable_of_kind(Type::Var(kind))]
            }
            Style::Gadt => (0..arity)
                .map(|_| self.closed_kind(10))
                .collect::<Vec<_>>()
                .into_iter()
                .map(|it| self.variable_of_kind(it))
                .collect(),
            Style::Plain | Style::Newtype => self.fresh_variables(arity),
        };
        let mut data = Data::new(self.name("T"), parameters, style);
        data.kind_parameters = data.parameters.iter().filter(|&&it| self.is_kind_variable(it)).count();
        if data.kind_parameters > 0 {
            data.kind_arguments = [KindArguments::Inferred, KindArguments::Applied, KindArguments::Visible]
                [self.random.weighted(&[3, 1, 1])];
        }
        if style != Style::Newtype
            && self.has_since(Feature::Unlifted, TypeExtensions::Of2024)
            && self.random.percent(20)
        {
            data.kind = Type::con("TYPE", [Type::named("UnliftedRep")]);
        }
        let is_unusual =
            data.kind_parameters > 0 && style == Style::Gadt || data.kind_arguments == KindArguments::Applied;
        data.has_signature = is_unusual || data.kind != Type::lifted() || self.chance(Feature::PolyKinds, 30);
        data.is_instance = !data.has_signature && data.kind_parameters == 0 && self.random.percent(12);
        data
    }

    fn add_data(&mut self, data: Data) -> Rc<Data> {
        self.declarations.push(Declaration::Data(data.clone()));
        let data = Rc::new(data);
        self.types.push(data.clone());
        self.declare_fields(&data);
        data
    }

    fn newtype_constructor(&mut self, data: &mut Data) -> Constructor {
        let leaves = variables(&data.parameters);
        let is_unlifted =
            !data.is_instance && self.has_since(Feature::Unlifted, TypeExtensions::Of2024) && self.random.percent(50);
        let field = if is_unlifted { self.unlifted_type(&leaves, 1) } else { self.any_type(&leaves, 2) };
        data.kind = self.kind_of(&field);
        let is_record = self.random.percent(20 + self.with(Feature::Records, 60));
        Constructor { is_record, ..Constructor::ordinary(self.name("N"), data, vec![field]) }
    }

    fn plain_constructor(&mut self, data: &Data, index: usize, wants_ordinary: bool) -> Constructor {
        self.next_spelling = data.parameters.len() as u32;
        let count = self.random.weighted(&[if wants_ordinary { 60 } else { 5 }, 4, 1]);
        let all = [data.parameters.clone(), self.fresh_variables(count)].concat();
        self.constructor(data, index, all, Vec::new(), data.ty())
    }

    fn gadt_constructor(&mut self, data: &Data, index: usize) -> Constructor {
        self.next_spelling = 0;
        let count = self.random.weighted(if index == 0 { &[3, 1] } else { &[2, 4, 3] });
        let mut all = self.fresh_variables(count);
        let leaves = variables(&all);
        let plain = self.leaves_of_kind(&leaves, &Type::lifted());
        let (mut equalities, mut indices) = (Vec::new(), Vec::new());
        let fallback = || {
            data.parameters
                .iter()
                .map(|it| if it == &data.parameters[0] { Type::lifted() } else { Type::int() })
                .collect()
        };
        let chosen: Vec<_> = self.arguments_for(&data.parameters, &leaves, 1).unwrap_or_else(fallback);
        for (&parameter, mut ty) in data.parameters.iter().zip(chosen) {
            if let (true, Some(first), Some(last)) = (self.kind_of(&ty) == Type::lifted(), plain.first(), plain.last())
                && self.random.percent(40)
            {
                ty = if first == last {
                    Type::con("[]", [first.clone()])
                } else {
                    Type::con("(,)", [first.clone(), last.clone()])
                };
            }
            if self.binders.kind(parameter) == Type::lifted() && self.random.percent(20) {
                all.insert(0, self.type_variable());
                equalities.push(Predicate::Equal(Type::Var(all[0]), std::mem::replace(&mut ty, Type::Var(all[0]))));
            }
            indices.push(ty);
        }
        self.constructor(data, index, all, equalities, Type::Con(data.name.clone(), indices))
    }

    /// The type being declared, with this variable for each argument, if the kinds allow it.
    fn recursive_field(&self, data: &Data, variable: TypeVar) -> Option<Type> {
        let kind = self.binders.kind(variable);
        let arguments = match &data.parameters[..] {
            [_, _] if data.kind_parameters == 1 => vec![kind, Type::Var(variable)],
            all if all.iter().all(|&it| self.binders.kind(it) == kind) => vec![Type::Var(variable); all.len()],
            _ => return None,
        };
        Some(Type::Con(data.name.clone(), arguments))
    }

    /// Each variable gets a field that gives values of it, and a hidden one a way to use them.
    /// The first constructor of a type is not recursive.
    fn constructor(
        &mut self,
        data: &Data,
        index: usize,
        all: Vec<TypeVar>,
        mut context: Vec<Predicate>,
        result: Type,
    ) -> Constructor {
        let is_index =
            |variable| context.iter().any(|it| matches!(it, Predicate::Equal(Type::Var(left), _) if *left == variable));
        let free: Vec<_> = all.iter().copied().filter(|&it| !is_index(it) && !self.is_kind_variable(it)).collect();
        let (leaves, may_recur) = (variables(&free), index > 0 && data.kind == Type::lifted());
        let mut fields = Vec::new();
        for &variable in &free {
            let recursive = self.recursive_field(data, variable).filter(|_| may_recur && data.style == Style::Gadt);
            if let Some(field) = recursive.filter(|_| self.random.percent(55)) {
                fields.push(field);
                continue;
            }
            let own = self.carrier(variable, &leaves);
            fields.push(own.clone());
            if !result.mentions(variable) || self.random.percent(if self.has(Feature::Deriving) { 3 } else { 15 }) {
                match self.class_context(&[variable], 60).pop() {
                    Some(predicate) => context.push(predicate),
                    None => fields.push(Type::function(&[own], self.simple_type(&[], 0))),
                }
            }
        }
        let wants_more = self.has(Feature::Deriving) || self.has(Feature::Records);
        for _ in 0..self.random.weighted(if fields.is_empty() || wants_more { &[1, 4, 3, 1] } else { &[5, 3] }) {
            fields.push(match may_recur && data.style == Style::Plain && self.random.percent(40) {
                true => result.clone(),
                false if self.chance(Feature::Deriving, 70) => self.simple_type(&leaves, 1),
                false => self.value_type(&leaves),
            });
        }
        let fields = self.random.shuffled(fields);
        let is_strict = fields.iter().map(|field| self.random.percent(12) && !self.is_unlifted(field)).collect();
        let is_record =
            !fields.is_empty() && !result.has_family() && self.random.percent(20 + self.with(Feature::Records, 60));
        Constructor { name: self.name("K"), variables: all, context, is_record, fields, is_strict, result }
    }

    /// The indices of a GADT's constructor become equalities that the synonym provides.
    fn declare_synonym(&mut self, data: &Data, target: &Constructor) {
        let order = self.random.shuffled(0..target.fields.len());
        let fields = order.iter().map(|&field| target.fields[field].clone()).collect();
        let mut signature = Constructor { name: self.name("P"), fields, is_record: false, ..target.clone() };
        if data.style == Style::Gadt {
            if data.kind_parameters > 0
                || target.context.iter().any(|predicate| matches!(predicate, Predicate::Equal(..)))
            {
                return;
            }
            self.next_spelling = target.variables.len() as u32;
            let universals = self.copy_variables(&data.parameters);
            signature.result = Type::Con(data.name.clone(), variables(&universals));
            let indices = variables(&universals).into_iter().zip(target.result.arguments().to_vec());
            signature.context.extend(indices.map(|(universal, index)| Predicate::Equal(universal, index)));
            signature.variables.splice(..0, universals);
        }
        let synonym = Synonym { signature, target: target.name.clone(), order, has_builder: self.random.percent(30) };
        self.synonyms.push(synonym.clone());
        self.declarations.push(Declaration::Synonym(synonym));
    }

    /// The constructor, or now and then a synonym for it.
    pub(super) fn spelling_of(&mut self, constructor: &Constructor) -> Constructor {
        let synonym = self.synonyms.iter().find(|synonym| synonym.target == constructor.name);
        synonym.filter(|_| self.random.percent(60)).map_or(constructor, |synonym| &synonym.signature).clone()
    }
}
