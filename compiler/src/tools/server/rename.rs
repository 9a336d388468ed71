//! Rename.
//!
//! The rules of scope are not restated here. The edit is tried out instead, and is offered only if
//! it adds no error and the same names stand for the same things as before.

use super::checked::{Checked, identity};
use super::navigation;
use super::requests::Cursor;
use super::workspace::Workspace;
use crate::check::model::PredicateKind;
use crate::check::{self, Reference, Target};
use crate::diagnostics::Diagnostic;
use crate::source::Span;
use crate::syntax::{Keyword, Token, TokenKind};
use lsp_types::{PrepareRenameResponse, TextEdit, WorkspaceEdit};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

pub fn prepare(Cursor { checked, at }: &Cursor) -> Result<Option<PrepareRenameResponse>, String> {
    let Some(reference) = checked.reference_at(*at) else { return Ok(None) };
    check_renamable(checked, &reference)?;
    Ok(Some(PrepareRenameResponse::Range(checked.range(reference.span))))
}

pub fn rename(
    workspace: &mut Workspace,
    Cursor { checked, at }: &Cursor,
    new: &str,
) -> Result<WorkspaceEdit, String> {
    let reference = checked.reference_at(*at).ok_or("there is no known name here")?;
    check_renamable(checked, &reference)?;
    check_spelling(&reference, &checked.text(reference.span), new)?;
    let programs = navigation::in_every_program(workspace, checked, reference);
    // For each file, a program that has it and the places in that program, by their offsets.
    let mut places: BTreeMap<&Path, (&Checked, BTreeMap<u32, Span>)> = BTreeMap::new();
    for (checked, reference) in &programs {
        check_none_is_hidden(checked, reference)?;
        for &Reference { span, .. } in checked.occurrences(reference) {
            let path = &*checked.module_of(span.file).path;
            let (owner, spans) = places.entry(path).or_insert((checked, BTreeMap::new()));
            spans.insert(
                span.start,
                Span { file: owner.file_at(path).unwrap_or(span.file), ..span },
            );
        }
    }
    let texts = places.iter().map(|(&path, (owner, spans))| (path, replaced(owner, spans, new)));
    let texts = texts.collect();
    for (checked, _) in &programs {
        check_meaning(checked, &workspace.try_out(checked, &texts))
            .map_err(|reason| format!("cannot rename to `{new}`: {reason}"))?;
    }
    let changes = places.iter().map(|(path, (owner, spans))| {
        let edits = spans.values().map(|&span| TextEdit::new(owner.range(span), new.to_owned()));
        (workspace.files.documents.uri_of(path), edits.collect())
    });
    Ok(WorkspaceEdit::new(changes.collect()))
}

fn check_renamable(checked: &Checked, reference: &Reference) -> Result<(), String> {
    let predicates = &checked.analysis.program.predicates;
    let reason = match reference.target {
        _ if navigation::definitions(checked, reference).is_empty() => "it is predefined",
        Target::Module(_) => "a module has the name of its file",
        Target::Predicate(id) if predicates[id].is_external() => {
            "it has no rules, so its name is what finds its code"
        }
        Target::Predicate(id)
            if matches!(predicates[id].kind, PredicateKind::Token { pattern: None }) =>
        {
            "it has no pattern, so its name is what finds its `.t` file"
        }
        _ => return Ok(()),
    };
    Err(format!("cannot rename `{}`: {reason}", checked.text(reference.span)))
}

fn check_spelling(reference: &Reference, old: &str, new: &str) -> Result<(), String> {
    let is_upper = |name: &str| name.starts_with(|first: char| first.is_ascii_uppercase());
    let is_name = new.starts_with(|first: char| first.is_ascii_alphabetic())
        && new.chars().all(|each| each.is_ascii_alphanumeric() || each == '_');
    let rule = match reference.target {
        _ if !is_name => "a name is a letter, then letters, digits and `_`",
        Target::Functor(_) if is_upper(new) => "a functor starts with a small letter",
        Target::Local { .. } if is_upper(old) && !is_upper(new) => {
            "a local variable starts with a capital"
        }
        _ => return Ok(()),
    };
    Err(format!("cannot rename to `{new}`: {rule}"))
}

