//! Decides how values are laid out, and describes the program to the runtime.

use super::{Interface, described, place_of};
use crate::check::model::{self, FieldId, FunctorId, Program, TypeId, TypeKind};
use crate::ir::{self, Class};
use crate::source::Sources;
use gently_runtime::abi::description::{self as abi, Description, Shape, ShapeId, ShapeKind};
use gently_runtime::abi::object::RecordLayout;
use index_vec::{IndexVec, index_vec};

pub struct Layout {
    pub classes: IndexVec<TypeId, Class>,
    pub functors: IndexVec<FunctorId, FunctorLayout>,
    pub fields: IndexVec<FieldId, ir::Place>,
}

#[derive(Clone, Default)]
pub struct FunctorLayout {
    pub tag: u32,
    /// Nothing for a functor without arguments.
    pub shape: Option<ShapeId>,
    /// Of each argument.
    pub slots: Vec<u32>,
}

impl Layout {
    pub fn of(model: &Program, sources: &Sources, interface: &Interface) -> (Self, Description) {
        let mut layout = Self {
            classes: model.types.iter().map(|ty| class_of(model, ty)).collect(),
            functors: index_vec![FunctorLayout::default(); model.functors.len()],
            fields: index_vec![ir::Place::Var(abi::VarId(0)); model.fields.len()],
        };
        let mut shapes = vec![Shape { slots: 0, references: 0, kind: ShapeKind::Bytes }];
        let types = model.types.iter_enumerated().map(|(id, ty)| abi::Type {
            name: ty.name.clone(),
            kind: layout.describe_type(model, id, &mut shapes),
        });
        let types = types.collect();
        let vars = model.vars.iter().map(|var| abi::Var {
            name: var.name.clone(),
            ty: described(var.ty),
            shared_with_c: interface.shares_var(model, var),
        });
        let predicates = model.predicates.iter().map(|predicate| abi::Predicate {
            name: predicate.name.clone(),
            place: match predicate.origin {
                Some(origin) => place_of(sources, origin.name),
                None => abi::Place { file: 0, line: 1, column: 1 },
            },
            inputs: predicate.inputs.iter().map(|input| described(input.ty)).collect(),
        });
        let description = Description {
            files: sources.files().map(|(_, file)| file.name.clone()).collect(),
            types,
            shapes,
            vars: vars.collect(),
            predicates: predicates.collect(),
            ..Description::default()
        };
        (layout, description)
    }

    fn describe_type(
        &mut self,
        model: &Program,
        id: TypeId,
        shapes: &mut Vec<Shape>,
    ) -> abi::TypeKind {
        let ty = described(id);
        match &model.types[id].kind {
            TypeKind::Int => abi::TypeKind::Int,
            TypeKind::String => abi::TypeKind::String,
            TypeKind::Pos => abi::TypeKind::Pos,
            TypeKind::Ident => abi::TypeKind::Ident,
            TypeKind::Recurrences => abi::TypeKind::Recurrences,
            TypeKind::Abstract | TypeKind::Invalid => abi::TypeKind::Abstract,
            TypeKind::Term { functors } => self.describe_terms(model, ty, functors, shapes),
            TypeKind::Table { fields, .. } => self.describe_table(model, ty, fields, shapes),
            TypeKind::Link { target } => {
                let shape = add_shape(shapes, 2, 1, ShapeKind::Link { ty });
                abi::TypeKind::Link { target: described(*target), shape }
            }
        }
    }

    fn describe_terms(
        &mut self,
        model: &Program,
        ty: abi::TypeId,
        all: &[FunctorId],
        shapes: &mut Vec<Shape>,
    ) -> abi::TypeKind {
        let (bare, boxed): (Vec<FunctorId>, Vec<FunctorId>) =
            all.iter().partition(|&&id| model.functors[id].arguments.is_empty());
        for (tag, &id) in bare.iter().chain(&boxed).enumerate() {
            self.functors[id].tag = tag as u32;
        }
        let functors = boxed.iter().enumerate().map(|(index, &id)| {
            let functor = &model.functors[id];
            let (slots, references) = self.slots(functor.arguments.iter().map(|each| each.ty));
            let kind = ShapeKind::Term { ty, functor: index as u32 };
            let shape = add_shape(shapes, slots.len() as u32, references, kind);
            let arguments = functor.arguments.iter().zip(&slots);
            let arguments = arguments
                .map(|(argument, &slot)| abi::Argument { ty: described(argument.ty), slot })
                .collect();
            self.functors[id].shape = Some(shape);
            self.functors[id].slots = slots;
            abi::Functor { name: functor.name.clone(), shape, arguments }
        });
        let functors = functors.collect();
        let constants = bare.iter().map(|&id| model.functors[id].name.clone()).collect();
        abi::TypeKind::Term { constants, functors }
    }

    fn describe_table(
        &mut self,
        model: &Program,
        ty: abi::TypeId,
        all: &[FieldId],
        shapes: &mut Vec<Shape>,
    ) -> abi::TypeKind {
        let (slots, references) = self.slots(all.iter().map(|&id| model.fields[id].ty));
        let size = RecordLayout { fields: all.len() as u32 }.slots();
        let shape = add_shape(shapes, size, references, ShapeKind::Record { ty, allocated: None });
        let fields = all.iter().zip(slots).enumerate().map(|(index, (&id, slot))| {
            self.fields[id] = ir::Place::Field { table: ty, field: index as u32 };
            let field = &model.fields[id];
            abi::Field { name: field.name.clone(), ty: described(field.ty), slot }
        });
        abi::TypeKind::Table { fields: fields.collect(), shape, finalizer: None }
    }

    /// The slot of each part of an object, references first; and their number.
    fn slots(&self, types: impl Iterator<Item = TypeId> + Clone) -> (Vec<u32>, u32) {
        let is_reference = |ty: TypeId| self.classes[ty] == Class::Reference;
        let references = types.clone().filter(|&ty| is_reference(ty)).count() as u32;
        let mut next = [references, 0];
        let slots = types.map(|ty| {
            let counter = &mut next[usize::from(is_reference(ty))];
            *counter += 1;
            *counter - 1
        });
        (slots.collect(), references)
    }
}

pub fn add_shape(shapes: &mut Vec<Shape>, slots: u32, references: u32, kind: ShapeKind) -> ShapeId {
    shapes.push(Shape { slots, references, kind });
    ShapeId(shapes.len() as u32 - 1)
}

fn class_of(model: &Program, ty: &model::Type) -> Class {
    let is_reference = match &ty.kind {
        TypeKind::Term { functors } => {
            functors.iter().any(|&functor| !model.functors[functor].arguments.is_empty())
        }
        TypeKind::String
        | TypeKind::Recurrences
        | TypeKind::Table { .. }
        | TypeKind::Link { .. } => true,
        TypeKind::Int
        | TypeKind::Pos
        | TypeKind::Ident
        | TypeKind::Abstract
        | TypeKind::Invalid => false,
    };
    if is_reference { Class::Reference } else { Class::Plain }
}

/// The functors of a term type; none for any other.
pub fn functors_of(model: &Program, ty: TypeId) -> &[FunctorId] {
    match &model.types[ty].kind {
        TypeKind::Term { functors } => functors,
        _ => &[],
    }
}
