//! GPX and KML, and a cursor over the elements of XML that they share.
//!
//! Nothing outside the text is fetched, no entity is expanded, and the nesting is bounded.

pub(super) mod gpx;
pub(super) mod kml;

#[cfg(test)]
mod tests;

use std::borrow::Cow;

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::text::line_at;
use super::{Fault, Quoted};

/// How deep elements may lie. Folders in folders take a dozen levels.
const DEEPEST: usize = 64;

/// The name of the root element, without its prefix, if the text is XML. A table's header may be `<x> <y>`, which is not.
pub(super) fn root(text: &str) -> Option<String> {
    let text = text.trim();
    if !text.starts_with('<') {
        return None;
    }
    let mut reader = reader(text);
    let name = loop {
        match reader.read_event().ok()? {
            Event::Start(tag) => break tag.local_name().as_ref().to_owned(),
            Event::Eof => return None,
            _ => {}
        }
    };
    let is_known = ["gpx", "kml", "svg", "html"].iter().any(|known| name.eq_ignore_ascii_case(known));
    (is_known || text.starts_with("<?xml") || text.ends_with('>')).then_some(name)
}

fn reader(text: &str) -> Reader<&[u8]> {
    let mut reader = Reader::from_str(text);
    // Names and descriptions often have a bare ampersand, and are not read.
    reader.config_mut().allow_dangling_amp = true;
    reader.config_mut().expand_empty_elements = true;
    reader
}

/// An element whose content is still to be read: by `child` until there is no more, by `text`, or by `skip`.
struct Element<'a> {
    tag: BytesStart<'a>,
    offset: usize,
}

impl Element<'_> {
    /// Without its prefix.
    fn name(&self) -> &str {
        let name = self.tag.name().0;
        name.rsplit_once(':').map_or(name, |(_, local)| local)
    }
}

struct Cursor<'a> {
    text: &'a str,
    reader: Reader<&'a [u8]>,
    depth: usize,
}

impl<'a> Cursor<'a> {
    /// Calls `read` for the content of the root element, and sees that no other follows.
    fn document(text: &'a str, read: impl FnOnce(&mut Self) -> Result<(), Fault>) -> Result<(), Fault> {
        let mut cursor = Self { text, reader: reader(text), depth: 0 };
        cursor.child()?;
        read(&mut cursor)?;
        match cursor.child()? {
            Some(next) => {
                Err(cursor.malformed(next.offset, "A second document starts here. Give each as its own file."))
            }
            None => Ok(()),
        }
    }

    fn offset(&self) -> usize {
        self.reader.buffer_position() as usize
    }

    fn next(&mut self) -> Result<Event<'a>, Fault> {
        let offset = self.offset();
        let event = self.reader.read_event().map_err(|cause| {
            let cause: String = cause.to_string().chars().take(120).filter(|c| !c.is_control()).collect();
            self.malformed(self.reader.error_position() as usize, format!("This is not valid XML: {cause}."))
        })?;
        match &event {
            Event::Start(_) if self.depth == DEEPEST => {
                return Err(Fault::too_many("levels of nested elements", DEEPEST).on(line_at(self.text, offset)));
            }
            Event::Start(_) => self.depth += 1,
            Event::End(_) => self.depth = self.depth.saturating_sub(1),
            Event::DocType(rules) if rules.contains("<!ENTITY") => {
                return Err(
                    self.malformed(offset, "The XML declares entities, which are not expanded. Write them out.")
                );
            }
            Event::Eof if self.depth > 0 => {
                return Err(self.malformed(offset, "The XML ends before its elements do. Is the file cut short?"));
            }
            _ => {}
        }
        Ok(event)
    }

    /// The next element in the current one, or none at its end.
    fn child(&mut self) -> Result<Option<Element<'a>>, Fault> {
        loop {
            let offset = self.offset();
            match self.next()? {
                Event::Start(tag) => return Ok(Some(Element { tag, offset })),
                Event::End(_) | Event::Eof => return Ok(None),
                _ => {}
            }
        }
    }

    /// Passes over the rest of the current element.
    fn skip(&mut self) -> Result<(), Fault> {
        while self.child()?.is_some() {
            self.skip()?;
        }
        Ok(())
    }

    /// The text of the current element. Comments are blanked out, so that what follows them keeps its offset.
    fn text(&mut self) -> Result<Cow<'a, str>, Fault> {
        let (start, mut text) = (self.offset(), Cow::Borrowed(""));
        loop {
            let offset = self.offset();
            match self.next()? {
                Event::Text(part) if text.is_empty() => text = part.into_inner(),
                Event::Text(part) => text.to_mut().push_str(&part),
                Event::CData(part) => text.to_mut().push_str(&part),
                Event::GeneralRef(name) => match name.resolve_char_ref() {
                    Ok(Some(c)) => text.to_mut().push(c),
                    _ => text.to_mut().extend(["&", &name, ";"]),
                },
                Event::Start(_) => return Err(self.malformed(offset, "Only text may stand here, not an element.")),
                Event::End(_) | Event::Eof => return Ok(text),
                _ => {
                    let blanks = (self.offset() - start).saturating_sub(text.len());
                    text.to_mut().extend(std::iter::repeat_n(' ', blanks));
                }
            }
        }
    }

    fn attribute(&self, element: &Element<'_>, name: &str) -> Result<Option<String>, Fault> {
        let mut found = None;
        for attribute in element.tag.attributes().with_checks(false) {
            let broken =
                |_| self.malformed(element.offset, "This is not valid XML: an attribute is not name=\"value\".");
            let attribute = attribute.map_err(broken)?;
            if attribute.key.0 == name && found.replace(attribute.value.into_owned()).is_some() {
                return Err(self.malformed(element.offset, format!("`{name}` is given twice. Keep one.")));
            }
        }
        Ok(found)
    }

    /// The value of an angle that is called `name`.
    fn degrees(&self, name: &str, value: &str, offset: usize) -> Result<f64, Fault> {
        value.trim().parse().ok().filter(|value: &f64| value.is_finite()).ok_or_else(|| {
            self.malformed(offset, format!("The {name} is {}, which is not a number of degrees.", Quoted(value)))
        })
    }

    fn malformed(&self, offset: usize, detail: impl Into<String>) -> Fault {
        Fault::malformed(detail).on(line_at(self.text, offset))
    }
}
