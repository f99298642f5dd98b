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
/// The same over the scene's distance from the origin. A finer one would chase the rounding of coordinates.
pub const ROUNDING: f64 = 1e-14;
/// The most pixels along a side of a rendered picture.
pub const PIXELS: u32 = 16_384;
/// The same for an animation, all of whose frames are held at once.
pub const FILM_PIXELS: u32 = 1_920;
/// The largest file, in bytes.
pub const FILE_BYTES: u64 = 256 << 20;
/// More points than this cannot fit in such a file, where each takes a line of 19 bytes or more.
pub const FILE_POINTS: usize = FILE_BYTES as usize / 19;
/// The most lines in a section of an IGES file, whose line numbers have seven digits.
pub const IGES_LINES: usize = 9_999_999;
/// The oldest steps of the history are forgotten once it holds more bytes than this.
pub const HISTORY_BYTES: usize = 128 << 20;
/// The highest degree of a curve's resultants. It keeps the factors of the Ball bases exact in an `f64`.
pub const RESULTANT_DEGREE: usize = 24;
/// The most rows of a Sylvester matrix: that of a bicubic. Time grows with their fifth power.
pub const RESULTANT_ROWS: usize = 150;
/// The most bits in a matrix's size times its largest entry, which is about the size of its minors.
/// Only coordinates of wildly different magnitudes come near it.
pub const RESULTANT_BITS: usize = 60_000;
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
