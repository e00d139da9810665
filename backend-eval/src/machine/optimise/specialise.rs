//! Copies of functions for the dictionaries, functions and numbers of arguments that they are called with.

use serde::{Deserialize, Serialize};
use skolem_systemf::primitive::Primitive;
use skolem_systemf::syntax::{ClassField, Definition, Name, Type, TypeNode};

use super::expr::{Atom, Expr, Global, List, Var};
use super::{Optimiser, Origin, Summary};

/// Polymorphic recursion asks for ever deeper dictionaries. Past this depth they are built at run time.
const DEEPEST_COPY: u8 = 8;
/// How many copies any program may have, and how many more for each binding that it reaches.
pub const FIRST_BUDGET: usize = 2000;
const BUDGET_FOR_A_BINDING: usize = 8;
const MOST_PARAMETERS: usize = 16;

/// A known argument. If it is a lifted function, the copy takes its free variables in its place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Fixed {
    pub position: usize,
    pub constant: Atom,
    pub captured: usize,
}

impl<'a> Optimiser<'a> {
    pub(super) fn summarise(&mut self, origin: Origin) -> Summary {
        let (mut depth, mut instance, mut is_evidence) = (0, None, false);
        match &origin {
            Origin::Binding(name) => {
                let binding = self.checked.binding(*name).expect("checked Core mentions only bindings that exist");
                instance = self.instance(&binding.body).map(|instance| instance.parameters as u32);
                is_evidence = instance.is_some() || self.class_of(binding.ty).is_some();
                self.budget += BUDGET_FOR_A_BINDING;
            }
            Origin::Field(name, index) => {
                let fields = self.checked.binding_type(*name).and_then(|ty| self.class_of(ty));
                let field = fields.and_then(|fields| fields.get(*index as usize));
                is_evidence = field.is_some_and(|field| self.class_of(field.ty).is_some());
            }
            Origin::Special(function, constants) => {
                depth = self.depth_of(*function, constants);
                is_evidence = self.summary(*function).is_evidence;
            }
            Origin::Saturated(function, _) | Origin::Run(function) => depth = self.summary(*function).depth,
            Origin::Primitive(_) | Origin::Integer(_) | Origin::String(_) | Origin::Anonymous(_) | Origin::Cell(_) => {}
        }
        let breaks_loop = origin == Origin::Primitive(Primitive::IoCatch);
        Summary { origin, depth, instance, is_evidence, breaks_loop, outline: None, signature: None }
    }

