//! What is known at one place of a match.

use std::cell::OnceCell;
use std::rc::Rc;

use skolem_frontend::names::Name;
use skolem_systemf::syntax::deeper;

use super::Coverage;
use super::value::{LiteralId, Value};
use crate::constraint::Given;
use crate::solve::Hypotheses;
use crate::ty::Ty;

/// How many values of the enclosing matches an inner one knows about.
const MOST_REMEMBERED: usize = 48;

/// What a pattern tests for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    Data(Name),
    Literal(LiteralId),
    /// This and the next do not exclude any other shape.
    Synonym(Name),
    Overloaded(LiteralId),
}

impl Shape {
    pub fn is_exclusive(self) -> bool {
        matches!(self, Shape::Data(_) | Shape::Literal(_))
    }

    pub fn name(self) -> Option<Name> {
        if let Shape::Data(name) | Shape::Synonym(name) = self { Some(name) } else { None }
    }

    pub fn literal(self) -> Option<LiteralId> {
        if let Shape::Literal(id) | Shape::Overloaded(id) = self { Some(id) } else { None }
    }
}

/// Of a value that has been evaluated.
#[derive(Clone)]
pub struct Knowledge {
    pub ty: Ty,
    /// With the existentials of each.
    pub is: Vec<(Shape, Rc<[Ty]>)>,
    pub is_not: Vec<Shape>,
}

impl Knowledge {
    /// The constructor or literal that it is.
    pub fn solution(&self) -> Option<Shape> {
        self.is.iter().map(|&(shape, _)| shape).find(|shape| shape.is_exclusive())
    }

    pub fn existentials(&self, shape: Shape) -> Option<&Rc<[Ty]>> {
        self.is.iter().find(|known| known.0 == shape).map(|known| &known.1)
    }

    pub fn excludes(&self, shape: Shape) -> bool {
        self.is_not.contains(&shape) || shape.is_exclusive() && self.solution().is_some_and(|known| known != shape)
    }
}

/// Assumptions about types. Most matches never ask about them, so the solver sees them only then.
struct Assumed {
    outer: Option<Rc<Assumed>>,
    givens: Vec<Given>,
    hypotheses: OnceCell<Hypotheses>,
}

#[derive(Clone, Default)]
pub struct Model {
    known: Rc<Vec<(Value, Rc<Knowledge>)>>,
    types: Option<Rc<Assumed>>,
}

impl Model {
    pub fn knowledge(&self, value: Value) -> Option<&Rc<Knowledge>> {
        self.known.iter().rev().find(|known| known.0 == value).map(|known| &known.1)
    }

    /// Those that are evaluated, and whose constructor is not known.
    pub fn open_values(&self) -> impl Iterator<Item = Value> {
        self.known.iter().filter(|known| known.1.solution().is_none()).map(|known| known.0)
    }

    /// Marks the value as evaluated.
    pub fn learn(&mut self, value: Value, ty: Ty) -> &mut Knowledge {
        let known = Rc::make_mut(&mut self.known);
        let position = known.iter().rposition(|known| known.0 == value).unwrap_or_else(|| {
            known.push((value, Rc::new(Knowledge { ty, is: Vec::new(), is_not: Vec::new() })));
            known.len() - 1
        });
        let knowledge = Rc::make_mut(&mut known[position].1);
        knowledge.ty = ty;
        knowledge
    }

    pub fn assuming(&self, givens: Vec<Given>) -> Model {
        let assumed = Assumed { outer: self.types.clone(), givens, hypotheses: OnceCell::new() };
        Model { known: self.known.clone(), types: Some(Rc::new(assumed)) }
    }

    pub fn recent(&self) -> Model {
        match self.known.len().saturating_sub(MOST_REMEMBERED) {
            0 => self.clone(),
            old => Model { known: Rc::new(self.known[old..].to_vec()), types: self.types.clone() },
        }
    }
}

impl Coverage<'_, '_> {
    pub(super) fn hypotheses(&mut self, model: &Model) -> Hypotheses {
        self.hypotheses_from(model.types.as_deref())
    }

    fn hypotheses_from(&mut self, assumed: Option<&Assumed>) -> Hypotheses {
        let Some(Assumed { outer, givens, hypotheses }) = assumed else { return Hypotheses::default() };
        let work_out = || {
            let outer = deeper(|| self.hypotheses_from(outer.as_deref()));
            self.solver.suppose_givens(&outer, givens.clone()).hypotheses
        };
        hypotheses.get_or_init(work_out).clone()
    }

    /// Gives nothing if the types cannot be so.
    pub(super) fn assume(&mut self, model: Model, givens: Vec<Given>) -> Option<Model> {
        let outer = self.hypotheses(&model);
        let supposed = self.solver.suppose_givens(&outer, givens);
        let assumed = Assumed { outer: None, givens: Vec::new(), hypotheses: supposed.hypotheses.into() };
        (!supposed.is_absurd).then(|| Model { types: Some(Rc::new(assumed)), ..model })
    }
}
