//! The built-in scanner, and messages about the input.

use std::fs::File;
use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use crate::{Parser, text};

const SUMS: &str = r#"
    'token' Number(-> INT) = `[0-9]+`
    'token' Text(-> STRING) = `"[^"]*"`
    'token' Name = `\p{L}+`
    'skip' `/\*([^*]|\*+[^*/])*\*+/`
    'root' Lines
    'nonterm' Lines
       'rule' Lines:
       'rule' Lines: Lines Sum(-> N) ";" writeln(N)
    'nonterm' Sum(-> INT)
       'rule' Sum(-> N): Product(-> N)
       'rule' Sum(-> A + B): Sum(-> A) "+" Product(-> B)
    'nonterm' Product(-> INT)
       'rule' Product(-> N): Factor(-> N)
       'rule' Product(-> A + B): Product(-> A) "/" "*" Factor(-> B)
    'nonterm' Factor(-> INT)
       'rule' Factor(-> N): Number(-> N)
       'rule' Factor(-> N): Text(-> S) length(S -> N)
       'rule' Factor(-> 0): Name @(-> P) warn(P, "names count for nothing")
       'rule' Factor(-> N): "(" Sum(-> N) ")"
"#;

#[test]
fn errors_show_their_place_from_a_file_and_from_a_pipe() {
    let parser = Parser::build(SUMS, &[]);
    let long_line = "1 + ".repeat(50_000) + "+ 2" + &" + 1".repeat(100);
    let inputs: [&[u8]; 11] = [
        b"1;\n\t2 345;\n",
        b"(1 +\n  2\n\n",
        b"1 + /* two\r\nlines */ ?;\r\n",
        "größe + \u{201C}a\u{201D};".as_bytes(),
        "1\u{A0}+ 2;".as_bytes(),
        b"gr\xF6\xDFe;",
        b"1\0;\0",
        b"\"a\0b\";",
        b"99999999999999999999;",
        b"1 \"two\nlines\";",
        long_line.as_bytes(),
    ];
    let mut shown = String::new();
    for input in inputs {
        let output = parser.run(input);
        assert_eq!(output, parser.run_piped(input));
        assert_eq!(output.status.code(), Some(1));
        let input = input[..input.len().min(40)].escape_ascii();
        shown += &format!("--- {input}\n{}{}", text(&output.stdout), text(&output.stderr));
    }
    insta::assert_snapshot!(shown);
}

#[test]
fn a_folder_is_no_input() {
    let parser = Parser::build(SUMS, &[]);
    let named = parser.command().arg(".").output().unwrap();
    assert_eq!(text(&named.stdout), "cannot open '.'\n");
    assert_eq!(text(&named.stderr), "error: cannot read '.': it is a folder, not a file\n");
    let given = parser.command().stdin(File::open(".").unwrap()).output().unwrap();
    assert_eq!(text(&given.stderr), "error: cannot read '<stdin>': it is a folder, not a file\n");
    assert_eq!([named.status.code(), given.status.code()], [Some(1); 2]);
}

#[test]
fn a_phrase_is_answered_before_the_next_is_written() {
    let parser = Parser::build(SUMS, &[]);
    let mut child = parser.command().stdin(Stdio::piped()).spawn().unwrap();
    let mut questions = child.stdin.take().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for (question, answer) in [("1 + 2;", "3"), ("\n4; 1", "4"), ("0 + 1;\n", "11")] {
        questions.write_all(question.as_bytes()).unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), answer);
    }
    drop(questions);
    assert!(child.wait().unwrap().success());
}

/// Either would take hours if the scanner started again at each refill, or at each `/*`.
#[test]
fn huge_tokens_and_unclosed_comments_are_scanned() {
    let parser = Parser::build(SUMS, &[]);
    let string = format!("1;\"{}\";2;", "line\r\n".repeat(2_000_000));
    assert_eq!(text(&parser.run_piped(string.as_bytes()).stdout), "1\n10000002\n2\n");
    let comments = format!("1{};", " /* 1".repeat(500_000));
    assert_eq!(text(&parser.run(comments.as_bytes()).stdout), "500001\n");
}

#[test]
fn tokens_may_straddle_the_ends_of_the_buffer() {
    let lines = 0..100_000_u64;
    let input: String = lines.clone().map(|n| format!("{} + \"é{n}\"/**/;\r\n", n * n)).collect();
    let expected: String =
        lines.map(|n| format!("{}\n", n * n + n.to_string().len() as u64 + 4)).collect();
    let output = Parser::build(SUMS, &[]).run((input + "?").as_bytes());
    assert!(text(&output.stdout) == expected + "line 100001, col 1: illegal token\n");
}
