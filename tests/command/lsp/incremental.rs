//! A project that is kept checked through any edits says what one that starts afresh does.

use std::collections::BTreeMap;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use skolem_analysis::editor::{Problem, Project};
use skolem_driver::{Loader, ModuleId, ModuleText, Options, Root, Unit};
use skolem_frontend::source::Source;

/// The texts that each module may have. Instances and equations move between modules, so that any which a forgotten
/// module left behind would clash, or would be found when they should not.
const MODULES: [(&str, &[&str]); 4] = [
    (
        "A",
        &[
            "class C a where { c :: a }\ntype family F a\ndata T = T",
            "class C a where { c :: a }\ntype family F a\ndata T = T | U\ninstance C T where { c = U }",
            "data T = (",
        ],
    ),
    (
        "B",
        &[
            "import A\ninstance C T where { c = T }\ntype instance F T = ()",
            "import A\ntype instance F T = Bool",
            "import A\nb = c :: T",
            "b = missing",
            "import D",
        ],
    ),
    (
        "C",
        &[
            "import A\nt = c :: T",
            "import A\nimport B\nt = c :: T\nf :: F T\nf = ()",
            "import A\ninstance C T where { c = T }",
        ],
    ),
    ("D", &["import A\nimport B\nimport C\nd T = c :: T", "import Nowhere", "import C\nd = t"]),
];

struct Files(BTreeMap<&'static str, &'static str>);

impl Loader for Files {
    fn load(&mut self, ModuleId { name, .. }: &ModuleId) -> Result<Option<ModuleText>, String> {
        let text =
            self.0.get(&**name).map(|text| format!("{{-# LANGUAGE TypeFamilies #-}}\nmodule {name} where\n{text}\n"));
        Ok(text.map(|text| Source::decode(name, text.into_bytes()).into()))
    }
}

fn problems(project: &mut Project, files: &mut Files) -> Vec<Problem> {
    for (name, _) in MODULES {
        project.check(&Root::Module(ModuleId { unit: Unit::default(), name: name.to_string() }), files);
    }
    let mut problems = Vec::from_iter(MODULES.iter().flat_map(|(name, _)| project.problems(name)));
    // Whether an instance that is not imported gets a mention depends on the order of checking. It must be there, though.
    for problem in problems.iter_mut().filter(|it| it.code == "missing-instance") {
        assert!(problem.related.drain(..).all(|(it, _)| files.0[&*it.file].contains("instance C T")));
        problem.message.truncate(problem.message.find("\nhelp").unwrap_or(problem.message.len()));
    }
    problems
}

proptest! {
    #![proptest_config(Config { cases: 8, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn edits_leave_no_trace(edits in prop::collection::vec((0..MODULES.len(), 0..15_usize), 10)) {
        let fresh = Project::new(skolem_driver::library(), &Options::default());
        let (mut files, mut kept) = (Files(MODULES.iter().map(|(name, texts)| (*name, texts[0])).collect()), fresh.clone());
        problems(&mut kept, &mut files);
        for (module, text) in edits {
            let (name, texts) = MODULES[module];
            files.0.insert(name, texts[text % texts.len()]);
            kept.change(name);
            prop_assert_eq!(problems(&mut kept, &mut files), problems(&mut fresh.clone(), &mut files));
        }
    }
}
