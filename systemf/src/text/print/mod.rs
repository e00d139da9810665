//! Writing Core for a reader: in the form that the parser reads back, or as a paper would.
//!
//! The modules need not have passed the checker: a module that it refuses is printed to find out why.

mod abbreviation;
mod application;
mod coercion;
mod declaration;
mod facts;
mod globals;
mod layout;
mod locals;
mod paper;
mod term;
mod types;

use std::borrow::Cow;
use std::ops::Range;

use bitflags::bitflags;
use indexmap::IndexSet;
use pretty::Arena;
use serde::{Deserialize, Serialize};

use self::abbreviation::Abbreviations;
use self::facts::Facts;
use self::globals::Globals;
use self::layout::{Doc, Level, Writer};
use self::locals::Locals;
use super::{Exports, FORMAT_VERSION, Library};
use crate::check::{Checked, Proofs};
use crate::syntax::{
    Axiom, Binding, Body, Coercion, CoercionVar, Module, Name, Names, Span, Store, Symbol, Term, Type, TypeDeclaration,
    TypeVar, Types, Variable,
};

#[derive(Clone, Debug)]
pub struct Options {
    pub notation: Notation,
    pub width: usize,
    pub ascii: bool,
    pub hide: Hide,
    /// Prints these declarations alone, without the file around them.
    pub only: Option<Vec<Name>>,
    /// Whether to fill [`Printed::marks`].
    pub marks: bool,
}

impl Default for Options {
    fn default() -> Self {
        Options { notation: Notation::Exact, width: 100, ascii: false, hide: Hide::empty(), only: None, marks: false }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Notation {
    /// All that the checker sees.
    #[default]
    Exact,
    /// Without what a reader infers at a glance. It cannot be read back, and is only for Core that has been checked.
    Paper,
}

bitflags! {
    /// What to leave out of terms. Text that lacks any of it cannot be read back.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub struct Hide: u8 {
        const TYPES = 1;
        const COERCIONS = 1 << 1;
        const DICTIONARIES = 1 << 2;
    }
}

#[derive(Clone, Debug, Default)]
pub struct Printed {
    pub text: String,
    /// Properly nested ranges of `text`, each before those inside it.
    pub marks: Vec<(Range<usize>, Mark)>,
    /// Filled by [`print_with_equalities`] alone.
    pub equalities: Vec<String>,
    /// The library's names that no module exports. If there are any, the text cannot be read back.
    pub private: Vec<Name>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Style(Style),
    /// A whole declaration, of the module with this index.
    Declaration {
        module: usize,
        name: Name,
    },
    /// What came from this place in the module's source.
    Source(Span),
    /// Where a local variable is bound, and where the source binds it.
    Binder {
        id: u32,
        source: Span,
    },
    Use {
        binder: u32,
    },
    /// A coercion, with the index of what it proves in [`Printed::equalities`].
    Coercion(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Keyword,
    /// A name where it is declared.
    Declared,
    Constructor,
    Literal,
    Type,
    Coercion,
    Dictionary,
}

impl Printed {
    /// The text with a terminal's escape codes.
    pub fn coloured(&self) -> String {
        let (mut coloured, mut done) = (String::new(), 0);
        for (range, mark) in &self.marks {
            let Mark::Style(style) = mark else { continue };
            let code = match style {
                Style::Keyword => "1;34",
                Style::Declared => "1",
                Style::Constructor | Style::Literal => "32",
                Style::Type => "36",
                Style::Coercion => "35",
                Style::Dictionary => "33",
            };
            coloured.extend([&self.text[done..range.start], "\x1b[", code, "m", &self.text[range.clone()], "\x1b[0m"]);
            done = range.end;
        }
        coloured + &self.text[done..]
    }

    fn append(&mut self, other: Printed) {
        let offset = self.text.len();
        self.text.push_str(&other.text);
        self.marks
            .extend(other.marks.into_iter().map(|(range, mark)| (range.start + offset..range.end + offset, mark)));
    }

