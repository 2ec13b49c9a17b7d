//! Bases in files.

use sha2::{Digest, Sha256};

use super::fixture;
use crate::common::{Script, assert_close};

/// The name of a fixture, the basis that it holds, and points at which to evaluate it.
const BASES: [(&str, &str, &str); 4] = [
    ("real", "quadrature(affine(simplex(2), [[2, 1], [0, 3]], [5, 0]), 3), 3", "[[5.5, 0.5], [7, 2*I]]"),
    ("complex", "quadrature(segment(1, 2 + I), 4), 4", "[0.5, 3*I]"),
    ("variety", "quadrature(sphere(3), 3), 3", "[[0, 0.6, 0.8], [1, 0, 0]]"),
    ("extended", "[0, 1e-7, 2e-7, 3e-7, 1, 1.5], 4", "[0.5, 1e-7]"),
];
/// The words of the file that follow its first line.
const WORDS: usize = "ppn-script basis\n".len();

#[test]
fn a_loaded_basis_gives_the_same_bits() {
    let mut script = Script::new();
    for (_, basis, points) in BASES {
        let values = format!("[b, evaluate(b, {points}), bergman(b, {points})]");
        let before = script
            .json(&format!(r#"let b = orthonormalize({basis}); save(b, "b.basis"); save(b, "b.json"); {values}"#));
        for name in ["b.basis", "b.json"] {
            assert_eq!(script.json(&format!(r#"let b = load("{name}"); save(b, "again.basis"); {values}"#)), before);
            assert_eq!(script.saved("again.basis"), script.saved("b.basis"));
        }
    }
}

/// The fixtures are never written again: they stand for the files that users have.
#[test]
fn files_of_version_1_still_open() {
    let mut script = Script::new();
    for (name, basis, points) in BASES {
        let path = fixture(&format!("basis_v1/{name}.basis"));
        let ratios = format!("bergman(load({path:?}), {points}) / bergman(orthonormalize({basis}), {points})");
        assert_close(script.json(&format!("max(abs({ratios} - 1))")).as_f64().unwrap(), 0.0, 1e-9);
    }
    assert_eq!(std::fs::read(fixture("basis_v1/extended.basis")).unwrap()[WORDS + 5 * 8], 1);
    script.refuses(&format!("bergman(load({:?}), [1, 1, 1])", fixture("basis_v1/variety.basis")), "off the variety");
}

#[test]
fn a_short_damaged_or_newer_file_is_refused() {
    let (mut script, whole) = (Script::new(), std::fs::read(fixture("basis_v1/real.basis")).unwrap());
    let mut refuses = |bytes: &[u8], expected: &str| {
        script.put("b.basis", bytes);
        script.refuses(r#"load("b.basis")"#, expected);
    };
    (1..whole.len()).step_by(29).for_each(|length| refuses(&whole[..length], "cut short"));
    for at in (WORDS + 16..whole.len()).step_by(31) {
        let mut bytes = whole.clone();
        bytes[at] ^= 4;
        refuses(&bytes, "checksum");
    }
    refuses(b"1,2\n", "not a basis");
    let with_word = |index: usize, word: u64| {
        let mut bytes = whole[..whole.len() - 32].to_vec();
        bytes[WORDS + 8 * index..][..8].copy_from_slice(&word.to_le_bytes());
        bytes.extend(Sha256::digest(&bytes));
        bytes
    };
    refuses(&with_word(0, 2), "newer");
    for (index, word) in
        [2, 3, 4, 5, 7, 8, 9, 10].into_iter().flat_map(|index| [9, 1 << 40, u64::MAX].map(|word| (index, word)))
    {
        refuses(&with_word(index, word), "do not fit together");
    }
}
