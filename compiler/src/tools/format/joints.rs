//! What may stand between each token and the one before it.

use super::STEP;
use super::pieces::Pieces;
use crate::syntax::ast::{self, DeclarationKind, Member, MemberKind};
use crate::syntax::{Keyword, TokenKind};

/// The part that a token starts, which says when a line ends before it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// A clause, declaration or rule: always.
    Item { indent: usize },
    /// An item's first member, functor or name: unless the whole item is one line.
    Body,
    /// A later one: unless it fits, and it and the one before take one line.
    Member,
    /// The first member after a block's bracket or bar: where the author had it.
    Leader,
    /// A block's bar or closing bracket: unless the whole block is one line.
    Divider,
    /// What follows `(`: if too little room is left to align the arguments with it.
    FirstArgument,
    /// A later argument, or an operator and its operand: unless it fits.
    Argument,
    /// A value after `<-` or the like: if only that makes room for its start.
    Value,
    /// Where the author had it.
    Kept,
    /// Only for a comment.
    Joined,
}

#[derive(Clone, Copy)]
pub struct Joint {
    pub role: Role,
    /// Whether a blank stands here if no line ends.
    pub is_spaced: bool,
    /// Whether a line ends here, however much room there is.
    pub is_broken: bool,
    /// The part that starts here reaches to the next joint whose level is no higher.
    pub level: Option<usize>,
    /// Whether it is a term that goes on with a list or the like as the last argument, and is
    /// therefore put below the enclosing functor instead of further right.
    pub is_chained: bool,
}

/// What only the syntax tree says about a token.
#[derive(Clone, Copy, Default)]
struct Mark {
    role: Option<Role>,
    must_break: bool,
    /// The members of a rule or root start here.
    starts_code: bool,
    follows_head: bool,
}

struct Marker<'a> {
    file: &'a ast::File,
    marks: Vec<Mark>,
}

impl Marker<'_> {
    /// The first token that starts at or after an offset.
    fn index(&self, offset: u32) -> usize {
        self.file.tokens.partition_point(|token| token.span.start < offset)
    }

    fn at(&mut self, offset: u32) -> &mut Mark {
        let index = self.index(offset);
        &mut self.marks[index]
    }

    fn sequence(&mut self, starts: impl Iterator<Item = u32>, first: Role) {
        for (index, start) in starts.enumerate() {
            self.at(start).role = Some(if index == 0 { first } else { Role::Member });
        }
    }

    fn members(&mut self, body: &[Member]) {
        let mut pending = vec![(body, Role::Body)];
        while let Some((members, first)) = pending.pop() {
            self.sequence(members.iter().map(|member| member.span.start), first);
            for member in members {
                match &member.kind {
                    MemberKind::Alternatives(all) => {
                        pending.extend(all.iter().map(|each| (&each.members[..], Role::Leader)));
                    }
                    MemberKind::Option(inner) | MemberKind::Loop(inner) => {
                        pending.push((inner, Role::Leader));
                    }
                    _ => {}
                }
            }
        }
    }

    fn rule(&mut self, rule: &ast::Rule) {
        let start = self.at(rule.span.start);
        (start.role, start.starts_code) = (Some(Role::Item { indent: STEP }), true);
        if let Some(head) = &rule.head {
            self.at(head.span.end).follows_head = true;
        }
        self.members(&rule.members);
        let tokens = self.index(rule.span.start)..self.index(rule.span.end);
        let mut last_three = tokens.rev().take(3);
        if let Some(cost) = last_three.find(|&at| self.file.tokens[at].kind == TokenKind::Cost) {
            let role = if rule.members.is_empty() { Role::Body } else { Role::Member };
            self.marks[cost].role = Some(role);
        }
    }

    fn declaration(&mut self, declaration: &ast::Declaration) {
        self.at(declaration.span.start).role = Some(Role::Item { indent: 0 });
        let first_below = match &declaration.kind {
            DeclarationKind::Type { functors, .. } => {
                self.sequence(functors.iter().map(|functor| functor.span.start), Role::Body);
                functors.first().map(|functor| functor.span)
            }
            DeclarationKind::Root { keyword, members } => {
                self.at(keyword.start).starts_code = true;
                self.members(members);
                members.first().map(|member| member.span)
            }
            DeclarationKind::Predicate(predicate) => {
                predicate.rules.iter().for_each(|rule| self.rule(rule));
                None
            }
            _ => None,
        };
        if let Some(first) = first_below {
            self.at(first.start).must_break = true;
        }
    }
}

fn marks(file: &ast::File) -> Vec<Mark> {
    let mut marker = Marker { file, marks: vec![Mark::default(); file.tokens.len() + 1] };
    let clauses = [&file.module, &file.uses, &file.exports].into_iter().flatten();
    for start in clauses.map(|clause| clause.span).chain(file.end).map(|span| span.start) {
        marker.at(start).role = Some(Role::Item { indent: 0 });
    }
    for list in [&file.uses, &file.exports].into_iter().flatten() {
        marker.sequence(list.names.iter().map(|name| name.span.start), Role::Body);
    }
    file.declarations.iter().for_each(|declaration| marker.declaration(declaration));
    marker.at(u32::MAX).role = Some(Role::Item { indent: 0 });
    marker.marks
}

