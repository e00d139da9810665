//! How top-level names are written, and the imports that this needs.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::layout::{Doc, Writer};
use super::{Printer, Style};
use crate::syntax::{BUILTIN_MODULE, Definition, Module, Name, Names, Namespace, QualifiedName, Symbol};
use crate::text::is_predeclared;
use crate::text::spelling::{self, Shape};

#[derive(Clone)]
pub(super) struct Spelling {
    /// Without the parentheses of an operator.
    pub text: Rc<str>,
    pub shape: Shape,
}

impl Spelling {
    pub fn prefix(&self) -> String {
        if self.shape == Shape::Operator { format!("({})", self.text) } else { self.text.to_string() }
    }

    pub fn can_be_infix(&self) -> bool {
        self.shape == Shape::Operator && spelling::reserved(&self.text).is_none()
    }
}

#[derive(Default)]
pub(super) struct Globals {
    /// None in a fragment, which imports nothing.
    module: Option<Symbol>,
    spellings: FxHashMap<Name, Spelling>,
    /// What each unqualified name means.
    claims: FxHashMap<(Namespace, Symbol), Name>,
    imports: BTreeMap<String, Vec<Name>>,
    pub private: Vec<Name>,
}

impl Globals {
    pub fn within(module: &Module, names: &Names) -> Self {
        let mut declared: Vec<Name> = module.bindings.iter().map(|binding| binding.name).collect();
        declared.extend(module.axioms.iter().map(|axiom| axiom.name));
        for declaration in &module.types {
            declared.push(declaration.name);
            match &declaration.definition {
                Definition::Data(constructors) => declared.extend(constructors.iter().map(|it| it.name)),
                Definition::Newtype { constructor, .. } => declared.push(*constructor),
                Definition::Class(fields) => declared.extend(fields.iter().map(|field| field.name)),
                _ => {}
            }
        }
        let claim = |name| (key(names.qualified(name)), name);
        Globals { module: Some(module.name), claims: declared.into_iter().map(claim).collect(), ..Globals::default() }
    }
}

fn key(qualified: QualifiedName) -> (Namespace, Symbol) {
    (qualified.namespace, qualified.text)
}

impl Printer<'_> {
    pub(super) fn spelling(&mut self, name: Name) -> Spelling {
        if let Some(spelling) = self.globals.spellings.get(&name) {
            return spelling.clone();
        }
        let invented = if self.is_paper() { self.paper_spelling(name) } else { self.instance_head(name) };
        let spelling = invented.unwrap_or_else(|| self.choose_spelling(name));
        self.globals.spellings.insert(name, spelling.clone());
        spelling
    }

    fn choose_spelling(&mut self, name: Name) -> Spelling {
        let (names, exports) = (self.names, self.library.exports);
        let qualified = names.qualified(name);
        let (module, text) = (names.text(qualified.module), names.text(qualified.text));
        if matches!(name, Name::LIST | Name::NIL) || name.tuple_arity().is_some_and(|arity| arity != 1) {
            return Spelling { text: if name == Name::LIST { "[]" } else { text }.into(), shape: Shape::Upper };
        }
        if let Some(literal) = names.as_literal(name) {
            return Spelling { text: literal.text(self.options.ascii).into(), shape: Shape::Upper };
        }
        let is_in_file = self.facts.holds_module(qualified.module);
        let exporter = if is_in_file || is_predeclared(name) { Some(module) } else { exports.exporter(names, name) };
        if exporter.is_none() {
            self.globals.private.push(name);
        }
        let built_in = names.find(qualified.namespace, BUILTIN_MODULE, text).filter(|&name| is_predeclared(name));
        let is_bare = match self.globals.claims.get(&key(qualified)) {
            Some(&holder) => holder == name,
            None => built_in.map_or(is_in_file || !exports.is_confusable(names, name), |built_in| built_in == name),
        };
        let (bare, exporter) = (self.bare_spelling(name), exporter.unwrap_or(module));
        if !is_bare {
            return Spelling { text: format!("{exporter}.{}", bare.text).into(), ..bare };
        }
        self.globals.claims.insert(key(qualified), name);
        if self.globals.module != Some(qualified.module) && !is_predeclared(name) {
            self.globals.imports.entry(exporter.to_string()).or_default().push(name);
        }
        bare
    }

    /// Quoted unless its own shape says what it is.
    pub(super) fn bare_spelling(&self, name: Name) -> Spelling {
        let qualified = self.names.qualified(name);
        let text = self.names.text(qualified.text);
        let fits = |&shape: &Shape| match qualified.namespace {
            Namespace::Value => !spelling::is_constructor(shape, text),
            Namespace::Constructor => spelling::is_constructor(shape, text),
            Namespace::Type => shape != Shape::Lower,
            Namespace::Axiom => true,
        };
        match spelling::shape(text).or(matches!(text, "->" | "|>").then_some(Shape::Operator)).filter(fits) {
            Some(shape) => Spelling { text: text.into(), shape },
            None => {
                Spelling { text: spelling::quote(text.chars().map(u32::from), '`', false).into(), shape: Shape::Quoted }
            }
        }
    }
}

