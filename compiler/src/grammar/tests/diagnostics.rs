//! What this stage tells the user.

use super::build_text;
use crate::diagnostics::{Format, render};
use crate::grammar::Options;

fn messages(source: &str, options: Options) -> String {
    let built = build_text(source, options);
    render(&built.analysis.sources, &built.diagnostics, Format::Human { colour: false })
}

macro_rules! snapshots {
    ($($name:ident($($option:ident),*): $source:expr;)*) => {$(
        #[test]
        fn $name() {
            let options = Options { $($option: true,)* ..Options::default() };
            insta::with_settings!({ description => $source, omit_expression => true }, {
                insta::assert_snapshot!(messages($source, options));
            });
        }
    )*};
}

const DANGLING_ELSE: &str = r#"'root' Statement
'nonterm' Statement
   'rule' Statement: "if" Test Statement
   'rule' Statement: "if" Test Statement @(-> _) "else" Statement
   'rule' Statement: "go"
'nonterm' Test
   'rule' Test: "(" Test ")"
   'rule' Test: "yes"
"#;

snapshots! {
    dangling_else(): DANGLING_ELSE;
    dangling_else_under_glr(glr): DANGLING_ELSE;
    two_reductions(): r#"'root' Phrase
'nonterm' Phrase
   'rule' Phrase: "(" Name Ending
   'rule' Phrase: "(" Type Ending
'nonterm' Ending
   'rule' Ending: ")"
   'rule' Ending:
'nonterm' Name
   'rule' Name: "x"
'nonterm' Type
   'rule' Type: "x"
"#;
    empty_rule_loses(): r#"'root' Sign "-" "1"
'nonterm' Sign
   'rule' Sign:
   'rule' Sign: "-"
"#;
    cycle(): r#"'nonterm' Loop
   'rule' Loop: Loop
   'rule' Loop: "x"
'root' Loop
"#;
    useless_nonterms(): r#"'root' Item
'nonterm' Item
   'rule' Item: "a"
   'rule' Item: Hidden Endless
'nonterm' Hidden
   'rule' Hidden: "h"
'nonterm' Endless
   'rule' Endless: "e" Endless
'nonterm' Spare
   'rule' Spare: "s"
"#;
    no_sentence(): r#"'root' Outer
'nonterm' Outer
   'rule' Outer: "(" List ")"
'nonterm' List
   'rule' List: List "x"
"#;
    token_without_pattern(): "'token' Name\n'token' Number = `[0-9]+`\n'root' Name\n";
    patterns_with_classic_files(classic_scanner): "'token' Number = `[0-9]+`\n'root' Number\n";
    scanner_too_large(): "'token' Short = `x`\n'token' Long = `[ab]*a[ab]{30}`\n'root' Long\n";
}

/// `operators` binary operators without precedence, each on a line of its own.
fn operators(count: usize) -> String {
    let rule = |operator| format!("'rule' E: E \"o{operator}\" E\n");
    format!("'root' E\n'nonterm' E\n'rule' E: \"x\"\n{}", (0..count).map(rule).collect::<String>())
}

#[test]
fn many_conflicts_are_counted() {
    let built = build_text(&operators(60), Options::default());
    let titles: Vec<&str> = built.diagnostics.iter().map(|it| it.title.as_str()).collect();
    assert_eq!(titles.len(), 11);
    assert_eq!(titles[10], "the grammar has 3590 more conflicts");
}

#[test]
fn silenced_conflicts_are_neither_shown_nor_counted() {
    let source = operators(20);
    let first_heard = source.find("'rule' E: E \"o18\"").unwrap() as u32;
    let options =
        Options { is_silenced: &|_, span| span.start < first_heard, ..Options::default() };
    assert_eq!(build_text(&source, options).diagnostics.len(), 4);
}

#[test]
fn an_exponential_automaton_is_refused() {
    // After any set of letters, the nonterms that avoid them all are still possible.
    let mut source = "'root' Any\n'nonterm' Any\n".to_owned();
    source.extend((0..24).map(|avoided| format!("'rule' Any: A{avoided}\n")));
    for avoided in 0..24 {
        source += &format!("'nonterm' A{avoided}\n'rule' A{avoided}: \"end{avoided}\"\n");
        for letter in (0..24).filter(|&letter| letter != avoided) {
            source += &format!("'rule' A{avoided}: \"l{letter}\" A{avoided}\n");
        }
    }
    let built = build_text(&source, Options::default());
    assert!(built.grammar.is_none());
    assert_eq!(built.diagnostics[0].title, "the grammar is too large");
}
