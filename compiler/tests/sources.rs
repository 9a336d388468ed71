//! Sources, and the input of compiled programs, as people save them.

mod support;

use support::{Folder, GENTLY, run};

type Save = fn(&str) -> Vec<u8>;

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

fn latin1(text: &str) -> Vec<u8> {
    text.chars().map(|character| u8::try_from(character).unwrap()).collect()
}

const WAYS: [(&str, Save); 9] = [
    ("clean", |text| text.into()),
    ("marked", |text| format!("\u{FEFF}{text}").into()),
    ("UTF-16LE", |text| utf16(&format!("\u{FEFF}{text}").replace('\n', "\r\n"), u16::to_le_bytes)),
    ("UTF-16BE", |text| utf16(&format!("\u{FEFF}{text}"), u16::to_be_bytes)),
    ("Latin-1", latin1),
    ("CRLF", |text| text.replace('\n', "\r\n").into()),
    ("CR", |text| text.replace('\n', "\r").into()),
    ("no final newline", |text| text.trim_end().into()),
    ("tabs", |text| text.replace("    ", "\t").into()),
];

#[test]
fn modules_work_however_they_are_saved_and_named() {
    let main = "'module' main -- café\n'use' library\n'root'\n    Half(8) -- ½\n    Half(0)\n";
    // The comment is longer than the sample from which the encoding is guessed.
    let library = format!(
        "'module' library 'export' Half\n'action' Half(INT) /* {} */\n    'rule' Half(N): print(32 / N)\n",
        "größer ".repeat(200)
    );
    for (way, save) in WAYS {
        let folder = Folder::new();
        folder.write("mes données/main.g", save(main));
        folder.write("mes données/library.g", save(&library));
        folder.gently(&["build", "mes données/main.g", "-o", "l'été chaud"]).success();
        let built = run(&mut folder.command(folder.path().join("l'été chaud")), b"");
        folder.gently(&["check", "mes données/main.g"]).success();
        for ran in [built, folder.gently(&["run", "mes données/main.g"])] {
            assert_eq!(ran.text(), "4\n", "{way}");
            ran.assert_error(1, "mes données/library.g:3:");
        }
        folder.gently(&["fmt", "mes données"]).success();
        assert_eq!(folder.gently(&["run", "mes données/main.g"]).text(), "4\n", "{way}");
    }
}

#[test]
fn a_string_keeps_its_bytes_unless_the_file_is_utf16() {
    for (way, save) in WAYS {
        let ran =
            Folder::with_main(save("'root'\n    write(\"naïve\")\n")).gently(&["run", "main.g"]);
        let expected = if way == "Latin-1" { latin1("naïve") } else { "naïve".into() };
        assert_eq!(ran.stdout, expected, "{way}: {}", ran.stderr);
    }
}

#[test]
fn marks_stand_under_the_right_characters() {
    for (way, save) in WAYS {
        let folder = Folder::with_main(save("'root' -- é\n    write(\"äöü\") print(Lost)\n"));
        let ran = folder.gently(&["check", "main.g"]);
        ran.assert_error(1, if way == "tabs" { "main.g:2:21\n" } else { "main.g:2:24\n" });
        ran.assert_error(
            1,
            "2 │     write(\"äöü\") print(Lost)\n  │                        ^^^^\n",
        );
    }
    let wide = Folder::with_main("'root' write(\"日本\") print(Lost)").gently(&["check", "main.g"]);
    wide.assert_error(1, &format!("  │ {}^^^^\n", " ".repeat(27)));
}

#[test]
fn what_comes_with_pasted_text_is_named_once() {
    let cases: [(&[u8], &str); 7] = [
        ("'root' print(“a”)".as_bytes(), "1:14: error: a curly quote (U+201C)"),
        (b"'root' print(\x93a\x94)", "1:14: error: a curly quote (U+201C)"),
        ("‘root’ print(1)".as_bytes(), "1:1: error: a curly quote (U+2018)"),
        ("'root'\u{A0}\u{A0}print(1)".as_bytes(), "1:7: error: unexpected no-break space (U+00A0)"),
        (b"'root'\xA0print(1)", "1:7: error: unexpected no-break space (U+00A0)"),
        ("'root' print(2 − 1)".as_bytes(), "1:16: error: unexpected typographic dash (U+2212)"),
        ("'root' where(1 –> _)".as_bytes(), "1:16: error: unexpected typographic dash (U+2013)"),
    ];
    for (source, message) in cases {
        let ran = Folder::with_main(source).gently(&["check", "--message-format=short", "main.g"]);
        ran.assert_error(1, message);
        assert_eq!(ran.stderr.lines().count(), 1, "{}", ran.stderr);
    }
}

