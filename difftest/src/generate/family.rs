//! Type families and synonyms.

use super::{Feature, Generator};
use crate::syntax::*;

/// The types that families have equations for, with their arities.
const STANDARD: [(&str, usize); 4] = [("Int", 0), ("Bool", 0), ("[]", 1), ("(,)", 2)];

impl Generator {
    pub(super) fn declare_family(&mut self) {
        let styles = [FamilyStyle::Open, FamilyStyle::Closed, FamilyStyle::Synonym, FamilyStyle::Injective];
        let style = styles[self.random.weighted(&[3, 3, 1, self.with(Feature::Classes, 8)])];
        let name = self.name("F");
        let mut equations = Vec::new();
        for (head, arity) in self.random.shuffled(STANDARD).into_iter().filter(|_| style != FamilyStyle::Synonym) {
            self.next_spelling = 0;
            let arguments = variables(&self.type_variables(arity));
            let calls: Vec<_> = arguments.iter().map(|it| Type::Family(name.clone(), vec![it.clone()])).collect();
            let result = match (style, head) {
                (FamilyStyle::Injective, "Int") => Type::bool(),
                (FamilyStyle::Injective, "Bool") => Type::int(),
                (FamilyStyle::Injective, _) => {
                    let parts = self.random.shuffled(if arity == 1 { calls } else { arguments.clone() });
                    Type::con(if arity == 1 { "Maybe" } else { head }, parts)
                }
                _ => self.simple_type(&[calls, arguments.clone()].concat(), 1),
            };
            equations.push((Type::con(head, arguments), result));
        }
        if style == FamilyStyle::Open {
            let special = self.random.pick(&equations).and_then(|general| self.special_case(general));
            equations.extend(special);
        }
        if style == FamilyStyle::Synonym || style == FamilyStyle::Closed && self.random.percent(80) {
            self.next_spelling = 0;
            let variable = self.type_variable();
            let other = [Type::Var(variable)];
            equations.truncate(self.random.between(1, STANDARD.len()));
            // If it agreed with every equation above, a call would reduce whatever its argument.
            let result = self.simple_type(&other, 1);
            let agrees = equations.first().is_some_and(|it| result.substitute(&[(variable, it.0.clone())]) == it.1);
            equations.push((other[0].clone(), if agrees { Type::con("[]", [result]) } else { result }));
        }
        let family = Family { name, style, equations };
        self.families.push(family.clone());
        self.declarations.push(Declaration::Family(family));
    }

    /// An equation that overlaps this one, and agrees with it.
    fn special_case(&mut self, (pattern, result): (Type, Type)) -> Option<(Type, Type)> {
        let (&Type::Var(last), others) = pattern.arguments().split_last()? else { return None };
        let values = [(last, self.simple_type(others, 1))];
        Some((pattern.substitute(&values), result.substitute(&values)))
    }

    /// The first argument of a call with this result, if GHC can tell it too.
    pub(super) fn invert(&self, name: &str, arguments: &[Type], result: &Type) -> Option<Type> {
        if name == "+" {
            return Some(Type::named(&result.as_natural()?.checked_sub(arguments[1].as_natural()?)?.to_string()));
        }
        let family = self.families.iter().find(|it| *it.name == *name && it.style == FamilyStyle::Injective)?;
        let (pattern, right) = family.equations.iter().find(|(_, right)| right.head() == result.head())?;
        let mut values = Vec::new();
        for (part, value) in right.arguments().iter().zip(result.arguments()) {
            match part {
                Type::Var(variable) => values.push((*variable, value.clone())),
                Type::Family(_, inner) if let [Type::Var(variable)] = inner[..] => {
                    values.push((variable, self.invert(name, inner, value)?));
                }
                _ => return None,
            }
        }
        Some(pattern.substitute(&values))
    }
}
