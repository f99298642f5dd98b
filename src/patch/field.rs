//! Evaluating a Bernstein net over its domain, with derivatives.

use smallvec::{SmallVec, smallvec};

use super::jet::SECOND_AXES;
use super::{Domain, Jet, Parameter};
use crate::bernstein::{Coefficient, Indices, Layout, Net};

/// A list that needs no allocation at the usual sizes.
type Few<T> = SmallVec<[T; 6]>;

/// A Bernstein net as a function of the parameters of its domain.
#[derive(Clone, Debug)]
pub struct Field<T> {
    net: Net<T>,
    domain: Domain,
    /// The multi-indices one degree down; for a tensor net, along s and along t.
    lower: [&'static Indices; 2],
}

impl<T: Coefficient> Field<T> {
    /// The function that `net` defines over `domain`.
    pub fn new(net: Net<T>, domain: Domain) -> Self {
        let degrees = net.layout.degrees().map(|degree| degree.max(1));
        let net = if degrees == net.layout.degrees() { net } else { net.elevated_to(degrees) };
        let parts = if let Layout::Simplex { parts, .. } = net.layout { parts } else { 2 };
        Self { lower: degrees.map(|degree| Indices::of(parts, degree - 1)), net, domain }
    }

    /// The net.
    pub fn net(&self) -> &Net<T> {
        &self.net
    }

    /// The domain.
    pub fn domain(&self) -> &Domain {
        &self.domain
    }

    /// The value and first derivatives, in time linear in the size of the net. The second
    /// derivatives are left at zero.
    pub fn tangents(&self, at: Parameter) -> Jet<T> {
        let [m, n] = self.net.layout.degrees();
        let coefficients = &self.net.coefficients;
        if let Layout::Tensor(_) = self.net.layout {
            // The bilinear net that de Casteljau's algorithm would end on.
            let (mut along_s, mut along_t): (Few<_>, Few<_>) =
                (smallvec![0.0; m], smallvec![0.0; n]);
            on_line(self.lower[0], at.x, &mut along_s);
            on_line(self.lower[1], at.y, &mut along_t);
            let [mut low, mut high] = [[T::zero(); 2]; 2];
            for (i, row) in coefficients.chunks_exact(n + 1).enumerate() {
                let [from_here, from_before] =
                    [i, i.wrapping_sub(1)].map(|i| along_s.get(i).copied().unwrap_or(0.0));
                for j in 0..2 {
                    let blend = T::combine(along_t.iter().copied().zip(row[j..].iter().copied()));
                    low[j] += blend * from_here;
                    high[j] += blend * from_before;
                }
            }
            let mix = |[a, b]: [T; 2], t: f64| a * (1.0 - t) + b * t;
            let along_s = [mix(low, at.y), mix(high, at.y)];
            let slope_t = mix([low[1] - low[0], high[1] - high[0]], at.x);
            let first = [(along_s[1] - along_s[0]) * m as f64, slope_t * n as f64];
            return Jet::linear(mix(along_s, at.x), first);
        }
        if self.domain == Domain::Interval {
            let mut shares: Few<_> = smallvec![0.0; m];
            on_line(self.lower[0], at.x, &mut shares);
            let [a, b] = [0, 1]
                .map(|j| T::combine(shares.iter().copied().zip(coefficients[j..].iter().copied())));
            return Jet::linear(a * (1.0 - at.x) + b * at.x, [(b - a) * m as f64, T::zero()]);
        }
        let coordinates = self.coordinates(at);
        let values: Few<_> = coordinates.iter().map(|jet| jet.value).collect();
        let mut last_panel: Few<_> = smallvec![T::zero(); values.len()];
        for (share, panel) in self.lower[0].bernstein(&values).zip(self.lower[0].panels()) {
            for (sum, &place) in last_panel.iter_mut().zip(panel) {
                *sum += coefficients[place] * share;
            }
        }
        let blend = |part: &dyn Fn(&Jet<f64>) -> f64| {
            T::combine(coordinates.iter().map(part).zip(last_panel.iter().copied()))
        };
        let first = [0, 1].map(|axis| blend(&|jet| jet.first[axis]) * m as f64);
        Jet::linear(blend(&|jet| jet.value), first)
    }

    /// The value with first and second derivatives.
    pub fn jet(&self, at: Parameter) -> Jet<T> {
        let second = match self.net.layout {
            Layout::Tensor(degrees) => {
                let slope = |axis: usize| {
                    let net = self.net.differences(axis, |a, b| (b - a) * degrees[axis] as f64);
                    Self::new(net, Domain::Square).tangents(at).first
                };
                let ([xx, xy], [_, yy]) = (slope(0), slope(1));
                [xx, xy, yy]
            }
            Layout::Simplex { .. } => self.simplex_second(at),
        };
        Jet { second, ..self.tangents(at) }
    }

    /// With b the blossom, ∂ₐ∂ᵦ = d(d−1)·b(βₐ, βᵦ, β, …) + d·b(βₐᵦ, β, …).
    fn simplex_second(&self, at: Parameter) -> [T; 3] {
        let coordinates = self.coordinates(at);
        let part =
            |pick: &dyn Fn(&Jet<f64>) -> f64| coordinates.iter().map(pick).collect::<Vec<_>>();
        let values = part(&|jet| jet.value);
        let degree = self.net.layout.degree().max(2);
        let quadratic =
            (2..degree).fold(self.net.elevated_to([degree; 2]), |net, _| net.step(&values));
        let blossom = |a: &[f64], b: &[f64]| quadratic.step(a).step(b).coefficients[0];
        let d = degree as f64;
        std::array::from_fn(|k| {
            let (a, b) = SECOND_AXES[k];
            blossom(&part(&|jet| jet.first[a]), &part(&|jet| jet.first[b])) * (d * (d - 1.0))
                + blossom(&part(&|jet| jet.second[k]), &values) * d
        })
    }

    fn coordinates(&self, at: Parameter) -> Few<Jet<f64>> {
        match &self.domain {
            Domain::Polygon(triangle) if triangle.sides() == 3 => [1, 2, 0]
                .into_iter()
                .map(|side| {
                    Jet::linear(triangle.side_share(side, at), triangle.side_gradient(side))
                })
                .collect(),
            Domain::Polygon(polygon) => polygon.coordinate_jets(at).into(),
            _ => smallvec![Jet::linear(1.0 - at.x, [-1.0, 0.0]), Jet::linear(at.x, [1.0, 0.0])],
        }
    }
}

/// Sets the Bernstein polynomials of a curve at t.
fn on_line(indices: &Indices, t: f64, values: &mut [f64]) {
    let (mut rising, mut falling) = (1.0, 1.0);
    for (value, factor) in values.iter_mut().zip(indices.multinomials()) {
        (*value, rising) = (factor * rising, rising * t);
    }
    for value in values.iter_mut().rev() {
        (*value, falling) = (*value * falling, falling * (1.0 - t));
    }
}
