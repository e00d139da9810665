//! Functional dependencies: each instance must obey them, alone and beside the others.
//! See Sulzmann and others, *Understanding Functional Dependencies via Constraint Handling Rules* (2007).

use skolem_frontend::diagnostic::{Code, Diagnostic};
use skolem_frontend::extension::Extension;
use skolem_frontend::names::Name;

use super::instance::Opened;
use crate::context::Elaborator;
use crate::environment::{Instance, pick};
use crate::index::{Indexed, only};
use crate::ty::{Overlap, Unifier, Visibility};

impl Elaborator<'_> {
    /// The determining arguments must fix every variable of the determined ones. With
    /// `UndecidableInstances` they may do so through the context.
    pub(super) fn check_coverage(&mut self, instance: &Opened) -> bool {
        for (from, to) in &self.class(instance.class).dependencies {
            let known = self.types.free_variables(&pick(&instance.arguments, from));
            let mut loose = self.types.free_variables(&pick(&instance.arguments, to));
            loose.retain(|variable| !known.contains(variable));
            if loose.is_empty() {
                continue;
            }
            let known = self.close_under_dependencies(known, &instance.context);
            let is_covered_liberally = loose.iter().all(|variable| known.contains(variable));
            if is_covered_liberally && self.has(Extension::UndecidableInstances) {
                continue;
            }
            loose.retain(|variable| is_covered_liberally || !known.contains(variable));
            let (head, dependency) = (self.show(instance.head), self.show_dependency(instance.class, from, to));
            let message = format!("the instance `{head}` does not obey the dependency `{dependency}`");
            let diagnostic = Diagnostic::error(Code::BrokenDependency, instance.span, message)
                .note(format!("the types on the left of the dependency do not determine {}", self.show_list(&loose)));
            let help =
                "the context does: to rely on it, add `{-# LANGUAGE UndecidableInstances #-}` at the top of the file";
            self.report(if is_covered_liberally { diagnostic.help(help) } else { diagnostic });
            return false;
        }
        true
    }

    /// Where the determining arguments of two instances meet, the determined ones must be able to.
    pub(super) fn check_consistency(&mut self, instance: &Instance, all: &Indexed<Instance>, position: usize) {
        for (from, to) in &self.class(instance.class).dependencies {
            let own = self.open_instance(instance);
            for other in all.rivals(&self.types, &only(&instance.arguments, from), position) {
                let other = self.open_instance(other);
                let both = [&from[..], to].concat();
                let [meet, agree] = [from, &both].map(|positions| {
                    let [left, right] = [&own, &other].map(|it| pick(&it.arguments, positions));
                    self.unify_purely(&left, &right, Unifier::any_variable).overlap == Overlap::Unifies
                });
                if meet && !agree && !self.types.has_error(other.head) {
                    let dependency = self.show_dependency(instance.class, from, to);
                    let message = format!("two instances together break the dependency `{dependency}`");
                    let [here, there] = [&own, &other].map(|it| format!("`{}`", self.show(it.head)));
                    let diagnostic =
                        self.clash(Code::BrokenDependency, message, (own.span, &here), (other.span, &there));
                    return self
                        .report(diagnostic.note("they can agree on the left of the arrow and differ on its right"));
                }
            }
        }
    }

    /// `a b -> c`, in the names of the class.
    fn show_dependency(&self, class: Name, from: &[usize], to: &[usize]) -> String {
        let parameters = self.env.types.get(&class).map_or(&[][..], |declared| &declared.parameters);
        let side = |positions| {
            pick(parameters, positions)
                .into_iter()
                .filter(|it| it.visibility != Visibility::Inferred)
                .map(|it| self.store.names.text(it.name))
        };
        side(from).chain(["->"]).chain(side(to)).collect::<Vec<_>>().join(" ")
    }
}
