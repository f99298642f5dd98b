//! A PN triangle from three points and three normals.

use super::board::{Board, arrow, placed, weighted};
use super::{Lesson, Steps, Topic, Viewpoint};
use crate::app::theme::SURFACE;
use crate::app::viewport::Overlay;
use crate::ops::build::{pn_leg, pn_triangle};
use crate::patch::Vector;
use crate::{Basis, ControlPoint, Error, Form, Object, Patch, Result};

pub const TOPIC: Topic = Topic {
    name: "pn-triangle",
    title: "PN triangles",
    text: "Three points and three normals are all that a mesh knows of a triangle. Cut each side in three, and drop the cuts into the tangent plane of the nearer corner. Then lift the middle by half as much again as the sides rose. A side depends only on its two ends, so neighbours stay closed.",
    formulas: &[
        r"b_{210} = \frac{2P_1 + P_2 − ((P_2 − P_1) ⋅ N_1) N_1}{3}",
        r"b_{111} = E + \frac{E − V}{2}",
    ],
    exercise: "Drag the tip of a normal across to the far side, until a side takes the shape of an S.",
    viewpoint: Viewpoint::Oblique,
    start: || Box::new(Pn),
};

struct Pn;

impl Lesson for Pn {
    fn scene(&self) -> Result<Vec<Object>> {
        let normal = |[x, y]: [f64; 2]| {
            let points = [[x, y, 0.0], [1.4 * x, 1.4 * y, 0.45]].map(ControlPoint::new);
            Ok(Object::new(
                "",
                Patch::new(Form::Curve { basis: Basis::Bezier, degree: 1 }, points.to_vec())?,
            ))
        };
        [[-0.87, -0.5], [0.87, -0.5], [0.0, 1.0]].into_iter().map(normal).collect()
    }

    fn steps(&self) -> Steps {
        Steps { last: 2, opening: 2.0, seconds: 1.4 }
    }

    fn draw(&mut self, board: &mut Board) -> Result<Overlay> {
        let mut overlay = Overlay::default();
        let [corners, tips] =
            [0, 1].map(|end| [0, 1, 2].map(|k| board.patch(k).points()[end].vector()));
        let mut normals = [Vector::zeros(); 3];
        for k in 0..3 {
            normals[k] = (tips[k] - corners[k])
                .try_normalize(0.0)
                .ok_or_else(|| Error::invalid("a normal has no length"))?;
            arrow(
                &mut overlay.first,
                corners[k],
                (tips[k] - corners[k]) * 0.94,
                board.palette().selected,
            );
            overlay.first.labels.push((tips[k], format!("N{}", crate::words::lowered(k + 1))));
            overlay.replaced.insert(board.object(k).key);
        }
        let edge = |own: usize, toward: usize| corners[toward] - corners[own];
        let leg = |own, toward| {
            (edge(own, toward) / 3.0)
                .lerp(&pn_leg(edge(own, toward), normals[own]), board.step.min(1.0))
        };
        let middle = corners.iter().sum::<Vector>() / 3.0;
        let lift = |points: &mut [ControlPoint]| {
            points[4].position =
                middle.lerp(&points[4].vector(), (board.step - 1.0).max(0.0)).into()
        };
        let patch = pn_triangle(corners, leg)?.edited(lift)?;
        board.show(&mut overlay.first, &patch, SURFACE);
        board.net(&mut overlay.first, &placed(&weighted(&patch)), board.palette().result);
        overlay.first.caption =
            ["The flat triangle", "The cuts drop into the tangent planes", "The middle rises"]
                [board.step.ceil() as usize]
                .into();
        let surface = patch.lowered();
        let misses = surface.domain().corners().into_iter().zip(normals).map(|(at, normal)| {
            surface.shaded(at).1.cross(&normal).norm().min(1.0).asin().to_degrees()
        });
        board.number("The corners miss their normals by, in degrees", misses.fold(0.0, f64::max));
        board.number("The middle point rose by", (patch.points()[4].vector() - middle).norm());
        Ok(overlay)
    }
}
