//! Interned names.

use index_vec::IndexVec;
use rustc_hash::FxHashMap;

index_vec::define_index_type! {
    /// The spelling of a name: equal spellings are one word, in all files of a program.
    pub struct Word = u32;
}

#[derive(Debug, Default)]
pub struct Names {
    texts: IndexVec<Word, Box<str>>,
    words: FxHashMap<Box<[u8]>, Word>,
}

impl Names {
    pub fn intern(&mut self, text: &[u8]) -> Word {
        self.find(text).unwrap_or_else(|| {
            let word = self.texts.push(String::from_utf8_lossy(text).into());
            self.words.insert(text.into(), word);
            word
        })
    }

    /// The word for a text, if the program has it anywhere.
    pub fn find(&self, text: &[u8]) -> Option<Word> {
        self.words.get(text).copied()
    }

    pub fn text(&self, word: Word) -> &str {
        &self.texts[word]
    }

    /// Whether the name starts with a capital, as a local variable does and a functor does not.
    pub fn is_upper(&self, word: Word) -> bool {
        self.texts[word].as_bytes().first().is_some_and(u8::is_ascii_uppercase)
    }

    pub fn count(&self) -> usize {
        self.texts.len()
    }
}
