//! Holds the imports in `src/` to the rules of `ARCHITECTURE.md`.

// So that the lints count the helper functions as test code too.
#![cfg(test)]

mod imports;

use std::collections::BTreeSet;

use imports::{Graph, Sources};

/// Each room, and the rooms that it may use.
const ROOMS: &[(&str, &[&str])] = &[
    ("geometry", &[]),
    ("parallel", &[]),
    ("model", &["geometry"]),
    ("scene", &["geometry", "parallel", "model"]),
    ("certify", &["geometry", "parallel", "model", "scene"]),
    ("route", &["geometry", "model", "scene"]),
    ("scheme", &["geometry", "parallel", "model", "scene", "certify"]),
    ("solver", &["geometry", "parallel", "model", "scene", "certify", "route", "scheme"]),
    ("format", &["geometry", "model"]),
    ("server", &["model", "solver", "format"]),
    ("cli", &["model", "solver", "format", "server"]),
];

/// Folders that only measure or estimate. No proof may rest on them, so in `certify/` only the wording of a refusal may
/// use them.
const UNTRUSTED: [&str; 3] = ["geometry::measure", "scene::estimate", "scene::mesh"];

fn room(module: &str) -> &str {
    module.split("::").next().unwrap()
}

fn wrong_way(graph: &Graph) -> Vec<String> {
    let is_allowed = |from: &str, to: &str| {
        let may_use = ROOMS.iter().find(|(name, _)| *name == room(from)).map(|(_, may_use)| *may_use);
        let is_proof = room(from) == "certify" && from != "certify::refusal";
        let is_untrusted = UNTRUSTED.iter().any(|folder| to.starts_with(folder));
        may_use.is_some_and(|may_use| room(from) == room(to) || may_use.contains(&room(to)))
            && !(is_proof && is_untrusted)
    };
    let edges = graph.iter().flat_map(|(from, all)| all.iter().map(move |to| (from, to)));
    edges
        .filter(|(from, to)| !from.is_empty() && !is_allowed(from, to))
        .map(|(from, to)| format!("{from} uses {to}"))
        .collect()
}

/// The sets of files that each lead to all the others.
fn circles(graph: &Graph) -> BTreeSet<Vec<&String>> {
    let reachable = |start: &String| {
        let (mut seen, mut pending) = (BTreeSet::new(), vec![start.clone()]);
        while let Some(module) = pending.pop() {
            pending.extend(graph[&module].iter().filter(|&next| seen.insert(next.clone())).cloned());
        }
        seen
    };
    let closure: Graph = graph.keys().map(|module| (module.clone(), reachable(module))).collect();
    let circle_of =
        |a: &String| graph.keys().filter(|&b| closure[a].contains(b) && closure[b].contains(a)).collect::<Vec<_>>();
    graph.keys().map(circle_of).filter(|circle| !circle.is_empty()).collect()
}

#[test]
fn imports_point_one_way() {
    let faults = wrong_way(&Sources::read("src").graph());
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn imports_close_no_circle() {
    let graph = Sources::read("src").graph();
    assert!(circles(&graph).is_empty(), "{:#?}", circles(&graph));
}

#[test]
fn only_the_certifier_makes_a_certified_curve() {
    assert_eq!(Sources::read("src").containing(&["Certified", "::", "proven"]), ["certify::curve"]);
}

#[test]
fn the_rules_see_through_re_exports_groups_and_inline_paths() {
    let graph = Sources::of(&[
        ("", ""),
        ("model", "mod a; mod b; pub use a::A; pub(crate) use b::{B, other as Other};"),
        ("model::a", "use super::{B}; /* crate::format::f */ const S: &str = \"crate::format::f\";"),
        ("model::b", "fn other<'a>(c: char) { let _ = ('\"', crate::model::A::new(), crate::solver::solve()); }"),
        ("solver", "use crate::model::Other; #[cfg(test)] mod tests { use crate::format::f; }"),
        ("format", ""),
    ])
    .graph();
    assert_eq!(wrong_way(&graph), ["model::b uses solver"]);
    assert_eq!(Vec::from_iter(circles(&graph)), [["model::a", "model::b", "solver"]]);
}
