//! Evenly spread parameters over a domain, joined into triangles.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock, Mutex, PoisonError, Weak};

use super::{Domain, Parameter};
use crate::bernstein::Layout;

/// A triangulation of a domain. An interval gets only its points and one side.
#[derive(Clone, Debug, Default)]
pub struct Lattice {
    /// The vertices.
    pub parameters: Vec<Parameter>,
    /// Anticlockwise in the domain, whichever way its corners run.
    pub triangles: Vec<[u32; 3]>,
    /// The vertices along each side, from its first corner to its last.
    pub sides: Vec<Vec<u32>>,
}

impl Lattice {
    /// The lattice that cuts each side into so many segments, at least one.
    pub fn new(domain: &Domain, segments: usize) -> Self {
        let (corners, n) = (domain.corners(), segments.max(1));
        let mut lattice = Self::default();
        match domain {
            Domain::Interval => lattice.sides = vec![lattice.row(corners[0], corners[1], n)],
            Domain::Square => {
                lattice = Self::grid(
                    &[(); 2].map(|()| (0..=n).map(|k| k as f64 / n as f64).collect()),
                    |_| true,
                )
            }
            Domain::Polygon(polygon) => {
                if let [a, b, c] = corners[..] {
                    lattice.fill_triangle([a, b, c], n);
                } else {
                    lattice.fill_fan(&corners, domain.centre(), n);
                }
                if polygon.signed_area() < 0.0 {
                    lattice.triangles.iter_mut().for_each(|triangle| triangle.swap(1, 2));
                }
            }
        }
        lattice
    }

    /// The finest lattice of about so many vertices.
    pub fn with_about(domain: &Domain, vertices: usize) -> Self {
        let segments = match domain {
            Domain::Interval => vertices,
            Domain::Square => vertices.isqrt(),
            Domain::Polygon(_) => (2 * vertices / domain.cover().len()).isqrt(),
        };
        Self::new(domain, segments)
    }

    /// The same, shared by all that ask for it while any holds it.
    pub fn shared(domain: &Domain, vertices: usize) -> Arc<Self> {
        type Known = HashMap<(Vec<u64>, bool, usize), Weak<Lattice>>;
        static KNOWN: LazyLock<Mutex<Known>> = LazyLock::new(Mutex::default);
        let known = || KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
        let corners =
            domain.corners().iter().flat_map(|at| [at.x, at.y]).map(f64::to_bits).collect();
        let key = (corners, *domain == Domain::Square, vertices);
        if let Some(lattice) = known().get(&key).and_then(Weak::upgrade) {
            return lattice;
        }
        let (lattice, mut known) = (Arc::new(Self::with_about(domain, vertices)), known());
        if known.len() == known.capacity() {
            known.retain(|_, lattice| lattice.strong_count() > 0);
        }
        known.insert(key, Arc::downgrade(&lattice));
        lattice
    }

    /// The grid of a square on two or more values each of s and t. A cell is cut along its rising
    /// diagonal where `rising` says so of its middle.
    pub fn grid([s, t]: &[Vec<f64>; 2], rising: impl Fn(Parameter) -> bool) -> Self {
        let parameters: Vec<_> =
            s.iter().flat_map(|&s| t.iter().map(move |&t| Parameter::new(s, t))).collect();
        let (row, mut triangles) = (t.len() as u32, Vec::with_capacity(2 * parameters.len()));
        for a in (0..s.len() as u32 - 1).flat_map(|i| i * row..(i + 1) * row - 1) {
            let [b, c, d] = [a + row, a + row + 1, a + 1];
            let middle = nalgebra::center(&parameters[a as usize], &parameters[c as usize]);
            triangles.extend(if rising(middle) {
                [[a, b, c], [a, c, d]]
            } else {
                [[a, b, d], [b, c, d]]
            });
        }
        let sides = Layout::Tensor([s.len() - 1, t.len() - 1]).sides();
        Self {
            parameters,
            triangles,
            sides: sides.iter().map(|side| side.iter().map(|&k| k as u32).collect()).collect(),
        }
    }

    /// The vertices of each triangle or, on an interval, of each segment.
    pub fn cells(&self) -> impl Iterator<Item = &[u32]> {
        let segments = self
            .sides
            .iter()
            .filter(|_| self.triangles.is_empty())
            .flat_map(|side| side.windows(2));
        self.triangles.iter().map(|triangle| &triangle[..]).chain(segments)
    }

