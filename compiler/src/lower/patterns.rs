//! Matching one pattern against one value.

use super::body::Body;
use super::described;
use super::layout::functors_of;
use crate::check::model::{FunctorId, Pattern, PatternKind, Program, TypeId};
use crate::ir::{BlockId, ExitKind, Operand, Operation};

impl Body<'_, '_> {
    pub fn match_all(
        &mut self,
        patterns: &[Pattern],
        values: &[Operand],
        failure: Option<BlockId>,
    ) {
        for (pattern, &value) in patterns.iter().zip(values) {
            self.match_pattern(pattern, value, failure);
        }
    }

    /// Defines the pattern's variables. Without `failure`, the value is known to match.
    pub fn match_pattern(&mut self, pattern: &Pattern, value: Operand, failure: Option<BlockId>) {
        match &pattern.kind {
            PatternKind::Joker => {}
            PatternKind::Define { local, inner } => {
                self.bind(*local, value);
                if let Some(inner) = inner {
                    self.match_pattern(inner, value, failure);
                }
            }
            PatternKind::Functor { functor, arguments } => {
                if let Some(failure) = failure {
                    self.guard_functor(value, *functor, failure);
                }
                self.match_arguments(*functor, arguments, value, failure);
            }
            PatternKind::Invalid => unreachable!("a program with errors is not lowered"),
        }
    }

    fn match_arguments(
        &mut self,
        functor: FunctorId,
        patterns: &[Pattern],
        term: Operand,
        failure: Option<BlockId>,
    ) {
        for (position, pattern) in patterns.iter().enumerate() {
            if !matches!(pattern.kind, PatternKind::Joker) {
                let argument = self.argument(term, functor, position);
                self.match_pattern(pattern, argument, failure);
            }
        }
    }

    pub fn argument(&mut self, term: Operand, functor: FunctorId, position: usize) -> Operand {
        let slot = self.lowering.layout.functors[functor].slots[position];
        let class = self.class(self.model.functors[functor].arguments[position].ty);
        self.builder.value(Operation::Argument { slot }, &[term], class)
    }

    /// Goes on in a new block if the term has this functor.
    pub fn guard_functor(&mut self, term: Operand, functor: FunctorId, otherwise: BlockId) {
        let next = self.builder.block();
        self.switch(term, self.model.functors[functor].owner, vec![(functor, next)], otherwise);
        self.builder.current = next;
    }

    /// Ends the block with a choice by functor.
    pub fn switch(
        &mut self,
        term: Operand,
        ty: TypeId,
        mut cases: Vec<(FunctorId, BlockId)>,
        otherwise: BlockId,
    ) {
        let layouts = &self.lowering.layout.functors;
        cases.sort_unstable_by_key(|&(functor, _)| layouts[functor].tag);
        let tags = cases.iter().map(|&(functor, _)| layouts[functor].tag).collect();
        let mut targets: Vec<BlockId> = cases.iter().map(|&(_, target)| target).collect();
        if cases.len() < functors_of(self.model, ty).len() {
            targets.push(otherwise);
        }
        match targets[..] {
            [only] => self.builder.jump(only, &[]),
            _ => self.builder.exit(
                ExitKind::Switch { ty: Some(described(ty)), tags },
                &[term],
                &targets,
            ),
        }
    }

    /// Ends the block with a choice that has a new block for each of `functors`.
    pub fn split(
        &mut self,
        term: Operand,
        ty: TypeId,
        functors: impl IntoIterator<Item = FunctorId>,
        otherwise: BlockId,
    ) -> Vec<(FunctorId, BlockId)> {
        let cases: Vec<_> =
            functors.into_iter().map(|functor| (functor, self.builder.block())).collect();
        self.switch(term, ty, cases.clone(), otherwise);
        cases
    }
}

/// The functor at the top of a pattern, with the patterns of its arguments.
pub fn top_functor(mut pattern: &Pattern) -> Option<(FunctorId, &[Pattern])> {
    loop {
        match &pattern.kind {
            PatternKind::Define { inner: Some(inner), .. } => pattern = inner,
            PatternKind::Functor { functor, arguments } => return Some((*functor, arguments)),
            _ => return None,
        }
    }
}

/// Whether some value does not match.
pub fn is_refutable(model: &Program, pattern: &Pattern) -> bool {
    top_functor(pattern).is_some_and(|(_, arguments)| {
        functors_of(model, pattern.ty).len() > 1
            || arguments.iter().any(|argument| is_refutable(model, argument))
    })
}
