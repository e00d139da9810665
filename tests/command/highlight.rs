//! The colours of Haskell source, as the page and the playground show them.

use skolem_analysis::highlight::{Class, highlight};
use skolem_frontend::source::Source;

fn of_class(name: &str, text: &str, class: Class) -> String {
    let tokens = highlight(&Source::decode(name, text.into())).into_iter().filter(|token| token.class == class);
    Vec::from_iter(tokens.map(|token| text[token.start..token.end].trim())).join(" ")
}

#[test]
fn a_capital_is_a_type_or_a_constructor_by_where_it_stands() {
    let program = "\
import Data.Map (Map)
data Shape a = Dot | forall b. Line a b | Box { side, depth :: Int }
area :: Shape a
  -> Maybe Int
area (Dot :: Shape c) = Just @Int (pair (Left 1 :: Either Int c, True))
instance Show (Shape a) where show Dot = \"--\"
";
    assert_eq!(of_class("A.hs", program, Class::Constructor), "Dot Line Box Dot Just Left True Dot");
    let types = "Shape a b a b Int Shape a Maybe Int Shape c Int Either Int c Show Shape a";
    assert_eq!(of_class("A.hs", program, Class::Type), types);
    assert_eq!(of_class("A.hs", program, Class::Literal), "1 \"--\"");
}

#[test]
fn pragmas_decide_the_keywords_and_prose_is_a_comment() {
    assert_eq!(of_class("A.hs", "f = mdo x --> y -- z", Class::Keyword), "");
    assert_eq!(of_class("A.hs", "{-# LANGUAGE RecursiveDo #-}\nf = mdo x", Class::Keyword), "mdo");
    let literate = "In this case, déjà:\n\n> f = let in 1\n";
    assert_eq!(of_class("A.lhs", literate, Class::Keyword), "let in");
    assert_eq!(of_class("A.lhs", literate, Class::Comment), "In this case, déjà: >");
}

#[test]
fn any_text_is_cut_at_its_characters() {
    proptest::proptest!(|(text in "[a-cA-C{}#'\"\\\\@:>. \n\té𝔽∀()-]{0,40}", name in "A\\.l?hs")| {
        let mut done = 0;
        for token in highlight(&Source::decode(name, text.clone().into())) {
            assert!(done <= token.start && text.get(token.start..token.end).is_some_and(|it| !it.is_empty()));
            done = token.end;
        }
    });
}
