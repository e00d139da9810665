//! Patterns. Each brings its variables into scope from left to right, as view patterns need.

use super::operators::{Chain, Operand, Operator};
use super::{Resolver, deeper};
use crate::extension::Extension;
use crate::names::{Name, Sort};
use crate::problem::{self, DefinitionFault};
use crate::resolved::{Local, Pattern, PatternForm, TypeVar, Var};
use crate::surface::{self, Constructor, Identifier, Path};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Site {
    /// A parameter, an alternative or a statement.
    Match,
    LocalBinding,
    TopBinding,
}

/// The state of binding some patterns whose variables must all differ.
pub(super) struct Binder {
    pub site: Site,
    pub first_local: Local,
    pub first_type_var: TypeVar,
    /// Kept only for a pattern binding.
    pub bound: Vec<Var>,
    /// The named wildcards of the signatures so far.
    pub wildcards: Vec<Identifier>,
}

impl Operand for Pattern {
    type Infix = Option<Name>;

    fn faulty(self) -> Pattern {
        Pattern { span: self.span, form: PatternForm::Error(vec![self]) }
    }

    fn join(left: Pattern, constructor: Option<Name>, right: Pattern) -> Pattern {
        let (span, fields) = (left.span.to(right.span), vec![left, right]);
        let form = match constructor {
            Some(name) => PatternForm::Con { name, types: Vec::new(), fields },
            None => PatternForm::Error(fields),
        };
        Pattern { span, form }
    }
}

