//! Haskell at the prompt: compiling a line, running it, and keeping what it defines.

use std::collections::HashSet;

use skolem_backend_eval::Outcome;
use skolem_backend_eval::machine::{Ending, Live, Program};
use skolem_driver::{Compiled, Defined, Nature, Options, Verdict};
use skolem_frontend::diagnostic::Code;
use skolem_frontend::extension::{Extension, Setting};
use skolem_frontend::lexer;
use skolem_frontend::names::Namespace;
use skolem_frontend::parse::Grammar;
use skolem_frontend::resolve::{IT, PRINT, PROMPT_MODULE, Plan, RESULT, RUN};
use skolem_frontend::surface::{Expr, ExprForm, Line, Phrase};
use skolem_systemf::syntax as fc;

use super::{Done, Input, Prompt, Stop, World};

impl Prompt {
    pub(super) fn haskell(&mut self, input: Input, world: &mut dyn World) -> Done {
        if lexer::tokenize(input.text, &self.extensions()).len() == 1 && !input.text.contains("{-#") {
            return Ok(());
        }
        let started = self.settings.shows_time.then(|| world.host().processor_time().ok()).flatten();
        let mut line = self.parse(input, Grammar::Any, world)?;
        if line.phrase.is_none() {
            let imported = self.add_imports(&mut line.module, world);
            self.reported(imported, world)?;
            if line.module.declarations.is_empty() {
                return self.doubt_pragma(input, world);
            }
        }
        let (defined, prints) = match line.phrase {
            Some(Phrase::Expression(_)) => self.compile_expression(&line, world)?,
            Some(Phrase::Statement(_)) => (self.compile(&line, Plan::General, world)?, false),
            _ => {
                let defined = self.attempt(&line, Plan::General, &Options { derives: true, ..self.line_options() });
                let defined = self.reported(defined, world)?;
                self.derivations.insert(line.module.span.file, std::mem::take(&mut self.session.derivations));
                (defined, false)
            }
        };
        self.note(&defined);
        let ran = self.run_line(&defined, prints, world);
        if ran.is_ok() {
            self.keep(&defined, world)
        } else {
            self.lose(&defined.module)
        }
        if let Some((started, ended)) = started.zip(world.host().processor_time().ok()) {
            world.answer(&format!("({:.2} secs)\n", (ended - started).as_secs_f64()));
        }
        ran
    }

    fn doubt_pragma(&self, input: Input, world: &mut dyn World) -> Done {
        match input.text.contains("{-#") && !input.text.contains("import") {
            true => super::refuse(
                "a pragma holds only for the input that it begins; use `:set -XName` for the later ones",
                world,
            ),
            false => Ok(()),
        }
    }

    pub(super) fn parse(&mut self, input: Input, grammar: Grammar, world: &mut dyn World) -> Done<Line> {
        let mut options = self.line_options();
        // What is only asked about need not be usable.
        options
            .settings
            .extend((grammar == Grammar::Expression).then_some(Setting::On(Extension::AllowAmbiguousTypes)));
        let line = self.session.parse_line(input.source(), grammar, &options);
        let line = self.reported(line, world)?;
        if line.module.imports.is_empty() {
            self.import_mentioned(input.rest(), world);
        }
        Ok(line)
    }

    /// A name that no line and no file has had.
    pub(super) fn next_module(&mut self) -> String {
        loop {
            self.modules += 1;
            let name = format!("Ghci{}", self.modules);
            if self.session.names.symbols.find(&name).is_none() {
                return name;
            }
        }
    }

    /// Leaves its diagnostics in the session.
    pub(super) fn attempt(&mut self, line: &Line, plan: Plan, options: &Options) -> Option<Defined> {
        let module = self.next_module();
        self.session.compile_line(line, (&module, plan), &self.context.scope, options)
    }

    pub(super) fn compile(&mut self, line: &Line, plan: Plan, world: &mut dyn World) -> Done<Defined> {
        let defined = self.attempt(line, plan, &self.line_options());
        self.reported(defined, world)
    }

    /// Tries the plans that the expression's type leaves open, and says whether the one that passed prints.
    fn compile_expression(&mut self, line: &Line, world: &mut dyn World) -> Done<(Defined, bool)> {
        let options = self.line_options();
        let Some(general) = self.attempt(line, Plan::General, &options) else {
            self.doubt_lone_signature(line);
            return self.reported(None, world);
        };
        let Nature { may_be_action, may_be_value, gives_unit, .. } = self.nature(&general);
        let plans = [
            (may_be_action && !gives_unit, Plan::RunAndPrint),
            (may_be_action, Plan::Run),
            (may_be_value, Plan::Print),
        ];
        for (_, plan) in plans.into_iter().filter(|&(is_open, _)| is_open) {
            if Verdict::of(&self.session.diagnostics) == Verdict::Fault {
                break;
            }
            self.session.diagnostics.clear();
            if let Some(defined) = self.attempt(line, plan, &options) {
                let prints = plan == Plan::Print || plan == Plan::RunAndPrint && !self.gives_only_unit(line, &defined);
                return self.reported(Some((defined, prints)), world);
            }
        }
        for error in self.session.diagnostics.iter_mut().filter(|it| it.primary.span == line.module.span) {
            if error.code == Code::MissingInstance && may_be_value {
                error.notes.push("the prompt prints the value of an expression; `:type` shows its type".to_string());
            }
        }
        self.reported(None, world)
    }

    fn nature(&mut self, line: &Defined) -> Nature {
        let it = self.session.names.find(&line.module, Namespace::Value, IT);
        self.describe(|describer| describer.nature(it))
    }

