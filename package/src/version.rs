//! Versions, and ranges of them.

use std::fmt;

use crate::scanner::Scanner;
use crate::{Fault, Result};

/// Ordered as Cabal does: `1.0` comes before `1.0.0`.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Version(pub Vec<u32>);

impl Version {
    pub fn parse(text: &str) -> Option<Version> {
        let part = |digits: &str| digits.parse().ok().filter(|_| !digits.starts_with('+'));
        text.split('.').map(part).collect::<Option<_>>().map(Version)
    }

    /// The first version that does not begin with this one's first `length` parts.
    fn after_prefix(&self, length: usize) -> Version {
        let mut parts = self.0.clone();
        parts.resize(length, 0);
        parts[length - 1] = parts[length - 1].saturating_add(1);
        Version(parts)
    }
}

impl fmt::Display for Version {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&Vec::from_iter(self.0.iter().map(u32::to_string)).join("."))
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Range {
    /// The operator is one of `==`, `<`, `<=`, `>` and `>=`.
    Compare(&'static str, Version),
    All(Vec<Range>),
    Any(Vec<Range>),
}

impl Range {
    pub const EVERY: Range = Range::All(Vec::new());

    pub fn contains(&self, version: &Version) -> bool {
        match self {
            Range::Compare(operator, bound) => match version.cmp(bound) {
                std::cmp::Ordering::Less => operator.starts_with('<'),
                std::cmp::Ordering::Equal => operator.ends_with('='),
                std::cmp::Ordering::Greater => operator.starts_with('>'),
            },
            Range::All(ranges) => ranges.iter().all(|range| range.contains(version)),
            Range::Any(ranges) => ranges.iter().any(|range| range.contains(version)),
        }
    }

    fn between(least: Version, length: usize) -> Range {
        let limit = least.after_prefix(length);
        Range::All(vec![Range::Compare(">=", least), Range::Compare("<", limit)])
    }
}

impl Scanner<'_> {
    /// Every version, if no range is written here.
    pub(crate) fn optional_range(&mut self) -> Result<Range> {
        let is_written = ["(", "=", "<", ">", "^", "-any", "-none"].iter().any(|start| self.is_at(start));
        if is_written { self.range() } else { Ok(Range::EVERY) }
    }

    fn range(&mut self) -> Result<Range> {
        self.separated("||", |this| this.separated("&&", Self::simple_range).map(Range::All)).map(Range::Any)
    }

    fn simple_range(&mut self) -> Result<Range> {
        match ["(", "-any", "-none", "^>=", "==", ">=", "<=", ">", "<"].into_iter().find(|start| self.eat(start)) {
            Some("(") => self.until(")", Self::range),
            Some("-any") => Ok(Range::EVERY),
            Some("-none") => Ok(Range::Any(Vec::new())),
            Some(operator @ ("==" | "^>=")) if self.eat("{") => {
                self.until("}", |this| this.separated(",", |this| this.bound(operator))).map(Range::Any)
            }
            Some(operator) => self.bound(operator),
            None => self.expected("a range of versions, such as `>= 1.2`"),
        }
    }

    fn bound(&mut self, operator: &'static str) -> Result<Range> {
        let word = self.take("a version", |character| character.is_ascii_alphanumeric() || ".*".contains(character))?;
        let stem = word.text.strip_suffix(".*").filter(|_| operator == "==");
        let Some(version) = Version::parse(stem.unwrap_or(&word.text)) else {
            return Fault::malformed(&word.span, format!("`{}` is not a version", word.text));
        };
        Ok(match (operator, version.0.len()) {
            ("==", length) if stem.is_some() => Range::between(version, length),
            ("^>=", _) => Range::between(version, 2),
            _ => Range::Compare(operator, version),
        })
    }
}
