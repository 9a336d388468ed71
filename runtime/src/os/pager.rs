//! A second thread that has the kernel provide memory before the program touches it.
//!
//! Clearing fresh pages can take as long as all the work of a program whose heap grows. The pager
//! also picks their size. A huge page is normally the cheapest, but a virtual machine that hands
//! free ones back to its host pays several times the price of small ones to get them again. So
//! each is timed, and after a slow one small pages are used for a while.
//!
//! Nothing waits for the pager, and it changes no content. If it lags or is missing, as in the
//! child of a `fork`, the program faults its pages in by itself.

use std::cell::{Cell, UnsafeCell};
use std::ffi::{c_int, c_uint};
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

use super::HUGE_PAGE_BYTES;
use super::mapping::{PageSize, populate};

/// A pager that lags by more requests than this loses the oldest.
const QUEUE_LENGTH: usize = 64;

/// About what the small pages of the same memory take.
const SLOW_HUGE_PAGE: Duration = Duration::from_micros(1200);

/// The most requests that get small pages before a huge one is tried again.
const LONGEST_PAUSE: u32 = 64;

/// Of the thread, whose own needs are tiny; the C library keeps its thread-local data there too.
const STACK_BYTES: usize = 256 << 10;

const SIG_SETMASK: c_int = 2;
const CLOCK_THREAD_CPUTIME_ID: c_int = 3;

/// Room for a `sem_t`, a `sigset_t` or a `pthread_attr_t`.
type Opaque = [u64; 16];

unsafe extern "C" {
    fn sem_init(semaphore: *mut Opaque, is_shared: c_int, value: c_uint) -> c_int;
    fn sem_post(semaphore: *mut Opaque) -> c_int;
    fn sem_wait(semaphore: *mut Opaque) -> c_int;
    fn pthread_attr_init(attributes: &mut Opaque) -> c_int;
    fn pthread_attr_setstacksize(attributes: &mut Opaque, bytes: usize) -> c_int;
    fn pthread_sigmask(how: c_int, signals: &Opaque, previous: Option<&mut Opaque>) -> c_int;
    fn pthread_create(
        thread: &mut usize,
        attributes: &Opaque,
        body: extern "C" fn(&'static Queue),
        argument: &'static Queue,
    ) -> c_int;
    safe fn clock_gettime(clock: c_int, time: &mut [i64; 2]) -> c_int;
}

/// Without a lock, which a `fork` could leave held.
#[repr(C)]
struct Queue {
    addresses: [AtomicUsize; QUEUE_LENGTH],
    /// A semaphore that counts the requests still to be served.
    waiting: UnsafeCell<Opaque>,
}

/// The thread starts with the first request.
#[derive(Default)]
pub struct Pager {
    queue: Cell<Option<&'static Queue>>,
    requests: Cell<usize>,
}

impl Pager {
    /// Asks for the huge page's worth of memory that starts at an address.
    pub fn request(&self, address: usize) {
        let queue = self.queue.get().unwrap_or_else(start);
        self.queue.set(Some(queue));
        let number = self.requests.replace(self.requests.get() + 1);
        queue.addresses[number % QUEUE_LENGTH].store(address, Relaxed);
        // SAFETY: `start` made it a semaphore, which also orders the store before the load.
        unsafe { sem_post(queue.waiting.get()) };
    }
}

/// Not `std::thread`, for which `malloc` would reserve an arena that `ulimit -v` counts.
#[cold]
fn start() -> &'static Queue {
    let addresses = [const { AtomicUsize::new(0) }; QUEUE_LENGTH];
    let queue = Box::leak(Box::new(Queue { addresses, waiting: UnsafeCell::default() }));
    let (mut attributes, mut signals) = (Opaque::default(), Opaque::default());
    // SAFETY: each `Opaque` is large enough, and is initialised by the first call that gets it.
    // The thread touches only the atomics and the semaphore of a queue that stays for ever.
    unsafe {
        sem_init(queue.waiting.get(), 0, 0);
        pthread_attr_init(&mut attributes);
        pthread_attr_setstacksize(&mut attributes, STACK_BYTES);
        // The thread inherits this mask, so signals keep going to the program.
        pthread_sigmask(SIG_SETMASK, &[u64::MAX; 16], Some(&mut signals));
        pthread_create(&mut 0, &attributes, serve, queue);
        pthread_sigmask(SIG_SETMASK, &signals, None);
    }
    queue
}

extern "C" fn serve(queue: &'static Queue) {
    let mut choice = Choice::default();
    for address in queue.addresses.iter().cycle() {
        // SAFETY: `start` made it a semaphore.
        while unsafe { sem_wait(queue.waiting.get()) } != 0 {}
        let (start, size, started) = (address.load(Relaxed), choice.next(), processor_time());
        populate(start..start + HUGE_PAGE_BYTES, size);
        if size == PageSize::Huge {
            choice.note_huge_page(processor_time() - started);
        }
    }
}

/// Of this thread, so that waiting for a processor does not count.
fn processor_time() -> Duration {
    let mut time = [0; 2];
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &mut time);
    Duration::new(time[0] as u64, time[1] as u32)
}

/// Which size of page to ask for.
#[derive(Default)]
struct Choice {
    /// In requests; it grows with each slow huge page in a row.
    pause: u32,
    pause_left: u32,
}

impl Choice {
    fn next(&mut self) -> PageSize {
        let size = if self.pause_left == 0 { PageSize::Huge } else { PageSize::Small };
        self.pause_left = self.pause_left.saturating_sub(1);
        size
    }

    fn note_huge_page(&mut self, time: Duration) {
        let longer = (self.pause * 4).clamp(1, LONGEST_PAUSE);
        self.pause = if time > SLOW_HUGE_PAGE { longer } else { self.pause / 2 };
        self.pause_left = if time > SLOW_HUGE_PAGE { self.pause } else { 0 };
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn huge_pages_among(requests: usize, choice: &mut Choice, time: Duration) -> usize {
        let is_huge = |_: &usize| {
            let size = choice.next();
            (size == PageSize::Huge).then(|| choice.note_huge_page(time)).is_some()
        };
        (0..requests).filter(is_huge).count()
    }

    #[test]
    fn huge_pages_are_rare_while_they_are_slow() {
        let (slow, fast) = (SLOW_HUGE_PAGE * 4, SLOW_HUGE_PAGE / 4);
        let mut choice = Choice::default();
        assert_eq!(huge_pages_among(100, &mut choice, fast), 100);
        assert_eq!(huge_pages_among(2 + 5 + 17 + 3 * 65, &mut choice, slow), 6);
        assert_eq!(huge_pages_among(100, &mut choice, fast), 100);
    }
}
