//! The basis functions of every family.

use egui::Ui;

use super::board::{Board, Graph, only};
use super::{Lesson, Steps, Topic, Viewpoint};
use crate::app::theme::{faded, heat};
use crate::app::viewport::{Layer, Legend, Overlay};
use crate::app::widgets::DomainView;
use crate::document::PointRef;
use crate::document::starters::{dome, triangle};
use crate::mesh::Mesh;
use crate::patch::{Functions, Lattice, Parameter, Vector};
use crate::render::Shell;
use crate::{Basis, Form, Object, Polygon, Result, words};

pub const TOPIC: Topic = Topic {
    name: "basis",
    title: "Basis functions",
    text: "Every control point comes with a function on the domain, which says how much of it goes into each point of the surface. None is negative and together they sum to 1, so the surface stays inside the hull of its net.",
    formulas: &[r"S(Q) = ∑_τ B_τ(Q) P_τ     B_τ = \frac{d!}{τ_1! ⋯ τ_n!} β_1^{τ_1} ⋯ β_n^{τ_n}"],
    exercise: "Click a control point to see where it acts. Then drag it: the dark parts stay put.",
    viewpoint: Viewpoint::Oblique,
    start: || Box::new(Basics { kind: 1, basis: 0 }),
};

const BASES: [Basis; 5] = [
    Basis::Bezier,
    Basis::WangBall,
    Basis::SaidBall,
    Basis::Quasi1([3.5, 4.5]),
    Basis::Quasi2([1.5, 1.0]),
];

struct Basics {
    kind: usize,
    basis: usize,
}

impl Basics {
    fn form(&self) -> Form {
        let basis = BASES[self.basis];
        match (self.kind, Polygon::regular(5)) {
            (0, Ok(domain)) => Form::SPatch { depth: 3, domain },
            (2, _) => Form::Quad { basis, degree: [4, 4] },
            (3, _) => Form::Curve { basis, degree: 5 },
            _ => triangle(basis, 4),
        }
    }
}

impl Lesson for Basics {
    fn scene(&self) -> Result<Vec<Object>> {
        only(dome(self.form()))
    }

    fn steps(&self) -> Steps {
        Steps {
            last: self.form().layout().len() - 1,
            opening: [7.0, 4.0, 7.0, 2.0][self.kind],
            seconds: 0.5,
        }
    }

    fn controls(&mut self, ui: &mut Ui, board: &mut Board) {
        let tip = "The family whose functions are shown";
        board.choice(
            ui,
            "kind",
            &mut self.kind,
            &[(0, "S-patch", tip), (1, "triangle", tip), (2, "quad", tip), (3, "curve", tip)],
        );
        let bases = [
            (0, "Bézier", tip),
            (1, "Wang", tip),
            (2, "Said", tip),
            (3, "Quasi I", tip),
            (4, "Quasi II", tip),
        ];
        let count = [1, 5, 3, 3][self.kind];
        self.basis = self.basis.min(count - 1);
        board.choice(ui, "basis", &mut self.basis, &bases[..count]);
        let (form, functions) = (self.form(), Functions::of(&self.form()));
        let (place, lattice) =
            (board.whole_step().min(self.steps().last), Lattice::with_about(&form.domain(), 300));
        let values: Vec<_> =
            lattice.parameters.iter().map(|&at| functions.values(at)[place]).collect();
        let (view, top) = (
            DomainView::new(ui, "domain", &form.domain(), 120.0),
            values.iter().copied().fold(0.0, f64::max),
        );
        view.paint(
            &lattice,
            &values.iter().map(|value| heat(value / top)).collect::<Vec<_>>(),
            |at| at,
        );
        view.frame();
    }

    fn draw(&mut self, board: &mut Board) -> Result<Overlay> {
        let (form, mut overlay) = (self.form(), Overlay::default());
        // The selection and the step follow each other.
        let selected = board
            .workspace
            .state()
            .selection
            .first()
            .map(|point| point.place)
            .filter(|_| !board.stepped);
        let place = selected.unwrap_or(board.whole_step());
        if selected.is_none() {
            board.workspace.document.select(Some(0), [PointRef { object: 0, place }].into());
        } else if place != board.whole_step() {
            board.step = place as f64;
        }
        let (domain, functions) = (form.domain(), Functions::of(&form));
        let lattice = Lattice::with_about(&domain, if form.is_curve() { 120 } else { 900 });
        let top =
            lattice.parameters.iter().map(|&at| functions.values(at)[place]).fold(0.0, f64::max);
        board.paint(&mut overlay, |at| heat(functions.values(at)[place] / top));
        overlay.legend = Some(Legend::between("Influence", heat, [0.0, top]));

        // The function itself, as a surface over the flattened patch.
        let plan = dome(form.clone())?
            .edited(|points| points.iter_mut().for_each(|point| point.position[2] = 0.0))?
            .lowered();
        let vertex = |&at: &Parameter| {
            let (jet, [x, y]) = (
                plan.tangents(at),
                [0, 1].map(|axis| {
                    functions.sloped(at, nalgebra::Vector2::ith(axis, 1.0))[place] * 1.5
                }),
            );
            let normal =
                (jet.first[0] + Vector::z() * x.y).cross(&(jet.first[1] + Vector::z() * y.y));
            (jet.value + Vector::z() * x.x, normal.try_normalize(0.0).unwrap_or_else(Vector::z))
        };
        let (positions, normals): (Vec<_>, _) = lattice.parameters.iter().map(vertex).unzip();
        let shell = Shell::plain(Mesh { lattice: lattice.into(), positions, normals });
        let mut graph = Layer {
            caption: format!("The function of {}", form.point_name(place)),
            ..Layer::default()
        };
        graph.picture.shell(
            &shell.painted(shell.mesh.positions.iter().map(|point| heat(point.z / 1.5 / top))),
            [0; 4],
            board.palette().ink,
            false,
        );
        graph.framed = Some(
            domain
                .corners()
                .iter()
                .flat_map(|&at| [0.0, 1.2].map(|z| plan.point(at) + Vector::z() * z))
                .collect(),
        );
        overlay.second = Some(graph);

        // Along the line from the first corner through the point's own place.
        let (start, own) = (domain.corners()[0], domain.flat_net(form.layout())[place]);
        let way = if place == 0 { domain.centre() - start } else { own - start };
        let reach = (0..=400)
            .map(|k| f64::from(k) / 50.0)
            .take_while(|&t| domain.contains(start + way * t))
            .last()
            .unwrap_or(1.0);
        let values: Vec<_> = (0..=48)
            .map(|k| functions.values(domain.clamp(start + way * reach * f64::from(k) / 48.0)))
            .collect();
        let line = |other: usize| {
            let color = if other == place {
                board.palette().selected
            } else {
                faded(board.palette().net, 70)
            };
            (
                form.point_name(other),
                color,
                (0..).zip(&values).map(|(k, all)| [f64::from(k) / 48.0, all[other]]).collect(),
            )
        };
        board.notes.graph = Some(Graph {
            title: "All the functions, on a line from corner 0",
            lines: (0..form.layout().len()).map(line).collect(),
            now: None,
        });
        let total: f64 = functions.values(domain.centre()).iter().sum();
        board.fact(
            form.point_name(place),
            format!(
                "at most {}; all sum to {} at the middle",
                words::rounded(top, 3),
                words::rounded(total, 12)
            ),
        );
        Ok(overlay)
    }
}
