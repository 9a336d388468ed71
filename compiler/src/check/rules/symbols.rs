//! The symbols that open a grammar rule.

use super::Expected;
use crate::check::checker::{Checker, Item};
use crate::check::errors::{GrammarError, Misplacement};
use crate::check::model::{MemberKind, Symbol, SymbolKind, TypeId};
use crate::check::visibility::Wanted;
use crate::source::Span;
use crate::syntax::ast;

impl Checker<'_> {
    /// The symbols, and the members after them.
    pub(super) fn symbols<'m>(
        &mut self,
        members: &'m [ast::Member],
    ) -> (Vec<Symbol>, &'m [ast::Member]) {
        if !self.rule.is_grammar_rule {
            return (Vec::new(), members);
        }
        let ordinary = members.iter().position(|member| !self.may_be_symbol(&member.kind));
        let (run, rest) = members.split_at(ordinary.unwrap_or(members.len()));
        let symbol =
            |member: &ast::Member| Some(Symbol { span: member.span, kind: self.symbol(member)? });
        (run.iter().filter_map(symbol).collect(), rest)
    }

    /// What has an error of its own does not end the run of symbols.
    fn may_be_symbol(&self, member: &ast::MemberKind) -> bool {
        let ast::MemberKind::Call { path, .. } = member else {
            use ast::MemberKind::{Broken, Literal, Position};
            return matches!(member, Literal { .. } | Position(_) | Broken);
        };
        let is_own = |&prefix: &ast::Name| self.module_named(prefix) == Some(self.module);
        path.prefixes.iter().all(is_own)
            && match self.lookup(path.name.word) {
                Some(Item::Predicate(id)) => self.program.predicates[id].kind.is_symbol(),
                Some(
                    Item::Builtin(_)
                    | Item::Where
                    | Item::WhereNext
                    | Item::Skip
                    | Item::Library(_),
                ) => false,
                _ => true,
            }
    }

    fn symbol(&mut self, member: &ast::Member) -> Option<SymbolKind> {
        let error = match &member.kind {
            ast::MemberKind::Literal { has_arguments: true, .. } => {
                GrammarError::LiteralWithArguments
            }
            ast::MemberKind::Literal { text, .. } if text.is_empty() => GrammarError::EmptyLiteral,
            ast::MemberKind::Literal { text, .. } => {
                return Some(SymbolKind::Literal(text.clone()));
            }
            ast::MemberKind::Position(arguments) => {
                if let ([], [pattern]) = (&*arguments.inputs, &*arguments.outputs) {
                    let pattern = self.pattern(pattern, Expected::plain(TypeId::POS));
                    return Some(SymbolKind::Position(pattern));
                }
                self.pass_over(arguments);
                GrammarError::PositionForm
            }
            ast::MemberKind::Call { path, arguments } => {
                let item = self.resolve(&path.prefixes, path.name, Wanted::Predicate);
                if let Some(Item::Predicate(predicate)) = item
                    && self.takes_arguments(predicate, arguments, member.span)
                {
                    let outputs = self.outputs(predicate, &arguments.outputs);
                    return Some(SymbolKind::Call { predicate, outputs });
                }
                self.pass_over(arguments);
                return None;
            }
            _ => {
                self.rule.has_gap = true;
                return None;
            }
        };
        self.report(error.at(member.span));
        None
    }

    pub(super) fn misplaced_symbol(
        &mut self,
        span: Span,
        what: &'static str,
        outputs: &[ast::Term],
    ) -> Option<MemberKind> {
        let misplacement = match (self.rule.is_grammar_rule, self.rule.depth) {
            (true, 0) => Misplacement::AfterMember,
            (true, _) => Misplacement::InStatement,
            (false, _) if self.program.has_grammar => Misplacement::OutsideGrammarRule,
            (false, _) => Misplacement::WithoutGrammar,
        };
        self.report(GrammarError::MisplacedSymbol { what, misplacement }.at(span));
        self.pass_over_patterns(outputs);
        None
    }
}
