//! Seeded mutation tests of the readers. `CURVEBOUND_FUZZ_ROUNDS` makes them run longer.

mod drawings;
mod files;
mod tables;

use fastrand::Rng;

/// What a mutation puts in: the readers' own syntax, and numbers at the edges of their ranges.
const TOKENS: [&str; 48] = [
    ",",
    ";",
    "\t",
    " ",
    "|",
    "\"",
    "'",
    "#",
    "%",
    ".",
    "-",
    "+",
    "e",
    "x",
    "y",
    "O",
    "0",
    "9",
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    ":",
    "=",
    "/",
    "\\",
    "*",
    "&",
    "é",
    "\u{A0}",
    "\u{FEFF}",
    "\u{2212}",
    "\0",
    "\n",
    "\r",
    "\"\"",
    "NaN",
    "null",
    "1e308",
    "1e-320",
    "4294967295",
    "18446744073709551615",
    "37. 37.\n",
    "x,y\n",
    "Total",
    " word ",
];

/// A generator for each round, so that a failure can be repeated from its seed alone.
fn rounds(usual: u64) -> impl Iterator<Item = (u64, Rng)> {
    let rounds = std::env::var("CURVEBOUND_FUZZ_ROUNDS").map_or(usual, |rounds| rounds.parse().unwrap());
    (0..rounds).map(|seed| (seed, Rng::with_seed(seed)))
}

fn pick<T: Copy>(random: &mut Rng, choices: &[T]) -> T {
    choices[random.usize(..choices.len())]
}
