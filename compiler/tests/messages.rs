//! `--message-format`, colour, and `gently completions`.

mod support;

use serde_json::{Value, json};
use support::{Folder, Ran, has_program};

const MISSPELT: &str = "'action' Greet\n   'rule' Greet: writeln(\"é\") Gret\n'root' Greet\n";
const SOUND: &str = "'root' writeln(1)\n";

/// Every line of standard error must be an object.
fn objects(ran: &Ran) -> Vec<Value> {
    ran.stderr.lines().map(|line| serde_json::from_str(line).expect(&ran.stderr)).collect()
}

fn keys(object: &Value) -> Vec<&String> {
    object.as_object().unwrap().keys().collect()
}

#[test]
fn short_is_one_line_for_each_message() {
    let folder = Folder::with_main(MISSPELT);
    for command in ["check", "build", "run"] {
        let ran = folder.gently(&[command, "main.g", "--message-format", "short"]);
        ran.assert_error(1, "`Gret`");
        assert!(ran.stderr.starts_with("main.g:2:31: error: "), "{}", ran.stderr);
        assert_eq!((ran.stderr.lines().count(), ran.text().as_str()), (1, ""));
    }
}

#[test]
fn json_has_the_place_the_fix_and_the_rendered_text() {
    let folder = Folder::with_main(MISSPELT);
    let ran = folder.gently(&["check", "main.g", "--message-format=json"]);
    let [error] = &objects(&ran)[..] else { panic!("{}", ran.stderr) };
    let place = |of: &Value| {
        json!(["file", "line", "column", "end_line", "end_column"].map(|key| &of[key]))
    };
    for located in [error, &error["labels"][0], &error["fix"]] {
        assert_eq!(place(located), json!(["main.g", 2, 31, 2, 35]));
    }
    assert_eq!((&error["severity"], &error["name"]), (&json!("error"), &Value::Null));
    assert_eq!(error["fix"]["replacement"], "Greet");
    assert_eq!(error["rendered"], folder.gently(&["check", "main.g"]).stderr);
}

#[test]
fn a_warning_has_its_name_and_does_not_fail() {
    let folder = Folder::with_main(
        "'type' T a b\n'action' Pick(T) 'rule' Pick(a)\n'root' Pick(a) Pick(b)\n",
    );
    let ran = folder.gently(&["check", "main.g", "--message-format=short"]);
    ran.assert_error(0, "main.g:2:10: warning: ");
    ran.assert_error(0, " [missing-case]\n");
    let ran = folder.gently(&["check", "main.g", "--message-format=json", "--deny-warnings"]);
    let kinds = objects(&ran).iter().map(|each| json!([each["severity"], each["name"]])).collect();
    assert_eq!(Value::Array(kinds), json!([["warning", "missing-case"], ["error", null]]));
    assert_eq!(ran.status, Some(1));
}

#[test]
fn errors_without_a_place_are_in_the_chosen_format() {
    let folder = Folder::with_main(SOUND);
    folder.write("wrong.g", MISSPELT);
    let placed = objects(&folder.gently(&["check", "wrong.g", "--message-format=json"]));
    for (command, status, text) in [
        ("\"$0\" check absent.g", 1, "absent.g"),
        ("\"$0\" check 'two\nlines.g'", 1, "lines.g"),
        ("\"$0\" build main.g -o absent/main", 1, "cannot write"),
        ("\"$0\" build main.g -o main.g", 2, "would overwrite"),
        ("\"$0\" build main.g --link-arg=-Wl,--no-such-option", 1, "no-such-option"),
        ("CC=./absent \"$0\" build main.g", 1, "cannot start"),
        ("\"$0\" run main.g --trace=rot", 2, "did you mean `root`?"),
    ] {
        let ran = folder.shell(&format!("{command} --message-format=short"));
        ran.assert_error(status, text);
        assert!(ran.stderr.starts_with("error: ") && ran.stderr.lines().count() == 1, "{ran:?}");
        let ran = folder.shell(&format!("{command} --message-format=json"));
        ran.assert_error(status, text);
        let [error] = &objects(&ran)[..] else { panic!("{}", ran.stderr) };
        assert_eq!((&error["severity"], &error["file"]), (&json!("error"), &Value::Null));
        assert_eq!(keys(error), keys(&placed[0]));
    }
}

#[test]
fn what_the_c_compiler_says_stays_within_the_json() {
    let folder = Folder::with_main(SOUND);
    folder.write("side.c", "#error not today\n");
    let ran = folder.gently(&["build", "main.g", "side.c", "--message-format=json"]);
    let [said, error] = &objects(&ran)[..] else { panic!("{}", ran.stderr) };
    assert_eq!((&said["name"], &error["severity"]), (&json!("tool-output"), &json!("error")));
    assert!(said["notes"][0].as_str().unwrap().contains("not today"), "{said}");
}

#[test]
fn colour_needs_a_terminal_the_human_format_and_no_no_color() {
    let folder = Folder::with_main(MISSPELT);
    assert!(!folder.shell("unset NO_COLOR; \"$0\" check main.g").stderr.contains('\x1b'));
    if has_program("script") {
        let is_coloured = |setting: &str, arguments: &str| {
            let inner = format!("{setting} \"$GENTLY\" check {arguments}");
            let script = format!("unset NO_COLOR; GENTLY=\"$0\" script -qc '{inner}' /dev/null");
            let shown = folder.shell(&script).text();
            assert!(shown.contains("error"), "{shown}");
            shown.contains('\x1b')
        };
        assert!(is_coloured("", "main.g") && is_coloured("NO_COLOR=", "main.g"));
        assert!(!is_coloured("NO_COLOR=1", "main.g") && !is_coloured("NO_COLOR=1", "--wrong"));
        assert!(!is_coloured("", "main.g --message-format=short"));
        assert!(!is_coloured("", "main.g --message-format=json"));
    }
}

#[test]
fn each_shell_gets_a_script() {
    let folder = Folder::new();
    for shell in ["bash", "zsh", "fish", "elvish", "powershell"] {
        let script = folder.gently(&["completions", shell]).success();
        assert!(script.contains("message-format") && script.contains("trace"), "{shell}");
    }
    folder.gently(&["completions", "csh"]).assert_error(2, "bash");
}

#[test]
fn bash_completes_commands_options_values_and_files() {
    if has_program("bash") {
        let folder = Folder::with_main(SOUND);
        folder.write("completions", folder.gently(&["completions", "bash"]).stdout);
        let complete = |words: &str| {
            let script = format!(
                "source ./completions; COMP_WORDS=({words}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1))
                 _gently_or_files gently \"${{COMP_WORDS[-1]}}\" \"${{COMP_WORDS[-2]}}\"; echo \"${{COMPREPLY[@]}}\""
            );
            support::run(folder.command("bash").args(["-c", &script]), b"").success()
        };
        assert_eq!(complete("gently bu"), "build\n");
        assert_eq!(complete("gently run --tra"), "--trace\n");
        assert_eq!(complete("gently check --message-format j"), "json\n");
        // With no offer of its own, the script leaves file names to bash.
        assert_eq!(complete("gently run ma"), "\n");
        assert_eq!(complete("gently run \"\""), "\n");
    }
}

#[test]
fn only_the_variable_that_is_unused_is_warned_of() {
    let folder = Folder::with_main("'root' Used :- 1 Idle :- 2 print(Used)");
    let ran =
        folder.gently(&["check", "--warn=unused-variable", "--message-format=short", "main.g"]);
    assert!(ran.stderr.lines().count() == 1 && ran.stderr.contains("`Idle`"), "{}", ran.stderr);
}
