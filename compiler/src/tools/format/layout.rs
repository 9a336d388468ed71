//! Decides, in one pass over the tokens, where lines end and how far the next is indented.
//!
//! Every joint starts a part: a member, an argument, an operand. Sums of widths tell at once
//! whether the part fits on the line. If it does, so do all parts within it, and no line ends
//! there; if not, a line ends at the joint, and a second run takes that for the author's choice.
//! So a second run changes nothing.

use super::joints::{Joint, Role};
use super::page::{self, Indents, Page};
use super::pieces::Pieces;
use super::{STEP, WIDTH};

/// Beyond this column, arguments that do not fit go below their functor and not beside it.
const LAST_ALIGNMENT: usize = 60;
/// Indentation stops here, or the text would grow with the square of its depth.
const DEEPEST_INDENT: usize = 78;

pub fn lay_out(pieces: &Pieces, joints: &[Joint]) -> Vec<u8> {
    let mut layout = Layout {
        pieces,
        joints,
        measures: Measures::new(pieces, joints),
        page: Page::default(),
        item: Frame::default(),
        brackets: Vec::new(),
        statement_indent: 0,
    };
    (0..joints.len()).for_each(|index| layout.token(index));
    layout.page.finish()
}

/// For each token, what would follow if no line were ended for want of room.
struct Measures {
    /// Its columns if the file were one line.
    columns: Vec<std::ops::Range<usize>>,
    /// The token after the part that it starts.
    part_ends: Vec<usize>,
    /// The next token that starts a line.
    next_breaks: Vec<usize>,
}

impl Measures {
    fn new(pieces: &Pieces, joints: &[Joint]) -> Self {
        let mut column = 0;
        let columns = pieces.tokens.iter().enumerate().map(|(index, token)| {
            let start = column + page::flat_gap(pieces, index, joints[index].is_spaced);
            column = start + token.width;
            start..column
        });
        let columns = columns.collect();
        let count = joints.len();
        let (mut part_ends, mut next_breaks) = (vec![count; count], vec![count; count]);
        let (mut later, mut next_break) = (Vec::new(), count);
        for (index, joint) in joints.iter().enumerate().rev() {
            next_breaks[index] = next_break;
            if joint.is_broken {
                next_break = index;
            }
            let Some(level) = joint.level else { continue };
            while later.pop_if(|&mut (_, other)| other > level).is_some() {}
            part_ends[index] = later.last().map_or(count, |&(end, _)| end);
            later.push((index, level));
        }
        Self { columns, part_ends, next_breaks }
    }

    /// Whether the tokens from `first` to `end`, or to the end of their line, fit from a column on.
    fn fit(&self, column: usize, first: usize, end: usize) -> bool {
        let last = end.min(self.next_breaks[first]) - 1;
        column + self.columns[last].end - self.columns[first].start <= WIDTH
    }

    fn are_one_line(&self, column: usize, first: usize, end: usize) -> bool {
        self.next_breaks[first] >= end && self.fit(column, first, end)
    }
}

/// An item, or what is between two brackets.
#[derive(Default)]
struct Frame {
    is_parenthesis: bool,
    /// Where its members or arguments start.
    indent: usize,
    /// Where its closing bracket stands, if first on a line.
    outer_indent: usize,
    /// Of a parenthesis: where a chained last argument starts.
    chain_indent: usize,
    /// Of a block: whether it takes several lines.
    is_expanded: bool,
    /// The line on which its latest member started.
    member_line: usize,
}

struct Layout<'a> {
    pieces: &'a Pieces<'a>,
    joints: &'a [Joint],
    measures: Measures,
    page: Page,
    item: Frame,
    brackets: Vec<Frame>,
    /// That of the latest item or member.
    statement_indent: usize,
}

