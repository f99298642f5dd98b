//! Opening and saving, with the questions that go with them.

mod loading;
mod question;

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use egui::{Id, Modal, Ui, ViewportCommand};

use super::workspace::Workspace;
use crate::Result;
use crate::io::{self, SCENE_EXTENSION};
pub use loading::{Loaded, file_name};
use loading::{import, reload};
use question::Question;

/// A native dialog that returns nothing this quickly never opened: the desktop has none.
const NO_DIALOG: Duration = Duration::from_millis(400);

/// Something that replaces the open scene.
#[derive(Clone, Debug)]
pub enum Leave {
    New,
    /// A file that is yet to be chosen.
    Choose,
    Files(Vec<PathBuf>),
    Example(&'static str),
    /// The file that was open, as it is now.
    Reload(PathBuf),
    Quit,
}

/// What a path is being chosen for.
#[derive(Clone, Debug)]
pub enum Purpose {
    Open,
    Import,
    /// With what is to happen once the scene is saved.
    Save(Option<Leave>),
    /// With the extension of the format.
    Export(&'static str),
}

impl Purpose {
    /// The extension of the file that is to be written, if one is.
    fn extension(&self) -> Option<&'static str> {
        match self {
            Self::Open | Self::Import => None,
            Self::Save(_) => Some(SCENE_EXTENSION),
            Self::Export(extension) => Some(extension),
        }
    }

    /// The path with that extension added, if it has none.
    fn complete(&self, path: &Path) -> PathBuf {
        self.extension()
            .filter(|_| path.extension().is_none())
            .map_or_else(|| path.to_owned(), |own| path.with_extension(own))
    }
}

/// The dialogs.
pub struct Files {
    native: bool,
    question: Option<Question>,
    quitting: bool,
    /// Whether the Export dialog has been asked for.
    pub export_wanted: bool,
    /// The path that was chosen for an export, until the dialog takes it.
    pub export_path: Option<PathBuf>,
}

impl Files {
    /// Without `native` dialogs, a path is typed into the window.
    pub fn new(native: bool) -> Self {
        Self { native, question: None, quitting: false, export_wanted: false, export_path: None }
    }

    /// Whether a question holds up the rest of the window.
    pub fn is_asking(&self) -> bool {
        self.question.is_some()
    }

    /// Whether the user has chosen to quit.
    pub fn is_quitting(&self) -> bool {
        self.quitting
    }

    /// Leaves the scene, after asking about unsaved work.
    pub fn leave(&mut self, leave: Leave, workspace: &mut Workspace) {
        if workspace.document.is_modified() {
            self.question = Some(Question::Unsaved(leave));
        } else {
            self.go(leave, workspace);
        }
    }

    /// Saves to the scene's own file, or asks for one; and `then` leaves if that went well.
    pub fn save(&mut self, then: Option<Leave>, workspace: &mut Workspace) {
        match workspace.document.path.clone() {
            Some(path) if workspace.watch.as_ref().is_some_and(|watch| watch.is_outdated()) => {
                self.question = Some(Question::Outdated(path, then))
            }
            Some(path) => self.use_path(Purpose::Save(then), path, workspace),
            None => self.choose(Purpose::Save(then), workspace),
        }
    }

    /// Asks for a path.
    pub fn choose(&mut self, purpose: Purpose, workspace: &mut Workspace) {
        let (saving, extension) =
            (purpose.extension().is_some(), purpose.extension().unwrap_or(SCENE_EXTENSION));
        let fresh = || std::env::current_dir().unwrap_or_default().join(&workspace.name);
        let suggestion =
            workspace.document.path.clone().unwrap_or_else(fresh).with_extension(extension);
        if self.native {
            let started = Instant::now();
            let dialog =
                rfd::FileDialog::new().set_directory(suggestion.parent().unwrap_or(Path::new(".")));
            let chosen = if saving {
                dialog
                    .add_filter(extension, &[extension])
                    .set_file_name(file_name(&suggestion))
                    .save_file()
            } else {
                dialog
                    .add_filter("Patches", &io::read::EXTENSIONS)
                    .add_filter("All files", &["*"])
                    .pick_file()
            };
            match chosen {
                // The dialog asked about replacing another name than the one with the extension.
                Some(path)
                    if purpose.complete(&path) != path && purpose.complete(&path).exists() =>
                {
                    return self.question =
                        Some(Question::Path(purpose, path.display().to_string()));
                }
                Some(path) => return self.use_path(purpose, path, workspace),
                None if started.elapsed() > NO_DIALOG => return,
                None => {}
            }
        }
        self.question = Some(Question::Path(
            purpose,
            if saving { suggestion.display().to_string() } else { String::new() },
        ));
    }

