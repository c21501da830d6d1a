//! The `curvebound` command.

use clap::Parser;

#[derive(Parser)]
enum Command {
    /// Runs the HTTP service
    Serve(curvebound::server::Config),
}

fn main() -> std::io::Result<()> {
    let Command::Serve(config) = Command::parse();
    curvebound::server::serve(config)
}
