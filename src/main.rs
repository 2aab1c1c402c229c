#[path = "system/allocator.rs"]
mod allocator;

#[global_allocator]
static ALLOCATOR: allocator::BySize = allocator::BySize;

fn main() -> std::process::ExitCode {
    flatstep::run_program()
}
