//! What can be said about a patch.

pub(crate) mod consurf;
pub(crate) mod convexity;
pub(crate) mod cubic;
pub(crate) mod curvature;
pub(crate) mod distance;
pub(crate) mod joins;
pub(crate) mod regularity;
pub(crate) mod resultants;
