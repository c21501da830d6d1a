//! A request in each form that the server reads, asking for each form that it writes.

use serde_json::{Value, json};

use crate::support::random::Random;

const JSON: &str = "application/json";

pub struct Case {
    pub target: String,
    pub media: &'static str,
    pub body: Vec<u8>,
    /// The JSON request that the body amounts to, where that is known.
    pub request: Option<Value>,
}

pub fn any_way(random: &mut Random, request: Value) -> Case {
    let format = random.pick(&[
        "svg",
        "dxf",
        "dxf&arcs=true",
        "gcode",
        "step",
        "dxf&polynomial=true",
        "json&polynomial=true",
        "geojson",
        "csv",
        "ros",
    ]);
    let output = format!("/v1/curves?format={}", if random.0.u8(..3) == 0 { format } else { "json" });
    let scheme = request["scheme"].as_str().filter(|name| name.is_ascii()).unwrap_or("end-weights");
    let options = format!("{output}&scheme={scheme}&clearance={:e}", request["clearance"].as_f64().unwrap_or(0.0));
    let plain = |target: &str, body: Value| (target.to_owned(), JSON, body.to_string().into_bytes());
    let (target, media, body) = match random.0.u8(..16) {
        0 => (options, "text/csv", table(random, &request)),
        1 => (options, "application/geo+json", features(&request).to_string().into_bytes()),
        2 => plain("/v1/curves/batch", json!({"requests": [request, request]})),
        3 => plain("/v1/check", check(random, &request)),
        _ => return Case { target: output, media: JSON, body: request.to_string().into(), request: Some(request) },
    };
    Case { target, media, body, request: None }
}

fn items(list: &Value) -> &[Value] {
    list.as_array().map_or(&[], Vec::as_slice)
}

fn positions(request: &Value) -> Vec<Value> {
    items(&request["points"]).iter().map(|p| if p.is_object() { json!([p["x"], p["y"]]) } else { p.clone() }).collect()
}

fn table(random: &mut Random, request: &Value) -> Vec<u8> {
    let (separator, newline) = (random.pick(&[",", ";", "\t", " "]), random.pick(&["\n", "\r\n"]));
    let mut rows =
        vec![random.pick(&["", "x|y", "# points", "Easting|Northing", "\"Y\"|\"X\""]).replace('|', separator)];
    rows.extend(positions(request).iter().map(|p| format!("{}{separator}{}", p[0], p[1])));
    let text = rows.join(newline).replace('.', if separator == ";" { "," } else { "." });
    if random.0.u8(..4) > 0 {
        return text.into_bytes();
    }
    format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()
}

fn features(request: &Value) -> Value {
    let feature = |kind: &str, coordinates: Value, keep: &Value| {
        let properties = if keep.is_null() { json!({}) } else { json!({"keep": keep}) };
        json!({"type": "Feature", "geometry": {"type": kind, "coordinates": coordinates}, "properties": properties})
    };
    let mut features = vec![feature("LineString", positions(request).into(), &Value::Null)];
    for constraint in items(&request["constraints"]) {
        let rings = [&constraint["points"]].into_iter().chain(items(&constraint["holes"]));
        let closed = rings.map(|ring| items(ring).iter().chain(items(ring).first()).cloned().collect::<Value>());
        match constraint["type"].as_str() {
            Some("polygon") => features.push(feature("Polygon", closed.collect(), &constraint["keep"])),
            Some("polyline") => features.push(feature("LineString", constraint["points"].clone(), &Value::Null)),
            _ => {}
        }
    }
    json!({"type": "FeatureCollection", "features": features})
}

/// The request's points taken as control points, with any weights.
fn check(random: &mut Random, request: &Value) -> Value {
    let (points, spread) = (positions(request), random.pick(&[2.0, 1e12, 1e300]));
    let segment = |net: &[Value]| {
        let [a, b, c, d] = [(); 4].map(|()| random.magnitude(1.0 / spread, spread));
        if random.0.bool() {
            return json!({"type": "rational-cubic", "control_points": net, "weights": [a, b, c, d]});
        }
        json!({"type": "a-spline", "control_points": net[..3], "delta": random.pick(&[a, -0.25]), "kappa": [b, c]})
    };
    let segments: Value = points.windows(4).step_by(3).map(segment).collect();
    json!({"segments": segments, "constraints": request["constraints"], "clearance": request["clearance"]})
}
