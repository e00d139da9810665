//! Code actions: the quick fixes, and showing Core.

use std::io::{self, Write};
use std::path::PathBuf;

use lsp_server::{ErrorCode, Response};
use lsp_types::request::{Request, ShowDocument};
use lsp_types::{
    CodeAction, CodeActionKind, CodeActionParams, Command, ExecuteCommandParams, MessageType,
    TextDocumentPositionParams,
};
use serde::{Deserialize, Serialize};
use serde_json::json;
use skolem_analysis::core::{Notation, Options};
use skolem_analysis::editor::{Kind, Problem};

use super::publish::diagnostic;
use super::requests::{Answer, Reach, Refusal, read};
use super::server::{Server, show};
use super::uri;

pub const CORE_REQUEST: &str = "skolem/core";
pub const SHOW_CORE: &str = "skolem.showCore";
pub const CORE_KIND: CodeActionKind = CodeActionKind::new("source.skolem.core");

/// The parameters of [`CORE_REQUEST`], and the argument of [`SHOW_CORE`].
#[derive(Serialize, Deserialize)]
pub struct CoreParams {
    #[serde(flatten)]
    at: TextDocumentPositionParams,
    view: Option<Notation>,
}

#[derive(Serialize)]
pub struct Core {
    text: String,
}

impl Server<'_> {
    pub(super) fn actions(
        &mut self,
        CodeActionParams { text_document, range, context, .. }: CodeActionParams,
    ) -> Option<Vec<CodeAction>> {
        let is_wanted = |kind: &CodeActionKind| {
            let covers =
                |asked: &CodeActionKind| format!("{}.", kind.as_str()).starts_with(&format!("{}.", asked.as_str()));
            context.only.as_ref().is_none_or(|only| only.is_empty() || only.iter().any(covers))
        };
        let mut it = self.subject(&text_document.uri, Reach::Imports)?;
        // The cursor need only be on a line of the problem.
        let page = it.page();
        let (cursor, start) = (page.offset(range.start), page.offset(lsp_types::Position::new(range.start.line, 0)));
        let end = page.offset(lsp_types::Position::new(range.end.line, u32::MAX));
        let is_near = |problem: &Problem| {
            problem.location.start <= end && start <= problem.location.end && is_wanted(&CodeActionKind::QUICKFIX)
        };
        if it.project.problems(&it.file).iter().any(|problem| problem.is_error && is_near(problem)) {
            let file = it.file;
            self.repair(&file);
            it = self.subject(&text_document.uri, Reach::Imports)?;
        }
        let fix = |problem: Problem| {
            let fix = problem.fix.as_ref().filter(|_| is_near(&problem))?;
            Some(CodeAction {
                title: fix.title.clone(),
                kind: Some(CodeActionKind::QUICKFIX),
                diagnostics: Some(vec![diagnostic(&problem, &mut it.places)?]),
                edit: Some(it.places.edit(&fix.changes)?),
                is_preferred: Some(true),
                ..Default::default()
            })
        };
        let problems = it.project.problems(&it.file);
        let has_core = is_wanted(&CORE_KIND) && !problems.iter().any(|problem| problem.is_error);
        let mut actions = Vec::from_iter(problems.into_iter().filter_map(fix));
        let Some(symbol) = has_core.then(|| it.project.declaration_at(&it.file, cursor, it.loader)).flatten() else {
            return Some(actions);
        };
        let name = if symbol.kind == Kind::Instance { symbol.name } else { format!("`{}`", symbol.name) };
        for (view, adjective) in [(Notation::Paper, ""), (Notation::Exact, "exact ")] {
            let title = format!("Show the {adjective}Core of {name}");
            let params = CoreParams {
                at: TextDocumentPositionParams::new(text_document.clone(), range.start),
                view: Some(view),
            };
            let command = Some(Command::new(title.clone(), SHOW_CORE.into(), Some(vec![json!(params)])));
            actions.push(CodeAction { title, kind: Some(CORE_KIND), command, ..Default::default() });
        }
        Some(actions)
    }

    pub(super) fn core(&mut self, params: &CoreParams) -> Answer<Core> {
        let (it, offset) =
            self.subject_at(&params.at, Reach::Imports).ok_or("this document is not open as Haskell".to_string())?;
        let options = Options { notation: params.view.unwrap_or(Notation::Paper), width: 80, ..Options::default() };
        Ok(Core { text: it.project.core(&it.file, offset, &options, it.loader)? })
    }

    /// Every editor is asked to open the Core, since Helix can without saying so.
    pub(super) fn command(
        &mut self,
        ExecuteCommandParams { command, arguments, .. }: ExecuteCommandParams,
    ) -> Answer<Core> {
        if command != SHOW_CORE {
            return Err(Refusal(ErrorCode::InvalidParams, format!("there is no command `{command}`")));
        }
        let core = self.core(&read(arguments.into_iter().next().unwrap_or_default())?)?;
        let path = self.write_core(&core.text).map_err(|error| format!("cannot write the Core to a file: {error}"))?;
        let id = self.ask(ShowDocument::METHOD, json!({"uri": uri::of_path(&path), "takeFocus": true}));
        self.unshown = Some((id, core.text.clone()));
        Ok(core)
    }

    /// An editor that has not opened the Core gets it as a message.
    pub(super) fn follow_response(&mut self, response: Response) {
        if let Some((_, text)) = self.unshown.take_if(|(id, _)| *id == response.id)
            && !response.response_result.is_ok_and(|result| result["success"] == true)
        {
            show(MessageType::INFO, text);
        }
    }

    /// Each has a new name, since an editor may not read a file again that it has open.
    fn write_core(&mut self, text: &str) -> io::Result<PathBuf> {
        let folder = match self.scratch.take() {
            Some(folder) => folder,
            None => tempfile::Builder::new().prefix("skolem-").tempdir()?,
        };
        let folder = self.scratch.insert(folder).path();
        let path = std::path::absolute(folder.join(format!("Core-{}.txt", folder.read_dir()?.count() + 1)))?;
        std::fs::File::create_new(&path)?.write_all(text.as_bytes())?;
        Ok(path)
    }
}
