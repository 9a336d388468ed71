//! A client of `gently lsp`, which keeps its own text and counts its own columns.

use crate::support::{Folder, GENTLY};
use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};
use std::collections::BTreeMap;
use std::io::BufReader;
use std::process::{Child, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

/// The files lie in a folder whose name must be escaped in a URI.
const FOLDER: &str = "my café";
const ESCAPED_FOLDER: &str = "my%20caf%C3%A9";

pub struct Editor {
    pub folder: Folder,
    server: Child,
    messages: Receiver<Value>,
    count: i32,
    /// The text of every file, saved or not.
    pub texts: BTreeMap<String, String>,
    /// The latest for each file.
    pub diagnostics: BTreeMap<String, Vec<Value>>,
    pub complaints: Vec<String>,
}

impl Editor {
    pub fn new(files: &[(&str, &str)]) -> Self {
        Self::with_options(files, Value::Null)
    }

    /// With one file, `main.g`, which is open.
    pub fn with_main(text: &str) -> Self {
        let mut editor = Self::new(&[("main.g", text)]);
        editor.open("main.g");
        editor
    }

    pub fn with_options(files: &[(&str, &str)], options: Value) -> Self {
        let folder = Folder::new();
        let mut command = folder.command(GENTLY);
        let mut server =
            command.arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let mut output = BufReader::new(server.stdout.take().unwrap());
        let (sender, messages) = mpsc::channel();
        std::thread::spawn(move || {
            while let Ok(Some(message)) = Message::read(&mut output) {
                let _ = sender.send(json!(message));
            }
        });
        let (texts, diagnostics, complaints) = Default::default();
        let mut editor =
            Self { folder, server, messages, count: 0, texts, diagnostics, complaints };
        files.iter().for_each(|(name, text)| editor.save(name, text));
        let document = json!({
            "hover": { "contentFormat": ["markdown"] },
            "documentSymbol": { "hierarchicalDocumentSymbolSupport": true },
        });
        let parameters = json!({
            "rootUri": editor.uri(""),
            "capabilities": { "textDocument": document },
            "initializationOptions": options,
        });
        editor.request("initialize", parameters).unwrap();
        editor.notify("initialized", json!({}));
        editor
    }

    pub fn uri(&self, name: &str) -> String {
        format!("file://{}/{ESCAPED_FOLDER}/{name}", self.folder.path().display())
    }

    fn name_of(&self, uri: &str) -> String {
        uri.strip_prefix(&self.uri("")).unwrap_or(uri).to_owned()
    }

    /// Writes to the disk, and does not tell the server.
    pub fn save(&mut self, name: &str, text: &str) {
        self.folder.write(&format!("{FOLDER}/{name}"), text);
        self.texts.insert(name.to_owned(), text.to_owned());
    }

    fn send(&mut self, message: impl Into<Message>) {
        message.into().write(self.server.stdin.as_mut().unwrap()).unwrap();
    }

    pub fn notify(&mut self, method: &str, parameters: Value) {
        self.send(Notification::new(method.to_owned(), parameters));
    }

    /// The first message that is as wanted.
    pub fn wait_for(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            let message = self.messages.recv_timeout(Duration::from_secs(120)).unwrap();
            let parameters = &message["params"];
            if let Some(diagnostics) = parameters["diagnostics"].as_array() {
                let name = self.name_of(parameters["uri"].as_str().unwrap());
                self.diagnostics.insert(name, diagnostics.clone());
            }
            self.complaints.extend(parameters["message"].as_str().map(str::to_owned));
            if is_wanted(&message) {
                return message;
            }
        }
    }

    /// The result, or the error's message.
    pub fn request(&mut self, method: &str, parameters: Value) -> Result<Value, String> {
        self.count += 1;
        let id = self.count;
        self.send(Request::new(id.into(), method.to_owned(), parameters));
        let answer = self.wait_for(|message| message["id"] == id);
        answer["error"]["message"]
            .as_str()
            .map_or(Ok(answer["result"].clone()), |e| Err(e.to_owned()))
    }

    /// Waits for the diagnostics of the latest version, and for all that were sent with them.
    fn settle(&mut self) {
        let version = self.count;
        self.wait_for(|message| message["params"]["version"] == version);
        self.request("no/such/method", Value::Null).unwrap_err();
    }

    pub fn open(&mut self, name: &str) {
        self.count += 1;
        let (uri, text) = (self.uri(name), &self.texts[name]);
        let document =
            json!({ "uri": uri, "languageId": "gentle", "version": self.count, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": document }));
        self.settle();
    }

    /// Replaces the first occurrence of some text, by an incremental change.
    pub fn replace(&mut self, name: &str, old: &str, new: &str) {
        let text = &self.texts[name];
        let start = text.find(old).unwrap();
        let range =
            json!({ "start": position(text, start), "end": position(text, start + old.len()) });
        self.texts.insert(name.to_owned(), text.replacen(old, new, 1));
        self.count += 1;
        let document = json!({ "uri": self.uri(name), "version": self.count });
        let changes = json!([{ "range": range, "text": new }]);
        self.notify(
            "textDocument/didChange",
            json!({ "textDocument": document, "contentChanges": changes }),
        );
        self.settle();
    }

    /// Asks about the place that `^` marks in a piece of a file's text.
    pub fn ask(
        &mut self,
        what: &str,
        name: &str,
        marked: &str,
        mut more: Value,
    ) -> Result<Value, String> {
        let text = &self.texts[name];
        let start = text.find(&marked.replace('^', "")).unwrap_or_else(|| panic!("no `{marked}`"));
        let at = position(text, start + marked.find('^').unwrap_or(0));
        more["textDocument"] = json!({ "uri": self.uri(name) });
        more["range"] = json!({ "start": at, "end": at });
        more["position"] = at;
        self.request(&format!("textDocument/{what}"), more)
    }

    /// `FILE:LINE TEXT`.
    pub fn show(&self, name: &str, range: &Value) -> String {
        let text = &self.texts[name];
        let line = range["start"]["line"].as_u64().unwrap() + 1;
        format!(
            "{name}:{line} {}",
            &text[offset(text, &range["start"])..offset(text, &range["end"])]
        )
    }

    pub fn show_all(&self, locations: &Value) -> Vec<String> {
        let show = |at: &Value| self.show(&self.name_of(at["uri"].as_str().unwrap()), &at["range"]);
        locations.as_array().unwrap().iter().map(show).collect()
    }

    /// The places of all diagnostics.
    pub fn faults(&self) -> Vec<String> {
        let all =
            self.diagnostics.iter().flat_map(|(name, all)| all.iter().map(move |one| (name, one)));
        all.map(|(name, one)| self.show(name, &one["range"])).collect()
    }

    /// The texts that an edit of the workspace would give.
    pub fn edited(&self, edit: &Value) -> BTreeMap<String, String> {
        let changes = edit["changes"].as_object().unwrap().iter();
        let changes = changes.map(|(uri, edits)| (self.name_of(uri), edits));
        changes.map(|(name, edits)| (name.clone(), apply(&self.texts[&name], edits))).collect()
    }

    pub fn exit(mut self) -> Option<i32> {
        self.notify("exit", Value::Null);
        self.server.wait().unwrap().code()
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        let _ = self.server.kill();
        let _ = self.server.wait();
    }
}

fn position(text: &str, offset: usize) -> Value {
    let line = text[..offset].rsplit('\n').next().unwrap();
    json!({ "line": text[..offset].matches('\n').count(), "character": line.encode_utf16().count() })
}

fn offset(text: &str, at: &Value) -> usize {
    let mut offsets = text.char_indices().map(|(offset, _)| offset).chain([text.len()]);
    offsets.find(|&offset| position(text, offset) == *at).unwrap_or_else(|| panic!("no {at}"))
}

pub fn apply(text: &str, edits: &Value) -> String {
    let mut result = text.to_owned();
    for edit in edits.as_array().unwrap().iter().rev() {
        let range = offset(text, &edit["range"]["start"])..offset(text, &edit["range"]["end"]);
        result.replace_range(range, edit["newText"].as_str().unwrap());
    }
    result
}
