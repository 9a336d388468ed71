//! Tests of pictures.

use super::*;

const TREE: &str = r#"two(#1=NODE{Name: "<a> & \\N", Up: #1, Down: more(NODE{Up: #1, Down: done},
    more(#2=NODE{Name: ?, Up: #1, Down: more(LEAF{}, done)}, done))}, #2)"#;

fn drawn(value: &str, format: Format) -> Result<String, PictureError> {
    draw(format!("-- gently graph 1\n{value}\n").as_bytes(), format)
}

fn diagram(value: &str) -> Diagram {
    Diagram::of(&parse::parse(value.as_bytes()).unwrap())
}

fn lines(value: &str) -> String {
    diagram(value).cards.last().unwrap().rows[0].lines.join("\n")
}

fn ring(records: usize, field: &str) -> String {
    format!("#0={}#0{}", format!("CELL{{{field}Next: ").repeat(records), "}".repeat(records))
}

#[test]
fn each_record_has_a_box_and_each_key_an_arrow() {
    let Diagram { cards, arrows } = diagram(TREE);
    let titles: Vec<_> = cards.iter().map(|card| card.title.as_str()).collect();
    assert_eq!(titles, ["NODE#1", "NODE#2", "NODE#3", "LEAF#1", "value"]);
    let arrows: Vec<_> = arrows.iter().map(|it| (it.from, it.label.as_str(), it.to)).collect();
    let expected = [
        (0, "Up", 0),
        (0, "Down[1]", 1),
        (0, "Down[2]", 2),
        (1, "Up", 0),
        (2, "Up", 0),
        (2, "Down", 3),
        (4, "", 0),
    ];
    assert_eq!(arrows, expected);
    let undefined: Vec<_> = cards[2].rows.iter().map(|row| row.is_undefined).collect();
    assert_eq!(undefined, [true, false, false]);
}

#[test]
fn lists_are_shown_as_lists_and_trees_as_terms() {
    assert_eq!(lines("list(1, nil)"), "[1]");
    assert_eq!(lines("list(list(1, nil), list(nil, nil))"), "[[1], nil]");
    assert_eq!(lines("after(after(start, 1), 2)"), "[1, 2]");
    assert_eq!(lines("op(1, 2, op(3, 4, stop))"), "[op(1, 2), op(3, 4)]");
    assert_eq!(lines("c(1000000000000, c(2000000000000, e))"), "[1000000000000,\n 2000000000000]");
    for term in ["var(1, int)", "succ(succ(zero))", "add(add(x, x), add(x, x))", "f(1, f(2, 3))"] {
        assert_eq!(lines(term), term);
    }
}

#[test]
fn deep_and_long_values_are_cut_short() {
    let count = 100_000;
    let list = lines(&format!("{}nil{}", "list(7, ".repeat(count), ")".repeat(count)));
    assert!(list.ends_with(" 7,\n … 99976 more]"), "{list}");
    let deep = lines(&format!("{}x{}", "f(".repeat(count), ")".repeat(count)));
    assert_eq!(deep, "f(".repeat(31) + "f…");
}

#[test]
fn strings_stay_text() {
    let svg = drawn(TREE, Format::Svg).unwrap();
    assert!(svg.contains(r">&quot;&lt;a&gt; &amp; \\N&quot;</text>"), "{svg}");
    let dot = drawn(TREE, Format::Dot).unwrap();
    assert!(dot.contains(r">&quot;&lt;a&gt; &amp; \\\\N&quot;<br"), "{dot}");
    assert_eq!(lines(r#""\x01\xff\xC3\xA9""#), r#""\x01\xFFé""#);
}

#[test]
fn the_same_file_gives_the_same_picture() {
    let record = |n: usize| format!("#{n}=N{{A: #{}, B: #{}}}", n * 5 % 12, (n * n + 3) % 12);
    let tangle = format!("all({})", (0..12).map(record).collect::<Vec<_>>().join(", "));
    let first = drawn(&tangle, Format::Svg).unwrap();
    for _ in 0..5 {
        assert_eq!(drawn(&tangle, Format::Svg).unwrap(), first);
    }
}

#[test]
fn large_graphs_are_left_to_dot() {
    let too_large = |boxes, arrows| Err(PictureError::TooLargeForSvg { boxes, arrows });
    assert_eq!(drawn(&ring(20_000, ""), Format::Svg), too_large(20_000, 20_000));
    assert_eq!(drawn(&ring(200, "First: #0, "), Format::Svg), too_large(200, 400));
    assert_eq!(drawn(&ring(20_000, ""), Format::Dot).unwrap().matches(" -> ").count(), 20_000);
}

#[test]
fn wrong_files_are_refused_with_their_place() {
    for (value, column, message) in [
        ("A{B: #x}", 6, "the label #x is not defined"),
        ("#1=A{B: #1=A{}}", 9, "the label #1 is defined twice"),
        ("A{B: 1, B: ?}", 9, "the field 'B' is given twice"),
        ("f(?)", 3, "expected a value, found '?'"),
        ("f(1 2)", 5, "expected ',' or ')', found '2'"),
        ("f(1) g", 6, "expected the end of the text, found 'g'"),
    ] {
        let error = ReadError { line: 2, column, message: message.into() };
        assert_eq!(drawn(value, Format::Dot), Err(Box::new(error).into()));
    }
    assert!(draw(TREE.as_bytes(), Format::Dot).is_err());
    assert!(("two(".len()..TREE.len()).all(|length| drawn(&TREE[..length], Format::Dot).is_err()));
}
