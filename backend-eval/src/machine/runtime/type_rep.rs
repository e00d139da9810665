//! A `TypeRep` is the name of a constructor, as a small number, or a pair of two others.

use skolem_systemf::syntax::{Name, Namespace, TypeNode};
use smallvec::{SmallVec, smallvec};

use super::Machine;
use super::value::Value;
use crate::host::Outcome;

pub unsafe fn equal(left: Value, right: Value) -> bool {
    let mut pending: SmallVec<[_; 8]> = smallvec![(left, right)];
    while let Some((left, right)) = pending.pop() {
        if left == right {
            continue;
        }
        if left.is_small() || right.is_small() {
            return false;
        }
        pending.extend([1, 0].map(|side| (left.field(side), right.field(side))));
    }
    true
}

impl Machine<'_> {
    /// Whether an application's last argument is not for a `forall` in its constructor's kind.
    pub(super) unsafe fn ends_in_type(&self, application: Value) -> bool {
        let (mut head, mut earlier) = (application.field(0), 0);
        while !head.is_small() {
            (head, earlier) = (head.field(0), earlier + 1);
        }
        let types = &self.program.store.types;
        let kind = self.program.checked.kind(Name(head.number() as u32));
        let mut rests = std::iter::successors(kind.map(|kind| types.node(kind)), |node| match *node {
            TypeNode::Forall { body: rest, .. } | TypeNode::Fun(_, rest) => Some(types.node(rest)),
            _ => None,
        });
        !matches!(rests.nth(earlier), Some(TypeNode::Forall { .. }))
    }

    pub(super) unsafe fn describe(&mut self, ty: Value) -> Result<Value, Outcome> {
        let (mut pending, mut rows) = (vec![ty], Vec::new());
        while let Some(mut head) = pending.pop() {
            let before = pending.len();
            while !head.is_small() {
                pending.push(head.field(1));
                head = head.field(0);
            }
            if rows.len() * 64 > self.heap.maximum {
                return Err(Outcome::HeapExhausted);
            }
            rows.push(self.describe_constructor(Name(head.number() as u32), pending.len() - before)?);
        }
        self.list(&rows, Value::ZERO)
    }

    fn describe_constructor(&mut self, name: Name, arguments: usize) -> Result<Value, Outcome> {
        let (store, qualified) = (self.program.store, self.program.store.names.qualified(name));
        let binders = std::iter::successors(self.program.checked.kind(name), |&kind| match store.types.node(kind) {
            TypeNode::Forall { body, .. } => Some(body),
            _ => None,
        });
        let kinds = binders.skip(1).count().min(arguments);
        let tick = if qualified.namespace == Namespace::Constructor { "'" } else { "" };
        let module = self.string(store.names.text(qualified.module), Value::ZERO)?;
        let text = self.string(&format!("{tick}{}", store.names.text(qualified.text)), Value::ZERO)?;
        self.tuple(&[module, text, Value::small(arguments as i64), Value::small(kinds as i64)])
    }
}
