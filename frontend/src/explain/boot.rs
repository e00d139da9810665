//! Words for faults in a boot file, and in what its module makes of it.

use crate::diagnostic::{Code, Diagnostic};
use crate::problem::{BootFault, NotInBoot};
use crate::span::Span;
use crate::symbol::Symbols;

pub fn explain(span: Span, fault: BootFault, symbols: &Symbols) -> Diagnostic {
    let mismatch = |message| Diagnostic::error(Code::BootMismatch, span, message);
    match fault {
        BootFault::Misplaced(what) => {
            let (what, help) = match what {
                NotInBoot::Binding => ("a definition of a value or pattern", "give only the signature of a value"),
                NotInBoot::InstanceBody => ("the body of an instance", "give only its head"),
                NotInBoot::FamilyInstance => ("an instance of a family", "leave it to the module"),
                NotInBoot::Deriving => ("`deriving`", "give only the head of the instance, as in `instance Eq T`"),
                NotInBoot::Other => ("this sort of declaration", "leave it to the module"),
            };
            Diagnostic::error(Code::MisplacedDeclaration, span, format!("a boot file cannot hold {what}")).help(help)
        }
        BootFault::NotDefined(text) => {
            mismatch(format!("the boot file declares `{}`, but its module defines no such thing", symbols.text(text)))
        }
        BootFault::NotExported(text) => {
            mismatch(format!("the boot file exports `{}`, but its module does not", symbols.text(text)))
        }
    }
}
