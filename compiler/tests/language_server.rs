//! `gently lsp`, over the real protocol.

mod editor;
mod support;

use editor::{Editor, apply};
use serde_json::{Value, json};

const MAIN: &str = "\
'module' main
'use' graph

'root'
   NewBlock(-> First)
   First'Size -> Size
   Count <- Size
   (| eq(Size, 0) where(leaf -> Tree) || where(node(leaf, Size) -> Tree) |)
   print(\"𝄞é\") Weigh(Tree -> Weight)
   length(\"abc\" -> N) Count -> Total print(Weight + N + Total)
";

const GRAPH: &str = "\
'module' graph
'export' Block, TREE, Count, NewBlock, Weigh

'table' Block(Size: INT, Next: Block)

'type' TREE
   leaf -- Holds nothing.
   node(TREE, Label: INT)

'type' HIDDEN
   secret

'var' Count: INT

-- Not about it.

-- Makes a block,
-- with ```no``` successor.
'action' NewBlock(-> Block)
   'rule' NewBlock(-> B): B :: Block B'Size <- 0

'action' Weigh(TREE -> INT)
   'rule' Weigh(leaf -> 0)
   'rule' Weigh(node(_, Size) -> Size): Private

'action' Private
   'rule' Private
";

fn program() -> Editor {
    let mut editor = Editor::new(&[("main.g", MAIN), ("graph.g", GRAPH)]);
    editor.open("main.g");
    editor
}

#[test]
fn diagnostics_follow_unsaved_text_across_modules() {
    let mut editor = program();
    editor.open("graph.g");
    assert_eq!(editor.faults(), [""; 0]);
    editor.replace("graph.g", ", Weigh", "");
    assert_eq!(editor.faults(), ["main.g:9 Weigh"]);
    let fault = &editor.diagnostics["main.g"][0];
    assert_eq!(
        (&fault["severity"], &fault["range"]["start"]["character"]),
        (&json!(1), &json!(16))
    );
    assert_eq!(
        editor.show_all(&json!([fault["relatedInformation"][0]["location"]])),
        ["graph.g:22 Weigh"]
    );
    editor.notify(
        "textDocument/didClose",
        json!({ "textDocument": { "uri": editor.uri("graph.g") } }),
    );
    editor.replace("main.g", "é\") Weigh(Tree", "é\") Weigh(Three");
    assert_eq!(editor.faults(), ["main.g:9 Three"]);
}

#[test]
fn a_module_is_checked_as_part_of_its_root_once_there_is_one() {
    let mut editor = Editor::new(&[("graph.g", GRAPH), ("a.g", "'root' Unknown")]);
    editor.open("graph.g");
    assert_eq!(editor.faults(), [""; 0]);
    editor.save("main.g", &MAIN.replace("Count <-", "Cont <-"));
    editor.replace("graph.g", "Not", "Nothing");
    assert_eq!(editor.faults(), ["main.g:7 Cont"]);
    editor.save("main.g", MAIN);
    editor.notify("workspace/didChangeWatchedFiles", json!({ "changes": [] }));
    editor.wait_for(|message| message["params"]["diagnostics"] == json!([]));
    assert_eq!(editor.faults(), [""; 0]);
}

#[test]
fn options_add_folders_and_warnings_and_a_wrong_one_is_named() {
    let main = "'module' main 'use' far\n'root' where(1 -> X) Far";
    let files =
        [("app/main.g", main), ("lib/far.g", "'module' far 'export' Far 'action' Far 'rule' Far")];
    let options =
        json!({ "modulePath": ["app/../lib"], "warn": ["unused-variable"], "allow": ["x"] });
    let mut editor = Editor::with_options(&files, options);
    editor.open("app/main.g");
    editor.open("lib/far.g");
    assert_eq!(editor.faults(), ["app/main.g:2 X"]);
    assert!(editor.complaints[0].contains("`allow`"));
    let modules = editor.ask("completion", "app/main.g", "'use' ^", json!({})).unwrap();
    assert_eq!(modules[0]["label"], "far");
    editor.replace("lib/far.g", "'export' Far", "");
    assert_eq!(editor.faults(), ["app/main.g:2 Far"]);
}

#[test]
fn grammars_have_their_warnings_with_either_kind_of_scanner() {
    let text = "'root' E\n'token' N\n'nonterm' E\n'rule' E: E \"+\" E\n'rule' E: N";
    let mut editor = Editor::new(&[("main.g", text), ("N.t", "")]);
    editor.open("main.g");
    let summary = |editor: &Editor| {
        let all = editor.diagnostics["main.g"].iter();
        all.map(|each| json!([each["severity"], each["code"]])).collect::<Vec<_>>()
    };
    assert_eq!(summary(&editor), [json!([2, "grammar-conflict"])]);
    editor.replace("main.g", "\"+\" E", "\"+\" N");
    assert_eq!(editor.faults(), [""; 0]);
    let editor = Editor::with_main(&text.replace("'token' N", "'token' N = `[0-9]+`"));
    assert_eq!(summary(&editor), [json!([2, "grammar-conflict"])]);
}

#[test]
fn definitions_of_every_sort_are_found() {
    let mut editor = program();
    let cases: [(&str, &[&str]); 8] = [
        ("é\") ^Weigh", &["graph.g:22 Weigh"]),
        ("NewBlock^(", &["graph.g:19 NewBlock"]),
        ("no^de", &["graph.g:8 node"]),
        ("First'^Size", &["graph.g:4 Size"]),
        ("^Count <-", &["graph.g:13 Count"]),
        ("Weigh(^Tree", &["main.g:8 Tree", "main.g:8 Tree"]),
        ("'use' ^graph", &["graph.g:1 graph"]),
        ("^print", &[]),
    ];
    for (place, expected) in cases {
        let found = editor.ask("definition", "main.g", place, json!({})).unwrap();
        assert_eq!(editor.show_all(&found), expected, "{place}");
    }
    assert_eq!(editor.ask("definition", "main.g", "\"a^bc", json!({})), Ok(Value::Null));
}

#[test]
fn names_in_a_line_with_a_syntax_error_are_still_known() {
    let mut editor = program();
    editor.replace("main.g", "Total)\n", "Total)\n   Weigh(Tree,, skip)");
    let found = editor.ask("definition", "main.g", "^Weigh(Tree,,", json!({})).unwrap();
    assert_eq!(editor.show_all(&found), ["graph.g:22 Weigh"]);
    for (place, expected) in [("^Tree,,", "Tree: TREE"), ("^skip", "-- Predefined.\n'action' skip")]
    {
        let found = editor.ask("hover", "main.g", place, json!({})).unwrap();
        assert_eq!(found["contents"]["value"], format!("```gentle\n{expected}\n```"));
    }
}

#[test]
fn references_tell_apart_what_is_spelt_alike() {
    let mut editor = program();
    let mut find = |name: &str, place: &str, all: bool| {
        let found = editor.ask(
            "references",
            name,
            place,
            json!({ "context": { "includeDeclaration": all } }),
        );
        editor.show_all(&found.unwrap())
    };
    assert_eq!(
        find("graph.g", "^Size: INT", true),
        ["graph.g:4 Size", "graph.g:20 Size", "main.g:6 Size"]
    );
    assert_eq!(
        find("main.g", "-> ^Size", false),
        ["main.g:7 Size", "main.g:8 Size", "main.g:8 Size"]
    );
    let found = editor.ask("documentHighlight", "main.g", "^Count <-", json!({})).unwrap();
    assert_eq!(editor.show("main.g", &found[1]["range"]), "main.g:10 Count");
}

fn rename(editor: &mut Editor, name: &str, place: &str, new: &str) -> Result<Value, String> {
    editor.ask("rename", name, place, json!({ "newName": new }))
}

#[test]
fn rename_changes_every_occurrence_in_every_program() {
    let mut editor = program();
    let other = "'module' other\r\n'use' graph\r\n'root' Weigh(leaf -> _)\r\n";
    editor.save("other.g", other);
    let cases =
        [("Weigh(", "Measure"), ("leaf", "tip"), ("Count", "Sum"), ("TREE", "T"), ("Next", "Then")];
    for (place, new) in cases {
        let edit = rename(&mut editor, "graph.g", place, new).unwrap();
        let mut texts = editor.texts.clone();
        texts.extend(editor.edited(&edit));
        let old = place.trim_end_matches('(');
        let expected =
            |text: &str| text.replace("Weight", "#").replace(old, new).replace('#', "Weight");
        assert_eq!(texts.into_values().collect::<Vec<_>>(), [GRAPH, MAIN, other].map(expected));
    }
    let edit = rename(&mut editor, "main.g", "Weigh(^Tree", "T").unwrap();
    assert_eq!(editor.edited(&edit), [("main.g".to_owned(), MAIN.replace("Tree", "T"))].into());
    let edit = rename(&mut editor, "graph.g", "'table' ^Block", "Unit").unwrap();
    let expected = GRAPH.replace("Block", "Unit").replace("NewUnit", "NewBlock");
    assert_eq!(editor.edited(&edit), [("graph.g".to_owned(), expected)].into());
}

#[test]
fn rename_refuses_what_would_clash_capture_or_miss() {
    let mut editor = program();
    let cases = [
        ("main.g", "-> ^First", "Size", "main.g:6"),
        ("main.g", "-> ^First", "first", "starts with a capital"),
        ("main.g", "^leaf", "Leaf", "starts with a small letter"),
        ("main.g", "^leaf", "node", "graph.g:8"),
        ("main.g", "^leaf", "a b", "a name is a letter"),
        ("main.g", "First'^Size", "Next", "graph.g:4"),
        ("main.g", "^Weigh", "Private", "graph.g:26"),
        ("main.g", "^Weigh", "print", "graph.g:22"),
        ("main.g", "^length", "size", "predefined"),
        ("main.g", "^graph", "other", "its file"),
    ];
    for (name, place, new, reason) in cases {
        let refusal = rename(&mut editor, name, place, new).unwrap_err();
        assert!(refusal.contains(reason), "{new}: {refusal}");
    }
    editor.replace("main.g", "print(Weight", "print(Weight Weigh");
    assert!(rename(&mut editor, "main.g", "^Weigh(", "W").unwrap_err().contains("main.g:10"));
    assert!(rename(&mut editor, "main.g", "^First", "F").is_ok());

    let text = "'root' length(\"a\" -> _) Own(\"a\" -> _) puts(\"a\")\n'action' puts(STRING)\n\
                'action' Own(STRING -> INT) 'rule' Own(_ -> 1)";
    let mut editor = Editor::with_main(text);
    assert!(
        rename(&mut editor, "main.g", "^Own", "length").unwrap_err().contains("change its meaning")
    );
    assert!(
        editor.ask("prepareRename", "main.g", "^puts", json!({})).unwrap_err().contains("no rules")
    );
    let range = editor.ask("prepareRename", "main.g", "O^wn", json!({})).unwrap();
    assert_eq!(editor.show("main.g", &range), "main.g:1 Own");
}

#[test]
fn hover_shows_the_declaration_and_its_comment() {
    let mut editor = program();
    let cases = [
        ("main.g", "^First", "First: Block"),
        ("main.g", "First'^Size", "Block'Size: INT"),
        ("main.g", "^Count", "'var' Count: INT"),
        ("main.g", "^leaf", "-- Holds nothing.\nTREE'leaf"),
        ("main.g", "^node", "TREE'node(TREE, Label: INT)"),
        ("main.g", "^length", "-- Predefined.\n'action' length(STRING -> INT)"),
        ("main.g", "^where", "-- Predefined.\n'action' where(T -> T)"),
        ("graph.g", "^TREE", "'type' TREE\n   leaf\n   node(TREE, Label: INT)"),
        ("graph.g", "^Block", "'table' Block(Size: INT, Next: Block)"),
    ];
    let mut hover = |name, place| {
        editor.ask("hover", name, place, json!({})).unwrap()["contents"]["value"].clone()
    };
    for (name, place, expected) in cases {
        assert_eq!(hover(name, place), format!("```gentle\n{expected}\n```"));
    }
    let expected = "-- Makes a block,\n-- with ```no``` successor.\n'action' NewBlock(-> Block)";
    assert_eq!(hover("main.g", "^NewBlock"), format!("````gentle\n{expected}\n````"));
}

/// What is offered at the `^` of some text that is typed at the end of the root module.
fn offers(editor: &mut Editor, marked: &str) -> Vec<String> {
    let typed = format!("-- Typed:\n{}", marked.replace('^', ""));
    editor.replace("main.g", "Total)\n", &format!("Total)\n{typed}"));
    let found =
        editor.ask("completion", "main.g", &format!("-- Typed:\n{marked}"), json!({})).unwrap();
    editor.replace("main.g", &typed, "");
    found
        .as_array()
        .unwrap()
        .iter()
        .map(|item| item["label"].as_str().unwrap().to_owned())
        .collect()
}

#[test]
fn completion_knows_what_fits_in_a_half_typed_rule() {
    let mut editor = program();
    let rule = "'action' P(Block, TREE -> TREE)\n'rule' P(K, T -> R):";
    let cases: [(&str, &[&str]); 16] = [
        ("First'^", &["Size", "Next"]),
        ("First'Ne^ -> X", &["Size", "Next"]),
        ("First'^\nprint(1)", &["Size", "Next"]),
        ("New :: Block (| New'Next -> Other Other'^", &["Size", "Next"]),
        ("'action' Q(Block)\nQ(K): K'Next -> L L'^", &["Size", "Next"]),
        ("@ K'^", &["Size", "Next"]),
        ("@ where(TREE'^", &["leaf", "node"]),
        ("@ graph'^", &["Block", "TREE", "Count", "NewBlock", "Weigh"]),
        ("@ Weigh(node(^", &["K", "T", "R", "leaf", "node"]),
        ("@ Weigh(node(leaf, ^", &["K", "T", "R"]),
        ("@ K'Size <- ^", &["K", "T", "R"]),
        ("@ L :: ^", &["Block"]),
        ("@\n'rule' ^", &["P"]),
        ("'var' V: ^", &["Block", "TREE", "INT", "STRING", "POS", "IDENT", "RECURRENCES"]),
        ("print(\"First'^\")", &[]),
        ("-- First'^", &[]),
    ];
    for (typed, expected) in cases {
        assert_eq!(offers(&mut editor, &typed.replace('@', rule)), expected, "{typed}");
    }
    let members = offers(&mut editor, "New^");
    let has = |name: &str| members.iter().any(|offer| offer == name);
    assert!(["First", "Count", "NewBlock", "writeln"].into_iter().all(has), "{members:?}");
    assert!(!["Private", "root", "leaf", "New"].into_iter().any(has), "{members:?}");
    let modules = editor.ask("completion", "main.g", "'use' ^", json!({})).unwrap();
    assert_eq!(modules[0]["label"], "graph");
}

#[test]
fn a_completed_keyword_has_its_quotes_once() {
    for typed in ["'ac^", "'ac^'", "'^'"] {
        let text = format!("'root' print(1)\n{}", typed.replace('^', ""));
        let mut editor = Editor::with_main(&text);
        let found = editor.ask("completion", "main.g", &format!("\n{typed}"), json!({})).unwrap();
        let item =
            found.as_array().unwrap().iter().find(|item| item["label"] == "'action'").unwrap();
        assert_eq!(apply(&text, &json!([item["textEdit"]])), "'root' print(1)\n'action'");
    }
}

#[test]
fn the_outline_survives_syntax_errors() {
    let mut editor =
        Editor::with_main(&GRAPH.replace("B :: Block", "B :: (").replace("Count: INT", "Count"));
    let found = editor.ask("documentSymbol", "main.g", "", json!({})).unwrap();
    let names = |all: &Value| {
        all.as_array().unwrap().iter().map(|one| one["name"].clone()).collect::<Vec<_>>()
    };
    assert_eq!(names(&found), ["Block", "TREE", "HIDDEN", "Count", "NewBlock", "Weigh", "Private"]);
    assert_eq!(names(&found[1]["children"]), ["leaf", "node"]);
    assert_eq!(editor.show("main.g", &found[0]["children"][1]["range"]), "main.g:4 Next: Block");
    assert_eq!(found[5]["detail"], "'action' Weigh(TREE -> INT)");
}

#[test]
fn formatting_touches_only_the_lines_that_change() {
    let options = json!({ "options": { "tabSize": 8, "insertSpaces": false } });
    let text = "\r\n'root' A\r\n   B\r\n\r\n\r\n   C(1\r\n, 2)\r\n   D\r\nprint( \"𝄞\" )";
    let mut editor = Editor::with_main(text);
    let edits = editor.ask("formatting", "main.g", "", options.clone()).unwrap();
    let expected = "'root'\r\n   A\r\n   B\r\n\r\n   C(1, 2)\r\n   D\r\n   print(\"𝄞\")\r\n";
    assert_eq!(apply(text, &edits), expected);
    let lines: Vec<&Value> =
        edits.as_array().unwrap().iter().map(|e| &e["range"]["start"]["line"]).collect();
    assert_eq!(lines, [0, 1, 4, 5, 8]);
    editor.replace("main.g", ", 2", "2");
    assert_eq!(editor.ask("formatting", "main.g", "", options), Ok(Value::Null));
}

#[test]
fn quick_fixes_correct_a_name_and_add_a_rule() {
    let mut editor = program();
    let context = json!({ "context": { "diagnostics": [] } });
    editor.replace("main.g", "Weigh(", "Wiegh(");
    let actions = editor.ask("codeAction", "main.g", "Wi^egh", context.clone()).unwrap();
    assert_eq!(editor.edited(&actions[0]["edit"])["main.g"], MAIN);
    assert_eq!(editor.ask("codeAction", "main.g", "^First", context.clone()), Ok(json!([])));
    editor.replace("main.g", "Wiegh(", "Weigh(");
    editor.open("graph.g");
    editor.replace("graph.g", "   'rule' Weigh(leaf -> 0)\n", "");
    let actions = editor.ask("codeAction", "graph.g", "'action' ^Weigh", context).unwrap();
    assert!(
        editor.edited(&actions[0]["edit"])["graph.g"].contains("Private\n   'rule' Weigh(leaf -> ")
    );
}

#[test]
fn every_request_is_answered_at_every_stage_of_typing() {
    let mut editor = Editor::new(&[("main.g", ""), ("graph.g", GRAPH)]);
    editor.open("main.g");
    let document = json!({ "uri": editor.uri("main.g"), "version": 0 });
    let text =
        format!("{MAIN}'action' P(Block)\nP(K): Size[K] <- -1 /* é */ .\n'type' T f('var' A: INT)");
    for (end, _) in text.char_indices() {
        let changes = json!([{ "text": text[..end] }]);
        editor.notify(
            "textDocument/didChange",
            json!({ "textDocument": document, "contentChanges": changes }),
        );
        let at = json!({ "line": text[..end].matches('\n').count(), "character": 1000 });
        let parameters = json!({
            "textDocument": document,
            "position": at,
            "range": { "start": at, "end": at },
            "context": { "triggerKind": 1, "includeDeclaration": true, "diagnostics": [] },
            "options": { "tabSize": 3, "insertSpaces": true },
            "newName": "Other",
        });
        for what in [
            "completion",
            "hover",
            "references",
            "documentSymbol",
            "codeAction",
            "formatting",
            "rename",
        ] {
            if let Err(error) = editor.request(&format!("textDocument/{what}"), parameters.clone())
            {
                assert!(what == "rename" && !error.contains("bug"), "{what} at {end}: {error}");
            }
        }
    }
    assert_eq!(editor.complaints, [""; 0]);
}

#[test]
fn a_document_needs_no_file_and_may_start_with_a_mark() {
    let mut editor = Editor::new(&[]);
    let text = "\u{FEFF}'root' Unknown";
    let document =
        json!({ "uri": "untitled:One", "languageId": "gentle", "version": 1, "text": text });
    editor.notify("textDocument/didOpen", json!({ "textDocument": document }));
    let report = editor.wait_for(|message| message["params"]["uri"] == "untitled:One");
    assert_eq!(
        report["params"]["diagnostics"][0]["range"]["start"],
        json!({ "line": 0, "character": 8 })
    );
}

#[test]
fn wrong_messages_are_refused_and_the_status_tells_of_a_shutdown() {
    let mut editor = program();
    assert!(editor.request("textDocument/hover", json!({})).unwrap_err().contains("missing field"));
    editor.notify("textDocument/didChange", json!({}));
    assert_eq!(editor.request("shutdown", Value::Null), Ok(Value::Null));
    assert!(editor.complaints[0].contains("didChange"));
    assert!(editor.ask("hover", "main.g", "", json!({})).unwrap_err().contains("shut down"));
    assert_eq!(editor.exit(), Some(0));
    assert_eq!(program().exit(), Some(1));
}
