//! A sweep of λ₁ and then λ₂, which also animates the Quasi-Bézier triangles of any scene.

use std::f64::consts::FRAC_PI_2;

use super::board::Board;
use super::{Lesson, Steps, Topic, Viewpoint};
use crate::app::viewport::Overlay;
use crate::app::workspace::Workspace;
use crate::{Basis, Error, Object, Patch, Result};

pub const TOPIC: Topic = Topic {
    name: "sweep",
    title: "λ sweep",
    text: "",
    formulas: &[],
    exercise: "",
    viewpoint: Viewpoint::Oblique,
    start: || Box::new(Sweep(Vec::new())),
};

/// Each λ takes four steps: down to 0, back, up to its largest, and back.
pub const STEPS: Steps = Steps { last: 8, opening: 0.0, seconds: 0.7 };

/// The scene as it was.
pub struct Sweep(Vec<Object>);

/// A basis at some step of the sweep about its own λ. One that is at its largest goes down and back slowly.
pub fn swept(basis: Basis, step: f64) -> Basis {
    let Some((mut lambda, largest)) = basis.lambda().zip(basis.largest_lambda()) else {
        return basis;
    };
    let k = usize::from(step > 4.0);
    let phase = (step - 4.0 * k as f64) * FRAC_PI_2;
    let wave = if lambda[k] == largest[k] { -(phase / 2.0).sin().powi(2) } else { -phase.sin() };
    lambda[k] = (lambda[k] + wave * if wave < 0.0 { lambda[k] } else { largest[k] - lambda[k] })
        .clamp(0.0, largest[k]);
    basis.with_lambda(lambda)
}

/// What moves at a step.
pub fn caption(step: f64) -> &'static str {
    if step > 4.0 { "λ₂ sweeps" } else { "λ₁ sweeps" }
}

impl Sweep {
    /// The sweep of a workspace's scene.
    pub fn of(workspace: &Workspace) -> Result<Self> {
        let objects = workspace.document.objects();
        let has_lambda = objects
            .iter()
            .any(|object| object.visible && object.patch.form().basis().lambda().is_some());
        has_lambda.then(|| Self(objects.to_vec())).ok_or_else(|| Error::not_applicable("an animation shows a lesson or a sweep of λ, and the scene has no Quasi-Bézier triangle"))
    }
}

impl Lesson for Sweep {
    fn scene(&self) -> Result<Vec<Object>> {
        Ok(self.0.clone())
    }

    fn steps(&self) -> Steps {
        STEPS
    }

    fn draw(&mut self, board: &mut Board) -> Result<Overlay> {
        let (mut overlay, mut values) = (Overlay::default(), Vec::new());
        for (index, Object { patch, .. }) in self.0.iter().enumerate() {
            let basis = swept(patch.form().basis(), board.step);
            let Some([first, second]) = basis.lambda() else { continue };
            values.push(format!("{}: λ₁ = {first:.2}, λ₂ = {second:.2}", basis.name()));
            board.set(index, Patch::new(patch.form().with_basis(basis), patch.points().to_vec())?);
        }
        values.dedup();
        overlay.first.caption =
            if values.len() > 2 { caption(board.step).into() } else { values.join("      ") };
        Ok(overlay)
    }
}
