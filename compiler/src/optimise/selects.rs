//! Turns a branch that only picks between two values, as a maximum does, into a conditional
//! move: such branches are hard to predict.

use crate::ir::{Exit, ExitKind, Function, Instruction, Operands, Operation};

/// More moves than this cost more than the branch.
const MOST_MOVES: usize = 2;

/// Whether anything has changed.
pub fn run(function: &mut Function) -> bool {
    let mut changed = false;
    for id in function.blocks.indices() {
        let exit = &function.blocks[id].exit;
        let ExitKind::Branch(comparison) = exit.kind else { continue };
        let [then, otherwise] = [0, 1].map(|index| &function.blocks[exit.targets[index]]);
        let (first, second) = (&then.exit, &otherwise.exit);
        if !(then.instructions.is_empty() && otherwise.instructions.is_empty())
            || !matches!(first.kind, ExitKind::Jump | ExitKind::Return)
            || (&first.kind, &first.targets) != (&second.kind, &second.targets)
            || first
                .operands
                .iter()
                .zip(&second.operands)
                .filter(|(one, other)| one != other)
                .count()
                > MOST_MOVES
        {
            continue;
        }
        let classes = match first.targets.first() {
            Some(&join) => function.blocks[join]
                .parameters
                .iter()
                .map(|&each| function.classes[each])
                .collect(),
            None => function.results.clone(),
        };
        let (exit, first, second) = (exit.clone(), first.clone(), second.clone());
        let choices = first.operands.iter().zip(&second.operands).zip(classes);
        let operands: Operands = choices
            .map(|((&one, &other), class)| {
                if one == other {
                    return one;
                }
                let chosen = function.classes.push(class);
                let operands = [exit.operands[0], exit.operands[1], one, other];
                let select = Instruction::new(
                    Operation::Select(comparison),
                    &operands,
                    &[chosen],
                    exit.site,
                );
                function.blocks[id].instructions.push(select);
                chosen.into()
            })
            .collect();
        function.blocks[id].exit = Exit { operands, ..first };
        changed = true;
    }
    changed
}
