//! The outline of a module, from its syntax alone.

use std::ops::Range;

use serde::Serialize;
use skolem_driver::{Loader, Session, Unit};
use skolem_frontend::source::Source;
use skolem_frontend::span::Span;
use skolem_frontend::surface::{DataBody, Declaration, DeclarationForm, Foreign, Identifier, Pattern, PatternForm};

use super::index::{name_within, slice};
use super::{Kind, Location, Project};

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Symbol {
    pub name: String,
    pub kind: Kind,
    /// All of its declaration, with a signature that stands just above.
    pub range: Range<u32>,
    pub name_range: Range<u32>,
    /// The type in that signature, as it is written.
    pub signature: Option<String>,
    pub children: Vec<Symbol>,
}

struct Outliner<'a> {
    session: &'a Session,
    file: &'a str,
    text: &'a str,
}

impl Project {
    pub fn symbols(&mut self, file: &str, loader: &mut dyn Loader) -> Vec<Symbol> {
        let mended = self.mended(file, loader);
        let Some((unit, source)) = self.module(file) else { return Vec::new() };
        self.outline(unit, source, mended.as_ref().map_or(source, |it| &it.source), loader)
    }

    /// `legible` is the source, or what is left of it.
    pub(super) fn outline(
        &self,
        unit: Unit,
        source: &Source,
        legible: &Source,
        loader: &mut dyn Loader,
    ) -> Vec<Symbol> {
        let symbols = self.parse(unit, legible.clone(), loader, |module, session| {
            Outliner { session, file: source.name(), text: source.text() }.block(
                &module.declarations,
                Kind::Variable,
                true,
            )
        });
        symbols.unwrap_or_default()
    }

    /// The names that the modules which are checked declare at top level, if they have these letters in this order.
    /// Each comes with its file, and with no children.
    pub fn search(&mut self, query: &str, loader: &mut dyn Loader) -> Vec<(String, Symbol)> {
        let (query, mut found) = (query.to_lowercase(), Vec::new());
        let fits = |name: &str| {
            let mut letters = name.chars().flat_map(char::to_lowercase);
            query.chars().all(|wanted| letters.any(|letter| letter == wanted))
        };
        for file in self.files() {
            let mut pending = Vec::from_iter(self.symbols(&file, loader).into_iter().rev());
            while let Some(mut symbol) = pending.pop() {
                let children = std::mem::take(&mut symbol.children).into_iter().rev();
                pending.extend(
                    children.filter(|it| {
                        it.kind != Kind::Local && (symbol.kind, it.kind) != (Kind::Instance, Kind::Method)
                    }),
                );
                found.extend((symbol.kind != Kind::Instance && fits(&symbol.name)).then(|| (file.clone(), symbol)));
            }
        }
        found
    }
}

