//! Foreign declarations, as in chapter 8 of the Haskell 2010 report.

use super::{Parsed, Parser};
use crate::extension::Extension;
use crate::lexer::Kind;
use crate::problem::{Expected, Feature, Gate, PragmaFault};
use crate::span::Span;
use crate::surface::{DeclarationForm, Entity, Foreign};

fn is_c_name(text: &str) -> bool {
    text.starts_with(|first: char| first.is_alphabetic() || first == '_')
        && text.chars().all(|part| part.is_alphanumeric() || "_.".contains(part))
}

/// Reads `static header.h &name`, of which each part may be missing. Gives the name, if it is there.
fn entity(text: &str, has_values: bool) -> Option<(Entity, Option<&str>)> {
    let (before, address) = text.split_once('&').map_or((text, None), |(before, name)| (before, Some(name.trim())));
    let words: Vec<&str> = before.split_whitespace().collect();
    match (&words[..], address) {
        (["dynamic"], None) => return Some((Entity::Dynamic, None)),
        (["wrapper"], None) => return Some((Entity::Wrapper, None)),
        _ => {}
    }
    let words = words.strip_prefix(&["static"]).unwrap_or(&words);
    let is_name = |word: &str| is_c_name(word) && !word.contains('.');
    match (words, address) {
        ([] | [_], Some("")) => Some((Entity::Address, None)),
        ([] | [_], Some(name)) if is_name(name) => Some((Entity::Address, Some(name))),
        (_, Some(_)) => None,
        (["value", name] | [_, "value", name], _) if has_values && is_name(name) => Some((Entity::Value, Some(name))),
        ([name] | [_, name], _) if is_name(name) => Some((Entity::Function, Some(name))),
        ([] | [_], _) => Some((Entity::Function, None)),
        _ => None,
    }
}

impl Parser<'_> {
    pub(super) fn foreign_declaration(&mut self) -> Parsed<DeclarationForm> {
        self.advance();
        let foreign = if self.eat_word("export") {
            self.foreign_export()?
        } else {
            self.expect_as(Kind::Import, Expected::ImportOrExport)?;
            if self.options.is_library && self.eat_word("prim") {
                return self.primitive_import();
            }
            self.foreign_import()?
        };
        self.expect(Kind::HasType)?;
        Ok(DeclarationForm::Foreign(foreign, self.ty()?))
    }

    /// The rest of `foreign import prim "intAdd" intAdd :: t`.
    fn primitive_import(&mut self) -> Parsed<DeclarationForm> {
        let quoted = self.expect_as(Kind::String, Expected::PrimitiveName)?;
        let primitive = self.symbols.intern(self.text_at(quoted).trim_matches('"'));
        let name = self.variable_binder(Expected::Variable)?;
        self.expect(Kind::HasType)?;
        Ok(DeclarationForm::Primitive { name, primitive, ty: self.ty()? })
    }

    fn calling_convention(&mut self) -> Parsed<()> {
        let span = self.span();
        match self.spelling() {
            "ccall" | "stdcall" => {}
            "capi" => self.require(Extension::CApiFFI, span, Feature::CapiConvention),
            "prim" if self.has(Extension::GHCForeignImportPrim) => {
                return self.stop(span, Gate::Unsupported(Feature::PrimConvention, None));
            }
            "prim" => {
                return self.stop(span, Gate::OffAndLeftOut(Extension::GHCForeignImportPrim, Feature::PrimConvention));
            }
            "javascript" => return self.stop(span, PragmaFault::JavaScript),
            _ => return self.unexpected(Expected::CallingConvention),
        }
        self.expect_as(Kind::Variable, Expected::CallingConvention).map(drop)
    }

    /// The place of the string, and what it holds.
    fn entity_string(&mut self) -> Option<(Span, String)> {
        let span = (self.kind == Kind::String).then(|| self.advance())?;
        // A gap is the only escape that is of use here.
        let parts = self.text_at(span).trim_matches('"').split('\\').filter(|part| !part.trim().is_empty());
        Some((span, parts.collect()))
    }

    /// `ccall unsafe "math.h sin" sine`
    fn foreign_import(&mut self) -> Parsed<Foreign> {
        let has_values = self.at_word("capi");
        self.calling_convention()?;
        if self.peek(1) != Kind::HasType {
            if self.at_word("interruptible") {
                self.require(Extension::InterruptibleFFI, self.span(), Feature::Interruptible);
            }
            let _ = self.eat_word("safe") || self.eat_word("unsafe") || self.eat_word("interruptible");
        }
        let (span, text) = self.entity_string().unwrap_or((self.span(), String::new()));
        let Some((entity, c_name)) = entity(&text, has_values) else {
            return self.stop(span, PragmaFault::MalformedEntity);
        };
        let name = self.variable_binder(Expected::Variable)?;
        if c_name.is_none() && !matches!(entity, Entity::Dynamic | Entity::Wrapper) {
            self.demand_c_name(name.span, None);
        }
        Ok(Foreign::Import(name, entity))
    }

    /// `ccall "twice" double`
    fn foreign_export(&mut self) -> Parsed<Foreign> {
        self.calling_convention()?;
        let entity = self.entity_string().filter(|(_, text)| !text.is_empty());
        let name = self.variable_binder(Expected::Variable)?;
        match entity {
            Some((span, text)) => self.demand_c_name(span, Some(&text)),
            None => self.demand_c_name(name.span, None),
        }
        Ok(Foreign::Export(crate::surface::Path { qualifier: None, text: name.text, span: name.span }))
    }

    /// Without a `text`, it is what stands at `span`.
    fn demand_c_name(&mut self, span: Span, text: Option<&str>) {
        if !is_c_name(text.unwrap_or(self.text_at(span))) {
            self.report(span, PragmaFault::NotACName);
        }
    }
}
