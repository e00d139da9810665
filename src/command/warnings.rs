//! GHC's flags about warnings. A later one overrides an earlier one, so their order is kept.

use std::ffi::OsString;

use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches};
use skolem_frontend::warning::Flag;

pub struct Flags(pub Vec<Flag>);

/// Spells a bare `-W` as `-Wextra`, or clap would take the next argument for its value.
pub fn spell_out(arguments: impl Iterator<Item = OsString>) -> impl Iterator<Item = OsString> {
    let mut is_for_program = false;
    arguments.map(move |argument| {
        is_for_program |= argument == "--";
        if argument == "-W" && !is_for_program { "-Wextra".into() } else { argument }
    })
}

fn flag(prefix: &str, rest: &str) -> Result<Flag, &'static str> {
    Flag::parse(&format!("{prefix}{rest}")).ok_or(
        "there are -fdefer-type-errors, -fdefer-typed-holes, -fdefer-out-of-scope-variables, -fwarn-NAME, \
         their forms with `no-`, and -fmax-pmcheck-models=N",
    )
}

impl Args for Flags {
    fn augment_args(command: Command) -> Command {
        let argument = |id: &'static str, letter: char| {
            let parse = move |rest: &str| flag(&format!("-{letter}"), rest);
            Arg::new(id).short(letter).action(ArgAction::Append).value_parser(parse).help_heading("Warnings")
        };
        command.args([
            argument("warning", 'W')
                .value_name("WARNING")
                .help("Choose warnings as in GHC: -W, -Wall, -Wno-tabs, -Werror, -Werror=missing-methods"),
            argument("no-warnings", 'w').num_args(0).default_missing_value("").help("Switch all warnings off"),
            argument("feature", 'f')
                .value_name("FLAG")
                .help("Put errors off until they are reached: -fdefer-type-errors, -fdefer-typed-holes"),
        ])
    }

    fn augment_args_for_update(command: Command) -> Command {
        Flags::augment_args(command)
    }
}

impl FromArgMatches for Flags {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Flags, clap::Error> {
        let placed =
            |id| matches.indices_of(id).into_iter().flatten().zip(matches.get_many::<Flag>(id).into_iter().flatten());
        let mut flags: Vec<_> = ["warning", "no-warnings", "feature"].into_iter().flat_map(placed).collect();
        flags.sort_by_key(|&(index, _)| index);
        Ok(Flags(flags.into_iter().map(|(_, flag)| flag.clone()).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        self.0.extend(Flags::from_arg_matches(matches)?.0);
        Ok(())
    }
}
