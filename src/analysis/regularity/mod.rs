//! The proof that a patch is regular, or the places where it is not.
//!
//! [`normal`] forms the Bernstein coefficients of the normal with a bound on their rounding.
//! [`search`] halves cells until [`separate`] finds, for each, a direction that every coefficient
//! leans toward. Where a cell keeps failing, [`zeros`] looks for the zero itself, and [`places`]
//! merges and names what was found.

mod chart;
pub(crate) mod guard;
pub(crate) mod normal;
mod places;
mod planar;
mod search;
mod separate;
mod zeros;

use crate::cancel::Cancel;
use crate::patch::Parameter;
use crate::{Patch, words};

/// Whether a surface has a normal everywhere, or a curve a tangent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// Proved, with rounding accounted for.
    Regular,
    /// Within rounding of a singular patch, with a witness.
    Singular,
    /// The budget ran out first.
    Undecided,
}

/// What is wrong at a singular place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Fault {
    /// A whole side is one point.
    CollapsedEdge,
    /// The normal vanishes along a curve.
    Fold,
    /// The two legs of a corner are parallel, or one has no length.
    Corner,
    /// The normal vanishes at a single point.
    Pinch,
    /// A curve comes to a stop.
    Cusp,
}

/// A singular place. One that is a curve is given by a point on it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Singularity {
    /// The parameter: one number on a curve, two on a surface.
    pub at: Vec<f64>,
    /// The point in space.
    pub point: [f64; 3],
    /// What is wrong there.
    pub kind: Fault,
    /// The parameters of the witnesses that were found along it, `at` among them.
    pub(crate) trace: Vec<Parameter>,
}

/// The answer of the regularity test.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Regularity {
    /// The verdict.
    pub verdict: Verdict,
    /// With a proof, a lower bound on |N| over its mean: near 1 for a flat, even patch, and near 0
    /// close to a singular one. It does not depend on scale.
    pub margin: Option<f64>,
    /// Every singular place, once each.
    pub singular: Vec<Singularity>,
    /// The corners of the cells that were proved regular.
    pub(crate) proved: Vec<Vec<Parameter>>,
    /// The corners of the cells that the budget did not reach.
    pub(crate) open: Vec<Vec<Parameter>>,
}

/// How much work the test may do, in blends of two coefficients.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Budget(pub usize);

impl Budget {
    /// A few seconds.
    pub const FULL: Self = Self(1_500_000_000);
    /// A few hundredths of a second, for the many trials of a guarded drag or a map.
    pub const BRIEF: Self = Self(10_000_000);
}

impl Regularity {
    /// Runs the test on a curve or surface of any family. There is none for a tetrahedron, which is
    /// left undecided.
    ///
    /// ```
    /// use polypatch::{Basis, ControlPoint, Fault, Form, Patch, Regularity};
    ///
    /// let crossed = [[0.0, 0.0, 0.0], [1.0, 1.0, 0.0], [0.0, 1.0, 0.0], [1.0, 0.0, 0.0]];
    /// let form = Form::Curve { basis: Basis::Bezier, degree: 3 };
    /// let found = Regularity::of(&Patch::new(form, crossed.map(ControlPoint::new).into())?).singular;
    /// assert_eq!(found[0].kind, Fault::Cusp);
    /// assert!((found[0].at[0] - 0.5).abs() < 1e-9);
    /// # Ok::<(), polypatch::Error>(())
    /// ```
    pub fn of(patch: &Patch) -> Self {
        Self::within(patch, Budget::FULL, &Cancel::default())
    }

    /// The test with a budget. Being cancelled counts as running out of it.
    pub(crate) fn within(patch: &Patch, budget: Budget, cancel: &Cancel) -> Self {
        if patch.form().is_solid() {
            return Self {
                verdict: Verdict::Undecided,
                margin: None,
                singular: Vec::new(),
                proved: Vec::new(),
                open: Vec::new(),
            };
        }
        search::run(patch, search::Goal::Everything, budget, cancel)
    }

    /// Whether a proof is found within the budget. Quicker than the full test, since it neither
    /// sharpens the margin nor looks beyond the first singular place.
    pub(crate) fn verdict(patch: &Patch, budget: Budget, cancel: &Cancel) -> Verdict {
        if patch.form().is_solid() {
            return Verdict::Undecided;
        }
        planar::verdict(patch)
            .unwrap_or_else(|| search::run(patch, search::Goal::Verdict, budget, cancel).verdict)
    }

    /// The answer in a few words: "regular, margin 0.42", "singular: 1 pinch point".
    pub(crate) fn summary(&self) -> String {
        if let Some(margin) = self.margin {
            return format!("proved regular, margin {}", words::rounded(margin, 2));
        }
        let left =
            format!("the budget ran out with {} left", words::counted(self.open.len(), "cell"));
        if self.singular.is_empty() {
            return if self.open.is_empty() {
                "a solid is not checked".into()
            } else {
                format!("undecided: {left}")
            };
        }
        let groups = self.singular.chunk_by(|a, b| a.kind == b.kind);
        let mut parts: Vec<_> =
            groups.map(|same| words::counted(same.len(), same[0].kind.name())).collect();
        parts.extend((!self.open.is_empty()).then(|| format!("and perhaps more, since {left}")));
        format!("singular: {}", parts.join(", "))
    }
}

impl Verdict {
    /// The verdict of [`Regularity::of`] alone. It is quicker, and far quicker on a flat triangle.
    pub fn of(patch: &Patch) -> Self {
        Regularity::verdict(patch, Budget::FULL, &Cancel::default())
    }

    /// The word for it in `check --json`.
    pub(crate) fn key(self) -> &'static str {
        match self {
            Self::Regular => "regular",
            Self::Singular => "singular",
            Self::Undecided => "undecided",
        }
    }
}

impl Fault {
    /// The word for it in `check --json`.
    pub(crate) fn key(self) -> &'static str {
        match self {
            Self::CollapsedEdge => "collapsed-edge",
            Self::Fold => "fold",
            Self::Corner => "corner",
            Self::Pinch => "pinch",
            Self::Cusp => "cusp",
        }
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::CollapsedEdge => "collapsed edge",
            Self::Corner => "degenerate corner",
            Self::Pinch => "pinch point",
            Self::Fold | Self::Cusp => self.key(),
        }
    }
}

impl Singularity {
    pub(crate) fn parameter(&self) -> Parameter {
        Parameter::new(self.at[0], self.at.get(1).copied().unwrap_or(0.0))
    }
}
