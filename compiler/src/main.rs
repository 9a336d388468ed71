fn main() -> std::process::ExitCode {
    gently::main()
}
