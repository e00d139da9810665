//! What `skolem types` tells: the type of each binding, and what each scoped type variable turned out to stand for.
//!
//! Inference only notes what it passes. The notes are put into words once every unknown is solved.

mod describe;

use skolem_frontend::names::Name;
use skolem_frontend::resolved::TypeVar;
use skolem_frontend::span::Span;
use skolem_systemf::syntax::Role;

use crate::context::Elaborator;
use crate::solve::Given;
use crate::ty::Ty;

/// A top-level binding, pattern synonym, class or instance, with what happens inside it, in source order.
#[derive(Clone, Debug)]
pub struct Summary {
    pub sort: SummarySort,
    pub name: String,
    /// The type, or the head of a class or instance.
    pub ty: String,
    pub span: Span,
    pub variables: Vec<ScopedVariable>,
    pub matches: Vec<Match>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SummarySort {
    Binding,
    PatternSynonym,
    Class,
    Instance,
}

#[derive(Clone, Debug)]
pub struct ScopedVariable {
    pub name: String,
    pub kind: String,
    pub span: Span,
    pub form: BoundBy,
    pub meaning: Meaning,
}

/// The syntax that binds a type variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BoundBy {
    Signature,
    ClassHead,
    InstanceHead,
    /// `(x :: a)`
    PatternSignature,
    /// `f x :: a = ...`
    ResultSignature,
    /// `K @a`
    ConstructorArgument,
    /// `f @a` or `\ @a`
    TypeAbstraction,
    /// As in Standard ML.
    ImplicitLambda,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Meaning {
    Universal,
    Existential {
        constructor: String,
    },
    /// Another name for `ty`. If that is a variable, `binder` says what it is and where it is bound.
    Alias {
        ty: String,
        binder: Option<(Box<Meaning>, Span)>,
    },
    /// Any type would do.
    Unconstrained,
}

/// A constructor pattern that brings something into scope besides its fields.
#[derive(Clone, Debug)]
pub struct Match {
    pub constructor: String,
    pub span: Span,
    pub existentials: Vec<String>,
    pub equalities: Vec<String>,
    pub constraints: Vec<String>,
}

pub(crate) struct Note {
    /// A place in the declaration that it belongs to. A signature may stand far from its definition.
    anchor: Span,
    subject: Subject,
}

enum Subject {
    Variable { var: TypeVar, form: BoundBy, meaning: Ty },
    Match { constructor: Name, existentials: Vec<Ty>, equalities: Vec<(Role, Ty, Ty)>, predicates: Vec<Ty> },
}

impl Elaborator<'_> {
    /// Notes what the variables stand for at present.
    pub fn note_variables(&mut self, vars: impl IntoIterator<Item = TypeVar>, form: BoundBy, anchor: Span) {
        let Some(notes) = &mut self.notes else { return };
        let subject = |var: TypeVar| Subject::Variable { var, form, meaning: self.type_vars[var.0 as usize] };
        notes.extend(vars.into_iter().map(|var| Note { anchor, subject: subject(var) }));
    }

    pub fn note_match(&mut self, constructor: Name, span: Span, existentials: &[Ty], givens: &[Given]) {
        let Some(notes) = self.notes.as_mut().filter(|_| !self.derived_spans.contains(&span)) else { return };
        let (mut equalities, mut predicates) = (Vec::new(), Vec::new());
        for given in givens {
            match *given {
                Given::Equal(role, left, right, _) => equalities.push((role, left, right)),
                Given::Holds(predicate, _) => predicates.push(predicate),
            }
        }
        let subject = Subject::Match { constructor, existentials: existentials.to_vec(), equalities, predicates };
        notes.push(Note { anchor: span, subject });
    }
}
