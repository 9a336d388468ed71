//! Sets of tokens, as the rows of a matrix of bits.

pub struct BitMatrix {
    row_words: usize,
    words: Vec<u64>,
}

impl BitMatrix {
    pub fn new(rows: usize, columns: usize) -> Self {
        let row_words = columns.div_ceil(64);
        Self { row_words, words: vec![0; rows * row_words] }
    }

    fn row(&self, row: usize) -> &[u64] {
        &self.words[row * self.row_words..][..self.row_words]
    }

    pub fn insert(&mut self, row: usize, column: usize) {
        self.words[row * self.row_words + column / 64] |= 1 << (column % 64);
    }

    /// Adds the row `from` to the row `to`.
    pub fn unite(&mut self, to: usize, from: usize) {
        let words = self.words.as_mut_slice();
        for offset in 0..self.row_words {
            words[to * self.row_words + offset] |= words[from * self.row_words + offset];
        }
    }

    pub fn count(&self, row: usize) -> usize {
        self.row(row).iter().map(|word| word.count_ones() as usize).sum()
    }

    /// The columns of a row, rising.
    pub fn columns(&self, row: usize) -> impl Iterator<Item = usize> {
        self.row(row).iter().enumerate().flat_map(|(index, &word)| {
            let nonzero = |bits: u64| (bits != 0).then_some(bits);
            std::iter::successors(nonzero(word), move |bits| nonzero(bits & (bits - 1)))
                .map(move |bits| index * 64 + bits.trailing_zeros() as usize)
        })
    }
}
