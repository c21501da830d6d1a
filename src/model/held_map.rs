//! Maps that are indexed once and used by many requests. `solver/hold.rs` builds them.

use std::any::Any;
use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

use super::constraint::{Constraint, HeldMap, MapRef};
use super::error::Error;
use super::projection::Projection;
use super::wording::choice;

impl HeldMap {
    /// The most characters in a name.
    pub(crate) const LONGEST_NAME: usize = 64;

    /// What a name may be. Such a name needs no escaping in a URL, a log or a message.
    pub(crate) const NAME_RULE: &str =
        "A map's name has 1 to 64 ASCII letters, digits, `-`, `_` or `.`, and starts with a letter or a digit.";

    pub(crate) fn is_name(name: &str) -> bool {
        name.len() <= Self::LONGEST_NAME
            && name.starts_with(|c: char| c.is_ascii_alphanumeric())
            && name.chars().all(|c| c.is_ascii_alphanumeric() || "-_.".contains(c))
    }

    /// What JSON and messages call it.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// What it stands for. Each says which side to keep, where it has sides.
    pub fn constraints(&self) -> &[Constraint] {
        &self.0.constraints
    }

    /// The least x and y and the greatest x and y of all but its lines. `None` if it has only lines. For a map in
    /// degrees they are west, south, east and north, and west is the greater if it lies across the 180th meridian.
    pub fn bounds(&self) -> Option<[f64; 4]> {
        self.0.bounds
    }

    /// For a map in degrees, the plane in which every request on it is solved.
    pub fn projection(&self) -> Option<&Projection> {
        self.0.in_plane.as_ref().map(|(projection, _)| projection)
    }

    /// 32 hexadecimal digits that depend on the constraints alone. They show whether two copies of a map differ by
    /// accident, and are no defence against forgery.
    pub fn digest(&self) -> &str {
        &self.0.digest
    }

    /// About how many bytes it takes, with its index and its mesh for routes.
    pub fn memory(&self) -> usize {
        self.0.memory
    }

    /// Whether it has a mesh for [`Request::route`](crate::Request::route). A map with too many corners has none, and
    /// still serves other requests.
    pub fn is_routable(&self) -> bool {
        self.0.is_routable
    }

    /// Its `scene::Map`, a type that this room cannot name.
    pub(crate) fn index<T: Any + Send + Sync>(&self) -> Option<Arc<T>> {
        Arc::clone(&self.0.index).downcast().ok()
    }
}

impl fmt::Debug for HeldMap {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("HeldMap").field("name", &self.name()).field("digest", &self.digest()).finish_non_exhaustive()
    }
}

impl PartialEq for HeldMap {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || (self.name(), self.projection(), self.constraints())
                == (other.name(), other.projection(), other.constraints())
    }
}

impl From<HeldMap> for Constraint {
    fn from(map: HeldMap) -> Self {
        Self::Map(MapRef { name: map.name().to_owned(), held: Some(map) })
    }
}

impl MapRef {
    /// A name that waits for [`HeldMaps::attach`], or for a service that holds the map.
    pub fn new(name: impl Into<String>) -> Self {
        Self { name: name.into(), held: None }
    }

    /// The name of the map.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The map, once it is attached.
    pub fn held(&self) -> Option<&HeldMap> {
        self.held.as_ref()
    }
}

impl Constraint {
    /// The map that it stands for, if any.
    pub(crate) fn held(&self) -> Option<&HeldMap> {
        if let Self::Map(map) = self { map.held() } else { None }
    }

    /// What it stands for: the constraints of a held map, or else itself.
    pub(crate) fn members(&self) -> &[Self] {
        self.held().map_or(std::slice::from_ref(self), HeldMap::constraints)
    }
}

/// The only one of `constraints` that is not a line, with its index, if it is a held map. Its index then serves as it is.
pub(crate) fn shared_map(constraints: &[Constraint]) -> Option<(usize, &HeldMap)> {
    let mut others = constraints.iter().enumerate().filter(|(_, one)| !matches!(one, Constraint::Line(_)));
    let (place, only) = others.next()?;
    only.held().filter(|_| others.next().is_none()).map(|map| (place, map))
}

/// Maps by name. JSON and serde carry only a map's name, and this gives a request that was read its maps back.
///
/// ```
/// use curvebound::{Circle, HeldMap, HeldMaps, Request, solve};
///
/// let mut maps = HeldMaps::default();
/// maps.insert(HeldMap::new("yard", vec![Circle::new([4.0, 0.0], 1.0).into()])?);
///
/// let json = r#"{"points": [[0, 0], [4, 2], [8, 0]], "constraints": [{"type": "map", "name": "yard"}]}"#;
/// let mut request = Request::from_json(json)?;
/// assert!(solve(&request).is_err());
/// maps.attach(&mut request.constraints)?;
/// assert!(solve(&request).is_ok());
/// # Ok::<(), curvebound::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct HeldMaps(BTreeMap<String, HeldMap>);

impl HeldMaps {
    /// Adds a map, and gives the one of the same name that it replaces.
    pub fn insert(&mut self, map: HeldMap) -> Option<HeldMap> {
        self.0.insert(map.name().to_owned(), map)
    }

    /// The map of this name.
    pub fn get(&self, name: &str) -> Option<&HeldMap> {
        self.0.get(name)
    }

    /// The maps, in the order of their names.
    pub fn iter(&self) -> impl Iterator<Item = &HeldMap> {
        self.0.values()
    }

    /// Gives each [`MapRef`] that has no map yet the one that it names. An unknown name is refused.
    pub fn attach(&self, constraints: &mut [Constraint]) -> Result<(), Error> {
        for (index, constraint) in constraints.iter_mut().enumerate() {
            if let Constraint::Map(MapRef { name, held: held @ None }) = constraint {
                let unknown = || Error::invalid(format!("/constraints/{index}/name"), self.lacks(name));
                *held = Some(self.get(name).ok_or_else(unknown)?.clone());
            }
        }
        Ok(())
    }

    /// Says that no map has this name, and which names there are.
    pub(crate) fn lacks(&self, name: &str) -> String {
        let shown = name[..name.floor_char_boundary(HeldMap::LONGEST_NAME + 1)].escape_debug();
        let names: Vec<_> = self.iter().map(HeldMap::name).collect();
        if names.is_empty() {
            return format!("There is no map `{shown}`, nor any other. Load it with `--map NAME=FILE`.");
        }
        format!("There is no map `{shown}`. Use {}.", choice(&names))
    }
}
