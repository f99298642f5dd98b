//! A net of coefficients, and the algorithms that blend its neighbours.

use super::{Coefficient, Indices, Layout};

/// The polynomial Σ C(τ) β^τ P_τ, or its tensor-product counterpart.
#[derive(Clone, Debug, PartialEq)]
pub struct Net<T> {
    /// Which coefficients there are.
    pub layout: Layout,
    /// One for each place of the layout.
    pub coefficients: Vec<T>,
}

impl<T: Copy> Net<T> {
    /// A net of exactly as many coefficients as the layout has places.
    pub fn new(layout: Layout, coefficients: Vec<T>) -> Self {
        debug_assert_eq!(layout.len(), coefficients.len());
        Self { layout, coefficients }
    }

    /// The curve with these coefficients, of which there is at least one.
    pub fn curve(coefficients: Vec<T>) -> Self {
        Self::new(Layout::curve(coefficients.len() - 1), coefficients)
    }

    /// The curve through the coefficients at these places, such as those of a side.
    pub fn curve_at(&self, places: &[usize]) -> Self {
        Self::curve(places.iter().map(|&place| self.coefficients[place]).collect())
    }

    /// The face of a simplex net on which its last coordinate is zero.
    pub fn without_last_part(&self) -> Self {
        let Layout::Simplex { parts, degree } = self.layout else { return self.clone() };
        let indices = Indices::of(parts, degree);
        let on_face =
            indices.iter().zip(&self.coefficients).filter(|(index, _)| index[parts - 1] == 0);
        Self::new(
            Layout::Simplex { parts: parts - 1, degree },
            on_face.map(|(_, &own)| own).collect(),
        )
    }

    /// The net of `change` applied to each coefficient.
    pub fn map<U: Copy>(&self, change: impl FnMut(T) -> U) -> Net<U> {
        Net::new(self.layout, self.coefficients.iter().copied().map(change).collect())
    }

    /// The net of `join` applied to the coefficients of two nets of one layout.
    pub fn zip<U: Copy, V: Copy>(&self, other: &Net<U>, join: impl Fn(T, U) -> V) -> Net<V> {
        let pairs = self.coefficients.iter().zip(&other.coefficients);
        Net::new(self.layout, pairs.map(|(&a, &b)| join(a, b)).collect())
    }

    /// The curves of a tensor net that run along s (axis 0) or t (axis 1).
    pub fn lines(&self, axis: usize) -> Vec<Self> {
        let degrees = self.layout.degrees();
        let strides = [degrees[1] + 1, 1];
        let line = |across: usize| {
            let run = self.coefficients[across * strides[1 - axis]..].iter();
            Self::curve(run.step_by(strides[axis]).take(degrees[axis] + 1).copied().collect())
        };
        (0..=degrees[1 - axis]).map(line).collect()
    }

    /// The inverse of [`Self::lines`].
    pub fn from_lines(axis: usize, lines: &[Self]) -> Self {
        let (along, across) = (lines[0].layout.degree(), lines.len() - 1);
        if axis == 0 {
            let row = |i: usize| lines.iter().map(move |line| line.coefficients[i]);
            Self::new(Layout::Tensor([along, across]), (0..=along).flat_map(row).collect())
        } else {
            let rows = lines.iter().flat_map(|line| line.coefficients.iter().copied());
            Self::new(Layout::Tensor([across, along]), rows.collect())
        }
    }

    /// Applies an algorithm for simplex nets: once to a simplex, and to each line of a tensor net
    /// along s and then t. It is told the axis, which is 0 for a simplex.
    pub fn each_way(&self, mut change: impl FnMut(&Self, usize) -> Self) -> Self {
        if let Layout::Simplex { .. } = self.layout {
            return change(self, 0);
        }
        let mut along = |net: &Self, axis| {
            let lines: Vec<_> = net.lines(axis).iter().map(|line| change(line, axis)).collect();
            Self::from_lines(axis, &lines)
        };
        let half_done = along(self, 0);
        along(&half_done, 1)
    }

