//! No rounding decides a comparison, a whole part, a range or an index.

use pep_spec::{Overrides, Param, Params, Spec};

use crate::{SETTING, assert_mentions, build};

/// Names for the cases: a silver ratio, and the end of a recurrence whose formula is too long to keep.
const NUMBERS: &str = "rho = 1 + sqrt(2)\nt = 1\nfor k in 1:60\n\
    t = (1 + sqrt(1 + 4*t^2)) / 2\nend\ngamma = 1/t\n";

fn value(expression: &str) -> String {
    let source = format!("{NUMBERS}param shown = {expression}\nmaximize 0");
    let instance = build(&source).unwrap_or_else(|error| panic!("{error}"));
    instance.params().get("shown").unwrap().to_string()
}

#[test]
fn equal_numbers_are_equal_however_they_are_written() {
    for (left, right) in [
        ("sqrt(2)^2", "2"),
        ("sqrt(1/3)^2", "1/3"),
        ("8^(1/3)", "2"),
        ("(1009^3)^(1/3)", "1009"),
        ("exp(log(5))", "5"),
        ("log(exp(3/7))", "3/7"),
        ("exp(1)^2", "exp(2)"),
        ("exp(pi)*exp(-pi/2)", "sqrt(exp(pi))"),
        ("sqrt(2)*sqrt(3)", "sqrt(6)"),
        ("sqrt(1009)*sqrt(1013)", "sqrt(1009*1013)"),
        ("sqrt(8) + sqrt(18)", "sqrt(50)"),
        ("log(6)", "log(2) + log(3)"),
        ("log(sqrt(2))/log(2)", "1/2"),
        ("log(rho^7)", "7*log(rho)"),
        ("2^(log(3)/log(2))", "3"),
        ("2^sqrt(2) * 3^sqrt(2)", "6^sqrt(2)"),
        ("1/rho", "sqrt(2) - 1"),
        ("sqrt(3 + 2*sqrt(2))", "rho"),
        ("sqrt(1/rho)", "1/sqrt(rho)"),
        ("sqrt(pi)^2", "pi"),
        ("min(sqrt(6), sqrt(2)*sqrt(3))", "sqrt(6)"),
        ("abs(1 - sqrt(2))", "sqrt(2) - 1"),
        ("gamma", "1/t"),
        ("gamma*t", "1"),
        ("sqrt(t)^2", "t"),
        ("(1/(2*t))*t", "1/2"),
        ("(1 + 3^-1000)^5 / (1 + 3^-1000)^4", "1 + 3^-1000"),
    ] {
        let tests =
            ["<", "<=", "==", "!=", ">=", ">"].map(|c| format!("{left} {c} {right} ? 1 : 0"));
        assert_eq!(value(&format!("[{}]", tests.join(", "))), "[0, 1, 1, 0, 1, 0]", "{left}");
    }
}

#[test]
fn close_numbers_keep_their_order() {
    for condition in [
        "sqrt(2) + 1e-25 > sqrt(2)",
        "sqrt(2) + 1e-300 > sqrt(2)",
        "sqrt(2)^2 > 2 - 1e-400",
        "exp(1e-100) > 1",
        "log(1 + 1e-100) < 1e-90",
        "exp(pi*sqrt(163)) < 262537412640768744",
        "exp(-3000) > 0",
        "1e-400 * 1e-400 > 0",
    ] {
        assert_eq!(value(&format!("{condition} ? 1 : 0")), "1", "{condition}");
    }
}

#[test]
fn whole_parts_ranges_and_indices_are_exact() {
    for (expression, expected) in [
        ("sum(floor(log(2^k)/log(2)) - k for k in 0:70)", "0"),
        ("sum(ceil(log(10^k)/log(10)) - k for k in 0:30)", "0"),
        ("[floor(log(2^90 - 1)/log(2)), ceil(log(2^90 + 1)/log(2))]", "[89, 91]"),
        ("[floor(log(rho^5)/log(rho)), ceil(log(1009^2)/log(1009))]", "[5, 2]"),
        ("[floor(1000^(1/3)), ceil(sqrt(7)^2), floor(-sqrt(3)^2)]", "[10, 7, -3]"),
        ("floor(sqrt(10^60 - 1)) - 10^30", "-1"),
        ("[mod(3*pi, pi), mod(sqrt(8), sqrt(2)), mod(sqrt(5)^2, 5)]", "[0, 0, 0]"),
        ("[length(0:pi/7:pi), length(1:sqrt(3)^2), length(sqrt(2)^2:2)]", "[8, 3, 1]"),
        ("[4, 5, 6][sqrt(2)^2] + length(fill(0, exp(log(5))))", "11"),
        ("[(-2)^(sqrt(3)^2), sqrt(2 - sqrt(2)^2), 1/(sqrt(2)^2 - 2)]", "[-8, 0, inf]"),
    ] {
        assert_eq!(value(expression), expected, "{expression}");
    }
}

