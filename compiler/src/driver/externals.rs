//! Explains what is wrong between the program and its C side, so that the linker need not.

use crate::check::check_meanings;
use crate::check::model::{Predicate, Program};
use crate::diagnostics::{Diagnostic, Speller, count};
use crate::lower::called_externals;
use crate::native::Resolution;
use crate::source::Span;
use gently_runtime::abi::library::{Item, Kind};
use std::collections::BTreeSet;

/// What can be known before the link.
pub fn faults(model: &Program, resolution: &Resolution) -> Vec<Diagnostic> {
    let is_the_librarys = |name: &str| resolution.interface.library_symbol(name).is_some();
    let mut errors = Vec::new();
    for (id, first_use) in called_externals(model) {
        let predicate = &model.predicates[id];
        if resolution.lacks(&predicate.name) {
            errors.push(missing(predicate, first_use, resolution));
        } else if is_the_librarys(&predicate.name) {
            errors
                .extend(Item::named(&predicate.name).and_then(|item| misdeclared(predicate, item)));
        }
    }
    if is_the_librarys("DefMeaning") && is_the_librarys("HasMeaning") {
        errors.extend(check_meanings(model));
    }
    errors
}

/// For the symbols that the linker did not find.
pub fn undefined(
    model: &Program,
    resolution: &Resolution,
    symbols: &BTreeSet<String>,
) -> Vec<Diagnostic> {
    const MOST_SHOWN: usize = 20;
    let mut others = symbols.clone();
    let mut errors = Vec::new();
    for (id, first_use) in called_externals(model) {
        let predicate = &model.predicates[id];
        if symbols.contains(&predicate.name) {
            others.remove(&predicate.name);
            errors.push(missing(predicate, first_use, resolution));
        }
    }
    errors
        .extend(others.iter().take(MOST_SHOWN).map(|name| undefined_in_c(model, resolution, name)));
    if let Some(more @ 1..) = others.len().checked_sub(MOST_SHOWN) {
        errors.push(Diagnostic::error(format!("nothing defines {} more", count(more, "symbol"))));
    }
    errors
}

fn missing(predicate: &Predicate, first_use: Span, resolution: &Resolution) -> Diagnostic {
    let name = &predicate.name;
    let error = Diagnostic::error(format!("`{name}` has no rules, and no C code defines it"))
        .label_at(
            predicate.origin.map(|origin| origin.name),
            "declared without rules, so it is external",
        )
        .label(first_use, "used here");
    let mut definitions: Vec<&str> = resolution.definitions().collect();
    definitions.sort_unstable();
    let mangled = format!("_Z{}{name}", name.len());
    if definitions.iter().any(|each| each.starts_with(&mangled)) {
        return error.help("C++ has a function of this name; declare it `extern \"C\"`");
    }
    match Speller::default().nearest(name, definitions) {
        Some(near) => error.help(format!("the C code defines `{near}`")),
        None => {
            error.help("give it a `'rule'`, or name the C file that defines it on the command line")
        }
    }
}

fn undefined_in_c(model: &Program, resolution: &Resolution, name: &str) -> Diagnostic {
    let user = resolution.references.get(name).map_or("the C code", String::as_str);
    let error = Diagnostic::error(format!("{user} uses `{name}`, which nothing defines"));
    let predicates =
        model.predicates.iter().filter(|each| each.name == name && !each.is_external());
    let vars = model.vars.iter().filter(|var| name.strip_prefix("yyglov_") == Some(&var.name));
    let places: Vec<Span> = (predicates.filter_map(|each| each.origin))
        .chain(vars.map(|var| var.origin))
        .map(|origin| origin.name)
        .collect();
    match places[..] {
        [] => error.help("name the file or library that defines it on the command line"),
        [only] => error.label(only, "C cannot call this").note(
            "C can call actions and conditions, unless it has a use of its own for their names",
        ),
        _ => (places
            .into_iter()
            .fold(error, |error, place| error.label(place, "it might mean this")))
        .help("give all but one of them another name"),
    }
}

/// Parameters beyond the library's own do no harm.
fn misdeclared(predicate: &Predicate, item: Item) -> Option<Diagnostic> {
    let declared = (predicate.inputs.len(), predicate.outputs.len());
    let truth = match item.kind() {
        Kind::Action { inputs, outputs } | Kind::Condition { inputs, outputs } => {
            let fits = declared.1 >= outputs
                && (declared.0 == inputs || outputs == 0 && declared.0 > inputs);
            if fits {
                return None;
            }
            format!("has {} and {}", count(inputs, "input"), count(outputs, "output"))
        }
        Kind::Variable => "is a variable".to_owned(),
    };
    let label =
        format!("declared with {} and {}", count(declared.0, "input"), count(declared.1, "output"));
    let error = Diagnostic::error(format!("the library's `{}` {truth}", predicate.name))
        .label(predicate.origin?.name, label)
        .help(
            "correct the declaration, or name a C file with your own version on the command line",
        );
    Some(error)
}
