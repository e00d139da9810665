//! What one inference of a derivation says. `T` is a type: of the elaborator while it runs, and as text afterwards.

use serde::Serialize;
use skolem_frontend::span::Span;

/// The forms of judgement, each with what its list of types holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Form {
    /// `Γ ⊢ e : τ`
    Term,
    /// `Γ ⊢ e : τ ↑ m`
    Scrutinee,
    /// `Γ ⊢ p : σ ⇒ Γ′`
    Pattern,
    /// `Γ ⊢* p̄ : σ̄ ⇒ Γ′`, with a type for each pattern.
    Patterns,
    /// `Γ ⊢ p̄ → e : σ̄ → τ`, with a type for each term pattern and then that of the result.
    Clause,
    /// `Γ ⊢ s ⇒ Γ′`, for a statement or a binder of types. It has no type.
    Statement,
    /// `Γ ⊢ x : σ`. The types are in what it binds.
    Binding,
    /// `Γ ⊢ instance σ`
    Instance,
    /// `Γ ⊩ Q`
    Constraint,
    /// `Γ ⊩ τ₁ ~ τ₂`
    Equality,
    /// `Γ ⊩ σ₁ ≤ σ₂`
    Subsumption,
    /// A premise that is no judgement, and failed. It is made from an error, and never recorded.
    Condition,
}

impl Form {
    pub fn is_entailment(self) -> bool {
        matches!(self, Form::Constraint | Form::Equality | Form::Subsumption)
    }

    pub fn is_pattern(self) -> bool {
        matches!(self, Form::Pattern | Form::Patterns)
    }
}

/// Only the dialects with wobbly types have marks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Rigidity {
    Rigid,
    Wobbly,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Marked<T> {
    #[serde(rename = "type")]
    pub ty: T,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mark: Option<Rigidity>,
}

/// A part of the text of the phrase that is judged. Not every phrase stands in the source: `(+) x` in `x + y` does not.
#[derive(Clone, Debug, PartialEq)]
pub enum Piece {
    Source(Span),
    /// In brackets, unless it is atomic.
    Operand(Span),
    /// Likewise, after an `@`.
    TypeOperand(Span),
    Text(String),
}

/// An entry of `Γ`.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "sort", rename_all = "kebab-case")]
pub enum Assumption<T> {
    /// `x : σ`
    Variable {
        name: String,
        #[serde(flatten)]
        ty: Marked<T>,
    },
    /// A universal or an existential.
    TypeVariable {
        variable: T,
    },
    /// A scoped type variable of the source, and what it stands for.
    TypeName {
        name: String,
        stands_for: T,
        #[serde(skip)]
        span: Span,
    },
    Given {
        constraint: T,
    },
    /// An entry of the substitution `θ` of wobbly types.
    Refinement {
        variable: T,
        to: T,
    },
}

/// A premise that is no judgement, or a remark on how a rule was applied.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "sort", rename_all = "kebab-case")]
pub enum Condition<T> {
    /// `(x : σ) ∈ Γ`
    Lookup {
        name: String,
        #[serde(flatten)]
        ty: Marked<T>,
    },
    /// What `θ` makes of the type that was looked up.
    Refined {
        to: T,
    },
    /// `a ↦ τ`, for the next quantified variable.
    Instantiation {
        variable: String,
        to: T,
        is_written: bool,
    },
    /// The premise `isInternalTypeVar` of PatSigTv.
    Internal {
        types: Vec<T>,
    },
    /// The scoped variables of these names stand for distinct type variables, which are not free in `Γ`.
    Distinct {
        names: Vec<String>,
        types: Vec<T>,
    },
    /// A constraint is assumed by the signature, instance or constructor pattern at this place.
    Assumed {
        by: String,
        #[serde(skip)]
        span: Span,
    },
    Instance {
        declaration: T,
        #[serde(skip)]
        span: Span,
    },
    Defaulted {
        to: T,
    },
}

impl<T> Marked<T> {
    pub fn plain(ty: T) -> Self {
        Marked { ty, mark: None }
    }

    pub fn map<U>(&self, convert: impl FnOnce(&T) -> U) -> Marked<U> {
        Marked { ty: convert(&self.ty), mark: self.mark }
    }
}

impl<T> Assumption<T> {
    pub fn map<U>(&self, mut convert: impl FnMut(&T) -> U) -> Assumption<U> {
        match self {
            Assumption::Variable { name, ty } => Assumption::Variable { name: name.clone(), ty: ty.map(convert) },
            Assumption::TypeVariable { variable } => Assumption::TypeVariable { variable: convert(variable) },
            Assumption::TypeName { name, stands_for, span } => {
                Assumption::TypeName { name: name.clone(), stands_for: convert(stands_for), span: *span }
            }
            Assumption::Given { constraint } => Assumption::Given { constraint: convert(constraint) },
            Assumption::Refinement { variable, to } => {
                Assumption::Refinement { variable: convert(variable), to: convert(to) }
            }
        }
    }
}

impl<T> Condition<T> {
    pub fn map<U>(&self, mut convert: impl FnMut(&T) -> U) -> Condition<U> {
        match self {
            Condition::Lookup { name, ty } => Condition::Lookup { name: name.clone(), ty: ty.map(convert) },
            Condition::Refined { to } => Condition::Refined { to: convert(to) },
            Condition::Instantiation { variable, to, is_written } => {
                Condition::Instantiation { variable: variable.clone(), to: convert(to), is_written: *is_written }
            }
            Condition::Internal { types } => Condition::Internal { types: types.iter().map(convert).collect() },
            Condition::Distinct { names, types } => {
                Condition::Distinct { names: names.clone(), types: types.iter().map(convert).collect() }
            }
            Condition::Assumed { by, span } => Condition::Assumed { by: by.clone(), span: *span },
            Condition::Instance { declaration, span } => {
                Condition::Instance { declaration: convert(declaration), span: *span }
            }
            Condition::Defaulted { to } => Condition::Defaulted { to: convert(to) },
        }
    }
}

/// A conclusion, with the premises that are no judgements.
///
/// The `Γ` of a premise is that of the conclusion, with what the inference `assumes` and what the premises before it bind.
#[derive(Clone, Debug)]
pub struct Judgement<T> {
    pub form: Form,
    pub span: Span,
    pub subject: Vec<Piece>,
    pub types: Vec<Marked<T>>,
    pub assumes: Vec<Assumption<T>>,
    pub binds: Vec<Assumption<T>>,
    pub conditions: Vec<Condition<T>>,
    /// The separate signature of a binding. While it is recorded, a pattern has its own here.
    pub signature: Option<Span>,
}

impl<T> Judgement<T> {
    pub fn new(form: Form, span: Span, types: Vec<Marked<T>>) -> Self {
        let (assumes, binds, conditions) = Default::default();
        let subject = if form.is_entailment() { Vec::new() } else { vec![Piece::Source(span)] };
        Judgement { form, span, subject, types, assumes, binds, conditions, signature: None }
    }
}
