//! The macros that are defined.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::LARGEST_EXPANSION;
use crate::problem::PreprocessFault;

/// Stands for a comment in a directive. In the body of a macro it parts two names, and then vanishes.
pub const COMMENT: char = '\0';

/// What an expansion or an include costs beside its text, so that empty ones too use up the allowance.
const OVERHEAD: usize = 16;

pub fn is_blank(character: char) -> bool {
    character == COMMENT || character.is_ascii_whitespace()
}

/// The C identifier that starts `text`, which is empty if none does, and the rest.
pub fn split_name(text: &str) -> (&str, &str) {
    let is_part = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
    let starts = !text.starts_with(|first: char| first.is_ascii_digit());
    text.split_at(if starts { text.bytes().take_while(is_part).count() } else { 0 })
}

enum Part {
    Text(String),
    Parameter(usize),
}

pub struct Macro {
    pub name: String,
    /// How many arguments it takes, if it is used with brackets.
    pub arity: Option<usize>,
    body: Vec<Part>,
}

pub struct Macros {
    defined: FxHashMap<String, Rc<Macro>>,
    /// How much of [`LARGEST_EXPANSION`] is left.
    allowance: usize,
}

impl Macros {
    pub fn new() -> Macros {
        Macros { defined: FxHashMap::default(), allowance: LARGEST_EXPANSION }
    }

    pub fn get(&self, name: &str) -> Option<&Rc<Macro>> {
        self.defined.get(name)
    }

    pub fn has(&self, name: &str) -> bool {
        self.defined.contains_key(name) || matches!(name, "__LINE__" | "__FILE__")
    }

    pub fn remove(&mut self, name: &str) {
        self.defined.remove(name);
    }

    /// `text` is what follows `#define`.
    pub fn define(&mut self, text: &str) -> Result<(), PreprocessFault> {
        let (name, rest) = split_name(text.trim_start_matches(is_blank));
        if name.is_empty() || name == "defined" {
            return Err(PreprocessFault::WantsMacroName);
        }
        let (parameters, body) = match rest.strip_prefix('(') {
            Some(rest) => {
                let (list, body) = rest.split_once(')').ok_or(PreprocessFault::BadParameters)?;
                (Some(parameters(list)?), body)
            }
            None => (None, rest),
        };
        let arity = parameters.as_ref().map(FxHashMap::len);
        let body = parts(body.trim_matches(is_blank), &parameters.unwrap_or_default());
        self.defined.insert(name.to_string(), Rc::new(Macro { name: name.to_string(), arity, body }));
        Ok(())
    }

    pub fn spend(&mut self, bytes: usize) -> Result<(), PreprocessFault> {
        self.allowance = self.allowance.checked_sub(bytes + OVERHEAD).ok_or(PreprocessFault::TooLarge)?;
        Ok(())
    }

    /// The body of a macro with these arguments, in which macros are still to be expanded.
    pub fn apply(&mut self, used: &Macro, arguments: &[String]) -> Result<String, PreprocessFault> {
        let texts = used.body.iter().map(|part| match part {
            Part::Text(text) => text.as_str(),
            Part::Parameter(index) => &arguments[*index],
        });
        self.spend(texts.clone().map(|text| text.len().max(1)).sum())?;
        Ok(texts.collect())
    }
}

/// Each with its position.
fn parameters(list: &str) -> Result<FxHashMap<&str, usize>, PreprocessFault> {
    let mut positions = FxHashMap::default();
    if !list.chars().all(is_blank) {
        for (position, name) in list.split(',').map(|name| name.trim_matches(is_blank)).enumerate() {
            if name.is_empty() || split_name(name).0 != name || positions.insert(name, position).is_some() {
                return Err(PreprocessFault::BadParameters);
            }
        }
    }
    Ok(positions)
}

/// A parameter is replaced even between quotes.
fn parts(mut body: &str, parameters: &FxHashMap<&str, usize>) -> Vec<Part> {
    let (mut parts, mut text) = (Vec::new(), String::new());
    while let Some(first) = body.chars().next() {
        let (word, rest) = body.split_at(split_name(body).0.len().max(first.len_utf8()));
        match parameters.get(word) {
            Some(&position) => parts.extend([Part::Text(std::mem::take(&mut text)), Part::Parameter(position)]),
            None if first == COMMENT => {}
            None => text.push_str(word),
        }
        body = rest;
    }
    parts.push(Part::Text(text));
    parts
}