impl Layout<'_> {
    fn frame(&self) -> &Frame {
        self.brackets.last().unwrap_or(&self.item)
    }

    fn frame_mut(&mut self) -> &mut Frame {
        self.brackets.last_mut().unwrap_or(&mut self.item)
    }

    fn token(&mut self, index: usize) {
        let joint = self.joints[index];
        let token = &self.pieces.tokens[index];
        let indent = self.indent(index).min(DEEPEST_INDENT);
        let breaks = joint.is_broken || self.needs_break(index, indent);
        if breaks {
            self.page.break_before(self.pieces, index, self.comment_indents(index, indent));
        } else {
            self.page.join(self.pieces, index, joint.is_spaced);
        }
        match joint.role {
            Role::Item { indent } => {
                let member_line = self.page.line();
                self.item = Frame { indent: indent + STEP, member_line, ..Frame::default() };
                self.statement_indent = indent;
            }
            Role::Body | Role::Member | Role::Leader => {
                if joint.role == Role::Leader && self.frame().is_expanded {
                    self.page.pad_to(indent);
                }
                self.frame_mut().member_line = self.page.line();
                if breaks || self.frame().is_expanded {
                    self.statement_indent = indent;
                }
            }
            Role::Divider if breaks => self.statement_indent = indent,
            Role::FirstArgument if breaks => {
                let frame = self.frame_mut();
                (frame.indent, frame.chain_indent) = (indent, indent);
            }
            _ => {}
        }
        if token.kind.opens() {
            self.brackets.push(self.open(index));
        } else if token.kind.opener().is_some() {
            self.brackets.pop();
        }
        self.page.write(token);
    }

    fn open(&self, index: usize) -> Frame {
        let column = self.page.column();
        if self.pieces.tokens[index].kind.is_block_bracket() {
            let end = self.measures.part_ends[index];
            return Frame {
                indent: column + STEP,
                outer_indent: column,
                is_expanded: !self.measures.are_one_line(column, index, end),
                ..Frame::default()
            };
        }
        Frame {
            is_parenthesis: true,
            indent: column + 1,
            outer_indent: self.page.line_indent(),
            chain_indent: column.saturating_sub(self.pieces.tokens[index - 1].width),
            ..Frame::default()
        }
    }

    /// The column of a token, should it start a line.
    fn indent(&self, index: usize) -> usize {
        let (joint, frame) = (self.joints[index], self.frame());
        match joint.role {
            Role::Item { indent } => indent,
            Role::Body | Role::Member | Role::Leader => frame.indent,
            Role::Divider => frame.outer_indent,
            Role::FirstArgument => frame.outer_indent + STEP,
            _ if !frame.is_parenthesis => self.statement_indent + STEP,
            _ if self.pieces.tokens[index].kind.opener().is_some() => frame.outer_indent,
            _ if joint.is_chained => frame.chain_indent,
            _ => frame.indent,
        }
    }

    fn comment_indents(&self, index: usize, token: usize) -> Indents {
        let kind = self.pieces.tokens[index].kind;
        match self.joints[index].role {
            _ if kind.opener().is_some() => {
                let inner = self.frame().indent.min(DEEPEST_INDENT);
                Indents { token, leading: inner, closing: inner }
            }
            Role::Divider => Indents { token, leading: token, closing: token + STEP },
            Role::Item { .. } => {
                Indents { token, leading: token, closing: self.statement_indent.max(token) }
            }
            _ => Indents { token, leading: token, closing: token },
        }
    }

    fn needs_break(&self, index: usize, indent: usize) -> bool {
        let Measures { columns, part_ends, .. } = &self.measures;
        let column = self.page.column() + columns[index].start - columns[index - 1].end;
        let end = part_ends[index];
        let is_one_line = |end| {
            self.frame().member_line == self.page.line()
                && self.measures.are_one_line(column, index, end)
        };
        let part_fits = || column <= indent || self.measures.fit(column, index, end);
        let makes_room = || {
            let end = self.next(index, |role| role != Role::Joined);
            !self.measures.fit(column, index, end) && self.measures.fit(indent, index, end)
        };
        match self.joints[index].role {
            Role::Body => !is_one_line(self.next(index, |role| matches!(role, Role::Item { .. }))),
            Role::Member => !is_one_line(end),
            Role::Leader => self.frame().is_expanded && column > DEEPEST_INDENT,
            Role::Divider => self.frame().is_expanded,
            Role::FirstArgument => column > LAST_ALIGNMENT && !part_fits() || makes_room(),
            Role::Argument => !part_fits(),
            Role::Value => makes_room(),
            Role::Item { .. } | Role::Kept | Role::Joined => false,
        }
    }

    /// The first later token that has such a role. The end of the file counts as an item.
    fn next(&self, index: usize, wanted: impl Fn(Role) -> bool) -> usize {
        index + 1 + self.joints[index + 1..].iter().take_while(|joint| !wanted(joint.role)).count()
    }
}
