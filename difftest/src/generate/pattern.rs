//! Patterns, and the type variables that they bind.

use skolem_frontend::rules::{ConstructorTypeArgs, PatternSignature, Refinement, StandsFor, TypeArgInScope};

use super::scope::skolems_of;
use super::{Feature, Generator, Head, Scope};
use crate::syntax::*;

/// Where a pattern stands.
#[derive(Clone, Copy)]
pub struct Place {
    pub may_fail: bool,
    /// A lazy pattern may bring no type, equality or dictionary into scope.
    pub is_lazy: bool,
    /// Whether signatures give the types of the value and of the result, or the rules do not ask for that.
    pub is_rigid: bool,
    /// The value may be partly undefined, so the patterns that differ in what they force are favoured.
    pub is_probing: bool,
    pub depth: usize,
    /// Type variables up to this id were bound before the match, and so may be shadowed.
    pub last_outer: u32,
}

impl Generator {
    pub(super) fn new_match(&self) -> Place {
        let is_rigid = !self.has_wobbly_types();
        Place { may_fail: false, is_lazy: false, is_rigid, is_probing: false, depth: 0, last_outer: self.last_id }
    }

    pub(super) fn has_wobbly_types(&self) -> bool {
        self.rules.refinement != Refinement::Equalities
    }

    pub(super) fn pattern(&mut self, scope: &mut Scope, ty: &Type, place: Place) -> Pattern {
        let ty = &self.normalise(scope, ty);
        if ty.is_polymorphic() {
            let inspection = self.random.percent(40).then(|| self.inspection(scope, ty, place)).flatten();
            return inspection.unwrap_or_else(|| Pattern::Var(self.bind(scope, ty, place)));
        }
        if place.is_lazy && self.is_unlifted(ty) {
            return Pattern::Wildcard;
        }
        let signature = if self.random.percent(25) { self.pattern_signature(scope, ty, place) } else { None };
        let pattern =
            match self.random.weighted(if place.is_probing { &[4, 2, 3, 2, 0, 1] } else { &[62, 3, 28, 3, 1, 4] }) {
                0 => None,
                1 => Some(Pattern::Wildcard),
                2 => self.inspection(scope, ty, place),
                3 => Some(Pattern::Bang(self.pattern(scope, ty, place).into())),
                4 => self.view(scope, ty, place),
                _ => self.lazy_pattern(scope, ty, place),
            };
        let pattern = pattern.unwrap_or_else(|| Pattern::Var(self.bind(scope, ty, place)));
        signature.into_iter().fold(pattern, |pattern, signature| Pattern::Signature(pattern.into(), signature))
    }

    pub(super) fn lazy_pattern(&mut self, scope: &mut Scope, ty: &Type, place: Place) -> Option<Pattern> {
        let may_fail = self.random.percent(25);
        (!self.is_unlifted(ty)).then_some(())?;
        Some(Pattern::Lazy(self.inspection(scope, ty, Place { may_fail, is_lazy: true, ..place })?.into()))
    }

    /// The function sees the variables and the equalities of the patterns to its left.
    fn view(&mut self, scope: &mut Scope, ty: &Type, place: Place) -> Option<Pattern> {
        let result = self.simple_type(&self.named_types(scope), 1);
        let function = Type::function(std::slice::from_ref(ty), result.clone());
        let signature = self.write(scope, &function).filter(|_| !place.is_lazy)?;
        let view = self.expression(scope, &function, 0)?.annotated(signature);
        let inner = Place { is_rigid: self.new_match().is_rigid, ..place };
        Some(Pattern::View(view.into(), self.pattern(scope, &result, inner).into()))
    }

    pub(super) fn bind(&mut self, scope: &mut Scope, ty: &Type, place: Place) -> Name {
        let name = self.name("x");
        self.bind_name(scope, name, ty, place)
    }

    fn bind_name(&mut self, scope: &mut Scope, name: Name, ty: &Type, place: Place) -> Name {
        scope.wobbly.extend((!place.is_rigid).then(|| name.clone()));
        scope.variables.push(Head::new(&name, ty.clone()));
        name
    }

