//! The interpreter: engine set-up, bindings by topic, help and diagnostics.

mod argument;
mod assist;
mod bindings;
mod call;
mod compile;
mod convert;
mod diagnosis;
mod engine;
mod estimate;
mod event;
mod failure;
mod format;
mod habits;
mod help;
mod interpreter;
mod json;
mod lists;
mod measures;
mod nested;
mod object;
mod operators;
mod parameters;
mod problem;
mod registry;
mod report;
mod sampling;
mod session;
mod source;
mod stdlib;
mod suggest;
mod syntax;
mod workspace;

pub use event::Event;
pub use interpreter::{Interpreter, Settings};
pub use report::ScriptError;
