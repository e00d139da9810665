//! Which cells are on view, and entering them.

use skolem_backend_eval::stepper::{self, Argument, Hole, Reduction, State};
use skolem_systemf::syntax::{Name, Span, Term, TermNode, Var};

use super::{Kind, Mask, Stage, Walk};
use crate::steps::cells::{Purpose, Sight};
use crate::steps::program::Site;

impl Walk<'_> {
    /// The focus has moved from `previous`, where the stack had this height.
    pub(super) fn moved(&mut self, height: usize, previous: Term) {
        let frame = self.scene.stepper.stack().get(height).filter(|_| !self.regions.is_empty());
        let Some(&Hole::Update(var, _)) = frame.map(|frame| &frame.hole) else { return };
        let (scene, thunk) = (&self.scene, self.scene.stepper.focus());
        let is_lambda = matches!(scene.node(thunk), TermNode::Lambda(..) | TermNode::TypeLambda(..));
        let global = match (scene.node(previous), scene.purpose(var)) {
            (&TermNode::Global(name), _) if name == scene.program.entry && scene.program.is_expression => Some(name),
            (&TermNode::Global(name), _) if self.is_users_variable(name) && !is_lambda => Some(name),
            (_, Some(Purpose::Global(name))) => Some(name),
            _ if scene.sight(var).is_some() => None,
            _ => return,
        };
        let region = self.regions.len();
        let note = self.scene.note_mut(var);
        let was_opaque = note.sight == Some(Sight::Opaque);
        note.region = Some(region);
        note.purpose = global.map(Purpose::Global).or(note.purpose);
        note.sight = if was_opaque { Some(Sight::Rest) } else { note.sight.or(Some(Sight::Seen)) };
        self.push(height + 1, Kind::Cell);
        if let Some(name) = global {
            self.enter_definition(name, var, thunk);
        } else if was_opaque {
            self.push(height + 1, Kind::Mask(Mask::new(None, Stage::Library).silent(true)));
        }
    }

    fn enter_definition(&mut self, name: Name, var: Var, thunk: Term) {
        let (scene, program) = (&self.scene, &self.scene.program);
        let Some(site) = scene.site(thunk).filter(|_| !(name == program.entry && program.is_expression)) else {
            return;
        };
        let side = program.right_side(Site { span: Span { start: 0, end: u32::MAX }, ..site }, site);
        let is_silent = program.is_function(scene.types(), scene.var_type(var));
        self.push(self.height(), Kind::Mask(Mask::new(None, Stage::Definition(name, site)).silent(is_silent)));
        if side.is_some() || !self.scene.program.has_right_sides(name) {
            self.commit(side);
        }
    }

    /// A polymorphic variable of the user's has become the cell for one of its types.
    pub(super) fn see_instance(&mut self, step: &stepper::Step) {
        let scene = &self.scene;
        let TermNode::Var(instance) = *scene.node(scene.head(step.after)) else { return };
        let purpose = match *scene.node(scene.head(step.before)) {
            TermNode::Global(name) if self.is_users_variable(name) => Some(Purpose::Global(name)),
            TermNode::Var(var) if scene.sight(var).is_some() => scene.purpose(var).filter(|&it| it == Purpose::Local),
            _ => return,
        };
        self.scene.note_mut(instance).purpose = purpose;
        if !matches!(purpose, Some(Purpose::Global(_))) {
            self.scene.reveal(instance, Sight::Seen);
        }
        let is_whole = self.regions.last().is_some_and(|region| region.depth == self.height());
        if is_whole && self.mask().is_some_and(|mask| matches!(mask.stage, Stage::Function(_))) {
            self.pop();
        }
    }

    /// The definitions of a row of `let`s.
    pub(super) fn definitions(&self, mut term: Term) -> Vec<(Var, Term)> {
        let mut definitions = Vec::new();
        loop {
            term = match *self.scene.node(term) {
                TermNode::Let(var, value, body) => {
                    definitions.push((var, value));
                    body
                }
                TermNode::LetRec(ref group, body) => {
                    definitions.extend(group.iter().copied());
                    body
                }
                TermNode::LetType(_, _, body) => body,
                _ => return definitions,
            }
        }
    }

    pub(super) fn note_cells(&mut self, step: &stepper::Step) {
        let Some(&(_, last)) = step.cells.last() else { return };
        let is_written = self.scene.site(step.before).is_some();
        if step.rule == Reduction::Let && is_written {
            self.note_purposes(step);
        }
        if let (Reduction::Dictionary, TermNode::Dictionary { fields, .. }) = (step.rule, self.scene.node(last).clone())
        {
            for (method, field) in fields {
                if let TermNode::Var(var) = *self.scene.node(field)
                    && step.cells.iter().any(|cell| cell.0 == var)
                {
                    self.scene.note_mut(var).purpose = Some(Purpose::Method(method));
                }
            }
        } else if self.is_visible() || (step.rule == Reduction::Let && is_written && self.is_in_tail()) {
            for &(var, _) in &step.cells {
                if !matches!(self.scene.purpose(var), Some(Purpose::Join | Purpose::Generator)) {
                    self.scene.reveal(var, self.sight_of_parts(step.before));
                }
            }
        } else if self.is_in_tail() {
            self.share_operands(step);
        }
    }

    /// What the library has put into the rest of a result is more of that rest.
    fn sight_of_parts(&self, term: Term) -> Sight {
        let region = self.regions.iter().rev().find(|region| region.is_visible());
        let below = region.and_then(|region| self.scene.stepper.stack().get(region.depth.checked_sub(1)?));
        match below.map(|frame| &frame.hole) {
            Some(&Hole::Update(var, _))
                if self.scene.site(term).is_none() && self.scene.sight(var) == Some(Sight::Rest) =>
            {
                Sight::Rest
            }
            _ => Sight::Seen,
        }
    }

    fn note_purposes(&mut self, step: &stepper::Step) {
        let mut cells = step.cells.iter().peekable();
        let mut parts = Vec::new();
        for (binder, value) in self.definitions(step.before) {
            let scene = &self.scene;
            let Some(&(cell, _)) = cells.next_if(|cell| scene.var_text(cell.0) == scene.var_text(binder)) else {
                continue;
            };
            self.scene.note_mut(cell).purpose = match () {
                () if scene.is_join(binder) => Some(Purpose::Join),
                () if scene.is_generator(binder) => Some(Purpose::Generator),
                () if scene.is_invented(binder) && scene.var_text(binder) == "parts" => {
                    parts.push(binder);
                    Some(Purpose::Parts)
                }
                () if let TermNode::Case { scrutinee, .. } = *scene.node(value)
                    && matches!(scene.node(scrutinee), TermNode::Var(var) if parts.contains(var)) =>
                {
                    Some(Purpose::Part)
                }
                () => (!scene.is_invented(binder)).then_some(Purpose::Local),
            };
        }
    }

    /// Where an operand of the call on view has been put in a cell, the call now shows that cell.
    fn share_operands(&mut self, step: &stepper::Step) {
        let Some(shown) = self.mask().and_then(|mask| mask.shown) else { return };
        let (mut spine, mut has_changed) = (self.scene.arena().spine(shown), false);
        for argument in &mut spine.arguments {
            let Argument::Term(operand) = argument else { continue };
            let holds = |&&(_, mut term): &&(Var, Term)| {
                while term != *operand
                    && let TermNode::Cast(inner, _) = *self.scene.node(term)
                {
                    term = inner;
                }
                term == *operand
            };
            if let Some(&(var, _)) = step.cells.iter().find(holds) {
                self.scene.reveal(var, self.sight_of_parts(shown));
                (*operand, has_changed) = (self.scene.stepper.mention(var), true);
            }
        }
        if has_changed {
            let shown = self.scene.stepper.rebuild(shown, spine.head, &spine.arguments);
            self.mask().into_iter().for_each(|mask| mask.shown = Some(shown));
        }
    }

    /// A reference is under the casts of the library's newtypes.
    fn name_reference(&mut self, mut term: Term, parameter: Var) {
        for _ in 0..8 {
            term = self.scene.without_casts(self.scene.behind(term));
        }
        if let TermNode::Var(var) = *self.scene.node(term)
            && self.scene.stepper.cell_of(var).is_some_and(|cell| matches!(cell.state, State::Slots(_)))
        {
            let hint = self.scene.var_text(parameter).into();
            self.scene.note_mut(var).hint.get_or_insert(hint);
        }
    }

    /// A cell that the user has no name for yet takes that of the parameter.
    pub(super) fn name_arguments(&mut self, mut function: Term, arguments: &[Argument]) {
        for argument in arguments {
            function = match (self.scene.node(function), argument) {
                (&TermNode::Lambda(parameter, body), &Argument::Term(term)) => {
                    if let TermNode::Var(var) = *self.scene.node(term)
                        && !self.scene.is_invented(parameter)
                        && self.scene.purpose(var).is_none()
                    {
                        let hint = self.scene.var_text(parameter).into();
                        self.scene.note_mut(var).hint.get_or_insert(hint);
                        self.name_reference(term, parameter);
                    }
                    body
                }
                (&TermNode::TypeLambda(_, body) | &TermNode::CoercionLambda(_, body), _) => body,
                _ => break,
            };
        }
    }
}
