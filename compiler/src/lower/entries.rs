//! The functions that the runtime calls: the root, reductions, finalizers, and calls from C.

use super::body::Body;
use super::{Lowering, Purpose};
use crate::check::model::{PredicateId, PredicateKind, SymbolKind, TypeKind};
use crate::grammar::Grammar;
use crate::ir::{Class, Convention, EntryId, ExitKind, Export, Operand, Operands, Operation};
use gently_runtime::abi::WORD_BYTES;
use gently_runtime::abi::description as abi;
use gently_runtime::abi::service::Service;

impl Lowering<'_> {
    pub fn entry(&mut self, purpose: Purpose) -> EntryId {
        let function = self.function(purpose);
        *self.entries.entry(purpose).or_insert_with(|| {
            self.program.entries.push(function);
            EntryId(self.program.entries.len() as u32 - 1)
        })
    }

    pub fn declare_entries(&mut self, grammar: Option<Grammar>) {
        let model = self.model;
        if let Some(grammar) = grammar {
            // The parser's tables count on these being the first entries.
            for &(nonterm, rule) in &grammar.actions {
                self.entry(Purpose::Reduce(nonterm, rule));
            }
            self.program.description.grammar = Some(grammar.tables);
        } else {
            let root = model.root.expect("a program without errors has a root");
            self.program.description.root = Some(self.entry(Purpose::Enter(root)));
        }
        for (id, ty) in model.types.iter_enumerated() {
            if let TypeKind::Table { finalizer: Some(action), .. } = ty.kind {
                let entry = self.entry(Purpose::Enter(action));
                let kind = &mut self.program.description.types[id.index()].kind;
                if let abi::TypeKind::Table { finalizer, .. } = kind {
                    *finalizer = Some(entry);
                }
            }
        }
        for id in self.interface.exported_predicates(model) {
            let predicate = &model.predicates[id];
            let signature = super::externals::signature(predicate, predicate.name.clone());
            let entry = self.entry(Purpose::Export(id));
            self.program.exports.push(Export { signature, entry });
        }
        self.program.hooks = self.interface.hooks(model);
    }
}

impl Body<'_, '_> {
    /// Yields the address of the entry's words.
    fn declare_entry(&mut self, name: String, can_fail: bool) -> Operand {
        self.builder.function.convention = Convention::Entry;
        self.declare(name, &[Class::Plain], &[], can_fail)[0]
    }

    fn load_word(&mut self, words: Operand, index: usize, class: Class) -> Operand {
        self.builder.value(Operation::Load { offset: (index * WORD_BYTES) as u32 }, &[words], class)
    }

    fn return_words(&mut self, words: Operand, values: &[Operand]) {
        for (index, &value) in values.iter().enumerate() {
            self.builder
                .effect(Operation::Store { offset: (index * WORD_BYTES) as u32 }, &[words, value]);
        }
        self.builder.exit(ExitKind::Return, &[], &[]);
    }

    pub fn define_entry(&mut self, id: PredicateId, from_c: bool) {
        let predicate = &self.model.predicates[id];
        let is_condition = matches!(predicate.kind, PredicateKind::Condition);
        let words = self.declare_entry(format!("enter.{}", predicate.name), is_condition);
        let mut inputs = Operands::new();
        for (index, input) in predicate.inputs.iter().enumerate() {
            let word = self.load_word(
                words,
                index,
                if from_c { Class::Plain } else { self.class(input.ty) },
            );
            inputs.push(if from_c { self.import_from_c(word, input.ty) } else { word });
        }
        let failure = self.builder.exit_block(ExitKind::Fail, &[]);
        // A finalizer or the action of an `'each'` is called like any other, and has no outputs.
        let outputs = self.call_plain(id, &inputs, failure);
        let outputs = outputs.into_iter().zip(&predicate.outputs);
        let outputs: Operands =
            outputs.map(|(value, output)| self.export_to_c(value, output.ty)).collect();
        self.return_words(words, &outputs);
    }

    /// The words hold, for each symbol, its position and then its outputs.
    pub fn define_reduction(&mut self, nonterm: PredicateId, index: usize) {
        let predicate = &self.model.predicates[nonterm];
        let rule = &predicate.rules[index];
        let words = self.declare_entry(format!("{}.rule{}", predicate.name, index + 1), false);
        self.enter_predicate(nonterm);
        self.enter_rule(rule);
        let failure = self.builder.exit_block(ExitKind::Stop(Service::GrammarRuleFailed), &[]);

        let mut next = 0;
        let mut first_literal = None;
        let mut matches = Vec::new();
        let mut last_position = None;
        for symbol in &rule.symbols {
            match &symbol.kind {
                SymbolKind::Position(pattern) => matches.push((pattern, last_position, false)),
                SymbolKind::Literal(_) => {
                    first_literal.get_or_insert(next);
                    last_position = Some(next);
                    next += 1;
                }
                SymbolKind::Call { outputs, .. } => {
                    last_position = Some(next);
                    let words = outputs.iter().zip(next + 1..);
                    matches.extend(words.map(|(pattern, word)| (pattern, Some(word), true)));
                    next += 1 + outputs.len();
                }
            }
        }
        let position = self.load_word(words, first_literal.unwrap_or(0), Class::Plain);
        let (mut values, mut outputs) = (Vec::new(), Vec::new());
        for (pattern, word, is_output) in matches {
            let value =
                word.map_or(position, |word| self.load_word(words, word, self.class(pattern.ty)));
            outputs.extend(is_output.then_some(value));
            values.push((pattern, value));
        }
        self.trace_reduction(nonterm, rule, &outputs);
        for (pattern, value) in values {
            self.match_pattern(pattern, value, Some(failure));
        }
        self.members(&rule.members, failure);
        let mut results = self.expressions(&rule.outputs);
        self.trace_reduced(nonterm, &results);
        results.insert(0, position);
        self.return_words(words, &results);
    }
}
