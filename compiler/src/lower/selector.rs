//! The layout of the labels in which a `'choice'` notes its cheapest rules.
//!
//! The labels form a tree of the same shape as the term, outside the heap. A label holds a total
//! and a rule for each choice predicate of its node's type, then the labels of the node's
//! arguments. A type without choice predicates has labels too, of arguments only, where a rule
//! reaches through it to a constituent.

use crate::check::model::{
    ExpressionKind, FunctorId, LocalId, MemberKind, ModuleId, Pattern, PatternKind, PredicateId,
    PredicateKind, Program, Rule, TypeId,
};
use gently_runtime::abi::WORD_BYTES;
use rustc_hash::{FxHashMap, FxHashSet};

/// With no cost above this, a total that reaches `NO_COVER` stands for more rules than could
/// ever run. So covers need not be told from their absence while totals are added, which saves
/// branches that are hard to predict.
const LARGEST_SMALL_COST: u64 = 1 << 20;

const WORD: u32 = WORD_BYTES as u32;

/// From the top of a primary pattern to a constituent.
pub type Path = Vec<(FunctorId, usize)>;

/// The layout of labels for one module's choice predicates.
#[derive(Default)]
pub struct Selector {
    /// For each primary type, in the order of declaration.
    predicates: FxHashMap<TypeId, Vec<PredicateId>>,
    /// The arguments that lie on the way to a constituent of a choice call.
    passed: FxHashSet<(FunctorId, usize)>,
    pub has_large_costs: bool,
}

impl Selector {
    pub fn of(model: &Program, module: ModuleId) -> Self {
        let mut selector = Self::default();
        for (id, predicate) in model.predicates.iter_enumerated() {
            if matches!(predicate.kind, PredicateKind::Choice) && module_of(model, id) == module {
                selector.predicates.entry(predicate.inputs[0].ty).or_default().push(id);
                for rule in &predicate.rules {
                    selector.has_large_costs |= rule.cost > LARGEST_SMALL_COST;
                    selector.passed.extend(choice_calls(model, rule).flat_map(|call| call.path));
                }
            }
        }
        selector
    }

    pub fn predicates_of(&self, ty: TypeId) -> &[PredicateId] {
        self.predicates.get(&ty).map_or(&[], Vec::as_slice)
    }

    /// Where a label holds the predicate's total; the index of its rule is the next word.
    pub fn total_offset(&self, model: &Program, predicate: PredicateId) -> u32 {
        let all = self.predicates_of(model.predicates[predicate].inputs[0].ty);
        2 * WORD * all.partition_point(|&other| other < predicate) as u32
    }

    pub fn rule_offset(&self, model: &Program, predicate: PredicateId) -> u32 {
        self.total_offset(model, predicate) + WORD
    }

    /// The positions of the arguments that are labelled.
    pub fn labelled(&self, model: &Program, id: FunctorId) -> impl Iterator<Item = usize> {
        let functor = &model.functors[id];
        let is_primary = |ty: TypeId| self.predicates.contains_key(&ty);
        (0..functor.arguments.len()).filter(move |&position| {
            is_primary(functor.owner) && is_primary(functor.arguments[position].ty)
                || self.passed.contains(&(id, position))
        })
    }

    /// Where the label of an argument lies; for the position after the last, the label's size.
    pub fn argument_offset(&self, model: &Program, functor: FunctorId, position: usize) -> u32 {
        let before = self.labelled(model, functor).take_while(|&other| other < position).count();
        WORD * (2 * self.predicates_of(model.functors[functor].owner).len() + before) as u32
    }
}

pub struct ChoiceCall {
    pub predicate: PredicateId,
    pub constituent: LocalId,
    pub path: Path,
}

pub fn choice_calls<'a>(
    model: &'a Program,
    rule: &'a Rule,
) -> impl Iterator<Item = ChoiceCall> + 'a {
    rule.members.iter().filter_map(move |member| {
        let MemberKind::Call { predicate, inputs, .. } = &member.kind else { return None };
        let PredicateKind::Choice = model.predicates[*predicate].kind else { return None };
        let ExpressionKind::Local(constituent) = inputs[0].kind else { return None };
        let mut path = path_upwards(&rule.inputs[0], constituent)?;
        path.reverse();
        Some(ChoiceCall { predicate: *predicate, constituent, path })
    })
}

fn path_upwards(pattern: &Pattern, wanted: LocalId) -> Option<Path> {
    match &pattern.kind {
        PatternKind::Define { local, .. } if *local == wanted => Some(Path::new()),
        PatternKind::Define { inner: Some(inner), .. } => path_upwards(inner, wanted),
        PatternKind::Functor { functor, arguments } => {
            arguments.iter().enumerate().find_map(|(position, argument)| {
                let mut path = path_upwards(argument, wanted)?;
                path.push((*functor, position));
                Some(path)
            })
        }
        _ => None,
    }
}

pub fn module_of(model: &Program, predicate: PredicateId) -> ModuleId {
    model.predicates[predicate].origin.expect("a choice predicate is declared").module
}
