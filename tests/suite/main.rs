//! The library and the command line, tested from outside. One binary, so that it links once.

#[cfg(feature = "editor")]
mod command_line;
mod evaluation;
mod files;
mod fits;
mod operations;
mod published;
mod regularity;
mod samples;
mod support;
#[cfg(feature = "editor")]
mod window;
