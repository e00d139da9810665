//! Writing the whole term, and recording a step.

use std::rc::Rc;

use rustc_hash::FxHashSet;
use skolem_systemf::syntax as fc;
use skolem_systemf::text::{self, Fragments, Hide, Library};

use super::Walk;
use crate::steps::expression::{Expr, Form};
use crate::steps::layout::{NEEDS, Page, add_names};
use crate::steps::patterns::restore_bindings;
use crate::steps::program::{Site, Spelling};
use crate::steps::read::{Extent, ReadCell, Reader};
use crate::steps::reason::Reason;
use crate::steps::render::count;
use crate::steps::sharing::{Sharing, close_in, prune, shorten_blocks};
use crate::steps::{Ending, Rule, Step, Term};

/// What `lines` is taken to be where all are asked for. Terms are trees, whose depth costs stack.
const MOST_LINES: usize = 200;
/// A longer result is not repeated in a reason.
const LONGEST_RESULT: usize = 40;

/// The terms that are shown, and the cells that keep a `let`.
struct Picture {
    terms: Vec<Expr>,
    definitions: Vec<(usize, Expr)>,
    cells: Vec<ReadCell>,
}

impl Picture {
    fn size(&self) -> usize {
        self.terms.iter().chain(self.definitions.iter().map(|it| &it.1)).map(Expr::size).sum()
    }

    /// A variable whose definition holds the redex is as little to be left out as the redex.
    fn mark_way(&mut self) {
        fn mark(expr: &mut Expr, leading: &[usize]) {
            match expr.form {
                Form::Cell(index) if leading.contains(&index) => expr.parts = vec![Form::Redex.leaf()],
                _ => expr.parts.iter_mut().for_each(|part| fc::deeper(|| mark(part, leading))),
            }
        }
        let mut leading = Vec::new();
        for (index, contents) in &self.definitions {
            if contents.has_redex()
                || contents.any(&mut |it| matches!(it.form, Form::Cell(at) if leading.contains(&at)))
            {
                leading.push(*index);
            }
        }
        self.terms.iter_mut().for_each(|term| mark(term, &leading));
    }

    /// Only so many definitions stay, of those that the terms still mention.
    fn keep_definitions(&mut self, most: usize) {
        let mut wanted: Vec<usize> = self.definitions.iter().filter(|it| it.1.has_redex()).map(|it| it.0).collect();
        let add = |wanted: &mut Vec<usize>, expr: &Expr| {
            expr.any(&mut |it| {
                if let Form::Cell(index) = it.form
                    && !wanted.contains(&index)
                {
                    wanted.push(index);
                }
                wanted.len() >= most
            });
        };
        self.terms.iter().for_each(|term| add(&mut wanted, term));
        for position in 0..most {
            let Some(&index) = wanted.get(position) else { break };
            self.definitions.iter().filter(|it| it.0 == index).for_each(|it| add(&mut wanted, &it.1));
        }
        self.definitions.retain(|it| wanted.contains(&it.0));
    }
}

/// The definitions that a term needs, of those that are left. The last term also gets the one with the redex.
fn take_definitions(term: &Expr, left: &mut Vec<(usize, Expr)>, is_last: bool) -> Vec<Expr> {
    let redex = left.iter().find(|it| is_last && it.1.has_redex()).map(|it| Form::Cell(it.0).leaf());
    let (mut needed, mut pending) = (FxHashSet::default(), Vec::from_iter([term].into_iter().chain(&redex)));
    while let Some(expr) = pending.pop() {
        pending.extend(&expr.parts);
        if let Form::Cell(index) = expr.form
            && needed.insert(index)
        {
            pending.extend(left.iter().find(|it| it.0 == index).map(|it| &it.1));
        }
    }
    let taken = left.extract_if(.., |it| needed.contains(&it.0));
    taken.map(|(index, expr)| Form::Definition.of([Form::Cell(index).leaf(), expr])).collect()
}

