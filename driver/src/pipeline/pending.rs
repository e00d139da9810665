//! Stands in for the stages that have not landed yet. Each refuses, so nothing passes through it.
#![allow(dead_code)]

use skolem_frontend::{diagnostic::Diagnostic, names::Names, resolved::Module, rules::Rules, span::Span};
use skolem_systemf::syntax as fc;

#[derive(Default, serde::Serialize, serde::Deserialize)]
pub struct Environment {}

pub struct Input<'a> {
    pub module: &'a Module,
    pub names: &'a Names,
    pub rules: &'a Rules,
    pub reduction_depth: u32,
    pub locate: &'a dyn Fn(Span) -> String,
}

pub fn elaborate(
    input: Input,
    _: &mut Environment,
    store: &mut fc::Store,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<fc::Module> {
    let _ = store;
    diagnostics.push(Diagnostic::unsupported(input.module.span, "type checking yet"));
    None
}

pub mod machine {
    use skolem_backend_eval::{Host, Outcome};
    use skolem_systemf::{check::Checked, syntax as fc};

    pub const DEFAULT_MAX_HEAP: u64 = 4 << 30;

    pub struct Program<'a> {
        pub store: &'a fc::Store,
        pub checked: &'a Checked,
        pub library: &'static [u8],
        pub main: fc::Name,
        pub wrapper: Option<fc::Name>,
    }

    pub fn compile_library(_: &fc::Store, _: &Checked) -> Vec<u8> {
        Vec::new()
    }

    pub fn run(_: Program, _: u64, host: &mut dyn Host) -> Outcome {
        let _ = host.write(2, b"skolem does not support running programs yet\n");
        Outcome::Exit(3)
    }
}
