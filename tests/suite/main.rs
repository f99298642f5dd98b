//! The library and the command line, tested from outside. One binary, so that it links once.

#[cfg(feature = "editor")]
mod command_line;
mod evaluation;
#[cfg(feature = "editor")]
mod export;
#[cfg(feature = "editor")]
mod extremes;
#[cfg(feature = "editor")]
mod figures;
mod files;
mod fits;
mod foreign_files;
#[cfg(feature = "editor")]
mod joins;
mod operations;
mod published;
mod regularity;
mod release;
mod samples;
mod solids;
mod support;
#[cfg(feature = "editor")]
mod window;
