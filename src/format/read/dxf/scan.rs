//! A drawing cut into its blocks and entities, each with its line.
//!
//! The `dxf` crate passes over entities that it does not know, and takes an error in one for the end of the list. It
//! also keeps no lines. So the file is taken apart here, and the crate sees only entities that `tags` has checked.

use std::collections::BTreeMap;

use super::names::key;
use crate::format::read::{Fault, Quoted, text};
use crate::model::Limits;

/// AutoCAD allows 255 characters. A name is compared for each copy of its entity, so it must not be of any length.
const LONGEST_NAME: usize = 2048;

/// A group code and its value, which are two lines of the file. `line` is the value's.
#[derive(Clone, Copy)]
pub(super) struct Pair<'a> {
    pub code: i16,
    pub value: &'a str,
    pub line: usize,
}

#[derive(Clone)]
pub(super) struct Pairs<'a> {
    rest: &'a str,
    line: usize,
}

impl<'a> Pairs<'a> {
    /// `line` is the number of the first line of `text`.
    pub fn new(text: &'a str, line: usize) -> Self {
        Self { rest: text, line }
    }

    fn take_line(&mut self) -> &'a str {
        let (line, rest) = text::split_line(self.rest);
        (self.rest, self.line) = (rest, self.line + 1);
        line.trim()
    }
}

impl<'a> Iterator for Pairs<'a> {
    type Item = Result<Pair<'a>, Fault>;

    fn next(&mut self) -> Option<Self::Item> {
        // A value may be empty, but a code never is, so a blank line in its place hides nothing.
        let mut code = "";
        while code.is_empty() && !self.rest.is_empty() {
            code = self.take_line();
        }
        if self.rest.is_empty() {
            return None;
        }
        let (line, value) = (self.line, self.take_line());
        Some(code.parse().map(|code| Pair { code, value, line }).map_err(|_| {
            let detail =
                format!("{} is not a DXF group code. A line is missing or one too many, here or above.", Quoted(code));
            Fault::malformed(detail).on(line - 1)
        }))
    }
}

/// An entity, or the start or the end of a block or a section. A POLYLINE includes its vertices.
pub(super) struct Record<'a> {
    pub kind: &'a str,
    pub line: usize,
    /// The pairs that follow its kind.
    body: &'a str,
}

impl<'a> Record<'a> {
    /// Its pairs, without what applications have attached, in which the same codes mean other things.
    pub fn pairs(&self) -> impl Iterator<Item = Pair<'a>> + use<'a> {
        let (mut is_in_group, mut is_past_own) = (false, false);
        Pairs::new(self.body, self.line + 1).map_while(Result::ok).filter(move |pair| {
            match pair.code {
                0 => (is_in_group, is_past_own) = (false, false),
                101 | 1001 => is_past_own = true,
                102 => is_in_group = pair.value.starts_with('{'),
                _ => {}
            }
            !(is_in_group || is_past_own)
        })
    }

    pub fn get(&self, code: i16) -> Option<Pair<'a>> {
        self.pairs().take_while(|pair| pair.code != 0).find(|pair| pair.code == code)
    }

    pub fn layer(&self) -> &'a str {
        self.get(8).map_or("0", |pair| pair.value)
    }
}

pub(super) struct Block<'a> {
    pub head: Record<'a>,
    pub entities: Vec<Record<'a>>,
}

#[derive(Default)]
pub(super) struct Drawing<'a> {
    pub entities: Vec<Record<'a>>,
    /// By the [`key`] of their names.
    pub blocks: BTreeMap<String, Block<'a>>,
}

impl<'a> Drawing<'a> {
    pub fn scan(text: &'a str, limits: &Limits) -> Result<Self, Fault> {
        let limit = limits.points.saturating_add(limits.constraint_vertices);
        let mut records = Records { pairs: Pairs::new(text, 1), limit, size: 0 };
        let (mut drawing, mut has_entities) = (Self::default(), false);
        while let Some(record) = records.next()?.filter(|record| record.kind != "EOF") {
            if record.kind != "SECTION" {
                let detail = format!("{} is outside of any SECTION.", Quoted(record.kind));
                return Err(Fault::malformed(detail).on(record.line));
            }
            match record.get(2).map(|name| name.value) {
                Some("ENTITIES") => {
                    drawing.entities.extend(records.entities_until("ENDSEC")?);
                    has_entities = true;
                }
                Some("BLOCKS") => drawing.scan_blocks(&mut records)?,
                _ => while records.within("ENDSEC")?.is_some() {},
            }
        }
        if has_entities {
            Ok(drawing)
        } else {
            Err(Fault::malformed("The drawing has no section ENTITIES. Is it cut short?"))
        }
    }

