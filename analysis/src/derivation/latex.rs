//! A derivation as a proof tree, made of fractions. A part that would not fit the page is set apart and named.
//!
//! TeX is not there to be asked, so widths are estimated, in characters of typewriter type.

use std::fmt::Write;

use skolem_driver::derivation::{Assumption, Form, Type};
use skolem_systemf::syntax::deeper;

use super::notation::{self, Line, Part};
use super::{Derivation, Node};
use crate::latex::{code, document, escape, prose};

/// What a line of A4 paper holds in `\footnotesize`.
const PAGE_WIDTH: usize = 118;
/// A longer judgement takes several lines.
const LONGEST_LINE: usize = 84;
/// In lines. The tallest tree still leaves room for what is said of it.
const TALLEST: usize = 24;
const GAP: usize = 4;
/// A page holds no more rows of premises than this.
const MOST_ROWS: usize = 12;

/// A whole document.
pub fn latex(derivations: &[Derivation]) -> String {
    document(&Vec::from_iter(derivations.iter().map(latex_snippet)).join("\\bigskip\n"), 0)
}

pub fn latex_snippet(derivation: &Derivation) -> String {
    let mut contexts = Contexts::default();
    let mut pieces = vec![(0, contexts.tree(&derivation.root, 0))];
    let mut text = String::from("{\\footnotesize\n");
    while let Some((number, tree)) = pieces.pop() {
        let (mut legend, mut parts, mut next) = (Vec::new(), Vec::new(), number + 1);
        if number == 0 && !derivation.context.is_empty() {
            legend.push((0, format!("$\\Gamma$ has {}", flowing(&notation::assumptions(&derivation.context)))));
        }
        // Each part is followed by its own parts, and the numbers go down the page.
        let formula = tree.formula(&mut legend, &mut |apart| {
            let own = next;
            next += 1 + apart.parts;
            parts.push((own, apart));
            own
        });
        pieces.extend(parts.into_iter().rev());
        let label = if number == 0 { String::new() } else { format!("\\mathcal{{D}}_{{{number}}} = ") };
        legend.sort();
        let legend = Vec::from_iter(legend.into_iter().map(|entry| entry.1)).join("\\qquad\n");
        let legend = if legend.is_empty() { legend } else { format!("\\\\*[8pt]\n{legend}") };
        let _ = writeln!(text, "\\begin{{center}}\n${label}{formula}${legend}\n\\end{{center}}\\smallskip");
    }
    text + "}\n"
}

/// A formula with its estimated size.
#[derive(Clone, Default)]
struct Set {
    formula: String,
    width: usize,
    height: usize,
}

enum Premise {
    Condition(Set),
    Derived(Tree),
    /// It is set apart, and only its name stands here.
    Apart(Tree),
}

#[derive(Default)]
struct Tree {
    /// A premise that failed has no bar.
    rule: Option<Set>,
    conclusion: Set,
    premises: Vec<Premise>,
    /// The contexts that its premises are the first to have, and its error, each with its place in the order.
    legend: Vec<(usize, String)>,
    is_clause: bool,
    /// How many of the trees above it are set apart.
    parts: usize,
    width: usize,
    height: usize,
}

impl Drop for Tree {
    fn drop(&mut self) {
        deeper(|| drop(std::mem::take(&mut self.premises)));
    }
}

impl Premise {
    fn size(&self) -> (usize, usize) {
        match self {
            Premise::Condition(set) => (set.width, set.height),
            Premise::Derived(tree) => (tree.width, tree.height),
            Premise::Apart(_) => (4, 1),
        }
    }
}

/// Numbers each extension of `Γ`.
#[derive(Default)]
struct Contexts(usize);

fn gamma(number: usize) -> String {
    if number == 0 { "\\Gamma".into() } else { format!("\\Gamma_{{{number}}}") }
}

