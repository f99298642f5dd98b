//! Files: one module for each format, over one shared text reader.

mod atomic;
mod bpt;
pub(crate) mod scene_file;
mod sp;
pub(crate) mod table;
pub(crate) mod text;

use std::io::Read;
use std::path::Path;

pub(crate) use atomic::write_atomically;

use crate::{Error, ErrorKind, Result, Scene, limits};

/// The extension of a scene file.
pub(crate) const SCENE_EXTENSION: &str = "polypatch";
/// The extensions that the Open dialog offers.
pub(crate) const READABLE: [&str; 4] = [SCENE_EXTENSION, "sp", "bpt", "txt"];
/// Extensions that promise other programs something that a scene file is not.
const FOREIGN: [&str; 13] =
    ["sp", "bpt", "bez", "bv", "obj", "stl", "ply", "glb", "step", "stp", "iges", "igs", "png"];

/// A scene that was read from a file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Opened {
    /// The scene.
    pub scene: Scene,
    /// What was odd about the file, though not enough to refuse it.
    pub warnings: Vec<String>,
}

/// Reads a `.polypatch`, `.sp` or `.bpt` file. With any other extension the content decides.
///
/// # Errors
/// The file cannot be read, is malformed, is beyond a limit, or comes from a newer release. The
/// message names the file, the place in it and the cause.
pub fn open(path: impl AsRef<Path>) -> Result<Opened> {
    let path = path.as_ref();
    let mut opened = read(path).map_err(|error| error.within(path.display()))?;
    for warning in &mut opened.warnings {
        *warning = format!("{}: {warning}", path.display());
    }
    Ok(opened)
}

/// Writes a `.polypatch` file. The old file stays whole unless the new one is complete.
///
/// # Errors
/// The file cannot be written, its extension names another format, or the scene is one that
/// [`open`] would refuse.
pub fn save(scene: &Scene, path: impl AsRef<Path>) -> Result<()> {
    let path = path.as_ref();
    let extension = extension(path);
    if FOREIGN.contains(&extension.as_str()) {
        let message = format!("a scene is saved as .{SCENE_EXTENSION}, not as .{extension}");
        return Err(Error::invalid(message).within(path.display()));
    }
    let text = scene_file::write(scene).map_err(|error| error.within(path.display()))?;
    write_atomically(path, text.as_bytes())
}

/// A path's extension in lower case; empty if it has none.
pub(crate) fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

fn read(path: &Path) -> Result<Opened> {
    let file = std::fs::File::open(path)?;
    let within_limit =
        |bytes| limits::at_most("the size of the file in bytes", bytes, limits::FILE_BYTES);
    within_limit(file.metadata()?.len())?;
    // A pipe or a device has no size to ask for.
    let mut bytes = Vec::new();
    within_limit(file.take(limits::FILE_BYTES + 1).read_to_end(&mut bytes)? as u64)?;
    let text = text::decode(&bytes)?;
    let name = path.file_stem().unwrap_or_default().to_string_lossy();
    match extension(path).as_str() {
        _ if text.trim().is_empty() => Err(Error::invalid("the file is empty")),
        _ if text.trim_start().starts_with('{') => scene_file::read(&text),
        SCENE_EXTENSION => scene_file::read(&text),
        "sp" => sp::read(&text, &name),
        "bpt" => bpt::read(&text, &name),
        _ => {
            sp::read(&text, &name).or_else(|_| bpt::read(&text, &name)).map_err(|error| match error
                .kind()
            {
                ErrorKind::Limit => error,
                _ => Error::invalid(format!(
                    "this is not a .polypatch, .sp or .bpt file; read as .bpt, {error}"
                )),
            })
        }
    }
}
