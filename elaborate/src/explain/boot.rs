//! Where a module and its boot file disagree.

use skolem_frontend::diagnostic::{Code, Diagnostic};
use skolem_frontend::span::Span;

use super::Explainer;
use crate::problem::{BootFault, Difference};

impl Explainer<'_, '_> {
    pub(super) fn boot_fault(&self, span: Span, fault: BootFault) -> Diagnostic {
        let mismatch = |message| Diagnostic::error(Code::BootMismatch, span, message);
        match fault {
            BootFault::Differs(name, difference) => {
                let error = |what| {
                    mismatch(format!("`{}` has {what} in its module than in the boot file", self.names.text(name)))
                };
                let defined = self.names.entity(name).span;
                let both = |error: Diagnostic, boot, module| {
                    error
                        .here(format!("here it is `{}`", self.show(boot)))
                        .label(defined, format!("here it is `{}`", self.show(module)))
                };
                match difference {
                    Difference::Type { boot, module } => both(error("another type"), boot, module),
                    Difference::Kind { boot, module } => both(error("another kind"), boot, module),
                    Difference::Roles => error("other roles")
                        .label(defined, "the module defines it here")
                        .note("in a boot file, the parameters of a type without constructors are representational")
                        .help("give it the same `type role` in both files"),
                    Difference::Definition => error("another definition").label(defined, "the module defines it here"),
                }
            }
            BootFault::MissingInstance(head) => {
                mismatch(format!("the boot file has an instance `{}`, but its module does not", self.show(head)))
            }
            BootFault::Abstract(name) => {
                let message = format!("this instance needs the definition of `{}`", self.names.text(name));
                Diagnostic::error(Code::InvalidInstance, span, message)
                    .label(self.names.entity(name).span, "the boot file leaves it out")
            }
        }
    }
}