/// A joint for each of the tokens of a file without syntax errors.
pub fn find(file: &ast::File, pieces: &Pieces) -> Vec<Joint> {
    let marks = marks(file);
    let mut scan = Scan { pieces, marks: &marks, open: Vec::new(), in_code: false };
    let mut joints: Vec<Joint> = Vec::with_capacity(marks.len());
    // Of the parenthesis that closed last: the token before its opening.
    let mut last_functor = 0;
    for (index, token) in pieces.tokens.iter().enumerate() {
        if let Some(Role::Item { .. }) = marks[index].role {
            scan.in_code = marks[index].starts_code;
        }
        joints.push(scan.joint(index));
        if token.kind.opens() {
            scan.open.push(index);
        } else if token.kind.opener().is_some() {
            let functor = scan.open.pop().unwrap_or(0).saturating_sub(1);
            if token.kind == TokenKind::Close && scan.before(index, 1) == TokenKind::Close {
                joints[last_functor].is_chained = scan.chains(functor, last_functor);
            }
            last_functor = functor;
        }
    }
    joints
}

struct Scan<'a> {
    pieces: &'a Pieces<'a>,
    marks: &'a [Mark],
    /// The brackets that are open.
    open: Vec<usize>,
    /// Whether this is a rule or the root, and not a declaration.
    in_code: bool,
}

impl Scan<'_> {
    fn kind(&self, index: usize) -> TokenKind {
        self.pieces.tokens.get(index).map_or(TokenKind::Gap, |token| token.kind)
    }

    fn before(&self, index: usize, distance: usize) -> TokenKind {
        index.checked_sub(distance).map_or(TokenKind::Gap, |index| self.kind(index))
    }

    fn follows_operand(&self, index: usize) -> bool {
        use TokenKind::{Close, CloseBracket, Joker, Name, Number, String};
        matches!(self.before(index, 1), Name | Number | String | Joker | Close | CloseBracket)
    }

    fn follows_sign(&self, index: usize) -> bool {
        self.before(index, 1).is_operator() && !self.follows_operand(index - 1)
    }

    fn joint(&self, index: usize) -> Joint {
        let mark = self.marks[index];
        let role = mark.role.unwrap_or_else(|| self.role(index));
        // Of the parts of a call, the outputs move first, then arguments, summands and factors.
        let rank = match role {
            Role::Argument if self.kind(index).is_operator() && self.follows_operand(index) => {
                if matches!(self.kind(index), TokenKind::Plus | TokenKind::Minus) { 3 } else { 4 }
            }
            Role::Argument if self.before(index, 1) == TokenKind::Comma => 2,
            _ => 1,
        };
        let level = match role {
            Role::Item { .. } => Some(0),
            Role::Value | Role::Kept | Role::Joined => None,
            _ => Some(self.open.len() * 4 + rank),
        };
        let keeps_line_end = role != Role::Joined || !self.pieces.comments_before(index).is_empty();
        let is_broken = mark.must_break
            || matches!(role, Role::Item { .. })
            || keeps_line_end && self.pieces.has_line_end_before(index);
        let is_spaced = mark.role.is_some() || self.is_spaced(index);
        Joint { role, is_spaced, is_broken, level, is_chained: false }
    }

    fn role(&self, index: usize) -> Role {
        use TokenKind::*;
        let open = self.open.last().copied().filter(|&open| self.kind(open) == Open);
        match (self.before(index, 1), self.kind(index)) {
            (_, Or | CloseAlternatives | CloseOption | CloseLoop) => Role::Divider,
            (Open, Close) => Role::Joined,
            (_, Close) if open.is_some_and(|open| self.pieces.has_line_end_before(open + 1)) => {
                Role::Kept
            }
            (_, Close | Stop) => Role::Joined,
            (Open, _) => Role::FirstArgument,
            (_, Arrow) if open.is_some() => Role::Kept,
            (Arrow, _) if open.is_some() && self.before(index, 2) == Open => Role::Kept,
            (Arrow, _) if open.is_some() => Role::Argument,
            (Comma, _) => Role::Argument,
            (Arrow | Query | Update | Define | Match | Equals, _) => Role::Value,
            (_, Keyword(self::Keyword::Finalizer)) => Role::Value,
            (_, next) if next.is_operator() && self.follows_operand(index) => Role::Argument,
            (previous, _) if previous.is_operator() && !self.follows_sign(index) => Role::Kept,
            _ => Role::Joined,
        }
    }

    fn is_spaced(&self, index: usize) -> bool {
        use TokenKind::*;
        match (self.before(index, 1), self.kind(index)) {
            // These would become `--`, `:-` and a keyword.
            (Minus | Colon, Minus) => true,
            (_, Tick) => self.before(index, 2) == Tick,
            (Open | OpenBracket | Tick, _) | (_, Close | CloseBracket | Comma | Stop) => false,
            (Name | String | At, Open) => false,
            (_, OpenBracket) => !self.in_code,
            (_, Colon) => self.kind(index + 1) == Colon,
            (Colon, _) => {
                let names_pattern = self.in_code && !self.marks[index - 1].follows_head;
                !names_pattern || self.before(index, 2) == Colon
            }
            _ => !self.follows_sign(index),
        }
    }

    /// Whether `inner(…)`, the last argument of `outer(…)`, continues it: as a list does, or as
    /// the author has shown by putting one below the other.
    fn chains(&self, outer: usize, inner: usize) -> bool {
        let tokens = &self.pieces.tokens;
        let is_call = self.marks[outer].role.is_some()
            || matches!(self.before(outer, 1), TokenKind::Keyword(_));
        let is_named = |index: usize| tokens[index].kind == TokenKind::Name;
        let is_parted = !self.pieces.comments_before(outer + 1).is_empty();
        if is_call || is_parted || !is_named(outer) || !is_named(inner) {
            return false;
        }
        let functor = tokens[outer].text;
        let is_list = tokens[inner].text == functor && tokens[outer + 2].text != functor;
        let is_below = tokens[inner].starts_line() && tokens[inner].column == tokens[outer].column;
        self.before(inner, 1) == TokenKind::Comma && (is_list || is_below)
    }
}
