//! The net as a graph: its rings, and the ways to relabel it.

use super::{Indices, Layout, rank};

impl Layout {
    /// For each place, those that an edge of the net joins it to.
    pub fn neighbours(self) -> Vec<Vec<usize>> {
        let mut neighbours = vec![Vec::new(); self.len()];
        for [a, b] in self.edges() {
            neighbours[a].push(b);
            neighbours[b].push(a);
        }
        neighbours
    }

    /// How many rows a place lies in from each side. On a curve, the ends count as the sides.
    pub fn rows_in(self, place: usize) -> Vec<usize> {
        let subscript = self.subscript(place);
        match self {
            Self::Simplex { parts: 2, degree } => vec![place, degree - place],
            Self::Simplex { parts, degree } => {
                (0..parts).map(|k| degree - subscript[k] - subscript[(k + 1) % parts]).collect()
            }
            Self::Tensor([m, n]) => {
                vec![subscript[1], m - subscript[0], n - subscript[1], subscript[0]]
            }
        }
    }

    /// The ring that a place lies on, counted from 0 at the boundary.
    pub fn ring(self, place: usize) -> usize {
        self.rows_in(place).into_iter().min().unwrap_or(0)
    }

    /// Every turn and reflection that takes the net to itself, as the image of each place. The
    /// identity comes first.
    pub fn relabellings(self) -> Vec<Vec<usize>> {
        match self {
            Self::Simplex { parts, degree } => {
                let indices = Indices::of(parts, degree);
                let relabelling = |way: usize| {
                    let image = |index: &[u8]| {
                        let mut index = index.to_vec();
                        index.rotate_right(way % parts);
                        if way >= parts {
                            index.reverse();
                        }
                        rank(&index)
                    };
                    indices.iter().map(image).collect()
                };
                (0..if parts == 2 { 2 } else { 2 * parts }).map(relabelling).collect()
            }
            Self::Tensor([m, n]) => {
                let relabelling = |way: usize| {
                    let image = |place: usize| {
                        let (i, j) = (place / (n + 1), place % (n + 1));
                        let (i, j) = if way & 4 > 0 { (j, i) } else { (i, j) };
                        (if way & 1 > 0 { m - i } else { i }) * (n + 1)
                            + if way & 2 > 0 { n - j } else { j }
                    };
                    (0..self.len()).map(image).collect()
                };
                (0..if m == n { 8 } else { 4 }).map(relabelling).collect()
            }
        }
    }
}
