//! Builds a value from its text form, guided by its type.
//!
//! An object is allocated when its name is read, and its parts are stored as they follow. As in
//! the writer, a term or record whose last part is being read keeps only its closing bracket.
//! Uses of a label before its definition are filled in at the end. Records join their tables only
//! once the whole text is known to be right, so that a failure leaves no trace: it uses up no
//! numbers, and no finalizer sees a record that was half read.

use std::collections::HashMap;

use super::names::Names;
use super::syntax::{Label, ReadError, Result, Scanner, quoted};
use crate::abi::Word;
use crate::abi::description::{Field, Functor, ShapeId, TypeId, TypeKind};
use crate::graphs::{Record, Term, type_name};
use crate::heap::Object;
use crate::{identifiers, machine};

/// The value has yet to pass a safepoint.
pub fn read(scanner: Scanner, ty: TypeId) -> Result<Word> {
    let mut result: Word = 0;
    let mut reader = Reader::new(scanner);
    let mut next = Some(Hole { ty, address: &raw mut result });
    while let Some(hole) = next {
        reader.value(hole)?;
        next = reader.next_hole()?;
    }
    reader.scanner.expect_end()?;
    for &(hole, label, offset) in &reader.early_uses {
        let missing = || reader.scanner.error(offset, format!("the label {label} is not defined"));
        reader.fill_with_labelled(
            hole,
            reader.labelled(label).ok_or_else(missing)?,
            label,
            offset,
        )?;
    }
    for object in reader.records {
        machine::enrol_record(object, Record::from_object(object).table);
    }
    Ok(result)
}

/// Where a value is to be stored.
#[derive(Clone, Copy)]
struct Hole {
    ty: TypeId,
    address: *mut Word,
}

impl Hole {
    #[inline]
    fn fill(self, word: Word) {
        // SAFETY: this is the result of `read`, or a slot of a new object, which needs no barrier.
        unsafe { self.address.write(word) }
    }
}

#[derive(Clone, Copy)]
enum Open {
    Term(Term),
    Record(Record),
}

/// A term or record that has parts left.
struct Frame {
    open: Open,
    parts_read: usize,
    /// How many brackets were open once its own was.
    brackets: usize,
}

struct Reader<'a> {
    scanner: Scanner<'a>,
    frames: Vec<Frame>,
    brackets: Vec<u8>,
    /// For each record among the frames, which of its fields were given.
    given: Vec<bool>,
    /// The records of the labels `#1`, `#2`, …, as far as they are defined in that order.
    counted_labels: Vec<Object>,
    other_labels: HashMap<Label<'a>, Object>,
    early_uses: Vec<(Hole, Label<'a>, usize)>,
    records: Vec<Object>,
    names: Names,
    string: Vec<u8>,
}

impl<'a> Reader<'a> {
    fn new(scanner: Scanner<'a>) -> Self {
        Self {
            scanner,
            frames: Vec::new(),
            brackets: Vec::new(),
            given: Vec::new(),
            counted_labels: Vec::new(),
            other_labels: HashMap::new(),
            early_uses: Vec::new(),
            records: Vec::new(),
            names: Names::default(),
            string: Vec::new(),
        }
    }

    /// Reads a value up to its first part.
    #[inline]
    fn value(&mut self, hole: Hole) -> Result<()> {
        match &machine::description().types[hole.ty.index()].kind {
            TypeKind::Int | TypeKind::Pos => hole.fill(self.scanner.number()? as Word),
            TypeKind::String => {
                self.scanner.string(&mut self.string)?;
                hole.fill(machine::allocate_string(&self.string));
            }
            TypeKind::Ident => {
                self.scanner.string(&mut self.string)?;
                hole.fill(identifiers::intern(&self.string).word());
            }
            TypeKind::Term { constants, functors } => self.term(hole, constants, functors)?,
            TypeKind::Table { fields, shape, .. } => self.key(hole, fields, *shape)?,
            TypeKind::Link { .. } | TypeKind::Recurrences | TypeKind::Abstract => {
                let message = format!("values of type {} cannot be read", type_name(hole.ty));
                let start = self.scanner.start();
                return Err(self.scanner.error(start, message));
            }
        }
        Ok(())
    }

    #[inline]
    fn term(
        &mut self,
        hole: Hole,
        constants: &'static [String],
        functors: &'static [Functor],
    ) -> Result<()> {
        let start = self.scanner.start();
        let Some(name) = self.scanner.name() else {
            return Err(self.scanner.expected(&format!("a functor of {}", type_name(hole.ty))));
        };
        let name_at = |index: usize| match functors.get(index) {
            Some(functor) => functor.name.as_str(),
            None => constants[index - functors.len()].as_str(),
        };
        let count = functors.len() + constants.len();
        let Some(index) = self.names.find(hole.ty, name, count, name_at) else {
            let message = format!("{} is no functor of {}", quoted(name), type_name(hole.ty));
            return Err(self.scanner.error(start, message));
        };
        if let Some(functor) = functors.get(index) {
            if !self.scanner.eat(b'(') {
                return Err(self.expected_argument("'('", functor));
            }
            let object = machine::allocate_term(functor.shape);
            hole.fill(object.word());
            self.open(Open::Term(Term { object, functor }), b')');
        } else if self.scanner.peek() == Some(b'(') {
            return Err(self.scanner.error(start, format!("{} has no arguments", quoted(name))));
        } else {
            hole.fill((index - functors.len() + 1) as Word);
        }
        Ok(())
    }

