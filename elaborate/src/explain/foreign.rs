//! Faults in the type of a foreign declaration.

use skolem_frontend::diagnostic::{Code, Diagnostic};
use skolem_frontend::resolved::Entity;
use skolem_frontend::span::Span;

use super::Explainer;
use crate::problem::ForeignFault;

impl Explainer<'_, '_> {
    pub(super) fn foreign_fault(&self, span: Span, fault: ForeignFault) -> Diagnostic {
        let error = |message: &str| Diagnostic::error(Code::InvalidForeignDeclaration, span, message);
        match fault {
            ForeignFault::NotMarshalled { ty, is_result, hidden } => {
                let part = if is_result { "the result" } else { "an argument" };
                let error = error(&format!("`{}` cannot be {part} of a foreign call", self.show(ty)));
                match hidden.map(|constructor| self.names.text(constructor)) {
                    Some(name) => error
                        .note("a call looks through a newtype only if its constructor is in scope")
                        .help(format!("import the constructor `{name}`")),
                    None => {
                        error.note("C is given only characters, truth values, pointers and numbers of a fixed size")
                    }
                }
            }
            ForeignFault::WrongShape(entity) => error(match entity {
                Entity::Address => "an imported address must have a type of the form `Ptr a` or `FunPtr a`",
                Entity::Dynamic => "a \"dynamic\" import must have a type of the form `FunPtr f -> f`",
                Entity::Wrapper => "a \"wrapper\" import must have a type of the form `f -> IO (FunPtr f)`",
                Entity::Value | Entity::Function => "an imported value cannot be a function",
            }),
            ForeignFault::UnliftedConstant(ty) => {
                error(&format!("a foreign import without arguments cannot have the unlifted type `{}`", self.show(ty)))
            }
            ForeignFault::PureInSafeModule => {
                error("in a `Safe` module, a foreign import must give an `IO` action").help("wrap its result in `IO`")
            }
        }
    }
}
