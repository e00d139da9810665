//! Blocks of value bindings, with their signatures, in dependency order.

use rustc_hash::FxHashMap;

use super::Resolver;
use super::order::{Pool, components, is_cycle};
use super::patterns::Site;
use super::types::outer_vars;
use crate::extension::Extension;
use crate::names::{Namespace, Sort};
use crate::problem::{Annotation, DefinitionFault};
use crate::resolved::{
    Binding, BindingForm, BindingGroup, Bindings, Clause, Local, Pattern, PatternForm, Signature, TypeVar, Var,
    VarSignature,
};
use crate::span::Span;
use crate::surface::{self, Declaration, DeclarationForm, Identifier};
use crate::symbol::Symbol;

/// A binding whose variables exist, and whose right side is yet to be resolved.
enum Left<'s> {
    Function(Var, &'s [surface::Clause]),
    /// `v :: t = e`, in the dialects where that is no pattern binding.
    Annotated(Var, &'s surface::Type, &'s surface::Body),
    Pattern {
        pattern: Pattern,
        binders: Vec<Var>,
        mentions: Mentions,
        body: &'s surface::Body,
    },
    Synonym(Var, &'s surface::PatternSynonym),
}

impl Left<'_> {
    fn binders(&self) -> &[Var] {
        match self {
            Left::Function(var, _) | Left::Annotated(var, ..) | Left::Synonym(var, _) => std::slice::from_ref(var),
            Left::Pattern { binders, .. } => binders,
        }
    }
}

#[derive(Default)]
struct Mentions {
    vars: Vec<Var>,
    types: Vec<TypeVar>,
}

/// What the bindings of one block know of each other.
#[derive(Default)]
struct Block {
    by_text: FxHashMap<Symbol, Var>,
    /// The index of the binding that defines each variable.
    owners: FxHashMap<Var, usize>,
    signatures: Vec<VarSignature>,
    /// Indices into `signatures`.
    signed: FxHashMap<Var, usize>,
}

impl Block {
    fn signature(&self, var: Var) -> Option<&Signature> {
        self.signed.get(&var).map(|&index| &self.signatures[index].signature)
    }
}