    /// `printf "…"` can give nothing but `()`, which is then not printed. `mempty` gives it only by default.
    fn gives_only_unit(&mut self, line: &Line, printed: &Defined) -> bool {
        let before = self.session.diagnostics.len();
        let unprinted = self.nature(printed).is_unit.then(|| self.attempt(line, Plan::Run, &self.line_options()));
        self.session.diagnostics.truncate(before);
        unprinted.flatten().is_some_and(|unprinted| self.nature(&unprinted).is_unit)
    }

    /// `f :: t` by itself is an expression.
    fn doubt_lone_signature(&mut self, line: &Line) {
        let Some(Phrase::Expression(Expr { form: ExprForm::Annotated(inner, _), .. })) = &line.phrase else { return };
        for error in self
            .session
            .diagnostics
            .iter_mut()
            .filter(|it| it.code == Code::NotInScope && it.primary.span == inner.span)
        {
            error.help =
                Some("enter a signature together with its equations: between `:{` and `:}`, or with `;`".into());
            error.edits.clear();
        }
    }

    fn binding(&self, line: &Defined, text: &str) -> Option<fc::Name> {
        let name = self.session.store.names.find(fc::Namespace::Value, &line.module, text);
        name.filter(|&name| self.session.checked.contains(name))
    }

    fn run_line(&mut self, line: &Defined, prints: bool, world: &mut dyn World) -> Done {
        if let Some(action) = self.binding(line, RUN) {
            self.run(action, self.binding(line, RESULT), world)?;
        }
        self.binding(line, PRINT).filter(|_| prints).map_or(Ok(()), |print| self.run(print, None, world))
    }

    /// `:main`, which leaves `it` as it was.
    pub(super) fn run_main(&mut self, arguments: &[String], world: &mut dyn World) -> Done {
        let line = self.parse(
            Input { text: "main", start: 0, lines_before: self.lines_read.saturating_sub(1) },
            Grammar::Expression,
            world,
        )?;
        let defined = self.compile(&line, Plan::Run, world)?;
        self.note(&defined);
        world.set_arguments(arguments);
        let ran = self.run_line(&defined, false, world);
        world.set_arguments(&self.settings.arguments);
        self.lose(&defined.module);
        ran
    }

    fn run(&mut self, main: fc::Name, result: Option<fc::Name>, world: &mut dyn World) -> Done {
        let (session, max_heap) = (&self.session, self.setup.max_heap);
        let wrapper = if self.setup.is_one_shot { "runQuietly" } else { "runLine" };
        let wrapper = session.store.names.find(fc::Namespace::Value, PROMPT_MODULE, wrapper);
        let program = Program { store: &session.store, checked: &session.checked, library: &[], main, wrapper };
        let ending = match self.machine.take().map_or_else(|| Live::new(max_heap), Ok) {
            Ok(machine) => self.machine.insert(machine).run(program, result, world.host(), &self.setup.interrupt),
            Err(outcome) => Ending::Stopped(outcome),
        };
        let outcome = match ending {
            Ending::Returned => return Ok(()),
            Ending::Stopped(Outcome::ClosedPipe) => return Err(Stop::Quit),
            // A read that is interrupted fails, and the action may end of that.
            Ending::Stopped(outcome) if !self.setup.interrupt.load(std::sync::atomic::Ordering::Relaxed) => outcome,
            _ => return Err(Stop::Interrupted),
        };
        self.is_heap_full = matches!(outcome, Outcome::HeapExhausted | Outcome::MemoryRefused);
        match session.conclude(outcome, max_heap, world.host()) {
            Ok(code) => Err(Stop::Ended(code)),
            Err(error) => {
                self.session.diagnostics.push(*error);
                self.reported(None, world)
            }
        }
    }

    /// Frees what a line that ran out of memory has left. The constants that the user defined may have to be computed again.
    pub(super) fn recover(&mut self, world: &mut dyn World) {
        let (Some(machine), true) = (&mut self.machine, std::mem::take(&mut self.is_heap_full)) else { return };
        let bindings = self.session.modules.iter().flat_map(|module| &module.core.bindings);
        let (own, effectful) =
            (HashSet::<fc::Name>::from_iter(bindings.map(|it| it.name)), self.session.checked.unsafe_bindings());
        if !machine.recover(|name| own.contains(&name) && !effectful.contains(&name)) {
            world.remark(
                "The results of earlier actions hold most of the memory. Define their names anew, or `:reload`.",
            );
        }
    }

    /// The line is needed until it is lost, or all the names that it keeps are.
    fn note(&mut self, line: &Defined) {
        let is_it = |module: &&Compiled| self.session.store.names.text(module.core.name) == line.module;
        if let Some(module) = self.session.modules.iter().rfind(is_it) {
            self.retention.add(&module.core, line.interface.names().count().max(1), &self.session.store.names);
        }
    }

    fn keep(&mut self, line: &Defined, world: &mut dyn World) {
        for lost in self.context.define(line, &self.session) {
            let module = self.session.names.symbols.text(self.session.names.entity(lost).module).to_string();
            self.lose(&module);
        }
        if self.settings.shows_types {
            let mut names = Vec::from_iter(line.interface.names());
            names.sort();
            let declarations = self.describe(|describer| describer.browse(&names));
            declarations.iter().for_each(|declaration| world.answer(&format!("{declaration}\n")));
        }
    }

    fn lose(&mut self, module: &str) {
        let released = self.retention.lose(module);
        self.machine.iter_mut().for_each(|machine| released.iter().for_each(|&binding| machine.release(binding)));
    }
}
