//! Writing a file so that it is either all new or all old.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use crate::{Error, Result};

/// Writes beside the file, flushes to the disk, and only then takes its name. A link is followed,
/// and an existing file keeps its permissions.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> Result<()> {
    replace(path, bytes).map_err(|error| {
        // The whole error would name the temporary file, which means nothing to the user.
        let cause = error
            .raw_os_error()
            .map_or(io::Error::from(error.kind()), io::Error::from_raw_os_error);
        Error::from(cause).within("cannot be written").within(path.display())
    })
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let existing = fs::metadata(&path).ok();
    if existing.as_ref().is_some_and(|old| !old.is_file()) {
        // A device or a pipe, such as standard output, is written to and not replaced.
        return fs::write(&path, bytes);
    }
    if existing.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(io::ErrorKind::PermissionDenied.into());
    }
    let folder =
        path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let create = |temporary: &Path| fs::File::create_new(temporary);
    let mut file = tempfile::Builder::new().prefix(".polypatch-").make_in(folder, create)?;
    file.write_all(bytes)?;
    if let Some(old) = existing {
        file.as_file().set_permissions(old.permissions())?;
    }
    file.as_file().sync_all()?;
    file.persist(&path)?;
    Ok(())
}
