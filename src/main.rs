mod exhaustion;
mod small_blocks;

#[global_allocator]
static ALLOCATOR: exhaustion::Allocator = exhaustion::Allocator;

fn main() -> std::process::ExitCode {
    exhaustion::tune_allocator();
    exhaustion::report_stack_overflow();
    pascalina::cli::main()
}
