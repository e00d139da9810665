//! Any bytes give a module or an error, and every place that is named lies in the text.
#![no_main]

use skolem_frontend::parse::{Options, parse};
use skolem_frontend::rules::Dialect;
use skolem_frontend::source::Source;
use skolem_frontend::span::FileId;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // The length chooses the dialect and the style, so that any Haskell file is a good seed.
    let dialect = Dialect::all().nth(bytes.len() % Dialect::all().count()).expect("it is below the count");
    let name = if bytes.len().is_multiple_of(17) { "Main.lhs" } else { "Main.hs" };
    let (source, mut diagnostics) = (Source::decode(name, bytes.to_vec()), Vec::new());
    let options = Options { settings: &[], rules: &dialect.rules, flags: &[], is_quiet: false, is_library: false };
    let module = parse(&source, FileId(0), &options, &mut Default::default(), &mut diagnostics);
    assert!(module.is_some() || diagnostics.iter().any(|diagnostic| diagnostic.is_error()));
    for span in diagnostics.iter().map(|diagnostic| diagnostic.primary.span) {
        assert!(source.text().get(span.start as usize..span.end as usize).is_some(), "{span:?}");
    }
});
