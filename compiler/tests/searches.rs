//! Every way to spell a search in a tree, since the optimiser reorders its tests.

mod support;

use std::fmt::Write;
use support::Folder;

type Relation = (&'static str, fn(&i64, &i64) -> bool);

const RELATIONS: [Relation; 6] = [
    ("lt", i64::lt),
    ("le", i64::le),
    ("gt", i64::gt),
    ("ge", i64::ge),
    ("eq", i64::eq),
    ("ne", i64::ne),
];

/// The node `middle` has the children `middle - step` and `middle + step`.
fn tree(middle: i64, step: i64) -> String {
    let child = |at| if step == 1 { format!("leaf({at})") } else { tree(at, step / 2) };
    format!("node({}, {middle}, {})", child(middle - step), child(middle + step))
}

#[test]
fn a_search_takes_the_first_way_whose_test_holds() {
    let tests: Vec<(Relation, bool)> =
        RELATIONS.iter().flat_map(|&relation| [(relation, false), (relation, true)]).collect();
    let pairs = tests.iter().flat_map(|first| tests.iter().map(move |second| [first, second]));
    // What each of the three alternatives does: go to one side, or stop.
    let orders = [[-1, 1, 0], [1, 0, -1], [0, -1, 1]];
    let mut source = String::from("'type' TREE leaf(INT) node(TREE, INT, TREE)\n");
    let (mut root, mut expected) = (format!("'root' T :- {}\n", tree(4, 2)), String::new());
    for (number, (tests, ways)) in pairs.flat_map(|it| orders.map(|ways| (it, ways))).enumerate() {
        let [a, b] = tests.map(|((name, _), is_swapped)| {
            format!("{name}({})", if *is_swapped { "K, Key" } else { "Key, K" })
        });
        let [first, second, third] = ways.map(|way| match way {
            0 => "R :- K".to_owned(),
            _ => format!("Find{number}({}, Key -> R)", if way < 0 { "Left" } else { "Right" }),
        });
        writeln!(
            source,
            "'action' Find{number}(TREE, INT -> INT)
                'rule' Find{number}(leaf(N), _ -> -N)
                'rule' Find{number}(node(Left, K, Right), Key -> R):
                   (| {a} {first} || {b} {second} || {third} |)
             'action' Show{number}(TREE, INT)
                'rule' Show{number}(T, Key): Find{number}(T, Key -> R) print(R)"
        )
        .unwrap();
        for key in 1..8 {
            writeln!(root, "Show{number}(T, {key})").unwrap();
            let (mut node, mut step) = (4, 2);
            while step > 0 {
                let holds = |((_, holds), is_swapped): &&(Relation, bool)| {
                    if *is_swapped { holds(&node, &key) } else { holds(&key, &node) }
                };
                match ways[tests.iter().position(holds).unwrap_or(2)] {
                    0 => break,
                    way => (node, step) = (node + way * step, step / 2),
                }
            }
            writeln!(expected, "{}", if step == 0 { -node } else { node }).unwrap();
        }
    }
    let folder = Folder::with_main(source + &root);
    assert_eq!(folder.gently(&["run", "main.g"]).success(), expected);
    let code = folder.gently(&["build", "main.g", "--emit", "ir"]).success();
    assert!(code.matches("= select ").count() >= 40, "the searches no longer reach the pass");
}
