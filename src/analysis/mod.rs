//! What can be said about a patch.

pub(crate) mod distance;
pub(crate) mod regularity;
