//! Compiles the library from its source, so that a change to `base` can be tried without a rebuild.
//!
//! ```text
//! base                    checks every module
//! base Data.List Prelude  checks these, with what they import
//! base Program.hs         checks a program against the source of the library
//! base --run Program.hs   runs it, with standard input empty
//! base --core ...         prints the program's Core, and that of a module which the checker refused
//! ```

#[path = "../build/folder.rs"]
mod folder;

use std::error::Error;
use std::process::ExitCode;

use folder::Folder;
use skolem_backend_eval::MemoryHost;
use skolem_driver::{DEFAULT_MAX_HEAP, Options, Session, Verdict};
use skolem_frontend::source::Source;

fn main() -> Result<ExitCode, Box<dyn Error>> {
    let (flags, mut targets): (Vec<_>, Vec<_>) = std::env::args().skip(1).partition(|word| word.starts_with("--"));
    let has_flag = |flag: &str| flags.iter().any(|given| given == flag);
    let mut folder = Folder::base();
    if targets.is_empty() {
        targets = folder.modules()?;
    }
    let mut session = Session::without_library();
    for target in &targets {
        if target.ends_with("hs") || target.ends_with(".fc") {
            let options = Options { needs_main: has_flag("--run"), ..Options::default() };
            session.compile(Source::decode(target, std::fs::read(target)?), &options, &mut folder);
        } else if !session.compile_named(target, &mut folder) {
            eprintln!("{target} is missing, has errors, or imports a module that has");
        }
    }
    eprint!("{}", session.sources.draw(&session.diagnostics, false).concat());
    if has_flag("--core") {
        print!("{}", session.print_core(&Default::default()).text);
    }
    if has_flag("--run") && session.verdict() == Verdict::Accepted {
        let mut host = MemoryHost::default();
        let code = session.run(DEFAULT_MAX_HEAP, &mut host);
        print!("{}", String::from_utf8_lossy(&host.output));
        eprint!("{}", String::from_utf8_lossy(&host.errors));
        return Ok(ExitCode::from(code.map_err(|error| error.message)? as u8));
    }
    Ok(session.verdict().exit_code().into())
}