    fn paragraph(&mut self, other: Printed) {
        if !other.text.is_empty() {
            self.text.push_str(if self.text.is_empty() { "" } else { "\n" });
            self.append(other);
            self.text.push_str(if self.text.ends_with('\n') { "" } else { "\n" });
        }
    }
}

/// A file of these modules, each after those that it uses. All else that they mention is in the library.
pub fn print(modules: &[&Module], store: &Store, library: Library, options: &Options) -> Printed {
    file(modules, Printer::new(modules, store, library, options))
}

/// Also marks each coercion with what it proves, in the names that the text around it uses. `checked` holds the modules.
pub fn print_with_equalities(
    modules: &[&Module],
    store: &Store,
    checked: &Checked,
    exports: &dyn Exports,
    options: &Options,
) -> Printed {
    let printer = Printer::new(modules, store, Library { environment: checked, exports }, options);
    file(modules, Printer { checked: Some(checked), ..printer })
}

fn file(modules: &[&Module], mut printer: Printer) -> Printed {
    let options = printer.options;
    let mut file = Printed::default();
    if options.only.is_none() && options.hide.is_empty() && !printer.is_paper() {
        file.paragraph(printer.write(None, |writer| writer.keyword(format!("core format {FORMAT_VERSION}"))));
    }
    printer.is_file = true;
    printer.abbreviations = Some(Abbreviations::default());
    for (index, module) in modules.iter().enumerate() {
        printer.globals = Globals::within(module, printer.names);
        let declarations = printer.declarations(index, module);
        if options.only.is_none() && (modules.len() > 1 || !printer.is_paper()) {
            file.paragraph(printer.write(None, |writer| writer.module_header(module)));
        }
        if options.only.is_none() && !printer.is_paper() {
            file.paragraph(printer.write(None, |writer| writer.imports()));
        }
        let abbreviations = printer.abbreviations.replace(Abbreviations::default());
        file.paragraph(abbreviations.unwrap_or_default().definitions);
        file.paragraph(declarations);
        file.private.append(&mut printer.globals.private);
    }
    Printed { equalities: Vec::from_iter(printer.equalities), ..file }
}

/// Prints parts of one binding, such as the two types in an error. Free variables keep their names
/// from one part to the next, so two that differ never look alike.
pub struct Fragments<'p> {
    printer: Printer<'p>,
    body: Option<&'p Body>,
}

impl<'p> Fragments<'p> {
    /// `modules` are those that the library does not hold. `body` is what the variables index.
    pub fn new(
        modules: &[&'p Module],
        body: Option<&'p Body>,
        store: &'p Store,
        library: Library<'p>,
        options: &'p Options,
    ) -> Self {
        Fragments { printer: Printer::new(modules, store, library, options), body }
    }

    /// Names the loose de Bruijn indices of the types that follow, outermost first.
    pub fn bind(&mut self, hints: &[Symbol]) {
        for &hint in hints {
            self.printer.locals.bind_index(self.printer.names.text(hint));
        }
    }

    pub fn name(&mut self, name: Name) -> String {
        self.printer.write(None, |writer| writer.global(name)).text
    }

    /// What a paper calls the branches of an axiom, or the axiom of a newtype.
    pub fn axiom_names(&mut self, name: Name) -> Vec<String> {
        let branches = self.printer.library.environment.axiom(name).map_or(1, |axiom| axiom.branches.len());
        (0..branches as u32).map(|branch| self.printer.axiom_name(name, branch).to_string()).collect()
    }

    pub fn ty(&mut self, ty: Type) -> Printed {
        self.printer.write(self.body, |writer| writer.ty(ty, Level::Open))
    }

    pub fn coercion(&mut self, coercion: Coercion) -> Printed {
        self.printer.write(self.body, |writer| writer.coercion(coercion, Level::Open))
    }

    /// The name that the other parts give this variable.
    pub fn type_variable(&mut self, var: TypeVar) -> String {
        self.printer.write(self.body, |writer| writer.variable(Variable::Type(var))).text
    }

    pub fn coercion_variable(&mut self, var: CoercionVar) -> String {
        self.printer.write(self.body, |writer| writer.variable(Variable::Coercion(var))).text
    }

    pub fn term(&mut self, term: Term) -> Printed {
        self.printer.write(self.body, |writer| {
            writer.survey(term);
            if writer.printer.is_paper() {
                return writer.indented(2, |writer| writer.paper_term(term, None, Level::Open));
            }
            writer.indented(2, |writer| writer.term(term, None, Level::Open))
        })
    }
}

struct Printer<'p> {
    names: &'p Names,
    /// Copied when the printer first needs a type of its own.
    types: Cow<'p, Types>,
    library: Library<'p>,
    options: &'p Options,
    facts: Facts<'p>,
    globals: Globals,
    locals: Locals,
    /// Without these, a huge type is cut short.
    abbreviations: Option<Abbreviations>,
    checked: Option<&'p Checked>,
    /// What the coercions of the current binding prove, if that is wanted.
    proofs: Proofs,
    equalities: IndexSet<String>,
    /// Whether it prints whole declarations, and not [`Fragments`].
    is_file: bool,
    inventions: paper::Inventions,
    survey: paper::Survey,
}

impl<'p> Printer<'p> {
    fn new(modules: &[&'p Module], store: &'p Store, library: Library<'p>, options: &'p Options) -> Self {
        Printer {
            names: &store.names,
            types: Cow::Borrowed(&store.types),
            library,
            options,
            facts: Facts::new(modules, store, library.environment),
            globals: Globals::default(),
            locals: Locals::default(),
            abbreviations: None,
            checked: None,
            proofs: Proofs::new(),
            equalities: IndexSet::new(),
            is_file: false,
            inventions: paper::Inventions::default(),
            survey: paper::Survey::default(),
        }
    }

    /// Each piece has an arena of its own, so memory follows the largest declaration and not the file.
    fn write(
        &mut self,
        body: Option<&Body>,
        build: impl for<'a> FnOnce(&mut Writer<'a, '_, 'p>) -> Doc<'a>,
    ) -> Printed {
        let (arena, width, empty) = (Arena::new(), self.options.width, Body::default());
        let doc = build(&mut Writer::new(&arena, self, body.unwrap_or(&empty)));
        layout::render(doc, width)
    }