#[test]
fn what_only_rounding_could_decide_is_refused_at_its_place() {
    // `tiny` is 1e-200, of which 512 bits keep nothing.
    for (line, message) in [
        ("a = 1 < 2 && exp(1e-200) > 1", "the comparison of 1 with 1"),
        ("a = floor(exp(-1e-200))", "`floor(1)`"),
        ("a = ceil(exp(1e-200))", "`ceil(1)`"),
        ("a = floor(1e200 * pi)", "`floor(3.14159"),
        ("a = mod(exp(-1e-200), 1)", "`mod(1, 1)`"),
        ("a = 0:exp(-1e-200)", "whether the range from 0 reaches 1"),
        ("a = [1, 2][exp(1e-200)]", "whether 1 is a whole number"),
        ("a = 1/tiny", "whether this divisor is zero"),
        ("assume tiny <= 0", "the comparison of"),
        ("assume norm(x0) <= tiny", "the comparison of"),
    ] {
        let error = build(&format!("{SETTING}tiny = exp(1e-200) - 1\n{line}")).expect_err(line);
        assert_mentions(&error, &["only rounding could decide", message]);
        assert_eq!(error.line(), Some(5), "{error}");
    }
}

#[test]
fn the_parameters_of_a_class_are_checked_at_their_true_values() {
    let declared = |class: &str| build(&format!("h = {class}\nmaximize 0"));
    declared("smooth_lojasiewicz(sqrt(2)^2, 2)").unwrap();
    assert_mentions(&declared("rsi_eb(2, sqrt(2)^2)").unwrap_err(), &["below L"]);
    assert_mentions(&declared("qg_convex(2 - sqrt(2)^2)").unwrap_err(), &["positive, but is 0"]);
    let unsure = declared("smooth_lojasiewicz(1, exp(1e-200))").unwrap_err();
    assert_mentions(&unsure, &["at most L = 1", "not shown to be on the right side"]);
}

#[test]
fn the_period_of_a_restart_is_exact() {
    let restarted = |kappa: &str| {
        format!(
            "def h(z) = z\nf = rg_convex(h)\nx = heavy_ball_restart(f, point(), 7, {kappa})\n\
             maximize norm(x[7] - x[0])^2"
        )
    };
    let last = |kappa: &str| format!("{:?}", build(&restarted(kappa)).unwrap().point("x[7]"));
    for whole in 3..=7 {
        let at = |shift: &str| last(&format!("({whole} {shift})/exp(1)"));
        assert_eq!(at(""), at("+ 1/2"));
        assert_eq!(at("- 1e-40"), at("- 1/4"));
        assert_ne!(at(""), at("- 1/4"));
    }
    assert_eq!(last("1e200"), last("100"));
    assert_mentions(&build(&restarted("5*exp(1e-200 - 1)")).unwrap_err(), &["only rounding"]);
}

#[test]
fn a_parameter_keeps_its_value_as_text() {
    for text in ["sqrt(2)", "-pi/3", "[1/(1 + sqrt(2))^3, 2^(1/3) - log(3)]", "sqrt(2)^2/3"] {
        let param: Param = text.parse().unwrap();
        assert_eq!(param.to_string().parse::<Param>().unwrap(), param, "{param}");
    }
    let spec = Spec::parse("test.pep", "param L = 1\nparam two = L^2 == 2 ? 1 : 0").unwrap();
    let point = &spec.grid(&Overrides::default().set("L", "sqrt(2)").unwrap()).unwrap()[0];
    assert_eq!(point.to_string(), "L = sqrt(2), two = 1");
    assert_eq!(value(&format!("abs({} - t) < 1e-140 ? 1 : 0", value("t"))), "1");
}

#[test]
fn long_recurrences_stay_within_the_limits() {
    for method in [
        "x = ogm(f, x0, 1000, 1)",
        "x = silver_steps(f, x0, 1000, 1)",
        "t = 1\nfor k in 1:1000\nt = (1 + sqrt(1 + 4*t^2)) / 2\nx[k] = (1 - (sqrt(2)/5)^k) * x0 / t\nend",
    ] {
        let spec = Spec::parse("test.pep", &format!("{SETTING}{method}\nmaximize f(x[1000])"));
        assert!(spec.unwrap().build(&Params::default()).unwrap().point("x[1000]").is_some());
    }
}
