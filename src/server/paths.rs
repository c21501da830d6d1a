//! The paths of the routes.

pub(super) const CURVES: &str = "/v1/curves";
pub(super) const BATCH: &str = "/v1/curves/batch";
pub(super) const CHECK: &str = "/v1/check";
pub(super) const REQUESTS: &str = "/v1/requests";
pub(super) const MAPS: &str = "/v1/maps";
pub(super) const MAP: &str = "/v1/maps/{name}";
pub(super) const HEALTH: &str = "/healthz";
pub(super) const READINESS: &str = "/readyz";
pub(super) const METRICS: &str = "/metrics";
pub(super) const SPEC: &str = "/openapi.yaml";
pub(super) const DOCS: &str = "/docs";
pub(super) const PLAYGROUND: &str = "/";
pub(super) const PATHS: [&str; 11] =
    [CURVES, BATCH, CHECK, REQUESTS, MAPS, HEALTH, READINESS, METRICS, SPEC, DOCS, PLAYGROUND];

/// What stands in a path where a map's name would.
pub(super) fn map_name(path: &str) -> Option<&str> {
    path.strip_prefix(MAPS)?.strip_prefix('/')
}

/// The route that a path is counted under.
pub(super) fn label(path: &str) -> &'static str {
    let route = match path {
        _ if map_name(path).is_some() => return MAP,
        _ if path.starts_with("/docs/") => DOCS,
        _ if path.starts_with("/playground/") => PLAYGROUND,
        _ => path,
    };
    PATHS.into_iter().find(|known| *known == route).unwrap_or("other")
}
