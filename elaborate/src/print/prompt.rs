//! What the printer does for the prompt, where a type is written as it could be entered there.

use skolem_frontend::names::Name;

use super::{LARGEST_SHOWN_WHOLE, Place, Printer, enclose};
use crate::ty::Ty;

pub trait Spelling {
    /// With the qualifier or the tick that it needs.
    fn spell(&self, name: Name) -> String;

    /// Whether `Type` is written `*`.
    fn has_star(&self) -> bool;
}

impl<'e> Printer<'e, '_> {
    pub fn spelling(self, spelling: &'e dyn Spelling) -> Self {
        Printer { spelling: Some(spelling), ..self }
    }

    pub fn show_before_arrow(&mut self, ty: Ty) -> String {
        self.budget = LARGEST_SHOWN_WHOLE;
        self.at(Place::BeforeArrow, ty)
    }

    pub fn show_context(&mut self, context: &[Ty]) -> String {
        self.budget = LARGEST_SHOWN_WHOLE;
        self.constraints(context)
    }

    /// At the prompt, an equality is in brackets even if it is alone.
    pub(super) fn constraints(&mut self, context: &[Ty]) -> String {
        let place = match (self.spelling, context.len()) {
            (None, _) => Place::BeforeArrow,
            (Some(_), 1) => Place::Operand,
            (Some(_), _) => Place::Top,
        };
        enclose(
            Vec::from_iter(context.iter().map(|&predicate| self.at(place, predicate))).join(", "),
            context.len() > 1,
        )
    }

    /// `a`, or `(f :: * -> *)`
    pub fn show_binder(&mut self, variable: Ty) -> String {
        let (name, (kind, _)) = (self.show(variable), self.context.types.kind_and_level(variable));
        if self.context.types.same(kind, Ty::TYPE) { name } else { format!("({name} :: {})", self.show(kind)) }
    }
}
