//! The names of layers and blocks.

/// The name of a layer or a block, with each `\U+00E4` made the character that it stands for.
pub(super) fn unescaped(name: &str) -> String {
    let mut parts = name.split("\\U+");
    let mut plain = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        match part.get(..4).and_then(|digits| u32::from_str_radix(digits, 16).ok()).and_then(char::from_u32) {
            Some(character) => plain.extend([character].into_iter().chain(part[4..].chars())),
            None => plain.extend(["\\U+", part]),
        }
    }
    plain
}

/// A name in the form in which it is compared. Case does not count.
pub(super) fn key(name: &str) -> String {
    unescaped(name.trim()).to_lowercase()
}
