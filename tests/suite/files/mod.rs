//! `load` and `save`.

mod bases;
mod formats;
mod resaved;
mod round_trip;
mod safety;

use std::fs;
use std::path::{Path, PathBuf};

use crate::common::Script;

fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures").join(name)
}

impl Script {
    fn put(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.folder.path().join(name), contents).unwrap();
    }

    fn saved(&self, name: &str) -> Vec<u8> {
        fs::read(self.folder.path().join(name)).unwrap()
    }

    fn saved_text(&self, name: &str) -> String {
        String::from_utf8(self.saved(name)).unwrap()
    }

    /// Checks that the code fails, with `expected` outside the quoted source.
    #[track_caller]
    fn refuses(&mut self, code: &str, expected: &str) {
        let report = self.run(code).error.unwrap_or_else(|| panic!("{code} should fail with {expected:?}"));
        assert!(
            report.lines().any(|line| !line.contains('│') && line.contains(expected)),
            "wanted {expected:?}:\n{report}"
        );
    }
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

/// Marsaglia's xorshift.
struct Random(u64);

impl Random {
    fn bits(&mut self) -> u64 {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        self.0
    }

    fn below(&mut self, count: usize) -> usize {
        (self.bits() >> 20) as usize % count
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }
}
