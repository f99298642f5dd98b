//! From a triangle to an S-patch and back, on the examples of Li, Tong and Feng.

use egui::Ui;

use super::board::{Board, Memo, example, placed, weighted};
use super::{Lesson, Steps, Topic, Viewpoint};
use crate::app::theme::{faded, piece_color};
use crate::app::viewport::Overlay;
use crate::app::widgets::DomainView;
use crate::examples::PUBLISHED;
use crate::patch::Parameter;
use crate::{Object, Operation, Outcome, Polygon, Result, words};

pub const TOPIC: Topic = Topic {
    name: "blossoming",
    title: "Blossoming",
    text: "Give each round of de Casteljau's algorithm a point of its own, and the result is the blossom b. Fed with the corners of a polygon, it yields the net of an S-patch. On the way back, the Wachspress numerators α are polynomials over a triangle, and multiplying out gives that triangle's net.",
    formulas: &[r"P_τ = b(Q_1^{⟨τ_1⟩}, …, Q_n^{⟨τ_n⟩})     T = ∑_τ C(τ) α^τ P_τ"],
    exercise: "Drag a corner of the region below. The net changes, and the gap stays at rounding.",
    viewpoint: Viewpoint::Oblique,
    start: || {
        Box::new(Blossoming {
            back: false,
            regions: PUBLISHED.map(|(_, corners)| corners.iter().map(|&at| at.into()).collect()),
            outcome: Memo::default(),
        })
    },
};

struct Blossoming {
    back: bool,
    regions: [Vec<Parameter>; 2],
    outcome: Memo<Outcome>,
}

impl Lesson for Blossoming {
    fn scene(&self) -> Result<Vec<Object>> {
        example(if self.back { "pentagon" } else { "triangle" })
    }

    fn steps(&self) -> Steps {
        Steps {
            last: if self.back { 27 } else { 14 },
            opening: if self.back { 27.0 } else { 7.0 },
            seconds: if self.back { 0.25 } else { 0.6 },
        }
    }

    fn controls(&mut self, ui: &mut Ui, board: &mut Board) {
        board.choice(
            ui,
            "to",
            &mut self.back,
            &[(false, "an S-patch", "From a triangle"), (true, "a triangle", "From an S-patch")],
        );
        let (domain, region) =
            (board.patch(0).form().domain(), &mut self.regions[usize::from(self.back)]);
        let view = DomainView::new(ui, "domain", &domain, 150.0);
        view.fill(region, faded(piece_color(1, 2), 150));
        view.frame();
        let moved: Vec<_> = (0..region.len())
            .map(|k| view.handle(ui, &format!("corner {k}"), region[k]).unwrap_or(region[k]))
            .collect();
        if !board.restart && Polygon::from_points(&moved).is_ok() {
            *region = moved;
        }
    }

    fn draw(&mut self, board: &mut Board) -> Result<Overlay> {
        let (source, corners, mut overlay) =
            (board.patch(0), &self.regions[usize::from(self.back)], Overlay::default());
        let region = Some(Polygon::from_points(corners)?);
        let operation = if self.back {
            Operation::ToTriangles { region }
        } else {
            Operation::ToSPatch { region, depth: None }
        };
        let outcome = self
            .outcome
            .get((source.revision(), format!("{corners:?}")), || operation.apply(&source))?;
        let (result, layer, place) =
            (&outcome.pieces[0].patch, &mut overlay.first, board.whole_step());
        layer.picture.shell(&board.shell(result), piece_color(1, 2), board.palette().ink, true);
        let (net, color) = (placed(&weighted(result)), board.palette().result);
        for edge in
            net.layout.edges().into_iter().filter(|edge| edge.iter().all(|&own| own <= place))
        {
            layer.picture.line(
                &edge.map(|own| net.coefficients[own]),
                1.6,
                color,
                crate::render::Visibility::Faint,
            );
        }
        net.coefficients[..=place]
            .iter()
            .for_each(|&point| layer.picture.dot(point, 4.2, color, board.palette().rim));
        let name = result.form().point_name(place);
        layer.markers.push((net.coefficients[place], name.clone(), color));
        if let (false, crate::patch::Domain::Polygon(triangle)) =
            (self.back, source.form().domain())
        {
            let arguments: Vec<_> = (0..)
                .zip(net.layout.subscript(place))
                .flat_map(|(k, times)| std::iter::repeat_n(k, times))
                .collect();
            board.net(
                layer,
                &placed(&weighted(&source).step(&triangle.coordinates(corners[arguments[0]]))),
                piece_color(0, 2),
            );
            layer.caption = format!(
                "{name} = b(Q{}, Q{}): one round at each",
                words::lowered(arguments[0] + 1),
                words::lowered(arguments[1] + 1)
            );
        }
        let point = result.points()[place];
        board.fact(
            name,
            format!(
                "{}, weight {}",
                words::tuple(&point.position, 4),
                words::rounded(point.weight, 4)
            ),
        );
        board.fact("Result", outcome.summary());
        Ok(overlay)
    }
}
