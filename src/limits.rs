//! Every limit on input and results, checked before memory is taken.

use std::fmt::Display;

use crate::{Error, ErrorKind, Result};

/// The most sides of an S-patch.
pub const SIDES: usize = 16;
/// The highest degree of a patch's Bézier form. With [`SIDES`] it also bounds an object's points.
pub const DEGREE: usize = 60;
/// The most objects in a scene.
pub const OBJECTS: usize = 100_000;
/// The most triangles in an exported mesh.
pub const TRIANGLES: usize = 20_000_000;
/// The finest tolerance of an export, over the size of the scene.
pub const TOLERANCE: f64 = 1e-12;
/// The most pixels along a side of a rendered picture.
pub const PIXELS: u32 = 16_384;
/// The same for an animation, all of whose frames are held at once.
pub const FILM_PIXELS: u32 = 1_920;
/// The largest file, in bytes.
pub const FILE_BYTES: u64 = 256 << 20;
/// The largest coordinate or weight, and the inverse of the smallest weight other than zero.
/// Products of three such numbers still fit in an `f64`.
pub const MAGNITUDE: f64 = 1e100;

/// Refuses a `value` above its `limit`, naming `what` it counts.
pub fn at_most<T: PartialOrd + Display>(what: impl Display, value: T, limit: T) -> Result<()> {
    if value <= limit {
        return Ok(());
    }
    Err(Error::new(ErrorKind::Limit, format!("{what} is {value}, and the limit is {limit}")))
}

/// Refuses a number that is not finite or is beyond [`MAGNITUDE`].
pub fn finite(what: &str, value: f64) -> Result<()> {
    if !value.is_finite() {
        Err(Error::invalid(format!("{what} is {value}, which is not a finite number")))
    } else if value.abs() > MAGNITUDE {
        let message = format!("{what} is {value:e}, and the limit is ±{MAGNITUDE:e}");
        Err(Error::new(ErrorKind::Limit, message))
    } else {
        Ok(())
    }
}
