//! Lays sparse rows over one another in one array (Tarjan and Yao's row displacement).
//!
//! The fullest rows go first, each to the first place where it hits no other. Equal rows share a
//! place; different ones never do, so a cell that notes its column tells whose it is.

use rustc_hash::FxHashMap;

/// How far back from the end a row looks for gaps, which keeps the time linear.
const SEARCH_WINDOW: usize = 1 << 15;

/// Pairs of a column and a value, by rising column.
pub type Row = Vec<(u32, u32)>;

pub struct Packed {
    /// Where each row starts; nothing for an empty one.
    pub starts: Vec<Option<u32>>,
    pub cells: Vec<Option<(u32, u32)>>,
}

pub fn pack(rows: &[Row]) -> Packed {
    let mut order: Vec<usize> = (0..rows.len()).filter(|&row| !rows[row].is_empty()).collect();
    order.sort_by_key(|&row| std::cmp::Reverse(rows[row].len()));
    let mut packed = Packed { starts: vec![None; rows.len()], cells: Vec::new() };
    let mut placed: FxHashMap<&Row, u32> = FxHashMap::default();
    let (mut used_cells, mut used_starts) = (Bits::default(), Bits::default());
    for index in order {
        let row = &rows[index];
        let start = *placed.entry(row).or_insert_with(|| {
            let mut block = packed.cells.len().saturating_sub(SEARCH_WINDOW);
            let start = loop {
                // Sixty-four places are tried at once.
                let mut refused = used_starts.window(block);
                for &(column, _) in row {
                    if refused == u64::MAX {
                        break;
                    }
                    refused |= used_cells.window(block + column as usize);
                }
                if refused != u64::MAX {
                    break block + refused.trailing_ones() as usize;
                }
                block += 64;
            };
            used_starts.insert(start);
            for &(column, value) in row {
                let cell = start + column as usize;
                used_cells.insert(cell);
                packed.cells.resize(packed.cells.len().max(cell + 1), None);
                packed.cells[cell] = Some((column, value));
            }
            start as u32
        });
        packed.starts[index] = Some(start);
    }
    packed
}

/// A set of numbers without a bound.
#[derive(Default)]
struct Bits(Vec<u64>);

impl Bits {
    fn insert(&mut self, bit: usize) {
        self.0.resize(self.0.len().max(bit / 64 + 2), 0);
        self.0[bit / 64] |= 1 << (bit % 64);
    }

    /// The 64 bits from `first` on.
    fn window(&self, first: usize) -> u64 {
        match self.0.get(first / 64..) {
            Some(&[low, high, ..]) => (((high as u128) << 64 | low as u128) >> (first % 64)) as u64,
            _ => 0,
        }
    }
}
