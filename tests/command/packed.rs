//! The library's image in the two parts that the playground fetches.

use skolem_driver::{Options, Packed, Session, Verdict};
use skolem_frontend::source::Source;

const FIRST: &str = "core format 1\nmodule First where\n\nsame :: forall a. a -> a\nsame = \\ @b (x :: b) -> x\n";

fn frozen() -> &'static [u8] {
    let mut session = Session::without_library();
    session.compile(Source::decode("First.fc", FIRST.into()), &Options::default(), &mut ());
    assert_eq!(session.verdict(), Verdict::Accepted, "{:?}", session.diagnostics);
    session.freeze().leak()
}

#[test]
fn both_parts_give_back_the_image_and_the_code() {
    let image = frozen();
    let Packed { declarations, definitions } = Packed::new(image, b"code");
    let packed = Packed { declarations: &*declarations.leak(), definitions: Some(definitions.unwrap().leak()) };
    assert!(packed.unpack() == (image.to_vec(), b"code"));
}

#[test]
fn the_first_part_has_a_bindings_type_but_not_its_body() {
    let whole = frozen();
    let (part, _) = Packed { declarations: &*Packed::new(whole, &[]).declarations.leak(), definitions: None }.unpack();
    let has = |image| {
        let Session { store, checked, .. } = Session::thaw(image, &[]);
        let name = store.names.find(skolem_systemf::syntax::Namespace::Value, "First", "same").unwrap();
        (checked.binding_type(name).is_some(), checked.binding(name).is_some())
    };
    assert_eq!([has(whole), has(part.leak())], [(true, true), (true, false)]);
}
