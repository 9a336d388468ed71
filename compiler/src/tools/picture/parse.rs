//! Reads the text form without types, at any depth.

use gently_runtime::graph_syntax::{Label, Result, Scanner, push_escaped, quoted};
use rustc_hash::{FxHashMap, FxHashSet};

/// An index into [`Graph::values`].
pub type ValueId = usize;

pub enum Value<'a> {
    Undefined,
    Number(i64),
    /// With its quotes and escapes.
    String(String),
    Term(&'a str, Vec<ValueId>),
    /// An index into [`Graph::records`].
    Key(usize),
}

pub struct Record<'a> {
    pub table: &'a str,
    /// The key at which its fields are written.
    pub definition: ValueId,
    pub fields: Vec<(&'a str, ValueId)>,
}

/// Both lists are in the order of the text, so the first value is the whole.
#[derive(Default)]
pub struct Graph<'a> {
    pub values: Vec<Value<'a>>,
    pub records: Vec<Record<'a>>,
}

pub fn parse(text: &[u8]) -> Result<Graph<'_>> {
    let mut parser = Parser {
        scanner: Scanner::for_file(text),
        graph: Graph::default(),
        open: Vec::new(),
        labels: FxHashMap::default(),
        uses: Vec::new(),
        given_fields: FxHashSet::default(),
    };
    parser.value()?;
    while let Some(&open) = parser.open.last() {
        parser.next_part(open)?;
    }
    parser.scanner.expect_end()?;
    for (value, label, offset) in parser.uses {
        let missing = || parser.scanner.error(offset, format!("the label {label} is not defined"));
        parser.graph.values[value] = Value::Key(*parser.labels.get(&label).ok_or_else(missing)?);
    }
    Ok(parser.graph)
}

struct Parser<'a> {
    scanner: Scanner<'a>,
    graph: Graph<'a>,
    /// The terms and records whose closing bracket is yet to come.
    open: Vec<ValueId>,
    labels: FxHashMap<Label<'a>, usize>,
    uses: Vec<(ValueId, Label<'a>, usize)>,
    given_fields: FxHashSet<(usize, &'a str)>,
}

impl<'a> Parser<'a> {
    fn name(&mut self, what: &str) -> Result<&'a str> {
        let name = self.scanner.name().and_then(|name| str::from_utf8(name).ok());
        name.ok_or_else(|| self.scanner.expected(what))
    }

    /// Adds the next value, and reads it up to its first part.
    fn value(&mut self) -> Result<()> {
        let id = self.graph.values.len();
        let value = match self.scanner.peek() {
            Some(b'-' | b'+' | b'0'..=b'9') => Value::Number(self.scanner.number()?),
            Some(b'"') => {
                let (mut content, mut escaped) = (Vec::new(), Vec::new());
                self.scanner.string(&mut content)?;
                push_escaped(&mut escaped, &content);
                Value::String(format!("\"{}\"", String::from_utf8_lossy(&escaped)))
            }
            Some(b'#') => self.labelled(id)?,
            _ => {
                let name = self.name("a value")?;
                if self.scanner.eat(b'{') {
                    self.record(id, name)
                } else {
                    self.open.extend(self.scanner.eat(b'(').then_some(id));
                    Value::Term(name, Vec::new())
                }
            }
        };
        self.graph.values.push(value);
        Ok(())
    }

    fn labelled(&mut self, id: ValueId) -> Result<Value<'a>> {
        let start = self.scanner.start();
        self.scanner.expect(b'#')?;
        let label = self.scanner.label()?;
        if !self.scanner.eat(b'=') {
            self.uses.push((id, label, start));
            return Ok(Value::Undefined);
        }
        if self.labels.insert(label, self.graph.records.len()).is_some() {
            return Err(self.scanner.error(start, format!("the label {label} is defined twice")));
        }
        let table = self.name("a record")?;
        self.scanner.expect(b'{')?;
        Ok(self.record(id, table))
    }

    fn record(&mut self, id: ValueId, table: &'a str) -> Value<'a> {
        self.open.push(id);
        self.graph.records.push(Record { table, definition: id, fields: Vec::new() });
        Value::Key(self.graph.records.len() - 1)
    }

    /// Reads the start of an open value's next part, or its closing bracket.
    fn next_part(&mut self, open: ValueId) -> Result<()> {
        let part = self.graph.values.len();
        match &mut self.graph.values[open] {
            Value::Term(_, arguments) if arguments.is_empty() || self.scanner.eat(b',') => {
                arguments.push(part);
                return self.value();
            }
            &mut Value::Key(record) => {
                if !self.scanner.eat(b'}') {
                    return self.field(record);
                }
            }
            _ if self.scanner.eat(b')') => {}
            _ => return Err(self.scanner.expected("',' or ')'")),
        }
        self.open.pop();
        Ok(())
    }

    fn field(&mut self, record: usize) -> Result<()> {
        if !self.graph.records[record].fields.is_empty() && !self.scanner.eat(b',') {
            return Err(self.scanner.expected("',' or '}'"));
        }
        let start = self.scanner.start();
        let name = self.name("a field")?;
        if !self.given_fields.insert((record, name)) {
            let message = format!("the field {} is given twice", quoted(name.as_bytes()));
            return Err(self.scanner.error(start, message));
        }
        self.scanner.expect(b':')?;
        self.graph.records[record].fields.push((name, self.graph.values.len()));
        if !self.scanner.eat(b'?') {
            return self.value();
        }
        self.graph.values.push(Value::Undefined);
        Ok(())
    }
}
