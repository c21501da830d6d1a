use png::ColorType;

use super::*;
use crate::model::{ErrorCode, Region};

pub const YAML: &str = "image: map.pgm\nresolution: 0.05\norigin: [-1, 2.5, 0]\nnegate: 0\noccupied_thresh: 0.65\n\
                        free_thresh: 0.196\n";
/// Black, white and the grey of unknown space, above three greys at the thresholds.
const GREYS: [u8; 6] = [0, 254, 205, 89, 90, 206];

pub fn png(colour: ColorType, samples: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, 3, 2);
    encoder.set_color(colour);
    encoder.write_header().unwrap().write_image_data(samples).unwrap();
    bytes
}

fn grid(yaml: &str, image: &[u8]) -> Result<Grid, Fault> {
    let document = Map::read(yaml.as_bytes())?.constraints(image, Unknown::Blocked, &Limits::default())?;
    let [Constraint::Grid(grid)] = &document.request.constraints[..] else { panic!("not one grid") };
    Ok(grid.clone())
}

#[test]
fn every_kind_of_image_gives_the_same_grid_with_its_rows_from_the_bottom() {
    let images = [
        [b"P5\n# CREATOR: a mapper\n3 2\n255\n", &GREYS[..]].concat(),
        [b"P5\r\n3 2\r\n255\r\n", &GREYS[..]].concat(),
        [b"P5 3 2 255\n", &GREYS[..], b"\n"].concat(),
        [b"P5 3 2 65535\n", GREYS.map(|grey| [grey; 2]).as_flattened()].concat(),
        b"P2\n3 2\n255\n0 254 205\n89 90 206\n".to_vec(),
        png(ColorType::Grayscale, &GREYS),
        png(ColorType::Rgb, GREYS.map(|grey| [grey; 3]).as_flattened()),
    ];
    for image in images {
        assert_eq!(grid(YAML, &image).unwrap(), Grid::new([-1.0, 2.5], 0.05, 3, 2, vec![100, -1, 0, 100, 0, -1]));
    }
}

#[test]
fn negate_and_the_modes_follow_map_server() {
    let data = |yaml: &str, image: &[u8]| grid(yaml, image).unwrap().data;
    let grey = png(ColorType::Grayscale, &GREYS);
    assert_eq!(data(&YAML.replace("negate: 0", "negate: true"), &grey), [-1, -1, 100, 0, 100, 100]);
    assert_eq!(data(&format!("{YAML}mode: scale"), &grey), [100, 99, 0, 100, 0, 0]);
    assert_eq!(data(&format!("{YAML}mode: raw"), &grey), [89, 90, -1, 0, -1, -1]);
    let veiled = png(ColorType::GrayscaleAlpha, &[255, 255, 255, 0, 0, 255, 0, 0, 205, 255, 255, 254]);
    assert_eq!(data(YAML, &veiled), [100, 0, 0, 0, -1, 100]);
    assert_eq!(data(&format!("{YAML}mode: scale"), &veiled), [-1, 0, -1, 0, -1, 100]);
}

#[test]
fn a_description_that_could_misplace_a_wall_is_refused() {
    let cases = [
        ("2.5, 0]", "2.5, .nan]", "three numbers"),
        ("0.05", "-1", "above 0"),
        ("0.196", "0.9", "must rise"),
        ("0.65", ".nan", "must rise"),
        ("negate: 0", "", "missing field `negate`"),
        ("negate: 0", "negate: 1\nmode: raw", "opposite ways"),
    ];
    for (from, to, cause) in cases {
        let fault = Map::read(YAML.replace(from, to).as_bytes()).unwrap_err();
        assert!(fault.error.detail.contains(cause), "{fault:?}");
    }
    assert_eq!(Map::read(YAML.replace("0.05", "fine").as_bytes()).unwrap_err().line, Some(2));
}

#[test]
fn a_yaw_turns_the_map_about_its_origin() {
    let map = Map::read(YAML.replace("2.5, 0]", "2.5, 1.5707963267948966]").replace("0.05", "1").as_bytes()).unwrap();
    let document = map.constraints(b"P2 3 3 1  0 1 1  1 0 0  1 0 0", Unknown::Blocked, &Limits::default()).unwrap();
    let described = document.request.constraints.iter().map(|constraint| {
        let Constraint::Polygon(polygon) = constraint else { panic!("not a polygon") };
        (polygon.keep.unwrap(), [0, 2].map(|corner| polygon.points[corner].map(|value| (value * 1e6).round() / 1e6)))
    });
    let expected = [
        (Region::Inside, [[-1.0, 2.5], [-4.0, 5.5]]),
        (Region::Outside, [[-1.0, 3.5], [-3.0, 5.5]]),
        (Region::Outside, [[-3.0, 2.5], [-4.0, 3.5]]),
    ];
    assert_eq!(Vec::from_iter(described), expected);
    assert_eq!(document.warnings[0].code, "map_turned");
}

#[test]
fn a_damaged_image_is_refused() {
    let cases: [(&[u8], &str); 7] = [
        (b"P5 3 2 255\nabcde", "only 5 can be read"),
        (b"P5 3 2 255\nabcdefgh", "it has more"),
        (b"P2 3 2 255 1 2 x 4 5 6", "only 2 can be read"),
        (b"P2 1 1 100 101", "A pixel is 101"),
        (b"P5 0 2 255\n", "no pixels"),
        (b"P5 1 1 0\n\0", "from 1 to 65535"),
        (b"BM", "neither a PGM nor a PNG"),
    ];
    for (image, cause) in cases {
        assert!(grid(YAML, image).unwrap_err().error.detail.contains(cause), "{cause}");
    }
    assert_eq!(grid(YAML, b"P5 4000000000 4000000000 255\n").unwrap_err().error.code, ErrorCode::LimitExceeded);
}
