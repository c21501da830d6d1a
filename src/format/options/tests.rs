use super::*;

const POINTS: &str = r#""points": [[0, 0], [1, 1], [2, 0]]"#;

fn applied(query: &str) -> Result<Request, Error> {
    let mut options = Options::default();
    for (name, value) in query.split('&').map(|pair| pair.split_once('=').unwrap_or((pair, ""))) {
        options.set(name, value)?;
    }
    options.style(Format::Json)?;
    let mut request = Request::from_json(format!(r#"{{{POINTS}, "clearance": 9}}"#))?;
    options.apply(&mut request)?;
    Ok(request)
}

#[test]
fn options_give_the_request_that_json_would() {
    let cases = [
        ("clearance=0.5&tolerance=1&max-curvature=2", r#""clearance": 0.5, "tolerance": 1, "max_curvature": 2"#),
        ("closed&spacing=0.1", r#""clearance": 9, "closed": true, "sampling": {"spacing": 0.1}"#),
        ("closed=False&sampling=none", r#""clearance": 9, "closed": false, "sampling": "none""#),
        (
            "scheme=end-weights&fullness=0.3,0.6&inflection_arm=0.1",
            r#""clearance": 9, "scheme": {"type": "end-weights", "fullness": [0.3, 0.6], "inflection_arm": 0.1}"#,
        ),
        (
            "scheme=tangent&angle=1&tangent_line",
            r#""clearance": 9, "scheme": {"type": "tangent", "angle": 1, "tangent_line": true}"#,
        ),
        (
            "max_y=4",
            r#""clearance": 9, "constraints": [{"type": "line", "a": 0, "b": 1, "c": -4, "keep": "negative"}]"#,
        ),
    ];
    for (query, fields) in cases {
        assert_eq!(applied(query).unwrap(), Request::from_json(format!("{{{POINTS}, {fields}}}")).unwrap(), "{query}");
    }
}

#[test]
fn corners_and_headings_reach_their_points() {
    let json = r#"{"points": [{"x": 0, "y": 0, "corner": true}, {"x": 1, "y": 1, "corner": true},
                              {"x": 2, "y": 0, "heading": -1}]}"#;
    for query in ["corner=0,1&heading=last:-1", "corner=0&corner=1&heading=2:-1"] {
        assert_eq!(applied(query).unwrap().points, Request::from_json(json).unwrap().points);
    }
}

#[test]
fn no_two_options_have_one_name() {
    let names = std::collections::BTreeSet::from_iter(OPTIONS.iter().map(|spec| spec.name));
    assert_eq!(names.len(), OPTIONS.len());
}

#[test]
fn a_field_that_is_an_array_or_an_object_takes_json() {
    static SPEC: std::sync::LazyLock<Spec> = std::sync::LazyLock::new(|| Spec {
        name: "constraints",
        kind: Kind::Text("JSON"),
        help: String::new(),
        target: Target::RequestField,
    });
    let set = |text| {
        let (mut options, mut request) = (Options::default(), Request::default());
        options.take(&SPEC, Value { name: SPEC.name, text })?;
        options.apply(&mut request).map(|()| request.constraints)
    };
    let circle = Constraint::Circle(crate::model::Circle::new([1.0, 2.0], 3.0));
    assert_eq!(set(r#"[{"type": "circle", "center": [1, 2], "radius": 3}]"#), Ok(vec![circle]));
    assert_eq!(set(r#"[{"type": "cirle"}]"#).unwrap_err().pointer.as_deref(), Some("/constraints/0/type"));
}

#[test]
fn no_option_is_ignored() {
    let cases = [
        ("clearence=1", "Did you mean `clearance`?"),
        ("clearance=1&clearance=2", "given twice"),
        ("clearance=0,5", "takes a number"),
        ("clearance=inf", "takes a number"),
        ("spacing=1&per_segment=2", "both say how to sample"),
        ("corner=3", "there are 3 points"),
        ("fullness=0.3", "Give `scheme` too"),
        ("scheme=convex&fullness=0.3", "`fullness` is not a field"),
        ("frame_id=odom", "belongs to the format `ros`"),
        ("columns=1,1", "two different columns"),
        ("columns=0,1", "from 1"),
    ];
    for (query, cause) in cases {
        let detail = applied(query).unwrap_err().detail;
        assert!(detail.contains(cause), "{query}: {detail}");
    }
}
