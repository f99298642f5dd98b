//! The keys of the commands.

use egui::{Event, Key, KeyboardShortcut, Modifiers, Ui};

use super::{Action, Command, Switch, Viewpoint};
use crate::app::tools::Tool;
use crate::document::Select;

const fn ctrl(key: Key) -> KeyboardShortcut {
    KeyboardShortcut::new(Modifiers::COMMAND, key)
}

const fn ctrl_shift(key: Key) -> KeyboardShortcut {
    KeyboardShortcut::new(Modifiers::COMMAND.plus(Modifiers::SHIFT), key)
}

const fn plain(key: Key) -> KeyboardShortcut {
    KeyboardShortcut::new(Modifiers::NONE, key)
}

/// Those with Shift come first, since egui lets a key without it match them too.
const KEYS: &[(KeyboardShortcut, Command)] = &[
    (ctrl_shift(Key::S), Command::SaveAs),
    (ctrl_shift(Key::Z), Command::Redo),
    (ctrl_shift(Key::A), Command::Select(Select::None)),
    (ctrl_shift(Key::I), Command::Select(Select::Invert)),
    (ctrl(Key::N), Command::New),
    (ctrl(Key::O), Command::Open),
    (ctrl(Key::I), Command::Import),
    (ctrl(Key::E), Command::Export),
    (ctrl(Key::S), Command::Save),
    (ctrl(Key::Q), Command::Quit),
    (ctrl(Key::Z), Command::Undo),
    (ctrl(Key::Y), Command::Redo),
    (ctrl(Key::A), Command::Select(Select::All)),
    (ctrl(Key::C), Command::Copy),
    (ctrl(Key::V), Command::Paste(None)),
    (ctrl(Key::D), Command::Do(Action::Duplicate)),
    (plain(Key::Delete), Command::Do(Action::Delete)),
    (ctrl(Key::K), Command::Search),
    (plain(Key::F1), Command::Shortcuts),
    (plain(Key::F5), Command::Toggle(Switch::Presentation)),
    (plain(Key::T), Command::Toggle(Switch::Labels)),
    (plain(Key::F2), Command::Rename),
    (plain(Key::H), Command::Toggle(Switch::Hidden)),
    (plain(Key::L), Command::Toggle(Switch::Locked)),
    (plain(Key::S), Command::Select(Select::Side)),
    (plain(Key::O), Command::Select(Select::Ring)),
    (plain(Key::I), Command::Select(Select::Interior)),
    (plain(Key::G), Command::Select(Select::Grow)),
    (plain(Key::Q), Command::Use(Tool::Points)),
    (plain(Key::P), Command::Use(Tool::Pull)),
    (plain(Key::W), Command::Use(Tool::Move)),
    (plain(Key::E), Command::Use(Tool::Rotate)),
    (plain(Key::R), Command::Use(Tool::Scale)),
    (plain(Key::F), Command::Frame),
    (plain(Key::Home), Command::FrameAll),
    (plain(Key::Num1), Command::Look(Viewpoint::Front)),
    (plain(Key::Num3), Command::Look(Viewpoint::Right)),
    (plain(Key::Num7), Command::Look(Viewpoint::Top)),
    (plain(Key::Num0), Command::Look(Viewpoint::Oblique)),
    (plain(Key::Num5), Command::Toggle(Switch::Orthographic)),
];

/// The command that this frame's keys ask for. A text field keeps all but those for files.
pub fn from_keys(ui: &Ui) -> Option<Command> {
    let typing = ui.text_edit_focused();
    let has_selected_text =
        ui.with_plugin(|labels: &mut egui::text_selection::LabelSelectionState| {
            labels.has_selection()
        });
    let is_for_files = |command: &Command| {
        matches!(
            command,
            Command::New | Command::Open | Command::Save | Command::SaveAs | Command::Quit
        )
    };
    let command = ui.input_mut(|input| {
        let of_clipboard = |event: &Event| match event {
            Event::Paste(text) => Some(Command::Paste(Some(text.clone()))),
            Event::Copy if has_selected_text != Some(true) => Some(Command::Copy),
            _ => None,
        };
        if let Some(command) = input.events.iter().find_map(of_clipboard).filter(|_| !typing) {
            return Some(command);
        }
        let mut allowed = KEYS.iter().filter(|(_, command)| !typing || is_for_files(command));
        allowed.find(|(key, _)| input.consume_shortcut(key)).map(|(_, command)| command.clone())
    });
    // Leaving a field takes what was typed into it, before the command runs.
    if typing && (command.is_some() || ui.input(|input| input.viewport().close_requested())) {
        ui.memory_mut(egui::Memory::stop_text_input);
    }
    command
}

impl Command {
    /// Its keys in words, if it has any.
    pub fn shortcuts(&self, ui: &Ui) -> Option<String> {
        let own = KEYS.iter().filter(|(_, command)| command == self);
        own.map(|(key, _)| ui.format_shortcut(key)).reduce(|keys, key| format!("{keys}, {key}"))
    }
}
