//! The C preprocessor, in the traditional mode in which GHC runs it.
//!
//! It knows nothing of Haskell: a prime opens a quotation that hides macros up to the next prime or the end of the
//! line, and `/*` opens a comment even after `--`. The result is a text of its own, which the rest of the compiler
//! reads, with the [`Origins`] that lead from its places back to what was written.

mod condition;
mod directive;
mod flags;
mod macros;
mod origins;
mod predefined;
mod scan;
mod spliced;

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

pub use origins::Origins;
pub use predefined::GHC_PACKAGES;

use crate::diagnostic::Diagnostic;
use crate::extension::Setting;
use crate::problem::{PreprocessFault, Problem};
use crate::source::Source;
use crate::span::{FileId, Span};
use directive::Conditional;
use macros::Macros;
use scan::Piece;
use spliced::Spliced;

/// How deeply includes may nest, and so may macros, and the brackets of a condition.
pub const DEEPEST_NESTING: usize = 200;

/// How many bytes the macros and includes of one module may add up to.
pub const LARGEST_EXPANSION: usize = 16 << 20;

/// What a package says of preprocessing.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Options {
    /// As GHC takes them: `-DNAME`, `-DNAME=TEXT`, `-UNAME` and `-IFOLDER`. Any other is ignored.
    pub flags: Vec<String>,
    /// The names and versions that get `MIN_VERSION_name` and `VERSION_name`. `None` means [`GHC_PACKAGES`].
    pub packages: Option<Vec<(String, String)>>,
}

/// The files of the program.
pub trait Files {
    /// An error says which file cannot be read, and why.
    fn read(&mut self, path: &str) -> Result<Option<Source>, String>;
    fn add(&mut self, source: Source) -> FileId;
    fn get(&self, file: FileId) -> &Source;
}

/// The text to compile in the place of `file`, if its pragmas or `settings` ask for the preprocessor.
pub fn preprocess(
    file: FileId,
    settings: &[Setting],
    options: &Options,
    files: &mut dyn Files,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Option<(Source, Origins)>, Box<Diagnostic>> {
    let explain = |problem: Problem<PreprocessFault>| problem.fault.explain(problem.span);
    let source = files.get(file);
    let text = source.with_directives(file)?;
    let Some(own_flags) = flags::if_preprocessed(&text, file, settings).map_err(explain)? else { return Ok(None) };
    let (name, text) = (source.name().to_string(), Spliced::new(file, &text));
    let mut preprocessor = Preprocessor {
        files,
        macros: Macros::predefined(options.packages.as_deref()),
        folders: Vec::new(),
        read: FxHashMap::default(),
        once: FxHashSet::default(),
        including: Vec::new(),
        output: String::new(),
        origins: Origins::new(file),
        warnings: Vec::new(),
    };
    let start = Span { file, start: 0, end: 0 };
    let mut flags = options.flags.iter().map(|flag| (flag.clone(), start)).chain(own_flags);
    let outcome = flags.try_for_each(|(flag, span)| preprocessor.flag(&flag, span));
    let outcome = outcome.and_then(|()| preprocessor.file(&text));
    warnings.extend(preprocessor.warnings.into_iter().map(explain));
    outcome.map_err(explain)?;
    Ok(Some((Source::preprocessed(name, preprocessor.output), preprocessor.origins)))
}

/// The first fault ends the work, since what follows it would be read under the wrong definitions.
type Outcome<T = ()> = Result<T, Problem<PreprocessFault>>;

struct Preprocessor<'a> {
    files: &'a mut dyn Files,
    macros: Macros,
    /// Where includes are looked for.
    folders: Vec<String>,
    /// By path.
    read: FxHashMap<String, Option<Rc<Spliced>>>,
    /// The files with `#pragma once`.
    once: FxHashSet<FileId>,
    /// The directives whose files are being read, outermost first.
    including: Vec<Span>,
    output: String,
    origins: Origins,
    warnings: Vec<Problem<PreprocessFault>>,
}

/// How far one file has been read.
struct Reading<'a> {
    text: &'a Spliced,
    at: usize,
    /// Innermost last.
    conditionals: Vec<Conditional>,
    /// What `__FILE__` gives.
    name: String,
    /// What `#line` has added to `__LINE__`.
    line_shift: i64,
}

impl Reading<'_> {
    fn is_skipping(&self) -> bool {
        self.conditionals.last().is_some_and(|conditional| !conditional.is_active())
    }
}

impl Preprocessor<'_> {
    fn file(&mut self, text: &Spliced) -> Outcome {
        let name = self.files.get(text.file).name().to_string();
        let mut reading = Reading { text, at: 0, conditionals: Vec::new(), name, line_shift: 0 };
        while reading.at < text.text.len() {
            if !self.directive(&mut reading)? {
                self.line(&mut reading)?;
            }
            self.origins.copied(self.output.len(), text.span(reading.at..reading.at));
            self.output.push('\n');
            reading.at += 1;
        }
        match reading.conditionals.last() {
            Some(open) => Err(Problem::new(open.span, PreprocessFault::UnclosedConditional)),
            None => Ok(()),
        }
    }

    /// Reads up to the end of a line that is no directive.
    fn line(&mut self, reading: &mut Reading) -> Outcome {
        let text = reading.text;
        for piece in self.scan(reading)? {
            match piece {
                Piece::Copied(range) => {
                    for part in text.unbroken(range) {
                        self.origins.copied(self.output.len(), text.span(part.clone()));
                        self.output.push_str(&text.text[part]);
                    }
                }
                Piece::Expanded(range, expansion) => {
                    self.origins.expanded(self.output.len(), text.span(range));
                    self.output.push_str(&expansion);
                }
            }
        }
        Ok(())
    }
}
