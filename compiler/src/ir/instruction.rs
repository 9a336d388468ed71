//! Instructions, and the exits that end blocks.

use super::{BlockId, ExternalId, FunctionId, ShapeId, SiteId, StaticId, TypeId, Value, VarId};
use gently_runtime::abi::service::Service;
use smallvec::SmallVec;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Operand {
    Value(Value),
    Int(i64),
    /// The address of a constant term or string.
    Static(StaticId),
    /// The number by which the runtime will know one of this function's sites.
    Site(SiteId),
}

impl Operand {
    pub fn value(self) -> Option<Value> {
        match self {
            Self::Value(value) => Some(value),
            _ => None,
        }
    }

    /// Whether it can be part of a static term.
    pub fn is_constant(self) -> bool {
        matches!(self, Self::Int(_) | Self::Static(_))
    }
}

impl From<Value> for Operand {
    fn from(value: Value) -> Self {
        Self::Value(value)
    }
}

pub type Operands = SmallVec<[Operand; 2]>;

#[derive(Clone, Debug)]
pub struct Instruction {
    pub operation: Operation,
    pub operands: Operands,
    pub results: SmallVec<[Value; 2]>,
    pub site: SiteId,
}

impl Instruction {
    pub fn new(
        operation: Operation,
        operands: &[Operand],
        results: &[Value],
        site: SiteId,
    ) -> Self {
        Self { operation, operands: operands.into(), results: results.into(), site }
    }
}

/// A var, or a field of the record that is the instruction's first operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Place {
    Var(VarId),
    /// `field` is the index in the declaration.
    Field {
        table: TypeId,
        field: u32,
    },
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Operation {
    Arithmetic(Arithmetic),
    /// Compares the first two operands; yields the third if that holds, else the fourth.
    Select(Comparison),
    /// Stops the program if the operand is 0.
    RequireDivisor,

    /// Reads a slot of a term or link, which never changes.
    Argument {
        slot: u32,
    },
    /// The shape of a term that is known to have arguments.
    Shape,
    /// Hints that the memory so far past the operand will be read. It need not exist.
    Prefetch {
        offset: u32,
    },
    /// Makes a term or link of its slots.
    Construct(ShapeId),
    /// Makes a record, with the operands as the values of `fields`.
    NewRecord {
        shape: ShapeId,
        table: TypeId,
        fields: Box<[u32]>,
    },
    /// The heap check for the objects that the block makes before its next one or its next call.
    Reserve {
        bytes: u32,
    },
    /// Stores the second operand in the slot that a call under a constructor left open.
    Fill {
        slot: u32,
    },

    /// Stops the program if the place has no value.
    Require(Place),
    IsDefined(Place),
    Read(Place),
    /// The last operand is the value. `define` and `barrier` are dropped where they are needless.
    Write {
        place: Place,
        define: bool,
        barrier: bool,
    },
    Unset(Place),

    /// Reads a word outside the heap: of an entry, or of a label.
    Load {
        offset: u32,
    },
    /// Writes the second operand there.
    Store {
        offset: u32,
    },
    /// Makes room for the label of one node of a `'choice'` tree.
    NewLabel {
        bytes: u32,
    },

    Call(FunctionId),
    /// An outcome has two results: the value, then whether there is one.
    Service(Service),
    /// The results are the outputs and, for a condition, whether it succeeded.
    External(ExternalId),

    /// The site of the call of this function, for its error when no rule applies.
    CallerSite,
    /// Keeps the operand alive up to here.
    Keep,
    /// Does nothing, but has an address at which a debugger can stop.
    Statement,
}

impl Operation {
    /// Whether equal operands give equal results, and nothing else happens.
    pub fn is_pure(&self) -> bool {
        matches!(self, Self::Arithmetic(_) | Self::Select(_) | Self::Argument { .. } | Self::Shape)
    }