impl Walk<'_> {
    fn lines(&self) -> usize {
        if self.options.lines == 0 { MOST_LINES } else { self.options.lines.min(MOST_LINES) }
    }

    fn picture(&self, redex: Option<usize>, read: impl FnOnce(&mut Reader) -> Vec<Expr>) -> Picture {
        let (scene, hide, lines) = (&self.scene, self.options.hide, self.lines());
        let options = text::Options {
            notation: text::Notation::Paper,
            ascii: self.options.ascii,
            width: usize::MAX / 2,
            ..text::Options::default()
        };
        let fragments = (hide != Hide::all()).then(|| {
            let library = Library::unrestricted(&scene.program.session.checked);
            Fragments::new(&[], Some(&scene.arena().body), scene.stepper.store(), library, &options)
        });
        let extent = Extent { levels: 2 * lines + 8, depth: 2 * lines + 8, nodes: (100 * lines).clamp(400, 4_000) };
        let mut reader = Reader::new(scene, &self.regions, (self.options, fragments), extent, redex);
        let terms = read(&mut reader);
        let mut cells = reader.cells;
        let mut sharing = Sharing::new(&mut cells);
        let terms = terms.into_iter().map(|term| sharing.resolve(term)).collect();
        Picture { terms, definitions: sharing.definitions, cells }
    }

    /// The whole term, with the part from this height of the stack as its redex.
    pub(super) fn snapshot(&mut self, redex: Option<usize>) -> Term {
        self.fit(self.picture(redex, |reader| reader.configuration()))
    }

    /// The same, only if it shows what a reference holds.
    pub(super) fn snapshot_of_store(&mut self, redex: usize) -> Option<Term> {
        let picture = self.picture(Some(redex), |reader| reader.configuration());
        picture.definitions.iter().any(|it| matches!(it.1.form, Form::Mutable)).then(|| self.fit(picture))
    }

    fn fit(&mut self, mut picture: Picture) -> Term {
        let (mut radius, mut statements) = (3 * self.lines(), [4, 2, 1].into_iter());
        let (mut term, mut size) = (self.write(&picture), picture.size());
        loop {
            if std::mem::replace(&mut size, picture.size()) != size {
                term = self.write(&picture);
            }
            // Where the surroundings are left out anyway, more lines of them would not help.
            let lines = self.lines().div_ceil(if matches!(picture.terms[0].form, Form::Within) { 2 } else { 1 });
            let is_narrow = |line: &str| line.chars().count() <= self.options.width + self.options.width / 4;
            if radius <= 2
                || self.options.lines == 0
                || (term.text.lines().count() <= lines && term.text.lines().all(is_narrow))
            {
                return term;
            }
            if let Some(kept) = statements.next() {
                picture.mark_way();
                picture.terms.iter_mut().for_each(|term| shorten_blocks(term, kept));
                continue;
            }
            radius = radius * 2 / 3;
            for expr in picture.terms.iter_mut().chain(picture.definitions.iter_mut().map(|it| &mut it.1)) {
                close_in(expr, radius + 4);
                prune(expr, radius);
            }
            picture.keep_definitions(radius + 2);
        }
    }

    /// A cell keeps its name from step to step, unless another thing on view has that.
    fn write(&mut self, picture: &Picture) -> Term {
        let mut taken = FxHashSet::default();
        picture.terms.iter().chain(picture.definitions.iter().map(|it| &it.1)).for_each(|it| add_names(it, &mut taken));
        let mut names = vec![None; picture.cells.len()];
        let mut order: Vec<_> = picture.definitions.iter().map(|it| it.0).collect();
        order.sort_by_key(|&index| self.scene.note(picture.cells[index].var).is_none_or(|note| note.name.is_none()));
        for index in order {
            let ReadCell { var, ref hint, .. } = picture.cells[index];
            let stem = if Spelling::plain(hint).is_operator() || hint.starts_with('_') { "x" } else { hint };
            let numbered =
                (0..).map(|number| Rc::from(if number == 0 { stem.into() } else { format!("{stem}{number}") }));
            let note = self.scene.note_mut(var);
            note.name = note.name.take().into_iter().chain(numbered).find(|name| taken.insert(name.clone()));
            names[index] = note.name.clone();
        }
        let mut terms = picture.terms.clone();
        let mut left = picture.definitions.clone();
        let last = terms.len() - 1;
        for (position, term) in terms.iter_mut().enumerate() {
            let mut definitions = take_definitions(term, &mut left, position == last);
            restore_bindings(&mut definitions);
            let body = std::mem::replace(term, Form::Elided.leaf());
            *term = if definitions.is_empty() { body } else { Form::Let.of(definitions.into_iter().chain([body])) };
        }
        Page { ascii: self.options.ascii, width: self.options.width, cells: &names }.write(&terms)
    }

    pub(super) fn emit(&mut self, redex: usize, reason: Reason, site: Option<Site>) {
        if self.end.is_none() {
            let term = self.snapshot(Some(redex));
            self.record(term, redex, reason, site);
        }
    }

    pub(super) fn record(&mut self, term: Term, redex: usize, reason: Reason, site: Option<Site>) {
        let (rule, reason) = reason.words(&self.scene.program);
        let marked = term.redex.map(|[from, to]| &term.text[from..to]);
        if matches!(marked, Some("…" | "...")) && !matches!(rule, Rule::Action | Rule::Raise) {
            return;
        }
        let is_unchanged = |last: &Step| {
            let added = term.text.strip_prefix(&last.term.text);
            added.is_some_and(|added| added.is_empty() || added.trim_start().starts_with(NEEDS))
        };
        if let Some(last) = self.ready.back().filter(|last| last.rule == Rule::Library && is_unchanged(last)) {
            let last_depth = last.depth;
            self.ready.pop_back();
            self.count -= 1;
            self.unfinished.truncate(last_depth);
        }
        if self.count >= self.options.limit {
            let message = format!("stopped at the limit: it needs more than {}", count(self.count as u64, "step"));
            self.finish(Ending::Limit, term, message, None);
            // It belongs to the step that is not taken.
            return self.end.iter_mut().for_each(|end| end.output.clear());
        }
        let [output, errors] = if matches!(rule, Rule::Action | Rule::Raise) {
            self.scene.stepper.flush();
            self.written.take()
        } else {
            Default::default()
        };
        self.unfinished.truncate(self.unfinished.partition_point(|&depth| depth <= redex));
        (self.count, self.is_ahead) = (self.count + 1, false);
        let (source, depth) = (site.and_then(|site| self.scene.program.place(site)), self.unfinished.len());
        self.ready.push_back(Step { number: self.count, term, rule, reason, source, depth, output, errors });
        self.unfinished.push(redex);
    }

    /// No later term shows the value of an aside, so the reason of its last step does.
    pub(super) fn say_result(&mut self, value: fc::Term, start: usize) {
        if start == self.count || self.is_unfinished_action(value) {
            return;
        }
        let picture = self.picture(None, |reader| vec![reader.term(value)]);
        let text = self.write(&picture).text;
        if let Some(step) =
            self.ready.back_mut().filter(|step| step.rule != Rule::Action && !step.reason.contains(", giving"))
            && text.len() <= LONGEST_RESULT
            && !text.contains(['`', '\n'])
        {
            step.reason += &format!(", giving `{text}`");
        }
    }
}
