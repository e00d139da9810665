//! Name resolution: surface syntax to resolved syntax.
//!
//! This is the only place that decides what a name refers to, so every rule about the scope of
//! type variables is applied here. It knows nothing of kinds or types. After a fault it leaves an
//! `Error` node, or drops the part at fault, and goes on: the invariants of [`crate::resolved`]
//! hold for its result in any case.

mod bindings;
mod boot;
mod classes;
mod data;
mod declare;
mod deriving;
mod doubt;
mod expand;
mod exports;
mod expressions;
mod families;
mod globals;
mod holes;
mod imports;
mod interface;
mod library;
mod line;
mod lookup;
mod notation;
mod occurrences;
mod operators;
mod order;
mod pattern_synonyms;
mod patterns;
mod pragmas;
mod records;
mod required;
mod scope;
mod selection;
mod suggest;
mod survey;
mod top_level;
mod type_groups;
mod type_lambdas;
mod type_scoping;
mod types;
mod update;
mod wildcards;

pub use doubt::Doubts;
pub use imports::{Dependency, dependencies};
pub use interface::{Interface, Modules};
pub use line::{ASKED_TYPE, Entered, IT, PRINT, PROMPT_MODULE, Plan, RESULT, RUN, resolve_line};
pub use top_level::TopLevel;

use cranelift_entity::PrimaryMap;
use rustc_hash::{FxHashMap, FxHashSet};
use skolem_stack::deeper;

use crate::diagnostic::Diagnostic;
use crate::explain::{ResolveExplainer, deferred_name};
use crate::extension::{Extension, Extensions};
use crate::names::{Fixity, Name, Names};
use crate::problem::{Annotation, DefinitionFault, Feature, Gate, Problem, ResolveFault};
use crate::resolved::{self, Local, Rebinding, Spelling, TypeVar, Unreached, Var};
use crate::rules::Rules;
use crate::span::{FileId, Span};
use crate::surface::{self, DeclarationForm, Identifier};
use crate::symbol::Symbol;
use crate::warning::{Deferral, Warnings};
use globals::Globals;
use scope::Scope;
use type_lambdas::TypeLambdas;

/// How many unknown names of one module get a search for what was meant. Each search reads all names in scope.
const MOST_SUGGESTIONS: u32 = 50;

pub struct Input<'a> {
    pub module: &'a surface::Module,
    pub rules: &'a Rules,
    /// Whether the module is part of the library, where a missing name is a plain mistake.
    pub is_library: bool,
    /// Whether a file without a header may do without `main`.
    pub may_lack_main: bool,
    /// Whether the interface is to have the module's [`TopLevel`].
    pub keeps_scope: bool,
    /// Holds the interface of each of the module's [`dependencies`] that could be found.
    pub modules: &'a dyn Modules,
    /// Asks for [`resolved::Module::survey`].
    pub inquiry: Option<&'a resolved::Inquiry>,
}

/// Resolves a module, adding its entities to `names` and its faults to `diagnostics`.
pub fn resolve(
    input: Input,
    names: &mut Names,
    diagnostics: &mut Vec<Diagnostic>,
) -> (resolved::Module, Interface, Doubts) {
    let mut resolver = Resolver::new(&input, names);
    let resolved = resolver.module(input.module, &input.module.declarations, |_, _| {});
    resolver.hand_over(&input, resolved, diagnostics)
}

