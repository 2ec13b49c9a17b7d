//! The command line.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};

use tempfile::TempDir;

fn start(folder: &Path, arguments: &[&str]) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_ppn-script"));
    command.current_dir(folder).args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command.spawn().unwrap()
}

/// The exit status, stdout and stderr.
type Outcome = (i32, String, String);

fn finish(child: Child) -> Outcome {
    let output = child.wait_with_output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

fn piped(arguments: &[&str], input: &str) -> Outcome {
    let folder = TempDir::new().unwrap();
    let mut child = start(folder.path(), arguments);
    // After wrong usage, the program may be gone before its input is written.
    drop(child.stdin.take().unwrap().write_all(input.as_bytes()));
    finish(child)
}

fn success(stdout: &str) -> Outcome {
    (0, stdout.into(), String::new())
}

/// A script that never ends, once it has printed a line.
fn running(code: &str) -> Child {
    let mut child = start(Path::new("."), &["-e", code]);
    BufReader::new(child.stdout.as_mut().unwrap()).read_line(&mut String::new()).unwrap();
    child
}

#[test]
fn code_comes_from_an_argument_a_pipe_or_a_file() {
    assert_eq!(piped(&["-e", "-2^2"], ""), success("-4\n"));
    assert_eq!(piped(&["--threads", "1", "-e", "1/2;"], ""), success(""));
    assert_eq!(piped(&[], "let x = 1/2;\nprint(x);\nx + 1"), success("0.5\n1.5\n"));
    let folder = TempDir::new().unwrap();
    for code in ["\u{feff}// Saved on Windows\r\nprint(1/4);\r\n", "#!/usr/bin/env ppn-script\nprint(1/4);"] {
        fs::write(folder.path().join("a.rhai"), code).unwrap();
        assert_eq!(finish(start(folder.path(), &["a.rhai"])), success("0.25\n"));
    }
}

#[test]
fn a_script_error_keeps_earlier_output_and_gives_status_1() {
    let (status, stdout, stderr) = piped(&[], "print(1);\nmissing");
    assert_eq!((status, stdout.as_str()), (1, "1\n"));
    assert!(stderr.contains("<stdin>:2:1"), "{stderr}");
}

#[test]
fn wrong_usage_gives_status_2() {
    for arguments in [&["--bogus"][..], &["missing.rhai"], &["a.rhai", "-e", "1"], &["--threads", "0"], &["."]] {
        let (status, stdout, stderr) = piped(arguments, "");
        assert!(status == 2 && stdout.is_empty() && stderr.starts_with("error"), "{arguments:?}: {stderr}");
    }
}

#[test]
fn help_and_version() {
    assert_eq!(piped(&["--version"], ""), success(concat!("ppn-script ", env!("CARGO_PKG_VERSION"), "\n")));
    let (status, help, _) = piped(&["--help"], "");
    assert!(status == 0 && ["--out", "--threads", "--quiet", "Exit status"].iter().all(|word| help.contains(word)));
}

#[test]
fn figures_go_under_the_output_folder() {
    let folder = TempDir::new().unwrap();
    let code = r#"let fig = plot([1, 2]); save(fig, "a.svg"); show(fig); warn("look");"#;
    let (status, stdout, stderr) = finish(start(folder.path(), &["--out", "new", "-e", code]));
    assert_eq!((status, stdout.as_str()), (0, ""));
    for name in ["a.svg", "figure-1.svg"] {
        assert!(folder.path().join("new").join(name).is_file() && stderr.contains(name), "{stderr}");
    }
    assert_eq!(piped(&["--quiet", "-e", code], "").2, "warning: <command line>:1: look\n");
}

#[test]
fn the_repl_joins_lines_and_survives_errors() {
    let input = "fn f(x) {\n  a_typo\n}\nf(1)\nlet b = a +\n 1;\nb;\nb^2\nquit\nprint(0)\n";
    let (status, stdout, stderr) = piped(&["-q", "-i", "-e", "let a = 2;"], input);
    assert_eq!((status, stdout.replace(">> ", "").replace(".. ", "").as_str()), (0, "9\n"));
    assert!(stderr.contains("<input 1>:2:3"), "{stderr}");
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let mut child = running("loop { print(1); }");
    drop(child.stdout.take());
    assert_eq!(finish(child), success(""));
}

#[cfg(unix)]
#[test]
fn an_interrupt_gives_status_130() {
    let child = running("print(1); loop { }");
    assert!(Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap().success());
    assert_eq!(finish(child).0, 130);
}

#[test]
fn set_overrides_a_parameter_by_the_type_of_its_default() {
    let code = r#"to_json([param("k", 1), param("x", 0.5), param("on", false), param("s", ""), param("v", [1])])"#;
    let with = |sets: &[&str]| {
        let arguments: Vec<&str> = sets.iter().flat_map(|set| ["--set", set]).collect();
        piped(&arguments, &format!("print({code})"))
    };
    assert_eq!(with(&[]), success("[1,0.5,false,\"\",[1]]\n"));
    let all = with(&["k=3", "k=-4", "x=2.5e-1", "on=true", "s=a=b", "v=[2, 3]"]);
    assert_eq!(all, success("[-4,0.25,true,\"a=b\",[2,3]]\n"));
    for (set, status, complaint) in [
        ("k=2.5", 1, "must be an integer"),
        ("x=1,5", 1, "must be a real number"),
        ("on=yes", 1, "must be true or false"),
        ("v=1,two", 1, "must be a list"),
        ("onn=true", 2, "never asks for the parameter `onn`"),
        ("k", 2, "degree=20"),
    ] {
        let outcome = with(&[set]);
        assert!(outcome.0 == status && outcome.2.contains(complaint), "{set}: {outcome:?}");
    }
}
