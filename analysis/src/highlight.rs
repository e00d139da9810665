//! Colours for Haskell source, from the compiler's own lexer. Any text will do, whether or not it parses.

use serde::Serialize;
use skolem_frontend::extension::Extensions;
use skolem_frontend::lexer::{self, Kind};
use skolem_frontend::parse;
use skolem_frontend::source::{Position, Source};
use skolem_frontend::span::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Class {
    Keyword,
    Constructor,
    Literal,
    /// A name in a type. Which names those are is judged from the tokens before them, without parsing.
    Type,
    /// Also a pragma that the parser passes over, and the prose of a literate file.
    Comment,
}

/// A range of the source's text, in bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct Token {
    pub start: usize,
    pub end: usize,
    pub class: Class,
}

/// The tokens that have a colour, in order. The file's own pragmas say which words are keywords.
pub fn highlight(source: &Source) -> Vec<Token> {
    let extensions = Extensions::new(&parse::settings(source));
    let code = source.code(Span::NONE.file).unwrap_or(source.text().into());
    let (mut tokens, mut context) = (Vec::new(), Context::default());
    let (mut start, mut position, mut starts_line) = (0, Position::START, true);
    while start < code.len() {
        let (kind, end) = lexer::lexeme(&code, start, &extensions);
        let class = match kind {
            // Prose is blank in the code.
            Kind::Space | Kind::Newline => (code[start..end] != source.text()[start..end]).then_some(Class::Comment),
            Kind::Comment => Some(Class::Comment),
            _ => context.classify(kind, position.column, std::mem::take(&mut starts_line)),
        };
        tokens.extend(class.map(|class| Token { start, end, class }));
        starts_line |= kind == Kind::Newline;
        (start, position) = (end, position.after(&code.as_bytes()[start..end]));
    }
    tokens
}

/// What began a type, which decides what ends it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Opener {
    Signature,
    /// `@`, which takes one atom.
    Argument,
    /// `class`, `instance` or `type`
    Head,
    /// `data` or `newtype`, in which `=` and `|` bring a constructor.
    Data,
}

struct OpenType {
    opener: Opener,
    /// How many brackets were open when it began.
    depth: usize,
    /// A line that starts here, or further left, is no longer part of it.
    column: u32,
}

#[derive(Default)]
struct Context {
    open: Option<OpenType>,
    depth: usize,
    previous_column: u32,
    expects_constructor: bool,
    /// Between `forall` and its dot.
    is_quantifying: bool,
    /// In an import or the module's header, where a capital may be a module, a type or a constructor.
    is_naming_modules: bool,
}

impl Context {
    fn classify(&mut self, kind: Kind, column: u32, starts_line: bool) -> Option<Class> {
        use Kind::*;
        let continues = matches!(kind, Arrow | FatArrow | HasType);
        if starts_line && !continues && self.open.as_ref().is_some_and(|open| column <= open.column) {
            (self.open, self.expects_constructor) = (None, false);
        }
        if starts_line && !matches!(kind, OpenParenthesis | Comma) {
            self.is_naming_modules = false;
        }
        let class = self.class(kind);
        match kind {
            OpenParenthesis | OpenBracket | OpenBrace | OpenUnboxed => self.depth += 1,
            CloseParenthesis | CloseBracket | CloseBrace | CloseUnboxed => self.depth = self.depth.saturating_sub(1),
            Import | Module => self.is_naming_modules = true,
            Forall => self.is_quantifying = true,
            Operator | Arrow => self.is_quantifying = false,
            _ => {}
        }
        self.follow_type(kind, column);
        self.previous_column = column;
        class
    }

    fn class(&mut self, kind: Kind) -> Option<Class> {
        use Kind::*;
        Some(match kind {
            Case | Class | Data | Default | Deriving | Do | Else | Forall | Foreign | If | Import | In | Infix
            | Instance | Let | Mdo | Module | Newtype | Of | Pattern | Proc | Rec | Then | Type | Where | By
            | Using => self::Class::Keyword,
            Pragma | ClosePragma => self::Class::Comment,
            Number | String | Character | Primitive | Label => self::Class::Literal,
            _ if self.is_naming_modules => return None,
            Constructor | QualifiedConstructor | ConstructorOperator | QualifiedConstructorOperator => {
                let is_declared = !self.is_quantifying && std::mem::take(&mut self.expects_constructor);
                if is_declared || self.open.is_none() { self::Class::Constructor } else { self::Class::Type }
            }
            Variable if self.open.is_some() => self::Class::Type,
            _ => return None,
        })
    }

    fn follow_type(&mut self, kind: Kind, column: u32) {
        use Kind::*;
        let Some(open) = &self.open else {
            let (opener, column) = match kind {
                HasType => (Opener::Signature, self.previous_column),
                TypeAt => (Opener::Argument, column),
                Class | Instance | Type | Deriving => (Opener::Head, column),
                Data | Newtype => (Opener::Data, column),
                _ => return,
            };
            self.open = Some(OpenType { opener, depth: self.depth, column });
            return;
        };
        let ends = match (open.opener, kind) {
            _ if self.depth < open.depth => true,
            // The fields of a record have signatures of their own.
            (Opener::Data, OpenBrace) => true,
            _ if self.depth > open.depth => false,
            (_, Where | Semicolon) => true,
            (Opener::Argument, _) => kind != Tick,
            (Opener::Signature, _) => matches!(kind, Equals | Bar | LeftArrow | Comma | Then | Else | Of | In),
            (Opener::Data, Equals | Bar) => {
                self.expects_constructor = true;
                false
            }
            _ => false,
        };
        if ends {
            self.open = None;
        }
    }
}