impl Contexts {
    fn tree(&mut self, node: &Node, context: usize) -> Tree {
        let mut tree = Tree::default();
        tree.is_clause = node.form == Form::Clause;
        let prefix = if node.form == Form::Condition { String::new() } else { gamma(context) };
        tree.conclusion = set(&prefix, &notation::judgement(node));
        tree.premises.extend(notation::conditions(node).iter().map(|line| Premise::Condition(set("", line))));
        let (mut context, mut added): (_, Vec<Assumption<Type>>) = (context, node.assumes.clone());
        for premise in &node.premises {
            if !added.is_empty() {
                self.0 += 1;
                let entries = flowing(&notation::assumptions(&std::mem::take(&mut added)));
                tree.legend.push((self.0, format!("${} = {}$, {entries}", gamma(self.0), gamma(context))));
                context = self.0;
            }
            tree.premises.push(Premise::Derived(deeper(|| self.tree(premise, context))));
            added.extend_from_slice(premise.brings());
        }
        if node.is_cut {
            tree.premises.push(Premise::Condition(Set { formula: "\\vdots".into(), width: 2, height: 2 }));
        }
        if let Some(failure) = node.failure.as_ref().filter(|it| it.message != node.subject) {
            tree.legend.push((usize::MAX, format!("\\textcolor{{red}}{{$\\times$ {}}}", prose(&failure.message))));
        }
        if node.is_failed_premise() {
            tree.conclusion.formula = format!("{{\\color{{red}}{}\\;\\times}}", tree.conclusion.formula);
            tree.conclusion.width += 3;
            tree.premises.clear();
        } else {
            let font = if node.rule.starts_with(char::is_lowercase) { "textit" } else { "textsc" };
            let formula = format!("\\,\\text{{\\scriptsize\\{font}{{{}}}}}", escape(node.rule));
            tree.rule = Some(Set { formula, width: node.rule.len() * 6 / 5 + 1, height: 1 });
        }
        tree.fit();
        tree
    }
}

impl Tree {
    fn room(&self) -> usize {
        PAGE_WIDTH - 7 - self.rule.as_ref().map_or(0, |rule| rule.width)
    }

    /// How many premises stand in each row. The side conditions have rows of their own if all do not fit in one.
    fn rows(&self) -> Vec<(usize, usize, usize)> {
        let is_crowded = self.premises.iter().map(|it| it.size().0 + GAP).sum::<usize>() > self.room() / 2;
        let (mut rows, mut was_condition) = (Vec::<(usize, usize, usize)>::new(), false);
        for premise in &self.premises {
            let ((width, height), is_condition) = (premise.size(), matches!(premise, Premise::Condition(_)));
            match rows.last_mut() {
                Some(row) if row.1 + GAP + width <= self.room() && !(is_crowded && was_condition) => {
                    *row = (row.0 + 1, row.1 + GAP + width, row.2.max(height));
                }
                _ => rows.push((1, width, height)),
            }
            was_condition = is_condition;
        }
        rows
    }

    /// Sets the largest premises apart until the others stand side by side.
    fn fit(&mut self) {
        let derived = |it: &Premise| if matches!(it, Premise::Condition(_)) { 0 } else { it.size().0 + GAP };
        let mut order = Vec::from_iter(0..self.premises.len());
        order.sort_by_key(|&at| std::cmp::Reverse(self.premises[at].size().0 * self.premises[at].size().1));
        let clauses = self.premises.iter().filter(|it| matches!(it, Premise::Derived(tree) if tree.is_clause)).count();
        let mut width: usize = self.premises.iter().map(derived).sum();
        // Of several clauses, either all are set apart or none is.
        let is_split = clauses > 1 && width > self.room() + GAP;
        for at in order {
            let is_crowded = width > self.room() + GAP;
            let is_long = self.premises.len() > MOST_ROWS;
            if let Premise::Derived(tree) = &mut self.premises[at]
                && (tree.height >= TALLEST
                    || is_split && tree.is_clause
                    || is_crowded && (tree.height > 2 || is_long || tree.width > PAGE_WIDTH * 2 / 3))
            {
                width = width - tree.width + 4;
                self.premises[at] = Premise::Apart(std::mem::take(tree));
            }
        }
        let parts = self.premises.iter().map(|premise| match premise {
            Premise::Condition(_) => 0,
            Premise::Derived(tree) => tree.parts,
            Premise::Apart(tree) => tree.parts + 1,
        });
        self.parts = parts.sum();
        let rows = self.rows();
        let widest = rows.iter().map(|row| row.1).max().unwrap_or(0).max(self.conclusion.width);
        self.width = widest + self.rule.as_ref().map_or(0, |rule| rule.width);
        self.height = rows.iter().map(|row| row.2).sum::<usize>().max(1) + self.conclusion.height;
    }

    fn formula(mut self, legend: &mut Vec<(usize, String)>, name: &mut dyn FnMut(Tree) -> usize) -> String {
        let rows = self.rows();
        legend.append(&mut self.legend);
        let Some(rule) = self.rule.take() else { return std::mem::take(&mut self.conclusion.formula) };
        let mut premises = std::mem::take(&mut self.premises).into_iter().map(|premise| match premise {
            Premise::Condition(set) => set.formula,
            Premise::Derived(tree) => tree.formula(legend, name),
            Premise::Apart(tree) => format!("\\mathcal{{D}}_{{{}}}", name(tree)),
        });
        let rows = rows.iter().map(|row| Vec::from_iter(premises.by_ref().take(row.0)).join("\n\\qquad\n"));
        format!("\\dfrac{{{}}}\n{{{}}}{}", stack(rows.collect(), "b"), self.conclusion.formula, rule.formula)
    }
}

