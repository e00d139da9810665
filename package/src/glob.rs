//! The patterns of `cabal.project`: `*` for any text and `{a,b}` for a choice, within one part of a path.

use std::str::Chars;

use crate::DEEPEST_NESTING;

pub fn is_pattern(part: &str) -> bool {
    part.contains(['*', '{'])
}

/// A `*` at the start does not match a name that starts with a dot.
pub fn matches(pattern: &str, name: &str) -> bool {
    let name = &Vec::from_iter(name.chars());
    let start = (0..=name.len()).map(|position| position == 0).collect();
    !(pattern.starts_with('*') && name.first() == Some(&'.'))
        && follow(&mut pattern.chars(), name, start, 0).0[name.len()]
}

/// Reads one alternative. `reached` says which prefixes of `name` the pattern so far can match, so nothing is ever
/// tried twice. Also gives whether another alternative follows.
fn follow(pattern: &mut Chars, name: &[char], mut reached: Vec<bool>, depth: usize) -> (Vec<bool>, bool) {
    while let Some(character) = pattern.next() {
        match character {
            ',' | '}' if depth > 0 => return (reached, character == ','),
            '*' => (1..reached.len()).for_each(|position| reached[position] |= reached[position - 1]),
            '{' if depth < DEEPEST_NESTING => {
                let before = std::mem::replace(&mut reached, vec![false; name.len() + 1]);
                let mut has_more = true;
                while has_more {
                    let after;
                    (after, has_more) = follow(pattern, name, before.clone(), depth + 1);
                    reached.iter_mut().zip(after).for_each(|(reached, after)| *reached |= after);
                }
            }
            _ => {
                let steps = name.iter().zip(&reached).map(|(&next, &is_reached)| is_reached && next == character);
                reached = std::iter::once(false).chain(steps).collect();
            }
        }
    }
    (reached, false)
}
