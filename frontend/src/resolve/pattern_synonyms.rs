//! Pattern synonyms, and the builder that `pattern P x = p` implies.

use rustc_hash::FxHashMap;

use super::patterns::Site;
use super::{Resolver, deeper};
use crate::names::Name;
use crate::problem::{DefinitionFault, Obstacle};
use crate::resolved::{
    Argument, Bindings, Body, Builder, Clause, Expr, ExprForm, Field, Guarded, Parameter, Pattern, PatternForm,
    PatternSynonym, Signature, Var,
};
use crate::span::Span;
use crate::surface::{self, Direction, Identifier};

/// For each parameter of a synonym, the builder's variable.
type Renaming = FxHashMap<Var, Var>;

/// Replaces the pattern of a faulty synonym by one that only binds its parameters.
pub(super) fn erase_pattern(synonym: &mut PatternSynonym) {
    let span = synonym.pattern.span;
    let parameters = synonym.parameters.iter().map(|&var| Pattern { span, form: PatternForm::Var(var) });
    synonym.pattern.form = PatternForm::Error(parameters.collect());
    if let Builder::Clauses(clauses) = &mut synonym.builder {
        let parameters = synonym.parameters.iter().map(|_| Pattern { span, form: PatternForm::Wildcard });
        *clauses = vec![plain_clause(parameters, Expr { span, form: ExprForm::Error })];
    }
}

impl Resolver<'_> {
    pub(super) fn pattern_synonym(
        &mut self,
        source: &surface::PatternSynonym,
        signature: Option<Signature>,
    ) -> PatternSynonym {
        let name = self.declared[&source.name.span];
        let faults = self.problems.len();
        let (pattern, parameters) = self.synonym_pattern(source);
        let is_faulty = self.problems.len() > faults;
        let builder = match &source.direction {
            Direction::MatchOnly => Builder::None,
            Direction::Implicit if is_faulty => Builder::Clauses(Vec::new()),
            Direction::Implicit if self.expands_patterns() => {
                self.keeps_notation = true;
                let (pattern, parameters) = self.synonym_pattern(source);
                self.keeps_notation = false;
                Builder::Clauses(vec![self.implicit_builder(source, &parameters, &pattern)])
            }
            Direction::Implicit => Builder::Clauses(vec![self.implicit_builder(source, &parameters, &pattern)]),
            Direction::Explicit(clauses) => {
                let start = self.mentioned_vars.len();
                let clauses = self.clauses(clauses, Some(self.global_operator(name, source.name.span)));
                self.mentioned_vars.truncate(start);
                Builder::Clauses(clauses)
            }
        };
        let fields = self.names.entity(name).members.clone();
        let mut synonym = PatternSynonym { name, signature, parameters, fields, pattern, builder };
        if is_faulty {
            erase_pattern(&mut synonym);
        }
        synonym
    }

    fn synonym_pattern(&mut self, source: &surface::PatternSynonym) -> (Pattern, Vec<Var>) {
        self.scoped(|this| {
            let start = this.doubts.count();
            let pattern = this.pattern(&source.pattern, &mut this.binder(Site::Match));
            this.doubts.excuse_shadowing(start);
            (pattern, this.synonym_parameters(&source.parameters))
        })
    }

    fn synonym_parameters(&mut self, names: &[Identifier]) -> Vec<Var> {
        let mut seen = FxHashMap::default();
        let find = |&name: &Identifier| {
            match (seen.insert(name.text, name.span), self.terms.get(name.text)) {
                (None, Some(local)) => {
                    self.note_local_use(local, name.span);
                    return Var::Local(local);
                }
                (Some(first), _) => self.duplicate(name, first),
                (None, None) => self.report(name.span, DefinitionFault::UnboundSynonymParameter(name.text)),
            }
            Var::Local(self.new_local(name))
        };
        names.iter().map(find).collect()
    }

    fn implicit_builder(&mut self, source: &surface::PatternSynonym, parameters: &[Var], pattern: &Pattern) -> Clause {
        let fresh: Vec<Var> =
            self.unsighted(|this| source.parameters.iter().map(|&name| Var::Local(this.new_local(name))).collect());
        let renaming: Renaming = parameters.iter().copied().zip(fresh.iter().copied()).collect();
        let result = mirror(self, pattern, &renaming).unwrap_or_else(|(span, obstacle)| {
            self.report(span, DefinitionFault::OneWayPattern { synonym: source.name.text, obstacle });
            Expr { span, form: ExprForm::Error }
        });
        let patterns = source
            .parameters
            .iter()
            .zip(fresh)
            .map(|(name, var)| Pattern { span: name.span, form: PatternForm::Var(var) });
        plain_clause(patterns, result)
    }
}

fn plain_clause(parameters: impl Iterator<Item = Pattern>, result: Expr) -> Clause {
    Clause {
        span: result.span,
        parameters: parameters.map(Parameter::Term).collect(),
        result_signature: None,
        body: Body { bindings: Bindings::default(), branches: vec![Guarded { guards: Vec::new(), result }] },
    }
}

/// The expression that builds what `pattern` matches.
fn mirror(resolver: &mut Resolver, pattern: &Pattern, renaming: &Renaming) -> Result<Expr, (Span, Obstacle)> {
    let span = pattern.span;
    let mut part = |inner| deeper(|| mirror(resolver, inner, renaming));
    let form = match &pattern.form {
        PatternForm::Var(var) => ExprForm::Var(*renaming.get(var).ok_or((span, Obstacle::OtherVariable))?),
        PatternForm::Annotated(inner, _) | PatternForm::InCommand(inner) => return part(inner),
        PatternForm::Literal { literal, negated } => {
            let literal = Expr { span, form: resolver.literal(span, literal.clone()) };
            return Ok(if *negated { resolver.negation(span)(literal) } else { literal });
        }
        PatternForm::Con { name: Name::NIL, .. } => resolver.list(span, Vec::new()),
        PatternForm::Con { name, fields, .. } if fields.is_empty() => ExprForm::Con(*name),
        PatternForm::Con { name, fields, .. } => {
            let arguments = fields.iter().map(|field| part(field).map(Argument::Term)).collect::<Result<_, _>>()?;
            ExprForm::Apply(Box::new(Expr { span, form: ExprForm::Con(*name) }), arguments)
        }
        PatternForm::Record { name, fields } => {
            let fields =
                fields.iter().map(|field| Ok(Field { name: field.name, span: field.span, value: part(&field.value)? }));
            ExprForm::Record(*name, fields.collect::<Result<_, _>>()?)
        }
        PatternForm::Tuple(parts) => {
            ExprForm::Tuple(parts.iter().map(|inner| part(inner).map(Some)).collect::<Result<_, _>>()?)
        }
        PatternForm::List(elements) => {
            let elements = elements.iter().map(part).collect::<Result<_, _>>()?;
            resolver.list(span, elements)
        }
        PatternForm::Type(ty) => ExprForm::Type(Box::new(ty.body.clone())),
        PatternForm::Error(_) => ExprForm::Error,
        PatternForm::Wildcard => return Err((span, Obstacle::Wildcard)),
        PatternForm::As(..) => return Err((span, Obstacle::As)),
        PatternForm::Bang(_) => return Err((span, Obstacle::Bang)),
        PatternForm::Lazy(_) => return Err((span, Obstacle::Lazy)),
        PatternForm::View(..) => return Err((span, Obstacle::View)),
        PatternForm::NPlusK(..) => return Err((span, Obstacle::NPlusK)),
    };
    Ok(Expr { span, form })
}