impl Resolver<'_> {
    pub(super) fn top_level_bindings(&mut self, declarations: &[Declaration]) -> Bindings {
        self.scoped(|this| this.bindings(declarations, Site::TopBinding))
    }

    /// Leaves the block's variables in scope.
    pub(super) fn local_bindings(&mut self, declarations: &[Declaration]) -> Bindings {
        match declarations.first().map(|first| &first.form) {
            None => Bindings::default(),
            Some(DeclarationForm::Implicit(..)) => {
                Bindings { implicit: self.implicit_bindings(declarations), ..Bindings::default() }
            }
            Some(_) => self.bindings(declarations, Site::LocalBinding),
        }
    }

    fn bindings(&mut self, declarations: &[Declaration], site: Site) -> Bindings {
        let lefts: Vec<(Span, Left)> =
            declarations.iter().filter_map(|it| Some((it.span, self.left(it, site)?))).collect();
        self.note_block(lefts.iter().map(|(span, left)| (*span, left.binders())), site == Site::TopBinding);
        let mut block = Block::default();
        for (index, (_, left)) in lefts.iter().enumerate() {
            left.binders().iter().for_each(|&var| self.enter_binder(var, index, &mut block));
        }
        if site == Site::LocalBinding {
            self.enter_local_fixities(declarations, &block);
        }
        for declaration in declarations {
            self.signature_declaration(declaration, &mut block);
        }
        self.check_pragmas(declarations, &block.by_text, None, site == Site::TopBinding);
        let specialisations = self.specialisations(declarations, &block.by_text).into();
        let mut bindings: Vec<Binding> =
            lefts.into_iter().map(|(span, left)| self.binding(span, left, &mut block)).collect();
        if site == Site::TopBinding {
            self.cut_synonym_cycles(&mut bindings, &block);
        }
        let groups = self.groups(bindings, &block);
        let is_variable = |signature: &VarSignature| !self.is_synonym_var(signature.var);
        let (partial_signatures, signatures) =
            block.signatures.into_iter().filter(is_variable).partition(|it| it.signature.is_partial());
        Bindings { signatures, groups, partial_signatures, specialisations, implicit: Vec::new() }
    }

    fn left<'s>(&mut self, declaration: &'s Declaration, site: Site) -> Option<Left<'s>> {
        let define = |this: &mut Self, name: Identifier| match site {
            Site::TopBinding => Var::Global(this.declared[&name.span]),
            _ => Var::Local(this.new_local(name)),
        };
        Some(match &declaration.form {
            DeclarationForm::Function(name, clauses) => Left::Function(define(self, *name), clauses),
            DeclarationForm::PatternSynonym(synonym) => Left::Synonym(define(self, synonym.name), synonym),
            DeclarationForm::Pattern(pattern, body) => match self.as_function_of_nothing(pattern) {
                Some((name, ty)) => Left::Annotated(define(self, name), ty, body),
                None => self.left_pattern(pattern, body, site),
            },
            _ => return None,
        })
    }

    /// The views in a local pattern binding see none of the block's other variables.
    fn left_pattern<'s>(&mut self, pattern: &surface::Pattern, body: &'s surface::Body, site: Site) -> Left<'s> {
        let (mark, mut binder, written) = (self.terms.mark(), self.binder(site), pattern);
        let (pattern, mentions) = self.with_mentions(|this| match &pattern.form {
            surface::PatternForm::Annotated(inner, ty) => {
                let signature = Box::new(this.binding_signature(pattern.span, ty, &mut binder));
                let form = PatternForm::Annotated(Box::new(this.pattern(inner, &mut binder)), signature);
                Pattern { span: pattern.span, form }
            }
            _ => this.pattern(pattern, &mut binder),
        });
        self.terms.restore(mark);
        let pattern = if site == Site::LocalBinding { self.with_default_strictness(pattern) } else { pattern };
        let is_sibling = |&&var: &&Var| !self.is_synonym_var(var) && !binder.bound.contains(&var);
        if let Some(&var) = mentions.vars.iter().filter(|_| site == Site::TopBinding).find(is_sibling) {
            self.report(pattern.span, DefinitionFault::ViewOutOfReach(self.spelling(var).text));
        }
        if binder.bound.is_empty() {
            self.doubt_empty_binding(written);
        }
        Left::Pattern { pattern, binders: binder.bound, mentions, body }
    }

    fn enter_binder(&mut self, var: Var, index: usize, block: &mut Block) {
        block.owners.insert(var, index);
        match var {
            Var::Global(name) => {
                let entity = self.names.entity(name);
                block.by_text.entry(entity.text).or_insert(var);
                block.owners.extend(entity.members.iter().map(|&field| (Var::Global(field), index)));
            }
            Var::Local(local) => {
                let name = self.local(local);
                match *block.by_text.entry(name.text).or_insert(var) {
                    Var::Local(first) if first != local => self.duplicate(name, self.local(first).span),
                    _ => {
                        self.doubt_shadowing(name);
                        self.terms.bind(name.text, local)
                    }
                }
            }
        }
    }

    fn enter_local_fixities(&mut self, declarations: &[Declaration], block: &Block) {
        for (Identifier { text, span }, namespace, fixity) in self.fixities(declarations.iter()).iter() {
            match block.by_text.get(&text) {
                Some(&Var::Local(local)) if namespace != Some(Namespace::Type) => {
                    self.local_fixities.insert(local, fixity);
                }
                _ => self.missing_definition(
                    Annotation::Fixity,
                    Identifier { text, span },
                    block.by_text.keys().copied(),
                ),
            }
        }
    }

    fn signature_declaration(&mut self, declaration: &Declaration, block: &mut Block) {
        let (names, signature) = match &declaration.form {
            DeclarationForm::Signature(names, ty) => (names, self.variable_signature(ty)),
            DeclarationForm::SynonymSignature(names, ty) => (names, self.signature(ty)),
            _ => return,
        };
        let Some((&last, others)) = names.split_last() else { return };
        for &name in others {
            self.sign(name, declaration.span, signature.clone(), block);
        }
        self.sign(last, declaration.span, signature, block);
    }

    fn sign(&mut self, name: Identifier, span: Span, signature: Signature, block: &mut Block) {
        let Some(&var) = block.by_text.get(&name.text) else {
            let own = self.globals.own(name.text, Namespace::Value);
            if own.is_some_and(|field| block.owners.contains_key(&Var::Global(field))) {
                return self.idle_signatures.push(signature);
            }
            return self.missing_definition(Annotation::Signature, name, block.by_text.keys().copied());
        };
        if let Some(&first) = block.signed.get(&var) {
            return self.repeated(Annotation::Signature, name, block.signatures[first].span);
        }
        block.signed.insert(var, block.signatures.len());
        block.signatures.push(VarSignature { var, span, signature });
    }

    fn binding(&mut self, span: Span, left: Left, block: &mut Block) -> Binding {
        if let Left::Annotated(var, ty, _) = left
            && self.is_whole_signature(ty)
        {
            let signature = self.signature(ty);
            self.sign(self.spelling(var), ty.span, signature, block);
        }
        let signature = match left {
            Left::Function(var, _) | Left::Annotated(var, ..) | Left::Synonym(var, _) => block.signature(var),
            Left::Pattern { .. } => None,
        };
        let (form, mut mentions) = self.with_mentions(|this| {
            this.scoped(|this| {
                signature.inspect(|signature| this.enter_signature(signature));
                this.binding_form(span, left, block)
            })
        });
        if let Some(signature) = signature.filter(|_| !mentions.types.is_empty()) {
            let own: Vec<TypeVar> =
                signature.implicit.iter().chain(&signature.wildcards).copied().chain(outer_vars(signature)).collect();
            mentions.types.retain(|var| own.binary_search(var).is_err());
        }
        Binding { span, mentions: mentions.vars, mentioned_types: mentions.types, form }
    }

    fn binding_form(&mut self, span: Span, left: Left, block: &Block) -> BindingForm {
        match left {
            Left::Function(var @ Var::Local(_), [only])
                if only.parameters.is_empty() && self.extensions.has(Extension::Strict) =>
            {
                let pattern = Pattern { span: self.spelling(var).span, form: PatternForm::Var(var) };
                BindingForm::Pattern {
                    pattern: self.with_default_strictness(pattern),
                    binders: vec![var],
                    body: self.body(&only.body),
                }
            }
            Left::Function(var, clauses) => {
                let operator = self.variable_operator(var, span);
                BindingForm::Function {
                    var,
                    clauses: self.under_type_lambdas(span, |this| this.clauses(clauses, Some(operator))),
                }
            }
            Left::Annotated(var, ty, body) => {
                let clause = self.under_type_lambdas(span, |this| {
                    let result_signature = if this.is_whole_signature(ty) {
                        this.enter_type_vars(
                            &block.signature(var).into_iter().flat_map(outer_vars).collect::<Vec<_>>(),
                        );
                        None
                    } else {
                        Some(Box::new(this.binding_type(ty, Site::Match)))
                    };
                    Clause { span, parameters: Vec::new(), result_signature, body: this.body(body) }
                });
                BindingForm::Function { var, clauses: vec![clause] }
            }
            Left::Pattern { pattern, binders, mentions, body } => {
                binders.iter().filter_map(|&var| block.signature(var)).for_each(|it| self.pass_over_signature(it));
                self.mentioned_vars.extend(mentions.vars);
                self.mentioned_type_vars.extend(mentions.types);
                BindingForm::Pattern { pattern, binders, body: self.body(body) }
            }
            Left::Synonym(var, synonym) => {
                BindingForm::Synonym(Box::new(self.pattern_synonym(synonym, block.signature(var).cloned())))
            }
        }
    }

    /// Runs `inner`, and finds what it mentions that is bound outside it.
    fn with_mentions<T>(&mut self, inner: impl FnOnce(&mut Self) -> T) -> (T, Mentions) {
        let (vars_start, types_start) = (self.mentioned_vars.len(), self.mentioned_type_vars.len());
        let (first_local, first_type_var): (Local, TypeVar) = (self.next_local(), self.next_type_var());
        let result = inner(self);
        let is_outer = |var: &Var| !matches!(*var, Var::Local(local) if local >= first_local);
        let vars = condense(&mut self.mentioned_vars, vars_start, is_outer);
        let types = condense(&mut self.mentioned_type_vars, types_start, |&var| var < first_type_var);
        (result, Mentions { vars, types })
    }

    fn spelling(&self, var: Var) -> Identifier {
        match var {
            Var::Local(local) => self.local(local),
            Var::Global(name) => Identifier { text: self.names.entity(name).text, span: self.names.entity(name).span },
        }
    }

    fn is_synonym_var(&self, var: Var) -> bool {
        matches!(var, Var::Global(name) if self.names.entity(name).sort != Sort::Variable)
    }

    /// Reports each pattern synonym whose pattern leads back to it, and empties that pattern.
    fn cut_synonym_cycles(&mut self, bindings: &mut [Binding], block: &Block) {
        if !bindings.iter().any(|binding| matches!(binding.form, BindingForm::Synonym(_))) {
            return;
        }
        let edges = edges(bindings, block);
        for component in components(&edges).into_iter().filter(|component| is_cycle(component, &edges)) {
            let spans: Vec<Span> = component.iter().map(|&index| bindings[index].span).collect();
            let mut reported = false;
            for &index in &component {
                let Binding { span, mentions, form: BindingForm::Synonym(synonym), .. } = &mut bindings[index] else {
                    continue;
                };
                if !std::mem::replace(&mut reported, true) {
                    let through = spans.iter().copied().filter(|other| other != span).collect();
                    self.report(*span, DefinitionFault::RecursivePatternSynonym { name: synonym.name, through });
                }
                mentions.clear();
                super::pattern_synonyms::erase_pattern(synonym);
            }
        }
    }

    fn groups(&self, mut bindings: Vec<Binding>, block: &Block) -> Vec<BindingGroup> {
        let edges = edges(&bindings, block);
        let groups = components(&edges);
        let splits: Vec<_> = groups.iter().map(|group| split_at_signatures(group, &bindings, block)).collect();
        for binding in &mut bindings {
            binding.mentions.retain(|&var| !self.is_synonym_var(var));
        }
        let mut pool = Pool::new(bindings);
        let build = |(group, split): (&Vec<usize>, Option<Vec<Vec<usize>>>)| BindingGroup {
            recursive: is_cycle(group, &edges),
            components: match split {
                Some(split) => split.into_iter().map(|part| pool.take(part.into_iter().map(|at| group[at]))).collect(),
                None => vec![pool.take(group.iter().copied())],
            },
        };
        groups.iter().zip(splits).map(build).collect()
    }
}

fn edges(bindings: &[Binding], block: &Block) -> Vec<Vec<usize>> {
    let targets =
        |binding: &Binding| binding.mentions.iter().filter_map(|var| block.owners.get(var).copied()).collect();
    bindings.iter().map(targets).collect()
}

/// The components of a group of several bindings, as positions in it, once signatures cut its cycles.
fn split_at_signatures(group: &[usize], bindings: &[Binding], block: &Block) -> Option<Vec<Vec<usize>>> {
    let targets = |&index: &usize| {
        let unsigned =
            bindings[index].mentions.iter().filter(|&&var| block.signature(var).is_none_or(Signature::is_partial));
        unsigned.filter_map(|var| group.binary_search(block.owners.get(var)?).ok()).collect()
    };
    (group.len() > 1).then(|| components(&group.iter().map(targets).collect::<Vec<_>>()))
}

/// Cuts the log from `start` on down to one of each entry that is `wanted`, and returns those.
fn condense<T: Copy + Ord>(log: &mut Vec<T>, start: usize, wanted: impl Fn(&T) -> bool) -> Vec<T> {
    let mut entries: Vec<T> = log.drain(start..).filter(wanted).collect();
    entries.sort_unstable();
    entries.dedup();
    log.extend(&entries);
    entries
}
