//! Expressions as Haskell text.

use std::rc::Rc;

use pretty::{Arena, DocAllocator, DocBuilder, Render, RenderAnnotated};
use rustc_hash::FxHashSet;
use skolem_frontend::names::{Associativity, Fixity};
use skolem_systemf::syntax::{Var, deeper, quote};
use skolem_systemf::text::Style;

use super::Term;
use super::expression::{Expr, Form};
use super::program::Spelling;

/// What may stand in a place without parentheses. Those between are the precedences of operators, plus two.
type Level = u8;
const OPEN: Level = 0;
const CAST: Level = 1;
const APPLICATION: Level = 12;
const ATOM: Level = 13;

pub const NEEDS: &str = "which needs";

#[derive(Clone, Copy)]
enum Mark {
    Style(Style),
    Redex,
}

type Doc<'a> = DocBuilder<'a, Arena<'a, Mark>, Mark>;

pub struct Page<'p> {
    pub ascii: bool,
    pub width: usize,
    /// The names of the cells that have a `let`.
    pub cells: &'p [Option<Rc<str>>],
}

impl Page<'_> {
    /// The whole term, then each of those that it needs.
    pub fn write(&self, terms: &[Expr]) -> Term {
        let arena = Arena::new();
        let mut writer = Writer { arena: &arena, page: self, scope: Vec::new() };
        let mut doc = arena.nil();
        for (index, term) in terms.iter().enumerate() {
            if index > 0 {
                doc = doc + arena.hardline() + "  " + writer.keyword(NEEDS) + " ";
            }
            doc += writer.expr(term, OPEN).align();
        }
        let mut sink = Sink::default();
        doc.render_raw(self.width, &mut sink).expect("a document without alternatives always renders");
        sink.term
    }
}

/// The names that no cell may take.
pub fn add_names(expr: &Expr, names: &mut FxHashSet<Rc<str>>) {
    expr.any(&mut |it| {
        if let Form::Name(spelling) | Form::Unwrap(_, spelling) = &it.form {
            names.insert(spelling.text.clone());
        }
        if let Form::Written(text) = &it.form {
            names.extend(text.split(|it: char| !it.is_alphanumeric() && !matches!(it, '_' | '\'')).map(Rc::from));
        }
        false
    });
}

struct Writer<'a, 'p> {
    arena: &'a Arena<'a, Mark>,
    page: &'p Page<'p>,
    /// A variable that nothing uses has no name.
    scope: Vec<(Var, Option<Rc<str>>)>,
}

