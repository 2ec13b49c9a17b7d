//! The integration tests, one module a topic.

mod common;
mod figures;
