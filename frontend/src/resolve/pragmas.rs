//! The names in pragmas such as `INLINE`.

use rustc_hash::FxHashMap;

use super::Resolver;
use crate::names::{Name, Namespace};
use crate::problem::{Annotation, DefinitionFault, Wanted};
use crate::span::Span;
use crate::surface::{Declaration, DeclarationForm, Path, PragmaSort};
use crate::symbol::Symbol;

impl Resolver<'_> {
    /// Checks the pragmas of one block, which binds the keys of `bound`. `class` is the class that it
    /// is the body of, and `is_top` says whether it is the module.
    pub(super) fn check_pragmas<T>(
        &mut self,
        block: &[Declaration],
        bound: &FxHashMap<Symbol, T>,
        class: Option<Name>,
        is_top: bool,
    ) {
        let mut seen = FxHashMap::default();
        let mut minimal = None;
        for declaration in block {
            let DeclarationForm::Pragma(pragma) = &declaration.form else { continue };
            if pragma.sort == PragmaSort::Minimal
                && let Some(first) = minimal.replace(declaration.span)
            {
                self.report(declaration.span, DefinitionFault::DuplicateMinimal { first });
            }
            if pragma.sort == PragmaSort::Complete {
                self.check_complete(declaration.span, &pragma.names);
            }
            for &path in &pragma.names {
                let is_bound = path.qualifier.is_none() && bound.contains_key(&path.text);
                let is_known = match pragma.sort {
                    PragmaSort::Inline => is_bound,
                    PragmaSort::Specialise => is_bound || is_top && !self.value_candidates(path).is_empty(),
                    PragmaSort::Minimal => {
                        class.is_some_and(|class| self.member(class, path, Namespace::Value).is_some())
                    }
                    PragmaSort::Warning => self.is_defined_here(path.text),
                    PragmaSort::Complete => true,
                };
                if !is_known {
                    self.missing_definition(Annotation::Pragma, path.identifier(), bound.keys().copied());
                } else if matches!(pragma.sort, PragmaSort::Inline | PragmaSort::Warning)
                    && let Some(first) = seen.insert((pragma.sort, path.text), path.span)
                {
                    self.repeated(Annotation::Pragma, path.identifier(), first);
                }
            }
        }
    }

    fn check_complete(&mut self, span: Span, constructors: &[Path]) {
        let names: Vec<_> = constructors.iter().map(|&path| self.global(path, Wanted::Constructor)).collect();
        if names.iter().all(|name| name.is_some_and(|name| !self.is_own(name))) {
            self.report(span, DefinitionFault::OrphanComplete);
        }
    }

    pub(super) fn is_defined_here(&self, text: Symbol) -> bool {
        [Namespace::Value, Namespace::Type].iter().any(|&namespace| self.globals.own(text, namespace).is_some())
    }
}
