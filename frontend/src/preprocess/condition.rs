//! The expression of an `#if`, once its macros are expanded: C's arithmetic, in 64 bits.

use super::DEEPEST_NESTING;
use super::macros::{Macros, is_blank, split_name};
use crate::problem::PreprocessFault;

/// With their precedences. One that starts with another comes before it.
#[rustfmt::skip]
const OPERATORS: &[(&str, u8)] = &[
    ("||", 1), ("&&", 2), ("==", 6), ("!=", 6), ("<=", 7), (">=", 7), ("<<", 8), (">>", 8),
    ("|", 3), ("^", 4), ("&", 5), ("<", 7), (">", 7), ("+", 9), ("-", 9), ("*", 10), ("/", 10), ("%", 10),
];

#[derive(Clone, Copy)]
struct Value {
    bits: i64,
    is_unsigned: bool,
}

impl Value {
    fn signed(bits: impl Into<i64>) -> Value {
        Value { bits: bits.into(), is_unsigned: false }
    }
}

type Evaluated = Result<Value, PreprocessFault>;

pub fn holds(text: &str, macros: &Macros) -> Result<bool, PreprocessFault> {
    let mut reader = Reader { rest: text, macros, depth: 0 };
    let value = reader.choice(true)?;
    if reader.rest.chars().all(is_blank) { Ok(value.bits != 0) } else { Err(reader.unexpected()) }
}

/// Its methods are told whether their value `matters`: where it does not, one may divide by zero.
struct Reader<'a> {
    rest: &'a str,
    macros: &'a Macros,
    depth: usize,
}

impl<'a> Reader<'a> {
    fn skip_blanks(&mut self) {
        self.rest = self.rest.trim_start_matches(is_blank);
    }

    fn eat(&mut self, mark: &str) -> bool {
        self.skip_blanks();
        self.rest.strip_prefix(mark).map(|rest| self.rest = rest).is_some()
    }

    fn expect(&mut self, mark: &str) -> Result<(), PreprocessFault> {
        if self.eat(mark) { Ok(()) } else { Err(self.unexpected()) }
    }

    fn unexpected(&self) -> PreprocessFault {
        PreprocessFault::BadCondition(self.rest.split(is_blank).find(|word| !word.is_empty()).map(str::to_string))
    }

    fn name(&mut self) -> Result<&'a str, PreprocessFault> {
        self.skip_blanks();
        let (name, rest) = split_name(self.rest);
        self.rest = rest;
        if name.is_empty() { Err(self.unexpected()) } else { Ok(name) }
    }

    fn nested(&mut self, read: impl FnOnce(&mut Self) -> Evaluated) -> Evaluated {
        self.depth += 1;
        let value = if self.depth > DEEPEST_NESTING { Err(PreprocessFault::TooDeep) } else { read(self) };
        self.depth -= 1;
        value
    }

    fn choice(&mut self, matters: bool) -> Evaluated {
        let test = self.operation(1, matters)?;
        if !self.eat("?") {
            return Ok(test);
        }
        let first = self.nested(|this| this.choice(matters && test.bits != 0))?;
        self.expect(":")?;
        let second = self.nested(|this| this.choice(matters && test.bits == 0))?;
        let bits = if test.bits != 0 { first.bits } else { second.bits };
        Ok(Value { bits, is_unsigned: first.is_unsigned || second.is_unsigned })
    }

    fn operation(&mut self, lowest: u8, matters: bool) -> Evaluated {
        let mut left = self.operand(matters)?;
        loop {
            self.skip_blanks();
            let next = OPERATORS.iter().find(|(operator, _)| self.rest.starts_with(operator));
            let Some(&(operator, precedence)) = next.filter(|next| next.1 >= lowest) else { return Ok(left) };
            self.rest = &self.rest[operator.len()..];
            let is_decided = matches!((operator, left.bits != 0), ("||", true) | ("&&", false));
            let right = self.operation(precedence + 1, matters && !is_decided)?;
            left = match apply(operator, left, right) {
                None if matters => return Err(PreprocessFault::DivisionByZero),
                value => value.unwrap_or(left),
            };
        }
    }

    fn operand(&mut self, matters: bool) -> Evaluated {
        if let Some(sign) = ["!", "-", "+", "~"].into_iter().find(|sign| self.eat(sign)) {
            let value = self.nested(|this| this.operand(matters))?;
            return Ok(match sign {
                "!" => Value::signed(value.bits == 0),
                "-" => Value { bits: value.bits.wrapping_neg(), ..value },
                "~" => Value { bits: !value.bits, ..value },
                _ => value,
            });
        }
        if self.eat("(") {
            let value = self.nested(|this| this.choice(matters))?;
            return self.expect(")").map(|()| value);
        }
        if let Some((value, rest)) = number(self.rest).or_else(|| character(self.rest)) {
            self.rest = rest;
            return Ok(value);
        }
        match self.name()? {
            "defined" => {
                let is_bracketed = self.eat("(");
                let value = Value::signed(self.macros.has(self.name()?));
                if is_bracketed { self.expect(")").map(|()| value) } else { Ok(value) }
            }
            name if self.eat("(") => Err(PreprocessFault::UndefinedInCondition(name.to_string())),
            _ => Ok(Value::signed(0)),
        }
    }
}

