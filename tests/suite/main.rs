//! The integration tests, one module a topic.

mod arrays;
mod common;
mod elementary;
mod errors;
mod exact;
mod figures;
mod grids;
mod help;
mod language;
mod linear;
mod output;
mod runner;
mod sets;
mod extrapolation;
mod figures;
mod paper;
