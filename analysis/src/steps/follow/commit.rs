//! Taking a mask off: whether that is a step, and for which reason.

use skolem_backend_eval::stepper::Hole;
use skolem_systemf::primitive::Primitive;
use skolem_systemf::syntax::{Name, RightSide, Term, TermNode};
use skolem_systemf::text::Hide;

use super::{Kind, Mask, Region, Stage, Walk};
use crate::steps::cells::{Purpose, Sight};
use crate::steps::program::Site;
use crate::steps::reason::Reason;

impl Walk<'_> {
    /// The top mask has become a value.
    pub(super) fn conclude(&mut self, value: Term) {
        let Some(mask) = self.mask().cloned() else { return };
        let scene = &self.scene;
        let inner = scene.without_casts(value);
        let name = self.name_of(mask.shown);
        let is_data = match *scene.node(scene.head(inner)) {
            TermNode::Literal(_) => true,
            TermNode::Constructor(constructor) => scene.program.spelling(constructor).is_some(),
            TermNode::Primitive(Primitive::IoReturn | Primitive::StReturn) => {
                mask.stage != Stage::Fresh && !matches!(name.as_deref(), Some("return" | "pure"))
            }
            _ => false,
        };
        let is_unchanged = mask.stage == Stage::Fresh
            && mask.shown.is_some_and(|shown| {
                let (head, operands) = scene.as_shown(shown);
                matches!(scene.node(head), TermNode::Constructor(_))
                    || (operands.is_empty() && matches!(scene.node(scene.head(shown)), TermNode::Var(_)))
            });
        match mask.shown {
            _ if is_unchanged && is_data => self.pop(),
            Some(shown) if !is_data && !mask.is_bind && mask.stage != Stage::Running => {
                // A cell that is shown as a call of itself would show nothing.
                if !is_unchanged {
                    self.scene.show_as(value, shown);
                }
                self.pop();
            }
            _ => self.commit(None),
        }
    }

    /// Makes the step of the top mask, and takes the mask off.
    pub(super) fn commit(&mut self, side: Option<RightSide>) {
        let Some(Region { depth, kind: Kind::Mask(mask) }) = self.regions.last() else { return };
        let (depth, mask, focus) = (*depth, mask.clone(), self.scene.stepper.focus());
        let is_library = matches!(mask.stage, Stage::Fresh | Stage::Library | Stage::Running);
        let is_higher_order = mask.is_higher_order == Some(true);
        let is_instance =
            !mask.has_operands && self.name_of(mask.shown).is_none() && matches!(mask.stage, Stage::Function(_));
        let revealed = if is_library { self.waiting_arguments() } else { Vec::new() };
        if !(mask.is_silent || is_instance || is_library && self.goes_without_saying(&mask, depth)) {
            let site = mask.shown.and_then(|shown| self.scene.site(shown));
            match self.condition(&mask, depth, focus) {
                Some((height, holds, site)) => {
                    self.emit(height, Reason::If(holds), site);
                    self.is_ahead = true;
                }
                None => {
                    let (reason, source) = self.reason(&mask, side);
                    let pushed = mask.pushed.filter(|_| !self.options.hide.contains(Hide::COERCIONS));
                    let reason = pushed.into_iter().fold(reason, |reason, name| Reason::Pushed(name, reason.into()));
                    match mask.store.clone().filter(|&(count, _)| count == self.count) {
                        Some((_, term)) => self.record(term, depth, reason, site),
                        None => self.emit(depth, reason, source.or(site)),
                    }
                    self.is_ahead = mask.stage == Stage::Running && matches!(self.top_frame(), Some(Hole::Run(_)));
                }
            }
        }
        self.pop();
        if is_library {
            let sight = if is_higher_order { Sight::Seen } else { Sight::Rest };
            revealed.into_iter().chain([focus]).for_each(|term| self.scene.reveal_in(term, sight));
        }
    }

    /// A literal, a `$`, or more of an operation on values that has had its step.
    fn goes_without_saying(&self, mask: &Mask, depth: usize) -> bool {
        let (scene, Some(shown)) = (&self.scene, mask.shown) else { return true };
        let (head, operands) = scene.as_shown(shown);
        let is_dollar = matches!(*scene.node(head), TermNode::Global(name) if scene.program.is_library_name(name, "$"));
        let is_rest = match depth.checked_sub(1).map(|below| &scene.stepper.stack()[below].hole) {
            Some(&Hole::Update(var, _)) if scene.sight(var) == Some(Sight::Rest) && scene.site(shown).is_none() => {
                let is_text = |(list, items): (Name, skolem_systemf::syntax::Arguments)| {
                    list == Name::LIST && scene.is_character(items[0])
                };
                let is_plain = mask.is_higher_order != Some(true);
                is_plain
                    && (scene.types().split_con(scene.var_type(var)).is_some_and(is_text) || scene.are_values(operands))
            }
            _ => false,
        };
        is_rest || is_dollar || scene.count(shown).is_some() || scene.overloaded_literal(shown).is_some()
    }

    /// An operation of the library that is the whole condition of an `if` is one step with the choice of the branch.
    fn condition(&self, mask: &Mask, depth: usize, value: Term) -> Option<(usize, bool, Option<Site>)> {
        let below = &self.regions[self.regions.len().checked_sub(2)?];
        let is_operation = matches!(mask.stage, Stage::Library | Stage::Fresh) && self.scene.stepper.has_value();
        let stack = self.scene.stepper.stack();
        let is_hidden = |&height: &usize| {
            matches!(stack[height].hole, Hole::Cast { .. }) && self.options.hide.contains(Hide::COERCIONS)
        };
        let height = (below.depth..depth).rev().find(|height| !is_hidden(height)).filter(|_| is_operation)?;
        let Hole::Case(case) = stack[height].hole else { return None };
        let TermNode::Case { alternatives, .. } = self.scene.node(case) else { return None };
        self.scene.branches(alternatives)?;
        Some((height, self.constructor_of(value)? == Name::TRUE, self.scene.site(case)))
    }

    fn reason(&self, mask: &Mask, side: Option<RightSide>) -> (Reason, Option<Site>) {
        let (program, name) = (&self.scene.program, self.name_of(mask.shown));
        let (Stage::Function(whole) | Stage::Case(whole) | Stage::Definition(_, whole)) = mask.stage else {
            let reason = match mask.stage {
                Stage::Running => Reason::Action(name),
                _ if mask.is_bind => Reason::Bind(name),
                _ if let (Some(true), Some(name)) = (mask.is_higher_order, &name) => Reason::Unfolded(name.clone()),
                _ if mask
                    .shown
                    .is_some_and(|it| matches!(self.scene.node(self.scene.as_shown(it).0), TermNode::Lambda(..))) =>
                {
                    Reason::Lambda(None)
                }
                _ => Reason::Library(name),
            };
            return (reason, None);
        };
        let choice = side.map(|side| program.choice(whole.binding, side));
        let is_loop = mask.shown.is_some_and(|shown| {
            matches!(*self.scene.node(self.scene.head(shown)), TermNode::Var(var) if self.scene.purpose(var) == Some(Purpose::Generator))
        });
        let reason = match (mask.stage, program.function_at(whole).or(name.clone())) {
            _ if mask.is_bind => Reason::Bind(name),
            _ if is_loop => Reason::Comprehension(self.constructor_of(self.scene.stepper.focus())),
            (Stage::Case(_), _) => Reason::Case(choice),
            (Stage::Definition(name, _), _) => Reason::Equation(program.text_of(name).into(), choice),
            (_, Some(name)) => Reason::Equation(name, choice),
            (_, None) => Reason::Lambda(choice),
        };
        (reason, Some(side.map_or(whole, |side| Site { span: side.clause, ..whole })))
    }

    /// What a call is a call of.
    pub(super) fn name_of(&self, call: Option<Term>) -> Option<String> {
        let scene = &self.scene;
        let is_local = matches!(*scene.node(scene.head(call?)), TermNode::Var(var) if scene.purpose(var) == Some(Purpose::Local) && scene.operands_of(call?).is_empty());
        let name = match *scene.node(if is_local { scene.head(call?) } else { scene.as_shown(call?).0 }) {
            TermNode::Global(name) | TermNode::Method(name) | TermNode::Constructor(name) => name,
            TermNode::Primitive(primitive) if scene.program.is_core => return Some(format!("{}#", primitive.name())),
            TermNode::Var(var) => match scene.purpose(var)? {
                Purpose::Global(name) | Purpose::Method(name) => name,
                Purpose::Local | Purpose::Part => return Some(scene.var_text(var).into()),
                Purpose::Join | Purpose::Generator | Purpose::Parts => return None,
            },
            _ => return None,
        };
        scene.program.spelling(name).map(|spelling| spelling.in_full())
    }
}
