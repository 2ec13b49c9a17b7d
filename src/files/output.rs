//! Writing a file so that a failure or an interrupt never leaves half of it.

use std::io::Write;
use std::path::{Component, Path, PathBuf};
use std::{fs, io};

use crate::error::{Error, Result, ensure};

/// Writes the file `name` under `folder`, making folders as needed, and returns its path.
pub fn write_under(folder: &Path, name: &str, contents: &[u8]) -> Result<PathBuf> {
    let relative = Path::new(name);
    if !relative.components().all(|part| matches!(part, Component::Normal(_) | Component::CurDir)) {
        return Err(Error::new(format!("cannot save {name:?}: the name leads out of the output folder"))
            .with_hint("give a relative name without `..`, and choose the folder with --out"));
    }
    let is_file = relative.file_name().is_some() && !name.ends_with(std::path::is_separator);
    ensure!(is_file, "cannot save {name:?}: it is not the name of a file");
    let path = folder.join(relative);
    replace(&path, contents).map_err(|error| Error::new(format!("cannot write {}: {error}", path.display())))?;
    Ok(path)
}

fn replace(path: &Path, contents: &[u8]) -> io::Result<()> {
    let parent = path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."));
    fs::create_dir_all(parent)?;
    // Opened as any new file is, since a temporary file would be private to its owner.
    let mut draft = tempfile::Builder::new().make_in(parent, |draft| fs::File::create_new(draft))?;
    draft.write_all(contents)?;
    if let Ok(old) = fs::metadata(path) {
        draft.as_file().set_permissions(old.permissions())?;
    }
    draft.persist(path)?;
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn makes_folders_replaces_the_file_and_leaves_nothing_else() {
        let folder = tempfile::tempdir().unwrap();
        write_under(folder.path(), "a/b/c.svg", b"a longer first version").unwrap();
        let path = write_under(folder.path(), "a/b/c.svg", b"second").unwrap();
        assert_eq!(fs::read(&path).unwrap(), b"second");
        assert!(write_under(folder.path(), "a/b", b"a folder is in the way").is_err());
        for level in ["a", "a/b"] {
            assert_eq!(fs::read_dir(folder.path().join(level)).unwrap().count(), 1);
        }
    }

    #[test]
    fn refuses_names_outside_the_folder() {
        let root = tempfile::tempdir().unwrap();
        let absolute = root.path().join("c.svg");
        for name in ["../c.svg", "a/../../c.svg", absolute.to_str().unwrap(), "", "a/"] {
            assert!(write_under(&root.path().join("out"), name, b"").is_err(), "{name}");
        }
        assert_eq!(fs::read_dir(root.path()).unwrap().count(), 0);
    }
}
