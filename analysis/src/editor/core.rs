//! The Core of the declaration under the cursor.

use skolem_driver::{Loader, Session, Verdict};
use skolem_frontend::span::Span;

use super::{Location, Project, Symbol};
use crate::core;

impl Project {
    /// The top-level declaration round an offset, be that in its signature.
    pub fn declaration_at(&mut self, file: &str, offset: u32, loader: &mut dyn Loader) -> Option<Symbol> {
        self.symbols(file, loader).into_iter().find(|symbol| (symbol.range.start..=symbol.range.end).contains(&offset))
    }

    /// The Core, or why there is none. This compiles the module and its imports once more, and verifies them.
    pub fn core(
        &mut self,
        file: &str,
        offset: u32,
        options: &core::Options,
        loader: &mut dyn Loader,
    ) -> Result<String, String> {
        let mut session = self.compile(file, loader).ok_or("this file is no Haskell module")?;
        if let Some(error) = session.diagnostics.iter().find(|it| it.is_error()) {
            let place = session.sources.place(error.primary.span).unwrap_or_default();
            let reason = if session.verdict() == Verdict::Fault {
                "skolem is at fault"
            } else {
                "a program with errors has no Core"
            };
            return Err(format!("{reason}: {}:{}: {}", super::base_name(&place.file), place.line, error.message));
        }
        session.simplify();
        let named = self.declaration_at(file, offset, loader).map(|symbol| symbol.name_range.start);
        let mut found = [offset].into_iter().chain(named).filter_map(|offset| parsed_place(&session, file, offset));
        let only =
            found.find_map(|span| Some(core::at(&session, span.file, span.start)).filter(|names| !names.is_empty()));
        let only = Some(only.ok_or("there is no declaration here that has Core")?);
        Ok(core::print(&session, &core::Options { only, ..options.clone() }).text)
    }
}

/// Where an offset lies in the text that was parsed, which the preprocessor may have made.
fn parsed_place(session: &Session, file: &str, offset: u32) -> Option<Span> {
    let source = |id| session.sources.get(id).filter(|source| source.name() == file);
    let (parsed, text) = session.modules.iter().find_map(|module| Some((module.file, source(module.file)?.text())))?;
    let places = (0..text.len() as u32).map(|start| Span { file: parsed, start, end: start + 1 });
    let is_there = |span: &Span| {
        session.sources.written(*span).end > offset
            && Location::of(*span, &session.sources).is_some_and(|it| it.file == file)
    };
    places.into_iter().find(is_there)
}