struct Resolver<'a> {
    names: &'a mut Names,
    modules: &'a dyn Modules,
    rules: &'a Rules,
    extensions: &'a Extensions,
    warnings: &'a Warnings,
    module: Symbol,
    is_library: bool,
    may_lack_main: bool,
    /// Whether a function in scope may take a type as a required argument.
    takes_types: bool,
    /// Whether literals and lists in patterns are left as they are written, for a pattern synonym to build them.
    keeps_notation: bool,
    /// Whether patterns are read only for their variables.
    skips_views: bool,
    problems: Vec<Problem<ResolveFault>>,
    doubts: Doubts,
    surveyor: Option<survey::Surveyor<'a>>,
    /// Whether the export list of an imported module has a `WARNING` or a `DEPRECATED`.
    has_export_notices: bool,
    /// How many more unknown names get a search for what was meant.
    suggestions_left: u32,
    /// The first import or declaration, above which an import can go.
    first_item: Option<Span>,

    globals: Globals,
    imported_files: Vec<FileId>,
    booted: boot::Booted,
    /// This module's entities are the names from here on, and those that it takes over from its boot file.
    first_name: Name,
    /// The entity that each top-level binder declares, even if it repeats an earlier one's name.
    declared: FxHashMap<Span, Name>,
    top_fixities: declare::Fixities,
    /// The class whose families may be named without their qualifier, on the left of an instance.
    family_owner: Option<Name>,

    terms: Scope<Local>,
    types: Scope<TypeVar>,
    /// The type variables that enclose this place, but that the rules keep out of scope.
    unreached: Scope<Unreached>,
    scoping_binders: FxHashSet<Span>,
    rebindings: Vec<Rebinding>,
    complete_sets: Vec<(Vec<Name>, Option<Name>)>,
    hole_log: holes::Log,
    idle_signatures: Vec<resolved::Signature>,
    lambdas: TypeLambdas,
    /// The named wildcards of the type that is being resolved.
    own_wildcards: Vec<TypeVar>,
    passed_wildcards: FxHashSet<TypeVar>,
    locals: PrimaryMap<Local, Spelling>,
    type_vars: PrimaryMap<TypeVar, Spelling>,
    local_fixities: FxHashMap<Local, Fixity>,

    /// Logs of what has been mentioned. A construct reads the part that was added while it was resolved.
    mentioned_vars: Vec<Var>,
    mentioned_type_vars: Vec<TypeVar>,
    mentioned_types: Vec<Name>,
    /// The last variable or constructor of this module's top level that was mentioned.
    last_own_value: Option<Name>,
    /// Becomes [`resolved::Pragmas::in_instances`].
    in_instances: FxHashMap<Span, Vec<(Option<Name>, resolved::Signature)>>,
}

impl<'a> Resolver<'a> {
    fn new(input: &Input<'a>, names: &'a mut Names) -> Self {
        let module = match &input.module.header {
            Some(header) => header.name.text,
            None => names.symbols.intern("Main"),
        };
        let first_import = input.module.imports.first().map(|import| import.span);
        let first_declaration = input.module.declarations.first().map(|declaration| declaration.span);
        Resolver {
            first_name: names.next(),
            names,
            modules: input.modules,
            rules: input.rules,
            extensions: &input.module.extensions,
            module,
            is_library: input.is_library,
            may_lack_main: input.may_lack_main,
            takes_types: input.module.extensions.has(Extension::RequiredTypeArguments),
            keeps_notation: false,
            skips_views: false,
            problems: Vec::new(),
            warnings: &input.module.warnings,
            doubts: Doubts::new(&input.module.warnings),
            surveyor: input
                .inquiry
                .map(|it| survey::Surveyor { survey: Default::default(), cursor: it.cursor.as_ref() }),
            has_export_notices: false,
            suggestions_left: MOST_SUGGESTIONS,
            first_item: first_import.or(first_declaration),
            globals: Globals::new(module),
            imported_files: Vec::new(),
            booted: boot::Booted::default(),
            declared: FxHashMap::default(),
            top_fixities: declare::Fixities::default(),
            family_owner: None,
            terms: Scope::default(),
            types: Scope::default(),
            unreached: Scope::default(),
            scoping_binders: FxHashSet::default(),
            rebindings: Vec::new(),
            complete_sets: Vec::new(),
            idle_signatures: Vec::new(),
            hole_log: holes::Log::new(input.module.warnings.defers(Deferral::OutOfScopeVariables)),
            lambdas: TypeLambdas::default(),
            own_wildcards: Vec::new(),
            passed_wildcards: FxHashSet::default(),
            locals: PrimaryMap::new(),
            type_vars: PrimaryMap::new(),
            local_fixities: FxHashMap::default(),
            mentioned_vars: Vec::new(),
            mentioned_type_vars: Vec::new(),
            mentioned_types: Vec::new(),
            last_own_value: None,
            in_instances: FxHashMap::default(),
        }
    }

