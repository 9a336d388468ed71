//! The grammar as numbers: symbols, and rules in the order in which they win conflicts.

use super::tokens::{Token, TokenKind};
use crate::check::model::{self, PredicateId, PredicateKind, Program, SymbolKind};
use gently_runtime::abi::grammar::{END_TOKEN, FIRST_TOKEN};
use index_vec::{IndexVec, define_index_type};
use rustc_hash::FxHashMap;

define_index_type! {
    /// Tokens come first, then nonterms.
    pub struct SymbolId = u32;
}
define_index_type! { pub struct RuleId = u32; }

/// The added rule that derives the root and then the end of the input.
pub const START_RULE: RuleId = RuleId::from_raw_unchecked(0);

pub struct Rules {
    pub symbols: IndexVec<SymbolId, Symbol>,
    pub token_count: usize,
    pub error_token: Option<SymbolId>,
    pub rules: IndexVec<RuleId, Rule>,
}

pub struct Symbol {
    pub name: String,
    /// Of a declared token, a nonterm or the root.
    pub predicate: Option<PredicateId>,
}

pub struct Rule {
    pub head: SymbolId,
    pub body: Vec<SymbolId>,
    /// Which of the head's rules this is in the source.
    pub index: usize,
}

impl Rules {
    pub fn is_token(&self, symbol: SymbolId) -> bool {
        symbol.index() < self.token_count
    }

    /// What the user wrote for a rule; for the start rule, the root.
    pub fn source<'a>(&self, program: &'a Program, rule: RuleId) -> &'a model::Rule {
        &program.predicates[self.predicate(rule)].rules[self.rules[rule].index]
    }

    /// The predicate that a rule belongs to; for the start rule, the root.
    pub fn predicate(&self, rule: RuleId) -> PredicateId {
        self.symbols[self.rules[rule].head].predicate.expect("every head has a predicate")
    }

    /// The rules of each symbol.
    pub fn by_head(&self) -> IndexVec<SymbolId, Vec<RuleId>> {
        let mut by_head = self.for_each_symbol(Vec::new());
        for (id, rule) in self.rules.iter_enumerated() {
            by_head[rule.head].push(id);
        }
        by_head
    }

    pub fn for_each_symbol<T: Clone>(&self, value: T) -> IndexVec<SymbolId, T> {
        index_vec::index_vec![value; self.symbols.len()]
    }

    /// For each nonterm, its shortest text, if it derives any: Knuth's generalisation of
    /// Dijkstra's algorithm.
    pub fn shortest_derivations(&self) -> IndexVec<SymbolId, Option<Derivation>> {
        let mut users = self.for_each_symbol(Vec::new());
        let mut progress: IndexVec<RuleId, (usize, u64)> = IndexVec::new();
        let mut ready = std::collections::BinaryHeap::new();
        for (id, rule) in self.rules.iter_enumerated() {
            let nonterms = rule.body.iter().filter(|&&symbol| !self.is_token(symbol));
            let waiting = nonterms.inspect(|&&symbol| users[symbol].push(id)).count();
            let length = (rule.body.len() - waiting) as u64;
            progress.push((waiting, length));
            if waiting == 0 {
                ready.push(std::cmp::Reverse((length, id)));
            }
        }
        let mut shortest = self.for_each_symbol(None);
        while let Some(std::cmp::Reverse((length, rule))) = ready.pop() {
            let head = self.rules[rule].head;
            if shortest[head].is_some() {
                continue;
            }
            shortest[head] = Some(Derivation { rule, length });
            for &user in &users[head] {
                let (waiting, sum) = &mut progress[user];
                *waiting -= 1;
                *sum = sum.saturating_add(length);
                if *waiting == 0 {
                    ready.push(std::cmp::Reverse((*sum, user)));
                }
            }
        }
        shortest
    }

    /// Which symbols derive the empty text.
    pub fn nullable(&self) -> IndexVec<SymbolId, bool> {
        let shortest = self.shortest_derivations();
        shortest.iter().map(|derivation| derivation.is_some_and(|it| it.length == 0)).collect()
    }
}

#[derive(Clone, Copy)]
pub struct Derivation {
    /// The rule that it starts with.
    pub rule: RuleId,
    /// In tokens.
    pub length: u64,
}

pub fn gather(program: &Program, root: PredicateId, tokens: &[Token]) -> Rules {
    let mut symbols = IndexVec::new();
    for name in ["the end of the input", "an unknown token"] {
        symbols.push(Symbol { name: name.into(), predicate: None });
    }
    debug_assert_eq!(symbols.len(), FIRST_TOKEN as usize);
    let mut literals = FxHashMap::default();
    let mut declared = FxHashMap::default();
    let mut error_token = None;
    for token in tokens {
        let id: SymbolId = symbols.push(Symbol { name: token.spelling(), predicate: None });
        match &token.kind {
            TokenKind::Literal(bytes) => _ = literals.insert(bytes, id),
            TokenKind::Declared { predicate, .. } => {
                symbols[id].predicate = Some(*predicate);
                declared.insert(*predicate, id);
            }
        }
        if token.is_error(program) {
            error_token = Some(id);
        }
    }
    let token_count = symbols.len();
    let start = symbols.push(Symbol { name: "root".into(), predicate: Some(root) });

    let mut written = Vec::new();
    for (id, predicate) in program.predicates.iter_enumerated() {
        if id == root || matches!(predicate.kind, PredicateKind::Nonterm) {
            let name = if id == root { "root".into() } else { predicate.name.clone() };
            let head = symbols.push(Symbol { name, predicate: Some(id) });
            declared.insert(id, head);
            written.extend(predicate.rules.iter().enumerate().map(|rule| (head, rule)));
        }
    }
    written.sort_by_key(|(_, (_, rule))| rule.span);

    let body = vec![declared[&root], SymbolId::from_raw(END_TOKEN)];
    let mut rules = index_vec::index_vec![Rule { head: start, body, index: 0 }];
    for (head, (index, rule)) in written {
        let body = rule.symbols.iter().filter_map(|symbol| match &symbol.kind {
            SymbolKind::Literal(bytes) => Some(literals[bytes]),
            SymbolKind::Call { predicate, .. } => Some(declared[predicate]),
            SymbolKind::Position(_) => None,
        });
        rules.push(Rule { head, body: body.collect(), index });
    }
    Rules { symbols, token_count, error_token, rules }
}
