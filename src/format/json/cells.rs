//! The cells of a grid, of which there may be millions.

use std::ops::RangeInclusive;

use serde::Serializer;

use super::context::Context;
use super::declare::wrapper;
use super::node::Node;
use super::read::{Read, counted};
use super::write::Write;
use crate::model::Error;

/// -1 is unknown, 0 is free and 100 is occupied.
const VALUES: RangeInclusive<i64> = -1..=100;

pub(super) struct Cells(Vec<i8>);

wrapper!(Cells, Vec<i8>);

impl Read for Cells {
    fn read(node: Node<'_>, context: &mut Context) -> Result<Self, Error> {
        let count = match node.plain_integers() {
            Some(list) => {
                let count = 1 + list.iter().filter(|byte| **byte == b',').count();
                context.cells.take(count, node)?;
                if let Some(cells) = read_plain(list, count) {
                    return Ok(Self(cells));
                }
                count
            }
            None => context.cells.take_items(node, "one array of all the cells")?,
        };
        let read = |item: Node<'_>| {
            let value = item.integer().and_then(cell);
            value.ok_or_else(|| item.is_not("one cell: a whole number from 0 to 100, or -1 for unknown"))
        };
        counted(node, count, read).map(Self)
    }
}

impl Write for Cells {
    fn write<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(&self.0)
    }
}

/// The usual case, in one pass. `None` if a cell is out of range; the general reader then says which.
fn read_plain(list: &[u8], count: usize) -> Option<Vec<i8>> {
    let mut cells = Vec::with_capacity(count);
    let (mut sign, mut size) = (1, 0_i64);
    for &byte in list {
        match byte {
            b',' => {
                cells.push(cell(sign * size)?);
                (sign, size) = (1, 0);
            }
            b'0'..=b'9' => size = size.checked_mul(10)?.checked_add(i64::from(byte - b'0'))?,
            b'-' => sign = -1,
            _ => {}
        }
    }
    cells.push(cell(sign * size)?);
    Some(cells)
}

fn cell(value: i64) -> Option<i8> {
    VALUES.contains(&value).then_some(value as i8)
}
