//! Works out who will supply each symbol, as the linker would.
//!
//! All objects are linked. A name that is needed and that none of them defines goes to, in order:
//! a predicate or var of the program; the first member of an archive that has it, which may need
//! more; the classic library, whose functions need one another; the system's libraries. Only a
//! name of the C library never goes to a predicate.

use super::symbols::{Inputs, Unit};
use super::{is_in_c_library, scanner};
use crate::check::model::{PredicateKind, Program};
use crate::lower::{self, Interface};
use gently_runtime::abi::library::{Item, Kind};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::{BTreeMap, BTreeSet};

/// What only a scanner made by flex has.
const FLEX_NAMES: [&str; 16] = [
    "yylex",
    "yylval",
    "yytext",
    "yyleng",
    "yyout",
    "yylineno",
    "yyrestart",
    "yylex_destroy",
    "yy_scan_string",
    "yy_scan_bytes",
    "yy_scan_buffer",
    "yy_create_buffer",
    "yy_switch_to_buffer",
    "yypush_buffer_state",
    "yyget_text",
    "yyset_in",
];

#[derive(Debug, Default)]
pub struct Resolution {
    pub interface: Interface,
    /// The parts of the library that must be there under their classic names.
    pub borrowed: Vec<Item>,
    /// Whether the program's object is to define `main`.
    pub needs_main: bool,
    /// Whether nothing is known of the C side, so that the linker alone picks from the library.
    pub is_open: bool,
    pub has_cxx: bool,
    /// Each symbol that the C side refers to, with the first file that does.
    pub references: BTreeMap<String, String>,
    defined: FxHashSet<String>,
    /// Whether `defined` and the C library are all that there is.
    is_complete: bool,
}

impl Resolution {
    /// For C that is yet to be written: it may replace or use anything.
    pub fn open(model: &Program, classic_scanner: bool) -> Self {
        let defines: BTreeSet<String> =
            Item::ALL.iter().map(|item| item.name().to_owned()).collect();
        let mut uses: BTreeSet<String> =
            offered(model).filter(|name| !is_taken_by_c(name)).collect();
        // What a shared var has held lives for ever, which a program that asks must not be told.
        for var in lower::vars_with_observed_records(model) {
            uses.remove(&format!("yyglov_{}", var.name));
        }
        let interface = Interface { defines, uses, classic_scanner };
        Self { interface, is_open: true, ..Self::default() }
    }

    pub fn without_c() -> Self {
        Self { needs_main: true, is_complete: true, ..Self::default() }
    }

    pub(super) fn of(model: &Program, inputs: &Inputs, classic_scanner: bool) -> Self {
        let mut link = Link { offered: offered(model).collect(), ..Link::default() };
        link.run(model, inputs, classic_scanner);
        let classic_scanner =
            classic_scanner || link.defined.contains("yylex") && scanner::may_be_classic(model);
        let mut resolution = match inputs.unseen.has_own_code {
            true => Self::open(model, classic_scanner),
            false => link.conclude(classic_scanner),
        };
        let is_cxx =
            |name: &&str| ["_Z", "__cxa_", "__gxx_"].iter().any(|start| name.starts_with(start));
        resolution.has_cxx = link
            .references
            .keys()
            .any(|name| is_cxx(name) && !link.defined.contains(name) && !is_in_c_library(name));
        resolution.is_complete = !resolution.is_open && !inputs.unseen.has_libraries;
        resolution.references = link
            .references
            .iter()
            .map(|(&name, &file)| (name.to_owned(), file.to_owned()))
            .collect();
        resolution.defined = link.defined.into_iter().map(str::to_owned).collect();
        resolution
    }

    /// Whether it is certain that nothing defines this external.
    pub fn lacks(&self, name: &str) -> bool {
        self.is_complete
            && !self.defined.contains(name)
            && Item::named(name).is_none()
            && name != "ROOT"
            && !is_in_c_library(name)
    }

    /// All that the C side defines, in no particular order.
    pub fn definitions(&self) -> impl Iterator<Item = &str> {
        self.defined.iter().map(String::as_str)
    }

    pub(super) fn uses_flex(&self) -> bool {
        !self.defined.contains("yylex")
            && FLEX_NAMES
                .iter()
                .any(|&name| self.references.contains_key(name) && !self.defined.contains(name))
    }
}

/// The symbols that the program can supply.
fn offered(model: &Program) -> impl Iterator<Item = String> {
    let predicates = model.predicates.iter().filter(|predicate| {
        matches!(predicate.kind, PredicateKind::Action | PredicateKind::Condition)
            && !predicate.is_external()
    });
    let vars = model.vars.iter().map(|var| format!("yyglov_{}", var.name));
    predicates.map(|predicate| predicate.name.clone()).chain(vars)
}

