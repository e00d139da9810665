//! Which features a program has, so that a campaign can say what it covered.

use std::collections::BTreeSet;

use crate::syntax::*;
use crate::walk::{Site, walk};

const REFINING: &str = "match on a GADT";

pub fn has_refining_match(program: &mut Program) -> bool {
    features(program).contains(REFINING)
}

pub fn features(program: &mut Program) -> BTreeSet<&'static str> {
    let mut found: BTreeSet<_> = program.declarations.iter().flat_map(|it| declared(it, &program.binders)).collect();
    let (mut types, mut synonyms, binders) = (Vec::new(), Vec::new(), program.binders.clone());
    for declaration in &program.declarations {
        match declaration {
            Declaration::Data(data) => types.push(data.clone()),
            Declaration::Synonym(synonym) => synonyms.push(synonym.signature.name.clone()),
            _ => {}
        }
    }
    walk(program, &mut |site| {
        found.extend(match site {
            Site::Function(Function { signature: None, skolems, .. }) if !skolems.is_empty() => Some("inferred type"),
            Site::Function(Function { signature: Some(ty), .. }) => return found.extend(signed(ty, &binders)),
            Site::Type(ty) => written(ty),
            Site::Clause(clause) => (!clause.guards.is_empty()).then_some("guard"),
            Site::Pattern(Pattern::Signature(..)) => Some("pattern signature"),
            Site::Pattern(Pattern::TypeBinder(_)) => Some("type binder @a"),
            Site::Pattern(Pattern::Lazy(_)) => Some("lazy pattern"),
            Site::Pattern(Pattern::Bang(_)) => Some("bang pattern"),
            Site::Pattern(Pattern::View(..)) => Some("view pattern"),
            Site::Pattern(Pattern::Record(name, fields)) => {
                let has_pun = fields.iter().any(|(at, it)| matches!(it, Pattern::Var(own) if *own == label(name, *at)));
                let forms = [(true, "record pattern"), (has_pun, "record wildcard or pun")];
                return found.extend(those_that_hold(forms).chain(matched(&types, name)));
            }
            Site::Pattern(Pattern::Constructor(name, arguments, fields)) => {
                let is_nested = fields.iter().any(|field| matches!(field.visible(), Pattern::Constructor(..)));
                let forms = [
                    (!arguments.is_empty(), "pattern K @t"),
                    (is_nested, "nested pattern"),
                    (synonyms.contains(name), "match on a pattern synonym"),
                ];
                return found.extend(those_that_hold(forms).chain(matched(&types, name)));
            }
            Site::Expression(case) if case.pattern_binding().is_some() => Some("pattern binding"),
            Site::Expression(Expression::Undefined) => Some("undefined"),
            Site::Expression(Expression::Apply(_, types, _)) if !types.is_empty() => Some("type application"),
            Site::Expression(Expression::Let(function, _)) if !function.clauses[0].patterns.is_empty() => {
                Some("local function")
            }
            Site::Expression(Expression::Annotated(_, ty)) if ty.any(&|part| matches!(part, Type::Var(_))) => {
                Some("scoped type variable in an expression")
            }
            Site::Expression(Expression::Do(..)) => Some("do block"),
            Site::Expression(Expression::Comprehension(..)) => Some("comprehension"),
            Site::Expression(Expression::Type(..)) => Some("required type argument"),
            Site::Expression(Expression::Update(..)) => Some("record update"),
            Site::Expression(Expression::Dot(..)) => Some("record dot"),
            Site::Expression(Expression::Implicit(_)) => Some("implicit parameter"),
            Site::Expression(Expression::Var(name)) => match &**name {
                "coerce" => Some("coerce"),
                "cast" | "sameType" => Some("Typeable"),
                "spill" => Some("enough allocation to collect"),
                _ => None,
            },
            _ => None,
        });
    });
    found
}

fn declared(declaration: &Declaration, binders: &Binders) -> Vec<&'static str> {
    match declaration {
        Declaration::Data(data) => data.is_instance.then_some("data family").into_iter().collect(),
        Declaration::Family(family) => vec![match family.style {
            FamilyStyle::Closed => "closed family",
            FamilyStyle::Injective => "injective family",
            FamilyStyle::Synonym => "type synonym",
            FamilyStyle::Open | FamilyStyle::Associated => "open family",
        }],
        Declaration::Class(class) => Vec::from_iter(those_that_hold([
            (true, "class"),
            (!class.superclasses.is_empty(), "superclass"),
            (binders.kind(class.parameters[0]) == Type::container(), "class of higher kind"),
            (class.parameters.len() - class.kind_parameters > 1, "class of several parameters"),
            (class.has_dependency, "functional dependency"),
            (class.family.is_some(), "associated type"),
        ])),
        Declaration::Instance(Instance { deriving: Some(deriving), .. }) => vec![match deriving.strategy {
            Strategy::Stock => "deriving stock",
            Strategy::Newtype(_) => "deriving newtype",
            Strategy::Via(_) => "deriving via",
        }],
        Declaration::Instance(instance) if instance.is_overlapping => vec!["overlapping instance"],
        Declaration::EndOfModule(_) => vec!["several modules"],
        _ => Vec::new(),
    }
}

fn signed(ty: &Type, binders: &Binders) -> impl Iterator<Item = &'static str> {
    let (variables, context, body) = ty.scheme();
    let has_variable = |kind| variables.iter().any(|&variable| binders.kind(variable).head() == Some(kind));
    those_that_hold([
        (body.arrows().0.iter().any(|it| matches!(it, Type::Forall(..))), "higher rank"),
        (has_variable("Kind"), "kind polymorphism"),
        (has_variable("RuntimeRep"), "representation polymorphism"),
        (context.iter().any(|it| matches!(it, Predicate::Equal(..))), "equality with a family in a signature"),
        (context.iter().any(|it| matches!(it, Predicate::Quantified(..))), "quantified constraint"),
    ])
}

fn written(ty: &Type) -> Option<&'static str> {
    match ty.head()? {
        "[]" | "Maybe" | "(,)" if ty.is_polymorphic() => Some("impredicative type"),
        name if name.contains('#') => Some("unlifted type"),
        _ => (ty.as_natural().is_some() || ty.as_symbol().is_some()).then_some("literal in a type"),
    }
}

fn those_that_hold<const N: usize>(features: [(bool, &'static str); N]) -> impl Iterator<Item = &'static str> {
    features.into_iter().filter_map(|(holds, feature)| holds.then_some(feature))
}

fn matched(types: &[Data], name: &Name) -> impl Iterator<Item = &'static str> {
    let constructors = types.iter().flat_map(|data| data.constructors.iter().map(move |it| (data, it)));
    constructors.filter(move |(_, constructor)| constructor.name == *name).flat_map(|(data, constructor)| {
        let Constructor { variables, context, result, .. } = constructor;
        those_that_hold([
            (data.kind_parameters > 0 && data.style == Style::Gadt, "match on a kind equality"),
            (data.style == Style::Newtype, "match on a newtype"),
            (constructor.is_refining(), REFINING),
            (variables.iter().any(|&variable| !result.mentions(variable)), "match on an existential"),
            (!context.is_empty(), "match on a context"),
        ])
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::generate::generate;

    #[test]
    fn every_feature_is_generated() {
        let mut found = BTreeSet::new();
        let has_all = (0..1000).any(|number| {
            found.extend(features(&mut generate(1, number, &Default::default())));
            found.len() == 55
        });
        assert!(has_all, "{found:#?}");
    }
}
