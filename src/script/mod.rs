//! The interpreter: engine set-up, bindings by topic, help and diagnostics.

mod argument;
mod bindings;
mod call;
mod convert;
mod engine;
mod event;
mod failure;
mod format;
mod help;
mod interpreter;
mod json;
mod nested;
mod object;
mod operators;
mod registry;
mod report;
mod session;
mod source;
mod suggest;
mod workspace;

pub use event::Event;
pub use interpreter::{Interpreter, Settings};
pub use report::ScriptError;
