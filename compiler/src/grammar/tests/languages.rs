//! Holds the tables against an independent recogniser, on random grammars.

use super::random::{Derivations, Random, RandomGrammar, rule_number, texts};
use super::{Built, build_text};
use crate::grammar::{GRAMMAR_CONFLICT, Options, TokenKind};
use gently_runtime::abi::grammar::{END_TOKEN, FIRST_TOKEN, Meaning, Step, UNKNOWN_TOKEN};

/// Runs the tables; returns the numbers that the rules would print, if the text is accepted.
fn parse(built: &Built, text: &[u8]) -> Option<Vec<usize>> {
    let grammar = built.grammar.as_ref()?;
    let known = crate::grammar::tokens(&built.analysis.program);
    let token = |letter: &u8| {
        let is_it = |kind: &TokenKind| matches!(kind, TokenKind::Literal(it) if it[0] == *letter);
        let index = known.iter().position(|token| is_it(&token.kind));
        index.map_or(UNKNOWN_TOKEN, |index| FIRST_TOKEN + index as u32)
    };
    let mut tokens = text.iter().map(token).peekable();
    let (tables, mut stack, mut printed) = (&grammar.tables, vec![0], Vec::new());
    for _ in 0..10_000 {
        let token = tokens.peek().copied().unwrap_or(END_TOKEN);
        let (head, length) = match tables.action(stack[stack.len() - 1], token).step() {
            Step::Shift { state } => {
                stack.push(state);
                tokens.next();
                continue;
            }
            Step::Rename { head } => (head, 1),
            Step::Reduce { rule } => {
                let rule = tables.rules[rule as usize];
                if let Meaning::Call { entry } = rule.meaning {
                    let (predicate, index) = grammar.actions[entry.index()];
                    let name = &built.analysis.program.predicates[predicate].name;
                    printed.extend(rule_number(name[1..].parse().unwrap(), index));
                }
                (rule.head, rule.length as usize)
            }
            Step::Accept => return Some(printed),
            Step::Error => return None,
            Step::Split { .. } => panic!("these tables are deterministic"),
        };
        stack.truncate(stack.len() - length);
        stack.push(tables.goto(stack[stack.len() - 1], head));
    }
    panic!("the parser does not end on {}", text.escape_ascii())
}

/// Random grammars with their sources and tables, by rising seed.
fn grammars(with_conflicts: bool) -> impl Iterator<Item = (RandomGrammar, String, Built)> {
    (0..).filter_map(move |seed| {
        let grammar = RandomGrammar::new(&mut Random(seed));
        let source = format!("'root' N0\n{}", grammar.source("N"));
        let built = build_text(&source, Options::default());
        let has_conflicts = built.diagnostics.iter().any(|it| it.name == Some(GRAMMAR_CONFLICT));
        (has_conflicts == with_conflicts).then_some((grammar, source, built))
    })
}

#[test]
fn without_conflicts_the_parser_finds_exactly_the_derivations() {
    let texts = texts();
    let cases = grammars(false).map(|(grammar, source, built)| (grammar.language(), source, built));
    for (language, source, built) in cases.filter(|(language, ..)| language.len() >= 5).take(300) {
        for text in &texts {
            let found = parse(&built, text).map(Derivations::One);
            assert_eq!(found.as_ref(), language.get(text), "{} in\n{source}", text.escape_ascii());
        }
    }
}

#[test]
fn with_conflicts_the_parser_ends_and_accepts_only_sentences() {
    let texts = texts();
    for (grammar, source, built) in grammars(true).take(150) {
        let language = grammar.language();
        for text in &texts {
            let Some(printed) = parse(&built, text) else { continue };
            let derivations = language.get(text);
            let is_right = [Derivations::One(printed), Derivations::Several].map(Some);
            assert!(
                is_right.contains(&derivations.cloned()),
                "{} in\n{source}",
                text.escape_ascii()
            );
        }
    }
}
