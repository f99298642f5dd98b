//! The Compare panel: any two sets of objects by closest points, such as ours and someone's own.

use std::collections::HashMap;
use std::sync::Arc;

use egui::{Button, ScrollArea, TextEdit, Ui};
use egui_phosphor::regular as icon;

use super::Tab;
use super::preview::{deviation_color, deviation_legend};
use crate::analysis::distance::{Distances, PatchSet, overall};
use crate::app::jobs::Job;
use crate::app::theme::faded;
use crate::app::viewport::{Layer, Overlay, Pointer};
use crate::app::widgets;
use crate::app::workspace::Workspace;
use crate::cancel::Cancel;
use crate::mesh::Mesh;
use crate::ops::EXACT;
use crate::patch::Vector;
use crate::render::{Shell, Visibility};
use crate::{Object, Patch, Result, io, words};

const SETS: [&str; 2] = ["A", "B"];

/// One set, measured against the other.
struct Side {
    set: PatchSet,
    patches: Vec<Patch>,
    distances: Vec<Distances>,
    shells: Vec<Arc<Shell>>,
}

struct Measured {
    sides: [Side; 2],
    largest: f64,

    /// Whether all of A lies on B, and all of B on A, to rounding.
    lies_on: [bool; 2],
}

impl Measured {
    fn is_same(&self) -> bool {
        self.lies_on == [true; 2]
    }
}

#[derive(Default)]
pub struct Compare {
    /// The set of each object whose set the user has chosen, if any.
    chosen: HashMap<u64, Option<usize>>,
    side_by_side: bool,
    /// The point last pointed at, in A or B, and the closest point of the other set.
    probe: Option<[Vector; 2]>,
    table: String,
    /// Keyed on the key and revision of each set's objects.
    job: Job<[Vec<(u64, u64)>; 2], Measured>,
}

impl Compare {
    /// Which set an object is in. Until the user says, B is what was last imported, or the second of two.
    fn set_of(&self, workspace: &Workspace, index: usize) -> Option<usize> {
        let objects = workspace.document.objects();
        let by_default =
            || match objects.last().is_some_and(|last| workspace.imported.contains(&last.key)) {
                true => workspace.imported.contains(&objects[index].key),
                false => index == 1 && objects.len() == 2,
            };
        self.chosen
            .get(&objects[index].key)
            .copied()
            .unwrap_or_else(|| Some(usize::from(by_default())))
    }

    /// Asks for the measurement, and tells whether there are two sets to measure.
    fn ask(&mut self, workspace: &Workspace) -> bool {
        let objects = workspace.document.objects();
        let members = [0, 1].map(|set| {
            (0..objects.len())
                .filter(|&k| self.set_of(workspace, k) == Some(set))
                .map(|k| &objects[k])
                .collect::<Vec<_>>()
        });
        if members.iter().any(Vec::is_empty) {
            return false;
        }
        let key = members
            .each_ref()
            .map(|set| set.iter().map(|object| (object.key, object.patch.revision())).collect());
        let patches = members.map(|set| set.iter().map(|object| object.patch.clone()).collect());
        self.job.want(&workspace.jobs, key, move |cancel| measure(patches, cancel));
        true
    }

    fn members(&mut self, ui: &mut Ui, workspace: &Workspace) {
        let objects = workspace.document.objects();
        ui.horizontal(|ui| {
            widgets::caption(ui, "All in");
            for (set, name) in [(Some(0), SETS[0]), (Some(1), SETS[1]), (None, "neither")] {
                if ui.button(name).on_hover_text("For every object at once").clicked() {
                    self.chosen = objects.iter().map(|object| (object.key, set)).collect();
                }
            }
        });
        ScrollArea::vertical().max_height(190.0).auto_shrink([false, true]).show_rows(
            ui,
            21.0,
            objects.len(),
            |ui, rows| {
                for index in rows {
                    ui.horizontal(|ui| {
                        let own = self.set_of(workspace, index);
                        for (set, name) in SETS.into_iter().enumerate() {
                            let button = ui.add(Button::new(name).selected(own == Some(set)));
                            if button
                                .on_hover_text(format!(
                                    "Put this object in set {name}, or take it out"
                                ))
                                .clicked()
                            {
                                self.chosen.insert(
                                    objects[index].key,
                                    Some(set).filter(|&set| own != Some(set)),
                                );
                            }
                        }
                        ui.add(egui::Label::new(objects[index].title(index)).truncate());
                    });
                }
            },
        );
    }

