//! The requests that the server answers.

use super::checked::Checked;
use super::workspace::Workspace;
use super::{
    completion, describe, diagnostics, documents, formatting, navigation, outline, rename,
};
use crate::source::Span;
use lsp_server::ErrorCode;
use lsp_types::request::{self, Request};
use lsp_types::{Position, TextDocumentIdentifier, TextDocumentPositionParams};
use serde_json::{Value, json};
use std::rc::Rc;

pub type Failure = (ErrorCode, String);

pub fn capabilities() -> Value {
    json!({
        "positionEncoding": "utf-16",
        "textDocumentSync": {
            "openClose": true,
            "change": lsp_types::TextDocumentSyncKind::INCREMENTAL,
            "save": true,
        },
        "definitionProvider": true,
        "referencesProvider": true,
        "documentHighlightProvider": true,
        "renameProvider": { "prepareProvider": true },
        "hoverProvider": true,
        "completionProvider": { "triggerCharacters": ["'"] },
        "documentSymbolProvider": true,
        "documentFormattingProvider": true,
        "codeActionProvider": { "codeActionKinds": [lsp_types::CodeActionKind::QUICKFIX] },
    })
}

/// The place that a request is about.
pub struct Cursor {
    pub checked: Rc<Checked>,
    /// An empty span.
    pub at: Span,
}

impl Workspace<'_> {
    /// Nothing for a file that is empty or cannot be read.
    fn cursor_in(&mut self, document: &TextDocumentIdentifier, at: Position) -> Option<Cursor> {
        let path = documents::path_of(&document.uri);
        let checked = self.program_of(&path);
        let at = checked.cursor(checked.file_at(&path)?, at);
        Some(Cursor { checked, at })
    }

    fn cursor(&mut self, place: &TextDocumentPositionParams) -> Option<Cursor> {
        self.cursor_in(&place.text_document, place.position)
    }
}

pub fn answer(workspace: &mut Workspace, method: &str, value: Value) -> Result<Value, Failure> {
    use request::*;
    match method {
        GotoDefinition::METHOD => tell::<GotoDefinition>(value, |asked| {
            let cursor = workspace.cursor(&asked.text_document_position_params)?;
            navigation::definition(workspace, &cursor)
        }),
        References::METHOD => tell::<References>(value, |asked| {
            let cursor = workspace.cursor(&asked.text_document_position)?;
            navigation::references(workspace, &cursor, asked.context.include_declaration)
        }),
        DocumentHighlightRequest::METHOD => tell::<DocumentHighlightRequest>(value, |asked| {
            navigation::highlights(&workspace.cursor(&asked.text_document_position_params)?)
        }),
        HoverRequest::METHOD => tell::<HoverRequest>(value, |asked| {
            let cursor = workspace.cursor(&asked.text_document_position_params)?;
            describe::hover(&cursor, workspace.settings.shows_markdown)
        }),
        Completion::METHOD => tell::<Completion>(value, |asked| {
            let cursor = workspace.cursor(&asked.text_document_position)?;
            Some(completion::complete(workspace, &cursor).into())
        }),
        DocumentSymbolRequest::METHOD => tell::<DocumentSymbolRequest>(value, |asked| {
            let cursor = workspace.cursor_in(&asked.text_document, Position::default())?;
            let symbols = outline::symbols(&cursor.checked, cursor.at.file);
            if workspace.settings.nests_symbols {
                return Some(symbols.into());
            }
            Some(outline::flatten(symbols, &asked.text_document.uri).into())
        }),
        Formatting::METHOD => tell::<Formatting>(value, |asked| {
            let path = documents::path_of(&asked.text_document.uri);
            formatting::edits(&workspace.files.documents.get(&path)?.text)
        }),
        CodeActionRequest::METHOD => tell::<CodeActionRequest>(value, |asked| {
            let cursor = workspace.cursor_in(&asked.text_document, asked.range.start)?;
            Some(diagnostics::fixes(&workspace.files.documents, &cursor, &asked))
        }),
        PrepareRenameRequest::METHOD => attempt::<PrepareRenameRequest>(value, |asked| {
            workspace.cursor(&asked).map_or(Ok(None), |cursor| rename::prepare(&cursor))
        }),
        Rename::METHOD => attempt::<Rename>(value, |asked| {
            let cursor = workspace.cursor(&asked.text_document_position);
            cursor.map(|cursor| rename::rename(workspace, &cursor, &asked.new_name)).transpose()
        }),
        _ => Err((ErrorCode::MethodNotFound, format!("there is no request `{method}`"))),
    }
}

fn tell<R: Request>(
    parameters: Value,
    work: impl FnOnce(R::Params) -> R::Result,
) -> Result<Value, Failure> {
    attempt::<R>(parameters, |asked| Ok(work(asked)))
}

/// For a request that can be refused, with a reason for the user.
fn attempt<R: Request>(
    parameters: Value,
    work: impl FnOnce(R::Params) -> Result<R::Result, String>,
) -> Result<Value, Failure> {
    let asked = serde_json::from_value(parameters)
        .map_err(|error| (ErrorCode::InvalidParams, error.to_string()))?;
    work(asked).map(|result| json!(result)).map_err(|reason| (ErrorCode::RequestFailed, reason))
}