/// `None` for a division by zero.
fn apply(operator: &str, left: Value, right: Value) -> Option<Value> {
    let is_shift = matches!(operator, "<<" | ">>");
    let is_unsigned = left.is_unsigned || (right.is_unsigned && !is_shift);
    let widen = |value: Value| if is_unsigned { i128::from(value.bits as u64) } else { i128::from(value.bits) };
    let (first, second) = (widen(left), widen(right));
    let number = |result: i128| Some(Value { bits: result as i64, is_unsigned });
    let truth = |holds: bool| Some(Value::signed(holds));
    let distance = right.bits.unsigned_abs().min(64);
    match operator {
        "||" => truth(first != 0 || second != 0),
        "&&" => truth(first != 0 && second != 0),
        "==" => truth(first == second),
        "!=" => truth(first != second),
        "<=" => truth(first <= second),
        ">=" => truth(first >= second),
        "<" => truth(first < second),
        ">" => truth(first > second),
        _ if is_shift && (operator == "<<") == (right.bits >= 0) => number(first << distance),
        _ if is_shift => number(first >> distance),
        "|" => number(first | second),
        "^" => number(first ^ second),
        "&" => number(first & second),
        "+" => number(first + second),
        "-" => number(first - second),
        "*" => number(first.wrapping_mul(second)),
        "/" => number(first.checked_div(second)?),
        _ => number(first.checked_rem(second)?),
    }
}

/// The whole number that starts `text`, and the rest.
fn number(text: &str) -> Option<(Value, &str)> {
    let (word, rest) =
        text.split_at(text.bytes().take_while(|byte| byte.is_ascii_alphanumeric() || *byte == b'.').count());
    let (radix, digits) = match word.as_bytes() {
        [b'0', b'x' | b'X', ..] => (16, &word[2..]),
        [b'0', b'b' | b'B', ..] => (2, &word[2..]),
        [b'0', ..] => (8, word),
        _ => (10, word),
    };
    let bits = u64::from_str_radix(digits.trim_end_matches(['u', 'U', 'l', 'L']), radix).ok()? as i64;
    Some((Value { bits, is_unsigned: digits.contains(['u', 'U']) }, rest))
}

/// The code of the character literal that starts `text`, and the rest.
fn character(text: &str) -> Option<(Value, &str)> {
    let (code, length) = match *text.as_bytes() {
        [b'\'', b'\\', b'n', b'\'', ..] => (b'\n', 4),
        [b'\'', b'\\', b't', b'\'', ..] => (b'\t', 4),
        [b'\'', b'\\', b'0', b'\'', ..] => (0, 4),
        [b'\'', b'\\', code @ (b'\\' | b'\'' | b'"'), b'\'', ..] => (code, 4),
        [b'\'', code, b'\'', ..] => (code, 3),
        _ => return None,
    };
    Some((Value::signed(code), &text[length..]))
}