impl Resolver<'_> {
    pub(super) fn binder(&self, site: Site) -> Binder {
        Binder {
            site,
            first_local: self.next_local(),
            first_type_var: self.next_type_var(),
            bound: Vec::new(),
            wildcards: Vec::new(),
        }
    }

    pub(super) fn bind_variable(&mut self, name: Identifier, binder: &mut Binder) -> Var {
        let var = if binder.site == Site::TopBinding {
            Var::Global(self.declare(name, Sort::Variable, None))
        } else {
            let earlier = self.terms.get(name.text).filter(|&earlier| earlier >= binder.first_local);
            // A clash in a pattern binding is found with those of its whole block.
            if let Some(earlier) = earlier.filter(|_| binder.site == Site::Match) {
                let first = self.local(earlier).span;
                self.report(name.span, DefinitionFault::DuplicateInPatterns { text: name.text, first });
            }
            if binder.site == Site::Match {
                self.doubt_shadowing(name);
                self.note_variable(name, problem::Binder::Pattern);
            }
            let local = self.new_local(name);
            self.terms.bind(name.text, local);
            Var::Local(local)
        };
        if binder.site != Site::Match {
            binder.bound.push(var);
        }
        var
    }

    /// Under `Strict` the whole pattern of a parameter or a binding has a bang, unless a `~` takes that away.
    #[inline]
    pub(super) fn with_default_strictness(&self, pattern: Pattern) -> Pattern {
        match pattern.form {
            _ if !self.extensions.has(Extension::Strict) => pattern,
            PatternForm::Lazy(inner) => *inner,
            PatternForm::Bang(_) | PatternForm::Type(_) => pattern,
            _ => Pattern { span: pattern.span, form: PatternForm::Bang(Box::new(pattern)) },
        }
    }

    pub(super) fn pattern(&mut self, pattern: &surface::Pattern, binder: &mut Binder) -> Pattern {
        self.sight_phrase(pattern.span, crate::resolved::Expected::Pattern);
        Pattern { span: pattern.span, form: deeper(|| self.pattern_form(pattern, binder)) }
    }

    /// A pattern and, if it is a chain without parentheses, its outermost operator.
    pub(super) fn operand_pattern(
        &mut self,
        pattern: &surface::Pattern,
        binder: &mut Binder,
    ) -> (Pattern, Option<Operator>) {
        match &pattern.form {
            surface::PatternForm::Operators(first, rest) if !self.applies_type(pattern) => {
                self.pattern_operators(first, rest, binder)
            }
            _ => (self.pattern(pattern, binder), None),
        }
    }

    fn boxed_pattern(&mut self, pattern: &surface::Pattern, binder: &mut Binder) -> Box<Pattern> {
        Box::new(self.pattern(pattern, binder))
    }

    fn patterns(&mut self, patterns: &[surface::Pattern], binder: &mut Binder) -> Vec<Pattern> {
        patterns.iter().map(|pattern| self.pattern(pattern, binder)).collect()
    }

    fn pattern_form(&mut self, pattern: &surface::Pattern, binder: &mut Binder) -> PatternForm {
        use surface::PatternForm as Surface;
        match &pattern.form {
            Surface::Type(_) => PatternForm::Type(Box::new(self.type_pattern(pattern, binder))),
            _ if self.applies_type(pattern) => PatternForm::Type(Box::new(self.type_pattern(pattern, binder))),
            Surface::Wildcard => PatternForm::Wildcard,
            Surface::Var(name) => PatternForm::Var(self.bind_variable(*name, binder)),
            Surface::As(name, inner) => {
                PatternForm::As(self.bind_variable(*name, binder), self.boxed_pattern(inner, binder))
            }
            Surface::Lazy(inner) => PatternForm::Lazy(self.boxed_pattern(inner, binder)),
            Surface::Bang(inner) => PatternForm::Bang(self.boxed_pattern(inner, binder)),
            Surface::Literal { literal, negated } => self.literal_pattern(pattern.span, literal.clone(), *negated),
            Surface::Con { constructor: Constructor::Nil, types, fields } if types.is_empty() && fields.is_empty() => {
                self.list_pattern(pattern.span, Vec::new())
            }
            Surface::Con { constructor, types, fields } => {
                self.constructor_pattern(*constructor, types, fields, binder)
            }
            Surface::Operators(first, rest) => self.pattern_operators(first, rest, binder).0.form,
            Surface::Record(constructor, fields) => self.record_pattern(*constructor, fields, binder),
            Surface::Parenthesised(inner) => self.pattern(inner, binder).form,
            Surface::Tuple(parts) => PatternForm::Tuple(self.patterns(parts, binder)),
            Surface::List(elements) => {
                let elements = self.patterns(elements, binder);
                self.list_pattern(pattern.span, elements)
            }
            Surface::Annotated(inner, ty) => {
                let signature = Box::new(self.pattern_signature(pattern.span, ty, binder));
                PatternForm::Annotated(self.boxed_pattern(inner, binder), signature)
            }
            Surface::View(_, inner) if self.skips_views => self.pattern(inner, binder).form,
            Surface::View(view, inner) => PatternForm::View(self.boxed(view), self.boxed_pattern(inner, binder)),
            Surface::NPlusK(name, amount) => {
                let var = self.bind_variable(*name, binder);
                self.successor_pattern(pattern.span, var, amount)
            }
        }
    }

    fn constructor_pattern(
        &mut self,
        constructor: Constructor,
        types: &[surface::Type],
        fields: &[surface::Pattern],
        binder: &mut Binder,
    ) -> PatternForm {
        let name = self.constructor(constructor);
        let arguments: Vec<_> = types.iter().map(|ty| self.constructor_type_argument(ty, binder)).collect();
        let fields = self.patterns(fields, binder);
        match name {
            Some(name) if arguments.iter().all(Option::is_some) => {
                PatternForm::Con { name, types: arguments.into_iter().flatten().collect(), fields }
            }
            _ => PatternForm::Error(fields),
        }
    }

    fn pattern_operators(
        &mut self,
        first: &surface::Pattern,
        rest: &[(Path, surface::Pattern)],
        binder: &mut Binder,
    ) -> (Pattern, Option<Operator>) {
        let mut chain = Chain::new();
        let mut operand = self.pattern(first, binder);
        for (path, next) in rest {
            let name = self.constructor(Constructor::Named(*path));
            let operator = name.map_or(Operator::unknown(path.span), |name| self.global_operator(name, path.span));
            chain.infix(self, operand, operator, name);
            operand = self.pattern(next, binder);
        }
        chain.finish(operand)
    }
}
