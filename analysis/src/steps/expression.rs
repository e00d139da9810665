//! A term as it is shown.

use std::rc::Rc;

use skolem_systemf::syntax::{Var, deeper};
use skolem_systemf::text::Style;

use super::program::Spelling;

#[derive(Clone, Debug)]
pub struct Expr {
    pub form: Form,
    pub parts: Vec<Expr>,
}

#[derive(Clone, Debug)]
pub struct Hint {
    pub text: Rc<str>,
    /// If so, it is `_` where nothing uses it.
    pub is_invented: bool,
}

/// Patterns are expressions too. Each comment lists the parts.
#[derive(Clone, Debug)]
pub enum Form {
    Name(Spelling),
    /// A variable that the term binds, with the name that it would like.
    Local(Var, Hint),
    /// A left side as the source has it, or a variable that is bound there.
    Written(Rc<str>),
    /// An index into the cells that were read.
    Cell(usize),
    Number(String),
    Char(u32),
    String(Vec<u32>),
    /// A type, a coercion or a dictionary, as an argument or a parameter.
    Static(Style, String),
    Wildcard,
    /// What is left out.
    Elided,
    /// The function, then its arguments.
    Apply,
    /// The patterns, then the body.
    Lambda,
    /// An operator and its right operand.
    Section,
    /// Definitions, then the body. As a statement it has a [`Form::Wildcard`] for a body.
    Let,
    /// A variable or a pattern, and its term.
    Definition,
    /// The variable of a local function, then a definition for each of its equations.
    Equations,
    /// The scrutinee, then alternatives.
    Case,
    /// A pattern and its term.
    Alternative,
    If,
    Cast(String),
    /// The term inside the newtype with this constructor, by the function that takes it out.
    Unwrap(Rc<str>, Spelling),
    /// A `>>=` or `>>` that was written as a statement.
    Sequence,
    /// Statements.
    Do,
    /// `pattern <- term`
    Draw,
    /// The element, then statements.
    Comprehension,
    /// The items.
    List,
    /// Items, then the rest of the list.
    Prefix,
    /// The contents of a reference or a vector.
    Mutable,
    Redex,
    /// A term whose surroundings are left out.
    Within,
}

impl Form {
    pub fn leaf(self) -> Expr {
        self.of([])
    }

    pub fn of(self, parts: impl IntoIterator<Item = Expr>) -> Expr {
        Expr { form: self, parts: parts.into_iter().collect() }
    }
}

impl Expr {
    pub fn library(text: &str) -> Expr {
        Form::Name(Spelling::plain(text)).leaf()
    }

    pub fn applied(mut self, arguments: impl IntoIterator<Item = Expr>) -> Expr {
        let mut arguments = arguments.into_iter().peekable();
        if arguments.peek().is_none() || matches!(self.form, Form::Elided) {
            return self;
        }
        if !matches!(self.form, Form::Apply) {
            self = Form::Apply.of([self]);
        }
        self.parts.extend(arguments);
        self
    }

    /// The name that it applies or is.
    pub fn head(&self) -> Option<&Spelling> {
        match &self.form {
            Form::Name(spelling) => Some(spelling),
            Form::Apply => self.parts[0].head().filter(|_| self.parts[0].parts.is_empty()),
            _ => None,
        }
    }

    /// The arguments of the library's function of this name.
    pub fn call_of(&self, text: &str) -> Option<&[Expr]> {
        self.head().filter(|head| head.is_library && &*head.text == text && head.qualifier.is_none())?;
        Some(self.parts.get(1..).unwrap_or_default())
    }

    pub fn any(&self, test: &mut impl FnMut(&Expr) -> bool) -> bool {
        test(self) || self.parts.iter().any(|part| deeper(|| part.any(test)))
    }

    pub fn mentions(&self, var: Var) -> bool {
        self.any(&mut |it| matches!(it.form, Form::Local(found, _) if found == var))
    }

    pub fn has_redex(&self) -> bool {
        self.any(&mut |it| matches!(it.form, Form::Redex))
    }

    pub fn size(&self) -> usize {
        let mut size = 0;
        self.any(&mut |it| {
            size += if let Form::String(text) = &it.form { 1 + text.len() / 4 } else { 1 };
            false
        });
        size
    }

    /// Whether writing it twice would claim no work to be done twice.
    pub fn is_value(&self) -> bool {
        match &self.form {
            Form::Name(_) | Form::Local(..) | Form::Cell(_) | Form::Static(..) | Form::Lambda | Form::Section => true,
            Form::Number(_) | Form::Char(_) | Form::String(_) | Form::Written(_) | Form::Elided => true,
            Form::Apply if !self.head().is_some_and(Spelling::is_constructor) => {
                self.parts[1..].iter().all(|part| matches!(part.form, Form::Static(..)))
            }
            Form::Apply | Form::List | Form::Prefix | Form::Cast(_) => {
                self.parts.iter().all(|part| deeper(|| part.is_value()))
            }
            _ => false,
        }
    }
}
