//! The language server.
//!
//! It works on one thread, and answers each request from a check of the whole program as the
//! editor has it. [`workspace`] makes those checks and keeps them while their files are unchanged.
//! Diagnostics wait for a pause in the messages, so that a run of edits costs one check.

mod checked;
mod completion;
mod describe;
mod diagnostics;
mod documents;
mod formatting;
mod navigation;
mod outline;
mod rename;
mod requests;
mod settings;
#[cfg(test)]
mod tests;
mod workspace;

use crate::source::Loader;
use diagnostics::Publisher;
use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{self as notice, Notification as _};
use lsp_types::request::{self, Request as _};
use serde_json::{Value, json};
use settings::Settings;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::time::Duration;
use workspace::Workspace;

/// How long no message must come before diagnostics are sought.
const PAUSE: Duration = Duration::from_millis(15);
const BUG: &str = "this is a bug in gently; please report it, with the server's log";

/// The saved files.
pub trait Disk: Loader {
    /// The paths of the files in a folder; none if it cannot be read.
    fn files_in(&mut self, folder: &Path) -> Vec<PathBuf>;
}

/// Serves a client until it leaves. It is an error if it does so without a `shutdown` request.
pub fn serve(connection: &Connection, disk: &mut dyn Disk) -> Result<(), String> {
    let (id, parameters) = connection.initialize_start().map_err(|error| error.to_string())?;
    let (settings, complaints) = Settings::new(&parameters);
    let workspace = Workspace::new(disk, settings);
    let mut server = Server { connection, workspace, publisher: Publisher::default() };
    let identity = json!({ "name": "gently", "version": env!("CARGO_PKG_VERSION") });
    let result = json!({ "capabilities": requests::capabilities(), "serverInfo": identity });
    server.send(Response::new_ok(id, result));
    complaints.into_iter().for_each(|complaint| server.complain(complaint));
    server.run()
}

struct Server<'a> {
    connection: &'a Connection,
    workspace: Workspace<'a>,
    publisher: Publisher,
}

impl Server<'_> {
    fn run(&mut self) -> Result<(), String> {
        let receiver = &self.connection.receiver;
        let (mut is_stale, mut is_shut_down) = (false, false);
        loop {
            let message = match is_stale.then(|| receiver.recv_timeout(PAUSE)) {
                Some(Err(error)) if error.is_timeout() => {
                    self.publish();
                    is_stale = false;
                    continue;
                }
                Some(waited) => waited.ok(),
                None => receiver.recv().ok(),
            };
            match message {
                None => break,
                Some(Message::Notification(note)) if note.method == notice::Exit::METHOD => break,
                Some(Message::Request(request)) if is_shut_down => {
                    let (code, text) = (ErrorCode::InvalidRequest, "the server has been shut down");
                    self.send(Response::new_err(request.id, code as i32, text.to_owned()));
                }
                Some(Message::Request(request)) if request.method == request::Shutdown::METHOD => {
                    (is_stale, is_shut_down) = (false, true);
                    self.send(Response::new_ok(request.id, ()));
                }
                Some(Message::Request(request)) => self.answer(request),
                Some(Message::Notification(note)) if !is_shut_down => is_stale |= self.note(note),
                Some(Message::Notification(_) | Message::Response(_)) => {}
            }
        }
        if is_shut_down { Ok(()) } else { Err("the client left without a shutdown".to_owned()) }
    }

    fn send(&self, message: impl Into<Message>) {
        // If the client is gone, the loop finds out when it reads.
        let _ = self.connection.sender.send(message.into());
    }

    fn complain(&self, message: String) {
        let parameters = json!({ "type": lsp_types::MessageType::ERROR, "message": message });
        self.send(Notification::new(notice::ShowMessage::METHOD.to_owned(), parameters));
    }

    fn answer(&mut self, Request { id, method, params }: Request) {
        let outcome = guarded(|| requests::answer(&mut self.workspace, &method, params));
        let bug = || Err((ErrorCode::InternalError, BUG.to_owned()));
        self.send(match outcome.unwrap_or_else(bug) {
            Ok(result) => Response::new_ok(id, result),
            Err((code, message)) => Response::new_err(id, code as i32, message),
        });
    }

    /// Takes note of a change, and says whether diagnostics may have changed with it.
    fn note(&mut self, Notification { method, params }: Notification) -> bool {
        guarded(|| self.apply(&method, params)).unwrap_or(Ok(true)).unwrap_or_else(|error| {
            self.complain(format!("cannot read the parameters of `{method}`: {error}"));
            false
        })
    }

    fn apply(&mut self, method: &str, parameters: Value) -> serde_json::Result<bool> {
        let documents = &mut self.workspace.files.documents;
        match method {
            notice::DidOpenTextDocument::METHOD => {
                documents.open(serde_json::from_value(parameters)?);
            }
            notice::DidChangeTextDocument::METHOD => {
                documents.change(serde_json::from_value(parameters)?);
            }
            notice::DidCloseTextDocument::METHOD => {
                documents.close(&serde_json::from_value(parameters)?);
            }
            notice::DidSaveTextDocument::METHOD | notice::DidChangeWatchedFiles::METHOD => {}
            notice::Initialized::METHOD if self.workspace.settings.can_watch_files => {
                self.watch_files();
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn watch_files(&self) {
        let registration = json!({
            "id": "sources",
            "method": notice::DidChangeWatchedFiles::METHOD,
            "registerOptions": { "watchers": [{ "globPattern": "**/*.{g,t,b}" }] },
        });
        let method = request::RegisterCapability::METHOD.to_owned();
        self.send(Request::new(0.into(), method, json!({ "registrations": [registration] })));
    }

    fn publish(&mut self) {
        let Some(changes) = guarded(|| self.publisher.changes(&mut self.workspace)) else {
            return self.complain(format!("checking failed: {BUG}"));
        };
        for change in changes {
            self.send(Notification::new(notice::PublishDiagnostics::METHOD.to_owned(), change));
        }
        self.workspace.forget_unused();
    }
}

/// Survives a panic. That leaves nothing half done: a check is kept only once it is complete.
fn guarded<T>(work: impl FnOnce() -> T) -> Option<T> {
    catch_unwind(AssertUnwindSafe(work)).ok()
}
