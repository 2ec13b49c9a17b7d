//! The interactive session.

use std::path::Path;

use rustyline::completion::Completer;
use rustyline::error::ReadlineError;
use rustyline::highlight::Highlighter;
use rustyline::hint::Hinter;
use rustyline::history::DefaultHistory;
use rustyline::validate::Validator;
use rustyline::{CompletionType, Config, Context, Editor, Helper};

use super::console::{self, Console, Status};

pub fn run(console: Console) -> rustyline::Result<Status> {
    if !console.quiet {
        console::note(concat!(
            "ppn-script ",
            env!("CARGO_PKG_VERSION"),
            ". help() lists the functions; Ctrl-D leaves."
        ));
    }
    let config = Config::builder().completion_type(CompletionType::List).build();
    let mut editor = Editor::<Console, DefaultHistory>::with_config(config)?;
    editor.set_helper(Some(console));
    let (mut input, mut count) = (String::new(), 0);
    loop {
        let is_last = match editor.readline(if input.is_empty() { ">> " } else { ".. " }) {
            Ok(line) => {
                input += &line;
                false
            }
            Err(ReadlineError::Interrupted) => {
                input.clear();
                continue;
            }
            Err(ReadlineError::Eof) => true,
            Err(error) => return Err(error),
        };
        let Some(console) = editor.helper_mut() else { return Ok(Status::Failure) };
        if !is_last && !console.interpreter.is_complete(&input) {
            input.push('\n');
            continue;
        }
        let code = std::mem::take(&mut input);
        if matches!(code.trim().trim_end_matches(';'), "exit" | "exit()" | "quit" | "quit()") {
            return Ok(Status::Success);
        }
        if !code.trim().is_empty() {
            count += 1;
            console.run(Path::new(&format!("<input {count}>")), if code.trim() == "help" { "help()" } else { &code });
            editor.add_history_entry(code)?;
        }
        if is_last {
            return Ok(Status::Success);
        }
    }
}

impl Completer for Console {
    type Candidate = String;

    fn complete(&self, line: &str, cursor: usize, _: &Context) -> rustyline::Result<(usize, Vec<String>)> {
        Ok(self.interpreter.complete(line, cursor))
    }
}

impl Hinter for Console {
    type Hint = String;
}

impl Highlighter for Console {}
impl Validator for Console {}
impl Helper for Console {}
