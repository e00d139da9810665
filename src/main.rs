//! The `skolem` command.

mod command;

use std::process::ExitCode;

use clap::Parser;
use skolem_driver::report::printable;
use skolem_driver::{HOW_TO_REPORT, Verdict};

use command::CommandLine;
use command::output::complain;

/// The system's allocator takes a sixth of the time of checking.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    std::panic::set_hook(Box::new(|panic| {
        let backtrace = std::backtrace::Backtrace::capture();
        let is_wanted = backtrace.status() == std::backtrace::BacktraceStatus::Captured;
        let trace = if is_wanted { format!("\n{backtrace}") } else { String::new() };
        complain(&format!("skolem {}{trace}\nhelp: {HOW_TO_REPORT}", printable(&panic.to_string())));
    }));
    let arguments = command::script::spell_out(std::env::args_os().collect());
    let command_line = CommandLine::parse_from(command::warnings::spell_out(arguments.into_iter()));
    std::panic::catch_unwind(|| command_line.execute()).unwrap_or(Verdict::Fault.exit_code()).into()
}
