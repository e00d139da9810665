//! The checker's judgements one at a time, for terms with free variables.

use cranelift_entity::SecondaryMap;

use super::scope::{Checker, Interned, Naming, Scope};
use super::{Checked, Proof, Rule, Violation};
use crate::syntax::{Body, Coercion, Name, Names, Store, Term, Type, Types, Var};

/// What the coercions of a [`Body`] prove, as far as that is known.
pub type Proofs = SecondaryMap<Coercion, Option<Proof>>;

/// A context of term variables, for one [`Body`] that may grow between calls but not otherwise
/// change. It is of no further use after a violation. Nothing here adds to a [`Checked`] program.
pub struct Context<'a> {
    checked: &'a Checked,
    scope: Scope,
    owner: Name,
}

impl<'a> Context<'a> {
    /// Violations name `owner`.
    pub fn new(checked: &'a Checked, owner: Name) -> Self {
        let mut scope = Scope::default();
        scope.closed_terms = Some(SecondaryMap::new());
        Context { checked, scope, owner }
    }

    /// From now on types are compared, but their kinds are not checked. Erased kind coercions call for that.
    pub fn ignore_kinds(&mut self) {
        self.scope.ignores_kinds = true;
    }

    fn checker<'b>(&'b mut self, store: &'b mut Store, body: &'b Body) -> Checker<'b> {
        Checker::new(self.checked, store.into(), body, &mut self.scope, self.owner)
    }

    /// Brings a variable into scope for good, with the type on its binder.
    pub fn assume(&mut self, store: &mut Store, body: &Body, var: Var) -> Result<(), Box<Violation>> {
        self.checker(store, body).bind(var)?;
        self.scope.locals -= 1;
        Ok(())
    }

    pub fn type_of(&mut self, store: &mut Store, body: &Body, term: Term) -> Result<Type, Box<Violation>> {
        self.checker(store, body).term(term)
    }

    pub fn expect(&mut self, store: &mut Store, body: &Body, term: Term, ty: Type) -> Result<(), Box<Violation>> {
        self.checker(store, body).of_type(Rule::Binding, term, ty)
    }

    pub fn proof_of(&mut self, store: &mut Store, body: &Body, coercion: Coercion) -> Result<Proof, Box<Violation>> {
        self.checker(store, body).coercion(coercion)
    }
}

impl Checked {
    /// What each coercion of a checked body proves, as it was written or after erasure. One that the
    /// term does not reach has `None`.
    pub fn proofs(&self, names: &Names, types: &mut Types, body: &Body) -> Proofs {
        let mut scope = Scope::default();
        scope.ignores_kinds = true;
        Checker::new(self, Interned(Naming::Fixed(names), types), body, &mut scope, Name::TYPE).term(body.root).ok();
        scope.proofs()
    }
}
