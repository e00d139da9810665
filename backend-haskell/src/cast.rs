//! What a cast becomes.

use rustc_hash::FxHashSet;
use skolem_systemf::check::Proof;
use skolem_systemf::syntax::{Arguments, Coercion, CoercionNode, Definition, Name, Role, Type, TypeNode, deeper};
use skolem_systemf::walk::subcoercions;

use crate::expression::{Expression, Node};
use crate::lower::Lowering;
use crate::types::is_monotype;

/// Sharing can make a coercion exponentially smaller than the term that does its work.
const MOST_CONVERSIONS: usize = 1_000_000;

impl Lowering<'_, '_> {
    fn proof(&self, coercion: Coercion, is_reversed: bool) -> Proof {
        let proof = self.proofs[coercion].expect("the checker has accepted the term");
        if is_reversed { Proof { left: proof.right, right: proof.left, ..proof } } else { proof }
    }

    /// Whether the two sides are equal, and not merely represented alike.
    fn is_nominal(&mut self, coercion: Coercion) -> bool {
        if let Some(&known) = self.nominal.get(&coercion) {
            return known;
        }
        let (Proof { role, left, right }, node) = (self.proof(coercion, false), &self.body.coercions[coercion]);
        let mut is_nominal = true;
        match node {
            _ if role == Role::Nominal || self.emitter.types.same(left, right) => {}
            CoercionNode::Var(_)
            | CoercionNode::Phantom(..)
            | CoercionNode::Newtype(..)
            | CoercionNode::Axiom { .. } => is_nominal = false,
            _ => subcoercions(node, |part| is_nominal &= deeper(|| self.is_nominal(part))),
        }
        self.nominal.insert(coercion, is_nominal);
        is_nominal
    }

    pub fn is_unsafe(&mut self, coercion: Coercion) -> bool {
        if let Some(&known) = self.resting.get(&coercion) {
            return known;
        }
        let node = &self.body.coercions[coercion];
        let mut is_unsafe = matches!(node, CoercionNode::Unsafe(..));
        subcoercions(node, |part| is_unsafe |= deeper(|| self.is_unsafe(part)));
        self.resting.insert(coercion, is_unsafe);
        is_unsafe
    }

    /// The value cast by the coercion, or by its `sym` if `is_reversed`.
    pub fn convert(&mut self, value: Expression, coercion: Coercion, is_reversed: bool) -> Expression {
        let Proof { left, right, .. } = self.proof(coercion, is_reversed);
        if self.emitter.types.same(left, right) {
            return value;
        }
        self.conversions += 1;
        if self.conversions > MOST_CONVERSIONS {
            self.emitter.refuse(format!("a binding whose casts take more than {MOST_CONVERSIONS} steps"));
        }
        if self.is_unsafe(coercion) {
            return self.out.call(self.emitter.support.demand("unsafeCoerceTo"), &[left, right], &[value], right);
        }
        if self.is_nominal(coercion) || self.conversions > MOST_CONVERSIONS {
            return self.out.push(Node::Retype(value), right);
        }
        if let Some((name, _, arguments)) = self.newtype_of(left, right) {
            let selector = match self.emitter.borrowed.natural == Some(name) {
                true => self.emitter.support.demand("unwrapNatural").into(),
                false => self.emitter.names.companion(name),
            };
            return self.out.call(selector, &arguments, &[value], right);
        }
        if let Some((_, constructor, arguments)) = self.newtype_of(right, left) {
            return self.out.call(self.emitter.name(constructor), &arguments, &[value], right);
        }
        let are_monotypes = is_monotype(self.emitter.types, left) && is_monotype(self.emitter.types, right);
        let changes_natural = self.unwraps_natural(coercion);
        deeper(|| match self.body.coercions[coercion] {
            CoercionNode::Sym(inner) => self.convert(value, inner, !is_reversed),
            CoercionNode::Trans(first, second) => {
                let (first, second) = if is_reversed { (second, first) } else { (first, second) };
                let halfway = self.convert(value, first, is_reversed);
                self.convert(halfway, second, is_reversed)
            }
            CoercionNode::Forall(var, body) => {
                let argument = self.emitter.types.var(var);
                let instance = self.out.apply_type(self.emitter.types, value, argument);
                let converted = self.convert(instance, body, is_reversed);
                self.type_lambda(var, converted)
            }
            CoercionNode::Fun(domain, result) if !are_monotypes || changes_natural => {
                self.convert_function(value, domain, result, is_reversed)
            }
            CoercionNode::Ascribe(inner, ..) if !are_monotypes || changes_natural => {
                self.convert(value, inner, is_reversed)
            }
            _ if changes_natural => {
                self.emitter.refuse("a cast of `Natural` inside a data type, in a program with numbers in types");
                value
            }
            _ => self.out.call(self.emitter.support.demand("coerceTo"), &[left, right], &[value], right),
        })
    }

    /// Whether the coercion opens a `Natural` that is Haskell's own, which `coerce` cannot do.
    fn unwraps_natural(&self, coercion: Coercion) -> bool {
        let Some(natural) = self.emitter.borrowed.natural else { return false };
        let (mut pending, mut seen) = (vec![coercion], FxHashSet::default());
        while let Some(part) = pending.pop() {
            match self.body.coercions[part] {
                CoercionNode::Newtype(name, _) if name == natural => return true,
                ref node => subcoercions(node, |part| pending.extend(seen.insert(part).then_some(part))),
            }
        }
        false
    }

    /// The newtype, its constructor and its arguments, if `wrapped` is directly represented by `plain`.
    fn newtype_of(&mut self, wrapped: Type, plain: Type) -> Option<(Name, Name, Arguments)> {
        let (name, arguments) = self.emitter.types.split_con(wrapped)?;
        let Definition::Newtype { constructor, representation, .. } =
            self.emitter.checked.declaration(name)?.definition
        else {
            return None;
        };
        let representation = self.emitter.types.instantiate(representation, &arguments);
        self.emitter.types.same(representation, plain).then_some((name, constructor, arguments))
    }

    /// `coerce` cannot be used at a type with a `forall` in it, so the function is wrapped instead.
    fn convert_function(
        &mut self,
        function: Expression,
        domain: Coercion,
        result: Coercion,
        is_reversed: bool,
    ) -> Expression {
        let parameter = self.proof(domain, is_reversed).right;
        if let TypeNode::Equality(..) = self.emitter.types.node(parameter) {
            let applied = self.out.push(Node::Discharge(function), self.out.result(self.emitter.types, function));
            let converted = self.convert(applied, result, is_reversed);
            return self.out.push(Node::Assume(converted), self.emitter.types.fun(parameter, self.out.ty(converted)));
        }
        let local = self.out.local("x", parameter);
        let argument = self.out.variable(local);
        let argument = self.convert(argument, domain, !is_reversed);
        let applied = self.out.apply(self.emitter.types, function, argument);
        let converted = self.convert(applied, result, is_reversed);
        self.lambda(local, converted)
    }
}
