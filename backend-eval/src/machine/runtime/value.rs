//! Values are single words, and objects are a header followed by their fields.
//!
//! | Low bits | Value |
//! | --- | --- |
//! | `0` | A small number, character or constructor, shifted left by one |
//! | `01` | A pointer to an object that is a value |
//! | `11` | A pointer to a thunk, which may since have become an indirection |

use crate::machine::optimise::expr::Shape;

#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(transparent)]
pub struct Value(pub u64);

impl Value {
    pub const OBJECT_TAG: u8 = 1;
    pub const THUNK_TAG: u8 = 3;

    /// Also `()`, `[]` and `False`.
    pub const ZERO: Value = Value(0);

    pub const fn small(number: i64) -> Value {
        Value((number << 1) as u64)
    }

    pub fn pointer(address: *mut Value, tag: u8) -> Value {
        Value(address as u64 + u64::from(tag))
    }

    /// As two words of code.
    pub fn halves(self) -> [u32; 2] {
        [self.0 as u32, (self.0 >> 32) as u32]
    }

    pub fn is_small(self) -> bool {
        self.0 & 1 == 0
    }

    pub fn is_thunk(self) -> bool {
        self.0 & 3 == 3
    }

    /// Of a small value.
    pub fn number(self) -> i64 {
        self.0 as i64 >> 1
    }

    /// Of any pointer.
    pub fn address(self) -> *mut Value {
        (self.0 & !3) as *mut Value
    }

    /// Of a pointer to a value, for which this is cheaper.
    fn object(self) -> *mut Value {
        (self.0 - 1) as *mut Value
    }

    /// Of a pointer to a value, like [`Value::fields`].
    pub unsafe fn header(self) -> Header {
        Header((*self.object()).0)
    }

    pub unsafe fn fields(self) -> *mut Value {
        self.object().add(1)
    }

    pub unsafe fn field(self, index: usize) -> Value {
        *self.fields().add(index)
    }

    pub unsafe fn double(self) -> f64 {
        f64::from_bits(self.field(0).0)
    }

    /// Follows indirections, to a value or to a thunk that has not finished.
    #[inline(always)]
    pub unsafe fn resolved(mut self) -> Value {
        while self.is_thunk() && *self.address() == Header::INDIRECTION.word() {
            self = *self.address().add(1);
        }
        self
    }
}

/// Even, because the collector puts a pointer, which is odd, in place of the header of what it has moved.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(u8)]
pub enum Kind {
    /// The payload is the constructor's tag. A reference is data with one field that changes.
    Data = 0,
    /// The payload is the code, and the fields are the free variables.
    Function = 2,
    Thunk = 4,
    /// A thunk that only takes a field of its one variable. The collector does that for it when
    /// it can, or else `let (a, b) = span p xs` would keep all of `a` for as long as `b` waits.
    Selector = 6,
    /// A function, and too few arguments.
    Partial = 8,
    /// The payload is the length.
    Vector = 10,
    /// The payload counts 64-bit digits, and the size is 1 if it is negative. It is never small.
    Integer = 12,
    /// The payload counts words, and the size is how many bytes of the last are unused.
    Bytes = 14,
    Double = 16,
    /// A thunk that is running.
    BlackHole = 18,
    /// A thunk whose field is its result.
    Indirection = 20,
}

/// From the low end: 8 bits of [`Kind`], 24 of size and 32 of payload.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Header(pub u64);

impl Header {
    pub const BLACK_HOLE: Header = Header::new(Kind::BlackHole, 1, 0);
    pub const INDIRECTION: Header = Header::new(Kind::Indirection, 1, 0);
    pub const DOUBLE: Header = Header::new(Kind::Double, 1, 0);
    pub const CONS: Header = Header::new(Kind::Data, 2, 1);
    pub const REFERENCE: Header = Header::new(Kind::Data, 1, Shape::REFERENCE.tag);
    pub const TYPE_APPLICATION: Header = Header::new(Kind::Data, 2, Shape::TYPE_APPLICATION.tag);

    pub const fn new(kind: Kind, size: usize, payload: u32) -> Header {
        assert!(size < 1 << 24, "no source file is long enough for an object with so many fields");
        Header(kind as u64 | (size as u64) << 8 | (payload as u64) << 32)
    }

    pub fn word(self) -> Value {
        Value(self.0)
    }

    pub fn halves(self) -> [u32; 2] {
        self.word().halves()
    }

    /// The object must not have been moved.
    pub unsafe fn kind(self) -> Kind {
        std::mem::transmute(self.0 as u8)
    }

    pub fn size(self) -> usize {
        (self.0 as u32 >> 8) as usize
    }

    pub fn payload(self) -> u32 {
        (self.0 >> 32) as u32
    }

    /// The words after the header.
    pub unsafe fn words(self) -> usize {
        if matches!(self.kind(), Kind::Vector | Kind::Integer | Kind::Bytes) {
            self.payload() as usize
        } else {
            self.size()
        }
    }
}
