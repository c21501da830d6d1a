//! The command, run as a user runs it.

#![cfg(feature = "service")]
#![cfg(test)]

mod gears;
mod geographic;
mod inputs;
mod machines;
mod maps;
mod messages;
mod outputs;
mod plain;
mod recipes;
mod routes;
mod speed;
mod support;
