//! The lines that start with `#`.

use std::path::Path;
use std::rc::Rc;

use super::macros::{COMMENT, is_blank, split_name};
use super::spliced::Spliced;
use super::{DEEPEST_NESTING, Outcome, Preprocessor, Reading, condition, predefined};
use crate::problem::{PreprocessFault, Problem};
use crate::span::Span;

/// After any other word, the line is ordinary text.
#[rustfmt::skip]
const DIRECTIVES: &[&str] = &[
    "if", "ifdef", "ifndef", "elif", "elifdef", "elifndef", "else", "endif",
    "define", "undef", "include", "include_next", "error", "warning", "line", "pragma", "ident",
];

/// What an include costs at least.
const INCLUDE_COST: usize = 256;

#[derive(Clone, Copy, PartialEq)]
enum Branch {
    /// No condition has held so far.
    Awaited,
    Active,
    /// An earlier branch was taken, or the whole lies in one that is not.
    Past,
}

/// An `#if` whose `#endif` is still to come.
pub struct Conditional {
    pub span: Span,
    branch: Branch,
    has_else: bool,
}

impl Conditional {
    pub fn is_active(&self) -> bool {
        self.branch == Branch::Active
    }
}

impl Preprocessor<'_> {
    /// Carries out the line that starts here and reads up to its end, if it is a directive.
    pub(super) fn directive(&mut self, reading: &mut Reading) -> Outcome<bool> {
        let (start, text) = (reading.at, &reading.text.text);
        let Some(line) = text[start..].strip_prefix('#') else { return Ok(false) };
        let (word, rest) = split_name(line.trim_start_matches([' ', '\t']));
        let is_empty = word.is_empty() && (rest.is_empty() || rest.starts_with('\n'));
        if !is_empty && !DIRECTIVES.contains(&word) {
            return Ok(false);
        }
        reading.at = text.len() - rest.len();
        let operand = self.operand(reading)?;
        let (operand, span) = (operand.trim_matches(is_blank), reading.text.span(start..reading.at));
        let fail = |fault| Problem::new(span, fault);
        match word {
            "if" | "ifdef" | "ifndef" => {
                let branch =
                    if reading.is_skipping() { Branch::Past } else { self.branch(reading, word, operand, span)? };
                reading.conditionals.push(Conditional { span, branch, has_else: false });
            }
            "elif" | "elifdef" | "elifndef" | "else" | "endif" => self.next_branch(reading, word, operand, span)?,
            _ if reading.is_skipping() => {}
            "define" => self.macros.define(operand).map_err(fail)?,
            "undef" => self.macros.remove(macro_name(operand, span)?),
            "include" | "include_next" => self.include(reading, operand, span)?,
            "error" => return Err(fail(PreprocessFault::ErrorDirective(operand.replace(COMMENT, " ")))),
            "warning" if self.warnings.iter().all(|warning| warning.span != span) => {
                self.warnings.push(fail(PreprocessFault::WarningDirective(operand.replace(COMMENT, " "))));
            }
            "line" => self.renumber(reading, operand, span)?,
            "pragma" if operand == "once" => self.once.extend([span.file]),
            _ => {}
        }
        Ok(true)
    }

    /// The branch that the directive `word` opens, when none before it was taken.
    fn branch(&mut self, reading: &Reading, word: &str, operand: &str, span: Span) -> Outcome<Branch> {
        let holds = match word {
            "ifdef" | "elifdef" => self.macros.has(macro_name(operand, span)?),
            "ifndef" | "elifndef" => !self.macros.has(macro_name(operand, span)?),
            "else" => true,
            _ => {
                let text = self.expanded(reading, operand, span)?;
                condition::holds(&text, &self.macros).map_err(|fault| Problem::new(span, fault))?
            }
        };
        Ok(if holds { Branch::Active } else { Branch::Awaited })
    }

    fn next_branch(&mut self, reading: &mut Reading, word: &str, operand: &str, span: Span) -> Outcome {
        let Some(open) = reading.conditionals.pop() else {
            return Err(Problem::new(span, PreprocessFault::WithoutIf(word.to_string())));
        };
        let branch = match open.branch {
            _ if word == "endif" => return Ok(()),
            _ if open.has_else => return Err(Problem::new(span, PreprocessFault::AfterElse(word.to_string()))),
            Branch::Awaited => self.branch(reading, word, operand, span)?,
            Branch::Active | Branch::Past => Branch::Past,
        };
        reading.conditionals.push(Conditional { branch, has_else: word == "else", ..open });
        Ok(())
    }

    fn renumber(&mut self, reading: &mut Reading, operand: &str, span: Span) -> Outcome {
        let operand = self.expanded(reading, operand, span)?;
        let (number, name) = operand.split_once(is_blank).unwrap_or((&operand, ""));
        let number: u32 = number.parse().map_err(|_| Problem::new(span, PreprocessFault::WantsLineNumber))?;
        reading.line_shift = i64::from(number) - i64::from(self.files.get(span.file).position(span.end).line) - 1;
        if let Some(name) = between(name.trim_start_matches(is_blank), '"', '"') {
            reading.name = name.to_string();
        }
        Ok(())
    }

    fn include(&mut self, reading: &Reading, operand: &str, span: Span) -> Outcome {
        let fail = |fault| Problem::new(span, fault);
        let is_literal = operand.starts_with(['"', '<']);
        let operand = if is_literal { operand.to_string() } else { self.expanded(reading, operand, span)? };
        let (name, beside) = match between(&operand, '"', '"') {
            Some(name) => (name, Path::new(self.files.get(span.file).name()).parent()),
            None => (between(&operand, '<', '>').ok_or_else(|| fail(PreprocessFault::WantsFileName))?, None),
        };
        let folders = beside.into_iter().chain(self.folders.iter().map(Path::new)).chain([Path::new("")]);
        let paths: Vec<String> = folders.map(|folder| folder.join(name).to_string_lossy().into_owned()).collect();
        self.macros.spend(INCLUDE_COST).map_err(fail)?;
        for path in &paths {
            if let Some(text) = self.read(path).map_err(fail)? {
                return self.enter(&text, span);
            }
        }
        if predefined::include(name, &mut self.macros) {
            return Ok(());
        }
        Err(fail(PreprocessFault::IncludeNotFound { name: name.to_string(), tried: paths }))
    }

    fn read(&mut self, path: &str) -> Result<Option<Rc<Spliced>>, PreprocessFault> {
        if let Some(known) = self.read.get(path) {
            return Ok(known.clone());
        }
        let mut text = None;
        if let Some(source) = self.files.read(path).map_err(PreprocessFault::Unreadable)? {
            let fault = source.unreadable();
            let file = self.files.add(source);
            fault.map_or(Ok(()), |fault| Err(PreprocessFault::NotText(fault)))?;
            text = Some(Rc::new(Spliced::new(file, self.files.get(file).text())));
        }
        self.read.insert(path.to_string(), text.clone());
        Ok(text)
    }

    /// Reads the file of the `#include` at `span`.
    fn enter(&mut self, text: &Spliced, span: Span) -> Outcome {
        if self.once.contains(&text.file) {
            return Ok(());
        }
        // A file may include itself, as long as a condition ends that. So only the depth shows a cycle.
        let is_too_deep = self.including.len() >= DEEPEST_NESTING;
        let fault = self.macros.spend(text.text.len()).err().or(is_too_deep.then_some(PreprocessFault::TooDeep));
        if let Some(fault) = fault {
            return Err(self.cycle().unwrap_or(Problem::new(span, fault)));
        }
        self.including.push(span);
        stacker::maybe_grow(512 << 10, 4 << 20, || self.file(text))?;
        self.including.pop();
        Ok(())
    }

    /// The first directive that is reached again from its own file, with those that lead there.
    fn cycle(&self) -> Option<Problem<PreprocessFault>> {
        // One file may be reached by several paths, such as `a.h` and `./a.h`.
        let is_same = |left: Span, right: Span| {
            left.range() == right.range() && self.files.get(left.file).text() == self.files.get(right.file).text()
        };
        self.including.iter().enumerate().find_map(|(index, &first)| {
            let later = &self.including[index + 1..];
            let length = later.iter().position(|&again| is_same(first, again))?;
            Some(Problem::new(first, PreprocessFault::IncludeCycle(later[..length].to_vec())))
        })
    }
}

fn macro_name(operand: &str, span: Span) -> Outcome<&str> {
    let name = Some(split_name(operand).0).filter(|name| !name.is_empty());
    name.ok_or(Problem::new(span, PreprocessFault::WantsMacroName))
}

/// What the pair of marks that starts `text` holds.
fn between(text: &str, open: char, close: char) -> Option<&str> {
    Some(text.strip_prefix(open)?.split_once(close)?.0).filter(|inner| !inner.is_empty())
}
