//! The words by which a header names longitude and latitude.

use super::prose::words;

/// How many names are matched with a partner, which bounds the work.
const MOST_PAIRS: usize = 16;

/// Those that leave no doubt wherever they stand in a name, for longitude and then for latitude.
const STEMS: [&[&str]; 2] = [
    &[
        "longitud",
        "länge",
        "laenge",
        "langengrad",
        "lengtegraad",
        "längdgrad",
        "længdegrad",
        "lengdegrad",
        "longitūd",
        "pituusaste",
        "długość",
        "dlugosc",
        "délka",
        "hosszúság",
        "boylam",
        "долгота",
        "довгота",
        "经度",
        "經度",
        "経度",
        "경도",
    ],
    &[
        "latitud",
        "breite",
        "breedte",
        "breddgrad",
        "breddegrad",
        "leveysaste",
        "szerokość",
        "szerokosc",
        "šířka",
        "szélesség",
        "enlem",
        "широта",
        "纬度",
        "緯度",
        "위도",
    ],
];
/// Those that are also parts of other words, such as "flat" and "along".
const SHORT: [&[&str]; 2] = [&["long", "lon", "lng", "lange", "lengte"], &["lat"]];

/// For each name, the axis that it gives in degrees: 0 for longitude and 1 for latitude.
pub(super) fn axes(names: &[&str]) -> Vec<Option<usize>> {
    let mut axes: Vec<_> = names.iter().map(|name| axis(name)).collect();
    // A short word that is run together with another counts if its partner has the same one: `gpslat` and `gpslon`.
    let lower: Vec<String> = names.iter().map(|name| name.to_lowercase()).collect();
    let latitudes = lower.iter().enumerate().filter_map(|(column, name)| Some((column, name.rsplit_once("lat")?)));
    for (column, (before, after)) in latitudes.take(MOST_PAIRS) {
        let partners = SHORT[0].iter().map(|word| format!("{before}{word}{after}"));
        if let Some(partner) = partners.filter_map(|partner| lower.iter().position(|name| *name == partner)).next() {
            (axes[partner], axes[column]) = (Some(0), Some(1));
        }
    }
    axes
}

/// The axis that one name gives, by itself.
pub(super) fn axis(name: &str) -> Option<usize> {
    let (lower, words) = (name.to_lowercase().replace("udinal", ""), words(name));
    // Whatever a wrong encoding has made of its umlaut, "Länge" still has its other letters.
    let plain: String = lower.chars().filter(char::is_ascii_alphabetic).collect();
    let is_garbled =
        !lower.is_ascii() && (plain.contains("lnge") || plain.contains("lange")) || lower.contains("l?nge");
    let names = |axis: usize| {
        STEMS[axis].iter().any(|stem| lower.contains(stem))
            || words.iter().any(|word| SHORT[axis].contains(&word.as_str()))
            || (axis == 0 && is_garbled)
    };
    match [names(0), names(1)] {
        [true, false] => Some(0),
        [false, true] => Some(1),
        _ => None,
    }
}
