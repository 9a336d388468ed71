//! Words together with their types, taken apart safely.

use crate::abi::Word;
use crate::abi::description::{Field, Functor, ShapeKind, TypeId, TypeKind};
use crate::abi::object::{MAXIMUM_CONSTANT, RecordLayout};
use crate::heap::Object;
use crate::identifiers::Identifier;
use crate::machine;

#[derive(Clone, Copy, Debug)]
pub struct Value {
    word: Word,
    ty: TypeId,
}

/// What a value is.
#[derive(Clone, Copy)]
pub enum View {
    /// An `INT` or a `POS`.
    Number(i64),
    /// A `STRING` or an `IDENT`; see [`Value::text`].
    Text(Value),
    /// A functor without arguments.
    Constant(&'static str),
    Term(Term),
    Record(Record),
    Link(Object),
    Recurrences,
    /// A word from C.
    Opaque(Word),
}

impl Value {
    /// # Safety
    /// The word has this type. The value, and all that is taken from it, is used only until the
    /// next collection.
    #[inline]
    pub unsafe fn new(word: Word, ty: TypeId) -> Self {
        Self { word, ty }
    }

    #[inline]
    pub fn word(self) -> Word {
        self.word
    }

    #[inline]
    pub fn ty(self) -> TypeId {
        self.ty
    }

    #[inline]
    fn kind(self) -> &'static TypeKind {
        &machine::description().types[self.ty.index()].kind
    }

    #[inline(always)]
    pub fn view(self) -> View {
        let word = self.word;
        // SAFETY: a value of a type of objects is one, unless it is too small to be an address.
        let object = (word > MAXIMUM_CONSTANT).then(|| unsafe { Object::new(word) });
        match (self.kind(), object) {
            (TypeKind::Int | TypeKind::Pos, _) => View::Number(word as i64),
            (TypeKind::String | TypeKind::Ident, _) => View::Text(self),
            (TypeKind::Term { functors, .. }, Some(object)) => {
                let functor = &functors[object.shape().index() - functors[0].shape.index()];
                View::Term(Term { object, functor })
            }
            (TypeKind::Term { constants, .. }, None) => constants
                .get((word as usize).wrapping_sub(1))
                .map_or(View::Opaque(word), |name| View::Constant(name)),
            (TypeKind::Table { fields, .. }, Some(object)) => {
                View::Record(Record { object, table: self.ty, fields })
            }
            (TypeKind::Link { .. }, Some(object)) => View::Link(object),
            (TypeKind::Recurrences, _) => View::Recurrences,
            (TypeKind::Abstract | TypeKind::Table { .. } | TypeKind::Link { .. }, _) => {
                View::Opaque(word)
            }
        }
    }

    /// The bytes of a `STRING` or an `IDENT`.
    #[inline]
    pub fn text(&self) -> &[u8] {
        // SAFETY: by the contract of `new`.
        unsafe {
            match self.kind() {
                TypeKind::String => string_bytes(self.word),
                TypeKind::Ident => Identifier::from_word(self.word).text(),
                _ => unreachable!("only strings and identifiers have a text"),
            }
        }
    }
}

/// The bytes of a `STRING`. A null pointer, which only C can supply, counts as empty.
///
/// # Safety
/// The word is a `STRING`, and the result is used only until the next collection.
#[inline]
pub unsafe fn string_bytes<'a>(string: Word) -> &'a [u8] {
    // SAFETY: by this function's contract.
    if string == 0 { &[] } else { unsafe { machine::string_bytes(string) } }
}

#[inline]
pub fn type_name(ty: TypeId) -> &'static str {
    &machine::description().types[ty.index()].name
}

/// A functor with arguments.
#[derive(Clone, Copy)]
pub struct Term {
    pub object: Object,
    pub functor: &'static Functor,
}

impl Term {
    #[inline]
    pub fn argument(self, index: usize) -> Value {
        let argument = self.functor.arguments[index];
        Value { word: self.object.slot(argument.slot), ty: argument.ty }
    }

    #[inline]
    pub fn arguments(self) -> impl DoubleEndedIterator<Item = Value> + ExactSizeIterator {
        (0..self.functor.arguments.len()).map(move |index| self.argument(index))
    }
}

#[derive(Clone, Copy)]
pub struct Record {
    pub object: Object,
    pub table: TypeId,
    pub fields: &'static [Field],
}

/// A record's table and number in one word, which is never 0. Unlike its address, it lasts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Identity(pub u64);

impl Record {
    /// # Safety
    /// The word is a key, and the record is used only until the next collection.
    #[inline]
    pub unsafe fn from_key(key: Word) -> Self {
        // SAFETY: by this function's contract.
        Self::from_object(unsafe { Object::new(key) })
    }

    #[inline]
    pub fn from_object(object: Object) -> Self {
        let ShapeKind::Record { ty, .. } = machine::shape(object).kind else {
            unreachable!("a key refers to a record")
        };
        let TypeKind::Table { fields, .. } = &machine::description().types[ty.index()].kind else {
            unreachable!("records belong to tables")
        };
        Self { object, table: ty, fields }
    }

    #[inline]
    pub fn layout(self) -> RecordLayout {
        RecordLayout { fields: self.fields.len() as u32 }
    }

    #[inline]
    pub fn number(self) -> u64 {
        self.object.number(self.layout())
    }

    /// The table lies above 47 bits of number, which is more than a week's allocation can use.
    #[inline]
    pub fn identity(self) -> Identity {
        Identity((u64::from(self.table.0) << 47).wrapping_add(self.number()))
    }

    /// The value of the field with this index in the declaration, if it has one.
    #[inline]
    pub fn field(self, index: usize) -> Option<Value> {
        let field = &self.fields[index];
        let is_defined = self.object.is_defined(self.layout(), index as u32);
        is_defined.then(|| Value { word: self.object.slot(field.slot), ty: field.ty })
    }

    #[inline]
    pub fn values(self) -> impl DoubleEndedIterator<Item = Option<Value>> + ExactSizeIterator {
        (0..self.fields.len()).map(move |index| self.field(index))
    }
}
