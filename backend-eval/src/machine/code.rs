//! The machine's instructions, and the units of code that hold them.
//!
//! An instruction is a sequence of 32-bit words. The low byte of the first is its [`Op`]. In the
//! layouts below, single letters are slots of the current frame, `to` is a distance from the start
//! of the instruction, and `entry` is a position in all of the linked code.
//!
//! A *site* is the three words before every return address: the slot for the result, the size of
//! the frame, and the slots that are live. Those are a bitmap if the top bit is clear, and otherwise
//! the distance from the return address to a longer bitmap.

use bitflags::bitflags;
use cranelift_entity::{PrimaryMap, entity_impl};
use num_bigint::BigInt;
use serde::{Deserialize, Serialize};
use skolem_systemf::primitive::Primitive;

use super::optimise::expr::Global;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(u8)]
pub enum Op {
    /// `d s`
    Move,
    /// `d low high`
    Load,
    /// `d s index`
    Field,
    /// `to`
    Jump,

    /// `site`: evaluates the site's slot in place.
    Evaluate,
    /// `s first to`: jumps if `s` is small, and else copies two or four fields to `first` and up.
    /// Those that the object does not have are garbage.
    Split2,
    Split4,
    /// `s first count default to..`: jumps by constructor, having copied four fields.
    Switch,
    /// `s lowest count default to..`: jumps by number.
    Table,
    /// `a b to`: jumps if both are values.
    Ready,

    /// `a b to`: these go on if the test holds, and else jump.
    Equal,
    Less,
    /// `a number to`
    EqualSmall,
    LessSmall,
    /// `a b to`
    DoubleEqual,
    DoubleLess,
    DoubleLessEqual,

    /// `d a b`: these handle small numbers, and leave the rest to the primitive in the second byte.
    Add,
    Subtract,
    Multiply,
    Quot,
    Rem,
    Div,
    Mod,
    And,
    /// `d a number`
    AddSmall,
    /// `d a b`
    DoubleAdd,
    DoubleSubtract,
    DoubleMultiply,
    DoubleDivide,
    Index,
    Byte,
    /// `d a b`: handles ASCII, and leaves the rest to the primitive.
    Character,
    /// `d a b c`: the primitive in the second byte.
    Primitive,
    /// `d a b c e f g`: the primitive on bytes in the second byte.
    Packed,
    /// `d s`: gives 0. An exception that finds this at a return address gives more.
    Caught,

    /// `d low high s..`: an object with this header, and the pointer's tag in the second byte.
    Allocate1,
    Allocate2,
    Allocate3,
    Allocate4,
    Allocate5,
    Allocate6,
    Allocate,
    /// `low high s..`: returns a new object.
    Build1,
    Build2,
    Build3,
    Build4,
    Build5,
    /// `d bytes`: a pointer to an object that is about to be allocated.
    Address,

    /// `entry s.. site`
    Call1,
    Call2,
    Call3,
    Call4,
    Call5,
    /// `entry count s.. site`: the frame's size keeps the new frame clear of the arguments.
    Call,
    /// `entry arity (d s)..`: so many moves, all at once.
    TailCall0,
    TailCall1,
    TailCall2,
    TailCall3,
    TailCall4,
    /// `f s.. site`: calls what may be a thunk, or a function of any arity.
    Apply1,
    Apply2,
    Apply3,
    Apply4,
    /// `f s..`
    TailApply1,
    TailApply2,
    TailApply3,
    TailApply4,
    /// `s`: evaluates and returns.
    Enter,
    /// `s`
    Return,
    /// `low high`
    ReturnConstant,

    /// `s`: ends the program unless the value is of the [`Sort`] in the second byte.
    Expect,
    /// `s count (low high size)..`: ends the program unless the value has one of these tags and at least that many
    /// fields, or none if the size is 0. The second byte has the [`Others`] that may have any other tag.
    ExpectTag,

    /// `global`: begins a constant's code, and links what that refers to.
    Link,
    /// Raises the exception in slot 0.
    Raise,
    /// Goes on with the frames in slot 0, which an interrupt has moved to the heap.
    Thaw,
    /// Comes last.
    Halt,
}

