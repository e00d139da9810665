//! `skolem dialects`

use clap::Args;
use serde_json::{Map, Value, json};
use skolem_analysis::table;
use skolem_frontend::rules::{Dialect, SWITCHES, Switch};

use super::Exit;
use super::output::{self, Format};

/// List the dialects and the switches that they set
#[derive(Args)]
#[command(after_help = "\
Examples:
  skolem dialects
  skolem check --dialect ghc4 Main.hs
  skolem check --dialect ghc8.6 --rule stands-for=rigid Main.hs")]
pub struct Dialects {
    /// A table, or one JSON object for each dialect
    #[arg(long, value_enum, default_value_t = Format::Human)]
    format: Format,
}

impl Dialects {
    pub fn execute(self) -> Result<(), Exit> {
        output::print(&match self.format {
            Format::Human => [summaries(), settings(), questions()].join("\n"),
            Format::Json => Dialect::all().map(|dialect| format!("{}\n", as_json(dialect))).collect(),
        })
    }
}

/// `None` if the dialect's other switches leave this one nothing to decide.
fn setting(switch: &Switch, dialect: &Dialect) -> Option<&'static str> {
    dialect.rules.why_idle(switch.name).is_none().then(|| switch.value(&dialect.rules))
}

fn summaries() -> String {
    table::align(Dialect::all().map(|dialect| vec![dialect.name.to_string(), dialect.summary.to_string()]).collect())
}

fn settings() -> String {
    let row = |title: &str, cell: &dyn Fn(&Dialect) -> &'static str| {
        std::iter::once(title.to_string()).chain(Dialect::all().map(cell).map(String::from)).collect()
    };
    let switches = SWITCHES.iter().map(|switch| row(switch.name, &|dialect| setting(switch, dialect).unwrap_or("-")));
    table::align(std::iter::once(row("", &|dialect| dialect.name)).chain(switches).collect())
}

fn questions() -> String {
    let question = |switch: &Switch| {
        let values = switch.values.iter().zip(switch.meanings);
        let rows = values.map(|(value, meaning)| vec![format!("  {}={value}", switch.name), meaning.to_string()]);
        format!("{}\n{}", switch.question, table::align(rows.collect()))
    };
    SWITCHES.iter().map(question).collect::<Vec<_>>().join("\n")
}

fn as_json(dialect: &Dialect) -> Value {
    let rules: Map<String, Value> =
        SWITCHES.iter().map(|switch| (switch.name.into(), json!(setting(switch, dialect)))).collect();
    json!({ "name": dialect.name, "summary": dialect.summary, "rules": rules })
}
