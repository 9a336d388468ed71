//! Tests of the formatter.

use super::*;
use crate::source::{Encoding, LineEnd};
use crate::syntax::TokenKind;
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use std::path::{Path, PathBuf};

/// Formats, and makes sure that doing so again changes nothing.
#[track_caller]
fn settled(saved: &[u8]) -> Vec<u8> {
    let run = |bytes: &[u8]| {
        format("test.g", bytes).unwrap_or_else(|refusal| {
            panic!("{}\n{}", refusal.errors[0].title, String::from_utf8_lossy(bytes))
        })
    };
    let once = run(saved);
    let twice = run(&once);
    let show = String::from_utf8_lossy;
    let difference = lines(&once).zip(lines(&twice)).enumerate().find(|(_, (a, b))| a != b);
    if let Some((line, (first, second))) = difference {
        let before: Vec<_> = lines(&once).take(line).skip(line.saturating_sub(8)).collect();
        let before = before.join(&b'\n');
        panic!("after\n{}\nfirst\n{}\nthen\n{}", show(&before), show(first), show(second));
    }
    assert_eq!(once, twice);
    once
}

#[track_caller]
fn formatted(text: &str) -> String {
    String::from_utf8(settled(text.as_bytes())).unwrap()
}

macro_rules! snapshot {
    ($text:expr) => {
        let text: &str = $text;
        insta::with_settings!({ omit_expression => true, prepend_module_to_snapshot => false }, {
            insta::assert_snapshot!(format!("{text}\n======== becomes\n{}", formatted(text)));
        });
    };
}

fn programs(folders: &[&str]) -> Vec<(PathBuf, Vec<u8>)> {
    let top = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let mut pending: Vec<PathBuf> = folders.iter().map(|folder| top.join(folder)).collect();
    let mut found = Vec::new();
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|ending| ending == "g") {
            found.push((path.clone(), std::fs::read(path).unwrap()));
        }
    }
    found.sort();
    assert!(!found.is_empty());
    found
}

/// Every program of the project that has no syntax error.
fn valid_programs() -> impl Iterator<Item = (SourceFile, ast::File, Vec<u8>)> {
    programs(&["tests/cases", "examples", "benches"]).into_iter().filter_map(|(path, saved)| {
        let source = SourceFile::new(path.display().to_string(), saved.clone());
        let file = parse(FileId::new(0), &source).ok()?;
        Some((source, file, saved))
    })
}

fn without_blanks(saved: &[u8]) -> Vec<u8> {
    let mut bytes = SourceFile::new(String::new(), saved.to_vec()).bytes;
    bytes.retain(|byte| !b" \t\n\r\x0B\x0C\x1A".contains(byte));
    bytes
}

#[test]
#[cfg_attr(packaged, ignore = "needs the repository")]
fn every_program_keeps_its_text_and_settles() {
    for (source, _, saved) in valid_programs() {
        assert_eq!(without_blanks(&settled(&saved)), without_blanks(&saved), "{}", source.name);
    }
}

#[test]
#[cfg_attr(packaged, ignore = "needs the repository")]
fn the_benchmarks_are_in_the_style() {
    for (path, saved) in programs(&["benches"]) {
        assert!(settled(&saved) == saved, "run `gently fmt {}`", path.display());
    }
}

/// The tokens of a file, with blanks between them that `gap` chooses from the old ones.
fn respaced(
    source: &SourceFile,
    file: &ast::File,
    mut gap: impl FnMut(&[u8]) -> String,
) -> Vec<u8> {
    let (mut text, mut end, mut in_comment) = (Vec::new(), 0, false);
    for token in file.tokens_and_comments() {
        let blanks = gap(&source.bytes[end..token.span.start as usize]);
        if in_comment && !blanks.trim_start_matches([' ', '\t']).starts_with('\n') {
            text.push(b'\n');
        }
        text.extend(blanks.bytes());
        text.extend(&source.bytes[token.span.range()]);
        (end, in_comment) = (token.span.end as usize, token.kind == TokenKind::LineComment);
    }
    text.retain(|&byte| byte != b'\r');
    text
}

fn pick<'a>(random: &mut TestRng, choices: &[&'a str]) -> &'a str {
    choices[random.next_u32() as usize % choices.len()]
}

