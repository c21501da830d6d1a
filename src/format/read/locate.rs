//! From a place in a JSON text to its line.

use std::collections::BTreeMap;

use serde_json::value::RawValue;

use super::text::line_at;

/// The line at which `part`, a slice of `text`, begins.
pub(super) fn line_of_part(text: &str, part: &str) -> usize {
    line_at(text, offset_of_part(text, part))
}

/// The byte at which `part`, a slice of `text`, begins.
pub(super) fn offset_of_part(text: &str, part: &str) -> usize {
    part.as_ptr().addr().saturating_sub(text.as_ptr().addr())
}

/// The value that a JSON Pointer names or, where that is missing, the nearest value that would hold it.
pub(super) fn follow<'a>(json: &'a str, pointer: &str) -> &'a str {
    let mut value = json.trim_start();
    for step in pointer.split('/').skip(1) {
        match child(value, &step.replace("~1", "/").replace("~0", "~")) {
            Some(inner) => value = inner.get(),
            None => break,
        }
    }
    value
}

fn child<'a>(json: &'a str, step: &str) -> Option<&'a RawValue> {
    if json.starts_with('[') {
        serde_json::from_str::<Vec<&RawValue>>(json).ok()?.get(step.parse::<usize>().ok()?).copied()
    } else {
        serde_json::from_str::<BTreeMap<String, &RawValue>>(json).ok()?.remove(step)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pointer_leads_to_its_line_or_its_parents() {
        let text = "\n{\n \"a/b\": [\n  1,\n  {\"c\":\n   2}\n ]\n}";
        let lines = ["", "/a~1b/0", "/a~1b/1/c", "/a~1b/1/d"].map(|pointer| line_of_part(text, follow(text, pointer)));
        assert_eq!(lines, [2, 4, 6, 5]);
    }
}
