//! The CONSURF curve: its conics, its subdivision, and its shape diagram.

use egui::Ui;

use super::board::{Board, Graph, example, patch_of, placed, weighted};
use super::{Lesson, Steps, Topic, Viewpoint};
use crate::app::panels::CubicView;
use crate::app::theme::{faded, piece_color};
use crate::app::viewport::{Layer, Overlay};
use crate::patch::Vector;
use crate::render::Visibility;
use crate::{Basis, Form, Object, Operation, Patch, Result, words};

pub const TOPIC: Topic = Topic {
    name: "consurf",
    title: "The CONSURF curve",
    text: "Ball's cubic for aircraft has one fullness f. It is the envelope of a family of conics. Halving it gives Ball cubics again, and a bound from their weights says when a chord is close enough. Where its inner points stand decides its inflections, cusp or loop.",
    formulas: &[
        r"σ = (1 − f, f, f, 1 − f)     \text{error} ≤ \frac{\text{max}(σ_1, σ_2) ⋅ h}{(σ_0σ_3)^{1/2} + \text{max}(σ_1, σ_2)}",
    ],
    exercise: "Choose the diagram, and drag its point from two inflections into the loop.",
    viewpoint: Viewpoint::Front,
    start: || Box::<Consurf>::default(),
};

const CONICS: usize = 10;
const HALVINGS: usize = 4;

#[derive(Clone, Copy, Default, PartialEq)]
enum Part {
    #[default]
    Conics,
    Halving,
    Diagram,
}

#[derive(Default)]
struct Consurf {
    part: Part,
    diagram: CubicView,
}

/// One step of de Casteljau's algorithm at c leaves a conic, which touches the curve at t = c.
fn conics(board: &mut Board, layer: &mut Layer) -> Result<()> {
    let (curve, now) = (board.patch(0), board.step / CONICS as f64);
    let step = |c: f64| Basis::WangBall.lower(&weighted(&curve)).step(&[1.0 - c, c]);
    let conic = |c: f64| patch_of(Form::Curve { basis: Basis::Bezier, degree: 2 }, &step(c));
    for k in 0..=board.whole_step() {
        layer.picture.line(
            &board.shell(&conic(k as f64 / CONICS as f64)?).mesh.positions,
            1.1,
            faded(board.palette().result, 150),
            Visibility::Faint,
        );
    }
    board.show(layer, &conic(now)?, board.palette().result);
    board.net(layer, &placed(&step(now)), faded(board.palette().result, 130));
    let [(point, tangent), (own, its)] =
        [&curve, &conic(now)?].map(|patch| patch.lowered().shaded([now, 0.0].into()));
    layer.markers.push((point, format!("c = {now:.2}"), board.palette().ink));
    board.number("Gap to the conic at t = c", (point - own).norm());
    board.number("Between their tangents", (tangent - its).norm());
    Ok(())
}

/// The published bound on a piece's distance from its chord, and the distance itself.
fn flatness(piece: &Patch) -> [f64; 2] {
    let (points, curve) = (piece.points(), piece.lowered());
    let chord = (points[3].vector() - points[0].vector()).try_normalize(0.0).unwrap_or_default();
    let height = |point: Vector| (point - points[0].vector()).cross(&chord).norm();
    let inner = points[1].weight.max(points[2].weight);
    let bound = inner / ((points[0].weight * points[3].weight).sqrt() + inner)
        * height(points[1].vector()).max(height(points[2].vector()));
    [
        bound,
        (0..=32)
            .map(|k| height(curve.point([f64::from(k) / 32.0, 0.0].into())))
            .fold(0.0, f64::max),
    ]
}

fn halving(board: &mut Board, layer: &mut Layer) -> Result<()> {
    let (mut pieces, mut lines) = (
        vec![board.patch(0)],
        ["bound", "measured"].map(|name| (name.to_owned(), board.palette().result, Vec::new())),
    );
    lines[1].1 = piece_color(1, 3);
    for round in 0..=HALVINGS {
        for (k, (name, _, line)) in lines.iter_mut().enumerate() {
            line.push([
                round as f64,
                pieces.iter().map(|piece| flatness(piece)[k]).fold(0.0, f64::max),
            ]);
            if round == board.whole_step() {
                board.number(format!("From the chords, {name}"), line[round][1]);
            }
        }
        for (k, piece) in pieces.iter().enumerate().filter(|_| round == board.whole_step()) {
            board.net(layer, &placed(&weighted(piece)), piece_color(k % 2 * 2, 3));
            layer.picture.line(
                &[0, 3].map(|end| piece.points()[end].vector()),
                1.4,
                board.palette().ink,
                Visibility::Faint,
            );
            layer.caption = words::counted(pieces.len(), "chord");
        }
        let halves = pieces
            .iter()
            .filter(|_| round < HALVINGS)
            .map(|piece| Operation::Subdivide { at: None }.apply(piece));
        pieces = halves
            .collect::<Result<Vec<_>>>()?
            .into_iter()
            .flat_map(|outcome| outcome.pieces)
            .map(|piece| piece.patch)
            .collect();
    }
    board.notes.graph =
        Some(Graph { title: "By round", lines: lines.into(), now: Some(board.step.floor()) });
    Ok(())
}

impl Lesson for Consurf {
    fn scene(&self) -> Result<Vec<Object>> {
        example("consurf")
    }

    fn steps(&self) -> Steps {
        match self.part {
            Part::Conics => Steps { last: CONICS, opening: 7.0, seconds: 0.4 },
            Part::Halving => Steps { last: HALVINGS, opening: 1.0, seconds: 1.0 },
            Part::Diagram => Steps::default(),
        }
    }

    fn controls(&mut self, ui: &mut Ui, board: &mut Board) {
        let parts = [
            (Part::Conics, "conics", "The envelope"),
            (Part::Halving, "halving", "Subdivision with the flatness bound"),
            (Part::Diagram, "diagram", "The (α, β) plane"),
        ];
        board.choice(ui, "show", &mut self.part, &parts);
        if self.part == Part::Diagram {
            let object = board.object(0);
            self.diagram.show(ui, board.workspace, 0, &object);
        }
    }

    fn draw(&mut self, board: &mut Board) -> Result<Overlay> {
        let mut overlay = Overlay::default();
        match self.part {
            Part::Conics => conics(board, &mut overlay.first)?,
            Part::Halving => halving(board, &mut overlay.first)?,
            Part::Diagram => CubicView::draw(&mut overlay.first, board.palette(), &board.patch(0)),
        }
        Ok(overlay)
    }
}
