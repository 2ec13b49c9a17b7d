//! Script values as numbers.

use rhai::Dynamic;

use super::object;

/// An integer, a float, or an object that stands for one.
pub fn to_real(value: &Dynamic) -> Option<f64> {
    let plain = |value: &Dynamic| value.as_float().ok().or_else(|| value.as_int().ok().map(|n| n as f64));
    plain(value).or_else(|| plain(&object::as_object(value)?.as_numbers()?))
}

/// An integer, or a float that is exactly one, as `6/2` is.
pub fn to_integer(value: &Dynamic) -> Option<i64> {
    let whole = |x: &f64| x.fract() == 0.0 && x.abs() <= (1u64 << f64::MANTISSA_DIGITS) as f64;
    value.as_int().ok().or_else(|| to_real(value).filter(whole).map(|x| x as i64))
}
