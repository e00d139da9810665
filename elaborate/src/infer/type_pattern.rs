//! Types inside patterns: `p :: t`, `K @t` and `f @t`.
//!
//! A variable that such a type binds is only a name for a type that inference finds, any type at
//! all (*Type Variables in Patterns*, section 3.5). So it starts out as an unknown.

use skolem_frontend::resolved::{TypeForm, TypePattern};

use super::Checker;
use super::written::Site;
use crate::constraint::{Origin, Reason};
use crate::ty::{Node, Provenance, Ty, Visibility};

/// Names for types, each a skolem with what it stands for.
pub type Aliases = Vec<(Ty, Ty)>;

impl Checker<'_> {
    /// Binds the variables of a type pattern, and reads it at this kind.
    pub(super) fn bind_type_pattern(&mut self, pattern: &TypePattern, kind: Ty, site: Site) -> (Ty, Aliases) {
        let mut aliases = Aliases::new();
        for &var in &pattern.binds {
            if self.naming.early.contains(&var) {
                continue;
            }
            let kind = self.solver.fresh_kind();
            let alias = self.bind_type_var(var, kind, Visibility::Specified, Provenance::Alias);
            let name = self.type_var_symbol(var);
            let meaning = self.solver.named_meta(kind, name);
            let named = self.types.intern(Node::Synonym(alias, meaning));
            self.set_meaning(var, named);
            aliases.push((alias, meaning));
        }
        let ty = self.check_type(&pattern.body, kind);
        self.validate_type(site, ty, pattern.body.span);
        (ty, aliases)
    }

    /// Matches a type pattern against the type that it stands for.
    pub(super) fn match_type_pattern(&mut self, pattern: &TypePattern, target: Ty) -> Aliases {
        let (ty, aliases) = self.read_type_argument(pattern, target);
        let proof = self.solver.unify(Origin::new(pattern.body.span, Reason::TypePattern), ty, target);
        self.record_equality(pattern.body.span, ty, target, proof);
        aliases
    }

    /// Like [`Checker::match_type_pattern`], but leaves the two types to be unified.
    pub(super) fn read_type_argument(&mut self, pattern: &TypePattern, target: Ty) -> (Ty, Aliases) {
        if let (&TypeForm::Var(var), &[bound]) = (&pattern.body.form, &pattern.binds[..])
            && var == bound
            && self.name_skolem(var, target)
        {
            return (target, Aliases::new());
        }
        self.read_aliases(pattern, target)
    }

    /// Like [`Checker::read_type_argument`], where the variables may turn out to stand for something else than `target`.
    pub(super) fn read_aliases(&mut self, pattern: &TypePattern, target: Ty) -> (Ty, Aliases) {
        let kind = self.kind_of(target);
        self.bind_type_pattern(pattern, kind, Site::TypeArgument)
    }

    /// An existential that `K @b` binds is called `b` from the start, and so needs no alias.
    fn name_skolem(&mut self, var: skolem_frontend::resolved::TypeVar, target: Ty) -> bool {
        let (name, span, level) = (self.type_var_symbol(var), self.facts.type_var_span(var), self.solver.level());
        let Some(skolem) = self.types.skolem_mut(target) else { return false };
        if matches!(skolem.provenance, Provenance::Existential(_)) && skolem.level == level {
            (skolem.variable.name, skolem.span) = (name, span);
        } else if skolem.variable.name != name {
            return false;
        }
        self.set_meaning(var, target);
        true
    }
}
