//! What the primitives on packed bytes compute, for both evaluators. Every position is checked here.

use std::ops::Range;

use skolem_systemf::primitive::Primitive;

use crate::Signal;

/// The length of a new array or vector. One that a 32-bit machine cannot count to is more than any heap holds there.
#[inline]
pub fn length(wanted: i64) -> Result<usize, Signal> {
    if wanted < 0 { Err(Signal::OutOfRange) } else { Ok(isize::try_from(wanted).unwrap_or(isize::MAX) as usize) }
}

/// The bytes from `start` to `end`, in an array of this length.
#[inline]
pub fn range(length: usize, start: i64, end: i64) -> Result<Range<usize>, Signal> {
    let range = start as usize..end as usize;
    if start >= 0 && start <= end && end as u64 <= length as u64 { Ok(range) } else { Err(Signal::OutOfRange) }
}

/// So many bytes at a position, in an array of this length.
#[inline]
pub fn room(length: usize, position: i64, count: usize) -> Result<Range<usize>, Signal> {
    range(length, position, position.saturating_add_unsigned(count as u64))
}

#[inline]
pub fn slice(bytes: &[u8], start: i64, end: i64) -> Result<&[u8], Signal> {
    range(bytes.len(), start, end).map(|range| &bytes[range])
}

/// Gives the position after what it has written.
#[inline]
pub fn write(primitive: Primitive, target: &mut [u8], position: i64, code: i64) -> Result<i64, Signal> {
    if primitive == Primitive::BytesWrite || code < 0x80 {
        target[room(target.len(), position, 1)?.start] = code as u8;
        return Ok(position + 1);
    }
    let character = char::from_u32(code as u32).unwrap_or(char::REPLACEMENT_CHARACTER);
    let room = room(target.len(), position, character.len_utf8())?;
    Ok(position + character.encode_utf8(&mut target[room]).len() as i64)
}

/// A primitive that only reads. The two functions give its operands by position.
#[inline]
pub fn read<'a>(
    primitive: Primitive,
    array: impl Fn(usize) -> &'a [u8],
    number: impl Fn(usize) -> i64,
) -> Result<i64, Signal> {
    use Primitive::*;
    let part = |first: usize| slice(array(first), number(first + 1), number(first + 2));
    let position = || room(array(0).len(), number(1), 1).map(|room| room.start);
    Ok(match primitive {
        BytesLength => array(0).len() as i64,
        BytesIndex | BytesRead => array(0)[position()?].into(),
        BytesCompare => part(0)?.cmp(part(3)?) as i64,
        BytesFind => memchr::memmem::find(part(0)?, part(3)?).map_or(-1, |offset| number(1) + offset as i64),
        Utf8Index => u32::from(first_character(&array(0)[position()?..])).into(),
        Utf8Count => part(0)?.iter().filter(|&&byte| starts_character(byte)).count() as i64,
        Utf8Skip => {
            let mut starts = part(0)?.iter().zip(number(1)..).filter(|(byte, _)| starts_character(**byte));
            starts.nth(usize::try_from(number(3).max(0)).unwrap_or(usize::MAX)).map_or(number(2), |(_, at)| at)
        }
        Utf8Validate => valid_length(part(0)?) as i64 + number(1),
        _ => unreachable!("{primitive:?} does not read bytes"),
    })
}

pub fn valid_length(bytes: &[u8]) -> usize {
    str::from_utf8(bytes).map_or_else(|error| error.valid_up_to(), str::len)
}

fn starts_character(byte: u8) -> bool {
    byte & 0xc0 != 0x80
}

/// There is at least one byte.
#[inline]
fn first_character(bytes: &[u8]) -> char {
    if bytes[0].is_ascii() {
        return bytes[0].into();
    }
    let encoded = bytes.get(..bytes[0].leading_ones() as usize).and_then(|encoded| str::from_utf8(encoded).ok());
    encoded.and_then(|text| text.chars().next()).unwrap_or(char::REPLACEMENT_CHARACTER)
}
