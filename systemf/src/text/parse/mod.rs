//! Reading a `.fc` file.
//!
//! Each module is read twice: a survey, which skips terms, finds the names that it declares, so
//! that the second reading can resolve every name where it stands.

mod coercion;
mod cursor;
mod declaration;
mod literal;
mod scope;
mod term;
mod types;

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use self::declaration::Form;
use self::scope::{InstanceUse, Scope};
use self::types::{Synonym, TICK, TypeMeaning};
use super::head::Head;
use super::lexer::{self, Kind, Token};
use super::{FORMAT_VERSION, Fault, Library, ParseError};
use crate::syntax::*;

type Parsed<T> = Result<T, Box<ParseError>>;

/// The modules of a file, each after those that it uses. Their spans are ranges of `source`.
pub fn parse(source: &str, store: &mut Store, library: Library) -> Result<Vec<Module>, ParseError> {
    if u32::try_from(source.len()).is_err() {
        return Err(ParseError { fault: Fault::Limit, message: "the file is too large".into(), span: Span::default() });
    }
    let module = empty_module(store.names.symbol(""));
    let mut parser = Parser {
        source,
        tokens: lexer::tokens(source)?,
        position: 0,
        indent: 1,
        item_start: 0,
        blocks: 0,
        version: FORMAT_VERSION,
        store,
        library,
        declared: FxHashSet::default(),
        methods: FxHashSet::default(),
        instances: FxHashMap::default(),
        expansions: FxHashMap::default(),
        expansion_work: 0,
        module,
        module_name: Cow::default(),
        surveying: false,
        imported: FxHashMap::default(),
        imported_whole: Vec::new(),
        synonyms: FxHashMap::default(),
        instance_uses: Vec::new(),
        body: Body::default(),
        value_scope: Scope::default(),
        coercion_scope: Scope::default(),
        type_scope: Scope::default(),
        level: 0,
        shared_levels: FxHashMap::default(),
        wildcards: None,
    };
    parser.file().map_err(|error| *error)
}

struct Parser<'a> {
    source: &'a str,
    tokens: Vec<Token>,
    position: usize,
    /// The column of the innermost block, and the token that starts its current item.
    indent: u32,
    item_start: usize,
    blocks: u32,

    // The file so far.
    version: u32,
    store: &'a mut Store,
    library: Library<'a>,
    declared: FxHashSet<Name>,
    methods: FxHashSet<Name>,
    instances: FxHashMap<Head, Name>,
    expansions: FxHashMap<Vec<Type>, Memory>,
    expansion_work: usize,

    // The current module.
    module: Module,
    module_name: Cow<'a, str>,
    surveying: bool,
    imported: FxHashMap<(Namespace, Cow<'a, str>), Name>,
    imported_whole: Vec<Cow<'a, str>>,
    synonyms: FxHashMap<Cow<'a, str>, Synonym>,
    instance_uses: Vec<InstanceUse>,

    // The current declaration.
    body: Body,
    value_scope: Scope<'a, Var>,
    coercion_scope: Scope<'a, Coercion>,
    type_scope: Scope<'a, TypeMeaning>,
    /// How many `forall`s and parameters are in scope.
    level: u32,
    /// That number at each `let` of a coercion inside a type.
    shared_levels: FxHashMap<Coercion, u32>,
    wildcards: Option<Vec<String>>,
}

fn empty_module(name: Symbol) -> Module {
    Module { name, joins_next: false, types: Vec::new(), axioms: Vec::new(), bindings: Vec::new() }
}

impl<'a> Parser<'a> {
    fn marks(&self) -> [usize; 3] {
        [self.value_scope.mark(), self.coercion_scope.mark(), self.type_scope.mark()]
    }

    fn restore(&mut self, [values, coercions, types]: [usize; 3]) {
        self.value_scope.restore(values);
        self.coercion_scope.restore(coercions);
        self.type_scope.restore(types);
    }

    fn file(&mut self) -> Parsed<Vec<Module>> {
        if !(self.take("core") && self.take("format")) {
            return self.expected(&format!("the line `core format {FORMAT_VERSION}`"));
        }
        let span = self.here();
        let version = self.number()?;
        self.version = version;
        if !(1..=FORMAT_VERSION).contains(&version) {
            let message =
                format!("this file is in Core format {version}, and this skolem reads formats 1 to {FORMAT_VERSION}");
            return self.fail(Fault::Version, span, message);
        }
        self.next_declaration()?;
        let mut modules = Vec::new();
        while modules.is_empty() || self.peek() != Kind::End {
            self.knot(&mut modules)?;
        }
        Ok(modules)
    }

