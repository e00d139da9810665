//! Names and operators.

use super::{Parsed, Parser};
use crate::lexer::{Kind, split_qualified};
use crate::problem::{Expected, Hint, SyntaxFault};
use crate::surface::{Identifier, Path};

/// A name, and whether it is spelled like a constructor.
#[derive(Clone, Copy)]
pub struct Spelled {
    pub path: Path,
    pub is_constructor: bool,
}

pub fn is_symbolic(kind: Kind) -> bool {
    use Kind::*;
    matches!(kind, Operator | Minus | ConstructorOperator | QualifiedOperator | QualifiedConstructorOperator)
}

fn is_alphabetic(kind: Kind) -> bool {
    matches!(kind, Kind::Variable | Kind::Constructor | Kind::QualifiedVariable | Kind::QualifiedConstructor)
}

impl Parser<'_> {
    /// Consumes a token as one name, dots and all.
    pub(super) fn identifier(&mut self) -> Identifier {
        Identifier { text: self.symbols.intern(self.spelling()), span: self.advance() }
    }

    /// Consumes a token that is a name or an operator.
    pub(super) fn spelled(&mut self) -> Spelled {
        use Kind::*;
        let is_constructor = matches!(
            self.kind,
            Constructor | QualifiedConstructor | ConstructorOperator | QualifiedConstructorOperator
        );
        let (qualifier, text) = match self.kind {
            QualifiedVariable | QualifiedConstructor | QualifiedOperator | QualifiedConstructorOperator => {
                let (qualifier, text) = split_qualified(self.spelling());
                (Some(self.symbols.intern(qualifier)), text)
            }
            _ => (None, self.spelling()),
        };
        Spelled { path: Path { qualifier, text: self.symbols.intern(text), span: self.advance() }, is_constructor }
    }

    pub(super) fn at_parenthesised_operator(&self) -> bool {
        self.kind == Kind::OpenParenthesis && is_symbolic(self.peek(1)) && self.peek(2) == Kind::CloseParenthesis
    }

    /// `x`, `K` or `(+)`, with or without a qualifier.
    pub(super) fn prefix_name(&mut self, expected: Expected) -> Parsed<Spelled> {
        if is_alphabetic(self.kind) {
            return Ok(self.spelled());
        }
        if !self.at_parenthesised_operator() {
            return self.unexpected(expected);
        }
        let open = self.advance();
        if !is_symbolic(self.kind) {
            return self.unexpected(Expected::Operator);
        }
        let mut name = self.spelled();
        name.path.span = self.close(Kind::CloseParenthesis, open)?;
        Ok(name)
    }

    pub(super) fn at_operator(&self) -> bool {
        is_symbolic(self.kind) || self.kind == Kind::Backquote
    }

    /// `+` or `` `div` ``, with or without a qualifier.
    pub(super) fn infix_name(&mut self) -> Parsed<Spelled> {
        if is_symbolic(self.kind) {
            return Ok(self.spelled());
        }
        let open = self.expect_as(Kind::Backquote, Expected::Operator)?;
        if !is_alphabetic(self.kind) {
            return self.unexpected(Expected::NameInBackquotes);
        }
        let mut name = self.spelled();
        self.expect_as(Kind::Backquote, Expected::ClosingBackquote)?;
        name.path.span = self.since(open);
        Ok(name)
    }

    /// A prefix name that is spelled like a constructor, or one that is not.
    fn sorted_name(&mut self, is_constructor: bool, expected: Expected) -> Parsed<Path> {
        let first = self.index;
        let name = self.prefix_name(expected)?;
        if name.is_constructor == is_constructor {
            return Ok(name.path);
        }
        self.seek(first + usize::from(self.index > first + 1));
        self.kind = self.token().kind;
        let hint = if is_constructor { Hint::NotSpelledAsConstructor } else { Hint::NotSpelledAsVariable };
        self.unexpected_with(expected, hint)
    }

    pub(super) fn variable_path(&mut self, expected: Expected) -> Parsed<Path> {
        self.sorted_name(false, expected)
    }

    pub(super) fn constructor_path(&mut self, expected: Expected) -> Parsed<Path> {
        self.sorted_name(true, expected)
    }

    pub(super) fn variable_binder(&mut self, expected: Expected) -> Parsed<Identifier> {
        let path = self.variable_path(expected)?;
        Ok(self.binder(path))
    }

    pub(super) fn constructor_binder(&mut self, expected: Expected) -> Parsed<Identifier> {
        let path = self.constructor_path(expected)?;
        Ok(self.binder(path))
    }

    /// A name that is being declared, which cannot have a qualifier.
    pub(super) fn binder(&mut self, path: Path) -> Identifier {
        if let Some(qualifier) = path.qualifier {
            self.report(path.span, SyntaxFault::QualifiedBinder { qualifier, text: path.text });
        }
        path.identifier()
    }

    pub(super) fn module_name(&mut self) -> Parsed<Identifier> {
        match self.kind {
            Kind::Constructor | Kind::QualifiedConstructor => Ok(self.identifier()),
            _ => self.unexpected(Expected::ModuleName),
        }
    }
}
