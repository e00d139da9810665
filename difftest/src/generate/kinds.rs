//! Kinds, and random types of a given kind.

use super::{Feature, Generator};
use crate::syntax::*;

fn of_values(representation: &str) -> Type {
    Type::con("TYPE", [Type::named(representation)])
}

impl Generator {
    pub(super) fn kind_of(&self, ty: &Type) -> Type {
        match ty {
            Type::Var(variable) => self.binders.kind(*variable),
            Type::App(parts) => self.kind_of(&parts[0]).arguments().get(1).cloned().unwrap_or(Type::Wildcard),
            Type::Forall(..) | Type::Wildcard => Type::lifted(),
            Type::Family(_, arguments) if arguments.len() == 1 => Type::lifted(),
            Type::Family(name, _) if name.starts_with("Cmp") => Type::named("Ordering"),
            Type::Family(name, _) => Type::named(if name.ends_with("Symbol") { "Symbol" } else { "Nat" }),
            Type::Con(name, arguments) => match &**name {
                "Int" | "Bool" => Type::lifted(),
                "->" if self.kind_of(&arguments[0]) == Type::sort() => Type::sort(),
                "->" if arguments.len() == 1 => Type::container(),
                "TYPE" | "Nat" | "Symbol" | "Character" | "Ordering" | "Kind" | "RuntimeRep" => Type::sort(),
                "Int#" => of_values("IntRep"),
                "Double#" => of_values("DoubleRep"),
                _ if name.ends_with("Rep") => Type::named("RuntimeRep"),
                _ if ty.as_natural().is_some() => Type::named("Nat"),
                _ if ty.as_symbol().is_some() => Type::named("Symbol"),
                _ if ty.as_character().is_some() => Type::named("Character"),
                _ if name.starts_with('\'') => Type::named("Ordering"),
                _ => self.data(ty).map_or_else(Type::lifted, |data| {
                    let missing = data.parameters.iter().skip(arguments.len());
                    let missing: Vec<_> = missing.map(|&parameter| self.binders.kind(parameter)).collect();
                    Type::function(&missing, data.kind.clone()).substitute(&substitution(&data.parameters, arguments))
                }),
            },
        }
    }

    pub(super) fn is_unlifted(&self, ty: &Type) -> bool {
        self.has(Feature::Unlifted) && {
            let kind = self.kind_of(ty);
            kind.head() == Some("TYPE") && kind != Type::lifted()
        }
    }

    /// Whether a value of the type may be bound or passed.
    pub(super) fn has_fixed_representation(&self, ty: &Type) -> bool {
        !self.is_unlifted(ty) || !self.kind_of(ty).has_variable()
    }

    pub(super) fn is_kind_variable(&self, variable: TypeVar) -> bool {
        matches!(self.binders.kind(variable).head(), Some("Kind" | "RuntimeRep"))
    }

    /// Marks what has to be evaluated before it is bound or passed.
    pub(super) fn passed(&self, value: Expression, ty: &Type) -> Expression {
        if self.is_unlifted(ty) { Expression::Unlifted(value.into()) } else { value }
    }

    /// A kind without variables, other than that of unlifted types.
    pub(super) fn closed_kind(&mut self, weight_of_type: usize) -> Type {
        let literals = self.with(Feature::Literals, 1);
        let containers = self.with(Feature::HigherKinds, 5).max(self.with(Feature::PolyKinds, 2));
        match self.random.weighted(&[weight_of_type, containers, 5 * literals, 3 * literals, literals, literals]) {
            0 => Type::lifted(),
            1 => Type::container(),
            other => Type::named(["Nat", "Symbol", "Character", "Ordering"][other - 2]),
        }
    }

    /// So many variables of any kinds, perhaps after a kind variable.
    pub(super) fn fresh_variables(&mut self, count: usize) -> Vec<TypeVar> {
        let mut own = Vec::new();
        if count > 0 && self.chance(Feature::PolyKinds, 45) {
            own.push(self.variable_of_kind(Type::sort()));
            if count > 1 && self.random.percent(50) {
                own.push(self.variable_of_kind(Type::function(&[Type::Var(own[0])], Type::lifted())));
            }
            own.push(self.variable_of_kind(Type::Var(own[0])));
        }
        for _ in own.len().saturating_sub(1)..count {
            let kind = self.closed_kind(10);
            own.push(self.variable_of_kind(kind));
        }
        own
    }

    /// New variables of the same kinds.
    pub(super) fn copy_variables(&mut self, originals: &[TypeVar]) -> Vec<TypeVar> {
        let mut copies = Vec::new();
        for &original in originals {
            let kind = self.binders.kind(original).substitute(&substitution(originals, &variables(&copies)));
            copies.push(self.variable_of_kind(kind));
        }
        copies
    }

