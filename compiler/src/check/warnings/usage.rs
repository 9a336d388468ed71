//! What a program does, anywhere, with its vars, fields and predicates.

use crate::check::Options;
use crate::check::model::{
    Builtin, FieldId, Member, MemberKind, Place, PredicateId, PredicateKind, Program, SymbolKind,
    TypeId, TypeKind, VarId,
};
use crate::check::predefined::is_in_classic_library;
use index_vec::{IndexVec, index_vec};
use rustc_hash::FxHashSet;

/// A var, or one field of all records of a table.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Cell {
    Var(VarId),
    Field(FieldId),
}

impl Cell {
    pub fn of(place: Place) -> Option<Self> {
        match place {
            Place::Var(var) => Some(Self::Var(var)),
            Place::Field { field, .. } => Some(Self::Field(field)),
            Place::Target { .. } => None,
        }
    }
}

pub struct Usage {
    /// What is updated, linked to, or read from text; and what `'defined'` tests, since a query
    /// behind that test is safe.
    pub may_be_defined: FxHashSet<Cell>,
    /// The vars for which each predicate's own rules do one of those things.
    pub defined_vars: IndexVec<PredicateId, Vec<VarId>>,
    pub callees: IndexVec<PredicateId, Vec<PredicateId>>,
    /// The tables whose records `'each'` can find without being given a key.
    pub listed_tables: FxHashSet<TypeId>,
    pub finalizers: Vec<PredicateId>,
    /// Whether there is C code, which may set any var and call any action or condition.
    pub has_c: bool,
}

impl Usage {
    pub fn of(program: &Program, options: &Options) -> Self {
        let finalizer = |kind: &TypeKind| match *kind {
            TypeKind::Table { finalizer, .. } => finalizer,
            _ => None,
        };
        let mut usage = Self {
            may_be_defined: FxHashSet::default(),
            defined_vars: index_vec![Vec::new(); program.predicates.len()],
            callees: index_vec![Vec::new(); program.predicates.len()],
            listed_tables: FxHashSet::default(),
            finalizers: program.types.iter().filter_map(|ty| finalizer(&ty.kind)).collect(),
            has_c: options.has_c_files || needs_c(program),
        };
        let mut read_types = Vec::new();
        for (id, predicate) in program.predicates.iter_enumerated() {
            for rule in &predicate.rules {
                for symbol in &rule.symbols {
                    if let SymbolKind::Call { predicate, .. } = symbol.kind {
                        usage.callees[id].push(predicate);
                    }
                }
                Member::visit_all(&rule.members, &mut |member| {
                    usage.note(id, member, &mut read_types)
                });
            }
        }
        let mut seen = FxHashSet::default();
        while let Some(ty) = read_types.pop() {
            if seen.insert(ty) {
                read_types.extend(program.component_types(ty));
                if let TypeKind::Table { fields, .. } = &program.types[ty].kind {
                    usage.may_be_defined.extend(fields.iter().copied().map(Cell::Field));
                }
            }
        }
        usage
    }

    fn note(&mut self, owner: PredicateId, member: &Member, read_types: &mut Vec<TypeId>) {
        match member.kind {
            MemberKind::Call { predicate, .. } => self.callees[owner].push(predicate),
            MemberKind::Each { table, action } => {
                self.listed_tables.insert(table);
                self.callees[owner].push(action);
            }
            MemberKind::Builtin {
                builtin: Builtin::FromText | Builtin::Load, ref outputs, ..
            } => {
                read_types.extend(outputs.iter().map(|output| output.ty));
            }
            MemberKind::Update { place, .. }
            | MemberKind::NewLink { place, .. }
            | MemberKind::Defined(place) => {
                self.may_be_defined.extend(Cell::of(place));
                if let Place::Var(var) = place {
                    self.defined_vars[owner].push(var);
                }
            }
            _ => {}
        }
    }

    /// Visits each predicate that one of `starts` is or calls, unless it is already `reached`.
    pub fn reach(
        &self,
        starts: &[PredicateId],
        reached: &mut FxHashSet<PredicateId>,
        mut visit: impl FnMut(PredicateId),
    ) {
        let mut pending = starts.to_vec();
        while let Some(predicate) = pending.pop() {
            if reached.insert(predicate) {
                visit(predicate);
                pending.extend(&self.callees[predicate]);
            }
        }
    }
}

/// Whether the source shows that it is meant to be built with C: `gently check` is not told.
fn needs_c(program: &Program) -> bool {
    let stand_ins: FxHashSet<_> = program.stand_ins.iter().map(|&(stand_in, _)| stand_in).collect();
    program.predicates.iter_enumerated().any(|(id, predicate)| {
        matches!(predicate.kind, PredicateKind::Token { pattern: None })
            || predicate.is_external()
                && !stand_ins.contains(&id)
                && !is_in_classic_library(&predicate.name)
    })
}
