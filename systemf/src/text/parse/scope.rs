//! What names mean.
//!
//! An unqualified name is looked for among local variables, the module's own declarations, the
//! names that it imports by list, the modules that it imports whole, and the built-in names, in
//! that order. So nothing that is later added to the library changes what a printed file means.

use std::borrow::Cow;

use cranelift_entity::EntityRef;
use rustc_hash::FxHashMap;

use super::cursor::Written;
use super::{Parsed, Parser};
use crate::syntax::{BUILTIN_MODULE, Module, Name, Namespace, Span, Term, TermNode, Type, TypeNode, TypeVar};
use crate::text::head::Head;
use crate::text::lexer::{Kind, Quote};
use crate::text::spelling::Shape;
use crate::text::{Fault, is_predeclared};

/// Local variables, of which the latest hides the others of its name.
pub(super) struct Scope<'a, T> {
    visible: FxHashMap<Cow<'a, str>, T>,
    hidden: Vec<(Cow<'a, str>, Option<T>)>,
}

impl<T> Default for Scope<'_, T> {
    fn default() -> Self {
        Scope { visible: FxHashMap::default(), hidden: Vec::new() }
    }
}

impl<'a, T: Copy> Scope<'a, T> {
    pub fn bind(&mut self, name: Cow<'a, str>, meaning: T) {
        let hidden = self.visible.insert(name.clone(), meaning);
        self.hidden.push((name, hidden));
    }

    pub fn find(&self, name: &Written) -> Option<T> {
        self.visible.get(&*name.text).copied().filter(|_| name.qualifier.is_none())
    }

    pub fn mark(&self) -> usize {
        self.hidden.len()
    }

    pub fn restore(&mut self, mark: usize) {
        for (name, hidden) in self.hidden.drain(mark..).rev() {
            match hidden {
                Some(meaning) => self.visible.insert(name, meaning),
                None => self.visible.remove(&name),
            };
        }
    }
}

/// A use of an instance by its head, which waits for the end of the module.
pub(super) struct InstanceUse {
    head: Head,
    span: Span,
    binding: usize,
    term: Term,
}

