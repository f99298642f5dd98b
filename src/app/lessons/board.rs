//! What a lesson works with: its scene, the step, the pointer, and a place for its numbers.

use std::sync::Arc;

use egui::Ui;

use crate::app::theme::{Palette, faded};
use crate::app::viewport::{Layer, Overlay, Pointer};
use crate::app::widgets;
use crate::app::workspace::Workspace;
use crate::bernstein::Net;
use crate::document::starters;
use crate::patch::{Homogeneous, Parameter, Vector};
use crate::render::{Rgba, Shell, Visibility};
use crate::{Object, Patch, Result, words};

/// Vertices of a surface that a lesson draws itself. It is meshed in every frame.
const VERTICES: usize = 700;

/// A plot, whose lines each have a name and a colour.
#[derive(Clone, Default, PartialEq)]
pub struct Graph {
    /// What it shows.
    pub title: &'static str,
    /// The lines.
    pub lines: Vec<(String, Rgba, Vec<[f64; 2]>)>,
    /// Where along the horizontal axis this step is.
    pub now: Option<f64>,
}

/// The numbers that go with a picture.
#[derive(Clone, Default, PartialEq)]
pub struct Notes {
    /// Names and values.
    pub facts: Vec<(String, String)>,
    /// A plot.
    pub graph: Option<Graph>,
}

/// All of that.
pub struct Board<'a> {
    /// The lesson's own workspace.
    pub workspace: &'a mut Workspace,
    /// The step, which passes smoothly from one whole number to the next.
    pub step: f64,
    /// Whether the step has changed since the lesson last drew.
    pub stepped: bool,
    /// Set it to have the scene made afresh.
    pub restart: bool,
    /// The pointer.
    pub pointer: Pointer,
    /// What the lesson has worked out.
    pub notes: Notes,
}

impl Board<'_> {
    /// The colours.
    pub fn palette(&self) -> &'static Palette {
        self.workspace.palette()
    }

    /// The step as a whole number.
    pub fn whole_step(&self) -> usize {
        self.step as usize
    }

    /// One of the scene's objects, as it has been dragged.
    pub fn object(&self, index: usize) -> Object {
        self.workspace.document.objects()[index].clone()
    }

    /// Its patch.
    pub fn patch(&self, index: usize) -> Patch {
        self.workspace.document.objects()[index].patch.clone()
    }

    /// Gives an object another patch. That is no step of the history, which holds only what the hand did.
    pub fn set(&mut self, index: usize, patch: Patch) {
        let before = self.patch(index);
        if before != patch {
            self.workspace.document.put(index, patch);
            self.workspace.context.request_repaint();
            self.workspace.refresh_shells();
        }
    }

    /// A choice that starts the scene afresh when it changes.
    pub fn choice<T: Copy + PartialEq>(
        &mut self,
        ui: &mut Ui,
        title: &str,
        value: &mut T,
        options: &[(T, &str, &str)],
    ) {
        let before = *value;
        widgets::choice(ui, title, value, options);
        self.restart |= *value != before;
    }

    /// Notes a fact.
    pub fn fact(&mut self, name: impl Into<String>, value: impl Into<String>) {
        self.notes.facts.push((name.into(), value.into()));
    }

    /// Notes a number, to four digits or, if it is tiny, to two.
    pub fn number(&mut self, name: impl Into<String>, value: f64) {
        self.fact(name, words::rounded(value, if value.abs() < 1e-6 { 2 } else { 4 }));
    }

    /// A handle on the first object at a parameter, which a drag or a click moves.
    pub fn probe(&self, at: &mut Parameter, layer: &mut Layer) {
        let object = self.object(0);
        let shell = self
            .workspace
            .shells
            .get(&object)
            .filter(|_| self.pointer.dragging || self.pointer.clicked);
        let hit = shell.and_then(|(shell, _)| self.pointer.on(shell));
        *at = object.patch.form().domain().clamp(hit.map_or(*at, |hit| hit.1));
        layer.handle = Some(object.patch.lowered().point(*at));
    }

    /// A patch's mesh.
    pub fn shell(&self, patch: &Patch) -> Arc<Shell> {
        Shell::of(patch, VERTICES, self.workspace.look)
    }

    /// Draws a surface or a curve.
    pub fn show(&self, layer: &mut Layer, patch: &Patch, color: Rgba) {
        layer.picture.shading = self.workspace.look.shading;
        layer.picture.shell(&self.shell(patch), color, faded(self.palette().ink, 220), false);
    }

    /// Draws the first object with a colour for each parameter, in place of its own.
    pub fn paint(&self, overlay: &mut Overlay, color: impl Fn(Parameter) -> Rgba) {
        let (object, shell) =
            (self.object(0), Shell::of(&self.patch(0), 2 * VERTICES, Default::default()));
        overlay.first.picture.shell(
            &shell.painted(shell.mesh.lattice.parameters.iter().copied().map(color)),
            [0; 4],
            self.palette().ink,
            false,
        );
        overlay.replaced.insert(object.key);
    }

    /// Draws a net in a colour, so that it shows through the surface.
    pub fn net(&self, layer: &mut Layer, net: &Net<Vector>, color: Rgba) {
        let crowding = (net.layout.len() as f32 / 20.0).max(1.0);
        for edge in net.layout.edges() {
            layer.picture.line(
                &edge.map(|place| net.coefficients[place]),
                (2.0 / crowding.powf(0.3)).max(1.0),
                color,
                Visibility::Faint,
            );
        }
        let rim = faded(self.palette().rim, color[3]);
        net.coefficients
            .iter()
            .filter(|_| crowding < 8.0)
            .for_each(|&point| layer.picture.dot(point, 4.6 / crowding.powf(0.25), color, rim));
    }
}

