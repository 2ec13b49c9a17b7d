//! Files in and out.

mod output;

pub use output::write_under;
