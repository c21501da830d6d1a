//! From bytes to text that is known to be JSON, or the line and column where it is not.

use std::borrow::Cow;

use serde::de::IgnoredAny;

use crate::model::{Error, ErrorCode};

/// The JSON value that `bytes` hold, in UTF-8 or UTF-16, with or without a byte-order mark.
pub(super) fn well_formed(bytes: &[u8]) -> Result<Cow<'_, str>, Error> {
    let text = decode(bytes)?;
    match serde_json::from_str::<IgnoredAny>(&text) {
        Ok(_) => Ok(text),
        Err(error) => Err(syntax_error(&text, &error)),
    }
}

fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Error> {
    match bytes {
        [0x1F, 0x8B, ..] => Err(malformed("", "it is compressed. Unpack it first")),
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => Err(malformed("", "it is in UTF-32. Save it as UTF-8")),
        [0xEF, 0xBB, 0xBF, rest @ ..] => utf8(rest),
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        // JSON starts with an ASCII character, so a zero byte beside it can only be UTF-16.
        [1..=0x7F, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0, 1..=0x7F, ..] => utf16(bytes, u16::from_be_bytes),
        _ => utf8(bytes),
    }
}

fn utf8(bytes: &[u8]) -> Result<Cow<'_, str>, Error> {
    str::from_utf8(bytes).map(Cow::Borrowed).map_err(|error| {
        let before = String::from_utf8_lossy(&bytes[..error.valid_up_to()]);
        malformed(&before, "this byte is not UTF-8. Remove it, or save the text as UTF-8")
    })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<Cow<'_, str>, Error> {
    const BROKEN: &str = "this character is not UTF-16. Save the text as UTF-8";
    let (pairs, odd_byte) = bytes.as_chunks::<2>();
    let mut text = String::with_capacity(pairs.len());
    for character in char::decode_utf16(pairs.iter().copied().map(unit)) {
        text.push(character.map_err(|_| malformed(&text, BROKEN))?);
    }
    if odd_byte.is_empty() { Ok(Cow::Owned(text)) } else { Err(malformed(&text, BROKEN)) }
}

fn syntax_error(text: &str, error: &serde_json::Error) -> Error {
    if text.trim_ascii().is_empty() {
        return malformed("", r#"it is empty. Send an object such as {"points": [[0, 0], [1, 1]]}"#);
    }
    if error.is_eof() {
        return malformed(text.trim_ascii_end(), "it ends too soon. Close every bracket, brace and quote");
    }
    let line_start: usize = text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
    let (before, rest) = text.split_at(text.floor_char_boundary((line_start + error.column()).saturating_sub(1)));
    let message = error.to_string();
    let cause = message.split_once(" at line ").map_or(message.as_str(), |(cause, _)| cause);
    // A form whose first name starts like `true`, `false` or `null` fails a few letters in.
    let advice = if is_form(text) {
        "This is a form, not JSON. Use `JSON.stringify` in JavaScript, or `json=` in place of `data=` in Python"
    } else {
        advice(before, rest)
    };
    malformed(before, &format!("{cause}. {advice}"))
}

/// What to do about the usual ways of writing almost-JSON.
fn advice(before: &str, rest: &str) -> &'static str {
    let starts = |words: &[&str]| words.iter().any(|word| rest.starts_with(word));
    if before.ends_with('[') && starts(&["object "]) {
        "JavaScript writes this for an object that is used as text. Pass the whole request through `JSON.stringify`"
    } else if starts(&["undefined"]) {
        "JavaScript writes this for a missing value. Set it, and pass the whole request through `JSON.stringify`"
    } else if starts(&["]", "}"]) && before.trim_ascii_end().ends_with(',') {
        "Remove the comma before it"
    } else if starts(&["'", "\u{201C}", "\u{201D}", "\u{2018}"]) {
        "Use straight double quotes"
    } else if starts(&["//", "/*", "#"]) {
        "Remove the comment"
    } else if starts(&["```"]) {
        "Remove the Markdown fence"
    } else if starts(&["NaN", "Infinity"]) {
        "Numbers must be finite"
    } else if starts(&["True", "False", "None"]) {
        "Write true, false or null"
    } else {
        "Check the brackets, commas and quotes there"
    }
}

/// Whether the text starts as `name=`, the way that a form is encoded.
fn is_form(text: &str) -> bool {
    let after_name = text.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || "_%[]".contains(c));
    text.starts_with(char::is_alphabetic) && after_name.starts_with('=')
}

/// The error for a fault that comes just after `before`.
fn malformed(before: &str, cause: &str) -> Error {
    let line = before.bytes().filter(|byte| *byte == b'\n').count() + 1;
    let column = before.rsplit('\n').next().map_or(0, |last| last.chars().count()) + 1;
    Error::new(ErrorCode::MalformedBody, format!("The JSON cannot be read at line {line}, column {column}: {cause}."))
}
