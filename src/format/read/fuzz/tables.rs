//! Tables whose points are known: a clean one is read exactly, and damage to one row harms no other and is never silent.

use fastrand::Rng;

use super::{TOKENS, pick, rounds};
use crate::format::read::table::{self, Hints};
use crate::model::Limits;

struct Table {
    above: String,
    rows: Vec<String>,
    ending: &'static str,
    points: Vec<[f64; 2]>,
}

impl Table {
    fn random(random: &mut Rng) -> Self {
        let separator = pick(random, &[",", ", ", ";", "\t", " ", "   ", "|"]);
        let mark = if separator.starts_with(',') { "." } else { pick(random, &[".", ","]) };
        let names: &[&str] = pick(
            random,
            &[&[][..], &[], &["x", "y"], &["y", "x"], &["x", "y", "z"], &["t", "x", "y"], &["name", "x", "y", "z"]],
        );
        let (size, digits) = (pick(random, &[1.0, 100.0, 1e6]), pick(random, &[0, 1, 2, 4]));
        let mut table = Self {
            above: pick(random, &["", "", "Survey of the yard\n", "# made on 2024-03-01\n\n"]).to_owned(),
            rows: Vec::new(),
            ending: pick(random, &["\n", "\r\n", "\r"]),
            points: Vec::new(),
        };
        table.above += &format!("{}\n", names.join(separator));
        for _ in 0..random.usize(3..7) {
            let [x, y, other] = [(); 3].map(|()| format!("{:.digits$}", (random.f64() - 0.3) * size));
            table.points.push([&x, &y].map(|cell| cell.parse().unwrap()));
            let cell = |name: &&str| match *name {
                "x" => x.replace('.', mark),
                "y" => y.replace('.', mark),
                "name" => "gate".to_owned(),
                _ => other.replace('.', mark),
            };
            table.rows.push(
                Vec::from_iter(if names.is_empty() { &["x", "y"] } else { names }.iter().map(cell)).join(separator),
            );
        }
        table
    }

    fn text(&self) -> String {
        format!("{}{}\n", self.above, self.rows.join("\n")).replace('\n', self.ending)
    }

    /// The points, and whether any line was reported as left out.
    fn read(&self) -> Option<(Vec<[f64; 2]>, bool)> {
        let document = table::read(&self.text(), &Hints::default(), &Limits::default()).ok()?;
        let warned = document.warnings.iter().any(|warning| warning.code == "text_ignored");
        Some((document.request.points.iter().map(|point| point.position).collect(), warned))
    }
}

#[test]
fn a_clean_table_is_read_exactly() {
    for (seed, mut random) in rounds(2000) {
        let table = Table::random(&mut random);
        assert_eq!(table.read(), Some((table.points.clone(), false)), "seed {seed}: {:?}", table.text());
    }
}

#[test]
fn a_damaged_row_is_never_dropped_in_silence_and_changes_no_other() {
    for (seed, mut random) in rounds(10_000) {
        let mut table = Table::random(&mut random);
        let index = random.usize(..table.rows.len());
        let (row, token) = (&mut table.rows[index], pick(&mut random, &TOKENS));
        let start = random.usize(..=row.len());
        let end = (start + random.usize(..3)).min(row.len());
        row.replace_range(start..end, if random.bool() && !token.contains(['\n', '\r']) { token } else { "" });
        let is_no_row = row.trim_start().starts_with(['#', '%']) || !row.contains(|c: char| c.is_ascii_digit());

        // At the very top, a row that starts with a word cannot be told from a title.
        let is_title = index == 0 && row.trim_start().starts_with(char::is_alphabetic);

        let Some((mut points, warned)) = table.read() else { continue };
        if points.len() == table.points.len() {
            points.remove(index);
        } else {
            assert!(warned || is_no_row || is_title, "seed {seed}: {:?} lost a row", table.text());
        }
        table.points.remove(index);
        assert_eq!(points, table.points, "seed {seed}: {:?}", table.text());
    }
}
