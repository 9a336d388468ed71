//! Appends instructions to a function under construction.

use super::{
    Arithmetic, Block, BlockId, Class, Comparison, Exit, ExitKind, Function, Instruction, Operand,
    Operands, Operation, SiteId, Value,
};
use gently_runtime::abi::description::Site;
use smallvec::SmallVec;

pub struct Builder {
    pub function: Function,
    pub current: BlockId,
    /// Given to all that is added.
    pub site: SiteId,
}

impl Builder {
    /// Starts in the entry block.
    pub fn new(mut function: Function) -> Self {
        let current = function.blocks.push(Block::default());
        Self { function, current, site: SiteId::NONE }
    }

    pub fn move_to_site(&mut self, site: Site) {
        self.site = SiteId(self.function.sites.len() as u32);
        self.function.sites.push(site);
    }

    pub fn block(&mut self) -> BlockId {
        self.function.blocks.push(Block::default())
    }

    pub fn parameter(&mut self, block: BlockId, class: Class) -> Operand {
        let value = self.function.classes.push(class);
        self.function.blocks[block].parameters.push(value);
        value.into()
    }

    pub fn parameters(&mut self, block: BlockId, classes: &[Class]) -> Operands {
        classes.iter().map(|&class| self.parameter(block, class)).collect()
    }

    pub fn emit(
        &mut self,
        operation: Operation,
        operands: &[Operand],
        results: &[Class],
    ) -> Operands {
        let results: SmallVec<[Value; 2]> =
            results.iter().map(|&class| self.function.classes.push(class)).collect();
        let instruction = Instruction::new(operation, operands, &results, self.site);
        self.function.blocks[self.current].instructions.push(instruction);
        results.into_iter().map(Operand::Value).collect()
    }

    pub fn effect(&mut self, operation: Operation, operands: &[Operand]) {
        self.emit(operation, operands, &[]);
    }

    pub fn value(&mut self, operation: Operation, operands: &[Operand], class: Class) -> Operand {
        self.emit(operation, operands, &[class])[0]
    }

    pub fn arithmetic(&mut self, arithmetic: Arithmetic, left: Operand, right: Operand) -> Operand {
        self.value(Operation::Arithmetic(arithmetic), &[left, right], Class::Plain)
    }

    /// Ends the current block.
    pub fn exit(&mut self, kind: ExitKind, operands: &[Operand], targets: &[BlockId]) {
        self.function.blocks[self.current].exit = Exit::new(kind, operands, targets, self.site);
    }

    pub fn jump(&mut self, target: BlockId, arguments: &[Operand]) {
        self.exit(ExitKind::Jump, arguments, &[target]);
    }

    /// Goes on in a new block if the comparison holds.
    pub fn guard(
        &mut self,
        comparison: Comparison,
        left: Operand,
        right: Operand,
        otherwise: BlockId,
    ) {
        let next = self.block();
        self.exit(ExitKind::Branch(comparison), &[left, right], &[next, otherwise]);
        self.current = next;
    }

    /// Goes on in a new block unless the flag is 0.
    pub fn guard_flag(&mut self, flag: Operand, otherwise: BlockId) {
        self.guard(Comparison::NotEqual, flag, Operand::Int(0), otherwise);
    }

    /// A block that does nothing but exit; the current one stays.
    pub fn exit_block(&mut self, kind: ExitKind, operands: &[Operand]) -> BlockId {
        let exit = Exit::new(kind, operands, &[], self.site);
        self.function.blocks.push(Block { exit, ..Block::default() })
    }
}
