//! The real binary, over a socket.

#![cfg(feature = "service")]
#![cfg(test)]

mod batch;
mod clients;
mod curves;
mod formats;
mod http;
mod limits;
mod load;
mod openapi;
mod operations;
mod problems;
mod support;
