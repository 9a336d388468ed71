//! What calls of the prelude and of the classic library need beyond other calls.

use super::Expected;
use crate::check::checker::{Checker, Item};
use crate::check::errors::CallError;
use crate::check::model::{
    Builtin, MemberKind, Parameter, Predicate, PredicateId, PredicateKind, Relation, TypeId,
    TypeKind,
};
use crate::check::predefined::{self, Library, Slot};
use crate::check::{Role, Target};
use crate::source::Span;
use crate::syntax::ast::{Arguments, Name, Path};

impl Checker<'_> {
    pub(super) fn builtin_call(
        &mut self,
        builtin: Builtin,
        path: &Path,
        prefix: Option<TypeId>,
        arguments: &Arguments,
    ) -> MemberKind {
        let name = self.text(path.name);
        let (input_slots, output_slots) = predefined::signature(builtin);
        // The open type, and the text that gave it.
        let mut open = prefix.map(|ty| (Expected::plain(ty), path.span()));
        let mut inputs = Vec::with_capacity(input_slots.len());
        for (slot, term) in input_slots.iter().zip(&arguments.inputs) {
            inputs.push(match (*slot, open) {
                (Slot::Fixed(ty), _) => self.expression(term, Expected::plain(ty)),
                (Slot::Open, Some((expected, _))) => self.expression(term, expected),
                (Slot::Open, None) => {
                    let value = self.infer(term);
                    open = Some((Expected::like(&value), term.span));
                    value
                }
            });
        }
        match open {
            Some((expected, span)) => self.check_open_type(builtin, name, expected.ty, span),
            None if output_slots == [Slot::Open] => {
                self.report(CallError::MissingTypePrefix { name }.at(path.span()));
            }
            None => {}
        }
        let output = |(slot, term): (&Slot, _)| match *slot {
            Slot::Fixed(ty) => self.pattern(term, Expected::plain(ty)),
            Slot::Open => self.pattern(term, open.map_or(Expected::ANYTHING, |open| open.0)),
        };
        let outputs = output_slots.iter().zip(&arguments.outputs).map(output).collect();
        MemberKind::Builtin { builtin, inputs, outputs }
    }

    fn check_open_type(&mut self, builtin: Builtin, name: &str, id: TypeId, span: Span) {
        let ty = self.type_name(id);
        let error = match (builtin, self.kind_of(id)) {
            (_, TypeKind::Invalid)
            | (Builtin::Relation(Relation::Equal | Relation::NotEqual), _)
            | (Builtin::Relation(_), TypeKind::Int | TypeKind::String | TypeKind::Pos)
            | (Builtin::Nickname | Builtin::Occurrences, TypeKind::Table { .. }) => return,
            (Builtin::Relation(_), _) => CallError::NoOrder { name, ty },
            (Builtin::Nickname | Builtin::Occurrences, _) => CallError::NoKey { name, ty },
            (
                Builtin::ToText | Builtin::FromText | Builtin::Save | Builtin::Load | Builtin::Copy,
                _,
            ) => {
                let Some(&culprit) = self.unwritable.get(&id) else { return };
                let declaration = self.declaration_of(Item::Type(culprit));
                CallError::NoTextForm { name, ty, culprit: self.type_name(culprit), declaration }
            }
            _ => return,
        };
        self.report(error.at(span));
    }

    pub(super) fn library_predicate(&mut self, part: Library, name: Name) -> PredicateId {
        let has_identifier =
            matches!(part, Library::StringToId | Library::IdToString | Library::ErrorI);
        let ident = if has_identifier { self.identifier_type() } else { TypeId::IDENT };
        let id = *self.library.entry((part, ident)).or_insert_with(|| {
            let unnamed = |types: Vec<_>| types.into_iter().map(|ty| Parameter { name: None, ty });
            let (inputs, outputs) = part.signature(ident);
            self.program.predicates.push(Predicate {
                name: self.names.text(name.word).to_owned(),
                origin: None,
                kind: PredicateKind::Action,
                inputs: unnamed(inputs).collect(),
                outputs: unnamed(outputs).collect(),
                rules: Vec::new(),
            })
        });
        self.refer(name, Target::Predicate(id), Role::Use);
        id
    }
}
