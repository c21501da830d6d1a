//! Netpbm's grey images, in binary (P5) and in text (P2).

use super::raster::{Image, Pixel, area};
use crate::format::read::Fault;

pub(super) fn read(bytes: &[u8], limit: usize, cell: &dyn Fn(Pixel) -> i8) -> Result<Image, Fault> {
    let mut rest = bytes.get(2..).unwrap_or_default();
    let mut field = |name| number(&mut rest).ok_or_else(|| Fault::malformed(format!("The PGM gives no {name}.")));
    let (width, height, full) = (field("width")? as usize, field("height")? as usize, field("greatest value")?);
    let area = area(width, height, limit)?;
    if !(1..=u16::MAX.into()).contains(&full) {
        return Err(Fault::malformed(format!("The PGM's greatest value is {full}. It must be from 1 to 65535.")));
    }
    let to_cell = |grey: u32| {
        if grey > full {
            return Err(Fault::malformed(format!("A pixel is {grey}, but the PGM's greatest value is {full}.")));
        }
        Ok(cell(Pixel { colour: 3 * grey, opacity: None, full }))
    };
    let cells: Vec<i8> = if bytes.starts_with(b"P2") {
        std::iter::from_fn(|| number(&mut rest)).take(area + 1).map(to_cell).collect::<Result<_, _>>()?
    } else {
        let depth = if full > u8::MAX.into() { 2 } else { 1 };
        let grey = |sample: &[u8]| sample.iter().fold(0, |value, &byte| value << 8 | u32::from(byte));
        raster(rest, area * depth)
            .chunks_exact(depth)
            .take(area + 1)
            .map(grey)
            .map(to_cell)
            .collect::<Result<_, _>>()?
    };
    if cells.len() != area {
        let found = if cells.len() < area { format!("only {} can be read", cells.len()) } else { "it has more".into() };
        return Err(Fault::malformed(format!("The PGM should have {width} by {height} pixels, but {found}.")));
    }
    Ok(Image { width, height, cells })
}

/// The bytes of the pixels, which one blank separates from the header. Some programs write CRLF for it, or end the
/// file with a line feed; to take either for a pixel would shift the whole map.
fn raster(rest: &[u8], length: usize) -> &[u8] {
    let after_crlf = rest.strip_prefix(b"\r\n").filter(|pixels| pixels.len() >= length);
    let pixels = after_crlf.or(rest.get(1..)).unwrap_or_default();
    match pixels.split_at_checked(length) {
        Some((exact, b"\n" | b"\r\n")) => exact,
        _ => pixels,
    }
}

/// Takes the next number, after any blanks and comments.
fn number(rest: &mut &[u8]) -> Option<u32> {
    *rest = rest.trim_ascii_start();
    while rest.starts_with(b"#") {
        *rest = rest[rest.iter().position(|byte| matches!(byte, b'\n' | b'\r'))?..].trim_ascii_start();
    }
    let (digits, after) = rest.split_at(rest.iter().take_while(|byte| byte.is_ascii_digit()).count());
    *rest = after;
    std::str::from_utf8(digits).ok()?.parse().ok()
}
