//! `skolem fuzz`

mod journal;
mod report;

use std::fs::File;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use clap::Args;
use indicatif::{ProgressBar, ProgressStyle};
use skolem_difftest::{Campaign, Input, Limits, Peer, Subject, Worker};
use skolem_driver::{Loader, Options, Verdict};
use skolem_frontend::rules::{DEFAULT_DIALECT, Dialect, Rules, SWITCHES};

use self::journal::Journal;
use self::report::{Reporter, quoted, write_whole};
use super::common::Common;
use super::output::Format;
use super::{Exit, output};

/// What a shell reports for a command that Ctrl-C ended.
const INTERRUPTED: u8 = 130;
const MOST_FINDINGS: usize = 10;
/// How often the journal is written.
const JOURNAL_INTERVAL: Duration = Duration::from_secs(2);

/// Test skolem or another compiler on generated programs, or on your own
#[derive(Args)]
#[command(after_help = "\
Examples:
  skolem fuzz                         1000 programs, and a near miss of each
  skolem fuzz --seed 7 --ghc ghc      ask GHC too
  skolem fuzz --count 1 --print       see a generated program
  skolem fuzz Main.hs                 put your own program through the oracles
  skolem fuzz --against 'mine run'    test your own compiler
  skolem fuzz --ghc ghc --near-misses 50 Main.hs")]
pub struct Fuzz {
    /// Test these programs, and generate none
    #[arg(conflicts_with_all = ["count", "from", "print", "journal"])]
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

    /// How many programs to test at once [default: one for each core]
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZeroUsize>,

    /// Compare verdicts and output with those of this GHC 9.10
    #[arg(long, value_name = "PATH", value_hint = clap::ValueHint::CommandName)]
    ghc: Option<PathBuf>,

    /// Compare with any command. It gets the program's file last, or in place of {}; {dir} is the folder of its modules
    #[arg(long, value_name = "COMMAND", conflicts_with = "ghc", value_parser = command_line)]
    against: Option<String>,

    /// The command only checks a program, so compare its exit code alone
    #[arg(long, requires = "against")]
    verdict_only: bool,

    /// Generate and change Core itself, to test the checker on what no elaborator makes
    #[arg(long, conflicts_with_all = ["files", "ghc", "against", "near_misses", "print"])]
    core: bool,

    /// Also test this many small changes to the text of each program
    #[arg(long, value_name = "N", default_value_t = 0)]
    near_misses: usize,

    /// The most time for one run of a program
    #[arg(long, value_name = "SECONDS", default_value_t = 30, value_parser = clap::value_parser!(u32).range(1..))]
    time_limit: u32,

    /// The most memory for one run, in bytes or with K, M or G
    #[arg(long, value_name = "SIZE", default_value = "4G", value_parser = super::run::size)]
    memory_limit: u64,

    /// Keep the results in this file, and skip the programs that it has already
    #[arg(long, value_name = "FILE")]
    journal: Option<PathBuf>,

    /// Test nothing, but add up these journals; with --journal, into that one
    #[arg(long, value_name = "FILE", num_args = 1.., conflicts_with_all = ["files", "count", "from", "seed", "print"])]
    merge: Vec<PathBuf>,

    /// Where to save the programs that fail
    #[arg(long, value_name = "DIR", default_value = "fuzz-findings", value_hint = clap::ValueHint::DirPath)]
    out: PathBuf,

    /// Stop after this many failures [default: 10, or no limit for files]
    #[arg(long, value_name = "N")]
    max_findings: Option<NonZeroUsize>,

    /// Print the programs, and do not test them
    #[arg(long, conflicts_with_all = ["ghc", "against", "journal"])]
    print: bool,

    /// Be the process in which a campaign has skolem judged
    #[arg(long, hide = true)]
    worker: bool,

    #[command(flatten)]
    common: Common,
}

