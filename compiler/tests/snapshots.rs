//! Holds what `gently` writes for a program against the snapshot beside it.

mod support;

use libtest_mimic::{Arguments, Trial};
use std::path::Path;
use support::{Folder, GENTLY, entries, has_ending, repository};

fn main() {
    let mut trials = Vec::new();
    for (group, describe) in [
        ("run-time-errors", run_time_error as fn(&Folder) -> String),
        ("passes", intermediate_code),
        ("traces", trace),
    ] {
        for file in entries(&repository().join("tests").join(group))
            .into_iter()
            .filter(|file| has_ending(file, &["g"]))
        {
            let name = format!("{group}/{}", file.file_stem().unwrap().display());
            trials.push(Trial::test(name, move || {
                compare(&file, describe);
                Ok(())
            }));
        }
    }
    libtest_mimic::run(&Arguments::from_args(), trials).exit();
}

fn compare(file: &Path, describe: fn(&Folder) -> String) {
    let text = describe(&Folder::with_main(std::fs::read(file).unwrap()));
    let mut settings = insta::Settings::clone_current();
    settings.set_snapshot_path(file.parent().unwrap());
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    settings.bind(|| insta::assert_snapshot!(file.file_stem().unwrap().to_str().unwrap(), text));
}

/// The message, which is the same whether the program is run or built.
fn run_time_error(folder: &Folder) -> String {
    let limits = [("GENTLY_STACK_LIMIT", "8M"), ("GENTLY_HEAP_LIMIT", "64M")];
    let warnings = folder.gently(&["build", "main.g"]).stderr;
    let built = support::run(folder.command("./main").envs(limits), b"");
    let ran = support::run(folder.command(GENTLY).args(["run", "main.g"]).envs(limits), b"");
    assert_eq!((built.status, ran.status), (Some(1), Some(1)), "{warnings}{}", built.stderr);
    assert_eq!(hide_counts(&ran.stderr), hide_counts(&(warnings + &built.stderr)));
    assert!(built.stderr.lines().count() < 30, "{}", built.stderr);
    hide_counts(&built.stderr)
}

/// How many frames fit on the stack depends on the machine.
fn hide_counts(message: &str) -> String {
    let lines = message.lines().map(|line| match line.rsplit_once(" (") {
        Some((frame, count)) if count.ends_with(" times)") => format!("{frame} (MANY times)"),
        _ => line.to_owned(),
    });
    lines.collect::<Vec<_>>().join("\n")
}

fn intermediate_code(folder: &Folder) -> String {
    let [plain, optimised] = ["-O0", "-O1"]
        .map(|level| folder.gently(&["build", "main.g", "--emit", "ir", level]).success());
    assert_eq!(
        folder.gently(&["run", "main.g", "-O0"]).success(),
        folder.gently(&["run", "main.g"]).success()
    );
    format!("---- with -O0\n{plain}\n---- optimised\n{optimised}")
}

/// Both streams in one, which no way of compiling changes. A program's input is `1 + 2`.
fn trace(folder: &Folder) -> String {
    let options = "main.g --trace --allow missing-case";
    let [first, others @ ..] = [
        format!("\"$0\" run {options}"),
        format!("GENTLY_GC_STRESS=1 \"$0\" run {options} -O0"),
        format!("(\"$0\" build {options} -g && ./main)"),
    ]
    .map(|command| folder.shell(&format!("echo '1 + 2' | {command} 2>&1")).text());
    others.iter().for_each(|other| assert_eq!(other, &first));
    first
}