#[test]
#[cfg_attr(packaged, ignore = "needs the repository")]
fn any_layout_keeps_its_text_and_settles() {
    const BLANKS: [&str; 8] = [" ", "  ", "\t", "\n", "\n   ", "\n      ", "\n\n", "\n\n\n\t "];
    const COMMENTS: [&str; 7] = [
        " -- a\n",
        "   -- b \n   -- c\n",
        "\n         -- d\n",
        "\n\n-- e\n\n",
        " /* f */ ",
        "\n/* g */ ",
        " /* h\n   i */ ",
    ];
    let mut random = TestRng::from_seed(RngAlgorithm::XorShift, b"scrambled layout");
    for (source, file, _) in valid_programs() {
        // From a text that is one long line to one that is mostly comments.
        for one_in in [u32::MAX, 30, 3] {
            let text = respaced(&source, &file, |_| {
                let mut gap = " ".to_owned();
                while random.next_u32().is_multiple_of(one_in) {
                    let is_comment = random.next_u32().is_multiple_of(3);
                    gap += pick(&mut random, if is_comment { &COMMENTS } else { &BLANKS });
                }
                gap
            });
            assert_eq!(without_blanks(&settled(&text)), without_blanks(&text), "{}", source.name);
        }
    }
}

#[test]
#[cfg_attr(packaged, ignore = "needs the repository")]
fn indentation_and_spacing_do_not_show_in_the_result() {
    let mut random = TestRng::from_seed(RngAlgorithm::XorShift, b"scrambled blanks");
    for (source, mut file, _) in valid_programs() {
        // The columns of comments, and of terms that are one below the other, do count.
        file.comments.clear();
        let mut variant = |spaces: &[&str]| {
            settled(&respaced(&source, &file, |old| {
                let line_ends = old.iter().filter(|&&byte| byte == b'\n').count();
                let spaces = if line_ends > 0 { "" } else { pick(&mut random, spaces) };
                "\n".repeat(line_ends) + spaces + if line_ends > 0 { " " } else { "" }
            }))
        };
        assert!(variant(&["  ", " \t", "     "]) == variant(&["  "]), "{}", source.name);
    }
}

#[test]
fn declarations() {
    snapshot!(
        "\n\n'module'   m 'use' a,b   c.\n'export' One\nTwo\n\n\n\n\
         'type' LIST nil cons( Head:INT ,'var' Tail : LIST , )\n'TYPE'T=a,b.\n\
         'var' V:INT 'link' HOLE :m ' T\n\
         'table' Node ( Next:Node,\nValue :INT )\n'finalizer' Close\n'table' INT A,INT B[Old]\n\
         'token' Number( ->INT )=`[0-9] +`\n'skip'`#.*`\n\
         'predicate' p ( INT,->INT ) . p(X->X):q . p(_->1):.\n'end'"
    );
}

#[test]
fn members() {
    snapshot!(
        "'choice' P(T->INT) 'rule' P(X : f( _ ,Y:g)->-1*(2+ + 3)%4):$10\n\
         'rule' P(T ' f)K::Node K ' Next<-K Next [ K ]=:N H : : HOLE( K'Next )\n\
         \t\"+\"@ ( -> Pos ) X:-1 X-:Y 'defined'V V:=m' T ' f\n\n\n'cost' 2\n\
         'root' (|A||B|)[|C|]<*D*>\n(| A\nB||C|) E\n{ A | B\nC }\n[|\n(| (| A ||\nB |) || |) |]"
    );
}

#[test]
fn long_lines() {
    let call = "Translate(Expression, Environment -> Code)";
    let list = (1..9).rev().fold("nil".to_owned(), |rest, n| format!("list(item({n}), {rest})"));
    let sum = ["Quantity * Price"; 7].join(" + ");
    let text = "x".repeat(80);
    snapshot!(&format!(
        "'table' Instr(Opcode: INT, Owner: Procedure, Previous: Instr, Next: Instr, \
         Operands: INSTRS, Users: INSTRS)\n\
         'action' P(INT)\n'rule' P(X): {call} {call}\n'rule' P(X): {call} {call} {call} Done\n\
         'rule' P(X): A (| {call} {call} || {call} |) B\n\
         'rule' P(X): where({list} -> L) Total <- {sum}\n\
         'rule' P(X): ReportTheErrorAndStop(\"{text}\", Position)\n\
         'rule' P(X): Emit(instruction(Opcode, register(First), register(Second), \
         immediate(Offset)) -> result(Address, Length), Rest)\n\
         'rule' P(X): Emit(\nA, f(B,\nC)\n-> D\n) Emit(A\n, B\n)"
    ));
}

#[test]
fn comments() {
    snapshot!(
        "  -- The heading.  \n\n'var' A:INT     -- aligned\n'var' Bc:INT    -- with this\n\
         \x20               -- which goes on\n\n'var' D:INT       -- alone\n\n\
         \x20 -- About P.\n'action' P(/* in */INT /* too */,INT)\n-- About the rule.\n\
         'rule' P(X, -- first\nY): -- why\n (| A\n    -- after A\n -- before B\n || B\n\
         -- last\n |)\n   -- Disabled(X)\n\n  /* Stays\n     put. */\n\
         /* beside */ 'root' P(1, 2)\n\n\n-- The end."
    );
}

