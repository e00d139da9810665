//! Coercions. Reflexivity vanishes here, and `sub` is put where roles require it.

use skolem_systemf::syntax::{self as fc, CoercionNode, Role, deeper};

use super::Lowerer;
use super::kinds::Kinded;
use crate::ir::{Co, Proof, ProofId, Selector};
use crate::ty::{Node, Ty, Variable};

#[derive(Clone, Copy)]
pub enum Lowered {
    Refl(fc::Type),
    Proof(fc::Coercion, Role),
}

impl Lowered {
    fn role(self) -> Role {
        if let Lowered::Proof(_, role) = self { role } else { Role::Nominal }
    }
}

impl Lowerer<'_, '_> {
    /// `None` if the cast would change nothing.
    pub fn cast_proof(&mut self, co: Co) -> Option<fc::Coercion> {
        let lowered = self.whole_coercion(co, Self::of_values);
        matches!(lowered, Lowered::Proof(..)).then(|| self.at_role(lowered, Role::Representational))
    }

    pub fn coercion(&mut self, co: Co, role: Role) -> fc::Coercion {
        let lowered = self.whole_coercion(co, Self::kinded);
        self.at_role(lowered, role)
    }

    /// One that changes a kind on its way says what it proves.
    fn whole_coercion(&mut self, co: Co, check: fn(&mut Self, Ty) -> Kinded) -> Lowered {
        let lowered = self.lower_coercion(co);
        let (Lowered::Proof(coercion, role), true) = (lowered, self.has_casts) else { return lowered };
        let [left, right] = self.sides_of(co).map(|side| check(self, side));
        if !left.has_cast && !right.has_cast && self.is_plain(co) {
            return lowered;
        }
        Lowered::Proof(self.add_coercion(CoercionNode::Ascribe(coercion, left.core, right.core)), role)
    }

    pub fn coercion_var(&mut self, id: ProofId) -> fc::CoercionVar {
        if let Some(&known) = self.scope.coercion_vars.get(&id) {
            return known;
        }
        let Proof::Variable(role, left, right) = self.context.ir.proofs[id] else {
            unreachable!("only variables are bound")
        };
        let equality = fc::TypeNode::Equality(role, self.plain_type(left), self.plain_type(right));
        let (name, ty) = (self.store.names.symbol("co"), self.store.types.intern(equality));
        let var = self.body.coercion_vars.push(fc::Binder { name, ty, span: fc::Span::default() });
        self.scope.coercion_vars.insert(id, var);
        var
    }

    fn add_coercion(&mut self, node: CoercionNode) -> fc::Coercion {
        self.body.coercions.push(node)
    }

    fn at_role(&mut self, lowered: Lowered, role: Role) -> fc::Coercion {
        let (coercion, own) = match lowered {
            Lowered::Refl(ty) if role == Role::Phantom => return self.add_coercion(CoercionNode::Phantom(ty, ty)),
            Lowered::Refl(ty) => (self.add_coercion(CoercionNode::Refl(ty)), Role::Nominal),
            Lowered::Proof(coercion, own) => (coercion, own),
        };
        if own < role { self.add_coercion(CoercionNode::Sub(coercion)) } else { coercion }
    }

    fn lower_coercion(&mut self, co: Co) -> Lowered {
        let id = match co {
            Co::Refl(ty) => return Lowered::Refl(self.plain_type(ty)),
            Co::Proof(id) => id,
        };
        if let Some(&known) = self.scope.coercions.get(&id) {
            return known;
        }
        let mut lowered = deeper(|| self.lower_proof(id));
        if let (Lowered::Refl(_), true) = (lowered, self.has_casts) {
            let [side, _] = self.sides_of(co);
            lowered = Lowered::Refl(self.plain_type(side));
        }
        self.scope.coercions.insert(id, lowered);
        lowered
    }

