//! `completions` and `desktop`: fitting the program into a shell and a desktop.

use std::path::PathBuf;

use clap::CommandFactory;
use clap_complete::Shell;

use super::args::Arguments;
use super::report::Report;
use crate::{Error, Result, io};

/// The completion script for a shell.
pub fn completions(shell: Shell) -> Report {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "polypatch", &mut script);
    Report { output: String::from_utf8_lossy(&script).into(), ..Report::default() }
}

/// Writes the desktop entry and the icon under a folder, by default the user's own data folder.
pub fn desktop(folder: Option<PathBuf>) -> Result<Report> {
    let variable =
        |name| std::env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    let folder = folder
        .or_else(|| variable("XDG_DATA_HOME"))
        .or_else(|| Some(variable("HOME")?.join(".local/share")));
    let folder =
        folder.ok_or_else(|| Error::invalid("there is no home folder; name one with --into"))?;
    // The entry's own escapes come on top of those for a quoted argument.
    let escaped = |letter: char| match letter {
        '\\' => r"\\\\".into(),
        '"' | '`' | '$' => format!(r"\\{letter}"),
        '%' => "%%".into(),
        _ => letter.to_string(),
    };
    let program: String = std::env::current_exe()?.to_string_lossy().chars().map(escaped).collect();
    let entry = include_str!("../../assets/polypatch.desktop")
        .replace("Exec=polypatch", &format!("Exec=\"{program}\""));
    let mut report = Report::default();
    for (place, name, bytes) in [
        ("applications", "polypatch.desktop", entry.as_bytes()),
        ("icons/hicolor/256x256/apps", "polypatch.png", crate::app::ICON),
    ] {
        let folder = folder.join(place);
        std::fs::create_dir_all(&folder)
            .map_err(|error| Error::from(error).within(folder.display()))?;
        io::write_atomically(&folder.join(name), bytes)?;
        report.output += &format!("wrote {}\n", folder.join(name).display());
    }
    Ok(report)
}
