//! What is remembered from one run to the next. A file that makes no sense counts as none.

use std::path::{Path, PathBuf};

use egui::ThemePreference;
use serde::{Deserialize, Serialize};

use super::Panel;

const FILE: &str = "preferences.json";
/// How many recent files are kept.
const RECENT: usize = 10;

/// The layout, the theme and the recent files.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Preferences {
    /// Dark, light, or the system's.
    pub theme: ThemePreference,
    /// The panel that was showing.
    pub panel: Panel,
    /// The size of the window, in points.
    pub window: [f32; 2],
    /// The widths of the scene list and the panels, and the height of the gallery.
    pub sizes: [f32; 3],
    /// The latest first.
    pub recent: Vec<PathBuf>,
}

impl Default for Preferences {
    fn default() -> Self {
        Self {
            theme: ThemePreference::System,
            panel: Panel::Shape,
            window: [1280.0, 800.0],
            sizes: [212.0, 376.0, 292.0],
            recent: Vec::new(),
        }
    }
}

impl Preferences {
    /// Those in a folder, if there is one.
    pub fn load(folder: Option<&Path>) -> Self {
        let read =
            |folder: &Path| serde_json::from_slice(&std::fs::read(folder.join(FILE)).ok()?).ok();
        let is_sane = |own: &Self| {
            own.window.iter().chain(&own.sizes).all(|size| (50.0..8192.0).contains(size))
        };
        folder.and_then(read).filter(is_sane).unwrap_or_default()
    }

    /// Writes them. A failure loses nothing that is worth a message.
    pub fn save(&self, folder: &Path) {
        if let (Ok(()), Ok(text)) =
            (std::fs::create_dir_all(folder), serde_json::to_vec_pretty(self))
        {
            drop(crate::io::write_atomically(&folder.join(FILE), &text));
        }
    }

    /// Puts a file at the head of the recent ones.
    pub fn remember(&mut self, path: &Path) {
        let path = std::path::absolute(path).unwrap_or_else(|_| path.into());
        self.recent.retain(|other| *other != path);
        self.recent.insert(0, path);
        self.recent.truncate(RECENT);
    }
}
