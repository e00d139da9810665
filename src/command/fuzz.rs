//! `skolem fuzz`

use std::io::Write;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use clap::Args;
use indicatif::{ProgressBar, ProgressStyle};
use serde_json::json;
use skolem_analysis::table;
use skolem_difftest::{Campaign, Failure, Finding, Ghc, Report};
use skolem_driver::Verdict;
use skolem_frontend::rules::{DEFAULT_DIALECT, Dialect, Rules, SWITCHES};

use super::common::Common;
use super::output::Format;
use super::{Exit, output};

/// What a shell reports for a command that Ctrl-C ended.
const INTERRUPTED: u8 = 130;

/// Test skolem on generated programs, or on your own
#[derive(Args)]
#[command(after_help = "\
Examples:
  skolem fuzz                         1000 programs, and a near miss of each
  skolem fuzz --seed 7 --ghc ghc      ask GHC too
  skolem fuzz --count 1 --print       see a generated program
  skolem fuzz Main.hs                 put your own program through the oracles")]
pub struct Fuzz {
    /// Test these programs, and generate none
    #[arg(conflicts_with_all = ["seed", "count", "from", "print", "jobs", "out", "max_findings"])]
    files: Vec<PathBuf>,

    /// A seed gives the same programs on every machine
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,

    /// How many programs to generate
    #[arg(long, value_name = "N", default_value_t = 1000)]
    count: u64,

    /// The number of the first program, to split a campaign or replay a part of it
    #[arg(long, value_name = "N", default_value_t = 0)]
    from: u64,

    /// How many threads to use [default: one for each core]
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZeroUsize>,

    /// Compare verdicts and output with those of this GHC 9.10
    #[arg(long, value_name = "PATH", value_hint = clap::ValueHint::CommandName)]
    ghc: Option<PathBuf>,

    /// Where to save the programs that fail
    #[arg(long, value_name = "DIR", default_value = "fuzz-findings", value_hint = clap::ValueHint::DirPath)]
    out: PathBuf,

    /// Stop after this many failures
    #[arg(long, value_name = "N", default_value = "10")]
    max_findings: NonZeroUsize,

    /// Print the programs, and do not test them
    #[arg(long, conflicts_with = "ghc")]
    print: bool,

    #[command(flatten)]
    common: Common,
}

impl Fuzz {
    pub fn execute(self) -> Result<(), Exit> {
        let options = self.common.options();
        if self.ghc.is_some() && (options.rules != Rules::default() || !options.settings.is_empty()) {
            return Err(Exit::usage(
                "`--ghc` compares with GHC as it is, so it cannot go with `--dialect`, `--rule` or `-X`",
            ));
        }
        if self.files.is_empty() && !options.settings.is_empty() {
            return Err(Exit::usage("generated programs choose their own extensions, so `-X` needs a FILE"));
        }
        let (seed, ghc) = (self.seed, self.ghc.clone().map(Ghc));
        let campaign = Arc::new(Campaign { seed, options, ghc, stop: AtomicBool::new(false) });
        let end =
            self.from.checked_add(self.count).ok_or_else(|| Exit::usage("`--from` plus `--count` is too large"))?;
        if self.print {
            let print =
                |number| output::print(&format!("-- Program {number} of seed {seed}\n{}\n", campaign.program(number)));
            return (self.from..end).try_for_each(print);
        }
        let is_interrupted = interruptible(campaign.clone());
        // A panic in the compiler is a finding, and shrinking repeats it many times.
        let hook = std::panic::take_hook();
        std::panic::set_hook(Box::new(|_| {}));
        let outcome = if self.files.is_empty() { self.generated(&campaign, end) } else { self.given(&campaign) };
        std::panic::set_hook(hook);
        let (report, faults) = outcome?;
        self.summarise(&report, faults)?;
        match (faults, is_interrupted.load(Ordering::Relaxed)) {
            (0, false) => Ok(()),
            (0, true) => Err(Exit(INTERRUPTED)),
            _ => Err(Verdict::Rejected.into()),
        }
    }

    fn generated(&self, campaign: &Arc<Campaign>, end: u64) -> Result<(Report, usize), Exit> {
        let style =
            ProgressStyle::with_template("{wide_bar} {pos}/{len} programs, {eta} left").expect("a fixed template");
        let bar = ProgressBar::new(self.count).with_style(style);
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        let jobs = self.jobs.map_or(cores, usize::from).min(16 * cores);
        let (mut total, mut saved) = (Report::default(), Ok(()));
        let outcome = campaign.run(self.from..end, jobs, |report| {
            bar.inc(report.programs);
            if saved.is_ok() {
                saved = report.findings.iter().try_for_each(|finding| bar.suspend(|| self.save(campaign, finding)));
            }
            total.add(report);
            campaign
                .stop
                .fetch_or(saved.is_err() || total.findings.len() >= self.max_findings.get(), Ordering::Relaxed);
        });
        bar.finish_and_clear();
        saved.and(outcome.map_err(|error| self.no_ghc(&error)))?;
        let faults = total.findings.len();
        Ok((total, faults))
    }

