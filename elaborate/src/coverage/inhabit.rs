//! Whether any values satisfy a model. A value that is not evaluated may be ⊥, so only the others can be impossible.

use std::rc::Rc;
use std::sync::Arc;

use skolem_frontend::names::{BUILTIN_MODULE, Name};
use skolem_frontend::span::Span;
use skolem_systemf::syntax::Role;

use super::model::{Knowledge, Model, Shape};
use super::value::Value;
use super::{Coverage, MOST_TRIALS};
use crate::constraint::Given;
use crate::env::{Constructor, ConstructorForm, Sort, TypeConstructor};
use crate::ir::Co;
use crate::ty::{Provenance, Ty, Tys};

/// How many constructors deep a search for a value goes. What is still open there is taken to have one.
pub const FUEL: u32 = 4;

/// A newtype may wrap itself.
pub const MOST_UNWRAPPINGS: usize = 32;

/// A constructor at the types of one match.
pub struct Instance {
    pub existentials: Rc<[Ty]>,
    pub givens: Vec<Given>,
    pub fields: Vec<Ty>,
}

pub fn equal(left: Ty, right: Ty) -> Given {
    Given::Equal(Role::Nominal, left, right, Co::Refl(left))
}

impl Constructor {
    pub(super) fn shape(&self) -> Shape {
        match self.form {
            ConstructorForm::Data { .. } => Shape::Data(self.name),
            ConstructorForm::Synonym { .. } => Shape::Synonym(self.name),
        }
    }

    /// Whether it can make a value of any type that it has, from ⊥.
    pub(super) fn is_plain(&self) -> bool {
        self.refinements.is_empty() && self.provided.is_empty() && !self.strict.contains(&true)
    }
}

impl Coverage<'_, '_> {
    /// Whether its constructors make all its values. `Int` is declared without any, and so may a type in a boot file be.
    pub(super) fn is_data(&self, name: Name, declared: &TypeConstructor) -> bool {
        if self.solver.env.abstract_types.contains(&name) {
            return false;
        }

        matches!(&declared.sort, Sort::Data { is_newtype: false, constructors } if !constructors.is_empty() || self.solver.module_of(name) != BUILTIN_MODULE)
    }

    /// The data type behind any families and newtypes, with its arguments.
    pub(super) fn data_type(&mut self, model: &Model, mut ty: Ty) -> Option<(Name, Arc<TypeConstructor>, Tys)> {
        for _ in 0..MOST_UNWRAPPINGS {
            if let Some((name, arguments)) = self.solver.types.split_con(ty) {
                let declared = self.solver.type_constructor(name)?;
                match declared.sort {
                    _ if self.is_data(name, &declared) => return Some((name, declared, arguments)),
                    Sort::Data { is_newtype: true, .. } | Sort::Family(_) => {}
                    _ => return None,
                }
            }
            let hypotheses = self.hypotheses(model);
            ty = self.solver.unwrap_once(&hypotheses, ty)?.ty;
        }
        None
    }

    pub(super) fn is_plain_type(&mut self, name: Name, declared: &TypeConstructor) -> bool {
        if let Some(&known) = self.plain_types.get(&name) {
            return known;
        }
        let is_plain =
            declared.constructors().iter().all(|&it| self.solver.constructor(it).is_none_or(|it| it.is_plain()));
        *self.plain_types.entry(name).or_insert(is_plain)
    }

    /// Whether an evaluated value can be some constructor of its type, and some member of each `COMPLETE` set.
    pub(super) fn is_possible(&mut self, model: &Model, value: Value, fuel: u32) -> bool {
        let Some(knowledge) = model.knowledge(value).filter(|it| fuel > 0 && it.solution().is_none()) else {
            return true;
        };
        let can_be_one_of = |this: &mut Self, names: &[Name]| {
            names.iter().rev().any(|&name| this.trying(model, value, name, fuel).is_some())
        };
        if let Some((name, declared, _)) = self.data_type(model, knowledge.ty) {
            let excluded = knowledge.is_not.iter().filter(|shape| matches!(shape, Shape::Data(_))).count();
            let constructors = declared.constructors();
            if excluded == constructors.len() && excluded > 0 {
                return false;
            }
            if constructors.is_empty() || !self.is_plain_type(name, &declared) && !can_be_one_of(self, constructors) {
                self.work.has_ruled_out = true;
                return false;
            }
        }
        let sets = match knowledge.is_not[..] {
            [] => self.complete_sets_of_type(knowledge.ty),
            _ => self.complete_sets(model, knowledge),
        };
        let is_possible = sets.iter().all(|set| can_be_one_of(self, set));
        self.work.has_trusted |= !is_possible;
        is_possible
    }

    /// Those whose members all match this very type constructor. Their equalities may leave the type empty.
    fn complete_sets_of_type(&mut self, ty: Ty) -> Vec<Vec<Name>> {
        let Some(head) = self.solver.types.head_con(ty) else { return Vec::new() };
        let solver = &*self.solver;
        let refines = |name: &Name| {
            let declared = solver.env.constructors.get(name);
            declared.is_some_and(|it| !it.provided.is_empty() && solver.types.head_con(it.result) == Some(head))
        };
        solver.env.complete_sets.iter().map(|set| &set.members).filter(|set| set.iter().all(refines)).cloned().collect()
    }

