//! The first pass: every declaration gets its item, and its name enters its module's scope.

use super::Role;
use super::checker::{Checker, Declared, Item};
use super::errors::{DeclarationError, GrammarError};
use super::model::{ModuleId, Origin, Predicate, PredicateKind, Type, TypeId, TypeKind, Var};
use super::predefined::RESERVED;
use crate::source::Span;
use crate::syntax::ast::{Category, DeclarationKind, Name};

impl<'a> Checker<'a> {
    pub fn declare_items(&mut self) -> Vec<Declared<'a>> {
        let mut declared = Vec::new();
        for (module, loaded) in self.modules.iter_enumerated() {
            self.module = module;
            for declaration in &loaded.syntax.declarations {
                let item = self.declare(&declaration.kind);
                declared.push(Declared { module, syntax: &declaration.kind, item });
            }
        }
        match self.program.root.and_then(|root| self.program.predicates[root].origin) {
            Some(root) => self.locate_grammar(&declared, root),
            None => self.report_missing_root(),
        }
        declared
    }

    fn declare(&mut self, syntax: &DeclarationKind) -> Item {
        let (name, item) = match *syntax {
            DeclarationKind::Type { name, ref functors } if functors.is_empty() => {
                (name, self.new_type(name, TypeKind::Abstract))
            }
            DeclarationKind::Type { name, .. } => {
                (name, self.new_type(name, TypeKind::Term { functors: Vec::new() }))
            }
            DeclarationKind::Table { name, .. } => {
                (name, self.new_type(name, TypeKind::Table { fields: Vec::new(), finalizer: None }))
            }
            DeclarationKind::Link { name, .. } => {
                (name, self.new_type(name, TypeKind::Link { target: TypeId::INVALID }))
            }
            DeclarationKind::Var { name, .. } => {
                let origin = self.origin(name.span);
                let var = Var { name: self.text(name).to_owned(), origin, ty: TypeId::INVALID };
                (name, Item::Var(self.program.vars.push(var)))
            }
            DeclarationKind::Predicate(ref predicate) => {
                let kind = match predicate.category {
                    Category::Action => PredicateKind::Action,
                    Category::Condition => PredicateKind::Condition,
                    Category::Sweep => PredicateKind::Sweep,
                    Category::Walk => PredicateKind::Walk,
                    Category::Choice => PredicateKind::Choice,
                    Category::Nonterm => PredicateKind::Nonterm,
                    Category::Token => PredicateKind::Token { pattern: None },
                };
                let name = predicate.name;
                (name, self.new_predicate(self.text(name), name.span, kind))
            }
            DeclarationKind::Root { keyword, .. } => return self.declare_root(keyword),
            DeclarationKind::Skip(_) => return Item::Broken,
            DeclarationKind::Broken { name, ref mentions } => {
                self.doubtful.extend(mentions.iter().map(|mention| mention.word));
                if let Some(name) = name {
                    let own = &mut self.scopes[self.module].own;
                    own.entry(name.word).or_insert((Item::Broken, name.span));
                }
                return Item::Broken;
            }
        };
        self.enter(name, item);
        item
    }

    fn origin(&self, name: Span) -> Origin {
        Origin { module: self.module, name }
    }

    fn new_type(&mut self, name: Name, kind: TypeKind) -> Item {
        let origin = Some(self.origin(name.span));
        Item::Type(self.program.types.push(Type { name: self.text(name).to_owned(), origin, kind }))
    }

    fn new_predicate(&mut self, name: &str, span: Span, kind: PredicateKind) -> Item {
        Item::Predicate(self.program.predicates.push(Predicate {
            name: name.to_owned(),
            origin: Some(self.origin(span)),
            kind,
            inputs: Vec::new(),
            outputs: Vec::new(),
            rules: Vec::new(),
        }))
    }

    fn declare_root(&mut self, keyword: Span) -> Item {
        match self.program.root.and_then(|root| self.declaration_of(Item::Predicate(root))) {
            Some(first) => self.report(DeclarationError::SecondRoot { first }.at(keyword)),
            None => self.program.root = Some(self.program.predicates.next_idx()),
        }
        self.new_predicate("root", keyword, PredicateKind::Root)
    }

    fn enter(&mut self, written: Name, item: Item) {
        self.refer_to_item(written, item, Role::Definition);
        let name = self.text(written);
        if RESERVED.iter().any(|(reserved, _)| *reserved == name) {
            return self.report(DeclarationError::Predefined { name }.at(written.span));
        }
        let entry =
            self.scopes[self.module].own.entry(written.word).or_insert((item, written.span));
        if entry.1 != written.span {
            // A use may mean either declaration, so neither can be held against it.
            let first = entry.1;
            entry.0 = Item::Broken;
            self.report(DeclarationError::DeclaredTwice { name, first }.at(written.span));
        }
    }

    fn report_missing_root(&mut self) {
        let Some(first) = self.modules.first() else { return };
        if self.modules.iter().any(|module| module.lacks_a_module || module.syntax.is_cut_short) {
            return;
        }
        let is_nameless = |kind: &_| matches!(kind, DeclarationKind::Broken { name: None, .. });
        if first.syntax.declarations.iter().any(|declaration| is_nameless(&declaration.kind)) {
            return;
        }
        let start = Span::new(first.syntax.id, 0..0);
        let span = first.syntax.tokens.first().map_or(start, |token| token.span);
        self.report(DeclarationError::NoRoot.at(span));
    }

    /// Sees that all of the grammar is in the root's module.
    fn locate_grammar(&mut self, declared: &[Declared], root: Origin) {
        let mut reported: Option<ModuleId> = None;
        for declared in declared {
            let span = match (declared.syntax, declared.item) {
                (DeclarationKind::Predicate(syntax), Item::Predicate(predicate))
                    if self.program.predicates[predicate].kind.is_symbol() =>
                {
                    self.program.has_grammar |= declared.module == root.module;
                    syntax.name.span
                }
                (DeclarationKind::Skip(pattern), _) => *pattern,
                _ => continue,
            };
            if declared.module != root.module && reported != Some(declared.module) {
                reported = Some(declared.module);
                self.report(GrammarError::OutsideRootModule { root: root.name }.at(span));
            }
        }
    }
}
