//! What this thread is working on, so that a panic can tell the user where to look.

use std::cell::Cell;
use std::fmt;

/// Longer names are cut, so that a note needs no allocation.
const NAME_BYTES: usize = 64;

#[derive(Clone, Copy)]
pub struct Note {
    activity: &'static str,
    name: [u8; NAME_BYTES],
    length: usize,
}

thread_local! {
    static CURRENT: Cell<Option<Note>> = const { Cell::new(None) };
}

/// Its note holds until it is dropped.
#[must_use]
pub struct Task(Option<Note>);

impl Task {
    /// `activity` follows "while", and `name` is that of a declaration or file.
    pub fn start(activity: &'static str, name: &str) -> Self {
        let length = name.floor_char_boundary(NAME_BYTES);
        let mut note = Note { activity, name: [0; NAME_BYTES], length };
        note.name[..length].copy_from_slice(&name.as_bytes()[..length]);
        Self(CURRENT.replace(Some(note)))
    }

    pub fn current() -> Option<Note> {
        CURRENT.get()
    }
}

impl Drop for Task {
    fn drop(&mut self) {
        CURRENT.set(self.0);
    }
}

impl fmt::Display for Note {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{} `{}`", self.activity, String::from_utf8_lossy(&self.name[..self.length]))
    }
}
