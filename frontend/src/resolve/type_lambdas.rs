//! Standard ML's implicit type lambdas.
//!
//! ```haskell
//! f x = (\ (y :: a) -> [y, y]) (x :: a)
//! ```
//!
//! Nothing binds `a`, so it is bound on the innermost function that encloses all its occurrences.
//! That is known only at the end of the outermost function, which is therefore resolved twice:
//! first to survey the occurrences, and then with each variable in scope where it belongs.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::Resolver;
use crate::resolved::TypeVar;
use crate::rules::{ExprFreeVariable, PatternSignature};
use crate::span::Span;
use crate::surface::{self, Identifier};
use crate::symbol::Symbol;

/// For each unbound name, its first occurrence and the functions that enclose all of them, outermost first.
type Survey = IndexMap<Symbol, (Identifier, Vec<Span>), FxBuildHasher>;

#[derive(Default)]
pub(super) struct TypeLambdas {
    enclosing: Vec<Span>,
    survey: Option<Survey>,
    placed: FxHashMap<Span, Vec<Identifier>>,
    pub bound: FxHashMap<Span, Vec<TypeVar>>,
}

impl Resolver<'_> {
    /// Runs `equations`, those of the function at `span`, under that function's type lambdas.
    pub(super) fn under_type_lambdas<T>(&mut self, span: Span, equations: impl Fn(&mut Self) -> T) -> T {
        if self.rules.pattern_signature != PatternSignature::Lambda
            && self.rules.expr_free_variable != ExprFreeVariable::Lambda
        {
            return equations(self);
        }
        self.lambdas.enclosing.push(span);
        if self.lambdas.enclosing.len() == 1 {
            self.unsighted(|this| this.place_type_lambdas(&equations));
        }
        let result = self.scoped(|this| {
            if let Some(names) = this.lambdas.placed.remove(&span) {
                let vars = names.into_iter().map(|name| this.bind_type_var(name)).collect();
                this.lambdas.bound.insert(span, vars);
            }
            equations(this)
        });
        self.lambdas.enclosing.pop();
        result
    }

    fn place_type_lambdas<T>(&mut self, equations: &impl Fn(&mut Self) -> T) {
        let (reported, suggestions) = (self.problems.len(), std::mem::take(&mut self.suggestions_left));
        let (mentioned, rebound) = (self.mentioned_type_vars.len(), self.rebindings.len());
        self.lambdas.survey = Some(Survey::default());
        self.scoped(equations);
        self.problems.truncate(reported);
        self.suggestions_left = suggestions;
        self.mentioned_type_vars.truncate(mentioned);
        self.rebindings.truncate(rebound);
        for (name, functions) in self.lambdas.survey.take().into_iter().flat_map(Survey::into_values) {
            if let Some(&innermost) = functions.last() {
                self.lambdas.placed.entry(innermost).or_default().push(name);
            }
        }
    }

    /// Notes the variables of `ty` that are not in scope. After the survey there are none, unless no
    /// function encloses `ty`: the first is then returned.
    pub(super) fn want_type_lambdas(&mut self, ty: &surface::Type) -> Option<Identifier> {
        let names = self.unbound([ty]);
        let TypeLambdas { enclosing, survey: Some(survey), .. } = &mut self.lambdas else {
            return names.first().copied();
        };
        for name in names {
            let (_, functions) = survey.entry(name.text).or_insert_with(|| (name, enclosing.clone()));
            functions.truncate(functions.iter().zip(&*enclosing).take_while(|(one, other)| one == other).count());
        }
        None
    }
}
