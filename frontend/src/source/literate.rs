//! Literate Haskell, in both styles of section 10.4 of the Haskell 2010 report.

use crate::problem::{Problem, TextFault};
use crate::span::{FileId, Span};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Line {
    Blank,
    Prose,
    /// Code after `>`.
    Tracked,
}

/// Replaces each byte that is not code with a space.
pub fn code(text: &str, file: FileId, keeps_directives: bool) -> Result<String, Problem<TextFault>> {
    let mut code = String::with_capacity(text.len());
    let mut open_block = None;
    let mut previous = Line::Blank;
    let mut has_code = false;
    for line in text.split_inclusive('\n') {
        let content = line.trim_end_matches('\n');
        let span = Span { file, start: code.len() as u32, end: (code.len() + content.len()) as u32 };
        let mut current = Line::Blank;
        let mut blanked = content.len();
        if open_block.is_some() {
            if content.starts_with("\\end{code}") { open_block = None } else { blanked = 0 }
        } else if content.trim() == "\\begin{code}" {
            open_block = Some(span);
        } else if content.trim() == "\\end{code}" {
            return Err(Problem::new(span, TextFault::EndCodeWithoutBegin));
        } else if content.starts_with('>') {
            (current, blanked) = (Line::Tracked, 1);
        } else if content.starts_with('#') {
            blanked = if keeps_directives { 0 } else { blanked };
        } else if !content.trim().is_empty() {
            current = Line::Prose;
        }
        if matches!((previous, current), (Line::Prose, Line::Tracked) | (Line::Tracked, Line::Prose)) {
            return Err(Problem::new(span, TextFault::CodeBesideProse));
        }
        has_code |= current == Line::Tracked || open_block.is_some();
        previous = current;
        code.extend(std::iter::repeat_n(' ', blanked));
        code.push_str(&line[blanked..]);
    }
    match open_block {
        Some(span) => Err(Problem::new(span, TextFault::BeginCodeWithoutEnd)),
        None if has_code => Ok(code),
        None => Err(Problem::new(Span { file, start: 0, end: 0 }, TextFault::LiterateWithoutCode)),
    }
}
