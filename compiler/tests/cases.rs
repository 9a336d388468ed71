//! Runs every folder of `tests/cases/*` and `examples`. `docs/testing.md` has their format.

mod support;

use libtest_mimic::{Arguments, Trial};
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::process::Command;
use support::{Folder, GENTLY, Ran, entries, has_ending, repository};

fn main() {
    let groups = entries(&repository().join("tests/cases"))
        .into_iter()
        .chain([repository().join("examples")]);
    let folders = groups.flat_map(|group| entries(&group)).filter(|folder| folder.is_dir());
    let has_flex = support::has_program("flex");
    let trials = folders.map(|folder| {
        let name = folder
            .strip_prefix(folder.parent().unwrap().parent().unwrap())
            .unwrap()
            .display()
            .to_string();
        let needs_flex = entries(&folder).iter().any(|file| has_ending(file, &["t", "b"]));
        let trial = Trial::test(name, move || {
            Case::read(folder).run();
            Ok(())
        });
        trial
            .with_kind(if needs_flex { "flex" } else { "" })
            .with_ignored_flag(needs_flex && !has_flex)
    });
    libtest_mimic::run(&Arguments::from_args(), trials.collect()).exit();
}

struct Case {
    folder: PathBuf,
    expect: HashMap<String, String>,
    /// The root, the C files and the flags.
    build_arguments: Vec<String>,
}

impl Case {
    fn read(folder: PathBuf) -> Self {
        let text = std::fs::read_to_string(folder.join("expect")).unwrap_or_default();
        let pairs = text.lines().filter_map(|line| line.split_once(": "));
        let expect = pairs.map(|(key, value)| (key.to_owned(), value.to_owned())).collect();
        let mut case = Self { folder, expect, build_arguments: vec!["main.g".to_owned()] };
        case.build_arguments.extend(case.files(&["c", "cc"]).iter().map(|file| name_of(file)));
        case.build_arguments.extend(case.words("flags"));
        case
    }

    fn files(&self, endings: &[&str]) -> Vec<PathBuf> {
        entries(&self.folder).into_iter().filter(|file| has_ending(file, endings)).collect()
    }

    fn words(&self, key: &str) -> Vec<String> {
        self.expect
            .get(key)
            .iter()
            .flat_map(|value| value.split_whitespace())
            .map(str::to_owned)
            .collect()
    }

    fn gently(&self, work: &Folder, command: &str) -> Command {
        let mut gently = work.command(GENTLY);
        gently.arg(command).args(&self.build_arguments);
        gently
    }

    fn run(&self) {
        let built = Folder::copy_of(&self.folder);
        let building = support::run(self.gently(&built, "build").args(["-o", "program"]), b"");
        if self.expect.contains_key("rejected") {
            for ran in [building, support::run(&mut self.gently(&built, "run"), b"")] {
                assert_eq!(ran.status, Some(1), "{}", ran.stderr);
                self.assert_names_place("rejected", &ran);
            }
            return;
        }
        building.success();
        let stress = self.expect.get("stress").map_or("1", String::as_str);
        let program = |work: &Folder| work.command(built.path().join("program"));
        self.judge("built", program);
        self.judge("built, under stress", |work| {
            let mut command = program(work);
            command.env("GENTLY_GC_STRESS", stress);
            command
        });
        for (mode, level) in [("run", "-O1"), ("run with -O0, under stress", "-O0")] {
            self.judge(mode, |work| {
                let mut command = self.gently(work, "run");
                command
                    .args([level, "--"])
                    .envs((level == "-O0").then_some(("GENTLY_GC_STRESS", stress)));
                command
            });
        }
    }

    fn judge(&self, mode: &str, command: impl Fn(&Folder) -> Command) {
        let work = Folder::copy_of(&self.folder);
        let (input, stdout) = (work.read("input"), work.read("stdout"));
        let ran = support::run(command(&work).args(self.words("args")), &input);
        let fails = self.expect.contains_key("fails");
        let status =
            self.expect.get("exit").map_or(i32::from(fails), |status| status.parse().unwrap());
        assert_eq!(ran.status, Some(status), "{mode}: {}", ran.stderr);
        assert_eq!(ran.text(), String::from_utf8_lossy(&stdout), "{mode}");
        assert_eq!(ran.stdout, stdout, "{mode}");
        if fails {
            self.assert_names_place("fails", &ran);
        }
        for expected in self.files(&["expected"]) {
            let name = name_of(&expected.with_extension(""));
            assert_eq!(work.read(&name), std::fs::read(expected).unwrap(), "{mode}: {name}");
        }
    }

    fn assert_names_place(&self, key: &str, ran: &Ran) {
        // A warning may name the place too, so only what follows the first error counts.
        let first_error = ran.stderr.lines().position(|line| line.contains("error: ")).unwrap_or(0);
        let errors = ran.stderr.lines().skip(first_error).collect::<Vec<_>>().join("\n");
        let is_named = |place: &String| {
            errors
                .split(place)
                .skip(1)
                .any(|rest| !rest.starts_with(|next: char| next.is_ascii_digit()))
        };
        let places = self.words(key);
        assert!(places.iter().any(is_named), "none of {places:?} in:\n{}", ran.stderr);
    }
}

fn name_of(path: &Path) -> String {
    path.file_name().unwrap().to_string_lossy().into_owned()
}
