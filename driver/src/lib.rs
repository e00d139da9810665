//! The pipeline with the embedded library. Internal to skolem: this crate has no stable API.

use skolem_frontend::source::Source;

pub use skolem_pipeline::*;

static LIBRARY_IMAGE: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/library.image"));
static LIBRARY_CODE: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/library.code"));

/// A session that has only the embedded library. To compile many programs, clone it for each: the
/// clones share all that they decode.
pub fn library() -> Session {
    thaw(LIBRARY_IMAGE)
}

/// A session that was frozen by this same build, after it began with the embedded library.
pub fn thaw(image: &'static [u8]) -> Session {
    Session::thaw(image, LIBRARY_CODE)
}

/// Compiles a program against the embedded library. [`Session::verdict`] tells how it went.
pub fn compile(source: Source, options: &Options, loader: &mut dyn Loader) -> Session {
    let mut session = library();
    session.compile(source, options, loader);
    session
}
