//! The files that a run has read.

use std::collections::BTreeMap;
use std::path::Path;

use sha2::{Digest, Sha256};

/// The hash of each file, by its name.
#[derive(Default)]
pub struct Inputs(pub(super) BTreeMap<String, String>);

impl Inputs {
    /// Other contents under the same name are kept as `name (2)`, and so on.
    pub fn note(&mut self, name: &str, contents: &[u8]) {
        let (name, hash) = (portable(Path::new(name)), sha256(contents));
        let (mut key, mut count) = (name.clone(), 1);
        while self.0.get(&key).is_some_and(|known| *known != hash) {
            count += 1;
            key = format!("{name} ({count})");
        }
        self.0.insert(key, hash);
    }
}

/// The folders of an absolute path belong to one machine.
fn portable(path: &Path) -> String {
    let name = path.file_name().filter(|_| path.has_root() || path.starts_with("~"));
    name.unwrap_or(path.as_os_str()).to_string_lossy().into()
}

/// As `sha256sum` prints it.
pub fn sha256(contents: &[u8]) -> String {
    Sha256::digest(contents).iter().map(|byte| format!("{byte:02x}")).collect()
}
