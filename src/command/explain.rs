//! `skolem explain`, which prints a section of `docs/errors.md`.

use clap::Args;
use pulldown_cmark::{Event, Parser, Tag, TagEnd};
use skolem_analysis::table;

use super::{Exit, output};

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

/// Plain text. Programs are indented, and code in a sentence is quoted as it is in a diagnostic.
fn for_terminal(markdown: &str) -> String {
    let (mut text, mut is_program, mut page) = (String::new(), false, String::new());
    for event in Parser::new(markdown) {
        match event {
            Event::Start(Tag::CodeBlock(_)) => is_program = true,
            Event::End(TagEnd::CodeBlock) => {
                is_program = false;
                text.push('\n');
            }
            Event::Text(program) if is_program => {
                for line in program.split_inclusive('\n') {
                    text.extend([if line == "\n" { "" } else { "    " }, line]);
                }
            }
            Event::Text(words) => text.push_str(&words),
            Event::Code(code) => text.extend(["`", &code, "`"]),
            Event::SoftBreak => text.push('\n'),
            Event::End(TagEnd::Paragraph) => text.push_str("\n\n"),
            Event::Start(Tag::Link { dest_url, .. }) => page = dest_url.split('#').take(1).collect(),
            Event::End(TagEnd::Link) => text.extend([" in docs/", &page]),
            _ => {}
        }
    }
    format!("{}\n", text.trim_end())
}

fn first_sentence(markdown: &str) -> String {
    let words = for_terminal(markdown).split_whitespace().collect::<Vec<_>>().join(" ");
    words.split(". ").next().unwrap_or_default().trim_end_matches('.').to_string()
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
