//! The command line.

mod failure;
mod flags;
mod inputs;
mod maps;
mod notices;
mod output;
mod serve;
mod solve;

use std::process::ExitCode;

use clap::Parser;

use crate::server;
use failure::Failure;

const EXAMPLES: &str = "\
Examples:
  curvebound solve request.json -o curve.svg
  curvebound solve route.csv --constraints map.yaml --clearance 0.3 --format ros
  curvebound serve --bind 127.0.0.1:8080";

/// Points and constraints in, a smooth curve out, proven never to cross them
#[derive(Parser)]
#[command(name = "curvebound", version, after_help = EXAMPLES)]
enum Command {
    /// Finds one curve, from a file or standard input
    #[command(after_help = solve::NOTES)]
    Solve(solve::Solve),
    /// Runs the HTTP service
    Serve(serve::Serve),
    /// Asks a running service whether it is well; exit code 0 if so, else 1
    Health(server::Probe),
    /// Prints the licence of this program, and the notices of the code by others that is in it
    Notices,
}

/// Runs the command that the process's arguments ask for.
pub fn run() -> ExitCode {
    let outcome = match Command::try_parse().unwrap_or_else(|error| flags::with_advice(error).exit()) {
        Command::Solve(solve) => solve.run(),
        Command::Serve(serve) => serve.run(),
        Command::Health(probe) => server::probe(probe).map_err(Failure::from),
        Command::Notices => notices::print(),
    };
    outcome.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}
