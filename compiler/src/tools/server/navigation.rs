//! Definition, references, and the occurrences of a name in one file.

use super::checked::Checked;
use super::documents::Documents;
use super::requests::Cursor;
use super::workspace::Workspace;
use crate::check::{Reference, Role, Target};
use crate::source::Span;
use lsp_types::{DocumentHighlight, DocumentHighlightKind, GotoDefinitionResponse, Location};
use std::rc::Rc;

pub fn location(documents: &Documents, checked: &Checked, span: Span) -> Location {
    Location::new(documents.uri_of(&checked.module_of(span.file).path), checked.range(span))
}

/// Several for a local that each alternative defines, and none for what is predefined.
pub fn definitions(checked: &Checked, reference: &Reference) -> Vec<Span> {
    let defining = checked.occurrences(reference).filter(|each| each.role == Role::Definition);
    let mut spans: Vec<Span> = defining.map(|each| each.span).collect();
    if let (Target::Module(module), []) = (reference.target, &spans[..]) {
        spans.push(Span::new(checked.analysis.modules[module].syntax.id, 0..0));
    }
    spans
}

pub fn definition(workspace: &Workspace, cursor: &Cursor) -> Option<GotoDefinitionResponse> {
    let Cursor { checked, at } = cursor;
    let spans = definitions(checked, &checked.likely_reference_at(*at)?).into_iter();
    let locations = spans.map(|span| location(&workspace.files.documents, checked, span));
    Some(GotoDefinitionResponse::Array(locations.collect()))
}

/// The same thing in each program that has it: a module may be part of several.
pub fn in_every_program(
    workspace: &mut Workspace,
    checked: &Rc<Checked>,
    reference: Reference,
) -> Vec<(Rc<Checked>, Reference)> {
    let is_local = matches!(reference.target, Target::Local { .. });
    let Some(&definition) = definitions(checked, &reference).first().filter(|_| !is_local) else {
        return vec![(Rc::clone(checked), reference)];
    };
    let path = &checked.module_of(definition.file).path;
    let others = workspace.programs_with(path, checked).into_iter().skip(1).filter_map(|other| {
        let same = other.reference_at(Span { file: other.file_at(path)?, ..definition })?;
        Some((other, same))
    });
    std::iter::once((Rc::clone(checked), reference)).chain(others).collect()
}

pub fn references(
    workspace: &mut Workspace,
    cursor: &Cursor,
    with_definitions: bool,
) -> Option<Vec<Location>> {
    let reference = cursor.checked.likely_reference_at(cursor.at)?;
    let mut locations = Vec::new();
    for (checked, reference) in in_every_program(workspace, &cursor.checked, reference) {
        let all = checked.occurrences(&reference);
        let wanted = all.filter(|each| with_definitions || each.role != Role::Definition);
        locations
            .extend(wanted.map(|each| location(&workspace.files.documents, &checked, each.span)));
    }
    locations.sort_by(|a, b| (&a.uri, a.range.start).cmp(&(&b.uri, b.range.start)));
    locations.dedup();
    Some(locations)
}

pub fn highlights(Cursor { checked, at }: &Cursor) -> Option<Vec<DocumentHighlight>> {
    let reference = checked.reference_at(*at)?;
    let here = checked.occurrences(&reference).filter(|each| each.span.file == at.file);
    let highlight = |each: &Reference| DocumentHighlight {
        range: checked.range(each.span),
        kind: Some(match each.role {
            Role::Definition => DocumentHighlightKind::WRITE,
            Role::Mention | Role::Use => DocumentHighlightKind::READ,
        }),
    };
    Some(here.map(highlight).collect())
}
