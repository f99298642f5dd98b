//! Evaluating a patch at many parameters, with vector instructions across the points.

use std::sync::OnceLock;

use pulp::{Arch, Simd, WithSimd};

use super::lanes::{Lanes, MOST_LANES};
use super::monomials::Monomials;
use super::{Domain, Homogeneous, horner};
use crate::bernstein::{Indices, Layout, Net};

/// A side's share of the area that is no further below zero than this is plainly rounding.
const ROUNDED: f64 = 1e-14;

/// A value with its derivatives along x and y.
pub type Sloped<T> = [T; 3];

/// Nets of one layout, ready to be summed.
#[derive(Clone, Debug)]
struct Sums {
    monomials: Monomials,
    nets: Vec<Vec<[f64; 4]>>,
}

/// A homogeneous net over its domain.
#[derive(Clone, Debug)]
pub struct Batch {
    net: Net<Homogeneous>,
    /// For each side of a polygon: its first corner, the gradient of its η, and the factor in the α of
    /// that corner.
    sides: Vec<([f64; 2], [f64; 2], f64)>,
    /// Whether every weight is 1, and need not be summed.
    polynomial: bool,
    whole: OnceLock<Sums>,
    /// One net a degree lower for each corner of the last panel of de Casteljau's algorithm. That
    /// panel gives the point and both derivatives.
    strands: OnceLock<Sums>,
}

impl Batch {
    /// Prepares a net of degree 1 or more. The work is done on first use.
    pub fn new(net: Net<Homogeneous>, domain: &Domain, polynomial: bool) -> Self {
        let sides = match domain {
            Domain::Polygon(polygon) => (0..polygon.sides())
                .map(|k| {
                    (polygon.corner(k).into(), polygon.side_gradient(k), polygon.corner_share(k))
                })
                .collect(),
            _ => Vec::new(),
        };
        Self { net, sides, polynomial, whole: OnceLock::new(), strands: OnceLock::new() }
    }

    /// The point at each parameter, with the weight divided out; and whether all the parameters were
    /// plainly in the domain.
    pub fn points<P: Copy + Into<[f64; 2]>>(&self, at: &[P]) -> (Vec<[f64; 3]>, bool) {
        let sums = self.whole.get_or_init(|| {
            let monomials = Monomials::of(self.net.layout);
            Sums { nets: vec![monomials.scaled(self.net.coefficients.iter().copied())], monomials }
        });
        match self.polynomial {
            true => Arch::new().dispatch(Points::<P, 3> { batch: self, sums, at }),
            false => Arch::new().dispatch(Points::<P, 4> { batch: self, sums, at }),
        }
    }

    /// Hands over the homogeneous point and its derivatives at each parameter, in order.
    pub fn jets<P: Copy + Into<[f64; 2]>>(&self, at: &[P], take: impl FnMut(Sloped<Homogeneous>)) {
        let sums = self.strands.get_or_init(|| self.strands());
        match self.polynomial {
            true => Arch::new().dispatch(Jets::<P, _, 3> { batch: self, sums, at, take }),
            false => Arch::new().dispatch(Jets::<P, _, 4> { batch: self, sums, at, take }),
        }
    }

    fn strands(&self) -> Sums {
        let (points, lower) =
            (&self.net.coefficients, self.net.layout.degrees().map(|degree| degree - 1));
        let monomials = Monomials::of(self.net.layout.with_degrees(lower));
        let nets = match self.net.layout {
            Layout::Simplex { parts, degree } => (0..parts)
                .map(|k| {
                    monomials.scaled(
                        Indices::of(parts, degree - 1).panels().map(|panel| points[panel[k]]),
                    )
                })
                .collect(),
            Layout::Tensor([m, n]) => {
                let places = || (0..m).flat_map(|i| (0..n).map(move |j| i * (n + 1) + j));
                [0, 1, n + 1, n + 2]
                    .map(|shift| monomials.scaled(places().map(|place| points[place + shift])))
                    .into()
            }
        };
        Sums { monomials, nets }
    }

    fn parts(&self) -> usize {
        if let Layout::Simplex { parts, .. } = self.net.layout { parts } else { 4 }
    }

    /// A side's η.
    #[inline(always)]
    fn eta<S: Simd>(&self, simd: S, side: usize, [x, y]: [Lanes<S>; 2]) -> Lanes<S> {
        let (corner, slope, _) = self.sides[side];
        (x - Lanes::all(simd, corner[0])).mul_add(
            Lanes::all(simd, slope[0]),
            (y - Lanes::all(simd, corner[1])) * Lanes::all(simd, slope[1]),
        )
    }

