//! A map's image, as one cell for each pixel.

use std::io::Cursor;

use png::{Decoder, DecodingError, Transformations};

use super::pgm;
use super::raster::{Image, Pixel, area};
use crate::format::read::Fault;

const PNG_SIGNATURE: &[u8] = b"\x89PNG";

/// Reads a PGM or a PNG of at most `limit` pixels. `cell` gives each pixel's meaning.
pub(super) fn read(bytes: &[u8], limit: usize, cell: &dyn Fn(Pixel) -> i8) -> Result<Image, Fault> {
    if bytes.starts_with(PNG_SIGNATURE) {
        read_png(bytes, limit, cell)
    } else if bytes.starts_with(b"P5") || bytes.starts_with(b"P2") {
        pgm::read(bytes, limit, cell)
    } else {
        Err(Fault::malformed("The map's image is neither a PGM nor a PNG. Convert it to one."))
    }
}

fn read_png(bytes: &[u8], limit: usize, cell: &dyn Fn(Pixel) -> i8) -> Result<Image, Fault> {
    let damaged = |error: DecodingError| Fault::malformed(format!("The PNG cannot be read: {error}"));
    let mut decoder = Decoder::new(Cursor::new(bytes));
    decoder.set_transformations(Transformations::normalize_to_color8());
    let mut reader = decoder.read_info().map_err(damaged)?;
    let (width, height) = (reader.info().width as usize, reader.info().height as usize);
    let channels = reader.output_color_type().0.samples();
    let mut samples = vec![0; area(width, height, limit)?.saturating_mul(channels)];
    let frame = reader.next_frame(&mut samples).map_err(damaged)?;
    if frame.buffer_size() != samples.len() {
        return Err(Fault::malformed("The PNG's first frame is smaller than the image. Save it without animation."));
    }
    let pixel = |samples: &[u8]| {
        let (colours, opacity) = samples.split_at(if channels < 3 { 1 } else { 3 });
        let colour = colours.iter().cycle().take(3).map(|&sample| u32::from(sample)).sum();
        Pixel { colour, opacity: opacity.first().map(|&sample| sample.into()), full: u8::MAX.into() }
    };
    Ok(Image { width, height, cells: samples.chunks_exact(channels).map(pixel).map(cell).collect() })
}
