//! Tests of the printers.

use super::*;
use crate::machine;
use crate::text::{brief, brief_record, print};

fn string(bytes: &[u8]) -> Value {
    value(machine::allocate_string(bytes), STRING)
}

fn printed(value: Value) -> String {
    capture(|emit| print(value, emit))
}

#[test]
fn print_gives_each_argument_a_line() {
    with_machine(|| {
        let tree = parse("list(-1, pair(node(NODE{}), nil))", TREE);
        let expected =
            "list(\n   -1,\n   pair(\n      node(\n         NODE#1\n      ),\n      nil\n   )\n)\n";
        assert_eq!(printed(tree), expected);
        assert_eq!(printed(value(i64::MIN as u64, INT)), "-9223372036854775808\n");
    });
}

#[test]
fn print_cuts_strings_by_the_bytes_written() {
    with_machine(|| {
        let a = |count| "a".repeat(count);
        let check = |source: String, expected: String| {
            assert_eq!(printed(string(source.as_bytes())), format!("\"{expected}\"\n"));
        };
        check(a(37), a(37));
        check(a(38), a(37) + "...");
        check(a(36) + "\n", a(36) + "\\n");
        check(a(35) + "\"b", a(35) + "\\\"...");
        check("\t\\".into(), "\t\\\\".into());
    });
}

#[test]
fn the_text_form_escapes_control_bytes_and_what_is_not_utf8() {
    with_machine(|| {
        let all = string(b"\\\"\n\t\r\x1B\x7F \xC3\xA9 \xE9 \xE2\x82");
        assert_eq!(text(all), r#""\\\"\n\t\x0D\x1B\x7F é \xE9 \xE2\x82""#);
    });
}

#[test]
fn a_null_string_is_empty() {
    with_machine(|| {
        let null = value(0, STRING);
        assert_eq!([printed(null), text(null), brief(null, 80)], ["\"\"\n", "\"\"", "\"\""]);
        assert!(crate::graphs::alike(null, string(b"")));
    });
}

#[test]
fn show_breaks_after_exactly_100_columns() {
    with_machine(|| {
        let name = |length| format!("name(\"\", \"{}\")", "é".repeat(length));
        assert_eq!(shown(parse(name(88), TREE)), name(88) + "\n");
        let broken = format!("name(\n   \"\",\n   \"{}\"\n)\n", "é".repeat(89));
        assert_eq!(shown(parse(name(89), TREE)), broken);
    });
}

#[test]
fn show_puts_the_cells_of_a_list_below_each_other() {
    with_machine(|| {
        let expected = r#"#1=BOX{
   Tree:
      list(1000000000000000001,
      list(1000000000000000002,
      list(1000000000000000003,
      pair(
         node(
            #2=NODE{Value: 1000000000000000004, Tree: box(#1), Next:
            NODE{Value: 1000000000000000005, Tree: ?, Next: #2}}
         ),
         leaf
      )))),
   Text: "end"
}
"#;
        assert_eq!(shown(parse(expected, BOX)), expected);
    });
}

#[test]
fn a_nickname_hides_a_record_from_people_only() {
    with_machine(|| {
        let source = "#1=NODE{Value: 1, Tree: ?, Next: NODE{Value: 2, Tree: ?, Next: #1}}";
        let first = parse(source, NODE);
        let second = record(first).field(2).unwrap();
        nicknames::set(record(second), b"two");
        assert_eq!(shown(first), "NODE{Value: 1, Tree: ?, Next: two}\n");
        assert_eq!([shown(second), printed(second)], ["two\n"; 2]);
        assert_eq!(brief(second, 80), "two");
        assert_eq!(brief_record(record(second), 80), "two{Value: 2, Tree: ?, Next: NODE#1}");
        assert_eq!(text(first), source);
    });
}

#[test]
fn brief_keeps_to_a_line_and_shows_later_arguments() {
    with_machine(|| {
        let huge = doubled(parse("leaf", TREE), 10_000);
        let pair = value(term(0, &[huge.word(), parse("list(7, nil)", TREE).word()]), TREE);
        let expected = "pair(pair(pair(pair(...), pair(...)), pair(pair(...), ...)), list(7, nil))";
        assert_eq!(brief(pair, 80), expected);
        let long = string("é\n".repeat(10_000).as_bytes());
        for value in [huge, pair, long, parse("WIDE{}", WIDE)] {
            let line = brief(value, 80);
            assert!(
                line.len() < 120 && line.contains("...") && !line.contains(['\n', '\u{FFFD}']),
                "{line}"
            );
        }
    });
}
