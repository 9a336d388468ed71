//! The declarations of a file.

#![expect(deprecated, reason = "the protocol's structs have a field `deprecated`, which is so")]

use super::checked::Checked;
use super::describe;
use crate::source::{FileId, Span};
use crate::syntax::ast::{Category, Declaration, DeclarationKind};
use lsp_types::{DocumentSymbol, Location, SymbolInformation, SymbolKind, Uri};

pub fn symbols(checked: &Checked, file: FileId) -> Vec<DocumentSymbol> {
    let declarations = checked.module_of(file).syntax.declarations.iter();
    declarations.filter_map(|declaration| declared(checked, declaration)).collect()
}

fn declared(checked: &Checked, declaration: &Declaration) -> Option<DocumentSymbol> {
    let mut parts = Vec::new();
    let (name, kind) = match &declaration.kind {
        DeclarationKind::Type { name, functors } => {
            let functors = functors.iter();
            parts.extend(
                functors.map(|f| symbol(checked, f.name.span, f.span, SymbolKind::ENUM_MEMBER)),
            );
            (name.span, SymbolKind::ENUM)
        }
        DeclarationKind::Table { name, fields, .. } => {
            for field in fields {
                let (name, ty) = (field.name.span, field.ty.span());
                parts.push(symbol(checked, name, name.min(ty).to(name.max(ty)), SymbolKind::FIELD));
            }
            (name.span, SymbolKind::STRUCT)
        }
        DeclarationKind::Var { name, .. } => (name.span, SymbolKind::VARIABLE),
        DeclarationKind::Link { name, .. } => (name.span, SymbolKind::STRUCT),
        DeclarationKind::Predicate(predicate) if predicate.category == Category::Token => {
            (predicate.name.span, SymbolKind::CONSTANT)
        }
        DeclarationKind::Predicate(predicate) => (predicate.name.span, SymbolKind::FUNCTION),
        DeclarationKind::Root { keyword, .. } => (*keyword, SymbolKind::FUNCTION),
        DeclarationKind::Broken { name, .. } => (name.as_ref()?.span, SymbolKind::OBJECT),
        DeclarationKind::Skip(_) => return None,
    };
    let children = (!parts.is_empty()).then_some(parts);
    Some(DocumentSymbol { children, ..symbol(checked, name, declaration.span, kind) })
}

fn symbol(checked: &Checked, name: Span, whole: Span, kind: SymbolKind) -> DocumentSymbol {
    let (program, text) = (&checked.analysis.program, checked.text(name));
    let reference = checked.references_in(name).first();
    DocumentSymbol {
        detail: reference.map(|reference| describe::signature(program, reference.target, &text)),
        name: text,
        kind,
        tags: None,
        deprecated: None,
        range: checked.range(whole),
        selection_range: checked.range(name),
        children: None,
    }
}

/// For a client that takes no tree.
pub fn flatten(symbols: Vec<DocumentSymbol>, uri: &Uri) -> Vec<SymbolInformation> {
    let flat = |symbol: &DocumentSymbol, container: Option<&DocumentSymbol>| SymbolInformation {
        name: symbol.name.clone(),
        kind: symbol.kind,
        tags: None,
        deprecated: None,
        location: Location::new(uri.clone(), symbol.range),
        container_name: container.map(|container| container.name.clone()),
    };
    let mut all = Vec::new();
    for symbol in &symbols {
        all.push(flat(symbol, None));
        all.extend(symbol.children.iter().flatten().map(|child| flat(child, Some(symbol))));
    }
    all
}
