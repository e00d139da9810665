//! Each recorded derivation is a well-formed tree of its dialect's rules, and concludes with the type that `skolem types`
//! prints. `scripts/check-derivations` runs the same check on more programs, and plants faults.

use std::path::{Path, PathBuf};

use skolem_analysis::derivation::{self, Derivation, View};
use skolem_difftest::Files;
use skolem_driver::derivation::Assumption;
use skolem_driver::summary::SummarySort;
use skolem_driver::{Loader, ModuleId, ModuleText, Options, Rule, Session, Verdict};
use skolem_frontend::rules::{Dialect, Rules};
use skolem_frontend::source::Source;

use super::figures::{Checked, Checker, demand};

#[derive(Debug, Default)]
pub struct Tally {
    pub accepted: usize,
    pub refused: usize,
    pub derivations: usize,
    pub inferences: usize,
    pub faults: Vec<String>,
    pub rules: std::collections::HashSet<Rule>,
}

pub fn compile(library: &Session, source: Source, rules: &Rules, loader: &mut dyn Loader) -> Session {
    let mut session = library.clone();
    session.compile(
        source,
        &Options { rules: *rules, derives: true, may_lack_main: true, ..Options::default() },
        loader,
    );
    session
}

impl Tally {
    fn conclude(&self) {
        let Tally { accepted, refused, derivations, inferences, faults, rules } = self;
        let rules = rules.len();
        println!(
            "{accepted} accepted, {refused} refused, {derivations} derivations, {inferences} inferences, {rules} rules"
        );
        assert!(faults.is_empty(), "\n{}", faults.join("\n"));
    }

    pub fn check(&mut self, session: &Session, rules: &Rules) -> Checked {
        let derivations: Vec<Derivation> = derivation::all(session).collect();
        let is_accepted = session.verdict() == Verdict::Accepted;
        *(if is_accepted { &mut self.accepted } else { &mut self.refused }) += 1;
        self.derivations += derivations.len();
        for node in derivations.iter().flat_map(|it| it.root.walk()) {
            self.inferences += 1;
            self.rules.insert(node.applied);
        }
        if !is_accepted {
            return derivations.iter().try_for_each(|it| ends_at_its_failure(session, it));
        }
        let is_deferred = session.sources.get(session.sources.start().file).unwrap().text().contains("-fdefer-");
        let bindings = derivations.iter().filter(|it| !matches!(it.root.applied, Rule::Method | Rule::Builder));
        let context: Vec<_> = bindings.flat_map(|it| it.root.binds.iter().cloned()).collect();
        for Derivation { root, .. } in &derivations {
            demand(!root.fails || is_deferred, "a premise of an accepted program fails")?;
            Checker { rules, context: context.clone(), is_in_synonym: false }.tree(root)?;
        }
        for summary in
            session.summaries.iter().filter(|it| matches!(it.sort, SummarySort::Binding | SummarySort::PatternSynonym))
        {
            let concludes = |entry: &Assumption<_>, (own, text): (&str, &str)| {
                let Assumption::Variable { name, ty }: &Assumption<skolem_driver::derivation::Type> = entry else {
                    return false;
                };
                (name == own || *name == format!("({own})")) && ty.ty.text == text
            };
            let is_concluded = context.iter().any(|entry| concludes(entry, (&summary.name, &summary.ty)));
            demand(is_concluded, &format!("no derivation concludes `{} :: {}`", summary.name, summary.ty))?;
        }
        Ok(())
    }
}

/// A definition that has an error fails, and nothing comes after the premise that does.
fn ends_at_its_failure(session: &Session, Derivation { root, title, .. }: &Derivation) -> Checked {
    let has_error = session.diagnostics.iter().any(|it| it.is_error() && root.span.contains(it.primary.span));
    let last = root.walk().last().expect("a tree has a node");
    demand(!has_error || last.failure.is_some(), &format!("`{title}` has an error, and does not end at it"))?;
    demand(root.fails == last.is_failed_premise(), &format!("`{title}` goes on after its failure"))
}

/// The programs that are made for one dialect, and the first of those for the next, which it may refuse.
fn campaign(count: u64) -> Tally {
    let (library, mut tally, dialects) = (skolem_driver::library(), Tally::default(), Vec::from_iter(Dialect::all()));
    for (position, dialect) in dialects.iter().enumerate() {
        for number in 0..count {
            let made_for = if number % 3 == 2 { &dialects[(position + 1) % dialects.len()] } else { dialect };
            let seed = 16 + position as u64;
            let program = skolem_difftest::program(seed, number, &made_for.rules);
            let mut files = Files::split(&program);
            let session = compile(&library, files.main(), &dialect.rules, &mut files);
            if let Err(fault) = tally.check(&session, &dialect.rules) {
                let made_for = made_for.name;
                let replay =
                    format!("skolem fuzz --print --seed {seed} --from {number} --count 1 --dialect {made_for}");
                tally.faults.push(format!("FAULT under {} in `{replay}`: {fault}", dialect.name));
            }
        }
    }
    tally
}

#[test]
fn derivations_of_generated_programs_are_well_formed() {
    let count = std::env::var("DERIVATIONS").map_or(3, |count| count.parse().unwrap());
    let tally = campaign(count);
    tally.conclude();
    assert!(tally.refused > 0 && tally.accepted > tally.refused && tally.rules.len() > 50, "{tally:?}");
}

/// Finds a module below the folders that hold a file.
struct Neighbours<'p>(&'p Path);

impl Loader for Neighbours<'_> {
    fn load(&mut self, module: &ModuleId) -> Result<Option<ModuleText>, String> {
        let file = module.name.replace('.', "/") + ".hs";
        let bytes = self.0.ancestors().skip(1).take(5).find_map(|folder| std::fs::read(folder.join(&file)).ok());
        Ok(bytes.map(|bytes| Source::decode(file, bytes).into()))
    }
}

#[test]
#[ignore = "run by scripts/check-derivations"]
fn derivations_of_the_listed_files_are_well_formed() {
    let list = std::fs::read_to_string(std::env::var("FILES").expect("FILES names a list of files")).unwrap();
    let (library, mut tally) = (skolem_driver::library(), Tally::default());
    for (dialect, path) in list.lines().map(|line| line.split_once(' ').unwrap()) {
        let (rules, path) = (Dialect::find(dialect).unwrap().rules, PathBuf::from(path));
        let source = Source::decode(path.display().to_string(), std::fs::read(&path).unwrap());
        let session = compile(&library, source, &rules, &mut Neighbours(&path));
        if let Err(fault) = tally.check(&session, &rules) {
            tally.faults.push(format!("FAULT under {dialect} in {}: {fault}", path.display()));
        }
        // No form of output may panic.
        let shown: Vec<_> = derivation::all(&session).map(|it| it.view(&View::default())).collect();
        let text: String = shown.iter().map(|it| derivation::text(it, false)).collect();
        assert_eq!(text.is_empty(), shown.is_empty());
        assert!(derivation::json(&shown).ends_with("]}\n") && derivation::latex(&shown).ends_with("\\end{document}\n"));
    }
    tally.conclude();
}
