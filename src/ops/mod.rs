//! Operations on patches, as values that a panel previews and the command line runs.
//!
//! An operation only chooses what forms its results have and what part of the source each covers
//! ([`plan`]). One linear map ([`transfer`]) then carries the source's net to any such target, and
//! the outcome is measured against the source ([`deviation`]).

pub(crate) mod arrange;
pub(crate) mod build;
pub(crate) mod deviation;
pub(crate) mod fairing;
pub(crate) mod finite;
mod fit;
pub(crate) mod influence;
pub(crate) mod least_squares;
mod piece;
mod plan;
mod transfer;

use crate::cancel::Cancel;
use crate::patch::{Frame, Parameter};
use crate::{Basis, Form, Patch, Polygon, Result, words};

pub use piece::Piece;
pub(crate) use plan::Target;

/// The deviation up to which a result counts as exact, over the size of its source.
pub(crate) const EXACT: f64 = 1e-11;

/// Something to do to a patch.
///
/// A triangle or S-patch that comes out keeps its source's parameters, and everything faces the
/// way its source does.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Operation {
    /// The same triangle, quad or curve in another basis; a fit where no exact answer exists.
    ToBasis {
        /// The basis of the result.
        basis: Basis,
        /// Its degree or order. By default that of the source's Bézier form; toward a Quasi-Bézier
        /// basis the source's own, or for Type I two less if that is exact.
        degree: Option<usize>,
    },
    /// Any surface as rational Bézier triangles.
    ToTriangles {
        /// One triangle in the source's domain. By default, enough triangles to cover it.
        region: Option<Polygon>,
    },
    /// Any surface as untrimmed Bézier quads: one for each corner of a triangle or S-patch.
    ToQuads,
    /// A triangle or quad as one S-patch.
    ToSPatch {
        /// A polygon in the source's domain. By default all of it.
        region: Option<Polygon>,
        /// By default the least depth that is exact. Less gives a fit.
        depth: Option<usize>,
    },
    /// Raises the degree or depth, and never changes the shape.
    Elevate {
        /// By how much along s and t. All but a quad take the first.
        by: [usize; 2],
    },
    /// Lowers the degree or depth. Corners stay, and each side depends on its own points alone.
    Reduce {
        /// By how much along s and t. All but a quad take the first.
        by: [usize; 2],
    },
    /// Cuts a triangle or a quad into 4, or a curve into 2, in its own basis where that is exact.
    Subdivide {
        /// Where to cut, instead of at the middles. A triangle then falls into 3. A curve takes
        /// the first number.
        at: Option<[f64; 2]>,
    },
    /// The part of a triangle over a smaller triangle, in its own basis where that is exact.
    Restrict {
        /// A triangle in the source's domain.
        region: Polygon,
    },
    /// The Bézier curve that a surface traces along a segment of its domain.
    Section {
        /// The two ends of the segment.
        ends: [[f64; 2]; 2],
    },
}

/// What an [`Operation`] made, and how well it matches its source.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// The results, in the order of the source's corners.
    pub pieces: Vec<Piece>,
    /// Whether the result is exact in theory, and also measures within 1e-11 of the source's size.
    pub exact: bool,
    /// Whether the result is exact in theory. If it is not also [`Self::exact`], rounding spoiled it.
    pub exact_in_theory: bool,
    /// The largest distance measured between source and result at equal parameters.
    pub deviation: f64,
    /// The largest angle measured between their normals, or a curve's tangents, in degrees.
    pub angle: f64,
    /// The piece, and the parameter of that piece, where the deviation was measured.
    pub(crate) worst: (usize, Parameter),
    /// Why the result is not what might be expected, if it is not.
    pub(crate) remark: Option<&'static str>,
}

impl Operation {
    /// Carries the operation out and measures the result.
    ///
    /// ```
    /// use polypatch::{Operation, Scene};
    ///
    /// let patch = Scene::example("triangle")?.objects.remove(0).patch;
    /// let higher = Operation::Elevate { by: [2, 2] }.apply(&patch)?.pieces.remove(0).patch;
    /// assert!(Operation::Reduce { by: [2, 2] }.apply(&higher)?.exact);
    /// assert!(!Operation::Reduce { by: [1, 1] }.apply(&patch)?.exact);
    /// # Ok::<(), polypatch::Error>(())
    /// ```
    ///
    /// # Errors
    /// It does not apply to this kind of patch, a region leaves the domain, the result would be
    /// beyond a limit (found before any work), or it would need a point at infinity.
    pub fn apply(&self, source: &Patch) -> Result<Outcome> {
        self.apply_until(source, &Cancel::default())
    }

    /// What the results will be, without the work of making them.
    pub(crate) fn targets(&self, source: &Patch, cancel: &Cancel) -> Result<Vec<Target>> {
        let targets = plan::targets(self, source, cancel)?;
        for target in &targets {
            // A part of a thin domain may be too thin to be read back from a file.
            if let Form::SPatch { domain, .. } | Form::Triangle { domain, .. } = &target.form {
                Polygon::new(&domain.corners())
                    .map_err(|error| error.within("the result's domain"))?;
            }
        }
        Ok(targets)
    }

    pub(crate) fn apply_until(&self, source: &Patch, cancel: &Cancel) -> Result<Outcome> {
        self.carry_out(source, self.targets(source, cancel)?, cancel)
    }

    /// Fills and measures the [targets](Self::targets) of this operation on this source.
    pub(crate) fn carry_out(
        &self,
        source: &Patch,
        targets: Vec<Target>,
        cancel: &Cancel,
    ) -> Result<Outcome> {
        let frame = Frame::of(source);
        let net = source.net(&frame);
        let mut exact_in_theory = true;
        let mut pieces = Vec::new();
        for target in targets {
            cancel.check()?;
            let carried = transfer::transfer(source.form(), &net, &target, cancel)?;
            exact_in_theory &= carried.is_exact(source);
            pieces.push(Piece::from_net(source, &frame, target, &carried.net)?);
        }
        let measured = deviation::measure(source, &pieces, exact_in_theory, cancel)?;
        let keeps_basis =
            matches!(self, Self::Elevate { .. } | Self::Subdivide { .. } | Self::Restrict { .. });
        let lost_basis = keeps_basis && pieces[0].patch.form().basis() != source.form().basis();
        Ok(Outcome {
            remark: lost_basis.then_some("the Quasi-Bézier basis at this λ cannot hold the result exactly, so it is in Bézier form"),
            exact: exact_in_theory && measured.distance <= EXACT * source.bounds().size(),
            exact_in_theory,
            deviation: measured.distance,
            angle: measured.angle,
            worst: measured.place,
            pieces,
        })
    }
}

impl Outcome {
    /// The result in a sentence: "Exact: 5 Bézier triangles of degree 6, largest gap 4e-16".
    pub(crate) fn summary(&self) -> String {
        let verdict = match (self.exact, self.exact_in_theory) {
            (true, _) => "Exact",
            (false, true) => "Exact in theory, but not after rounding",
            (false, false) => "A fit, not exact",
        };
        let what = self.pieces[0].patch.form().counted(self.pieces.len());
        format!("{verdict}: {what}, largest gap {}", words::rounded(self.deviation, 2))
    }
}