#[test]
fn tokens_do_not_run_together() {
    assert_eq!(formatted("'root' V<-3--1\n"), "'root'\n   V <- 3 --1\n");
    assert_eq!(formatted("'root' V<--1"), "'root'\n   V <- -1\n");
    assert_eq!(formatted("'root' V<-3- - -1"), "'root'\n   V <- 3 - - -1\n");
    assert_eq!(formatted("'root' V->X : -1"), "'root'\n   V -> X: -1\n");
    assert_eq!(formatted("'root' V<- - -- c\n1"), "'root'\n   V <- - -- c\n      1\n");
    let rule = "'action' f\n   'rule' f: -- note\n";
    assert_eq!(formatted(rule), rule);
}

#[test]
fn a_comment_after_a_functor_or_a_tab_in_a_string_does_not_unsettle_a_chain() {
    formatted("'root'\n   V <- f /* a */ (1,\n        g(2))");
    let text = "'root'\n   P(\"\t\", f(1,\n          g(2)))\n";
    assert_eq!(formatted(text), text);
}

#[test]
fn a_line_of_several_comments_continues_no_remark() {
    let text = "'root'\n   A -- a\n     /* b */ /* c */\n   B\n";
    assert_eq!(formatted(text), "'root'\n   A -- a\n   /* b */ /* c */\n   B\n");
}

#[test]
fn encodings_line_ends_and_strings_are_kept() {
    let mut file = SourceFile::new(String::new(), Vec::new());
    let utf16 = |big_endian, marked| Encoding::Utf16 { big_endian, marked };
    for encoding in [Encoding::Bytes, Encoding::MarkedUtf8, utf16(true, true), utf16(false, false)]
    {
        for line_end in [LineEnd::Lf, LineEnd::CrLf, LineEnd::Cr] {
            (file.encoding, file.line_end) = (encoding, line_end);
            let before = file.encode("/* é\n*/\n'root' print( \"𝄞\t \\q\" )".as_bytes());
            let after = file.encode("/* é\n*/\n'root'\n   print(\"𝄞\t \\q\")\n".as_bytes());
            assert_eq!(settled(&before), after);
        }
    }
    assert_eq!(settled(b"'root' P(\"\xE9\r\")--\xFF\n"), b"'root'\n   P(\"\xE9\r\") --\xFF\n");
    assert_eq!(settled(b" \n\n"), b"");
}

#[test]
fn line_ends_within_comments_become_those_of_the_first_line() {
    assert_eq!(settled(b"\n/* a\r\nb\r\r\n*/\n'root'"), b"/* a\nb\n*/\n'root'\n");
    assert_eq!(settled(b"\r\n/* a\nb\r\r\n*/\n'root'"), b"/* a\r\nb\r\n*/\r\n'root'\r\n");
}

#[test]
fn a_syntax_error_is_refused_at_its_place() {
    let Refusal { sources, errors } = format("a.g", b"'root'\n print(1 2)").unwrap_err();
    assert!(sources.place(errors[0].span().unwrap()).starts_with("a.g:2:"));
}

#[test]
fn the_check_notices_a_lost_comment_or_a_changed_token() {
    let is_same = |old: &str, new: &str| {
        let [old, new] = [old, new].map(|text| SourceFile::new(String::new(), text.into()));
        let tree = |source| parse(FileId::new(0), source).unwrap();
        says_the_same((&tree(&old), &old), (&tree(&new), &new))
    };
    assert!(is_same("'root' P -- a ", "'root'\nP\n-- a"));
    assert!(!is_same("'root' P -- a", "'root' P"));
    assert!(!is_same("'root' P", "'root' P Q"));
    assert!(!is_same("'root' /* a */ P", "'root' P /* a */"));
    assert!(!is_same("'root' V <- 3 - -1", "'root' V <- 3 --1"));
    assert!(!is_same("'root' P(\"a b\")", "'root' P(\"a  b\")"));
}

#[test]
fn deep_nesting_gives_text_of_linear_size() {
    let shapes = [
        ("V <- ", "f(", ")"),
        ("V <- ", "f(1, g(2,\n", "))"),
        ("V <- ", "(1 + ", ")"),
        ("V <- ", "c(1, ", ")"),
        ("", "(| A || ", " |)"),
        ("", "[| ", " |]"),
    ];
    let thread = std::thread::Builder::new().stack_size(64 << 20).spawn(move || {
        for (start, open, close) in shapes {
            let [small, large] = [2_000, 8_000].map(|depth| {
                formatted(&format!("'root' {start}{}a{}", open.repeat(depth), close.repeat(depth)))
            });
            // With indentation that went on growing, it would be 16 times as large.
            assert!(large.len() < small.len() * 5, "{open}");
        }
    });
    thread.unwrap().join().unwrap();
}
