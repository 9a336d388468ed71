//! What a module sees: exports and imports, and the lookup of names.

use super::checker::{Checker, Item};
use super::errors::{Described, ModuleError, NameError};
use super::model::{ModuleId, PredicateKind, TypeId, TypeKind};
use super::predefined::{PRELUDE, RESERVED, UNDECLARED_LIBRARY};
use super::{Role, Target};
use crate::syntax::Word;
use crate::syntax::ast::{Name, Path};
use std::collections::hash_map::Entry;

/// The sort of item that a position calls for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wanted {
    Type,
    Var,
    Predicate,
}

impl Wanted {
    pub fn noun(self) -> &'static str {
        match self {
            Self::Type => "type",
            Self::Var => "var",
            Self::Predicate => "predicate",
        }
    }

    fn admits(self, item: Item) -> bool {
        match item {
            Item::Type(_) => self == Self::Type,
            Item::Var(_) => self == Self::Var,
            Item::Predicate(_)
            | Item::Builtin(_)
            | Item::Where
            | Item::WhereNext
            | Item::Skip
            | Item::Library(_) => self == Self::Predicate,
            Item::Ambiguous(..) | Item::Broken => false,
        }
    }
}

impl Checker<'_> {
    pub fn exchange_exports(&mut self) {
        for (module, loaded) in self.modules.iter_enumerated() {
            self.module = module;
            for &name in loaded.syntax.exports.iter().flat_map(|clause| &clause.names) {
                let item = self.exported_item(name);
                self.scopes[module].exports.insert(name.word, item);
            }
        }
        for (module, loaded) in self.modules.iter_enumerated() {
            for &used in &loaded.uses {
                let clause = self.modules[used].syntax.exports.iter();
                clause.flat_map(|c| &c.names).for_each(|&name| self.import(module, used, name));
            }
        }
    }

    fn exported_item(&mut self, written: Name) -> Item {
        let name = self.text(written);
        let scope = &self.scopes[self.module];
        let error = match scope.own.get(&written.word) {
            Some(&(item @ Item::Predicate(predicate), _))
                if matches!(
                    self.program.predicates[predicate].kind,
                    PredicateKind::Choice | PredicateKind::Nonterm | PredicateKind::Token { .. }
                ) =>
            {
                ModuleError::NotExportable(self.described(written, item))
            }
            Some(&(item, _)) => {
                self.refer_to_item(written, item, Role::Mention);
                return item;
            }
            None if self.is_excused(written.word) => return Item::Broken,
            None => {
                let mut used = self.modules[self.module].uses.iter();
                let owner = used.find(|&&used| self.scopes[used].own.contains_key(&written.word));
                let own = scope.own.keys().map(|&word| self.names.text(word));
                match owner {
                    Some(&owner) => {
                        ModuleError::ExportOfImport { name, owner: &self.modules[owner].name }
                    }
                    None => ModuleError::ExportOfUndeclared {
                        name,
                        near: self.speller.nearest(name, own),
                    },
                }
            }
        };
        self.report(error.at(written.span));
        Item::Broken
    }

    fn import(&mut self, user: ModuleId, used: ModuleId, name: Name) {
        let item = self.scopes[used].exports[&name.word];
        let scope = &mut self.scopes[user];
        if let Item::Type(ty) = item {
            scope.imported_types.insert(ty);
        }
        match scope.imports.entry(name.word) {
            Entry::Occupied(mut entry) => {
                let (earlier, from) = *entry.get();
                if earlier == Item::Broken {
                    entry.insert((item, used));
                } else if from != used && item != Item::Broken {
                    entry.insert((Item::Ambiguous(from, used), from));
                }
            }
            Entry::Vacant(entry) => {
                entry.insert((item, used));
                if let Some(&(_, own)) = scope.own.get(&name.word).filter(|_| item != Item::Broken)
                {
                    let (module, export) = (&self.modules[used].name, name.span);
                    let error =
                        ModuleError::DeclaresImport { name: self.text(name), module, export };
                    self.report(error.at(own));
                }
            }
        }
    }

    /// What a name without a prefix means in this module.
    pub fn lookup(&self, word: Word) -> Option<Item> {
        let scope = &self.scopes[self.module];
        let declared = scope.own.get(&word).map(|own| own.0);
        let declared = declared.or_else(|| scope.imports.get(&word).map(|import| import.0));
        declared.or_else(|| self.predefined.get(&word).copied())
    }

    /// This module or a used one.
    pub fn module_named(&self, name: Name) -> Option<ModuleId> {
        let mut modules = std::iter::once(&self.module).chain(&self.modules[self.module].uses);
        modules.find(|&&module| self.modules[module].name == self.text(name)).copied()
    }

    /// Whether an error elsewhere may be the reason that a name is unknown.
    pub fn is_excused(&self, word: Word) -> bool {
        let module = &self.modules[self.module];
        self.doubtful.contains(&word)
            || module.lacks_a_module
            || module.syntax.is_cut_short
            || module.uses.iter().any(|&used| self.modules[used].syntax.is_cut_short)
    }

    pub fn sees(&self, ty: TypeId) -> bool {
        self.program.types[ty].origin.is_none_or(|origin| origin.module == self.module)
            || self.scopes[self.module].imported_types.contains(&ty)
    }

    /// Reports a use of the functors or fields of a type that this module does not see.
    pub fn demand_sight(&mut self, ty: TypeId, part: Name) {
        if !self.sees(ty)
            && let Some(origin) = self.program.types[ty].origin
            && self.names.find(self.type_name(ty).as_bytes()).is_none_or(|word| {
                !self.is_excused(word) && self.lookup(word) != Some(Item::Broken)
            })
        {
            let error = ModuleError::HiddenType {
                part: self.text(part),
                ty: self.type_name(ty),
                module: &self.modules[origin.module].name,
                declaration: origin.name,
            };
            self.report(error.at(part.span));
        }
    }

    /// The type that the library's identifiers have here: a module may declare it itself.
    pub fn identifier_type(&self) -> TypeId {
        match self.names.find(b"IDENT").and_then(|word| self.lookup(word)) {
            Some(Item::Type(ty)) if matches!(self.kind_of(ty), TypeKind::Abstract) => ty,
            Some(Item::Broken) => TypeId::INVALID,
            _ => TypeId::IDENT,
        }
    }

    pub fn described(&self, name: Name, item: Item) -> Described<'_> {
        let (what, declaration) = (self.describe(item), self.declaration_of(item));
        Described { name: self.text(name), what, declaration }
    }

    pub fn resolve_type(&mut self, path: &Path) -> TypeId {
        match self.resolve(&path.prefixes, path.name, Wanted::Type) {
            Some(Item::Type(ty)) => ty,
            _ => TypeId::INVALID,
        }
    }

    /// The item of the wanted sort that `Name` or `module'Name` stands for, or else an error.
    pub fn resolve(&mut self, prefixes: &[Name], name: Name, wanted: Wanted) -> Option<Item> {
        let found = match *prefixes {
            [] => self.lookup(name.word),
            [module] => Some(self.lookup_in_module(module, name)?),
            [_, second, ..] => {
                self.report(NameError::TooManyPrefixes.at(second.span));
                return None;
            }
        };
        let error = match found {
            Some(item) if wanted.admits(item) => {
                self.refer_to_item(name, item, Role::Use);
                return Some(item);
            }
            Some(Item::Broken) => return None,
            Some(Item::Ambiguous(first, second)) => {
                let modules = [first, second].map(|module| self.modules[module].name.as_str());
                NameError::Ambiguous { name: self.text(name), modules }
            }
            _ if self.is_excused(name.word) => return None,
            Some(item) => NameError::WrongSort { found: self.described(name, item), wanted },
            None => self.unknown(name, wanted),
        };
        self.report(error.at(name.span));
        None
    }

    fn lookup_in_module(&mut self, prefix: Name, name: Name) -> Option<Item> {
        let Some(module) = self.module_named(prefix) else {
            if !self.is_excused(prefix.word) {
                let used = self.modules[self.module].uses.iter();
                let used = used.map(|&used| self.modules[used].name.as_str());
                let near = self.speller.nearest(self.text(prefix), used);
                self.report(
                    NameError::UnknownModule { name: self.text(prefix), near }.at(prefix.span),
                );
            }
            return None;
        };
        self.refer(prefix, Target::Module(module), Role::Use);
        let scope = &self.scopes[module];
        let own = scope.own.get(&name.word).filter(|_| module == self.module).map(|own| own.0);
        let item = own.or_else(|| scope.exports.get(&name.word).copied());
        if item.is_none() && !self.is_excused(name.word) {
            let exports = scope.exports.keys().map(|&word| self.names.text(word));
            let error = NameError::NotInModule {
                name: self.text(name),
                module: self.text(prefix),
                private: scope.own.get(&name.word).map(|own| own.1),
                near: self.speller.nearest(self.text(name), exports),
            };
            self.report(error.at(name.span));
        }
        item
    }

    fn unknown(&self, written: Name, wanted: Wanted) -> NameError<'_> {
        let name = self.text(written);
        for (module, scope) in self.scopes.iter_enumerated() {
            if let Some(&(item, declaration)) = scope.own.get(&written.word)
                && wanted.admits(item)
            {
                return NameError::NotVisible {
                    name,
                    wanted,
                    declaration,
                    module: &self.modules[module].name,
                    is_used: self.modules[self.module].uses.contains(&module),
                    is_exported: scope.exports.contains_key(&written.word),
                };
            }
        }
        let scope = &self.scopes[self.module];
        let own = scope.own.iter().map(|(word, own)| (word, own.0));
        let declared = own.chain(scope.imports.iter().map(|(word, import)| (word, import.0)));
        let candidates = declared
            .map(|(&word, item)| (self.names.text(word), item))
            .chain(RESERVED.into_iter().chain(PRELUDE))
            .filter_map(|(name, item)| wanted.admits(item).then_some(name));
        let library = UNDECLARED_LIBRARY.iter().find(|(known, _)| *known == name);
        let near = self.speller.nearest(name, candidates);
        NameError::Unknown { name, wanted, near, library: library.map(|part| part.1) }
    }
}
