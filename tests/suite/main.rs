//! The integration tests, one module a topic.

mod arrays;
mod common;
mod elementary;
mod figures;
mod grids;
mod linear;
mod output;
