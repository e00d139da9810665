//! A function type as an application: `s -> t` is `FUN q r s t`, where only the kinds of `s` and `t` say what `q` and
//! `r` are.

use super::evidence::Evidence;
use super::scope::{Checker, Judgement};
use super::{Proof, Rule};
use crate::syntax::{CoercionNode, Name, Role, Type};

impl Checker<'_> {
    /// The functions that the two sides of a nominal coercion apply, for the rule Left.
    ///
    /// Beside a function type, both sides must be well kinded, even in an ascription. Otherwise `f Int#` would pass for
    /// `a -> Int#` with `f :: Type -> Type`, and `kind` would equate two representations. If the premise is an
    /// ascription, its casts count.
    pub(super) fn functions_applied<C: Evidence>(&mut self, premise: C) -> Judgement<[Type; 2]> {
        let Proof { left, right, .. } = self.at_role(Rule::Left, premise, Role::Nominal)?;
        let has_function = self.types.split_function(left).or(self.types.split_function(right)).is_some();
        let written = match *premise.node(self)? {
            CoercionNode::Ascribe(_, left, right) => [left, right],
            _ => [left, right],
        };
        let mut function = |side, written| {
            if has_function && !self.scope.ignores_kinds {
                self.kind(written)?;
            }
            let Some(parts) = self.types.split_function(side) else {
                return Ok(self.applied_parts(Rule::Left, side)?.0);
            };
            let [domain, result] = self.types.split_function(written).unwrap_or(parts);
            let representations = [self.representation_of(domain)?, self.representation_of(result)?];
            Judgement::Ok(self.arrow_from(representations, parts[0]))
        };
        Ok([function(left, written[0])?, function(right, written[1])?])
    }

    fn representation_of(&mut self, ty: Type) -> Judgement<Type> {
        if self.scope.ignores_kinds {
            return Ok(Type::LIFTED_REP);
        }
        let kind = self.of_values(Rule::Left, ty)?.kind;
        Ok(self.types.representation(kind).unwrap_or(Type::LIFTED_REP))
    }

    /// The two parts of any application, by the kinds that heads give. A new variable stands for a representation that
    /// no head shows, so the caller is within [`Checker::with_fresh_variables`].
    pub(super) fn split_by_heads(&mut self, ty: Type) -> Option<(Type, Type)> {
        let Some(parts) = self.types.split_function(ty) else { return self.types.split_app(ty) };
        let representations = parts.map(|part| {
            let shown = self.representation_by_head(part);
            shown.unwrap_or_else(|| {
                let kind = self.types.con(Name::RUNTIME_REP);
                self.fresh_variable(kind)
            })
        });
        Some((self.arrow_from(representations, parts[0]), parts[1]))
    }

    fn representation_by_head(&mut self, ty: Type) -> Option<Type> {
        let kind = match self.kind_by_head(ty) {
            Some(kind) => kind,
            None => self.kind(ty).ok()?.kind,
        };
        self.types.representation(kind)
    }

    fn arrow_from(&mut self, [from, to]: [Type; 2], domain: Type) -> Type {
        self.types.apply_con(Name::FUN, &[from, to, domain])
    }
}
