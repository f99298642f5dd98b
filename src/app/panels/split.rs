//! The Split panel: subdivision, sub-triangles, and curves on a surface.

use egui::{Button, Ui};

use super::preview::Proposal;
use super::region::Region;
use crate::app::widgets;
use crate::patch::Parameter;
use crate::{Form, Operation, Outcome, Polygon, words};

#[derive(Clone, Copy, Default, PartialEq)]
enum Cut {
    #[default]
    Middle,
    Point,
    SubTriangle,
    Section,
}

const CUTS: [(Cut, &str, &str); 4] = [
    (Cut::Middle, "At the middles", "A triangle or a quad into 4, a curve into 2"),
    (Cut::Point, "At a point", "A triangle into 3, a quad into 4, a curve into 2"),
    (Cut::SubTriangle, "Sub-triangle", "Only the part over a triangle that you drag in the domain"),
    (
        Cut::Section,
        "Curve along a segment",
        "The curve that the surface traces along a segment of its domain",
    ),
];

#[derive(Default)]
pub struct Split {
    cut: Cut,
    region: Region,
}

impl Cut {
    fn corners(self) -> usize {
        match self {
            Self::Middle => 0,
            Self::Point => 1,
            Self::Section => 2,
            Self::SubTriangle => 3,
        }
    }

    fn operation(self, corners: &[Parameter]) -> Operation {
        let corner = |k: usize| corners.get(k).copied().unwrap_or_default();
        match self {
            Self::Middle => Operation::Subdivide { at: None },
            Self::Point => Operation::Subdivide { at: Some(corner(0).into()) },
            Self::Section => Operation::Section { ends: [0, 1].map(|k| corner(k).into()) },
            Self::SubTriangle => {
                Operation::Restrict { region: Polygon::trusted((0..3).map(corner).collect()) }
            }
        }
    }

    fn obstacle(self, form: &Form) -> Option<&'static str> {
        self.operation(&[]).obstacle(form)
    }
}

impl Proposal for Split {
    const STEP: &'static str = "split";

    fn operation(&mut self, form: &Form) -> Operation {
        if self.cut.obstacle(form).is_some() {
            self.cut = CUTS
                .into_iter()
                .map(|choice| choice.0)
                .find(|cut| cut.obstacle(form).is_none())
                .unwrap_or_default();
        }
        self.region.suit(&form.domain(), self.cut.corners());
        self.cut.operation(self.region.corners())
    }

    fn controls(&mut self, ui: &mut Ui, form: &Form, _: Option<&Outcome>) {
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing = egui::vec2(4.0, 4.0);
            for (cut, label, tip) in CUTS {
                let obstacle = cut.obstacle(form);
                let response = ui
                    .add_enabled(obstacle.is_none(), Button::new(label).selected(self.cut == cut));
                if response
                    .on_hover_text(tip)
                    .on_disabled_hover_text(words::sentence(obstacle.unwrap_or_default()))
                    .clicked()
                {
                    self.cut = cut;
                }
            }
        });
        if self.cut == Cut::Point {
            widgets::note(ui, "Click on the surface, or drag the point in the domain.");
        }
    }

    fn region(&mut self) -> Option<&mut Region> {
        (self.cut != Cut::Middle).then_some(&mut self.region)
    }
}
