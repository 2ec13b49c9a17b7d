//! A scripting environment for numerical pluripotential theory.

mod array;
mod context;
mod error;
mod files;
mod plot;
mod script;
mod sets;

pub use script::{Event, Interpreter, ScriptError, Settings};
