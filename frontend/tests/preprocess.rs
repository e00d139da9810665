//! Whatever the preprocessor is given, it ends, and each place that it gives lies in what was written.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use skolem_frontend::extension::{Extension, Setting};
use skolem_frontend::preprocess::{Files, Options, preprocess};
use skolem_frontend::source::Source;
use skolem_frontend::span::{FileId, Span};

/// The module, and then each copy of the one header.
struct Program {
    header: String,
    files: Vec<Source>,
}

impl Files for Program {
    fn read(&mut self, path: &str) -> Result<Option<Source>, String> {
        Ok((path == "h").then(|| Source::decode(path, self.header.clone().into())))
    }

    fn add(&mut self, source: Source) -> FileId {
        self.files.push(source);
        FileId(self.files.len() as u32 - 1)
    }

    fn get(&self, file: FileId) -> &Source {
        &self.files[file.0 as usize]
    }
}

#[rustfmt::skip]
const PARTS: &[&str] = &[
    "\n", "\n", " ", " ", "A", "B", "F(x)", "F(A)", "F", "x", "(", ")", ",", "'", "\"", "\\", "\\\n", "/* é */", "/**/", "é", "1",
    "-", "defined ", "__LINE__", "\n#define A ", "\n#define B ", "\n#define F(x) ", "\n#undef A\n", "\n#include \"h\"\n",
    "\n#if A\n#else\n", "\n#ifdef A\nx\n#endif\n", "\n#if ", "\n#endif\n", "\n#line 7\n", "\n#",
];

fn text() -> impl Strategy<Value = String> {
    prop::collection::vec(prop::sample::select(PARTS), 0..25).prop_map(|parts| parts.concat())
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 2000, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn each_character_leads_back_to_itself_or_to_a_macro(module in text(), header in text()) {
        let mut program = Program { header, files: vec![Source::decode("M.hs", module.into())] };
        let settings = [Setting::On(Extension::CPP)];
        let outcome = preprocess(FileId(0), &settings, &Options::default(), &mut program, &mut Vec::new());
        let written = |span: Span| program.get(span.file).text().get(span.range());
        match outcome {
            Err(error) => prop_assert!(written(error.primary.span).is_some()),
            Ok(result) => {
                let (source, origins) = result.unwrap();
                for (start, character) in source.text().char_indices().filter(|&(_, character)| character != '\n') {
                    let span = Span { file: FileId(0), start: start as u32, end: (start + character.len_utf8()) as u32 };
                    let found = written(origins.written(span)).unwrap();
                    if origins.is_copied(span) {
                        prop_assert_eq!(found, &source.text()[span.range()]);
                    } else {
                        prop_assert!(found.starts_with(['A', 'B', 'F', '_']), "{:?}", found);
                    }
                }
            }
        }
    }
}
