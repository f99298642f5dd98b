//! Files: one module for each format, over one shared text reader.

mod atomic;
pub(crate) mod read;
pub(crate) mod scene_file;
pub(crate) mod table;
pub(crate) mod text;
pub(crate) mod write;

use std::path::Path;

pub(crate) use atomic::write_atomically;

use crate::{Error, Result, Scene};
use write::Format;

/// The extension of a scene file.
pub(crate) const SCENE_EXTENSION: &str = "polypatch";

/// A scene that was read from a file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Opened {
    /// The scene.
    pub scene: Scene,
    /// What was odd about the file, though not enough to refuse it.
    pub warnings: Vec<String>,
}

/// Reads a `.polypatch`, `.sp`, `.bpt`, `.bez`, `.bv` or `.obj` file, or one in Newell's indexed
/// format. Where the extension is missing or says nothing, the content decides.
///
/// # Errors
/// The file cannot be read, is malformed, is beyond a limit, or comes from a newer release. The
/// message names the file, the place in it and the cause.
pub fn open(path: impl AsRef<Path>) -> Result<Opened> {
    let path = path.as_ref();
    let mut opened = read::read(path).map_err(|error| error.within(path.display()))?;
    for warning in &mut opened.warnings {
        *warning = format!("{}: {warning}", path.display());
    }
    Ok(opened)
}

/// Writes a `.polypatch` file. The old file stays whole unless the new one is complete.
///
/// ```
/// # let folder = tempfile::tempdir().unwrap();
/// # let path = folder.path().join("pentagon.polypatch");
/// let scene = polypatch::Scene::example("pentagon")?;
/// polypatch::save(&scene, &path)?;
/// assert_eq!(polypatch::open(&path)?.scene.objects[0].patch, scene.objects[0].patch);
/// # Ok::<(), polypatch::Error>(())
/// ```
///
/// # Errors
/// The file cannot be written, its extension names another format, or the scene is one that
/// [`open`] would refuse.
pub fn save(scene: &Scene, path: impl AsRef<Path>) -> Result<()> {
    let (path, extension) = (path.as_ref(), extension(path.as_ref()));
    if Format::of(path).is_ok_and(|format| format != Format::Scene)
        || ["bez", "png", "svg", "gif"].contains(&extension.as_str())
    {
        let message = format!(
            "a scene is saved as .{SCENE_EXTENSION}, not as .{extension}; export it to get another format"
        );
        return Err(Error::invalid(message).within(path.display()));
    }
    let text = scene_file::write(scene).map_err(|error| error.within(path.display()))?;
    write_atomically(path, text.as_bytes())
}

/// A path's extension in lower case; empty if it has none.
pub(crate) fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}
