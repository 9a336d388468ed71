//! A second thread for a large program. Rayon's will not do: their stacks are small.

use std::thread;

/// Enough for the deepest nesting that the parser accepts.
pub const LEAST_STACK_BYTES: usize = 64 << 20;

/// With fewer predicates, starting a thread would cost more than it saves.
const FEWEST_PREDICATES: usize = 500;

/// Runs `main`, and `aside` at the same time if that is worthwhile and a thread can be had.
pub fn beside<A: Send, M>(
    predicates: usize,
    aside: impl FnOnce() -> A + Send,
    main: impl FnOnce() -> M,
) -> (Option<A>, M) {
    thread::scope(|scope| {
        let start =
            || thread::Builder::new().stack_size(LEAST_STACK_BYTES).spawn_scoped(scope, aside);
        let thread = is_worthwhile(predicates).then(start).and_then(Result::ok);
        let result = main();
        let joined = thread.map(|thread| thread.join());
        (joined.map(|it| it.unwrap_or_else(|panic| std::panic::resume_unwind(panic))), result)
    })
}

pub fn is_worthwhile(predicates: usize) -> bool {
    predicates >= FEWEST_PREDICATES
}
