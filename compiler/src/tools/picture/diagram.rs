//! What the picture says, apart from where it stands.

use rustc_hash::FxHashMap;

use super::lists::{Element, Lists};
use super::parse::{Graph, Value, ValueId};

/// A list that is wider than this gets a line for each element.
const SHORT_LIST_CHARACTERS: usize = 24;
const MAXIMUM_LINE_CHARACTERS: usize = 64;
const MAXIMUM_LIST_LINES: usize = 24;

/// The colours of titles, which the tables take in turn.
const COLOURS: [&str; 6] = ["#dbeafe", "#dcfce7", "#fef3c7", "#fce7f3", "#ede9fe", "#cffafe"];
const PLAIN_COLOUR: &str = "#e5e7eb";

pub const LINE_COLOUR: &str = "#475569";
pub const UNDEFINED_COLOUR: &str = "#dc2626";

pub struct Diagram {
    /// The records in the order of the text, then the saved value unless it is one of them.
    pub cards: Vec<Card>,
    pub arrows: Vec<Arrow>,
}

/// One box.
pub struct Card {
    pub title: String,
    pub colour: &'static str,
    pub rows: Vec<Row>,
}

pub struct Row {
    /// Empty for the saved value itself, as is the label of its arrows.
    pub field: String,
    pub lines: Vec<String>,
    pub is_undefined: bool,
}

pub struct Arrow {
    pub from: usize,
    pub to: usize,
    pub label: String,
}

impl Diagram {
    pub fn of(graph: &Graph) -> Self {
        // Each table's position among the tables, and its count of records.
        let mut tables = FxHashMap::<&str, (usize, usize)>::default();
        let mut cards = Vec::new();
        for record in &graph.records {
            let next = tables.len();
            let (position, count) = tables.entry(record.table).or_insert((next, 0));
            *count += 1;
            let (title, colour) =
                (format!("{}#{count}", record.table), COLOURS[*position % COLOURS.len()]);
            cards.push(Card { title, colour, rows: Vec::new() });
        }
        let mut builder = Builder { graph, lists: Lists::of(graph), cards, arrows: Vec::new() };
        for (card, record) in graph.records.iter().enumerate() {
            record.fields.iter().for_each(|&(field, value)| builder.add_row(card, field, value));
        }
        if !matches!(graph.values[0], Value::Key(_)) {
            builder.cards.push(Card {
                title: "value".into(),
                colour: PLAIN_COLOUR,
                rows: Vec::new(),
            });
            builder.add_row(graph.records.len(), "", 0);
        }
        Self { cards: builder.cards, arrows: builder.arrows }
    }
}

struct Builder<'a> {
    graph: &'a Graph<'a>,
    lists: Lists<'a>,
    cards: Vec<Card>,
    arrows: Vec<Arrow>,
}

impl Builder<'_> {
    fn add_row(&mut self, card: usize, field: &str, value: ValueId) {
        let mut lines = vec![line(|text| self.push_value(text, value))];
        let elements = self.lists.elements(value).filter(|elements| elements.len() > 1);
        if let Some(elements) = &elements {
            if lines[0].chars().count() > SHORT_LIST_CHARACTERS {
                lines = self.list_lines(elements);
            }
            for (element, position) in elements.iter().zip(1..) {
                let label = if field.is_empty() { "" } else { &format!("{field}[{position}]") };
                self.add_arrows(card, label, element.arguments);
            }
        } else {
            self.add_arrows(card, field, &[value]);
        }
        let is_undefined = matches!(self.graph.values[value], Value::Undefined);
        self.cards[card].rows.push(Row { field: field.into(), lines, is_undefined });
    }

    fn list_lines(&self, elements: &[Element]) -> Vec<String> {
        let shown = elements.iter().take(MAXIMUM_LIST_LINES);
        let mut lines: Vec<_> = shown.map(|it| line(|text| self.push_element(text, it))).collect();
        if elements.len() > lines.len() {
            lines.push(format!("… {} more", elements.len() - lines.len()));
        }
        let last = lines.len() - 1;
        let punctuate = |(index, line): (usize, &String)| {
            format!(
                "{}{line}{}",
                if index == 0 { '[' } else { ' ' },
                if index == last { ']' } else { ',' }
            )
        };
        lines.iter().enumerate().map(punctuate).collect()
    }

    /// One arrow to each record that the values name. The saved value is often a list of all
    /// records, so it gets arrows only to those that no earlier record leads to.
    fn add_arrows(&mut self, from: usize, label: &str, values: &[ValueId]) {
        let mut targets = Vec::new();
        let mut pending = values.to_vec();
        while let Some(value) = pending.pop() {
            match &self.graph.values[value] {
                &Value::Key(record)
                    if !label.is_empty() || self.graph.records[record].definition == value =>
                {
                    targets.push(record);
                }
                Value::Term(_, arguments) => pending.extend(arguments),
                _ => {}
            }
        }
        targets.sort_unstable();
        targets.dedup();
        self.arrows.extend(targets.into_iter().map(|to| Arrow { from, to, label: label.into() }));
    }

    /// Stops once the line is full, which bounds the recursion.
    fn push_value(&self, text: &mut String, value: ValueId) {
        if is_full(text) {
            return;
        }
        if let Some(elements) = self.lists.elements(value) {
            return push_all(text, ['[', ']'], &elements, |text, it| self.push_element(text, it));
        }
        match &self.graph.values[value] {
            Value::Undefined => text.push_str("? undefined"),
            Value::Number(number) => text.push_str(&number.to_string()),
            Value::String(string) => text.push_str(string),
            Value::Key(record) => text.push_str(&self.cards[*record].title),
            Value::Term(functor, arguments) => self.push_term(text, functor, arguments),
        }
    }

    fn push_term(&self, text: &mut String, functor: &str, arguments: &[ValueId]) {
        text.push_str(functor);
        if !arguments.is_empty() {
            push_all(text, ['(', ')'], arguments, |text, &value| self.push_value(text, value));
        }
    }

    fn push_element(&self, text: &mut String, element: &Element) {
        match element.arguments {
            &[value] => self.push_value(text, value),
            arguments => self.push_term(text, element.functor, arguments),
        }
    }
}

fn push_all<T>(
    text: &mut String,
    brackets: [char; 2],
    items: &[T],
    push: impl Fn(&mut String, &T),
) {
    text.push(brackets[0]);
    for (index, item) in items.iter().enumerate() {
        if is_full(text) {
            return;
        }
        text.push_str(if index > 0 { ", " } else { "" });
        push(text, item);
    }
    text.push(brackets[1]);
}

fn is_full(text: &str) -> bool {
    text.len() > MAXIMUM_LINE_CHARACTERS && text.chars().nth(MAXIMUM_LINE_CHARACTERS).is_some()
}

fn line(push: impl FnOnce(&mut String)) -> String {
    let mut text = String::new();
    push(&mut text);
    if is_full(&text) {
        return text.chars().take(MAXIMUM_LINE_CHARACTERS - 1).chain(['…']).collect();
    }
    text
}
