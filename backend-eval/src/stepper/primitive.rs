//! Primitives that are not actions.

use num_traits::Zero;
use skolem_systemf::primitive::Primitive;
use skolem_systemf::syntax::{BUILTIN_MODULE, Literal, Name, Namespace, Term, Type, TypeNode};

use super::arena::{Argument, Spine};
use super::arithmetic::{self, Datum};
use super::control::Hole;
use super::{Attempt, Move, Reduction, Stepper};

impl Stepper<'_> {
    /// Primitive: a saturated primitive gives its result. An action is a value until it is run.
    pub(super) fn primitive(&mut self, before: Term, primitive: Primitive, spine: &Spine) -> Move {
        use Primitive::*;
        let (types, operands) = (spine.types(), spine.terms());
        let after = match primitive {
            _ if self.is_action(primitive) => return self.found(before),
            // No term can ask what a type is, so one type will do for every state thread.
            StRun => {
                let world = self.real_world();
                let action = self.arena.apply(operands[0], &[Argument::Type(world)]);
                return self.enter(Hole::Perform, action);
            }
            IoPerform => {
                self.value(operands[0])?;
                return self.enter(Hole::Perform, operands[1]);
            }
            ForeignStop => return Err(crate::Outcome::foreign_call(&self.text(operands[0])?).into()),
            Raise => return Err(self.exception(operands[0], operands[1])?),
            TypeRepEqual => self.type_rep_equal(Name::MK_EQUAL, &types, &operands)?,
            TypeRepSame => self.type_rep_equal(Name::MK_HETERO_EQUAL, &types, &operands)?,
            TypeRepFunction => self.type_rep_function(&types, &operands)?,
            TypeRepApplication => self.type_rep_application(&types, &operands)?,
            TypeRepParts => self.type_rep_parts(&operands)?,
            TypeRepOfKind => self.type_rep_of_kind(types[0], operands[0])?,
            TypeRepToNatural | TypeRepToSymbol | TypeRepToChar => self.type_rep_to_value(operands[0])?,
            TypeRepFromNatural | TypeRepFromSymbol | TypeRepFromChar => {
                self.type_rep_from_value(primitive, &operands)?
            }
            TypeRepCompareNatural | TypeRepCompareSymbol | TypeRepCompareChar => self.type_rep_compare(&operands)?,
            TypeRepDescribe => self.type_rep_describe(operands[0])?,
            IntegerShow => {
                let digits = arithmetic::whole(&self.literal(operands[0])?).unwrap_or_default().to_string();
                self.prepend(digits.chars().map(u32::from).collect(), operands[1])?
            }
            RefSame => {
                let is_same = self.slots(operands[0])?.0 == self.slots(operands[1])?.0;
                self.embed(Datum::whole(is_same), self.focus_type)?
            }
            VectorLength => {
                let (vector, _) = self.slots(operands[0])?;
                let length = self.contents(vector).len();
                self.embed(Datum::whole(length), self.focus_type)?
            }
            VectorIndex => self.read(operands[0], Some(operands[1]))?,
            BytesLength | BytesIndex | BytesCompare | BytesFind | Utf8Index | Utf8Count | Utf8Skip | Utf8Validate => {
                self.on_bytes(primitive, &operands, self.focus_type)?
            }
            _ => self.arithmetic(before, primitive, &operands)?,
        };
        self.rewrite(Reduction::Primitive, before, after)
    }

    fn is_action(&self, primitive: Primitive) -> bool {
        let mut ty = self.checked.primitive_type(primitive);
        while let TypeNode::Forall { body, .. } | TypeNode::Fun(_, body) = self.store.types.node(ty) {
            ty = body;
        }
        let names = &self.store.names;
        let head = self.store.types.split_con(ty).map(|(name, _)| names.text(names.qualified(name).text));
        matches!(head, Some("IO" | "ST"))
    }

    fn real_world(&mut self) -> Type {
        self.store.types.con(self.store.names.name(Namespace::Type, BUILTIN_MODULE, "RealWorld"))
    }

    fn arithmetic(&mut self, before: Term, primitive: Primitive, operands: &[Term]) -> Attempt<Term> {
        let literals = operands.iter().map(|&atom| self.literal(atom)).collect::<Attempt<Vec<_>>>()?;
        if literals.iter().any(|it| matches!(it, Literal::Integer(number) if number.bits() > self.largest_integer)) {
            return Err(crate::Outcome::HeapExhausted.into());
        }
        if let (Primitive::IntegerShift, [Literal::Integer(number), Literal::Int(bits)]) = (primitive, &literals[..])
            && !number.is_zero()
        {
            let bits = u64::try_from(*bits).unwrap_or(0);
            self.require_room(if bits > self.largest_integer { u64::MAX } else { bits / 8 })?;
        }
        match arithmetic::compute(primitive, &literals) {
            Some(Ok(result)) => self.embed(result, self.focus_type),
            Some(Err(signal)) => Err(signal.into()),
            None => self.stuck(before),
        }
    }
}
