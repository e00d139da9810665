//! Applications of types: invisible arguments, and the saturation of synonyms and families.

use std::mem::replace;

use skolem_frontend::extension::Extension;
use skolem_frontend::names::{Name, Namespace};
use skolem_frontend::resolved::{self, FamilyInstance, Type, TypeForm};
use skolem_frontend::span::Span;
use skolem_systemf::syntax::{self as fc, deeper};

use super::written_parts;
use crate::env::{Constructor, ConstructorForm, Sort};
use crate::infer::Checker;
use crate::problem::{Form, KindFault, Unpromotable};
use crate::ty::{Node, Ty, Tys, Visibility};

/// A head with the arguments so far, and the kind of the whole.
struct Applied {
    head: Ty,
    arguments: Tys,
    kind: Ty,
}

impl Checker<'_> {
    /// Leaves as many invisible binders at the front of the kind as `expected` has; all of them without it.
    pub fn infer_application(&mut self, written: &Type, expected: Option<Ty>) -> (Ty, Ty) {
        let allows_partial = replace(&mut self.kinds.allows_partial, false);
        let (mut head, mut arguments) = (written, Vec::new());
        loop {
            head = match &head.form {
                TypeForm::Apply(function, argument) | TypeForm::ApplyKind(function, argument) => {
                    arguments.push((&**argument, matches!(head.form, TypeForm::ApplyKind(..))));
                    function
                }
                TypeForm::Parenthesised(inner) => inner,
                _ => break,
            };
        }
        let (head, kind) = self.infer_head(head);
        let declared =
            if let Node::Con(name) = self.types.node(head) { self.env.types.get(&name).cloned() } else { None };
        let is_synonym = declared.as_ref().is_some_and(|declared| matches!(declared.sort, Sort::Synonym(_)));
        let is_liberal = is_synonym && self.has(Extension::LiberalTypeSynonyms);
        let mut applied = Applied { head, arguments: Tys::new(), kind };
        for (argument, is_invisible) in arguments.into_iter().rev() {
            self.kinds.allows_partial = is_liberal;
            self.apply_to_type(&mut applied, argument, is_invisible, written.span);
            self.kinds.allows_partial = false;
            if is_synonym
                && !is_liberal
                && !self.has(Extension::ImpredicativeTypes)
                && applied.arguments.last().is_some_and(|&ty| self.types.is_polytype(ty))
            {
                self.refuse_written_polytype(argument);
            }
        }

        let arity =
            declared.filter(|declared| is_synonym || declared.is_type_family()).map_or(0, |it| it.parameters.len());
        let kept = expected.map_or(usize::MAX, |expected| self.types.split_foralls(expected).0.len());
        let surplus = self.types.split_foralls(applied.kind).0.len().saturating_sub(kept);
        let wanted = arity.max(applied.arguments.len() + surplus);
        while applied.arguments.len() < wanted && self.instantiate_invisible(&mut applied, Visibility::Specified) {}
        let mut ty = self.saturate(applied.head, &applied.arguments);
        if is_liberal {
            ty = self.saturate_within(ty);
        }
        self.kinds.allows_partial = allows_partial;
        let is_partial = applied.arguments.len() < arity || is_liberal;
        (if is_partial && !allows_partial { self.refuse_partial(written.span, ty) } else { ty }, applied.kind)
    }

    /// One that another synonym hides is allowed.
    fn refuse_written_polytype(&mut self, argument: &Type) {
        let is_quantified = |part: &&Type| matches!(part.form, TypeForm::Forall { .. } | TypeForm::Qualified { .. });
        if let Some(part) = written_parts(argument).find(is_quantified) {
            self.require(Extension::LiberalTypeSynonyms, part.span, Form::PolymorphicSynonymArgument);
        }
    }

    fn infer_head(&mut self, written: &Type) -> (Ty, Ty) {
        match &written.form {
            TypeForm::Var(var) => {
                let (ty, _) = self.solver.refine(self.meaning(*var));
                (ty, self.kind_of(ty))
            }
            // Unlike a longer list, `'[]` is a constructor, and takes a kind argument.
            TypeForm::PromotedList(elements) if elements.is_empty() => {
                self.infer_head(&Type { span: written.span, form: TypeForm::Con(Name::NIL) })
            }
            TypeForm::Con(name) => match self.kind_of_written_name(written.span, *name) {
                Some(kind) => (self.types.con(*name), kind),
                None => (self.tainted_type(), Ty::ERROR),
            },
            TypeForm::Literal(literal) => {
                let ty = self.literal_type(&match literal {
                    resolved::TypeLiteral::Natural(value) => fc::TypeLiteral::Natural(value.clone()),
                    resolved::TypeLiteral::Symbol(text) => fc::TypeLiteral::Symbol(text.clone()),
                    &resolved::TypeLiteral::Char(code) => fc::TypeLiteral::Char(code),
                });
                (ty, self.kind_of(ty))
            }
            &TypeForm::Term(local) => {
                let ty = self.type_of_term(written.span, local);
                (ty, self.kind_of(ty))
            }
            TypeForm::Annotated(inner, kind) => {
                let kind = self.check_kind(kind);
                (self.check_type(inner, kind), kind)
            }
            _ => self.infer_type(written),
        }
    }

    fn kind_of_written_name(&mut self, span: Span, name: Name) -> Option<Ty> {
        let kind = self.kind_of_name(name);

        if self.names.entity(name).namespace == Namespace::Type {
            if kind.is_none() && !self.problems.has_error() {
                self.report(span, KindFault::Recursive(name));
            }
            return kind;
        }
        let refusal = match self.constructor(name) {
            None if self.is_of_data_instance(name) => Unpromotable::OfDataInstance,
            None if self.is_pattern_synonym(name) => Unpromotable::PatternSynonym,
            None => Unpromotable::SameGroup,
            Some(constructor) => match constructor.form {
                ConstructorForm::Synonym { .. } => Unpromotable::PatternSynonym,
                _ if !constructor.provided.is_empty() => Unpromotable::HasContext,
                ConstructorForm::Data { .. } if self.is_instance_constructor(&constructor) => {
                    Unpromotable::OfDataInstance
                }

                ConstructorForm::Data { .. } => return Some(constructor.signature),
            },
        };
        self.report(span, KindFault::Unpromotable(name, refusal));
        None
    }

    /// The constructors of data instances are declared after all types.
    fn is_of_data_instance(&self, name: Name) -> bool {
        let associated = self.module.instances.iter().flat_map(|instance| &instance.families);
        self.module.family_instances.iter().chain(associated).any(|instance| {
        matches!(instance, FamilyInstance::Data(data) if data.body.constructors.iter().any(|it| it.name == name))
    })
    }

    fn is_instance_constructor(&self, constructor: &Constructor) -> bool {
        let owner = self.types.head_con(constructor.result).and_then(|name| self.env.types.get(&name));
        owner.is_some_and(|declared| declared.family().is_some())
    }

    fn is_pattern_synonym(&self, name: Name) -> bool {
        self.facts.pattern_synonyms().any(|(_, synonym)| synonym.name == name)
    }

    /// Supplies an unknown for the next binder, if it is no more visible than `up_to`.
    fn instantiate_invisible(&mut self, applied: &mut Applied, up_to: Visibility) -> bool {
        let Node::Forall(variable, body) = self.types.view(applied.kind) else { return false };
        if variable.visibility != Visibility::Inferred && variable.visibility != up_to {
            return false;
        }
        let argument = self.solver.named_meta(variable.kind, variable.name);
        applied.arguments.push(argument);
        applied.kind = self.types.instantiate(body, &[argument]);
        true
    }

    fn apply_to_type(&mut self, applied: &mut Applied, written: &Type, is_invisible: bool, whole: Span) {
        if !matches!(self.types.view(applied.kind), Node::Fun(..) | Node::Forall(..) | Node::Meta(_) | Node::Error) {
            applied.kind = self.solver.reveal_kind(whole, applied.kind);
        }
        while self
            .instantiate_invisible(applied, if is_invisible { Visibility::Inferred } else { Visibility::Specified })
        {
        }
        let is_undecided =
            self.types.is_meta(self.types.spine(applied.kind).0) || self.types.split_family(applied.kind).is_some();
        if !is_invisible && is_undecided {
            let (argument, result) = (self.solver.fresh_type(), self.solver.fresh_type());
            let (function, ty) = (self.types.fun(argument, result), self.types.apply(applied.head, &applied.arguments));
            if self.types.has_metas(applied.kind) && self.fits_kind(whole, ty, applied.kind, function) {
                applied.kind = function;
            }
        }
        let (argument, kind) = match self.types.view(applied.kind) {
            Node::Fun(parameter, result) if !is_invisible => (self.check_type(written, parameter), result),
            Node::Forall(variable, body) if is_invisible == (variable.visibility == Visibility::Specified) => {
                let argument = self.check_type(written, variable.kind);
                (argument, self.types.instantiate(body, &[argument]))
            }
            node => {
                if node != Node::Error {
                    self.refuse_argument(applied, written.span, is_invisible);
                }
                applied.head = Ty::ERROR;
                (self.infer_type(written).0, Ty::ERROR)
            }
        };
        applied.arguments.push(argument);
        applied.kind = kind;
    }

    fn refuse_argument(&mut self, applied: &Applied, span: Span, is_invisible: bool) {
        let function = self.types.apply(applied.head, &applied.arguments);
        let [function, kind] = self.snapshot([function, applied.kind]);
        self.report(span, KindFault::SurplusArgument { function, kind, is_invisible });
    }

    /// Applies a head. A synonym with enough arguments is expanded, and a family becomes a call.
    fn saturate(&mut self, head: Ty, arguments: &[Ty]) -> Ty {
        let declared = match self.types.node(head) {
            Node::Con(Name::FUN) if let [_, _, argument, result] = *arguments => {
                return self.types.fun(argument, result);
            }
            Node::Con(name) => self.env.types.get(&name).filter(|it| it.parameters.len() <= arguments.len()).cloned(),
            Node::Error => return head,
            _ => None,
        };
        let Some(declared) = declared else { return self.types.apply(head, arguments) };
        let (own, rest) = arguments.split_at(declared.parameters.len());
        let shown = self.types.apply(head, own);
        let function = match declared.sort {
            Sort::Synonym(right) => {
                let expansion = self.types.instantiate(right, own);
                // What is shown must hide no variable from the occurs check.
                let is_kept = shown.is_ground() || self.mentions_all_parameters(right, own.len());
                if is_kept { self.types.intern(Node::Synonym(shown, expansion)) } else { expansion }
            }
            _ if declared.is_type_family() => self.types.intern(Node::Family(shown)),
            _ => shown,
        };
        self.types.apply(function, rest)
    }

    fn mentions_all_parameters(&mut self, right: Ty, count: usize) -> bool {
        let markers: Vec<_> = (0..count).map(|_| self.solver.fresh_type()).collect();
        let marked = self.types.instantiate(right, &markers);
        self.types.free_variables(&[marked]).len() == count
    }

    /// Expands the synonyms that were arguments of a synonym and now have arguments of their own.
    fn saturate_within(&mut self, ty: Ty) -> Ty {
        deeper(|| match self.types.view(ty) {
            Node::Fun(left, right) => {
                let (left, right) = (self.saturate_within(left), self.saturate_within(right));
                self.types.fun(left, right)
            }
            Node::Qualified(left, right) => {
                let (left, right) = (self.saturate_within(left), self.saturate_within(right));
                self.types.qualified(&[left], right)
            }
            Node::Forall(variable, body) => {
                let skolem = self.solver.local_skolem(variable);
                let body = self.types.instantiate(body, &[skolem]);
                let body = self.saturate_within(body);
                self.types.forall(&[skolem], body)
            }
            Node::Family(call) => self.saturate_within(call),
            Node::App(..) => {
                let (head, arguments) = self.types.spine(ty);
                let arguments: Tys = arguments.iter().map(|&argument| self.saturate_within(argument)).collect();
                let applied = self.saturate(head, &arguments);
                if self.types.spine(applied).0 == head { applied } else { self.saturate_within(applied) }
            }
            _ => ty,
        })
    }

    /// Reports a synonym or type family in the type that lacks arguments.
    fn refuse_partial(&mut self, span: Span, ty: Ty) -> Ty {
        let mut pending = vec![ty];
        while let Some(part) = pending.pop() {
            let (head, arguments) = self.types.spine(part);
            pending.extend(&arguments);
            match self.types.node(head) {
                Node::Fun(left, right) | Node::Qualified(left, right) => pending.extend([left, right]),
                Node::Forall(_, body) => pending.push(body),
                Node::Family(call) => pending.extend(self.types.spine(call).1),
                Node::Con(name)
                    if self
                        .env
                        .types
                        .get(&name)
                        .is_some_and(|it| it.is_type_family() || matches!(it.sort, Sort::Synonym(_))) =>
                {
                    self.report(span, KindFault::Unsaturated(name));
                    return Ty::ERROR;
                }
                _ => {}
            }
        }
        ty
    }
}
