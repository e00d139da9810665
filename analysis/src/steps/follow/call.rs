//! When a mask goes over a call, and how far the call goes under it.

use skolem_backend_eval::stepper::{self, Argument, Hole};
use skolem_systemf::syntax::{Name, Pattern, Term, TermNode};
use skolem_systemf::walk;

use super::{Kind, Mask, Stage, Walk};
use crate::steps::cells::{Purpose, Sight};
use crate::steps::program::{MATCH_FAILURE, Site};
use crate::steps::reason::Reason;

/// More arguments and casts than this around a call are taken for work in progress.
const LONGEST_TAIL: usize = 256;

impl Walk<'_> {
    /// Whether the focus is what the top mask has become, and not something that it needs.
    pub(super) fn is_in_tail(&self) -> bool {
        let Some(region) = self.regions.last() else { return false };
        let frames = &self.scene.stepper.stack()[region.depth..];
        // Only a clause that has failed enters a cell without needing its value.
        let is_choosing = matches!(&region.kind, Kind::Mask(mask) if mask.stage.whole().is_some());
        frames.len() <= LONGEST_TAIL
            && frames.iter().rev().all(|frame| match frame.hole {
                Hole::Apply { .. } | Hole::Cast { .. } => true,
                Hole::Update(..) => is_choosing,
                _ => false,
            })
    }

    /// The focus is on view, and may be a call.
    pub(super) fn see_term(&mut self, focus: Term) {
        let (scene, mut depth) = (&self.scene, self.height());
        let mut spine = scene.arena().spine(focus);
        let floor = self.regions.last().map_or(0, |region| region.depth);
        while depth > floor
            && let Hole::Apply { spine: outer, .. } = &scene.stepper.stack()[depth - 1].hole
        {
            spine.arguments.extend(outer.arguments.iter().copied());
            depth -= 1;
        }
        let is_call = match *scene.node(spine.head) {
            _ if scene.alias(focus).is_some() => false,
            TermNode::Case { .. } if let Some(site) = scene.site(focus).filter(|_| scene.tested(focus).is_some()) => {
                return self.push(self.height(), Kind::Mask(Mask::new(Some(focus), Stage::Case(site))));
            }
            TermNode::Var(var) if spine.arguments.is_empty() && !scene.is_evidence(focus) => {
                return self.scene.reveal(var, Sight::Rest);
            }
            TermNode::Global(name) if spine.arguments.is_empty() && self.is_users_variable(name) => {
                return self.see_action_again(name);
            }
            TermNode::Var(_) | TermNode::Global(_) | TermNode::Method(_) | TermNode::Primitive(_) => true,
            TermNode::Lambda(..) | TermNode::TypeLambda(..) | TermNode::CoercionLambda(..) => {
                !spine.arguments.is_empty()
            }
            _ => false,
        };
        if is_call {
            let is_silent =
                scene.is_evidence(focus) || matches!(self.regions[self.regions.len() - 1].kind, Kind::Answer);
            let shown = match depth == self.height() {
                true => focus,
                false => self.scene.stepper.rebuild(focus, spine.head, &spine.arguments),
            };
            let is_bind = matches!(self.name_of(Some(shown)).as_deref(), Some(">>=" | ">>"));
            let mask = Mask {
                is_statement: is_bind && self.scene.is_statement(shown),
                ..Mask::new(Some(shown), Stage::Fresh)
            };
            self.push(depth, Kind::Mask(mask.silent(is_silent)));
        }
    }

    pub(super) fn is_users_variable(&self, name: Name) -> bool {
        let (program, types) = (&self.scene.program, self.scene.types());
        program.is_written(name) && !program.type_of(name).is_some_and(|ty| program.is_evidence(types, ty))
    }

    /// The focus is under a mask, and is no value yet. The mask comes off if the call has become something to show.
    pub(super) fn see_progress(&mut self, focus: Term) {
        let Some(stage) = self.mask().map(|mask| mask.stage) else { return };
        match stage {
            Stage::Fresh | Stage::Unmatched | Stage::Running => {}
            _ if !self.is_in_tail() => {}
            Stage::Library if self.has_unfolded(focus) => self.commit(None),
            Stage::Library => {}
            Stage::Function(whole) | Stage::Case(whole) | Stage::Definition(_, whole) => self.choose(whole, focus),
        }
    }

    fn choose(&mut self, whole: Site, focus: Term) {
        use TermNode::*;
        let has_operands =
            self.mask().is_some_and(|mask| mask.has_operands || !matches!(mask.stage, Stage::Function(_)));
        let scene = &self.scene;
        let site = scene.site(focus);
        if let Some(side) = site.and_then(|site| scene.program.right_side(whole, site)) {
            return self.commit(Some(side));
        }
        let is_of_match = site.is_none_or(|site| site.span.is_empty() || site == whole);
        let is_choosing = match *scene.node(scene.head(focus)) {
            Global(name) if scene.program.is_library_name(name, MATCH_FAILURE) => {
                return self.mask().into_iter().for_each(|mask| mask.stage = Stage::Unmatched);
            }
            Var(var) if scene.sight(var).is_some() => false,
            Var(var) => {
                scene.purpose(var) == Some(Purpose::Join)
                    || scene.contents(var).is_some_and(|it| scene.site(it) == Some(whole))
            }
            Let(var, ..) if scene.program.is_evidence(scene.types(), scene.var_type(var)) => true,
            Global(name) => scene.program.text_of(name).starts_with("$match."),
            // With more arguments than parameters, the function is still to be looked into.
            _ if site.is_none() && scene.head(focus) != focus => true,
            Case { .. } | Let(..) | LetRec(..) | LetType(..) | Cast(..) => is_of_match,
            Lambda(..) | TypeLambda(..) | CoercionLambda(..) => {
                is_of_match || !has_operands || site.is_some_and(|it| it.binding != whole.binding)
            }
            _ => false,
        };
        let is_in_matcher = site.is_some_and(|site| scene.program.text_of(site.binding).starts_with("$match."));
        if !is_choosing && !is_in_matcher {
            self.commit(None);
        }
    }

    /// Whether a call of the library has become the user's code, or the right side of an equation worth showing.
    fn has_unfolded(&mut self, focus: Term) -> bool {
        let Some(mask) = self.mask().cloned() else { return false };
        let scene = &self.scene;
        let head = scene.head(focus);
        let calls_users_function = |term: Term| {
            let function = scene.as_shown(term).0;
            !scene.operands_of(term).is_empty()
                && match *scene.node(function) {
                    TermNode::Var(var) => matches!(scene.purpose(var), Some(Purpose::Local | Purpose::Global(_))),
                    TermNode::Global(name) => self.is_users_variable(name),
                    TermNode::Lambda(..) => scene.site(function).is_some() && !scene.is_section(function),
                    _ => false,
                }
        };
        match *scene.node(head) {
            // What an action returned goes into an anonymous function in the same step.
            TermNode::Var(var)
                if (mask.is_bind || mask.is_statement)
                    && self.is_continuation(head)
                    && !scene.is_shown_by_name(var) =>
            {
                return false;
            }
            TermNode::Var(var) if scene.sight(var).is_some_and(|sight| sight != Sight::Opaque) => return true,
            TermNode::Global(name) if self.is_users_variable(name) => return true,
            _ => {}
        }
        let Some(shown) = mask.shown else { return false };
        let is_higher_order =
            mask.is_higher_order.unwrap_or_else(|| scene.as_shown(shown).1.iter().any(|&it| scene.is_code(it)));
        let is_worth_showing = match *scene.node(head) {
            TermNode::Global(_) if head == focus && mask.has_matched && self.waiting_arguments().is_empty() => {
                scene.is_code(head)
            }
            _ if !is_higher_order => false,
            TermNode::Case { scrutinee, .. } => calls_users_function(scrutinee),
            TermNode::Global(name) | TermNode::Method(name) if !mask.has_matched => {
                let spelling = scene.program.spelling(name).map(|it| it.in_full());
                !scene.program.is_worker(name) && spelling != self.name_of(Some(shown))
            }
            TermNode::Global(_) | TermNode::Method(_) => true,
            TermNode::Var(_) => mask.has_matched,
            _ => false,
        };
        let has_unfolded =
            is_worth_showing && self.waiting_arguments().into_iter().chain([focus]).all(|it| scene.is_plain(it));
        self.mask().into_iter().for_each(|mask| mask.is_higher_order = Some(is_higher_order));
        if !mask.has_matched {
            self.name_loop(focus, shown, mask.passed);
        }
        has_unfolded
    }

    /// The arguments in the frames that the top mask covers.
    pub(super) fn waiting_arguments(&self) -> Vec<Term> {
        let frames = self.scene.stepper.stack()[self.regions.last().map_or(0, |region| region.depth)..].iter();
        frames
            .filter_map(|it| if let Hole::Apply { spine, .. } = &it.hole { Some(spine.terms()) } else { None })
            .flatten()
            .collect()
    }

    fn is_continuation(&self, head: Term) -> bool {
        let function = self.scene.behind(head);
        matches!(self.scene.node(function), TermNode::Lambda(..)) && self.scene.alias(function).is_none()
    }

    /// In `foldr f z xs = go xs`, the library's local `go` is `foldr f z`.
    fn name_loop(&mut self, focus: Term, shown: Term, passed: usize) {
        let scene = &self.scene;
        let (head, count) = (scene.head(focus), scene.operands_of(focus).len());
        let (function, mut spine) = (scene.behind(head), scene.arena().spine(shown));
        let is_local = head != function && scene.site(function).is_none() && self.is_continuation(head);
        let Some(kept) = spine.arguments.len().checked_sub(count).filter(|_| is_local && (1..=passed).contains(&count))
        else {
            return;
        };
        if scene.operands(&spine.arguments[kept..]).len() == count
            && !scene.operands(&spine.arguments[..kept]).is_empty()
        {
            spine.arguments.truncate(kept);
            let call = self.scene.stepper.rebuild(focus, spine.head, &spine.arguments);
            self.scene.show_as(function, call);
        }
    }

    /// The function in focus is about to get the arguments in the top frame.
    pub(super) fn see_application(&mut self, function: Term) {
        let Some(Hole::Apply { spine, .. }) = self.top_frame() else { return };
        let (spine, scene) = (spine.clone(), &self.scene);
        if !matches!(
            scene.node(function),
            TermNode::Lambda(..) | TermNode::TypeLambda(..) | TermNode::CoercionLambda(..)
        ) {
            return;
        }
        let (taken, passed) = self.parameters(function, &spine.arguments);
        let is_for_evidence = scene.is_evidence(function);
        let written = scene.first_value_lambda(function).filter(|_| taken > 0).unwrap_or(function);
        let site = scene.site(written).filter(|_| !is_for_evidence);
        let is_section = scene.is_section(function);
        let stage = self
            .is_in_tail()
            .then(|| self.mask().map(|mask| (mask.stage, mask.is_bind || mask.is_statement)))
            .flatten();
        let is_new = match (stage, site) {
            _ if self.is_visible() => !is_for_evidence,
            (Some((Stage::Library, false)), Some(_)) if taken > 0 => {
                self.commit(None);
                true
            }
            (None | Some((Stage::Running, _)), Some(site)) if self.is_worth_an_aside(function, site, taken) => {
                self.push(self.height() - 1, Kind::Aside(self.count));
                true
            }
            (Some((Stage::Fresh, _)), _) => {
                self.unfold_point_free(function);
                false
            }
            (Some(_), _) => false,
            (None, _) => return,
        };
        if is_new {
            let is_named = matches!(self.scene.node(spine.head), TermNode::Var(_) | TermNode::Global(_));
            let head = if is_named { spine.head } else { function };
            let shown = self.scene.stepper.rebuild(head, head, &spine.arguments);
            self.push(self.height() - 1, Kind::Mask(Mask::new(Some(shown), Stage::Fresh)));
        }
        if site.is_some() {
            self.name_arguments(function, &spine.arguments);
        }
        let shown = self.mask().and_then(|mask| mask.shown);
        let is_anonymous = is_section && shown.is_some_and(|shown| self.scene.as_shown(shown).0 == function);
        let Some(mask) = self.mask() else { return };
        mask.passed = mask.passed.min(passed);
        mask.stage = match (mask.stage, site) {
            (Stage::Fresh, Some(site)) => Stage::Function(site),
            (Stage::Function(_), Some(site)) if !mask.has_operands && taken > 0 => Stage::Function(site),
            (Stage::Library, Some(site)) if mask.is_bind || mask.is_statement => {
                mask.is_bind = true;
                Stage::Function(site)
            }
            (Stage::Fresh, None) if taken > 0 => Stage::Library,
            (stage, _) => stage,
        };
        mask.has_operands |= taken > 0;
        mask.is_silent |= is_section && is_anonymous;
    }

    /// A section or a synonym's matcher is too small a thing to leave the whole term for.
    fn is_worth_an_aside(&self, function: Term, site: Site, taken: usize) -> bool {
        let is_state_thread = matches!(self.top_frame(), Some(Hole::Apply { spine, .. })
            if matches!(*self.scene.node(spine.head), TermNode::Var(var)
                if self.scene.sight(var).is_some() && self.scene.program.is_action(self.scene.types(), self.scene.var_type(var))));
        (taken > 0 || is_state_thread)
            && !self.scene.is_section(function)
            && !self.scene.program.text_of(site.binding).starts_with("$match.")
    }

    /// With `total = foldr (+) 0`, the call `total xs` first becomes `foldr (+) 0 xs`.
    fn unfold_point_free(&mut self, function: Term) {
        let (Some(shown), Some(alias)) = (self.mask().and_then(|mask| mask.shown), self.scene.alias(function)) else {
            return;
        };
        let (scene, spine) = (&self.scene, self.scene.arena().spine(shown));
        let var = match *scene.node(spine.head) {
            TermNode::Var(var) => Some(var),
            TermNode::Global(name) => scene.stepper.global(name),
            _ => None,
        };
        let is_named = |var| matches!(scene.purpose(var), Some(Purpose::Global(_) | Purpose::Local));
        let name = self.name_of(Some(shown));
        if var.is_some_and(|var| is_named(var) && scene.contents(var) == Some(function))
            && name != self.name_of(Some(alias))
        {
            let (site, depth) = (scene.site(alias), self.regions[self.regions.len() - 1].depth);
            self.emit(depth, Reason::Definition(name), site);
            let shown = self.scene.stepper.rebuild(shown, alias, &spine.arguments);
            self.mask().into_iter().for_each(|mask| mask.shown = Some(shown));
        }
    }

    /// How many operands a lambda takes, and how many of the last operands its body only hands on to another call.
    fn parameters(&self, mut body: Term, arguments: &[Argument]) -> (usize, usize) {
        let (scene, mut parameters) = (&self.scene, Vec::new());
        for &argument in arguments {
            body = match (scene.node(body), argument) {
                (&TermNode::Lambda(var, body), Argument::Term(term)) => {
                    parameters.extend((!scene.is_evidence(term)).then_some(var));
                    body
                }
                (&TermNode::TypeLambda(_, body) | &TermNode::CoercionLambda(_, body), _) => body,
                _ => break,
            };
        }
        let extra = scene.operands(arguments).len() - parameters.len();
        if parameters.is_empty() || scene.site(body).is_some() {
            return (parameters.len(), if parameters.is_empty() { usize::MAX } else { 0 });
        }
        let (mut uses, mut pending) = (Vec::new(), vec![body]);
        while let Some(term) = pending.pop() {
            match *scene.node(term) {
                TermNode::Var(var) => uses.push(var),
                ref node => walk::subterms(node, |part| pending.push(part)),
            }
        }
        while let TermNode::Let(_, _, inner) | TermNode::LetRec(_, inner) = *scene.node(body) {
            body = inner;
        }
        let is_handed_on = |&(&parameter, operand): &(_, Term)| {
            matches!(*scene.node(operand), TermNode::Var(var) if var == parameter)
                && uses.iter().filter(|&&var| var == parameter).count() == 1
        };
        let handed = parameters.iter().rev().zip(scene.operands_of(body).into_iter().rev()).take_while(is_handed_on);
        (parameters.len(), handed.count() + extra)
    }

    /// A `case` on view has taken an alternative, which may have more patterns to test.
    pub(super) fn see_match(&mut self, before: Term, case: Option<Term>) {
        let TermNode::Case { scrutinee, ref alternatives, .. } = *self.scene.node(before) else { return };
        let (site, is_ahead) = (case.and_then(|case| self.scene.site(case)), std::mem::take(&mut self.is_ahead));
        let is_part =
            matches!(self.top_frame(), Some(&Hole::Update(var, _)) if self.scene.purpose(var) == Some(Purpose::Part));
        if is_ahead || self.scene.is_evidence(scrutinee) || (is_part && self.scene.matched_part(before).is_some()) {
            return;
        }
        let (is_if, is_seq) =
            (self.scene.branches(alternatives).is_some(), matches!(alternatives[0].pattern, Pattern::Default));
        let before = case.map_or(before, |case| self.scene.stepper.copy_from(case, before));
        match site {
            _ if is_if => self.at_once(before, Reason::If(self.constructor_of(scrutinee) == Some(Name::TRUE)), site),
            _ if is_seq => self.at_once(before, Reason::Evaluated, site),
            Some(site) => self.push(self.height(), Kind::Mask(Mask::new(Some(before), Stage::Case(site)))),
            None => self.at_once(before, Reason::Case(None), None),
        }
    }

    /// A `let` is a step only if it vanishes. One that has work to share just moves to the front.
    pub(super) fn see_definitions(&mut self, step: &stepper::Step) {
        let scene = &self.scene;
        let vanishes = |&(var, value): &(_, Term)| {
            let is_function = scene.program.is_function(scene.types(), scene.var_type(var));
            !scene.is_invented(var) && (is_function || scene.arena().is_atom(value) || scene.are_values(vec![value]))
        };
        if self.definitions(step.before).iter().any(vanishes) {
            self.at_once(step.before, Reason::Let, scene.site(step.before));
        }
    }
}
