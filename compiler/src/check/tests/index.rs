//! What tools are given: references, tokens and comments.

use super::{analyse_files, analyse_text};
use crate::check::{Analysis, Options};

/// All names that mean the same as the first one at this place.
fn same_as(analysis: &Analysis, place: &str) -> Vec<String> {
    let place_of = |reference: &crate::check::Reference| analysis.sources.place(reference.span);
    let target = analysis.references.iter().find(|one| place_of(one) == place).unwrap().target;
    let mut same: Vec<_> = analysis.references.iter().filter(|one| one.target == target).collect();
    same.sort_by_key(|one| one.span);
    same.into_iter().map(|one| format!("{} {:?}", place_of(one), one.role)).collect()
}

#[test]
fn a_variable_of_all_alternatives_is_one_local() {
    let analysis = analyse_text("'root'\n(| eq(1, 2) Y :- 0\nX :- 1 ||\nX :- 2 |)\nprint(X)");
    let expected = ["main.g:3:1 Definition", "main.g:4:1 Definition", "main.g:5:7 Use"];
    assert_eq!(same_as(&analysis, "main.g:5:7"), expected);
    let root = &analysis.program.predicates[analysis.program.root.unwrap()];
    assert_eq!(root.rules[0].locals.len(), 2);
}

#[test]
fn a_predicate_is_found_through_exports_heads_and_stand_ins() {
    let files: [(_, &[u8]); 3] = [
        ("src/a.g", b"'module' a 'use' b c\n'root' P"),
        ("src/b.g", b"'module' b 'export' P\n'action' P\n'rule' P"),
        ("lib/c.g", b"'module' c 'use' a\n'action' P\n'action' Q 'rule' Q: P"),
    ];
    let analysis =
        analyse_files(&files, &Options { module_path: vec!["lib".into()], ..Options::default() });
    assert!(analysis.diagnostics.is_empty());
    let expected = [
        "src/a.g:2:8 Use",
        "src/b.g:1:21 Mention",
        "src/b.g:2:10 Definition",
        "src/b.g:3:8 Mention",
        "lib/c.g:2:10 Mention",
        "lib/c.g:3:22 Use",
    ];
    assert_eq!(same_as(&analysis, "src/a.g:2:8"), expected);
}

#[test]
fn tokens_and_comments_come_in_order() {
    let analysis = analyse_text("-- a\r\n'ROOT' /* b /* c */ */ print(3--1\n)");
    let tokens = analysis.modules[0].syntax.tokens_and_comments();
    let texts: Vec<_> =
        tokens.map(|token| str::from_utf8(analysis.sources.text(token.span)).unwrap()).collect();
    assert_eq!(texts, ["-- a", "'ROOT'", "/* b /* c */ */", "print", "(", "3", "--1", ")"]);
}
