//! Statics for a runtime that one thread uses at a time.

/// Lets a `Cell` or `RefCell` be a static: `static X: Global<RefCell<T>> = Global::new(…)`.
#[repr(transparent)]
pub struct Global<T>(T);

// SAFETY: a Gentle program has one thread. C code that calls it from several must take turns, as
// it had to with Gentle 97; so do the tests.
unsafe impl<T> Sync for Global<T> {}

impl<T> Global<T> {
    pub const fn new(value: T) -> Self {
        Self(value)
    }
}

impl<T> std::ops::Deref for Global<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        &self.0
    }
}
