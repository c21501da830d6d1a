//! Everything that AutoCAD asks of a drawing apart from its entities.

use std::io::{self, Write};

use super::tags::{Handle, Tags};
use crate::format::write::writer::Exact;
use crate::geometry::{Bounds, Vec2};
use crate::model::Projection;

/// The layer that the curve is on, and the one for what is driven in reverse.
pub(super) const LAYER: &str = "CURVE";
pub(super) const REVERSE_LAYER: &str = "REVERSE";
/// More than the skeleton's own objects take. `$HANDSEED` comes first in the file and must be above every handle.
const SKELETON_HANDLES: usize = 64;
/// The first view is this much higher than the curve is large.
const VIEW_MARGIN: f64 = 1.1;
/// The code of that unit in `$INSUNITS`.
const METRES: &str = "6";
const SPACES: [&str; 2] = ["*Model_Space", "*Paper_Space"];

const PLOT_STYLE_CLASSES: [(&str, &str); 2] =
    [("ACDBDICTIONARYWDFLT", "AcDbDictionaryWithDefault"), ("ACDBPLACEHOLDER", "AcDbPlaceHolder")];

type Fields<'a> = &'a [(u16, &'a str)];

const SOLID: Fields<'_> = &[(3, ""), (72, "65"), (73, "0"), (40, "0")];
const WHITE_LAYER: Fields<'_> = &[(62, "7"), (6, "Continuous"), (370, "-3")];
const TEXT_STYLE: Fields<'_> = &[(40, "0"), (41, "1"), (50, "0"), (71, "0"), (42, "2.5"), (3, "txt"), (4, "")];
/// The whole window, seen from above.
const WINDOW: Fields<'_> = &[(10, "0"), (20, "0"), (11, "1"), (21, "1"), (16, "0"), (26, "0"), (36, "1"), (41, "1.5")];

/// Writes all up to the first entity, and returns the entities' owner. A drawing in a `projection`'s plane names it, and is
/// in metres.
pub(super) fn open(
    tags: &mut Tags<impl Write>,
    extent: Bounds,
    entities: usize,
    has_reverse: bool,
    projection: Option<&Projection>,
) -> io::Result<Handle> {
    if let Some(projection) = projection {
        tags.one(999, projection)?;
    }
    tags.all(&[(0, "SECTION"), (2, "HEADER"), (9, "$ACADVER"), (1, "AC1015"), (9, "$DWGCODEPAGE"), (3, "ANSI_1252")])?;
    for (name, corner) in [("$EXTMIN", extent.min), ("$EXTMAX", extent.max)] {
        tags.one(9, name)?;
        tags.point(10, corner)?;
    }
    tags.all(&[(9, "$INSUNITS"), (70, if projection.is_some() { METRES } else { "0" }), (9, "$HANDSEED")])?;
    tags.one(5, Handle(SKELETON_HANDLES + entities))?;
    tags.next_section("CLASSES")?;
    for (name, class) in PLOT_STYLE_CLASSES {
        tags.all(&[(0, "CLASS"), (1, name), (2, class), (3, "ObjectDBX Classes"), (90, "0"), (280, "0"), (281, "0")])?;
    }
    tags.next_section("TABLES")?;
    let spaces = tables(tags, extent, has_reverse)?;
    tags.next_section("BLOCKS")?;
    for (name, owner) in SPACES.into_iter().zip(&spaces) {
        tags.object("BLOCK", *owner)?;
        tags.all(&[(100, "AcDbEntity"), (8, "0"), (100, "AcDbBlockBegin"), (2, name), (70, "0")])?;
        tags.point(10, Vec2::ZERO)?;
        tags.all(&[(3, name), (1, "")])?;
        tags.object("ENDBLK", *owner)?;
        tags.all(&[(100, "AcDbEntity"), (8, "0"), (100, "AcDbBlockEnd")])?;
    }
    tags.next_section("ENTITIES")?;
    Ok(spaces[0])
}

/// Writes the nine tables, and returns the handles of model and paper space.
fn tables(tags: &mut Tags<impl Write>, extent: Bounds, has_reverse: bool) -> io::Result<Vec<Handle>> {
    let centre = extent.min.lerp(extent.max, 0.5);
    let [x, y, height] = [centre.x, centre.y, VIEW_MARGIN * extent.diagonal()].map(|value| Exact(value).to_string());
    let view = [WINDOW, &[(12, &x), (22, &y), (40, &height)]].concat();
    table(tags, "VPORT", "Viewport", &["*Active"], &view)?;
    table(tags, "LTYPE", "Linetype", &["ByBlock", "ByLayer", "Continuous"], SOLID)?;
    let plot_style = Handle::PLOT_STYLE.to_string();
    let layers: &[&str] = if has_reverse { &["0", LAYER, REVERSE_LAYER] } else { &["0", LAYER] };
    table(tags, "LAYER", "Layer", layers, &[WHITE_LAYER, &[(390, &plot_style)]].concat())?;
    table(tags, "STYLE", "TextStyle", &["Standard"], TEXT_STYLE)?;
    table(tags, "VIEW", "View", &[], &[])?;
    table(tags, "UCS", "UCS", &[], &[])?;
    table(tags, "APPID", "RegApp", &["ACAD"], &[])?;
    table(tags, "DIMSTYLE", "DimStyle", &["Standard"], &[])?;
    table(tags, "BLOCK_RECORD", "Block", &SPACES, &[])
}

/// A table whose records differ only in their names.
fn table(
    tags: &mut Tags<impl Write>,
    kind: &str,
    class: &str,
    names: &[&str],
    fields: Fields<'_>,
) -> io::Result<Vec<Handle>> {
    tags.all(&[(0, "TABLE"), (2, kind)])?;
    let table = tags.handles(5, Handle::NONE)?;
    tags.one(100, "AcDbSymbolTable")?;
    tags.one(70, names.len())?;
    if kind == "DIMSTYLE" {
        tags.one(100, "AcDbDimStyleTable")?;
    }
    let mut records = Vec::new();
    for name in names {
        records.push(tags.object(kind, table)?);
        tags.all(&[(100, "AcDbSymbolTableRecord"), (100, &format!("AcDb{class}TableRecord")), (2, name)])?;
        if kind != "BLOCK_RECORD" {
            tags.one(70, 0)?;
        }
        tags.all(fields)?;
    }
    tags.one(0, "ENDTAB")?;
    Ok(records)
}

/// Writes all after the last entity.
pub(super) fn close(tags: &mut Tags<impl Write>) -> io::Result<()> {
    const DICTIONARY: Fields<'_> = &[(100, "AcDbDictionary"), (281, "1")];
    tags.next_section("OBJECTS")?;
    let root = tags.object("DICTIONARY", Handle::NONE)?;
    tags.all(DICTIONARY)?;
    for (ahead, name) in [(1, "ACAD_GROUP"), (2, "ACAD_PLOTSTYLENAME")] {
        tags.one(3, name)?;
        tags.one(350, tags.upcoming(ahead))?;
    }
    tags.object("DICTIONARY", root)?;
    tags.all(DICTIONARY)?;
    let styles = tags.object("ACDBDICTIONARYWDFLT", root)?;
    let style = &Handle::PLOT_STYLE.to_string();
    tags.all(&[DICTIONARY, &[(3, "Normal"), (350, style), (100, "AcDbDictionaryWithDefault"), (340, style)]].concat())?;
    tags.all(&[(0, "ACDBPLACEHOLDER"), (5, style), (330, &styles.to_string())])?;
    tags.all(&[(0, "ENDSEC"), (0, "EOF")])
}