    fn declarations(&mut self, index: usize, module: &Module) -> Printed {
        let mut items: Vec<_> = module.types.iter().map(|it| (it.name, it.span, Item::Type(it))).collect();
        items.extend(module.axioms.iter().map(|it| (it.name, it.span, Item::Axiom(it))));
        items.extend(module.bindings.iter().map(|it| (it.name, it.span, Item::Binding(it))));
        items.retain(|(name, ..)| self.options.only.as_ref().is_none_or(|only| only.contains(name)));
        let is_paper = self.is_paper();
        if is_paper {
            items.sort_by_key(|&(_, span, _)| (span.is_empty(), span.start));
        }
        let (mut all, mut family) = (Printed::default(), None);
        for (name, span, item) in items {
            let body = if let Item::Binding(binding) = item { Some(&binding.body) } else { None };
            if let Some((checked, body)) = self.checked.zip(body).filter(|(_, body)| !body.coercions.is_empty()) {
                self.proofs = checked.proofs(self.names, self.types.to_mut(), body);
            }
            let printed = self.write(body, |writer| {
                writer.declaration(Mark::Declaration { module: index, name }, span, |writer| match item {
                    Item::Type(declaration) if is_paper => writer.paper_type_declaration(declaration),
                    Item::Axiom(axiom) if is_paper => writer.paper_axiom(axiom),
                    Item::Binding(binding) if is_paper => writer.paper_binding(binding),
                    Item::Type(declaration) => writer.type_declaration(declaration),
                    Item::Axiom(axiom) => writer.axiom(axiom),
                    Item::Binding(binding) => writer.binding(binding),
                })
            });
            // A family and its equations are one paragraph.
            let subject = if let Item::Axiom(axiom) = item { axiom.family } else { name };
            if family.replace(subject) == Some(subject) && is_paper {
                all.text.pop();
            }
            all.paragraph(printed);
        }
        all
    }
}

#[derive(Clone, Copy)]
enum Item<'m> {
    Type(&'m TypeDeclaration),
    Axiom(&'m Axiom),
    Binding(&'m Binding),
}
