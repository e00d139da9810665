//! Properties of the parser that hold for any text.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use skolem_frontend::diagnostic::Diagnostic;
use skolem_frontend::extension::Setting;
use skolem_frontend::parse::{Options, parse};
use skolem_frontend::rules::Rules;
use skolem_frontend::source::{Position, Source};
use skolem_frontend::span::FileId;
use skolem_frontend::surface::{DeclarationForm, ExprForm, Literal, Module};
use skolem_frontend::symbol::Symbols;

const WORDS: &str = "x f T M.x M.+ + - ! ~ @ . * : 1 0x 1.5e _ ' 'a' \" \"s\" \\ ( ) [ ] { } , ; ` | -> <- => :: = .. let in \
                     where do case cases of if then else data newtype type family instance class deriving pattern \
                     forall import module infixl default {- -} {-# #-} INLINE UNPACK -- é λ ∷ “ # $";

fn read(source: &Source) -> (Option<Module>, Vec<Diagnostic>) {
    let names = ["GHC2024", "PatternSynonyms", "MultiWayIf", "TypeFamilies", "NegativeLiterals", "ViewPatterns"];
    let settings = names.map(|name| Setting::named(name).unwrap());
    let options =
        Options { settings: &settings, rules: &Rules::default(), flags: &[], is_quiet: false, is_library: false };
    let mut diagnostics = Vec::new();
    (parse(source, FileId(0), &options, &mut Symbols::default(), &mut diagnostics), diagnostics)
}

fn literal(text: &str) -> Literal {
    let (module, diagnostics) = read(&Source::decode("A.hs", format!("x = {text}").into()));
    assert_eq!(diagnostics, []);
    let declaration = module.unwrap().declarations.remove(0);
    let DeclarationForm::Function(_, clauses) = declaration.form else { panic!("{declaration:?}") };
    let ExprForm::Literal(literal) = &clauses[0].body.branches[0].result.form else { panic!("{clauses:?}") };
    literal.clone()
}

fn soup() -> impl Strategy<Value = String> {
    let word = prop::sample::select(WORDS.split_whitespace().collect::<Vec<_>>());
    let space = prop::sample::select(&["", " ", " ", " ", "\n", "\n ", "\n\t"][..]);
    let start = prop::sample::select(&["", "x = ", "x :: ", "data T = ", "class C a where ", "f x = case x of "][..]);
    (start, prop::collection::vec((word, space), 0..12))
        .prop_map(|(start, words)| words.into_iter().fold(start.to_string(), |text, (word, space)| text + word + space))
}

fn assert_answers(source: &Source) {
    let (module, diagnostics) = read(source);
    assert!(module.is_some() || diagnostics.iter().any(Diagnostic::is_error));
    for label in diagnostics.iter().flat_map(|diagnostic| diagnostic.labels.iter().chain([&diagnostic.primary])) {
        assert!(source.text().get(label.span.range()).is_some(), "{label:?}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 4000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn any_tokens_give_a_module_or_an_error_inside_the_text(text in soup()) {
        assert_answers(&Source::decode("A.hs", text.clone().into()));
        assert_answers(&Source::decode("A.lhs", format!("> {text}").into()));
    }

    #[test]
    fn any_bytes_give_a_module_or_an_error_inside_the_text(bytes in prop::collection::vec(1_u8.., 0..20)) {
        assert_answers(&Source::decode("A.hs", bytes.clone()));
        assert_answers(&Source::decode("A.hs", [&[0xff, 0xfe], &bytes[..]].concat()));
    }

    #[test]
    fn an_integer_reads_the_same_in_every_base(value: i128) {
        let (sign, size) = (if value < 0 { "-" } else { "" }, value.unsigned_abs());
        for text in [format!("{size}"), format!("0x{size:x}"), format!("0O{size:o}"), format!("0b_{size:b}")] {
            prop_assert_eq!(literal(&format!("{sign}{text}")), Literal::Integer(value.into()));
        }
    }

    #[test]
    fn a_string_of_escapes_reads_as_their_codes(codes in prop::collection::vec(0..=0x10_ffff_u32, 0..6)) {
        let text: String = codes.iter().map(|code| format!("\\{code}\\&\\x{code:x}\\ \n \\")).collect();
        let expected = codes.iter().flat_map(|&code| [code, code]).collect();
        prop_assert_eq!(literal(&format!("\"{text}\"")), Literal::String(expected));
    }
}

#[test]
fn a_very_long_integer_is_exact() {
    let digits: String = (1..4000).map(|number| number.to_string()).collect();
    assert_eq!(literal(&digits), Literal::Integer(digits.parse().unwrap()));
}

#[test]
fn columns_count_characters_and_tab_stops_on_lines_of_any_length() {
    let text = format!("a\n{}\tx", "é".repeat(1000));
    let source = Source::decode("A.hs", text.clone().into());
    assert_eq!(source.position(text.len() as u32 - 1), Position { line: 2, column: 1009 });
}
