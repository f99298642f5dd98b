//! Barycentric and Wachspress coordinates.

use egui::Ui;

use super::board::{Board, only};
use super::{Lesson, Topic, Viewpoint};
use crate::app::theme::{faded, piece_color};
use crate::app::viewport::Overlay;
use crate::document::starters::{sampled, triangle};
use crate::patch::{Parameter, Vector};
use crate::{Basis, Form, Object, Polygon, Result, words};

pub const TOPIC: Topic = Topic {
    name: "coordinates",
    title: "Coordinates in a polygon",
    text: "A point Q cuts a polygon into one triangle for each side. In a triangle, the share of the area that lies opposite a corner is that corner's coordinate. Wachspress goes beyond three sides: a corner takes the product of the areas that do not touch it.",
    formulas: &[
        r"α_k = A(Q_{k−1}, Q_k, Q_{k+1}) ∏_{l ≠ k−1, k} A(Q_l, Q_{l+1}, Q)",
        r"β_k = \frac{α_k}{∑_l α_l}     ∑_k β_k Q_k = Q",
    ],
    exercise: "Drag Q onto a side: only the two corners of that side keep a share. Then move a corner.",
    viewpoint: Viewpoint::Top,
    start: || Box::new(Coordinates { sides: 5, at: Parameter::new(0.25, 0.2) }),
};

struct Coordinates {
    sides: usize,
    at: Parameter,
}

impl Lesson for Coordinates {
    fn scene(&self) -> Result<Vec<Object>> {
        only(sampled(Form::SPatch { depth: 1, domain: Polygon::regular(self.sides)? }, |at| {
            Vector::new(-at.y, at.x, 0.0)
        }))
    }

    fn controls(&mut self, ui: &mut Ui, board: &mut Board) {
        let tip = "The number of corners";
        board.choice(
            ui,
            "sides",
            &mut self.sides,
            &[(3, "3", tip), (4, "4", tip), (5, "5", tip), (6, "6", tip)],
        );
    }

    fn draw(&mut self, board: &mut Board) -> Result<Overlay> {
        let (object, mut overlay) = (board.object(0), Overlay::default());
        let corners: Vec<_> = object.patch.points().iter().map(|point| point.vector()).collect();
        let polygon = Polygon::from_points(
            &corners.iter().map(|corner| corner.xy().into()).collect::<Vec<_>>(),
        )?;
        board.probe(&mut self.at, &mut overlay.first);
        let point = object.patch.lowered().point(self.at);
        let (at, n) = (Parameter::from(point.xy()), corners.len());
        let coordinates = polygon.coordinates(at);
        for (k, &corner) in corners.iter().enumerate() {
            let (next, color) = (corners[(k + 1) % n], piece_color(k, n));
            let wedge = sampled(triangle(Basis::Bezier, 1), |at| {
                point + (corner - point) * at.x + (next - point) * at.y
            })?;
            let shell = crate::render::Shell::of(&wedge, 3, Default::default());
            overlay.first.picture.shell(
                &shell.painted(shell.mesh.positions.iter().map(|_| color)),
                color,
                faded(board.palette().rim, 200),
                true,
            );
            let area = polygon.side_share(k, at) * polygon.signed_area().abs();
            overlay.first.markers.push((
                corner,
                format!("β{} = {:.3}", words::lowered(k), coordinates[k].abs()),
                board.palette().ink,
            ));
            overlay
                .first
                .labels
                .push(((corner + next + point) / 3.0, format!("area {:.3}", area.abs())));
        }
        overlay.replaced.insert(object.key);
        let blend: Vector =
            corners.iter().zip(&coordinates).map(|(corner, share)| corner * *share).sum();
        board.fact("Q", words::tuple(at.coords.as_slice(), 4));
        board.number("Sum of the coordinates", coordinates.iter().sum());
        board.number("Their blend misses Q by", (blend.xy() - at.coords).norm());
        Ok(overlay)
    }
}
