//! Sizes of memory on the command line.

const UNITS: [(char, f64); 4] = [('K', 1e3), ('M', 1e6), ('G', 1e9), ('T', 1e12)];

/// The bytes in `500M`, `1.5G`, `8GB` or `8GiB`. A bare number is refused, since programs differ on its unit.
pub fn parse(text: &str) -> Result<u64, &'static str> {
    let text = text.to_ascii_uppercase();
    let (text, is_binary) = text.strip_suffix("IB").map_or((text.trim_end_matches('B'), false), |rest| (rest, true));
    let bytes = UNITS.into_iter().zip(1..).find_map(|((letter, decimal), power)| {
        let number: f64 = text.strip_suffix(letter)?.trim().parse().ok()?;
        Some(number * if is_binary { 1024_f64.powi(power) } else { decimal })
    });
    let bytes = bytes.filter(|bytes| bytes.is_finite() && *bytes >= 1.0);
    bytes.map(|bytes| bytes as u64).ok_or("write a positive size with its unit, as in 500M or 8G")
}

#[cfg(test)]
mod tests {
    use super::parse;

    #[test]
    fn sizes_have_decimal_or_binary_units() {
        assert_eq!(
            ["500M", "1.5g", "8 GB", "2KiB"].map(parse),
            [500_000_000, 1_500_000_000, 8_000_000_000, 2048].map(Ok)
        );
        assert!(["", "8", "G", "0G", "-1G", "infG", "nanM", "8X"].map(parse).iter().all(Result::is_err));
    }
}
