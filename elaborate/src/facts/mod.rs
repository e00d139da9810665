//! What was learned about each place of a module. Nothing here affects a verdict, and all of it
//! survives errors.

mod derivation;
mod judgement;
mod rule;
mod sites;

use cranelift_entity::EntityRef;
use skolem_frontend::names::{Name, Names};
use skolem_frontend::resolved::{Binding, BindingForm, Local, Module, PatternSynonym, TypeVar, Var};
use skolem_frontend::span::Span;
use skolem_frontend::symbol::Symbol;

use crate::constraint::Origin;
use crate::ty::Ty;

pub use derivation::{Evidence, Recording, Step, StepId};
pub use judgement::{Assumption, Condition, Form, Judgement, Marked, Piece, Rigidity};
pub use rule::{Paper, Rule};
pub use sites::{Phrase, Sites, Use};

pub struct Facts<'a> {
    pub module: &'a Module,
    names: &'a Names,
    /// The names of the variables that generated code added after the module's own.
    generated_locals: Vec<&'static str>,
    pub clues: Clues,
    pub sites: Option<Box<Sites>>,
    /// Kept only if a reader has asked.
    pub detail: Option<Detail>,
    /// Likewise.
    pub recording: Option<Box<Recording>>,
}

/// The shape of the program, so that an error can name its cause.
///
/// The solver sees only types. These let a message say that a function lacks a signature, or that a
/// `let` opened an existential.
#[derive(Default)]
pub struct Clues {
    /// The variables without a signature, each with its binding and its type before generalisation.
    pub unsigned: Vec<(Span, Var, Ty)>,
    /// The patterns of pattern bindings.
    pub patterns: Vec<Span>,
    /// Arguments that must be polymorphic, with the function that takes each.
    pub polymorphic_arguments: Vec<(Span, Origin)>,
    /// Arguments of local variables whose types are being inferred.
    pub arguments_of_unknowns: Vec<(Span, Origin)>,
    /// Each time that an unknown, or a type that is being inferred, met another type.
    pub meetings: Vec<Meeting>,
    /// Under wobbly types, the matches on refining constructors. The solver never hears of their equalities.
    pub refinements: Vec<Refinement>,
    /// The unknown names whose errors are put off.
    pub unbound: Vec<(Span, Symbol)>,
}

#[derive(Clone, Copy)]
pub enum Meeting {
    /// Two unknowns.
    Linked(Ty, Ty),
    /// The expression or pattern here decided the unknown.
    Decided(Ty, Span),
    /// A branch that does not plainly have the type of the first, and that first.
    Branch(Span, Span),
}

pub struct Refinement {
    pub constructor: Name,
    pub pattern: Span,
    /// From the pattern to the end of what it scopes over.
    pub extent: Option<Span>,
    /// Each variable with the type that replaces it, or that would if the scrutinee were rigid.
    pub substitution: Vec<(Ty, Ty)>,
    pub has_rigid_scrutinee: bool,
    /// Whether the type of the match was first learnt from a branch.
    pub infers_result: bool,
}

#[derive(Default)]
pub struct Detail {
    pub declarations: Vec<Declaration>,
    pub notes: Vec<Note>,
}

pub struct Declaration {
    pub sort: SummarySort,
    pub name: Name,
    /// The type, or the head of a class or instance.
    pub ty: Ty,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SummarySort {
    Binding,
    PatternSynonym,
    Class,
    Instance,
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

pub struct Note {
    /// A place in the declaration that it belongs to. A signature may stand far from its definition.
    pub anchor: Span,
    pub subject: Subject,
}

pub enum Subject {
    Variable {
        var: TypeVar,
        form: BoundBy,
        meaning: Ty,
        kind: Ty,
    },
    /// A constructor pattern, with the equalities and other constraints that it brings.
    Match {
        constructor: Name,
        existentials: Vec<Ty>,
        givens: Vec<Ty>,
    },
    /// A variable that a `let` or `where` binds, with its type.
    Local(Local, Ty),
}

impl<'a> Facts<'a> {
    pub fn new(module: &'a Module, names: &'a Names, is_detailed: bool, derives: bool) -> Self {
        let (detail, recording) = ((is_detailed || derives).then(Detail::default), derives.then(Box::default));
        Facts {
            module,
            names,
            generated_locals: Vec::new(),
            clues: Clues::default(),
            sites: module.survey.as_ref().map(|_| Box::default()),
            detail,
            recording,
        }
    }

    /// Notes the type of a local binding, unless it is the compiler's.
    pub fn note_local(&mut self, local: Local, ty: Ty) {
        if let Some(detail) = &mut self.detail
            && let Some(spelling) = self.module.locals.get(local)
        {
            detail.notes.push(Note { anchor: spelling.span, subject: Subject::Local(local, ty) });
        }
    }

    /// A variable for generated syntax.
    pub fn fresh_local(&mut self, name: &'static str) -> Local {
        self.generated_locals.push(name);
        Local::new(self.module.locals.len() + self.generated_locals.len() - 1)
    }

    pub fn var_text(&self, var: Var) -> &'a str {
        match var {
            Var::Global(name) => self.names.text(name),
            Var::Local(local) => match self.module.locals.get(local) {
                Some(spelling) => self.names.symbols.text(spelling.text),
                None => self.generated_locals[local.index() - self.module.locals.len()],
            },
        }
    }

    pub fn type_var_text(&self, var: TypeVar) -> &'a str {
        self.names.symbols.text(self.module.type_vars[var].text)
    }

    pub fn type_var_span(&self, var: TypeVar) -> Span {
        self.module.type_vars[var].span
    }

    /// The top-level value bindings and pattern synonyms.
    pub fn bindings(&self) -> impl Iterator<Item = &'a Binding> + use<'a> {
        self.module.bindings.groups.iter().flat_map(|group| group.components.iter().flatten())
    }

    pub fn pattern_synonyms(&self) -> impl Iterator<Item = (Span, &'a PatternSynonym)> + use<'a> {
        self.bindings().filter_map(|binding| match &binding.form {
            BindingForm::Synonym(synonym) => Some((binding.span, &**synonym)),
            _ => None,
        })
    }
}
