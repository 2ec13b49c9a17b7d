//! Random numbers. The expected values are those of NumPy's `RandomState`, and must never change.

use crate::common::{assert_close, assert_error, json, number, numbers, shown};

#[test]
fn the_streams_are_pinned() {
    assert_eq!(numbers("[rand(), rand(), rand()]"), [0.5488135039273248, 0.7151893663724195, 0.6027633760716439]);
    assert_eq!(number("seed(2^32 - 1); rand(10000)[-1]"), 0.4906684539227597);
    let draws = "[rand(2, 2), randn(3), randint(1, 7, 5), randint(-5, 2^40), randint(3, 4), randperm(6), randn()]";
    let expected = [
        &[0.3745401188473625, 0.9507143064099162, 0.7319939418114051, 0.5986584841970366][..],
        &[-0.23415337472333597, -0.23413695694918055, 1.5792128155073915],
        &[6.0, 5.0, 2.0, 4.0, 6.0, 824600269750.0, 3.0],
        &[5.0, 2.0, 1.0, 3.0, 0.0, 4.0, 0.7674347291529088],
    ];
    assert_eq!(numbers(&format!("randn(); seed(42); {draws}")), expected.concat());
}

#[test]
fn the_moments_are_right() {
    let moments = numbers("let u = rand(40000); let g = randn(40000); [mean(u), mean(u^2), mean(g), mean(g^2)]");
    for (moment, (exact, deviation)) in moments.iter().zip([(0.5, 0.29), (1.0 / 3.0, 0.3), (0.0, 1.0), (1.0, 1.42)]) {
        assert_close(*moment, exact, 4.0 * deviation / 200.0);
    }
}

#[test]
fn shapes_and_types() {
    let shapes = json("[shape(rand(3)), shape(randn([2, 4])), shape(randint(0, 2, 1, 5)), shape(randperm(0))]");
    assert_eq!(shapes.to_string(), "[[3],[2,4],[1,5],[0]]");
    assert_eq!(shown("[7, 8][randint(1, 2)]"), "8");
    assert_eq!(number("let seed = 0; seed(seed); rand()"), number("rand()"));
}

#[test]
fn bad_requests_are_refused() {
    for (code, complaint) in [
        ("seed(-1)", "from 0 to 4294967295"),
        ("seed(2^32)", "from 0 to 4294967295"),
        ("seed(0.5)", "from 0 to 4294967295"),
        ("rand(-1)", "0 or more"),
        ("randn(10^7, 10^7)", "would need"),
        ("randperm(10^15)", "would need"),
        ("randint(3, 3)", "more than 3"),
        ("randint(0, 9223372036854775807)", "2^53"),
        ("rng(1)", "seed(n)"),
    ] {
        assert_error(code, complaint);
    }
}
