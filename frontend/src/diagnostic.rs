//! Diagnostics, ready to be drawn or written as JSON.

use serde::Serialize;

pub use crate::code::Code;
use crate::extension::Extension;
use crate::span::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    pub span: Span,
    pub message: String,
}

/// A mechanical part of a fix. The driver, which has the text, works out what to insert where.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Edit {
    Replace(Span, String),
    /// Changes a name to another, keeping any parentheses or backquotes that the span has round it.
    Respell(Span, String, String),
    /// Inserts text at the start of the span.
    Insert(Span, String),
    /// Inserts a line above the item at the span, indented like it.
    LineAbove(Span, String),
    /// Adds items to a block, after the one at the span.
    ItemsAfter(Span, Vec<String>),
    /// Removes the text, and its line if it has that to itself.
    Remove(Span),
    /// Adds a pragma to the file that has the error.
    SwitchOn(Extension),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    pub code: Code,
    pub message: String,
    /// Where the fault is. Its message may be empty.
    pub primary: Label,
    /// The other places involved. Those in the library, whose source is not kept, are not drawn.
    pub labels: Vec<Label>,
    pub notes: Vec<String>,
    pub help: Option<String>,
    /// Together they carry out the help.
    pub edits: Vec<Edit>,
    /// The `switch=value` of the dialect that this follows from.
    pub rule: Option<String>,
    /// That of the `WARNING` or `DEPRECATED` pragma that asks for this. It names the flag, in place of the code.
    pub category: Option<Box<str>>,
    /// Where a type is declared, and a class that it lacks and could derive.
    pub lacking_instance: Option<Box<(Span, String)>>,
    /// What the notes say of a hole, for a tool to read.
    pub hole: Option<Box<HoleFacts>>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
pub struct HoleFacts {
    pub name: String,
    /// What belongs in a term's hole, or what a wildcard stands for.
    #[serde(rename = "type")]
    pub ty: String,
    /// What is asked of the unknowns in that type.
    pub needs: Vec<String>,
    /// The local variables, innermost first.
    pub bindings: Vec<Typed>,
    pub type_variables: Vec<TypeVariable>,
    /// From the signatures and matches around it, outermost first.
    pub givens: Vec<String>,
    /// Best first.
    pub fits: Vec<Typed>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Typed {
    /// As it would be written in an expression.
    pub name: String,
    #[serde(rename = "type")]
    pub ty: String,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct TypeVariable {
    pub name: String,
    /// The type that it is another name for.
    pub stands_for: Option<String>,
}

impl Diagnostic {
    pub fn error(code: Code, span: Span, message: impl Into<String>) -> Self {
        Diagnostic {
            severity: Severity::Error,
            code,
            message: message.into(),
            primary: Label { span, message: String::new() },
            labels: Vec::new(),
            notes: Vec::new(),
            help: None,
            edits: Vec::new(),
            rule: None,
            category: None,
            hole: None,
            lacking_instance: None,
        }
    }

    pub fn warning(code: Code, span: Span, message: impl Into<String>) -> Self {
        Diagnostic { severity: Severity::Warning, ..Self::error(code, span, message) }
    }

    /// `feature` names what is missing, such as "type-level literals".
    pub fn unsupported(span: Span, feature: &str) -> Self {
        Self::error(Code::Unsupported, span, format!("skolem does not support {feature}"))
    }

    /// Sets the text under the primary place.
    pub fn here(mut self, message: impl Into<String>) -> Self {
        self.primary.message = message.into();
        self
    }

    pub fn label(mut self, span: Span, message: impl Into<String>) -> Self {
        self.labels.push(Label { span, message: message.into() });
        self
    }

    pub fn note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }

    pub fn edit(mut self, edit: Edit) -> Self {
        self.edits.push(edit);
        self
    }

    /// The same message as a warning with this code, of an error that is put off until the program runs.
    pub fn deferred(self, code: Code) -> Self {
        Diagnostic { severity: Severity::Warning, code, ..self }
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}
