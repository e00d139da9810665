//! The types of a derivation as text. Variables that are in scope together get different names, and others need not.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Serialize, Serializer};
use skolem_systemf::syntax::deeper;

use super::{Inference, Tree};
use crate::context::Context;
use crate::facts::{Assumption, Form, Judgement};
use crate::print::Printer;
use crate::ty::{Node, Provenance, Ty};

#[derive(Clone, Debug)]
pub struct Type {
    pub text: String,
    pub shape: Arc<Shape>,
}

impl Serialize for Type {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.text)
    }
}

/// What a type is, for comparing it: synonyms are expanded, and kind arguments are there.
#[derive(Debug, PartialEq, Eq)]
pub enum Shape {
    Constructor(String),
    /// A free variable, by a number that no other in its module has.
    Variable(u32),
    /// Zero is the innermost `forall`.
    Bound(u32),
    Application(Arc<Shape>, Arc<Shape>),
    Function(Arc<Shape>, Arc<Shape>),
    Qualified(Arc<Shape>, Arc<Shape>),
    Forall(Arc<Shape>),
    /// A call of a type family.
    Family(Arc<Shape>),
    /// The type of something faulty.
    Error,
}

#[derive(Default)]
pub struct Shapes(FxHashMap<Ty, Arc<Shape>>);

impl Shapes {
    fn of(&mut self, context: &Context, ty: Ty) -> Arc<Shape> {
        let ty = context.types.expand(ty);
        if let Some(known) = self.0.get(&ty) {
            return known.clone();
        }
        let number = self.0.len() as u32;
        let mut of = |part| deeper(|| self.of(context, part));
        let shape = match (context.types.view(ty), context.types.skolem(ty).map(|it| it.provenance)) {
            (Node::Synonym(_, inner), _) | (_, Some(Provenance::Hides(inner))) => {
                return of(inner);
            }
            (Node::Meta(_) | Node::Skolem(_), _) => Shape::Variable(number),
            (Node::Bound(index), _) => Shape::Bound(index),
            (Node::Con(name), _) => Shape::Constructor(context.name_text(name).to_string()),
            (Node::App(function, argument), _) => Shape::Application(of(function), of(argument)),
            (Node::Fun(argument, result), _) => Shape::Function(of(argument), of(result)),
            (Node::Qualified(constraint, body), _) => Shape::Qualified(of(constraint), of(body)),
            (Node::Forall(_, body), _) => Shape::Forall(of(body)),
            (Node::Family(call), _) => Shape::Family(of(call)),
            (Node::Error, _) => Shape::Error,
        };
        self.0.entry(ty).or_insert(Arc::new(shape)).clone()
    }
}

struct Speller<'s, 'a> {
    context: &'s Context<'a>,
    shapes: &'s mut Shapes,
    names: FxHashMap<Ty, String>,
    /// The variables whose binders enclose the present judgement.
    in_scope: Vec<Ty>,
    taken: FxHashSet<String>,
    /// How often each name has been given to a variable that nothing binds.
    strays: FxHashMap<String, u32>,
}

pub fn spell(context: &Context, shapes: &mut Shapes, tree: &Tree) -> Inference {
    let (names, in_scope, taken, strays) = Default::default();
    Speller { context, shapes, names, in_scope, taken, strays }.tree(tree)
}

impl Speller<'_, '_> {
    fn tree(&mut self, Inference { rule, judgement, premises }: &Tree) -> Inference {
        let &Judgement { form, span, signature, .. } = judgement;
        let outer = self.in_scope.len();
        // A `forall` here avoids the names in scope, as the variables that open it will.
        let is_quantifying = !judgement.assumes.is_empty() && !form.is_pattern();
        let types = judgement.types.iter().map(|it| it.map(|&ty| self.ty(ty, is_quantifying))).collect();
        let declared = Vec::from_iter(
            judgement.binds.iter().filter(|_| form == Form::Binding).map(|it| it.map(|&ty| self.ty(ty, true))),
        );
        for assumption in &judgement.assumes {
            if let Assumption::TypeVariable { variable } = *assumption {
                self.bind(variable);
            }
        }
        let assumes = judgement.assumes.iter().map(|it| it.map(|&ty| self.ty(ty, false))).collect();
        let conditions = judgement.conditions.iter().map(|it| it.map(|&ty| self.ty(ty, false))).collect();
        let premises = deeper(|| premises.iter().map(|premise| self.tree(premise)).collect());
        let binds = match form {
            Form::Binding => declared,
            _ => judgement.binds.iter().map(|it| it.map(|&ty| self.ty(ty, false))).collect(),
        };
        if !matches!(form, Form::Pattern | Form::Patterns | Form::Statement) {
            self.in_scope.drain(outer..).for_each(|variable| _ = self.taken.remove(&self.names[&variable]));
        }
        let subject = judgement.subject.clone();
        let judgement = Judgement { form, span, subject, types, assumes, binds, conditions, signature };
        Inference { rule: *rule, judgement, premises }
    }

    fn bind(&mut self, variable: Ty) {
        let variable = self.context.types.expand(variable);
        if !self.names.contains_key(&variable) {
            self.name(variable);
            self.in_scope.push(variable);
        }
    }

    fn name(&mut self, variable: Ty) {
        let own = Printer::new(self.context).show(variable);
        let mut name = own.clone();
        while !self.taken.insert(name.clone()) {
            let strays = self.strays.entry(own.clone()).or_insert(1);
            name = if name.ends_with("'''") || own.starts_with('_') || *strays > 1 && name != own {
                *strays += 1;
                format!("{own}{strays}")
            } else {
                name + "'"
            };
        }
        self.names.insert(variable, name);
    }

    fn ty(&mut self, ty: Ty, is_quantifying: bool) -> Type {
        let (context, mut printer) = (self.context, Printer::new(self.context));
        let mut variables = context.types.free_variables(&[ty]);
        variables
            .retain(|&it| !context.types.skolem(it).is_some_and(|it| matches!(it.provenance, Provenance::Hides(_))));
        variables.extend(self.in_scope.iter().filter(|_| is_quantifying));
        for variable in variables {
            if !self.names.contains_key(&variable) {
                self.name(variable);
            }
            printer.call(variable, self.names[&variable].clone());
        }
        let text = if is_quantifying { printer.show_whole(ty) } else { printer.show(ty) };
        Type { text, shape: self.shapes.of(context, ty) }
    }
}
