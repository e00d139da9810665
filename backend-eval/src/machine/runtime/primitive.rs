//! The primitives that have no instruction of their own, and the rare cases of those that do.

use num_traits::ToPrimitive;
use skolem_systemf::primitive::Primitive;

use super::integer::{big, int};
use super::value::{Header, Kind, Value};
use super::{Interrupt, Machine, type_rep};
use crate::host::{Outcome, Signal};
use crate::numbers::{self, Format};
use crate::packed;

impl Machine<'_> {
    /// Operands that the primitive does not have are garbage. Without a result, the machine has to pause.
    #[inline(never)]
    pub(super) unsafe fn primitive(
        &mut self,
        frame: *mut Value,
        primitive: Primitive,
        first: Value,
        second: Value,
        third: Value,
    ) -> Option<Value> {
        self.attempt(primitive, first, second, third).map_err(|interrupt| self.interrupt(frame, interrupt)).ok()
    }

    #[inline(always)]
    unsafe fn attempt(
        &mut self,
        primitive: Primitive,
        first: Value,
        second: Value,
        third: Value,
    ) -> Result<Value, Interrupt> {
        use Primitive::*;
        let on_ints = |left, right| numbers::on_ints(primitive, int(left), int(right)).expect("a primitive on Int");
        let on_doubles = |left: Value, right: Value| {
            numbers::on_doubles(primitive, left.double(), right.double()).expect("a primitive on Double")
        };
        let truth = |holds: bool| Value::small(holds.into());
        Ok(match primitive {
            IntAdd | IntSubtract | IntMultiply | IntQuot | IntRem | IntDiv | IntMod | IntAnd | IntOr | IntXor
            | IntShiftLeft | IntShiftRight | WordShiftRight | WordLess | WordQuot | WordRem => {
                self.heap.int(on_ints(first, second)?)?
            }
            IntPopCount | IntLeadingZeros | IntTrailingZeros | IntToChar | CharCategory | CharToUpper | CharToLower
            | CharToTitle => Value::small(on_ints(first, first)?),
            IntegerToInt => self.heap.int(int(first))?,
            IntegerAdd | IntegerSubtract | IntegerMultiply | IntegerQuot | IntegerRem | IntegerDiv | IntegerMod
            | IntegerGcd | IntegerAnd | IntegerOr | IntegerXor | IntegerShift => {
                self.heap.on_integers(primitive, first, second)?
            }
            WordToInteger if int(first) >= 0 => first,
            WordToInteger | IntegerBitLength | IntegerPopCount => {
                self.heap.on_integers(primitive, first, Value::ZERO)?
            }
            IntegerShow if first.is_small() => self.string(&first.number().to_string(), second)?,
            IntegerShow => self.string(&big(first).to_string(), second)?,

            CharToUpperFull => self.characters(&numbers::full_upper_case(first.number() as u32), Value::ZERO)?,

            DoublePower => self.double(on_doubles(first, second))?,
            DoubleNegate | DoubleAbs | DoubleSqrt | DoubleExp | DoubleLog | DoubleExpm1 | DoubleLog1p | DoubleSin
            | DoubleCos | DoubleTan | DoubleAsin | DoubleAcos | DoubleAtan | DoubleSinh | DoubleCosh | DoubleTanh
            | DoubleAsinh | DoubleAcosh | DoubleAtanh | DoubleToFloat => self.double(on_doubles(first, first))?,
            IntegerToDouble if first.is_small() => self.double(first.number() as f64)?,
            IntegerToDouble => self.double(Format::DOUBLE.encode(&big(first), 0))?,
            DoubleTruncate | DoubleFloor | DoubleCeiling | DoubleRound => {
                let whole = numbers::round(primitive, first.double()).expect("a rounding primitive");
                match whole.to_i64() {
                    Some(number) => self.heap.int(number)?,
                    None => self.heap.big(&numbers::whole_to_integer(whole))?,
                }
            }
            DoubleDecode | DoubleEncode | DoubleFromRatio | DoubleDigits => {
                self.convert(primitive, Format::DOUBLE, first, second)?
            }
            FloatDecode | FloatEncode | FloatFromRatio | FloatDigits => {
                self.convert(primitive, Format::FLOAT, first, second)?
            }

            RefNew => self.heap.object(Header::REFERENCE, &[first])?,
            RefWrite => {
                self.heap.write(first.fields(), second);
                Value::ZERO
            }
            RefSame => truth(first == second),
            VectorNew => self.vector(packed::length(int(first))?, |_| second)?,
            VectorWrite => {
                let index = u32::try_from(int(second)).ok().filter(|&index| index < first.header().payload());
                self.heap.write(first.fields().add(index.ok_or(Signal::OutOfRange)? as usize), third);
                Value::ZERO
            }
            VectorFreeze => first,
            VectorThaw => self.vector(first.header().words(), |index| first.field(index))?,
            VectorLength => Value::small(first.header().payload().into()),

            ForeignStop => return Err(Outcome::foreign_call(&read_string(first)).into()),
            Raise => return Err(Interrupt::Raise(self.tuple(&[first, second])?)),
            TypeRepEqual => truth(type_rep::equal(first, second)),
            TypeRepApplication => truth(self.ends_in_type(first)),
            TypeRepParts => truth(type_rep::parts(first).is_some()),
            TypeRepDescribe => self.describe(first)?,
            TypeRepOfKind => self.kind_of(first)?,
            TypeRepToNatural
            | TypeRepToSymbol
            | TypeRepToChar
            | TypeRepFromNatural
            | TypeRepFromSymbol
            | TypeRepFromChar
            | TypeRepCompareNatural
            | TypeRepCompareSymbol
            | TypeRepCompareChar => self.on_literals(primitive, first, second)?,

            FilePut => self.files.put(int(first), second.number() as u32).map(|()| Value::ZERO)?,
            FileWrite => Value::small(self.files.write(int(first), second.number() as u32)?),
            FileOpen | FileFailure | FilePeek | FileGet | FileGetBuffered | FileBuffering | FileFlush | FileClose
            | FileAwaitBytes | FilePeekByte | FileTell | FileSeek | FileSize | FileResize | FileIsTerminal
            | FileEcho | FileHasInput | ProcessTime | ProcessArguments | ProcessEnvironment | ProcessExit => {
                self.outside(primitive, first, second)?
            }

            IntEqual | IntLess | IntLessEqual | IntegerEqual | IntegerLess | IntegerLessEqual | DoubleEqual
            | DoubleLess | DoubleLessEqual | DoubleAdd | DoubleSubtract | DoubleMultiply | DoubleDivide | RefRead
            | VectorRead | VectorIndex | BytesNew | BytesRead | BytesWrite | BytesCopy | BytesFreeze | BytesLength
            | BytesIndex | BytesCompare | BytesFind | Utf8Write | Utf8Index | Utf8Count | Utf8Skip | Utf8Validate
            | FileWriteBytes | FileGetBytes | FileGetUtf8 => unreachable!("{primitive:?} has an instruction"),
            IntToInteger | CharToInt | FloatToDouble | IoReturn | IoBind | StReturn | StBind | StRun | StToIO
            | IoToST | StInterleave | IoPerform | IoEvaluate | IoRaise | IoCatch | TypeRepFunction | TypeRepSame => {
                unreachable!("the optimiser defines {primitive:?}")
            }
        })
    }

    #[inline(never)]
    unsafe fn convert(
        &mut self,
        primitive: Primitive,
        format: Format,
        first: Value,
        second: Value,
    ) -> Result<Value, Outcome> {
        use Primitive::*;
        match primitive {
            DoubleEncode | FloatEncode => self.double(format.encode(&big(first), int(second))),
            DoubleFromRatio | FloatFromRatio => self.double(format.ratio(&big(first), &big(second))),
            DoubleDecode | FloatDecode => {
                let (mantissa, exponent) = format.decode(first.double());
                self.tuple(&[Value::small(mantissa), Value::small(exponent)])
            }
            _ => {
                let (digits, point) = format.digits(first.double());
                let digits =
                    self.cells(digits.len(), digits.iter().map(|&digit| Value::small(digit.into())), Value::ZERO)?;
                self.tuple(&[digits, Value::small(point)])
            }
        }
    }

    /// The primitives on files and the process.
    #[inline(never)]
    unsafe fn outside(&mut self, primitive: Primitive, first: Value, second: Value) -> Result<Value, Outcome> {
        use Primitive::*;
        let number = match primitive {
            FileOpen => self.files.open(&read_string(first), int(second)),
            FilePeek => self.files.peek(int(first))?,
            FileAwaitBytes => self.files.await_bytes(int(first))?,
            FilePeekByte => self.files.peek_byte(int(first))?,
            FileTell | FileSize | FileIsTerminal => self.files.control(primitive, int(first), 0)?,
            FileSeek | FileResize | FileEcho | FileHasInput => {
                self.files.control(primitive, int(first), int(second))?
            }
            ProcessTime => self.files.processor_time(),
            FileGet => self.files.get(int(first))?,
            FileBuffering => self.files.buffering(int(first), int(second))?,
            FileFlush => self.files.flush(int(first))?,
            FileClose => self.files.close(int(first))?,
            FileGetBuffered => {
                let codes = self.files.get_buffered(int(first));
                return self.characters(&codes, second);
            }
            FileFailure => {
                let (category, description) = self.files.failure();
                let description = self.string(&String::from(description), Value::ZERO)?;
                return self.tuple(&[Value::small(category), description]);
            }
            ProcessArguments => {
                let arguments = self.files.arguments();
                let strings: Result<Vec<_>, _> =
                    arguments.iter().map(|text| self.characters(text, Value::ZERO)).collect();
                return self.list(&strings?, Value::ZERO);
            }
            ProcessEnvironment => {
                let mut pairs = Vec::new();
                for [name, text] in self.files.environment() {
                    let pair = [self.characters(&name, Value::ZERO)?, self.characters(&text, Value::ZERO)?];
                    pairs.push(self.tuple(&pair)?);
                }
                return self.list(&pairs, Value::ZERO);
            }
            _ => return Err(Outcome::Exit(int(first) as i32)),
        };
        Ok(Value::small(number))
    }

    fn double(&mut self, number: f64) -> Result<Value, Outcome> {
        self.heap.object(Header::DOUBLE, &[Value(number.to_bits())])
    }

    pub(super) fn tuple(&mut self, fields: &[Value]) -> Result<Value, Outcome> {
        self.heap.object(Header::new(Kind::Data, fields.len(), 0), fields)
    }

    unsafe fn vector(&mut self, length: usize, element: impl Fn(usize) -> Value) -> Result<Value, Outcome> {
        let header = Header::new(Kind::Vector, 0, u32::try_from(length).map_err(|_| Outcome::HeapExhausted)?);
        let object = self.heap.allocate(1 + length)?;
        *object = header.word();
        (0..length).for_each(|index| *object.add(1 + index) = element(index));
        Ok(Value::pointer(object, Value::OBJECT_TAG))
    }

    pub(super) fn string(&mut self, text: &str, rest: Value) -> Result<Value, Outcome> {
        self.cells(text.chars().count(), text.chars().map(|character| Value::small(u32::from(character).into())), rest)
    }

    pub(super) fn characters(&mut self, codes: &[u32], rest: Value) -> Result<Value, Outcome> {
        self.cells(codes.len(), codes.iter().map(|&code| Value::small(code.into())), rest)
    }

    pub(super) fn list(&mut self, items: &[Value], rest: Value) -> Result<Value, Outcome> {
        self.cells(items.len(), items.iter().copied(), rest)
    }

    /// Puts `count` items before a list.
    fn cells(
        &mut self,
        count: usize,
        items: impl DoubleEndedIterator<Item = Value>,
        rest: Value,
    ) -> Result<Value, Outcome> {
        let first = self.heap.allocate(3 * count)?;
        Ok((0..count).rev().zip(items.rev()).fold(rest, |rest, (index, item)| {
            let cell = first.wrapping_add(3 * index);
            // SAFETY: the words have just been allocated.
            unsafe { cell.cast::<[Value; 3]>().write([Header::CONS.word(), item, rest]) };
            Value::pointer(cell, Value::OBJECT_TAG)
        }))
    }
}

/// The string has been evaluated in full.
pub(super) unsafe fn read_string(mut string: Value) -> Vec<u32> {
    let mut text = Vec::new();
    while let cell = string.resolved()
        && !cell.is_small()
    {
        text.push(cell.field(0).resolved().number() as u32);
        string = cell.field(1);
    }
    text
}
