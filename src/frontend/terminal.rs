//! What the user's terminal and desktop can do.

use std::env;
use std::io::{self, IsTerminal};
use std::path::Path;
use std::process::{Command, Stdio};

pub const RED: &str = "1;31";
pub const YELLOW: &str = "1;33";

fn is_set(variable: &str) -> bool {
    env::var_os(variable).is_some_and(|value| !value.is_empty())
}

/// Whether all output goes to a terminal that understands escape sequences.
pub fn is_watched() -> bool {
    io::stdout().is_terminal() && io::stderr().is_terminal() && env::var_os("TERM").is_none_or(|name| name != "dumb")
}

/// `style` is the parameter of an ANSI colour sequence.
pub fn paint(text: &str, style: &str) -> String {
    if is_watched() && !is_set("NO_COLOR") { format!("\x1b[{style}m{text}\x1b[0m") } else { text.into() }
}

/// Opens the file in the desktop's viewer, if somebody is there to see it. Its path has been shown in any case.
pub fn open(path: &Path) {
    let (opener, has_desktop) = match env::consts::OS {
        "macos" => ("open", !is_set("SSH_CONNECTION")),
        "windows" => ("explorer", true),
        _ => ("xdg-open", is_set("DISPLAY") || is_set("WAYLAND_DISPLAY")),
    };
    let (true, Ok(path)) = (has_desktop && io::stdout().is_terminal(), std::path::absolute(path)) else { return };
    let mut command = Command::new(opener);
    command.arg(path).stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
    // In our process group, Ctrl-C would close the viewer.
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(&mut command, 0);
    if let Ok(mut viewer) = command.spawn() {
        std::thread::spawn(move || viewer.wait());
    }
}
