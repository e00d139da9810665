//! The answers to the editor's questions, in the protocol's terms.

use lsp_server::ErrorCode;
use lsp_types::request::{
    CodeActionRequest, Completion, DocumentHighlightRequest, DocumentSymbolRequest, ExecuteCommand, GotoDefinition,
    HoverRequest, InlayHintRequest, PrepareRenameRequest, References, Rename, Request, WorkspaceSymbolRequest,
};
use lsp_types::*;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use skolem_analysis::editor::{Kind, Project, Symbol};

use super::actions::{CORE_KIND, CORE_REQUEST, SHOW_CORE};
use super::documents::{Page, Places};
use super::server::Server;
use crate::command::workspace::Workspace;

/// A search of the workspace gives no more.
const MOST_SYMBOLS: usize = 500;

pub struct Refusal(pub ErrorCode, pub String);

pub type Answer<T> = Result<T, Refusal>;

impl From<String> for Refusal {
    fn from(reason: String) -> Refusal {
        Refusal(ErrorCode::RequestFailed, reason)
    }
}

pub fn capabilities(encoding: &'static str) -> ServerCapabilities {
    let sync = TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(TextDocumentSyncKind::INCREMENTAL),
        save: Some(true.into()),
        ..Default::default()
    };
    let actions =
        CodeActionOptions { code_action_kinds: Some(vec![CodeActionKind::QUICKFIX, CORE_KIND]), ..Default::default() };
    let rename = RenameOptions { prepare_provider: Some(true), work_done_progress_options: Default::default() };
    ServerCapabilities {
        position_encoding: Some(PositionEncodingKind::new(encoding)),
        text_document_sync: Some(sync.into()),
        hover_provider: Some(true.into()),
        inlay_hint_provider: Some(OneOf::Left(true)),
        definition_provider: Some(OneOf::Left(true)),
        references_provider: Some(OneOf::Left(true)),
        document_highlight_provider: Some(OneOf::Left(true)),
        rename_provider: Some(OneOf::Right(rename)),
        document_symbol_provider: Some(OneOf::Left(true)),
        workspace_symbol_provider: Some(OneOf::Left(true)),
        completion_provider: Some(CompletionOptions {
            trigger_characters: Some(vec![".".into()]),
            ..Default::default()
        }),
        code_action_provider: Some(actions.into()),
        execute_command_provider: Some(ExecuteCommandOptions {
            commands: vec![SHOW_CORE.into()],
            ..Default::default()
        }),
        ..Default::default()
    }
}

/// An open document that is checked.
pub struct Subject<'a> {
    pub file: String,
    pub project: &'a mut Project,
    pub loader: &'a mut Workspace,
    pub places: Places<'a>,
}

impl Subject<'_> {
    pub fn page(&mut self) -> &Page {
        self.places.page(&self.file).expect("an open document has a text")
    }
}

/// How much must be checked for an answer.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reach {
    Imports,
    Everything,
}

pub fn read<T: DeserializeOwned>(params: Value) -> Answer<T> {
    serde_json::from_value(params).map_err(|error| Refusal(ErrorCode::InvalidParams, error.to_string()))
}

fn reply(result: impl Serialize) -> Answer<Value> {
    Ok(json!(result))
}

