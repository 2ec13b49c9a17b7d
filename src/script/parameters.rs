//! The overrides of `param`, and which names the scripts have asked for.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

use super::suggest;

pub struct Parameters {
    overrides: BTreeMap<String, String>,
    asked: RefCell<BTreeSet<String>>,
}

impl Parameters {
    pub fn new(overrides: BTreeMap<String, String>) -> Self {
        Self { overrides, asked: RefCell::default() }
    }

    pub fn ask(&self, name: &str) -> Option<&str> {
        self.asked.borrow_mut().insert(name.into());
        self.overrides.get(name).map(String::as_str)
    }

    /// A mistyped name must not pass for a run with the intended value.
    pub fn check(&self) -> Result<(), String> {
        let asked = self.asked.borrow();
        let Some(name) = self.overrides.keys().find(|name| !asked.contains(*name)) else { return Ok(()) };
        let known: Vec<&str> = asked.iter().map(String::as_str).collect();
        let hint = if known.is_empty() { "it has none".into() } else { suggest::among(name, "parameters", &known) };
        Err(format!("the script never asks for the parameter `{name}`, so setting it had no effect; {hint}"))
    }
}
