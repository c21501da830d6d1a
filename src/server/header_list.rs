//! Headers whose value is a list, such as `Accept` (RFC 9110, 5.6.1), and the weights of their items (12.4.2).

use axum::http::{HeaderMap, HeaderName};

/// The quality of an item that states none, in thousandths.
const BEST: u16 = 1000;

/// One item of a list, without its other parameters.
pub(super) struct Item {
    /// In lower case: neither media types nor codings have case.
    pub name: String,
    /// In thousandths. 0 means "not acceptable".
    pub quality: u16,
}

/// The items on all the lines of a header, in order. Empty ones are left out.
pub(super) fn items(headers: &HeaderMap, name: HeaderName) -> Vec<Item> {
    let lines = headers.get_all(name).into_iter();
    lines.flat_map(|line| split(line.as_bytes(), b',')).filter_map(Item::parse).collect()
}

impl Item {
    fn parse(text: &[u8]) -> Option<Self> {
        let mut parts = split(text, b';').map(String::from_utf8_lossy);
        let name = parts.next().filter(|name| !name.is_empty())?.to_ascii_lowercase();
        let weight = parts.find_map(|part| part.strip_prefix(['q', 'Q'])?.strip_prefix('=')?.parse::<f32>().ok());
        let quality = weight.map_or(BEST, |weight| (weight.clamp(0.0, 1.0) * f32::from(BEST)).round() as u16);
        Some(Self { name, quality })
    }
}

/// The trimmed pieces between the separators that stand outside quoted strings.
fn split(text: &[u8], separator: u8) -> impl Iterator<Item = &[u8]> {
    let (mut quoted, mut escaped) = (false, false);
    let separates = move |&byte: &u8| {
        quoted ^= byte == b'"' && !escaped;
        escaped = quoted && byte == b'\\' && !escaped;
        byte == separator && !quoted
    };
    text.split(separates).map(<[u8]>::trim_ascii)
}
