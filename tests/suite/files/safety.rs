//! Where scripts read and write.

use std::fs;
use std::path::Path;
use std::process::{Command, Output, Stdio};

use ppn_script::{Interpreter, Settings};
use tempfile::TempDir;

use super::utf16;
use crate::common::Script;

const PROGRAM: &str = env!("CARGO_BIN_EXE_ppn-script");

fn run_in(folder: &Path, arguments: &[&str]) -> Output {
    Command::new(PROGRAM).current_dir(folder).args(arguments).stdin(Stdio::null()).output().unwrap()
}

#[test]
fn load_looks_in_the_output_folder_and_then_beside_the_script() {
    let script = Script::new();
    ["code", "out"].iter().for_each(|name| fs::create_dir(script.folder.path().join(name)).unwrap());
    for (name, contents) in [("code/a.csv", "1"), ("out/a.csv", "2"), ("code/b.csv", "3"), ("b.csv", "4")] {
        script.put(name, contents);
    }
    script.put("code/main.rhai", r#"print(load("a.csv")[0], load("b.csv")[0])"#);
    assert_eq!(run_in(script.folder.path(), &["code/main.rhai", "--out", "out"]).stdout, b"2 3\n");
}

#[test]
fn scripts_and_imports_run_in_any_encoding() {
    let script = Script::new();
    let code = "\u{feff}// Größe\r\nprint(\"δ\");\r\n";
    script.put("main.rhai", r#"import "a" as a;"#);
    for contents in [
        code.into(),
        code.replace('\n', "").into(),
        utf16(code, u16::to_le_bytes),
        utf16(code, u16::to_be_bytes),
        [b"// Gr\xf6\xdfe\n", "print(\"δ\");".as_bytes()].concat(),
    ] {
        script.put("a.rhai", contents);
        for name in ["a.rhai", "main.rhai"] {
            assert_eq!(run_in(script.folder.path(), &[name]).stdout, "δ\n".as_bytes());
        }
    }
    script.put("a.rhai", b"1;\nprint(\"Gr\xf6\xdfe\");");
    assert!(String::from_utf8_lossy(&run_in(script.folder.path(), &["a.rhai"]).stderr).contains("line 2 is not UTF-8"));
}

#[test]
fn a_script_stays_in_the_output_folder_unless_a_flag_allows_more() {
    let script = Script::new();
    let (root, outside) = (script.folder.path(), script.folder.path().join("a.csv"));
    let saves = ["../a.csv", "b/../../a.csv", outside.to_str().unwrap()].map(|name| format!("save([1], {name:?})"));
    for code in saves.iter().chain([&":save a.csv".into()]) {
        script.put("main.rhai", code);
        for source in [&["main.rhai"][..], &["-e", code], &["-i", "main.rhai"]] {
            let output = run_in(root, &[&["--out", "out"], source].concat());
            assert!(String::from_utf8_lossy(&output.stderr).contains("out of the output folder"), "{code}");
            assert_eq!(fs::read_dir(root).unwrap().count(), 1);
        }
    }
    assert!(run_in(root, &["--out", "out", "--write-anywhere", "-e", &saves[0]]).status.success());
    assert_eq!(script.saved_text("a.csv"), "1\n");
}

#[test]
fn typed_code_writes_anywhere_but_a_file_that_it_loads_does_not() {
    let root = TempDir::new().unwrap();
    let mut settings = Settings::default();
    (settings.output_folder, settings.interactive) = (root.path().join("out"), true);
    let (mut interpreter, code) = (Interpreter::new(settings), r#"save([1], "../a.csv")"#);
    fs::write(root.path().join("sent.rhai"), code).unwrap();
    assert!(interpreter.run(&format!(":load {}/sent.rhai", root.path().display()), drop).is_err());
    assert!(!root.path().join("a.csv").exists());
    interpreter.run(code, drop).unwrap();
    assert!(root.path().join("a.csv").exists());
}

#[cfg(unix)]
#[test]
fn symbolic_links_lead_nowhere_outside() {
    let (mut script, outside) = (Script::new(), Script::new());
    outside.put("kept.csv", "7\n");
    let link = |target: &Path, name: &str| std::os::unix::fs::symlink(target, script.folder.path().join(name)).unwrap();
    link(outside.folder.path(), "folder");
    link(&outside.folder.path().join("kept.csv"), "file.csv");
    link(&outside.folder.path().join("new.csv"), "dangling.csv");
    link(Path::new("."), "here");
    fs::hard_link(outside.folder.path().join("kept.csv"), script.folder.path().join("hard.csv")).unwrap();
    for name in
        ["folder/a.csv", "folder/new/a.csv", "folder/../a.csv", "new/../folder/a.csv", "file.csv", "dangling.csv"]
    {
        script.refuses(&format!("save([1], {name:?})"), " leads ");
    }
    script.ok(r#"save([1], "here/a.csv"); save([1], "hard.csv")"#);
    assert_eq!((script.saved_text("a.csv"), outside.saved_text("kept.csv")), ("1\n".into(), "7\n".into()));
    assert_eq!(fs::read_dir(outside.folder.path()).unwrap().count(), 1);
}

/// A limit on the size of files stands in for a full disk.
#[cfg(unix)]
#[test]
fn a_failed_write_keeps_the_earlier_file() {
    let script = Script::new();
    script.put("a.csv", "7\n");
    let limited = r#"trap '' XFSZ; ulimit -f 1; exec "$0" -e 'save(linspace(0, 1, 1000), "a.csv")'"#;
    let output = Command::new("sh").current_dir(script.folder.path()).args(["-c", limited, PROGRAM]).output().unwrap();
    assert!(String::from_utf8_lossy(&output.stderr).contains("cannot write a.csv"));
    assert_eq!(script.saved_text("a.csv"), "7\n");
    assert_eq!(fs::read_dir(script.folder.path()).unwrap().count(), 1);
}

#[cfg(unix)]
#[test]
fn pipes_folders_and_huge_files_are_refused_at_once() {
    let mut script = Script::new();
    let pipes = ["pipe.csv", "pipe.rhai"].map(|name| script.folder.path().join(name));
    assert!(Command::new("mkfifo").args(&pipes).status().unwrap().success());
    fs::File::create(script.folder.path().join("huge.csv")).unwrap().set_len(1 << 40).unwrap();
    script.refuses(r#"load("pipe.csv")"#, "a pipe or a device");
    script.refuses(&format!("import {:?} as pipe;", pipes[1]), "cannot import");
    script.refuses(r#"save([1], "pipe.csv")"#, "pipe or device");
    script.refuses(r#"load(".")"#, "a folder");
    script.refuses(r#"load("huge.csv")"#, "1.1 TB of memory");
}