    /// Types for all these variables. They call families only if `depth` is positive.
    pub(super) fn arguments_for(&mut self, parameters: &[TypeVar], leaves: &[Type], depth: usize) -> Option<Vec<Type>> {
        let mut arguments = Vec::new();
        for &parameter in parameters {
            let kind = self.binders.kind(parameter).substitute(&substitution(parameters, &arguments));
            arguments.push(self.type_of_kind(&kind, leaves, depth)?);
        }
        Some(arguments)
    }

    pub(super) fn leaves_of_kind(&self, leaves: &[Type], kind: &Type) -> Vec<Type> {
        leaves.iter().filter(|leaf| self.kind_of(leaf) == *kind).cloned().collect()
    }

    pub(super) fn type_of_kind(&mut self, kind: &Type, leaves: &[Type], depth: usize) -> Option<Type> {
        if *kind == Type::lifted() {
            return Some(self.simple_type(leaves, depth));
        }
        if *kind == Type::sort() {
            let mut kinds: Vec<_> = leaves.iter().map(|leaf| self.kind_of(leaf)).collect();
            kinds
                .retain(|kind| !matches!(kind.head(), Some("TYPE" | "Kind" | "RuntimeRep")) && *kind != Type::Wildcard);
            return self.random.pick(&kinds).filter(|_| self.random.percent(60)).or_else(|| Some(self.closed_kind(4)));
        }
        let own = self.random.pick(&self.leaves_of_kind(leaves, kind));
        if own.is_some() && self.random.percent(55) {
            return own;
        }
        let made = match (kind.head(), kind.arguments()) {
            (Some("->"), [domain, _]) => self.partial_type(domain, leaves),
            (Some("RuntimeRep"), _) => Some(Type::named(["LiftedRep", "IntRep"][self.random.below(2)])),
            (Some("TYPE"), [representation]) => (representation.head() == Some("IntRep")).then(|| Type::named("Int#")),
            (Some(name), _) => self.literal_type(name, leaves, depth),
            (None, _) => None,
        };
        made.or(own)
    }

    /// A type that lacks one argument, of this kind.
    fn partial_type(&mut self, domain: &Type, leaves: &[Type]) -> Option<Type> {
        let wanted = Type::function(std::slice::from_ref(domain), Type::lifted());
        if *domain == Type::lifted() && self.random.percent(15) {
            return Some(Type::con("->", [self.simple_type(leaves, 0)]));
        }
        let proxy = (*domain != Type::lifted()).then(|| library::types()[4].clone());
        self.random.shuffled(self.types.clone()).into_iter().chain(proxy).find_map(|data| {
            let (&last, others) = data.parameters.split_last()?;
            let mut arguments = self.arguments_for(others, leaves, 0)?;
            if let (Type::Var(_), [only]) = (self.binders.kind(last), &mut arguments[..]) {
                *only = domain.clone();
            }
            Some(Type::Con(data.name.clone(), arguments)).filter(|ty| self.kind_of(ty) == wanted)
        })
    }

    fn literal_type(&mut self, kind: &str, leaves: &[Type], depth: usize) -> Option<Type> {
        let calls: &[(&str, &str, &str)] = match kind {
            "Nat" => &[
                ("+", "Nat", "Nat"),
                ("+", "Nat", "Nat"),
                ("*", "Nat", "Nat"),
                ("-", "Nat", "Nat"),
                ("^", "Nat", "Nat"),
                ("Div", "Nat", "Nat"),
                ("Mod", "Nat", "Nat"),
            ],
            "Symbol" => &[("AppendSymbol", "Symbol", "Symbol"), ("ConsSymbol", "Character", "Symbol")],
            "Ordering" => {
                &[("CmpNat", "Nat", "Nat"), ("CmpSymbol", "Symbol", "Symbol"), ("CmpChar", "Character", "Character")]
            }
            _ => &[],
        };
        if let Some((family, left, right)) =
            self.random.pick(calls).filter(|_| depth > 0 && self.chance(Feature::Literals, 60))
        {
            let left = self.type_of_kind(&Type::named(left), leaves, 0)?;
            return Some(Type::Family(family.into(), vec![left, self.type_of_kind(&Type::named(right), &[], 0)?]));
        }
        Some(match kind {
            // With 0 and 1 the families have laws, which the generator does not know.
            "Nat" => Type::named(&self.random.between(2, 7).to_string()),
            "Symbol" => Type::symbol(self.random.pick(&["a", "b", "ab", "ba", "xyz"])?),
            "Character" => Type::named(self.random.pick(&["'a'", "'b'", "'x'"])?),
            "Ordering" => Type::named(self.random.pick(&["'LT", "'EQ", "'GT"])?),
            _ => return None,
        })
    }
}
