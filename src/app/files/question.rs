//! The questions that hold up the window until they are answered.

use std::path::{Path, PathBuf};

use egui::{Key, TextEdit, Ui};

use super::{Leave, Purpose};
use crate::app::widgets;

/// What is being asked.
pub enum Question {
    Unsaved(Leave),
    Path(Purpose, String),
    Failure(String),
    /// The file has changed on disk; with what is to happen once it is saved over.
    Outdated(PathBuf, Option<Leave>),
}

impl Question {
    /// Shows the question, and tells which of its buttons was pressed. Enter presses the first,
    /// unless that would replace a file.
    pub fn ask(&mut self, ui: &mut Ui, name: &str) -> Option<usize> {
        let buttons = match self {
            Self::Unsaved(_) => {
                ui.heading(format!("Save the changes to {name}?"));
                ui.label("They are lost if you do not.");
                vec!["Save", "Don't save", "Cancel"]
            }
            Self::Outdated(..) => {
                ui.heading(format!("{name} has changed on disk"));
                ui.label(
                    "Something else wrote to it after it was opened here. Replacing it loses that.",
                );
                vec!["Replace", "Save as…", "Cancel"]
            }
            Self::Failure(message) => {
                ui.heading("That did not work");
                ui.label(message.as_str());
                ui.weak("The open scene is as it was.");
                vec!["OK"]
            }
            Self::Path(purpose, path) => {
                let (heading, verb) = match purpose {
                    Purpose::Open => ("Open a file", "Open"),
                    Purpose::Import => ("Add a file to the scene", "Import"),
                    _ if purpose.complete(Path::new(path.trim())).exists() => {
                        ("Replace an existing file", "Replace")
                    }
                    Purpose::Save(_) => ("Save the scene", "Save"),
                    Purpose::Export(_) => ("Export to a file", "Export"),
                };
                let heading = ui.heading(heading);
                ui.add(
                    TextEdit::singleline(path)
                        .hint_text("The path of the file")
                        .desired_width(f32::INFINITY)
                        .return_key(None),
                )
                .labelled_by(heading.id)
                .request_focus();
                vec![verb, "Cancel"]
            }
        };
        ui.add_space(8.0);
        let replaces = buttons[0] == "Replace";
        let pressed = widgets::answers(ui, buttons.into_iter().map(|label| (label, None)));
        pressed.or((!replaces && ui.input(|input| input.key_pressed(Key::Enter))).then_some(0))
    }
}
