//! What an editor asks, free of any protocol. Places are byte offsets in a [`Source`]'s text; [`Lines`] converts them.
//!
//! A [`Project`] keeps a program checked while its files change, doing no more than diagnostics need. Every other
//! answer comes from the [`Index`] of a file, which is made when it is first asked for. A [`Buffer`] is both for one
//! file that imports only from the library.

mod completion;
mod core;
mod hover;
mod index;
mod lines;
mod mend;
mod navigation;
mod overlay;
mod problems;
mod project;
mod rename;
mod symbols;

use std::ops::Range;
use std::sync::Arc;

use serde::Serialize;
use skolem_driver::{Options, Root, Session, Sources, Unit};
use skolem_frontend::source::Source;
use skolem_frontend::span::Span;

pub use completion::{Completion, Completions};
pub use hover::{Hint, Hover};
pub use index::{Index, Kind};
pub use lines::{Encoding, Lines};
pub use navigation::Reference;
pub use problems::Problem;
pub use project::Project;
pub use symbols::Symbol;

/// A file is known by the name of its [`Source`].
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
pub struct Location {
    pub file: String,
    pub start: u32,
    pub end: u32,
}

impl Location {
    /// Where the text of a span was written, unless that is in the library.
    fn of(span: Span, sources: &Sources) -> Option<Location> {
        let Span { file, start, end } = sources.written(span);
        Some(Location { file: sources.get(file)?.name().to_string(), start, end })
    }

    pub fn range(&self) -> Range<u32> {
        self.start..self.end
    }
}

/// For a message.
fn base_name(file: &str) -> &str {
    file.rsplit(['/', '\\']).next().unwrap_or(file)
}

/// Text to put in the place of a range, which may be empty.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
pub struct Change {
    pub location: Location,
    pub text: String,
}

/// One text of a program that has only one file.
pub struct Buffer {
    project: Project,
    file: String,
    index: Option<Arc<Index>>,
}

impl Buffer {
    pub fn new(library: &Session, source: Source, options: &Options) -> Buffer {
        let (mut project, file) = (Project::new(library.clone(), options), source.name().to_string());
        project.check(&Root::File(Unit::default(), source), &mut ());
        let index = project.index(&file, &mut ());
        Buffer { project, file, index }
    }

    pub fn hover(&mut self, offset: u32) -> Option<Hover> {
        self.project.hover(&self.file, offset, &mut ())
    }

    pub fn completions(&mut self, offset: u32) -> Completions {
        self.project.completions(&self.file, offset, &mut ())
    }

    pub fn hints(&self) -> Vec<Hint> {
        self.index.as_ref().map_or_else(Vec::new, |index| index.hints(0..u32::MAX))
    }

    pub fn definition(&self, offset: u32) -> Option<Location> {
        self.index.as_ref()?.definition(offset)
    }
}
