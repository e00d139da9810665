//! Injectivity annotations. See Stolarek and others, *Injective Type Families for Haskell* (2015), section 4.

use std::sync::Arc;

use skolem_frontend::diagnostic::{Code, Diagnostic};
use skolem_frontend::extension::Extension;
use skolem_frontend::names::Name;
use skolem_systemf::syntax::deeper;

use crate::context::Elaborator;
use crate::environment::Equation;
use crate::index::{Index, Search};
use crate::ty::{Node, Ty};

impl Elaborator<'_> {
    /// The arguments of a call that its result determines.
    pub(super) fn injective_arguments(&self, family: Name, arguments: &[Ty]) -> Vec<Ty> {
        let injective = self.env.types.get(&family).and_then(|it| it.family()).map_or(&[][..], |it| &it.injective);
        arguments.iter().zip(injective).filter(|&(_, &is_injective)| is_injective).map(|(&ty, _)| ty).collect()
    }

    /// `results` has the right sides of the earlier equations.
    pub(super) fn check_injectivity(
        &mut self,
        equation: &Equation,
        earlier: &[Arc<Equation>],
        results: &Index,
        is_closed: bool,
    ) {
        if self.injective_arguments(equation.family, &equation.arguments).is_empty() {
            return;
        }
        let text = self.names.text(equation.family);
        if let Some((cause, help)) = self.why_not_injective(equation) {
            let message = format!("this equation breaks the injectivity annotation of `{text}`");
            let diagnostic = Diagnostic::error(Code::NotInjective, equation.span, message).note(cause);
            return self.report(Diagnostic { help: help.map(String::from), ..diagnostic });
        }
        let mut rivals = results.search(&self.types, &[equation.result], Search::Unifying).into_iter();
        if let Some(index) = rivals.find(|&index| self.collide(equation, earlier, index, is_closed)) {
            let message = format!("two equations together break the injectivity annotation of `{text}`");
            let [here, there] = [equation, &earlier[index]].map(|it| self.show_equation(it));
            let diagnostic = Diagnostic::error(Code::NotInjective, equation.span, message)
                .here(here)
                .label(earlier[index].span, there);
            self.report(diagnostic.note("they can give the same result for different arguments"));
        }
    }

    /// A fault of the equation alone, and perhaps its remedy.
    fn why_not_injective(&mut self, equation: &Equation) -> Option<(String, Option<&'static str>)> {
        let (arguments, result) = self.open_equation(equation);
        if self.types.split_family(result).is_some() {
            return Some(("its right side is a call of a family, which could give any type".into(), None));
        }
        if self.types.is_variable(result) && !arguments.iter().all(|&argument| self.types.is_variable(argument)) {
            return Some(("its right side is a bare variable, so its arguments must all be variables".into(), None));
        }
        let claimed = self.types.free_variables(&self.injective_arguments(equation.family, &arguments));
        let [strictly, liberally] = [false, true].map(|trust_injectivity| {
            let determined = self.determined_variables(&[result], trust_injectivity);
            claimed.iter().copied().filter(|variable| !determined.contains(variable)).collect::<Vec<_>>()
        });
        let loose = if self.has(Extension::UndecidableInstances) { &liberally } else { &strictly };
        let help = "to rely on the injectivity of the families on the right, switch on `UndecidableInstances`";
        let cause = format!("its right side does not determine {}", self.show_list(loose));
        (!loose.is_empty()).then_some((cause, liberally.is_empty().then_some(help)))
    }

    /// Whether the equation and the earlier one at `index` can give one result for different arguments.
    fn collide(&mut self, equation: &Equation, earlier: &[Arc<Equation>], index: usize, is_closed: bool) -> bool {
        let [(own, result), (other, other_result)] = [equation, &earlier[index]].map(|it| {
            let unknowns = self.types.fresh_instances(&it.variables, self.level);
            (self.types.instantiate_all(&it.arguments, &unknowns), self.types.instantiate(it.result, &unknowns))
        });
        if self.types.has_error(other_result) || !self.pre_unify(result, other_result) {
            return false;
        }
        let [left, right] = [&own, &other].map(|arguments| self.injective_arguments(equation.family, arguments));
        if self.types.all_same(&left, &right) {
            return false;
        }
        // In a closed family it does no harm if a third equation takes those arguments first.
        let takes = |first: &Arc<Equation>| self.match_types(&first.variables, &first.arguments, &own).is_some();
        !(is_closed && earlier[..index].iter().chain(&earlier[index + 1..]).any(takes))
    }

    /// Solves unknowns so as to make the types equal, if that could be. A call of a family could be anything.
    fn pre_unify(&mut self, left: Ty, right: Ty) -> bool {
        let (left, right) = (self.types.expand(left), self.types.expand(right));
        if self.types.same(left, right) {
            return true;
        }
        deeper(|| match (self.types.node(left), self.types.node(right)) {
            (Node::Meta(_), _) | (_, Node::Meta(_)) => {
                let (unknown, ty) = if self.types.is_meta(left) { (left, right) } else { (right, left) };
                let kinds = (self.kind_of(unknown), self.kind_of(ty));
                let fits = self.pre_unify(kinds.0, kinds.1);
                if fits && self.types.is_meta(unknown) && !self.types.free_variables(&[ty]).contains(&unknown) {
                    self.types.assign(unknown, ty);
                }
                fits
            }
            (Node::Family(_), _) | (_, Node::Family(_)) => {
                let calls = self.types.split_family(left).zip(self.types.split_family(right));
                let Some((first, second)) = calls.filter(|(first, second)| first.0 == second.0) else { return true };
                let [lefts, rights] =
                    [first, second].map(|(family, arguments)| self.injective_arguments(family, &arguments));
                lefts.into_iter().zip(rights).all(|(left, right)| self.pre_unify(left, right))
            }
            _ => match (self.types.split_app(left), self.types.split_app(right)) {
                (Some((f, a)), Some((g, b))) => self.pre_unify(f, g) && self.pre_unify(a, b),
                _ => false,
            },
        })
    }
}
