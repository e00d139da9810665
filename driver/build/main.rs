//! Compiles `base` through the same pipeline as any program, checker included, for the crate to embed.

mod folder;

use std::error::Error;
use std::path::PathBuf;

use folder::Folder;
use skolem_backend_eval::machine;
use skolem_pipeline::{Packed, Session};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=base");
    let mut folder = Folder::base();
    let mut session = Session::without_library();
    let mut passed = true;
    for module in &folder.modules()? {
        passed &= session.compile_named(module, &mut folder);
    }
    if !passed || !session.diagnostics.is_empty() {
        eprint!("{}", session.sources.draw(&session.diagnostics, false).concat());
        return Err("the library does not compile cleanly".into());
    }
    let out = PathBuf::from(std::env::var_os("OUT_DIR").ok_or("Cargo sets OUT_DIR")?);
    let (image, code) = (session.freeze(), machine::compile_library(&session.store, &session.checked));
    if std::env::var("CARGO_CFG_TARGET_FAMILY").is_ok_and(|family| family == "wasm") {
        let packed = Packed::new(image.leak(), &code);
        std::fs::write(out.join("library.declarations"), packed.declarations)?;
        std::fs::write(out.join("library.definitions"), packed.definitions.unwrap_or_default())?;
    } else {
        std::fs::write(out.join("library.image"), image)?;
        std::fs::write(out.join("library.code"), code)?;
    }
    Ok(())
}
