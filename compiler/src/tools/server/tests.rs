//! What the tests over the real protocol cannot bring about.

use super::*;
use std::io;

struct FaultyDisk;

impl Loader for FaultyDisk {
    fn read(&mut self, path: &Path) -> io::Result<Vec<u8>> {
        assert!(path.ends_with("sound.g"), "the fault that the test is about");
        Ok(b"'root' print(1)".to_vec())
    }
}

impl Disk for FaultyDisk {
    fn files_in(&mut self, _: &Path) -> Vec<PathBuf> {
        Vec::new()
    }
}

#[test]
fn a_panic_fails_one_request_only() {
    let (client, server) = Connection::memory();
    let outline = |name: &str| {
        (
            "textDocument/documentSymbol",
            json!({ "textDocument": { "uri": format!("file:///{name}") } }),
        )
    };
    let requests = [
        ("initialize", json!({})),
        outline("faulty.g"),
        outline("sound.g"),
        ("shutdown", Value::Null),
    ];
    for (id, (method, parameters)) in (0..).zip(requests) {
        client.sender.send(Request::new(id.into(), method.to_owned(), parameters).into()).unwrap();
    }
    drop(client.sender);
    assert_eq!(serve(&server, &mut FaultyDisk), Ok(()));
    let answers: Vec<Value> = client.receiver.try_iter().map(|message| json!(message)).collect();
    assert_eq!(answers[1]["error"]["code"], ErrorCode::InternalError as i32);
    assert_eq!(answers[2]["result"][0]["name"], "'root'");
}

#[test]
fn a_run_of_edits_is_checked_once() {
    let (client, server) = Connection::memory();
    let send = |method: &str, parameters: Value| {
        client.sender.send(Notification::new(method.to_owned(), parameters).into()).unwrap();
    };
    client.sender.send(Request::new(0.into(), "initialize".to_owned(), json!({})).into()).unwrap();
    let uri = "file:///sound.g";
    let document = json!({ "uri": uri, "languageId": "gentle", "version": 0, "text": "" });
    send("textDocument/didOpen", json!({ "textDocument": document }));
    for version in 1..=50 {
        let (document, changes) =
            (json!({ "uri": uri, "version": version }), json!([{ "text": "'root'" }]));
        send(
            "textDocument/didChange",
            json!({ "textDocument": document, "contentChanges": changes }),
        );
    }
    let thread = std::thread::spawn(move || serve(&server, &mut FaultyDisk));
    let first_report = client.receiver.iter().nth(1).unwrap();
    assert_eq!(json!(first_report)["params"]["version"], 50);
    drop(client);
    assert!(thread.join().unwrap().is_err());
}
