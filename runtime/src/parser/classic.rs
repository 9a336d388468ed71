//! Tokens from a classic scanner: the C function `yylex`, and its variable `yylval`.

use std::ffi::c_int;

use super::tables::Tables;
use super::{Flaw, Scanner};
use crate::abi::Word;
use crate::abi::grammar::{END_TOKEN, FIRST_CODE, FIRST_TOKEN, Grammar, UNKNOWN_TOKEN};
use crate::abi::image::Hook;
use crate::library::{self, hooks, positions};
use crate::{input, machine};

pub struct Classic {
    yylex: extern "C" fn() -> c_int,
    yylval: *const Word,
    /// How many codes stand for tokens.
    codes: u32,
    error_token: Option<u32>,
}

/// Notes what the scanner is about to read, for messages to quote.
pub fn watch_input() {
    let start = positions::locate(positions::next().get());
    // SAFETY: the scanner is about to read `yyin`, so it is open or null.
    unsafe { input::watch(library::input_stream().get(), start) };
}

impl Classic {
    pub fn new(grammar: &Grammar) -> Self {
        // SAFETY: this is the type of `yylex`.
        let yylex = unsafe { hooks::function(Hook::Yylex) };
        let (Some(yylex), Some(yylval)) = (yylex, hooks::address(Hook::Yylval)) else {
            machine::fail("the program was linked without its scanner", &[])
        };
        let codes = grammar.token_count - FIRST_TOKEN;
        Self { yylex, yylval: yylval as *const Word, codes, error_token: grammar.error_token }
    }
}

impl Scanner for Classic {
    #[inline(always)]
    fn scan(&self) -> Result<u32, Flaw> {
        let code = (self.yylex)();
        let index = (code as u32).wrapping_sub(FIRST_CODE);
        Ok(if index < self.codes && Some(index + FIRST_TOKEN) != self.error_token {
            index + FIRST_TOKEN
        } else if code <= 0 {
            END_TOKEN
        } else {
            UNKNOWN_TOKEN
        })
    }

    fn position(&self) -> Word {
        // SAFETY: `yylval` starts with the position.
        unsafe { *self.yylval }
    }

    #[inline(always)]
    unsafe fn write(&self, tables: &Tables, token: u32, words: *mut Word) {
        let layout = &tables.layouts[token as usize];
        // SAFETY: `yylval` and `words` have room for every token, and for two words at least.
        unsafe {
            // One wide read would stall on the two narrow writes that the scanner has just made.
            *words = self.yylval.read_volatile();
            *words.add(1) = self.yylval.add(1).read_volatile();
            for word in 2..layout.words {
                *words.add(word) = *self.yylval.add(word);
            }
            for &word in &layout.handles {
                *words.add(word) = machine::value_from_c(*words.add(word));
            }
        }
    }
}
