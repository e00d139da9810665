//! The checker's judgements one at a time, for terms with free variables.

use cranelift_entity::SecondaryMap;

use super::scope::{Checker, Scope};
use super::{Checked, Proof, Rule, Violation};
use crate::syntax::{Body, Coercion, Name, Term, Type, Types, Var};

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
        Context { checked, scope: Scope::default(), owner }
    }

    fn checker<'b>(&'b mut self, types: &'b mut Types, body: &'b Body) -> Checker<'b> {
        Checker::new(self.checked, types, body, &mut self.scope, self.owner)
    }

    /// Brings a variable into scope for good, with the type on its binder.
    pub fn assume(&mut self, types: &mut Types, body: &Body, var: Var) -> Result<(), Box<Violation>> {
        self.checker(types, body).bind(var).map(drop)
    }

    pub fn type_of(&mut self, types: &mut Types, body: &Body, term: Term) -> Result<Type, Box<Violation>> {
        self.checker(types, body).term(term)
    }

    pub fn expect(&mut self, types: &mut Types, body: &Body, term: Term, ty: Type) -> Result<(), Box<Violation>> {
        self.checker(types, body).of_type(Rule::Binding, term, ty)
    }

    pub fn proof_of(&mut self, types: &mut Types, body: &Body, coercion: Coercion) -> Result<Proof, Box<Violation>> {
        self.checker(types, body).coercion(coercion)
    }
}

impl Checked {
    /// What each coercion of a closed term proves. One that the term does not reach has `None`, and
    /// so has one that comes after a violation.
    pub fn proofs(&self, types: &mut Types, body: &Body) -> Proofs {
        let mut context = Context::new(self, Name::TYPE);
        context.type_of(types, body, body.root).ok();
        context.scope.proofs()
    }
}
