//! `deriving`, as a clause and standing alone.

use super::Resolver;
use super::types::{outer_binders, outer_vars};
use crate::problem::Signed;
use crate::resolved::{Deriving, Signature, StandaloneDeriving, TypeForm};
use crate::span::Span;
use crate::surface;

impl Resolver<'_> {
    pub(super) fn deriving(&mut self, source: &surface::Deriving) -> Deriving {
        self.scoped(|this| Deriving {
            strategy: source.strategy,
            via: source.via.as_ref().map(|ty| this.via(ty)),
            class: source.class.as_ref().map(|class| this.instance_signature(class)),
        })
    }

    pub(super) fn standalone_deriving(
        &mut self,
        span: Span,
        source: &surface::StandaloneDeriving,
    ) -> StandaloneDeriving {
        self.scoped(|this| {
            let via = source.via.as_ref().map(|ty| this.via(ty));
            let mut signature = this.derived_signature(&source.ty);
            this.check_instance_signature(&mut signature);
            StandaloneDeriving { span, strategy: source.strategy, via, overlap: source.overlap, signature }
        })
    }

    /// Leaves the variables of the type in scope.
    fn via(&mut self, ty: &surface::Type) -> Signature {
        let mut signature = self.signature(ty);
        self.forbid_inferred(outer_binders(&signature), Signed::Via);
        self.enter_type_vars(&signature.implicit.iter().copied().chain(outer_vars(&signature)).collect::<Vec<_>>());
        match &mut signature.body.form {
            TypeForm::Forall { visible: false, body, .. } => self.forbid_nested_quantifier(body, Signed::Via),
            _ => self.forbid_nested_quantifier(&mut signature.body, Signed::Via),
        }
        signature
    }
}
