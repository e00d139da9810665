//! Running a program that was accepted.

use skolem_backend_eval::{Host, Outcome, Signal, machine};
use skolem_frontend::diagnostic::{Code, Diagnostic};
use skolem_frontend::names::KERNEL_MODULE;
use skolem_frontend::span::Span;
use skolem_systemf::syntax as fc;

use crate::Session;

pub use machine::DEFAULT_MAX_HEAP;

impl Session {
    /// The function that handles the exceptions which `main` lets through.
    pub fn main_wrapper(&self) -> Option<fc::Name> {
        let name = self.store.names.find(fc::Namespace::Value, KERNEL_MODULE, "runMain");
        name.filter(|&name| self.checked.contains(name))
    }

    /// Runs a program that was accepted, and gives its exit code.
    pub fn run(&self, max_heap: u64, host: &mut dyn Host) -> Result<i32, Box<Diagnostic>> {
        let main = self.main().ok_or_else(|| self.missing_main())?;
        let program = machine::Program {
            store: &self.store,
            checked: &self.checked,
            library: self.library_code,
            main,
            wrapper: self.main_wrapper(),
        };
        self.conclude(machine::run(program, max_heap, host), max_heap, host)
    }

    /// The exit code for the way in which a program ended.
    pub fn conclude(&self, outcome: Outcome, max_heap: u64, host: &mut dyn Host) -> Result<i32, Box<Diagnostic>> {
        let exception = match outcome {
            Outcome::Exit(code) => return Ok(code),
            Outcome::ClosedPipe => return Ok(0),
            Outcome::HeapExhausted => {
                let message =
                    format!("the program ran out of memory: its heap and stack are limited to {}", size(max_heap));
                let error = Diagnostic::error(Code::LimitExceeded, Span::NONE, message)
                    .help("look for a recursion that never ends, or raise the limit with `--max-heap`");
                return Err(error.into());
            }
            Outcome::ForeignCall(subject) => {
                let error = Diagnostic::unsupported(Span::NONE, "calling foreign code");
                return Err(error.note(format!("the program needs {subject}")).into());
            }
            Outcome::MemoryRefused => {
                let message = "the program ran out of memory: the system would give it no more";
                let error = Diagnostic::error(Code::LimitExceeded, Span::NONE, message)
                    .help("look for a recursion that never ends, or let the process have more memory");
                return Err(error.into());
            }
            Outcome::Uncaught(Some(Signal::Loop)) => "<<loop>>",
            Outcome::Uncaught(Some(Signal::DivideByZero)) => "divide by zero",
            Outcome::Uncaught(Some(Signal::Overflow)) => "arithmetic overflow",
            Outcome::Uncaught(Some(Signal::OutOfRange)) => "index out of range",
            Outcome::Uncaught(None) => "uncaught exception",
            Outcome::Misused => {
                "a value was used at a type that it does not have, through `unsafeCoerce` or `unsafePerformIO`"
            }
        };
        let program = host.arguments().into_iter().next().unwrap_or_default();
        // With standard error gone, the exit code is all that is left to tell.
        let _ = host.write(2, &[&program, format!(": {exception}\n").as_bytes()].concat());
        Ok(1)
    }
}

/// A number of bytes in the largest unit that divides it.
fn size(bytes: u64) -> String {
    let units = [(30, "GiB"), (20, "MiB"), (10, "KiB")];
    let (shift, unit) = units.into_iter().find(|&(shift, _)| bytes.trailing_zeros() >= shift).unwrap_or((0, "bytes"));
    format!("{} {unit}", bytes >> shift)
}
