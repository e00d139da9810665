//! Keeping a [`Survey`], if one is asked for.

use super::Resolver;
use super::interface::{Export, Interface};
use crate::names::{Name, Namespace, Sort};
use crate::resolved::{Cursor, Expected, Mention, Survey, Target};
use crate::span::Span;
use crate::surface::{Clause, Declaration, DeclarationForm, Direction, Identifier, Import, Item, Path, Pragma};

pub(super) struct Surveyor<'a> {
    pub survey: Survey,
    pub cursor: Option<&'a Cursor>,
}

impl Resolver<'_> {
    #[inline]
    pub(super) fn sight(&mut self, span: Span, target: Target) {
        if let Some(surveyor) = &mut self.surveyor {
            surveyor.survey.mentions.push(Mention { span, target });
        }
    }

    pub(super) fn sight_pun(&mut self, span: Span) {
        if let Some(surveyor) = &mut self.surveyor {
            surveyor.survey.puns.insert(span);
        }
    }

    /// Forgets what `inner` sights.
    pub(super) fn unsighted<T>(&mut self, inner: impl FnOnce(&mut Self) -> T) -> T {
        let surveyor = self.surveyor.take();
        let result = inner(self);
        self.surveyor = surveyor;
        result
    }

    /// An entry of an import or export list, and what it stands for, starting with its head.
    pub(super) fn sight_item(&mut self, item: &Item, exports: &[Export]) {
        if self.surveyor.is_none() {
            return;
        }
        let (heads, members) =
            exports.split_at(if item.members.is_some() { exports.len().min(1) } else { exports.len() });
        let named = item.members.iter().flat_map(|members| &members.named).map(|member| (member.name, members));
        for (path, among) in named.chain([(item.name, heads)]) {
            for export in among.iter().filter(|export| export.text == path.text) {
                self.sight(path.span, Target::Global(export.name));
            }
        }
    }

    pub(super) fn sight_import(&mut self, import: &Import, interface: &Interface) {
        self.sight(import.module.span, Target::Module(import.module.text, interface.file));
        if let Some(survey) = self.survey_at(import.span).filter(|_| import.items.is_some()) {
            survey.expected = Expected::Import;
            survey.candidates = interface.names().map(Target::Global).collect();
        }
    }

    /// The names that a block's signatures, fixities, pragmas and equations are about. Its variables are in scope.
    pub(super) fn sight_block(&mut self, block: &[Declaration], class: Option<Name>, is_top: bool) {
        if self.surveyor.is_none() {
            return;
        }
        for (name, only) in block.iter().flat_map(subjects) {
            let path = Path { qualifier: None, text: name.text, span: name.span };
            for namespace in
                [Namespace::Value, Namespace::Type].into_iter().filter(|&it| only.is_none_or(|only| only == it))
            {
                let target = match class {
                    Some(class) => self.member(class, path, namespace).map(|export| Target::Global(export.name)),
                    None if is_top => {
                        let entries = self.globals.spelled(name.text, namespace).iter();
                        let own = entries.filter(|it| it.is_own() || only.is_some());
                        let best = own.max_by_key(|it| (it.is_own(), self.is_usable(it.export.name)));
                        best.map(|entry| Target::Global(entry.export.name))
                    }
                    None => self.terms.get(name.text).filter(|_| namespace == Namespace::Value).map(Target::Local),
                };
                target.inspect(|&target| self.sight(name.span, target));
            }
        }
    }

    fn survey_at(&mut self, span: Span) -> Option<&mut Survey> {
        let surveyor = self.surveyor.as_mut()?;
        (span.start..span.end).contains(&surveyor.cursor?.offset).then_some(&mut surveyor.survey)
    }

    /// Of the phrases round the cursor, the innermost comes last.
    #[inline]
    pub(super) fn sight_phrase(&mut self, span: Span, expected: Expected) {
        if self.survey_at(span).is_none() {
            return;
        }
        let locals = match expected {
            Expected::Term => self.terms.visible().into_iter().rev().map(Target::Local).collect(),
            Expected::Type => self.types.visible().into_iter().rev().map(Target::TypeVar).collect(),
            _ => Vec::new(),
        };
        if let Some(survey) = self.survey_at(span) {
            (survey.candidates, survey.expected) = (locals, expected);
        }
    }

    pub(super) fn finish_survey(&mut self) -> Option<Box<Survey>> {
        let Surveyor { mut survey, cursor } = self.surveyor.take()?;
        survey
            .mentions
            .extend(self.declared.iter().map(|(&span, &name)| Mention { span, target: Target::Global(name) }));
        if let Some(cursor) = cursor {
            if cursor.qualifier.is_some() {
                survey.candidates.clear();
            }
            if survey.expected != Expected::Import {
                survey.candidates.extend(self.nameable(cursor, survey.expected));
            }
            let prefix = cursor.prefix.to_lowercase();
            survey.candidates.retain(|&target| {
                let text = match target {
                    Target::Global(name) => self.names.entity(name).text,
                    Target::Local(local) => self.local(local).text,
                    Target::TypeVar(var) => self.type_var(var).text,
                    Target::Module(text, _) => text,
                };
                self.text(text).to_lowercase().starts_with(&prefix)
            });
        }
        Some(Box::new(survey))
    }

    /// The top-level names and the qualifiers that could be written at the cursor.
    fn nameable(&self, cursor: &Cursor, expected: Expected) -> Vec<Target> {
        let qualifier = match &cursor.qualifier {
            Some(text) if let Some(symbol) = self.names.symbols.find(text) => Some(symbol),
            Some(_) => return Vec::new(),
            None => None,
        };
        let fits = |export: &Export| match (expected, self.names.entity(export.name).sort) {
            (Expected::Pattern, sort) => {
                matches!(sort, Sort::Constructor { .. } | Sort::PatternSynonym { .. } | Sort::Field)
            }
            (Expected::Term, _) => export.namespace == Namespace::Value,
            (Expected::Type, Sort::Constructor { .. }) => self.extensions.has(crate::extension::Extension::DataKinds),
            (Expected::Type, _) => export.namespace == Namespace::Type,
            _ => true,
        };
        let entries = self.globals.entries().filter(|it| self.globals.answers_to(it, qualifier) && fits(&it.export));
        let sources = self
            .globals
            .imports()
            .iter()
            .filter(|it| qualifier.is_none() && (it.qualified_only || it.qualifier != it.module));
        entries
            .map(|it| Target::Global(it.export.name))
            .chain(sources.map(|it| Target::Module(it.qualifier, None)))
            .collect()
    }
}