    /// Ends one top-level item, and starts the next.
    fn next_declaration(&mut self) -> Parsed<()> {
        if self.token(0).column > 1 {
            return self.expected("a new declaration in the first column");
        }
        self.item_start = self.position;
        Ok(())
    }

    fn skip_declaration(&mut self) {
        while self.peek() != Kind::End {
            self.advance();
        }
    }

    /// Reads the modules up to the first that is not marked `rec`. Each of them sees all the others.
    fn knot(&mut self, modules: &mut Vec<Module>) -> Parsed<()> {
        let (start, first) = (self.position, modules.len());
        self.surveying = true;
        loop {
            self.module(modules)?;
            modules.push(empty_module(self.module.name));
            if !self.module.joins_next {
                break;
            }
        }
        (self.surveying, self.position, self.item_start) = (false, start, start);
        let mut uses = Vec::new();
        for module in &mut modules[first..] {
            self.module(&[])?;
            self.declare_instances();
            std::mem::swap(module, &mut self.module);
            uses.push(std::mem::take(&mut self.instance_uses));
        }
        modules[first..].iter_mut().zip(uses).try_for_each(|(module, uses)| self.resolve_instance_uses(module, uses))
    }

    /// One reading of a module, which leaves it in `self.module`.
    fn module(&mut self, earlier: &[Module]) -> Parsed<()> {
        self.expect("module")?;
        let joins_next = self.take("rec");
        let span = self.here();
        self.module_name = self.module_name()?;
        self.expect("where")?;
        let home = self.home(&self.module_name).into_owned();
        let name = self.store.names.symbol(&home);
        if earlier.iter().any(|module| module.name == name) {
            return self.fail(Fault::Syntax, span, format!("the module `{}` is declared twice", self.module_name));
        }
        self.imported.clear();
        self.imported_whole.clear();
        self.synonyms.clear();
        self.next_declaration()?;
        while self.take("import") {
            self.import()?;
            self.next_declaration()?;
        }
        self.module = Module { joins_next, ..empty_module(name) };
        while self.peek() != Kind::End && !self.at("module") {
            self.declaration()?;
            self.next_declaration()?;
        }
        Ok(())
    }

    fn declaration(&mut self) -> Parsed<()> {
        let form = match () {
            _ if self.take("data") => {
                if self.take("family") {
                    Form::DataFamily
                } else {
                    Form::Data
                }
            }
            _ if self.take("foreign") => self.expect("data").map(|()| Form::Primitive)?,
            _ if self.take("newtype") => Form::Newtype,
            _ if self.take("class") => Form::Class,
            _ if self.take("axiom") => return self.axiom(),
            _ if !self.take("type") => return self.binding(),
            _ if self.take("family") => Form::TypeFamily,
            _ if self.surveying => {
                self.skip_declaration();
                return Ok(());
            }
            _ if self.take("role") => return self.roles(),
            _ if self.peek() == TICK => return self.promoted_kind(),
            _ => return self.synonym_declaration(),
        };
        self.type_declaration(form)
    }

    /// A name, or an instance's head, whose text then serves as its name.
    fn binding_name(&mut self) -> Parsed<cursor::Written<'a>> {
        let start = self.here();
        if self.name_length().is_none() && !self.at_head() {
            return self.expected("a declaration");
        }
        if !self.at_head() {
            return self.unqualified_name();
        }
        self.head()?;
        let span = self.since(start);
        Ok(cursor::Written {
            qualifier: None,
            text: self.slice(span).into(),
            shape: super::spelling::Shape::Quoted,
            span,
        })
    }

    /// A signature, and a definition on the same line or the next.
    fn binding(&mut self) -> Parsed<()> {
        let is_instance = self.take("instance");
        let written = self.binding_name()?;
        if self.surveying {
            if self.at("::") {
                self.declare(Namespace::Value, &written)?;
            }
            self.skip_declaration();
            return Ok(());
        }
        if !self.take("::") {
            return self.fail(Fault::Syntax, written.span, format!("`{}` needs a signature above it", written.text));
        }
        let (name, ty) = (self.declare(Namespace::Value, &written)?, self.ty()?);
        if !self.at("=") {
            self.next_declaration()?;
            if !self.binding_name().is_ok_and(|again| again.text == written.text) {
                return self.undefined(&written.text, written.span);
            }
        }
        let root = self.definition(Some(ty))?;
        self.shared_levels.clear();
        let body = Body { root, ..std::mem::take(&mut self.body) };
        self.module.bindings.push(Binding { name, span: written.span, ty, is_instance, body });
        Ok(())
    }
}
