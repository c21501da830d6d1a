//! Content codings (RFC 9110, 8.4): unpacking a body, and choosing whether to pack a reply. Only gzip is known.

use std::io::Write;

use axum::http::{HeaderMap, HeaderValue, header};
use flate2::write::GzDecoder;

use super::header_list::items;
use super::problem::Problem;
use crate::format::read::Quoted;

pub(super) const GZIP: HeaderValue = HeaderValue::from_static("gzip");
const GZIP_NAMES: [&str; 2] = ["gzip", "x-gzip"];
const IDENTITY: &str = "identity";

/// A shorter reply fits one packet, and gains nothing by compression.
const PACKED_FROM: u16 = 1024;

/// Leaves `Accept-Encoding` as plain `gzip` or removes it, and gives the length from which a reply is packed.
///
/// A client that refuses both gzip and no coding gets no coding, as RFC 9110, 12.1 allows. A 406 would be in a coding
/// that it refuses too.
pub(super) fn choose_for_reply(headers: &mut HeaderMap) -> u16 {
    let listed = items(headers, header::ACCEPT_ENCODING);
    let named =
        |names: &[&str]| listed.iter().find(|item| names.contains(&item.name.as_str())).map(|item| item.quality);
    let [gzip, identity] = [named(&GZIP_NAMES), named(&[IDENTITY])].map(|quality| quality.or(named(&["*"])));
    if gzip > Some(0) && gzip >= identity {
        headers.insert(header::ACCEPT_ENCODING, GZIP);
    } else {
        headers.remove(header::ACCEPT_ENCODING);
    }
    if identity == Some(0) { 1 } else { PACKED_FROM }
}

/// Unpacks a gzip body of any number of members (RFC 1952, 2.2), a piece at a time.
pub(super) struct Unpacker(Box<GzDecoder<Vec<u8>>>);

impl Unpacker {
    /// The unpacker that `Content-Encoding` calls for, if any.
    pub fn for_body(headers: &HeaderMap) -> Result<Option<Self>, Problem> {
        let listed = items(headers, header::CONTENT_ENCODING);
        let codings = Vec::from_iter(listed.iter().map(|item| item.name.as_str()).filter(|name| *name != IDENTITY));
        match codings[..] {
            [] => Ok(None),
            [name] if GZIP_NAMES.contains(&name) => Ok(Some(Self(Box::new(GzDecoder::new(Vec::new()))))),
            _ => Err(Problem::unsupported_coding(format!(
                "A body with the `Content-Encoding` {} cannot be unpacked. Use `gzip` once, or none.",
                Quoted(&codings.join(", "))
            ))),
        }
    }

    /// Takes some of `packed`, and gives what that unpacks to: some tens of KiB at most, however dense the packing.
    pub fn step(&mut self, packed: &mut &[u8]) -> Result<&[u8], Problem> {
        self.0.get_mut().clear();
        match self.0.write(packed).map_err(damaged)? {
            0 => self.pass_end_of_member(packed)?,
            taken => *packed = &packed[taken..],
        }
        Ok(self.0.get_ref())
    }

    /// Skips the zeros or the line ending that some tools pad a member with. Anything else must be another member.
    fn pass_end_of_member(&mut self, packed: &mut &[u8]) -> Result<(), Problem> {
        self.0.try_finish().map_err(damaged)?;
        match packed.iter().take_while(|byte| **byte == 0 || byte.is_ascii_whitespace()).count() {
            0 => *self.0 = GzDecoder::new(std::mem::take(self.0.get_mut())),
            padding => *packed = &packed[padding..],
        }
        Ok(())
    }

    /// Gives the last of the body, once its checksum is found right.
    pub fn finish(&mut self) -> Result<&[u8], Problem> {
        self.0.get_mut().clear();
        self.0.try_finish().map_err(|_| damaged("it is cut short or damaged"))?;
        Ok(self.0.get_ref())
    }
}

fn damaged(cause: impl std::fmt::Display) -> Problem {
    Problem::malformed_body(format!(
        "The body cannot be unpacked as gzip: {cause}. Send all of it as binary, or leave out `Content-Encoding`."
    ))
}