    /// Joins each coefficient with its neighbour along an axis, which lowers the degree by one.
    /// With subtraction this is the derivative over the degree. A simplex's axes lead from corner
    /// 0 to corners 1 and 2.
    pub fn differences<U: Copy>(&self, axis: usize, join: impl Fn(T, T) -> U) -> Net<U> {
        let at = |from: usize, to: usize| join(self.coefficients[from], self.coefficients[to]);
        match self.layout {
            Layout::Simplex { parts, degree } => {
                let lower = Indices::of(parts, degree - 1);
                let joined = lower.panels().map(|panel| at(panel[0], panel[axis + 1]));
                Net::new(Layout::Simplex { parts, degree: degree - 1 }, joined.collect())
            }
            Layout::Tensor([m, n]) => {
                let (lower, step) = if axis == 0 { ([m - 1, n], n + 1) } else { ([m, n - 1], 1) };
                let row = |i: usize| (0..=lower[1]).map(move |j| i * (n + 1) + j);
                let joined = (0..=lower[0]).flat_map(row).map(|place| at(place, place + step));
                Net::new(Layout::Tensor(lower), joined.collect())
            }
        }
    }
}

impl<T: Coefficient> Net<T> {
    /// The zero polynomial.
    pub fn zeros(layout: Layout) -> Self {
        Self::new(layout, vec![T::zero(); layout.len()])
    }

    /// One de Casteljau step on a simplex net of degree 1 or more: P′_σ = Σ βₖ P_{σ+eₖ}.
    pub fn step(&self, coordinates: &[f64]) -> Self {
        let (parts, degree) = (coordinates.len(), self.layout.degree() - 1);
        let blend = |panel: &[usize]| {
            T::combine(coordinates.iter().zip(panel).map(|(&b, &k)| (b, self.coefficients[k])))
        };
        let blended = Indices::of(parts, degree).panels().map(blend).collect();
        Self::new(Layout::Simplex { parts, degree }, blended)
    }

    /// The net of blossom values P′_τ = b(A₀ τ₀ times, A₁ τ₁ times, …) of a simplex net.
    ///
    /// With as many corners as parts this restricts to a sub-simplex; with two it is the curve
    /// along a segment; with the corners of a polygon it is the S-patch over that polygon.
    pub fn blossom(&self, corners: &[Vec<f64>]) -> Self {
        fn descend<T: Coefficient>(net: &Net<T>, corners: &[Vec<f64>], values: &mut Vec<T>) {
            if net.layout.degree() == 0 {
                return values.push(net.coefficients[0]);
            }
            for (k, corner) in corners.iter().enumerate() {
                descend(&net.step(corner), &corners[k..], values);
            }
        }
        let mut values = Vec::new();
        descend(self, corners, &mut values);
        Self::new(Layout::Simplex { parts: corners.len(), degree: self.layout.degree() }, values)
    }

    /// The same polynomial at degrees no lower than its own.
    pub fn elevated_to(&self, degrees: [usize; 2]) -> Self {
        self.each_way(|net, axis| {
            (net.layout.degree()..degrees[axis]).fold(net.clone(), |net, _| net.elevated_once())
        })
    }

    /// P′_τ = Σ τₖ/(d+1) · P_{τ−eₖ}, on a simplex net.
    fn elevated_once(&self) -> Self {
        let Layout::Simplex { parts, degree } = self.layout else { return self.clone() };
        let indices = Indices::of(parts, degree);
        let mut higher = Self::zeros(Layout::Simplex { parts, degree: degree + 1 });
        for ((index, panel), &point) in indices.iter().zip(indices.panels()).zip(&self.coefficients)
        {
            for (&part, &place) in index.iter().zip(panel) {
                higher.coefficients[place] +=
                    point * ((f64::from(part) + 1.0) / (degree + 1) as f64);
            }
        }
        higher
    }
}