impl<'a> Writer<'a, '_> {
    fn styled(&self, style: Style, text: String) -> Doc<'a> {
        self.arena.text(text).annotate(Mark::Style(style))
    }

    fn keyword(&self, word: &str) -> Doc<'a> {
        self.styled(Style::Keyword, word.into())
    }

    fn either(&self, ascii: &'static str, unicode: &'static str) -> Doc<'a> {
        self.arena.text(if self.page.ascii { ascii } else { unicode })
    }

    fn dots(&self) -> Doc<'a> {
        self.either("...", "…")
    }

    fn name(&self, spelling: &Spelling) -> Doc<'a> {
        let text = spelling.in_full();
        if spelling.is_constructor() { self.styled(Style::Constructor, text) } else { self.arena.text(text) }
    }

    fn variable(&self, text: &str) -> Doc<'a> {
        let doc = self.arena.text(text.to_string());
        if Spelling::plain(text).is_operator() { doc.parens() } else { doc }
    }

    /// Whether this is something other than the variable that has the name.
    fn is_other(&self, expr: &Expr, var: Var, name: &str) -> bool {
        match &expr.form {
            Form::Name(spelling) | Form::Unwrap(_, spelling) => *spelling.text == *name,
            Form::Cell(index) => self.page.cells[*index].as_deref() == Some(name),
            Form::Local(other, _) if *other != var => {
                self.scope.iter().rev().find(|it| it.0 == *other).is_some_and(|it| it.1.as_deref() == Some(name))
            }
            _ => false,
        }
    }

    /// Brings the variables of a pattern into scope, for the `users`.
    fn bind(&mut self, pattern: &Expr, users: &[&Expr]) {
        pattern.any(&mut |it| {
            if let Form::Local(var, hint) = &it.form {
                let is_free = |name: &str| !users.iter().any(|user| user.any(&mut |it| self.is_other(it, *var, name)));
                let mut name = hint.text.trim_start_matches('$').to_string();
                while !is_free(&name) {
                    name.push(if Spelling::plain(&name).is_operator() { '!' } else { '\'' });
                }
                let is_used = !hint.is_invented || users.iter().any(|user| user.mentions(*var));
                self.scope.push((*var, is_used.then(|| name.into())));
            }
            false
        });
    }

    fn expr(&mut self, expr: &Expr, level: Level) -> Doc<'a> {
        let scope = self.scope.len();
        let (own, doc) = deeper(|| self.form(expr));
        self.scope.truncate(scope);
        if own < level { doc.align().parens().group() } else { doc.group() }
    }

    fn all(&mut self, exprs: &[Expr], level: Level) -> Vec<Doc<'a>> {
        exprs.iter().map(|expr| self.expr(expr, level)).collect()
    }

    /// After a space if it fits, and otherwise on the next line.
    fn hanging(&self, doc: Doc<'a>) -> Doc<'a> {
        (self.arena.line() + doc).nest(2).group()
    }

    /// After a space if it fits, and otherwise below.
    fn beside(&self, doc: Doc<'a>) -> Doc<'a> {
        (self.arena.line() + doc).group()
    }

    fn commas(&self, docs: Vec<Doc<'a>>) -> Doc<'a> {
        let mut docs = docs.into_iter();
        let first = docs.next().unwrap_or_else(|| self.arena.nil());
        docs.fold(first, |doc, item| doc + "," + self.beside(item)).align()
    }

    /// In braces on one line, or else each on its own.
    fn block(&self, items: Vec<Doc<'a>>) -> Doc<'a> {
        let arena = self.arena;
        let brace = |text| arena.nil().flat_alt(if items.len() > 1 { arena.text(text) } else { arena.nil() });
        let (open, close) = (brace("{ "), brace(" }"));
        open + arena.intersperse(items, arena.hardline().flat_alt("; ")).align() + close
    }

    fn form(&mut self, expr: &Expr) -> (Level, Doc<'a>) {
        let (arena, ascii, parts) = (self.arena, self.page.ascii, &expr.parts[..]);
        let atom = match &expr.form {
            Form::Name(spelling) if spelling.is_operator() => self.name(spelling).parens(),
            Form::Name(spelling) => self.name(spelling),
            Form::Local(var, _) => match self.scope.iter().rev().find(|(bound, _)| bound == var) {
                Some((_, name)) => self.variable(name.as_deref().unwrap_or("_")),
                None => self.dots(),
            },
            Form::Cell(index) => self.page.cells[*index].as_ref().map_or(self.dots(), |name| self.variable(name)),
            Form::Number(text) if text.starts_with('-') => return (CAST, self.styled(Style::Literal, text.clone())),
            Form::Number(text) => self.styled(Style::Literal, text.clone()),
            Form::Char(code) => self.styled(Style::Literal, quote([*code], '\'', ascii)),
            Form::String(text) => self.styled(Style::Literal, quote(text.iter().copied(), '"', ascii)),
            Form::Static(style, text) => self.styled(*style, text.clone()),
            Form::Written(text) => arena.text(text.to_string()),
            Form::Wildcard => arena.text("_"),
            Form::Elided => self.dots(),
            Form::List => {
                let items = self.all(parts, OPEN);
                self.commas(items).brackets()
            }
            Form::Mutable => {
                let items = self.all(parts, OPEN);
                self.either("<", "⟨") + self.commas(items) + self.either(">", "⟩")
            }
            Form::Section => (self.operator(&parts[0]) + " " + self.expr(&parts[1], APPLICATION)).parens(),
            Form::Comprehension => {
                let statements = self.statements(&parts[1..], Some(&parts[0]));
                let element = self.expr(&parts[0], OPEN);
                (element + self.beside(arena.text("| ") + self.commas(statements))).align().brackets()
            }
            Form::Redex => {
                let (level, doc) = self.form(&parts[0]);
                return (level, doc.annotate(Mark::Redex));
            }
            Form::Within => return (OPEN, self.dots() + " " + self.expr(&parts[0], ATOM) + " " + self.dots()),
            Form::Apply | Form::Sequence => return self.application(expr),
            Form::Prefix => return self.prefix(parts),
            Form::Unwrap(_, field) => return (APPLICATION, self.name(field) + " " + self.expr(&parts[0], ATOM)),
            Form::Cast(coercion) => {
                let level = if let Form::Cast(_) = parts[0].form { CAST } else { APPLICATION };
                let cast = self.styled(Style::Coercion, format!("{} {coercion}", if ascii { "|>" } else { "▷" }));
                return (CAST, self.expr(&parts[0], level) + self.hanging(cast));
            }
            _ => return (OPEN, self.open_form(expr).align()),
        };
        (ATOM, atom)
    }

    /// The forms that run on as far as they can.
    fn open_form(&mut self, expr: &Expr) -> Doc<'a> {
        let (arena, parts) = (self.arena, &expr.parts[..]);
        let Some((last, others)) = parts.split_last() else { return self.dots() };
        match expr.form {
            Form::Lambda
                if let ([Expr { form: Form::Local(var, hint), .. }], Form::Case) = (others, &last.form)
                    && matches!(last.parts[0].form, Form::Local(it, _) if it == *var && hint.is_invented)
                    && !last.parts[1..].iter().any(|it| it.mentions(*var)) =>
            {
                let alternatives = self.all(&last.parts[1..], OPEN);
                self.keyword("\\case") + (arena.line() + self.block(alternatives)).nest(2)
            }
            Form::Lambda => {
                let head = arena.text("\\") + self.parameters(others, last) + " ->";
                let body = self.expr(last, OPEN);
                head + self.hanging(body)
            }
            Form::Let => {
                let users: Vec<_> = others.iter().flat_map(|it| it.parts.iter().skip(1)).chain([last]).collect();
                let definitions = self.definitions(others, &users);
                definitions + arena.line() + self.keyword("in") + " " + self.expr(last, OPEN).align()
            }
            Form::If => {
                let [condition, yes, no] = [0, 1, 2].map(|index| self.expr(&parts[index], OPEN).align());
                let branch = |word, doc| arena.line() + self.keyword(word) + " " + doc;
                self.keyword("if") + " " + condition + (branch("then", yes) + branch("else", no)).nest(2)
            }
            Form::Case => {
                let head = self.keyword("case") + " " + self.expr(&parts[0], CAST).align() + " " + self.keyword("of");
                let alternatives = self.all(&parts[1..], OPEN);
                head + (arena.line() + self.block(alternatives)).nest(2)
            }
            Form::Alternative => {
                self.bind(&parts[0], &[last]);
                let (pattern, body) = (self.expr(&parts[0], OPEN), self.expr(last, OPEN));
                pattern + " ->" + self.hanging(body)
            }
            Form::Definition => {
                let (head, body) = match (&last.form, last.parts.split_last()) {
                    (Form::Lambda, Some((body, parameters)))
                        if matches!(parts[0].form, Form::Local(..) | Form::Cell(_)) =>
                    {
                        (self.expr(&parts[0], ATOM) + " " + self.parameters(parameters, body), body)
                    }
                    _ => (self.expr(&parts[0], OPEN), last),
                };
                let body = self.expr(body, OPEN);
                head + " =" + self.hanging(body)
            }
            Form::Equations => arena.intersperse(self.all(&parts[1..], OPEN), arena.hardline().flat_alt("; ")),
            Form::Do => {
                let statements = self.statements(parts, None);
                self.keyword("do") + " " + self.block(statements)
            }
            _ => self.dots(),
        }
    }

    fn parameters(&mut self, patterns: &[Expr], body: &Expr) -> Doc<'a> {
        patterns.iter().for_each(|pattern| self.bind(pattern, &[body]));
        let patterns = self.all(patterns, ATOM);
        self.arena.intersperse(patterns, " ")
    }

    fn definitions(&mut self, definitions: &[Expr], users: &[&Expr]) -> Doc<'a> {
        definitions.iter().filter_map(|it| it.parts.first()).for_each(|pattern| self.bind(pattern, users));
        let docs = self.all(definitions, OPEN);
        self.keyword("let") + " " + self.arena.intersperse(docs, self.arena.hardline().flat_alt("; ")).align().group()
    }

    /// What they bind stays in scope.
    fn statements(&mut self, statements: &[Expr], element: Option<&Expr>) -> Vec<Doc<'a>> {
        let statement = |(index, statement): (usize, &Expr)| {
            let mut users: Vec<_> = statements[index + 1..].iter().chain(element).collect();
            match (&statement.form, &statement.parts[..]) {
                (Form::Draw, [pattern, source]) => {
                    let source = self.expr(source, OPEN).align();
                    self.bind(pattern, &users);
                    self.expr(pattern, OPEN) + " <- " + source
                }
                (Form::Let, [definitions @ .., Expr { form: Form::Wildcard, .. }]) => {
                    users.extend(definitions.iter().flat_map(|it| it.parts.iter().skip(1)));
                    self.definitions(definitions, &users)
                }
                _ => self.expr(statement, OPEN).align(),
            }
        };
        statements.iter().enumerate().map(statement).collect()
    }

    fn operator(&mut self, operator: &Expr) -> Doc<'a> {
        match &operator.form {
            Form::Name(spelling) if spelling.is_operator() => self.name(spelling),
            _ => self.expr(operator, ATOM).enclose("`", "`"),
        }
    }

    /// `1 : 2 : rest`, or `"ab" ++ rest`.
    fn prefix(&mut self, parts: &[Expr]) -> (Level, Doc<'a>) {
        let (level, mut doc, mut rest) = (level_of(Spelling::plain("++").fixity), self.arena.nil(), parts);
        while let [first, _, ..] = rest {
            let code = |it: &Expr| if let Form::Char(code) = it.form { Some(code) } else { None };
            let text: Vec<_> = rest[..rest.len() - 1].iter().map_while(code).collect();
            let (count, item) = match text.len() {
                0 | 1 => (1, self.expr(first, level + 1) + " " + self.styled(Style::Constructor, ":".into())),
                count => (count, self.expr(&Form::String(text).leaf(), ATOM) + " ++"),
            };
            doc += if rest.len() == parts.len() { item } else { self.beside(item) };
            rest = &rest[count..];
        }
        let last = self.operand(&rest[0], level, Associativity::Right);
        (level, (doc + self.beside(last)).align())
    }

    /// Operators of one precedence go without parentheses on the side to which both associate.
    fn operand(&mut self, operand: &Expr, level: Level, side: Associativity) -> Doc<'a> {
        let inner = if let Form::Redex = operand.form { &operand.parts[0] } else { operand };
        let associativity = match inner.form {
            Form::Prefix => Some(Associativity::Right),
            _ => inner.head().map(|head| head.fixity.associativity),
        };
        self.expr(operand, level + Level::from(associativity != Some(side) || side == Associativity::None))
    }

    fn application(&mut self, expr: &Expr) -> (Level, Doc<'a>) {
        let (arena, head, arguments) = (self.arena, &expr.parts[0], &expr.parts[1..]);
        if let Some(range) = self.range(expr) {
            return (ATOM, range.brackets());
        }
        let statics = arguments.iter().take_while(|it| is_static(it)).count();
        let (statics, operands) = arguments.split_at(statics);
        let Form::Name(spelling) = &head.form else { return self.juxtaposed(head, arguments) };
        if spelling.text.starts_with("(,") && spelling.text.len() == operands.len() + 1 {
            let parts = self.all(operands, OPEN);
            return (ATOM, self.commas(parts).parens());
        }
        if let (Some([operand]), true) = (expr.call_of("negate"), statics.is_empty())
            && matches!(&operand.form, Form::Number(text) if !text.starts_with('-'))
        {
            return (CAST, arena.text("-") + self.expr(operand, ATOM));
        }
        let is_usually_infix = spelling.is_library && matches!(&*spelling.text, "div" | "mod" | "quot" | "rem");
        if !(spelling.is_operator() || is_usually_infix && operands.len() == 2) || operands.is_empty() {
            return self.juxtaposed(head, arguments);
        }
        let (fixity, mut operator) = (spelling.fixity, self.operator(head));
        if !statics.is_empty() {
            operator += arena.intersperse(self.all(statics, ATOM), " ").braces();
        }
        let level = level_of(fixity);
        let side = |side| if fixity.associativity == side { side } else { Associativity::None };
        let left = self.operand(&operands[0], level, side(Associativity::Left));
        let Some(right) = operands.get(1) else { return (ATOM, (left + " " + operator).parens()) };
        let right = self.operand(right, level, side(Associativity::Right));
        let infix = (left + self.beside(operator + " " + right)).align();
        if operands.len() == 2 {
            return (level, infix);
        }
        let rest = self.all(&operands[2..], ATOM);
        (APPLICATION, infix.group().parens() + arena.concat(rest.into_iter().map(|doc| self.hanging(doc))))
    }

    fn juxtaposed(&mut self, head: &Expr, arguments: &[Expr]) -> (Level, Doc<'a>) {
        let (head, arguments) = (self.expr(head, APPLICATION), self.all(arguments, ATOM));
        (APPLICATION, (head + self.arena.concat(arguments.into_iter().map(|doc| self.hanging(doc)))).align())
    }

    fn range(&mut self, expr: &Expr) -> Option<Doc<'a>> {
        let forms = [("enumFrom", 1, 0), ("enumFromThen", 2, 0), ("enumFromTo", 1, 1), ("enumFromThenTo", 2, 1)];
        let (starts, limit) = forms.into_iter().find_map(|(name, starts, limits)| {
            let parts = expr.call_of(name).filter(|it| it.len() == starts + limits && !is_static(&it[0]))?;
            Some(parts.split_at(starts))
        })?;
        let starts = self.all(starts, OPEN);
        let limit = limit.first().map_or(self.arena.nil(), |limit| self.arena.space() + self.expr(limit, OPEN));
        Some(self.commas(starts) + " .." + limit)
    }
}

fn level_of(fixity: Fixity) -> Level {
    fixity.precedence + 2
}

fn is_static(expr: &Expr) -> bool {
    matches!(expr.form, Form::Static(..)) || (matches!(expr.form, Form::Apply) && is_static(&expr.parts[0]))
}

#[derive(Default)]
struct Sink {
    term: Term,
    open: Vec<(usize, Mark)>,
}

impl Render for Sink {
    type Error = ();

    fn write_str(&mut self, text: &str) -> Result<usize, ()> {
        self.term.text.push_str(text);
        Ok(text.len())
    }

    fn fail_doc(&self) {}
}

impl RenderAnnotated<'_, Mark> for Sink {
    fn push_annotation(&mut self, mark: &Mark) -> Result<(), ()> {
        self.open.push((self.term.text.len(), *mark));
        Ok(())
    }

    fn pop_annotation(&mut self) -> Result<(), ()> {
        match self.open.pop().ok_or(())? {
            (start, Mark::Style(style)) => self.term.styles.push((start..self.term.text.len(), style)),
            (start, Mark::Redex) => self.term.redex = Some([start, self.term.text.len()]),
        }
        Ok(())
    }
}
