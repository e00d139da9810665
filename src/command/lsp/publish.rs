//! Keeping the editor's diagnostics in step.

use std::collections::{BTreeSet, HashMap};

use lsp_types::notification::PublishDiagnostics;
use lsp_types::{
    Diagnostic, DiagnosticRelatedInformation, DiagnosticSeverity, DiagnosticTag, NumberOrString,
    PublishDiagnosticsParams,
};
use skolem_analysis::editor::Problem;

use super::documents::{Documents, Places};
use super::groups::Groups;
use super::transport::notify;

/// What the editor was last told of each file that is open or has problems.
#[derive(Default)]
pub struct Published(HashMap<String, PublishDiagnosticsParams>);

pub fn diagnostic(problem: &Problem, places: &mut Places) -> Option<Diagnostic> {
    let related = problem.related.iter().filter_map(|(location, message)| {
        Some(DiagnosticRelatedInformation { location: places.location(location)?, message: message.clone() })
    });
    let related = Vec::from_iter(related);
    let tag = match problem.code {
        code if code.starts_with("unused-") && code != "unused-do-bind" => Some(DiagnosticTag::UNNECESSARY),
        "deprecations" => Some(DiagnosticTag::DEPRECATED),
        _ => None,
    };
    Some(Diagnostic {
        range: places.location(&problem.location)?.range,
        severity: Some(if problem.is_error { DiagnosticSeverity::ERROR } else { DiagnosticSeverity::WARNING }),
        code: Some(NumberOrString::String(problem.code.to_string())),
        source: Some("skolem".to_string()),
        message: problem.message.clone(),
        related_information: (!related.is_empty()).then_some(related),
        tags: tag.map(|tag| vec![tag]),
        ..Diagnostic::default()
    })
}

impl Published {
    /// Tells of a file if its problems differ, or if they are those of a new version.
    pub fn update(&mut self, file: &str, problems: &[Problem], documents: &Documents) {
        let (document, known) = (documents.open.get(file), self.0.get(file));
        let mut places = documents.places();
        let diagnostics = Vec::from_iter(problems.iter().filter_map(|problem| diagnostic(problem, &mut places)));
        let uri = match (document, known) {
            (Some(document), _) => document.uri.clone(),
            (None, Some(known)) => known.uri.clone(),
            (None, None)
                if !diagnostics.is_empty()
                    && let Some(page) = places.page(file) =>
            {
                page.uri.clone()
            }
            (None, None) => return,
        };
        let params = PublishDiagnosticsParams { uri, diagnostics, version: document.map(|document| document.version) };
        if known != Some(&params) {
            // The editor has opened the file under another name than the one that it was told of.
            if let Some(known) =
                known.filter(|known| super::uri::spelt_path(&known.uri) != super::uri::spelt_path(&params.uri))
            {
                notify::<PublishDiagnostics>(PublishDiagnosticsParams::new(known.uri.clone(), Vec::new(), None));
            }
            notify::<PublishDiagnostics>(params.clone());
        }
        match document.is_none() && params.diagnostics.is_empty() {
            true => self.0.remove(file),
            false => self.0.insert(file.to_string(), params),
        };
    }

    /// Once nothing is left to check: adds what no module's own file has, and clears the files that have dropped out.
    pub fn settle(&mut self, groups: &Groups, documents: &Documents) {
        let open = documents.open.iter().filter(|(_, document)| document.is_haskell).map(|(file, _)| file);
        let files = BTreeSet::from_iter(self.0.keys().chain(open).cloned().chain(groups.files_with_problems()));
        for file in files {
            self.update(&file, &groups.problems(&file).unwrap_or_default(), documents);
        }
    }
}
