//! A program's Core, for a reader: as text, as data, and as LaTeX.
//!
//! All of it takes an accepted session. Call [`Session::simplify`] first, unless the raw Core is wanted.

mod document;
mod instances;
mod library;
mod select;

use skolem_driver::{HOW_TO_REPORT, Session};
use skolem_frontend::diagnostic::{Code, Diagnostic};
use skolem_systemf::syntax::{Module, Span};
use skolem_systemf::text::{self, Fault, Mark, NESTING_LIMIT};
pub use skolem_systemf::text::{Hide, Notation, Options, Printed};

pub use self::document::{Document, document};
pub use self::select::{all, at, select};
use crate::latex::{self, Listing};

/// The program, or what [`Options::only`] names, which may be the library's.
///
/// The library's declarations come last. Their marks have a module past those of the session, and no source.
pub fn print(session: &Session, options: &Options) -> Printed {
    print_modules(session, options, false)
}

/// Like [`print`], with every mark, and with what each coercion proves.
pub fn print_with_equalities(session: &Session, options: &Options) -> Printed {
    print_modules(session, &Options { marks: true, ..options.clone() }, true)
}

fn print_modules(session: &Session, options: &Options, has_equalities: bool) -> Printed {
    let excerpts = library::excerpts(session, options.only.as_deref().unwrap_or_default());
    let (store, borrowed) = excerpts.as_ref().map_or((&session.store, &[][..]), |(store, modules)| (store, modules));
    let modules: Vec<&Module> = session.modules.iter().map(|module| &*module.core).chain(borrowed).collect();
    let exports = &session.exports();
    let mut printed = if has_equalities {
        text::print_with_equalities(&modules, store, &session.checked, exports, options)
    } else {
        text::print(&modules, store, text::Library { environment: &session.checked, exports }, options)
    };
    let mut is_in_library = false;
    printed.marks.retain_mut(|(_, mark)| {
        match mark {
            Mark::Declaration { module, .. } => is_in_library = *module >= session.modules.len(),
            Mark::Binder { source, .. } if is_in_library => *source = Span::default(),
            _ => {}
        }
        !(is_in_library && matches!(mark, Mark::Source(_)))
    });
    printed
}

/// A document that `pdflatex` compiles.
pub fn latex(session: &Session, options: &Options) -> String {
    let printed = print(session, &Options { marks: true, ..options.clone() });
    let listing = Listing::from(&printed);
    latex::document(&listing.block(), listing.columns())
}

/// Why text that was printed to be read back cannot be.
pub fn why_unreadable(session: &Session, options: &Options, printed: &Printed) -> Option<Diagnostic> {
    if options.only.is_some() || !options.hide.is_empty() || options.notation != Notation::Exact {
        return None;
    }
    if is_too_deep(session, &printed.text) {
        let message = format!("this Core cannot be read back: it is nested more than {NESTING_LIMIT} deep");
        let error = Diagnostic::error(Code::LimitExceeded, session.sources.start(), message);
        return Some(error.help("split up the longest run of guards, matches or operators"));
    }
    let text = session.store.names.text(session.store.names.qualified(*printed.private.first()?).text);
    let message = format!("this Core cannot be read back: it needs `{text}`, which no module of the library exports");
    Some(Diagnostic::error(Code::InternalError, session.sources.start(), message).help(HOW_TO_REPORT))
}

/// What is flat in Haskell, like a run of guards, may nest in Core. Counting brackets saves most files a reading.
fn is_too_deep(session: &Session, core: &str) -> bool {
    let step = |depth: &mut u32, byte| {
        *depth = (*depth + u32::from(b"([{".contains(&byte))).saturating_sub(u32::from(b")]}".contains(&byte)));
        Some(*depth)
    };
    let library = text::Library { environment: &session.checked, exports: &session.exports() };
    core.bytes().scan(0, step).any(|depth| depth > NESTING_LIMIT / 2)
        && text::parse(core, &mut session.store.clone(), library).is_err_and(|error| error.fault == Fault::Limit)
}
