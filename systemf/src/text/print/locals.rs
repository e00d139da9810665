//! How local variables are written: as in the source, with a number only where the name is taken.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::layout::{Doc, Writer};
use super::{Mark, Style};
use crate::syntax::{Binder, Span, Term, TermNode, Var, Variable};
use crate::text::spelling::{self, COERCION_WORDS, Shape};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Sort {
    Value,
    Type,
    Coercion,
}

#[derive(Clone)]
pub(super) struct Local {
    pub text: Rc<str>,
    pub id: u32,
}

#[derive(Default)]
pub(super) struct Locals {
    variables: FxHashMap<Variable, Local>,
    /// The binders of de Bruijn indices, outermost first.
    pub indices: Vec<Local>,
    taken: FxHashSet<(Sort, Rc<str>)>,
    /// For each stem, the last number in use after it.
    numbers: FxHashMap<(Sort, Rc<str>), u32>,
    undo: Vec<Undo>,
    used: FxHashSet<Var>,
    count: u32,
}

enum Undo {
    Variable(Variable),
    Index,
    Taken((Sort, Rc<str>)),
    Number((Sort, Rc<str>), u32),
}

impl Sort {
    fn allows(self, text: &str) -> bool {
        match (self, spelling::shape(text)) {
            (Sort::Value, Some(shape)) => !spelling::is_constructor(shape, text),
            (Sort::Type, shape) => shape == Some(Shape::Lower),
            (_, shape) => shape == Some(Shape::Lower) && !COERCION_WORDS.contains(&text),
        }
    }

    fn fallback(self) -> &'static str {
        ["x", "t", "co"][self as usize]
    }
}

impl Locals {
    /// Forgets all but how many binders there have been, which keeps their ids distinct.
    pub fn clear(&mut self) {
        *self = Locals { count: self.count, ..Locals::default() };
    }

    pub fn is_used(&self, var: Var) -> bool {
        self.used.contains(&var)
    }

    pub fn mark(&self) -> usize {
        self.undo.len()
    }

    pub fn restore(&mut self, mark: usize) {
        for undo in self.undo.drain(mark..).rev() {
            match undo {
                Undo::Variable(variable) => drop(self.variables.remove(&variable)),
                Undo::Index => drop(self.indices.pop()),
                Undo::Taken(key) => drop(self.taken.remove(&key)),
                Undo::Number(key, number) => drop(self.numbers.insert(key, number)),
            }
        }
    }

    pub fn local(&mut self, text: Rc<str>) -> Local {
        self.count += 1;
        Local { text, id: self.count }
    }

    pub fn fresh(&mut self, sort: Sort, hint: &str) -> Local {
        let is_usable = hint != "_" && (sort.allows(hint) || sort.allows(&format!("{hint}1")));
        let mut text: Rc<str> = if is_usable { hint } else { sort.fallback() }.into();
        if !sort.allows(&text) || self.taken.contains(&(sort, text.clone())) {
            let stem: Rc<str> = match &*text {
                stem if stem.ends_with(|last: char| last.is_ascii_digit()) => format!("{stem}_").into(),
                stem if sort.allows(&format!("{stem}1")) => text,
                _ => "operator".into(),
            };
            let number = self.numbers.entry((sort, stem.clone())).or_default();
            self.undo.push(Undo::Number((sort, stem.clone()), *number));
            text = loop {
                *number += 1;
                let numbered: Rc<str> = format!("{stem}{number}").into();
                if !self.taken.contains(&(sort, numbered.clone())) {
                    break numbered;
                }
            };
        }
        self.taken.insert((sort, text.clone()));
        self.undo.push(Undo::Taken((sort, text.clone())));
        self.local(text)
    }

    pub fn bind_index(&mut self, hint: &str) -> Local {
        let local = self.fresh(Sort::Type, hint);
        self.indices.push(local.clone());
        self.undo.push(Undo::Index);
        local
    }
}