/// Hands a macro the sequences of instructions that are most often run in a row. The first
/// instruction of each gets an opcode after [`Op::Halt`], which runs all of them with one dispatch.
/// The others stay as they are, so they can still be jumped or returned to.
macro_rules! with_sequences {
    ($receiver:ident) => {
        $receiver! {
            [Add Evaluate] [Add Return] [Add TailCall1] [Add TailCall2]
            [AddSmall Allocate2] [AddSmall Call1] [AddSmall Call2] [AddSmall Call3] [AddSmall Evaluate] [AddSmall Jump]
            [AddSmall TailCall0] [AddSmall TailCall1]
            [Allocate1 Allocate1] [Allocate1 Allocate1 Build2] [Allocate1 Allocate2] [Allocate1 Build2] [Allocate1 Jump]
            [Allocate2 Allocate1] [Allocate2 Allocate2] [Allocate2 Allocate2 Build2] [Allocate2 Build1]
            [Allocate2 Build2] [Allocate2 Evaluate] [Allocate2 Load] [Allocate2 Ready] [Allocate2 TailCall2]
            [Allocate3 Allocate3] [Allocate3 Build2]
            [Allocate4 Build2]
            [DoubleAdd Evaluate] [DoubleAdd Return]
            [DoubleMultiply DoubleAdd] [DoubleMultiply DoubleMultiply] [DoubleMultiply DoubleSubtract]
            [DoubleMultiply Return]
            [Equal ReturnConstant] [Equal TailCall2]
            [EqualSmall Evaluate] [EqualSmall Return] [EqualSmall ReturnConstant]
            [Evaluate Add] [Evaluate AddSmall] [Evaluate Call1] [Evaluate Call2] [Evaluate Call3] [Evaluate DoubleAdd]
            [Evaluate DoubleMultiply] [Evaluate Equal] [Evaluate EqualSmall] [Evaluate Evaluate] [Evaluate Evaluate Add]
            [Evaluate Evaluate DoubleMultiply] [Evaluate Evaluate Equal] [Evaluate Evaluate Less]
            [Evaluate Evaluate Mod] [Evaluate Evaluate TailCall1] [Evaluate Less] [Evaluate LessSmall] [Evaluate Load]
            [Evaluate Mod] [Evaluate Multiply] [Evaluate Split2] [Evaluate Split2 Allocate1] [Evaluate Split2 Allocate2]
            [Evaluate Split2 Allocate2 Build2] [Evaluate Split2 Apply1] [Evaluate Split2 Enter]
            [Evaluate Split2 Evaluate] [Evaluate Split2 Evaluate Evaluate] [Evaluate Split2 Evaluate Split2]
            [Evaluate Split4] [Evaluate Split4 Evaluate] [Evaluate Subtract] [Evaluate Switch] [Evaluate Table]
            [Evaluate TailCall0] [Evaluate TailCall1] [Evaluate TailCall2]
            [Less AddSmall] [Less Allocate2] [Less Allocate2 Build2] [Less Call3] [Less Evaluate] [Less Return]
            [Less ReturnConstant]
            [Load Allocate2] [Load Build2] [Load Call2] [Load Call3] [Load Div] [Load DoubleMultiply] [Load Evaluate]
            [Load Jump] [Load Mod] [Load Multiply] [Load Primitive] [Load Quot] [Load Rem] [Load Rem EqualSmall]
            [Mod EqualSmall]
            [Move Jump] [Move Move]
            [Ready Allocate1 Jump]
            [Split2 AddSmall] [Split2 Allocate1] [Split2 Allocate1 Allocate1 Build2] [Split2 Allocate1 Build2]
            [Split2 Allocate2] [Split2 Allocate2 Allocate2 Build2] [Split2 Allocate2 Build1] [Split2 Allocate2 Build2]
            [Split2 Allocate3] [Split2 Apply1] [Split2 Call2] [Split2 Enter] [Split2 Evaluate] [Split2 Evaluate Equal]
            [Split2 Evaluate EqualSmall] [Split2 Evaluate Evaluate] [Split2 Evaluate Evaluate Equal]
            [Split2 Evaluate Evaluate Less] [Split2 Evaluate Less] [Split2 Evaluate Split2]
            [Split2 Evaluate Split2 Evaluate] [Split2 Load] [Split2 Move] [Split2 Split2] [Split2 Split2 Evaluate]
            [Split2 TailCall1]
            [Split4 Evaluate] [Split4 Evaluate Evaluate] [Split4 Field] [Split4 Field Less] [Split4 Split4]
        }
    };
}
pub(super) use with_sequences;

/// What an operation needs its operand to be. Only guarded code asks.
#[derive(Clone, Copy)]
pub enum Sort {
    /// Or a thunk: the call evaluates that, perhaps under a handler, and then asks again.
    Function,
    Number,
    Character,
    Double,
    Reference,
    Vector,
    Bytes,
    TypeRep,
}

impl Sort {
    pub const ALL: [Sort; 8] = [
        Sort::Function,
        Sort::Number,
        Sort::Character,
        Sort::Double,
        Sort::Reference,
        Sort::Vector,
        Sort::Bytes,
        Sort::TypeRep,
    ];
}

bitflags! {
    /// The values that the default of a `case` may take.
    #[derive(Clone, Copy)]
    pub struct Others: u8 {
        const SMALL = 1;
        const DATA = 1 << 1;
        const LARGE_NUMBER = 1 << 2;
    }
}

