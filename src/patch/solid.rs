//! What is particular to a Bézier tetrahedron: three parameters, four faces, and slices.

use super::{Basis, ControlPoint, Form, Frame, Homogeneous, Jet, Patch, Polygon, Sample, Vector};
use crate::bernstein::{Indices, Net, rank};
use crate::{Error, Result, words};

/// The corners of the face opposite each corner, anticlockwise from outside the domain.
const FACES: [[usize; 3]; 4] = [[1, 2, 3], [0, 3, 2], [0, 1, 3], [0, 2, 1]];
/// How far below zero a coordinate may be and still count as rounded.
const ON_BOUNDARY: f64 = 1e-9;

/// A tetrahedron, prepared for evaluation. The coordinates of (x, y, z) are (1−x−y−z, x, y, z).
pub struct Solid<'a> {
    patch: &'a Patch,
    net: Net<Homogeneous>,
    frame: Frame,
}

impl<'a> Solid<'a> {
    /// The solid, if the patch is one.
    pub fn of(patch: &'a Patch) -> Option<Self> {
        let frame = patch.form().is_solid().then(|| Frame::of(patch))?;
        Some(Self { patch, net: patch.net(&frame), frame })
    }

    /// The point at some coordinates.
    pub fn point(&self, coordinates: &[f64]) -> Vector {
        let indices = Indices::of(4, self.net.layout.degree());
        let sum: Homogeneous = indices
            .bernstein(coordinates)
            .zip(&self.net.coefficients)
            .map(|(share, point)| point * share)
            .sum();
        sum.xyz() / sum.w + self.frame.origin
    }

    /// The point and its derivatives at a parameter, which must be three numbers in the domain.
    pub fn evaluate(&self, at: &[f64]) -> Result<Sample> {
        let &[x, y, z] = at else {
            return Err(Error::not_applicable("a tetrahedron's parameter is three numbers, X,Y,Z"));
        };
        let coordinates = [1.0 - x - y - z, x, y, z];
        if !coordinates.iter().all(|&coordinate| coordinate >= -ON_BOUNDARY) {
            return Err(Error::invalid(format!(
                "{} is outside the domain, where x, y and z are not negative and sum to 1 at most",
                words::tuple(at, 12)
            )));
        }
        let degree = self.net.layout.degree().max(2);
        let quadratic =
            (2..degree).fold(self.net.elevated_to([degree; 2]), |net, _| net.step(&coordinates));
        let blossom = |a: &[f64; 4], b: &[f64; 4]| quadratic.step(a).step(b).coefficients[0];
        let jet = |[a, b]: [usize; 2]| {
            let ([a, b], d) = (
                [a, b]
                    .map(|axis| [0, 1, 2, 3].map(|k| f64::from(k == axis + 1) - f64::from(k == 0))),
                degree as f64,
            );
            let first = [a, b].map(|way| blossom(&way, &coordinates) * d);
            let second = [(a, a), (a, b), (b, b)].map(|(u, v)| blossom(&u, &v) * (d * (d - 1.0)));
            let jet = Jet { value: blossom(&coordinates, &coordinates), first, second };
            jet.map(|point| point.xyz()).over(&jet.map(|point| point.w))
        };
        let own = jet([0, 1]);
        Ok(Sample {
            point: (own.value + self.frame.origin).into(),
            first: own.first.map(Into::into),
            second: own.second.map(Into::into),
            normal: None,
            tangent: None,
            along_z: Some(jet([2, 2]).first[0].into()),
        })
    }

    /// The face opposite each corner, facing outward.
    pub fn faces(&self) -> Vec<Patch> {
        let face = |opposite: usize| {
            let point = |index: &[u8]| {
                let mut own = [0; 4];
                self.corners_of(opposite)
                    .into_iter()
                    .zip(index)
                    .for_each(|(corner, &part)| own[corner] = part);
                self.patch.points()[rank(&own)]
            };
            self.triangle(Indices::of(3, self.net.layout.degree()).iter().map(point).collect())
        };
        // The denominator stays away from zero on the whole, and so on each face.
        (0..4).flat_map(face).collect()
    }

    /// The Bézier triangle on which one corner's coordinate has this value, facing that corner.
    pub fn slice(&self, corner: usize, share: f64) -> Result<Patch> {
        let [a, b, c] = self.corners_of(corner);
        let toward = |other: usize| {
            (0..4)
                .map(|k| f64::from(k == other) * (1.0 - share) + f64::from(k == corner) * share)
                .collect()
        };
        let net = self.net.blossom(&[a, c, b].map(toward));
        let point = |point: &Homogeneous| ControlPoint {
            position: (point.xyz() / point.w + self.frame.origin).into(),
            weight: point.w,
        };
        self.triangle(net.coefficients.iter().map(point).collect())
    }

    /// The corners of a face, anticlockwise from outside the solid even if that is a mirror image.
    fn corners_of(&self, opposite: usize) -> [usize; 3] {
        let (corners, size) = (self.net.layout.corners(), self.patch.bounds().size());
        let edge = |k: usize| {
            (self.patch.points()[corners[k]].vector() - self.patch.points()[0].vector()) / size
        };
        let [a, b, c] = FACES[opposite];
        if edge(1).cross(&edge(2)).dot(&edge(3)) < 0.0 { [a, c, b] } else { [a, b, c] }
    }

    fn triangle(&self, points: Vec<ControlPoint>) -> Result<Patch> {
        Patch::new(
            Form::Triangle {
                basis: Basis::Bezier,
                degree: self.net.layout.degree(),
                domain: Polygon::unit_triangle(),
            },
            points,
        )
    }
}
