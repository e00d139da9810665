//! Nested scopes of local names.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Resolver;
use crate::resolved::{Local, Spelling, Target, TypeVar};
use crate::surface::Identifier;
use crate::symbol::Symbol;

/// One table, and a trail of what each binder shadowed, so that a lookup costs the same at any depth.
pub(super) struct Scope<T> {
    visible: FxHashMap<Symbol, T>,
    trail: Vec<(Symbol, Option<T>)>,
}

impl<T> Default for Scope<T> {
    fn default() -> Self {
        Scope { visible: FxHashMap::default(), trail: Vec::new() }
    }
}

impl<T: Copy> Scope<T> {
    pub fn get(&self, text: Symbol) -> Option<T> {
        self.visible.get(&text).copied()
    }

    pub fn bind(&mut self, text: Symbol, value: T) {
        self.trail.push((text, self.visible.insert(text, value)));
    }

    pub fn mark(&self) -> usize {
        self.trail.len()
    }

    /// Undoes all that was bound since `mark`.
    pub fn restore(&mut self, mark: usize) {
        for (text, shadowed) in self.trail.drain(mark..).rev() {
            match shadowed {
                Some(value) => self.visible.insert(text, value),
                None => self.visible.remove(&text),
            };
        }
    }

    /// What has been bound since `mark` and is not shadowed, in the order of binding.
    pub fn since(&self, mark: usize) -> Vec<(Symbol, T)> {
        let mut seen = FxHashSet::default();
        let texts = self.trail[mark..].iter().map(|&(text, _)| text).filter(|&text| seen.insert(text));
        texts.map(|text| (text, self.visible[&text])).collect()
    }

    /// All that is in scope, in the order of binding.
    pub fn visible(&self) -> Vec<T> {
        let mut seen = FxHashSet::default();
        let mut all: Vec<_> =
            self.trail.iter().rev().filter(|it| seen.insert(it.0)).map(|it| self.visible[&it.0]).collect();
        all.reverse();
        all
    }

    pub fn texts(&self) -> impl Iterator<Item = Symbol> {
        self.trail.iter().map(|&(text, _)| text)
    }
}

impl Resolver<'_> {
    /// Runs `inner`, and then takes what it bound out of scope.
    pub(super) fn scoped<T>(&mut self, inner: impl FnOnce(&mut Self) -> T) -> T {
        let (terms, types, unreached) = (self.terms.mark(), self.types.mark(), self.unreached.mark());
        let result = inner(self);
        self.terms.restore(terms);
        self.types.restore(types);
        self.unreached.restore(unreached);
        result
    }

    /// Runs `inner` without the term variables that have been bound since `mark`.
    pub(super) fn outside<T>(&mut self, mark: usize, inner: impl FnOnce(&mut Self) -> T) -> T {
        let texts: Vec<Symbol> = self.terms.trail[mark..].iter().map(|&(text, _)| text).collect();
        // From the last, each entry's value is what is visible just before it is undone.
        let mut undone = Vec::with_capacity(texts.len());
        for (offset, &text) in texts.iter().enumerate().rev() {
            undone.extend(self.terms.get(text).map(|local| (text, local)));
            self.terms.restore(mark + offset);
        }
        let result = inner(self);
        undone.into_iter().rev().for_each(|(text, local)| self.terms.bind(text, local));
        result
    }

    /// Runs `inner` with no type variable in scope.
    pub(super) fn without_type_vars<T>(&mut self, inner: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::take(&mut self.types);
        let result = inner(self);
        self.types = outer;
        result
    }

    /// The variable that [`Self::new_local`] will make next. Those bound further in are above it.
    pub(super) fn next_local(&self) -> Local {
        self.locals.next_key()
    }

    pub(super) fn next_type_var(&self) -> TypeVar {
        self.type_vars.next_key()
    }

    /// A variable that is not yet in scope.
    pub(super) fn new_local(&mut self, name: Identifier) -> Local {
        let local = self.next_local();
        self.locals.push(Spelling { text: name.text, span: name.span });
        self.sight(name.span, Target::Local(local));
        local
    }

    pub(super) fn bind_type_var(&mut self, name: Identifier) -> TypeVar {
        let var = self.next_type_var();
        self.type_vars.push(Spelling { text: name.text, span: name.span });
        self.sight(name.span, Target::TypeVar(var));
        self.types.bind(name.text, var);
        var
    }

    /// Like [`Self::bind_type_var`], but reports a clash with any variable from `first` on.
    pub(super) fn bind_distinct_type_var(&mut self, name: Identifier, first: TypeVar) -> TypeVar {
        if let Some(earlier) = self.types.get(name.text).filter(|&earlier| earlier >= first) {
            self.duplicate(name, self.type_var(earlier).span);
        }
        self.bind_type_var(name)
    }

    /// Brings existing variables into scope.
    pub(super) fn enter_type_vars(&mut self, vars: &[TypeVar]) {
        for &var in vars {
            self.types.bind(self.type_var(var).text, var);
        }
    }

    pub(super) fn local(&self, local: Local) -> Identifier {
        let Spelling { text, span } = self.locals[local];
        Identifier { text, span }
    }

    pub(super) fn type_var(&self, var: TypeVar) -> Identifier {
        let Spelling { text, span } = self.type_vars[var];
        Identifier { text, span }
    }
}