impl<'a> Writer<'a, '_, '_> {
    /// Finds which variables a term uses, and keeps locals from hiding the top-level names that it uses.
    pub fn survey(&mut self, root: Term) {
        if self.printer.is_paper() {
            self.paper_survey(root);
        }
        let mut pending = vec![root];
        while let Some(term) = pending.pop() {
            let node = &self.body.terms[term];
            match *node {
                TermNode::Var(var) => drop(self.printer.locals.used.insert(var)),
                TermNode::Global(name) | TermNode::Method(name) => {
                    let text = self.printer.spelling(name).text;
                    self.printer.locals.taken.insert((Sort::Value, text));
                }
                // A definition in a group finds its signature by name, so none can be `_`.
                TermNode::LetRec(ref group, _) => self.printer.locals.used.extend(group.iter().map(|&(var, _)| var)),
                _ => {}
            }
            crate::walk::subterms(node, |child| pending.push(child));
        }
    }

    pub fn scoped<T>(&mut self, inside: impl FnOnce(&mut Self) -> T) -> T {
        let mark = self.printer.locals.mark();
        let result = inside(self);
        self.printer.locals.restore(mark);
        result
    }

    pub fn binder_of(&self, variable: Variable) -> Option<Binder> {
        match variable {
            Variable::Value(var) => self.body.vars.get(var),
            Variable::Type(var) => self.body.type_vars.get(var),
            Variable::Coercion(var) => self.body.coercion_vars.get(var),
        }
        .copied()
    }

    fn name_variable(&mut self, variable: Variable) -> Local {
        let hint = self.binder_of(variable).map_or("unbound", |binder| self.printer.names.text(binder.name));
        let is_paper = self.printer.is_paper();
        let hint = self.printer.survey.hints.get(&variable).map_or(hint, String::as_str);
        let locals = &mut self.printer.locals;
        let local = match variable {
            Variable::Value(var) if hint == "_" && !locals.used.contains(&var) => locals.local("_".into()),
            Variable::Value(_) => locals.fresh(Sort::Value, hint),
            Variable::Type(_) => locals.fresh(Sort::Type, hint),
            // No sign tells a coercion argument from a value.
            Variable::Coercion(_) if is_paper => locals.fresh(Sort::Value, hint),
            Variable::Coercion(_) => locals.fresh(Sort::Coercion, hint),
        };
        locals.variables.insert(variable, local.clone());
        local
    }

    /// Names a variable until the end of the scope.
    pub fn bind(&mut self, variable: Variable) -> Doc<'a> {
        let local = self.name_variable(variable);
        self.printer.locals.undo.push(Undo::Variable(variable));
        let source = self.binder_of(variable).map(|binder| binder.span).unwrap_or_default();
        self.binding_of(&local, self.style_of_variable(variable), source)
    }

    /// A free variable is named when it is first met, and for good.
    pub fn local(&mut self, variable: Variable) -> Local {
        self.printer.locals.variables.get(&variable).cloned().unwrap_or_else(|| {
            let mark = self.printer.locals.mark();
            let local = self.name_variable(variable);
            self.printer.locals.undo.truncate(mark);
            local
        })
    }

    pub fn variable(&mut self, variable: Variable) -> Doc<'a> {
        let local = self.local(variable);
        self.use_of(&local, self.style_of_variable(variable))
    }

    pub fn binding_of(&self, local: &Local, style: Option<Style>, source: Span) -> Doc<'a> {
        self.marked(Mark::Binder { id: local.id, source }, self.in_style(style, prefix(&local.text)))
    }

    pub fn use_of(&self, local: &Local, style: Option<Style>) -> Doc<'a> {
        self.marked(Mark::Use { binder: local.id }, self.in_style(style, prefix(&local.text)))
    }

    pub fn is_dictionary(&self, var: Var) -> bool {
        let binder = self.binder_of(Variable::Value(var));
        binder.is_some_and(|binder| self.printer.facts.is_evidence(&self.printer.types, binder.ty))
    }

    fn style_of_variable(&self, variable: Variable) -> Option<Style> {
        match variable {
            _ if self.looks_like_coercion(variable) => Some(Style::Coercion),
            Variable::Value(var) => {
                (self.printer.options.marks && self.is_dictionary(var)).then_some(Style::Dictionary)
            }
            Variable::Type(_) => Some(Style::Type),
            Variable::Coercion(_) => Some(Style::Coercion),
        }
    }
}

fn prefix(text: &str) -> String {
    if matches!(spelling::scan(text), Some((Shape::Operator, _))) { format!("({text})") } else { text.to_string() }
}
