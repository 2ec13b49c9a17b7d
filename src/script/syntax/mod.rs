//! Our dialect, translated into stock Rhai before it is compiled.

mod ambiguity;
mod lexer;
mod output;
mod rewrite;
mod runtime;
mod shape;

pub use lexer::is_name_character;
pub use output::Mark;
pub use rewrite::{Names, translate};
pub use runtime::{CONSTANTS, register};
pub use shape::{KEYWORDS, is_complete};
