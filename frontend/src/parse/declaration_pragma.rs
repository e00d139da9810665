//! Pragmas that stand among declarations, and `SCC` in an expression.

use super::{Parsed, Parser};
use crate::extension::Extension;
use crate::lexer::{Kind, pragma_name};
use crate::names::{Namespace, Notice};
use crate::problem::{DeclarationFault, Expected, Feature, Misplaced, Place, PragmaFault};
use crate::resolved::{Formula, Literal};
use crate::rules::Pragmas;
use crate::span::Span;
use crate::surface::{Constructor, Path, Pragma, Rule, TypeBinder};
use crate::symbol::Symbol;
use crate::warning::DEPRECATIONS;

impl Parser<'_> {
    pub(super) fn declaration_pragma(&mut self, place: Place) -> Parsed<Pragma> {
        let word = self.pragma_word();
        let read = match (word.as_str(), place) {
            ("INLINE" | "NOINLINE" | "NOTINLINE" | "INLINABLE" | "INLINEABLE", _) => Self::inlined,
            ("OPAQUE", _) => |this: &mut Self| Ok(Pragma::Inline(this.prefix_name(Expected::FunctionName)?.path)),
            ("SPECIALISE" | "SPECIALIZE", Place::Instance) if self.peek(1) == Kind::Instance => {
                Self::specialised_instance
            }
            ("SPECIALISE" | "SPECIALIZE", _) if self.peek(1) == Kind::Instance => return self.misplaced_pragma(place),
            ("SPECIALISE" | "SPECIALIZE", _) if place != Place::Class || self.is_old_dialect() => Self::specialised,
            ("SCC", _) => Self::named_cost_centre,
            ("MINIMAL", Place::Class) => Self::minimal,
            ("WARNING", Place::TopLevel) => |this: &mut Self| this.warnings(true),
            ("DEPRECATED", Place::TopLevel) => |this: &mut Self| this.warnings(false),
            ("COMPLETE", Place::TopLevel) => Self::complete,
            ("RULES", Place::TopLevel) => Self::rules,
            ("ANN", Place::TopLevel) => Self::annotation,
            ("SPECIALISE" | "SPECIALIZE" | "MINIMAL" | "COMPLETE", _) => return self.misplaced_pragma(place),
            _ => return self.unexpected(Expected::Declaration),
        };
        self.pragma(read)
    }

    fn misplaced_pragma<T>(&mut self, place: Place) -> Parsed<T> {
        self.stop(self.span(), DeclarationFault::Misplaced(Misplaced::Pragma, place))
    }

    fn pragma<T>(&mut self, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let open = self.advance();
        let contents = read(self)?;
        // The end of a pragma may be aligned with its start.
        self.eat_separator_before(Kind::ClosePragma);
        self.close(Kind::ClosePragma, open)?;
        Ok(contents)
    }

    pub(super) fn pragma_word(&self) -> String {
        pragma_name(self.spelling()).unwrap_or_default().0
    }

    /// Each old compiler had its own pragmas for optimising, so their types and expressions are not read.
    fn is_old_dialect(&self) -> bool {
        self.options.rules.pragmas == Pragmas::Ignore
    }

    fn skip_to_end_of_pragma<T: Default>(&mut self) -> T {
        while !matches!(self.kind, Kind::ClosePragma | Kind::EndOfBlock | Kind::End) {
            self.advance();
        }
        T::default()
    }

    /// Any number of items, each on its line or after a semicolon.
    fn pragma_items<T>(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = Vec::new();
        while self.eat_separator() {}
        while self.kind != Kind::ClosePragma {
            items.push(item(self)?);
            if !self.eat_separator() {
                break;
            }
            while self.eat_separator() {}
        }
        Ok(items)
    }

    /// `CONLIKE [~1] f`
    fn inlined(&mut self) -> Parsed<Pragma> {
        self.eat_option(&["CONLIKE"]);
        self.phase(false)?;
        Ok(Pragma::Inline(self.prefix_name(Expected::FunctionName)?.path))
    }

    fn eat_option(&mut self, words: &[&str]) {
        if self.kind == Kind::Constructor && words.iter().any(|word| self.spelling().eq_ignore_ascii_case(word)) {
            self.advance();
        }
    }

    /// `[1]`, `[~1]`, or for what `may_be_never` active `[~]`.
    fn phase(&mut self, may_be_never: bool) -> Parsed<()> {
        if self.kind == Kind::OpenBracket {
            let bracket = self.advance();
            let is_negated = self.spelling() == "~" && self.eat(self.token().kind);
            if !(is_negated && may_be_never && self.kind == Kind::CloseBracket) {
                self.expect(Kind::Number)?;
            }
            self.close(Kind::CloseBracket, bracket)?;
        }
        Ok(())
    }

    /// `INLINE [1] f :: t, u`
    fn specialised(&mut self) -> Parsed<Pragma> {
        self.eat_option(&["INLINE", "NOINLINE"]);
        self.phase(false)?;
        let name = self.variable_path(Expected::FunctionName)?;
        self.expect(Kind::HasType)?;
        let types = if self.is_old_dialect() { self.skip_to_end_of_pragma() } else { self.separated(Self::ty)? };
        Ok(Pragma::Specialise(name, types))
    }

    fn specialised_instance(&mut self) -> Parsed<Pragma> {
        self.advance();
        let types = if self.is_old_dialect() { self.skip_to_end_of_pragma() } else { vec![self.ty()?] };
        Ok(Pragma::SpecialiseInstance(types))
    }

    /// `f` or `f "label"`
    fn named_cost_centre(&mut self) -> Parsed<Pragma> {
        let name = self.variable_path(Expected::FunctionName)?;
        self.eat(Kind::String);
        Ok(Pragma::CostCentre(name))
    }

    pub(super) fn at_cost_centre(&self) -> bool {
        self.kind == Kind::Pragma && self.pragma_word() == "SCC"
    }

    /// Passes over any `{-# SCC "label" #-}` before an operand, and gives the place of the last.
    #[inline]
    pub(super) fn cost_centres(&mut self) -> Parsed<Option<Span>> {
        let mut last = None;
        while self.at_cost_centre() {
            let start = self.span();
            self.pragma(|this| {
                if !this.eat(Kind::Variable) {
                    let label = this.expect(Kind::String)?;
                    if this.text_at(label).contains(' ') {
                        this.report(label, PragmaFault::SpaceInCostCentre);
                    }
                }
                Ok(())
            })?;
            last = Some(self.since(start));
        }
        Ok(last)
    }

    /// `f, (g | h)`
    fn minimal(&mut self) -> Parsed<Pragma> {
        Ok(Pragma::Minimal(if self.kind == Kind::ClosePragma { Formula::All(Vec::new()) } else { self.formula()? }))
    }

    fn formula(&mut self) -> Parsed<Formula<Path>> {
        let mut choices = vec![Formula::All(self.separated(Self::requirement)?)];
        while self.eat(Kind::Bar) {
            choices.push(Formula::All(self.separated(Self::requirement)?));
        }
        Ok(Formula::Any(choices))
    }

    fn requirement(&mut self) -> Parsed<Formula<Path>> {
        if self.kind != Kind::OpenParenthesis || self.at_parenthesised_operator() {
            return Ok(Formula::One(self.prefix_name(Expected::MethodName)?.path));
        }
        let open = self.advance();
        let inner = self.nested(Self::formula)?;
        self.close(Kind::CloseParenthesis, open).map(|_| inner)
    }

    /// `in "x-category" type T, U "why"; f ["why", "not"]`
    fn warnings(&mut self, has_category: bool) -> Parsed<Pragma> {
        let items = self.pragma_items(|this| {
            let category = this.category(has_category)?;
            let namespace = match this.kind {
                Kind::Type => Some(Namespace::Type),
                Kind::Data => Some(Namespace::Value),
                _ => None,
            };
            if namespace.is_some() {
                let keyword = this.advance();
                this.require(Extension::ExplicitNamespaces, keyword, Feature::NamespaceInWarning);
            }
            let names = this.separated(|this| this.prefix_name(Expected::Name))?;
            let notice = Notice { is_deprecation: !has_category, category, text: this.warning_text()? };
            Ok(Vec::from_iter(names.iter().map(|name| (namespace, name.path, notice))))
        })?;
        Ok(Pragma::Warning(items.concat()))
    }

    fn category(&mut self, is_allowed: bool) -> Parsed<Symbol> {
        if !(is_allowed && self.eat(Kind::In)) {
            return Ok(self.symbols.intern(DEPRECATIONS));
        }
        let span = self.span();
        let name = self.decoded_string()?;
        let is_valid = name.starts_with("x-") && name.chars().all(|it| it.is_alphanumeric() || "-'.".contains(it));
        if !is_valid && name != DEPRECATIONS {
            self.report(span, PragmaFault::InvalidCategory);
        }
        Ok(self.symbols.intern(&name))
    }

    fn decoded_string(&mut self) -> Parsed<String> {
        let span = self.expect(Kind::String)?;
        let Literal::String(codes) = self.literal_at(span)? else { return Ok(String::new()) };
        Ok(codes.iter().filter_map(|&code| char::from_u32(code)).collect())
    }

    /// `"why"` or `["why", "not"]`
    fn warning_text(&mut self) -> Parsed<Symbol> {
        let lines = if self.kind == Kind::OpenBracket {
            let open = self.advance();
            self.separated_until(Kind::CloseBracket, open, Self::decoded_string)?
        } else {
            vec![self.decoded_string()?]
        };
        Ok(self.symbols.intern(&lines.join("\n")))
    }

    /// The `{-# DEPRECATED "why" #-}` of a module, an export or an instance.
    pub(super) fn attached_warning(&mut self) -> Parsed<Option<Notice>> {
        let word = if self.kind == Kind::Pragma { self.pragma_word() } else { return Ok(None) };
        if !matches!(word.as_str(), "DEPRECATED" | "WARNING") {
            return Ok(None);
        }
        let is_deprecation = word == "DEPRECATED";
        self.pragma(|this| {
            Ok(Some(Notice { is_deprecation, category: this.category(!is_deprecation)?, text: this.warning_text()? }))
        })
    }

    /// `A, B :: T`
    fn complete(&mut self) -> Parsed<Pragma> {
        let constructors = self.separated(|this| this.listed_constructor(Expected::Constructor))?;
        let ty = if self.eat(Kind::HasType) { Some(self.listed_constructor(Expected::TypeName)?) } else { None };
        Ok(Pragma::Complete(constructors, ty))
    }

    fn listed_constructor(&mut self, expected: Expected) -> Parsed<Constructor> {
        match (self.kind, self.peek(1)) {
            (Kind::OpenBracket, Kind::CloseBracket) => {
                let open = self.advance();
                self.close(Kind::CloseBracket, open).map(|_| Constructor::Nil)
            }
            (Kind::OpenParenthesis, Kind::Comma | Kind::CloseParenthesis) => {
                let open = self.advance();
                self.tuple_constructor(open)?.map_or_else(|| self.unexpected(expected), |it| Ok(Constructor::Tuple(it)))
            }
            _ => self.constructor_path(expected).map(Constructor::Named),
        }
    }

    /// `module e`, `type T e` or `f e`
    fn annotation(&mut self) -> Parsed<Pragma> {
        let target = match self.kind {
            _ if self.eat(Kind::Module) => None,
            _ if self.eat(Kind::Type) => Some((Namespace::Type, self.prefix_name(Expected::TypeName)?.path)),
            _ => Some((Namespace::Value, self.prefix_name(Expected::Name)?.path)),
        };
        Ok(Pragma::Annotation(target, self.atom()?))
    }

    /// Within a rule, `forall` and signatures in patterns need no extension.
    fn rules(&mut self) -> Parsed<Pragma> {
        let outer = self.extensions.clone();
        self.extensions.switch_on(Extension::ScopedTypeVariables);
        let rules =
            if self.is_old_dialect() { Ok(self.skip_to_end_of_pragma()) } else { self.pragma_items(Self::rule) };
        let inner = std::mem::replace(&mut self.extensions, outer);
        Ok(Pragma::Rules(rules?, inner))
    }

    fn rule(&mut self) -> Parsed<Rule> {
        let start = self.expect_as(Kind::String, Expected::RuleName)?;
        self.phase(true)?;
        // The variables of terms are read as those of types are, with a type in the place of a kind.
        let outer = self.extensions.clone();
        self.extensions.switch_on(Extension::KindSignatures);
        let mut terms = self.optional_forall()?.unwrap_or_default();
        let types = self.optional_forall()?.map(|second| std::mem::replace(&mut terms, second));
        self.extensions = outer;
        let terms = terms.into_iter().map(|TypeBinder { name, kind, .. }| (name, kind)).collect();
        let left = self.chain()?;
        self.expect(Kind::Equals)?;
        let right = self.expression()?;
        Ok(Rule { span: self.since(start), types, terms, left, right })
    }
}
