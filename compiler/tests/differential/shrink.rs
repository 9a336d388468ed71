//! Cuts a failing program down, by trying small edits one at a time until none is left.
//!
//! An edit may leave a program that is not valid; whoever judges it has to see to that.

use crate::source::used_predicates;
use crate::tree::*;

pub fn shrink(mut program: Program, still_fails: impl Fn(&Program) -> bool) -> Program {
    for reach in [Reach::Root, Reach::Members, Reach::Expressions] {
        while edit_all(&mut program, reach, &still_fails) {}
    }
    program
}

/// Which edits are tried. The coarse ones come first, as they make each later attempt cheaper.
#[derive(Clone, Copy, PartialEq)]
enum Reach {
    Root,
    Members,
    Expressions,
}

/// Tries each edit once, and tells whether any was kept.
fn edit_all(program: &mut Program, reach: Reach, still_fails: impl Fn(&Program) -> bool) -> bool {
    let (mut to_skip, mut has_shrunk) = (0, false);
    loop {
        let mut smaller = program.clone();
        if !(Editor { to_skip, reach }).program(&mut smaller) {
            return has_shrunk;
        }
        if still_fails(&smaller) {
            (*program, has_shrunk) = (smaller, true);
        } else {
            to_skip += 1;
        }
    }
}

/// Makes one of the possible edits. Each method tells whether that has happened.
struct Editor {
    to_skip: usize,
    reach: Reach,
}

impl Editor {
    fn is_due(&mut self) -> bool {
        let is_due = self.to_skip == 0;
        self.to_skip = self.to_skip.saturating_sub(1);
        is_due
    }

    /// Uses go before what they use, so from the root to the first predicate, and backwards.
    fn program(&mut self, program: &mut Program) -> bool {
        if self.reach == Reach::Root {
            return self.remove_one(&mut program.root, 0);
        }
        self.members(&mut program.root)
            || used_predicates(program).into_iter().rev().any(|number| {
                let rules = &mut program.predicates[number].rules;
                self.remove_one(rules, 1)
                    || rules.iter_mut().any(|rule| {
                        self.expressions(&mut rule.outputs) || self.members(&mut rule.members)
                    })
            })
    }

    fn remove_one<T>(&mut self, items: &mut Vec<T>, fewest: usize) -> bool {
        let due = (0..items.len()).rev().find(|_| items.len() > fewest && self.is_due());
        due.map(|index| items.remove(index)).is_some()
    }

    fn members(&mut self, members: &mut Vec<Member>) -> bool {
        for index in (0..members.len()).rev() {
            let replacement = match self.is_due() {
                true => Some(Vec::new()),
                false => members[index].statement.blocks().iter().find(|_| self.is_due()).cloned(),
            };
            if let Some(replacement) = replacement {
                members.splice(index..=index, replacement);
                return true;
            }
            if self.statement(&mut members[index].statement) {
                return true;
            }
        }
        false
    }

    fn statement(&mut self, statement: &mut Statement) -> bool {
        match statement {
            Statement::Alternatives(blocks) => {
                self.remove_one(blocks, 2) || blocks.iter_mut().any(|block| self.members(block))
            }
            Statement::Option(block) | Statement::Loop(block) => self.members(block),
            Statement::Call(_, inputs, _) | Statement::Builtin(_, inputs, _) => {
                self.expressions(inputs)
            }
            Statement::Update(_, value) => self.expression(value),
            _ => false,
        }
    }

    fn expressions(&mut self, expressions: &mut [Expression]) -> bool {
        expressions.iter_mut().any(|expression| self.expression(expression))
    }

    /// Puts an operand in the place of its operation, or 1 in the place of a local.
    fn expression(&mut self, expression: &mut Expression) -> bool {
        *expression = match expression {
            _ if self.reach != Reach::Expressions => return false,
            Expression::Local(_) if self.is_due() => Expression::Number(1),
            Expression::Negate(operand) if self.is_due() => *operand.clone(),
            Expression::Binary(_, left, _) if self.is_due() => *left.clone(),
            Expression::Binary(_, _, right) if self.is_due() => *right.clone(),
            Expression::Negate(operand) => return self.expression(operand),
            Expression::Binary(_, left, right) => {
                return self.expression(left) || self.expression(right);
            }
            Expression::Term(_, arguments) => return self.expressions(arguments),
            _ => return false,
        };
        true
    }
}
