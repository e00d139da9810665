//! What the view needs to know about names, types and the source.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use skolem_driver::{Session, synonym_of};
use skolem_frontend::names::{self, Fixity};
use skolem_frontend::span::{self, FileId};
use skolem_systemf::syntax::{
    Binding, Definition, Name, Namespace, RightSide, Span, Symbol, TermNode, Type, TypeNode, Types,
};
use skolem_systemf::text::Exports;

use super::Place;

/// The library's private workers for lists, with the exported functions that take the same arguments.
const WORKERS: [(&str, &str); 13] = [
    ("allList", "all"),
    ("anyList", "any"),
    ("elemList", "elem"),
    ("foldlLazy", "foldl"),
    ("foldlStrict", "foldl'"),
    ("foldrList", "foldr"),
    ("intsFromTo", "enumFromTo"),
    ("intsFromThenTo", "enumFromThenTo"),
    ("integersFromTo", "enumFromTo"),
    (MATCH_FAILURE, "error"),
    ("recordSelectorError", "error"),
    // The reader takes care of the arguments of these.
    (STRIDING, "enumFrom"),
    (FLIPPED, "concatMap"),
];
pub const FLIPPED: &str = "bindList";
pub const STRIDING: &str = "integersBy";
pub const MATCH_FAILURE: &str = "patternMatchFail";

/// The modules whose functions are written with a qualifier.
const CONTAINERS: [&str; 7] = ["ByteString", "IntMap", "IntSet", "Map", "Sequence", "Set", "Text"];

/// A top-level name as it is shown.
#[derive(Clone, Debug)]
pub struct Spelling {
    pub qualifier: Option<Rc<str>>,
    pub text: Rc<str>,
    pub fixity: Fixity,
    pub is_library: bool,
}

impl Spelling {
    /// A name of the library that needs no qualifier.
    pub fn plain(text: &str) -> Spelling {
        let fixity = match text {
            ">>=" | ">>" => Fixity { associativity: names::Associativity::Left, precedence: 1 },
            "++" => Fixity { associativity: names::Associativity::Right, precedence: 5 },
            _ => Fixity::DEFAULT,
        };
        Spelling { qualifier: None, text: text.into(), fixity, is_library: true }
    }

    pub fn is_operator(&self) -> bool {
        !self.text.starts_with(|it: char| it.is_alphanumeric() || matches!(it, '_' | '(' | '['))
    }

    pub fn is_constructor(&self) -> bool {
        self.text.starts_with(|it: char| it.is_uppercase() || matches!(it, ':' | '(' | '['))
    }

    pub fn in_full(&self) -> String {
        self.qualifier.as_ref().map_or_else(|| self.text.to_string(), |module| format!("{module}.{}", self.text))
    }
}

/// A part of one of the user's bindings.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Site {
    pub binding: Name,
    pub span: Span,
}

pub fn contains(outer: Span, inner: Span) -> bool {
    !inner.is_empty() && outer.start <= inner.start && inner.end <= outer.end
}

pub struct Program<'a> {
    pub session: &'a Session,
    pub entry: Name,
    pub is_expression: bool,
    /// Whether the user wrote Core, and so may have named primitives.
    pub is_core: bool,
    files: FxHashMap<Symbol, FileId>,
    /// The user's bindings, but for derived instances and selectors, which count as the library's.
    written: FxHashMap<Name, &'a Binding>,
    spellings: RefCell<FxHashMap<Name, Option<Spelling>>>,
}

impl<'a> Program<'a> {
    pub fn new(session: &'a Session, entry: Name, is_expression: bool) -> Self {
        let mut written = FxHashMap::default();
        let is_core = session.modules.iter().any(|it| session.sources.get(it.file).is_some_and(|it| it.is_core()));
        for module in &session.modules {
            let bindings = module.core.bindings.iter().filter(|it| is_core || it.name == entry || !is_generated(it));
            written.extend(bindings.map(|binding| (binding.name, binding)));
        }
        let files = session.modules.iter().map(|module| (module.core.name, module.file)).collect();
        Program { session, entry, is_expression, is_core, files, written, spellings: RefCell::default() }
    }

