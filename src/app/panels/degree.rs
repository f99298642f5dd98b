//! The Degree panel: one slider from reduction, through the patch as it is, to elevation.

use egui::Ui;

use super::preview::Proposal;
use crate::app::widgets;
use crate::{Form, Operation, Outcome, limits};

/// How far above its own degree the slider takes a patch. Apply, and it goes on from there.
const HEADROOM: usize = 16;

pub struct Degree {
    /// The change along s and t. The two never have opposite signs.
    change: [isize; 2],
}

impl Default for Degree {
    fn default() -> Self {
        Self { change: [1, 1] }
    }
}

/// The degrees that a form can be taken to along an axis.
fn range(form: &Form, axis: usize) -> std::ops::RangeInclusive<usize> {
    let mut within_limits = (0..=HEADROOM).rev().map(|by| form.degrees()[axis] + by);
    let most = within_limits
        .find(|&degree| form.with_degrees([degree; 2]).bezier_degree() <= limits::DEGREE);
    form.basis().least_degree()..=most.unwrap_or(form.degrees()[axis])
}

impl Degree {
    fn wanted(&self, form: &Form, axis: usize) -> usize {
        let (range, change) =
            (range(form, axis), self.change[if let Form::Quad { .. } = form { axis } else { 0 }]);
        form.degrees()[axis].saturating_add_signed(change).clamp(*range.start(), *range.end())
    }
}

impl Proposal for Degree {
    const STEP: &'static str = "change of degree";

    fn operation(&mut self, form: &Form) -> Operation {
        let (own, wanted) = (form.degrees(), [0, 1].map(|axis| self.wanted(form, axis)));
        let by = [0, 1].map(|axis| own[axis].abs_diff(wanted[axis]));
        if wanted[0] < own[0] || wanted[1] < own[1] {
            Operation::Reduce { by }
        } else {
            Operation::Elevate { by }
        }
    }

    fn controls(&mut self, ui: &mut Ui, form: &Form, _: Option<&Outcome>) {
        let names = if let Form::Quad { .. } = form {
            vec!["along s", "along t"]
        } else {
            vec![form.measure()]
        };
        for (axis, name) in names.into_iter().enumerate() {
            let (own, tip) = (
                form.degrees()[axis],
                "Right of the mark elevates, and never changes the shape. Left of it reduces",
            );
            if let Some(wanted) = widgets::stepper(
                ui,
                name,
                self.wanted(form, axis),
                range(form, axis),
                Some(own),
                tip,
            ) {
                self.change[axis] = wanted as isize - own as isize;
                if self.change[0] * self.change[1] < 0 {
                    self.change[1 - axis] = 0;
                }
            }
        }
    }
}
