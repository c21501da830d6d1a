//! A map's image, as one cell for each pixel. The `image` crate decodes it, once its size is known to be within bounds.

use std::borrow::Cow;
use std::io::{Cursor, Read};

use image::codecs::bmp::BmpDecoder;
use image::codecs::png::PngDecoder;
use image::codecs::pnm::{PnmDecoder, PnmSubtype, SampleEncoding};
use image::{ImageDecoder, ImageError, ImageFormat};

use super::pixel::Pixel;
use crate::format::read::Fault;

/// The most that a PNG's decoder may take beside the pixels: its rows, and packed notes or colour profiles.
const PNG_WORKSPACE: u64 = 16 << 20;
const KINDS: &str = "Save it as a PNG, PGM, PPM, PBM or BMP.";

/// Cells in rows from the bottom, as in a grid. Neither side is 0.
pub(super) struct Cells {
    pub width: usize,
    pub height: usize,
    pub data: Vec<i8>,
}

/// What an image's header says of its size.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Size {
    pub pixels: usize,
    /// The bytes that they take until they have become cells.
    pub unpacked: usize,
}

/// An image of which only the header has been read.
pub(super) struct Image<'a> {
    decoder: Box<dyn ImageDecoder + 'a>,
    kind: &'static str,
    /// The value of white, if it is not the most that a sample can hold.
    white: Option<u32>,
}

impl<'a> Image<'a> {
    /// Refuses an image of more than `limit` pixels, before any memory is taken for them.
    pub fn open(bytes: &'a [u8], limit: usize) -> Result<Self, Fault> {
        let image = match image::guess_format(bytes) {
            Ok(ImageFormat::Png) => {
                let mut limits = image::Limits::no_limits();
                limits.max_alloc = Some(PNG_WORKSPACE);
                Self::of("PNG", PngDecoder::with_limits(Cursor::new(bytes), limits))?
            }
            Ok(ImageFormat::Bmp) => Self::of("BMP", BmpDecoder::new(Cursor::new(bytes)))?,
            Ok(ImageFormat::Pnm) => Self::netpbm(bytes, limit)?,
            Ok(other) => {
                let kind = format!("{other:?}").to_uppercase();
                return Err(Fault::malformed(format!(
                    "The map's image is of the kind {kind}, which is not read. {KINDS}"
                )));
            }
            Err(_) => return Err(Fault::malformed(format!("The map's image is of no kind that is known. {KINDS}"))),
        };
        area(image.decoder.dimensions(), limit)?;
        Ok(image)
    }

    fn of(kind: &'static str, decoder: Result<impl ImageDecoder + 'a, ImageError>) -> Result<Self, Fault> {
        Ok(Self { decoder: Box::new(decoder.map_err(|error| damaged(kind, &error))?), kind, white: None })
    }

    /// The decoder passes over pixels that are too many, and turns those that are too bright into white, which is free
    /// space. So the pixels are counted here, and it gets a header under which it leaves their values as they are.
    fn netpbm(bytes: &'a [u8], limit: usize) -> Result<Self, Fault> {
        let (kind, channels) = match bytes.get(1) {
            Some(b'1' | b'4') => ("PBM", 1),
            Some(b'2' | b'5') => ("PGM", 1),
            Some(b'3' | b'6') => ("PPM", 3),
            _ => {
                return Err(Fault::malformed(format!(
                    "The map's image is of the kind PAM, which is not read. {KINDS}"
                )));
            }
        };
        let (rest, header) = PnmDecoder::new(bytes).map_err(|error| damaged(kind, &error))?.into_inner();
        let (width, height, white) = (header.width(), header.height(), header.maximal_sample());
        let samples = area((width, height), limit)?.saturating_mul(channels);
        let is_bitmap = matches!(header.subtype(), PnmSubtype::Bitmap(_));
        let (depth, most) = if white > u8::MAX.into() { (2, "65535\n") } else { (1, "255\n") };
        let (raster, found, wanted) = match header.subtype().sample_encoding() {
            SampleEncoding::Binary => {
                let length = if is_bitmap { width.div_ceil(8) as usize * height as usize } else { samples * depth };
                let raster = binary_raster(rest, bytes[..bytes.len() - rest.len()].ends_with(b"\r"), length);
                (Cow::Borrowed(raster), raster.len(), length)
            }
            SampleEncoding::Ascii => {
                let raster = without_comments(rest);
                let numbers = raster.split(|byte| !byte.is_ascii_digit()).filter(|digits| !digits.is_empty());
                let found = numbers.map(|digits| if is_bitmap { digits.len() } else { 1 }).sum();
                (Cow::Owned(raster), found, samples)
            }
        };
        if found != wanted {
            let found = if found < wanted { "fewer" } else { "more" };
            return Err(Fault::malformed(format!(
                "The {kind} should have {width} by {height} pixels, but it has {found}."
            )));
        }
        let header = format!("P{} {width} {height}\n{}", char::from(bytes[1]), if is_bitmap { "" } else { most });
        let image = Self::of(kind, PnmDecoder::new(Cursor::new(header).chain(Cursor::new(raster))))?;
        Ok(Self { white: (!is_bitmap).then_some(white), ..image })
    }