impl Outliner<'_> {
    fn range(&self, span: Span) -> Option<Range<u32>> {
        Location::of(span, &self.session.sources).filter(|it| it.file == self.file).map(|it| it.range())
    }

    /// On one line.
    fn written(&self, span: Span) -> Option<String> {
        Some(Vec::from_iter(slice(self.text, &self.range(span)?).split_whitespace()).join(" "))
    }

    fn symbol(&self, name: Identifier, kind: Kind, span: Span, children: Vec<Symbol>) -> Option<Symbol> {
        let (text, place) = (self.session.names.symbols.text(name.text), self.range(name.span)?);
        let (name_range, range) =
            (name_within(self.text, place.clone(), text).unwrap_or(place), self.range(span.to(name.span))?);
        Some(Symbol { name: text.to_string(), kind, range, name_range, signature: None, children })
    }

    /// `values` is what the block's equations define.
    fn block(&self, declarations: &[Declaration], values: Kind, has_locals: bool) -> Vec<Symbol> {
        let mut symbols = Vec::new();
        for (position, declaration) in declarations.iter().enumerate() {
            let mut own = self.declaration(declaration, values, has_locals);
            if let (Some(above), [symbol]) = (position.checked_sub(1).map(|at| &declarations[at]), &mut own[..])
                && let DeclarationForm::Signature(names, ty) | DeclarationForm::SynonymSignature(names, ty) =
                    &above.form
                && names.iter().any(|name| self.session.names.symbols.text(name.text) == symbol.name)
            {
                symbol.signature = self.written(ty.span);
                symbol.range.start =
                    self.range(above.span).map_or(symbol.range.start, |it| it.start.min(symbol.range.start));
            }
            symbols.extend(own);
        }
        symbols
    }

    fn declaration(
        &self,
        &Declaration { span, ref form }: &Declaration,
        values: Kind,
        has_locals: bool,
    ) -> Vec<Symbol> {
        let headed = |keyword: &str, head: Span, children| {
            let (name, range) = (format!("{keyword} {}", self.written(head)?), self.range(span)?);
            Some(Symbol { name, kind: Kind::Instance, range, name_range: self.range(head)?, signature: None, children })
        };
        Vec::from_iter(match form {
            DeclarationForm::Function(name, clauses) => {
                let locals = clauses
                    .iter()
                    .filter(|_| has_locals)
                    .flat_map(|it| self.block(&it.body.declarations, Kind::Local, false));
                self.symbol(*name, values, span, locals.collect())
            }
            DeclarationForm::Pattern(pattern, _) => {
                return variables(pattern)
                    .into_iter()
                    .filter_map(|name| self.symbol(name, values, span, Vec::new()))
                    .collect();
            }
            DeclarationForm::Data(head, body) => self.symbol(head.name, Kind::Type, span, self.constructors(body)),
            DeclarationForm::Synonym(head, _) => self.symbol(head.name, Kind::Type, span, Vec::new()),
            DeclarationForm::Family(family) => self.symbol(family.head.name, Kind::Type, span, Vec::new()),
            DeclarationForm::Class(class) => {
                self.symbol(class.head.name, Kind::Class, span, self.members(&class.declarations))
            }
            DeclarationForm::Instance(it) => {
                headed("instance", it.ty.span, self.block(&it.declarations, Kind::Method, has_locals))
            }
            DeclarationForm::Deriving(it) => headed("deriving instance", it.ty.span, Vec::new()),
            DeclarationForm::TypeInstance(it) => headed("type instance", it.left.application.span, Vec::new()),
            DeclarationForm::DataInstance(it) => {
                headed("data instance", it.left.application.span, self.constructors(&it.body))
            }
            DeclarationForm::PatternSynonym(synonym) => self.symbol(synonym.name, Kind::Constructor, span, Vec::new()),
            DeclarationForm::Foreign(Foreign::Import(name, _), ty) | DeclarationForm::Promise(name, ty) => {
                self.symbol(*name, values, span, Vec::new()).map(|it| Symbol { signature: self.written(ty.span), ..it })
            }
            _ => None,
        })
    }

    fn members(&self, class: &[Declaration]) -> Vec<Symbol> {
        let member = |declaration: &Declaration| match &declaration.form {
            DeclarationForm::Signature(names, ty) => {
                let methods =
                    names.iter().filter_map(|&name| self.symbol(name, Kind::Method, declaration.span, Vec::new()));
                methods.map(|it| Symbol { signature: self.written(ty.span), ..it }).collect()
            }
            DeclarationForm::Family(_) => self.declaration(declaration, Kind::Method, false),
            _ => Vec::new(),
        };
        class.iter().flat_map(member).collect()
    }

    fn constructors(&self, body: &DataBody) -> Vec<Symbol> {
        let constructors = body.constructors.iter().filter_map(|constructor| {
            let fields = constructor.fields.iter().filter_map(|field| {
                let symbol = self.symbol(field.name?, Kind::Field, field.ty.span, Vec::new())?;
                Some(Symbol { signature: self.written(field.ty.span), ..symbol })
            });
            self.symbol(constructor.name, Kind::Constructor, constructor.span, fields.collect())
        });
        constructors.collect()
    }
}

fn variables(pattern: &Pattern) -> Vec<Identifier> {
    let (mut pending, mut found) = (vec![pattern], Vec::new());
    while let Some(pattern) = pending.pop() {
        match &pattern.form {
            PatternForm::Var(name) | PatternForm::NPlusK(name, _) => found.push(*name),
            PatternForm::As(name, inner) => {
                found.push(*name);
                pending.push(inner);
            }
            PatternForm::Lazy(inner)
            | PatternForm::Bang(inner)
            | PatternForm::Parenthesised(inner)
            | PatternForm::Annotated(inner, _)
            | PatternForm::View(_, inner) => pending.push(inner),
            PatternForm::Con { fields: parts, .. } | PatternForm::Tuple(parts) | PatternForm::List(parts) => {
                pending.extend(parts)
            }
            PatternForm::Operators(first, rest) => pending.extend(rest.iter().map(|(_, it)| it).chain([&**first])),
            PatternForm::Record(_, fields) => {
                found.extend(fields.named.iter().filter(|it| it.value.is_none()).map(|it| it.name.identifier()));
                pending.extend(fields.named.iter().filter_map(|it| it.value.as_ref()));
            }
            PatternForm::Wildcard | PatternForm::Literal { .. } | PatternForm::Type(_) => {}
        }
    }
    found.sort_by_key(|name| name.span);
    found
}
