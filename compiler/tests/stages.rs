//! Imports point backwards only.

mod support;

use std::path::Path;
use support::{entries, repository};

const COMPILER: &str = "source diagnostics syntax check grammar ir lower optimise codegen \
                        native link run tools driver fuzzing";
const RUNTIME: &str = "abi os lengths identifiers arguments heap machine output lifetime graphs \
                       text input library parser prelude services addresses fuzzing";

/// The text of a file, or of all in a folder, without comments and tests.
fn code(path: &Path) -> String {
    if path.file_stem().unwrap() == "tests" {
        return String::new();
    }
    if path.is_dir() {
        return entries(path).iter().map(|entry| code(entry)).collect();
    }
    let text = std::fs::read_to_string(path).unwrap();
    let lines = text.lines().take_while(|&line| line != "mod tests {");
    lines.filter(|line| !line.trim_start().starts_with("//")).collect()
}

/// The first name of each path that starts with `crate::`, also within `crate::{…}`.
fn imports(code: &str) -> impl Iterator<Item = &str> {
    let groups = code.split("crate::").skip(1).flat_map(|rest| match rest.strip_prefix('{') {
        Some(group) => group.split(';').next().unwrap().split(',').collect(),
        None => vec![rest],
    });
    groups.filter_map(|path| path.trim_start().split(|c: char| !c.is_alphanumeric()).next())
}

#[test]
fn each_stage_imports_only_from_those_before_it() {
    for (folder, order) in [("compiler/src", COMPILER), ("runtime/src", RUNTIME)] {
        let position = |name: &str| order.split(' ').position(|stage| stage == name);
        let mut backwards = 0;
        for path in entries(&repository().join(folder)) {
            let name = path.file_stem().unwrap().to_str().unwrap();
            if ["lib", "main"].contains(&name) {
                continue;
            }
            let own = position(name).unwrap_or_else(|| panic!("{name} has no place in the order"));
            for import in imports(&code(&path)) {
                assert!(position(import) <= Some(own), "{name} imports from {import}");
                backwards += usize::from(position(import).is_some_and(|other| other < own));
            }
        }
        assert!(backwards > 100, "only {backwards} imports were found in {folder}");
    }
}
