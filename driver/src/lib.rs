//! The pipeline and the embedded library. Internal to skolem: this crate has no stable API.
//!
//! Nothing here touches files, the terminal or the process: modules come from a [`Loader`], and a
//! running program sees only a [`Host`](skolem_backend_eval::Host).

mod pipeline;
mod run;
mod simplify;
mod step;

use skolem_frontend::source::Source;

pub use pipeline::*;
pub use run::DEFAULT_MAX_HEAP;
pub use step::evaluation_fault;

static LIBRARY_IMAGE: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/library.image"));

/// A session that has only the embedded library. To compile many programs, clone it for each: the
/// clones share all that they decode.
pub fn library() -> Session {
    Session::thaw(LIBRARY_IMAGE)
}

/// Compiles a program against the embedded library. [`Session::verdict`] tells how it went.
pub fn compile(source: Source, options: &Options, loader: &mut dyn Loader) -> Session {
    let mut session = library();
    session.compile(source, options, loader);
    session
}
