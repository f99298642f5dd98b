//! What can be said about a patch.

pub(crate) mod curvature;
pub(crate) mod distance;
pub(crate) mod regularity;
