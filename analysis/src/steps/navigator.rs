//! Going forward, back and over a call, in steps that are taken when they are first wanted.

use skolem_driver::report::printable;

use super::{End, Look, Step, Walk};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    Forward,
    Back,
    /// To where the redex has become a value, or has been run.
    Over,
    Start,
    End,
}

/// The index of the first step after this one that is no part of evaluating its redex. It may be that of the end.
pub fn over(steps: &[Step], index: usize) -> usize {
    (index + 1..steps.len()).find(|&later| steps[later].depth <= steps[index].depth).unwrap_or(steps.len())
}

pub struct Navigator<'a> {
    walk: Walk<'a>,
    steps: Vec<Step>,
    end: Option<End>,
    position: usize,
}

impl<'a> Navigator<'a> {
    pub fn new(walk: Walk<'a>) -> Self {
        let mut navigator = Navigator { walk, steps: Vec::new(), end: None, position: 0 };
        navigator.reach(0);
        navigator
    }

    /// The steps that lead to the present term.
    pub fn taken(&self) -> &[Step] {
        &self.steps[..self.position]
    }

    /// The step from the present term, or else the end.
    pub fn present(&self) -> Result<&Step, &End> {
        self.steps.get(self.position).ok_or_else(|| self.end.as_ref().expect("only the end is past the last step"))
    }

    /// The chain as far as the present term.
    pub fn text(&self, look: Look) -> String {
        let present = self.present().map_or_else(|end| end.text(look), |step| step.term.text(look));
        self.taken().iter().map(|step| step.text(look)).chain([present]).collect()
    }

    /// As much of the end of the chain as fits in so many rows, then what comes next and the keys.
    pub fn screen(&self, look: Look, rows: usize) -> String {
        let (mut text, keys) = match self.present() {
            Ok(step) => {
                let place = step.source.as_ref().map(|it| format!(" ({}:{})", it.file, it.line)).unwrap_or_default();
                let next = look.dim(&printable(&format!("step {}: {}{place}", step.number, step.reason)));
                (
                    format!("{}\n{next}\n", step.term.text(look)),
                    "space forward   b back   o over   g start   G end   q quit",
                )
            }
            Err(end) => (end.text(look), "b back   g start   q quit"),
        };
        for step in self.taken().iter().rev().take(rows) {
            text.insert_str(0, &step.text(look));
        }
        let lines: Vec<_> = text.lines().collect();
        format!(
            "{}\n{}\n",
            lines[lines.len().saturating_sub(rows.saturating_sub(2).max(1))..].join("\n"),
            look.dim(keys)
        )
    }

    /// Whether there is a step at this index.
    fn reach(&mut self, index: usize) -> bool {
        while self.steps.len() <= index && self.end.is_none() {
            match self.walk.advance() {
                Ok(step) => self.steps.push(step),
                Err(end) => self.end = Some(*end),
            }
        }
        index < self.steps.len()
    }

    pub fn go(&mut self, movement: Move) {
        let here = self.position;
        let wanted = match movement {
            Move::Forward => here + 1,
            Move::Back => here.saturating_sub(1),
            Move::Start => 0,
            Move::End => usize::MAX,
            Move::Over => {
                let mut later = here + 1;
                while self.reach(later) && self.steps[later].depth > self.steps[here].depth {
                    later += 1;
                }
                later
            }
        };
        self.reach(wanted);
        self.position = wanted.min(self.steps.len());
    }
}
