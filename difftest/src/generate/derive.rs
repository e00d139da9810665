//! Derived instances.

use skolem_frontend::rules::TypeExtensions;

use super::{Feature, Generator, Scope};
use crate::syntax::*;

const OF_TYPES: [&str; 6] = ["Eq", "Ord", "Show", "Enum", "Bounded", "Num"];
const OF_CONTAINERS: [&str; 5] = ["Functor", "Foldable", "Applicative", "Monad", "MonadFail"];

impl Generator {
    pub(super) fn derive_instances(&mut self, data: &Data) {
        if data.kind != Type::lifted()
            || data.style == Style::Gadt
            || !data.constructors.iter().all(Constructor::is_ordinary)
        {
            return;
        }
        let own = self.classes.iter().filter(|class| class.parameters.len() == 1);
        let own = own.map(|class| (class.name.clone(), self.binders.kind(class.parameters[0]) == Type::container()));
        let library =
            OF_TYPES.map(|it| (it.into(), false)).into_iter().chain(OF_CONTAINERS.map(|it| (it.into(), true)));
        for (class, is_higher) in library.chain(own).collect::<Vec<(Name, _)>>() {
            if self.chance(Feature::Deriving, 55) || is_higher && self.chance(Feature::Monads, 90) {
                self.derive(data, class, is_higher);
            }
        }
    }

    fn derive(&mut self, data: &Data, class: Name, is_higher: bool) -> Option<()> {
        let own = &data.parameters[..data.parameters.len().checked_sub(usize::from(is_higher))?];
        let subject = Type::Con(data.name.clone(), variables(own));
        let kind = if is_higher { Type::container() } else { Type::lifted() };
        if self.kind_of(&subject) != kind {
            return None;
        }
        let context = self.leaves_of_kind(&variables(own), &kind).into_iter().map(|it| Predicate::class(&class, [it]));
        let head = Axiom { variables: own.to_vec(), context: context.collect(), class, arguments: vec![subject] };
        let scope = self.inside_instance(&head)?;
        let strategy =
            self.borrowing_strategy(&scope, data, &head).or_else(|| self.stock_strategy(&scope, data, &head))?;
        let family = self.classes.iter().find(|it| it.name == head.class).and_then(|it| it.family.clone());
        let mut equation = None;
        if let (Some(family), Strategy::Newtype(other) | Strategy::Via(other)) = (family, &strategy) {
            let result = Type::Family(family.clone(), vec![other.clone()]);
            self.equations_of(&family)?.push((head.arguments[0].clone(), result.clone()));
            equation = Some((family, result));
        }
        // A type after `via` is outside the scope of a standalone instance's variables.
        let is_standalone =
            self.random.percent(25) && !matches!(&strategy, Strategy::Via(other) if other.has_variable());
        let deriving = Some(Deriving { strategy, is_standalone });
        self.instances.push(head.clone());
        self.declarations.push(Declaration::Instance(Instance {
            head,
            is_overlapping: false,
            equation,
            methods: Vec::new(),
            deriving,
        }));
        Some(())
    }

    fn borrowing_strategy(&mut self, scope: &Scope, data: &Data, head: &Axiom) -> Option<Strategy> {
        let is_higher = head.variables.len() < data.parameters.len();
        let is_via = self.has_since(Feature::Deriving, TypeExtensions::Of2018) && self.random.percent(50);
        let has_stock = OF_TYPES[..3].contains(&&*head.class) || OF_CONTAINERS[..2].contains(&&*head.class);
        if has_stock && self.random.percent(40) {
            return None;
        }
        let mut other = match is_via {
            true => {
                (0..4).map(|_| self.coercible_type(scope, &data.ty())).find(|other| other.head() != Some(&data.name))?
            }
            false => data.constructors[0].fields.first().filter(|_| data.style == Style::Newtype)?.clone(),
        };
        if let Some(&last) = data.parameters.last().filter(|_| is_higher) {
            other = other.unapply().filter(|(function, it)| **it == Type::Var(last) && !function.mentions(last))?.0;
        }
        let is_usable = !other.has_family() && self.has_instance(scope, &head.class, &other);
        is_usable.then_some(if is_via { Strategy::Via(other) } else { Strategy::Newtype(other) })
    }

    fn stock_strategy(&mut self, scope: &Scope, data: &Data, head: &Axiom) -> Option<Strategy> {
        // A recursive field needs the instance itself.
        self.instances.push(head.clone());
        let fields = || data.constructors.iter().flat_map(|constructor| &constructor.fields);
        let is_possible = match (&*head.class, data.parameters.last()) {
            ("Eq" | "Ord" | "Show", _) => fields().all(|field| self.has_instance(scope, &head.class, field)),
            ("Enum" | "Bounded", _) => data.is_enumeration(),
            ("Functor" | "Foldable", Some(&last)) => {
                fields().any(|field| field.mentions(last))
                    && fields().all(|field| self.reaches(scope, &head.class, field, last))
            }
            _ => false,
        };
        self.instances.pop();
        is_possible.then_some(Strategy::Stock)
    }

    /// Whether a derived `fmap` or `foldr` can get at every element in a field.
    fn reaches(&self, scope: &Scope, class: &str, field: &Type, element: TypeVar) -> bool {
        match field.unapply() {
            _ if !field.mentions(element) => true,
            _ if field.head() == Some("(,)") => {
                field.arguments().iter().all(|part| self.reaches(scope, class, part, element))
            }
            Some((outer, inner)) => {
                !outer.mentions(element)
                    && self.has_instance(scope, class, &outer)
                    && self.reaches(scope, class, inner, element)
            }
            None => *field == Type::Var(element),
        }
    }
}
