//! Drawings with their values and lines scrambled: the reader may not panic, or make a wall that the solver refuses.

use super::{TOKENS, pick, rounds};
use crate::format::read::dxf::{self, tests::drawing};
use crate::model::{HeldMap, Limits};

const BLOCKS: &str = "BLOCK 2=A 10=1 20=2 70=0 ARC 10=0 20=0 40=1 50=0 51=30 CIRCLE 10=0 20=0 40=1 ENDBLK \
                      BLOCK 2=B INSERT 2=A 41=2 50=30 ENDBLK";
const ENTITIES: [&str; 8] = [
    "LINE 102={X 330=1 102=} 10=0 20=0 11=1 21=1 TEXT 1=x 1001=X 1002={",
    "ELLIPSE 10=0 20=0 11=2 21=1 40=0.5 41=0 42=1 210=0 220=0 230=-1",
    "LWPOLYLINE 90=3 70=1 38=1 10=0 20=0 42=0.2 10=2 20=0 10=2 20=2 210=0 230=1",
    "POLYLINE 66=1 70=1 VERTEX 10=0 20=0 42=-0.1 VERTEX 10=3 20=0 70=0 VERTEX 10=0 20=3 SEQEND",
    "SPLINE 70=0 71=2 40=0 40=0 40=0 40=1 40=2 40=2 40=2 10=0 20=0 10=1 20=1 10=2 20=0 10=3 20=1 41=1 41=2 41=1 41=1",
    "SPLINE 70=0 71=3 12=1 22=0 11=0 21=0 11=1 21=1 11=2 21=0",
    "INSERT 66=1 2=B 10=1 20=1 41=-1 42=2 70=2 71=1 44=3 45=3 210=0 ATTRIB 1=x SEQEND",
    "LWPOLYLINE 8=P 10=0 20=0 10=1 20=1",
];
const VALUES: [&str; 14] =
    ["0", "1", "-1", "2", "3", "1e-9", "1e9", "1e-20", "1e20", "32767", "A", "B", "10", "VERTEX"];

#[test]
fn a_scrambled_drawing_is_read_or_refused() {
    let limits = Limits { points: 100, constraint_vertices: 2000, ..Limits::default() };
    for (seed, mut random) in rounds(600) {
        let sound = drawing(BLOCKS, &[pick(&mut random, &ENTITIES), pick(&mut random, &ENTITIES)].join(" "));
        let mut lines = Vec::from_iter(sound.lines());
        for _ in 0..random.usize(1..5) {
            let (line, other) = (random.usize(..lines.len() / 2) * 2, random.usize(..lines.len() / 2) * 2);
            match random.u8(..12) {
                0 => lines[line + random.usize(..2)] = pick(&mut random, &TOKENS),
                1 => drop(lines.drain(line..line + random.usize(1..3))),
                2 => drop(lines.splice(line..line, [lines[other], lines[other + 1]])),
                _ if lines[line].trim() == "0" => {}
                _ => lines[line + 1] = pick(&mut random, &VALUES),
            }
        }
        let text = lines.join("\n");
        for outcome in [dxf::constraints(text.as_bytes(), &limits), dxf::request(text.as_bytes(), Some("P"), &limits)] {
            match outcome {
                Err(fault) => assert!(!fault.error.detail.contains("soon after it"), "seed {seed}: {fault:?}"),
                Ok(document) => {
                    assert!(document.request.points.iter().flat_map(|point| point.position).all(f64::is_finite));
                    let walls = document.request.constraints;
                    if !walls.is_empty()
                        && let Err(error) = HeldMap::new("drawing", walls)
                    {
                        assert!(error.detail.contains("out of range for `radi"), "seed {seed}: {error:?}");
                    }
                }
            }
        }
    }
}