    /// A pattern that looks at the value.
    pub(super) fn inspection(&mut self, scope: &mut Scope, ty: &Type, place: Place) -> Option<Pattern> {
        match (ty.head()?, ty.arguments()) {
            ("Int", _) if !place.is_lazy && self.chance(Feature::Unlifted, 50) => {
                let field = self.pattern(scope, &Type::named("Int#"), place);
                return Some(Pattern::Constructor("I#".into(), Vec::new(), vec![field]));
            }
            ("Int", _) if place.may_fail => {
                return Some(Pattern::Int(self.random.below(4) as i64 - i64::from(self.chance(Feature::Notation, 30))));
            }
            (_, []) if let Some(scalar) = Scalar::of(ty) => {
                return (place.may_fail && scalar != Scalar::UnboxedDouble)
                    .then(|| Pattern::Scalar(scalar, self.random.below(4) as i64));
            }
            ("[]", [element]) if place.may_fail && self.chance(Feature::Notation, 50) => {
                let inner = Place { depth: place.depth + 1, ..place };
                return Some(Pattern::List(
                    (0..self.random.between(1, 2)).map(|_| self.pattern(scope, element, inner)).collect(),
                ));
            }
            _ => {}
        }
        let data = self.data(ty).filter(|data| place.depth < 3 && (place.may_fail || data.constructors.len() == 1))?;
        let constructor = &data.constructors[self.random.below(data.constructors.len())];
        let pattern = self.constructor_pattern(scope, ty, constructor, place)?;
        Some(if self.random.percent(12) { Pattern::As(self.bind(scope, ty, place), pattern.into()) } else { pattern })
    }

    /// Fails, and leaves the scope alone, if the constructor cannot have this type.
    pub(super) fn constructor_pattern(
        &mut self,
        outer: &mut Scope,
        ty: &Type,
        of: &Constructor,
        place: Place,
    ) -> Option<Pattern> {
        let constructor = self.spelling_of(of);
        let may_refine = place.is_rigid && !outer.is_inferred;
        let has_polytype = constructor.fields.iter().any(Type::is_polymorphic);
        if place.is_lazy && (!constructor.is_ordinary() || has_polytype) || !may_refine && constructor.is_refining() {
            return None;
        }
        let mut scope = outer.clone();
        scope.is_refined |= !constructor.is_ordinary();
        let (skolems, _) = self.skolemise(&mut scope, &constructor.ty())?;
        self.assume_equal(&mut scope, ty, &constructor.result.substitute(&skolems))?;
        let mut matched = skolems.clone();
        matched.retain(|&(variable, _)| match self.rules.constructor_type_args {
            ConstructorTypeArgs::No => false,
            ConstructorTypeArgs::Existentials => !constructor.is_universal(variable),
            ConstructorTypeArgs::All => true,
        });
        let chance = if constructor.is_ordinary() { 20 } else { 65 };
        let takes_types = !place.is_lazy && !ty.is_polymorphic() && !library::has_inferred_variables(&constructor.name);
        let count = if takes_types && self.random.percent(chance) { self.random.between(1, 4) } else { 0 };
        let scrutinee = self.normalise(outer, ty);
        let argument = |(variable, skolem): &(TypeVar, Type)| {
            // The argument for a universal is checked without the equalities of its own match.
            let index = constructor.result.arguments().iter().position(|index| *index == Type::Var(*variable));
            let meant =
                index.map_or_else(|| self.normalise(&scope, skolem), |index| scrutinee.arguments()[index].clone());
            self.type_argument(&mut scope, meant, place)
        };
        let types: Vec<_> = matched.iter().take(count).map(argument).collect();
        let inner = Place { depth: place.depth + 1, ..place };
        let order =
            (constructor.is_record && types.is_empty()).then(|| self.random.shuffled(0..constructor.fields.len()));
        let labels: Vec<_> = (0..constructor.fields.len()).map(|at| label(&constructor.name, at)).collect();
        let may_pun = order.is_some()
            && self.punned.contains(&constructor.name)
            && !scope.variables.iter().any(|variable| labels.contains(&variable.name));
        let mut field = |at: usize| {
            let ty = constructor.fields[at].substitute(&skolems);
            let is_free = !scope.variables.iter().any(|variable| variable.name == labels[at]);
            match may_pun
                && is_free
                && ty.head() != of.result.head()
                && !self.is_unlifted(&ty)
                && self.random.percent(60)
            {
                true => Pattern::Var(self.bind_name(&mut scope, labels[at].clone(), &ty, inner)),
                false => self.pattern(&mut scope, &ty, inner),
            }
        };
        let opened = (!constructor.is_ordinary()).then(|| skolems_of(&skolems));
        let pattern = match order {
            Some(order) => {
                let fields = order.into_iter().map(|at| (at, field(at)));
                Pattern::Record(
                    constructor.name.clone(),
                    fields.filter(|it| !matches!(it.1, Pattern::Wildcard)).collect(),
                )
            }
            None => Pattern::Constructor(
                constructor.name.clone(),
                types,
                (0..constructor.fields.len()).map(field).collect(),
            ),
        };
        *outer = scope;
        Some(opened.into_iter().fold(pattern, |pattern, skolems| Pattern::Opening(skolems, pattern.into())))
    }

