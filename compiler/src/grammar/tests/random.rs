//! Random grammars, and a recogniser that shares nothing with an LR parser: it works out all short
//! sentences of each nonterm, straight from what a derivation is.

use std::collections::BTreeMap;

const LETTERS: &[u8] = b"abc";
const LONGEST_TEXT: usize = 6;

/// SplitMix64.
pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        (mixed ^ mixed >> 31) as usize % bound
    }
}

#[derive(Clone, Copy)]
enum Symbol {
    Letter(u8),
    Nonterm(usize),
}

/// For each nonterm, its rules. Sentences are those of the first.
pub struct RandomGrammar(Vec<Vec<Vec<Symbol>>>);

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Derivations {
    /// The numbers of its rules, in the order of their reductions.
    One(Vec<usize>),
    Several,
}

pub type Language = BTreeMap<Vec<u8>, Derivations>;

impl RandomGrammar {
    pub fn new(random: &mut Random) -> Self {
        let nonterms = 1 + random.below(5);
        let symbol = |random: &mut Random| match random.below(2) {
            0 => Symbol::Letter(LETTERS[random.below(LETTERS.len())]),
            _ => Symbol::Nonterm(random.below(nonterms)),
        };
        let rule = |random: &mut Random| {
            let length = [0, 1, 1, 2, 2, 2, 3, 3, 4][random.below(9)];
            (0..length).map(|_| symbol(random)).collect()
        };
        Self((0..nonterms).map(|_| (0..=random.below(3)).map(|_| rule(random)).collect()).collect())
    }

    /// The declarations of nonterms `{prefix}0` and so on. Each rule prints its
    /// [`rule_number`].
    pub fn source(&self, prefix: &str) -> String {
        let mut source = String::new();
        for (head, rules) in self.0.iter().enumerate() {
            source += &format!("'nonterm' {prefix}{head}\n");
            for (index, rule) in rules.iter().enumerate() {
                source += &format!("   'rule' {prefix}{head}:");
                for symbol in rule {
                    source += &match *symbol {
                        Symbol::Letter(letter) => format!(" \"{}\"", char::from(letter)),
                        Symbol::Nonterm(nonterm) => format!(" {prefix}{nonterm}"),
                    };
                }
                source.extend(rule_number(head, index).map(|number| format!(" print({number})")));
                source += "\n";
            }
        }
        source
    }

    /// All sentences up to the length of the longest of [`texts`].
    pub fn language(&self) -> Language {
        let mut languages = vec![Language::new(); self.0.len()];
        loop {
            let next: Vec<_> =
                (0..self.0.len()).map(|head| self.derive(head, &languages)).collect();
            if next == languages {
                return languages.swap_remove(0);
            }
            languages = next;
        }
    }

    fn derive(&self, head: usize, languages: &[Language]) -> Language {
        let mut language = Language::new();
        for (index, rule) in self.0[head].iter().enumerate() {
            let only = |text, rules| Language::from([(text, Derivations::One(rules))]);
            let phrases = rule.iter().fold(only(vec![], vec![]), |left, symbol| match *symbol {
                Symbol::Letter(letter) => join(&left, &only(vec![letter], vec![])),
                Symbol::Nonterm(nonterm) => join(&left, &languages[nonterm]),
            });
            let reduction = only(vec![], rule_number(head, index).into_iter().collect());
            for (text, derivations) in join(&phrases, &reduction) {
                add(&mut language, text, derivations);
            }
        }
        language
    }
}

/// Some rules print nothing, so that rules without code take part.
pub fn rule_number(head: usize, index: usize) -> Option<usize> {
    ((head + index) % 4 != 3).then_some(10 * head + index)
}

fn add(language: &mut Language, text: Vec<u8>, derivations: Derivations) {
    language.entry(text).and_modify(|known| *known = Derivations::Several).or_insert(derivations);
}

fn join(left: &Language, right: &Language) -> Language {
    let mut by_length: Vec<_> = right.iter().collect();
    by_length.sort_by_key(|(text, _)| text.len());
    let mut joined = Language::new();
    for (start, first) in left {
        for &(end, second) in
            by_length.iter().take_while(|it| start.len() + it.0.len() <= LONGEST_TEXT)
        {
            let derivations = match (first, second) {
                (Derivations::One(first), Derivations::One(second)) => {
                    Derivations::One([&first[..], second].concat())
                }
                _ => Derivations::Several,
            };
            add(&mut joined, [&start[..], end].concat(), derivations);
        }
    }
    joined
}

/// All short texts, shortest first.
pub fn texts() -> Vec<Vec<u8>> {
    let longer = |texts: &Vec<Vec<u8>>| {
        let extend = |text: &Vec<u8>| {
            LETTERS.iter().map(|&it| [&text[..], &[it]].concat()).collect::<Vec<_>>()
        };
        Some(texts.iter().flat_map(extend).collect())
    };
    std::iter::successors(Some(vec![vec![]]), longer).take(LONGEST_TEXT + 1).flatten().collect()
}