/// Each with its namespace, unless it is meant in both.
fn subjects(declaration: &Declaration) -> Vec<(Identifier, Option<Namespace>)> {
    let value = |name: Identifier| (name, Some(Namespace::Value));
    let equations = |name: &Identifier, clauses: &[Clause]| {
        clauses.iter().filter_map(|clause| clause.name).map(|span| value(Identifier { span, ..*name })).collect()
    };
    match &declaration.form {
        DeclarationForm::Signature(names, _)
        | DeclarationForm::DefaultSignature(names, _)
        | DeclarationForm::SynonymSignature(names, _) => names.iter().copied().map(value).collect(),
        DeclarationForm::Fixity(_, namespace, names) => names.iter().map(|&name| (name, *namespace)).collect(),
        DeclarationForm::Function(name, clauses) => equations(name, clauses),
        DeclarationForm::PatternSynonym(synonym) if let Direction::Explicit(clauses) = &synonym.direction => {
            equations(&synonym.name, clauses)
        }
        DeclarationForm::KindSignature(name, _) => vec![(*name, Some(Namespace::Type))],
        DeclarationForm::Roles(path, _) => vec![(path.identifier(), Some(Namespace::Type))],
        DeclarationForm::Pragma(pragma) => match pragma {
            Pragma::Inline(path) | Pragma::CostCentre(path) | Pragma::Specialise(path, _) => {
                vec![value(path.identifier())]
            }
            Pragma::Minimal(formula) => formula.methods().into_iter().map(|path| value(path.identifier())).collect(),
            Pragma::Warning(names) => {
                names.iter().map(|&(namespace, path, _)| (path.identifier(), namespace)).collect()
            }
            Pragma::Annotation(Some((namespace, path)), _) => vec![(path.identifier(), Some(*namespace))],
            _ => Vec::new(),
        },
        _ => Vec::new(),
    }
}
