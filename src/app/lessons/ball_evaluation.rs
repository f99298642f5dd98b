//! The recursive evaluations of the Ball bases, and what they cost.

use egui::Ui;

use super::board::{Board, Graph, Memo, only, placed, weighted};
use super::{Lesson, Steps, Topic, Viewpoint};
use crate::app::theme::{faded, piece_color};
use crate::app::viewport::Overlay;
use crate::document::starters::{dome, triangle};
use crate::patch::Parameter;
use crate::patch::basis::steps::multiplications;
use crate::{Basis, Form, Object, Polygon, Result, words};

pub const TOPIC: Topic = Topic {
    name: "ball-evaluation",
    title: "Evaluating Ball patches",
    text: "Each round lowers the degree by one and keeps the point at t. De Casteljau blends every point in every round. Said-Ball does so in every second round, and Wang-Ball touches only the middle, so its cost grows in a straight line.",
    formulas: &[
        r"G′_m = (1 − t) G_m + t G_{m+1}",
        r"\text{Bézier} n(n + 1)    \text{Said} \frac{(n + 1)^2}{2}    \text{Wang} 3n − 1",
    ],
    exercise: "Step through a Wang-Ball curve, and then a Bézier curve. Only the coloured points cost anything.",
    viewpoint: Viewpoint::Oblique,
    start: || {
        Box::new(Evaluation {
            triangle: false,
            basis: Basis::WangBall,
            at: Parameter::new(0.4, 0.3),
            costs: Memo::default(),
        })
    },
};

const DEGREE: usize = 7;

struct Evaluation {
    triangle: bool,
    basis: Basis,
    at: Parameter,
    costs: Memo<Graph>,
}

impl Lesson for Evaluation {
    fn scene(&self) -> Result<Vec<Object>> {
        only(dome(if self.triangle {
            triangle(self.basis, DEGREE)
        } else {
            Form::Curve { basis: self.basis, degree: DEGREE }
        }))
    }

    fn steps(&self) -> Steps {
        Steps { last: DEGREE, opening: 4.0, seconds: 0.9 }
    }

    fn controls(&mut self, ui: &mut Ui, board: &mut Board) {
        board.choice(
            ui,
            "kind",
            &mut self.triangle,
            &[
                (false, "curve", "A curve of degree 7"),
                (true, "triangle", "A triangle of degree 7"),
            ],
        );
        let bases = [Basis::Bezier, Basis::WangBall, Basis::SaidBall]
            .map(|basis| (basis, basis.name(), "The basis, with its own recursion"));
        self.basis = if self.triangle && self.basis == Basis::SaidBall {
            Basis::WangBall
        } else {
            self.basis
        };
        board.choice(ui, "basis", &mut self.basis, &bases[..if self.triangle { 2 } else { 3 }]);
    }

    fn draw(&mut self, board: &mut Board) -> Result<Overlay> {
        let (patch, round, mut overlay) = (board.patch(0), board.whole_step(), Overlay::default());
        let layer = &mut overlay.first;
        board.probe(&mut self.at, layer);
        let shares = if self.triangle {
            Polygon::unit_triangle().coordinates(self.at)
        } else {
            vec![1.0 - self.at.x, self.at.x]
        };
        let next = |net: &crate::bernstein::Net<_>| {
            (net.layout.degree() > 0).then(|| self.basis.step(net, &shares)).flatten()
        };
        let levels: Vec<_> =
            std::iter::successors(Some(weighted(&patch)), next).map(|net| placed(&net)).collect();
        let (now, before) = (&levels[round], &levels[round.saturating_sub(1)]);
        layer.picture.net(
            before.layout,
            |place| before.coefficients[place],
            faded(piece_color(1, 3), 170),
        );
        board.net(layer, now, board.palette().net);
        let fresh: Vec<_> =
            now.coefficients.iter().filter(|point| !before.coefficients.contains(point)).collect();
        fresh.iter().for_each(|&&point| {
            layer.picture.dot(point, 6.5, board.palette().result, board.palette().rim)
        });
        layer.caption = format!(
            "Round {round}: {} of {}",
            words::counted(fresh.len(), "new point"),
            now.layout.len()
        );
        let parts = shares.len();
        let costs = self.costs.get(parts, || {
            let line = |(k, basis): (usize, Basis)| {
                let counts = (1..=20).map(|degree| {
                    Some([degree as f64, multiplications(basis, parts, degree)? as f64])
                });
                Some((basis.name().into(), piece_color(k, 4), counts.collect::<Option<_>>()?))
            };
            let lines = [Basis::Bezier, Basis::SaidBall, Basis::WangBall]
                .into_iter()
                .enumerate()
                .filter_map(line)
                .collect();
            Ok(Graph { title: "Multiplications, by degree", lines, now: Some(DEGREE as f64) })
        })?;
        board.fact(
            "Counted here",
            costs
                .lines
                .iter()
                .map(|(name, _, counts)| format!("{name} {}", counts[DEGREE - 1][1]))
                .collect::<Vec<_>>()
                .join(", "),
        );
        board.number(
            "The end misses by",
            (levels[DEGREE].coefficients[0] - patch.lowered().point(self.at)).norm(),
        );
        board.notes.graph = Some(costs.clone());
        Ok(overlay)
    }
}
