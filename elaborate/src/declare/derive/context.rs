//! Inferring the contexts of deriving clauses.
//!
//! The instances of a module may need one another, as for `data A a = A (B a)` and
//! `data B a = B a (A a)`. So every context starts empty, and each in turn becomes what the solver
//! leaves of its needs, until none changes.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use skolem_frontend::names::Name;
use skolem_frontend::span::Span;

use super::stock::Part;
use super::{Derived, Mechanism, Request};
use crate::constraint::{Origin, Reason};
use crate::context::{Context, Predicate};
use crate::declare::Declarer;
use crate::env::Instance;
use crate::problem::{Refusal, Remedy};
use crate::solve::Solving;
use crate::ty::{Node, Ty};

/// A context that changes more often is left as it is, and the check of its methods says what it lacks.
const MOST_CHANGES: usize = 1000;

impl Declarer<'_> {
    pub(super) fn infer_contexts(&mut self, derived: &mut [Derived]) {
        let clauses = derived.iter_mut().filter(|it| it.request.head.infers_context);
        // A type without variables has an empty context, so it is looked at only once the others are known.
        let (mut closed, mut open): (Vec<_>, Vec<_>) = clauses.partition(|it| it.instance.variables.is_empty());
        let users = self.users_by_type(&open);
        let mut changes = vec![0; open.len()];
        // A change goes straight to the types that mention the changed one, so that a long chain takes
        // one round. The next round finds what went through an instance of some other type.
        let mut is_settled = false;
        while !std::mem::replace(&mut is_settled, true) {
            let mut pending: Vec<_> = (0..open.len()).rev().collect();
            while let Some(index) = pending.pop() {
                if changes[index] < MOST_CHANGES && self.refine_context(open[index]) {
                    changes[index] += 1;
                    is_settled = false;
                    let request = &open[index].request;
                    let key = self.subject_name(request).map(|name| (request.head.class, name));
                    pending.extend(key.and_then(|key| users.get(&key)).into_iter().flatten());
                }
            }
        }
        for derived in &mut closed {
            self.refine_context(derived);
        }
    }

    /// For a class and a type constructor, the instances of that class whose fields mention the type.
    fn users_by_type(&self, derived: &[&mut Derived]) -> FxHashMap<(Name, Name), Vec<usize>> {
        let mut users = FxHashMap::<_, Vec<_>>::default();
        for (index, derived) in derived.iter().enumerate() {
            let fields = match &derived.mechanism {
                Mechanism::Stock(_, _, parts) => parts.iter().map(|part| part.ty).collect(),
                Mechanism::Newtype(inner) => vec![*inner],
                Mechanism::Generic(_) | Mechanism::AnyClass => Vec::new(),
            };
            for field in fields {
                self.types.any_part(field, |_, node| {
                    if let Node::Con(name) = node {
                        let known = users.entry((derived.request.head.class, name)).or_default();
                        known.extend((known.last() != Some(&index)).then_some(index));
                    }
                    false
                });
            }
        }
        users
    }

    /// Whether the context changed.
    fn refine_context(&mut self, derived: &mut Derived) -> bool {
        let request = &derived.request;
        let ((), wanted) = self.capture(|this| this.want_needs(request, &derived.mechanism));
        let rest = self.checker.solver.solve(wanted);
        let (mut context, mut failure) = (Vec::new(), None);
        for goal in self.checker.solver.approximate(&rest, false) {
            let predicate = self.predicate_of(&goal);
            // The check of the instance reports these, if its context does not help.
            if matches!(goal.origin.reason, Reason::QuantifiedHead(_))
                || self.checker.solver.custom_error(predicate).is_some()
            {
                continue;
            }
            if self.is_inferable(predicate, &request.head.variables) {
                context.push(predicate);
            } else if failure.is_none() {
                failure = Some(self.unmet_need(request, predicate, goal.origin));
            }
        }
        derived.failure = failure;
        let context = self.without_implied(&context);
        let context = self.checker.solver.export_all(&context, &request.head.variables);
        let old = &derived.instance.context;
        if context.len() == old.len() && context.iter().all(|&new| old.iter().any(|&old| self.types.same(old, new))) {
            return false;
        }
        derived.instance = Arc::new(Instance { context, ..Instance::clone(&derived.instance) });
        let Context { env, types, .. } = &mut **self;
        let instances = env.instances.entry(request.head.class).or_default();
        instances.replace(types, derived.instance.clone(), |known| known.dictionary == derived.instance.dictionary);
        true
    }

    /// Asks for all that the methods and superclasses of the instance will need.
    fn want_needs(&mut self, request: &Request, mechanism: &Mechanism) {
        let (head, class) = (&request.head, self.env.class(request.head.class));
        let origin = Origin::new(request.span, Reason::Derived(head.class));
        let others = &head.arguments[..head.arguments.len().saturating_sub(1)];
        let want_for = |this: &mut Self, span, ty| {
            let predicate = this.types.apply_con(head.class, &[others, &[ty]].concat());
            this.checker.solver.want(Origin { span, ..origin }, predicate);
        };
        match mechanism {
            Mechanism::Stock(_, _, parts) => {
                parts.iter().for_each(|part| want_for(self, place_of(request, part), part.ty))
            }
            Mechanism::Generic(generic) => {
                for part in &generic.functors {
                    let functor = self.known_type("Functor");
                    let predicate = self.types.app(functor, part.ty);
                    self.checker.solver.want(Origin { span: place_of(request, part), ..origin }, predicate);
                }
            }
            Mechanism::Newtype(_) if class.methods.is_empty() => {}
            Mechanism::Newtype(inner) => {
                let field =
                    request.declaration.iter().flat_map(|it| &it.body.constructors).flat_map(|it| &it.fields).next();
                want_for(self, field.map_or(request.span, |field| field.ty.span), *inner);
            }
            Mechanism::AnyClass => {
                for method in &class.methods {
                    let Some(special) = method.default_signature else { continue };
                    let [special, general] = [special, method.ty].map(|ty| self.types.instantiate(ty, &head.arguments));
                    let default = self.ir.hole();
                    self.checker.subsume(origin, default, special, general);
                }
            }
        }
        for &(_, superclass) in &class.superclasses {
            let superclass = self.types.instantiate(superclass, &head.arguments);
            self.checker.solver.want(Origin::new(request.span, Reason::Superclass(head.class)), superclass);
        }
        if let (Some(declaration), Some(target), Mechanism::Stock(..)) =
            (&request.declaration, &request.target, mechanism)
        {
            for predicate in self.types.instantiate_all(&declaration.context, &target.arguments) {
                self.checker.solver.want(origin, predicate);
            }
        }
    }

    /// An inferred constraint holds only distinct variables of the head, so that solving it ends.
    fn is_inferable(&mut self, predicate: Ty, variables: &[Ty]) -> bool {
        if !self.types.free_variables(&[predicate]).iter().all(|variable| variables.contains(variable)) {
            return false;
        }
        let mut pending = match self.classify(predicate) {
            Predicate::Class(class, _) if self.is_typeable(class) => return true,
            Predicate::Class(class, arguments) => self.env.visible_arguments(class, &arguments).to_vec(),
            Predicate::Irreducible => vec![predicate],
            _ => return false,
        };
        let mut seen = Vec::new();
        while let Some(ty) = pending.pop() {
            match self.types.view(ty) {
                Node::App(function, argument) => pending.extend([function, argument]),
                variable @ Node::Skolem(_) if !seen.contains(&variable) => seen.push(variable),
                _ => return false,
            }
        }
        true
    }

    fn unmet_need(&mut self, request: &Request, predicate: Ty, origin: Origin) -> Refusal {
        let is_superclass = matches!(origin.reason, Reason::Superclass(_));
        let variables = self.types.free_variables(&[predicate]);
        let could_be_assumed = !variables.is_empty()
            && variables.iter().all(|variable| request.head.variables.contains(variable))
            && match self.classify(predicate) {
                Predicate::Class(_, arguments) => arguments.iter().any(|&it| self.types.head_con(it).is_none()),
                _ => true,
            };
        let remedy = if could_be_assumed { Some(Remedy::Standalone) } else { self.missing_from_clause(predicate) };
        let ([need], field) = (self.snapshot([predicate]), Some(origin.span).filter(|&span| span != request.span));
        Refusal::Unmet { need, field, is_superclass, remedy }
    }

    /// The remedy for a stock class that a type of this module has no instance of.
    fn missing_from_clause(&mut self, predicate: Ty) -> Option<Remedy> {
        let Predicate::Class(class, arguments) = self.classify(predicate) else { return None };
        self.stock_class(class)?;
        let owner = self.types.head_con(*arguments.last()?)?;
        let is_own = self.declared.data_types.iter().any(|declaration| declaration.owner == owner);
        let has_instance = self
            .env
            .instances
            .get(&class)?
            .iter()
            .any(|instance| instance.arguments.last().and_then(|&ty| self.types.head_con(ty)) == Some(owner));
        (is_own && !has_instance).then_some(Remedy::AddToClause { class, owner })
    }
}

/// Where the field is written.
fn place_of(request: &Request, part: &Part) -> Span {
    let span = request.declaration.as_ref().and_then(|declaration| {
        let (constructor, field) = part.place?;
        Some(declaration.body.constructors.get(constructor)?.fields.get(field)?.ty.span)
    });
    span.unwrap_or(request.span)
}