    /// Takes dropped files and requests to close, and shows the open question.
    pub fn show(&mut self, ui: &Ui, workspace: &mut Workspace) {
        let dropped: Vec<_> = ui.input(|input| {
            input.raw.dropped_files.iter().filter_map(|file| file.path.clone()).collect()
        });
        if !dropped.is_empty() {
            self.leave(Leave::Files(dropped), workspace);
        }
        if ui.input(|input| input.viewport().close_requested())
            && !self.quitting
            && workspace.document.is_modified()
        {
            ui.send_viewport_cmd(ViewportCommand::CancelClose);
            self.leave(Leave::Quit, workspace);
        }
        let Some(mut question) = self.question.take() else { return };
        let modal =
            Modal::new(Id::new("question")).frame(egui::Frame::popup(ui.style()).inner_margin(18));
        let shown = modal.show(ui, |ui| {
            ui.set_width(440.0);
            question.ask(ui, &workspace.name)
        });
        match (shown.inner, question) {
            (None, question) if !shown.should_close() => self.question = Some(question),
            (Some(0), Question::Unsaved(leave)) => self.save(Some(leave), workspace),
            (Some(1), Question::Unsaved(leave)) => self.go(leave, workspace),
            (Some(0), Question::Outdated(path, then)) => {
                self.use_path(Purpose::Save(then), path, workspace)
            }
            (Some(1), Question::Outdated(_, then)) => self.choose(Purpose::Save(then), workspace),
            (Some(0), Question::Path(purpose, path)) => {
                self.use_path(purpose, path.trim().into(), workspace)
            }
            _ => {}
        }
    }

    fn go(&mut self, leave: Leave, workspace: &mut Workspace) {
        let loaded = match leave {
            Leave::New => Loaded::read(None, &[]),
            Leave::Files(paths) => Loaded::read(None, &paths),
            Leave::Example(name) => Loaded::read(Some(name), &[]),
            Leave::Reload(file) => return reload(file, workspace),
            Leave::Choose => return self.choose(Purpose::Open, workspace),
            Leave::Quit => {
                self.quitting = true;
                return workspace.context.send_viewport_cmd(ViewportCommand::Close);
            }
        };
        self.report(loaded.map(|loaded| loaded.open_in(workspace)));
    }

    fn use_path(&mut self, purpose: Purpose, path: PathBuf, workspace: &mut Workspace) {
        let path = purpose.complete(&path);
        match purpose {
            Purpose::Export(_) => self.export_path = Some(path),
            Purpose::Open => self.go(Leave::Files(vec![path]), workspace),
            Purpose::Import => self.report(import(&path, workspace)),
            Purpose::Save(then) => {
                if let Err(error) = crate::save(&workspace.state().scene, &path) {
                    return self.report(Err(error));
                }
                workspace.name = file_name(&path);
                workspace.tell(format!("saved {}", path.display()), false);
                workspace.watch_file(path.clone());
                workspace.document.mark_saved(path);
                then.into_iter().for_each(|leave| self.go(leave, workspace));
            }
        }
    }

    /// Shows the error, if there is one.
    pub fn report(&mut self, result: Result<()>) {
        self.question = result.err().map(|error| Question::Failure(error.to_string()));
    }
}
