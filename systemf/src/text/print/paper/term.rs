//! `let`, `case`, `if` and records.

use pretty::DocAllocator;

use super::super::Style;
use super::super::layout::{Doc, Level, Writer};
use super::Sort;
use super::names::MOST_WORDS;
use crate::syntax::{Alternative, Definition, Name, Pattern, Term, TermNode, Type, TypeNode, Var, Variable, deeper};
use crate::text::head;

impl<'a, 'w> Writer<'a, 'w, '_> {
    /// The term without the casts, boxes and definitions around it that are not written.
    pub(super) fn unwrapped(&mut self, mut term: Term) -> Term {
        loop {
            term = match (self.term_node(term), self.opened_box(term)) {
                (&TermNode::Cast(inner, coercion), _) if self.hides(Sort::Coercion) || self.is_reflexive(coercion) => {
                    inner
                }
                (&TermNode::LetRec(ref parts, body), _)
                    if self.is_constant_typeable(body)
                        && parts.iter().all(|&(_, part)| self.is_constant_typeable(part)) =>
                {
                    body
                }
                (&TermNode::LetType(_, _, body), _) if self.hides(Sort::Type) => body,
                (&TermNode::Let(var, value, body), _)
                    if self.hides(self.sort_of_variable(Variable::Value(var)))
                        && !matches!(self.term_node(value), TermNode::Dictionary { .. }) =>
                {
                    body
                }
                (_, Some((coercion, _, body)))
                    if self.hides(Sort::Coercion)
                        || self.printer.survey.boxes.get(&coercion).is_some_and(Option::is_some) =>
                {
                    body
                }
                _ => return term,
            }
        }
    }

    /// Also without abstractions, if all that they bind is hidden.
    pub(super) fn shown(&mut self, term: Term) -> Term {
        let outer = self.unwrapped(term);
        let mut inner = outer;
        while let Some((variable, body)) = self.lambda(inner) {
            if !self.hides(self.sort_of_variable(variable)) {
                return outer;
            }
            inner = self.unwrapped(body);
        }
        inner
    }

    /// Whether it extends as far to the right as it can.
    pub(super) fn runs_on(&self, term: Term) -> bool {
        self.is_open_ended(term) && !matches!(self.term_node(term), TermNode::Dictionary { .. })
    }

    pub fn paper_term(&mut self, whole: Term, expected: Option<Type>, level: Level) -> Doc<'a> {
        let term = self.shown(whole);
        let doc = match *self.term_node(term) {
            TermNode::Dictionary { ty, ref fields } => self.record_value(term, ty, fields, level),
            _ if self.runs_on(term) => {
                self.at_level(Level::Open, level, |writer| writer.scoped(|writer| writer.running_on(term, expected)))
            }
            _ => self.paper_closed(term, expected, level),
        };
        self.sourced(self.body.spans[whole], doc)
    }

    fn running_on(&mut self, term: Term, expected: Option<Type>) -> Doc<'a> {
        match *self.term_node(term) {
            _ if self.is_let(term) => self.paper_let(term, expected),
            _ if self.conditional(term).is_some() => self.paper_if(term, expected),
            TermNode::Case { scrutinee, ref alternatives, .. } => self.paper_case(scrutinee, alternatives, expected),
            _ => {
                let (head, body) = self.abstraction_parts(term, expected, Self::after_sign);
                head.unwrap_or_else(|| self.keyword(self.either("/\\", "Λ")) + "_.") + body
            }
        }
    }

    /// What follows an `=`, an arrow or a dot. A block's first line stays on the same line if it fits.
    fn after_sign(&mut self, term: Term, expected: Option<Type>) -> Doc<'a> {
        let shown = self.shown(term);
        match self.term_node(shown) {
            TermNode::Dictionary { .. } => self.text(" ") + self.paper_term(term, expected, Level::Open),
            TermNode::Case { .. } if !self.is_let(shown) && self.conditional(shown).is_none() => {
                let doc = self.paper_term(term, expected, Level::Open);
                self.beside_or_below(doc)
            }
            _ => self.hanging(|writer| writer.paper_term(term, expected, Level::Open)),
        }
    }

    /// What follows a name in its definition: ` = Λa. λx. body`.
    pub(super) fn equation(&mut self, term: Term, expected: Option<Type>) -> Doc<'a> {
        let (head, body) = self.scoped(|writer| writer.abstraction_parts(term, expected, Self::after_sign));
        match head {
            Some(head) => self.text(" = ") + self.sourced(self.body.spans[term], head + body),
            None => self.text(" =") + body,
        }
    }

    fn is_let(&self, term: Term) -> bool {
        use TermNode::*;
        matches!(self.term_node(term), Let(..) | LetRec(..) | LetType(..)) || self.opened_box(term).is_some()
    }

    /// No name hides another, so it is plain which definitions are recursive.
    fn paper_let(&mut self, mut term: Term, expected: Option<Type>) -> Doc<'a> {
        let block = self.aligned_block(|writer| {
            let mut items = Vec::new();
            loop {
                let shown = writer.shown(term);
                term = match (writer.term_node(shown), writer.opened_box(shown)) {
                    (&TermNode::Let(var, value, body), _) => {
                        writer.local_equations(&[(var, value)], &mut items);
                        body
                    }
                    (TermNode::LetRec(group, body), _) => {
                        writer.local_equations(group, &mut items);
                        *body
                    }
                    (&TermNode::LetType(var, ty, body), _) => {
                        let value = writer.hanging(|writer| writer.ty(ty, Level::Open));
                        items.push(writer.styled(Style::Type, "@") + writer.bind(Variable::Type(var)) + " =" + value);
                        body
                    }
                    (_, Some((coercion, scrutinee, body))) => {
                        let value = writer.equation(scrutinee, None);
                        items.push(writer.bind_from(Variable::Coercion(coercion), "Given") + value);
                        body
                    }
                    _ => return items,
                }
            }
        });
        let head = (self.keyword("let") + " " + block + self.line() + self.keyword("in")).group();
        head + self.line() + self.paper_term(term, expected, Level::Open)
    }

    /// A function has a signature, which gives the types of its binders.
    fn local_equations(&mut self, group: &[(Var, Term)], items: &mut Vec<Doc<'a>>) {
        let names: Vec<_> = group.iter().map(|&(var, _)| self.bind_from(Variable::Value(var), "")).collect();
        for (&(var, value), mut name) in group.iter().zip(names) {
            let shown = self.shown(value);
            let is_signed = self.lambda(shown).is_some() && !self.hides(Sort::Type);
            let ty = self.binder_of(Variable::Value(var)).map(|binder| binder.ty).filter(|_| is_signed);
            if let Some(ty) = ty {
                items.push(name + self.signature(ty));
                name = self.variable(Variable::Value(var));
            }
            items.push(name + self.equation(value, ty));
        }
    }

    /// The scrutinee of a `case` on `Bool`, and its alternatives for `True` and `False`.
    fn conditional(&self, term: Term) -> Option<(Term, &'w Alternative, &'w Alternative)> {
        let TermNode::Case { scrutinee, ref alternatives, .. } = *self.term_node(term) else { return None };
        let [first, second] = &alternatives[..] else { return None };
        match first.pattern {
            Pattern::Constructor { name: Name::TRUE, .. } => Some((scrutinee, first, second)),
            Pattern::Constructor { name: Name::FALSE, .. } => Some((scrutinee, second, first)),
            _ => None,
        }
    }

    /// Marks what stands for an alternative's pattern with the patterns of the source.
    fn for_patterns(&self, alternative: &Alternative, doc: Doc<'a>) -> Doc<'a> {
        alternative.sources.iter().rev().fold(doc, |doc, &source| self.sourced(source, doc))
    }

    /// Not a group, so that a run of `else if` breaks as one.
    fn paper_if(&mut self, term: Term, expected: Option<Type>) -> Doc<'a> {
        let (condition, yes, no) = self.conditional(term).expect("the caller has asked");
        let condition = self.indented(3, |writer| writer.paper_term(condition, None, Level::Arrow));
        let (then, otherwise) =
            (self.for_patterns(yes, self.keyword("then")), self.for_patterns(no, self.keyword("else")));
        let yes = self.hanging(|writer| writer.paper_term(yes.body, expected, Level::Open));
        let shown = self.shown(no.body);
        let no = match self.conditional(shown) {
            Some(_) => {
                let rest = deeper(|| self.paper_if(shown, expected));
                self.text(" ") + self.sourced(self.body.spans[no.body], rest)
            }
            None => self.after_sign(no.body, expected),
        };
        self.keyword("if") + " " + condition + " " + then + yes + self.line() + otherwise + no
    }

    fn paper_case(&mut self, scrutinee: Term, alternatives: &[Alternative], expected: Option<Type>) -> Doc<'a> {
        let scrutinee = self.indented(4, |writer| writer.paper_term(scrutinee, None, Level::Arrow));
        let alternative = |writer: &mut Self, alternative: &Alternative| {
            writer.scoped(|writer| {
                let binders = writer.pattern_binders(&alternative.pattern);
                let body = writer.after_sign(alternative.body, expected);
                let pattern = writer.paper_pattern(&alternative.pattern, binders);
                writer.for_patterns(alternative, pattern) + " " + writer.arrow() + body
            })
        };
        let block = match alternatives {
            [only] => self.hanging(|writer| alternative(writer, only)),
            _ => self.block(|writer| alternatives.iter().map(|it| alternative(writer, it)).collect()),
        };
        self.keyword("case") + " " + scrutinee + " " + self.keyword("of") + block
    }

    /// `MkC { field, field }`
    pub(super) fn record(&mut self, class: Option<Name>, fields: impl FnOnce(&mut Self) -> Vec<Doc<'a>>) -> Doc<'a> {
        let word = class.map_or(String::new(), |class| self.printer.word_for(class));
        let inside = self.indented(2, |writer| {
            let fields: Vec<_> = fields(writer).into_iter().map(|field| field.nest(2)).collect();
            let separator = writer.line().flat_alt(writer.arena.nil());
            match fields.is_empty() {
                true => writer.arena.nil(),
                false => writer.line() + "{ " + writer.joined(fields, separator + ", ") + " }",
            }
        });
        (self.styled(Style::Dictionary, format!("Mk{word}")) + inside).group()
    }

    pub(super) fn field_name(&mut self, name: Name) -> Doc<'a> {
        let spelling = self.printer.paper_spelling(name).unwrap_or_else(|| self.printer.bare_spelling(name));
        self.styled(Style::Declared, spelling.prefix())
    }

    fn record_value(&mut self, term: Term, ty: Type, given: &[(Name, Term)], level: Level) -> Doc<'a> {
        if self.is_constant_typeable(term) {
            return self.styled(Style::Dictionary, format!("d{}", self.printer.instance_words(ty)));
        }
        let class = head::constructor(&self.printer.types, ty);
        let declared = match class.and_then(|class| self.printer.facts.declaration(class)).map(|it| &it.definition) {
            Some(Definition::Class(fields)) => &fields[..],
            _ => &[],
        };
        let fields = |writer: &mut Self| {
            let mut docs = Vec::new();
            for &(name, value) in given {
                let ty = declared.iter().find(|field| field.name == name).map(|field| field.ty);
                let sort = ty.map_or(Sort::Value, |ty| writer.printer.sort_of_type(ty));
                if !(sort == Sort::Coercion && (writer.hides(sort) || writer.is_reflexive_box(value))) {
                    docs.push(writer.field_name(name) + writer.equation(value, ty));
                }
            }
            let missing = declared.iter().filter(|field| given.iter().all(|&(name, _)| name != field.name));
            let defaults = missing.map(|field| writer.default_field(term, ty, field.name, field.default?));
            match defaults.collect::<Option<Vec<_>>>() {
                Some(defaults) => docs.extend(defaults),
                None => docs.push(writer.text("..")),
            }
            docs
        };
        self.at_level(Level::Application, level, |writer| writer.record(class, fields))
    }

    /// `name = default_name @T dCT`, in an instance of one of the program's own classes.
    fn default_field(&mut self, dictionary: Term, ty: Type, field: Name, default: Name) -> Option<Doc<'a>> {
        let instance = self.printer.survey.instance.as_ref().filter(|instance| instance.dictionary == dictionary)?;
        let (name, context) = (instance.name, instance.context.clone());
        let (class, arguments) = self.printer.types.split_con(ty).filter(|_| self.printer.is_users(default))?;
        let mut operands = Vec::new();
        if !self.hides(Sort::Type) {
            operands
                .extend(self.printer.written_arguments(class, &arguments).into_iter().map(|ty| self.type_argument(ty)));
        }
        if !self.hides(Sort::Dictionary) {
            let context = context.into_iter().map(Variable::Value).filter(|&it| !self.hides(self.sort_of_variable(it)));
            let context: Vec<_> = Vec::from_iter(context).into_iter().map(|it| self.variable(it)).collect();
            let (is_bare, own) = (context.is_empty(), self.global(name) + self.filled(context));
            operands.push(if is_bare { own } else { own.parens() });
        }
        Some(self.field_name(field) + " = " + self.global(default) + self.filled(operands).nest(2))
    }

    /// Whether it is the `Typeable` dictionary of a small type without variables, which can go by a name as an instance does.
    fn is_constant_typeable(&self, term: Term) -> bool {
        let TermNode::Dictionary { ty, ref fields } = *self.term_node(term) else { return false };
        let is_representation =
            |field| matches!(self.term_node(field), TermNode::TypeRep(_) | TermNode::TypeRepApply(..));
        let TypeNode::App(_, subject) = self.node(ty) else { return false };
        matches!(fields[..], [(_, field)] if is_representation(field))
            && !self.printer.types.has_variables(subject)
            && (self.printer.types.size(subject) as usize) < 2 * MOST_WORDS
            && !self.holds_cast(term)
    }
}
