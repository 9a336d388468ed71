//! A checked program, by the places that an editor knows.

use super::documents;
use crate::check::model::{ModuleId, TypeId};
use crate::check::{Analysis, LoadedModule, Reference, Role, Target};
use crate::source::{FileId, Span};
use crate::syntax::ast::{self, DeclarationKind};
use crate::syntax::{Keyword, Token, TokenKind};
use index_vec::IndexVec;
use lsp_types::{Position, Range};
use std::cell::OnceCell;
use std::path::{Path, PathBuf};

pub struct Checked {
    /// The file that the check started from.
    pub root: PathBuf,
    pub analysis: Analysis,
    /// Sorted by place.
    references: OnceCell<Vec<Reference>>,
    /// The offsets of the characters that take two units of UTF-16.
    wide_characters: IndexVec<FileId, OnceCell<Vec<u32>>>,
}

/// What a name stands for: equal for exactly the references to one thing.
pub type Identity = (Option<FileId>, Target);

pub fn identity(reference: &Reference) -> Identity {
    match reference.target {
        Target::Local { definition, .. } => {
            (Some(reference.span.file), Target::Local { definition, ty: TypeId::INVALID })
        }
        target => (None, target),
    }
}

impl Checked {
    pub fn new(root: &Path, analysis: Analysis) -> Self {
        let wide_characters = analysis.sources.files().map(|_| OnceCell::new()).collect();
        Self { root: root.to_owned(), analysis, references: OnceCell::new(), wide_characters }
    }

    pub fn starts_at_root(&self) -> bool {
        let is_root = |each: &ast::Declaration| matches!(each.kind, DeclarationKind::Root { .. });
        let first = self.analysis.modules.first();
        first.is_some_and(|module| module.syntax.declarations.iter().any(is_root))
    }

    pub fn module_at(&self, path: &Path) -> Option<ModuleId> {
        self.analysis.modules.position(|module| module.path == path)
    }

    pub fn file_at(&self, path: &Path) -> Option<FileId> {
        self.module_at(path).map(|module| self.analysis.modules[module].syntax.id)
    }

    pub fn module_of(&self, file: FileId) -> &LoadedModule {
        let mut modules = self.analysis.modules.iter();
        modules.find(|module| module.syntax.id == file).expect("every file is a module's")
    }

    pub fn text(&self, span: Span) -> String {
        crate::source::characters(self.analysis.sources.text(span)).collect()
    }

    pub fn range(&self, span: Span) -> Range {
        Range::new(self.start_of(span), self.start_of(span.after()))
    }

    fn start_of(&self, span: Span) -> Position {
        let file = self.analysis.sources.file(span.file);
        let (line, column) = self.analysis.sources.line_and_column(span);
        let wide = self.wide_characters[span.file].get_or_init(|| wide_characters(&file.bytes));
        let wide_before = |offset: u32| wide.partition_point(|&at| at < offset) as u32;
        let line_start = file.line_range(line as usize - 1).start as u32;
        Position::new(line - 1, column - 1 + wide_before(span.start) - wide_before(line_start))
    }

    /// The empty span at a position, or at the end of the line or file that it lies beyond.
    pub fn cursor(&self, file: FileId, position: Position) -> Span {
        let source = self.analysis.sources.file(file);
        let mut offset = source.bytes.len();
        if position.line as usize <= source.line_of(offset as u32) {
            let line = source.line_range(position.line as usize);
            offset =
                line.start + documents::offset_of_column(&source.bytes[line], position.character);
        }
        Span::new(file, offset..offset)
    }

    pub fn references(&self) -> &[Reference] {
        self.references.get_or_init(|| {
            let mut references = self.analysis.references.clone();
            references.sort_by_key(|reference| reference.span);
            references.dedup_by_key(|reference| reference.span);
            references
        })
    }

    pub fn references_in(&self, span: Span) -> &[Reference] {
        let all = self.references();
        let [first, end] = [span.start, span.end].map(|offset| {
            all.partition_point(|each| (each.span.file, each.span.start) < (span.file, offset))
        });
        &all[first..end]
    }

    /// The name that the start of a span is in, or just after.
    pub fn reference_at(&self, span: Span) -> Option<Reference> {
        let last = self.references_in(Span { start: 0, end: span.start + 1, ..span }).last();
        last.filter(|reference| span.start <= reference.span.end).copied()
    }

    /// The name that the start of a span is in, or just after, whether it has a reference or not.
    pub fn name_at(&self, span: Span) -> Option<&Token> {
        let touches = |token: &&Token| (token.span.start..=token.span.end).contains(&span.start);
        self.item_at(span).iter().filter(|token| token.kind == TokenKind::Name).find(touches)
    }

    /// Like [`Self::reference_at`], but a name that a syntax error hides is taken for the local
    /// of that spelling, or else for the only other thing that has it.
    pub fn likely_reference_at(&self, span: Span) -> Option<Reference> {
        if let Some(reference) = self.reference_at(span) {
            return Some(reference);
        }
        let name = self.name_at(span).filter(|_| self.module_of(span.file).syntax.has_errors)?.span;
        let sources = &self.analysis.sources;
        let is_alike = |each: &&Reference| sources.text(each.span) == sources.text(name);
        let is_local = |each: &&Reference| matches!(each.target, Target::Local { .. });
        let earlier = self.references_in(self.item_at(span).first()?.span.to(name));
        let found = earlier.iter().filter(is_alike).rfind(is_local).or_else(|| {
            let mut others =
                self.references().iter().filter(|each| is_alike(each) && !is_local(each));
            others.next().filter(|first| others.all(|other| other.target == first.target))
        });
        found.map(|found| Reference { span: name, role: Role::Use, ..*found })
    }

    pub fn occurrences(&self, of: &Reference) -> impl Iterator<Item = &Reference> {
        let wanted = identity(of);
        self.references().iter().filter(move |reference| identity(reference) == wanted)
    }

    /// The tokens of the clause, declaration or rule that has begun before the start of a span.
    pub fn item_at(&self, span: Span) -> &[Token] {
        let tokens = &self.module_of(span.file).syntax.tokens;
        let starts_item = |&index: &usize| match tokens[index].kind {
            // It may also mark an argument of a functor.
            TokenKind::Keyword(Keyword::Var) if index > 0 => {
                !matches!(tokens[index - 1].kind, TokenKind::Open | TokenKind::Comma)
            }
            TokenKind::Keyword(keyword) => keyword.starts_item(),
            _ => false,
        };
        let next = tokens.partition_point(|token| token.span.start < span.start);
        let first = (0..next).rfind(starts_item).unwrap_or(0);
        &tokens[first..(next..tokens.len()).find(starts_item).unwrap_or(tokens.len())]
    }
}

fn wide_characters(bytes: &[u8]) -> Vec<u32> {
    let (mut offsets, mut start) = (Vec::new(), 0);
    for chunk in bytes.utf8_chunks() {
        let leads = chunk.valid().bytes().enumerate().filter(|&(_, byte)| byte >= 0xF0);
        offsets.extend(leads.map(|(at, _)| (start + at) as u32));
        start += chunk.valid().len() + chunk.invalid().len();
    }
    offsets
}
