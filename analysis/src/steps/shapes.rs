//! The shapes that Haskell's notations have in Core. The names here are those that the elaborator invents.

use skolem_systemf::syntax::{Alternative, Literal, Name, Pattern, Term, TermNode, Var};

use super::cells::Scene;

impl Scene<'_> {
    pub fn is_join(&self, binder: Var) -> bool {
        self.is_invented(binder) && matches!(self.var_text(binder), "next" | "clause")
    }

    pub fn is_generator(&self, binder: Var) -> bool {
        self.is_invented(binder) && self.var_text(binder) == "go"
    }

    /// Whether a call of `>>=` or `>>` was written as a statement.
    pub fn is_statement(&self, call: Term) -> bool {
        let written = self.site(self.head(call)).map(|site| self.program.source_text(site).unwrap_or_default());
        !self.program.is_core && written.is_some_and(|text| !text.trim_start_matches('(').starts_with(">>"))
    }

    /// The lambda for the first parameter that Haskell writes, past those for types and dictionaries.
    pub fn first_value_lambda(&self, mut term: Term) -> Option<Term> {
        let is_evidence = |var| self.program.is_evidence(self.types(), self.var_type(var));
        loop {
            term = match *self.node(term) {
                TermNode::Lambda(var, body) | TermNode::Let(var, _, body) if is_evidence(var) => body,
                TermNode::TypeLambda(_, body) | TermNode::CoercionLambda(_, body) => body,
                ref node => return matches!(node, TermNode::Lambda(..)).then_some(term),
            }
        }
    }

    /// The value that a `case` compares with an overloaded literal of its first pattern.
    pub fn tested(&self, case: Term) -> Option<Term> {
        let TermNode::Case { scrutinee, .. } = *self.node(case) else { return None };
        let head = self.head(scrutinee);
        let is_equality =
            matches!(*self.node(head), TermNode::Method(name) if self.program.is_library_name(name, "=="));
        let written = self.program.source_text(self.site(head).filter(|_| is_equality && !self.program.is_core)?);
        let is_spelt = written.is_some_and(|text| text.trim_matches(['(', ')', ' ']).ends_with("=="));
        self.operands_of(scrutinee).first().copied().filter(|_| !is_spelt)
    }

    /// Whether a lambda is how `(+ 1)` is made.
    pub fn is_section(&self, function: Term) -> bool {
        let TermNode::Lambda(var, body) = *self.node(function) else { return false };
        let is_parameter = |term| matches!(*self.node(term), TermNode::Var(it) if it == var);
        self.is_invented(var)
            && matches!(self.operands_of(body)[..], [left, right] if is_parameter(left) && !is_parameter(right))
            && self.site(function).is_some()
            && self.var_text(var) == "x"
    }

    /// The sum or difference of two numbers that the library counts with, as in `take (n - 1)`. It takes no step.
    pub fn count(&self, term: Term) -> Option<i64> {
        let TermNode::Method(method) = *self.node(self.head(term)) else { return None };
        self.arena().origins[term].binding.filter(|&binding| self.program.is_library(binding))?;
        let number = |operand| match self.node(self.behind(operand)) {
            TermNode::Literal(Literal::Int(number)) => Some(*number),
            TermNode::Literal(Literal::Integer(number)) => i64::try_from(&**number).ok(),
            _ => None,
        };
        let [left, right] = self.operands_of(term)[..] else { return None };
        match self.program.text_of(method) {
            "+" => number(left)?.checked_add(number(right)?),
            "-" => number(left)?.checked_sub(number(right)?),
            _ => None,
        }
    }

    /// The field that a variable of a pattern binding stands for, once the pattern has matched.
    pub fn matched_part(&self, term: Term) -> Option<Term> {
        let TermNode::Case { scrutinee, ref alternatives, .. } = *self.node(term) else { return None };
        let [Alternative { pattern: Pattern::Constructor { ref fields, .. }, body, .. }] = alternatives[..] else {
            return None;
        };
        let position = fields.iter().position(|&field| matches!(*self.node(body), TermNode::Var(it) if it == field))?;
        let tuple = self.arena().spine(self.behind(scrutinee));
        matches!(self.node(tuple.head), TermNode::Constructor(_)).then(|| tuple.terms().get(position).copied())?
    }

    /// The branches of a `case` on a `Bool`.
    pub fn branches(&self, alternatives: &[Alternative]) -> Option<[Term; 2]> {
        let is = |it: &Alternative, wanted| matches!(it.pattern, Pattern::Constructor { name, .. } if name == wanted);
        let is_spelt =
            |it: &Alternative, word: &str| it.sources.iter().any(|it| it.end - it.start == word.len() as u32);
        match alternatives {
            [yes, no] if is_spelt(yes, "True") && is_spelt(no, "False") => None,
            [yes, no] if is(yes, Name::TRUE) && is(no, Name::FALSE) => Some([yes.body, no.body]),
            _ => None,
        }
    }

    /// The `1` of `fromInteger 1`, or the `?x` of an implicit parameter, which is how the source writes them.
    pub fn overloaded_literal(&self, term: Term) -> Option<String> {
        let TermNode::Method(method) = *self.node(self.head(term)) else { return None };
        let is = |text| self.program.is_library_name(method, text);
        if is("ip") {
            let written = self.site(term).and_then(|site| self.program.source_text(site));
            return written.filter(|text| text.starts_with('?') && self.operands_of(term).is_empty()).map(Into::into);
        }
        (is("fromInteger") || is("fromRational") || is("fromString")).then_some(())?;
        let [operand] = self.operands_of(term)[..] else { return None };
        let written = self.site(term).and_then(|site| self.program.source_text(site));
        match (written, self.node(operand)) {
            (Some(text), _) if text.contains("from") && !text.starts_with('"') => None,
            (_, TermNode::Literal(Literal::Integer(number))) => Some(number.to_string()),
            (text, _) => {
                text.filter(|text| text.starts_with(|it: char| it.is_ascii_digit() || it == '"')).map(Into::into)
            }
        }
    }
}