    fn scan_blocks(&mut self, records: &mut Records<'a>) -> Result<(), Fault> {
        while let Some(head) = records.within("ENDSEC")? {
            let line = head.line;
            let Some(name) = head.get(2).or_else(|| head.get(3)).filter(|_| head.kind == "BLOCK") else {
                return Err(Fault::malformed(format!("{} is not a BLOCK with a name.", Quoted(head.kind))).on(line));
            };
            records.count(&head)?;
            let (key, entities) = (key(name.value), records.entities_until("ENDBLK")?);
            if key == "*model_space" || key == "$model_space" {
                self.entities.extend(entities);
            } else if let Some(earlier) = self.blocks.insert(key, Block { head, entities })
                && !earlier.entities.is_empty()
            {
                let detail =
                    format!("The block {} is already defined at line {}.", Quoted(name.value), earlier.head.line);
                return Err(Fault::malformed(detail).on(line));
            }
        }
        Ok(())
    }
}

struct Records<'a> {
    pairs: Pairs<'a>,
    /// The most entities and vertices, and how many there have been.
    limit: usize,
    size: usize,
}

impl<'a> Records<'a> {
    fn next(&mut self) -> Result<Option<Record<'a>>, Fault> {
        let Some(head) = self.pairs.find(|pair| matches!(pair, Ok(Pair { code: 0, .. }) | Err(_))).transpose()? else {
            return Ok(None);
        };
        let start = self.pairs.rest;
        let mut ahead = self.pairs.clone();
        // What follows the end of the file is not read.
        while head.value != "EOF"
            && let Some(pair) = ahead.next().transpose()?
            && (pair.code != 0 || (head.value == "POLYLINE" && pair.value == "VERTEX"))
        {
            self.pairs = ahead.clone();
        }
        Ok(Some(Record { kind: head.value, line: head.line, body: &start[..start.len() - self.pairs.rest.len()] }))
    }

    /// The next record, or none if it is `end`.
    fn within(&mut self, end: &str) -> Result<Option<Record<'a>>, Fault> {
        match self.next()? {
            Some(record) if record.kind == end => Ok(None),
            Some(record) if ["EOF", "SECTION", "ENDSEC"].contains(&record.kind) => {
                Err(Fault::malformed(format!("An {end} is missing before this {}.", record.kind)).on(record.line))
            }
            Some(record) => Ok(Some(record)),
            None => Err(Fault::malformed(format!("The drawing is cut short: it ends before an {end}."))),
        }
    }

    fn entities_until(&mut self, end: &str) -> Result<Vec<Record<'a>>, Fault> {
        let mut entities = Vec::new();
        while let Some(record) = self.within(end)? {
            match record.kind {
                "SEQEND" => {}
                "VERTEX" | "BLOCK" | "ENDBLK" => {
                    return Err(Fault::malformed(format!("This {} is out of its place.", record.kind)).on(record.line));
                }
                _ => {
                    self.count(&record)?;
                    entities.push(record);
                }
            }
        }
        Ok(entities)
    }

    fn count(&mut self, record: &Record<'_>) -> Result<(), Fault> {
        if record.kind.len().max(record.get(2).filter(|_| record.kind == "INSERT").map_or(0, |name| name.value.len()))
            > LONGEST_NAME
        {
            return Err(Fault::too_many("bytes in a name", LONGEST_NAME).on(record.line));
        }
        let is_list = ["LWPOLYLINE", "POLYLINE", "SPLINE"].contains(&record.kind);
        self.size += 1 + if is_list { record.pairs().filter(|pair| matches!(pair.code, 10 | 11)).count() } else { 0 };
        if self.size > self.limit {
            return Err(Fault::too_many("entities and vertices in the drawing", self.limit).on(record.line));
        }
        Ok(())
    }
}
