//! The kind and parameters of a declared type, from its head.

use skolem_frontend::extension::Extension;
use skolem_frontend::resolved::{
    BinderStyle, DataBody, DeclarationForm, FamilySort, Signature, Type, TypeDeclaration, TypeForm, TypeVar,
};
use skolem_frontend::span::Span;

use super::Declarer;
use crate::infer::Scoped;
use crate::problem::KindFault;
use crate::ty::{Node, Provenance, Ty, Variable, Visibility};

pub struct Header {
    pub kind: Ty,
    pub parameters: Vec<Variable>,
    pub scoped: Scoped,
}

/// A head whose kinds are still being inferred.
pub struct Draft<'a> {
    pub declaration: &'a TypeDeclaration,
    implicit: Vec<Ty>,
    parameters: Vec<Ty>,
    pub result: Ty,
}

fn is_open_family(declaration: &TypeDeclaration) -> bool {
    matches!(&declaration.form, DeclarationForm::Family(family) if !matches!(family.sort, FamilySort::Closed(_)))
}

/// Whether it takes every argument that its kind allows.
fn is_generative(declaration: &TypeDeclaration) -> bool {
    match &declaration.form {
        DeclarationForm::Data(_) | DeclarationForm::Class(_) => true,
        DeclarationForm::Family(family) => matches!(family.sort, FamilySort::Data),
        DeclarationForm::Synonym(_) => false,
    }
}

fn written_result_kind(declaration: &TypeDeclaration) -> Option<&Type> {
    fn outermost(written: &Type) -> Option<&Type> {
        match &written.form {
            TypeForm::Parenthesised(inner) => outermost(inner),
            TypeForm::Annotated(_, kind) => Some(kind),
            _ => None,
        }
    }
    match &declaration.form {
        DeclarationForm::Synonym(right) => outermost(right),
        _ => declaration.head.result_kind.as_ref(),
    }
}

pub(super) fn head_variables(declaration: &TypeDeclaration) -> Vec<TypeVar> {
    let head = &declaration.head;
    head.implicit.iter().copied().chain(head.parameters.iter().map(|binder| binder.var)).collect()
}

impl<'a> Declarer<'a> {
    /// Whether the head alone gives the kind: a "complete user-supplied kind".
    pub(super) fn has_complete_kind(&self, declaration: &TypeDeclaration) -> bool {
        let head = &declaration.head;
        let is_annotated = head.parameters.iter().all(|binder| binder.kind.is_some());
        let is_complete = match &declaration.form {
            _ if is_open_family(declaration) => return true,
            DeclarationForm::Class(_) => is_annotated,
            // The kind variables of a result kind must be bound by its `forall` or by a parameter's kind.
            DeclarationForm::Data(_) => {
                let is_in_parameters = |&var: &TypeVar| {
                    head.result_kind
                        .as_ref()
                        .is_none_or(|kind| self.checker.facts.type_var_span(var).start < kind.span.start)
                };
                is_annotated && head.implicit.iter().all(is_in_parameters)
            }
            _ => is_annotated && written_result_kind(declaration).is_some(),
        };
        is_complete && self.checker.has(Extension::CUSKs) && self.checker.has(Extension::PolyKinds)
    }

