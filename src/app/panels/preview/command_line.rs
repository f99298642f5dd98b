//! The command that does what a panel previews.

use egui::{Label, RichText, Ui};

use crate::app::widgets;
use crate::app::workspace::Workspace;
use crate::{Form, Operation, Polygon, words};

/// Shows the command, with a button to copy it.
pub fn show(ui: &mut Ui, workspace: &Workspace, index: usize, operation: &Operation, form: &Form) {
    let saved = workspace.document.path.as_ref().filter(|_| !workspace.document.is_modified());
    let file = saved.map_or("scene.polypatch".into(), |path| path.display().to_string());
    let mut words = operation.arguments(form);
    words.insert(1, file);
    words.extend(
        (workspace.document.objects().len() > 1)
            .then(|| ["--object".into(), index.to_string()])
            .into_iter()
            .flatten(),
    );
    let line = format!(
        "polypatch {} -o out.polypatch",
        words.iter().map(|word| quoted(word)).collect::<Vec<_>>().join(" ")
    );
    ui.add(Label::new(RichText::new(&line).monospace()).wrap().selectable(true));
    if saved.is_none() {
        widgets::note(ui, "Save the scene first, as scene.polypatch.");
    }
    if ui
        .button(format!("{} Copy", egui_phosphor::regular::COPY))
        .on_hover_text("Copy the command")
        .clicked()
    {
        ui.copy_text(line);
    }
}

fn quoted(word: &str) -> String {
    let plain = word.chars().all(|letter| letter.is_alphanumeric() || "-_.,/:".contains(letter));
    if plain { word.into() } else { format!("'{}'", word.replace('\'', r"'\''")) }
}

impl Operation {
    /// The subcommand and flags for this operation on a source of this form.
    pub(crate) fn arguments(&self, form: &Form) -> Vec<String> {
        let list = |numbers: &[f64]| {
            numbers.iter().map(|&number| words::exact(number)).collect::<Vec<_>>().join(",")
        };
        let corners = |corners: &[[f64; 2]]| {
            corners.iter().map(|corner| list(corner)).collect::<Vec<_>>().join(" ")
        };
        let region = |region: Option<&Polygon>| {
            ("--region", region.map(|region| corners(&region.corners())))
        };
        let count = |flag, count: &Option<usize>| (flag, count.map(|count| count.to_string()));
        let to = |name: &str| ("--to", Some(name.to_owned()));
        let by = |[s, t]: [usize; 2]| {
            ("--by", Some(if s == t { s.to_string() } else { format!("{s},{t}") }))
        };
        let (command, flags) = match self {
            Self::ToBasis { basis, degree } => (
                "convert",
                vec![
                    to(basis.key()),
                    ("--lambda", basis.lambda().map(|lambda| list(&lambda))),
                    count("--degree", degree),
                ],
            ),
            Self::ToTriangles { region: part } => {
                ("convert", vec![to("triangles"), region(part.as_ref())])
            }
            Self::ToQuads => ("convert", vec![to("quads")]),
            Self::ToSPatch { region: part, depth } => {
                ("convert", vec![to("s-patch"), region(part.as_ref()), count("--depth", depth)])
            }
            Self::Elevate { by: steps } => ("elevate", vec![by(*steps)]),
            Self::Reduce { by: steps } => ("reduce", vec![by(*steps)]),
            Self::Subdivide { at } => {
                ("subdivide", vec![("--at", at.map(|at| list(&form.domain().numbers(at.into()))))])
            }
            Self::Restrict { region: part } => ("subdivide", vec![region(Some(part))]),
            Self::Section { ends } => ("subdivide", vec![("--region", Some(corners(ends)))]),
        };
        let given = flags.into_iter().filter_map(|(flag, value)| Some([flag.to_owned(), value?]));
        [command.to_owned()].into_iter().chain(given.flatten()).collect()
    }
}
