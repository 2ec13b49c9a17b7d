//! Run records: what a run read and found, so that it can be repeated and compared.

mod inputs;

pub use inputs::Inputs;
