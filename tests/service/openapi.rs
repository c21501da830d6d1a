//! The OpenAPI document and its page.

use serde_json::Value;

use crate::support::*;

#[test]
fn the_committed_document_is_the_served_one() {
    let (served, path) = (Server::start("").get("/openapi.yaml"), in_project("openapi.yaml"));
    assert_eq!((served.status, served.header("content-type")), (200, Some("application/yaml")));
    if std::env::var_os("UPDATE_OPENAPI").is_some() {
        std::fs::write(&path, &served.body).unwrap();
    }
    let is_fresh = std::fs::read_to_string(path).unwrap().lines().eq(served.text().lines());
    assert!(is_fresh, "openapi.yaml is stale. Run `UPDATE_OPENAPI=1 cargo test --test service openapi`.");
}

#[test]
fn every_reference_leads_somewhere() {
    let served = Server::start("").get("/openapi.yaml");
    let document: Value = serde_norway::from_str(served.text()).unwrap();
    let references: Vec<_> = served.text().split("'#").skip(1).flat_map(|rest| rest.split('\'').next()).collect();
    assert!(references.contains(&"/components/schemas/GridConstraint"));
    for reference in references {
        assert!(document.pointer(reference).is_some(), "{reference}");
    }
}

#[test]
fn every_route_answers_its_own_examples() {
    let map = format!("depot={}", in_project("deploy/maps/depot.json").display());
    let server = Server::start_with("", &[("CURVEBOUND_MAP", &map)]);
    let document: Value = serde_norway::from_str(server.get("/openapi.yaml").text()).unwrap();
    for (path, item) in document["paths"].as_object().unwrap() {
        let Some(contents) = item["post"]["requestBody"]["content"].as_object() else {
            assert_eq!(server.get(&path.replace("{name}", "depot")).status, 200, "{path}");
            continue;
        };
        // A form has no one body to show. `uploads` sends those.
        for (media_type, content) in contents.iter().filter(|(media_type, _)| *media_type != "multipart/form-data") {
            for (name, example) in content["examples"].as_object().unwrap() {
                let body = example["value"].as_str().map_or_else(|| example["value"].to_string(), str::to_owned);
                let reply = server.ask(&format!("POST {path}"), &[&format!("Content-Type: {media_type}")], body);
                assert_eq!(reply.status, 200, "{path}, {name}: {}", reply.text());
            }
        }
    }
}

#[test]
fn the_page_needs_no_other_host() {
    let server = Server::start("");
    assert_eq!(server.get("/docs").header("location"), Some("/docs/"));
    let page = server.get("/docs/");
    let links = ["src=\"", "href=\""].into_iter().flat_map(|attribute| page.text().split(attribute).skip(1));
    let files: Vec<_> =
        links.flat_map(|rest| rest.split('"').next()).map(|file| file.trim_start_matches("./")).collect();
    assert!(files.contains(&"swagger-ui-bundle.js"), "{files:?}");
    for file in files {
        assert_eq!(server.get(&format!("/docs/{file}")).status, 200, "{file}");
    }
    let setup = server.get("/docs/swagger-initializer.js");
    assert!(setup.text().contains(r#""../openapi.yaml""#) && setup.text().contains(r#""validatorUrl": "none""#));
}
