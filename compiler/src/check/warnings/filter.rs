//! Which warnings are wanted where: the options, and the comments `-- gently: allow(NAME, …)`.

use super::Warning;
use super::wording::Finding;
use crate::check::model::ModuleId;
use crate::check::{LoadedModule, Options};
use crate::diagnostics::{Diagnostic, shorten};
use crate::source::{SourceFile, Sources, Span};
use crate::syntax::ast::Declaration;
use index_vec::IndexVec;

#[derive(Debug)]
pub struct WarningFilter {
    enabled: Vec<Warning>,
    /// Declarations and what is allowed in them, sorted by place.
    silenced: Vec<(Span, Warning)>,
}

impl WarningFilter {
    pub(in crate::check) fn new(
        sources: &Sources,
        modules: &IndexVec<ModuleId, LoadedModule>,
        options: &Options,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Self {
        let is_enabled = |warning: &Warning| {
            (warning.is_on_by_default() || options.warn.contains(warning))
                && !options.allow.contains(warning)
        };
        let enabled = Warning::ALL.into_iter().filter(is_enabled).collect();
        let mut filter = Self { enabled, silenced: Vec::new() };
        let mut unknown = Vec::new();
        for syntax in modules.iter().map(|module| &module.syntax) {
            let file = sources.file(syntax.id);
            for comment in syntax.comments.iter().map(|comment| comment.span) {
                for span in allowed_names(&file.bytes, comment) {
                    let name = shorten(sources.text(span));
                    let owner = owner(file, &syntax.declarations, comment);
                    match Warning::named(&name) {
                        Some(warning) => filter.silenced.extend(owner.map(|span| (span, warning))),
                        None => unknown.push(Finding::UnknownName { name: &name }.at(span)),
                    }
                }
            }
        }
        filter.silenced.sort_by_key(|&(span, _)| span);
        diagnostics.extend(unknown.into_iter().filter(|warning| filter.admits(warning)));
        filter
    }

    pub fn is_enabled(&self, warning: Warning) -> bool {
        self.enabled.contains(&warning)
    }

    /// Whether a warning at this place is to be shown.
    pub fn wants(&self, warning: Warning, place: Span) -> bool {
        let started =
            |(span, _): &(Span, Warning)| (span.file, span.start) <= (place.file, place.start);
        let before = &self.silenced[..self.silenced.partition_point(started)];
        let mut around = before
            .iter()
            .rev()
            .take_while(|(span, _)| span.file == place.file && place.start < span.end);
        self.is_enabled(warning) && !around.any(|&(_, allowed)| allowed == warning)
    }

    /// Whether a diagnostic is to be shown. Errors always are. A grammar conflict may be allowed
    /// at any of the rules in it; other warnings only where their first label is.
    pub fn admits(&self, diagnostic: &Diagnostic) -> bool {
        let Some(warning) = diagnostic.name.and_then(Warning::named) else { return true };
        let places = if warning == Warning::GrammarConflict { usize::MAX } else { 1 };
        self.is_enabled(warning)
            && diagnostic.labels.iter().take(places).all(|label| self.wants(warning, label.span))
    }
}

/// The names in a comment of the form `-- gently: allow(NAME, …)`; any text may follow.
fn allowed_names(bytes: &[u8], comment: Span) -> Vec<Span> {
    let mut rest = &bytes[comment.range()][2..];
    for word in ["gently", ":", "allow", "("] {
        let Some(after) = rest.trim_ascii_start().strip_prefix(word.as_bytes()) else {
            return Vec::new();
        };
        rest = after;
    }
    let mut start = comment.end as usize - rest.len();
    let list = rest.split(|&byte| byte == b')').next().unwrap_or_default();
    let mut names = Vec::new();
    for name in list.split(|&byte| byte == b',' || byte.is_ascii_whitespace()) {
        names
            .extend((!name.is_empty()).then(|| Span::new(comment.file, start..start + name.len())));
        start += name.len() + 1;
    }
    names
}

/// The declaration that a comment stands in, or on the last line of, or else before.
fn owner(file: &SourceFile, declarations: &[Declaration], comment: Span) -> Option<Span> {
    let line = file.line_of(comment.start);
    let next = declarations.partition_point(|declaration| declaration.span.start < comment.start);
    let previous = declarations[..next].last().filter(|last| file.line_of(last.span.end) >= line);
    previous.or(declarations.get(next)).map(|declaration| declaration.span)
}
