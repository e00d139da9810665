//! The size of a type: as the Paterson conditions measure it, and as it is written out.

use indexmap::IndexMap;
use skolem_frontend::span::Span;

use super::Context;
use crate::problem::{Growth, LARGEST_TYPE, Limit};
use crate::ty::{Node, Ty};

#[derive(Default)]
struct Size {
    symbols: usize,
    occurrences: IndexMap<Ty, usize>,
    call: Option<Ty>,
}

impl Context<'_> {
    /// Reports a type that sharing has made too large to write out, and says whether it fits.
    pub fn check_size(&mut self, span: Span, ty: Ty) -> bool {
        let ty = self.types.zonk(ty);
        let fits = self.types.size(ty) <= LARGEST_TYPE;
        if !fits && !self.types.has_error(ty) {
            self.report(span, Limit::TypeSize);
        }
        fits
    }

    /// Why some types are not smaller than others, whatever their variables stand for. The `bound` ones may repeat.
    pub fn why_not_smaller(&mut self, small: &[Ty], large: &[Ty], bound: &[Ty], span: Span) -> Option<Growth> {
        if !small.iter().chain(large).all(|&ty| !self.types.has_error(ty) && self.check_size(span, ty)) {
            return None;
        }
        let (small, large) = (self.paterson_size(small), self.paterson_size(large));
        if let Some(call) = small.call {
            return Some(Growth::Call(call));
        }
        if small.symbols >= large.symbols {
            return Some(Growth::NoSmaller);
        }
        let mut counts = small.occurrences.iter();
        let (&variable, _) = counts
            .find(|&(variable, count)| !bound.contains(variable) && large.occurrences.get(variable) < Some(count))?;
        Some(Growth::Repeats(variable))
    }

    /// Whether the arguments of one constraint are smaller than those of another.
    pub fn is_smaller(&mut self, small: Ty, large: Ty) -> bool {
        let [small, large] = [small, large].map(|predicate| match self.types.split_con(predicate) {
            Some((class, arguments)) => self.env.visible_arguments(class, &arguments).to_vec(),
            None => self.types.spine(predicate).1.to_vec(),
        });
        self.why_not_smaller(&small, &large, &[], self.ir.span).is_none()
    }

    fn paterson_size(&self, types: &[Ty]) -> Size {
        let (mut size, mut pending) = (Size::default(), types.to_vec());
        while let Some(part) = pending.pop() {
            let part = self.types.expand(part);
            let node = self.types.node(part);
            size.symbols += match node {
                Node::App(..) => 0,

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
