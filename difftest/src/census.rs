//! Which features a program has, so that a campaign can say what it covered.

use std::collections::BTreeSet;

use crate::syntax::*;
use crate::walk::{Site, walk};

const REFINING: &str = "match on a GADT";

pub fn has_refining_match(program: &mut Program) -> bool {
    features(program).contains(REFINING)
}

pub fn features(program: &mut Program) -> BTreeSet<&'static str> {
    let mut found = BTreeSet::new();
    let (mut types, mut synonyms) = (Vec::new(), Vec::new());
    for declaration in &program.declarations {
        match declaration {
            Declaration::Data(data) => {
                found.extend(data.is_instance.then_some("data family"));
                types.push(data.clone());
            }
            Declaration::Synonym(synonym) => synonyms.push(synonym.signature.name.clone()),
            Declaration::Family(family) => {
                found.insert(if family.is_closed { "closed family" } else { "open family" });
            }
            Declaration::Class(class) => {
                found.extend(class.superclass.as_ref().map(|_| "superclass").into_iter().chain(["class"]))
            }
            Declaration::Instance(_) | Declaration::Function(_) => {}
        }
    }
    walk(program, &mut |site| {
        found.extend(match site {
            Site::Function(Function { signature: Some(ty), .. }) if ty.scheme().2.is_polymorphic() => {
                Some("higher rank")
            }
            Site::Type(Type::Forall(_, context, _)) if context.iter().any(|it| matches!(it, Predicate::Equal(..))) => {
                Some("equality with a family in a signature")
            }
            Site::Clause(clause) => clause.guard.as_ref().map(|_| "guard"),
            Site::Pattern(Pattern::Signature(..)) => Some("pattern signature"),
            Site::Pattern(Pattern::TypeBinder(_)) => Some("type binder @a"),
            Site::Pattern(Pattern::Lazy(_)) => Some("lazy pattern"),
            Site::Pattern(Pattern::Bang(_)) => Some("bang pattern"),
            Site::Pattern(Pattern::View(..)) => Some("view pattern"),
            Site::Pattern(Pattern::Record(name, _)) => {
                return found.extend(matched(&types, name).chain(["record pattern"]));
            }
            Site::Pattern(Pattern::Constructor(name, arguments, fields)) => {
                let is_nested = fields.iter().any(|field| matches!(field, Pattern::Constructor(..)));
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
            _ => None,
        });
    });
    found
}

fn those_that_hold<const N: usize>(features: [(bool, &'static str); N]) -> impl Iterator<Item = &'static str> {
    features.into_iter().filter_map(|(holds, feature)| holds.then_some(feature))
}

fn matched(types: &[Data], name: &Name) -> impl Iterator<Item = &'static str> {
    let constructors = types.iter().flat_map(|data| data.constructors.iter().map(move |it| (data.style, it)));
    constructors.filter(move |(_, constructor)| constructor.name == *name).flat_map(|(style, constructor)| {
        let Constructor { variables, context, result, .. } = constructor;
        those_that_hold([
            (style == Style::Newtype, "match on a newtype"),
            (constructor.is_refining(), REFINING),
            (variables.iter().any(|&variable| !result.mentions(variable)), "match on an existential"),
            (!context.is_empty(), "match on a context"),
        ])
    })
}
