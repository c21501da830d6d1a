//! A cursor over JSON that is known to be well formed.
//!
//! Nothing is parsed or stored until it is asked for. So a list can be counted before memory is taken for it, and an
//! object's `type` can be looked up before its other fields, wherever it stands. A node keeps no path: the pointer of
//! the one at fault is worked out from its place in the text.

use std::borrow::Cow;

use crate::model::Error;

/// How many characters of the caller's text a message repeats.
const QUOTED_LENGTH: usize = 40;

/// The longest name that a pointer spells out. Past it, the pointer stops at the object.
const POINTED_LENGTH: usize = 200;

/// How many bytes are skipped at once, by counts that compile to vector instructions.
const BLOCK: usize = 32;

/// One value in a document.
#[derive(Clone, Copy)]
pub(super) struct Node<'a> {
    document: &'a str,
    text: &'a str,
}

impl<'a> Node<'a> {
    /// The value at the top of well-formed JSON.
    pub fn root(document: &'a str) -> Self {
        let document = document.trim_ascii();
        Self { document, text: document }
    }

    /// The same value as a document of its own, so that pointers start from it.
    #[cfg(feature = "service")]
    pub fn detached(self) -> Self {
        Self::root(self.text)
    }

    /// The value at the top of this one's document.
    pub fn top(self) -> Self {
        Self::root(self.document)
    }

    pub fn is_null(self) -> bool {
        self.text == "null"
    }

    pub fn is_array(self) -> bool {
        self.text.starts_with('[')
    }

    pub fn is_object(self) -> bool {
        self.text.starts_with('{')
    }

    pub fn boolean(self) -> Option<bool> {
        self.text.parse().ok()
    }

    /// A number, which is infinite if it is too large for an `f64`.
    pub fn number(self) -> Option<f64> {
        self.text.parse().ok()
    }

    /// A number with no fraction, however it is spelt.
    pub fn integer(self) -> Option<i64> {
        self.text.parse().ok().or_else(|| self.number().filter(|n| n.fract() == 0.0).map(|n| n as i64))
    }

    pub fn string(self) -> Option<Cow<'a, str>> {
        let raw = self.text.strip_prefix('"')?.strip_suffix('"')?;
        let unescaped = raw.contains('\\').then(|| serde_json::from_str(self.text).ok()).flatten();
        Some(unescaped.map_or(Cow::Borrowed(raw), Cow::Owned))
    }

    /// The items of an array; none for any other value.
    pub fn items(self) -> Children<'a> {
        self.children(self.is_array())
    }

    /// The text between an array's brackets, if it has items and they are all whole numbers in plain digits.
    pub fn plain_integers(self) -> Option<&'a [u8]> {
        let list = self.text.strip_prefix('[')?.strip_suffix(']')?.trim_ascii().as_bytes();
        // Brackets, words and exponents all sort after the digits. With no early exit, this vectorises.
        let is_plain = list.iter().fold(true, |plain, &byte| plain & (byte <= b'9') & (byte != b'.') & (byte != b'"'));
        (is_plain && !list.is_empty()).then_some(list)
    }

    /// The names and values of an object; none for any other value.
    pub fn members(self) -> impl Iterator<Item = (Cow<'a, str>, Self)> {
        let mut children = self.children(self.is_object());
        std::iter::from_fn(move || Some((children.next()?.string()?, children.next()?)))
    }

    pub fn member(self, name: &str) -> Option<Self> {
        self.members().find(|(key, _)| key == name).map(|(_, value)| value)
    }

    fn children(self, any: bool) -> Children<'a> {
        let inside = if any { self.text.get(1..self.text.len() - 1) } else { None };
        Children { document: self.document, rest: inside.unwrap_or_default() }
    }

    /// Its RFC 6901 JSON Pointer.
    pub fn pointer(self) -> String {
        let holds = |node: &Self| node.text.as_bytes().as_ptr_range().contains(&self.text.as_ptr());
        let mut pointer = String::new();
        let mut here = self.top();
        while here.text.len() > self.text.len() {
            let item = here.items().enumerate().find(|(_, item)| holds(item));
            let step = item.map(|(index, item)| (index.to_string().into(), item));
            let step = step.or_else(|| here.members().find(|(_, value)| holds(value)));
            let Some((name, child)) = step.filter(|(name, _)| name.len() <= POINTED_LENGTH) else { break };
            pointer = format!("{pointer}/{}", name.replace('~', "~0").replace('/', "~1"));
            here = child;
        }
        pointer
    }

    /// An `invalid_request` that points at this value.
    pub fn invalid(self, detail: impl Into<String>) -> Error {
        Error::invalid(self.pointer(), detail)
    }

    /// An `invalid_request` that points at one of this object's fields, whether it is there or not.
    pub fn invalid_field(self, name: &str, detail: impl Into<String>) -> Error {
        Error::invalid(format!("{}/{name}", self.pointer()), detail)
    }

    /// The error for a value of the wrong kind.
    pub fn is_not(self, expected: &str) -> Error {
        let found = match self.items().count() {
            _ if self.is_object() => "an object".to_owned(),
            _ if !self.is_array() => shortened(self.text).into_owned(),
            1 => "an array of 1 item".to_owned(),
            count => format!("an array of {count} items"),
        };
        let quoted = self.string().is_some_and(|text| text.parse::<f64>().is_ok() || text.parse::<bool>().is_ok());
        let advice = if quoted { " Remove the quotes." } else { "" };
        self.invalid(format!("This must be {expected}, but it is {found}.{advice}"))
    }
}