    /// The variables of `class`, if this is one of its families, are bound already.
    pub(super) fn draft(&mut self, declaration: &'a TypeDeclaration, class: Option<&TypeDeclaration>) -> Draft<'a> {
        let inherited = class.map(head_variables).unwrap_or_default();
        let mut draft = Draft { declaration, implicit: Vec::new(), parameters: Vec::new(), result: Ty::TYPE };
        for &var in &declaration.head.implicit {
            if !inherited.contains(&var) {
                let kind = self.checker.solver.fresh_kind();
                self.checker.bind_tentatively(var, kind);
            }
            draft.implicit.push(self.checker.meaning(var));
        }
        for binder in &declaration.head.parameters {
            let is_inherited = inherited.contains(&binder.var);
            if is_inherited && binder.kind.is_none() {
                draft.parameters.push(self.checker.meaning(binder.var));
                continue;
            }
            let is_defaulted = binder.kind.is_none() && is_open_family(declaration);
            let kind = if is_defaulted { Ty::TYPE } else { self.checker.binder_kind(binder) };
            let ty = if is_inherited {
                self.checker.meaning(binder.var)
            } else {
                self.checker.bind_tentatively(binder.var, kind)
            };
            let actual = self.kind_of(ty);
            self.checker.expect_kind(binder.span, ty, actual, kind);
            draft.parameters.push(ty);
        }
        draft.result = match (written_result_kind(declaration), &declaration.form) {
            (Some(kind), _) => self.check_result_kind(kind, is_generative(declaration)),
            (None, DeclarationForm::Class(_)) => Ty::CONSTRAINT,
            (None, DeclarationForm::Data(body)) if body.is_newtype => self.most_general_kind(body),
            (None, _) if is_generative(declaration) || is_open_family(declaration) => Ty::TYPE,
            (None, _) => self.checker.solver.fresh_kind(),
        };
        draft
    }

    pub(super) fn check_result_kind(&mut self, written: &Type, is_generative: bool) -> Ty {
        let kind = self.checker.check_type(written, Ty::TYPE);
        if is_generative {
            self.refuse_family_result(written.span, kind);
        }
        self.checker.admit_as_kind(written.span, kind)
    }

    /// The kind of a data type or class must show how many arguments it takes, with no reduction.
    fn refuse_family_result(&mut self, span: Span, mut kind: Ty) {
        while let Node::Fun(_, rest) | Node::Forall(_, rest) = self.types.view(kind) {
            kind = rest;
        }
        if let Some((family, _)) = self.types.split_family(kind) {
            self.report(span, KindFault::EndsInFamily(family));
        }
    }

    /// The kind that a draft has within its own group.
    pub(super) fn monomorphic_kind(&mut self, draft: &Draft) -> Ty {
        let binders = draft.declaration.head.parameters.iter().zip(&draft.parameters);
        let visible = binders.filter(|(binder, _)| binder.style != BinderStyle::Invisible);
        let kinds: Vec<_> = visible.map(|(_, &parameter)| self.kind_of(parameter)).collect();
        self.types.functions(&kinds, draft.result)
    }

    /// Puts back the meanings of a draft's variables, which a family of the same class may have changed.
    pub(super) fn enter_draft(&mut self, draft: &Draft) {
        for (var, &ty) in
            head_variables(draft.declaration).into_iter().zip(draft.implicit.iter().chain(&draft.parameters))
        {
            self.checker.set_meaning(var, ty);
        }
    }

    pub(super) fn generalise_drafts(&mut self, drafts: &[Draft]) -> Vec<Header> {
        self.checker.solver.retry_kinds();
        for draft in drafts {
            let types = [&draft.implicit[..], &draft.parameters, &[draft.result]].concat();
            // With no `PolyKinds`, the unknown result kind of a synonym is defaulted too.
            if !self.checker.has(Extension::PolyKinds) {
                let unknowns = self.checker.solver.own_unknowns(&[draft.result]);
                self.checker.solver.default_kinds(&unknowns);
            }
            self.checker.solver.generalise_kinds(draft.declaration.head.span, &types);
        }
        drafts.iter().map(|draft| self.header_of_draft(draft)).collect()
    }

    fn header_of_draft(&mut self, draft: &Draft) -> Header {
        let head = &draft.declaration.head;
        let expand = |this: &Self, types: &[Ty]| types.iter().map(|&ty| this.types.expand(ty)).collect::<Vec<_>>();
        let (implicit, written) = (expand(self, &draft.implicit), expand(self, &draft.parameters));
        self.enter_draft(draft);
        self.check_distinct(head.span, &head_variables(draft.declaration));
        let mut inferred = self.types.free_variables(&[&implicit[..], &written, &[draft.result]].concat());
        inferred.retain(|variable| !implicit.contains(variable) && !written.contains(variable));
        let specified = self.types.sort_by_dependency(&implicit);

        let style = |style| if style == BinderStyle::Invisible { Visibility::Specified } else { Visibility::Required };
        let mut visibilities = vec![Visibility::Inferred; inferred.len()];
        visibilities.extend(specified.iter().map(|_| Visibility::Specified));
        visibilities.extend(head.parameters.iter().map(|binder| style(binder.style)));
        let mut skolems = [inferred, specified, written].concat();
        if !skolems.iter().all(|&skolem| self.types.skolem(skolem).is_some())
            || !self.checker.check_telescope(head.span, &skolems)
        {
            return Header { kind: Ty::ERROR, parameters: Vec::new(), scoped: Vec::new() };
        }
        let scoped = self.checker.positions(&head_variables(draft.declaration), &skolems);
        for (&skolem, visibility) in skolems.iter().zip(visibilities) {
            if let Some(skolem) = self.types.skolem_mut(skolem) {
                skolem.variable.visibility = visibility;
            }
        }
        self.name_after_source(&scoped, &skolems);
        let kind = self.telescope_kind(&skolems, draft.result);
        self.complete_parameters(draft.declaration, &mut skolems, draft.result);
        Header {
            kind: self.checker.solver.export(kind, &[]),
            parameters: self.checker.solver.export_binders(&skolems),
            scoped,
        }
    }

    fn name_after_source(&mut self, scoped: &Scoped, skolems: &[Ty]) {
        for &(var, position) in scoped {
            let name = self.checker.type_var_symbol(var);
            if let Some(skolem) = self.types.skolem_mut(skolems[position]) {
                skolem.variable.name = name;
            }
        }
    }

    /// The kind of something with these parameters. A visible one that no later kind mentions gives an arrow.
    pub(super) fn telescope_kind(&mut self, skolems: &[Ty], result: Ty) -> Ty {
        skolems.iter().rev().fold(result, |rest, &skolem| match self.types.skolem(skolem).map(|it| it.variable) {
            Some(Variable { visibility: Visibility::Required, kind, .. }) if !self.types.mentions(rest, skolem) => {
                self.types.fun(kind, rest)
            }
            _ => self.types.forall(&[skolem], rest),
        })
    }

    pub(super) fn check_distinct(&mut self, span: Span, variables: &[TypeVar]) {
        let meanings: Vec<_> = variables.iter().map(|&var| self.types.expand(self.checker.meaning(var))).collect();
        for (index, &meaning) in meanings.iter().enumerate().filter(|&(_, &meaning)| meaning != Ty::ERROR) {
            if let Some(earlier) = meanings[..index].iter().position(|&other| other == meaning) {
                self.report(span, KindFault::SameVariable(variables[earlier], variables[index]));
            }
        }
    }

    /// The next parameter of a kind, and the rest of the kind.
    fn next_parameter(&mut self, kind: Ty, position: usize, span: Span) -> Option<(Ty, Ty)> {
        let (variable, rest) = match self.types.view(kind) {
            Node::Forall(variable, body) => (variable, body),
            Node::Fun(kind, rest) => {
                let name = self.symbol(&format!("a{}", position + 1));
                (Variable { name, kind, visibility: Visibility::Required }, rest)
            }
            _ => return None,
        };
        let skolem = self.checker.solver.fresh_skolem(variable, span, Provenance::Head);
        Some((skolem, self.types.instantiate(rest, &[skolem])))
    }

    /// Adds a parameter for each argument that the kind allows, and returns what is left of it.
    pub(super) fn eta_expand(&mut self, skolems: &mut Vec<Ty>, mut kind: Ty, span: Span) -> Ty {
        while let Some((skolem, rest)) = self.next_parameter(kind, skolems.len(), span) {
            skolems.push(skolem);
            kind = rest;
        }
        kind
    }

    fn complete_parameters(&mut self, declaration: &TypeDeclaration, skolems: &mut Vec<Ty>, kind: Ty) {
        let span = declaration.head.span;
        match declaration.form {
            DeclarationForm::Class(_) => self.expect_result_kind(span, kind, Ty::CONSTRAINT),
            _ if is_generative(declaration) => {
                let result = self.eta_expand(skolems, kind, span);
                match &declaration.form {
                    DeclarationForm::Data(body) => self.expect_data_kind(span, result, body),
                    _ if self.types.is_variable(result) || self.types.sort_of(result) == Some(Ty::TYPE) => {}
                    _ => self.expect_result_kind(span, result, Ty::TYPE),
                }
            }
            _ => {}
        }
    }

    /// What the module's extensions let the kind of a data type or newtype end in.
    pub(super) fn most_general_kind(&mut self, body: &DataBody) -> Ty {
        if self.checker.is_library || (body.is_newtype && self.checker.has(Extension::UnliftedNewtypes)) {
            return self.checker.solver.open_kind();
        }
        if body.is_newtype || body.is_type_data || !self.checker.has(Extension::UnliftedDatatypes) {
            return Ty::TYPE;
        }
        let levity = self.checker.solver.fresh_meta(Ty::LEVITY);
        let boxed = self.types.app(Ty::BOXED_REP, levity);
        self.types.app(Ty::TYPE_OF, boxed)
    }

    pub(super) fn expect_data_kind(&mut self, span: Span, actual: Ty, body: &DataBody) {
        let expected = self.most_general_kind(body);
        self.expect_result_kind(span, actual, expected);
    }

    pub(super) fn expect_result_kind(&mut self, span: Span, actual: Ty, expected: Ty) {
        if !self.checker.fits_kind(span, Ty::ERROR, actual, expected) {
            let [actual, expected] = self.snapshot([actual, expected]);
            self.report(span, KindFault::ResultKind { actual, expected });
        }
    }

    /// Matches the head against a standalone kind signature.
    pub(super) fn header_of_signature(&mut self, declaration: &TypeDeclaration, signature: &Signature) -> Header {
        let head = &declaration.head;
        let whole = self.checker.check_signature(signature).ty;
        if is_generative(declaration) {
            self.refuse_family_result(head.span, whole);
        }
        let whole = self.checker.admit_as_kind(signature.body.span, whole);
        for &var in &head.implicit {
            let kind = self.checker.solver.fresh_kind();
            self.checker.bind_tentatively(var, kind);
        }
        let (mut skolems, mut kind) = (Vec::new(), whole);
        for binder in &head.parameters {
            let wanted =
                if binder.style == BinderStyle::Invisible { Visibility::Specified } else { Visibility::Required };
            let Some(skolem) = self.advance_to(wanted, &mut skolems, &mut kind, binder.span) else {
                if whole != Ty::ERROR {
                    let (name, parameter) = (head.name, binder.var);
                    self.report(
                        binder.span,
                        KindFault::SurplusParameter { name, parameter, signature: signature.body.span },
                    );
                }
                return Header { kind: Ty::ERROR, parameters: Vec::new(), scoped: Vec::new() };
            };
            let name = self.checker.type_var_symbol(binder.var);
            if let Some(skolem) = self.types.skolem_mut(skolem) {
                skolem.variable.name = name;
            }
            if let Some(written) = &binder.kind {
                let (actual, written) = (self.kind_of(skolem), self.checker.check_kind(written));
                self.checker.expect_kind(binder.span, skolem, actual, written);
            }
            self.checker.set_meaning(binder.var, skolem);
        }
        let written =
            written_result_kind(declaration).map(|written| self.check_result_kind(written, is_generative(declaration)));
        let (arity, after_parameters) = (skolems.len(), kind);
        let kept = written.map_or(0, |written| self.types.split_foralls(written).0.len());
        for _ in kept..self.types.split_foralls(kind).0.len() {
            if let Some((skolem, rest)) = self.next_parameter(kind, skolems.len(), head.span) {
                skolems.push(skolem);
                kind = rest;
            }
        }
        match (written, &declaration.form) {
            (Some(written), _) => self.expect_result_kind(head.span, written, kind),
            (None, DeclarationForm::Data(body)) => self.expect_data_kind(head.span, kind, body),
            (None, _) => {}
        }
        // A synonym or type family has no parameter beyond the last that is written.
        if !is_generative(declaration) {
            skolems.truncate(arity);
            kind = after_parameters;
        }
        self.check_distinct(head.span, &head_variables(declaration));
        let scoped = self.checker.positions(&head_variables(declaration), &skolems);
        self.name_after_source(&scoped, &skolems);
        self.complete_parameters(declaration, &mut skolems, kind);
        Header {
            kind: self.checker.solver.export(whole, &[]),
            parameters: self.checker.solver.export_binders(&skolems),
            scoped,
        }
    }

    /// Takes parameters from the kind up to one of this visibility, passing over the less visible ones.
    fn advance_to(&mut self, wanted: Visibility, skolems: &mut Vec<Ty>, kind: &mut Ty, span: Span) -> Option<Ty> {
        loop {
            let (skolem, rest) = self.next_parameter(*kind, skolems.len(), span)?;
            skolems.push(skolem);
            *kind = rest;
            match self.types.skolem(skolem)?.variable.visibility {
                visibility if visibility == wanted => return Some(skolem),
                Visibility::Required => return None,
                _ => {}
            }
        }
    }
}
