//! A polygon or a segment that the user drags about inside a domain.

use std::f64::consts::{FRAC_PI_2, TAU};

use egui::Ui;
use nalgebra::Vector2;

use crate::app::widgets::{self, DomainView};
use crate::examples::PUBLISHED;
use crate::patch::{Domain, Parameter};
use crate::{Polygon, Scene};

/// Corners that are always inside their domain, distinct, and strictly convex.
#[derive(Default)]
pub struct Region {
    domain: Option<Domain>,
    corners: Vec<Parameter>,
    /// The corners as typed, while they are no region: one number at a time may not get from one to another.
    draft: Option<Vec<Parameter>>,
}

impl Region {
    /// Starts afresh unless it already has so many corners in this domain. One corner is a point, and
    /// two are a segment.
    pub fn suit(&mut self, domain: &Domain, count: usize) {
        if self.domain.as_ref() == Some(domain) && self.corners.len() == count {
            return;
        }
        let corners = published(domain, count).unwrap_or_else(|| inscribed(domain, count));
        *self = Self { domain: Some(domain.clone()), corners, draft: None };
    }

    /// The corners.
    pub fn corners(&self) -> &[Parameter] {
        &self.corners
    }

    /// The polygon, for three corners or more.
    pub fn polygon(&self) -> Polygon {
        Polygon::trusted(self.corners.clone())
    }

    /// Moves a corner, unless that would spoil the region.
    pub fn move_corner(&mut self, k: usize, to: Parameter) {
        let Some(domain) =
            self.domain.as_ref().filter(|_| to.iter().all(|value| value.is_finite()))
        else {
            return;
        };
        let mut corners = self.corners.clone();
        corners[k] = domain.clamp(to);
        if is_sound(&corners) {
            (self.corners, self.draft) = (corners, None);
        }
    }

    /// Draws the corners as handles, each called `name` and its number.
    pub fn handles(&mut self, ui: &Ui, view: &DomainView, name: &str) {
        for k in 0..self.corners.len() {
            if let Some(to) = view.handle(ui, &format!("{name} {k}"), self.corners[k]) {
                self.move_corner(k, to);
            }
        }
    }

    /// The corners as numbers to type.
    pub fn fields(&mut self, ui: &mut Ui) {
        let Some(domain) = self.domain.clone() else { return };
        widgets::fold(ui, "Exact position", false, |ui| {
            let mut corners = self.draft.take().unwrap_or_else(|| self.corners.clone());
            for (k, corner) in corners.iter_mut().enumerate() {
                let numbers = domain.numbers(*corner);
                let typed =
                    widgets::coordinates(ui, (ui.id(), k), &["x", "y"][..numbers.len()], &numbers);
                if let Some((axis, value)) = typed.filter(|typed| typed.1.is_finite()) {
                    corner[axis] = value;
                }
            }
            let inside = |at: &Parameter| domain.parameter(&domain.numbers(*at)).is_ok();
            if corners.iter().all(inside) && is_sound(&corners) {
                self.corners = corners;
            } else {
                widgets::note(
                    ui,
                    "Not used yet: the corners must be inside the domain, and convex.",
                );
                self.draft = Some(corners);
            }
        });
    }
}

fn is_sound(corners: &[Parameter]) -> bool {
    match corners {
        [_] => true,
        [from, to] => from != to,
        _ => Polygon::from_points(corners).is_ok(),
    }
}

/// The region of a published example, for a patch over that example's domain.
fn published(domain: &Domain, count: usize) -> Option<Vec<Parameter>> {
    let (name, corners) = PUBLISHED.into_iter().find(|(_, corners)| corners.len() == count)?;
    let example = Scene::example(name).ok()?;
    (example.objects[0].patch.form().domain() == *domain)
        .then(|| corners.iter().map(|&at| at.into()).collect())
}

/// Corners on an ellipse with the domain's own proportions, grown until they nearly touch a side.
fn inscribed(domain: &Domain, count: usize) -> Vec<Parameter> {
    let (centre, corners) = (domain.centre(), domain.corners());
    let axis = |turn: f64| -> Vector2<f64> {
        let share = |k: usize| (TAU * k as f64 / corners.len() as f64 - turn).cos();
        corners.iter().enumerate().map(|(k, corner)| (corner - centre) * share(k)).sum()
    };
    let spoke = |k: usize| {
        let (sin, cos) =
            (TAU * k as f64 / count as f64 + if count == 3 { 0.3 } else { 0.0 }).sin_cos();
        axis(0.0) * cos + axis(FRAC_PI_2) * sin
    };
    let fits = |scale: &f64| (0..count).all(|k| domain.contains(centre + spoke(k) * *scale));
    let scale = (0..200).map(|k| 0.97f64.powi(k)).find(fits).unwrap_or(0.0)
        * if count == 1 { 0.2 } else { 0.9 };
    let per_unit = 10f64.powf(3.0 - domain.width().log10().round());
    let short = |at: Parameter| domain.clamp(at.map(|value| (value * per_unit).round() / per_unit));
    let exact: Vec<_> = (0..count).map(|k| centre + spoke(k) * scale).collect();
    let rounded: Vec<_> = exact.iter().copied().map(short).collect();
    if is_sound(&rounded) { rounded } else { exact }
}
