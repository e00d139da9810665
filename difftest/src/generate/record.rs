//! Selecting and updating fields.

use skolem_frontend::rules::TypeExtensions;

use super::{Feature, Generator, Head, Scope};
use crate::syntax::*;

impl Generator {
    pub(super) fn declare_fields(&mut self, data: &Data) {
        let has_records = self.has(Feature::Records) && data.kind == Type::lifted();
        for constructor in data.constructors.iter().filter(|it| has_records && it.is_record) {
            if self.random.percent(50) {
                self.punned.push(constructor.name.clone());
            }
            let (own, hidden): (Vec<_>, Vec<_>) =
                constructor.variables.iter().partition(|&&it| constructor.result.determines(it));
            for (position, field) in constructor.fields.iter().enumerate() {
                if hidden.iter().any(|&it| field.mentions(it)) || field.is_polymorphic() || self.is_unlifted(field) {
                    continue;
                }
                let (name, record) = (label(&constructor.name, position), constructor.result.clone());
                let ty = Type::quantified(
                    own.clone(),
                    Vec::new(),
                    Type::function(std::slice::from_ref(&record), field.clone()),
                );
                let form = Expression::Selector(constructor.name.clone(), position);
                self.selectors.push(Head { form, takes_types: false, keeps_types: false, ..Head::new(&name, ty) });
                let arguments = vec![Type::symbol(&name), record, field.clone()];
                self.instances.push(Axiom {
                    variables: own.clone(),
                    context: Vec::new(),
                    class: "HasField".into(),
                    arguments,
                });
            }
        }
    }

    pub(super) fn record_form(&mut self, scope: &Scope, goal: &Type, size: i32) -> Option<Expression> {
        let selector = self.random.pick(&self.selectors)?;
        let Expression::Selector(name, position) = selector.form.clone() else { return None };
        let (own, _, body) = selector.ty.scheme();
        let [record, field] = body.arguments() else { return None };
        let years = [TypeExtensions::Of2024, TypeExtensions::Of2018]
            .map(|it| usize::from(self.has_since(Feature::Records, it)));
        let choice = self.random.weighted(&[5, 3 * years[0], years[1], 2 * usize::from(!self.punned.contains(&name))]);
        if choice > 1 {
            return self.use_head(scope, &if choice == 2 { Head::library("getField") } else { selector }, goal, size);
        }
        let fitting = |local: &Head| match_types(own, std::slice::from_ref(record), std::slice::from_ref(&local.ty));
        let local = self.locals(scope).into_iter().find_map(|local| Some((fitting(&local)?, local)));
        let (values, value) = match local {
            Some((values, local)) => (values, self.mention(&local)),
            None => {
                let values = substitution(own, &self.arguments_for(own, &self.named_types(scope), 0)?);
                let ty = self.normalise(scope, &record.substitute(&values));
                let data = self.data(&ty)?;
                let constructor = data.constructors.iter().find(|it| it.name == name)?;
                let value = self.call(scope, &Head::constructor(constructor), Some(&ty), None, size.min(2))?.0;
                (values, value.annotated(self.write(scope, &ty)?))
            }
        };
        let (value, ty) = match choice {
            0 => self.update(scope, value, &self.normalise(scope, &record.substitute(&values)), &name, size)?,
            _ => (Expression::Dot(value.into(), name, position), self.normalise(scope, &field.substitute(&values))),
        };
        self.with_value(scope, value, &ty, goal, size - 1)
    }

    /// A parameter of the type may change if every field that has it does.
    fn update(
        &mut self,
        scope: &Scope,
        record: Expression,
        ty: &Type,
        name: &Name,
        size: i32,
    ) -> Option<(Expression, Type)> {
        let data = self.data(ty).filter(|data| data.style != Style::Gadt)?;
        let constructor = data.constructors.iter().find(|it| it.name == *name && it.is_ordinary())?;
        let mut positions = self.random.shuffled(0..constructor.fields.len());
        positions.retain(|&at| !self.is_unlifted(&constructor.fields[at]) && !constructor.fields[at].is_polymorphic());
        positions.truncate(self.random.between(1, 3));
        let mut values = substitution(&data.parameters, ty.arguments());
        for (parameter, value) in &mut values {
            let mut users = (0..constructor.fields.len()).filter(|&at| constructor.fields[at].mentions(*parameter));
            let is_plain = |at: usize| positions.contains(&at) && !constructor.fields[at].has_family();
            if self.binders.kind(*parameter) == Type::lifted()
                && !data.is_instance
                && users.all(is_plain)
                && self.random.percent(50)
            {
                *value = self.simple_type(&[], 1);
            }
        }
        let change =
            |&at: &usize| Some((at, self.expression(scope, &constructor.fields[at].substitute(&values), size - 1)?));
        let changes: Vec<_> = positions.iter().map(change).collect::<Option<_>>()?;
        let result = self.normalise(scope, &data.ty().substitute(&values));
        let written = self.write(scope, &result).filter(|_| !changes.is_empty())?;
        Some((Expression::Update(record.into(), name.clone(), changes).annotated(written), result))
    }
}
