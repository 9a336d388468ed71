//! Runs the programs in the README and the manual, and follows their links.
//!
//! A block tagged `gentle` is a program. The next block, if tagged `input`, is its standard input;
//! the one after that, if tagged `output`, its standard output.

mod support;

use libtest_mimic::{Arguments, Trial};
use std::path::{Path, PathBuf};
use support::{Folder, GENTLY, entries, has_ending, repository};

fn main() {
    let mut trials = Vec::new();
    for page in
        pages(&repository().join("docs")).into_iter().chain([repository().join("README.md")])
    {
        let name = page.strip_prefix(repository()).unwrap().display().to_string();
        let text = std::fs::read_to_string(&page).unwrap();
        let (blocks, prose) = split(&text);
        for (index, block) in blocks.iter().enumerate().filter(|(_, block)| block.tag == "gentle") {
            let mut following = blocks[index + 1..].iter().peekable();
            let [input, output] = ["input", "output"]
                .map(|tag| following.next_if(|next| next.tag == tag).map(|next| next.text.clone()));
            let source = block.text.clone();
            trials.push(Trial::test(format!("{name}:{}", block.line), move || {
                run(&source, input.as_deref(), output.as_deref());
                Ok(())
            }));
        }
        trials.push(Trial::test(format!("{name}: links"), move || {
            follow_links(&page, &prose);
            Ok(())
        }));
    }
    libtest_mimic::run(&Arguments::from_args(), trials).exit();
}

fn pages(folder: &Path) -> Vec<PathBuf> {
    let below = entries(folder)
        .into_iter()
        .flat_map(|path| if path.is_dir() { pages(&path) } else { vec![path] });
    below.filter(|path| has_ending(path, &["md"])).collect()
}

struct Block {
    tag: String,
    line: usize,
    text: String,
}

/// The fenced blocks of a page, and the rest.
fn split(page: &str) -> (Vec<Block>, String) {
    let (mut blocks, mut prose) = (Vec::new(), String::new());
    let mut open: Option<Block> = None;
    for (index, line) in page.lines().enumerate() {
        match (line.strip_prefix("```"), &mut open) {
            (Some(_), Some(_)) => blocks.extend(open.take()),
            (Some(tag), None) => {
                open = Some(Block { tag: tag.to_owned(), line: index + 1, text: String::new() })
            }
            (None, Some(block)) => block.text.extend([line, "\n"]),
            (None, None) => prose.extend([line, "\n"]),
        }
    }
    (blocks, prose)
}

fn run(source: &str, input: Option<&str>, output: Option<&str>) {
    let folder = Folder::with_main(source);
    folder.gently(&["check", "main.g"]).success();
    let ran = support::run(
        folder.command(GENTLY).args(["run", "main.g"]),
        input.unwrap_or("").as_bytes(),
    );
    // Some programs are there to show an error.
    assert!(ran.status.is_some(), "{}", ran.stderr);
    assert_eq!(ran.text(), output.unwrap_or(""), "{}", ran.stderr);
}

fn follow_links(page: &Path, prose: &str) {
    for target in prose.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next()) {
        let is_outside = target.contains("://");
        assert!(
            is_outside || page.parent().unwrap().join(target).exists(),
            "the link `{target}` leads nowhere"
        );
    }
}