    /// The coordinates of a block of parameters, and each side's η.
    #[inline(always)]
    fn locate<S: Simd>(
        &self,
        simd: S,
        [x, y]: [Lanes<S>; 2],
        eta: &mut [Lanes<S>],
        coordinates: &mut [Lanes<S>],
    ) {
        let (one, n) = (Lanes::all(simd, 1.0), self.sides.len());
        for (side, eta) in eta.iter_mut().enumerate() {
            *eta = self.eta(simd, side, [x, y]);
        }
        match (n, coordinates) {
            (0, [s0, s1]) => (*s0, *s1) = (one - x, x),
            (0, [s0, s1, t0, t1]) => (*s0, *s1, *t0, *t1) = (one - x, x, one - y, y),
            (_, [u, v, w]) => (*u, *v, *w) = (eta[1], eta[2], eta[0]),
            (_, coordinates) => {
                let mut total = Lanes::all(simd, 0.0);
                for (k, alpha) in coordinates.iter_mut().enumerate() {
                    *alpha = Lanes::all(simd, self.sides[k].2);
                    for side in k + 1..k + n - 1 {
                        *alpha = *alpha * eta[if side < n { side } else { side - n }];
                    }
                    total = total + *alpha;
                }
                let scale = one / total;
                for alpha in coordinates {
                    *alpha = *alpha * scale;
                }
            }
        }
    }

    /// The share of each strand in the point, and in its two derivatives.
    #[inline(always)]
    fn shares<S: Simd>(
        &self,
        simd: S,
        eta: &[Lanes<S>],
        coordinates: &[Lanes<S>],
        shares: &mut [Sloped<Lanes<S>>],
    ) {
        let ([m, n], zero, sides) =
            (self.net.layout.degrees(), Lanes::all(simd, 0.0), self.sides.len());
        if sides == 0 {
            let one = Lanes::all(simd, 1.0);
            for (k, share) in shares.iter_mut().enumerate() {
                let (i, j) = if coordinates.len() == 2 { (k, None) } else { (k / 2, Some(k % 2)) };
                let (t, along_t) = match j {
                    Some(j) => {
                        (coordinates[2 + j], Lanes::all(simd, (2.0 * j as f64 - 1.0) * n as f64))
                    }
                    None => (one, zero),
                };
                *share = [
                    coordinates[i] * t,
                    Lanes::all(simd, (2.0 * i as f64 - 1.0) * m as f64) * t,
                    coordinates[i] * along_t,
                ];
            }
            return;
        }
        // αₖ with its gradient by the product rule, and then βₖ′ = (αₖ′ − βₖ·Σα′)/Σα.
        let mut total = [zero; 3];
        for (k, alpha) in shares.iter_mut().enumerate() {
            *alpha = [Lanes::all(simd, self.sides[k].2), zero, zero];
            for side in k + 1..k + sides - 1 {
                let side = if side < sides { side } else { side - sides };
                for axis in 0..2 {
                    alpha[1 + axis] = alpha[0].mul_add(
                        Lanes::all(simd, self.sides[side].1[axis]),
                        alpha[1 + axis] * eta[side],
                    );
                }
                alpha[0] = alpha[0] * eta[side];
            }
            total = [total[0] + alpha[0], total[1] + alpha[1], total[2] + alpha[2]];
        }
        let scale = Lanes::all(simd, m as f64) / total[0];
        for (share, &beta) in shares.iter_mut().zip(coordinates) {
            *share =
                [beta, (share[1] - beta * total[1]) * scale, (share[2] - beta * total[2]) * scale];
        }
    }
}

/// The x and y of a block of parameters. A short block is padded with its first.
#[inline(always)]
fn load<S: Simd, P: Copy + Into<[f64; 2]>>(simd: S, block: &[P]) -> [Lanes<S>; 2] {
    let (mut staged, mut padded) = ([[0.0; MOST_LANES]; 2], None);
    let block = if block.len() == Lanes::<S>::COUNT {
        block
    } else {
        let padded = padded.insert([block[0]; MOST_LANES]);
        padded[..block.len()].copy_from_slice(block);
        padded
    };
    for (lane, &at) in block[..Lanes::<S>::COUNT].iter().enumerate() {
        [staged[0][lane], staged[1][lane]] = at.into();
    }
    [Lanes::load(simd, &staged[0]), Lanes::load(simd, &staged[1])]
}

struct Points<'a, P, const C: usize> {
    batch: &'a Batch,
    sums: &'a Sums,
    at: &'a [P],
}

