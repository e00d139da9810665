//! The instances that `:info` lists: those of a class or family, and those that mention a type.

use std::sync::Arc;

use skolem_frontend::names::{Name, Namespace};
use skolem_frontend::span::Span;

use super::Describer;
use super::declaration::Shown;
use crate::env::{ConstructorForm, Equation, FamilySort, Instance, Sort, is_invented};
use crate::ty::{Node, Ty};

impl Describer<'_> {
    /// Only those whose classes and types are all in scope. The library's come first, in alphabetical order.
    pub(super) fn instances(&mut self, name: Name) -> Vec<String> {
        if self.context.names.entity(name).namespace != Namespace::Type {
            return Vec::new();
        }
        let all =
            self.context.env.instances.iter().filter(|&(&class, _)| class == name || self.viewpoint.is_in_scope(class));
        let is_wanted = |it: &&Arc<Instance>| self.concerns(name, (it.class, &it.arguments), it.span);
        let instances: Vec<Arc<Instance>> = all.flat_map(|(_, all)| all.iter()).filter(is_wanted).cloned().collect();
        let mut found = Vec::from_iter(instances.iter().map(|instance| (self.instance(instance), instance.span)));
        let is_open = |&(&family, _): &(&Name, _)| self.context.env.family_sort(family) != Some(FamilySort::Closed);
        let all = self.context.env.equations.iter().filter(is_open).flat_map(|(_, all)| all.iter());
        let equations: Vec<Arc<Equation>> =
            all.filter(|it| self.concerns(name, (it.family, &it.arguments), it.span)).cloned().collect();
        for equation in equations {
            let text = self.data_instance(&equation, &|_| true);
            found.push((text.unwrap_or_else(|| format!("type instance {}", self.equation(&equation))), equation.span));
        }
        found.sort_by_cached_key(|(text, span)| {
            let head = text.rsplit("=> ").next().unwrap_or(text).trim_start_matches("instance ");
            (self.viewpoint.locate(*span).map(|_| *span), head.to_string())
        });
        found.into_iter().map(|(text, span)| self.at_place(text, span)).collect()
    }

    fn concerns(&self, name: Name, (head, arguments): (Name, &[Ty]), span: Span) -> bool {
        let arguments = self.context.env.visible_arguments(head, arguments);
        let (mut is_mentioned, mut pending) = (head == name, arguments.to_vec());
        let is_known = |it: Name| {
            it == name
                || is_invented(it)
                || it <= Name::constraint_tuple(skolem_frontend::names::LARGEST_TUPLE)
                || self.viewpoint.is_in_scope(it)
        };
        while let Some(ty) = pending.pop() {
            let (found, parts) = match (self.context.types.view(ty), self.context.types.split_con(ty)) {
                (Node::Fun(argument, result), _) => (Name::FUN, vec![argument, result]),
                (_, Some((found, parts))) => (found, self.context.env.visible_arguments(found, &parts).to_vec()),
                _ => continue,
            };
            if !is_known(found) {
                return false;
            }
            is_mentioned |= found == name || (found, name) == (Name::ARROW, Name::FUN);
            pending.extend(parts);
        }
        is_mentioned && is_known(head) && self.context.sees(span)
    }

    fn instance(&mut self, instance: &Instance) -> String {
        let types = &mut self.context.types;
        let head = types.apply_con(instance.class, &instance.arguments);
        let body = types.qualified(&instance.context, head);
        let ty = types.quantify(&instance.variables, body);
        let overlap = match (instance.incoherent, instance.overlapping, instance.overlappable) {
            (true, ..) => "[incoherent] ",
            (_, true, true) => "[overlap ok] ",
            (_, true, _) => "[overlapping] ",
            (_, _, true) => "[overlappable] ",
            _ => "",
        };
        format!("instance {overlap}{}", self.scheme(ty, &[]))
    }

    pub(super) fn equations(&mut self, family: Name) -> Vec<String> {
        let equations = self.context.env.equations.get(&family).map_or(Vec::new(), |all| all.to_vec());
        equations.iter().map(|equation| self.equation(equation)).collect()
    }

    /// The variables, and the two sides.
    fn open_equation(&mut self, equation: &Equation) -> (Vec<Ty>, [Ty; 2]) {
        let variables = self.open(&equation.variables);
        let types = &mut self.context.types;
        let left = types.apply_con(equation.family, &equation.arguments);
        let sides = [left, equation.result].map(|side| types.instantiate(side, &variables));
        (variables, sides)
    }

    fn equation(&mut self, equation: &Equation) -> String {
        let (_, [left, right]) = self.open_equation(equation);
        let mut printer = self.printer(&[]);
        format!("{} = {}", printer.show_whole(left), printer.show_whole(right))
    }

    fn data_instance(&mut self, equation: &Equation, shown: Shown) -> Option<String> {
        self.context.env.family_sort(equation.family).filter(|&sort| sort == FamilySort::Data)?;
        let (_, [left, right]) = self.open_equation(equation);
        let (owner, parameters) = self.context.types.split_con(right)?;
        let declared = self.context.type_constructor(owner)?;
        let Sort::Data { constructors, is_newtype } = &declared.sort else { return None };
        let head = format!("{} instance {}", if *is_newtype { "newtype" } else { "data" }, self.show(left));
        Some(self.data(&head, constructors, &parameters, shown))
    }

    pub(super) fn data_instance_of(&mut self, constructor: Name, shown: Shown) -> Option<String> {
        let ConstructorForm::Data { instance, .. } = self.context.constructor(constructor)?.form else { return None };
        let family = self.context.names.entity(constructor).parent?;
        let equation = self.context.env.equations.get(&family)?.iter().find(|it| Some(it.axiom) == instance)?.clone();
        self.data_instance(&equation, shown)
    }
}
