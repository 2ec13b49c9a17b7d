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
    // Adding 0 makes a list a vector, which compares entry by entry. Equal infinities have no gap.
    max(where(actual + 0 == expected + 0, 0, abs(actual - expected)))
}
