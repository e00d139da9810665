//! A module: its header, imports and top-level declarations.

use super::binding::Declarations;
use super::{Parsed, Parser, Stop};
use crate::extension::Extension;
use crate::lexer::Kind;
use crate::problem::{Expected, Feature, Place, SyntaxFault};
use crate::surface::{DeclarationForm, Export, Header, Identifier, Import, Item, ItemSort, Member, Members, Module};

/// The number of unreadable declarations after which the file is hardly Haskell.
const MOST_FAILURES: usize = 20;

impl Parser<'_> {
    pub(super) fn module(&mut self, is_imports_only: bool) -> Parsed<Module> {
        let start = self.span();
        let mut header = if self.eat(Kind::Module) { Some(self.header()?) } else { None };
        let span = if header.is_some() { self.since(start) } else { start };
        let mut imports = Vec::new();
        let mut declarations = Declarations::default();
        let open = self.at_explicit_block().then(|| self.open_brace());
        if open.is_none() && self.kind != Kind::End {
            self.open_implicit(true);
        }
        let (mut failures, mut skipped) = (0, Vec::new());
        loop {
            while self.eat_separator() {}
            let is_over = self.token().kind == Kind::End || (open.is_some() && self.kind == Kind::CloseBrace);
            if is_over || (is_imports_only && self.kind != Kind::Import) {
                break;
            }
            let (first, reported) = (self.index, self.problems.len());
            let mut outcome = self.top_level_item(&mut imports, &mut declarations);
            if !self.keep_unsupported(reported) {
                if outcome.is_err() {
                    self.keep_last_fault(first, reported);
                }
                outcome = outcome.and_then(|()| self.report_unconfirmed(reported));
                failures += usize::from(outcome.is_err());
            }
            if outcome.is_err() {
                let is_outdented = self.tokens[first].column < self.blocks[0].column;
                self.recover(first);
                skipped.push(first..self.index);
                if failures == MOST_FAILURES || is_outdented {
                    break;
                }
            }
        }
        let mut gaps = None;
        if self.problems.iter().any(|problem| problem.is_unsupported()) {
            // Only through an import can it use more that is unsupported.
            if imports.is_empty() {
                return Err(Stop);
            }
            if let Some(header) = header.as_mut().filter(|_| is_imports_only) {
                // A splice may define what it exports.
                header.exports = None;
            }
            skipped.push(self.index..self.tokens.len());
            gaps = Some(self.gaps(skipped));
        } else if failures > 0 {
            return Err(Stop);
        } else if let Some(open) = open {
            self.close_brace(open)?;
            self.expect(Kind::End)?;
        }
        let (extensions, declarations) = (self.extensions.clone(), declarations.finish());
        let declarations = if self.is_boot { self.outline(declarations) } else { declarations };
        Ok(Module {
            is_boot: self.is_boot,
            extensions,
            warnings: self.warnings.clone(),
            header,
            span,
            imports,
            declarations,
            gaps,
        })
    }

    fn top_level_item(&mut self, imports: &mut Vec<Import>, declarations: &mut Declarations) -> Parsed<()> {
        if self.kind == Kind::EndOfBlock {
            let column = self.innermost_block().column;
            return self.stop(self.span(), SyntaxFault::Outdented { column });
        }
        if self.kind == Kind::Import && declarations.is_empty() {
            imports.push(self.import()?);
        } else {
            self.declaration(Place::TopLevel, declarations)?;
        }
        match self.kind {
            Kind::NextItem | Kind::Semicolon | Kind::EndOfBlock | Kind::End => Ok(()),
            Kind::CloseBrace if self.innermost_block().column == 0 => Ok(()),
            _ => self.unexpected(Expected::EndOfDeclaration),
        }
    }

    fn header(&mut self) -> Parsed<Header> {
        let name = self.module_name()?;
        let notice = self.attached_warning()?;
        let (mut warnings, mut position) = (Vec::new(), 0..);
        let export = |this: &mut Self| {
            warnings.extend(position.next().zip(this.attached_warning()?));
            this.export()
        };
        let exports = if self.kind == Kind::OpenParenthesis { Some(self.item_list(export)?) } else { None };
        self.expect(Kind::Where)?;
        Ok(Header { name, exports, warnings, notice })
    }

    /// A list in parentheses, which may end with a comma.
    fn item_list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let open = self.advance();
        let mut items = Vec::new();
        if !self.eat(Kind::Comma) {
            while self.kind != Kind::CloseParenthesis {
                items.push(item(self)?);
                if !self.eat(Kind::Comma) {
                    break;
                }
            }
        }
        self.close(Kind::CloseParenthesis, open)?;
        Ok(items)
    }

    fn export(&mut self) -> Parsed<Export> {
        if self.eat(Kind::Module) { self.module_name().map(Export::Module) } else { self.item().map(Export::Item) }
    }

    fn eat_type_namespace(&mut self) -> bool {
        if self.kind == Kind::Type {
            self.require(Extension::ExplicitNamespaces, self.span(), Feature::NamespaceInList);
        }
        self.eat(Kind::Type)
    }

    fn item(&mut self) -> Parsed<Item> {
        let start = self.span();
        let names_pattern = !matches!(self.peek(1), Kind::Comma | Kind::CloseParenthesis);
        if self.kind == Kind::Pattern || (self.at_word("pattern") && names_pattern) {
            self.require(Extension::PatternSynonyms, start, Feature::PatternInList);
            self.advance();
            let name = self.constructor_path(Expected::SynonymName)?;
            return Ok(Item { span: self.since(start), sort: ItemSort::Pattern, name, members: None });
        }
        let is_type = self.eat_type_namespace();
        let name = self.prefix_name(Expected::Name)?;
        let sort = if is_type || name.is_constructor { ItemSort::Type } else { ItemSort::Variable };
        let has_members = sort == ItemSort::Type && self.kind == Kind::OpenParenthesis;
        let members = if has_members { Some(self.members()?) } else { None };
        Ok(Item { span: self.since(start), sort, name: name.path, members })
    }

    fn members(&mut self) -> Parsed<Members> {
        let open = self.advance();
        let mut members = Members { all: false, named: Vec::new() };
        self.separated_until(Kind::CloseParenthesis, open, |parser| {
            if parser.eat(Kind::DotDot) {
                members.all = true;
            } else {
                let is_type = parser.eat_type_namespace();
                members.named.push(Member { name: parser.prefix_name(Expected::Member)?.path, is_type });
            }
            Ok(())
        })?;
        if members.all && !members.named.is_empty() {
            self.require(Extension::PatternSynonyms, self.since(open), Feature::AllAndNames);
        }
        Ok(members)
    }

    fn import(&mut self) -> Parsed<Import> {
        let start = self.advance();
        let is_source = self.kind == Kind::Pragma && self.pragma_word() == "SOURCE";
        if is_source {
            let open = self.advance();
            self.close(Kind::ClosePragma, open)?;
        }
        if self.eat_word("safe") && !self.has(Extension::Trustworthy) && !self.has(Extension::Unsafe) {
            self.require(Extension::Safe, self.since(start), Feature::SafeImport);
        }
        let mut qualified = self.eat_word("qualified");
        let package = (self.kind == Kind::String).then(|| self.package_name()).flatten();
        let module = self.module_name()?;
        if !qualified && self.at_word("qualified") {
            let span = self.advance();
            self.require(Extension::ImportQualifiedPost, span, Feature::QualifiedPost);
            qualified = true;
        }
        let alias = if self.eat_word("as") { Some(self.module_name()?) } else { None };
        let hiding = self.eat_word("hiding");
        let items = match self.kind {
            Kind::OpenParenthesis => Some(self.item_list(Self::imported_item)?),
            _ if hiding => return self.unexpected(Expected::NameList),
            _ => None,
        };
        Ok(Import { span: self.since(start), is_source, package, module, qualified, alias, hiding, items })
    }

    /// A name that is refused is dropped, lest the program be called unsupported for want of that package.
    fn package_name(&mut self) -> Option<Identifier> {
        let span = self.advance();
        self.require(Extension::PackageImports, span, Feature::PackageImport);
        let name = self.text_at(span).trim_matches('"');
        if !name.split('-').all(|word| !word.is_empty() && word.chars().all(char::is_alphanumeric)) {
            self.report(span, SyntaxFault::NotAPackageName);
            return None;
        }
        self.has(Extension::PackageImports).then(|| Identifier { text: self.symbols.intern(name), span })
    }

    fn imported_item(&mut self) -> Parsed<Item> {
        let item = self.item()?;
        let members = item.members.iter().flat_map(|members| &members.named).map(|member| member.name);
        if let Some(name) = members.chain([item.name]).find(|name| name.qualifier.is_some()) {
            self.report(name.span, SyntaxFault::QualifiedInImport);
        }
        if item.members.as_ref().is_some_and(|members| members.all && !members.named.is_empty()) {
            self.report(item.span, SyntaxFault::AllAndNamesInImport);
        }
        Ok(item)
    }

    /// `default (Int, Double)`
    pub(super) fn default_declaration(&mut self) -> Parsed<DeclarationForm> {
        self.advance();
        let open = self.expect_as(Kind::OpenParenthesis, Expected::TypeList)?;
        self.separated_until(Kind::CloseParenthesis, open, Self::kinded_type).map(DeclarationForm::Default)
    }
}
