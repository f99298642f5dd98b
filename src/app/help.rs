//! The searchable list of commands, and the sheet of shortcuts. Both are made from the menus.

use clap::ValueEnum;
use egui::{Button, Frame, Grid, Id, Key, Modal, Modifiers, ScrollArea, TextEdit, Ui};

use super::Panel;
use super::commands::Command;
use super::menus::{self, Entry};
use super::workspace::Workspace;

/// The mouse, and the keys that are no command.
const GESTURES: [(&str, &str); 11] = [
    ("Drag a point", "Move the selection"),
    ("X, Y, Z or N in a drag", "Lock to an axis or the normal"),
    ("Shift, Esc in a drag", "Move finely, cancel"),
    ("Click, Shift-click", "Select, add"),
    ("Shift-drag on empty space", "Box-select"),
    ("Arrow keys", "Nudge the selection"),
    ("Drag on empty space", "Orbit; so does a right-drag"),
    ("Middle-drag, Ctrl-drag", "Pan; so does Shift-right-drag"),
    ("Wheel or pinch", "Zoom at the cursor"),
    ("Space", "Play a lesson"),
    ("Page Down, Page Up", "Step through it"),
];
/// The width of the sheet's three columns, in points.
const SHEET_WIDTH: f32 = 780.0;
/// The most commands that a search shows.
const SHOWN: usize = 12;

/// What is open.
#[derive(Clone, Debug, PartialEq)]
pub enum Help {
    /// The search, with its text and the row that Enter runs.
    Search(String, usize),
    /// The sheet.
    Shortcuts,
}

/// Every command, with the menus that lead to it.
fn commands(workspace: &Workspace) -> Vec<(String, Command)> {
    fn walk(path: &str, entries: Vec<Entry>, found: &mut Vec<(String, Command)>) {
        for entry in entries {
            match entry {
                Entry::Item(command) => found.push((path.into(), command)),
                Entry::Submenu(title, entries) => walk(title, entries, found),
                Entry::Separator => {}
            }
        }
    }
    let mut found: Vec<_> = Panel::value_variants()
        .iter()
        .map(|&panel| ("Panel".into(), Command::Show(panel)))
        .collect();
    menus::all(workspace)
        .into_iter()
        .chain([("New", menus::starters())])
        .for_each(|(title, entries)| walk(title, entries, &mut found));
    found
}

/// Shows what is open, if anything is.
pub fn show(ui: &Ui, workspace: &mut Workspace) {
    let Some(mut help) = workspace.help.take() else { return };
    let modal = Modal::new(Id::new(("help", help == Help::Shortcuts)))
        .frame(Frame::popup(ui.style()).inner_margin(16));
    let shown = modal.show(ui, |ui| match &mut help {
        Help::Search(text, row) => search(ui, workspace, text, row),
        Help::Shortcuts => sheet(ui, workspace),
    });
    workspace.help = (!shown.should_close() && workspace.wanted.is_none()).then_some(help);
}

fn search(ui: &mut Ui, workspace: &mut Workspace, text: &mut String, row: &mut usize) {
    ui.set_min_size(egui::vec2(460.0, 360.0));
    let [up, down, enter] = [Key::ArrowUp, Key::ArrowDown, Key::Enter]
        .map(|key| ui.input_mut(|input| input.consume_key(Modifiers::NONE, key)));
    let field = ui
        .add(TextEdit::singleline(text).hint_text("Type what you want to do").desired_width(460.0));
    field.request_focus();
    let plain = |text: &str| text.to_lowercase().replace('é', "e");
    let has_words =
        |within: &str| plain(text).split_whitespace().all(|word| plain(within).contains(word));
    let describe = |(menu, command): (String, Command)| {
        let (label, tip) = command.describe(workspace);
        (format!("{menu}: {label}"), tip, command)
    };
    let mut found: Vec<_> = commands(workspace)
        .into_iter()
        .map(describe)
        .filter(|(name, tip, _)| has_words(&format!("{name} {tip}")))
        .collect();
    // A match in the name comes before one in the tooltip.
    found.sort_by_key(|(name, ..)| !has_words(name));
    found.truncate(SHOWN);
    *row = if field.changed() {
        0
    } else {
        (*row + usize::from(down)).saturating_sub(up.into()).min(found.len().saturating_sub(1))
    };
    if found.is_empty() {
        ui.weak("No command has these words.");
    }
    for (k, (name, tip, command)) in found.into_iter().enumerate() {
        let (key, obstacle) =
            (command.shortcuts(ui).unwrap_or_default(), command.obstacle(workspace));
        let button =
            Button::selectable(k == *row, name).shortcut_text(key).min_size(egui::vec2(460.0, 0.0));
        let response = ui
            .add_enabled(obstacle.is_none(), button)
            .on_hover_text(tip)
            .on_disabled_hover_text(obstacle.unwrap_or_default());
        if response.clicked() || (enter && k == *row) {
            workspace.wanted = Some(command);
        }
    }
}

fn sheet(ui: &mut Ui, workspace: &Workspace) {
    let keyed = |(menu, command): (String, Command)| {
        let (key, label) = (command.shortcuts(ui)?, command.describe(workspace).0);
        Some((
            key,
            if menu == "Select" { format!("Select {}", label.to_lowercase()) } else { label },
        ))
    };
    let keys = commands(workspace).into_iter().filter_map(keyed);
    let rows: Vec<_> = GESTURES
        .map(|(gesture, effect)| (gesture.into(), effect.into()))
        .into_iter()
        .chain(keys)
        .collect();
    ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
    ui.set_width(SHEET_WIDTH.min(ui.content_rect().width() - 60.0));
    ui.heading("Mouse and keys");
    ScrollArea::both()
        .max_height(ui.content_rect().height() - 110.0)
        .min_scrolled_height(400.0)
        .show(ui, |ui| {
            ui.horizontal_top(|ui| {
                for (k, column) in rows.chunks(rows.len().div_ceil(3)).enumerate() {
                    Grid::new(k).spacing([12.0, 1.0]).show(ui, |ui| {
                        for (key, effect) in column {
                            ui.strong(key);
                            ui.label(effect);
                            ui.end_row();
                        }
                    });
                    ui.add_space(14.0);
                }
            });
        });
    ui.weak(concat!(
        "polypatch ",
        env!("CARGO_PKG_VERSION"),
        ", under the MIT licence. Esc closes this."
    ));
}
