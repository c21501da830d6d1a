//! What `ros2 topic echo` and `rostopic echo` print: YAML documents, each ended by `---`, with long lists cut short.

use super::Fault;
use super::text::split_line;

/// The YAML parser holds every token, at up to 50 times the size of the text. This is some 15,000 poses.
const MOST_BYTES: usize = 4 << 20;
/// The commas, colons and dashes that start its tokens. An echo of the greatest size has half as many.
const MOST_MARKS: usize = 600_000;
/// Its time grows with the square of the depth of brackets.
const DEEPEST: usize = 32;

/// The one message of an echo, in YAML that is cheap to parse. Its lines keep their numbers.
pub(super) fn message(text: &str) -> Result<String, Fault> {
    if text.len() > MOST_BYTES {
        let mut fault = Fault::too_many("bytes of YAML", MOST_BYTES);
        fault.error.detail += " Save one message, with `--once`, or give it as JSON.";
        return Err(fault);
    }
    if text.bytes().filter(|byte| b",:-?".contains(byte)).count() > MOST_MARKS {
        return Err(Fault::too_many("commas, colons and dashes in this YAML", MOST_MARKS));
    }
    let (mut yaml, mut rest, mut depth) = (String::new(), text, 0);
    let (mut has_begun, mut has_ended) = (false, false);
    for number in 1.. {
        let (line, after) = split_line(rest);
        let content = line.trim();
        let is_top = !line.starts_with(char::is_whitespace);
        let is_first_key = ["header:", "poses:"].iter().any(|key| line.starts_with(key));
        has_begun |= is_first_key;
        if has_ended && is_first_key {
            let detail =
                "A second message starts here. Keep one, as `ros2 topic echo --once` and `rostopic echo -n 1` do.";
            return Err(Fault::invalid(detail).on(number));
        }
        has_ended |= has_begun && is_top && content == "---";
        // Around the message stand the prompt, and what the tool says while it waits.
        if has_begun && !has_ended && !content.starts_with('#') {
            refuse_shortened(content).and_then(|()| nest(content, &mut depth)).map_err(|fault| fault.on(number))?;
            if line.trim_start_matches(' ').starts_with('\t') {
                return Err(Fault::malformed("This line is indented with a tab. YAML needs spaces.").on(number));
            }
            // Text that is copied from a web page may have no-break spaces.
            yaml += &line.replace('\u{A0}', " ");
        } else if has_ended && content.contains("position:") {
            return Err(Fault::malformed("This pose stands after the `---` that ends the message.").on(number));
        }
        yaml.push('\n');
        if after.is_empty() {
            break;
        }
        rest = after;
    }
    Ok(yaml)
}

fn refuse_shortened(line: &str) -> Result<(), Fault> {
    let is_cut = ["'...'", "\"...\""].iter().any(|mark| line.contains(mark)) || line == "- ...";
    if is_cut || line.contains("<sequence type") || line.contains("<array type") {
        return Err(Fault::malformed(
            "The echo has left poses out here. Print it again with `ros2 topic echo --full-length`, and without \
             `--no-arr`.",
        ));
    }
    Ok(())
}

/// Follows the depth of brackets, and refuses what could hide it or repeat a part: no echo has any of that.
fn nest(line: &str, depth: &mut usize) -> Result<(), Fault> {
    let (mut quote, mut previous) = (None, ' ');
    for c in line.chars() {
        let starts_token = previous.is_whitespace() || matches!(previous, '[' | '{' | ',' | ':');
        match (quote, c) {
            (None, '#') if previous.is_whitespace() => break,
            (Some(open), _) if c == open => quote = None,
            (Some(_), '[' | ']' | '{' | '}' | '\\' | '\'' | '"' | ',' | ':' | '#') => return Err(unusual()),
            (Some(_), _) if c.is_whitespace() => return Err(unusual()),
            (None, '\'' | '"') => quote = Some(c),
            (None, '&' | '*' | '!' | '#') if starts_token || c == '#' => return Err(unusual()),
            (None, '\u{85}' | '\u{2028}' | '\u{2029}') => return Err(unusual()),
            (None, '[' | '{') if *depth == DEEPEST => return Err(Fault::too_many("levels of brackets", DEEPEST)),
            (None, '[' | '{') => *depth += 1,
            (None, ']' | '}') => *depth = depth.saturating_sub(1),
            _ => {}
        }
        previous = c;
    }
    quote.map_or(Ok(()), |_| Err(unusual()))
}

fn unusual() -> Fault {
    Fault::malformed(
        "A path in YAML is read as an echo prints it: with no anchors, aliases or tags, and only names in quotes. \
         Write this line so, or give the path as JSON.",
    )
}
