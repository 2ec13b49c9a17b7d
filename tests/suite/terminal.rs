//! The real program behind a pseudo-terminal. Each step waits for output, never for a length of time.

use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::process::Command;

use rexpect::session::{PtySession, spawn_command};
use tempfile::TempDir;

const PATIENCE_MS: u64 = 120_000;
/// The line editor asks for marked pastes each time that it starts to read.
const READING: &str = "\x1b[?2004h";

struct Terminal(PtySession);

impl Terminal {
    /// The folder is the current one, the home, and the only place for programs.
    fn start(folder: &Path, variables: &[(&str, &str)]) -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_ppn-script"));
        command.current_dir(folder).env_clear().env("HOME", folder).env("PATH", folder).env("TERM", "xterm");
        command.envs(variables.iter().copied());
        let mut terminal = Self(spawn_command(command, Some(PATIENCE_MS)).unwrap());
        assert!(terminal.until(READING).contains("transfinite_diameter(E)"));
        terminal
    }

    fn press(&mut self, keys: &str) {
        self.0.send(keys).unwrap();
        self.0.flush().unwrap();
    }

    #[track_caller]
    fn until(&mut self, text: &str) -> String {
        self.0.exp_string(text).unwrap()
    }

    /// Presses the keys and Enter, and returns all that is written up to the next prompt.
    #[track_caller]
    fn enter(&mut self, keys: &str) -> String {
        self.press(&format!("{keys}\r"));
        self.until(READING)
    }

    #[track_caller]
    fn expect(&mut self, keys: &str, ending: &str) {
        let screen = self.enter(keys);
        assert!(screen.ends_with(&format!("{ending}\r\n")), "{keys:?} gave {screen:?}");
    }
}

#[test]
fn a_session_survives_an_error_and_an_interrupt_in_native_code() {
    let folder = TempDir::new().unwrap();
    let mut terminal = Terminal::start(folder.path(), &[]);
    terminal.enter("fn triple(x) {");
    assert!(terminal.enter("\t3 * x // a comment with (").contains(".. "));
    terminal.enter("}");
    terminal.enter("let \\alpha\t = 14");
    terminal.enter("let shift = |x| x + α");
    terminal.expect("tripl\t(\\alpha\t)", "\n42");
    assert!(terminal.enter("linspace(0, 1, 2)").contains("linspace(a, b, n)"));
    assert!(terminal.enter("triple(oops)").contains("\x1b[1;31merror"));

    // Only native code reports its task.
    terminal.press("loop { orthonormalize(mesh(square(), 50), 50); }\r");
    terminal.until("orthonormalizing [");
    terminal.press("\x03");
    assert!(terminal.until(READING).contains("interrupted"));
    terminal.expect("shift(triple(2))", "\n20");
    terminal.expect("ans + 1", "\n21");
    terminal.press(":quit\r");
    terminal.0.exp_eof().unwrap();
}

#[test]
fn pastes_run_whether_marked_or_not() {
    let folder = TempDir::new().unwrap();
    let mut terminal = Terminal::start(folder.path(), &[]);
    let text = "let a = 2\r\r// twice\rfn f(x)\r{\r\r\t2 * x\r}\rlet m = #{ k: 100 }\rf(a) * m.k";
    terminal.expect(&format!("\x1b[200~{text}\r  + 1\x1b[201~"), "\n401");
    terminal.enter(":reset");
    terminal.press(&format!("{text}\r  + 1\r"));
    terminal.until("\n400\r\n");
    terminal.until("continues the one before");
}

#[test]
fn the_history_outlives_a_killed_session_and_is_optional() {
    let folder = TempDir::new().unwrap();
    let mut first = Terminal::start(folder.path(), &[]);
    first.enter("1000 +");
    first.enter("234");
    first.enter("5");
    first.0.process_mut().kill(rexpect::process::Signal::SIGKILL).unwrap();
    Terminal::start(folder.path(), &[]).expect("\x12100", "\n1234");

    let file = folder.path().join(".local/state/ppn-script/history");
    Terminal::start(folder.path(), &[("XDG_STATE_HOME", file.to_str().unwrap())]).expect("6 * 7", "\n42");
}

#[test]
fn no_color_leaves_out_every_colour() {
    let folder = TempDir::new().unwrap();
    let screen = Terminal::start(folder.path(), &[("NO_COLOR", "1")]).enter("warn(\"a\"); let x = sin(oops)");
    let is_colour = |sequence: &str| sequence.chars().find(char::is_ascii_alphabetic) == Some('m');
    assert!(screen.contains("error: ") && !screen.split("\x1b[").skip(1).any(is_colour), "{screen:?}");
}

#[cfg(target_os = "linux")]
#[test]
fn figures_go_to_new_files_and_show_opens_them() {
    let folder = TempDir::new().unwrap();
    let (opener, own) = (folder.path().join("xdg-open"), folder.path().join("figure-1.svg"));
    std::fs::write(&opener, "#!/bin/sh\necho \"$1\" > opening && /bin/mv opening opened\n").unwrap();
    std::fs::set_permissions(&opener, PermissionsExt::from_mode(0o755)).unwrap();
    std::fs::write(&own, "mine").unwrap();
    let mut terminal = Terminal::start(folder.path(), &[("DISPLAY", "mock")]);
    assert!(terminal.enter("plot(square())").contains("saved figure-2.svg"));
    assert!(terminal.enter("show(ans)").contains("saved figure-3.svg"));
    let read = |_| {
        std::thread::sleep(std::time::Duration::from_millis(1));
        std::fs::read_to_string(folder.path().join("opened")).ok()
    };
    assert!((0..PATIENCE_MS).find_map(read).unwrap().ends_with("/figure-3.svg\n"));
    assert_eq!(std::fs::read_to_string(own).unwrap(), "mine");
}
