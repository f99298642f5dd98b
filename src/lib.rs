//! S-patches and triangular Bézier, Ball and Quasi-Bézier patches: evaluation, exact conversion,
//! degree elevation, and a proof of regularity. This is the library of the polypatch editor; build
//! it with `default-features = false` to leave out the window.
//!
//! ```
//! use polypatch::{Operation, Regularity, Scene, Verdict};
//!
//! let scene = Scene::example("pentagon")?;
//! let pentagon = &scene.objects[0].patch;
//! assert_eq!(Regularity::of(pentagon).verdict, Verdict::Regular);
//!
//! let outcome = Operation::ToTriangles { region: None }.apply(pentagon)?;
//! assert!(outcome.exact);
//! assert_eq!(outcome.pieces.len(), 5);
//! # Ok::<(), polypatch::Error>(())
//! ```

// Much of what is private serves the editor alone.
#![cfg_attr(not(feature = "editor"), allow(dead_code, unused_imports))]

mod analysis;
#[cfg(feature = "editor")]
mod app;
#[cfg(feature = "bench")]
#[doc(hidden)]
pub mod bench;
mod bernstein;
mod cancel;
#[cfg(feature = "editor")]
mod cli;
mod document;
mod error;
mod examples;
mod io;
mod limits;
mod mesh;
mod ops;
mod patch;
#[cfg(feature = "editor")]
mod render;
mod words;

pub use analysis::regularity::{Fault, Regularity, Singularity, Verdict};
pub use document::{Object, Scene, Units};
pub use error::{Error, ErrorKind, Result};
pub use io::{Opened, open, save};
pub use ops::{Operation, Outcome, Piece};
pub use patch::{Basis, ControlPoint, Form, Patch, Polygon, Sample};

/// The entry point of the `polypatch` program. Not part of the library's interface.
#[cfg(feature = "editor")]
#[doc(hidden)]
pub use cli::main;
