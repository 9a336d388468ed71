//! Positions in the input.
//!
//! A position is `file * 1000000000 + line * 1000 + column` for as long as that fits. Scanner code
//! adds columns to `yypos` unseen, so a long line simply runs on into the numbers of the lines
//! after it. The next line then starts at the next free thousand, and a *stretch* notes that the
//! count has slipped. Positions thus always rise with the text, and can be read back exactly.

use std::cell::{Cell, RefCell};

use super::hooks;
use crate::abi::image::Hook;
use crate::abi::library::FIRST_POSITION;
use crate::input::Location;
use crate::machine::Global;

const LINE: i64 = 1000;
const FILE: i64 = 1_000_000_000;

/// Lines that follow one another at even steps; or one long line.
#[derive(Clone, Copy)]
struct Stretch {
    /// The position of column 0 of the first line.
    start: i64,
    file: i64,
    line: i64,
    is_long_line: bool,
}

const FIRST_LINE: Stretch = Stretch { start: FILE + LINE, file: 1, line: 1, is_long_line: false };

/// The position of the next character.
#[unsafe(export_name = "gently_library_yypos")]
pub(super) static yypos: Global<Cell<i64>> = Global::new(Cell::new(FIRST_POSITION));
const _: () = assert!(FIRST_POSITION == FIRST_LINE.start + 1);

static LINES: Global<RefCell<Lines>> = Global::new(RefCell::new(Lines::new()));

struct Lines {
    current: Stretch,
    /// Those after the first, by rising start.
    stretches: Vec<Stretch>,
}

impl Lines {
    const fn new() -> Self {
        Self { current: FIRST_LINE, stretches: Vec::new() }
    }

    /// Leaves the current line at `end`, and returns the position that follows.
    #[inline]
    fn next_line(&mut self, end: i64) -> i64 {
        if end < self.current.start + LINE {
            self.current.start += LINE;
            self.current.line += 1;
        } else {
            self.jump(end, Stretch { line: self.current.line + 1, ..self.current }, LINE);
        }
        self.current.start + 1
    }

    fn next_file(&mut self, end: i64) -> i64 {
        self.jump(end, Stretch { file: self.current.file + 1, line: 1, ..self.current }, FILE);
        self.current.start + 1
    }

    /// Starts `next` at the first multiple of `step` that is free.
    #[cold]
    fn jump(&mut self, end: i64, next: Stretch, step: i64) {
        let free = (end.clamp(self.current.start, i64::MAX / 2) / step + 1) * step;
        self.stretches.push(Stretch { is_long_line: true, ..self.current });
        self.current = Stretch { start: free + if step == FILE { LINE } else { 0 }, ..next };
        self.stretches.push(self.current);
    }

    /// `next` is the position of the next character.
    fn locate(&self, position: i64, next: i64) -> Location {
        let count = self.stretches.partition_point(|stretch| stretch.start <= position);
        let stretch = if (self.current.start..=next).contains(&position) {
            Stretch { is_long_line: true, ..self.current }
        } else if (FIRST_LINE.start..self.current.start).contains(&position) {
            self.stretches[..count].last().copied().unwrap_or(FIRST_LINE)
        } else {
            // The program has made this one up.
            let (file, line) = (position / FILE, position % FILE / LINE);
            return Location { file, line, column: position % LINE };
        };
        let offset = position - stretch.start;
        let lines = if stretch.is_long_line { 0 } else { offset / LINE };
        Location { file: stretch.file, line: stretch.line + lines, column: offset - lines * LINE }
    }
}

/// The program's `yypos`.
#[inline]
pub fn next() -> &'static Cell<i64> {
    // SAFETY: `yypos` is a `long`.
    unsafe { hooks::variable(Hook::Yypos, &yypos) }
}

/// What the program's `yyGetPos` yields.
#[inline]
pub fn last_read() -> i64 {
    let mut position = 0;
    // SAFETY: this is the type of `yyGetPos`, and the output is a word.
    unsafe {
        let get: Option<unsafe extern "C" fn(*mut i64)> = hooks::function(Hook::YyGetPos);
        match get {
            Some(get) => get(&mut position),
            None => yyGetPos(&mut position),
        }
    }
    position
}

/// Calls the program's `yyPosToNextLine`.
#[inline]
pub fn start_next_line() {
    // SAFETY: this is the type of `yyPosToNextLine`.
    match unsafe { hooks::function::<extern "C" fn()>(Hook::YyPosToNextLine) } {
        Some(next_line) => next_line(),
        None => yyPosToNextLine(),
    }
}

pub fn locate(position: i64) -> Location {
    LINES.borrow().locate(position, next().get())
}

/// Whether positions mean what the library makes them mean.
pub fn are_the_librarys() -> bool {
    !hooks::replaces_positions()
}

#[unsafe(export_name = "gently_library_yyGetPos")]
pub(super) unsafe extern "C" fn yyGetPos(position: *mut i64) {
    // SAFETY: an output points to a word.
    unsafe { *position = next().get().wrapping_sub(1) };
}

#[unsafe(export_name = "gently_library_yyPosToNextLine")]
pub(super) extern "C" fn yyPosToNextLine() {
    next().update(|end| LINES.borrow_mut().next_line(end));
}

#[unsafe(export_name = "gently_library_yyPosToNextFile")]
pub(super) extern "C" fn yyPosToNextFile() {
    next().update(|end| LINES.borrow_mut().next_file(end));
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Scans files whose lines have these lengths, and checks the ends of every line.
    fn check(files: &[Vec<i64>]) -> Vec<i64> {
        let mut lines = Lines::new();
        let mut start = FIRST_LINE.start + 1;
        let mut seen = Vec::new();
        for (file, lengths) in (1..).zip(files) {
            for (line, &length) in (1..).zip(lengths) {
                for column in [0, length + 1] {
                    let (position, location) =
                        (start + column - 1, Location { file, line, column });
                    assert_eq!(lines.locate(position, start + length), location);
                    seen.push((position, location));
                }
                let is_last = line == lengths.len() as i64;
                let leave = if is_last { Lines::next_file } else { Lines::next_line };
                start = leave(&mut lines, start + length);
            }
        }
        assert!(seen.is_sorted_by(|earlier, later| earlier.0 < later.0));
        for &(position, location) in &seen {
            assert_eq!(lines.locate(position, start), location);
        }
        seen.into_iter().map(|(position, _)| position).collect()
    }

    #[test]
    fn short_lines_have_the_classic_numbers() {
        let positions = check(&[vec![3, 998], vec![0]]);
        let classic = [1000001000, 1000001004, 1000002000, 1000002999, 2000001000, 2000001001];
        assert_eq!(positions, classic);
    }

    #[test]
    fn long_lines_and_long_files_are_read_back() {
        check(&[vec![5, 999, 1000, 7, 2_500_000_000, 3, 1200], vec![1; 1_100_000], vec![4000, 2]]);
    }
}
