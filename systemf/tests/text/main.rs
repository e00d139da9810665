//! The text form of Core.

mod canonical;
mod generate;
mod printing;
mod reading;
mod round_trip;
mod simplifying;

use skolem_systemf::check::Checked;
use skolem_systemf::syntax::{Module, Store};
use skolem_systemf::text::{self, Library, Options, ParseError};

/// Has every form of the format, and passes the checker.
const TOUR: &str = include_str!("tour.fc");

struct Session {
    store: Store,
    built_in: Checked,
}

impl Session {
    fn new() -> Session {
        let mut store = Store::default();
        Session { built_in: Checked::new(&mut store), store }
    }

    fn parse(&mut self, source: &str) -> Result<Vec<Module>, ParseError> {
        text::parse(source, &mut self.store, Library::unrestricted(&self.built_in))
    }

    /// The first reason to refuse the file, after the text that it points at.
    fn check(&mut self, source: &str) -> Result<Vec<Module>, String> {
        let at = |span: skolem_systemf::syntax::Span| &source[span.start as usize..span.end as usize];
        let modules = self.parse(source).map_err(|error| format!("at `{}`: {}", at(error.span), error.message))?;
        let mut checked = self.built_in.clone();
        for module in &modules {
            if let Err(violations) = checked.add(&mut self.store, module.clone()) {
                let explanation = text::explain(&violations[0], module, &self.store, &checked);
                return Err(format!("at `{}`: {explanation}", at(explanation.span)));
            }
        }
        Ok(modules)
    }

    fn print(&self, modules: &[Module], options: &Options) -> text::Printed {
        text::print(&Vec::from_iter(modules), &self.store, Library::unrestricted(&self.built_in), options)
    }
}

fn file(declarations: &str) -> String {
    format!("core format 1\nmodule Main where\n{declarations}\n")
}