    fn given(&self, campaign: &Campaign) -> Result<(Report, usize), Exit> {
        let (mut total, mut faults) = (Report::default(), 0);
        for file in self.files.iter().take_while(|_| !campaign.stop.load(Ordering::Relaxed)) {
            let (source, workspace) = self.common.open(file)?;
            let outcome = campaign.file(file, source, workspace);
            let (report, failure) = outcome.map_err(|error| self.no_ghc(&error))?;
            total.add(report);
            if let Some(failure) = failure {
                faults += 1;
                self.announce(file, &failure, None)?;
            }
        }
        Ok((total, faults))
    }

    fn no_ghc(&self, error: &std::io::Error) -> Exit {
        Exit::usage(&format!("cannot run `{}` as GHC: {error}", self.ghc.clone().unwrap_or_default().display()))
    }

    fn save(&self, campaign: &Campaign, finding: &Finding) -> Result<(), Exit> {
        let Finding { number, failure, text, .. } = finding;
        let mut replay = format!("skolem fuzz --seed {} --from {number} --count 1", self.seed);
        let rules = &campaign.options.rules;
        let dialect = Dialect::all().find(|dialect| dialect.rules == *rules && dialect.name != DEFAULT_DIALECT);
        replay.extend(dialect.map(|dialect| format!(" --dialect {}", dialect.name)));
        let usual = &dialect.map_or_else(Rules::default, |dialect| dialect.rules);
        for switch in SWITCHES.iter().filter(|switch| switch.value(rules) != switch.value(usual)) {
            replay += &format!(" --rule {}={}", switch.name, switch.value(rules));
        }
        replay.extend(self.ghc.iter().map(|ghc| format!(" --ghc {}", ghc.display())));
        let origin = if finding.is_near_miss { "a near miss" } else { "a generated program" };
        let (name, claim) = (failure.oracle.name(), failure.oracle.claim());
        let heading = format!(
            "Shrunk from {origin}. It fails the oracle `{name}`: {claim}.\nReplay: {replay}\n\n{}",
            failure.detail
        );
        let comment: String = heading.lines().map(|line| format!("{}\n", format!("-- {line}").trim_end())).collect();
        let file = self.out.join(format!("{name}-{}-{number}.hs", self.seed));
        write_whole(&self.out, &file, &(comment + text))
            .map_err(|error| Exit::usage(&format!("cannot write `{}`: {error}", file.display())))?;
        self.announce(&file, failure, Some(&replay))
    }

    fn announce(&self, file: &Path, Failure { oracle, detail }: &Failure, replay: Option<&str>) -> Result<(), Exit> {
        let (file, name) = (file.display().to_string(), oracle.name());
        output::print(&match self.common.output.format {
            Format::Json => {
                format!(
                    "{}\n",
                    json!({ "event": "finding", "oracle": name, "file": file, "detail": detail, "replay": replay })
                )
            }
            Format::Human => {
                format!("{file} fails `{name}`: {}\n  {}\n\n", oracle.claim(), detail.replace('\n', "\n  "))
            }
        })
    }

    fn summarise(&self, Report { programs, features, asked, .. }: &Report, faults: usize) -> Result<(), Exit> {
        if self.common.output.format == Format::Json {
            let oracles: serde_json::Map<_, _> =
                asked.iter().map(|(oracle, count)| (oracle.name().into(), json!(count))).collect();
            let summary = json!({ "event": "end", "programs": programs, "faults": faults, "features": features, "oracles": oracles });
            return output::print(&format!("{summary}\n"));
        }
        let heading = |cells: &[&str]| std::iter::once(cells.iter().map(|cell| cell.to_string()).collect());
        let features = features.iter().map(|(feature, count)| vec![feature.to_string(), count.to_string()]);
        let oracles =
            asked.iter().map(|(oracle, count)| vec![oracle.name().into(), count.to_string(), oracle.claim().into()]);
        let title = if self.files.is_empty() { "feature" } else { "verdict" };
        let features = table::align(heading(&[title, "programs"]).chain(features).collect());
        let oracles = table::align(heading(&["oracle", "runs", "claim"]).chain(oracles).collect());
        let counted = |count: u64, noun: &str| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
        output::print(&format!(
            "{features}\n{oracles}\n{}, {}\n",
            counted(*programs, "program"),
            counted(faults as u64, "fault")
        ))
    }
}

/// The first Ctrl-C ends the campaign in good order, and the second ends the process. Gives whether there has been one.
fn interruptible(campaign: Arc<Campaign>) -> Arc<AtomicBool> {
    let is_interrupted = Arc::new(AtomicBool::new(false));
    let flag = is_interrupted.clone();
    // Without the handler an interrupt loses only the closing table, as findings are saved at once.
    let _ = ctrlc::set_handler(move || {
        campaign.stop.store(true, Ordering::Relaxed);
        if flag.swap(true, Ordering::Relaxed) {
            std::process::exit(INTERRUPTED.into());
        }
    });
    is_interrupted
}

fn write_whole(folder: &Path, file: &Path, text: &str) -> std::io::Result<()> {
    std::fs::create_dir_all(folder)?;
    let mut draft = tempfile::NamedTempFile::new_in(folder)?;
    draft.write_all(text.as_bytes())?;
    draft.persist(file).map(drop).map_err(|failure| failure.error)
}
