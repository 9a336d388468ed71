//! Whether two values would give the same text.
//!
//! That is so if their records can be paired off one to one such that all else is equal. Both
//! are walked together, and each pair of objects is put into one class. A record must never be
//! met with another partner. Terms may be, since they have no identity: their classes are then
//! united, as in Hopcroft and Karp's test for automata, so that no pair is compared twice.

use super::places::Place;
use super::sparse::{Sparse, address_key};
use super::{Value, View};
use crate::heap::Object;

/// Counts from 1; 0 stands for an object that was not met yet.
type Class = u32;

#[derive(Default)]
struct Pairing {
    left: Sparse<Class>,
    right: Sparse<Class>,
    /// The class that each was united with, or itself; the first entry is for class 1.
    parents: Vec<Class>,
}

impl Pairing {
    #[inline]
    fn classes(&mut self, left: Object, right: Object) -> (Class, Class) {
        let left = self.left.entry(address_key(left));
        let right = self.right.entry(address_key(right));
        let before = (*left, *right);
        if before == (0, 0) {
            *left = Class::try_from(self.parents.len() + 1).expect("memory ends first");
            self.parents.push(*left);
        }
        if *left == 0 {
            *left = *right;
        } else if *right == 0 {
            *right = *left;
        }
        before
    }

    /// Whether the terms were not yet taken to be alike.
    #[inline]
    fn unite(&mut self, left: Object, right: Object) -> bool {
        let (left, right) = self.classes(left, right);
        if left == 0 || right == 0 {
            return true;
        }
        let (left, right) = (self.find(left), self.find(right));
        self.parents[left.max(right) as usize - 1] = left.min(right);
        left != right
    }

    fn find(&mut self, mut class: Class) -> Class {
        loop {
            let parent = self.parents[class as usize - 1];
            if parent == class {
                return class;
            }
            let grandparent = self.parents[parent as usize - 1];
            self.parents[class as usize - 1] = grandparent;
            class = grandparent;
        }
    }
}

/// Both values have the same type.
pub fn alike(left: Value, right: Value) -> bool {
    let mut pairing = Pairing::default();
    let mut pending = vec![(left, right)];
    while let Some((left, right)) = pending.pop() {
        let is_same_word = left.word() == right.word();
        let may_be_alike = match (left.view(), right.view()) {
            (View::Term(left), View::Term(right)) => {
                let is_same_functor = left.functor.shape == right.functor.shape;
                if is_same_functor && pairing.unite(left.object, right.object) {
                    pending.extend(left.arguments().zip(right.arguments()).rev());
                }
                is_same_functor
            }
            (View::Record(left), View::Record(right)) => {
                match pairing.classes(left.object, right.object) {
                    (0, 0) => left.values().zip(right.values()).rev().all(|(left, right)| {
                        pending.extend(left.zip(right));
                        left.is_some() == right.is_some()
                    }),
                    (left, right) => left == right,
                }
            }
            (View::Text(left), View::Text(right)) => is_same_word || left.text() == right.text(),
            (View::Link(left), View::Link(right)) => Place::of(left) == Place::of(right),
            _ => is_same_word,
        };
        if !may_be_alike {
            return false;
        }
    }
    true
}