    pub fn size(&self) -> Size {
        let (width, height) = self.decoder.dimensions();
        let pixels = width as usize * height as usize;
        Size { pixels, unpacked: pixels * usize::from(self.decoder.color_type().bytes_per_pixel()) }
    }

    /// `cell` gives each pixel's meaning.
    pub fn cells(self, cell: &dyn Fn(Pixel) -> i8) -> Result<Cells, Fault> {
        let mut unpacked = vec![0; self.size().unpacked];
        let Self { decoder, kind, white } = self;
        let (width, height) = decoder.dimensions();
        let (width, height) = (width as usize, height as usize);
        let size = usize::from(decoder.color_type().bytes_per_pixel());
        let channels = usize::from(decoder.color_type().channel_count());
        let white = white.unwrap_or(if size == channels { u8::MAX.into() } else { u16::MAX.into() });
        decoder.read_image_boxed(&mut unpacked).map_err(|error| damaged(kind, &error))?;

        let to_cell = |bytes: &[u8]| {
            let sample = |index: usize| match size / channels {
                1 => u32::from(bytes[index]),
                _ => u16::from_ne_bytes([bytes[2 * index], bytes[2 * index + 1]]).into(),
            };
            let colour = if channels < 3 { [sample(0); 3] } else { [0, 1, 2].map(sample) };
            if let Some(value) = colour.iter().find(|&&value| value > white) {
                return Err(Fault::malformed(format!(
                    "A pixel is {value}, but the {kind}'s greatest value is {white}."
                )));
            }
            Ok(cell(Pixel { colour, opacity: channels.is_multiple_of(2).then(|| sample(channels - 1)), white }))
        };
        let mut data = Vec::with_capacity(width * height);
        // An image's first row is its top. Most pixels of a map are like the one before.
        for row in unpacked.chunks_exact(width * size).rev() {
            let mut last: (&[u8], i8) = (&[], 0);
            for bytes in row.chunks_exact(size) {
                if bytes != last.0 {
                    last = (bytes, to_cell(bytes)?);
                }
                data.push(last.1);
            }
        }
        Ok(Cells { width, height, data })
    }
}

fn area((width, height): (u32, u32), limit: usize) -> Result<usize, Fault> {
    // No pixel has more than 8 bytes, so their number fits too.
    match (width as usize).checked_mul(height as usize) {
        Some(0) => Err(Fault::malformed("The map's image has no pixels.")),
        Some(area) if area <= limit.min(usize::MAX / 16) => Ok(area),
        _ => Err(Fault::too_many("grid cells", limit)),
    }
}

fn damaged(kind: &str, error: &ImageError) -> Fault {
    match error {
        ImageError::Limits(_) => {
            Fault::too_many(&format!("bytes in a row or in the notes of the {kind}"), PNG_WORKSPACE as usize)
        }
        ImageError::IoError(_) => Fault::malformed(format!("The {kind} is cut short.")),
        _ => Fault::malformed(format!("The {kind} cannot be read: {}.", error.to_string().trim_end_matches('.'))),
    }
}

/// The bytes of the pixels, which one blank separates from the header. Some programs write CRLF for it, or end the
/// file with a line feed; to take either for a pixel would shift the whole map.
fn binary_raster(rest: &[u8], follows_cr: bool, length: usize) -> &[u8] {
    let pixels = rest.strip_prefix(b"\n").filter(|pixels| follows_cr && pixels.len() >= length).unwrap_or(rest);
    match pixels.split_at_checked(length) {
        Some((exact, b"\n" | b"\r\n")) => exact,
        _ => pixels,
    }
}

/// Pixels as text, without their comments, which the decoder takes only in the header.
fn without_comments(text: &[u8]) -> Vec<u8> {
    let lines = text.split(|byte| matches!(byte, b'\n' | b'\r'));
    lines.flat_map(|line| line.iter().take_while(|&&byte| byte != b'#').chain(b"\n")).copied().collect()
}
