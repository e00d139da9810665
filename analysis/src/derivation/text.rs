//! A derivation as an outline: each conclusion, with its rule on the left and its premises below it.

use std::collections::VecDeque;

use skolem_driver::report::printable;

use super::{Derivation, Node, notation};

/// What lies deeper than this goes on below, from the left margin.
const DEEPEST: usize = 24;
/// A note stands beside its judgement if it ends before this column, and else below it.
const WIDTH: usize = 100;
/// The notes are lined up, but no further right than this.
const LAST_NOTE_COLUMN: usize = 56;

#[derive(Clone, Copy)]
enum Colour {
    Plain,
    Rule,
    Faint,
    Failure,
}

struct Row<'d> {
    node: &'d Node,
    /// The lines of the tree before its conclusion, and before what stands below that.
    branches: String,
    margin: String,
    conclusion: String,
    /// A subderivation that goes on below has its notes there.
    is_postponed: bool,
    /// Its number, if it begins such a subderivation.
    number: Option<usize>,
}

impl Row<'_> {
    fn width(&self) -> usize {
        self.branches.chars().count() + self.conclusion.chars().count()
    }
}

#[derive(Default)]
struct Outline<'d> {
    rows: Vec<Row<'d>>,
    postponed: VecDeque<&'d Node>,
    numbered: usize,
}

impl<'d> Outline<'d> {
    fn add(&mut self, node: &'d Node, branches: String, trunk: &str, depth: usize) {
        let is_postponed = depth == DEEPEST && !node.premises.is_empty();
        let conclusion = match &node.judgement {
            judgement if is_postponed => {
                self.numbered += 1;
                self.postponed.push_back(node);
                format!("{judgement}  see ({})", self.numbered)
            }
            judgement if node.is_cut => format!("{judgement}  ⋯"),
            judgement if node.is_failed_premise() => format!("✗ {judgement}"),
            judgement => judgement.clone(),
        };
        let margin = format!("{trunk}{}", if node.premises.is_empty() { "  " } else { "│ " });
        self.rows.push(Row { node, branches, margin, conclusion, is_postponed, number: None });
        for (position, premise) in node.premises.iter().enumerate().filter(|_| !is_postponed) {
            let (branch, below) = if position + 1 == node.premises.len() { ("└ ", "  ") } else { ("├ ", "│ ") };
            self.add(premise, format!("{trunk}{branch}"), &format!("{trunk}{below}"), depth + 1);
        }
    }
}

pub fn text(derivation: &Derivation, is_coloured: bool) -> String {
    let mut outline = Outline::default();
    outline.add(&derivation.root, String::new(), "", 0);
    let mut number = 0;
    while let Some(node) = outline.postponed.pop_front() {
        let first = outline.rows.len();
        outline.add(node, String::new(), "", 0);
        number += 1;
        outline.rows[first].number = Some(number);
    }

    let paint = |text: &str, colour| match colour {
        _ if !is_coloured || text.trim().is_empty() => printable(text).into_owned(),
        Colour::Plain => printable(text).into_owned(),
        Colour::Rule => format!("\x1b[1;34m{}\x1b[0m", printable(text)),
        Colour::Faint => format!("\x1b[2m{}\x1b[0m", printable(text)),
        Colour::Failure => format!("\x1b[1;31m{}\x1b[0m", printable(text)),
    };
    let rule_width = outline.rows.iter().map(|row| row.node.rule.chars().count()).max().unwrap_or(0);
    let indentation = " ".repeat(rule_width + 2);
    let fits = |column: usize, note: &str| indentation.len() + column + "  -- ".len() + note.chars().count() <= WIDTH;
    let has_short_note = |row: &&Row| row.node.notes.first().is_some_and(|note| fits(row.width(), note));
    let widths = outline.rows.iter().filter(has_short_note).map(Row::width);
    let note_column = widths.filter(|&width| width <= LAST_NOTE_COLUMN).max().unwrap_or(0);

    let mut text = String::new();
    if !derivation.context.is_empty() {
        let context = format!("-- in scope: {}", notation::plain(&notation::assumptions(&derivation.context)));
        text += &format!("{indentation}{}\n", paint(&context, Colour::Faint));
    }
    for row @ &Row { node, is_postponed, .. } in &outline.rows {
        text.extend(row.number.map(|number| format!("\n({number})\n")));
        let rule =
            paint(&format!("{:>rule_width$}", node.rule), if node.fails { Colour::Failure } else { Colour::Rule });
        let conclusion = paint(&row.conclusion, if node.is_failed_premise() { Colour::Failure } else { Colour::Plain });
        text += &format!("{rule}  {}{conclusion}", paint(&row.branches, Colour::Faint));
        let mut notes = node.notes.iter().filter(|_| !is_postponed).peekable();
        let column = notes.peek().and_then(|note| {
            [note_column.max(row.width()), row.width()].into_iter().find(|&column| fits(column, note))
        });
        if let Some((column, note)) = column.and_then(|column| Some((column, notes.next()?))) {
            text += &format!("{}  {}", " ".repeat(column - row.width()), paint(&format!("-- {note}"), Colour::Faint));
        }
        let failure = node.failure.iter().filter(|it| !is_postponed && it.message != node.subject).map(|failure| {
            let switch = failure.switch.as_ref().map_or(String::new(), |switch| format!(" ({switch})"));
            paint(&format!("{}{}{switch}", if node.is_cut { "✗ " } else { "" }, failure.message), Colour::Failure)
        });
        let lines = notes.flat_map(|note| match note.split_once(" ∈ Γ, with ") {
            Some((lookup, substitution)) if !fits(row.margin.chars().count(), note) => {
                vec![format!("-- {lookup} ∈ Γ,"), format!("-- with {substitution}")]
            }
            _ => vec![format!("-- {note}")],
        });
        for line in lines.map(|line| paint(&line, Colour::Faint)).chain(failure) {
            text += &format!("\n{indentation}{}{line}", paint(&row.margin, Colour::Faint));
        }
        text.push('\n');
    }
    text
}
