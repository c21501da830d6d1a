//! Which columns a header calls x and y.

use super::prose::words;
use super::rows::{Row, Separator};
use super::{degrees, trajectory};
use crate::format::read::{Fault, Quoted};

/// Words that may stand beside an axis's name without changing its meaning: units, and words for a position.
const FILLERS: [&str; 27] = [
    "m",
    "mm",
    "cm",
    "km",
    "in",
    "ft",
    "px",
    "deg",
    "c",
    "meters",
    "metres",
    "p",
    "pos",
    "position",
    "pose",
    "point",
    "coord",
    "coords",
    "coordinate",
    "coordinates",
    "axis",
    "value",
    "values",
    "field",
    "utm",
    "map",
    "world",
];
/// The names of x and y in surveying and geography.
const COMPASS: [&[&str]; 2] = [
    &["easting", "eastings", "east", "e", "lon", "lng", "long", "longitude", "rechtswert"],
    &["northing", "northings", "north", "n", "lat", "latitude", "hochwert"],
];
const LETTERS: [&str; 2] = ["x", "y"];

/// How surely a name means an axis, from the surest down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Likeness {
    /// `x`, `X (m)`, `pos_x`.
    Letter,
    /// `Easting`, `lon`.
    Compass,
    /// `rear_x`, `x1`.
    Qualified,
}

/// The names in a header row. Where spaces separate the cells, a unit or "coordinate" after a name is no column.
pub(super) fn names<'a>(row: &Row<'a>, separator: Separator) -> Vec<&'a str> {
    let is_unit = |cell: &str| {
        (cell.starts_with(['(', '[']) && cell.ends_with([')', ']'])) || cell.to_lowercase().starts_with("coord")
    };
    row.cells.iter().copied().filter(|cell| separator != Separator::Blanks || !is_unit(cell)).collect()
}

/// The columns of x and y, if the names give both.
pub(super) fn axes(names: &[&str]) -> Result<Option<[usize; 2]>, Fault> {
    let meanings: Vec<_> = names.iter().map(|name| meaning(name)).collect();
    for likeness in [Likeness::Letter, Likeness::Compass, Likeness::Qualified] {
        let is_last = likeness == Likeness::Qualified;
        if let Some(columns) = is_last.then(|| trajectory::named_columns(names)).flatten() {
            return Ok(Some(columns));
        }
        // "Breite" alone may be a width, so a word for latitude counts only beside one for longitude.
        let mut in_degrees = if is_last { degrees::axes(names) } else { Vec::new() };
        if !(in_degrees.contains(&Some(0)) && in_degrees.contains(&Some(1))) {
            in_degrees.clear();
        }
        let fits = |i: usize, axis| meanings[i] == Some((axis, likeness)) || in_degrees.get(i) == Some(&Some(axis));
        let columns = |axis| Vec::from_iter((0..names.len()).filter(|&i| fits(i, axis)));
        match (&columns(0)[..], &columns(1)[..]) {
            ([], _) | (_, []) => {}
            ([x], [y]) => return Ok(Some([*x, *y])),
            ([one, other, ..], _) | (_, [one, other, ..]) => {
                return Err(Fault::malformed(format!(
                    "Columns {} ({}) and {} ({}) could hold the same coordinate. Choose x and y with `columns`.",
                    one + 1,
                    Quoted(names[*one]),
                    other + 1,
                    Quoted(names[*other]),
                )));
            }
        }
    }
    Ok(None)
}

/// The axis that a name stands for, 0 for x and 1 for y, if it is the axis's letter or a word for longitude or latitude.
pub(super) fn sure_axis(name: &str) -> Option<usize> {
    meaning(name)
        .filter(|(_, likeness)| *likeness == Likeness::Letter)
        .map(|(axis, _)| axis)
        .or_else(|| degrees::axis(name))
}

fn meaning(name: &str) -> Option<(usize, Likeness)> {
    let words = words(name.split(['(', '[']).next().unwrap_or(name));
    let telling: Vec<&str> = words.iter().map(String::as_str).filter(|word| !FILLERS.contains(word)).collect();
    (0..2).find_map(|axis| {
        let is_letter = |word: &str| {
            let rest = word.strip_prefix(LETTERS[axis]).or_else(|| word.strip_suffix(LETTERS[axis]));
            rest.is_some_and(|rest| rest.is_empty() || FILLERS.contains(&rest))
        };
        let is_compass = |word: &str| COMPASS[axis].contains(&word);
        let likeness = match telling[..] {
            [word] if is_letter(word) => Likeness::Letter,
            [] if words == ["px"] && axis == 0 => Likeness::Letter,
            [word] if is_compass(word) => Likeness::Compass,
            _ if telling.iter().any(|&word| word == LETTERS[axis] || (word.len() > 1 && is_compass(word))) => {
                Likeness::Qualified
            }
            _ => return None,
        };
        Some((axis, likeness))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_surest_pair_of_names_wins() {
        let cases = [
            ("Y,X", Some([1, 0])),
            ("s_m,x_m,y_m,vx_mps,vy_mps", Some([1, 2])),
            ("n,x (mm),y [mm]", Some([1, 2])),
            ("t,px,py", Some([1, 2])),
            ("time,field.pose.orientation.x,field.pose.orientation.y,field.pose.position.x,posY", Some([3, 4])),
            ("Point,Northing,Easting,Elevation", Some([2, 1])),
            ("vel_x,vel_y,lat,lon", Some([3, 2])),
            ("id,rearX,rearY", Some([1, 2])),
            ("x/c,y/c", Some([0, 1])),
            ("index,day,max", None),
            ("Breite,Länge", Some([1, 0])),
            ("GEOGR. BREITE,GEOGR. LAENGE,Höhe", Some([1, 0])),
            ("Breitengrad,LÃ¤ngengrad", Some([1, 0])),
            ("Breite,La\u{308}nge", Some([1, 0])),
            ("id,GPSLatitude,GPSLongitude", Some([2, 1])),
            ("gpslat,gpslon", Some([1, 0])),
            ("lat,gps_lon", Some([1, 0])),
            ("Position (lat),Position (lng)", Some([1, 0])),
            ("Latitud,Longitud", Some([1, 0])),
            ("Широта,Долгота", Some([1, 0])),
            ("Breite,Länge,x,y", Some([2, 3])),
            ("flat,along", None),
            ("lateral,longitudinal", None),
            ("timestamp,tx,ty,tz,qx,qy,qz,qw", Some([1, 2])),
            ("t,p_RS_R_x [m],p_RS_R_y [m],p_RS_R_z [m],q_RS_w [],q_RS_x [],q_RS_y []", Some([1, 2])),
        ];
        for (header, expected) in cases {
            assert_eq!(axes(&Vec::from_iter(header.split(','))).unwrap(), expected, "{header}");
        }
    }

    #[test]
    fn two_candidates_are_not_guessed_between() {
        assert!(axes(&["x1", "y1", "x2", "y2"]).is_err() && axes(&["x", "y", "Y"]).is_err());
    }
}
