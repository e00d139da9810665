//! Telling a fault in the program from a goal that GHC would solve and skolem cannot.

use skolem_frontend::names::Namespace;

use super::Solver;
use crate::constraint::{Claim, Given, Goal};
use crate::ir::ScopeId;
use crate::problem::Feature;

impl Solver<'_> {
    /// In GHC, `MonadTrans t` gives `Monad (t m)`, and `Bifunctor p` gives `Functor (p a)`.
    pub(super) fn needs_quantified_superclass(&mut self, goal: &Goal, scopes: &[ScopeId]) -> Option<Feature> {
        let Claim::Holds { predicate, .. } = goal.claim else { return None };
        let (class, arguments) = self.types.split_con(predicate)?;
        let providers = [("Skolem.Transformers", "MonadTrans"), ("Data.Bifunctor", "Bifunctor")];
        let count = match self.names.text(class) {
            "Functor" => 2,
            "Applicative" | "Monad" => 1,
            _ => return None,
        };
        let (subject, _) = self.types.split_app(*arguments.last()?)?;
        let givens = scopes.iter().flat_map(|&scope| &self.scopes[scope].givens);
        let givens = givens.filter_map(|given| if let Given::Holds(it, _) = *given { Some(it) } else { None });
        let givens: Vec<_> = givens.collect();
        let (givens, names) = (self.with_superclasses(&givens), self.names);
        let mut providers =
            providers[..count].iter().filter_map(|(module, text)| names.find(module, Namespace::Type, text));
        let is_provided = providers.any(|provider| {
            let provided = self.types.apply_con(provider, &[subject]);
            givens.iter().any(|&given| self.types.same(given, provided))
        });
        is_provided.then_some(Feature::QuantifiedSuperclass)
    }
}