impl<P: Copy + Into<[f64; 2]>, const C: usize> WithSimd for Points<'_, P, C> {
    type Output = (Vec<[f64; 3]>, bool);

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> Self::Output {
        let (Self { batch, sums, at }, one) = (self, Lanes::all(simd, 1.0));
        let (mut eta, mut coordinates) = (vec![one; batch.sides.len()], vec![one; batch.parts()]);
        let (mut values, mut staged) =
            (sums.monomials.values(simd, batch.parts()), [[0.0; MOST_LANES]; 3]);
        let mut points = Vec::with_capacity(at.len() + MOST_LANES);
        let (degree, zero) = (batch.net.layout.degree(), Lanes::all(simd, 0.0));
        // The most that any parameter is outside by; and a sum that is not finite if one is not.
        let (mut outside, mut total) = (zero, zero);
        for block in at.chunks(Lanes::<S>::COUNT) {
            let here = load(simd, block);
            total = total + here[0] + here[1];
            let sum = if batch.sides.len() == 3 && degree <= horner::DEGREE {
                let [u, v, w] =
                    [batch.eta(simd, 1, here), batch.eta(simd, 2, here), batch.eta(simd, 0, here)];
                outside = outside.max(zero - u).max((zero - v).max(zero - w));
                horner::sum::<S, C>(simd, degree, &sums.nets[0], [u, v, w])
            } else {
                batch.locate(simd, here, &mut eta, &mut coordinates);
                for &share in if eta.is_empty() { &coordinates } else { &eta } {
                    outside = outside.max(zero - share);
                }
                values.set(&coordinates);
                values.sum::<C>(&sums.nets[0])
            };
            let scale = if C == 4 { one / sum[C - 1] } else { one };
            for k in 0..3 {
                if C == 4 { sum[k] * scale } else { sum[k] }.store(&mut staged[k]);
            }
            points.extend(
                (0..Lanes::<S>::COUNT)
                    .map(|lane| [staged[0][lane], staged[1][lane], staged[2][lane]]),
            );
        }
        points.truncate(at.len());
        (outside + total * zero).store(&mut staged[0]);
        (points, staged[0].iter().all(|&outside| outside <= ROUNDED))
    }
}

struct Jets<'a, P, F, const C: usize> {
    batch: &'a Batch,
    sums: &'a Sums,
    at: &'a [P],
    take: F,
}

impl<P: Copy + Into<[f64; 2]>, F: FnMut(Sloped<Homogeneous>), const C: usize> WithSimd
    for Jets<'_, P, F, C>
{
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let (Self { batch, sums, at, mut take }, zero) = (self, Lanes::all(simd, 0.0));
        let (mut eta, mut coordinates, mut shares) = (
            vec![zero; batch.sides.len()],
            vec![zero; batch.parts()],
            vec![[zero; 3]; batch.parts()],
        );
        let (mut values, mut staged) =
            (sums.monomials.values(simd, batch.parts()), [[[0.0; MOST_LANES]; 4]; 3]);
        staged[0][3] = [1.0; MOST_LANES];
        for block in at.chunks(Lanes::<S>::COUNT) {
            batch.locate(simd, load(simd, block), &mut eta, &mut coordinates);
            batch.shares(simd, &eta, &coordinates, &mut shares);
            values.set(&coordinates);
            let mut jet = [[zero; C]; 3];
            for (strand, share) in sums.nets.iter().zip(&shares) {
                let corner = values.sum::<C>(strand);
                for order in 0..3 {
                    for k in 0..C {
                        jet[order][k] = share[order].mul_add(corner[k], jet[order][k]);
                    }
                }
            }
            for order in 0..3 {
                for k in 0..C {
                    jet[order][k].store(&mut staged[order][k]);
                }
            }
            for lane in 0..block.len() {
                let part = |own: &[[f64; MOST_LANES]; 4]| {
                    Homogeneous::new(own[0][lane], own[1][lane], own[2][lane], own[3][lane])
                };
                take([part(&staged[0]), part(&staged[1]), part(&staged[2])]);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::document::starters::dome;
    use crate::patch::{Frame, Lattice};

    /// The machine that runs this has vector instructions, and one that lacks them must agree with it.
    #[test]
    fn plain_instructions_give_the_same_points() {
        let patch =
            dome(crate::Form::SPatch { depth: 3, domain: crate::Polygon::regular(5).unwrap() })
                .unwrap();
        let (domain, net) = (patch.form().domain(), patch.net(&Frame::of(&patch)));
        let (batch, at) = (Batch::new(net, &domain, false), Lattice::new(&domain, 4).parameters);
        let vectored = batch.points(&at).0;
        let plain = Points::<_, 4> { batch: &batch, sums: batch.whole.get().unwrap(), at: &at }
            .with_simd(pulp::Scalar::new())
            .0;
        assert!(
            plain.len() == at.len()
                && plain
                    .as_flattened()
                    .iter()
                    .zip(vectored.as_flattened())
                    .all(|(a, b)| (a - b).abs() < 1e-14)
        );
    }
}
