//! A module: its header, imports and top-level declarations.

use super::binding::{Declarations, Place};
use super::{Parsed, Parser, Stop};
use crate::diagnostic::{Code, Diagnostic};
use crate::extension::Extension;
use crate::lexer::Kind;
use crate::surface::{DeclarationForm, Export, Header, Import, Item, ItemSort, Member, Members, Module};

/// The number of unreadable declarations after which the file is hardly Haskell.
const MOST_FAILURES: usize = 20;

impl Parser<'_> {
    pub(super) fn module(&mut self) -> Parsed<Module> {
        let start = self.span();
        let header = if self.eat(Kind::Module) { Some(self.header()?) } else { None };
        let span = if header.is_some() { self.since(start) } else { start };
        let mut imports = Vec::new();
        let mut declarations = Declarations::default();
        let open = self.at_explicit_block().then(|| self.open_brace());
        if open.is_none() && self.kind != Kind::End {
            self.open_implicit(true);
        }
        let mut failures = 0;
        loop {
            while self.eat_separator() {}
            if self.token().kind == Kind::End || (open.is_some() && self.kind == Kind::CloseBrace) {
                break;
            }
            let (first, reported) = (self.index, self.diagnostics.len());
            let outcome = self.top_level_item(&mut imports, &mut declarations);
            if outcome.is_err() {
                self.keep_last_fault(first, reported);
            }
            if outcome.and_then(|()| self.report_unconfirmed(reported)).is_err() {
                failures += 1;
                let is_outdented = self.tokens[first].column < self.blocks[0].column;
                self.recover(first);
                if failures == MOST_FAILURES || is_outdented {
                    break;
                }
            }
        }
        if failures > 0 {
            return Err(Stop);
        }
        if let Some(open) = open {
            self.close_brace(open)?;
            self.expect(Kind::End, "the end of the file")?;
        }
        Ok(Module { extensions: self.extensions.clone(), header, span, imports, declarations: declarations.finish() })
    }

    fn top_level_item(&mut self, imports: &mut Vec<Import>, declarations: &mut Declarations) -> Parsed<()> {
        if self.kind == Kind::EndOfBlock {
            let column = self.innermost_block().column;
            let error = Diagnostic::error(
                Code::ParseError,
                self.span(),
                "this line is indented less than the first declaration",
            );
            return self.stop(error.help(format!("start every top-level declaration in column {column}")));
        }
        if self.kind == Kind::Import && declarations.is_empty() {
            imports.push(self.import()?);
        } else {
            self.declaration(Place::TopLevel, declarations)?;
        }
        match self.kind {
            Kind::NextItem | Kind::Semicolon | Kind::EndOfBlock | Kind::End => Ok(()),
            Kind::CloseBrace if self.innermost_block().column == 0 => Ok(()),
            _ => self.unexpected("the end of the declaration"),
        }
    }

    fn header(&mut self) -> Parsed<Header> {
        let name = self.module_name()?;
        self.skip_warning()?;
        let exports = if self.kind == Kind::OpenParenthesis { Some(self.item_list(Self::export)?) } else { None };
        self.expect(Kind::Where, "`where`")?;
        Ok(Header { name, exports })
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
        self.skip_warning()?;
        if self.eat(Kind::Module) { self.module_name().map(Export::Module) } else { self.item().map(Export::Item) }
    }

    fn eat_type_namespace(&mut self) -> bool {
        if self.kind == Kind::Type {
            self.require(Extension::ExplicitNamespaces, self.span(), "`type` in an import or export list");
        }
        self.eat(Kind::Type)
    }

    fn item(&mut self) -> Parsed<Item> {
        let start = self.span();
        let names_pattern = !matches!(self.peek(1), Kind::Comma | Kind::CloseParenthesis);
        if self.kind == Kind::Pattern || (self.at_word("pattern") && names_pattern) {
            self.require(Extension::PatternSynonyms, start, "`pattern` in an import or export list");
            self.advance();
            let name = self.constructor_path("the name of a pattern synonym")?;
            return Ok(Item { span: self.since(start), sort: ItemSort::Pattern, name, members: None });
        }
        let is_type = self.eat_type_namespace();
        let name = self.prefix_name("a name")?;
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
                members.named.push(Member { name: parser.prefix_name("a name or `..`")?.path, is_type });
            }
            Ok(())
        })?;
        if members.all && !members.named.is_empty() {
            self.require(Extension::PatternSynonyms, self.since(open), "a list with both `..` and names");
        }
        Ok(members)
    }

    fn import(&mut self) -> Parsed<Import> {
        let start = self.advance();
        if self.kind == Kind::Pragma {
            return self.stop(Diagnostic::unsupported(self.span(), "`SOURCE` imports and `.hs-boot` files"));
        }
        if self.eat_word("safe") && !self.has(Extension::Trustworthy) && !self.has(Extension::Unsafe) {
            self.require(Extension::Safe, self.since(start), "a safe import");
        }
        let mut qualified = self.eat_word("qualified");
        if self.kind == Kind::String {
            return self.left_out(Extension::PackageImports, self.span(), "a package name in an import");
        }
        let module = self.module_name()?;
        if !qualified && self.at_word("qualified") {
            let span = self.advance();
            self.require(Extension::ImportQualifiedPost, span, "`qualified` after the module's name");
            qualified = true;
        }
        let alias = if self.eat_word("as") { Some(self.module_name()?) } else { None };
        let hiding = self.eat_word("hiding");
        let items = match self.kind {
            Kind::OpenParenthesis => Some(self.item_list(Self::imported_item)?),
            _ if hiding => return self.unexpected("a list of names in parentheses"),
            _ => None,
        };
        Ok(Import { span: self.since(start), module, qualified, alias, hiding, items })
    }

    fn imported_item(&mut self) -> Parsed<Item> {
        let item = self.item()?;
        let members = item.members.iter().flat_map(|members| &members.named).map(|member| member.name);
        if let Some(name) = members.chain([item.name]).find(|name| name.qualifier.is_some()) {
            let error =
                Diagnostic::error(Code::InvalidImport, name.span, "a name in an import list cannot be qualified");
            self.report(error.help("remove the module's name from it"));
        }
        if item.members.as_ref().is_some_and(|members| members.all && !members.named.is_empty()) {
            let error =
                Diagnostic::error(Code::InvalidImport, item.span, "only an export may list both `..` and names");
            self.report(error.help("write `(..)` alone"));
        }
        Ok(item)
    }

    /// `default (Int, Double)`
    pub(super) fn default_declaration(&mut self) -> Parsed<DeclarationForm> {
        self.advance();
        let open = self.expect(Kind::OpenParenthesis, "a list of types in parentheses")?;
        self.separated_until(Kind::CloseParenthesis, open, Self::kinded_type).map(DeclarationForm::Default)
    }

    /// `foreign import prim "intAdd" intAdd :: t`
    pub(super) fn foreign_declaration(&mut self) -> Parsed<DeclarationForm> {
        let start = self.advance();
        if !(self.options.is_library && self.eat(Kind::Import) && self.eat_word("prim")) {
            return self.stop(Diagnostic::unsupported(start, "the foreign function interface"));
        }
        let quoted = self.expect(Kind::String, "the name of a primitive")?;
        let primitive = self.symbols.intern(self.text_at(quoted).trim_matches('"'));
        let name = self.variable_binder("a variable")?;
        self.expect(Kind::HasType, "`::`")?;
        Ok(DeclarationForm::Primitive { name, primitive, ty: self.ty()? })
    }
}
