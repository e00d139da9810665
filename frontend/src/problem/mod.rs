//! What the front end finds wrong, as data. It holds no words: [`crate::explain`] has those.
//!
//! To add a problem, give the enum of its subject a variant with the facts, and report it with
//! `self.report(span, Subject::Variant)`. The compiler then asks for an arm in the file of the
//! same name in `explain/`, which chooses the code and the words.

mod boot;
mod declaration;
mod definition;
mod doubt;
mod gate;
mod lookup;
mod module;
mod notation;
mod pragma;
mod preprocess;
mod syntax;
mod text;
mod type_scope;
mod unexpected;

pub use boot::*;
pub use declaration::*;
pub use definition::*;
pub use doubt::*;
pub use gate::*;
pub use lookup::*;
pub use module::*;
pub use notation::*;
pub use pragma::*;
pub use preprocess::*;
pub use syntax::*;
pub use text::*;
pub use type_scope::*;
pub use unexpected::*;

use crate::rules::Ruling;
use crate::span::Span;

/// A fault and its place.
#[derive(Debug, PartialEq)]
pub struct Problem<Fault> {
    pub span: Span,
    pub fault: Fault,
    /// The rule of the dialect that it follows from.
    pub ruling: Option<Ruling>,
}

impl<Fault> Problem<Fault> {
    pub fn new(span: Span, fault: impl Into<Fault>) -> Self {
        Problem { span, fault: fault.into(), ruling: None }
    }
}

/// Declares the faults of a phase as a choice of subjects, each of which converts into it.
macro_rules! phase {
    ($(#[$doc:meta])* $phase:ident: $($subject:ident),+) => {
        $(#[$doc])*
        #[derive(Debug, PartialEq)]
        pub enum $phase { $($subject($subject)),+ }

        $(impl From<$subject> for $phase {
            fn from(fault: $subject) -> Self {
                $phase::$subject(fault)
            }
        })+
    };
}

phase! {
    /// What the lexer and the parser find.
    ParseFault: TextFault, TextDoubt, Unexpected, SyntaxFault, DeclarationFault, PragmaFault, BootFault, Gate
}

phase! {
    /// What the resolver finds.
    ResolveFault: LookupFault, ModuleFault, DefinitionFault, NotationFault, TypeScopeFault, PragmaFault, BootFault, Gate
}

impl Problem<ParseFault> {
    /// Whether it is a gap in skolem, and no fault of the program.
    pub fn is_unsupported(&self) -> bool {
        matches!(self.fault, ParseFault::Gate(Gate::Unsupported(..) | Gate::UnsupportedSetting(_)))
    }
}

impl Problem<ResolveFault> {
    pub fn is_unsupported(&self) -> bool {
        use ModuleFault::{Absent, UnsupportedExport, UnsupportedModule};
        if let ResolveFault::ModuleFault(Absent { absence, .. }) = &self.fault {
            return absence.is_unsupported();
        }
        matches!(
            self.fault,
            ResolveFault::ModuleFault(UnsupportedModule(_) | UnsupportedExport { .. })
                | ResolveFault::Gate(Gate::Unsupported(..))
        )
    }
}