fn stack(mut rows: Vec<String>, level_with: &str) -> String {
    if rows.len() <= 1 {
        return rows.pop().unwrap_or_default();
    }
    format!("\\begin{{array}}[{level_with}]{{@{{}}c@{{}}}}\n{}\n\\end{{array}}", rows.join("\\\\[5pt]\n"))
}

fn width_of(sign: &str) -> usize {
    match sign.trim() {
        ":" | "," => 2,
        sign => sign.chars().count().min(5) + 2,
    }
}

/// For math mode.
fn part(part: &Part) -> String {
    match part {
        Part::Code(text) => code(text),
        Part::Type(text) => {
            let signs = [(" -> ", " → "), (" => ", " ⇒ "), (" ~ ", " ∼ "), ("forall ", "∀")];
            code(&signs.iter().fold(text.clone(), |text, (ascii, sign)| text.replace(ascii, sign)))
        }
        Part::Words(text) => format!("\\text{{{}}}", prose(text)),
        Part::Sign(sign) => match sign.trim() {
            "⊢" => "\\vdash ".into(),
            "⊢*" => "\\vdash^{*}".into(),
            "⊢fold" => "\\vdash^{\\mathit{fold}}".into(),
            "⊩" => "\\Vdash ".into(),
            "~" => "\\sim ".into(),
            ":" => ":".into(),
            ":ʳ" => ":^{r}".into(),
            ":ʷ" => ":^{w}".into(),
            "↑ r" => "\\uparrow^{r}".into(),
            "↑ w" => "\\uparrow^{w}".into(),
            "∈ Γ" => "\\in\\Gamma ".into(),
            "," => ",\\;".into(),
            marks if marks.starts_with(":⟨") => {
                format!(":^{{\\langle {}\\rangle}}", marks.trim_matches([':', '⟨', '⟩']))
            }
            other => format!("\\mathrel{{{}}}", escape(other)),
        },
    }
}

/// For running text, with room to break between its entries.
fn flowing(line: &Line) -> String {
    let entries = line.split(|it| *it == Part::Sign(", ")).flat_map(|entry| broken(entry).into_iter().enumerate());
    let entry =
        |(row, (formula, _)): (usize, (String, usize))| format!("{}${formula}$", if row == 0 { ", " } else { " " });
    entries.map(entry).collect::<String>().trim_start_matches(", ").to_string()
}

/// The rows of a line, each with its width.
fn broken(line: &[Part]) -> Vec<(String, usize)> {
    let mut rows = vec![(String::new(), 0)];
    for whole in line {
        let (text, make): (&str, fn(String) -> Part) = match whole {
            Part::Code(text) => (text, Part::Code),
            Part::Type(text) => (text, Part::Type),
            Part::Words(text) => (text, Part::Words),
            Part::Sign(sign) => {
                let row = rows.last_mut().expect("there is always a row");
                *row = (std::mem::take(&mut row.0) + &part(whole), row.1 + width_of(sign));
                continue;
            }
        };
        let mut rest = text;
        while !rest.is_empty() {
            let end =
                rest.char_indices().nth(LONGEST_LINE).map(|(end, _)| rest[..end].rfind(' ').map_or(end, |gap| gap + 1));
            let (stretch, later) = rest.split_at(end.unwrap_or(rest.len()));
            let width = stretch.chars().count() + stretch.matches(['→', '…', 'Λ']).count();
            if rows.last().is_some_and(|row| row.1 > 8 && row.1 + width > LONGEST_LINE) {
                rows.push((String::new(), 0));
            }
            let row = rows.last_mut().expect("there is always a row");
            *row = (std::mem::take(&mut row.0) + &part(&make(stretch.to_string())), row.1 + width);
            rest = later;
        }
    }
    rows
}

fn set(prefix: &str, line: &[Part]) -> Set {
    let mut rows = broken(line);
    rows[0] = (format!("{prefix}{}", rows[0].0), rows[0].1 + if prefix.is_empty() { 0 } else { 3 });
    let (width, height) = (rows.iter().map(|row| row.1).max().unwrap_or(0), rows.len());
    Set { formula: stack(rows.into_iter().map(|row| row.0).collect(), "t"), width, height }
}