fn command_line(text: &str) -> Result<String, &'static str> {
    match shlex::split(text) {
        None => Err("a quotation is not closed"),
        Some(words) if words.is_empty() => Err("name a command, such as `runghc`"),
        Some(_) => Ok(text.to_string()),
    }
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
        let (seed, is_json) = (self.seed, self.common.output.format == Format::Json);
        let end =
            self.from.checked_add(self.count).ok_or_else(|| Exit::usage("`--from` plus `--count` is too large"))?;
        if self.print {
            let text = |number| skolem_difftest::program(seed, number, &options.rules);
            return (self.from..end).try_for_each(|number| {
                output::print(&format!("-- Program {number} of seed {seed}\n{}\n", text(number)))
            });
        }
        if self.worker {
            self.serve(&options);
            return Ok(());
        }
        let reporter = Reporter { out: &self.out, seed, options: &self.replay_options(&options.rules), is_json };
        let (mut journal, _lock) = self.open_journal()?;
        let is_interrupted = match self.merge.is_empty() {
            true => self.test(options, end, &reporter, &mut journal)?,
            false => self.merge_into(&mut journal).map(|()| false)?,
        };
        let title = if self.files.is_empty() { "feature" } else { "verdict" };
        reporter.summarise(&journal, title, self.journal.is_some() || !self.merge.is_empty())?;
        match (journal.findings.len(), is_interrupted) {
            (0, false) => Ok(()),
            (0, true) => Err(Exit(INTERRUPTED)),
            _ => Err(Verdict::Rejected.into()),
        }
    }

    fn limits(&self) -> Limits {
        Limits { time: Duration::from_secs(self.time_limit.into()), memory: self.memory_limit }
    }

    fn serve(&self, options: &Options) {
        // A panic in the compiler is a finding, and shrinking repeats it many times.
        std::panic::set_hook(Box::new(|_| {}));
        let open = |file: &Path| {
            let (source, workspace) = self.common.open(file).ok()?;
            Some((source, Box::new(workspace) as Box<dyn Loader>))
        };
        Worker { seed: self.seed, options, limits: self.limits(), open: &open }.serve();
    }

    fn campaign(&self, options: Options) -> Result<Campaign, Exit> {
        let skolem =
            std::env::current_exe().map_err(|error| Exit::usage(&format!("cannot find skolem itself: {error}")))?;
        let launch = Box::new(move || {
            let mut command = Command::new(&skolem);
            command.args(["fuzz", "--worker"]).args(std::env::args_os().skip(2));
            command
        });
        let words = self.against.as_deref().and_then(shlex::split);
        let command = words.map(|words| Peer::Command { words, only_checks: self.verdict_only });
        let (peer, (stop, causes)) = (self.ghc.clone().map(Peer::Ghc).or(command), Default::default());
        Ok(Campaign {
            seed: self.seed,
            options,
            peer,
            near_misses: self.near_misses,
            limits: self.limits(),
            launch,
            stop,
            causes,
        })
    }

    fn file(&self, path: &Path) -> Result<Input, Exit> {
        let (text, origin) =
            (self.common.open(path)?.0.text().to_string(), Some(path.to_path_buf()).filter(|it| it != "-"));
        Ok(Input::File(path.into(), Subject { origin, text, is_unchanged: true }))
    }

    /// Says whether it was interrupted.
    fn test(&self, options: Options, end: u64, reporter: &Reporter, journal: &mut Journal) -> Result<bool, Exit> {
        let (campaign, key) = (self.campaign(options)?, format!("--seed {}{}", self.seed, reporter.options));
        let files = self.files.iter().map(|path| self.file(path)).collect::<Result<Vec<_>, _>>()?;
        let numbers = if files.is_empty() { journal.left(&key, self.from..end) } else { Vec::new() };
        let total = files.len() as u64 + numbers.iter().map(|range| range.end - range.start).sum::<u64>();
        let most_findings = self.max_findings.map(usize::from).or(files.is_empty().then_some(MOST_FINDINGS));
        let most_findings = most_findings.map_or(usize::MAX, |most| most.saturating_add(journal.findings.len()));
        let style =
            ProgressStyle::with_template("{wide_bar} {pos}/{len} programs, {eta} left").expect("a fixed template");
        let bar = ProgressBar::new(total).with_style(style);
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        let jobs = self.jobs.map_or(cores, usize::from).min(16 * cores);
        let is_interrupted = interruptible(campaign.stop.clone());

        let inputs = files.into_iter().chain(numbers.into_iter().flatten().map(if self.core {
            Input::Core
        } else {
            Input::Generated
        }));
        let (mut written, mut last_write) = (self.write_journal(journal), Instant::now());
        let outcome = campaign.run(inputs, jobs, |input, mut report| {
            bar.inc(1);
            let mut record = || {
                for finding in std::mem::take(&mut report.findings) {
                    journal.findings.push(bar.suspend(|| reporter.save(&finding))?);
                }
                journal.report.add(std::mem::take(&mut report));
                if let Input::Generated(number) | Input::Core(number) = input {
                    journal.mark_done(&key, number..number + 1).map_err(|message| Exit::usage(&message))?;
                }
                if last_write.elapsed() < JOURNAL_INTERVAL {
                    return Ok(());
                }
                last_write = Instant::now();
                self.write_journal(journal)
            };
            if written.is_ok() {
                written = record();
            }
            campaign.stop.fetch_or(written.is_err() || journal.findings.len() >= most_findings, Ordering::Relaxed);
        });
        bar.finish_and_clear();
        written.and_then(|()| self.write_journal(journal))?;
        outcome.map(|()| is_interrupted.load(Ordering::Relaxed)).map_err(|error| {
            Exit::usage(&match (&self.ghc, &self.against) {
                (Some(ghc), _) => format!("cannot run `{}` as GHC: {error}", ghc.display()),
                (_, Some(command)) => format!("cannot run `{command}`: {error}"),
                _ => format!("cannot start a process to test in: {error}"),
            })
        })
    }

    /// With the lock that keeps another campaign from writing over it.
    fn open_journal(&self) -> Result<(Journal, Option<File>), Exit> {
        let Some(path) = &self.journal else { return Ok((Journal::default(), None)) };
        let lock = File::create(path.with_added_extension("lock"))
            .map_err(|error| Exit::usage(&format!("cannot write beside `{}`: {}", path.display(), error.kind())))?;
        if let Err(std::fs::TryLockError::WouldBlock) = lock.try_lock() {
            return Err(Exit::usage(&format!(
                "another campaign is using `{}`; give each its own journal",
                path.display()
            )));
        }
        let journal = if path.exists() { Journal::read(path) } else { Ok(Journal::default()) };
        Ok((journal.map_err(|message| Exit::usage(&message))?, Some(lock)))
    }

    fn write_journal(&self, journal: &Journal) -> Result<(), Exit> {
        let text = || serde_json::to_string_pretty(journal).expect("a journal is plain data") + "\n";
        self.journal.iter().try_for_each(|path| write_whole(path, &text()))
    }

    fn merge_into(&self, journal: &mut Journal) -> Result<(), Exit> {
        for path in &self.merge {
            let other = Journal::read(path).map_err(|message| Exit::usage(&message))?;
            journal
                .merge(other)
                .map_err(|reason| Exit::usage(&format!("cannot merge `{}`: {reason}", path.display())))?;
        }
        self.write_journal(journal)
    }

    /// Each with a space before it.
    fn replay_options(&self, rules: &Rules) -> String {
        let dialect = Dialect::all().find(|dialect| dialect.rules == *rules && dialect.name != DEFAULT_DIALECT);
        let mut options = String::from_iter(dialect.map(|dialect| format!(" --dialect {}", dialect.name)));
        let usual = &dialect.map_or_else(Rules::default, |dialect| dialect.rules);
        for switch in SWITCHES.iter().filter(|switch| switch.value(rules) != switch.value(usual)) {
            options += &format!(" --rule {}={}", switch.name, switch.value(rules));
        }
        options.extend(self.ghc.iter().map(|ghc| format!(" --ghc {}", quoted(&ghc.to_string_lossy()))));
        options.extend(self.against.iter().map(|command| format!(" --against {}", quoted(command))));
        options.extend(self.core.then_some(" --core"));
        options.extend(self.verdict_only.then_some(" --verdict-only"));
        options.extend((self.near_misses > 0).then(|| format!(" --near-misses {}", self.near_misses)));
        options
    }
}

/// The first Ctrl-C ends the campaign in good order, and the second ends the process. Gives whether there has been one.
fn interruptible(stop: Arc<AtomicBool>) -> Arc<AtomicBool> {
    let is_interrupted = Arc::new(AtomicBool::new(false));
    let flag = is_interrupted.clone();
    // Without the handler an interrupt loses only the closing table, as findings are saved at once.
    let _ = ctrlc::set_handler(move || {
        stop.store(true, Ordering::Relaxed);
        if flag.swap(true, Ordering::Relaxed) {
            std::process::exit(INTERRUPTED.into());
        }
    });
    is_interrupted
}
