//! An editor's side of the protocol, for the tests and the benchmark.

use std::collections::BTreeMap;
use std::io::{BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::{Child, ChildStdout, Command, Stdio};

use serde_json::{Value, json};

pub struct Client {
    pub server: Child,
    replies: BufReader<ChildStdout>,
    /// The URI of the workspace.
    root: String,
    /// The last that were published, by the file's name.
    pub diagnostics: BTreeMap<String, Value>,
}

impl Client {
    pub fn start(folder: &Path) -> Client {
        let mut command = Command::new(env!("CARGO_BIN_EXE_pascalina"));
        let mut server = command
            .args(["lsp", "--stdio"])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let (replies, root) =
            (BufReader::new(server.stdout.take().unwrap()), format!("file://{}", folder.display()));
        let mut client = Client { server, replies, root, diagnostics: BTreeMap::new() };
        client.request("initialize", json!({ "rootUri": client.root, "capabilities": {} }));
        client.notify("initialized", json!({}));
        client
    }

    pub fn document(&self, name: &str) -> Value {
        json!({ "uri": format!("{}/{name}", self.root), "version": 1, "languageId": "pascal" })
    }

    pub fn send(&mut self, body: &str) {
        let message = format!("Content-Length: {}\r\n\r\n{body}", body.len());
        self.server.stdin.as_mut().unwrap().write_all(message.as_bytes()).unwrap();
    }

    pub fn receive(&mut self) -> Value {
        let mut header = String::new();
        (0..2).for_each(|_| _ = self.replies.read_line(&mut header).unwrap());
        let mut body = vec![0; header["Content-Length: ".len()..].trim().parse().unwrap()];
        self.replies.read_exact(&mut body).unwrap();
        let message: Value = serde_json::from_slice(&body).unwrap();
        if let Some(uri) = message["params"]["uri"].as_str() {
            let name = uri.rsplit('/').next().unwrap().to_owned();
            self.diagnostics.insert(name, message["params"]["diagnostics"].clone());
        }
        message
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(&json!({ "jsonrpc": "2.0", "method": method, "params": params }).to_string());
    }

    /// Gives the result, or the error's message.
    pub fn request(&mut self, method: &str, params: Value) -> Value {
        self.send(
            &json!({ "jsonrpc": "2.0", "id": 7, "method": method, "params": params }).to_string(),
        );
        let mut reply = std::iter::repeat_with(|| self.receive()).find(|it| it["id"] == 7).unwrap();
        if reply["error"].is_null() {
            reply["result"].take()
        } else {
            reply["error"]["message"].take()
        }
    }

    pub fn open(&mut self, name: &str, text: &str) {
        let mut document = self.document(name);
        document["text"] = text.into();
        self.notify("textDocument/didOpen", json!({ "textDocument": document }));
    }

    /// Replaces `length` columns.
    pub fn edit(&mut self, name: &str, (line, column): (usize, usize), length: usize, text: &str) {
        let [start, end] =
            [column, column + length].map(|it| json!({ "line": line, "character": it }));
        let changes = json!([{ "range": { "start": start, "end": end }, "text": text }]);
        let params = json!({ "textDocument": self.document(name), "contentChanges": changes });
        self.notify("textDocument/didChange", params);
    }

    /// Makes a request about a place, with all that any of them needs. A rename is to `word`.
    pub fn ask(
        &mut self,
        what: &str,
        name: &str,
        (line, column): (usize, usize),
        word: &str,
    ) -> Value {
        let position = json!({ "line": line, "character": column });
        let params = json!({
            "textDocument": self.document(name),
            "position": position,
            "range": { "start": position, "end": position },
            "context": { "includeDeclaration": true, "diagnostics": [], "triggerKind": 1, "isRetrigger": false },
            "options": { "tabSize": 2, "insertSpaces": true },
            "newName": word,
        });
        self.request(&format!("textDocument/{what}"), params)
    }

    /// The exit status.
    pub fn finish(mut self) -> Option<i32> {
        self.request("shutdown", Value::Null);
        self.notify("exit", Value::Null);
        self.server.wait().unwrap().code()
    }
}
