//! Degree elevation, and how the net closes in.

use super::board::{Board, Graph, Memo, net_distance, only, placed, weighted};
use super::{Lesson, Steps, Topic, Viewpoint};
use crate::app::viewport::Overlay;
use crate::document::starters::{dome, triangle};
use crate::{Basis, Object, Result};

pub const TOPIC: Topic = Topic {
    name: "elevation",
    title: "Degree elevation",
    text: "A patch of degree d is also one of degree d + 1, whose points are blends of the old ones. The surface does not move at all. The net does: it closes in on the surface, though only as fast as 1/d.",
    formulas: &[r"P′_τ = ∑_k \frac{τ_k}{d + 1} P_{τ−e_k}"],
    exercise: "Pull the middle point far out, and play. Doubling the degree only about halves the distance.",
    viewpoint: Viewpoint::Oblique,
    start: || Box::<Elevation>::default(),
};

const DEGREE: usize = 3;
const STEPS: usize = 21;

#[derive(Default)]
struct Elevation {
    distances: Memo<Vec<[f64; 2]>>,
}

impl Lesson for Elevation {
    fn scene(&self) -> Result<Vec<Object>> {
        only(dome(triangle(Basis::Bezier, DEGREE))?.edited(|points| points[4].position[2] += 0.6))
    }

    fn steps(&self) -> Steps {
        Steps { last: STEPS, opening: 4.0, seconds: 0.3 }
    }

    fn draw(&mut self, board: &mut Board) -> Result<Overlay> {
        let (patch, mut overlay) = (board.patch(0), Overlay::default());
        let (net, degree) = (weighted(&patch), DEGREE + board.whole_step());
        let distances = self.distances.get(patch.revision(), || {
            let (surface, nets) = (
                patch.lowered(),
                std::iter::successors(Some(net.clone()), |net| {
                    Some(net.elevated_to([net.layout.degree() + 1; 2]))
                }),
            );
            let distance = |net: crate::bernstein::Net<_>| {
                [
                    net.layout.degree() as f64,
                    net_distance(&placed(&net), &surface.domain().flat_net(net.layout), &surface),
                ]
            };
            Ok(nets.take(STEPS + 1).map(distance).collect())
        })?;
        let (elevated, color) = (placed(&net.elevated_to([degree; 2])), board.palette().result);
        board.net(&mut overlay.first, &elevated, color);
        overlay.first.caption = format!("Degree {degree}: {} points", elevated.layout.len());
        board.number("From the net to the surface", distances[degree - DEGREE][1]);
        board.number("That times the degree", distances[degree - DEGREE][1] * degree as f64);
        board.notes.graph = Some(Graph {
            title: "The distance, by degree",
            lines: vec![("distance".into(), color, distances.clone())],
            now: Some(degree as f64),
        });
        Ok(overlay)
    }
}
