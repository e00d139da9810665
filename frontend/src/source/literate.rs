//! Literate Haskell, in both styles of section 10.4 of the Haskell 2010 report.

use crate::diagnostic::{Code, Diagnostic};
use crate::span::{FileId, Span};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Line {
    Blank,
    Prose,
    /// Code after `>`.
    Tracked,
}

/// Replaces each byte that is not code with a space.
pub fn code(text: &str, file: FileId) -> Result<String, Box<Diagnostic>> {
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
            return Err(
                Diagnostic::error(Code::BadLiterateFile, span, "this `\\end{code}` has no `\\begin{code}`").into()
            );
        } else if content.starts_with('>') {
            (current, blanked) = (Line::Tracked, 1);
        } else if !content.trim().is_empty() && !content.starts_with('#') {
            current = Line::Prose;
        }
        if matches!((previous, current), (Line::Prose, Line::Tracked) | (Line::Tracked, Line::Prose)) {
            let error = Diagnostic::error(Code::BadLiterateFile, span, "a line of code is next to a line of prose")
                .help("put a blank line between them, or start both with `>`");
            return Err(error.into());
        }
        has_code |= current == Line::Tracked || open_block.is_some();
        previous = current;
        code.extend(std::iter::repeat_n(' ', blanked));
        code.push_str(&line[blanked..]);
    }
    match open_block {
        Some(span) => {
            Err(Diagnostic::error(Code::BadLiterateFile, span, "this `\\begin{code}` has no `\\end{code}`").into())
        }
        None if has_code => Ok(code),
        None => {
            let error = Diagnostic::error(
                Code::BadLiterateFile,
                Span { file, start: 0, end: 0 },
                "this literate file has no code",
            )
            .help("start each line of code with `> `, or rename the file to end in `.hs`");
            Err(error.into())
        }
    }
}
