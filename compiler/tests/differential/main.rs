//! Random programs must do what a reference interpreter does with them, however they are compiled
//! and run. `docs/differential-testing.md` has the method and the settings.

mod compare;
mod generate;
mod interpret;
mod shrink;
mod source;
#[path = "../support/mod.rs"]
mod support;
mod tree;

use compare::{Bench, Case, Difference, Mode};
use generate::generate;
use interpret::Stop;
use source::Source;
use std::collections::BTreeMap;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::{env, fs, thread};

const PROGRAMS_IN_A_BATCH: u64 = 25;
const PROGRAMS_BETWEEN_REPORTS: usize = 1000;
/// The interpreter recurses, also along lists.
const STACK_BYTES: usize = 256 << 20;

#[test]
fn compiled_programs_agree_with_the_interpreter() {
    let compiler = env::var_os("DIFFERENTIAL_COMPILER").unwrap_or(support::GENTLY.into());
    let compiler = fs::canonicalize(compiler).expect("DIFFERENTIAL_COMPILER must name a file");
    let first = setting("DIFFERENTIAL_SEED", 0);
    let past = first + setting("DIFFERENTIAL_COUNT", 75);
    let starts = Mutex::new((first..past).step_by(PROGRAMS_IN_A_BATCH as usize));
    let tally = Mutex::new(Tally::default());
    let cores = thread::available_parallelism().map_or(1, |cores| cores.get() as u64);
    on_threads(setting("DIFFERENTIAL_JOBS", cores), || {
        let bench = Bench::new(&compiler);
        let next = || starts.lock().unwrap().next();
        while let Some(start) = next() {
            try_batch(&bench, start..past.min(start + PROGRAMS_IN_A_BATCH), &tally);
        }
    });
    let tally = tally.into_inner().unwrap();
    println!("{tally}");
    assert!(tally.failed.is_empty(), "these seeds failed: {:?}", tally.failed);
}

/// A generator whose programs all stopped at once would pass the other test.
#[test]
fn programs_run_long_and_end_in_every_way() {
    on_threads(1, || {
        let mut tally = Tally::default();
        (0..200).for_each(|seed| tally.add(&Case::of(&generate(seed))));
        assert_eq!(tally.endings.len(), 7, "{tally}");
        assert!(tally.endings["success"] > 80 && tally.steps > 200 * 3000, "{tally}");
    });
}

fn setting(name: &str, default: u64) -> u64 {
    let parse = |text: String| text.parse().unwrap_or_else(|_| panic!("{name} must be a number"));
    env::var(name).map_or(default, parse)
}

fn on_threads(count: u64, work: impl Fn() + Sync) {
    thread::scope(|scope| {
        for _ in 0..count.max(1) {
            thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, &work).unwrap();
        }
    });
}

fn try_batch(bench: &Bench, seeds: Range<u64>, tally: &Mutex<Tally>) {
    let cases: Vec<Case> = seeds.clone().map(|seed| Case::of(&generate(seed))).collect();
    let mut differences = Vec::new();
    for (position, (case, seed)) in cases.iter().zip(seeds.clone()).enumerate() {
        let mode = Mode::run_for(seed);
        differences.extend(bench.compare(case, mode).map(|text| Difference {
            position,
            mode,
            text,
        }));
    }
    differences.extend(bench.compare_built(&cases.iter().collect::<Vec<_>>(), &Mode::BUILT));
    differences.sort_by_key(|difference| difference.position);
    differences.dedup_by_key(|difference| difference.position);
    for Difference { position, mode, text } in differences {
        let seed = seeds.start + position as u64;
        let kept = keep(&seed.to_string(), &cases[position]);
        println!("seed {seed} ({mode}), kept as {}:\n{text}\n", kept.display());
        let earlier = {
            let failed = &mut tally.lock().unwrap().failed;
            failed.push(seed);
            failed.len() as u64 - 1
        };
        if earlier < setting("DIFFERENTIAL_SHRINK", 1) {
            cut_down(bench, seed, mode);
        }
    }
    let mut tally = tally.lock().unwrap();
    for case in &cases {
        tally.add(case);
        if tally.programs.is_multiple_of(PROGRAMS_BETWEEN_REPORTS) {
            println!("{tally}");
        }
    }
}

fn cut_down(bench: &Bench, seed: u64, mode: Mode) {
    let difference = |program: &tree::Program| {
        let case = bench.accepts(&Source::of(program)).then(|| Case::of(program))?;
        (case.stop != Some(Stop::TooLong)).then(|| bench.compare(&case, mode))?
    };
    let program = generate(seed);
    if difference(&program).is_none() {
        return println!("seed {seed} is not cut down: it is refused, or fails only in its batch");
    }
    let small = shrink::shrink(program, |program| difference(program).is_some());
    let kept = keep(&format!("{seed}-small"), &Case::of(&small));
    let text = difference(&small).unwrap_or_default();
    println!("seed {seed}, cut down to {}:\n{text}\n", kept.display());
}

/// Writes the program, and beside it the output that it should have.
fn keep(name: &str, case: &Case) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("differential");
    fs::create_dir_all(&folder).unwrap();
    let path = folder.join(name).with_extension("g");
    fs::write(&path, case.source.as_program()).unwrap();
    fs::write(path.with_extension("stdout"), &case.state.output).unwrap();
    path
}

#[derive(Default)]
struct Tally {
    programs: usize,
    lines: usize,
    steps: usize,
    endings: BTreeMap<&'static str, usize>,
    failed: Vec<u64>,
}

impl Tally {
    fn add(&mut self, case: &Case) {
        self.programs += 1;
        self.lines += case.source.as_program().lines().count();
        self.steps += case.state.steps;
        let ending = match case.stop {
            None => "success",
            Some(Stop::Exit(_)) => "exit",
            Some(Stop::NoRule(_)) => "no rule",
            Some(Stop::Undefined(_)) => "undefined place",
            Some(Stop::DivisionByZero(_)) => "division by zero",
            Some(Stop::ChoiceRuleFails(_)) => "choice rule fails",
            Some(Stop::RootFails) => "root fails",
            Some(Stop::TooLong) => panic!("a generated program does not end"),
        };
        *self.endings.entry(ending).or_default() += 1;
    }
}

impl std::fmt::Display for Tally {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        let Self { programs, lines, steps, endings, failed } = self;
        let failed = failed.len();
        write!(formatter, "{programs} programs, {failed} failed; ")?;
        write!(formatter, "{lines} lines, {steps} steps; endings: {endings:?}")
    }
}
