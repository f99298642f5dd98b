//! The whole editor driven with the mouse and the keys, with no display and no OpenGL.

mod checks;
mod documents;
mod driver;
mod editing;
mod joining;
mod keeping;
mod learning;
mod previews;
mod random_walk;
mod sculpting;
