//! What is entered at the prompt.

use super::{Declaration, DeclarationForm, Expr, Module, Pattern, PatternForm, Statement, Type};

#[derive(Debug)]
pub struct Line {
    /// Has no header. With a phrase it has no imports or declarations either.
    pub module: Module,
    pub phrase: Option<Phrase>,
}

#[derive(Debug)]
pub enum Phrase {
    Expression(Expr),
    /// One that has to be run: `p <- e`, or a `let` with a strict pattern.
    Statement(Statement),
    /// Any other `let`, which means the same as its declarations.
    Let(Vec<Declaration>),
    Type(Type),
}

impl From<Statement> for Phrase {
    fn from(statement: Statement) -> Phrase {
        let must_run = |declaration: &Declaration| match &declaration.form {
            DeclarationForm::Pattern(pattern, _) => is_strict(pattern),
            form => matches!(form, DeclarationForm::Implicit(..)),
        };
        match statement {
            Statement::Expr(expression) => Phrase::Expression(expression),
            Statement::Let(declarations) if !declarations.iter().any(must_run) => Phrase::Let(declarations),
            statement => Phrase::Statement(statement),
        }
    }
}

fn is_strict(pattern: &Pattern) -> bool {
    match &pattern.form {
        PatternForm::Parenthesised(inner) | PatternForm::Annotated(inner, _) => is_strict(inner),
        form => matches!(form, PatternForm::Bang(_)),
    }
}
