use pep::prelude::*;

use crate::{descent, one_step};

#[test]
fn a_curve_survives_a_file_with_any_kind_of_parameter() {
    let spec =
        one_step("param a = 1/3\nparam b = inf\nparam c = [sqrt(2), 1e30]\nparam d = \"<x>\"");
    let curve = Sweep::new().over("a", "[1/3, 0.1]").run(&spec).unwrap();
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("new/curve.json");
    curve.save(&path).unwrap();
    let read = Curve::read(&path).unwrap();
    assert_eq!((read.to_json(), read.to_string()), (curve.to_json(), curve.to_string()));
    assert!(curve.to_json().contains(r#""b":"inf","c":[1.4142135623730951,1e+30],"d":"<x>""#));
}

#[test]
fn a_notebook_gets_tables_and_figures() {
    let html = descent(1).unwrap().solve().unwrap().to_html();
    assert!(html.starts_with("<table>") && html.contains("0.1666667") && html.contains("solved"));

    let curve = Sweep::new().run_fn("a < b", "n", 1..=3, descent).unwrap();
    let html = curve.claim("<i>", Comparison::AtMost, "n", |n| 1.0 / n).to_html();
    assert!(
        html.contains("<svg") && html.contains("a &lt; b") && html.matches(">holds<").count() == 3
    );
    assert!(!html.contains("<i>"));
}

#[test]
fn awkward_data_is_drawn_or_refused() {
    let draw =
        |points: &[(f64, f64)], log| Plot::new().path("p", points.to_vec()).log_y(log).to_svg();
    let cases = [
        vec![(0.0, 1.0)],
        vec![(1.0, 1e-299), (2.0, 1e299)],
        vec![(1.0, 0.5), (1.0 + 1e-15, 0.5 + 1e-12), (f64::NAN, 1.0), (1.0, f64::INFINITY)],
    ];
    for (points, log) in cases.iter().flat_map(|points| [(points, false), (points, true)]) {
        let svg = draw(points, log).unwrap();
        assert!(svg.contains("<circle") && !svg.contains("NaN"));
    }
    assert!(draw(&[], false).is_err());
    assert!(draw(&[(1.0, -1.0)], true).unwrap_err().to_string().contains("positive"));
}

#[cfg(unix)]
#[test]
fn saving_through_a_link_keeps_the_link() {
    let folder = tempfile::tempdir().unwrap();
    let [target, link] = ["target.svg", "link.svg"].map(|name| folder.path().join(name));
    std::fs::write(&target, "earlier").unwrap();
    std::os::unix::fs::symlink(&target, &link).unwrap();
    Plot::new().line("l", [(0.0, 0.0), (1.0, 1.0)]).save(&link).unwrap();
    assert!(link.is_symlink() && std::fs::read_to_string(target).unwrap().starts_with("<svg"));
}

#[test]
fn the_table_of_an_inaccurate_point_shows_its_bounds() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let result =
        r#"{"params": {}, "status": "inaccurate", "value": 0.3, "lower": 0.2, "upper": 0.4}"#;
    std::fs::write(&file, format!(r#"{{"format": 1, "spec": "s", "results": [{result}]}}"#))
        .unwrap();
    let table = Curve::read(&file).unwrap().to_string();
    assert!(table.contains("lower") && table.contains("0.2000000  0.4000000"), "{table}");
}

fn stored(results: &str) -> Curve {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, format!(r#"{{"format": 1, "spec": "s", "results": [{results}]}}"#))
        .unwrap();
    Curve::read(&file).unwrap()
}

#[test]
fn a_zero_shows_its_width_and_no_digits() {
    let curve = stored(
        r#"{"params": {}, "status": "solved", "value": 0, "lower": -1.234567e-20, "upper": 2e-20}"#,
    );
    for text in [curve.to_string(), curve.to_html()] {
        assert!(text.contains("0 (width 3.3e-20)") && !text.contains("1.234567"), "{text}");
    }
}

#[test]
fn evidence_and_route_are_kept_and_weak_evidence_is_told() {
    let point = r#"{"params": {}, "status": "solved", "value": 0.5, "lower": 0.5, "upper": 0.5"#;
    for (fields, evidence, route) in [
        ("", None, None),
        (r#", "evidence": "bracket", "route": "r""#, Some(pep::Evidence::Bracket), Some("r")),
        (r#", "evidence": "residuals""#, Some(pep::Evidence::Residuals), None),
    ] {
        let curve = stored(&format!("{point}{fields}}}"));
        assert_eq!(
            (curve.outcomes()[0].evidence(), curve.outcomes()[0].route()),
            (evidence, route)
        );
        assert_eq!(curve.to_json().contains("evidence"), evidence.is_some());
        assert_eq!(curve.to_string().contains("residuals"), fields.contains("residuals"));
    }
    let fresh = Sweep::new().run(&one_step("")).unwrap().to_json();
    assert!(fresh.contains(r#""evidence":""#) && fresh.contains(r#""route":""#), "{fresh}");
}
