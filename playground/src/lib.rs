//! The playground's shell round [`skolem_analysis`]: a request as JSON in, its answer as JSON out. `web/protocol.ts`
//! has the same shapes. Internal to skolem: this crate has no stable API.

#[cfg(target_family = "wasm")]
mod exports;
mod run;

use std::time::Duration;

use serde::Deserialize;
use serde_json::{Value, json};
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
    Run { input: String },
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
        let options = Options { rules: dialect.rules, may_lack_main: true, ..Options::default() };
        let source = Source::decode(FILE, self.source.into_bytes());
        let compile = |options| skolem_driver::compile(source.clone(), &options, &mut ());
        Ok(match self.question {
            Question::Dialects => Dialect::all().map(|it| json!({ "name": it.name, "summary": it.summary })).collect(),
            Question::Check => {
                let session = compile(Options { tries_repairs: true, ..options });
                json!(session.sources.draw(&session.diagnostics, false))
            }
            Question::Run { input } => {
                let session = accepted(compile(Options { needs_main: true, ..options }))?;
                json!(run::run(&session, input, page))
            }
        })
    }
}

fn accepted(session: Session) -> Result<Session, String> {
    match session.verdict() {
        Verdict::Accepted => Ok(session),
        _ => Err(session.sources.draw(&session.diagnostics, false).concat()),
    }
}