impl<'a> Writer<'a, '_, '_> {
    pub fn style_of(&self, name: Name) -> Option<Style> {
        let Printer { names, types, facts, .. } = &*self.printer;
        match names.qualified(name).namespace {
            Namespace::Type => Some(Style::Type),
            Namespace::Constructor => Some(Style::Constructor),
            Namespace::Axiom => Some(Style::Coercion),
            Namespace::Value => {
                facts.value_type(name).is_some_and(|ty| facts.is_evidence(types, ty)).then_some(Style::Dictionary)
            }
        }
    }

    pub fn in_style(&self, style: Option<Style>, text: String) -> Doc<'a> {
        match style {
            Some(style) => self.styled(style, text),
            None => self.text(text),
        }
    }

    /// A name in a term.
    pub fn global(&mut self, name: Name) -> Doc<'a> {
        let (spelling, style) = (self.printer.spelling(name), self.style_of(name));
        let needs_tick = style == Some(Style::Constructor) && spelling.shape == Shape::Quoted;
        self.in_style(style, if needs_tick { ticked(&spelling.prefix()) } else { spelling.prefix() })
    }

    pub fn declared(&mut self, name: Name) -> Doc<'a> {
        let text = self.printer.spelling(name).prefix();
        self.styled(Style::Declared, text)
    }

    pub fn module_header(&mut self, module: &Module) -> Doc<'a> {
        let keyword = self.keyword(if module.joins_next { "module rec" } else { "module" });
        keyword + " " + module_name(self.printer.names.text(module.name)) + " " + self.keyword("where")
    }

    pub fn imports(&mut self) -> Doc<'a> {
        let mut lines = Vec::new();
        for (module, imported) in std::mem::take(&mut self.printer.globals.imports) {
            let items = self.import_items(&imported);
            let list = self.indented(1, |writer| {
                writer.bracketed("(", ")", |writer| items.into_iter().map(|item| writer.text(item)).collect())
            });
            lines.push(self.keyword("import") + " " + module_name(&module) + " " + list);
        }
        self.joined(lines, self.hardline())
    }

    /// Types with their constructors, and then values, in alphabetical order.
    fn import_items(&self, imported: &[Name]) -> Vec<String> {
        let printer = &*self.printer;
        let present: BTreeSet<Name> = imported.iter().copied().collect();
        let mut children = BTreeMap::<Name, BTreeSet<String>>::new();
        let mut items = Vec::new();
        for &name in imported {
            let bare = printer.bare_spelling(name);
            let parent = printer.library.environment.member(name).map(|member| member.parent);
            match (printer.names.qualified(name).namespace, parent.filter(|parent| present.contains(parent))) {
                (Namespace::Constructor, Some(parent)) => {
                    children.entry(parent).or_default().insert(bare.prefix());
                }
                (Namespace::Type, _) if bare.shape == Shape::Upper => items.push((0, bare.prefix(), name)),
                (Namespace::Type, _) => items.push((1, format!("type {}", bare.prefix()), name)),
                (Namespace::Constructor, None) => items.push((2, ticked(&bare.prefix()), name)),
                (Namespace::Value, _) => items.push((3, bare.prefix(), name)),
                (Namespace::Axiom, _) => items.push((4, format!("axiom {}", bare.prefix()), name)),
            }
        }
        items.sort();
        let with_children = |(_, text, name)| match children.remove(&name) {
            Some(children) => format!("{text} ({})", Vec::from_iter(children).join(", ")),
            None => text,
        };
        items.into_iter().map(with_children).collect()
    }
}

/// A space keeps `'A'` from being a character.
pub(super) fn ticked(text: &str) -> String {
    format!("'{}{text}", if text.chars().nth(1) == Some('\'') { " " } else { "" })
}

fn module_name(text: &str) -> String {
    if text.split('.').all(|part| spelling::shape(part) == Some(Shape::Upper) && !part.ends_with('#')) {
        return text.to_string();
    }
    spelling::quote(text.chars().map(u32::from), '`', false)
}
