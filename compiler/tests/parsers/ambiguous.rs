//! GLR parsers.

use crate::random::{Derivations, Random, RandomGrammar, texts};
use crate::{Parser, text};

/// One program holds all the grammars, and the first token of an input selects one.
#[test]
fn random_grammars_find_the_only_derivation_or_refuse() {
    let mut random = Random(7);
    let grammars: Vec<_> = std::iter::repeat_with(|| RandomGrammar::new(&mut random))
        .map(|grammar| (grammar.language(), grammar))
        .filter(|(language, _)| language.len() >= 4)
        .take(120)
        .collect();
    let mut source = "'root' Lines\n'nonterm' Lines\n'rule' Lines:\n".to_owned();
    for index in 0..grammars.len() {
        source += &format!("'rule' Lines: Lines \"<{index}>\" G{index}_0 \";\" print(-1)\n");
    }
    for (index, (_, grammar)) in grammars.iter().enumerate() {
        source += &grammar.source(&format!("G{index}_"));
    }
    let parser = Parser::build(&source, &["--glr"]);

    let texts = texts();
    for (index, (language, grammar)) in grammars.iter().enumerate() {
        let line = |sentence: &[u8]| format!("<{index}>{};", text(sentence));
        let (mut input, mut expected, mut ambiguous) = (String::new(), String::new(), Vec::new());
        for (sentence, derivations) in language {
            match derivations {
                Derivations::One(rules) => {
                    input += &line(sentence);
                    expected.extend(rules.iter().map(|rule| format!("{rule}\n")));
                    expected += "-1\n";
                }
                Derivations::Several => ambiguous.push(sentence),
            }
        }
        let shown = grammar.source("N");
        assert_eq!(text(&parser.run(input.as_bytes()).stdout), expected, "{input} in\n{shown}");

        let wrong: Vec<_> = texts.iter().filter(|text| !language.contains_key(*text)).collect();
        // A wrong text may start with an ambiguous phrase, so either message will do for it.
        for (texts, message) in [(ambiguous, ": syntax is ambiguous\n"), (wrong, ": syntax ")] {
            for _ in 0..texts.len().min(5) {
                let input = line(texts[random.below(texts.len())]);
                let output = parser.run(input.as_bytes());
                let printed = text(&output.stdout);
                assert!(printed.contains(message), "{input} gave {printed} in\n{shown}");
                assert!(!printed.contains("-1"), "{input} was accepted in\n{shown}");
            }
        }
    }
}

#[test]
fn a_long_right_recursive_list_may_be_split_throughout() {
    let source = r#"
        'token' Word(-> STRING) = `[a-z]+`
        'root' Phrase(-> N) print(N)
        'nonterm' Phrase(-> INT)
           'rule' Phrase(-> N): Left List(-> N) "<"
           'rule' Phrase(-> -N): Right List(-> N) ">"
        'nonterm' Left 'rule' Left:
        'nonterm' Right 'rule' Right:
        'nonterm' List(-> INT)
           'rule' List(-> 0):
           'rule' List(-> N + L): Word(-> W) List(-> N) length(W -> L)
    "#;
    let output = Parser::build(source, &["--glr"]).run(("word ".repeat(300_000) + ">").as_bytes());
    assert_eq!(text(&output.stdout), "-1200000\n");
}
