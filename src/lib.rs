//! A scripting environment for numerical pluripotential theory.

mod array;
mod context;
mod error;
mod exact;
mod files;
mod plot;
mod script;
mod sets;

pub use script::{Event, Interpreter, ScriptError, Settings};
