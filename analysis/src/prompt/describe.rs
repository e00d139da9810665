//! `:type`, `:kind`, `:info` and `:browse`.

use skolem_driver::{Describer, ModuleId, Sources, Unit, Viewpoint};
use skolem_frontend::extension::Extension;
use skolem_frontend::lexer::split_qualified;
use skolem_frontend::names::{LARGEST_TUPLE, Name, Names, Namespace};
use skolem_frontend::parse::Grammar;
use skolem_frontend::resolve::{ASKED_TYPE, IT, Plan};
use skolem_frontend::span::Span;
use skolem_frontend::surface::{Constructor, Expr, ExprForm, Line, Phrase};

use super::context::Context;
use super::{Done, Input, Prompt, World, answer, refuse};

struct Here<'a> {
    context: &'a Context,
    names: &'a Names,
    sources: &'a Sources,
    /// The entities that are asked about, each with the module of the library that is best known for it.
    homes: &'a [(Name, String)],
    has_star: bool,
}

impl Viewpoint for Here<'_> {
    /// What is out of scope is qualified only if its bare name would mean something else.
    fn spell(&self, name: Name) -> String {
        let (entity, scope, text) = (
            self.names.entity(name),
            &self.context.scope,
            self.names.text(if name == Name::FUN { Name::ARROW } else { name }),
        );
        let meanings = |qualifier| scope.meanings(qualifier, entity.text, entity.namespace);
        let qualifiers = scope.qualifiers(name, self.names).into_iter();
        let mut imported = qualifiers.filter(|it| it.is_none_or(|it| !self.context.mentioned.contains(&it)));
        let qualifier = imported.find(|&qualifier| meanings(qualifier) == [name]);
        match qualifier.unwrap_or_else(|| (!meanings(None).is_empty()).then_some(entity.module)) {
            Some(qualifier) => format!("{}.{text}", self.names.symbols.text(qualifier)),
            None => text.to_string(),
        }
    }

    fn is_in_scope(&self, name: Name) -> bool {
        let qualifiers = self.context.scope.qualifiers(name, self.names);
        qualifiers.iter().any(|qualifier| qualifier.is_none_or(|it| !self.context.mentioned.contains(&it)))
    }

    fn means_type(&self, name: Name) -> bool {
        !self.context.scope.meanings(None, self.names.entity(name).text, Namespace::Type).is_empty()
    }

    fn locate(&self, span: Span) -> Option<String> {
        self.sources.place(span).map(|place| format!("{}:{}:{}", place.file, place.line, place.column))
    }

    fn home(&self, name: Name) -> Option<String> {
        self.homes.iter().find(|(it, _)| *it == name).map(|(_, module)| module.clone())
    }

    fn has_star(&self) -> bool {
        self.has_star
    }
}

/// The variable or constructor that is all of an expression.
fn lone_name(expression: &Expr) -> Option<skolem_frontend::surface::Path> {
    match &expression.form {
        ExprForm::Var(path) | ExprForm::Con(Constructor::Named(path)) => Some(*path),
        ExprForm::Parenthesised(inner) => lone_name(inner),
        _ => None,
    }
}

impl Prompt {
    pub(super) fn describe<T>(&mut self, ask: impl FnOnce(&mut Describer) -> T) -> T {
        self.describe_with(&[], ask)
    }

    fn describe_with<T>(&mut self, homes: &[(Name, String)], ask: impl FnOnce(&mut Describer) -> T) -> T {
        let (has_star, session) = (self.extensions().has(Extension::StarIsType), &mut self.session);
        let here = Here { context: &self.context, names: &session.names, sources: &session.sources, homes, has_star };
        ask(&mut Describer::new(
            &mut session.environment,
            (&session.names, &mut session.store),
            self.context.scope.files(),
            &here,
        ))
    }

    /// The entity that is all of a line, if there is no doubt which.
    pub(super) fn lone_entity(&self, line: &Line) -> Option<Name> {
        let Some(Phrase::Expression(expression)) = &line.phrase else { return None };
        let path = lone_name(expression)?;
        if let [only] = self.context.scope.meanings(path.qualifier, path.text, Namespace::Value)[..] {
            Some(only)
        } else {
            None
        }
    }

    /// A name has the type that it was declared with. Anything else has the type that a definition would get.
    pub(super) fn show_type(&mut self, input: Input, world: &mut dyn World) -> Done {
        let (plan, input) = match input.split_word() {
            ("+d", rest) => (Plan::PartlyDefaulted, rest),
            ("+v", rest) => (Plan::General, rest),
            _ => (Plan::General, input),
        };
        let line = self.parse(input, Grammar::Expression, world)?;
        let named = self.lone_entity(&line).filter(|_| plan == Plan::General);
        let typed = match named.and_then(|name| self.describe(|describer| describer.typed(input.rest(), name))) {
            Some(typed) => Some(typed),
            None => {
                let defined = self.compile(&line, plan, world)?;
                let it = self.session.names.find(&defined.module, Namespace::Value, IT);
                it.and_then(|it| self.describe(|describer| describer.typed(input.rest(), it)))
            }
        };
        typed.map_or(Ok(()), |typed| answer(&format!("{typed}\n"), world))
    }

