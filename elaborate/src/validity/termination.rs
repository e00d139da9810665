//! The Paterson conditions, which make instance search and family reduction end.
//!
//! What a rule leads to must be smaller than what it matches, whatever its variables stand for:
//! it has fewer constructors and variables, no variable more often, and no call of a family.

use indexmap::IndexMap;
use skolem_frontend::diagnostic::{Code, Diagnostic, Edit};
use skolem_frontend::extension::Extension;
use skolem_frontend::names::Name;
use skolem_frontend::span::Span;

use super::instance::Opened;
use crate::context::Elaborator;
use crate::ty::{Node, Predicate, Ty};

#[derive(Default)]
struct Size {
    symbols: usize,
    occurrences: IndexMap<Ty, usize>,
    call: Option<Ty>,
}

impl Elaborator<'_> {
    pub(super) fn check_instance_terminates(&mut self, instance: &Opened) -> bool {
        self.flatten_constraints(&instance.context).into_iter().all(|predicate| {
            let parts = match self.classify(predicate) {
                Predicate::Equality { .. } | Predicate::Tuple(_) => return true,
                Predicate::Class(class, arguments) if arguments.is_empty() || self.is_typeable(class) => return true,
                Predicate::Class(class, arguments) => {
                    [&[self.types.con(class)], &self.visible_arguments(class, &arguments)[..]].concat()
                }
                Predicate::Irreducible => vec![predicate],
            };
            let Some(cause) = self.why_not_smaller(&parts, &[instance.head], instance.span) else { return true };
            let mut printer = self.printer();
            let (needed, head) = (printer.show(predicate), printer.show(instance.head));
            let message = format!("the search for an instance might not end: `{head}` needs `{needed}`");
            self.report_undecidable(instance.span, message, format!("the constraint {cause} the head"));
            false
        })
    }

    /// `left` is a call of the family.
    pub(super) fn check_equation_terminates(&mut self, left: Ty, right: Ty, span: Span) {
        let patterns = self.types.split_family(left).map(|call| call.1).unwrap_or_default();
        for call in self.outermost_calls(right) {
            let arguments = self.types.split_family(call).map(|call| call.1).unwrap_or_default();
            if let Some(cause) = self.why_not_smaller(&arguments, &patterns, span) {
                let mut printer = self.printer();
                let (left, call) = (printer.show(left), printer.show(call));
                let message = format!("the reduction of a family might not end: `{left}` leads to `{call}`");
                return self.report_undecidable(span, message, format!("the call {cause} the left side"));
            }
        }
    }

    fn report_undecidable(&mut self, span: Span, message: String, cause: String) {
        let help = "if you know that it ends, add `{-# LANGUAGE UndecidableInstances #-}` at the top of the file";
        self.report(
            Diagnostic::error(Code::UndecidableInstance, span, message)
                .note(cause)
                .help(help)
                .edit(Edit::SwitchOn(Extension::UndecidableInstances)),
        );
    }

    /// The words that go between the names of the two.
    fn why_not_smaller(&mut self, small: &[Ty], large: &[Ty], span: Span) -> Option<String> {
        if !small.iter().chain(large).all(|&ty| !self.types.has_error(ty) && self.check_size(span, ty)) {
            return None;
        }
        let (small, large) = (self.paterson_size(small), self.paterson_size(large));
        if let Some(call) = small.call {
            return Some(format!("holds `{}`, which could reduce to something larger than", self.show(call)));
        }
        if small.symbols >= large.symbols {
            return Some("is no smaller than".into());
        }
        let mut counts = small.occurrences.iter();
        let (&variable, _) = counts.find(|&(variable, count)| large.occurrences.get(variable) < Some(count))?;
        Some(format!("mentions `{}` more often than", self.show(variable)))
    }

    /// Whether the arguments of one constraint are smaller than those of another.
    pub fn is_smaller(&mut self, small: Ty, large: Ty) -> bool {
        let [small, large] = [small, large].map(|predicate| self.types.spine(predicate).1);
        self.why_not_smaller(&small, &large, self.ir.span).is_none()
    }

    fn paterson_size(&self, types: &[Ty]) -> Size {
        let (mut size, mut pending) = (Size::default(), types.to_vec());
        while let Some(part) = pending.pop() {
            let part = self.types.expand(part);
            let node = self.types.node(part);
            size.symbols += match node {
                Node::App(..) => 0,
                // In GHC each abbreviates three constructors, as in `TYPE (BoxedRep Lifted)`.
                Node::Con(Name::TYPE | Name::CONSTRAINT) => 3,
                _ => 1,
            };
            match node {
                Node::App(left, right) | Node::Fun(left, right) | Node::Qualified(left, right) => {
                    pending.extend([right, left]);
                }
                Node::Forall(_, body) => pending.push(body),
                Node::Family(_) => size.call = size.call.or(Some(part)),
                Node::Skolem(_) => *size.occurrences.entry(part).or_default() += 1,
                _ => {}
            }
        }
        size
    }
}