impl<'a> Parser<'a> {
    /// What Core calls a module of the file. The library may gain one of the same name, and the two must stay apart.
    pub(super) fn home<'m>(&self, module: &'m str) -> Cow<'m, str> {
        if self.library.exports.has_module(module) { format!("{module}'").into() } else { module.into() }
    }

    /// Declares a name of the current module. This takes effect in the survey.
    pub(super) fn declare(&mut self, namespace: Namespace, written: &Written) -> Parsed<Name> {
        let home = self.home(&self.module_name);
        let name = self.store.names.name(namespace, &home, &written.text);
        if self.surveying && !self.declared.insert(name) {
            return self.fail(Fault::Syntax, written.span, format!("`{}` is declared twice", written.text));
        }
        Ok(name)
    }

    fn declared_in(&self, module: &str, namespace: Namespace, text: &str) -> Option<Name> {
        self.store.names.find(namespace, &self.home(module), text).filter(|name| self.declared.contains(name))
    }

    fn in_library(&self, module: &str, namespace: Namespace, text: &str) -> Option<Name> {
        let (exports, names) = (self.library.exports, &self.store.names);
        let present = exports.find(names, module, namespace, text)?;
        let former = if self.version == 1 { exports.find_in_format_1(names, present) } else { None };
        former.or(Some(present))
    }

    fn exported_by(&self, module: &str, namespace: Namespace, text: &str) -> Option<Name> {
        self.declared_in(module, namespace, text)
            .or_else(|| self.in_library(module, namespace, text))
            .or_else(|| self.store.names.find(namespace, module, text).filter(|&name| is_predeclared(name)))
    }

    pub(super) fn find(&self, namespace: Namespace, written: &Written) -> Option<Name> {
        let text = &*written.text;
        if let Some(module) = written.qualifier {
            return self.exported_by(module, namespace, text);
        }
        self.declared_in(&self.module_name, namespace, text)
            .or_else(|| self.imported.get(&(namespace, Cow::Borrowed(text))).copied())
            .or_else(|| self.imported_whole.iter().find_map(|module| self.exported_by(module, namespace, text)))
            .or_else(|| self.store.names.find(namespace, BUILTIN_MODULE, text).filter(|&name| is_predeclared(name)))
    }

    pub(super) fn resolve(&self, namespace: Namespace, written: &Written) -> Parsed<Name> {
        match self.find(namespace, written) {
            Some(name) => Ok(name),
            None if self.surveying => Ok(Name::TYPE),
            None => {
                let message = format!("the {} `{}` is not in scope", noun(namespace), self.slice(written.span));
                self.fail(Fault::NotInScope, written.span, message)
            }
        }
    }

    pub(super) fn reference(&mut self, namespace: Namespace) -> Parsed<Name> {
        let written = self.name()?;
        self.resolve(namespace, &written)
    }

    pub(super) fn module_name(&mut self) -> Parsed<Cow<'a, str>> {
        match self.peek() {
            Kind::Name(Shape::Upper) => Ok(Cow::Borrowed(self.advance())),
            Kind::Name(Shape::Quoted) => Ok(self.unqualified_name()?.text),
            _ => self.expected("the name of a module"),
        }
    }

    /// `import Prelude (Maybe (Just), map, type (:~:), 'Nothing, axiom $F.0)`
    pub(super) fn import(&mut self) -> Parsed<()> {
        let module = self.module_name()?;
        if !self.eat(Kind::Open) {
            if !self.imported_whole.contains(&module) {
                self.imported_whole.push(module);
            }
            return Ok(());
        }
        self.separated(")", |parser| {
            let namespace = match parser.peek() {
                _ if parser.take("type") => Namespace::Type,
                _ if parser.take("axiom") => Namespace::Axiom,
                _ if parser.eat(Kind::Quote(Quote::Tick)) => Namespace::Constructor,
                Kind::Name(Shape::Upper) => Namespace::Type,
                _ => Namespace::Value,
            };
            parser.import_name(&module, namespace)?;
            if namespace == Namespace::Type && parser.eat(Kind::Open) {
                parser.separated(")", |parser| parser.import_name(&module, Namespace::Constructor))?;
            }
            Ok(())
        })?;
        Ok(())
    }

    fn import_name(&mut self, module: &str, namespace: Namespace) -> Parsed<()> {
        let Written { text, span, .. } = self.unqualified_name()?;
        let Some(name) = self.exported_by(module, namespace, &text) else {
            if self.surveying {
                return Ok(());
            }
            return self.fail(Fault::NotInScope, span, format!("`{module}` has no {} `{text}`", noun(namespace)));
        };
        match self.imported.insert((namespace, text.clone()), name) {
            Some(other) if other != name => {
                self.fail(Fault::Syntax, span, format!("two things called `{text}` are imported; qualify one instead"))
            }
            _ => Ok(()),
        }
    }

    /// Whether `$Show(` or `$(` comes next, with no space before the parenthesis.
    pub(super) fn at_head(&self) -> bool {
        (self.peek() == Kind::Name(Shape::Invented) && self.token(0).qualifier == 0 || self.at("$"))
            && self.ahead(1) == Kind::Open
            && self.token(1).span.start == self.here().end
    }

    /// `$Show(Maybe _)`, or for a class with any name `$(Show (Maybe _))`.
    pub(super) fn head(&mut self) -> Parsed<Head> {
        let start = self.here();
        let class = &self.advance()[1..];
        self.advance();
        self.wildcards = Some(Vec::new());
        let mut parts = self.separated(")", Self::ty)?;
        self.wildcards = None;
        if !class.is_empty() {
            let (qualifier, text) = class.rsplit_once('.').map_or((None, class), |(module, text)| (Some(module), text));
            let span = Span { start: start.start + 1, ..start };
            let class =
                self.resolve(Namespace::Type, &Written { qualifier, text: text.into(), shape: Shape::Upper, span })?;
            parts.insert(0, self.intern(TypeNode::Con(class)));
        }
        let ty = parts.into_iter().reduce(|function, argument| self.intern(TypeNode::App(function, argument)));
        match ty.and_then(|ty| Head::of(&self.store.types, ty)) {
            Some(head) => Ok(head),
            None => self.fail(Fault::Syntax, self.since(start), "no instance can be named by this head"),
        }
    }

    /// A variable of an instance's head, if one is being read. Each `_` is a different one.
    pub(super) fn wildcard(&mut self, name: &str) -> Option<Type> {
        let seen = self.wildcards.as_mut()?;
        let index = seen.iter().take(100).position(|other| other == name && name != "_").unwrap_or_else(|| {
            seen.push(name.to_string());
            seen.len() - 1
        });
        Some(self.intern(TypeNode::Var(TypeVar::new(index))))
    }

    pub(super) fn instance_use(&mut self) -> Parsed<Term> {
        let start = self.here();
        let head = self.head()?;
        let term = self.push(TermNode::Global(Name::TYPE), start);
        self.instance_uses.push(InstanceUse {
            head,
            span: self.since(start),
            binding: self.module.bindings.len(),
            term,
        });
        Ok(term)
    }

    /// The latest instance in the file hides any other with its head.
    pub(super) fn declare_instances(&mut self) {
        for binding in self.module.bindings.iter().filter(|binding| binding.is_instance) {
            self.instances.extend(Head::of(&self.store.types, binding.ty).map(|head| (head, binding.name)));
        }
    }

    pub(super) fn resolve_instance_uses(&mut self, module: &mut Module, uses: Vec<InstanceUse>) -> Parsed<()> {
        for InstanceUse { head, span, binding, term } in uses {
            if !self.instances.contains_key(&head) {
                let Some(name) = head.find_in(self.library.environment, &self.store.types) else {
                    let message = format!("no instance has exactly the head `{}`", self.slice(span));
                    return self.fail(Fault::NotInScope, span, message);
                };
                self.instances.insert(head.clone(), name);
            }
            module.bindings[binding].body.terms[term] = TermNode::Global(self.instances[&head]);
        }
        Ok(())
    }
}

fn noun(namespace: Namespace) -> &'static str {
    match namespace {
        Namespace::Type => "type",
        Namespace::Constructor => "constructor",
        Namespace::Value => "value",
        Namespace::Axiom => "axiom",
    }
}
