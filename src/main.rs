#[global_allocator]
static ALLOCATOR: flatstep::Allocator = flatstep::Allocator;

fn main() -> std::process::ExitCode {
    flatstep::run_program()
}
