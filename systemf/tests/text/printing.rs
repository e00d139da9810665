//! What the printer's output looks like.

use insta::assert_snapshot;
use skolem_systemf::syntax::Namespace;
use skolem_systemf::text::{Hide, Options};

use crate::{Session, TOUR, file};

#[test]
fn the_tour() {
    let mut session = Session::new();
    let modules = session.check(TOUR).unwrap();
    assert_snapshot!(session.print(&modules, &Options::default()).text);
}

#[test]
fn lighter_views() {
    let mut session = Session::new();
    let modules = session.check(TOUR).unwrap();
    let names = [("Shapes", "$default./="), ("Main", "eval")];
    let only = names.map(|(module, text)| session.store.names.name(Namespace::Value, module, text)).to_vec();
    let view = |hide| {
        let options = Options { hide, only: Some(only.clone()), ascii: true, ..Options::default() };
        format!("-- {hide:?}\n{}\n", session.print(&modules, &options).text)
    };
    let views = [Hide::TYPES, Hide::COERCIONS, Hide::DICTIONARIES, Hide::all()];
    assert_snapshot!(views.map(view).concat());
}

#[test]
fn a_name_gets_a_number_only_where_it_would_hide_another() {
    let mut session = Session::new();
    let source = "one :: Int = 1\nf :: Int -> Int\nf (x :: Int) = \
                  intAdd# (let x :: Int = x in x) (let { x :: Int = x; one :: Int = Main.one } in one)";
    let modules = session.check(&file(source)).unwrap();
    let text = session.print(&modules, &Options::default()).text;
    assert!(text.contains("(let x1 :: Int = x in x1)") && text.contains("one1 :: Int = one\n"), "{text}");
}

#[test]
fn colour_changes_nothing_but_escape_codes() {
    let mut session = Session::new();
    let modules = session.check(TOUR).unwrap();
    let coloured = session.print(&modules, &Options { marks: true, ..Options::default() }).coloured();
    assert!(coloured.contains("\x1b[1;34mcase\x1b[0m"));
    let plain: String = format!("m{coloured}").split('\x1b').map(|part| part.split_once('m').unwrap().1).collect();
    assert_eq!(plain, session.print(&modules, &Options::default()).text);
}
