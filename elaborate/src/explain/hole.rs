//! Holes in terms and in types.

use skolem_frontend::diagnostic::{Code, Diagnostic, HoleFacts, TypeVariable, Typed};
use skolem_frontend::resolved::{TypeVar, Var};
use skolem_frontend::span::Span;
use skolem_systemf::syntax::Role;

use super::Explainer;
use crate::constraint::{Given, Scope};
use crate::context::is_operator;
use crate::print::Printer;
use crate::problem::{Filling, Fit, Hole, Search, TypeHole};
use crate::ty::{Provenance, Ty};

/// How many bindings, and how many fits, a message lists. A tool gets them all.
const MOST_LISTED: usize = 8;

impl<'a> Explainer<'_, 'a> {
    pub(super) fn hole(&self, span: Span, hole: &Hole) -> Diagnostic {
        let mut shown = vec![hole.ty];
        for scope in &hole.scopes {
            shown.extend(self.scopes[*scope].givens.iter().map(|given| match *given {
                Given::Holds(ty, _) | Given::Equal(_, ty, ..) => ty,
            }));
        }
        shown.extend(hole.bindings.iter().take(MOST_LISTED).map(|&(_, ty)| ty));
        let mut printer = self.printer_in_scope(&hole.type_variables, &shown);
        let (name, ty) = (self.names.symbols.text(hole.name), printer.show(hole.ty));
        let needs: Vec<_> = hole.needs.iter().map(|&it| printer.show(it)).collect();
        let mut here = format!("something of type `{ty}` is needed here");
        if !needs.is_empty() {
            here += &format!(", with {}", quoted(&needs));
        }
        let mut diagnostic =
            Diagnostic::error(Code::TypedHole, span, format!("the hole `{name}` has type `{ty}`")).here(here);
        let givens;
        (diagnostic, givens) = self.with_assumptions(diagnostic, &mut printer, hole);
        for variable in self.types.free_variables(&[hole.ty]) {
            if !diagnostic.labels.iter().any(|label| Some(label.span) == self.binder_of(variable)) {
                diagnostic = self.describe_skolem(diagnostic, &mut printer, variable);
            }
        }

        let mut typed = |&Fit { qualifier, var, ty }: &Fit| {
            let text = self.facts.var_text(var);
            let qualified = qualifier.map_or(text.to_string(), |it| format!("{}.{text}", self.names.symbols.text(it)));
            // A closed type shares no variable with the rest of the message.
            let is_closed = matches!(var, Var::Global(_)) && self.types.free_variables(&[ty]).is_empty();
            let ty = if is_closed { self.printer().show_signature(ty) } else { printer.show(ty) };
            Typed { name: if is_operator(text) { format!("({qualified})") } else { qualified }, ty }
        };
        let bindings: Vec<_> =
            hole.bindings.iter().map(|&(var, ty)| typed(&Fit { qualifier: None, var, ty })).collect();
        let fits: Vec<_> =
            if let Search::Done { fits, .. } = &hole.search { fits.iter().map(typed).collect() } else { Vec::new() };
        let type_variables = self.type_variables(&mut printer, &hole.type_variables);
        diagnostic.notes.extend(table("in scope:", &bindings));
        diagnostic.notes.extend(list_type_variables(&type_variables));
        diagnostic.notes.extend(table("these fit:", &fits));
        diagnostic.notes.extend(match hole.search {
            Search::Done { is_complete: false, .. } => Some("not every name in scope was tried".into()),
            Search::Done { .. } if self.types.is_meta(hole.ty) && hole.needs.is_empty() => {
                Some("nothing constrains the type, so only local names were tried".into())
            }
            Search::Done { .. } if fits.is_empty() => Some("no name in scope fits by itself".into()),
            _ => None,
        });
        if name != "_" {
            diagnostic =
                diagnostic.note(format!("`{name}` is not in scope, and is read as a hole because it begins with `_`"));
        }
        let facts = HoleFacts { name: name.into(), ty, needs, bindings, type_variables, givens, fits };
        Diagnostic { hole: Some(Box::new(facts)), ..diagnostic }
    }

    /// Marks each match around a hole with what it gives, and notes what the signatures give. Also returns all of that.
    fn with_assumptions(
        &self,
        mut diagnostic: Diagnostic,
        printer: &mut Printer,
        hole: &Hole,
    ) -> (Diagnostic, Vec<String>) {
        let (mut all, mut from_contexts) = (Vec::new(), Vec::new());
        for scope in hole.scopes.iter().map(|&id| &self.scopes[id]) {
            let mut givens = self.givens_of(printer, scope);
            givens.retain(|given| !all.contains(given));
            all.extend(givens.iter().cloned());
            match scope.constructor() {
                Some(constructor) if !givens.is_empty() => {
                    let text = self.what_a_match_gives(
                        printer,
                        scope,
                        constructor,
                        &quoted(&givens),
                        &self.given_types(scope),
                    );
                    diagnostic = diagnostic.label(scope.span, text);
                }
                _ => from_contexts.append(&mut givens),
            }
        }
        let span = diagnostic.primary.span;
        let is_around = |extent: Span| extent.contains(span);
        for refinement in
            self.facts.clues.refinements.iter().filter(|it| it.has_rigid_scrutinee && it.extent.is_some_and(is_around))
        {
            let sides = refinement.substitution.iter().map(|&(from, to)| [from, to].map(|it| printer.show(it)));
            let equalities: Vec<_> = sides.map(|[from, to]| format!("{from} ~ {to}")).collect();
            if !equalities.is_empty() {
                let text = format!(
                    "matching `{}` gives {}, in rigid types only",
                    self.names.text(refinement.constructor),
                    quoted(&equalities)
                );
                diagnostic = diagnostic.label(refinement.pattern, text);
            }
            all.extend(equalities);
        }
        if !from_contexts.is_empty() {
            diagnostic = diagnostic.note(format!("the context gives {}", quoted(&from_contexts)));
        }
        (diagnostic, all)
    }

    fn given_types(&self, scope: &Scope) -> Vec<Ty> {
        let types = |given: &Given| match *given {
            Given::Holds(ty, _) | Given::Equal(_, _, ty, _) => ty,
        };
        scope.givens.iter().map(types).collect()
    }

    fn givens_of(&self, printer: &mut Printer, scope: &Scope) -> Vec<String> {
        let show = |given: &Given| match *given {
            Given::Holds(predicate, _) => Some(printer.show(predicate)),
            Given::Equal(_, left, right, _) if self.types.same(left, right) => None,
            Given::Equal(Role::Nominal, left, right, _) => {
                Some(format!("{} ~ {}", printer.show(left), printer.show(right)))
            }
            Given::Equal(_, left, right, _) => {
                Some(format!("Coercible {} {}", printer.show_argument(left), printer.show_argument(right)))
            }
        };
        scope.givens.iter().filter_map(show).collect()
    }

    /// A printer in which a type variable has the name that it can be written by, and else an existential yields
    /// its name to the other variables of the types.
    fn printer_in_scope(&self, in_scope: &[(TypeVar, Ty)], types: &[Ty]) -> Printer<'_, 'a> {
        let mut printer = self.printer();
        for &(var, meaning) in in_scope.iter().rev() {
            let meaning = self.types.expand(meaning);
            if self.types.is_variable(meaning) {
                printer.call(meaning, self.facts.type_var_text(var).to_string());
            }
        }
        let is_universal =
            |&it: &Ty| self.types.skolem(it).is_some_and(|it| !matches!(it.provenance, Provenance::Existential(_)));
        self.types.free_variables(types).into_iter().filter(is_universal).for_each(|it| _ = printer.show(it));
        printer
    }

    fn type_variables(&self, printer: &mut Printer, in_scope: &[(TypeVar, Ty)]) -> Vec<TypeVariable> {
        let describe = |&(var, meaning): &(TypeVar, Ty)| {
            let name = self.facts.type_var_text(var).to_string();
            let shown = (!self.types.has_error(meaning)).then(|| printer.show(self.types.expand(meaning)));
            TypeVariable { stands_for: shown.filter(|it| *it != name), name }
        };
        in_scope.iter().map(describe).collect()
    }

    pub(super) fn type_hole(&self, span: Span, hole: &TypeHole) -> Diagnostic {
        let name = hole.name.map_or("_", |var| self.facts.type_var_text(var));
        let mut printer = self.printer_in_scope(&hole.type_variables, &[]);
        // Generalisation names a variable after its wildcard, which would then seem to stand for itself.
        if let Filling::Type(ty) = hole.filling
            && self
                .types
                .skolem(self.types.expand(ty))
                .is_some_and(|it| self.store.names.text(it.variable.name) == name)
        {
            let plain = name.trim_start_matches(|it: char| !it.is_lowercase());
            let is_free =
                !plain.is_empty() && hole.type_variables.iter().all(|it| self.facts.type_var_text(it.0) != plain);
            printer.call(self.types.expand(ty), if is_free { plain } else { name }.to_string());
        }
        let (types, shown) = match &hole.filling {
            &Filling::Type(ty) => (vec![ty], Some(printer.show(ty))),
            Filling::Constraints(all) => {
                let parts: Vec<_> = all.iter().map(|&it| printer.show(it)).collect();
                (
                    all.clone(),
                    Some(if let [only] = &parts[..] { only.clone() } else { format!("({})", parts.join(", ")) }),
                )
            }
            Filling::Unknown => (Vec::new(), None),
        };
        let message = match &shown {
            Some(shown) => format!("the wildcard `{name}` stands for `{shown}`"),
            None => format!("the wildcard `{name}` cannot stand here"),
        };
        let mut diagnostic = match hole.is_allowed {
            true => Diagnostic::warning(Code::PartialTypeSignatures, span, message),
            false => Diagnostic::error(Code::MisplacedWildcard, span, message)
                .note("to leave it to inference, switch on `PartialTypeSignatures`")
                .help("write the type, or a type variable whose name starts with a letter"),
        };
        let Some(ty) = shown else { return diagnostic };
        let is_in_scope = |&variable: &Ty| hole.type_variables.iter().any(|it| self.types.same(it.1, variable));
        let strangers: Vec<_> = self.types.free_variables(&types).into_iter().filter(|it| !is_in_scope(it)).collect();
        for &variable in &strangers {
            diagnostic = self.describe_skolem(diagnostic, &mut printer, variable);
        }
        if strangers.is_empty() {
            diagnostic = diagnostic.help(if types.is_empty() {
                "leave it out".into()
            } else {
                format!("write `{ty}` in its place")
            });
        }
        let type_variables = self.type_variables(&mut printer, &hole.type_variables);
        diagnostic.notes.extend(list_type_variables(&type_variables));
        let facts = HoleFacts { name: name.into(), ty, type_variables, ..HoleFacts::default() };
        Diagnostic { hole: Some(Box::new(facts)), ..diagnostic }
    }
}

fn quoted(parts: &[String]) -> String {
    format!("`{}`", parts.join("`, `"))
}

/// A heading, and under it one signature on each line.
fn table(heading: &str, rows: &[Typed]) -> Option<String> {
    let lines: String = rows.iter().take(MOST_LISTED).map(|row| format!("\n  {} :: {}", row.name, row.ty)).collect();
    let more = rows.len().saturating_sub(MOST_LISTED);
    (!rows.is_empty())
        .then(|| format!("{heading}{lines}{}", if more > 0 { format!("\n  and {more} more") } else { String::new() }))
}

fn list_type_variables(variables: &[TypeVariable]) -> Option<String> {
    let describe = |TypeVariable { name, stands_for }: &TypeVariable| match stands_for {
        Some(ty) => format!("{name} = {ty}"),
        None => name.clone(),
    };
    let described: Vec<_> = variables.iter().map(describe).collect();
    (!described.is_empty()).then(|| format!("type variables in scope: {}", quoted(&described)))
}