    /// Whether it may be left out if its results are not used.
    pub fn is_removable(&self) -> bool {
        self.is_pure()
            || matches!(
                self,
                Self::Construct(_)
                    | Self::IsDefined(_)
                    | Self::Read(_)
                    | Self::Load { .. }
                    | Self::CallerSite
            )
    }

    /// Whether it may be done before a call that it follows, if it needs none of its results.
    pub fn may_precede_call(&self) -> bool {
        self.is_pure() || matches!(self, Self::Construct(_) | Self::Keep)
    }

    pub fn is_call(&self) -> bool {
        matches!(self, Self::Call(_) | Self::Service(_) | Self::External(_))
    }
}

/// All wrap. No divisor is 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    /// The upper half of the signed product.
    MultiplyHigh,
    ShiftRight,
    ShiftRightUnsigned,
}

impl Arithmetic {
    /// Nothing for a division by zero.
    pub fn apply(self, left: i64, right: i64) -> Option<i64> {
        Some(match self {
            Self::Add => left.wrapping_add(right),
            Self::Subtract => left.wrapping_sub(right),
            Self::Multiply => left.wrapping_mul(right),
            Self::Divide | Self::Remainder if right == 0 => return None,
            Self::Divide => left.wrapping_div(right),
            Self::Remainder => left.wrapping_rem(right),
            Self::MultiplyHigh => ((i128::from(left) * i128::from(right)) >> 64) as i64,
            Self::ShiftRight => left >> right,
            Self::ShiftRightUnsigned => (left as u64 >> right) as i64,
        })
    }
}

/// A signed comparison, as the set of orderings for which it holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Comparison {
    Less = 0b001,
    Equal = 0b010,
    LessOrEqual = 0b011,
    Greater = 0b100,
    NotEqual = 0b101,
    GreaterOrEqual = 0b110,
}

impl Comparison {
    pub fn holds(self, left: i64, right: i64) -> bool {
        self as u8 & 1 << (left.cmp(&right) as i8 + 1) != 0
    }
}

#[derive(Clone, Debug)]
pub struct Exit {
    pub kind: ExitKind,
    pub operands: Operands,
    pub targets: SmallVec<[BlockId; 2]>,
    pub site: SiteId,
}

impl Exit {
    pub fn new(kind: ExitKind, operands: &[Operand], targets: &[BlockId], site: SiteId) -> Self {
        Self { kind, operands: operands.into(), targets: targets.into(), site }
    }

    /// Where a switch goes for a tag.
    pub fn target_of_tag(&self, tag: u32) -> Option<BlockId> {
        let ExitKind::Switch { tags, .. } = &self.kind else { return None };
        self.targets.get(tags.binary_search(&tag).unwrap_or(tags.len())).copied()
    }

    pub fn jump(target: BlockId, arguments: &[Operand], site: SiteId) -> Self {
        Self::new(ExitKind::Jump, arguments, &[target], site)
    }
}

impl Default for Exit {
    fn default() -> Self {
        Self::new(ExitKind::Unreachable, &[], &[], SiteId::NONE)
    }
}

/// Only a jump, and the success of an `Invoke`, lead to a block with parameters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ExitKind {
    /// The operands are the target's arguments.
    Jump,
    /// To the first target if the comparison holds, else to the second.
    Branch(Comparison),
    /// To the target of the same index as the operand's tag among `tags`, which rise. A further
    /// target, if there is one, takes all other tags. Without a type, the operand is the tag.
    Switch {
        ty: Option<TypeId>,
        tags: Vec<u32>,
    },
    /// Calls a function that can fail. The first target takes its results, and is the target of
    /// nothing else if there are any; the second takes its failure.
    Invoke(FunctionId),
    Return,
    Fail,
    TailCall(FunctionId),
    /// Calls a service that ends the program. `NoRule` takes the caller's site, then the inputs.
    Stop(Service),
    Unreachable,
}

impl ExitKind {
    /// Whether it leaves a return address on the stack.
    pub fn is_call(&self) -> bool {
        matches!(self, Self::Invoke(_) | Self::Stop(_))
    }
}
