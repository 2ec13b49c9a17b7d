//! The `ppn-script` command.

mod frontend;

fn main() -> std::process::ExitCode {
    frontend::main()
}