    /// A net of the user's own, typed or pasted, as a new object of the active one's form.
    fn own_net(&mut self, ui: &mut Ui, workspace: &mut Workspace, object: &Object) {
        let (form, count) = (object.patch.form(), object.patch.points().len());
        widgets::note(
            ui,
            format!(
                "Paste {count} rows of x, y, z and perhaps a weight, for {}. Or use File → Import.",
                form.with_article()
            ),
        );
        ScrollArea::vertical().id_salt("table").max_height(110.0).show(ui, |ui| {
            ui.add(
                TextEdit::multiline(&mut self.table)
                    .code_editor()
                    .lock_focus(false)
                    .desired_width(f32::INFINITY),
            )
            .on_hover_text("Rows from a spreadsheet");
        });
        let button = ui.add_enabled(!self.table.trim().is_empty(), Button::new("Add as set B"));
        if button
            .on_hover_text("Add an object with these points")
            .on_disabled_hover_text("Paste a table first")
            .clicked()
        {
            match io::table::fill(&object.patch, &self.table) {
                Ok(patch) => {
                    let pasted = Object::new("pasted net", patch);
                    (workspace.imported, self.chosen) = (vec![pasted.key], HashMap::new());
                    workspace.change("paste", |state| state.append(vec![pasted]));
                }
                Err(error) => workspace.tell(error.within("the table"), true),
            }
        }
    }
}

impl Tab for Compare {
    fn show(&mut self, ui: &mut Ui, workspace: &mut Workspace, _: usize, object: &Object) {
        let (palette, has_sets) = (workspace.palette(), self.ask(workspace));
        match self.job.latest().map(|(_, result)| result) {
            _ if !has_sets => widgets::headline(
                ui,
                (icon::INFO, palette.doubtful),
                "put at least one object in each of the sets A and B",
                true,
            ),
            None => widgets::waiting(ui),
            Some(Err(error)) => {
                widgets::headline(ui, (icon::PROHIBIT, palette.bad), error, self.job.is_current())
            }
            Some(Ok(Measured { largest, lies_on, .. })) => {
                let (sign, verdict) = match lies_on {
                    [true, true] => ((icon::EQUALS, palette.good), "The same shape"),
                    [true, false] => (
                        (icon::SUBSET_OF, palette.doubtful),
                        "A lies on B, and is only a part of it",
                    ),
                    [false, true] => (
                        (icon::SUPERSET_OF, palette.doubtful),
                        "B lies on A, and is only a part of it",
                    ),
                    [false, false] => ((icon::NOT_EQUALS, palette.doubtful), "They differ"),
                };
                widgets::headline(
                    ui,
                    sign,
                    format!(
                        "{verdict}: largest distance {}, by closest points both ways",
                        words::rounded(*largest, 3)
                    ),
                    self.job.is_current(),
                );
            }
        }
        self.members(ui, workspace);
        widgets::choice(
            ui,
            "View",
            &mut self.side_by_side,
            &[
                (false, "overlay", "Both sets in one view"),
                (true, "side by side", "Two views with one camera"),
            ],
        );
        if let Some(measured) = self.job.value_if(|_| has_sets) {
            let [there, back] = measured.sides.each_ref().map(|side| {
                let (largest, mean) = overall(&side.distances);
                format!("largest {}, mean {}", words::rounded(largest, 3), words::rounded(mean, 3))
            });
            let [here, closest] = [0, 1].map(|k| {
                self.probe.map_or("–".into(), |probe| words::tuple(probe[k].as_slice(), 7))
            });
            widgets::facts(
                ui,
                "distances",
                [
                    ("From A to B", there),
                    ("From B to A", back),
                    ("Probe", here),
                    ("Closest to it", closest),
                ],
            );
        }
        widgets::fold(ui, "Your own net", true, |ui| self.own_net(ui, workspace, object));
    }

