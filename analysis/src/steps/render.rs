//! Steps as a chain of equations, for a terminal and for LaTeX.

use skolem_driver::report::printable;
use skolem_systemf::syntax::quote;
use skolem_systemf::text::Style;

use super::{End, Ending, Rule, Step, Term, Trace};
use crate::latex::{self, Listing};

/// Terms start in this column.
const INDENT: usize = 2;

#[derive(Clone, Copy, Debug, Default)]
pub struct Look {
    /// Without colours, a line of `^` marks the redex.
    pub colours: bool,
    pub ascii: bool,
}

pub fn count(number: u64, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// What was written, each part with its label.
fn writings<'t>(output: &'t str, errors: &'t str, ascii: bool) -> impl Iterator<Item = (&'static str, String)> + 't {
    let parts = [("output", output), ("error output", errors)].into_iter().filter(|part| !part.1.is_empty());
    parts.map(move |(label, text)| (label, quote(text.chars().map(u32::from), '"', ascii)))
}

impl Look {
    pub(super) fn dim(self, text: &str) -> String {
        if self.colours { format!("\x1b[2m{text}\x1b[0m") } else { text.into() }
    }

    fn writings(self, output: &str, errors: &str) -> String {
        let line =
            |(label, text): (&str, String)| format!("    {} {}\n", self.dim(&format!("{label}:")), printable(&text));
        writings(output, errors, self.ascii).map(line).collect()
    }
}

impl Term {
    pub fn text(&self, look: Look) -> String {
        let [from, to] = self.redex.unwrap_or_default();
        let (text, mut shown, mut start) = (printable(&self.text), String::new(), 0);
        let mut codes = vec![""; if look.colours { text.len() } else { 0 }];
        for (range, style) in &self.styles {
            codes.get_mut(range.clone()).unwrap_or_default().fill(match style {
                Style::Keyword => ";34",
                Style::Declared => "",
                Style::Constructor | Style::Literal => ";32",
                Style::Type => ";36",
                Style::Coercion => ";35",
                Style::Dictionary => ";33",
            });
        }
        for line in text.lines() {
            let first = start + line.len() - line.trim_start().len();
            let is_marked = |at: usize| (from.max(first)..to).contains(&(start + at));
            shown += &" ".repeat(INDENT);
            if look.colours {
                let mut present = ("", false);
                for (at, character) in line.char_indices() {
                    let wanted = (codes[start + at], is_marked(at));
                    if std::mem::replace(&mut present, wanted) != wanted {
                        shown += &format!("\x1b[0{}{}m", wanted.0, if wanted.1 { ";1;4" } else { "" });
                    }
                    shown.push(character);
                }
                shown += if present == ("", false) { "\n" } else { "\x1b[0m\n" };
            } else {
                let marks: String = line.char_indices().map(|(at, _)| if is_marked(at) { '^' } else { ' ' }).collect();
                shown += &format!("{line}\n");
                if marks.contains('^') {
                    shown += &format!("{:INDENT$}{}\n", "", marks.trim_end());
                }
            }
            start += line.len() + 1;
        }
        shown
    }

    fn listing(&self) -> Listing<'_> {
        let highlights = Vec::from_iter(self.redex.map(|[from, to]| from..to));
        Listing { text: &self.text, styles: self.styles.clone(), highlights }
    }
}

impl Step {
    /// An action or an exception does not give a term that is equal.
    pub fn is_equality(&self) -> bool {
        !matches!(self.rule, Rule::Action | Rule::Raise)
    }

    /// The lines between its term and the next.
    pub fn reason_text(&self, look: Look) -> String {
        let sign = match self.is_equality() {
            true => "= ",
            false if look.ascii => "->",
            false => "→ ",
        };
        let reason = look.dim(&format!("{{ {} }}", printable(&self.reason)));
        format!("{sign}  {reason}\n{}", look.writings(&self.output, &self.errors))
    }

    pub fn text(&self, look: Look) -> String {
        self.term.text(look) + &self.reason_text(look)
    }
}

impl End {
    pub fn summary(&self) -> String {
        let (steps, reductions) = (count(self.steps as u64, "step"), count(self.reductions, "reduction"));
        let how = format!("{steps}, from {reductions} of Core, each checked.");
        match self.kind {
            Ending::Finished => how,
            _ => format!("{}{}.\n{how}", self.message[..1].to_uppercase(), &self.message[1..]),
        }
    }

    pub fn text(&self, look: Look) -> String {
        format!(
            "{}{}\n{}\n",
            self.term.text(look),
            look.writings(&self.output, &self.errors),
            printable(&self.summary())
        )
    }
}

impl Trace {
    pub fn text(&self, look: Look) -> String {
        self.steps.iter().map(|step| step.text(look)).chain([self.end.text(look)]).collect()
    }

    /// A whole document. Each line of the chain is a paragraph, so it may run over pages.
    pub fn latex(&self) -> String {
        let line =
            |sign: &str, rest: String| format!("\\noindent\\makebox[1.5em][l]{{{sign}}}{rest}\\par\\smallskip\n");
        let written = |output, errors| -> String {
            let part =
                |(label, text): (&str, String)| line("", format!("\\quad {label}: {}", Listing::plain(&text).inline()));
            writings(output, errors, false).map(part).collect()
        };
        let (mut snippet, end) = (String::new(), &self.end);
        for step in &self.steps {
            snippet += &line("", step.term.listing().inline());
            let sign = if step.is_equality() { "$=$" } else { "$\\rightarrow$" };
            snippet += &line(sign, format!("\\quad\\{{ {} \\}}", latex::prose(&step.reason)));
            snippet += &written(&step.output, &step.errors);
        }
        if !end.term.text.is_empty() {
            snippet += &line("", end.term.listing().inline());
        }
        snippet += &written(&end.output, &end.errors);
        if end.kind != Ending::Finished {
            snippet += &line("", format!("({})", latex::prose(&end.message)));
        }
        let terms = self.steps.iter().map(|step| &step.term).chain([&end.term]);
        latex::document(&snippet, terms.map(|term| term.listing().columns()).max().unwrap_or(0) + 4)
    }
}
