//! A polygon or a segment that the user drags about inside a domain.

use std::f64::consts::{FRAC_PI_2, TAU};

use egui::Ui;
use nalgebra::Vector2;

use crate::Polygon;
use crate::app::widgets::{self, DomainView};
use crate::patch::{Domain, Parameter};

/// Corners that are always inside their domain, distinct, and strictly convex.
#[derive(Default)]
pub struct Region {
    domain: Option<Domain>,
    corners: Vec<Parameter>,
}

impl Region {
    /// Starts afresh unless it already has so many corners in this domain. One corner is a point, and
    /// two are a segment.
    pub fn suit(&mut self, domain: &Domain, count: usize) {
        if self.domain.as_ref() == Some(domain) && self.corners.len() == count {
            return;
        }
        // An ellipse with the domain's own proportions, grown until the corners nearly touch a side.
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
        let short =
            |at: Parameter| domain.clamp(at.map(|value| (value * per_unit).round() / per_unit));
        let exact: Vec<_> = (0..count).map(|k| centre + spoke(k) * scale).collect();
        let rounded: Vec<_> = exact.iter().copied().map(short).collect();
        self.corners = if is_sound(&rounded) { rounded } else { exact };
        self.domain = Some(domain.clone());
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
            self.corners = corners;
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
            for k in 0..self.corners.len() {
                let (mut corner, numbers) = (self.corners[k], domain.numbers(self.corners[k]));
                if let Some((axis, value)) =
                    widgets::coordinates(ui, (ui.id(), k), &["x", "y"][..numbers.len()], &numbers)
                {
                    corner[axis] = value;
                    self.move_corner(k, corner);
                }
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
