//! The interactive session.

use std::path::Path;

use rustyline::DefaultEditor;
use rustyline::error::ReadlineError;

use super::console::{self, Console, Status};

pub fn run(console: &mut Console) -> rustyline::Result<Status> {
    let mut editor = DefaultEditor::new()?;
    if !console.quiet {
        console::note(concat!("ppn-script ", env!("CARGO_PKG_VERSION"), ". help() lists the functions; Ctrl-D leaves."));
    }
    let mut input = String::new();
    loop {
        match editor.readline(if input.is_empty() { ">> " } else { ".. " }) {
            Ok(line) => input += &line,
            Err(ReadlineError::Interrupted) => input.clear(),
            Err(ReadlineError::Eof) => return Ok(Status::Success),
            Err(error) => return Err(error),
        }
        editor.add_history_entry(&input)?;
        console.run(Path::new("<input>"), &std::mem::take(&mut input));
    }
}
