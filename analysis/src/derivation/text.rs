//! A derivation as an outline: each conclusion, with its rule on the left and its premises below it.

use std::collections::VecDeque;
use std::fmt::Write;

use skolem_driver::report::printable;

use super::{Derivation, Node, notation};

/// What lies deeper than this goes on below, from the left margin.
const DEEPEST: usize = 24;

#[derive(Clone, Copy)]
enum Colour {
    Rule,
    Faint,
    Failure,
}

struct Outline<'d> {
    text: String,
    is_coloured: bool,
    rule_width: usize,
    /// The numbered subderivations that are still to be written, and how many there have been.
    postponed: VecDeque<(usize, &'d Node)>,
    numbered: usize,
}

pub fn text(derivation: &Derivation, is_coloured: bool) -> String {
    let rule_width = derivation.root.walk().map(|node| node.rule.chars().count()).max().unwrap_or(0);
    let mut outline = Outline { text: String::new(), is_coloured, rule_width, postponed: VecDeque::new(), numbered: 0 };
    if !derivation.context.is_empty() {
        let context = notation::plain(&notation::assumptions(&derivation.context));
        outline.line(("", Colour::Faint), "", &format!("Γ has {context}"), Some(Colour::Faint));
    }
    outline.node(&derivation.root, "", "", 0);
    while let Some((number, node)) = outline.postponed.pop_front() {
        let _ = writeln!(outline.text, "\n({number})");
        outline.node(node, "", "", 0);
    }
    outline.text
}

impl<'d> Outline<'d> {
    fn paint(&self, text: &str, colour: Option<Colour>) -> String {
        let code = match colour.filter(|_| self.is_coloured && !text.trim().is_empty()) {
            None => return text.to_string(),
            Some(Colour::Rule) => "1;34",
            Some(Colour::Faint) => "2",
            Some(Colour::Failure) => "1;31",
        };
        format!("\x1b[{code}m{text}\x1b[0m")
    }

    fn line(&mut self, (rule, of_rule): (&str, Colour), branches: &str, text: &str, colour: Option<Colour>) {
        let rule = self.paint(&format!("{rule:>width$}", width = self.rule_width), Some(of_rule));
        let (branches, text) = (self.paint(branches, Some(Colour::Faint)), self.paint(&printable(text), colour));
        let _ = writeln!(self.text, "{rule}  {branches}{text}");
    }

    /// `first` stands before its conclusion, and `rest` before all that belongs to it.
    fn node(&mut self, node: &'d Node, first: &str, rest: &str, depth: usize) {
        let rule = (node.rule, if node.fails { Colour::Failure } else { Colour::Rule });
        if depth == DEEPEST && !node.premises.is_empty() {
            self.numbered += 1;
            self.postponed.push_back((self.numbered, node));
            return self.line(rule, first, &format!("{}  see ({})", node.judgement, self.numbered), None);
        }
        let has_failed = node.fails && node.premises.is_empty() && !node.is_cut;
        let conclusion = if node.form == skolem_driver::derivation::Form::Condition {
            node.judgement.replace('`', "")
        } else {
            node.judgement.clone()
        };
        match () {
            () if has_failed => self.line(rule, first, &format!("✗ {conclusion}"), Some(Colour::Failure)),
            () if node.is_cut => self.line(rule, first, &format!("{conclusion}  ⋯"), None),
            () => self.line(rule, first, &conclusion, None),
        }
        let margin = format!("{rest}{}", if node.premises.is_empty() { "  " } else { "│ " });
        for note in &node.notes {
            self.line(("", Colour::Faint), &margin, note, Some(Colour::Faint));
        }
        if let Some(failure) = &node.failure {
            let switch = failure.switch.as_ref().map_or(String::new(), |switch| format!(" ({switch})"));
            let sign = if node.is_cut { "✗ " } else { "" };
            self.line(
                ("", Colour::Faint),
                &margin,
                &format!("{sign}{}{switch}", failure.message),
                Some(Colour::Failure),
            );
        }
        for (position, premise) in node.premises.iter().enumerate() {
            let (branch, trunk) = if position + 1 == node.premises.len() { ("└ ", "  ") } else { ("├ ", "│ ") };
            self.node(premise, &format!("{rest}{branch}"), &format!("{rest}{trunk}"), depth + 1);
        }
    }
}
