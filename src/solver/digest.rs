//! A fingerprint of constraints that is the same on every machine: 128-bit FNV-1a of their kinds and numbers.

use crate::model::{Constraint, LineForm, Unknown};

const OFFSET_BASIS: u128 = 0x6c62_272e_07bb_0142_62b8_2175_6295_c58d;
const PRIME: u128 = (1 << 88) + 0x13b;

/// The digest, in hexadecimal. Each list goes in with its length, so different constraints never give the same bytes.
pub(super) fn digest(constraints: &[Constraint], is_geographic: bool) -> String {
    let mut hash = Fnv(OFFSET_BASIS);
    if is_geographic {
        hash.bytes("geographic".bytes());
    }
    for constraint in constraints {
        hash.bytes(constraint.name().bytes().chain([0, u8::from(constraint.keeps_positive() == Some(true))]));
        match constraint {
            Constraint::Line(line) => match line.form {
                LineForm::Equation { a, b, c } => hash.numbers(&[a, b, c]),
                LineForm::Through(points) => hash.numbers(points.as_flattened()),
            },
            Constraint::Polyline(wall) => hash.numbers(wall.points.as_flattened()),
            Constraint::Polygon(polygon) => {
                hash.numbers(&[polygon.holes.len() as f64]);
                std::iter::once(&polygon.points)
                    .chain(&polygon.holes)
                    .for_each(|ring| hash.numbers(ring.as_flattened()));
            }
            Constraint::Circle(circle) => hash.numbers(&[circle.center[0], circle.center[1], circle.radius]),
            Constraint::Ellipse(ellipse) => {
                hash.numbers([ellipse.center, ellipse.radii, [ellipse.rotation, 0.0]].as_flattened());
            }
            Constraint::Grid(grid) => {
                let [x, y] = grid.origin;
                hash.numbers(&[x, y, grid.resolution, grid.width as f64, grid.height as f64, grid.threshold]);
                hash.bytes([u8::from(grid.unknown == Unknown::Free)]);
                hash.bytes(grid.data.iter().map(|cell| cell.cast_unsigned()));
            }
            // A held map holds no other.
            Constraint::Map(_) => {}
        }
    }
    format!("{:032x}", hash.0)
}

struct Fnv(u128);

impl Fnv {
    fn bytes(&mut self, bytes: impl IntoIterator<Item = u8>) {
        self.0 = bytes.into_iter().fold(self.0, |hash, byte| (hash ^ u128::from(byte)).wrapping_mul(PRIME));
    }

    fn numbers(&mut self, numbers: &[f64]) {
        self.bytes((numbers.len() as u64).to_le_bytes());
        self.bytes(numbers.iter().flat_map(|number| number.to_le_bytes()));
    }
}
