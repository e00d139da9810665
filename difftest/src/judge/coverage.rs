//! Holding the warnings about coverage against what happens in a run.

use skolem_backend_eval::stepper::Stepper;
use skolem_driver::{Options, Session};
use skolem_frontend::diagnostic::Code;
use skolem_frontend::names::KERNEL_MODULE;
use skolem_frontend::source::Source;
use skolem_frontend::warning::Flag;
use skolem_systemf::syntax::{Literal, Name, Namespace, Span, TermNode};

const INCOMPLETE: [Code; 3] = [Code::IncompletePatterns, Code::IncompleteUniPatterns, Code::IncompleteRecordUpdates];

/// A program with one of these may switch the warnings off, or make a promise that they rest on and break it.
const UNRELIABLE: [&str; 3] = ["OPTIONS_GHC", "COMPLETE", "unsafe"];

/// The options under which the program gets all the warnings, if they can be relied on.
pub fn with_warnings(source: &Source, options: &Options) -> Option<Options> {
    let is_reliable =
        options.flags.is_empty() && !source.is_core() && !UNRELIABLE.iter().any(|it| source.text().contains(it));
    let flags = INCOMPLETE.iter().filter_map(|code| Flag::parse(&format!("-W{code}")));
    is_reliable.then(|| Options { flags: flags.collect(), ..options.clone() })
}

/// What the warnings say of the main module.
pub struct Claims {
    file: String,
    /// The places of the matches that may fail, as their failures name them.
    incomplete: Vec<String>,
    /// The right sides that are never reached, each with its binding and the place of its warning.
    unreachable: Vec<(Name, Span, String)>,
    failure: Option<Name>,
    pub broken: Option<String>,
}

impl Claims {
    pub fn of(session: &Session) -> Option<Claims> {
        let module = session.modules.last()?;
        let source = session.sources.get(module.file)?;
        let (mut incomplete, mut unreachable) = (Vec::new(), Vec::new());
        for warning in session.diagnostics.iter().filter(|it| it.primary.span.file == module.file) {
            let place = source.locate(warning.primary.span);
            let span = Span { start: warning.primary.span.start, end: warning.primary.span.end };
            for binding in module.core.bindings.iter().filter(|_| warning.code == Code::OverlappingPatterns) {
                let sides = binding.body.right_sides.iter().filter(|side| [side.clause, side.guards].contains(&span));
                // What inference wraps round a right side may have the place of the whole definition.
                let sides =
                    sides.filter(|side| side.clause.start < side.span.start && side.span.end <= side.clause.end);
                unreachable.extend(sides.map(|side| (binding.name, side.span, place.clone())));
            }
            incomplete.extend(INCOMPLETE.contains(&warning.code).then_some(place));
        }
        let file = format!("{}:", source.name());
        let failure = session.store.names.find(Namespace::Value, KERNEL_MODULE, "patternMatchFail");
        Some(Claims { file, incomplete, unreachable, failure, broken: None })
    }

    /// Looks at the term that is about to be evaluated.
    pub fn watch(&mut self, stepper: &Stepper) {
        let (arena, focus) = (stepper.arena(), stepper.focus());
        let (origin, span) = (arena.origins[focus], arena.body.spans[focus]);
        if !origin.is_own || stepper.has_value() {
            return;
        }
        if let Some((.., place)) = self.unreachable.iter().find(|it| (Some(it.0), it.1) == (origin.binding, span)) {
            self.broken = Some(format!("a clause that is called unreachable is taken\nat {place}"));
        }
        if let TermNode::Apply(function, message) = *arena.node(focus)
            && let (&TermNode::ApplyType(function, _), TermNode::Literal(Literal::String(message))) =
                (arena.node(function), arena.node(message))
            && matches!(*arena.node(function), TermNode::Global(name) if Some(name) == self.failure)
        {
            let message: String = message.iter().copied().filter_map(char::from_u32).collect();
            let place = message.split(": Non-exhaustive").next().unwrap_or_default();
            if place.starts_with(&self.file) && !self.incomplete.iter().any(|known| known == place) {
                self.broken = Some(format!("a match that is called total fails\nat {place}"));
            }
        }
    }
}
