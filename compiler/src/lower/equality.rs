//! The relations, and `eq` on terms, which is a function for each type.

use super::body::Body;
use super::layout::functors_of;
use super::{Purpose, described};
use crate::check::model::{Relation, TypeId, TypeKind};
use crate::ir::{BlockId, Class, Comparison, Describe, ExitKind, Operand, Operation};
use gently_runtime::abi::service::Service;

/// With this many, most unequal terms differ at the top, and which functors they have is hard to
/// predict. So their shapes are compared first.
const MANY_FUNCTORS: usize = 3;

impl Body<'_, '_> {
    pub fn relation(
        &mut self,
        relation: Relation,
        ty: TypeId,
        left: Operand,
        right: Operand,
        failure: BlockId,
    ) {
        let comparison = match relation {
            Relation::Equal => return self.guard_equal(ty, left, right, failure),
            Relation::NotEqual => {
                let different = self.builder.block();
                self.guard_equal(ty, left, right, different);
                self.builder.jump(failure, &[]);
                self.builder.current = different;
                return;
            }
            Relation::Less => Comparison::Less,
            Relation::LessOrEqual => Comparison::LessOrEqual,
            Relation::Greater => Comparison::Greater,
            Relation::GreaterOrEqual => Comparison::GreaterOrEqual,
        };
        self.guard_comparison(comparison, ty, left, right, failure);
    }

    fn guard_comparison(
        &mut self,
        comparison: Comparison,
        ty: TypeId,
        left: Operand,
        right: Operand,
        failure: BlockId,
    ) {
        if ty == TypeId::STRING {
            let order = self.service_value(Service::CompareStrings, &[left, right], Class::Plain);
            self.builder.guard(comparison, order, Operand::Int(0), failure);
        } else {
            self.builder.guard(comparison, left, right, failure);
        }
    }

    fn guard_equal(&mut self, ty: TypeId, left: Operand, right: Operand, failure: BlockId) {
        let is_bare_functor = |operand| matches!(operand, Operand::Int(_));
        match self.model.types[ty].kind {
            TypeKind::Term { .. }
                if self.class(ty) == Class::Reference
                    && !is_bare_functor(left)
                    && !is_bare_functor(right) =>
            {
                self.invoke(Purpose::Equal(ty), &[left, right], &[], failure);
            }
            TypeKind::Link { .. } => {
                for (left, right) in self.link_parts(left).into_iter().zip(self.link_parts(right)) {
                    self.builder.guard(Comparison::Equal, left, right, failure);
                }
            }
            _ => self.guard_comparison(Comparison::Equal, ty, left, right, failure),
        }
    }

    /// Goes on if the term has arguments.
    fn shape(&mut self, term: Operand, ty: TypeId, bare: BlockId) -> Operand {
        let tags = (0..self.lowering.program.description.tags(described(ty)).constants)
            .collect::<Vec<_>>();
        if !tags.is_empty() {
            let boxed = self.builder.block();
            let targets: Vec<BlockId> = tags.iter().map(|_| bare).chain([boxed]).collect();
            self.builder.exit(
                ExitKind::Switch { ty: Some(described(ty)), tags },
                &[term],
                &targets,
            );
            self.builder.current = boxed;
        }
        self.builder.value(Operation::Shape, &[term], Class::Plain)
    }

    pub fn define_equality(&mut self, ty: TypeId) {
        let model = self.model;
        let name = format!("eq.{}", model.types[ty].name);
        let terms = self.declare(name, &[Class::Reference; 2], &[], true);
        let equal = self.builder.exit_block(ExitKind::Return, &[]);
        let different = self.builder.exit_block(ExitKind::Fail, &[]);
        self.builder.guard(Comparison::NotEqual, terms[0], terms[1], equal);
        let boxed = functors_of(model, ty).iter().copied();
        let boxed = boxed.filter(|&functor| !model.functors[functor].arguments.is_empty());
        if boxed.clone().count() >= MANY_FUNCTORS {
            let [left, right] = [terms[0], terms[1]].map(|term| self.shape(term, ty, different));
            self.builder.guard(Comparison::Equal, left, right, different);
        }
        for (functor, block) in self.split(terms[0], ty, boxed, different) {
            self.builder.current = block;
            self.guard_functor(terms[1], functor, different);
            // Cheap arguments go first, and a list's tail last, where it takes no stack.
            let mut arguments: Vec<_> =
                model.functors[functor].arguments.iter().enumerate().collect();
            arguments
                .sort_by_key(|(_, each)| (self.class(each.ty) == Class::Reference, each.ty == ty));
            for (position, argument) in arguments {
                let left = self.argument(terms[0], functor, position);
                let right = self.argument(terms[1], functor, position);
                self.guard_equal(argument.ty, left, right, different);
            }
            self.builder.jump(equal, &[]);
        }
    }
}
