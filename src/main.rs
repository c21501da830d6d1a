//! The `curvebound` command.

fn main() -> std::process::ExitCode {
    curvebound::cli::run()
}
