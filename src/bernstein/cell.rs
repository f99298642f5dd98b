//! Halving a net together with the part of the plane that it covers, as proofs do.

use nalgebra::Point2;

use super::{Coefficient, Indices, Layout, Net, rank};

/// A polynomial over a segment, a triangle or a rectangle.
#[derive(Clone, Debug)]
pub struct Cell<T> {
    /// The polynomial.
    pub net: Net<T>,
    /// Where the net's corners lie, in the order of [`Layout::corners`].
    pub corners: Vec<Point2<f64>>,
}

impl<T: Coefficient> Cell<T> {
    /// The two halves. Repeated halving shrinks a cell in every direction.
    pub fn halves(&self) -> [Self; 2] {
        let middle = nalgebra::center;
        let cell = |net, corners: &[Point2<f64>]| Self { net, corners: corners.to_vec() };
        match self.corners[..] {
            [a, b, c] => {
                // The new corner comes first, so that the side facing it is the next to be cut.
                let [left, right] = halve_triangle(&self.net);
                [cell(left, &[middle(&b, &c), a, b]), cell(right, &[middle(&b, &c), c, a])]
            }
            [a, b, c, d] => {
                let axis = usize::from((d - a).norm() > (b - a).norm());
                let halves = self.net.lines(axis).into_iter().map(|line| halve(&line.coefficients));
                let (low, high): (Vec<_>, Vec<_>) =
                    halves.map(|[low, high]| (Net::curve(low), Net::curve(high))).unzip();
                let [low, high] = [low, high].map(|lines| Net::from_lines(axis, &lines));
                if axis == 0 {
                    let (p, q) = (middle(&a, &b), middle(&d, &c));
                    [cell(low, &[a, p, q, d]), cell(high, &[p, b, c, q])]
                } else {
                    let (p, q) = (middle(&a, &d), middle(&b, &c));
                    [cell(low, &[a, b, q, p]), cell(high, &[p, q, c, d])]
                }
            }
            _ => {
                let (a, b) = (self.corners[0], self.corners[1]);
                let [low, high] = halve(&self.net.coefficients).map(Net::curve);
                [cell(low, &[a, middle(&a, &b)]), cell(high, &[middle(&a, &b), b])]
            }
        }
    }
}

impl<T: Coefficient> Net<T> {
    /// A tetrahedron's two halves, by Maubach's rule: its corners (a, b, c, d) give (a, m, b, c) and
    /// (d, m, c, b) or (d, m, b, c), with m the middle of ad. `round` counts the halvings so far.
    pub fn solid_halves(&self, round: usize) -> [Self; 2] {
        let (degree, mut halves) =
            (self.layout.degree(), [Self::zeros(self.layout), Self::zeros(self.layout)]);
        for index in Indices::of(3, degree).iter() {
            let [along, b, c] = [index[0], index[1], index[2]];
            let [low, high] = halve(
                &(0..=along)
                    .map(|k| self.coefficients[rank(&[along - k, b, c, k])])
                    .collect::<Vec<_>>(),
            );
            let [first, second] = if round.is_multiple_of(3) { [c, b] } else { [b, c] };
            for k in 0..=along {
                halves[0].coefficients[rank(&[along - k, k, b, c])] = low[usize::from(k)];
                halves[1].coefficients[rank(&[k, along - k, first, second])] = high[usize::from(k)];
            }
        }
        halves
    }
}

/// De Casteljau's algorithm at ½ on a curve.
fn halve<T: Coefficient>(curve: &[T]) -> [Vec<T>; 2] {
    let mut high = curve.to_vec();
    let mut low = Vec::with_capacity(curve.len());
    for remaining in (0..curve.len()).rev() {
        low.push(high[0]);
        for i in 0..remaining {
            high[i] = (high[i] + high[i + 1]) * 0.5;
        }
    }
    [low, high]
}

/// Cuts triangle ABC at the middle M of BC, into MAB and MCA. Each row is halved as a curve.
fn halve_triangle<T: Coefficient>(net: &Net<T>) -> [Net<T>; 2] {
    let degree = net.layout.degree();
    let place = |second: usize, third: usize| (second + third) * (second + third + 1) / 2 + third;
    let [mut left, mut right] = [Net::zeros(net.layout), Net::zeros(net.layout)];
    for row in 0..=degree {
        let [low, high] = halve(&net.coefficients[place(row, 0)..=place(0, row)]);
        for k in 0..=row {
            left.coefficients[place(degree - row, row - k)] = low[k];
            right.coefficients[place(k, degree - row)] = high[k];
        }
    }
    [left, right]
}

impl<T: Coefficient> Net<T> {
    /// Divides a triangle or tensor net by the linear function that vanishes on one side, taking
    /// that side's coefficients for zero. `None` if the net has no degree to lose.
    pub fn deflated(&self, side: usize) -> Option<Self> {
        let by_part = |net: &Self, parts: usize, part: usize| {
            let degree = net.layout.degree();
            let lower = Indices::of(parts, degree - 1);
            let quotient = lower.iter().map(|index| {
                let mut raised = index.to_vec();
                raised[part] += 1;
                net.coefficients[rank(&raised)] * (degree as f64 / f64::from(raised[part]))
            });
            Self::new(Layout::Simplex { parts, degree: degree - 1 }, quotient.collect())
        };
        match self.layout {
            Layout::Simplex { degree, .. } => {
                (degree > 0).then(|| by_part(self, 3, (side + 2) % 3))
            }
            Layout::Tensor(degrees) => {
                let (axis, part) = [(1, 1), (0, 0), (1, 0), (0, 1)][side];
                let lines = (degrees[axis] > 0).then(|| self.lines(axis))?;
                let lines: Vec<_> = lines.iter().map(|line| by_part(line, 2, part)).collect();
                Some(Self::from_lines(axis, &lines))
            }
        }
    }
}