    pub fn is_written(&self, binding: Name) -> bool {
        self.written.contains_key(&binding)
    }

    pub fn text_of(&self, name: Name) -> &'a str {
        let names = &self.session.store.names;
        names.text(names.qualified(name).text)
    }

    pub fn is_library(&self, name: Name) -> bool {
        !self.files.contains_key(&self.session.store.names.qualified(name).module)
    }

    pub fn is_library_name(&self, name: Name, text: &str) -> bool {
        self.text_of(name) == text && self.is_library(name)
    }

    /// Whether it is shown under another name than its own.
    pub fn is_worker(&self, name: Name) -> bool {
        WORKERS.iter().any(|(worker, _)| self.is_library_name(name, worker))
    }

    /// `None` for a name that the library keeps to itself.
    pub fn spelling(&self, name: Name) -> Option<Spelling> {
        self.spellings.borrow_mut().entry(name).or_insert_with(|| self.spell(name)).clone()
    }

    fn spell(&self, name: Name) -> Option<Spelling> {
        let (core, exports) = (&self.session.store.names, self.session.exports());
        let (text, is_library) = (self.text_of(name), self.is_library(name));
        if let Some((_, exported)) = WORKERS.iter().find(|(worker, _)| is_library && *worker == text) {
            return Some(Spelling::plain(exported));
        }
        let mut qualifier = None;
        if is_library && !name.is_fixed() {
            let module = exports.exporter(core, name).filter(|module| !module.starts_with("Skolem."))?;
            let short = module.trim_end_matches(".Strict").trim_end_matches(".Lazy").rsplit('.').next();
            let is_container = short.is_some_and(|it| CONTAINERS.contains(&it)) && text.starts_with(char::is_lowercase);
            qualifier = short.filter(|_| is_container || exports.is_confusable(core, name)).map(Rc::from);
        }
        let invented = text.strip_prefix('$').filter(|rest| rest.starts_with(char::is_alphabetic));
        let text = match invented {
            None if name == Name::tuple_constructor(1) => "MkSolo",
            None => text,
            Some(rest) => synonym_of(text)
                .or_else(|| rest.strip_prefix("default."))
                .unwrap_or_else(|| rest.rsplit('.').next().unwrap_or(rest)),
        };
        let fixity = match name {
            Name::CONS => Spelling::plain("++").fixity,
            _ => self.entity(name, text).map_or(Fixity::DEFAULT, |entity| entity.fixity),
        };
        Some(Spelling { qualifier, text: text.into(), fixity, is_library })
    }

    fn entity(&self, name: Name, text: &str) -> Option<&'a names::Entity> {
        let (core, names) = (&self.session.store.names, &self.session.names);
        let found = names.find(core.text(core.qualified(name).module), names::Namespace::Value, text)?;
        Some(names.entity(found))
    }

    /// The constructor of a newtype, if it can be named, with its field if that can.
    pub fn newtype(&self, ty: Name) -> Option<(Name, Option<Spelling>)> {
        let Definition::Newtype { constructor, .. } = self.session.checked.declaration(ty)?.definition else {
            return None;
        };
        self.spelling(constructor)?;
        let core = &self.session.store.names;
        let field = self.entity(constructor, self.text_of(constructor)).and_then(|entity| {
            let text = self.session.names.text(*entity.members.first()?);
            self.spelling(core.find(Namespace::Value, core.text(core.qualified(constructor).module), text)?)
        });
        Some((constructor, field))
    }

    /// Whether a value of this type is a dictionary or a boxed equality, or makes one.
    pub fn is_evidence(&self, types: &Types, mut ty: Type) -> bool {
        while let TypeNode::Forall { body, .. } | TypeNode::Fun(_, body) = types.node(ty) {
            ty = body;
        }
        types.split_con(ty).is_some_and(|(name, _)| {
            let declaration = self.session.checked.declaration(name);
            matches!(name, Name::EQUAL | Name::HETERO_EQUAL | Name::COERCIBLE)
                || name.is_constraint_tuple()
                || declaration.is_some_and(|it| matches!(it.definition, Definition::Class(_)))
        })
    }

    /// The type under its quantifiers and its context.
    pub fn monotype(&self, types: &Types, mut ty: Type) -> Type {
        loop {
            ty = match types.node(ty) {
                TypeNode::Forall { body, .. } => body,
                TypeNode::Fun(domain, result) if self.is_evidence(types, domain) => result,
                _ => return ty,
            }
        }
    }

    pub fn is_function(&self, types: &Types, ty: Type) -> bool {
        matches!(types.node(self.monotype(types, ty)), TypeNode::Fun(..))
    }

    pub fn is_action(&self, types: &Types, ty: Type) -> bool {
        let head = types.split_con(self.monotype(types, ty));
        head.is_some_and(|(name, _)| name == Name::IO || self.is_library_name(name, "ST"))
    }

    pub fn type_of(&self, name: Name) -> Option<Type> {
        self.session.checked.binding_type(name).or_else(|| Some(self.session.checked.member(name)?.ty))
    }

    /// The outermost right side inside `whole` that holds `part`.
    pub fn right_side(&self, whole: Site, part: Site) -> Option<RightSide> {
        let sides = self.written.get(&whole.binding).filter(|_| whole.binding == part.binding)?.body.right_sides.iter();
        let holding = sides.filter(|side| contains(whole.span, side.clause) && contains(side.span, part.span));
        holding.max_by_key(|side| side.clause.end - side.clause.start).copied()
    }

    pub fn has_right_sides(&self, binding: Name) -> bool {
        self.written.get(&binding).is_some_and(|binding| !binding.body.right_sides.is_empty())
    }

    /// The name of the top-level function that is all of this.
    pub fn function_at(&self, site: Site) -> Option<String> {
        let binding = self.written.get(&site.binding).filter(|binding| !binding.is_instance)?;
        let is_first = |side: &RightSide| side.clause.start == site.span.start;
        let first = binding.body.right_sides.iter().min_by_key(|side| side.clause.start);
        let is_whole = first.is_some_and(is_first) && !(self.is_expression && binding.name == self.entry);
        self.spelling(binding.name).filter(|_| is_whole).map(|spelling| spelling.in_full())
    }

    fn file(&self, binding: Name) -> Option<FileId> {
        self.files.get(&self.session.store.names.qualified(binding).module).copied()
    }

    pub fn source_text(&self, site: Site) -> Option<&'a str> {
        let source = self.session.sources.get(self.file(site.binding)?)?;
        source.text().get(site.span.start as usize..site.span.end as usize).filter(|text| !text.is_empty())
    }

    pub fn place(&self, site: Site) -> Option<Place> {
        let file = self.file(site.binding).filter(|_| !site.span.is_empty())?;
        let span = self.session.sources.written(span::Span { file, start: site.span.start, end: site.span.end });
        let source = self.session.sources.get(span.file)?;
        let (file, position) = (source.name().to_string(), source.position(span.start));
        Some(Place {
            id: span.file,
            file,
            start: span.start,
            end: span.end,
            line: position.line,
            column: position.column,
        })
    }
}

/// An instance or a function for which the source has no equation.
fn is_generated(binding: &Binding) -> bool {
    let (body, mut root) = (&binding.body, binding.body.root);
    while let TermNode::TypeLambda(_, inner) = body.terms[root] {
        root = inner;
    }
    body.right_sides.is_empty() && (binding.is_instance || matches!(body.terms[root], TermNode::Lambda(..)))
}
