//! Finds the functor that a name stands for, in an expression or a pattern.

use super::{Expected, Reason};
use crate::check::checker::{Checker, Item};
use crate::check::errors::TermError;
use crate::check::model::{FunctorId, TypeId, TypeKind, call_text};
use crate::check::visibility::Wanted;
use crate::check::{Role, Target};
use crate::source::Span;
use crate::syntax::ast::{Name, Path};

impl Checker<'_> {
    /// With no expected type, the prefix or else the name alone must tell the type.
    pub(super) fn functor(&mut self, path: &Path, expected: Option<Expected>) -> Option<FunctorId> {
        let name = path.name;
        if self.is_no_functor(path) {
            return None;
        }
        let expected = match (path.prefixes.split_last(), expected) {
            (Some((&last, modules)), _) => {
                let ty = self.prefix_type(modules, last);
                self.demand_type(path.span(), ty, expected.unwrap_or(Expected::ANYTHING));
                Expected::plain(ty)
            }
            (None, Some(expected)) => expected,
            (None, None) => Expected::plain(self.only_owner(name)?),
        };
        let Some(&functor) = self.functors.get(&(expected.ty, name.word)) else {
            if expected.ty != TypeId::INVALID {
                self.report_unknown_functor(name, Some(expected));
            }
            return None;
        };
        self.refer(name, Target::Functor(functor), Role::Use);
        self.demand_sight(expected.ty, name);
        // A second declaration of it may be the one that is meant.
        (!self.doubtful.contains(&name.word)).then_some(functor)
    }

    pub(super) fn prefix_type(&mut self, modules: &[Name], name: Name) -> TypeId {
        match self.resolve(modules, name, Wanted::Type) {
            Some(Item::Type(ty)) => ty,
            _ => TypeId::INVALID,
        }
    }

    /// Reports a field, a var or a call where a functor should be.
    fn is_no_functor(&mut self, path: &Path) -> bool {
        let is_upper = self.names.is_upper(path.name.word);
        let name = self.text(path.name);
        let error = match *path.prefixes {
            [] if !is_upper => return false,
            _ if self.doubtful.contains(&path.name.word) => return true,
            [] => match self.lookup(path.name.word) {
                Some(Item::Predicate(_) | Item::Library(_)) => TermError::CallAsValue { name },
                _ => TermError::UpperFunctor { name },
            },
            [prefix] => {
                let item = self.lookup(prefix.word);
                let has_functor = matches!(item, Some(Item::Type(ty)) if self.functors.contains_key(&(ty, path.name.word)));
                let is_key = self.rule.visible(prefix.word).is_some()
                    || matches!(item, Some(Item::Var(_)))
                    || item.is_none()
                        && (self.rule.has_gap || self.rule.faulty.contains(&prefix.word));
                let is_module = item.is_none() && self.module_named(prefix).is_some();
                let place = format!("{}'{name}", self.text(prefix));
                match (has_functor, is_key, is_module) {
                    (true, ..) => return false,
                    (_, true, _) => TermError::PlaceAsValue { what: "a field", place },
                    (.., true) if is_upper => TermError::PlaceAsValue { what: "a var", place },
                    (.., true) => {
                        TermError::ModuleBeforeFunctor { module: self.text(prefix), name }
                    }
                    _ => return false,
                }
            }
            _ => return false,
        };
        self.report(error.at(path.span()));
        true
    }

    /// The one visible type that has a functor of this name.
    fn only_owner(&mut self, name: Name) -> Option<TypeId> {
        let all = self.functors_named.get(&name.word).map_or(&[][..], |all| all);
        let owners = all.iter().map(|&functor| &self.program.functors[functor]);
        let mut visible = owners.clone().filter(|functor| self.sees(functor.owner));
        match (visible.next(), visible.next()) {
            (Some(only), None) => return Some(only.owner),
            (Some(first), Some(second)) if !self.is_declared_twice(second.owner) => {
                let candidates = [first, second].map(|one| (self.type_name(one.owner), one.span));
                let error = TermError::AmbiguousFunctor { name: self.text(name), candidates };
                self.report(error.at(name.span));
            }
            (Some(_), Some(_)) => {}
            (None, _) => match owners.map(|functor| functor.owner).next() {
                Some(hidden) => self.demand_sight(hidden, name),
                None => self.report_unknown_functor(name, None),
            },
        }
        None
    }

    fn is_declared_twice(&self, ty: TypeId) -> bool {
        let word = self.names.find(self.type_name(ty).as_bytes());
        word.and_then(|word| self.lookup(word)) == Some(Item::Broken)
    }

    fn report_unknown_functor(&mut self, written: Name, expected: Option<Expected>) {
        let Name { word, span } = written;
        let is_excused =
            if expected.is_some() { self.doubtful.contains(&word) } else { self.is_excused(word) };
        if is_excused || self.rule.faulty.contains(&word) {
            return;
        }
        let name = self.text(written);
        let elsewhere = self.functors_named.get(&word).map(|all| &self.program.functors[all[0]]);
        let error = match (elsewhere, expected, self.lookup(word)) {
            (Some(other), Some(expected), _) => {
                let [ty, owner] = self.distinct_type_names([expected.ty, other.owner]);
                let demand = self.demand(expected);
                TermError::FunctorOfOtherType { name, ty, owner, declaration: other.span, demand }
            }
            (None, _, Some(item @ Item::Var(_))) => {
                TermError::VarAsValue(self.described(written, item))
            }
            (None, _, Some(Item::Predicate(_) | Item::Builtin(_) | Item::Library(_))) => {
                TermError::CallAsValue { name }
            }
            _ => {
                let owner = expected.map(|expected| expected.ty);
                let near = match owner.map(|ty| self.kind_of(ty)) {
                    Some(TypeKind::Term { functors }) => {
                        let names = functors.iter().map(|&id| &*self.program.functors[id].name);
                        self.speller.nearest(name, names)
                    }
                    Some(_) => None,
                    None => {
                        let visible =
                            self.program.functors.iter().filter(|one| self.sees(one.owner));
                        self.speller.nearest(name, visible.map(|functor| &*functor.name))
                    }
                };
                let owner =
                    owner.map(|ty| (self.type_name(ty), self.declaration_of(Item::Type(ty))));
                TermError::UnknownFunctor { name, owner, near }
            }
        };
        let may_be_variable = matches!(error, TermError::UnknownFunctor { near: None, .. });
        self.report(error.at(span));
        if may_be_variable {
            self.rule.faulty.insert(word);
        }
    }

    /// Whether the functor has this many arguments; if not, that is reported.
    pub(super) fn has_arity(
        &mut self,
        id: FunctorId,
        given: usize,
        span: Span,
        in_pattern: bool,
    ) -> bool {
        let functor = &self.program.functors[id];
        let wanted = functor.arguments.len();
        if wanted != given {
            let (name, declaration, text) = (&functor.name, functor.span, self.functor_text(id));
            let error =
                TermError::FunctorArity { name, declaration, text, wanted, given, in_pattern };
            self.report(error.at(span));
        }
        wanted == given
    }

    pub(super) fn argument_of(&self, functor: Option<FunctorId>, index: usize) -> Expected {
        functor.map_or(Expected::ANYTHING, |id| Expected {
            ty: self.program.functors[id].arguments[index].ty,
            reason: Reason::Argument(id),
        })
    }

    pub(super) fn functor_text(&self, id: FunctorId) -> String {
        let functor = &self.program.functors[id];
        let types = functor.arguments.iter().map(|argument| self.type_name(argument.ty).to_owned());
        call_text(&functor.name, &types.collect::<Vec<_>>(), &[])
    }
}
