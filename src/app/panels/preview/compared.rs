//! An outcome with all that is needed to draw it, made off the interface thread.

use std::sync::Arc;

use crate::app::theme::{heat, object_color, piece_color};
use crate::app::viewport::Legend;
use crate::cancel::Cancel;
use crate::mesh::Mesh;
use crate::patch::{Lowered, Parameter, Vector};
use crate::render::{Rgba, Shell};
use crate::{Object, Operation, Outcome, Patch, Piece, Result};

/// Vertices for all pieces together, and the fewest for one.
const VERTICES: (usize, usize) = (3_600, 400);
/// The most points of a net whose distance from the surface is measured; a larger net is sampled.
const NET_SAMPLES: usize = 600;

/// One piece, ready to draw and to probe.
pub struct Drawn {
    /// In one colour.
    pub plain: Arc<Shell>,
    /// Painted with its distance from the source.
    pub deviation: Arc<Shell>,
    lowered: Lowered,
}

/// An operation's outcome and the patch it came from.
pub struct Compared {
    /// The source as it was when the work began.
    pub source: Patch,
    /// The outcome.
    pub outcome: Outcome,
    /// How far the source's net, and the result's, is from its own surface at the most.
    pub net_gaps: [f64; 2],
    lowered: Lowered,
    drawn: Vec<Drawn>,
}

impl Compared {
    /// Applies the operation and meshes the result.
    pub fn new(source: Patch, operation: &Operation, cancel: &Cancel) -> Result<Self> {
        let (outcome, lowered) = (operation.apply_until(&source, cancel)?, source.lowered());
        let vertices = (VERTICES.0 / outcome.pieces.len()).max(VERTICES.1);
        let draw = |piece: &Piece| {
            cancel.check()?;
            let plain = Shell::plain(Mesh::new(&piece.patch, vertices));
            // What is exact to rounding gets one calm colour, not its noise blown up to a rainbow.
            let share = |(&at, position): (&Parameter, &Vector)| match outcome.exact {
                true => 0.0,
                false => (lowered.point(piece.in_source(at)) - position).norm() / outcome.deviation,
            };
            let colors = plain
                .mesh
                .lattice
                .parameters
                .iter()
                .zip(&plain.mesh.positions)
                .map(share)
                .map(deviation_color);
            Ok(Drawn { deviation: plain.painted(colors), plain, lowered: piece.patch.lowered() })
        };
        let drawn = outcome.pieces.iter().map(draw).collect::<Result<Vec<_>>>()?;
        let after = outcome
            .pieces
            .iter()
            .zip(&drawn)
            .map(|(piece, drawn)| net_gap(&piece.patch, &drawn.lowered))
            .fold(0.0, f64::max);
        Ok(Self { net_gaps: [net_gap(&source, &lowered), after], source, outcome, lowered, drawn })
    }

    /// Each piece with what is drawn of it.
    pub fn pieces(&self) -> impl Iterator<Item = (&Piece, &Drawn)> {
        self.outcome.pieces.iter().zip(&self.drawn)
    }

    /// Whether the result is the whole source again, with only another net.
    pub fn is_same_surface(&self) -> bool {
        let is_whole = |piece: &Piece| {
            piece.source_domain.is_none() && piece.patch.form().domain() == *self.lowered.domain()
        };
        self.outcome.exact && self.outcome.pieces.iter().all(is_whole)
    }

    /// The colour of a piece, in the domain and in space alike.
    pub fn color(&self, piece: usize, source: &Object) -> Rgba {
        if self.is_same_surface() {
            object_color(source)
        } else {
            piece_color(piece, self.drawn.len())
        }
    }

    /// The source's point at one of its parameters, and the result's if it reaches there.
    pub fn probe(&self, at: Parameter) -> Option<(Vector, Option<Vector>)> {
        let result =
            self.pieces().find_map(|(piece, drawn)| Some(drawn.lowered.point(piece.locate(at)?)));
        self.lowered.domain().contains(at).then(|| (self.lowered.point(at), result))
    }

    /// The source's parameter and the result's point where they are furthest apart, unless that is
    /// only rounding.
    pub fn worst(&self) -> Option<(Parameter, Vector)> {
        let (k, at) = self.outcome.worst;
        (!self.outcome.exact)
            .then(|| (self.outcome.pieces[k].in_source(at), self.drawn[k].lowered.point(at)))
    }

    /// The legend of the deviation colours.
    pub fn legend(&self) -> Legend {
        deviation_legend("Deviation", (!self.outcome.exact).then_some(self.outcome.deviation))
    }
}

/// The colour of a deviation, at its share of the largest. It leaves out the darkest of the map.
pub fn deviation_color(share: f64) -> Rgba {
    heat(0.25 + 0.75 * share)
}

/// The legend for deviations up to `largest`, or for none beyond rounding.
pub fn deviation_legend(title: &str, largest: Option<f64>) -> Legend {
    match largest {
        Some(largest) => Legend::between(title, deviation_color, [0.0, largest]),
        None => Legend {
            title: title.into(),
            colors: |_| deviation_color(0.0),
            ticks: vec!["exact, to rounding".into()],
        },
    }
}

fn net_gap(patch: &Patch, lowered: &Lowered) -> f64 {
    let flat = lowered.domain().flat_net(patch.form().layout());
    let pairs = patch.points().iter().zip(&flat).step_by(flat.len().div_ceil(NET_SAMPLES));
    pairs.map(|(point, &at)| (point.vector() - lowered.point(at)).norm()).fold(0.0, f64::max)
}