/// Refuses if an error leaves it open what some occurrence of the same spelling stands for.
fn check_none_is_hidden(checked: &Checked, reference: &Reference) -> Result<(), String> {
    let analysis = &checked.analysis;
    if !analysis.has_errors() {
        return Ok(());
    }
    let name = analysis.sources.text(reference.span);
    let scopes: Vec<&[Token]> = match reference.target {
        Target::Local { .. } => vec![checked.item_at(reference.span)],
        _ => analysis.modules.iter().map(|module| &module.syntax.tokens[..]).collect(),
    };
    for tokens in scopes {
        let mut in_rule = false;
        for (index, token) in tokens.iter().enumerate() {
            if let TokenKind::Keyword(keyword) = token.kind
                && keyword.starts_item()
            {
                in_rule = matches!(keyword, Keyword::Rule | Keyword::Root);
            }
            let names_parameter =
                !in_rule && tokens.get(index + 1).is_some_and(|next| next.kind == TokenKind::Colon);
            if !names_parameter
                && analysis.sources.text(token.span) == name
                && checked.reference_at(token.span).is_none()
            {
                let (name, place) = (checked.text(token.span), short_place(checked, token.span));
                return Err(format!(
                    "cannot rename `{name}`: an error hides what it means at {place}"
                ));
            }
        }
    }
    Ok(())
}

fn short_place(checked: &Checked, span: Span) -> String {
    let name = checked.module_of(span.file).path.file_name().map(PathBuf::from).unwrap_or_default();
    format!("{}:{}", name.display(), checked.analysis.sources.line_and_column(span).0)
}

fn replaced(checked: &Checked, spans: &BTreeMap<u32, Span>, new: &str) -> Vec<u8> {
    let (mut text, mut rest, mut copied) = (Vec::new(), &[][..], 0);
    for span in spans.values() {
        let bytes = &checked.analysis.sources.file(span.file).bytes;
        text.extend(&bytes[copied..span.start as usize]);
        text.extend(new.bytes());
        copied = span.end as usize;
        rest = &bytes[copied..];
    }
    text.extend(rest);
    text
}

fn check_meaning(old: &Checked, new: &Checked) -> Result<(), String> {
    // Lines stay where they are, while the titles of old errors may have the name in them.
    let line_of = |checked: &Checked, error: &Diagnostic| {
        error.span().map(|span| (span.file, checked.analysis.sources.line_and_column(span).0))
    };
    let is_error = |each: &&Diagnostic| each.is_error() && !check::is_missing_root(each);
    let mut known: FxHashMap<_, isize> = FxHashMap::default();
    for error in old.analysis.diagnostics.iter().filter(is_error) {
        *known.entry(line_of(old, error)).or_default() += 1;
    }
    for error in new.analysis.diagnostics.iter().filter(is_error) {
        let left = known.entry(line_of(new, error)).or_default();
        *left -= 1;
        if *left < 0 {
            let place = error.span().map(|span| format!(" ({})", short_place(new, span)));
            return Err(format!("{}{}", error.title, place.unwrap_or_default()));
        }
    }
    let (before, after) = (first_occurrences(old), first_occurrences(new));
    if before == after {
        return Ok(());
    }
    let changed = before.iter().zip(&after).take_while(|(old, new)| old == new).count();
    let changed = new.references().get(changed);
    let place = changed.map(|each| format!(" at {}", short_place(new, each.span)));
    Err(format!("another name would change its meaning{}", place.unwrap_or_default()))
}

/// For each reference in turn, the number of the first that stands for the same thing.
fn first_occurrences(checked: &Checked) -> Vec<usize> {
    let mut firsts = FxHashMap::default();
    let references = checked.references().iter().enumerate();
    references.map(|(index, each)| *firsts.entry(identity(each)).or_insert(index)).collect()
}
