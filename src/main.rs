fn main() -> std::process::ExitCode {
    pascalina::cli::main()
}
