//! What is doubtful in a module, though not wrong.

#[derive(Debug, PartialEq)]
pub enum TextDoubt {
    UnknownFlag,
}
