//! De Casteljau's algorithm, the derivatives in its last levels, and the envelope property.

use egui::Ui;
use nalgebra::Vector2;

use super::board::{Board, arrow, only, patch_of, placed, weighted};
use super::{Lesson, Steps, Topic, Viewpoint};
use crate::app::theme::piece_color;
use crate::app::viewport::Overlay;
use crate::app::widgets::{self, Range};
use crate::bernstein::{Indices, Net};
use crate::document::starters::sampled;
use crate::patch::{Parameter, Vector};
use crate::{Basis, Form, Object, Polygon, Result, words};

pub const TOPIC: Topic = Topic {
    name: "de-casteljau",
    title: "De Casteljau's algorithm",
    text: "Replace each panel of the net by the blend of its corners, with the coordinates of the point as shares. Every round lowers the degree, and the last leaves the point of the surface. The panel before it spans the tangent plane, and the first round's patch touches the surface there: the surface is the envelope of those patches.",
    formulas: &[r"P_σ^{r+1} = ∑_k β_k P_{σ+e_k}^r     D_u S = d ∑_k (D_u β_k) P_{e_k}^{d−1}"],
    exercise: "Drag the ringed point toward a corner, and watch every level crowd after it.",
    viewpoint: Viewpoint::Oblique,
    start: || Box::new(DeCasteljau { sides: 3, at: Parameter::new(0.02, -0.14), degrees: 20.0 }),
};

const DEGREE: usize = 3;

struct DeCasteljau {
    sides: usize,
    at: Parameter,
    /// The direction of the derivative in the domain.
    degrees: f64,
}

impl DeCasteljau {
    fn form(&self, degree: usize) -> Result<Form> {
        let domain = Polygon::regular(self.sides)?;
        Ok(if self.sides == 3 {
            Form::Triangle { basis: Basis::Bezier, degree, domain }
        } else {
            Form::SPatch { depth: degree, domain }
        })
    }
}

impl Lesson for DeCasteljau {
    fn scene(&self) -> Result<Vec<Object>> {
        only(sampled(self.form(DEGREE)?, |at| {
            at.coords.push(0.55 * (1.0 - at.coords.norm_squared()).max(0.0))
        }))
    }

    fn steps(&self) -> Steps {
        Steps { last: DEGREE + 2, opening: DEGREE as f64, seconds: 1.2 }
    }

    fn controls(&mut self, ui: &mut Ui, board: &mut Board) {
        board.choice(
            ui,
            "patch",
            &mut self.sides,
            &[(3, "triangle", "A cubic triangle"), (5, "S-patch", "Five sides, and depth 3")],
        );
        let moved = widgets::slider(
            ui,
            "lesson",
            "u",
            self.degrees,
            Range::linear([0.0, 360.0], None),
            "The direction of the derivative in the domain, in degrees",
        );
        self.degrees = moved.filter(|degrees| degrees.is_finite()).unwrap_or(self.degrees);
    }

    fn draw(&mut self, board: &mut Board) -> Result<Overlay> {
        let (patch, mut overlay) = (board.patch(0), Overlay::default());
        let layer = &mut overlay.first;
        board.probe(&mut self.at, layer);
        let jets = Polygon::regular(self.sides)?.coordinate_jets(self.at);
        let shares: Vec<_> = jets.iter().map(|jet| jet.value).collect();
        let levels: Vec<_> = std::iter::successors(Some(weighted(&patch)), |net| {
            (net.layout.degree() > 0).then(|| net.step(&shares))
        })
        .collect();
        let (round, surface) = (board.step.ceil() as usize, patch.lowered());
        for level in (1..=round.min(DEGREE))
            .filter(|&level| round <= DEGREE || level == [DEGREE - 1, 1][round - DEGREE - 1])
        {
            // A level grows out of the first corners of the panels above it.
            let (grown, above) =
                ((board.step + 1.0 - level as f64).min(1.0), placed(&levels[level - 1]));
            let panels = Indices::of(self.sides, DEGREE - level);
            let roots = Net::new(
                levels[level].layout,
                panels.panels().map(|panel| above.coefficients[panel[0]]).collect(),
            );
            board.net(
                layer,
                &roots.zip(&placed(&levels[level]), |root, point| root.lerp(&point, grown)),
                piece_color([2, 0, 4][level - 1], 7),
            );
        }
        let way = Vector2::new(self.degrees.to_radians().cos(), self.degrees.to_radians().sin());
        let rates: Vec<_> = jets.iter().map(|jet| way.dot(&Vector2::from(jet.first))).collect();
        let (point, derivative) = (
            placed(&levels[DEGREE]).coefficients[0],
            levels[DEGREE - 1].step(&rates).coefficients[0].xyz() * DEGREE as f64,
        );
        let jet = surface.jet(self.at);
        layer.caption = match round {
            0 => "The net".into(),
            1..=DEGREE => {
                format!("Round {round}: {}", words::counted(levels[round].layout.len(), "point"))
            }
            _ if round == DEGREE + 1 => {
                board.show(
                    layer,
                    &patch_of(self.form(1)?, &levels[DEGREE - 1])?,
                    piece_color(0, 7),
                );
                arrow(layer, point, derivative * 0.6, board.palette().result);
                arrow(layer, point, surface.shaded(self.at).1 * 0.45, board.palette().ink);
                "The last panel gives the tangent plane and the derivative".into()
            }
            _ => {
                board.show(
                    layer,
                    &patch_of(self.form(DEGREE - 1)?, &levels[1])?,
                    piece_color(2, 7),
                );
                "The patch of round 1 touches the surface at the point".into()
            }
        };
        let touching = patch_of(self.form(DEGREE - 1)?, &levels[1])?.lowered().shaded(self.at);
        board.fact("Point", words::tuple(point.as_slice(), 4));
        board.fact("Derivative along u", words::tuple(derivative.as_slice(), 4));
        if self.sides == 3 {
            let second: Vector = levels[DEGREE - 2].step(&rates).step(&rates).coefficients[0].xyz()
                * (DEGREE * (DEGREE - 1)) as f64;
            board.fact(
                "Second derivative",
                words::tuple(second.map(|part| surface.beyond_noise(part)).as_slice(), 4),
            );
        }
        board.number("Miss against the defining sum", (point - jet.value).norm());
        board.number("Round 1's normal is off by", (touching.1 - surface.shaded(self.at).1).norm());
        Ok(overlay)
    }
}
