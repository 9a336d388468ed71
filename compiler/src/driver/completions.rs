//! `gently completions`.

use super::command_line::CommandLine;
use clap::CommandFactory;
use clap_complete::Shell;

/// Clap's script offers all options for an empty word, and so keeps bash from offering files.
const FILES_FOR_BASH: &str = r#"
_gently_or_files() {
    _gently "$@"
    [[ -n $2 ]] && return
    local word offered=("${COMPREPLY[@]}")
    COMPREPLY=()
    for word in "${offered[@]}"; do
        [[ $word == -* ]] || COMPREPLY+=("$word")
    done
}

complete -F _gently_or_files -o bashdefault -o default gently
"#;

pub fn script(shell: Shell) -> Vec<u8> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut CommandLine::command(), "gently", &mut script);
    if shell == Shell::Bash {
        script.extend_from_slice(FILES_FOR_BASH.as_bytes());
    }
    script
}
