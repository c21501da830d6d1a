//! `GET /v1/maps` and `GET /v1/maps/NAME`.

use std::sync::Arc;

use axum::Json;
use axum::extract::State;
use axum::http::{HeaderMap, Uri};
use axum::response::{IntoResponse, Response};
use serde::Serialize;
use utoipa::ToSchema;

use super::json_only;
use crate::format::json::parts::MapContents;
use crate::server::problem::Problem;
use crate::server::work::{self, footprint};
use crate::server::{Service, negotiate, paths};

/// The maps that the service holds, in the order of their names.
#[derive(Serialize, ToSchema)]
pub(in crate::server) struct MapList<'a> {
    maps: Vec<MapSummary<'a>>,
}

/// One held map.
#[derive(Serialize, ToSchema)]
struct MapSummary<'a> {
    /// What a `map` constraint calls it.
    name: &'a str,
    /// The least x and y, then the greatest x and y, of all but its lines. It is null if the map has only lines. In
    /// degrees it is west, south, east and north, as in GeoJSON.
    #[schema(required = true, min_items = 4, max_items = 4)]
    bounds: Option<[f64; 4]>,
    /// It depends on the constraints alone, so replicas that hold the same map give the same digest.
    digest: &'a str,
    /// Whether it is in longitude and latitude. A request on it must say the same.
    geographic: bool,
    /// For a map in degrees, the plane in which requests on it are solved, as a PROJ string.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(nullable = false)]
    projection: Option<String>,
}

/// List the maps
///
/// They were loaded with `--map` at the start, and never change while the service runs.
#[utoipa::path(get, path = "/v1/maps", tag = "maps", responses(
    (status = 200, description = "Each map's name, bounds and digest.", body = MapList),
))]
pub(in crate::server) async fn list_maps(State(service): State<Arc<Service>>) -> Response {
    let maps = service.maps.iter().map(|map| MapSummary {
        name: map.name(),
        bounds: map.bounds(),
        digest: map.digest(),
        geographic: map.projection().is_some(),
        projection: map.projection().map(ToString::to_string),
    });
    Json(MapList { maps: maps.collect() }).into_response()
}

/// Get a map
///
/// A request with these constraints gives the same curve as one that names the map.
#[utoipa::path(
    get, path = "/v1/maps/{name}", tag = "maps",
    params(("name" = String, Path, description = "One of the names that `GET /v1/maps` lists.", example = "depot")),
    responses(
        (status = 200, description = "The constraints that the map stands for.",
            body = ref("#/components/schemas/MapContents"), content_type = "application/json"),
        (status = 404, description = "`not_found`: no map has this name. `detail` lists those that there are.",
            body = Problem, content_type = "application/problem+json"),
    ),
)]
pub(in crate::server) async fn get_map(
    State(service): State<Arc<Service>>,
    headers: HeaderMap,
    uri: Uri,
) -> Result<Response, Problem> {
    // No name needs escaping, so the path is not decoded.
    let name = paths::map_name(uri.path()).unwrap_or_default();
    let map = service.maps.get(name).ok_or_else(|| Problem::not_found(service.maps.lacks(name)))?.clone();
    negotiate::json_only(&headers, &uri)?;
    let lease = service.capacity.lease();
    work::run(service, lease, move |job| {
        job.reserve(footprint::of_listing(&map))?;
        json_only::reply(job, &MapContents(&map));
        Ok(())
    })
    .await
}
