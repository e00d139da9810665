//! What can be asked about a program. Internal to skolem: this crate has no stable API.
//!
//! The command, the prompt, the language server and the playground are shells round it. A question takes a
//! [`Session`](skolem_driver::Session) and gives plain data or text. Nothing here touches a file, the terminal, a clock
//! or a thread, so all of it runs as WebAssembly.

pub mod compare;
pub mod core;
pub mod derivation;
pub mod editor;
pub mod highlight;
pub mod latex;
pub mod page;
pub mod prompt;
pub mod steps;
pub mod table;
pub mod types;