impl Server<'_> {
    pub(super) fn answer(&mut self, method: &str, params: Value) -> Answer<Value> {
        match method {
            HoverRequest::METHOD => reply(self.hover(read(params)?)),
            InlayHintRequest::METHOD => reply(self.hints(read(params)?)),
            GotoDefinition::METHOD => reply(self.definition(read(params)?)),
            References::METHOD => reply(self.references(read(params)?)),
            DocumentHighlightRequest::METHOD => reply(self.highlights(read(params)?)),
            PrepareRenameRequest::METHOD => reply(self.prepare_rename(read(params)?)?),
            Rename::METHOD => reply(self.rename(read(params)?)?),
            DocumentSymbolRequest::METHOD => reply(self.symbols(read(params)?)),
            WorkspaceSymbolRequest::METHOD => reply(self.search(read(params)?)),
            Completion::METHOD => reply(self.completions(read(params)?)),
            CodeActionRequest::METHOD => reply(self.actions(read(params)?)),
            ExecuteCommand::METHOD => reply(self.command(read(params)?)?),
            CORE_REQUEST => reply(self.core(&read(params)?)?),
            // For the test that a panic is survived.
            "skolem/panic" if cfg!(debug_assertions) => panic!("was asked to"),
            _ => Err(Refusal(ErrorCode::MethodNotFound, format!("skolem does not answer `{method}`"))),
        }
    }

    /// The diagnostics go out first, since they are ready sooner than any answer.
    pub(super) fn subject(&mut self, uri: &Uri, reach: Reach) -> Option<Subject<'_>> {
        let file = self.documents.find(uri)?;
        if reach == Reach::Everything {
            self.refresh();
            self.groups.of(&file)?.check_all();
        }
        self.groups.of(&file)?;
        self.publish();
        let group = self.groups.of(&file)?;
        Some(Subject {
            file,
            project: group.project.as_mut()?,
            loader: &mut group.workspace,
            places: self.documents.places(),
        })
    }

    pub(super) fn subject_at(&mut self, at: &TextDocumentPositionParams, reach: Reach) -> Option<(Subject<'_>, u32)> {
        let mut subject = self.subject(&at.text_document.uri, reach)?;
        let offset = subject.page().offset(at.position);
        Some((subject, offset))
    }

    fn hover(&mut self, at: TextDocumentPositionParams) -> Option<Hover> {
        let takes_markdown = self.client_lists("/textDocument/hover/contentFormat", "markdown");
        let (mut it, offset) = self.subject_at(&at, Reach::Imports)?;
        let hover = it.project.hover(&it.file, offset, it.loader)?;
        let (kind, value) = if takes_markdown {
            (MarkupKind::Markdown, hover.markdown())
        } else {
            (MarkupKind::PlainText, hover.text())
        };
        Some(Hover {
            contents: HoverContents::Markup(MarkupContent { kind, value }),
            range: Some(it.page().range(&hover.range)),
        })
    }

    fn hints(&mut self, InlayHintParams { text_document, range, .. }: InlayHintParams) -> Option<Vec<InlayHint>> {
        let mut it = self.subject(&text_document.uri, Reach::Imports)?;
        let (index, page) = (it.project.index(&it.file, it.loader)?, it.page());
        let hints = index.hints(page.offset(range.start)..page.offset(range.end)).into_iter().map(|hint| InlayHint {
            position: page.position(hint.offset),
            label: hint.text.into(),
            kind: Some(InlayHintKind::TYPE),
            padding_left: Some(true),
            padding_right: None,
            text_edits: None,
            tooltip: None,
            data: None,
        });
        Some(hints.collect())
    }

    fn definition(&mut self, at: TextDocumentPositionParams) -> Option<Location> {
        let (mut it, offset) = self.subject_at(&at, Reach::Imports)?;
        it.places.location(&it.project.definition(&it.file, offset, it.loader)?)
    }

    fn references(&mut self, params: ReferenceParams) -> Option<Vec<Location>> {
        let (mut it, offset) = self.subject_at(&params.text_document_position, Reach::Everything)?;
        let references = it.project.references(&it.file, offset, it.loader).into_iter();
        let wanted = references.filter(|it| params.context.include_declaration || !it.is_definition);
        Some(wanted.filter_map(|reference| it.places.location(&reference.location)).collect())
    }

    fn highlights(&mut self, at: TextDocumentPositionParams) -> Option<Vec<DocumentHighlight>> {
        let (mut it, offset) = self.subject_at(&at, Reach::Imports)?;
        let (index, page) = (it.project.index(&it.file, it.loader)?, it.page());
        let highlights = index.highlights(offset).into_iter().map(|it| DocumentHighlight {
            range: page.range(&it.location.range()),
            kind: Some(if it.is_definition { DocumentHighlightKind::WRITE } else { DocumentHighlightKind::READ }),
        });
        Some(highlights.collect())
    }

    fn prepare_rename(&mut self, at: TextDocumentPositionParams) -> Answer<Option<Range>> {
        let Some((mut it, offset)) = self.subject_at(&at, Reach::Imports) else { return Ok(None) };
        let range = it.project.renamable(&it.file, offset, it.loader).map_err(cannot_rename)?;
        Ok(Some(it.page().range(&range)))
    }

    fn rename(&mut self, params: RenameParams) -> Answer<Option<WorkspaceEdit>> {
        let Some((mut it, offset)) = self.subject_at(&params.text_document_position, Reach::Everything) else {
            return Ok(None);
        };
        let changes = it.project.rename(&it.file, offset, params.new_name.trim(), it.loader).map_err(cannot_rename)?;
        Ok(Some(
            it.places.edit(&changes).ok_or_else(|| cannot_rename("the name is in a module that has no file".into()))?,
        ))
    }

    fn symbols(&mut self, params: DocumentSymbolParams) -> Option<DocumentSymbolResponse> {
        let is_nested = self.client_has("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport");
        let mut it = self.subject(&params.text_document.uri, Reach::Imports)?;
        let (symbols, page) = (it.project.symbols(&it.file, it.loader), it.page());
        Some(match is_nested {
            true => DocumentSymbolResponse::Nested(symbols.iter().map(|symbol| nested(symbol, page)).collect()),
            false => DocumentSymbolResponse::Flat(symbols.iter().flat_map(|symbol| flat(symbol, None, page)).collect()),
        })
    }

    fn search(&mut self, params: WorkspaceSymbolParams) -> Vec<SymbolInformation> {
        let mut found = Vec::new();
        for group in self.groups.iter_mut() {
            group.check_all();
            found.extend(
                group.project.iter_mut().flat_map(|project| project.search(&params.query, &mut group.workspace)),
            );
        }
        self.publish();
        found.sort_by_cached_key(|(file, it)| {
            (it.name != params.query, it.name.len(), file.clone(), it.name_range.start)
        });
        found.dedup();
        let mut places = self.documents.places();
        let symbols = found.iter().filter_map(|(file, symbol)| Some(flat(symbol, None, places.page(file)?)));
        symbols.flatten().take(MOST_SYMBOLS).collect()
    }

    fn completions(&mut self, at: TextDocumentPositionParams) -> Option<CompletionList> {
        let (mut it, offset) = self.subject_at(&at, Reach::Imports)?;
        let completions = it.project.completions(&it.file, offset, it.loader);
        let range = it.page().range(&completions.range);
        let items = completions.items.into_iter().enumerate().map(|(rank, item)| CompletionItem {
            text_edit: Some(TextEdit { range, new_text: item.label.clone() }.into()),
            label: item.label,
            kind: Some(kinds(item.kind).1),
            detail: item.ty,
            sort_text: Some(format!("{rank:05}")),
            ..Default::default()
        });
        Some(CompletionList { is_incomplete: false, items: items.collect() })
    }
}

