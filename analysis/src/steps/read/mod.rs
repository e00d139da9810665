//! From the stepper's configuration to one expression and the cells that it mentions.

mod clauses;
mod context;
mod sugar;
mod term;

use std::rc::Rc;

use rustc_hash::FxHashMap;
use skolem_backend_eval::stepper::State;
use skolem_systemf::syntax::{Name, Var, deeper};
use skolem_systemf::text::{Fragments, Hide};

use super::Options;
use super::cells::{Purpose, Scene, Sight};
use super::expression::{Expr, Form};
use super::follow::Region;
use super::program::Spelling;

/// How much is read, so that a step costs no more for a large term than for a small one.
#[derive(Clone, Copy)]
pub struct Extent {
    /// Frames and cells around the redex.
    pub levels: usize,
    /// Terms inside each other. The tail of a list does not count.
    pub depth: usize,
    pub nodes: usize,
}

pub struct ReadCell {
    pub var: Var,
    pub hint: Rc<str>,
    pub contents: Option<Expr>,
    pub mentions: usize,
    pub is_under_lambda: bool,
    pub is_cyclic: bool,
    /// Whether the user bound it with `let`, and so expects to see that until it has a value.
    pub is_local: bool,
    /// Whether it is a function, an action or an abstract value, which looks like a call but is none.
    pub is_evaluated: bool,
    pub is_global: bool,
}

pub struct Reader<'r, 'a> {
    scene: &'r Scene<'a>,
    regions: &'r [Region],
    hide: Hide,
    ascii: bool,
    /// For types and coercions, if any are shown.
    fragments: Option<Fragments<'r>>,
    extent: Extent,
    /// The first region that is read.
    window: usize,
    /// The height of the stack at which the redex starts.
    redex: Option<usize>,
    has_read: Vec<bool>,
    pub cells: Vec<ReadCell>,
    indices: FxHashMap<Var, usize>,
    /// The variables of the clauses that are shown as they were written.
    spelled: Vec<Var>,
    depth: usize,
    lambdas: usize,
    /// How many items of a list come before the term in hand.
    run: usize,
    nodes: usize,
}

impl<'r, 'a> Reader<'r, 'a> {
    pub fn new(
        scene: &'r Scene<'a>,
        regions: &'r [Region],
        (&Options { hide, ascii, .. }, fragments): (&Options, Option<Fragments<'r>>),
        extent: Extent,
        redex: Option<usize>,
    ) -> Self {
        let window = regions.len().saturating_sub(2 * extent.levels);
        let (has_read, (cells, indices, spelled, depth, lambdas, run, nodes)) =
            (vec![false; regions.len() - window], Default::default());
        Reader {
            scene,
            regions,
            hide,
            ascii,
            fragments,
            extent,
            window,
            redex,
            has_read,
            cells,
            indices,
            spelled,
            depth,
            lambdas,
            run,
            nodes,
        }
    }

    fn named(&self, name: Name) -> Expr {
        self.scene.program.spelling(name).map_or(Form::Elided, Form::Name).leaf()
    }

    /// A top-level name stays until its definition has been used, and after that if it is a function or an action.
    fn global(&mut self, name: Name) -> Expr {
        match self.scene.stepper.global(name) {
            Some(var) if self.scene.sight(var).is_some() => self.cell(var),
            _ => self.named(name),
        }
    }

    fn cell(&mut self, var: Var) -> Expr {
        let scene = self.scene;
        match scene.purpose(var) {
            Some(Purpose::Global(name) | Purpose::Method(name))
                if scene.is_shown_by_name(var) || scene.sight(var).is_none() =>
            {
                self.named(name)
            }
            Some(Purpose::Local) if scene.is_shown_by_name(var) => {
                Form::Name(Spelling { is_library: false, ..Spelling::plain(scene.var_text(var)) }).leaf()
            }
            Some(Purpose::Part) if let Some(field) = scene.contents(var).and_then(|it| scene.matched_part(it)) => {
                self.term(field)
            }
            _ => self.shared(var),
        }
    }

    fn shared(&mut self, var: Var) -> Expr {
        let scene = self.scene;
        let index = *self.indices.entry(var).or_insert(self.cells.len());
        if index < self.cells.len() {
            self.cells[index].is_cyclic |= self.cells[index].contents.is_none();
        } else {
            let (note, purpose) = (scene.note(var), scene.purpose(var));
            let is_list = scene.types().split_con(scene.var_type(var)).is_some_and(|it| it.0 == Name::LIST);
            let own = Some(scene.var_text(var)).filter(|&text| text != "x" || !is_list || purpose.is_some());
            let hint = note.and_then(|note| note.hint.clone()).unwrap_or_else(|| own.unwrap_or("xs").into());
            let is_function = scene.program.is_function(scene.types(), scene.var_type(var));
            let is_evaluated = scene.contents(var).is_some_and(|term| is_function || scene.alias(term).is_some());
            self.cells.push(ReadCell {
                var,
                hint,
                contents: None,
                mentions: 0,
                is_under_lambda: false,
                is_cyclic: false,
                is_local: matches!(purpose, Some(Purpose::Parts | Purpose::Part))
                    || (purpose == Some(Purpose::Local) && !scene.is_shown_by_name(var)),
                is_evaluated,
                is_global: matches!(purpose, Some(Purpose::Global(_))),
            });
            let lambdas = std::mem::take(&mut self.lambdas);
            self.cells[index].contents = Some(deeper(|| self.contents(var)));
            self.lambdas = lambdas;
        }
        self.cells[index].mentions += 1;
        self.cells[index].is_under_lambda |= self.lambdas > 0;
        Form::Cell(index).leaf()
    }

    fn contents(&mut self, var: Var) -> Expr {
        let scene = self.scene;
        let Some(cell) = scene.stepper.cell_of(var) else { return Form::Elided.leaf() };
        match cell.state {
            State::Running => match scene.note(var).and_then(|note| note.region) {
                Some(region) if region >= self.window => self.segment(region),
                _ => Form::Elided.leaf(),
            },
            State::Thunk(_) if scene.sight(var) == Some(Sight::Opaque) => Form::Elided.leaf(),
            State::Thunk(term) if scene.sight(var).is_none() && !scene.is_presentable(term) => Form::Elided.leaf(),
            State::Thunk(term) | State::Value(term) => self.term(term),
            State::Slots(ref atoms) => {
                let shown = atoms.iter().take(self.extent.depth).map(|&atom| self.term(atom)).collect::<Vec<_>>();
                let rest = (shown.len() < atoms.len()).then(|| Form::Elided.leaf());
                Form::Mutable.of(shown.into_iter().chain(rest))
            }
            State::Raised(_) => Expr::library("undefined"),
            State::Deferred(_) | State::Bytes(_) => Form::Elided.leaf(),
        }
    }
}
