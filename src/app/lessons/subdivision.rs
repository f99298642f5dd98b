//! Why splitting in four converges, and splitting in three does not.

use super::board::{Board, Graph, Memo, net_distance, only, placed, weighted};
use super::{Lesson, Steps, Topic, Viewpoint};
use crate::app::theme::{object_color, piece_color};
use crate::app::viewport::{Layer, Overlay};
use crate::bernstein::Net;
use crate::document::starters::{dome, triangle};
use crate::patch::domain::{mean, width};
use crate::patch::{Domain, Parameter, Polygon, Vector};
use crate::{Basis, Object, Patch, Result};

pub const TOPIC: Topic = Topic {
    name: "subdivision",
    title: "Subdivision",
    text: "The part of a patch over a smaller triangle has a net of its own. A net's distance from its surface shrinks with the square of the triangle's longest side. Splitting in four halves every side. Splitting in three never cuts the old ones, so the nets along them never come closer.",
    formulas: &[r"P′_{ijk} = b(A^{⟨i⟩}, B^{⟨j⟩}, C^{⟨k⟩})     \text{distance} = O(h^2)"],
    exercise: "Lift a point on a side, and step on: on the right, that side's polygon stays as it is.",
    viewpoint: Viewpoint::Oblique,
    start: || Box::<Subdivision>::default(),
};

const ROUNDS: usize = 4;

/// The nets after some rounds, with their largest distance from the surface and their longest side.
type Round = (Vec<Net<Vector>>, f64, f64);

#[derive(Default)]
struct Subdivision {
    rounds: Memo<[Vec<Round>; 2]>,
}

fn rounds(patch: &Patch, in_four: bool) -> Vec<Round> {
    let (net, surface, whole) = (weighted(patch), patch.lowered(), Polygon::unit_triangle());
    let split = |&[a, b, c]: &[Parameter; 3]| {
        let ([p, q, r], m) = ([[a, b], [b, c], [c, a]].map(|side| mean(&side)), mean(&[a, b, c]));
        if in_four {
            vec![[a, p, r], [p, b, q], [r, q, c], [q, r, p]]
        } else {
            vec![[a, b, m], [b, c, m], [c, a, m]]
        }
    };
    let round = |cells: Vec<[Parameter; 3]>| {
        let nets: Vec<_> = cells
            .iter()
            .map(|cell| placed(&net.blossom(&cell.map(|at| whole.coordinates(at)))))
            .collect();
        let distance = |(cell, net): (&[Parameter; 3], &Net<Vector>)| {
            net_distance(net, &Domain::of_cell(cell).flat_net(net.layout), &surface)
        };
        let largest = cells.iter().zip(&nets).map(distance).fold(0.0, f64::max);
        (nets, largest, cells.iter().map(|cell| width(cell)).fold(0.0, f64::max))
    };
    let first = vec![[0, 1, 2].map(|k| whole.corner(k))];
    std::iter::successors(Some(first), |cells| Some(cells.iter().flat_map(split).collect()))
        .take(ROUNDS + 1)
        .map(round)
        .collect()
}

impl Lesson for Subdivision {
    fn scene(&self) -> Result<Vec<Object>> {
        only(dome(triangle(Basis::Bezier, 3)))
    }

    fn steps(&self) -> Steps {
        Steps { last: ROUNDS, opening: 2.0, seconds: 1.0 }
    }

    fn draw(&mut self, board: &mut Board) -> Result<Overlay> {
        let (object, step, mut layers, mut lines) =
            (board.object(0), board.whole_step(), [Layer::default(), Layer::default()], Vec::new());
        let both = self.rounds.get(object.patch.revision(), || {
            Ok([true, false].map(|in_four| rounds(&object.patch, in_four)))
        })?;
        board.show(&mut layers[1], &object.patch, object_color(&object));
        for (k, name) in ["In four", "In three"].into_iter().enumerate() {
            let ((nets, distance, longest), color) =
                (&both[k][step], [board.palette().result, piece_color(0, 2)][k]);
            nets.iter().for_each(|net| {
                layers[k].picture.net(net.layout, |place| net.coefficients[place], color)
            });
            layers[k].caption = format!("{name}: {}", crate::words::counted(nets.len(), "net"));
            board.fact(name, format!("distance {distance:.4}, longest side {longest:.3}"));
            lines.push((
                name.into(),
                color,
                both[k].iter().enumerate().map(|(round, own)| [round as f64, own.1]).collect(),
            ));
        }
        board.notes.graph =
            Some(Graph { title: "The distance, by round", lines, now: Some(step as f64) });
        let [first, second] = layers;
        Ok(Overlay { first, second: Some(second), ..Overlay::default() })
    }
}
