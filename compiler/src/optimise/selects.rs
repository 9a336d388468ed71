//! Turns a branch that only picks between two numbers, as a maximum does, into a conditional
//! move: such branches are hard to predict.
//!
//! References keep their branch. What follows would load through them, and with a branch the
//! processor can do that before it knows the outcome.

use crate::ir::{Class, Exit, ExitKind, Function, Instruction, Operation};

/// Whether anything has changed.
pub fn run(function: &mut Function) -> bool {
    let mut changed = false;
    for id in function.blocks.indices() {
        let exit = &function.blocks[id].exit;
        let ExitKind::Branch(comparison) = exit.kind else { continue };
        let [then, otherwise] = [0, 1].map(|index| &function.blocks[exit.targets[index]]);
        let (first, second) = (&then.exit, &otherwise.exit);
        let are_alike = matches!(first.kind, ExitKind::Jump | ExitKind::Return)
            && (&first.kind, &first.targets) == (&second.kind, &second.targets);
        if !(are_alike && then.instructions.is_empty() && otherwise.instructions.is_empty()) {
            continue;
        }
        let mut differing =
            (0..first.operands.len()).filter(|&at| first.operands[at] != second.operands[at]);
        let (Some(at), None) = (differing.next(), differing.next()) else { continue };
        let class = match first.targets.first() {
            Some(&join) => function.classes[function.blocks[join].parameters[at]],
            None => function.results[at],
        };
        if class == Class::Plain {
            let operands =
                [exit.operands[0], exit.operands[1], first.operands[at], second.operands[at]];
            let (site, mut merged): (_, Exit) = (exit.site, first.clone());
            let chosen = function.classes.push(class);
            merged.operands[at] = chosen.into();
            let block = &mut function.blocks[id];
            block.instructions.push(Instruction::new(
                Operation::Select(comparison),
                &operands,
                &[chosen],
                site,
            ));
            block.exit = merged;
            changed = true;
        }
    }
    changed
}
