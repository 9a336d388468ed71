//! Vars, fields and links, and making records.

use super::body::Body;
use super::layout::add_shape;
use super::{described, place_of};
use crate::check::model::{Expression, LocalId, Place, TypeId, TypeKind};
use crate::ir::{self, Class, Describe, Operand, Operands, Operation};
use crate::source::Span;
use gently_runtime::abi::description::{self as abi, ShapeKind};
use gently_runtime::abi::object::{LINK_PLACE_SLOT, LINK_RECORD_SLOT};
use gently_runtime::abi::service::Service;
use smallvec::smallvec;

/// A place whose local has been evaluated.
enum Access {
    /// With the key, if it is a field.
    Direct(ir::Place, Operands),
    Link(Operand),
}

impl Body<'_, '_> {
    fn access(&mut self, place: Place) -> Access {
        match place {
            Place::Var(var) => {
                Access::Direct(ir::Place::Var(ir::VarId(var.raw())), Operands::new())
            }
            Place::Field { key, field } => {
                Access::Direct(self.lowering.layout.fields[field], smallvec![self.local(key)])
            }
            Place::Target { link } => Access::Link(self.local(link)),
        }
    }

    pub fn query(&mut self, place: Place, ty: TypeId) -> Operand {
        match self.access(place) {
            Access::Direct(place, key) => {
                self.builder.effect(Operation::Require(place), &key);
                if self.lowering.program.description.is_shared_with_c(place) {
                    let word = self.builder.value(Operation::Read(place), &key, Class::Plain);
                    return self.import_from_c(word, ty);
                }
                self.builder.value(Operation::Read(place), &key, self.class(ty))
            }
            Access::Link(link) => self.service_value(Service::LinkQuery, &[link], self.class(ty)),
        }
    }

    pub fn update(&mut self, place: Place, expression: &Expression) {
        let mut value = self.expression(expression);
        match self.access(place) {
            Access::Direct(place, mut operands) => {
                if self.lowering.program.description.is_shared_with_c(place) {
                    value = self.export_to_c(value, expression.ty);
                }
                let barrier = !operands.is_empty() && self.class(expression.ty) == Class::Reference;
                operands.push(value);
                self.builder.effect(Operation::Write { place, define: true, barrier }, &operands);
            }
            Access::Link(link) => self.service(Service::LinkUpdate, &[link, value]),
        }
    }

    pub fn is_defined(&mut self, place: Place) -> Operand {
        match self.access(place) {
            Access::Direct(place, key) => {
                self.builder.value(Operation::IsDefined(place), &key, Class::Plain)
            }
            Access::Link(link) => self.service_value(Service::LinkDefined, &[link], Class::Plain),
        }
    }

    pub fn unset(&mut self, place: Place) {
        match self.access(place) {
            Access::Direct(place, key) => {
                self.lowering.program.facts.unsettable.insert(place);
                self.builder.effect(Operation::Unset(place), &key);
            }
            Access::Link(link) => self.service(Service::LinkUnset, &[link]),
        }
    }

    pub fn new_record(&mut self, key: LocalId, span: Span) {
        let ty = self.local_types[key];
        let finalized =
            matches!(self.model.types[ty].kind, TypeKind::Table { finalizer: Some(_), .. });
        if finalized {
            self.service(Service::BeforeFinalized, &[]);
            self.observations += 1;
        }
        let table = described(ty);
        let allocated = Some(place_of(self.lowering.sources, span));
        let description = &mut self.lowering.program.description;
        let abi::TypeKind::Table { shape, .. } = description.types[table.index()].kind else {
            unreachable!("the local is a key")
        };
        let abi::Shape { slots, references, .. } = description.shapes[shape.index()];
        let kind = ShapeKind::Record { ty: table, allocated };
        let shape = add_shape(&mut description.shapes, slots, references, kind);
        let operation = Operation::NewRecord { shape, table, fields: Box::new([]) };
        let record = self.builder.value(operation, &[], Class::Reference);
        if finalized {
            self.service(Service::WatchRecord, &[record]);
        }
        self.bind(key, record);
    }

    pub fn new_link(&mut self, local: LocalId, place: Place) {
        let slots = match self.access(place) {
            Access::Direct(place, key) => {
                if self.lowering.survey.unsets_through_links {
                    self.lowering.program.facts.unsettable.insert(place);
                }
                match place {
                    ir::Place::Var(var) => [Operand::Int(0), Operand::Int(var.0.into())],
                    ir::Place::Field { field, .. } => [key[0], Operand::Int(field.into())],
                }
            }
            Access::Link(link) => self.link_parts(link),
        };
        let types = &self.lowering.program.description.types;
        let abi::TypeKind::Link { shape, .. } = types[self.local_types[local].index()].kind else {
            unreachable!("the local is a link")
        };
        let link = self.object(shape, &slots);
        self.bind(local, link);
    }

    /// The slots of a link, in order.
    pub fn link_parts(&mut self, link: Operand) -> [Operand; 2] {
        [(LINK_RECORD_SLOT, Class::Reference), (LINK_PLACE_SLOT, Class::Plain)]
            .map(|(slot, class)| self.builder.value(Operation::Argument { slot }, &[link], class))
    }
}