fn cannot_rename(reason: String) -> Refusal {
    format!("cannot rename: {reason}").into()
}

fn kinds(kind: Kind) -> (SymbolKind, CompletionItemKind) {
    match kind {
        Kind::Local => (SymbolKind::VARIABLE, CompletionItemKind::VARIABLE),
        Kind::TypeVariable => (SymbolKind::TYPE_PARAMETER, CompletionItemKind::TYPE_PARAMETER),
        Kind::Variable => (SymbolKind::FUNCTION, CompletionItemKind::FUNCTION),
        Kind::Method => (SymbolKind::METHOD, CompletionItemKind::METHOD),
        Kind::Field => (SymbolKind::FIELD, CompletionItemKind::FIELD),
        Kind::Constructor => (SymbolKind::CONSTRUCTOR, CompletionItemKind::CONSTRUCTOR),
        Kind::Type => (SymbolKind::STRUCT, CompletionItemKind::STRUCT),
        Kind::Class => (SymbolKind::INTERFACE, CompletionItemKind::INTERFACE),
        Kind::Instance => (SymbolKind::OBJECT, CompletionItemKind::VALUE),
        Kind::Module => (SymbolKind::MODULE, CompletionItemKind::MODULE),
        Kind::Keyword => (SymbolKind::KEY, CompletionItemKind::KEYWORD),
    }
}

#[expect(deprecated, reason = "the field must be filled all the same")]
fn nested(symbol: &Symbol, page: &Page) -> DocumentSymbol {
    DocumentSymbol {
        name: symbol.name.clone(),
        detail: symbol.signature.clone(),
        kind: kinds(symbol.kind).0,
        range: page.range(&symbol.range),
        selection_range: page.range(&symbol.name_range),
        children: Some(symbol.children.iter().map(|child| nested(child, page)).collect()),
        tags: None,
        deprecated: None,
    }
}

#[expect(deprecated, reason = "the field must be filled all the same")]
fn flat(symbol: &Symbol, container: Option<&str>, page: &Page) -> Vec<SymbolInformation> {
    let own = SymbolInformation {
        name: symbol.name.clone(),
        kind: kinds(symbol.kind).0,
        location: Location { uri: page.uri.clone(), range: page.range(&symbol.name_range) },
        container_name: container.map(String::from),
        tags: None,
        deprecated: None,
    };
    [own].into_iter().chain(symbol.children.iter().flat_map(|child| flat(child, Some(&symbol.name), page))).collect()
}
