//! The pipeline with the embedded library. Internal to skolem: this crate has no stable API.

use skolem_frontend::source::Source;

pub use skolem_pipeline::*;

#[cfg(not(target_family = "wasm"))]
fn image_and_code() -> (&'static [u8], &'static [u8]) {
    static IMAGE: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/library.image"));
    static CODE: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/library.code"));
    (IMAGE, CODE)
}

/// WebAssembly is downloaded, so there the library stays outside it, and comes in parts as they are needed.
#[cfg(target_family = "wasm")]
static FETCHED: std::sync::OnceLock<(Vec<u8>, &[u8])> = std::sync::OnceLock::new();

/// Takes the files that this same build's script wrote, before anything else here is called.
#[cfg(target_family = "wasm")]
pub fn install_library(library: Packed<&'static [u8]>) {
    FETCHED.get_or_init(|| library.unpack());
}

#[cfg(target_family = "wasm")]
fn image_and_code() -> (&'static [u8], &'static [u8]) {
    let (image, code) = FETCHED.get().expect("the library has been installed");
    (image, code)
}

/// A session that has only the embedded library. To compile many programs, clone it for each: the
/// clones share all that they decode.
pub fn library() -> Session {
    thaw(image_and_code().0)
}

/// A session that was frozen by this same build, after it began with the embedded library.
pub fn thaw(image: &'static [u8]) -> Session {
    Session::thaw(image, image_and_code().1)
}

/// Compiles a program against the embedded library. [`Session::verdict`] tells how it went.
pub fn compile(source: Source, options: &Options, loader: &mut dyn Loader) -> Session {
    let mut session = library();
    session.compile(source, options, loader);
    session
}
