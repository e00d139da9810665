//! `skolem explain`, which prints a section of `docs/errors.md`.

use clap::Args;

use super::{Exit, output, table};

const CATALOGUE: &str = include_str!("../../docs/errors.md");

/// Explain a diagnostic, with a failing and a mended program
#[derive(Args)]
#[command(after_help = "\
Examples:
  skolem explain unscoped-type-variable
  skolem explain")]
pub struct Explain {
    /// The name in brackets after `error` or `warning`; without it, all are listed
    code: Option<String>,
}

/// Each code with its Markdown.
fn sections() -> impl Iterator<Item = (&'static str, &'static str)> {
    let section = |text: &'static str| {
        let (code, rest) = text.split_once('\n')?;
        Some((code.trim(), rest.split("\n## ").next()?.trim()))
    };
    CATALOGUE.split("\n### ").skip(1).filter_map(section)
}

/// Indents the programs in place of fencing them.
fn for_terminal(markdown: &str) -> String {
    let (mut text, mut is_program) = (String::new(), false);
    for line in markdown.lines() {
        if line.starts_with("```") {
            is_program = !is_program;
        } else {
            text.extend([if is_program && !line.is_empty() { "    " } else { "" }, line, "\n"]);
        }
    }
    text
}

fn first_sentence(markdown: &str) -> String {
    let words = markdown.split_whitespace().collect::<Vec<_>>().join(" ");
    words.split(". ").next().unwrap_or_default().to_string()
}

impl Explain {
    pub fn execute(self) -> Result<(), Exit> {
        let Some(wanted) = self.code else {
            let rows = sections().map(|(code, markdown)| vec![code.to_string(), first_sentence(markdown)]);
            return output::print(&table::align(rows.collect()));
        };
        if let Some((code, markdown)) = sections().find(|(code, _)| *code == wanted) {
            return output::print(&format!("{code}\n\n{}", for_terminal(markdown)));
        }
        let is_near = |code: &&str| code.contains(&wanted) || strsim::osa_distance(code, &wanted) <= 3;
        let advice = match sections().map(|(code, _)| code).find(is_near) {
            Some(meant) => format!("did you mean `{meant}`?"),
            None => "`skolem explain` lists them all".to_string(),
        };
        Err(Exit::usage(&format!("no diagnostic has the code `{wanted}`; {advice}")))
    }
}
