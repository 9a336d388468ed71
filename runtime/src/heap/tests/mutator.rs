//! Uses a heap as generated code does, and keeps a model of it that never forgets or moves.

use std::cell::Cell;
use std::collections::{BTreeMap, BTreeSet};
use std::num::NonZeroU64;

use crate::abi::Word;
use crate::abi::description::{
    Description, Field, Shape, ShapeId, ShapeKind, Type, TypeId, TypeKind,
};
use crate::abi::image::State;
use crate::abi::object::REMEMBERED;
use crate::heap::{Census, Exhausted, Heap, Object, RootId};

pub const TABLE: TypeId = TypeId(0);
pub const RECORD: ShapeId = ShapeId(1);
pub const PAIR: ShapeId = ShapeId(2);
pub const LEAF: ShapeId = ShapeId(3);
pub const WIDE: ShapeId = ShapeId(4);
/// Larger than the nursery.
pub const HUGE: ShapeId = ShapeId(5);

/// Slots and references of each shape. The last slot holds the object's index in the model, which
/// for a record is its number.
const SIZES: [(u32, u32); 6] = [(0, 0), (4, 3), (3, 2), (1, 0), (70, 5), (70_000, 2)];

pub const REGISTERS: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Value {
    /// A constant, or an address outside the heap.
    Plain(Word),
    Node(usize),
}

struct Node {
    shape: ShapeId,
    children: Vec<Value>,
    bytes: Vec<u8>,
}

pub struct Mutator {
    pub heap: Heap,
    state: *mut State,
    words: Vec<Cell<Word>>,
    values: Vec<Value>,
    nodes: Vec<Node>,
    table: Vec<(RootId, Value)>,
    handles: BTreeMap<Word, Value>,
    watched: BTreeSet<usize>,
}

fn description() -> Description {
    let field = |slot| Field { name: format!("F{slot}"), ty: TABLE, slot };
    let fields = (0..3).map(field).collect();
    let kind = TypeKind::Table { fields, shape: RECORD, finalizer: None };
    let shape = |(index, (slots, references))| {
        let kind = match ShapeId(index) {
            ShapeId::BYTES => ShapeKind::Bytes,
            RECORD => ShapeKind::Record { ty: TABLE, allocated: None },
            _ => ShapeKind::Term { ty: TypeId(1), functor: 0 },
        };
        Shape { slots, references, kind }
    };
    Description {
        types: vec![Type { name: "T".into(), kind }],
        shapes: (0..).zip(SIZES).map(shape).collect(),
        ..Description::default()
    }
}

impl Mutator {
    pub fn new(limit: usize, stress: u64) -> Self {
        let state: *mut State = Box::leak(Box::default());
        // SAFETY: the state is never freed, and the methods below follow its rules.
        let heap = unsafe { Heap::new(&description(), state, limit, NonZeroU64::new(stress)) };
        Self {
            heap: heap.unwrap(),
            state,
            words: vec![Cell::new(1); REGISTERS],
            values: vec![Value::Plain(1); REGISTERS],
            nodes: Vec::new(),
            table: Vec::new(),
            handles: BTreeMap::new(),
            watched: BTreeSet::new(),
        }
    }

    fn state(&mut self) -> &mut State {
        // SAFETY: the state is never freed, and the heap is not running.
        unsafe { &mut *self.state }
    }

    pub fn word(&self, register: usize) -> Word {
        self.words[register].get()
    }

    fn set(&mut self, register: usize, word: Word, value: Value) {
        self.words[register].set(word);
        self.values[register] = value;
    }

    pub fn set_plain(&mut self, register: usize, word: Word) {
        self.set(register, word, Value::Plain(word));
    }

    /// The object in a register, if it has references.
    fn holder(&self, register: usize) -> Option<(Object, usize)> {
        let Value::Node(node) = self.values[register] else { return None };
        let has_children = !self.nodes[node].children.is_empty();
        has_children.then(|| (object(self.word(register)), node))
    }

    /// Allocates inline, and fills the object from two registers without a barrier.
    pub fn make(&mut self, to: usize, shape: ShapeId, from: [usize; 2]) -> Result<(), Exhausted> {
        let bytes = 8 * (SIZES[shape.index()].0 as usize + 1);
        self.state().next += bytes;
        if self.state().next > self.state().limit {
            self.heap.collect_for(bytes, &&self.words[..])?;
        }
        let made = object((self.state().next - bytes + 8) as Word);
        made.set_header(shape.0.into());
        self.fill(to, made, from);
        Ok(())
    }

    /// Allocates as a service does.
    pub fn make_in_runtime(&mut self, to: usize, shape: ShapeId, from: [usize; 2]) {
        let made = self.heap.allocate(shape).unwrap();
        self.fill(to, made, from);
    }

    fn fill(&mut self, to: usize, made: Object, from: [usize; 2]) {
        let (slots, references) = SIZES[made.shape().index()];
        let sources = (0..references as usize).map(|slot| from[slot % 2]);
        (0..).zip(sources.clone()).for_each(|(slot, from)| made.set_slot(slot, self.word(from)));
        // Numbers that look like young references must be left alone.
        let decoy = self.state().young_start as Word + 8;
        (references..slots).take(80).for_each(|slot| made.set_slot(slot, decoy));
        made.set_slot(slots - 1, self.nodes.len() as Word);
        let children = sources.map(|from| self.values[from]).collect();
        self.set(to, made.word(), Value::Node(self.nodes.len()));
        self.nodes.push(Node { shape: made.shape(), children, bytes: Vec::new() });
    }

