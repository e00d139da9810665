//! `skolem compare`

use std::path::{Path, PathBuf};

use clap::Args;
use clap::builder::PossibleValuesParser;
use skolem_analysis::compare::{self, Comparison, System};
use skolem_driver::Verdict;
use skolem_driver::report::printable;
use skolem_frontend::rules::Dialect;

use super::common::Common;
use super::output::{self, Format};
use super::{Exit, workspace};

/// Check programs under every dialect, and show which dialects agree
#[derive(Args)]
#[command(after_help = "\
With --rule, the dialect that it changes is compared too.
The exit code is 0 whatever the verdicts are.

Examples:
  skolem compare Main.hs
  skolem compare exercises/
  skolem compare --between wobbly,ghc9.10 Main.hs
  skolem compare --dialect ghc8.6 --rule stands-for=rigid Main.hs")]
pub struct Compare {
    /// Haskell (.hs, .lhs), a folder of such files, or - for standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,

    /// Compare only these dialects
    #[arg(long, value_name = "DIALECTS", value_delimiter = ',')]
    #[arg(value_parser = PossibleValuesParser::new(Dialect::all().map(|dialect| dialect.name)))]
    between: Vec<String>,

    #[command(flatten)]
    common: Common,
}

impl Compare {
    pub fn execute(self) -> Result<(), Exit> {
        let paths = Vec::from_iter(self.files.iter().flat_map(|path| workspace::contents(path, &mut Vec::new())));
        let (format, has_several) = (self.common.output.format, paths.len() > 1);
        let (mut comparisons, mut code) = (Vec::new(), 0);
        for path in &paths {
            let Ok(comparison) = self.compare(path).map_err(|Exit(failure)| code = code.max(failure)) else { continue };
            if comparison.worst >= Verdict::Unreadable {
                code = code.max(comparison.worst.exit_code());
            }
            let json = |row| serde_json::to_string(row).expect("a row is plain data") + "\n";
            output::print(&match format {
                Format::Json => comparison.rows.iter().map(json).collect(),
                Format::Human if has_several => format!("{}\n{}\n", printable(&comparison.file), comparison.findings()),
                Format::Human => comparison.text(),
            })?;
            comparisons.push(comparison);
        }
        if format == Format::Human && has_several {
            output::print(&compare::overview(&comparisons))?;
        }
        if code == 0 { Ok(()) } else { Err(Exit(code)) }
    }

    fn compare(&self, path: &Path) -> Result<Comparison, Exit> {
        let (source, mut workspace) = self.common.open(path)?;
        if source.is_core() {
            return Err(Exit::usage("Core is the same in every dialect; name a Haskell file"));
        }
        let (options, mut systems) = (self.common.options(), System::presets());
        systems.retain(|system| self.between.is_empty() || self.between.contains(&system.name));
        systems.extend(self.common.changed_dialect().map(|name| System { name, rules: options.rules }));
        Ok(compare::compare(&source, &options, &systems, &mut workspace))
    }
}
