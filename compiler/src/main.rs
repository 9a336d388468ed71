//! The `gently` command.

fn main() -> std::process::ExitCode {
    gently::main()
}
