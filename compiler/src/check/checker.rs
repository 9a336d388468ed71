//! The state of checking, which the passes in the other files share.

use super::model::{
    Builtin, FieldId, FunctorId, Module, ModuleId, PredicateId, Program, TypeId, TypeKind, VarId,
};
use super::predefined::{self, Library};
use super::rules::RuleState;
use super::{LoadedModule, Reference, Role, Target};
use crate::diagnostics::{Diagnostic, Speller, Task};
use crate::source::{Sources, Span};
use crate::syntax::{Names, Word, ast};
use index_vec::IndexVec;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

/// What a name means outside expressions and patterns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Item {
    Type(TypeId),
    Var(VarId),
    Predicate(PredicateId),
    Builtin(Builtin),
    Where,
    WhereNext,
    /// The predicate that does nothing.
    Skip,
    Library(Library),
    /// Exported by these two used modules, at least.
    Ambiguous(ModuleId, ModuleId),
    /// Its declaration has a syntax error, so no use of it is one.
    Broken,
}

#[derive(Clone, Default)]
pub struct Scope {
    /// With the span of the name in its declaration.
    pub own: FxHashMap<Word, (Item, Span)>,
    pub exports: FxHashMap<Word, Item>,
    pub imports: FxHashMap<Word, (Item, ModuleId)>,
    pub imported_types: FxHashSet<TypeId>,
}

/// A declaration and what was made for it. A second declaration of a name has its item too.
pub struct Declared<'a> {
    pub module: ModuleId,
    pub syntax: &'a ast::DeclarationKind,
    pub item: Item,
}

#[derive(Clone)]
pub struct Checker<'a> {
    pub sources: &'a Sources,
    pub names: &'a Names,
    pub modules: &'a IndexVec<ModuleId, LoadedModule>,
    pub program: Program,
    pub diagnostics: Vec<Diagnostic>,
    pub references: Vec<Reference>,
    pub keeps_references: bool,
    pub speller: Speller,
    /// The module that is being checked.
    pub module: ModuleId,
    pub scopes: IndexVec<ModuleId, Scope>,
    pub predefined: FxHashMap<Word, Item>,
    pub functors: FxHashMap<(TypeId, Word), FunctorId>,
    pub functors_named: FxHashMap<Word, SmallVec<[FunctorId; 1]>>,
    pub fields: FxHashMap<(TypeId, Word), FieldId>,
    /// The position and type of each field of a term that has been used.
    pub term_fields: FxHashMap<(TypeId, Word), (usize, TypeId)>,
    /// For each type that reaches a link or a value from C, one such type.
    pub unwritable: FxHashMap<TypeId, TypeId>,
    /// The parts of the library that have been used, by the type of their identifiers.
    pub library: FxHashMap<(Library, TypeId), PredicateId>,
    /// Predicates whose signature has an error: their heads and calls may have any arguments.
    pub unknown_signatures: FxHashSet<PredicateId>,
    /// Names that a faulty declaration may have been meant to declare.
    pub doubtful: FxHashSet<Word>,
    pub rule: RuleState,
}

impl<'a> Checker<'a> {
    pub fn new(
        sources: &'a Sources,
        names: &'a Names,
        modules: &'a IndexVec<ModuleId, LoadedModule>,
        diagnostics: Vec<Diagnostic>,
        references: Vec<Reference>,
    ) -> Self {
        let module = |m: &LoadedModule| Module { name: m.name.clone() };
        let predefined = predefined::RESERVED.iter().chain(&predefined::PRELUDE);
        let used = |&(name, item): &(&str, Item)| Some((names.find(name.as_bytes())?, item));
        Self {
            sources,
            names,
            modules,
            program: Program {
                modules: modules.iter().map(module).collect(),
                types: predefined::types().collect(),
                ..Program::default()
            },
            diagnostics,
            references,
            keeps_references: true,
            speller: Speller::default(),
            module: ModuleId::new(0),
            scopes: modules.iter().map(|_| Scope::default()).collect(),
            predefined: predefined.filter_map(used).collect(),
            functors: FxHashMap::default(),
            functors_named: FxHashMap::default(),
            fields: FxHashMap::default(),
            term_fields: FxHashMap::default(),
            unwritable: FxHashMap::default(),
            library: FxHashMap::default(),
            unknown_signatures: FxHashSet::default(),
            doubtful: FxHashSet::default(),
            rule: RuleState::new(names),
        }
    }

    pub fn text(&self, name: ast::Name) -> &'a str {
        self.names.text(name.word)
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    pub fn refer(&mut self, name: ast::Name, target: Target, role: Role) {
        if self.keeps_references {
            self.references.push(Reference { span: name.span, target, role });
        }
    }

    pub fn refer_to_item(&mut self, name: ast::Name, item: Item, role: Role) {
        let target = match item {
            Item::Type(ty) => Target::Type(ty),
            Item::Var(var) => Target::Var(var),
            Item::Predicate(predicate) => Target::Predicate(predicate),
            Item::Builtin(builtin) => Target::Builtin(builtin),
            _ => return,
        };
        self.refer(name, target, role);
    }

    pub fn kind_of(&self, ty: TypeId) -> &TypeKind {
        &self.program.types[ty].kind
    }

    pub fn type_name(&self, ty: TypeId) -> &str {
        &self.program.types[ty].name
    }

    /// The names of two different types, with their modules if they are spelt alike.
    pub fn distinct_type_names(&self, types: [TypeId; 2]) -> [String; 2] {
        let are_alike = self.type_name(types[0]) == self.type_name(types[1]);
        types.map(|ty| match self.program.types[ty].origin.filter(|_| are_alike) {
            Some(origin) => format!("{}'{}", self.modules[origin.module].name, self.type_name(ty)),
            None => self.type_name(ty).to_owned(),
        })
    }

    /// Where the name of an item is declared.
    pub fn declaration_of(&self, item: Item) -> Option<Span> {
        let origin = match item {
            Item::Type(ty) => self.program.types[ty].origin,
            Item::Var(var) => Some(self.program.vars[var].origin),
            Item::Predicate(predicate) => self.program.predicates[predicate].origin,
            _ => None,
        };
        origin.map(|origin| origin.name)
    }

    /// The declaration is the one at hand until the result is dropped.
    pub fn turn_to(&mut self, declared: &Declared) -> Task {
        self.module = declared.module;
        let name = match declared.item {
            Item::Type(ty) => &self.program.types[ty].name,
            Item::Var(var) => &self.program.vars[var].name,
            Item::Predicate(predicate) => &self.program.predicates[predicate].name,
            _ => &self.modules[declared.module].name,
        };
        Task::start("checking", name)
    }

    /// What an item is, with its article.
    pub fn describe(&self, item: Item) -> &'static str {
        match item {
            Item::Type(ty) => match self.kind_of(ty) {
                TypeKind::Table { .. } => "a table",
                TypeKind::Link { .. } => "a link type",
                _ => "a type",
            },
            Item::Var(_) => "a var",
            Item::Predicate(predicate) => self.program.predicates[predicate].kind.describe(),
            _ => "a predefined predicate",
        }
    }
}

/// Whether a value of one type may stand where the other is wanted.
pub fn agree(one: TypeId, other: TypeId) -> bool {
    one == other || one == TypeId::INVALID || other == TypeId::INVALID
}
