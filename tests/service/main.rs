//! The real binary, over a socket.

#![cfg(feature = "service")]
#![cfg(test)]

mod batch;
mod clients;
mod connections;
mod curves;
mod formats;
mod http;
mod limits;
mod load;
mod maps;
mod negotiation;
mod openapi;
mod operations;
mod problems;
mod support;
mod uploads;
