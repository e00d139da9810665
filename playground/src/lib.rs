//! The playground's shell round [`skolem_analysis`]: a request as JSON in, its answer as JSON out. `web/protocol.ts`
//! has the same shapes. Internal to skolem: this crate has no stable API.

#[cfg(target_family = "wasm")]
mod exports;
mod run;
mod steps;
mod views;

use std::time::Duration;

use serde::Deserialize;
use serde_json::{Value, json};
use skolem_analysis::compare::{System, compare};
use skolem_analysis::core::Notation;
use skolem_analysis::editor::Buffer;
use skolem_driver::{Options, Session, Verdict};
use skolem_frontend::rules::Dialect;
use skolem_frontend::source::Source;

const FILE: &str = "Main.hs";

/// In WebAssembly only `stacker` knows where a stack ends, and only of one that it made.
const STACK_SIZE: usize = 32 << 20;

/// What a running program has of the browser.
pub trait Page {
    fn write(&self, descriptor: usize, bytes: &[u8]);

    /// Since any fixed moment.
    fn time(&self) -> Duration;
}

#[derive(Deserialize)]
struct Request {
    source: String,
    dialect: String,
    question: Question,
}

#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
enum Question {
    Dialects,
    Check,
    Hover { byte: u32 },
    Complete { byte: u32 },
    Run { input: String },
    Core { exact: bool, width: usize },
    Types,
    Steps(steps::Wanted),
    Derivation { patterns: bool },
    Compare,
}

/// Gives `{"answer": …}`, or `{"refusal": "…"}` with the reason why there is none.
pub fn answer(request: &[u8], page: &dyn Page) -> String {
    let reply = || serde_json::from_slice::<Request>(request).map_err(|error| error.to_string())?.answer(page);
    stacker::grow(STACK_SIZE, || match reply() {
        Ok(answer) => json!({ "answer": answer }).to_string(),
        Err(refusal) => json!({ "refusal": refusal }).to_string(),
    })
}

impl Request {
    fn answer(self, page: &dyn Page) -> Result<Value, String> {
        let dialect = Dialect::find(&self.dialect).ok_or_else(|| format!("there is no dialect `{}`", self.dialect))?;
        let options = Options { rules: dialect.rules, may_lack_main: true, tries_repairs: true, ..Options::default() };
        let source = Source::decode(FILE, self.source.into_bytes());
        let compile = |options| skolem_driver::compile(source.clone(), &options, &mut ());
        let buffer = || Buffer::new(&skolem_driver::library(), source.clone(), &options);
        Ok(match self.question {
            Question::Dialects => Dialect::all().map(|it| json!({ "name": it.name, "summary": it.summary })).collect(),
            Question::Check => views::problems(&compile(options)),
            Question::Hover { byte } => buffer().hover(byte).map(views::hover).into(),
            Question::Complete { byte } => views::completions(buffer().completions(byte)),
            Question::Run { input } => {
                let session = accepted(compile(Options { needs_main: true, may_lack_main: false, ..options }))?;
                json!(run::run(&session, input, page))
            }
            Question::Core { exact, width } => {
                let mut session = accepted(compile(options))?;
                session.simplify();
                views::core(&session, if exact { Notation::Exact } else { Notation::Paper }, width)
            }
            Question::Types => views::types(&accepted(compile(Options { summarises: true, ..options }))?),
            Question::Steps(wanted) => {
                let options = Options { keeps_scopes: true, ..options };
                steps::answer(accepted(compile(options.clone()))?, &options, wanted)?
            }
            Question::Derivation { patterns } => {
                let session = compile(Options { derives: true, ..options });
                let rows = views::derivations(&session, patterns);
                // An error outside every derivation, such as one of syntax, would go unmentioned.
                if !rows.iter().any(|row| row["fails"] == true) {
                    accepted(session)?;
                }
                rows.into()
            }
            Question::Compare => views::comparison(&compare(&source, &options, &System::presets(), &mut ())),
        })
    }
}

fn accepted(session: Session) -> Result<Session, String> {
    if session.verdict() == Verdict::Accepted { Ok(session) } else { Err(drawn(&session)) }
}

fn drawn(session: &Session) -> String {
    session.sources.draw(&session.diagnostics, false).concat()
}
