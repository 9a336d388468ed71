//! Tests of the text form and of the operations on graphs, which are defined by it.

mod printing;
mod properties;
mod reading;

use super::{Audience, Plan};
use crate::abi::description::*;
use crate::graphs::{Record, Value, View, nicknames};
use crate::machine::testing::with_program;
use crate::prelude::reading::from_text;

const INT: TypeId = TypeId(0);
const STRING: TypeId = TypeId(1);
const IDENT: TypeId = TypeId(2);
const TREE: TypeId = TypeId(3);
const NODE: TypeId = TypeId(4);
const BOX: TypeId = TypeId(5);
const WIDE: TypeId = TypeId(6);

/// Puts the references first, as the compiler does.
fn slots(types: &[TypeId]) -> (Vec<u32>, u32) {
    let is_raw = |index: usize| [INT, IDENT].contains(&types[index]);
    let mut order: Vec<usize> = (0..types.len()).collect();
    order.sort_by_key(|&index| is_raw(index));
    let slot = |index| order.iter().position(|&other| other == index).unwrap() as u32;
    ((0..types.len()).map(slot).collect(), order.iter().filter(|&&it| !is_raw(it)).count() as u32)
}

fn description() -> Description {
    let mut shapes = vec![Shape { slots: 0, references: 0, kind: ShapeKind::Bytes }];
    let functors: [(&str, &[TypeId]); 5] = [
        ("pair", &[TREE, TREE]),
        ("list", &[INT, TREE]),
        ("node", &[NODE]),
        ("box", &[BOX]),
        ("name", &[IDENT, STRING]),
    ];
    let functors = functors.iter().zip(0..).map(|(&(name, types), functor)| {
        let (slots, references) = slots(types);
        let kind = ShapeKind::Term { ty: TREE, functor };
        shapes.push(Shape { slots: types.len() as u32, references, kind });
        let arguments = types.iter().zip(slots).map(|(&ty, slot)| Argument { ty, slot }).collect();
        Functor { name: name.into(), shape: ShapeId(functor + 1), arguments }
    });
    let tree = TypeKind::Term {
        constants: vec!["nil".into(), "leaf".into()],
        functors: functors.collect(),
    };
    let mut table = |ty, names: &[&str], types: &[TypeId]| {
        let (slots, references) = slots(types);
        let size = crate::abi::object::RecordLayout { fields: types.len() as u32 }.slots();
        shapes.push(Shape {
            slots: size,
            references,
            kind: ShapeKind::Record { ty, allocated: None },
        });
        let field = |index: usize| Field {
            name: names[index].into(),
            ty: types[index],
            slot: slots[index],
        };
        let fields = (0..types.len()).map(field).collect();
        TypeKind::Table { fields, shape: ShapeId(shapes.len() as u32 - 1), finalizer: None }
    };
    let wide: Vec<String> = (0..100).map(|index| format!("F{index}")).collect();
    let kinds = [
        ("INT", TypeKind::Int),
        ("STRING", TypeKind::String),
        ("IDENT", TypeKind::Ident),
        ("TREE", tree),
        ("NODE", table(NODE, &["Value", "Tree", "Next"], &[INT, TREE, NODE])),
        ("BOX", table(BOX, &["Tree", "Text"], &[TREE, STRING])),
        ("WIDE", table(WIDE, &wide.iter().map(String::as_str).collect::<Vec<_>>(), &[INT; 100])),
    ];
    let types = kinds.map(|(name, kind)| Type { name: name.into(), kind }).into();
    Description { types, shapes, ..Description::default() }
}

/// No test passes a safepoint, so all values stay valid within it.
fn with_machine(test: impl FnOnce()) {
    with_program(&description(), &[], || {
        nicknames::forget_all();
        test();
        nicknames::forget_all();
    });
}

fn value(word: u64, ty: TypeId) -> Value {
    // SAFETY: the tests pass words of the type, and never collect.
    unsafe { Value::new(word, ty) }
}

fn parse(text: impl AsRef<[u8]>, ty: TypeId) -> Value {
    value(from_text(text.as_ref(), ty).unwrap(), ty)
}

fn record(value: Value) -> Record {
    let View::Record(record) = value.view() else { panic!("not a key") };
    record
}

fn term(functor: usize, arguments: &[u64]) -> u64 {
    let TypeKind::Term { functors, .. } = &crate::machine::description().types[TREE.index()].kind
    else {
        unreachable!()
    };
    let object = crate::machine::allocate_term(functors[functor].shape);
    for (argument, &word) in functors[functor].arguments.iter().zip(arguments) {
        object.set_slot(argument.slot, word);
    }
    object.word()
}

/// `pair(X, X)`, nested.
fn doubled(leaf: Value, levels: usize) -> Value {
    value((0..levels).fold(leaf.word(), |below, _| term(0, &[below, below])), TREE)
}

fn capture(write: impl FnOnce(&mut dyn FnMut(&[u8]))) -> String {
    let mut text = Vec::new();
    write(&mut |piece| text.extend_from_slice(piece));
    String::from_utf8(text).unwrap()
}

fn text(value: Value) -> String {
    capture(|emit| Plan::new(value, Audience::Program).unwrap().write(emit))
}

fn shown(value: Value) -> String {
    capture(|emit| super::show(Plan::new(value, Audience::Person).unwrap(), emit))
}
