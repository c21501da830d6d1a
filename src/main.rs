//! The `curvebound` command.

fn main() {}
