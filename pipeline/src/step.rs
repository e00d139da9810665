//! Stepping through a program that was accepted.

use skolem_backend_eval::stepper::Entry;
use skolem_frontend::diagnostic::{Code, Diagnostic};
use skolem_frontend::span::Span;
use skolem_systemf::syntax::Name;

use crate::{HOW_TO_REPORT, Session};

impl Session {
    /// Where to start: at `main`, or at the binding with this name, which may be qualified. Of the
    /// user's modules that have one, the last is taken. An error is a message about wrong usage.
    pub fn entry(&self, wanted: Option<&str>) -> Result<Entry, String> {
        let name = match wanted {
            None => self.main().ok_or("this program has no `main` to run; name a binding with `--entry`")?,
            Some(wanted) => self.find_binding(wanted)?,
        };
        Ok(Entry { name, wrapper: self.main_wrapper() })
    }

    fn find_binding(&self, wanted: &str) -> Result<Name, String> {
        let names = &self.store.names;
        let bindings = self.modules.iter().rev().flat_map(|module| &module.core.bindings);
        let spellings = bindings.flat_map(|binding| {
            let name = names.qualified(binding.name);
            let (module, text) = (names.text(name.module), names.text(name.text));
            [text.to_string(), format!("{module}.{text}")].map(|spelling| (spelling, binding.name))
        });
        let bare = wanted.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(wanted);
        let nearest = spellings.min_by_key(|(spelling, _)| strsim::damerau_levenshtein(spelling, bare));
        match nearest {
            Some((spelling, name)) if spelling == bare => Ok(name),
            Some((spelling, _)) if strsim::damerau_levenshtein(&spelling, bare) <= 2 => {
                Err(format!("the program has no top-level binding `{wanted}`; did you mean `{spelling}`?"))
            }
            _ => Err(format!("the program has no top-level binding `{wanted}`")),
        }
    }
}

/// The error for a step that got stuck or changed a type.
pub fn evaluation_fault(explanation: String) -> Diagnostic {
    Diagnostic::error(Code::InternalError, Span::NONE, explanation).help(HOW_TO_REPORT)
}