    pub fn make_string(&mut self, to: usize, length: usize) {
        let bytes: Vec<u8> =
            (0..length).map(|at| (1 + (at + self.nodes.len()) % 255) as u8).collect();
        let mut string = self.heap.allocate_bytes(length).unwrap();
        string.bytes_mut().copy_from_slice(&bytes);
        self.set(to, string.word(), Value::Node(self.nodes.len()));
        self.nodes.push(Node { shape: ShapeId::BYTES, children: Vec::new(), bytes });
    }

    pub fn safepoint(&mut self) {
        if self.heap.is_due() {
            self.heap.collect_due(&&self.words[..]).unwrap();
        }
    }

    pub fn load(&mut self, to: usize, from: usize, slot: usize) {
        if let Some((object, node)) = self.holder(from) {
            let slot = slot % self.nodes[node].children.len();
            self.set(to, object.slot(slot as u32), self.nodes[node].children[slot]);
        }
    }

    /// Updates a field, or fills a term's open slot.
    pub fn store(&mut self, into: usize, slot: usize, from: usize, with_barrier: bool) {
        let Some((object, node)) = self.holder(into) else { return };
        let slot = slot % self.nodes[node].children.len();
        object.set_slot(slot as u32, self.word(from));
        self.nodes[node].children[slot] = self.values[from];
        let young_start = self.state().young_start as Word;
        if with_barrier && self.word(from) >= young_start && object.word() < young_start {
            if object.shape() != RECORD {
                self.heap.remember_slot(object.slot_address(slot as u32));
            } else if object.header() & REMEMBERED == 0 {
                self.heap.remember(object);
            }
        }
    }

    pub fn set_root(&mut self, index: usize, from: usize) {
        let (word, value) = (self.word(from), self.values[from]);
        match self.table.get_mut(index) {
            Some((id, held)) => {
                self.heap.table.set(*id, word);
                *held = value;
            }
            None => self.table.push((self.heap.table.add(word), value)),
        }
    }

    pub fn give_to_c(&mut self, from: usize) {
        let (word, value) = (self.heap.value_to_c(self.word(from)), self.values[from]);
        assert!(self.handles.iter().all(|(&known, &held)| (known == word) == (held == value)));
        self.handles.insert(word, value);
    }

    pub fn make_watched(&mut self, to: usize, from: [usize; 2]) {
        self.make(to, RECORD, from).unwrap();
        self.heap.watched.add(self.word(to));
        self.watched.insert(self.nodes.len() - 1);
    }

    pub fn collect_watched(&mut self) {
        self.heap.collect_watched(&&self.words[..]).unwrap();
    }

    pub fn collect_all(&mut self) -> Census {
        self.heap.collect_all(Some(TABLE), &&self.words[..]).unwrap()
    }

    /// Collects everything, and checks the census and the records that are due.
    pub fn check_lifetimes(&mut self) {
        let census = self.collect_all();
        let alive = self.check();
        let records = |nodes: &BTreeMap<usize, Word>| -> Vec<Word> {
            let is_record = |&(&node, _): &(&usize, &Word)| self.nodes[node].shape == RECORD;
            nodes.iter().filter(is_record).map(|(_, &word)| word).collect()
        };
        assert_eq!(census.alive, records(&alive));
        let dead: Vec<usize> =
            self.watched.extract_if(.., |node| !alive.contains_key(node)).collect();
        self.heap.watched.start_batch(u64::MAX);
        let due: Vec<Word> = std::iter::from_fn(|| self.heap.watched.next_of_batch()).collect();
        assert_eq!(due.len(), dead.len());
        let mut kept = alive;
        self.compare(due.into_iter().zip(dead.into_iter().map(Value::Node)).collect(), &mut kept);
        assert_eq!(census.kept as usize, records(&kept).len());
    }

    /// Checks that the heap has the model's shape, and returns where each reachable node is.
    pub fn check(&self) -> BTreeMap<usize, Word> {
        let registers = self.words.iter().map(Cell::get).zip(self.values.iter().copied());
        let table = self.table.iter().map(|&(id, value)| (self.heap.table.get(id), value));
        let from_c = |(&word, &value)| (self.heap.value_from_c(word).unwrap(), value);
        let mut places = BTreeMap::new();
        let roots = registers.chain(table).chain(self.handles.iter().map(from_c));
        self.compare(roots.collect(), &mut places);
        places
    }

    fn compare(&self, mut pending: Vec<(Word, Value)>, places: &mut BTreeMap<usize, Word>) {
        while let Some((word, value)) = pending.pop() {
            let index = match value {
                Value::Plain(expected) => {
                    assert_eq!(word, expected);
                    continue;
                }
                Value::Node(index) => index,
            };
            if let Some(place) = places.insert(index, word) {
                assert_eq!(place, word, "an object was duplicated");
                continue;
            }
            let (object, node) = (object(word), &self.nodes[index]);
            assert_eq!(object.shape(), node.shape);
            let (slots, references) = SIZES[node.shape.index()];
            if node.shape == ShapeId::BYTES {
                assert_eq!(object.bytes(), node.bytes);
                continue;
            }
            assert_eq!(object.slot(slots - 1), index as Word);
            let decoy = self.heap.space.young.start as Word + 8;
            assert!((references..slots - 1).take(80).all(|slot| object.slot(slot) == decoy));
            pending
                .extend((0..).zip(&node.children).map(|(slot, &child)| (object.slot(slot), child)));
        }
    }
}

pub fn object(word: Word) -> Object {
    // SAFETY: the model says which words are objects, and of which shapes.
    unsafe { Object::new(word) }
}
