//! Each `tests/diagnostics/*/NAME.g` gives the messages in `NAME.snap` beside it.
//!
//! The modules that they use are in `library`. A warning that is off by default is on for the
//! files whose names start with its own.

use super::{PLAIN, analyse_files, analyse_text, messages};
use crate::check::{Options, Warning, analyse, check_meanings};
use crate::diagnostics::Format;
use std::fmt::Write;
use std::path::{Path, PathBuf};

pub fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/diagnostics")
}

/// Relative to the folder.
pub fn cases() -> Vec<PathBuf> {
    let entries = |folder: &Path| folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    let groups = entries(&folder()).filter(|group| group.is_dir() && !group.ends_with("library"));
    let sources =
        groups.flat_map(|group| entries(&group)).filter(|f| f.extension().unwrap() == "g");
    let mut cases: Vec<_> = sources.map(|f| f.strip_prefix(folder()).unwrap().to_owned()).collect();
    cases.sort();
    cases
}

fn outcome(case: &Path, name: &str) -> String {
    let warn =
        Warning::ALL.into_iter().filter(|warning| name.starts_with(warning.name())).collect();
    let options = Options { module_path: vec!["library".into()], warn, ..Options::default() };
    let mut analysis =
        analyse(case, &mut |path: &Path| std::fs::read(folder().join(path)), &options);
    analysis.diagnostics.extend(check_meanings(&analysis.program));
    let mut text = messages(&analysis, PLAIN);
    assert_eq!(text.is_empty(), case.starts_with("quiet"), "{name}:\n{text}");
    for fix in analysis.diagnostics.iter().filter_map(|diagnostic| diagnostic.fix.as_ref()) {
        let old = String::from_utf8_lossy(analysis.sources.text(fix.span));
        let place = analysis.sources.place(fix.span);
        writeln!(text, "fix at {place}: {old:?} => {:?}", fix.replacement).unwrap();
    }
    text
}

#[test]
#[cfg_attr(packaged, ignore = "needs the repository")]
fn each_source_gives_its_messages() {
    let cases = cases();
    assert!(cases.len() > 100);
    let differs = |case: &&PathBuf| {
        let name = case.file_stem().unwrap().to_str().unwrap();
        let mut settings = insta::Settings::new();
        settings.set_snapshot_path(folder().join(case.parent().unwrap()));
        settings.set_prepend_module_to_snapshot(false);
        settings.set_omit_expression(true);
        let compare = || match outcome(case, name) {
            text if text.is_empty() => {}
            text => settings.bind(|| insta::assert_snapshot!(name, text)),
        };
        std::panic::catch_unwind(std::panic::AssertUnwindSafe(compare)).is_err()
    };
    let failed: Vec<_> = cases.iter().filter(differs).collect();
    assert!(failed.is_empty(), "{failed:#?}");
}

#[test]
#[cfg_attr(packaged, ignore = "needs the repository")]
fn a_file_that_is_no_source_gets_one_line() {
    let empty = messages(&analyse_text(" \r\n"), PLAIN);
    assert_eq!(empty, "error: `main.g` is empty; a program needs at least a `'root'`\n");
    let binary = messages(&analyse_text(b"\x7FELF\x02\x01\x01\0\0\0"), PLAIN);
    assert_eq!(binary, "error: `main.g` is a binary file, not Gentle source\n");
    let mut disk = |path: &Path| std::fs::read(folder().join(path));
    let mut line =
        |path| messages(&analyse(Path::new(path), &mut disk, &Options::default()), PLAIN);
    assert_eq!(line("library"), "error: `library` is a folder; name a `.g` file\n");
    assert_eq!(line("absent.g"), "error: cannot read `absent.g`: there is no such file\n");

    let files: [(_, &[u8]); 2] = [("a.g", b"'module' a 'use' b 'root' B"), ("b.g", b"\0\0\0\0\0")];
    let used = messages(&analyse_files(&files, &Options::default()), Format::Short);
    assert_eq!(used, "a.g:1:18: error: `b.g` is a binary file, not Gentle source\n");
}

#[test]
fn marks_stand_under_the_same_characters_however_the_file_was_saved() {
    let text = "'root'\n\tprint(\"é\") /* ß */ print(X)\n";
    let expected = messages(&analyse_text(text), PLAIN);
    assert!(expected.contains("main.g:2:27\n"), "{expected}");
    let latin1: Vec<u8> = text.chars().map(|character| character as u8).collect();
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let others = [text.replace('\n', "\r\n"), text.replace('\n', "\r"), format!("\u{FEFF}{text}")];
    for saved in others.map(String::into_bytes).into_iter().chain([latin1, utf16]) {
        assert_eq!(messages(&analyse_text(saved), PLAIN), expected);
    }
}

#[test]
fn messages_for_tools_have_place_name_and_fix() {
    let analysis = analyse_text("'root'\n   prnt(1)");
    assert_eq!(messages(&analysis, Format::Short), "main.g:2:4: error: unknown predicate `prnt`\n");
    let json: serde_json::Value = serde_json::from_str(&messages(&analysis, Format::Json)).unwrap();
    let place = [&json["line"], &json["column"], &json["end_column"]].map(|n| n.as_u64().unwrap());
    assert_eq!(place, [2, 4, 8]);
    assert_eq!([&json["file"], &json["severity"]], ["main.g", "error"]);
    assert_eq!(json["fix"]["replacement"], "print");
    assert_eq!(json["rendered"], messages(&analysis, PLAIN));
    assert!(messages(&analysis, Format::Human { colour: true }).contains('\x1B'));
}

#[test]
fn options_switch_warnings() {
    let files: [(_, &[u8]); 1] = [("main.g", b"'var' V: INT 'root' V -> X")];
    let names = |options: Options| -> Vec<_> {
        analyse_files(&files, &options).diagnostics.iter().filter_map(|one| one.name).collect()
    };
    let (unused, undefined) = (vec![Warning::UnusedVariable], vec![Warning::UndefinedQuery]);
    assert_eq!(names(Options::default()), ["undefined-query"]);
    assert_eq!(
        names(Options { warn: unused, allow: undefined, ..Options::default() }),
        ["unused-variable"]
    );
    assert!(names(Options { has_c_files: true, ..Options::default() }).is_empty());
}