    /// The `t` of `K @t`, for a normal type. All of its variables are new.
    fn type_argument(&mut self, scope: &mut Scope, ty: Type, place: Place) -> Type {
        match ty {
            _ if self.random.percent(12) => Type::Wildcard,
            Type::Con(..) if !self.has(Feature::KindEqualities) && self.random.percent(35) => self
                .map_printed(&ty, |this, part| Some(this.type_argument(scope, part.clone(), place)))
                .unwrap_or(Type::Wildcard),
            ty => {
                let may_shadow = self.rules.type_arg_in_scope == TypeArgInScope::Shadow;
                Type::Var(self.bind_type(scope, &ty, place, may_shadow))
            }
        }
    }

    pub(super) fn type_binders(
        &mut self,
        scope: &mut Scope,
        skolems: &[(TypeVar, Type)],
        place: Place,
    ) -> Vec<Pattern> {
        skolems.iter().map(|(_, ty)| Pattern::TypeBinder(self.bind_type(scope, ty, place, true))).collect()
    }

    /// If it may, the new variable now and then shadows one from outside the match. A required type
    /// argument may be a term's name, which a type's would not shadow.
    pub(super) fn bind_type(&mut self, scope: &mut Scope, ty: &Type, place: Place, may_shadow: bool) -> TypeVar {
        let mut variable = self.type_variable();
        let index = self.random.below(scope.names.len());
        if let Some(&(outer, _)) = scope.names.get(index).filter(|_| may_shadow && !self.has(Feature::Required))
            && outer.id <= place.last_outer
            && self.random.percent(20)
        {
            variable.spelling = scope.names.remove(index).0.spelling;
        }
        scope.wobbly_names.extend((!place.is_rigid).then_some(variable));
        scope.names.push((variable, ty.clone()));
        variable
    }

    fn pattern_signature(&mut self, outer: &mut Scope, ty: &Type, place: Place) -> Option<Type> {
        match self.rules.pattern_signature {
            PatternSignature::No => None,
            PatternSignature::Bind if !place.is_lazy => {
                let mut scope = outer.clone();
                let written = self.binding_type(&mut scope, ty, place)?;
                *outer = scope;
                Some(written)
            }
            PatternSignature::Bind | PatternSignature::Lambda => self.write(outer, ty),
        }
    }

    /// Writes a normal type, with new variables for some of its parts.
    fn binding_type(&mut self, scope: &mut Scope, ty: &Type, place: Place) -> Option<Type> {
        let may_bind = match self.rules.stands_for {
            StandsFor::Any => true,
            StandsFor::Var => matches!(ty, Type::Var(_)) && !scope.is_refined,
            StandsFor::Rigid | StandsFor::Own => false,
        };
        let written = match ty {
            _ if may_bind && self.random.percent(30) => None,
            Type::Con(..) | Type::App(_) if !ty.parts().is_empty() => {
                return self.map_printed(ty, |this, part| this.binding_type(scope, part, place));
            }
            _ => self.write(scope, ty),
        };
        written.or_else(|| may_bind.then(|| Type::Var(self.bind_type(scope, ty, place, false))))
    }
}