#[test]
fn what_is_no_source_gets_one_line() {
    let folder = Folder::new();
    folder.write("folder.g/main.g", "'root'");
    folder.write("empty.g", "");
    folder.write("blank.g", "\u{FEFF}\r\n");
    folder.write("binary.g", b"\x7FELF\x02\x01\x01\0\0\0\0\0");
    folder.write("paper.g", b"%PDF-1.4\n%\xE2\xE3\xCF\xD3\n1 0 obj\n");
    folder.write("rich.g", "{\\rtf1\\ansi 'root'\\par}");
    folder.write("huge.g", " ".repeat(2000));
    let huge = std::fs::File::options().write(true).open(folder.path().join("huge.g"));
    huge.unwrap().set_len(2 << 30).unwrap();
    std::os::unix::fs::symlink("/dev/zero", folder.path().join("endless.g")).unwrap();
    let names = folder.names();
    for (name, reason) in [
        ("folder.g", "is a folder"),
        ("empty.g", "is empty"),
        ("blank.g", "is empty"),
        ("binary.g", "is a binary file"),
        ("endless.g", "is a binary file"),
        ("paper.g", "is a document in PDF"),
        ("rich.g", "is a document in RTF"),
        ("huge.g", "is larger than 1 GiB"),
    ] {
        for command in ["check", "run", "build"] {
            let ran = folder.gently(&[command, name]);
            ran.assert_error(1, &format!("error: `{name}` {reason}"));
            assert_eq!(ran.stderr.lines().count(), 1, "{}", ran.stderr);
        }
    }
    assert_eq!(folder.names(), names);
}

#[test]
fn an_empty_module_is_named_only_beside_errors() {
    let folder = Folder::with_main("'module' main 'use' library 'root' Greet");
    folder.write("library.g", "");
    folder.gently(&["check", "main.g"]).assert_error(1, "`library.g` is empty");
    folder.write("main.g", "'module' main 'use' library 'root' print(1)");
    assert_eq!(folder.gently(&["run", "main.g"]).success(), "1\n");
}

fn adder() -> Folder {
    let folder = Folder::with_main(
        r#"'token' Number(-> INT) = `[0-9]+`
        'skip' `#[^\n]*`
        'skip' `<[^>]*>`
        'nonterm' Sum(-> INT)
           'rule' Sum(-> N): Number(-> N)
           'rule' Sum(-> A + B): Sum(-> A) "+" Number(-> B)
        'root' Sum(-> N) print(N)"#,
    );
    folder.gently(&["build", "main.g"]).success();
    folder
}

#[test]
fn input_works_however_it_is_saved() {
    let folder = adder();
    let program = || folder.command(folder.path().join("main"));
    for (way, save) in WAYS {
        let input = save("1 # café\n    + 20 # ½\n+ 300\n");
        folder.write("une entrée", &input);
        assert_eq!(run(&mut program(), &input).success(), "321\n", "{way}");
        assert_eq!(run(program().arg("une entrée"), b"").success(), "321\n", "{way}");

        let ran = run(&mut program(), &save("1 # é\n    + <äö> + 2\n"));
        let lines: Vec<&str> = ran.stderr.lines().collect();
        assert!(lines[1].contains("<stdin>:2:"), "{way}: {}", ran.stderr);
        let place = |line: &str, sought| line.chars().rev().skip_while(|&it| it != sought).count();
        assert_eq!(place(lines[3], '+'), place(lines[4], '^'), "{way}: {}", ran.stderr);
    }
}

#[test]
fn input_that_is_pasted_or_no_text_is_named() {
    let folder = adder();
    let program = || folder.command(folder.path().join("main"));
    for (input, message) in [
        ("1\u{A0}+ 2", "U+00A0, is a no-break space"),
        ("1 + “2”", "U+201C, is a curly quote"),
        ("", "found the end of the input"),
    ] {
        run(&mut program(), input.as_bytes()).assert_error(1, message);
    }
    let binary = run(program().arg(GENTLY), b"");
    binary.assert_error(1, "the input is a binary file");
    assert!(binary.stderr.len() < 1000, "{}", binary.stderr);
}
