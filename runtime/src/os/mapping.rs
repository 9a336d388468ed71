//! Ranges of address space.

use std::ffi::c_int;
use std::ops::Range;

/// A multiple of the page size of every kernel that we run on.
pub const PAGE_BYTES: usize = 64 << 10;
pub const HUGE_PAGE_BYTES: usize = 2 << 20;

const PROT_NONE: c_int = 0;
const PROT_READ_WRITE: c_int = 3;
const MAP_PRIVATE_ANONYMOUS_NORESERVE: c_int = 0x2 | 0x20 | 0x4000;
const MAP_FAILED: usize = usize::MAX;
const MADV_DONTNEED: c_int = 4;
const MADV_HUGEPAGE: c_int = 14;
const MADV_NOHUGEPAGE: c_int = 15;
const MADV_POPULATE_WRITE: c_int = 23;

unsafe extern "C" {
    fn mmap(at: usize, bytes: usize, access: c_int, flags: c_int, file: c_int, from: i64) -> usize;
    fn munmap(at: usize, bytes: usize) -> c_int;
    fn mprotect(at: usize, bytes: usize, access: c_int) -> c_int;
    fn madvise(at: usize, bytes: usize, advice: c_int) -> c_int;
}

/// Reserved addresses that start at a huge page. They take no memory until they are touched, and
/// cannot be touched until they are committed. The parts that the methods take start and end at
/// multiples of [`PAGE_BYTES`].
pub struct Mapping {
    whole: Range<usize>,
    usable: Range<usize>,
}

impl Mapping {
    pub fn reserve(bytes: usize) -> Option<Self> {
        let padded = bytes.checked_add(HUGE_PAGE_BYTES + PAGE_BYTES)?;
        // SAFETY: the kernel picks addresses that nothing else uses.
        let at = unsafe { mmap(0, padded, PROT_NONE, MAP_PRIVATE_ANONYMOUS_NORESERVE, -1, 0) };
        (at != MAP_FAILED).then(|| {
            let start = at.next_multiple_of(HUGE_PAGE_BYTES);
            let usable = start..start + bytes.next_multiple_of(PAGE_BYTES);
            Self { whole: at..at + padded, usable }
        })
    }

    /// Reserved and committed at once; it reads as zeros.
    pub fn zeroed(bytes: usize) -> Option<Self> {
        Self::reserve(bytes).filter(|mapping| mapping.commit(mapping.range()))
    }

    pub fn range(&self) -> Range<usize> {
        self.usable.clone()
    }

    /// Makes a part readable and writable, if the system allows it.
    #[must_use]
    pub fn commit(&self, part: Range<usize>) -> bool {
        self.check(&part);
        // SAFETY: the part is ours, and nothing loses access.
        unsafe { mprotect(part.start, part.len(), PROT_READ_WRITE) == 0 }
    }

    /// Gives a part's memory back. It stays committed, and reads as zeros.
    pub fn release(&self, part: Range<usize>) {
        self.advise(part, MADV_DONTNEED);
    }

    /// A kernel without huge pages refuses, which costs only time.
    pub fn prefer_huge_pages(&self, part: Range<usize>) {
        self.advise(part, MADV_HUGEPAGE);
    }

    fn advise(&self, part: Range<usize>, advice: c_int) {
        if !part.is_empty() {
            self.check(&part);
            // SAFETY: the part is ours, and is reached only through raw addresses.
            unsafe { madvise(part.start, part.len(), advice) };
        }
    }

    fn check(&self, part: &Range<usize>) {
        assert!(self.usable.start <= part.start && part.end <= self.usable.end);
    }
}

impl Drop for Mapping {
    fn drop(&mut self) {
        // SAFETY: this is the range that `mmap` gave.
        unsafe { munmap(self.whole.start, self.whole.len()) };
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum PageSize {
    Small,
    Huge,
}

/// Gives memory to those pages of a committed part that have none. An old kernel refuses, which
/// costs only time.
pub fn populate(part: Range<usize>, size: PageSize) {
    let preference = if size == PageSize::Huge { MADV_HUGEPAGE } else { MADV_NOHUGEPAGE };
    for advice in [preference, MADV_POPULATE_WRITE] {
        // SAFETY: none of these changes the content or the access of any memory.
        unsafe { madvise(part.start, part.len(), advice) };
    }
}
