// Checks for scripts that guard their own results.

/// assert_close(actual, expected, tol)
///
/// Stops the script with an error unless |actual - expected| <= tol, in every entry if they are arrays.
///
/// Example:
///   assert_close(0.1 + 0.2, 0.3, 1e-15);
/// See also: assert
fn assert_close(actual, expected, tol) {
    let gap = largest_gap(actual, expected);
    assert(gap <= tol, `the values differ by ${gap}, and the tolerance is ${tol}`);
}

private fn largest_gap(actual, expected) {
    let gap = actual - expected;
    if type_of(gap) in ["i64", "f64"] { abs(gap) } else { max(abs(gap)) }
}
