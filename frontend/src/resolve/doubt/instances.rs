//! Methods that should be left to their defaults, which define them by a superclass's.

use crate::names::{KERNEL_MODULE, Name};
use crate::problem::Doubt;
use crate::resolve::Resolver;
use crate::resolved::{Clause, ExprForm, MethodDefinition, Var};

/// A method, the method of a superclass that it should be, and whether they belong to monads.
const SYNONYMS: [(&str, &str, bool); 3] = [("return", "pure", true), (">>", "*>", true), ("mappend", "<>", false)];

/// The `other` of `method = other`.
fn alias(clauses: &[Clause]) -> Option<Name> {
    let [Clause { parameters, body, .. }] = clauses else { return None };
    let [only] = &body.branches[..] else { return None };
    let is_plain = parameters.is_empty() && body.bindings.groups.is_empty() && only.guards.is_empty();
    if let (ExprForm::Var(Var::Global(other)), true) = (&only.result.form, is_plain) { Some(*other) } else { None }
}

impl Resolver<'_> {
    pub(in crate::resolve) fn doubt_method(&mut self, definition: &MethodDefinition) {
        let method = definition.name;
        let standard =
            |name| (self.text(self.names.entity(name).module) == KERNEL_MODULE).then(|| self.names.text(name));
        let (Some(defined), alias) = (standard(method), alias(&definition.clauses).and_then(standard)) else { return };
        let doubt = SYNONYMS.into_iter().find_map(|(derived, basic, is_monad)| {
            let is_reversed = defined == basic && alias == Some(derived);
            let other = if is_reversed { derived } else { basic };
            (is_reversed || defined == derived && alias != Some(basic)).then_some(Doubt::Noncanonical {
                method,
                other,
                is_monad,
                is_reversed,
            })
        });
        self.doubts.found.extend(doubt.map(|doubt| (definition.span, doubt)));
    }
}