/// The first object of an example.
pub fn example(name: &str) -> Result<Vec<Object>> {
    let mut objects = crate::Scene::example(name)?.objects;
    objects.truncate(1);
    Ok(objects)
}

/// A scene of one patch.
pub fn only(patch: Result<Patch>) -> Result<Vec<Object>> {
    Ok(vec![Object::new("", patch?)])
}

/// The patch moved by an offset.
pub fn beside(patch: &Patch, offset: Vector) -> Result<Patch> {
    starters::placed(patch, 1.0, offset)
}

/// A patch's net as weighted points. A lesson's scene is near the origin, and needs no other frame.
pub fn weighted(patch: &Patch) -> Net<Homogeneous> {
    Net::new(
        patch.form().layout(),
        patch.points().iter().map(|point| point.vector().push(1.0) * point.weight).collect(),
    )
}

/// Where weighted points stand.
pub fn placed(net: &Net<Homogeneous>) -> Net<Vector> {
    net.map(|point| point.xyz() / point.w)
}

/// The patch of a form with these weighted points.
pub fn patch_of(form: crate::Form, net: &Net<Homogeneous>) -> Result<Patch> {
    let point = |point: &Homogeneous| crate::ControlPoint {
        position: (point.xyz() / point.w).into(),
        weight: point.w,
    };
    Patch::new(form, net.coefficients.iter().map(point).collect())
}

/// The largest distance from a point of a net to the surface at its own parameter.
pub fn net_distance(
    net: &Net<Vector>,
    places: &[Parameter],
    surface: &crate::patch::Lowered,
) -> f64 {
    net.coefficients
        .iter()
        .zip(places)
        .map(|(point, &at)| (point - surface.point(at)).norm())
        .fold(0.0, f64::max)
}

/// Draws an arrow.
pub fn arrow(layer: &mut Layer, from: Vector, by: Vector, color: Rgba) {
    for (start, end, width) in [
        (0.0, 0.82, 2.6),
        (0.82, 0.87, 9.0),
        (0.87, 0.92, 6.5),
        (0.92, 0.96, 4.0),
        (0.96, 1.0, 1.8),
    ] {
        layer.picture.line(&[from + by * start, from + by * end], width, color, Visibility::Faint);
    }
}

/// A value that is worked out again only when its key changes.
pub struct Memo<V>(Option<(u64, V)>);

impl<V> Default for Memo<V> {
    fn default() -> Self {
        Self(None)
    }
}

impl<V> Memo<V> {
    /// The value for a key.
    pub fn get(
        &mut self,
        key: impl std::hash::Hash,
        work: impl FnOnce() -> Result<V>,
    ) -> Result<&V> {
        let key = crate::app::jobs::digest(key);
        let known = self.0.take().filter(|known| known.0 == key);
        Ok(&self.0.insert(known.map_or_else(|| work().map(|value| (key, value)), Ok)?).1)
    }
}
