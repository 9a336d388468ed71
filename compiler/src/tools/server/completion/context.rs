//! What sort of name belongs at the cursor. Only tokens are looked at, since the rule that is being
//! typed seldom parses.

use crate::source::Span;
use crate::syntax::{Keyword, Token, TokenKind};
use crate::tools::server::checked::Checked;

pub enum Wanted<'a> {
    Nothing,
    Keyword,
    Module,
    Export,
    Type,
    /// A table or link type.
    Allocated,
    Action,
    /// The name in the head of a rule.
    Head,
    /// After this name and a `'`.
    PartOf(&'a Token),
    Member,
    Term(Vec<Step<'a>>),
}

/// One step of the way from a member down to a term in it.
pub enum Step<'a> {
    /// The value of the place that ends in these tokens.
    Place(&'a [Token]),
    /// An argument of the predicate or functor of this name.
    Argument {
        of: &'a Token,
        index: usize,
        is_output: bool,
    },
    Operand,
}

pub struct Context<'a> {
    pub wanted: Wanted<'a>,
    /// What has been typed of the name, which a completion replaces.
    pub typed: Span,
    /// The tokens of the item that the cursor is in.
    pub item: &'a [Token],
}

pub fn at(checked: &Checked, cursor: Span) -> Context<'_> {
    let item = checked.item_at(cursor);
    let started = |token: &Token| token.span.start < cursor.start;
    let mut before = &item[..item.partition_point(started)];
    let comments = &checked.module_of(cursor.file).syntax.comments;
    let comment = comments[..comments.partition_point(started)].last();
    let is_text = |token: &Token| match token.kind {
        TokenKind::LineComment | TokenKind::Invalid | TokenKind::Number => {
            cursor.end <= token.span.end
        }
        TokenKind::BlockComment | TokenKind::String | TokenKind::Pattern => {
            cursor.end < token.span.end
        }
        _ => false,
    };
    let mut typed = cursor;
    if comment.into_iter().chain(before.last()).any(is_text) {
        return Context { wanted: Wanted::Nothing, typed, item };
    }
    if let [earlier @ .., last] = before
        && last.kind == TokenKind::Name
        && cursor.end <= last.span.end
    {
        (before, typed.start) = (earlier, last.span.start);
    }
    let wanted = match before {
        [.., name, tick] if tick.kind == TokenKind::Tick && is_prefix(name, tick) => {
            Wanted::PartOf(name)
        }
        [.., last] if last.kind == TokenKind::Tick => {
            // The editor may have added the closing quote.
            let bytes = &checked.analysis.sources.file(cursor.file).bytes;
            let is_closed = bytes.get(cursor.end as usize) == Some(&b'\'');
            typed =
                Span { start: last.span.start, end: cursor.end + u32::from(is_closed), ..cursor };
            Wanted::Keyword
        }
        [.., last] if matches!(last.kind, TokenKind::Keyword(_)) && cursor.end <= last.span.end => {
            typed = last.span;
            Wanted::Keyword
        }
        _ => in_item(before),
    };
    Context { wanted, typed, item }
}

fn is_prefix(name: &Token, tick: &Token) -> bool {
    name.kind == TokenKind::Name && name.span.end == tick.span.start
}

fn in_item(before: &[Token]) -> Wanted<'_> {
    let Some(&Token { kind: TokenKind::Keyword(keyword), .. }) = before.first() else {
        return Wanted::Keyword;
    };
    match keyword {
        Keyword::Use => Wanted::Module,
        Keyword::Export => Wanted::Export,
        Keyword::Rule if before.len() == 1 => Wanted::Head,
        Keyword::Rule | Keyword::Root => in_rule(before),
        Keyword::Module | Keyword::End | Keyword::Skip => Wanted::Keyword,
        _ if has_short_rules(before) => in_rule(before),
        _ => match before[before.len() - 1].kind {
            TokenKind::Keyword(Keyword::Finalizer) => Wanted::Action,
            TokenKind::Open | TokenKind::Comma | TokenKind::Colon | TokenKind::Arrow => {
                Wanted::Type
            }
            TokenKind::Keyword(_) => Wanted::Nothing,
            _ if keyword == Keyword::Type => Wanted::Nothing,
            _ => Wanted::Keyword,
        },
    }
}

/// Whether an item is a predicate whose signature is followed by a rule without `'rule'`.
pub fn has_short_rules(item: &[Token]) -> bool {
    use Keyword::{Action, Choice, Condition, Nonterm, Sweep, Walk};
    let [first, _name, rest @ ..] = item else { return false };
    let has_parameters = rest.first().is_some_and(|token| token.kind == TokenKind::Open);
    let mut rules =
        rest.iter().skip_while(|token| has_parameters && token.kind != TokenKind::Close);
    matches!(first.kind, TokenKind::Keyword(Action | Condition | Sweep | Walk | Choice | Nonterm))
        && rules.any(|token| token.kind == TokenKind::Name)
}

fn in_rule(before: &[Token]) -> Wanted<'_> {
    use TokenKind::*;
    let mut steps = Vec::new();
    // The latest `<-` or the like outside parentheses, and the way through the open ones.
    let mut place = None;
    for (at, token) in before.iter().enumerate().skip(1) {
        match (token.kind, steps.last_mut()) {
            (Open, _) if before[at - 1].kind == Name => {
                steps.push(Step::Argument { of: &before[at - 1], index: 0, is_output: false });
            }
            (Open, _) => steps.push(Step::Operand),
            (Close, _) => drop(steps.pop()),
            (Comma, Some(Step::Argument { index, .. })) => *index += 1,
            (Arrow, Some(Step::Argument { index, is_output, .. })) => {
                (*index, *is_output) = (0, true)
            }
            (Arrow | Query | Update | Define | Match, None) => place = Some(at),
            (Name, None) if !awaits_term(before[at - 1].kind) && before[at - 1].kind != Tick => {
                place = None
            }
            (kind, _) if kind.is_block_bracket() => (steps, place) = (Vec::new(), None),
            _ => {}
        }
    }
    let kinds = [2, 1].map(|back| before.len().checked_sub(back).map(|at| before[at].kind));
    match kinds {
        [Some(Colon), Some(Colon)] | [_, Some(Keyword(self::Keyword::Each))] => Wanted::Allocated,
        [Some(Keyword(self::Keyword::Each)), _] => Wanted::Action,
        [_, Some(last)] if !steps.is_empty() || awaits_term(last) => {
            steps.splice(..0, place.map(|at| Step::Place(&before[..at])));
            steps.extend(last.is_operator().then_some(Step::Operand));
            Wanted::Term(steps)
        }
        _ => Wanted::Member,
    }
}

fn awaits_term(kind: TokenKind) -> bool {
    use TokenKind::{Arrow, Define, Match, Query, Update};
    kind.is_operator() || matches!(kind, Arrow | Query | Update | Define | Match)
}
