//! The local variables of the rule that is being checked.

use super::renumber::Renumbering;
use crate::check::checker::{Checker, Item};
use crate::check::errors::TermError;
use crate::check::model::{Local, LocalId, Rule, TypeId};
use crate::check::{Role, Target};
use crate::source::Span;
use crate::syntax::ast::Name;
use crate::syntax::{Names, Word};
use index_vec::{IndexVec, index_vec};
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Clone, Copy)]
pub(super) struct Binding {
    pub local: LocalId,
    pub manner: Manner,
}

/// How a variable came to be defined. After a statement, the greatest of its alternatives holds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Manner {
    Plain,
    /// By `::` or as the `X` of `X: P`, which Gentle 97 forgets after an alternative statement.
    Passing,
    /// In passing within a statement that has ended: it is visible, and may be defined anew.
    Renewable,
}

/// Why a variable is no longer visible.
#[derive(Clone, Copy)]
pub enum Ending {
    NotInEveryAlternative,
    TypesDiffer,
    Option,
    Loop,
}

#[derive(Clone)]
pub struct RuleState {
    pub(super) locals: IndexVec<LocalId, Local>,
    bindings: IndexVec<Word, Option<Binding>>,
    /// The bindings that were replaced, for undoing.
    trail: Vec<(Word, Option<Binding>)>,
    pub(super) ended: Vec<(Word, LocalId, Ending)>,
    /// Each local that is one with an earlier local of another alternative, and that local.
    pub(super) merged: Vec<(LocalId, LocalId)>,
    /// Names that an error has been reported about.
    pub(super) faulty: FxHashSet<Word>,
    /// Whether a syntax error has hidden members, which might have defined anything.
    pub(super) has_gap: bool,
    pub(super) is_grammar_rule: bool,
    /// How many statements enclose the member that is being checked.
    pub(super) depth: usize,
    first_reference: usize,
}

impl RuleState {
    pub fn new(names: &Names) -> Self {
        Self {
            locals: IndexVec::new(),
            bindings: index_vec![None; names.count()],
            trail: Vec::new(),
            ended: Vec::new(),
            merged: Vec::new(),
            faulty: FxHashSet::default(),
            has_gap: false,
            is_grammar_rule: false,
            depth: 0,
            first_reference: 0,
        }
    }

    pub(super) fn start(&mut self, first_reference: usize) {
        self.undo(0);
        self.ended.clear();
        self.merged.clear();
        self.faulty.clear();
        self.has_gap = false;
        self.first_reference = first_reference;
    }

    pub(super) fn visible(&self, word: Word) -> Option<LocalId> {
        self.bindings[word].map(|binding| binding.local)
    }

    pub(super) fn bind(&mut self, word: Word, binding: Binding) {
        self.trail.push((word, self.bindings[word].replace(binding)));
    }

    pub(super) fn mark(&self) -> usize {
        self.trail.len()
    }

    /// Ends the variables that were defined since the mark, and gives them, sorted by word.
    pub(super) fn end_scope(&mut self, mark: usize) -> Vec<(Word, Binding)> {
        let words = self.trail[mark..].iter().map(|&(word, _)| word);
        let mut defined: Vec<_> = words.filter_map(|w| Some((w, self.bindings[w]?))).collect();
        defined.sort_unstable_by_key(|&(word, _)| word);
        defined.dedup_by_key(|&mut (word, _)| word);
        self.undo(mark);
        defined
    }

    fn undo(&mut self, mark: usize) {
        for (word, binding) in self.trail.drain(mark..).rev() {
            self.bindings[word] = binding;
        }
    }
}

impl Checker<'_> {
    pub(super) fn define(&mut self, written: Name, ty: TypeId, manner: Manner) -> LocalId {
        let name = self.text(written);
        let mut known_type = ty;
        if let Some(earlier) = self.rule.bindings[written.word]
            && earlier.manner != Manner::Renewable
        {
            let first = &self.rule.locals[earlier.local];
            // A later use may mean either definition.
            known_type = if first.ty == ty { ty } else { TypeId::INVALID };
            self.report(TermError::DefinedTwice { name, first: first.span }.at(written.span));
        }
        let local =
            Local { name: name.to_owned(), span: written.span, ty: known_type, is_assigned: false };
        let local = self.rule.locals.push(local);
        self.rule.bind(written.word, Binding { local, manner });
        self.refer_to_local(written, local, Role::Definition);
        local
    }

    fn refer_to_local(&mut self, name: Name, local: LocalId, role: Role) {
        let Local { span, ty, .. } = self.rule.locals[local];
        self.refer(name, Target::Local { definition: span.start, ty }, role);
    }

    pub(super) fn use_local(&mut self, written: Name) -> Option<LocalId> {
        let local = self.rule.visible(written.word);
        match local {
            Some(local) => self.refer_to_local(written, local, Role::Use),
            None => self.report_undefined(written),
        }
        local
    }

    fn report_undefined(&mut self, written: Name) {
        let Name { word, span } = written;
        if self.rule.has_gap || self.doubtful.contains(&word) || !self.rule.faulty.insert(word) {
            return;
        }
        // The search is bounded, for a huge rule with an error in every member.
        const RECENT: usize = 200;
        let name = self.text(written);
        let ended = self.rule.ended.iter().rev().take(RECENT).find(|ended| ended.0 == word);
        let error = match (ended, self.lookup(word)) {
            (Some(&(_, local, ending)), _) => {
                TermError::Ended { name, definition: self.rule.locals[local].span, ending }
            }
            (None, Some(item @ Item::Var(_))) => {
                TermError::VarAsValue(self.described(written, item))
            }
            (None, _) => {
                let visible = self.rule.trail.iter().map(|&(word, _)| self.names.text(word));
                let lower = name[..1].to_ascii_lowercase() + &name[1..];
                let functor = self.names.find(lower.as_bytes());
                let functor = functor.filter(|word| self.functors_named.contains_key(word));
                let near = self.speller.nearest(name, visible);
                TermError::Undefined { name, near: near.or(functor.map(|f| self.names.text(f))) }
            }
        };
        self.report(error.at(span));
    }

    pub(super) fn local_type(&self, local: LocalId) -> TypeId {
        self.rule.locals[local].ty
    }

    pub(super) fn local_span(&self, local: LocalId) -> Span {
        self.rule.locals[local].span
    }

    /// Hands the locals to their rule, with those that outlive their alternatives made one.
    pub(super) fn finish_rule(&mut self, mut rule: Rule) -> Rule {
        if self.rule.merged.is_empty() {
            rule.locals = self.rule.locals.drain(..).collect();
            return rule;
        }
        let renumbering = Renumbering::new(self.rule.locals.len(), &self.rule.merged);
        let mut first_definitions: FxHashMap<u32, u32> = FxHashMap::default();
        for (old, local) in self.rule.locals.drain(..).enumerate() {
            match rule.locals.get_mut(renumbering.of(LocalId::new(old))) {
                Some(first) => {
                    first.is_assigned |= local.is_assigned;
                    first_definitions.insert(local.span.start, first.span.start);
                }
                None => drop(rule.locals.push(local)),
            }
        }
        renumbering.apply(&mut rule);
        for reference in &mut self.references[self.rule.first_reference..] {
            if let Target::Local { definition, .. } = &mut reference.target {
                *definition = *first_definitions.get(definition).unwrap_or(definition);
            }
        }
        rule
    }
}
