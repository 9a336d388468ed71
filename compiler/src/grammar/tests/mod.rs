//! Tests of the making of parsers.

mod diagnostics;
mod languages;
mod random;

use super::{Grammar, Options, build};
use crate::check::{self, Analysis};
use crate::diagnostics::Diagnostic;
use std::path::Path;

struct Built {
    analysis: Analysis,
    grammar: Option<Grammar>,
    diagnostics: Vec<Diagnostic>,
}

fn build_text(source: &str, options: Options) -> Built {
    let mut loader = |_: &Path| Ok(source.as_bytes().to_vec());
    let analysis = check::analyse(Path::new("main.g"), &mut loader, &check::Options::default());
    assert!(!analysis.has_errors(), "{:?}", analysis.diagnostics);
    let (grammar, diagnostics) = build(&analysis.program, &options);
    Built { analysis, grammar, diagnostics }
}

#[test]
fn only_rules_with_work_to_do_get_code() {
    let source = r#"'type' T one(INT)
        'token' Number(-> INT) = `[0-9]+`
        'root' Phrase(-> _) Term(-> _)
        'nonterm' Phrase(-> INT)
           'rule' Phrase(-> N): Number(-> N)
           'rule' Phrase(-> N): "(" Phrase(-> N: _) ")"
           'rule' Phrase(-> -N): "-" Phrase(-> N)
           'rule' Phrase(-> N): "!" Phrase(-> N) print(N)
           'rule' Phrase(-> N): "?" Term(-> one(N))
        'nonterm' Term(-> T)
           'rule' Term(-> one(1)): "one"
    "#;
    let built = build_text(source, Options::default());
    let name = |&(predicate, rule): &(_, usize)| {
        let predicate: check::model::PredicateId = predicate;
        format!("{} {rule}", built.analysis.program.predicates[predicate].name)
    };
    let actions: Vec<String> = built.grammar.as_ref().unwrap().actions.iter().map(name).collect();
    assert_eq!(actions, ["Phrase 2", "Phrase 3", "Phrase 4", "Term 0"]);
}

#[test]
fn declared_tokens_are_numbered_before_literals() {
    let source = r#"'root' "z" B "\n" "z" A  'token' B  'token' A"#;
    let built = build_text(source, Options { classic_scanner: true, ..Options::default() });
    let tokens = super::tokens(&built.analysis.program);
    let codes: Vec<String> =
        tokens.iter().map(|it| format!("{} {}", it.code, it.spelling())).collect();
    assert_eq!(codes, ["257 B", "258 A", r#"259 "z""#, r#"260 "\n""#]);
}

#[test]
fn keywords_do_not_multiply_the_states_of_a_unicode_pattern() {
    let states = |keywords: usize| {
        let mut source = "'token' Name = `\\w+`\n'root' Name".to_owned();
        source.extend((0..keywords).map(|keyword| format!(" \"k{keyword}\"")));
        let grammar = build_text(&source, Options::default()).grammar.unwrap();
        grammar.tables.scanner.unwrap().accepts.len()
    };
    assert_eq!(states(1000), states(1) + 999);
}