    fn lower_proof(&mut self, id: ProofId) -> Lowered {
        let (node, role) = match self.context.ir.proofs[id].clone() {
            Proof::Deferred(..) => unreachable!("a term that needs a false proof is replaced whole"),
            Proof::Hole => unreachable!("a module without errors has all its evidence"),
            Proof::Solved(co) => return self.lower_coercion(co),
            Proof::Variable(role, ..) => (CoercionNode::Var(self.coercion_var(id)), role),
            Proof::Sym(co) => match self.lower_coercion(co) {
                Lowered::Proof(inner, role) => match self.body.coercions[inner] {
                    CoercionNode::Sym(original) => return Lowered::Proof(original, role),
                    _ => (CoercionNode::Sym(inner), role),
                },
                reflexive => return reflexive,
            },
            Proof::Trans(first, second) => match (self.lower_coercion(first), self.lower_coercion(second)) {
                (Lowered::Refl(_), only) | (only, Lowered::Refl(_)) => return only,
                (first, second) => self.at_common_role(first, second, CoercionNode::Trans),
            },
            Proof::Fun(first, second) => match (self.lower_coercion(first), self.lower_coercion(second)) {
                (Lowered::Refl(argument), Lowered::Refl(result)) => {
                    return Lowered::Refl(self.store.types.fun(argument, result));
                }
                (first, second) => self.at_common_role(first, second, CoercionNode::Fun),
            },
            Proof::App(first, second) => match (self.lower_coercion(first), self.lower_coercion(second)) {
                (Lowered::Refl(function), Lowered::Refl(argument)) => {
                    return Lowered::Refl(self.store.types.apply(function, &[argument]));
                }
                (first, second) => (
                    CoercionNode::App(self.at_role(first, first.role()), self.at_role(second, Role::Nominal)),
                    first.role(),
                ),
            },
            Proof::Con(role, name, ref arguments) => return self.lower_congruence(role, name, arguments),
            Proof::Phantom(left, right) => {
                (CoercionNode::Phantom(self.plain_type(left), self.plain_type(right)), Role::Phantom)
            }
            Proof::Forall(skolem, body) => match (self.type_var(skolem), self.lower_coercion(body)) {
                (var, Lowered::Proof(body, role)) => (CoercionNode::Forall(var, body), role),
                (var, Lowered::Refl(body)) => {
                    let fc::Binder { name: hint, ty: kind, .. } = self.body.type_vars[var];
                    let body = self.store.types.abstract_over(body, &[var]);
                    return Lowered::Refl(self.store.types.intern(fc::TypeNode::Forall { hint, kind, body }));
                }
            },
            Proof::Part(selector, whole, role, left) => match (self.lower_coercion(whole), selector) {
                (Lowered::Refl(_), _) => return Lowered::Refl(self.plain_type(left)),
                (Lowered::Proof(whole, own), Selector::Nth(index)) => {
                    (CoercionNode::Nth(index, whole), if own == Role::Nominal { own } else { role })
                }
                (Lowered::Proof(whole, own), Selector::Domain) => (CoercionNode::Nth(0, whole), own),
                (Lowered::Proof(lowered, _), Selector::Left) => {
                    (CoercionNode::Left(self.with_casts_of_function(whole, lowered)), Role::Nominal)
                }
                (Lowered::Proof(whole, _), Selector::Right) => (CoercionNode::Right(whole), Role::Nominal),
            },
            Proof::Builtin(call, _) => {
                let Some((family, arguments)) = self.types.split_family(call) else {
                    unreachable!("only a family is computed")
                };
                let arguments = self.arguments_of(family, &arguments);
                (CoercionNode::Builtin(self.name(family), arguments), Role::Nominal)
            }
            Proof::Kind(co) => {
                let lowered = self.lower_coercion(co);
                let (inner, [left, right]) =
                    (self.at_role(lowered, lowered.role()), self.sides_of(co).map(|side| self.plain_type(side)));
                (CoercionNode::Kind(self.add_coercion(CoercionNode::Ascribe(inner, left, right))), Role::Nominal)
            }
            Proof::Unsafe(left, right) => {
                (CoercionNode::Unsafe(self.plain_type(left), self.plain_type(right)), Role::Nominal)
            }
            Proof::Newtype(name, ref arguments) => {
                let arguments = self.arguments_of(name, arguments);
                (CoercionNode::Newtype(self.name(name), arguments), Role::Representational)
            }
            Proof::Axiom(role, name, branch, ref arguments) => {
                let variables =
                    self.has_casts.then(|| self.equation(name, branch)).flatten().map(|it| it.variables.clone());
                let arguments = self.arguments_for(&variables.unwrap_or_default(), arguments);
                (CoercionNode::Axiom { name, branch, arguments }, role)
            }
        };
        Lowered::Proof(self.add_coercion(node), role)
    }

    /// Core takes a function type apart only if it can see the kinds on both sides.
    fn with_casts_of_function(&mut self, co: Co, lowered: fc::Coercion) -> fc::Coercion {
        let sides = self.has_casts.then(|| self.sides_of(co));
        let sides = sides.filter(|sides| sides.iter().any(|&side| matches!(self.types.view(side), Node::Fun(..))));
        match sides.map(|sides| sides.map(|side| self.kinded(side))) {
            Some([left, right]) if left.has_cast || right.has_cast => {
                self.add_coercion(CoercionNode::Ascribe(lowered, left.core, right.core))
            }
            _ => lowered,
        }
    }

    fn arguments_of(&mut self, name: skolem_frontend::names::Name, arguments: &[Ty]) -> Box<[fc::Type]> {
        let declared = self.type_constructor(name);
        self.arguments_for(declared.as_ref().map_or(&[], |it| &it.parameters), arguments)
    }

    fn arguments_for(&mut self, variables: &[Variable], arguments: &[Ty]) -> Box<[fc::Type]> {
        match self.has_casts {
            true => {
                self.used_for(variables, arguments).into_iter().map(|argument| self.type_argument(argument)).collect()
            }
            false => arguments.iter().map(|&argument| self.erased(argument)).collect(),
        }
    }

    fn at_common_role(
        &mut self,
        first: Lowered,
        second: Lowered,
        join: fn(fc::Coercion, fc::Coercion) -> CoercionNode,
    ) -> (CoercionNode, Role) {
        let role = first.role().max(second.role());
        (join(self.at_role(first, role), self.at_role(second, role)), role)
    }

    fn lower_congruence(&mut self, role: Role, name: skolem_frontend::names::Name, arguments: &[Co]) -> Lowered {
        let parts: Vec<_> = arguments.iter().map(|&argument| self.lower_coercion(argument)).collect();
        let constructor = self.name(name);
        let unchanged = parts.iter().map(|part| if let Lowered::Refl(ty) = *part { Some(ty) } else { None });
        if let Some(types) = unchanged.collect::<Option<Vec<_>>>() {
            return Lowered::Refl(self.store.types.apply_con(constructor, &types));
        }
        let role = if parts.iter().all(|part| part.role() == Role::Nominal) { Role::Nominal } else { role };

        let at_parameter = |(index, &part)| self.at_role(part, self.env.argument_role(role, name, index));
        let is_lifted = |part: &Lowered| matches!(*part, Lowered::Refl(fc::Type::LIFTED_REP));
        let (constructor, skipped) = match constructor {
            fc::Name::FUN if parts.iter().take(2).all(is_lifted) => (fc::Name::ARROW, 2),
            _ => (constructor, 0),
        };
        let parts = parts.iter().enumerate().skip(skipped).map(at_parameter).collect();
        Lowered::Proof(self.add_coercion(CoercionNode::Con(role, constructor, parts)), role)
    }
}
