//! Reads the messages of GNU ld, gold, lld and mold.

use std::collections::BTreeSet;
use std::path::Path;

/// The temporary folder means nothing to the user.
pub fn without_folder(messages: &[u8], folder: &Path) -> String {
    String::from_utf8_lossy(messages).replace(&format!("{}/", folder.display()), "")
}

/// C++ names come as the linker has spelt them out.
pub fn undefined_symbols(messages: &str) -> BTreeSet<String> {
    let symbol = |line: &str| {
        let (_, name) = line
            .split_once("undefined reference to ")
            .or_else(|| line.split_once("undefined symbol: "))?;
        Some(name.trim_matches(['`', '\'']).to_owned())
    };
    messages.lines().filter_map(symbol).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn each_linker_is_understood() {
        let messages = "a.c:(.text+0x5): undefined reference to `One'\n\
            a.o:a.c:function f: error: undefined reference to 'Two'\n\
            ld.lld: error: undefined symbol: three(int)\n\
            >>> referenced by a.c\n";
        assert_eq!(
            Vec::from_iter(super::undefined_symbols(messages)),
            ["One", "Two", "three(int)"]
        );
    }
}
