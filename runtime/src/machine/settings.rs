//! The environment variables of a running program.

use std::num::NonZeroU64;

use crate::heap::Heap;
use crate::os;

pub const HEAP_LIMIT: &str = "GENTLY_HEAP_LIMIT";
pub const STACK_LIMIT: &str = "GENTLY_STACK_LIMIT";
const STRESS: &str = "GENTLY_GC_STRESS";
const STATISTICS: &str = "GENTLY_GC_STATS";

pub const LEAST_HEAP: usize = 1 << 20;
pub const LEAST_STACK: usize = 256 << 10;

/// Tens of millions of calls, and yet an endless recursion is reported within seconds.
const DEFAULT_STACK: usize = 1 << 30;

/// Far more than any machine has, and far less than its addresses.
const GREATEST_SIZE: usize = 16 << 40;

pub struct Settings {
    pub heap_bytes: usize,
    pub stack_bytes: usize,
    pub stress: Option<NonZeroU64>,
    pub wants_statistics: bool,
}

impl Settings {
    /// The error is a message.
    pub fn from_environment() -> Result<Self, String> {
        let memory = os::usable_memory();
        let mut heap_bytes = size(HEAP_LIMIT, LEAST_HEAP)?.unwrap_or(memory / 2);
        let mut stack_bytes =
            size(STACK_LIMIT, LEAST_STACK)?.unwrap_or(DEFAULT_STACK.min(memory / 4));
        if let Some(free) = os::free_address_space() {
            // What these leave is for `malloc`.
            stack_bytes = stack_bytes.min(free / 4).max(LEAST_STACK);
            let addresses = (free / 5 * 4).saturating_sub(stack_bytes);
            heap_bytes = heap_bytes.min(addresses / Heap::ADDRESSES_PER_EIGHT_BYTES * 8);
        }
        let stress = read(STRESS, "a number of allocations, such as 1", |text| text.parse().ok())?;
        let statistics = read(STATISTICS, "0 or 1", |text| match text {
            "0" | "1" => Some(text == "1"),
            _ => None,
        })?;
        Ok(Self {
            heap_bytes: heap_bytes.max(LEAST_HEAP),
            stack_bytes,
            stress: stress.and_then(NonZeroU64::new),
            wants_statistics: statistics.unwrap_or(false),
        })
    }
}

/// An empty variable counts as one that is not set.
fn read<T>(
    name: &str,
    expected: &str,
    parse: impl Fn(&str) -> Option<T>,
) -> Result<Option<T>, String> {
    let Some(value) = std::env::var_os(name).filter(|value| !value.is_empty()) else {
        return Ok(None);
    };
    let text = value.to_string_lossy();
    parse(text.trim())
        .map(Some)
        .ok_or_else(|| format!("{name} is {text:?}, but must be {expected}"))
}

fn size(name: &str, least: usize) -> Result<Option<usize>, String> {
    let expected = format!("a size of at least {}, such as 512M or 4G", size_text(least));
    read(name, &expected, |text| parse_size(text).filter(|&bytes| bytes >= least))
}

fn parse_size(text: &str) -> Option<usize> {
    let (digits, unit) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
    let shift = match unit.to_ascii_uppercase().as_str() {
        "" => 0,
        "K" | "KB" => 10,
        "M" | "MB" => 20,
        "G" | "GB" => 30,
        _ => return None,
    };
    Some(digits.parse::<usize>().ok()?.saturating_mul(1 << shift).min(GREATEST_SIZE))
}

/// A size as the variables take it, rounded down.
pub fn size_text(bytes: usize) -> String {
    let fits = |shift: u32| bytes.is_multiple_of(1 << shift) || bytes >> shift >= 10;
    let (shift, unit) =
        [(30, 'G'), (20, 'M')].into_iter().find(|&(shift, _)| fits(shift)).unwrap_or((10, 'K'));
    format!("{}{unit}", bytes >> shift)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_have_units() {
        assert_eq!(parse_size("4096"), Some(4096));
        assert_eq!(parse_size("64k"), Some(64 << 10));
        assert_eq!(parse_size("512MB"), Some(512 << 20));
        assert_eq!(parse_size("99999999999999G"), Some(GREATEST_SIZE));
        for wrong in ["G", "-1M", "1.5G", "12X", "1 G", "é"] {
            assert_eq!(parse_size(wrong), None, "{wrong}");
        }
        assert_eq!([2 << 30, 1536 << 20, 256 << 10].map(size_text), ["2G", "1536M", "256K"]);
    }
}