    fn overlay(&mut self, workspace: &mut Workspace, _: &Object, pointer: &Pointer) -> Overlay {
        let (palette, has_sets) = (workspace.palette(), self.ask(workspace));
        let Some((key, Ok(measured))) = self.job.latest().filter(|_| has_sets) else {
            return Overlay::default();
        };
        let mut layers = [Layer::default(), Layer::default()];
        let pane = |set: usize| if self.side_by_side { set } else { 0 };
        for (set, side) in measured.sides.iter().enumerate() {
            let layer = &mut layers[pane(set)];
            layer.caption =
                if self.side_by_side { format!("Set {}", SETS[set]) } else { String::new() };
            side.shells.iter().for_each(|shell| {
                layer.picture.shell(shell, deviation_color(0.0), faded(palette.ink, 200), set == 1)
            });
            if let Some(worst) = side
                .distances
                .iter()
                .find(|part| part.largest == measured.largest)
                .filter(|_| !measured.is_same())
            {
                layer.markers.push((
                    worst.worst,
                    format!("largest distance {}", words::rounded(worst.largest, 3)),
                    palette.bad,
                ));
            }
        }
        let shown = measured
            .sides
            .iter()
            .enumerate()
            .filter(|&(set, _)| pane(set) == usize::from(pointer.in_second));
        let shells = shown.flat_map(|(set, side)| {
            side.shells.iter().enumerate().map(move |(k, shell)| ((set, k), &**shell))
        });
        if let Some(((set, k), at)) = pointer.on_first(shells) {
            let point = measured.sides[set].patches[k].lowered().point(at);
            let probe = measured.sides[1 - set].set.closest(point).map(|closest| [point, closest]);
            if std::mem::replace(&mut self.probe, probe) != probe {
                workspace.context.request_repaint();
            }
            for (end, set) in probe.into_iter().flatten().zip([set, 1 - set]) {
                layers[pane(set)].markers.push((end, String::new(), palette.ink));
            }
            layers[pane(set)].picture.line(
                probe.as_ref().map_or(&[], |ends| &ends[..]),
                1.5,
                palette.ink,
                Visibility::Faint,
            );
        }
        let [first, second] = layers;
        Overlay {
            first,
            second: self.side_by_side.then_some(second),
            replaced: key.iter().flatten().map(|member| member.0).collect(),
            legend: Some(deviation_legend(
                "Distance",
                (!measured.is_same()).then_some(measured.largest),
            )),
        }
    }
}

fn measure(patches: [Vec<Patch>; 2], cancel: &Cancel) -> Result<Measured> {
    let patches = patches.map(|patches| patches.iter().flat_map(Patch::shown).collect::<Vec<_>>());
    let sets = patches.each_ref().map(|patches| PatchSet::new(patches));
    let from = |set: usize| {
        (0..patches[set].len())
            .map(|k| sets[set].distances(k, &sets[1 - set], cancel))
            .collect::<Result<Vec<_>>>()
    };
    let distances = [from(0)?, from(1)?];
    let largest = overall(distances.iter().flatten()).0;
    let rounding = EXACT * sets[0].size().max(sets[1].size());
    let lies_on = distances.each_ref().map(|way| overall(way).0 <= rounding);
    let same = largest <= rounding;
    let side = |set: PatchSet, patches: Vec<Patch>, distances: Vec<Distances>| {
        let shell = |(k, part): (usize, &Distances)| {
            let colors = part
                .samples
                .iter()
                .map(|distance| deviation_color(if same { 0.0 } else { distance / largest }));
            Shell::plain(Mesh::on(&patches[k].lowered(), set.lattice(k).clone().into()))
                .painted(colors)
        };
        Side { shells: distances.iter().enumerate().map(shell).collect(), set, patches, distances }
    };
    let ([set_a, set_b], [a, b], [there, back]) = (sets, patches, distances);
    Ok(Measured { sides: [side(set_a, a, there), side(set_b, b, back)], largest, lies_on })
}
