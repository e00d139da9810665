//! `type data`, which declares a kind and its types.

use super::{Parsed, Parser};
use crate::extension::Extension;
use crate::problem::{DeclarationFault, Feature, TypeDataFlaw};
use crate::span::Span;
use crate::surface::{DataBody, DeclarationForm};

impl Parser<'_> {
    /// What follows the `type` at `start`.
    pub(super) fn type_data(&mut self, start: Span) -> Parsed<DeclarationForm> {
        self.advance();
        self.require(Extension::TypeData, self.since(start), Feature::TypeData);
        let first = self.span();
        if self.optional_context()?.is_some() {
            self.report(self.since(first), DeclarationFault::InvalidTypeData(TypeDataFlaw::Context));
        }
        let mut head = self.head()?;
        head.result_kind = self.kind_annotation()?.map(Box::new);
        let mut constructors = self.constructors(true, head.result_kind.is_some())?;
        for constructor in &mut constructors {
            if !self.symbols.text(constructor.name.text).starts_with(char::is_alphabetic) {
                self.require(Extension::TypeOperators, constructor.name.span, Feature::TypeOperatorDeclaration);
            }
            for field in &mut constructor.fields {
                if let Some(name) = field.name.take() {
                    self.report(name.span, DeclarationFault::InvalidTypeData(TypeDataFlaw::NamedField));
                } else if std::mem::take(&mut field.strict) {
                    self.report(field.ty.span, DeclarationFault::InvalidTypeData(TypeDataFlaw::StrictField));
                }
            }
        }
        let (index, keyword) = (self.index, self.span());
        self.deriving_clauses()?;
        if self.index > index {
            self.report(self.since(keyword), DeclarationFault::InvalidTypeData(TypeDataFlaw::Deriving));
        }
        let (context, deriving) = (Vec::new(), Vec::new());
        Ok(DeclarationForm::Data(
            head,
            DataBody { is_newtype: false, is_type_data: true, context, constructors, deriving },
        ))
    }
}
