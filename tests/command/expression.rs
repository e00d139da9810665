//! An expression in the scope of a file, as a checked binding.

use skolem_driver::Options;
use skolem_frontend::source::Source;

const PROGRAM: &str = "\
{-# LANGUAGE LambdaCase #-}
module Shapes (area) where
import qualified Data.List as L
newtype Side = Side Int
area :: Side -> Int
area (Side n) = square n
square :: Num a => a -> a
square n = n * n
";

/// The type of the binding, or the first error.
fn type_of(expression: &str) -> String {
    let options = Options { keeps_scopes: true, keeps_types: true, ..Options::default() };
    let mut session = skolem_driver::compile(Source::decode("Shapes.hs", PROGRAM.into()), &options, &mut ());
    match session.expression(Source::decode("<expression>", expression.into()), &options) {
        Some(binding) if session.checked.binding(binding).is_some() => session.types[0].ty.clone(),
        _ => session.diagnostics[0].code.as_str().to_string(),
    }
}

#[test]
fn it_sees_what_the_file_does_and_gets_defaults() {
    for (expression, expected) in [
        ("area (Side 2)", "Int"),
        ("square 3", "Integer"),
        ("L.sort \"ba\"", "[Char]"),
        ("show []", "String"),
        ("(\\case { Side n -> n }) (Side 1)", "Int"),
        ("return 'x'", "IO Char"),
        ("sort []", "not-in-scope"),
        ("area True", "type-mismatch"),
    ] {
        assert_eq!(type_of(expression), expected, "{expression}");
    }
}
