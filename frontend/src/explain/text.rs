//! Words for faults in the bytes and characters of a file.

use crate::diagnostic::{Code, Diagnostic};
use crate::lexer::is_printable;
use crate::problem::TextFault;
use crate::source::LARGEST_SOURCE;
use crate::span::Span;

const ESCAPES: &str = "the escapes are like `\\n`, `\\955`, `\\x3bb` and `\\ESC`; a backslash itself is `\\\\`";

impl TextFault {
    pub(crate) fn explain(self, span: Span) -> Diagnostic {
        use TextFault::*;
        let literate = |message| Diagnostic::error(Code::BadLiterateFile, span, message);
        let lexical = |message| Diagnostic::error(Code::ParseError, span, message);
        match self {
            TooLarge => {
                let message = format!("this file is larger than the limit of {} MiB", LARGEST_SOURCE >> 20);
                Diagnostic::error(Code::LimitExceeded, span, message)
            }
            Binary => Diagnostic::error(Code::BadEncoding, span, "this is a binary file, not source text")
                .note("it holds zero bytes, as does text in UTF-16 without a byte-order mark")
                .help("if it is text, save it as UTF-8"),
            Undecodable => Diagnostic::error(Code::BadEncoding, span, "these bytes are not valid UTF-8")
                .note("the file may be in another encoding, such as Latin-1 or Windows-1252")
                .help("save the file as UTF-8"),

            EndCodeWithoutBegin => literate("this `\\end{code}` has no `\\begin{code}`"),
            BeginCodeWithoutEnd => literate("this `\\begin{code}` has no `\\end{code}`"),
            CodeBesideProse => literate("a line of code is next to a line of prose")
                .help("put a blank line between them, or start both with `>`"),
            LiterateWithoutCode => literate("this literate file has no code")
                .help("start each line of code with `> `, or rename the file to end in `.hs`"),

            UnclosedPragma => lexical("this pragma is never closed").help("end it with `#-}`"),
            UnclosedComment => lexical("this comment is never closed")
                .note("comments nest, so each `{-` inside it needs a `-}` of its own")
                .help("end it with `-}`"),
            UnclosedString => lexical("this string is not closed on its line")
                .help("end it with `\"`; to continue it on the next line, end this line and start that one with `\\`"),
            UnclosedCharacter => lexical("this character literal is not closed").help("end it with `'`"),
            SpaceAfterAt => lexical("this `@` has a space after it but none before it")
                .help("write an as-pattern without spaces, `x@p`, and a type argument as `f @t`"),
            BadCharacter(character) => bad_character(span, character),

            InvisibleInLiteral(character) => {
                let code = u32::from(character);
                let escape = if character == '\t' { "\\t".to_string() } else { format!("\\{code}") };
                let message = format!("a literal cannot hold the invisible character U+{code:04X}");
                Diagnostic::error(Code::ParseError, span, message).help(format!("write it as `{escape}`"))
            }
            UnknownEscape => lexical("this is not an escape that Haskell knows").note(ESCAPES),
            EscapeTooLarge => lexical("this escape is beyond the last character, `\\1114111`").note(ESCAPES),
            UnendedGap => lexical("this gap in a string does not end with a backslash")
                .help("resume the string with `\\`, or write a backslash itself as `\\\\`"),
            NotOneCharacter => lexical("a character literal holds exactly one character")
                .help("a string is written between double quotes"),
        }
    }
}

fn bad_character(span: Span, character: char) -> Diagnostic {
    let code = u32::from(character);
    let error = |message: String| Diagnostic::error(Code::ParseError, span, message);
    let typographic = |plain| {
        error(format!("`{character}` is a typographic quote, which Haskell does not read"))
            .help(format!("type the plain quote `{plain}` instead"))
    };
    match character {
        '“' | '”' | '„' | '«' | '»' => typographic('"'),
        '‘' | '’' | '‚' => typographic('\'').note("a function is made infix with backquotes, as in x `div` y"),
        '\u{1b}' => error("a terminal's escape code (U+001B) cannot stand here".into())
            .help("if this text was saved from a program's coloured output, save it again without colour"),
        _ if is_printable(character) => error(format!("the character `{character}` (U+{code:04X}) cannot stand here")),
        _ => error(format!("the invisible character U+{code:04X} cannot stand here")).help("delete it"),
    }
}
