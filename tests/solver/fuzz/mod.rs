//! Fuzzes the real server from request to reply, for panics, hangs, numbers that are not finite, and crossings.
//!
//! `cargo test` runs a few hundred cases. A long hunt takes a range of seeds, and prints each fault with its request:
//!
//! ```text
//! CURVEBOUND_FUZZ_SEEDS=1000..200000 cargo test --test solver fuzz::no_request -- --nocapture
//! ```

mod client;
mod generate;
mod mutate;
mod oracle;
mod wrap;

use std::collections::BTreeMap;
use std::ops::Range;
use std::time::{Duration, Instant};

use crate::support::random::Random;
use client::Server;
use wrap::Case;

fn seeds() -> Range<u64> {
    let Ok(range) = std::env::var("CURVEBOUND_FUZZ_SEEDS") else { return 0..300 };
    let (first, end) = range.split_once("..").expect("CURVEBOUND_FUZZ_SEEDS is FIRST..END");
    first.parse().unwrap()..end.parse().unwrap()
}

fn case(seed: u64) -> Case {
    let random = &mut Random::new(seed);
    let mut request = generate::request(random);
    for _ in 0..random.pick(&[0, 0, 0, 1, 1, 3]) {
        mutate::value(random, &mut request);
    }
    let mut case = wrap::any_way(random, request);
    if random.0.u8(..6) == 0 {
        mutate::bytes(random, &mut case.body);
        case.request = None;
    }
    case
}

#[test]
fn no_request_breaks_a_promise() {
    let (mut server, mut statuses, mut faulty) = (Server::start(), BTreeMap::<u16, usize>::new(), Vec::new());
    let mut slowest = (Duration::ZERO, 0);
    for seed in seeds() {
        let (case, start) = (case(seed), Instant::now());
        let outcome = server.post(&case);
        slowest = slowest.max((start.elapsed(), seed));
        let verdict = match outcome {
            Ok(reply) => {
                *statuses.entry(reply.status).or_default() += 1;
                oracle::judge(&case, &reply)
            }
            Err(error) => {
                server = Server::start();
                Err(format!("no reply: {error}"))
            }
        };
        if let Err(fault) = verdict {
            println!(
                "seed {seed}: {fault}\n  {} {}\n  {}",
                case.target,
                case.media,
                String::from_utf8_lossy(&case.body)
            );
            faulty.push(seed);
        }
    }
    println!("replies by status: {statuses:?}; the slowest took {:.1?}, at seed {}", slowest.0, slowest.1);
    assert!(faulty.is_empty(), "faults at the seeds {faulty:?}");
    // A generator whose requests are all refused would test little.
    let count = seeds().count();
    assert!(count < 100 || statuses[&200] * 3 > count, "{statuses:?}");
}