    /// Those that the patterns so far have begun to use up.
    pub(super) fn complete_sets(&mut self, model: &Model, knowledge: &Knowledge) -> Vec<Vec<Name>> {
        let is_begun = |name: &Name| knowledge.is_not.iter().any(|shape| shape.name() == Some(*name));
        let mut sets: Vec<_> =
            self.solver.env.complete_sets.iter().filter(|set| set.members.iter().any(is_begun)).cloned().collect();
        sets.retain(|set| {
            set.ty.is_none_or(|head| {
                let hypotheses = self.hypotheses(model);
                // The constructor of a data instance is matched at the instance's own type.
                let family = knowledge.is_not.iter().find_map(|shape| match *shape {
                    Shape::Data(name) => self.solver.constructor(name),
                    _ => None,
                });
                let ty = family.map_or_else(
                    || self.solver.normal_form(&hypotheses, knowledge.ty),
                    |constructor| constructor.result,
                );
                self.solver.types.head_con(ty) == Some(head)
            })
        });
        sets.into_iter().map(|set| set.members).collect()
    }

    /// The model in which an evaluated value is this constructor or pattern synonym, if there is one.
    pub(super) fn trying(&mut self, model: &Model, value: Value, name: Name, fuel: u32) -> Option<Model> {
        let (knowledge, constructor) = (model.knowledge(value)?, self.solver.constructor(name)?);
        if knowledge.excludes(constructor.shape()) {
            return None;
        }
        self.work.trials += 1;
        self.work.is_approximate |= self.work.trials > MOST_TRIALS;
        let instance = match constructor.is_plain() || self.work.trials > MOST_TRIALS {
            true => None,
            false => self.instantiate(model, &constructor, knowledge.ty),
        };
        let Instance { existentials, givens, fields } =
            instance.unwrap_or(Instance { existentials: Rc::default(), givens: Vec::new(), fields: Vec::new() });
        self.constructed(model.clone(), (value, knowledge.ty), &constructor, (&existentials, givens, &fields), fuel - 1)
    }

    fn instantiate(&mut self, model: &Model, constructor: &Constructor, ty: Ty) -> Option<Instance> {
        let universals = constructor.universals;
        let mut values: Vec<Ty> = match constructor.form {
            ConstructorForm::Data { owner, .. } => self.data_type(model, ty).filter(|it| it.0 == owner)?.2.to_vec(),
            ConstructorForm::Synonym { .. } => {
                let hypotheses = self.hypotheses(model);
                let ty = self.solver.normal_form(&hypotheses, ty);
                let slots = self.solver.match_types(&constructor.variables, &[constructor.result], &[ty])?;
                slots[..universals].iter().copied().collect::<Option<_>>()?
            }
        };
        let hidden = &constructor.variables[universals..];
        self.solver.open_more_deeper(&mut values, hidden, Span::NONE, Provenance::Existential(constructor.name));
        let mut givens = Vec::new();
        for &(position, refined) in &constructor.refinements {
            givens.push(equal(values[position], self.solver.types.instantiate(refined, &values)));
        }
        for predicate in self.solver.types.instantiate_all(&constructor.provided, &values) {
            if self.solver.may_hold_equality(predicate) {
                givens.push(Given::Holds(predicate, self.solver.ir.hole()));
            }
        }
        let fields = self.solver.types.instantiate_all(&constructor.fields, &values);
        Some(Instance { existentials: values[universals..].into(), givens, fields })
    }

    /// Adds that a value has this constructor, with what that says of types and of strict fields.
    pub(super) fn constructed(
        &mut self,
        mut model: Model,
        (value, ty): (Value, Ty),
        constructor: &Constructor,
        (existentials, mut givens, fields): (&[Ty], Vec<Given>, &[Ty]),
        fuel: u32,
    ) -> Option<Model> {
        let shape = constructor.shape();
        match model.knowledge(value).and_then(|knowledge| knowledge.existentials(shape)) {
            Some(earlier) => givens.extend(existentials.iter().zip(&**earlier).map(|(&new, &old)| equal(new, old))),
            None => {
                let knowledge = model.learn(value, ty);
                knowledge.is.push((shape, existentials.into()));
                if shape.is_exclusive() {
                    knowledge.is_not = Vec::new();
                }
            }
        }
        let mut doubtful = Vec::new();
        for (position, &field_type) in fields.iter().enumerate() {
            if constructor.strict.get(position) == Some(&true) {
                let field = self.values.field(value, constructor.name, position);
                if model.knowledge(field).is_none() {
                    model.learn(field, field_type);
                    doubtful.push(field);
                }
            }
        }
        if !givens.is_empty() {
            model = self.assume(model, givens).or_else(|| {
                self.work.has_ruled_out = true;
                None
            })?;
            let mut others = model.open_values().filter(|other| *other != value && !doubtful.contains(other));
            // Each of these would try all the others again, so they get less fuel.
            others.all(|other| self.is_possible(&model, other, fuel.min(2))).then_some(())?;
        }
        doubtful.into_iter().all(|value| self.is_possible(&model, value, fuel)).then_some(model)
    }
}
