//! `:core`, `:step`, `:derive` and `:compare`. What they are given is not kept, even if it is a declaration.

use skolem_driver::{Options, Session, Verdict};
use skolem_frontend::names::Name;
use skolem_frontend::parse::Grammar;
use skolem_frontend::resolve::{IT, Plan};
use skolem_frontend::surface::Phrase;

use super::{Done, Input, Prompt, Stop, World, answer, refuse};
use crate::compare::{self, System};
use crate::core::{self, Notation};
use crate::derivation::{self, Derivation, Target, View};

/// The module of an input that is only looked at.
const SCRATCH_MODULE: &str = "Ghci0";

impl Prompt {
    /// A copy of the session, with the input as its last module or with its errors. Says if that is an expression.
    fn try_out(&self, input: Input, options: &Options) -> (Session, bool) {
        let mut session = self.session.clone();
        session.derivations = Default::default();
        let Some(line) = session.parse_line(input.source(), Grammar::Any, options) else { return (session, false) };
        session.compile_line(&line, (SCRATCH_MODULE, Plan::General), &self.context.scope, options);
        (session, matches!(line.phrase, Some(Phrase::Expression(_))))
    }

    /// An import or a statement has nothing to show. Other faults are left for the view to find.
    fn refuse_what_is_run(&mut self, input: Input, world: &mut dyn World) -> Done {
        let line = self.session.parse_line(input.source(), Grammar::Any, &self.line_options());
        self.session.diagnostics.clear();
        if line.is_some_and(|it| !it.module.imports.is_empty() || matches!(it.phrase, Some(Phrase::Statement(_)))) {
            return refuse("this command takes an expression or declarations, but no import or statement", world);
        }
        Ok(())
    }

    fn report_of(&mut self, session: &Session, world: &mut dyn World) -> Done {
        let sources = std::mem::replace(&mut self.session.sources, session.sources.clone());
        self.session.diagnostics.clone_from(&session.diagnostics);
        let verdict = self.report(world);
        self.session.sources = sources;
        if verdict == Verdict::Accepted { Ok(()) } else { Err(Stop::Refused(verdict)) }
    }

    /// What the input names, if it is one word.
    fn named(&mut self, input: Input, world: &mut dyn World) -> Vec<Name> {
        self.import_mentioned(input.rest(), world);
        let is_word = !input.rest().contains(char::is_whitespace) && !["()", "[]"].contains(&input.rest());
        if is_word { self.entities(input.rest(), world) } else { Vec::new() }
    }

    pub(super) fn show_core(&mut self, input: Input, world: &mut dyn World) -> Done {
        let (notation, input) = match input.split_word() {
            ("+x", rest) => (Notation::Exact, rest),
            _ => (Notation::Paper, input),
        };
        self.refuse_what_is_run(input, world)?;
        let (entities, names) = (self.named(input, world), &self.session.names);
        let qualified = |&name| format!("{}.{}", names.symbols.text(names.entity(name).module), names.text(name));
        let mut wanted = Vec::from_iter(entities.iter().map(qualified));
        if input.split_word().0 == "instance" && !input.rest().split_whitespace().any(|word| word == "where") {
            wanted.push(input.rest().to_string());
        }
        let mut session =
            if wanted.is_empty() { self.try_out(input, &self.line_options()).0 } else { self.session.clone() };
        self.report_of(&session, world)?;
        session.diagnostics.clear();
        session.simplify();
        self.report_of(&session, world)?;
        let is_input =
            |&name: &_| session.store.names.text(session.store.names.qualified(name).module) == SCRATCH_MODULE;
        let only = match wanted.is_empty() {
            true => core::all(&session).into_iter().filter(is_input).collect(),
            false => core::select(&session, &wanted).or_else(|message| refuse(&message, world))?,
        };
        // The other lines would only make names ambiguous.
        session
            .modules
            .retain(|module| only.iter().any(|&name| session.store.names.qualified(name).module == module.core.name));
        let (width, marks) = world.page();
        let options = core::Options { notation, width, marks, only: Some(only), ..core::Options::default() };
        answer(&core::print(&session, &options).coloured(), world)
    }

    pub(super) fn step(&mut self, input: Input, world: &mut dyn World) -> Done {
        let (line, options) = (self.parse(input, Grammar::Expression, world)?, self.line_options());
        let module = self.next_module();
        let binding = self.session.defaulted_expression(&line, &module, &self.context.scope, &options);
        let binding = self.reported(binding, world)?;
        world.step(&self.session, binding);
        Ok(())
    }

    pub(super) fn derive(&mut self, input: Input, world: &mut dyn World) -> Done {
        let (view, input) = match input.split_word() {
            ("+p", rest) => (View { patterns_only: true, ..View::default() }, rest),
            _ => (View::default(), input),
        };
        self.refuse_what_is_run(input, world)?;
        let (mut found, mut outcome) = (self.derivations_of_definition(input, world), Ok(()));
        if found.is_empty() {
            let (session, is_expression) = self.try_out(input, &Options { derives: true, ..self.line_options() });
            outcome = self.report_of(&session, world);
            found = match derivation::find(&session, &Target::Name(IT.to_string())) {
                Ok(found) if is_expression => found.into_iter().take(1).map(Derivation::right_side).collect(),
                _ => derivation::all(&session).collect(),
            };
        }
        let (_, colours) = world.page();
        world
            .answer(&Vec::from_iter(found.into_iter().map(|it| derivation::text(&it.view(&view), colours))).join("\n"));
        outcome
    }

    /// If the input names a binding of an earlier line or of the loaded file.
    fn derivations_of_definition(&mut self, input: Input, world: &mut dyn World) -> Vec<Derivation> {
        let [name] = self.named(input, world)[..] else { return Vec::new() };
        let (file, target) =
            (self.session.names.entity(name).span.file, Target::Name(self.session.names.text(name).into()));
        if let Some(derivations) = self.derivations.get(&file) {
            self.session.derivations = derivations.clone();
            return derivation::find(&self.session, &target).unwrap_or_default();
        }
        let is_loaded = self.session.first_module().and_then(|it| self.session.interface_of(&it)?.file()) == Some(file);
        let Some(source) = self.session.sources.get(self.session.sources.start().file).filter(|_| is_loaded) else {
            return Vec::new();
        };
        let options = Options { derives: true, ..self.file_options() };
        derivation::find(&skolem_driver::compile(source.clone(), &options, world.loader()), &target).unwrap_or_default()
    }

    pub(super) fn compare(&mut self, input: Input, world: &mut dyn World) -> Done {
        self.refuse_what_is_run(input, world)?;
        let (systems, sources) = (System::presets(), &self.session.sources);
        let comparison = match (input.rest(), self.session.first_module().and(sources.get(sources.start().file))) {
            ("", Some(source)) => compare::compare(source, &self.setup.options, &systems, world.loader()),
            ("", None) => return refuse("no file is loaded; give an expression or a declaration to compare", world),
            _ => {
                self.import_mentioned(input.rest(), world);
                let options = Options { keeps_types: true, ..self.line_options() };
                let compile = |system: &System, derives| {
                    self.try_out(input, &Options { rules: system.rules, derives, ..options.clone() }).0
                };
                compare::compare_by(super::INPUT_NAME, (&systems, options.rules), compile)
            }
        };
        answer(&comparison.text(), world)
    }
}
