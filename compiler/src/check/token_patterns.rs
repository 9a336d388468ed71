//! Checks the regular expressions of tokens and of `'skip'`.

use super::checker::Checker;
use super::errors::GrammarError;
use super::model::{PredicateId, TokenPattern, TypeId, TypeKind};
use crate::source::Span;
use crate::syntax::ast::Signature;
use regex_syntax::ast::{self, Ast, Flag};
use regex_syntax::hir::translate::TranslatorBuilder;
use std::ops::Range;

/// An error, and its bytes within the pattern.
type Fault = (GrammarError, Range<usize>);

impl Checker<'_> {
    pub fn token_pattern(&mut self, span: Span) -> TokenPattern {
        let bytes = self.sources.text(span);
        if let Err((error, range)) = check(bytes) {
            let start = span.start as usize;
            self.report(error.at(Span::new(span.file, start + range.start..start + range.end)));
        }
        TokenPattern { text: String::from_utf8_lossy(bytes).into_owned(), span }
    }

    pub fn check_token_outputs(&mut self, token: PredicateId, signature: &Signature) {
        let outputs = &self.program.predicates[token].outputs;
        let is_text = |ty: TypeId| match self.kind_of(ty) {
            TypeKind::Int | TypeKind::String | TypeKind::Ident | TypeKind::Invalid => true,
            TypeKind::Abstract => self.type_name(ty) == "IDENT",
            _ => false,
        };
        let first_is_text = outputs.first().is_some_and(|first| is_text(first.ty));
        if let Some(wrong) = signature.outputs.get(usize::from(first_is_text)) {
            self.report(GrammarError::TokenOutput.at(wrong.ty.span()));
        }
    }
}

fn check(bytes: &[u8]) -> Result<(), Fault> {
    let text = std::str::from_utf8(bytes).map_err(|error| {
        (GrammarError::PatternNotUtf8, error.valid_up_to()..error.valid_up_to() + 1)
    })?;
    let tree = ast::parse::Parser::new().parse(text).map_err(|error| {
        fault(GrammarError::PatternSyntax { reason: error.kind().to_string() }, error.span())
    })?;
    ast::visit(&tree, Restrictions)?;
    let mut translator = TranslatorBuilder::new().utf8(false).build();
    let meaning = translator.translate(text, &tree).map_err(|error| {
        fault(GrammarError::PatternSyntax { reason: error.kind().to_string() }, error.span())
    })?;
    if meaning.properties().minimum_len() == Some(0) {
        return Err((GrammarError::PatternMatchesEmpty, 0..text.len()));
    }
    Ok(())
}

fn fault(error: GrammarError, span: &ast::Span) -> Fault {
    (error, span.start.offset..span.end.offset)
}

/// Refuses what a longest-match scanner cannot do.
struct Restrictions;

impl ast::Visitor for Restrictions {
    type Output = ();
    type Err = Fault;

    fn finish(self) -> Result<(), Fault> {
        Ok(())
    }

    fn visit_pre(&mut self, tree: &Ast) -> Result<(), Fault> {
        use ast::AssertionKind::{EndLine, EndText, StartLine, StartText};
        let flags = match tree {
            Ast::Assertion(assertion) => {
                let error = match assertion.kind {
                    StartLine | EndLine | StartText | EndText => GrammarError::PatternAnchor,
                    _ => GrammarError::PatternWordBoundary,
                };
                return Err(fault(error, &assertion.span));
            }
            Ast::Repetition(repetition) if !repetition.greedy => {
                return Err(fault(GrammarError::PatternLazy, &repetition.op.span));
            }
            Ast::Flags(setting) => Some(&setting.flags),
            Ast::Group(group) => group.flags(),
            _ => None,
        };
        let lazy = flags.filter(|flags| flags.flag_state(Flag::SwapGreed) == Some(true));
        lazy.map_or(Ok(()), |flags| Err(fault(GrammarError::PatternLazy, &flags.span)))
    }
}
