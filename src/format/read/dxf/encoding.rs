//! The text of a drawing. Before AutoCAD 2007 it is in the code page that its header names.

use std::borrow::Cow;

use encoding_rs::Encoding;

use super::scan::Pairs;
use crate::format::read::{Fault, text};

pub(super) const BINARY: &[u8] = b"AutoCAD Binary DXF";

pub(super) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Fault> {
    if bytes.starts_with(BINARY) {
        return Err(Fault::malformed("This is a binary DXF, which is not read. Save it as an ASCII DXF."));
    }
    let text = text::decode(bytes)?;
    // Text that is sound as Unicode is that, whatever the header says: editors convert the one and leave the other.
    let is_unicode = str::from_utf8(bytes).is_ok() || bytes.contains(&0);
    match if is_unicode { None } else { code_page(&text) } {
        Some(encoding) => Ok(encoding.decode(bytes).0),
        None => Ok(text),
    }
}

fn code_page(text: &str) -> Option<&'static Encoding> {
    let mut header = Pairs::new(text, 1).map_while(Result::ok).take_while(|pair| pair.value != "ENDSEC");
    header.find(|pair| pair.value == "$DWGCODEPAGE")?;
    let name = header.next()?.value.to_ascii_lowercase();
    let label = match name.trim_start_matches("ansi_").trim_start_matches("dos") {
        "932" => "shift_jis".to_owned(),
        "936" => "gbk".to_owned(),
        "949" => "euc-kr".to_owned(),
        "950" => "big5".to_owned(),
        "866" => "ibm866".to_owned(),
        number => format!("windows-{number}"),
    };
    Encoding::for_label(label.as_bytes())
}