    fn hand_over(
        mut self,
        input: &Input,
        (module, mut interface): (resolved::Module, Interface),
        diagnostics: &mut Vec<Diagnostic>,
    ) -> (resolved::Module, Interface, Doubts) {
        interface.top_level = input.keeps_scope.then(|| self.top_level(&module).into());
        let doubts = self.take_doubts(input.module, module.main);
        let (mut problems, deferred) = (self.problems, self.hole_log.deferred);
        if input.module.gaps.is_some() {
            // The rest may come of the gaps.
            problems.retain(|problem| problem.is_unsupported());
        }
        problems.sort_by_key(|problem| problem.span);
        // `K1, K2 :: t` is resolved once for each constructor.
        problems.dedup();
        let explainer = ResolveExplainer { names: self.names, rules: input.rules, type_vars: &module.type_vars };
        let explained = problems.into_iter().map(|problem| explainer.explain(problem));
        diagnostics
            .extend(explained.map(|it| if deferred.contains(&it.primary.span) { deferred_name(it) } else { it }));
        (module, interface, doubts)
    }

    /// `add` may give the module more than its declarations.
    fn module(
        &mut self,
        source: &'a surface::Module,
        declarations: &'a [surface::Declaration],
        add: impl FnOnce(&mut Self, &mut resolved::Module),
    ) -> (resolved::Module, Interface) {
        self.import_all(source);
        self.await_boot();
        self.declare_all(declarations);
        // Pattern bindings declare their variables as they are resolved, so values come first.
        let bindings = self.top_level_bindings(declarations);
        self.check_top_fixities();
        let mut module = resolved::Module {
            name: self.module,
            span: source.span,
            extensions: source.extensions.clone(),
            warnings: source.warnings.clone(),
            imports: self.globals.imports().iter().map(|source| source.module).collect(),
            imported_files: std::mem::take(&mut self.imported_files),
            is_boot: source.is_boot,
            promises: Vec::new(),
            boot: None,
            locals: PrimaryMap::new(),
            type_vars: PrimaryMap::new(),
            type_groups: self.type_groups(declarations),
            family_instances: Vec::new(),
            instances: Vec::new(),
            standalone_derivings: Vec::new(),
            default: None,
            primitives: Vec::new(),
            foreign_imports: Vec::new(),
            foreign_exports: Vec::new(),
            pragmas: resolved::Pragmas::default(),
            bindings,
            main: None,
            visible_constructors: self.visible_constructors(),
            visible_fields: self.visible_fields(),
            nameable_types: self.nameable_types(),
            idle_signatures: std::mem::take(&mut self.idle_signatures),
            type_lambdas: FxHashMap::default(),
            passed_wildcards: FxHashSet::default(),
            scoping_binders: FxHashSet::default(),
            bundles: Vec::new(),
            holes: Default::default(),
            survey: None,
            rebindings: Vec::new(),
            complete_sets: Vec::new(),
            line: None,
        };
        for declaration in declarations {
            self.anonymous_declaration(declaration, &mut module);
        }
        module.pragmas = self.module_pragmas(declarations);
        add(self, &mut module);
        let reported = self.problems.len();
        let mut interface = self.exports(source, &mut module.bundles);
        interface.may_lack_names =
            self.problems.len() > reported || self.globals.incomplete || !self.globals.missed.is_empty();
        interface.takes_types = self.takes_types;
        self.attach_notices(source, &mut interface);
        module.holes = self.holes();
        interface.file = Some(source.span.file);
        if source.is_boot {
            interface.promised = (self.first_name.0..self.names.next().0).map(Name).collect();
        } else {
            module.main = self.main(source, &interface);
            module.boot = self.match_boot(&interface);
        }
        module.survey = self.finish_survey();
        module.locals = std::mem::take(&mut self.locals);
        module.type_vars = std::mem::take(&mut self.type_vars);
        module.type_lambdas = std::mem::take(&mut self.lambdas.bound);
        module.passed_wildcards = std::mem::take(&mut self.passed_wildcards);
        module.scoping_binders = std::mem::take(&mut self.scoping_binders);
        module.rebindings = std::mem::take(&mut self.rebindings);
        module.complete_sets = std::mem::take(&mut self.complete_sets);
        (module, interface)
    }

