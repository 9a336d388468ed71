//! Vars, fields and links: their queries and updates, and `::`.

use super::locals::Manner;
use super::{Expected, Reason};
use crate::check::checker::{Checker, Item};
use crate::check::errors::PlaceError;
use crate::check::model::{FunctorId, LocalId, MemberKind, Place, TypeId, TypeKind};
use crate::check::visibility::Wanted;
use crate::check::{Role, Target};
use crate::syntax::ast::{self, Name, Path};

enum Designated {
    Place(Place),
    /// A named argument of a term, which can only be read.
    Argument {
        term: LocalId,
        position: usize,
    },
}

impl Checker<'_> {
    pub(super) fn update(&mut self, place: &ast::Place, value: &ast::Term) -> Option<MemberKind> {
        let place = self.mutable_place(place);
        let value = self.expression(value, place.map_or(Expected::ANYTHING, |place| place.1));
        Some(MemberKind::Update { place: place?.0, value })
    }

    pub(super) fn query(&mut self, place: &ast::Place, pattern: &ast::Term) -> Option<MemberKind> {
        let place = self.place(place);
        let pattern = self.pattern(pattern, place.as_ref().map_or(Expected::ANYTHING, |p| p.1));
        Some(match place?.0 {
            Designated::Place(place) => MemberKind::Query { place, pattern },
            Designated::Argument { term, position } => {
                MemberKind::QueryArgument { term, position, pattern }
            }
        })
    }

    pub(super) fn allocation(
        &mut self,
        name: Name,
        path: &Path,
        place: Option<&ast::Place>,
    ) -> Option<MemberKind> {
        let Some(syntax) = place else {
            let table = self.table(path);
            return Some(MemberKind::NewRecord { key: self.define(name, table, Manner::Passing) });
        };
        let ty = self.resolve_type(path);
        let place = self.mutable_place(syntax);
        match (self.kind_of(ty), place) {
            (&TypeKind::Link { target }, Some((_, found))) => {
                let reason =
                    self.declaration_of(Item::Type(ty)).map_or(Reason::Plain, Reason::Declaration);
                self.demand_type(syntax.span(), found.ty, Expected { ty: target, reason });
            }
            (TypeKind::Link { .. } | TypeKind::Invalid, _) => {}
            _ => {
                let found = self.described(path.name, Item::Type(ty));
                self.report(PlaceError::NoLinkType(found).at(path.span()));
            }
        }
        let link = self.define(name, ty, Manner::Passing);
        Some(MemberKind::NewLink { link, place: place?.0 })
    }

    pub(super) fn table(&mut self, path: &Path) -> TypeId {
        let ty = self.resolve_type(path);
        if matches!(self.kind_of(ty), TypeKind::Table { .. } | TypeKind::Invalid) {
            return ty;
        }
        let is_link = matches!(self.kind_of(ty), TypeKind::Link { .. });
        let found = self.described(path.name, Item::Type(ty));
        self.report(PlaceError::NoTable { found, is_link }.at(path.span()));
        TypeId::INVALID
    }

    pub(super) fn mutable_place(&mut self, syntax: &ast::Place) -> Option<(Place, Expected)> {
        match self.place(syntax)? {
            (Designated::Place(place), expected) => Some((place, expected)),
            (Designated::Argument { term, .. }, _) => {
                let ty = self.local_type(term);
                let declaration = self.declaration_of(Item::Type(ty));
                let error = PlaceError::TermsNeverChange { ty: self.type_name(ty), declaration };
                self.report(error.at(syntax.span()));
                None
            }
        }
    }

    fn place(&mut self, syntax: &ast::Place) -> Option<(Designated, Expected)> {
        let path = match syntax {
            ast::Place::Index { field, key, .. } => return self.field(*key, *field),
            ast::Place::Path(path) => path,
        };
        let is_local = |name: Name| self.rule.visible(name.word).is_some();
        match *path.prefixes {
            [key] if is_local(key) || self.module_named(key).is_none() => {
                return self.field(key, path.name);
            }
            [key, _] if is_local(key) => {
                self.report(PlaceError::ChainedFields.at(path.span()));
                return None;
            }
            [] if is_local(path.name)
                && !matches!(
                    self.lookup(path.name.word),
                    Some(Item::Var(_) | Item::Broken | Item::Ambiguous(..))
                )
                && !self.is_excused(path.name.word) =>
            {
                let definition = self.local_span(self.rule.visible(path.name.word)?);
                let error = PlaceError::LocalAsVar { name: self.text(path.name), definition };
                self.report(error.at(path.name.span));
                return None;
            }
            _ => {}
        }
        let Item::Var(id) = self.resolve(&path.prefixes, path.name, Wanted::Var)? else {
            return None;
        };
        let var = &self.program.vars[id];
        let expected = Expected { ty: var.ty, reason: Reason::Declaration(var.origin.name) };
        Some((Designated::Place(Place::Var(id)), expected))
    }

    fn key(&mut self, key: Name) -> Option<LocalId> {
        if self.rule.visible(key.word).is_none() && !self.rule.has_gap {
            match self.lookup(key.word) {
                Some(item @ Item::Var(_)) => {
                    if self.rule.faulty.insert(key.word) {
                        self.report(PlaceError::VarAsKey(self.described(key, item)).at(key.span));
                    }
                    return None;
                }
                // It may be the name of the module that is missing.
                None if self.modules[self.module].lacks_a_module => return None,
                _ => {}
            }
        }
        self.use_local(key)
    }

    fn field(&mut self, key: Name, name: Name) -> Option<(Designated, Expected)> {
        let local = self.key(key)?;
        let ty = self.local_type(local);
        let declaration = self.declaration_of(Item::Type(ty));
        let (place, expected) = match *self.kind_of(ty) {
            TypeKind::Invalid => return None,
            TypeKind::Term { .. } => {
                let (position, argument) = self.term_field(ty, name)?;
                self.refer(name, Target::Argument(ty, name.word), Role::Use);
                (Designated::Argument { term: local, position }, Expected::plain(argument))
            }
            TypeKind::Link { target } if self.text(name) == "target" => {
                let reason = declaration.map_or(Reason::Plain, Reason::Declaration);
                (Designated::Place(Place::Target { link: local }), Expected { ty: target, reason })
            }
            _ => {
                let Some(&id) = self.fields.get(&(ty, name.word)) else {
                    self.report_unknown_field(ty, name);
                    return None;
                };
                self.refer(name, Target::Field(id), Role::Use);
                let field = &self.program.fields[id];
                let expected = Expected { ty: field.ty, reason: Reason::Declaration(field.span) };
                (Designated::Place(Place::Field { key: local, field: id }), expected)
            }
        };
        self.demand_sight(ty, name);
        Some((place, expected))
    }

    fn report_unknown_field(&mut self, ty: TypeId, written: Name) {
        let program = &self.program;
        let fields: Vec<&str> = match self.kind_of(ty) {
            TypeKind::Table { fields, .. } => {
                fields.iter().map(|&id| &*program.fields[id].name).collect()
            }
            TypeKind::Term { functors } => {
                let arguments =
                    functors.iter().take(1).flat_map(|&id| &program.functors[id].arguments);
                arguments.filter_map(|argument| argument.name.as_deref()).collect()
            }
            TypeKind::Link { .. } => vec!["target"],
            _ => Vec::new(),
        };
        let name = self.text(written);
        let error = PlaceError::UnknownField {
            name,
            ty: self.type_name(ty),
            declaration: self.declaration_of(Item::Type(ty)),
            near: self.speller.nearest(name, fields.iter().copied()),
            fields: &fields,
        };
        self.report(error.at(written.span));
    }

    /// The position and type of an argument that every functor of the type has alike.
    fn term_field(&mut self, ty: TypeId, written: Name) -> Option<(usize, TypeId)> {
        if let Some(&known) = self.term_fields.get(&(ty, written.word)) {
            return Some(known);
        }
        let TypeKind::Term { functors } = self.kind_of(ty) else { return None };
        let name = self.text(written);
        let find = |&functor: &FunctorId| {
            let arguments = &self.program.functors[functor].arguments;
            let position = arguments.iter().position(|one| one.name.as_deref() == Some(name))?;
            Some((position, arguments[position].ty))
        };
        let Some(found) = functors.iter().find_map(find) else {
            self.report_unknown_field(ty, written);
            return None;
        };
        if let Some(&odd) = functors.iter().find(|functor| find(functor) != Some(found)) {
            let is_missing = find(&odd).is_none();
            let functor = self.program.functors[odd].span;
            let error =
                PlaceError::FieldNotUniform { name, ty: self.type_name(ty), functor, is_missing };
            self.report(error.at(written.span));
            return None;
        }
        self.term_fields.insert((ty, written.word), found);
        Some(found)
    }
}
