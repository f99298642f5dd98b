//! Changes that need no solver: turning a patch over, mirroring it, and the plane through points.

use nalgebra::Matrix3;

use crate::bernstein::{Indices, Net, rank};
use crate::patch::{Parameter, Vector};
use crate::{Form, Patch, Polygon, Result};

/// The same surface facing the other way, with its two parameters exchanged. A curve runs backward.
pub fn flipped(patch: &Patch) -> Result<Patch> {
    let (form, mut points) = (patch.form(), patch.points().to_vec());
    match *form {
        Form::Curve { .. } => {
            points.reverse();
            Patch::new(form.clone(), points)
        }
        Form::Tetrahedron { degree } => {
            let exchanged = |index: &[u8]| points[rank(&[index[0], index[2], index[1], index[3]])];
            Patch::new(form.clone(), Indices::of(4, degree).iter().map(exchanged).collect())
        }
        Form::Quad { degree: [m, n], .. } => {
            let columns = Net::new(form.layout(), points).lines(0);
            Patch::new(form.with_degrees([n, m]), Net::from_lines(1, &columns).coefficients)
        }
        _ => {
            let corners =
                form.domain().corners().iter().map(|at| Parameter::new(at.y, at.x)).collect();
            Patch::new(form.with_polygon(Polygon::trusted(corners)), points)
        }
    }
}

/// The mirror image in the plane where coordinate `axis` is `at`. Its outside stays outside.
pub fn mirrored(patch: &Patch, axis: usize, at: f64) -> Result<Patch> {
    let image = patch.edited(|points| {
        points.iter_mut().for_each(|point| point.position[axis] = 2.0 * at - point.position[axis])
    })?;
    if patch.form().is_curve() { Ok(image) } else { flipped(&image) }
}

/// The plane that is nearest to some points: their mean, and a unit normal.
pub fn nearest_plane(points: &[Vector]) -> (Vector, Vector) {
    let mean = points.iter().sum::<Vector>() / points.len() as f64;
    let size = points.iter().map(|point| (point - mean).amax()).fold(f64::MIN_POSITIVE, f64::max);
    let spread: Matrix3<f64> =
        points.iter().map(|point| (point - mean) / size).map(|v| v * v.transpose()).sum();
    let axes = spread.symmetric_eigen();
    (mean, axes.eigenvectors.column(axes.eigenvalues.imin()).into())
}
