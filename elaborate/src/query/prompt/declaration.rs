//! The declaration of an entity, with all or some of its parts.

use skolem_frontend::names::{self, Associativity, Fixity, Name};
use skolem_frontend::resolved::Formula;
use skolem_frontend::span::Span;
use skolem_systemf::syntax::Role;

use super::{Describer, hang, indent};
use crate::context::is_operator;
use crate::env::{Class, ConstructorForm, FamilySort, Sort, TypeConstructor};
use crate::ty::{Ty, Visibility};

/// Says which constructors, fields and members of a declaration to show. Dots stand for the others.
pub(super) type Shown<'s> = &'s dyn Fn(Name) -> bool;

/// The lines of the parts that are shown, with one `...` for each run of the others.
pub(super) fn with_dots(parts: Vec<Option<String>>) -> Vec<String> {
    let mut lines = Vec::from_iter(parts.into_iter().map(|part| part.unwrap_or_else(|| "...".to_string())));
    lines.dedup_by(|line, before| line == "..." && before == "...");
    lines
}

impl Describer<'_> {
    /// What `:info` says: the declaration, its place, the fixity and the instances.
    pub fn info(&mut self, name: Name) -> String {
        let entity = self.context.names.entity(name);
        let is_part = self.owner(name).is_some();
        let declaration = self.declaration(name, &|part| !is_part || part == name);
        let place = match self.viewpoint.locate(entity.span) {
            None => self.viewpoint.home(name).map(|module| format!("in ‘{module}’")),
            place => place.map(|place| format!("at {place}")),
        };
        let mut lines = vec![with_place(declaration, place)];
        if entity.fixity != Fixity::DEFAULT || is_operator(self.context.names.text(name)) {
            let keyword = match entity.fixity.associativity {
                Associativity::Left => "infixl",
                Associativity::Right => "infixr",
                Associativity::None => "infix",
            };
            lines.push(format!("{keyword} {} {}", entity.fixity.precedence, self.infix(name)));
        }
        lines.extend(self.instances(name));
        lines.join("\n")
    }

    /// What `:browse` says of these entities. A part is shown within its declaration.
    pub fn browse(&mut self, entities: &[Name]) -> Vec<String> {
        let listed: rustc_hash::FxHashSet<Name> = entities.iter().copied().collect();
        let mut declarations = Vec::new();
        for &name in entities {
            if self.owner(name).is_none_or(|owner| !listed.contains(&owner)) {
                let is_part = self.owner(name).is_some();
                declarations.push(self.declaration(name, &|part| !is_part || part == name));
            }
        }
        declarations
    }

    /// The data type or class within whose declaration an entity is declared.
    fn owner(&self, name: Name) -> Option<Name> {
        match name {
            Name::NIL | Name::CONS => Some(Name::LIST),
            _ if let Some(arity) = name.tuple_arity() => Some(Name::tuple_type(arity)).filter(|&ty| ty != name),
            _ => self.context.names.entity(name).parent,
        }
    }

    pub(super) fn at_place(&self, text: String, span: Span) -> String {
        with_place(text, self.viewpoint.locate(span).map(|place| format!("at {place}")))
    }

    fn declaration(&mut self, name: Name, shown: Shown) -> String {
        let entity = self.context.names.entity(name);
        match (self.owner(name), entity.sort) {
            (Some(owner), _) if self.context.env.family_sort(owner) == Some(FamilySort::Data) => {
                let constructor = if entity.sort == names::Sort::Field { entity.members[0] } else { name };
                self.data_instance_of(constructor, shown).unwrap_or_default()
            }
            (Some(owner), _) => self.type_declaration(owner, shown),
            (None, names::Sort::PatternSynonym { .. }) => self.pattern_synonym(name),
            (None, sort) if sort.namespace() == names::Namespace::Type => self.type_declaration(name, shown),
            (None, _) => {
                let ty = self.type_of(name).unwrap_or(Ty::ERROR);
                hang(&format!("{} ::", self.prefix(name)), &self.scheme(ty, &[]))
            }
        }
    }

    fn pattern_synonym(&mut self, name: Name) -> String {
        let Some(synonym) = self.context.constructor(name) else { return String::new() };
        let head = format!("pattern {} ::", self.prefix(name));
        if synonym.provided.is_empty() || !matches!(synonym.form, ConstructorForm::Synonym { .. }) {
            return hang(&head, &self.scheme(synonym.signature, &[]));
        }
        let variables = self.open(&synonym.variables);
        let types = &mut self.context.types;
        let [required, provided] =
            [&synonym.required, &synonym.provided].map(|it| types.instantiate_all(it, &variables));
        let body = types.functions(&synonym.fields, synonym.result);
        let body = types.instantiate(body, &variables);
        let required = if required.is_empty() { "() => ".to_string() } else { self.qualifier(&required, &variables) };
        let (provided, body) = (self.qualifier(&provided, &variables), self.printer(&variables).show_whole(body));
        hang(&head, &format!("{required}{provided}{body}"))
    }

    fn type_declaration(&mut self, name: Name, shown: Shown) -> String {
        let Some(declared) = self.context.type_constructor(name) else { return String::new() };
        let variables = self.open(&declared.parameters);
        let written = self.context.env.visible_arguments(name, &variables);
        let title = if name == Name::LIST { "List".to_string() } else { self.prefix(name) };
        let mut printer = self.printer(&written);
        let head = written.iter().fold(title.clone(), |head, &variable| format!("{head} {}", printer.show(variable)));
        let mut lines = Vec::from_iter(roles(&declared).map(|roles| format!("type role {title} {roles}")));
        let (kind_variables, kind) = self.open_scheme(declared.kind);
        let kind = self.context.types.forall(&kind_variables, kind);
        lines.push(format!("type {title} :: {}", self.show(kind)));
        lines.push(match &declared.sort {
            Sort::Data { constructors, is_newtype } => {
                let keyword = if *is_newtype { "newtype" } else { "data" };
                self.data(&format!("{keyword} {head}"), constructors, &variables, shown)
            }
            Sort::Synonym(right) => {
                let right = self.context.types.instantiate(*right, &variables);
                hang(&format!("type {head} ="), &self.printer(&written).show_whole(right))
            }
            Sort::Class => self.class(&head, &self.context.env.class(name), &variables, shown),
            Sort::Family(family) if family.sort == FamilySort::Data => format!("data family {head}"),
            Sort::Family(family) => {
                let equations = if family.sort == FamilySort::Closed { self.equations(name) } else { Vec::new() };
                let keyword = if equations.is_empty() { "" } else { " where" };
                equations.iter().fold(format!("type family {head}{keyword}"), |text, it| format!("{text}\n    {it}"))
            }
            Sort::Primitive | Sort::Pending if self.context.names.entity(name).sort == names::Sort::Class => {
                format!("class {head}")
            }
            Sort::Primitive | Sort::Pending => format!("data {head}"),
        });
        lines.join("\n")
    }

    fn class(&mut self, head: &str, class: &Class, variables: &[Ty], shown: Shown) -> String {
        let superclasses = Vec::from_iter(class.superclasses.iter().map(|&(_, ty)| ty));
        let superclasses = self.context.types.instantiate_all(&superclasses, variables);
        let side = |positions: &[usize]| Vec::from_iter(positions.iter().map(|&at| self.show(variables[at]))).join(" ");
        let dependencies =
            Vec::from_iter(class.dependencies.iter().map(|(from, to)| format!("{} -> {}", side(from), side(to))));
        let dependencies =
            if dependencies.is_empty() { String::new() } else { format!(" | {}", dependencies.join(", ")) };
        let head = format!("class {}{head}{dependencies}", self.qualifier(&superclasses, variables));
        let families = class.families.iter().map(|&family| shown(family).then(|| self.type_declaration(family, shown)));
        let mut lines = with_dots(families.collect());
        let mut methods = Vec::new();
        for method in &class.methods {
            let signatures = [("", Some(method.ty)), ("default ", method.default_signature)];
            for (keyword, ty) in signatures.into_iter().filter_map(|(keyword, ty)| Some((keyword, ty?))) {
                let ty = self.context.types.instantiate(ty, variables);
                let signature = format!("{keyword}{} :: {}", self.prefix(method.name), self.scheme(ty, variables));
                methods.push(shown(method.name).then_some(signature));
            }
        }
        lines.extend(with_dots(methods));
        if class.methods.iter().all(|method| shown(method.name))
            && class.families.iter().all(|&it| shown(it))
            && class.methods.len() + class.families.len() > 0
        {
            let needed = class.methods.iter().filter(|method| method.default.is_none());
            let minimal =
                class.minimal.clone().unwrap_or_else(|| Formula::All(needed.map(|it| Formula::One(it.name)).collect()));
            let minimal = self.formula(&minimal, false);
            lines.extend((!minimal.is_empty()).then(|| format!("{{-# MINIMAL {minimal} #-}}")));
        }
        if lines.is_empty() { head } else { format!("{head} where\n{}", indent(&lines.join("\n"))) }
    }

    fn formula(&self, formula: &Formula<Name>, is_operand: bool) -> String {
        let join = |parts: &[Formula<Name>], separator, are_operands| {
            Vec::from_iter(parts.iter().map(|part| self.formula(part, are_operands))).join(separator)
        };
        match formula {
            Formula::One(method) => self.prefix(*method),
            Formula::All(parts) | Formula::Any(parts) if parts.len() == 1 => self.formula(&parts[0], is_operand),
            Formula::All(parts) => join(parts, ", ", true),
            Formula::Any(parts) if is_operand => format!("({})", join(parts, " | ", false)),
            Formula::Any(parts) => join(parts, " | ", false),
        }
    }
}

/// The roles of a data type's parameters, unless all are representational.
fn roles(declared: &TypeConstructor) -> Option<String> {
    let written =
        declared.parameters.iter().zip(&declared.roles).filter(|(it, _)| it.visibility == Visibility::Required);
    let words = Vec::from_iter(written.map(|(_, role)| match role {
        Role::Nominal => "nominal",
        Role::Representational => "representational",
        Role::Phantom => "phantom",
    }));
    let is_data = matches!(declared.sort, Sort::Data { .. });
    (is_data && words.iter().any(|&word| word != "representational")).then(|| words.join(" "))
}

fn with_place(text: String, place: Option<String>) -> String {
    let Some(comment) = place.map(|place| format!("\t-- Defined {place}")) else { return text };
    if text.contains('\n') { format!("{text}\n  {comment}") } else { hang(&text, &comment) }
}
