//! The one error type: a kind for programs and a sentence for people.

use std::fmt::Display;

/// The result of anything in this crate that can be refused.
pub type Result<T> = std::result::Result<T, Error>;

/// Why something was refused. Its text names the place first and the cause last.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

/// The class of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is malformed, or describes no valid patch.
    Invalid,
    /// The input or the result is beyond a stated limit.
    Limit,
    /// The operation has no meaning for this kind of patch.
    NotApplicable,
    /// The file comes from a newer release.
    TooNew,
    /// The operating system refused a read or a write.
    Io,
    /// The work was called off before it ended.
    Cancelled,
}

impl Error {
    /// The class of this error.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    pub(crate) fn new(kind: ErrorKind, message: impl Display) -> Self {
        Self { kind, message: message.to_string() }
    }

    pub(crate) fn invalid(message: impl Display) -> Self {
        Self::new(ErrorKind::Invalid, message)
    }

    pub(crate) fn not_applicable(message: impl Display) -> Self {
        Self::new(ErrorKind::NotApplicable, message)
    }

    /// Puts a place, such as a file, a line or an object, in front of the message.
    pub(crate) fn within(self, place: impl Display) -> Self {
        Self::new(self.kind, format!("{place}: {}", self.message))
    }
}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        Self::new(ErrorKind::Io, error)
    }
}