    /// The length of one step along a side.
    pub fn spacing(&self) -> f64 {
        let steps =
            self.sides.iter().map(|side| [side[0], side[1]].map(|k| self.parameters[k as usize]));
        steps.map(|[a, b]| (a - b).norm()).fold(0.0, f64::max)
    }

    fn row(&mut self, from: Parameter, to: Parameter, segments: usize) -> Vec<u32> {
        let share = |k: usize| k as f64 / segments.max(1) as f64;
        (0..=segments).map(|k| self.vertex(from.lerp(&to, share(k)))).collect()
    }

    fn vertex(&mut self, at: Parameter) -> u32 {
        self.parameters.push(at);
        self.parameters.len() as u32 - 1
    }

    /// Fills the strip between a row and the next, which is as long or one longer.
    fn stitch(&mut self, inner: &[u32], outer: &[u32]) {
        for k in 0..outer.len() - 1 {
            self.triangles.push([inner[k], outer[k], outer[k + 1]]);
            if let Some(&next) = inner.get(k + 1) {
                self.triangles.push([inner[k], outer[k + 1], next]);
            }
        }
    }

    fn fill_rows(&mut self, rows: &[Vec<u32>]) {
        for pair in rows.windows(2) {
            self.stitch(&pair[0], &pair[1]);
        }
        let first = rows.iter().map(|row| row[0]).collect();
        let last = rows.iter().rev().map(|row| row[row.len() - 1]).collect();
        self.sides = vec![first, rows[rows.len() - 1].clone(), last];
    }

    fn fill_triangle(&mut self, [a, b, c]: [Parameter; 3], n: usize) {
        let row = |i: usize| {
            let share = i as f64 / n as f64;
            self.row(a.lerp(&b, share), a.lerp(&c, share), i)
        };
        let rows: Vec<_> = (0..=n).map(row).collect();
        self.fill_rows(&rows);
    }

    fn fill_fan(&mut self, corners: &[Parameter], centre: Parameter, n: usize) {
        let count = corners.len();
        let mut inner = vec![vec![self.vertex(centre)]; count];
        for ring in 1..=n {
            let start = self.parameters.len();
            let corner = |k: usize| centre.lerp(&corners[k % count], ring as f64 / n as f64);
            for (k, inner) in inner.iter_mut().enumerate() {
                for step in 0..ring {
                    self.vertex(corner(k).lerp(&corner(k + 1), step as f64 / ring as f64));
                }
                let place = |step| (start + (k * ring + step) % (count * ring)) as u32;
                let outer: Vec<_> = (0..=ring).map(place).collect();
                self.stitch(inner, &outer);
                *inner = outer;
            }
        }
        self.sides = inner;
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;
    use crate::Polygon;

    #[test]
    fn triangles_cover_the_domain_once_and_wind_alike() {
        let mut domains = vec![Domain::Square];
        for sides in 3..=8 {
            let mut corners = Polygon::regular(sides).unwrap().corners();
            domains.push(Domain::Polygon(Polygon::new(&corners).unwrap()));
            corners.reverse();
            domains.push(Domain::Polygon(Polygon::new(&corners).unwrap()));
        }
        for domain in domains {
            let lattice = Lattice::new(&domain, 5);
            let (mut edges, mut total) = (HashSet::new(), 0.0);
            for &[a, b, c] in &lattice.triangles {
                let [p, q, r] = [a, b, c].map(|k| lattice.parameters[k as usize]);
                let area = (q - p).perp(&(r - p)) / 2.0;
                assert!(area > 0.0);
                total += area;
                assert!([(a, b), (b, c), (c, a)].into_iter().all(|edge| edges.insert(edge)));
            }
            assert!((total - domain.measure()).abs() < 1e-12);
            let open = edges.iter().filter(|&&(a, b)| !edges.contains(&(b, a))).count();
            assert_eq!(open, 5 * domain.sides().len());
            for (side, [from, to]) in lattice.sides.iter().zip(domain.sides()) {
                assert!((lattice.parameters[side[0] as usize] - from).norm() < 1e-15);
                assert!((lattice.parameters[side[5] as usize] - to).norm() < 1e-15);
            }
        }
    }
}
