mod exhaustion;

#[global_allocator]
static ALLOCATOR: exhaustion::Allocator = exhaustion::Allocator;

fn main() -> std::process::ExitCode {
    exhaustion::report_stack_overflow();
    pascalina::cli::main()
}