/// The most arguments of a call of an unknown function.
pub const MOST_APPLIED: usize = 4;

const _: () = assert!(Primitive::ALL.len() <= 256, "an instruction names its primitive in one byte");

pub const SITE_WORDS: usize = 3;
pub const LONG_BITMAP: u32 = 1 << 31;

impl Op {
    pub const ALLOCATE: [Op; 6] =
        [Op::Allocate1, Op::Allocate2, Op::Allocate3, Op::Allocate4, Op::Allocate5, Op::Allocate6];
    pub const BUILD: [Op; 5] = [Op::Build1, Op::Build2, Op::Build3, Op::Build4, Op::Build5];
    pub const CALL: [Op; 5] = [Op::Call1, Op::Call2, Op::Call3, Op::Call4, Op::Call5];
    pub const TAIL_CALL: [Op; 5] = [Op::TailCall0, Op::TailCall1, Op::TailCall2, Op::TailCall3, Op::TailCall4];
    pub const APPLY: [Op; MOST_APPLIED] = [Op::Apply1, Op::Apply2, Op::Apply3, Op::Apply4];
    pub const TAIL_APPLY: [Op; MOST_APPLIED] = [Op::TailApply1, Op::TailApply2, Op::TailApply3, Op::TailApply4];
}

/// One of [`Unit::blocks`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct BlockId(u32);
entity_impl!(BlockId);

impl BlockId {
    /// The code of the unit's global itself.
    pub const OWN: BlockId = BlockId(0);
}

/// One of [`Unit::statics`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct StaticId(u32);
entity_impl!(StaticId);

/// A value that is known when the program is linked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Constant {
    Small(i64),
    Global(Global),
    Static(StaticId),
}

/// An object outside the heap.
#[derive(Debug, Serialize, Deserialize)]
pub enum Static {
    Function(BlockId),
    Thunk(BlockId),
    Data(u32, Vec<Constant>),
    Double(u64),
    Integer(BigInt),
    String(Box<[u32]>),
}

impl Static {
    pub fn words(&self) -> usize {
        match self {
            Static::Function(_) => 1,
            Static::Thunk(_) | Static::Double(_) => 2,
            Static::Data(_, fields) => 1 + fields.len(),
            Static::Integer(number) => 1 + number.iter_u64_digits().len(),
            Static::String(text) => 3 * text.len(),
        }
    }
}

/// What the linker writes at a position in the code.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub enum Reference {
    /// The entry of a block.
    Block(BlockId),
    /// The entry of a function, and that for callers who have evaluated what it is strict in.
    Entry(Global),
    FastEntry(Global),
    /// Two words.
    Value(Constant),
}

/// The code of one global, before it has a place.
#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Unit {
    pub code: Vec<u32>,
    /// Where the code of each function and thunk begins and ends. The word before a function is its
    /// arity, and that before a selector thunk is its field.
    pub blocks: PrimaryMap<BlockId, (u32, u32)>,
    pub fast_entry: u32,
    /// In the order of their positions.
    pub references: Vec<(u32, Reference)>,
    /// The last is the global's value. Each refers only to those before it.
    pub statics: PrimaryMap<StaticId, Static>,
    pub largest_frame: usize,
    pub largest_allocation: usize,
}

impl Unit {
    pub fn globals(&self) -> impl Iterator<Item = Global> {
        let in_code = self.references.iter().filter_map(|(_, reference)| match *reference {
            Reference::Entry(global) | Reference::FastEntry(global) => Some(Constant::Global(global)),
            Reference::Value(constant) => Some(constant),
            Reference::Block(_) => None,
        });
        let in_data = self
            .statics
            .values()
            .flat_map(|object| if let Static::Data(_, fields) = object { &fields[..] } else { &[] });
        in_code.chain(in_data.copied()).filter_map(|constant| match constant {
            Constant::Global(global) => Some(global),
            _ => None,
        })
    }
}

/// The room that some units need, in words. Reserving it at the start means that code never moves,
/// and that the machine need only check its heap and stack at calls and returns.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct Needs {
    pub code: usize,
    pub statics: usize,
    pub frame: usize,
    pub allocation: usize,
}

impl Needs {
    pub fn of<'u>(units: impl IntoIterator<Item = &'u Unit>) -> Needs {
        units.into_iter().fold(Needs::default(), |needs, unit| Needs {
            code: needs.code + unit.code.len(),
            statics: needs.statics + unit.statics.values().map(Static::words).sum::<usize>(),
            frame: needs.frame.max(unit.largest_frame),
            allocation: needs.allocation.max(unit.largest_allocation),
        })
    }
}