/// Whether a predicate of this name would displace what C or the default scanner means by it.
fn is_taken_by_c(name: &str) -> bool {
    matches!(name, "main" | "ROOT")
        || name.starts_with("gently_")
        || name.starts_with("yy") && (Item::named(name).is_some() || FLEX_NAMES.contains(&name))
        || is_in_c_library(name)
}

/// The names that a part of the library uses in turn.
fn needs_of(item: Item) -> &'static [Item] {
    match item {
        Item::Yyerror => &[Item::Error, Item::YyGetPos],
        Item::ErrorI => &[Item::Error, Item::IdToString],
        Item::SliceToId => &[Item::StringToId],
        Item::YyGetPos | Item::YyPosToNextLine | Item::YyPosToNextFile => &[Item::Yypos],
        _ => &[],
    }
}

#[derive(Default)]
struct Link<'a> {
    offered: FxHashSet<String>,
    defined: FxHashSet<&'a str>,
    common: FxHashSet<&'a str>,
    references: BTreeMap<&'a str, &'a str>,
    waiting: Vec<&'a str>,
}

impl<'a> Link<'a> {
    fn run(&mut self, model: &'a Program, inputs: &'a Inputs, classic_scanner: bool) {
        let whole = inputs.members.iter().filter(|_| inputs.unseen.takes_whole_archives);
        for unit in inputs.objects.iter().chain(&inputs.shared).chain(whole) {
            self.add(unit);
        }
        self.waiting.push("main");
        let externals = lower::called_externals(model).into_keys();
        self.waiting.extend(externals.map(|id| model.predicates[id].name.as_str()));
        if model.has_grammar {
            self.waiting.extend([Item::Yyerror, Item::YyGetPos].map(Item::name));
            if !classic_scanner {
                self.waiting.extend([Item::Yypos, Item::YyPosToNextLine].map(Item::name));
            }
        }
        let mut holders: FxHashMap<&str, &Unit> = FxHashMap::default();
        for member in inputs.members.iter().rev() {
            holders.extend(
                member.defined.iter().chain(&member.common).map(|name| (name.as_str(), member)),
            );
        }
        let mut seen = FxHashSet::default();
        // The library comes last, since a member that is taken later may replace a part of it.
        let mut from_library = Vec::new();
        loop {
            while let Some(name) = self.waiting.pop() {
                if !seen.insert(name) || self.defined.contains(name) || self.is_supplied(name) {
                    continue;
                }
                match holders.get(name) {
                    // A common variable is replaced only by one with a value.
                    Some(member)
                        if !self.common.contains(name)
                            || member.defined.iter().any(|each| each == name) =>
                    {
                        self.add(member)
                    }
                    _ => from_library.extend(Item::named(name)),
                }
            }
            let Some(item) = from_library.pop() else { break };
            self.waiting.extend(needs_of(item).iter().map(|need| need.name()));
        }
        let has_own_positions =
            ["yyGetPos", "yyPosToNextLine"].iter().all(|name| self.defined.contains(name));
        for &name in &self.common {
            // `long yypos;` and `long yyglov_V;` only declare.
            let only_declares = name == "yypos" && !has_own_positions
                || name.starts_with("yyglov_") && self.offered.contains(name);
            if !only_declares {
                self.defined.insert(name);
            }
        }
    }

    fn add(&mut self, unit: &'a Unit) {
        self.defined.extend(unit.defined.iter().map(String::as_str));
        self.common.extend(unit.common.iter().map(String::as_str));
        self.waiting.extend(unit.undefined.iter().chain(&unit.common).map(String::as_str));
        for name in unit.undefined.iter().chain(&unit.common).chain(&unit.weak) {
            self.references.entry(name).or_insert(&unit.name);
        }
    }

    fn is_supplied(&self, name: &str) -> bool {
        self.offered.contains(name) && self.references.contains_key(name) && !is_taken_by_c(name)
    }

    fn conclude(&self, classic_scanner: bool) -> Resolution {
        let mut interface = Interface { classic_scanner, ..Interface::default() };
        let mut borrowed = Vec::new();
        for &name in self.references.keys().filter(|&name| !self.defined.contains(name)) {
            if self.is_supplied(name) {
                interface.uses.insert(name.to_owned());
            } else if let Some(item) = Item::named(name) {
                borrowed.push(item);
                match item.kind() {
                    // A variable cannot be passed on to, so the runtime adopts the new one.
                    Kind::Variable => interface.defines.insert(name.to_owned()),
                    _ if name.starts_with("yy") => false,
                    _ => interface.uses.insert(name.to_owned()),
                };
            }
        }
        let replaced =
            Item::ALL.iter().map(|item| item.name()).filter(|name| self.defined.contains(name));
        interface.defines.extend(replaced.map(str::to_owned));
        let needs_main = !self.defined.contains("main");
        Resolution { interface, borrowed, needs_main, ..Resolution::default() }
    }
}
