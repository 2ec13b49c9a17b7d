//! The error of every layer below the interpreter, which adds the script position.

use std::fmt;

#[derive(Debug, Clone, PartialEq)]
pub enum Error {
    /// The request cannot be served; `hint` says what to try instead.
    Invalid {
        message: String,
        hint: Option<String>,
    },
    Interrupted,
}

pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub fn new(message: impl Into<String>) -> Self {
        Self::Invalid { message: message.into(), hint: None }
    }

    /// Puts the `task` that failed before the message.
    pub fn within(self, task: impl fmt::Display) -> Self {
        match self {
            Self::Invalid { message, hint } => Self::Invalid { message: format!("{task}: {message}"), hint },
            Self::Interrupted => self,
        }
    }

    pub fn with_hint(self, hint: impl Into<String>) -> Self {
        match self {
            Self::Invalid { message, .. } => Self::Invalid { message, hint: Some(hint.into()) },
            Self::Interrupted => self,
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Invalid { message, .. } => f.write_str(message),
            Self::Interrupted => f.write_str("interrupted"),
        }
    }
}

impl std::error::Error for Error {}

/// Returns an error with a formatted message unless the condition holds.
macro_rules! ensure {
    ($condition:expr, $($message:tt)+) => {{
        let holds: bool = $condition;
        if !holds {
            return Err($crate::error::Error::new(format!($($message)+)));
        }
    }};
}
pub(crate) use ensure;