    #[inline]
    fn key(&mut self, hole: Hole, fields: &'static [Field], shape: ShapeId) -> Result<()> {
        let start = self.scanner.start();
        let label = if self.scanner.eat(b'#') { Some(self.scanner.label()?) } else { None };
        if let Some(label) = label {
            match (self.scanner.eat(b'='), self.labelled(label)) {
                (true, None) => {}
                (true, Some(_)) => {
                    let message = format!("the label {label} is defined twice");
                    return Err(self.scanner.error(start, message));
                }
                (false, Some(object)) => {
                    return self.fill_with_labelled(hole, object, label, start);
                }
                (false, None) => {
                    self.early_uses.push((hole, label, start));
                    return Ok(());
                }
            }
        }
        let table = type_name(hole.ty);
        if !self.scanner.eat_name(table) {
            return Err(self.scanner.expected(&format!("a record of {table}")));
        }
        self.scanner.expect(b'{')?;
        let object = machine::allocate_term(shape);
        hole.fill(object.word());
        self.records.push(object);
        match label {
            Some(Label::Number(number)) if number == self.counted_labels.len() + 1 => {
                self.counted_labels.push(object);
            }
            Some(label) => drop(self.other_labels.insert(label, object)),
            None => {}
        }
        self.given.resize(self.given.len() + fields.len(), false);
        self.open(Open::Record(Record { object, table: hole.ty, fields }), b'}');
        Ok(())
    }

    #[inline]
    fn open(&mut self, open: Open, bracket: u8) {
        self.brackets.push(bracket);
        self.frames.push(Frame { open, parts_read: 0, brackets: self.brackets.len() });
    }

    #[inline]
    fn labelled(&self, label: Label<'a>) -> Option<Object> {
        match label {
            Label::Number(number @ 1..) if number <= self.counted_labels.len() => {
                Some(self.counted_labels[number - 1])
            }
            _ => self.other_labels.get(&label).copied(),
        }
    }

    #[inline]
    fn fill_with_labelled(
        &self,
        hole: Hole,
        object: Object,
        label: Label,
        offset: usize,
    ) -> Result<()> {
        let table = Record::from_object(object).table;
        if table != hole.ty {
            let (found, expected) = (type_name(table), type_name(hole.ty));
            let message = format!("expected a record of {expected}, but {label} is one of {found}");
            return Err(self.scanner.error(offset, message));
        }
        hole.fill(object.word());
        Ok(())
    }

    /// Reads on to the start of the next value, if there is one.
    #[inline]
    fn next_hole(&mut self) -> Result<Option<Hole>> {
        loop {
            let still_open = self.frames.last().map_or(0, |frame| frame.brackets);
            while let Some(&bracket) = self.brackets[still_open..].last() {
                if !self.scanner.eat(bracket) {
                    let what = match bracket {
                        b')' => "')' after the last argument",
                        _ => "'}' since no field is left to give",
                    };
                    return Err(self.scanner.expected(what));
                }
                self.brackets.pop();
            }
            let Some(frame) = self.frames.last_mut() else { return Ok(None) };
            let index = frame.parts_read;
            frame.parts_read += 1;
            let hole = match frame.open {
                Open::Term(term) => Some(self.argument(term, index)?),
                Open::Record(record) => self.field(record, index)?,
            };
            if hole.is_some() {
                return Ok(hole);
            }
        }
    }

    #[inline]
    fn argument(&mut self, term: Term, index: usize) -> Result<Hole> {
        if index > 0 && !self.scanner.eat(b',') {
            return Err(self.expected_argument("','", term.functor));
        }
        if index + 1 == term.functor.arguments.len() {
            self.frames.pop();
        }
        let argument = term.functor.arguments[index];
        Ok(Hole { ty: argument.ty, address: term.object.slot_address(argument.slot) })
    }

    #[cold]
    fn expected_argument(&mut self, punctuation: &str, functor: &Functor) -> Box<ReadError> {
        let (name, count) = (&functor.name, functor.arguments.len());
        let plural = if count == 1 { "" } else { "s" };
        self.scanner.expected(&format!("{punctuation} since '{name}' has {count} argument{plural}"))
    }

    /// Yields nothing for a `?`, and at the end of the record.
    #[inline]
    fn field(&mut self, record: Record, fields_read: usize) -> Result<Option<Hole>> {
        let Record { object, fields, .. } = record;
        let first_given = self.given.len() - fields.len();
        if self.scanner.peek() == Some(b'}') {
            self.frames.pop();
            self.given.truncate(first_given);
            return Ok(None);
        }
        if fields_read > 0 && !self.scanner.eat(b',') {
            return Err(self.scanner.expected("',' or '}'"));
        }
        let start = self.scanner.start();
        let is_in_order = self.scanner.eat_name(&fields[fields_read].name);
        let index = if is_in_order { fields_read } else { self.field_name(record)? };
        if std::mem::replace(&mut self.given[first_given + index], true) {
            let message = format!("the field '{}' is given twice", fields[index].name);
            return Err(self.scanner.error(start, message));
        }
        self.scanner.expect(b':')?;
        if fields_read + 1 == fields.len() {
            self.frames.pop();
            self.given.truncate(first_given);
        }
        if self.scanner.eat(b'?') {
            return Ok(None);
        }
        object.set_defined(record.layout(), index as u32, true);
        Ok(Some(Hole { ty: fields[index].ty, address: object.slot_address(fields[index].slot) }))
    }

    fn field_name(&mut self, Record { table, fields, .. }: Record) -> Result<usize> {
        let start = self.scanner.start();
        let Some(name) = self.scanner.name() else {
            return Err(self.scanner.expected(&format!("a field of {}", type_name(table))));
        };
        self.names.find(table, name, fields.len(), |index| &fields[index].name).ok_or_else(|| {
            self.scanner
                .error(start, format!("{} is no field of {}", quoted(name), type_name(table)))
        })
    }
}
