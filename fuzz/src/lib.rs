//! A mutator for Gentle source. A changed byte nearly always gives a syntax error, while a changed
//! word or line often gives a program that reaches code generation.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::Range;

/// Has the signature that `fuzz_mutator!` wants.
pub fn mutate(data: &mut [u8], size: usize, most: usize, seed: u32) -> usize {
    let mut random = Random { seed, draws: 0 };
    let changed = edit(&data[..size], &mut random).filter(|text| text.len() <= most);
    let Some(text) = changed else { return libfuzzer_sys::fuzzer_mutate(data, size, most) };
    data[..text.len()].copy_from_slice(&text);
    text.len()
}

/// Nothing leaves the choice to libFuzzer.
fn edit(text: &[u8], random: &mut Random) -> Option<Vec<u8>> {
    let parts = match random.below(8) {
        0 | 1 => runs(text, |byte| byte != b'\n'),
        2 | 3 => calls(text),
        4 | 5 => runs(text, |byte| byte.is_ascii_alphanumeric() || byte == b'_'),
        _ => return None,
    };
    let index = random.below(parts.len());
    let old = parts.get(index)?.clone();
    // What stands nearby is likely to be in scope.
    let other = &text[parts[(index + random.below(17)).saturating_sub(8) % parts.len()].clone()];
    let own = &text[old.clone()];
    let new = match random.below(10) {
        0 => Vec::new(),
        1 | 2 => [own, b"\n", other].concat(),
        3 => [b"(| ", own, b" || ", other, b" |)"].concat(),
        4 => [b"[| ", own, b" |]"].concat(),
        5 => b"_".to_vec(),
        _ => other.to_vec(),
    };
    Some([&text[..old.start], &new, &text[old.end..]].concat())
}

fn runs(text: &[u8], belongs: impl Fn(u8) -> bool) -> Vec<Range<usize>> {
    let mut end = 0;
    let all = text.chunk_by(|&first, &second| belongs(first) == belongs(second)).map(|run| {
        end += run.len();
        end - run.len()..end
    });
    all.filter(|run| belongs(text[run.start])).collect()
}

/// Names with their arguments: members, heads and terms.
fn calls(text: &[u8]) -> Vec<Range<usize>> {
    let (mut open, mut found) = (Vec::new(), Vec::new());
    for (at, &byte) in text.iter().enumerate() {
        match byte {
            b'(' => {
                let name = text[..at].iter().rev().take_while(|it| it.is_ascii_alphanumeric());
                open.push(at - name.count());
            }
            b')' => found.extend(open.pop().map(|start| start..at + 1)),
            _ => {}
        }
    }
    found
}

struct Random {
    seed: u32,
    draws: u32,
}

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.draws += 1;
        let mut hasher = DefaultHasher::new();
        (self.seed, self.draws).hash(&mut hasher);
        hasher.finish() as usize % bound.max(1)
    }
}
