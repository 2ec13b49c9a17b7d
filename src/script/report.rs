//! An error as the user reads it.

use std::fmt;

use crate::error::Error;

/// Why a script stopped. It displays as a full report, with the source line and a hint.
#[derive(Debug, Clone, PartialEq)]
pub struct ScriptError {
    pub(super) cause: Error,
}

impl ScriptError {
    /// Whether the cancel flag stopped the script.
    pub fn is_interrupt(&self) -> bool {
        self.cause == Error::Interrupted
    }
}

impl fmt::Display for ScriptError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "error: {}", self.cause)?;
        match &self.cause {
            Error::Invalid { hint: Some(hint), .. } => write!(f, "\nhint: {hint}"),
            _ => Ok(()),
        }
    }
}

impl std::error::Error for ScriptError {}
