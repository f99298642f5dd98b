//! What the regularity test found: its cells and its singular places, in the domain and in space.

use egui::Ui;

use crate::app::theme::{Palette, faded};
use crate::app::viewport::{Layer, Pointer};
use crate::app::widgets::DomainView;
use crate::app::workspace::Workspace;
use crate::patch::{Lowered, Parameter, Vector};
use crate::render::{Picture, Visibility};
use crate::{Fault, Object, Regularity, Singularity, words};

/// The most cells that are outlined, in the domain and on the surface.
const DRAWN_CELLS: [usize; 2] = [3_000, 400];
/// The most singular places that get a button, and the most that are marked in the viewport.
const LISTED_PLACES: usize = 12;
const MARKED_PLACES: usize = 200;
/// Flying to a place shows this share of the patch around it.
const CLOSE_UP: f64 = 0.12;
/// Places of one kind this close, over the size of their patch, share a marker.
const SAME_PLACE: f64 = 1e-6;

/// Draws the cells and the places in the domain. A click on a place flies to it.
pub fn draw_in(
    view: &DomainView,
    workspace: &mut Workspace,
    object: &Object,
    result: &Regularity,
    cells: bool,
) {
    let palette = workspace.palette();
    result
        .proved
        .iter()
        .filter(|_| cells)
        .take(DRAWN_CELLS[0])
        .for_each(|cell| view.outline(cell, 0.7, faded(palette.rim, 170)));
    result
        .open
        .iter()
        .take(DRAWN_CELLS[0])
        .for_each(|cell| view.outline(cell, 1.2, palette.doubtful));
    for place in &result.singular {
        place.trace.iter().for_each(|&at| view.fill_dot(at, 1.8, palette.bad));
        view.ring(place.parameter(), palette.bad);
        if view
            .clicked()
            .is_some_and(|at| view.place(at).distance(view.place(place.parameter())) < 10.0)
        {
            fly_to(workspace, object, place.point.into());
        }
    }
}

/// A button for each singular place, and one that leads on to the next object with a fault.
pub fn list_places(
    ui: &mut Ui,
    workspace: &mut Workspace,
    index: usize,
    object: &Object,
    places: &[Singularity],
) {
    use egui_phosphor::regular::{ARROW_RIGHT, CROSSHAIR};
    for place in places.iter().take(LISTED_PLACES) {
        let text = format!("{CROSSHAIR} {} at {}", place.kind.name(), words::tuple(&place.at, 6));
        if ui.button(text).on_hover_text("Fly to it").clicked() {
            fly_to(workspace, object, place.point.into());
        }
    }
    let objects = workspace.document.objects();
    let has_fault = |other: &usize| {
        workspace.verdicts.get(&objects[*other]).is_some_and(|(result, _)| result.margin.is_none())
    };
    let others: Vec<_> = (index + 1..objects.len()).chain(0..index).filter(has_fault).collect();
    if let Some(&next) = others.first() {
        let text =
            format!("{ARROW_RIGHT} {} not regular", words::counted(others.len(), "other object"));
        if ui.button(text).on_hover_text("Go to the next of them").clicked() {
            workspace.activate(next);
        }
    }
}

/// Marks every object's faults, so that a whole model can be looked over at once. A click flies to one.
pub fn mark_places(
    layer: &mut Layer,
    workspace: &mut Workspace,
    object: &Object,
    pointer: &Pointer,
) {
    let mut marks: Vec<(Vector, Fault, usize, bool)> = Vec::new();
    let visible = workspace.document.objects().iter().filter(|other| other.visible);
    let results = visible
        .filter_map(|other| Some((other.patch.bounds().size(), workspace.verdicts.get(other)?)));
    let places = results.flat_map(|(size, (result, current))| {
        result.singular.iter().map(move |place| (place, size, current))
    });
    for (place, size, current) in places.take(MARKED_PLACES) {
        let point = Vector::from(place.point);
        match marks
            .iter_mut()
            .find(|mark| mark.1 == place.kind && (mark.0 - point).norm() <= SAME_PLACE * size)
        {
            Some(mark) => mark.2 += 1,
            None => marks.push((point, place.kind, 1, current)),
        }
    }
    for &(point, kind, count, current) in &marks {
        let name = if count > 1 { words::counted(count, kind.name()) } else { kind.name().into() };
        layer.markers.push((
            point,
            name,
            faded(workspace.palette().bad, if current { 255 } else { 120 }),
        ));
    }
    if let Some(point) = pointer
        .nearest(marks.iter().map(|mark| (mark.0, mark.0)))
        .filter(|_| pointer.clicked && !pointer.in_second)
    {
        fly_to(workspace, object, point);
    }
}

/// Draws the cells, and the curves along which the normal vanishes, on the surface.
pub fn draw(
    picture: &mut Picture,
    palette: &Palette,
    surface: &Lowered,
    result: &Regularity,
    cells: bool,
) {
    let point = |at: Parameter| surface.point(surface.domain().clamp(at));
    result
        .singular
        .iter()
        .flat_map(|place| &place.trace)
        .for_each(|&at| picture.dot(point(at), 2.0, palette.bad, palette.bad));
    let proved = result.proved.iter().filter(|_| cells).map(|cell| (cell, faded(palette.rim, 150)));
    let outlined = result
        .open
        .iter()
        .map(|cell| (cell, palette.doubtful))
        .chain(proved)
        .filter(|(cell, _)| cell.len() > 2);
    let width = surface.domain().width();
    for (cell, color) in outlined.take(DRAWN_CELLS[1]) {
        for (from, to) in cell.iter().zip(cell.iter().cycle().skip(1)) {
            let steps = (32.0 * (to - from).norm() / width).ceil().clamp(1.0, 32.0);
            let side: Vec<_> =
                (0..=steps as usize).map(|k| point(from.lerp(to, k as f64 / steps))).collect();
            picture.line(&side, 1.0, color, Visibility::Hidden);
        }
    }
}

fn fly_to(workspace: &mut Workspace, object: &Object, point: Vector) {
    let reach = CLOSE_UP * object.patch.bounds().size();
    workspace.framing = Some(
        (0..3)
            .flat_map(|axis| [reach, -reach].map(|step| point + Vector::ith(axis, step)))
            .collect(),
    );
    workspace.context.request_repaint();
}
