//! Products and compositions of nets.
//!
//! Once each coefficient carries its multinomial factor, a product is a plain convolution.

use std::ops::Range;

use super::{Coefficient, Indices, Layout, Net, count, rank};

impl<T: Coefficient> Net<T> {
    /// The product of two polynomials over the same domain, given how their values multiply.
    pub fn product<U: Coefficient, V: Coefficient>(
        &self,
        other: &Net<U>,
        times: impl Fn(T, U) -> V,
    ) -> Net<V> {
        let mut product = Net::zeros(product_layout(self.layout, other.layout));
        convolve(&self.scaled(), &other.scaled(), &mut product, times);
        product.unscaled()
    }

    /// Puts polynomials in place of the coordinates of a simplex net: Σ C(τ) α^τ P_τ.
    /// They share one layout, and there is one for each part.
    pub fn compose(&self, coordinates: &[Net<f64>]) -> Self {
        let constant = coordinates[0].layout.with_degrees([0, 0]);
        let leaves = self.scaled().coefficients.into_iter();
        let leaves: Vec<_> = leaves.map(|point| Net::new(constant, vec![point])).collect();
        let factors: Vec<_> = coordinates.iter().map(Net::scaled).collect();
        horner(&leaves, &factors, self.layout.degree()).unscaled()
    }

    /// Puts polynomials of one layout in place of the parameters s and t of a tensor net.
    pub fn compose_tensor(&self, parameters: &[Net<f64>; 2]) -> Self {
        let [s, t] = parameters.each_ref().map(|net| [net.map(|value| 1.0 - value), net.clone()]);
        let rows = self.lines(1);
        let factors = Layout::curve(rows.len() - 1).multinomials();
        let leaf =
            |(row, factor): (&Self, f64)| row.compose(&t).scaled().map(|point| point * factor);
        let leaves: Vec<_> = rows.iter().zip(factors).map(leaf).collect();
        horner(&leaves, &s.each_ref().map(Net::scaled), rows.len() - 1).unscaled()
    }

    fn scaled(&self) -> Self {
        self.zip(&Net::new(self.layout, self.layout.multinomials()), |point, factor| point * factor)
    }

    fn unscaled(&self) -> Self {
        let factors = Net::new(self.layout, self.layout.multinomials());
        self.zip(&factors, |point, factor| point * factor.recip())
    }
}

fn product_layout(a: Layout, b: Layout) -> Layout {
    a.with_degrees([0, 1].map(|axis| a.degrees()[axis] + b.degrees()[axis]))
}

/// Σ factors^τ · leaves_τ by Horner's rule, all in scaled form.
///
/// In descending order the leaves whose first non-zero part is k stand together, and are
/// themselves a net one degree lower over the parts from k on.
fn horner<T: Coefficient>(leaves: &[Net<T>], factors: &[Net<f64>], degree: usize) -> Net<T> {
    if degree == 0 {
        return leaves[0].clone();
    }
    let raised = factors[0].layout.with_degrees(factors[0].layout.degrees().map(|d| d * degree));
    let mut sum = Net::zeros(product_layout(leaves[0].layout, raised));
    let mut rest = leaves;
    for (k, factor) in factors.iter().enumerate() {
        let (group, later) = rest.split_at(count(factors.len() - k, degree - 1));
        convolve(factor, &horner(group, &factors[k..], degree - 1), &mut sum, |a, b| b * a);
        rest = later;
    }
    sum
}

/// Adds the convolution of two scaled nets to `sum`.
fn convolve<T: Coefficient, U: Coefficient, V: Coefficient>(
    a: &Net<T>,
    b: &Net<U>,
    sum: &mut Net<V>,
    times: impl Fn(T, U) -> V,
) {
    if let Layout::Simplex { parts: parts @ 4.., degree } = a.layout {
        let right = Indices::of(parts, b.layout.degree());
        for (sigma, &x) in Indices::of(parts, degree).iter().zip(&a.coefficients) {
            for (rho, &y) in right.iter().zip(&b.coefficients) {
                let tau: Vec<u8> = sigma.iter().zip(rho).map(|(s, r)| s + r).collect();
                sum.coefficients[rank(&tau)] += times(x, y);
            }
        }
        return;
    }
    // Curves, triangles and grids are stored in rows, and both row and column numbers add up.
    for i in 0..row_count(a.layout) {
        for j in 0..row_count(b.layout) {
            let right = &b.coefficients[row(b.layout, j)];
            let target = &mut sum.coefficients[row(sum.layout, i + j)];
            for (column, &x) in a.coefficients[row(a.layout, i)].iter().enumerate() {
                for (total, &y) in target[column..].iter_mut().zip(right) {
                    *total += times(x, y);
                }
            }
        }
    }
}

fn row_count(layout: Layout) -> usize {
    match layout {
        Layout::Simplex { parts: 2, .. } => 1,
        _ => layout.degrees()[0] + 1,
    }
}

fn row(layout: Layout, number: usize) -> Range<usize> {
    match layout {
        Layout::Simplex { parts: 2, degree } => 0..degree + 1,
        Layout::Simplex { .. } => number * (number + 1) / 2..(number + 1) * (number + 2) / 2,
        Layout::Tensor([_, n]) => number * (n + 1)..(number + 1) * (n + 1),
    }
}
