//! Matching a data constructor or pattern synonym (*Type Variables in Patterns*, rule PatConTyApp).

use skolem_frontend::diagnostic::{Code, Diagnostic};
use skolem_frontend::names::Name;
use skolem_frontend::resolved::{Field, Pattern, TypePattern};
use skolem_frontend::rules::{ConstructorTypeArgs, Rules, UniversalTypeArgs};
use skolem_frontend::span::Span;
use skolem_systemf::syntax::{self as fc, Role};

use super::type_pattern::Aliases;
use super::wobbly::Matching;
use super::{Binders, Expected};
use crate::context::Elaborator;
use crate::environment::{Constructor, ConstructorForm};
use crate::ir::{Co, ConPat, Pat, Proof};
use crate::report::count;
use crate::solve::{Given, Origin, Reason};
use crate::summary::BoundBy;
use crate::ty::{Predicate, Provenance, Ty, Visibility};

/// A constructor pattern as written, with its fields by position.
struct Written<'p> {
    span: Span,
    types: &'p [TypePattern],
    fields: Vec<(usize, &'p Pattern)>,
}

impl Elaborator<'_> {
    pub(super) fn positional_pattern(
        &mut self,
        span: Span,
        name: Name,
        types: &[TypePattern],
        fields: &[Pattern],
        expected: Expected,
        binders: &mut Binders,
    ) -> Pat {
        let Some(constructor) = self.constructor(name) else { return self.faulty_pattern(fields.iter(), binders) };
        if fields.len() != constructor.fields.len() {
            let (text, has) = (self.names.text(name), count(constructor.fields.len(), "field"));
            let message = format!("`{text}` has {has}, but this pattern gives it {}", fields.len());
            self.report(
                Diagnostic::error(Code::ConstructorArity, span, message).label(constructor.span, "declared here"),
            );
            return self.faulty_pattern(fields.iter(), binders);
        }
        self.constructor_pattern(
            &constructor,
            Written { span, types, fields: fields.iter().enumerate().collect() },
            expected,
            binders,
        )
    }

    pub(super) fn record_pattern(
        &mut self,
        span: Span,
        name: Name,
        fields: &[Field<Pattern>],
        expected: Expected,
        binders: &mut Binders,
    ) -> Pat {
        let positioned = self.constructor(name).and_then(|constructor| {
            let position = |field: &Field<Pattern>| constructor.labels.iter().position(|&label| label == field.name);
            let fields = fields.iter().map(|field| Some((position(field)?, &field.value))).collect::<Option<_>>()?;
            Some((constructor, fields))
        });
        match positioned {
            Some((constructor, fields)) => {
                self.constructor_pattern(&constructor, Written { span, types: &[], fields }, expected, binders)
            }
            None => self.faulty_pattern(fields.iter().map(|field| &field.value), binders),
        }
    }

    fn constructor_pattern(
        &mut self,
        constructor: &Constructor,
        written: Written,
        expected: Expected,
        binders: &mut Binders,
    ) -> Pat {
        let (name, span) = (constructor.name, written.span);
        let (universal, existential) = constructor.variables.split_at(constructor.universals);
        let mut values = self.types.fresh_instances(universal, self.level);
        if !constructor.is_vanilla() {
            self.refuse_if_lazy(constructor, &written, binders);
        }
        self.types.open_more(&mut values, existential, self.level + 1, span, Provenance::Existential(name));
        let (universals, existentials) = values.split_at(constructor.universals);

        let result = self.types.instantiate(constructor.result, &values);
        let adapter = self.scrutinise_constructor(span, constructor, expected, result);
        let origin = Origin::new(span, Reason::Constructor(name));
        let required = self.types.instantiate_all(&constructor.required, &values);
        let required: Vec<_> = required.into_iter().map(|predicate| self.want(origin, predicate)).collect();

        let mut pattern = Box::new(ConPat {
            name,
            span,
            matcher: None,
            existentials: existentials.to_vec(),
            coercions: Vec::new(),
            dictionaries: Vec::new(),
            scope: None,
            aliases: Vec::new(),
            field_types: self.types.instantiate_all(&constructor.fields, &values),
            fields: Vec::new(),
        });
        self.level += u32::from(!constructor.is_vanilla());
        let (matching, mut for_fields) = (Matching { span, constructor, values: &values, position: expected }, None);
        let (aliases, postponed) = self.type_arguments(&matching, &written);
        pattern.aliases = aliases;
        if !constructor.is_vanilla() {
            let mut givens = self.bind_evidence(constructor, &values, &mut pattern);
            self.note_match(name, span, existentials, &givens);
            for_fields = self.refine_by_match(&matching, &mut givens, binders);
            binders.existentials.extend(existentials);
            binders.givens.extend(&givens);
            pattern.scope = self.assume(givens, span, Some(name));
        }
        for (origin, written, target) in postponed {
            let target = for_fields.clone().map_or(target, |it| self.rewrite_by(it, target).0);
            let [written, target] = [written, target].map(|ty| self.refine(ty).0);
            self.unify(origin, written, target);
        }
        for (position, field) in written.fields {
            let (declared, is_rigid) = (pattern.field_types[position], self.is_rigid_field(&matching, position));
            let (ty, proof) =
                for_fields.clone().map_or((declared, Co::Refl(declared)), |it| self.rewrite_by(it, declared));
            let checked = self.pattern(field, Expected::marked(ty, is_rigid), binders);
            pattern.fields.push((position, Pat::cast(proof, ty, checked)));
        }
        adapter.around(match constructor.form {
            ConstructorForm::Data { .. } => self.data_pattern(constructor, universals, pattern),
            ConstructorForm::Synonym { matcher, .. } => {
                let matcher = self.ir.leaf(fc::TermNode::Global(matcher));
                pattern.matcher = Some((self.ir.call(matcher, universals, &[]), required));
                Pat::Con(pattern)
            }
        })
    }

    /// A data instance is first cast to its own type, and a newtype is only cast.
    fn data_pattern(&mut self, constructor: &Constructor, universals: &[Ty], mut pattern: Box<ConPat>) -> Pat {
        let ConstructorForm::Data { owner, is_newtype, instance, .. } = constructor.form else { return Pat::Wild };
        let inner = if is_newtype {
            let field = pattern.fields.pop().map_or(Pat::Wild, |(_, field)| field);
            let unwrap = self.ir.proof(Proof::Newtype(owner, universals.into()));
            let field = Pat::cast(unwrap, pattern.field_types[0], field);
            if pattern.aliases.is_empty() {
                field
            } else {
                Pat::Aliases(std::mem::take(&mut pattern.aliases), Box::new(field))
            }
        } else {
            Pat::Con(pattern)
        };
        let Some(axiom) = instance else { return inner };
        let proof = self.ir.proof(Proof::Axiom(Role::Representational, axiom, 0, universals.into()));
        Pat::cast(proof, self.types.apply_con(owner, universals), inner)
    }

    /// Makes variables for the equalities and dictionaries that the constructor holds.
    fn bind_evidence(&mut self, constructor: &Constructor, values: &[Ty], pattern: &mut ConPat) -> Vec<Given> {
        let mut equalities: Vec<_> = constructor
            .refinements
            .iter()
            .map(|&(at, ty)| (Role::Nominal, values[at], self.types.instantiate(ty, values)))
            .collect();
        let mut dictionaries = Vec::new();
        for &predicate in &constructor.provided {
            match (self.classify(predicate), constructor.form) {
                (Predicate::Equality { role, left, right, .. }, ConstructorForm::Data { .. }) => {
                    equalities.push((
                        role,
                        self.types.instantiate(left, values),
                        self.types.instantiate(right, values),
                    ));
                }
                _ => dictionaries.push(self.types.instantiate(predicate, values)),
            }
        }
        let mut givens = Vec::new();
        for (role, left, right) in equalities {
            let variable = self.ir.proof_id(Proof::Variable(role, left, right));
            pattern.coercions.push(variable);
            givens.push(Given::Equal(role, left, right, Co::Proof(variable)));
        }
        for predicate in dictionaries {
            let var = self.dictionary_var(predicate);
            pattern.dictionaries.push(var);
            givens.push(Given::Holds(predicate, self.ir.var(var)));
        }
        givens
    }

    /// Matches `@t` against the specified variables, in the order of the constructor's signature.
    ///
    /// Those that are to be unified under the constructor's equalities are returned.
    fn type_arguments(&mut self, matching: &Matching, written: &Written) -> (Aliases, Vec<(Origin, Ty, Ty)>) {
        let &Matching { constructor, values, .. } = matching;
        if written.types.is_empty() {
            return Default::default();
        }
        let only_existentials = self.input.rules.constructor_type_args == ConstructorTypeArgs::Existentials;
        let first = if only_existentials { constructor.universals } else { 0 };
        let variables = self.types.split_foralls(constructor.signature).0.into_iter().zip(&constructor.written_order);
        let specified = variables.filter(|&(variable, &at)| variable.visibility != Visibility::Inferred && at >= first);
        let targets: Vec<_> = specified.map(|(_, &position)| values[position]).collect();
        if let Some(surplus) = written.types.get(targets.len()) {
            let takes =
                count(targets.len(), if only_existentials { "existential type argument" } else { "type argument" });
            let message = format!(
                "`{}` takes {takes}, but this pattern gives it {}",
                self.names.text(constructor.name),
                written.types.len()
            );
            let diagnostic = Diagnostic::error(Code::SurplusTypeArgument, surplus.body.span, message);
            let mut diagnostic = diagnostic
                .here("no variable is left for this")
                .note(format!("its type is `{}`", self.show(constructor.signature)))
                .help("write one type argument for each variable of the `forall`, not for each field");
            let names = self.specified_variables(constructor.signature);
            for (pattern, name) in written.types.iter().zip(names).filter(|_| !only_existentials) {
                diagnostic = diagnostic.label(pattern.body.span, format!("this takes {name}"));
            }
            if only_existentials && constructor.universals > 0 {
                let differs = |rules: &Rules| rules.constructor_type_args == ConstructorTypeArgs::All;
                diagnostic = self.input.rules.blame(diagnostic, ConstructorTypeArgs::SWITCH, differs);
            }
            self.report(diagnostic);
        }
        let targets = targets.into_iter().chain(std::iter::repeat(Ty::ERROR));
        let is_inside = self.input.rules.universal_type_args == UniversalTypeArgs::Inside;
        let (mut aliases, mut postponed) = (Aliases::new(), Vec::new());
        for (pattern, target) in written.types.iter().zip(targets) {
            let is_outside = !is_inside && !values[constructor.universals..].contains(&target);
            // The unknowns of an argument that is solved outside the match must be safe from its equalities.
            let level = self.level;
            self.level -= u32::from(is_outside && !constructor.is_vanilla());
            let (ty, mut own) = match self.instantiates_result(matching) {
                true => self.read_aliases(pattern, target),
                false => self.read_type_argument(pattern, target),
            };
            self.note_variables(pattern.binds.iter().copied(), BoundBy::ConstructorArgument, written.span);
            let origin = Origin::new(pattern.body.span, Reason::TypePattern);
            if is_outside {
                self.unify(origin, ty, target);
            } else {
                postponed.push((origin, ty, target));
            }
            self.level = level;
            aliases.append(&mut own);
        }
        (aliases, postponed)
    }

    /// A lazy pattern does not look at the constructor, so there is nothing to take the hidden type from.
    fn refuse_if_lazy(&mut self, constructor: &Constructor, written: &Written, binders: &Binders) {
        let Some(lazy) = binders.lazy.filter(|_| binders.declared.is_none()) else { return };
        let skolems = self.types.open(&constructor.variables, self.level, written.span, Provenance::Head);
        let fields = self.types.instantiate_all(&constructor.fields, &skolems);
        let (used, existentials) = (self.types.free_variables(&fields), &skolems[constructor.universals..]);
        let names_types = written.types.iter().any(|pattern| !pattern.binds.is_empty());
        if existentials.iter().any(|existential| names_types || used.contains(existential)) {
            let message =
                format!("`{}` hides a type, so it cannot be matched lazily", self.names.text(constructor.name));
            let diagnostic = Diagnostic::error(Code::LazyExistential, written.span, message)
                .label(lazy, "this does not look at the value, which is where the type is kept")
                .help("remove the `~`");
            self.report(diagnostic);
        }
    }
}