    /// The declarations that take no part in the ordering of types or of bindings.
    fn anonymous_declaration(&mut self, declaration: &surface::Declaration, module: &mut resolved::Module) {
        let span = declaration.span;
        match &declaration.form {
            DeclarationForm::Instance(instance) => module.instances.push(self.instance(span, instance)),
            DeclarationForm::Deriving(deriving) => {
                module.standalone_derivings.push(self.standalone_deriving(span, deriving))
            }
            DeclarationForm::TypeInstance(_) | DeclarationForm::DataInstance(_) => {
                module.family_instances.extend(self.family_instance(declaration, None));
            }
            DeclarationForm::Default(types) => {
                let types = self.plain_types(types);
                match &module.default {
                    None => module.default = Some(resolved::DefaultDeclaration { span, types }),
                    Some(first) => self.report(span, DefinitionFault::DuplicateDefault { first: first.span }),
                }
            }
            DeclarationForm::Foreign(surface::Foreign::Import(name, entity), ty) => {
                let (name, signature) = (self.declared[&name.span], self.signature(ty));
                module.foreign_imports.push(resolved::ForeignImport { name, span, entity: *entity, signature });
            }
            DeclarationForm::Foreign(surface::Foreign::Export(path), ty) => {
                let signature = self.signature(ty);
                module
                    .foreign_exports
                    .extend(self.variable(*path).map(|var| resolved::ForeignExport { var, signature }));
            }
            DeclarationForm::Promise(name, ty) => module.promises.push((self.declared[&name.span], self.signature(ty))),
            DeclarationForm::Primitive { name, primitive, ty } => module.primitives.push(resolved::PrimitiveImport {
                name: self.declared[&name.span],
                span,
                primitive: *primitive,
                signature: self.signature(ty),
            }),
            _ => {}
        }
    }

    fn report(&mut self, span: Span, fault: impl Into<ResolveFault>) {
        self.problems.push(Problem::new(span, fault));
    }

    /// Reports a fault that follows from `switch`, and that rules which satisfy `allows` would not have.
    fn refuse(&mut self, span: Span, fault: impl Into<ResolveFault>, switch: &str, allows: impl Fn(&Rules) -> bool) {
        self.problems.push(Problem { ruling: self.rules.ruling(switch, allows), ..Problem::new(span, fault) });
    }

    /// Reports `form` unless `extension` is on, and says whether it is.
    fn require(&mut self, extension: Extension, span: Span, form: Feature) -> bool {
        let on = self.extensions.has(extension);
        if !on {
            self.report(span, Gate::ExtensionOff(extension, form));
        }
        on
    }

    /// Reports that `second` binds a name that `first` binds in the same scope.
    fn duplicate(&mut self, second: Identifier, first: Span) {
        self.report(second.span, DefinitionFault::Duplicate { text: second.text, first });
    }

    /// Reports a signature or the like for a name that is not defined beside it.
    fn missing_definition(&mut self, annotation: Annotation, name: Identifier, nearby: impl Iterator<Item = Symbol>) {
        let meant = self.nearest(name.text, nearby);
        self.report(name.span, DefinitionFault::LoneAnnotation { annotation, text: name.text, meant });
    }

    /// Reports a second signature or the like for one name.
    fn repeated(&mut self, annotation: Annotation, second: Identifier, first: Span) {
        self.report(second.span, DefinitionFault::RepeatedAnnotation { annotation, text: second.text, first });
    }

    fn text(&self, symbol: Symbol) -> &str {
        self.names.symbols.text(symbol)
    }

    fn is_own(&self, name: Name) -> bool {
        name >= self.first_name || self.booted.defined.contains_key(&name)
    }
}
