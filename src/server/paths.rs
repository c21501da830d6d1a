//! The paths of the routes.

pub(super) const CURVES: &str = "/v1/curves";
pub(super) const BATCH: &str = "/v1/curves/batch";
pub(super) const CHECK: &str = "/v1/check";
pub(super) const HEALTH: &str = "/healthz";
pub(super) const READINESS: &str = "/readyz";
pub(super) const METRICS: &str = "/metrics";
pub(super) const SPEC: &str = "/openapi.yaml";
pub(super) const DOCS: &str = "/docs";
pub(super) const PLAYGROUND: &str = "/";
pub(super) const PATHS: [&str; 9] = [CURVES, BATCH, CHECK, HEALTH, READINESS, METRICS, SPEC, DOCS, PLAYGROUND];

/// The route that a path is counted under.
pub(super) fn label(path: &str) -> &'static str {
    let route = match path {
        _ if path.starts_with("/docs/") => DOCS,
        _ if path.starts_with("/playground/") => PLAYGROUND,
        _ => path,
    };
    PATHS.into_iter().find(|known| *known == route).unwrap_or("other")
}
