//! Tests of reading the text form.

use super::*;
use crate::text::syntax::{Scanner, check_header, decode};

#[test]
fn the_reader_takes_texts_as_people_write_them() {
    with_machine(|| {
        let ring = "#1=NODE{Value: -7, Tree: ?, Next: #1}";
        for source in [
            "#a = NODE { Next : # a , Value : -7 }",
            "\u{FEFF}-- note\r\n#007=NODE{\r\n\tValue: -7--note\r\n,Tree:?,Next:#7}\r\n-- end",
            "-- note\r#0=NODE{Value: -07,\rNext: #0}",
            "-- gently graph 1\n#99999999999999999999999=NODE{Value: -7, Next: #99999999999999999999999}",
            "-- gently graph of a ring\n#1=NODE{Value: -7, Next: #1}",
        ] {
            assert_eq!(text(parse(source, NODE)), ring, "{source}");
        }
        let early = parse("pair(node(#2), pair(node(#2=NODE{Next: #1}), node(#1=NODE{})))", TREE);
        let expected = "pair(node(#1=NODE{Value: ?, Tree: ?, Next: #2=NODE{Value: ?, Tree: ?, Next: ?}}), \
                        pair(node(#1), node(#2)))";
        assert_eq!(text(early), expected);
        assert_eq!(parse(r#""\xc3\xA9	""#, STRING).text(), "é\t".as_bytes());
    });
}

#[test]
fn a_hundred_fields_are_found_in_any_order() {
    with_machine(|| {
        let field = |index: usize| format!("F{index}: {index}");
        let odd: Vec<_> = (0..100).rev().filter(|index| index % 2 == 1).map(field).collect();
        let wide = record(parse(format!("WIDE{{{}}}", odd.join(", ")), WIDE));
        for (index, value) in wide.values().enumerate() {
            assert_eq!(value.map(Value::word), (index % 2 == 1).then_some(index as u64));
        }
    });
}

#[test]
fn each_fault_has_its_reason_and_place() {
    let faults = [
        ("", "1: expected a functor of TREE, found the end of the text"),
        ("twig", "1: 'twig' is no functor of TREE"),
        ("nil nil", "5: expected the end of the text, found 'nil'"),
        ("nil(1)", "1: 'nil' has no arguments"),
        ("node", "5: expected '(' since 'node' has 1 argument, found the end of the text"),
        ("pair(nil)", "9: expected ',' since 'pair' has 2 arguments, found ')'"),
        ("list(1, nil, nil)", "12: expected ')' after the last argument, found ','"),
        ("list(?, nil)", "6: expected a number, found '?'"),
        ("list(\"1\", nil)", "6: expected a number, found a string"),
        ("list(9223372036854775808, nil)", "6: this number does not fit 64 bits"),
        ("list(18446744073709551617, nil)", "6: this number does not fit 64 bits"),
        ("node(NODES{})", "6: expected a record of NODE, found 'NODES'"),
        ("node(NODE{Values: 1})", "11: 'Values' is no field of NODE"),
        ("list(-9223372036854775809, nil)", "6: this number does not fit 64 bits"),
        ("name(\"é\", 1)", "11: expected a string, found '1'"),
        ("name(\"a\n\", \"\")", "6: this string does not end on its line"),
        ("name(\"\\x00\", \"\")", "7: a string cannot hold a NUL byte"),
        ("name(\"\\q\", \"\")", r#"7: unknown escape; there are \\, \", \n, \t and \xHH"#),
        ("name(“a”, \"\")", "6: expected a string, found a curly quote (U+201C)"),
        ("list(1,\u{A0}nil)", "8: expected a functor of TREE, found a no-break space (U+00A0)"),
        ("node(BOX{})", "6: expected a record of NODE, found 'BOX'"),
        ("node(NODE{Colour: 1})", "11: 'Colour' is no field of NODE"),
        ("node(NODE{Value: ?, Value: 1})", "21: the field 'Value' is given twice"),
        ("node(NODE{Value: 1,})", "20: expected a field of NODE, found '}'"),
        ("node(NODE{Value: 1 Tree: nil})", "20: expected ',' or '}', found 'Tree'"),
        (
            "box(BOX{Tree: ?, Text: ?, Tree: ?})",
            "25: expected '}' since no field is left to give, found ','",
        ),
        ("node(#)", "7: expected a name or number as a label, found ')'"),
        ("node(#a)", "6: the label #a is not defined"),
        ("node(#1=NODE{Next: #01=NODE{}})", "20: the label #1 is defined twice"),
        ("node(#2=NODE{Next: #1=NODE{Next: #2=NODE{}}})", "34: the label #2 is defined twice"),
        ("node(#1=NODE{Tree: box(#1)})", "24: expected a record of BOX, but #1 is one of NODE"),
        ("pair(box(#a), node(#a=NODE{}))", "10: expected a record of BOX, but #a is one of NODE"),
        (
            "-- gently graph 12\nnil",
            "1: the graph has format version 12, and this release of gently reads version 1",
        ),
    ];
    with_machine(|| {
        for (source, reason) in faults {
            assert_eq!(from_text(source.as_bytes(), TREE), Err(format!("line 1, column {reason}")));
        }
        for end in ["\n", "\r\n", "\r"] {
            let error = from_text(format!("pair({end}nil,{end}  1)").as_bytes(), TREE).unwrap_err();
            assert!(error.starts_with("line 3, column 3: "), "{error}");
        }
    });
}

#[test]
fn wide_encodings_are_decoded_with_and_without_a_mark() {
    let plain = "-- gently graph 1\n\"größe 𝄞\"";
    for source in [plain.to_owned(), format!("\u{FEFF}{plain}")] {
        let encoded: [Vec<u8>; 4] = [
            source.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            source.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            source.chars().map(u32::from).flat_map(u32::to_le_bytes).collect(),
            source.chars().map(u32::from).flat_map(u32::to_be_bytes).collect(),
        ];
        for bytes in encoded {
            assert_eq!(decode(&bytes).unwrap(), plain.as_bytes());
            let error = decode(&bytes[..bytes.len() - 1]).unwrap_err();
            assert_eq!((error.line, error.column), (2, 9));
        }
        let error = decode(b"\xFF\xFEa\0\0\xD8b\0").unwrap_err();
        assert_eq!(error.message, "the text is in UTF-16, and has a broken character here");
    }
}

#[test]
fn only_a_file_must_have_its_strings_in_utf8() {
    let latin = b"-- caf\xE9\n\"caf\xE9\"";
    let mut content = Vec::new();
    Scanner::new(latin).string(&mut content).unwrap();
    assert_eq!(content, b"caf\xE9");
    let error = Scanner::for_file(latin).string(&mut content).unwrap_err();
    assert_eq!((error.line, error.column), (2, 5));
    assert!(error.message.starts_with("this byte is not UTF-8"));
}

#[test]
fn a_file_needs_the_header_before_its_value() {
    for good in ["-- gently graph 1", "\n-- mine\n--gently  graph 1 \r\nnil"] {
        assert_eq!(check_header(good.as_bytes()), Ok(()));
    }
    for bad in
        ["", "nil", "nil -- gently graph 1", "-- gently graph\nnil", "-- gently graph 1.1\nnil"]
    {
        assert!(check_header(bad.as_bytes()).is_err(), "{bad}");
    }
}