    pub(super) fn show_kind(&mut self, input: Input, reduces: bool, world: &mut dyn World) -> Done {
        let line = self.parse(input, Grammar::Type, world)?;
        let defined = self.compile(&line, Plan::General, world)?;
        let asked = self.session.names.find(&defined.module, Namespace::Type, ASKED_TYPE);
        if let Some((kinded, normal)) = asked.and_then(|asked| self.describe(|it| it.kinded(input.rest(), asked))) {
            world.answer(&if reduces { format!("{kinded}\n= {normal}\n") } else { format!("{kinded}\n") });
        }
        Ok(())
    }

    /// In either namespace.
    pub(super) fn meanings(&self, qualifier: Option<&str>, text: &str) -> Vec<Name> {
        let symbols = &self.session.names.symbols;
        let (Some(text), qualifier @ (None | Some(Some(_)))) =
            (symbols.find(text), qualifier.map(|it| symbols.find(it)))
        else {
            return Vec::new();
        };
        [Namespace::Type, Namespace::Value]
            .iter()
            .flat_map(|&it| self.context.scope.meanings(qualifier.flatten(), text, it))
            .collect()
    }

    /// What a word after `:info` may mean. A constructor that is spelled like its type is shown with that.
    pub(super) fn entities(&mut self, word: &str, world: &mut dyn World) -> Vec<Name> {
        let bare = word.strip_prefix(['(', '`']).and_then(|it| it.strip_suffix([')', '`'])).unwrap_or(word);
        self.import_mentioned(bare, world);
        let is_tuple = word.starts_with('(') && bare.chars().all(|it| it == ',') && bare.len() < LARGEST_TUPLE;
        let (qualifier, text) = split_qualified(bare);
        let found = match bare {
            "[]" => vec![Name::LIST],
            ":" => vec![Name::CONS],
            "->" => vec![Name::FUN],
            _ if is_tuple => vec![Name::tuple_type(if bare.is_empty() { 0 } else { bare.len() + 1 })],
            _ => self.meanings(Some(qualifier).filter(|it| !it.is_empty()), text),
        };
        let is_within = |name| self.session.names.entity(name).parent.is_some_and(|parent| found.contains(&parent));
        found.iter().copied().filter(|&name| !is_within(name)).collect()
    }

    pub(super) fn show_info(&mut self, input: Input, world: &mut dyn World) -> Done {
        let mut outcome = Ok(());
        for word in input.rest().split_whitespace() {
            let entities = self.entities(word, world);
            if entities.is_empty() {
                outcome = refuse(&format!("`{word}` is not in scope"), world);
            }
            let homes = Vec::from_iter(entities.iter().filter_map(|&name| Some((name, self.home(name)?))));
            for name in entities {
                world.answer(&format!("{}\n", self.describe_with(&homes, |describer| describer.info(name))));
            }
        }
        outcome
    }

    /// The module that defines an entity, unless that is one of the library's inner ones. Then it is one that exports it.
    fn home(&self, name: Name) -> Option<String> {
        let (names, is_inner) = (&self.session.names, |module: &str| module.starts_with("Skolem."));
        let entity = names.entity(name);
        let exports = |module: &&str| {
            let interface = self.session.interface_of(&ModuleId { unit: Unit::default(), name: module.to_string() });
            interface.is_some_and(|interface| interface.lookup(entity.text, entity.namespace) == Some(name))
        };
        let known = [names.symbols.text(entity.module), "Prelude"].into_iter().find(|it| !is_inner(it) && exports(it));
        let others = self.session.module_names().filter(|it| !is_inner(it)).filter(exports);
        known.or_else(|| others.min_by_key(|it| (it.starts_with("GHC."), it.len()))).map(String::from)
    }

    /// Without a name, the module that was last brought into scope.
    pub(super) fn browse(&mut self, input: Input, world: &mut dyn World) -> Done {
        let last = self.context.imports.iter().rev().min_by_key(|import| import.text.is_some());
        let (module, is_whole) = match (input.rest(), last) {
            ("", Some(import)) => (import.module.clone(), false),
            ("", None) => ("Prelude".to_string(), false),
            (name, _) => (name.trim_start_matches('*').to_string(), name.starts_with('*')),
        };
        let module = self.find_module(&module, world)?;
        let (names, Some(interface)) = (&self.session.names, self.session.interface_of(&module)) else { return Ok(()) };
        let is_own = |&name: &Name| Some(names.entity(name).span.file) == interface.file();
        let mut entities: Vec<Name> = match interface.top_level().filter(|_| is_whole) {
            Some(scope) => scope.entities().filter(is_own).collect(),
            None => interface.names().collect(),
        };
        let place = |name| Some(names.entity(name).span).filter(|span| self.session.sources.get(span.file).is_some());
        entities.sort_by_key(|&name| (place(name).is_none(), place(name), names.text(name)));
        self.list(&entities, world)
    }

    pub(super) fn list(&mut self, entities: &[Name], world: &mut dyn World) -> Done {
        let declarations = self.describe(|describer| describer.browse(entities));
        answer(&declarations.iter().flat_map(|declaration| [declaration, "\n"]).collect::<String>(), world)
    }
}
