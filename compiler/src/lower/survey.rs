//! What lowering one rule needs to know about the whole program.

use super::members::can_fail;
use super::{Interface, described};
use crate::check::model::{
    Builtin, Member, MemberKind, Place, PredicateId, PredicateKind, Program, Rule, TypeId,
    TypeKind, Var,
};
use crate::ir::{self, Operand};
use index_vec::{IndexVec, index_vec};
use rustc_hash::FxHashSet;

pub struct Survey {
    /// For each type, the types that have it as an argument, field or target.
    holders: IndexVec<TypeId, Vec<TypeId>>,
    /// Whether values of a type can keep a record alive.
    pub holds_records: IndexVec<TypeId, bool>,
    pub unsets_through_links: bool,
    /// The predicates during which it can show whether a record is alive.
    observers: FxHashSet<PredicateId>,
    walks: Vec<PredicateId>,
}

impl Survey {
    /// Also fills in what `program` says of the whole.
    pub fn of(model: &Program, interface: &Interface, program: &mut ir::Program) -> Self {
        let mut holders: IndexVec<TypeId, Vec<TypeId>> = index_vec![Vec::new(); model.types.len()];
        for holder in model.types.indices() {
            parts_of(model, holder).into_iter().for_each(|part| holders[part].push(holder));
        }
        let walks = model
            .predicates
            .iter_enumerated()
            .filter(|(_, each)| matches!(each.kind, PredicateKind::Walk));
        let mut survey = Self {
            holders,
            holds_records: IndexVec::new(),
            unsets_through_links: false,
            observers: FxHashSet::default(),
            walks: walks.map(|(id, _)| id).collect(),
        };
        let keys = model.types.indices().filter(|&ty| {
            matches!(model.types[ty].kind, TypeKind::Table { .. } | TypeKind::Link { .. })
        });
        let holding = survey.holders_of(keys, |_| true);
        survey.holds_records = model.types.indices().map(|ty| holding.contains(&ty)).collect();
        survey.read_members(model, interface, program);
        program.facts.observes_lifetimes = !survey.observers.is_empty();
        program.facts.compared_by_address =
            interface.crossing_types(model).map(described).collect();
        survey
    }

    fn read_members(&mut self, model: &Program, interface: &Interface, program: &mut ir::Program) {
        let mut callers: IndexVec<PredicateId, Vec<PredicateId>> =
            index_vec![Vec::new(); model.predicates.len()];
        let (mut observers, mut read_types) = (Vec::new(), Vec::new());
        for (caller, predicate) in model.predicates.iter_enumerated() {
            for rule in &predicate.rules {
                Member::visit_all(&rule.members, &mut |member| match &member.kind {
                    MemberKind::Call { predicate, .. } => callers[*predicate].push(caller),
                    MemberKind::Unset(Place::Target { .. }) => self.unsets_through_links = true,
                    MemberKind::Each { table, .. } => {
                        program.facts.open_tables.insert(described(*table));
                        observers.push(caller);
                    }
                    MemberKind::NewRecord { key } if has_finalizer(model, rule.locals[*key].ty) => {
                        observers.push(caller);
                    }
                    MemberKind::Builtin { builtin, outputs, .. } => match builtin {
                        Builtin::Collect => observers.push(caller),
                        Builtin::FromText | Builtin::Load => read_types.push(outputs[0].ty),
                        Builtin::Argument => program.description.reads_arguments = true,
                        _ => {}
                    },
                    _ => {}
                });
            }
        }
        if !observers.is_empty() && !interface.exported_predicates(model).is_empty() {
            observers.extend(
                model.predicates.indices().filter(|&id| model.predicates[id].is_external()),
            );
        }
        self.observers = closure(observers, |callee| callers[callee].clone());
        let read = closure(read_types, |ty| parts_of(model, ty));
        program.facts.open_tables.extend(read.into_iter().map(described));
    }

    /// The types, and those that reach one of them through holders that may be entered.
    pub fn holders_of(
        &self,
        types: impl Iterator<Item = TypeId>,
        may_enter: impl Fn(TypeId) -> bool,
    ) -> FxHashSet<TypeId> {
        closure(types.collect(), |part| {
            self.holders[part].iter().copied().filter(|&holder| may_enter(holder)).collect()
        })
    }

    pub fn walk_number(&self, walk: PredicateId) -> Operand {
        Operand::Int(self.walks.partition_point(|&other| other < walk) as i64)
    }

    /// Whether it may show during the member which records are alive.
    pub fn observes(&self, member: &Member) -> bool {
        let mut observes = false;
        if !self.observers.is_empty() {
            Member::visit_all(std::slice::from_ref(member), &mut |inner| {
                observes |= match &inner.kind {
                    MemberKind::Call { predicate, .. } => self.observers.contains(predicate),
                    MemberKind::Builtin { builtin, .. } => *builtin == Builtin::Collect,
                    MemberKind::Each { .. } | MemberKind::NewRecord { .. } => true,
                    _ => false,
                };
            });
        }
        observes
    }

    pub fn can_fail_after_observing(&self, model: &Program, id: PredicateId, rule: &Rule) -> bool {
        let first = rule.members.iter().position(|member| self.observes(member));
        self.observers.contains(&id)
            && first.is_some_and(|first| can_fail(model, &rule.members[first..]))
    }
}

/// The vars that can hold records, if the program can tell when a record dies.
pub fn vars_with_observed_records(model: &Program) -> impl Iterator<Item = &Var> {
    let survey = Survey::of(model, &Interface::default(), &mut ir::Program::default());
    model
        .vars
        .iter()
        .filter(move |var| !survey.observers.is_empty() && survey.holds_records[var.ty])
}

fn has_finalizer(model: &Program, table: TypeId) -> bool {
    matches!(model.types[table].kind, TypeKind::Table { finalizer: Some(_), .. })
}

fn parts_of(model: &Program, ty: TypeId) -> Vec<TypeId> {
    match &model.types[ty].kind {
        TypeKind::Term { functors } => functors
            .iter()
            .flat_map(|&id| &model.functors[id].arguments)
            .map(|each| each.ty)
            .collect(),
        TypeKind::Table { fields, .. } => fields.iter().map(|&id| model.fields[id].ty).collect(),
        TypeKind::Link { target } => vec![*target],
        _ => Vec::new(),
    }
}

/// All that can be reached from `waiting` in any number of steps.
fn closure<T: Copy + Eq + std::hash::Hash>(
    mut waiting: Vec<T>,
    step: impl Fn(T) -> Vec<T>,
) -> FxHashSet<T> {
    let mut reached = FxHashSet::default();
    while let Some(item) = waiting.pop() {
        if reached.insert(item) {
            waiting.extend(step(item));
        }
    }
    reached
}
