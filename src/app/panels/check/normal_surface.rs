//! The hodograph or normal surface, with its net and the origin: the patch is singular exactly where
//! this passes through the origin.

use std::sync::Arc;

use egui::Ui;

use crate::analysis::regularity::normal::{self, Parts, Term};
use crate::app::jobs::Job;
use crate::app::theme::{AXES, faded, piece_color};
use crate::app::viewport::Layer;
use crate::app::workspace::Workspace;
use crate::bernstein::Net;
use crate::cancel::Cancel;
use crate::mesh::Mesh;
use crate::patch::{Domain, Field, Lattice, Parameter, Vector};
use crate::render::{Shell, Visibility};
use crate::{Object, Patch, Result};

/// Vertices for all regions together.
const VERTICES: usize = 2_500;
/// A net of more points than this would hide its surface.
const DRAWN_POINTS: usize = 2_500;

/// The normal over one region of the domain.
struct Part {
    field: Field<Term>,
    shell: Arc<Shell>,
    /// Its control points, unless one is at or beyond infinity.
    net: Option<Net<Vector>>,
}

#[derive(Default)]
pub struct NormalSurface {
    shown: bool,
    job: Job<(u64, u64), Vec<Part>>,
}

fn name(object: &Object) -> &'static str {
    if object.patch.form().is_curve() { "Hodograph" } else { "Normal surface" }
}

impl NormalSurface {
    /// One that is switched on.
    pub fn shown() -> Self {
        Self { shown: true, ..Self::default() }
    }

    /// The switch.
    pub fn control(&mut self, ui: &mut Ui, object: &Object) {
        ui.checkbox(&mut self.shown, name(object))
            .on_hover_text("Draw it beside the patch, which is singular where it meets the origin");
    }

    /// The second pane, if it is switched on.
    pub fn layer(
        &mut self,
        workspace: &Workspace,
        object: &Object,
        probe: Option<Parameter>,
    ) -> Option<Layer> {
        let patch = self.shown.then(|| object.patch.clone())?;
        self.job.want(&workspace.jobs, (object.key, patch.revision()), move |cancel| {
            parts(&patch, cancel)
        });
        let (palette, parts) = (
            workspace.palette(),
            self.job.value_if(|key| key.0 == object.key).map_or(&[][..], Vec::as_slice),
        );
        let (mut layer, mut framed) =
            (Layer { caption: name(object).into(), ..Layer::default() }, vec![Vector::zeros()]);
        let points: usize = parts.iter().map(|part| part.field.net().layout.len()).sum();
        for (k, part) in parts.iter().enumerate() {
            layer.picture.shell(
                &part.shell,
                piece_color(k, parts.len()),
                faded(palette.ink, 200),
                true,
            );
            framed.extend(&part.shell.mesh.positions);
            if let Some(net) = part.net.as_ref().filter(|_| points <= DRAWN_POINTS) {
                layer.picture.net(net.layout, |place| net.coefficients[place], palette.net);
                net.coefficients
                    .iter()
                    .filter(|_| points <= 150)
                    .for_each(|&point| layer.picture.dot(point, 3.0, palette.point, palette.rim));
                framed.extend(&net.coefficients);
            }
        }
        let reach = 0.25 * framed.iter().map(Vector::norm).fold(0.0, f64::max);
        for (axis, color) in AXES.into_iter().enumerate() {
            layer.picture.line(
                &[Vector::zeros(), Vector::ith(axis, reach)],
                1.4,
                color,
                Visibility::Faint,
            );
        }
        layer.markers.push((Vector::zeros(), "origin".into(), palette.doubtful));
        if let Some((at, part)) = probe
            .and_then(|at| Some((at, parts.iter().find(|part| part.field.domain().contains(at))?)))
        {
            let point = quotient(part.field.tangents(at).value);
            layer.picture.line(&[Vector::zeros(), point], 1.6, palette.ink, Visibility::Faint);
            layer.markers.push((point, String::new(), palette.ink));
        }
        Some(Layer { framed: Some(framed), ..layer })
    }
}

fn quotient(term: Term) -> Vector {
    term.vector() / term.divisor()
}

fn parts(patch: &Patch, cancel: &Cancel) -> Result<Vec<Part>> {
    let regions = patch.form().domain().cover().len();
    let part = |cell: crate::bernstein::Cell<Term>| {
        cancel.check()?;
        let domain = Domain::of_cell(&cell.corners);
        let lattice = Lattice::with_about(
            &domain,
            if patch.form().is_curve() { 200 } else { VERTICES / regions },
        );
        let net = cell
            .net
            .coefficients
            .iter()
            .all(|term| term.divisor() > 0.0)
            .then(|| cell.net.map(quotient));
        let field = Field::new(cell.net, domain);
        let vertex = |&at: &Parameter| {
            let jet = field.tangents(at);
            let jet = jet.map(|term| term.vector()).over(&jet.map(|term| term.divisor()));
            (
                jet.value,
                jet.first[0].cross(&jet.first[1]).try_normalize(0.0).unwrap_or_else(Vector::z),
            )
        };
        let (positions, normals) = lattice.parameters.iter().map(vertex).unzip();
        Ok(Part {
            shell: Shell::plain(Mesh { lattice: lattice.into(), positions, normals }),
            field,
            net,
        })
    };
    normal::cells(patch).map(part).collect()
}
