//! The overrides of `param`, and what the scripts have asked for.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use serde_json::Value;

use super::syntax::is_name_character;
use super::tokens::{self, TokenKind};
use super::{import, suggest};
use crate::context::Context;

pub struct Parameters {
    overrides: BTreeMap<String, String>,
    /// Null if a name has had several values, as it does with several defaults.
    values: RefCell<BTreeMap<String, Value>>,
}

impl Parameters {
    pub fn new(overrides: BTreeMap<String, String>) -> Self {
        Self { overrides, values: RefCell::default() }
    }

    /// The text that overrides the default.
    pub fn ask(&self, name: &str) -> Option<&str> {
        self.overrides.get(name).map(String::as_str)
    }

    /// Keeps the value that the script got.
    pub fn note(&self, name: &str, value: Value) {
        let mut values = self.values.borrow_mut();
        let is_consistent = values.get(name).is_none_or(|earlier| *earlier == value);
        values.insert(name.into(), if is_consistent { value } else { Value::Null });
    }

    pub fn values(&self) -> BTreeMap<String, Value> {
        self.values.borrow().clone()
    }

    /// A mistyped name must not pass for a run with the intended value. `code` is what is still to run.
    pub fn check(&self, path: &Path, code: &str, context: &Context) -> Result<(), String> {
        let mut names: BTreeSet<_> = self.values.borrow().keys().cloned().collect();
        if self.overrides.is_empty() || foresee(path, code, &mut names, context).is_none() {
            return Ok(());
        }
        let Some(name) = self.overrides.keys().find(|name| !names.contains(*name)) else { return Ok(()) };
        let known: Vec<&str> = names.iter().map(String::as_str).collect();
        let hint = if known.is_empty() { "it has none".into() } else { suggest::among(name, "parameters", &known) };
        Err(format!("the script never asks for the parameter `{name}`; {hint}"))
    }
}

/// Adds the names that the script and its imports may ask for. Fails if only running it would tell.
fn foresee(path: &Path, code: &str, names: &mut BTreeSet<String>, context: &Context) -> Option<()> {
    let mut waiting = vec![(path.to_owned(), code.to_owned())];
    let mut seen = BTreeSet::<PathBuf>::new();
    while let Some((path, code)) = waiting.pop() {
        // A command may load any script.
        if code.trim_start().starts_with(':') {
            return None;
        }
        for rest in after_word(&code, "param") {
            names.insert(literal(rest.strip_prefix('(')?, &[","])?.into());
        }
        for rest in after_word(&code, "import") {
            let name = literal(rest, &["as", ";"])?;
            let file = import::beside(&path, name);
            if file.canonicalize().is_ok_and(|identity| seen.insert(identity)) {
                let code = import::read(&file, context).ok()?;
                waiting.push((file, code));
            } else if !file.exists() && !import::is_standard(name) {
                return None;
            }
        }
    }
    Some(())
}

/// The code after each use of `word`. Strings are searched too, since they may hold code.
fn after_word<'a>(code: &'a str, word: &'a str) -> impl Iterator<Item = &'a str> {
    let tokens = tokens::scan(code).filter(|token| token.kind != TokenKind::Comment);
    let starts = tokens.flat_map(move |token| token.text.match_indices(word).map(move |(at, _)| token.span.start + at));
    let sides = starts.map(move |at| (&code[..at], &code[at + word.len()..]));
    sides
        .filter(|(before, after)| !before.ends_with(is_name_character) && !after.starts_with(is_name_character))
        .map(|(_, after)| after.trim_start())
}

/// The plain string that starts `code`, if one of `endings` follows it.
fn literal<'a>(code: &'a str, endings: &[&str]) -> Option<&'a str> {
    let (text, rest) = code.trim_start().strip_prefix('"')?.split_once('"')?;
    (!text.contains('\\') && endings.iter().any(|ending| rest.trim_start().starts_with(ending))).then_some(text)
}
