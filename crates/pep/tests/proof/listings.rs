//! Problems that another program lists, and the certificates that hold them.

use approx::assert_relative_eq;
use pep::proof::{self, VerifyError};
use pep::{Listing, Settings, Status};
use serde_json::{Value, json};

/// One step `h` on a 1-smooth convex function leaves `1 / (4h + 2)`, by Drori and Teboulle.
fn gradient_step(h: f64) -> Value {
    json!({
        "source": "a test",
        "vectors": ["point", "point", "vector", "vector", [], [[1, 1], [-h, 2]], [[1, 1], [-1, 0]],
                    "x_i", "g_i", "x_j", "g_j", [[1, 7], [-1, 9]], [[1, 8], [-1, 10]]],
        "scalars": ["scalar", "scalar", "scalar", "one", {"dot": [6, 6]}, [[1, 4], [-1, 3]],
                    "f_i", "f_j", {"dot": [10, 11]}, {"dot": [12, 12]},
                    [[-1, 6], [1, 7], [1, 8], [0.5, 9]], [[1, 2], [-1, 0]]],
        "names": [[0, "x*"], [1, "x[0]"], [5, "x[1]"]],
        "functions": [{"name": "f", "class": "smooth", "samples": [[0, 4, 0], [1, 2, 1], [5, 3, 2]]}],
        "conditions": [
            {"name": "start", "scalar": 5},
            {"name": "smoothness", "scalar": 10, "function": 0,
             "pairs": [[2, 1], [0, 1], [0, 2], [1, 2], [1, 1], [1, 0], [2, 0], [0, 1]]}
        ],
        "measures": [11]
    })
}

fn listing(fields: &Value) -> pep::Result<Listing> {
    Listing::from_json(&fields.to_string())
}

fn numbers(list: &Value) -> Vec<f64> {
    list.as_array().unwrap().iter().map(|entry| entry.as_f64().unwrap()).collect()
}

#[test]
fn the_answer_is_in_the_listings_own_terms() -> pep::Result<()> {
    let solved = listing(&gradient_step(1.0))?.solve_with(&Settings::default())?;
    assert_relative_eq!(solved.solution().value().unwrap(), 1.0 / 6.0, max_relative = 1e-6);
    let instance: Value = serde_json::from_str(&solved.instance()?.unwrap()).unwrap();
    let values = numbers(&instance["scalars"]);
    assert_relative_eq!(values[2] - values[0], 1.0 / 6.0, max_relative = 1e-6);

    let answer: Value = serde_json::from_str(&solved.to_json()).unwrap();
    let weights = numbers(&answer["multipliers"]["conditions"][1]);
    // A pair that says nothing, or comes again, has no weight. Those on f(x[1]) add up to one.
    assert_eq!((weights[4], weights[7]), (0.0, 0.0));
    assert_relative_eq!(weights[2] + weights[3] - weights[0] - weights[6], 1.0, epsilon = 1e-9);
    // The minimiser has left the SDP, and yet has its row: the proof holds for any origin.
    let [star, start] = [0, 1].map(|row| numbers(&answer["multipliers"]["residual"][row]));
    assert_relative_eq!(star[0], 1.0 / 6.0, max_relative = 1e-6);
    assert!(star.iter().zip(&start).all(|(a, b)| (a + b).abs() < 1e-12));
    Ok(())
}

#[test]
fn a_certificate_holds_the_conditions_as_fractions() -> pep::Result<()> {
    let proof = listing(&gradient_step(0.1 + 0.2))?.prove_with(&Settings::default())?;
    let checked = proof::verify_any(proof.to_json())?;
    assert_eq!(checked.bound().unwrap(), "5/16");
    assert!(checked.statement().contains("x[1] = x[0] - 3/10 f'(x[0])"));

    let changed = |edit: &dyn Fn(&mut Value)| {
        let mut certificate: Value = serde_json::from_str(&proof.to_json()).unwrap();
        edit(&mut certificate);
        proof::verify(certificate.to_string()).unwrap_err()
    };
    let weaker = changed(&|it| it["problem"]["scalars"][10][3][0] = json!("1/3"));
    assert!(matches!(weaker, VerifyError::Invalid(_)), "{weaker}");
    let float = changed(&|it| it["problem"]["scalars"][10][3][0] = json!(0.5));
    assert!(float.to_string().contains("not written as a fraction"), "{float}");
    let both = changed(&|it| it["spec"] = json!({"name": "", "source": ""}));
    assert!(matches!(both, VerifyError::Unreadable(_)), "{both}");
    Ok(())
}

#[test]
fn a_stored_certificate_still_verifies() {
    let stored = include_str!("../../../../fuzz/seeds/certificate/listing.json");
    assert_eq!(proof::verify(stored).unwrap().bound(), "1/6");
}

#[test]
fn values_that_samples_share_are_not_shifted_or_tilted_apart() -> pep::Result<()> {
    // With f(x[1]) the very unknown f(x[0]), the step makes no progress: the gradient is zero.
    let mut fields = gradient_step(1.0);
    fields["functions"][0]["samples"][2][2] = json!(1);
    fields["scalars"][11] = json!([[1, 1], [-1, 0], [1, 3]]);
    let solved = listing(&fields)?.solve_with(&Settings::default())?;
    assert_relative_eq!(solved.solution().value().unwrap(), 1.0, max_relative = 1e-6);
    // A value on its own can be any number.
    fields["measures"] = json!([1]);
    assert_eq!(
        listing(&fields)?.solve_with(&Settings::default())?.solution().status(),
        Status::Unbounded
    );
    Ok(())
}

#[test]
fn a_wrong_entry_is_named() {
    for (pointer, value, message) in [
        ("/vectors/5/0/1", json!(5), "entry 5 of the `vectors`: there is no vector 5 before it"),
        ("/scalars/4/dot/0", json!(99), "entry 4 of the `scalars`: there is no vector 99"),
        ("/conditions/0/scalar", json!(10), "the scalar 10 speaks of a pair, outside a family"),
        ("/conditions/1/pairs/0/0", json!(3), "its function has no sample 3"),
        ("/conditions/1/function", json!(1), "there is no function 1"),
        ("/functions/0/samples/1/0", json!(11), "the vector 11 speaks of a pair"),
        ("/scalars/5/0/0", json!("1/0"), "\"1/0\" is no fraction"),
        ("/vectors/0", json!("dot"), "this is no listing"),
        ("/measures", json!([]), "no measure"),
    ] {
        let mut fields = gradient_step(1.0);
        *fields.pointer_mut(pointer).unwrap() = value;
        let error =
            listing(&fields).and_then(|it| it.solve_with(&Settings::default())).unwrap_err();
        assert!(error.to_string().contains(message), "{error}");
    }
}