/// The start of the caller's text, for a message.
pub(super) fn shortened(text: &str) -> Cow<'_, str> {
    text.char_indices().nth(QUOTED_LENGTH).map_or(text.into(), |(end, _)| format!("{}…", &text[..end]).into())
}

/// The values between two brackets. In an object, names and values take turns.
pub(super) struct Children<'a> {
    document: &'a str,
    rest: &'a str,
}

impl<'a> Iterator for Children<'a> {
    type Item = Node<'a>;

    #[inline]
    fn next(&mut self) -> Option<Node<'a>> {
        let start = self.rest.bytes().position(|byte| !separates(byte))?;
        let rest = self.rest.get(start..)?;
        let (text, rest) = rest.split_at_checked(value_length(rest.as_bytes()))?;
        self.rest = rest;
        Some(Node { document: self.document, text })
    }
}

fn separates(byte: u8) -> bool {
    matches!(byte, b',' | b':') || byte.is_ascii_whitespace()
}

/// The length of the value that `bytes` start with.
#[inline]
fn value_length(bytes: &[u8]) -> usize {
    match bytes.first() {
        Some(b'"') => string_length(bytes),
        Some(b'[' | b'{') => container_length(bytes),
        _ => bytes.iter().position(|byte| separates(*byte)).unwrap_or(bytes.len()),
    }
}

fn string_length(bytes: &[u8]) -> usize {
    let mut at = 1;
    while let Some(&byte) = bytes.get(at).filter(|byte| **byte != b'"') {
        at += if byte == b'\\' { 2 } else { 1 };
    }
    at + 1
}

fn container_length(bytes: &[u8]) -> usize {
    let (mut at, mut depth) = (1, 1_usize);
    while at < bytes.len() {
        if let Some(after) = bytes[at..].first_chunk().and_then(|block| depth_after(block, depth)) {
            (at, depth) = (at + BLOCK, after);
            continue;
        }
        let block_end = bytes.len().min(at + BLOCK);
        while at < block_end {
            match bytes[at] {
                b'"' => at += string_length(&bytes[at..]) - 1,
                b'[' | b'{' => depth += 1,
                b']' | b'}' if depth == 1 => return at + 1,
                b']' | b'}' => depth -= 1,
                _ => {}
            }
            at += 1;
        }
    }
    at
}

/// The depth of nesting after a block, if it has no string and too few brackets to close the container.
fn depth_after(block: &[u8; BLOCK], depth: usize) -> Option<usize> {
    let count = |one, other| usize::from(block.iter().map(|&byte| u8::from(byte == one || byte == other)).sum::<u8>());
    let closed = count(b']', b'}');
    (closed < depth && count(b'"', b'"') == 0).then(|| depth - closed + count(b'[', b'{'))
}
