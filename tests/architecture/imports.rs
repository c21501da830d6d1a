//! Which file uses which, read from the source. A re-export counts as the file that defines the item, and test code
//! does not count.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// For each module, such as `scene::map`, the modules that it uses. The crate's root has the empty name.
pub type Graph = BTreeMap<String, BTreeSet<String>>;

/// The tokens of each module that has a file.
pub struct Sources(BTreeMap<String, Vec<String>>);

/// A path in a module, as it is written.
struct Mention {
    path: Vec<String>,
    /// The name that a `use` gives it.
    name: Option<String>,
    is_re_export: bool,
}

impl Sources {
    pub fn of(files: &[(&str, &str)]) -> Self {
        Self(files.iter().map(|(module, text)| (module.to_string(), without_tests(&tokens(text)))).collect())
    }

    pub fn read(root: &str) -> Self {
        let (mut files, mut folders) = (BTreeMap::new(), vec![Path::new(root).to_owned()]);
        while let Some(folder) = folders.pop() {
            for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
                let stem = path.strip_prefix(root).unwrap().with_extension("");
                let mut steps: Vec<_> = stem.iter().map(|step| step.to_str().unwrap()).collect();
                if steps.iter().any(|step| ["tests", "fuzz", "main"].contains(step)) {
                    continue;
                }
                steps.retain(|step| !["mod", "lib"].contains(step));
                if path.is_dir() {
                    folders.push(path);
                } else if path.extension().is_some_and(|extension| extension == "rs") {
                    files.insert(steps.join("::"), without_tests(&tokens(&fs::read_to_string(&path).unwrap())));
                }
            }
        }
        Self(files)
    }

    /// The modules that have these tokens in a row.
    pub fn containing(&self, wanted: &[&str]) -> Vec<&str> {
        let found = self.0.iter().filter(|(_, tokens)| tokens.windows(wanted.len()).any(|window| window == wanted));
        found.map(|(module, _)| module.as_str()).collect()
    }

    pub fn graph(&self) -> Graph {
        let all: BTreeMap<_, _> = self.0.iter().map(|(module, tokens)| (module.as_str(), mentions(tokens))).collect();
        let used_by = |module: &str| {
            // Within a room, a re-export only passes a name on. One from another room is a use of that room.
            let targets = all[module].iter().filter_map(|mention| {
                let target = resolve(&all, module, &mention.path)?;
                let passes_on = mention.is_re_export && target.starts_with(&format!("{module}::"));
                (target != module && !passes_on).then_some(target)
            });
            targets.collect()
        };
        self.0.keys().map(|module| (module.clone(), used_by(module))).collect()
    }
}

/// The module that defines what `path` names in module `from`, if that is in this crate.
fn resolve(all: &BTreeMap<&str, Vec<Mention>>, from: &str, path: &[String]) -> Option<String> {
    let mut module = from.to_owned();
    for (index, step) in path.iter().enumerate() {
        let child = if module.is_empty() { step.clone() } else { format!("{module}::{step}") };
        let imported = all[module.as_str()].iter().find(|m| m.name.as_ref() == Some(step) && m.path.len() > 1);
        match (step.as_str(), imported) {
            ("crate", _) => module.clear(),
            ("super", _) => module.truncate(module.rfind("::").unwrap_or(0)),
            ("self", _) => {}
            _ if all.contains_key(child.as_str()) => module = child,
            (_, Some(import)) if import.path[0] != *step => {
                return resolve(all, &module, &[&import.path[..], &path[index + 1..]].concat());
            }
            _ => return (index > 0).then_some(module),
        }
    }
    // The path names a module. What is used of it is mentioned further on.
    None
}

fn mentions(tokens: &[String]) -> Vec<Mention> {
    let (mut found, mut at) = (Vec::new(), 0);
    while at < tokens.len() {
        let is_use = tokens[at] == "use" && tokens[at + 1] != "<";
        let is_re_export = is_use && at > 0 && ["pub", ")"].contains(&tokens[at - 1].as_str());
        if is_use || (is_word(&tokens[at]) && tokens.get(at + 1).is_some_and(|next| next == "::")) {
            at += usize::from(is_use);
            for (path, name) in tree(tokens, &mut at, Vec::new()) {
                found.push(Mention { path, name: is_use.then_some(name), is_re_export });
            }
        } else {
            at += 1;
        }
    }
    found
}

/// Reads a path, or a tree of them such as `a::{b, c as d}`, and gives each with its name.
fn tree(tokens: &[String], at: &mut usize, mut path: Vec<String>) -> Vec<(Vec<String>, String)> {
    while is_word(&tokens[*at]) || tokens[*at] == "*" {
        path.extend((tokens[*at] != "self" || path.is_empty()).then(|| tokens[*at].clone()));
        *at += 1;
        if tokens[*at] != "::" {
            let is_renamed = tokens[*at] == "as";
            *at += 2 * usize::from(is_renamed);
            let name = if is_renamed { &tokens[*at - 1] } else { &path[path.len() - 1] }.clone();
            return vec![(path, name)];
        }
        *at += 1;
    }
    if tokens[*at] != "{" {
        return vec![(path, String::new())];
    }
    let mut branches = Vec::new();
    while tokens[*at] != "}" {
        *at += 1;
        if tokens[*at] != "}" {
            branches.extend(tree(tokens, at, path.clone()));
        }
    }
    *at += 1;
    branches
}

fn is_word(token: &str) -> bool {
    token.starts_with(|c: char| c.is_alphabetic() || c == '_')
}

/// Words, `::` and single marks, without comments and literals.
fn tokens(mut text: &str) -> Vec<String> {
    let mut tokens = Vec::new();
    while let Some(first) = text.chars().next() {
        let through = |from: usize, end: &str| text[from..].find(end).map_or(text.len(), |at| from + at + end.len());
        let hashes = text
            .trim_start_matches('b')
            .strip_prefix('r')
            .map(|rest| &rest[..rest.len() - rest.trim_start_matches('#').len()]);
        let raw = hashes.filter(|hashes| text.trim_start_matches('b')[1 + hashes.len()..].starts_with('"'));
        let (length, is_kept) = match first {
            _ if text.starts_with("//") => (through(0, "\n"), false),
            _ if text.starts_with("/*") => (through(0, "*/"), false),
            _ if text.starts_with("::") => (2, true),
            _ if raw.is_some() => (through(through(0, "\""), &format!("\"{}", raw.unwrap())), false),
            '"' => (quoted(text), false),
            '\'' if text[1..].starts_with('\\') || text.chars().nth(2) == Some('\'') => (quoted(text), false),
            _ if is_word(text) => (text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len()), true),
            _ => (first.len_utf8(), !first.is_whitespace()),
        };
        tokens.extend(is_kept.then(|| text[..length].to_owned()));
        text = &text[length..];
    }
    tokens
}

/// The length of the literal that `text` starts with.
fn quoted(text: &str) -> usize {
    let (bytes, mut at) = (text.as_bytes(), 1);
    while bytes[at] != bytes[0] {
        at += 1 + usize::from(bytes[at] == b'\\');
    }
    at + 1
}

/// The tokens up to an inline module of tests, which ends its file.
fn without_tests(tokens: &[String]) -> Vec<String> {
    tokens[..tokens.windows(3).position(|window| window == ["mod", "tests", "{"]).unwrap_or(tokens.len())].to_vec()
}
