//! `skolem FILE.hs ARG...`, which is what a `#!` line runs.

use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::io::Read;
use std::path::Path;

use clap::CommandFactory;

use super::CommandLine;

/// A script need have no extension, but then it begins with `#!`.
fn is_program(argument: &OsStr) -> bool {
    let (path, mut start) = (Path::new(argument), [0; 2]);
    path.extension().is_some_and(|extension| ["hs", "lhs", "fc"].iter().any(|it| extension.eq_ignore_ascii_case(it)))
        || path.is_file()
            && File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok()
            && start == *b"#!"
}

/// Spells `skolem [OPTION...] FILE ARG...` as `skolem run [OPTION...] FILE -- ARG...`, and leaves all else as it is.
pub fn spell_out(mut arguments: Vec<OsString>) -> Vec<OsString> {
    let is_option = |argument: &OsString| argument.as_encoded_bytes().starts_with(b"-");
    let reach = if arguments.get(1).is_some_and(is_option) { arguments.len() } else { 2 };
    let Some(file) =
        (1..reach.min(arguments.len())).find(|&at| !is_option(&arguments[at]) && is_program(&arguments[at]))
    else {
        return arguments;
    };
    let command = CommandLine::command();
    if !arguments[1..=file].iter().any(|argument| command.find_subcommand(argument).is_some()) {
        arguments.insert(file + 1, "--".into());
        arguments.insert(1, "run".into());
    }
    arguments
}
