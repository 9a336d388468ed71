//! Numbers, across the program, the sites that the runtime may have to name.

use crate::ir::{Function, FunctionId, Operand, Operation, Program, SiteId};
use gently_runtime::abi::description::Site;
use index_vec::IndexVec;

pub struct Sites {
    pub all: Vec<Site>,
    /// For each function, the number of each of its own sites.
    numbers: IndexVec<FunctionId, Vec<SiteId>>,
}

impl Sites {
    pub fn of(program: &Program) -> Self {
        let mut all = Vec::new();
        let numbers = program.functions.iter().map(|function| {
            let mut numbers = vec![SiteId::NONE; function.sites.len()];
            needed(function).for_each(|site| _ = number(site, function, &mut numbers, &mut all));
            numbers
        });
        Self { numbers: numbers.collect(), all }
    }

    pub fn number(&self, function: FunctionId, site: SiteId) -> SiteId {
        self.numbers[function].get(site.index()).copied().unwrap_or(SiteId::NONE)
    }
}

fn needed(function: &Function) -> impl Iterator<Item = SiteId> {
    function.blocks.iter().flat_map(|block| {
        let calling = block.instructions.iter().filter(|each| {
            !each.operation.is_removable()
                && !matches!(
                    each.operation,
                    Operation::Store { .. }
                        | Operation::Prefetch { .. }
                        | Operation::Keep
                        | Operation::Statement
                )
        });
        let named = block.operands().filter_map(|operand| match operand {
            Operand::Site(site) => Some(*site),
            _ => None,
        });
        let exit = Some(block.exit.site).filter(|_| block.exit.kind.is_call());
        calling.map(|each| each.site).chain(named).chain(exit)
    })
}

fn number(
    site: SiteId,
    function: &Function,
    numbers: &mut [SiteId],
    all: &mut Vec<Site>,
) -> SiteId {
    let Some(&own) = function.sites.get(site.index()) else { return SiteId::NONE };
    if numbers[site.index()] == SiteId::NONE {
        let inlined_at = own.inlined_at.map(|outer| number(outer, function, numbers, all));
        numbers[site.index()] = SiteId(all.len() as u32);
        all.push(Site { inlined_at, ..own });
    }
    numbers[site.index()]
}