    /// The fields of the class that a type ends in.
    fn class_of(&self, mut ty: Type) -> Option<&'a [ClassField]> {
        while let TypeNode::Forall { body: rest, .. } | TypeNode::Fun(_, rest) = self.store.types.node(ty) {
            ty = rest;
        }
        match &self.checked.declaration(self.store.types.split_con(ty)?.0)?.definition {
            Definition::Class(fields) => Some(fields),
            _ => None,
        }
    }

    fn depth_of(&mut self, function: Global, constants: &[Fixed]) -> u8 {
        let global = |fixed: &Fixed| if let Atom::Global(global) = fixed.constant { Some(global) } else { None };
        let depths = constants.iter().filter_map(global).chain([function]).map(|global| self.summary(global).depth);
        depths.max().unwrap_or(0).saturating_add(1)
    }

    /// The global of this origin, if it exists or may still be made.
    fn derive(&mut self, origin: Origin, is_allowed: bool) -> Option<Global> {
        self.find(&origin).or_else(|| {
            self.budget = self.budget.checked_sub(1).filter(|_| is_allowed)?;
            Some(self.global(origin))
        })
    }

    /// The function without the parameters at these positions, which are below its arity.
    pub(super) fn special(&mut self, function: Global, constants: Vec<Fixed>) -> Option<Global> {
        if constants.is_empty() {
            return Some(function);
        }
        let is_allowed = self.depth_of(function, &constants) <= DEEPEST_COPY && self.may_copy(function);
        self.derive(Origin::Special(function, constants), is_allowed)
    }

    /// The function as one of this many parameters.
    ///
    /// `f x = let t = g x in \s -> ..` is called as `f x s` all through a monadic program. Giving
    /// `f` itself two parameters would compute `t` anew for each `s` where a caller shares `f x`.
    /// A copy that only saturated calls use loses nothing.
    pub(super) fn saturated(&mut self, function: Global, arity: usize) -> Option<Global> {
        let is_allowed = arity <= MOST_PARAMETERS && self.may_copy(function);
        self.derive(Origin::Saturated(function, arity as u32), is_allowed)
    }

    /// The action as a function that runs it. Only the first to ask gets it, so that the work
    /// which the action would share between its runs is done at most twice.
    pub(super) fn run_once(&mut self, action: Global) -> Option<Global> {
        let origin = Origin::Run(action);
        (action.as_u32() >= self.library.count() && self.find(&origin).is_none()).then(|| self.global(origin))
    }

    fn may_copy(&mut self, function: Global) -> bool {
        !matches!(self.summary(function).origin, Origin::Primitive(Primitive::IoCatch) | Origin::Cell(_))
    }

    pub(super) fn fix_parameters(&mut self, function: Global, constants: &[Fixed]) -> Expr<'a> {
        let count = constants.last().map_or(0, |fixed| fixed.position + 1).max(self.arity(function));
        let function = *self.best(function);
        let (mut parameters, mut arguments) = (List::<Var>::new(), List::new());
        for position in 0..count {
            let (head, originals) = match constants.iter().find(|fixed| fixed.position == position) {
                Some(&Fixed { constant: Atom::Global(lifted), captured: captured @ 1.., .. }) => {
                    (Some(lifted.into()), &self.best(lifted).parameters()[..captured])
                }
                Some(fixed) => (Some(Expr::Atom(fixed.constant)), &[][..]),
                None => (None, function.parameters().get(position..=position).unwrap_or(&[Var(0)])),
            };
            let first = parameters.len();
            parameters.extend(originals.iter().map(|original| self.terms.fresh_if(original.is_evaluated())));
            let own = self.terms.variables(&parameters[first..]);
            arguments.push(head.map_or_else(|| own[0], |head| self.terms.apply(head, own)));
        }
        self.terms.lambda(&parameters, self.terms.apply(function, &arguments))
    }

    pub(super) fn saturate(&mut self, function: Global, arity: usize) -> Expr<'a> {
        let function = self.best(function);
        let (known, body) = function.function();
        let extra = self.terms.fresh_list(arity.saturating_sub(known.len()));
        self.terms.lambda(&[known, extra].concat(), self.terms.apply(*body, self.terms.variables(extra)))
    }

    /// The instance and its arguments, if the global is a dictionary whose fields are known.
    fn instance_of(&mut self, global: Global) -> Option<(Name, Vec<Fixed>)> {
        let summary = self.summary(global);
        let (function, arguments) = match &summary.origin {
            _ if !summary.is_evidence => return None,
            Origin::Special(function, arguments) => (*function, arguments.clone()),
            _ => (global, Vec::new()),
        };
        match *self.summary(function) {
            Summary { origin: Origin::Binding(name), instance: Some(count), .. }
                if count as usize == arguments.len() =>
            {
                Some((name, arguments))
            }
            _ => None,
        }
    }

    pub fn is_dictionary(&mut self, global: Global) -> bool {
        self.instance_of(global).is_some()
    }

    pub(super) fn field(&mut self, dictionary: Global, index: u32) -> Option<Global> {
        let (instance, arguments) = self.instance_of(dictionary)?;
        let field = self.global(Origin::Field(instance, index));
        self.special(field, arguments)
    }

    /// What a global is another name for, or else itself.
    pub(super) fn unalias(&mut self, global: Global) -> Atom {
        let is_opaque = self.is_dictionary(global) || self.is_value(global);
        let outline = if is_opaque { None } else { self.outline(global) };
        let alias = outline.and_then(|outline| outline.alias).filter(|_| !self.summary(global).breaks_loop);
        alias.unwrap_or(Atom::Global(global))
    }
}
