//! What each operation asks for: the forms of its results, and the part of the source each covers.

use nalgebra::center;

use super::{Operation, transfer};
use crate::cancel::Cancel;
use crate::patch::{Domain, Frame, Parameter, double_area};
use crate::{Basis, Error, Form, Patch, Polygon, Result};

/// One result, before it has points.
#[derive(Clone, Debug, PartialEq)]
pub struct Target {
    /// Its form. A polygon in it is in the source's parameters.
    pub form: Form,
    /// For a quad or curve cut from the source, the source's parameters at its corners.
    pub cut: Option<Vec<Parameter>>,
}

impl From<Form> for Target {
    fn from(form: Form) -> Self {
        Self { form, cut: None }
    }
}

impl Operation {
    /// Why this has no meaning for a source of this form, if it has none.
    pub(crate) fn obstacle(&self, source: &Form) -> Option<&'static str> {
        match (self, source) {
            (Self::Elevate { .. } | Self::Reduce { .. }, Form::Tetrahedron { .. }) => None,
            (_, Form::Tetrahedron { .. }) => Some(
                "a tetrahedron is only elevated and reduced; export its faces to .bv for the rest",
            ),
            (Self::ToBasis { .. }, Form::SPatch { .. }) => {
                Some("an S-patch has no other basis; convert it to triangles or quads")
            }
            (Self::ToBasis { basis, .. }, Form::Quad { .. } | Form::Curve { .. })
                if basis.lambda().is_some() =>
            {
                Some("only a triangle can have a Quasi-Bézier basis")
            }
            (
                Self::ToTriangles { .. } | Self::ToQuads | Self::Section { .. },
                Form::Curve { .. },
            ) => Some("a curve is not a surface"),
            (Self::ToSPatch { .. }, Form::SPatch { .. } | Form::Curve { .. }) => {
                Some("only a triangle or a quad converts to an S-patch")
            }
            (Self::Subdivide { .. }, Form::SPatch { .. }) => {
                Some("an S-patch is not subdivided; convert it to triangles or quads")
            }
            (Self::Restrict { .. }, Form::Triangle { .. }) => None,
            (Self::Restrict { .. }, _) => {
                Some("only a triangle has sub-triangles; convert this to triangles")
            }
            _ => None,
        }
    }
}

/// The targets of an operation, all within the limits.
pub fn targets(operation: &Operation, source: &Patch, cancel: &Cancel) -> Result<Vec<Target>> {
    if let Some(reason) = operation.obstacle(source.form()) {
        return Err(Error::not_applicable(reason));
    }
    let planner = Planner { source, form: source.form(), domain: source.form().domain(), cancel };
    let targets = match operation {
        Operation::ToBasis { basis, degree } => vec![planner.in_basis(*basis, *degree)?.into()],
        Operation::ToTriangles { region } => planner.triangles(region.as_ref())?,
        Operation::ToQuads => planner.quads(),
        Operation::ToSPatch { region, depth } => {
            vec![planner.s_patch(region.as_ref(), *depth)?.into()]
        }
        Operation::Elevate { by } => planner.elevated(*by)?,
        Operation::Reduce { by } => vec![planner.reduced(*by)?.into()],
        Operation::Subdivide { at } => planner.subdivided(*at)?,
        Operation::Restrict { region } => planner.restricted(region)?,
        Operation::Section { ends } => vec![planner.section(*ends)?],
    };
    targets.iter().try_for_each(|target| check(&target.form))?;
    Ok(targets)
}

fn check(form: &Form) -> Result<()> {
    form.check().map_err(|error| error.within("the result"))
}

struct Planner<'a> {
    source: &'a Patch,
    form: &'a Form,
    domain: Domain,
    cancel: &'a Cancel,
}

impl Planner<'_> {
    fn in_basis(&self, basis: Basis, degree: Option<usize>) -> Result<Form> {
        basis.check()?;
        let at_degree = |degree: usize| self.form.with_basis(basis).with_degrees([degree; 2]);
        if let Some(degree) = degree {
            return Ok(at_degree(degree));
        }
        if basis.lambda().is_none() {
            return Ok(self.form.lowered().with_basis(basis));
        }
        let own = self.form.degrees()[0];
        let lower = at_degree(own.saturating_sub(2));
        if basis.extra_degree() > 0
            && lower.check().is_ok()
            && self.is_exact(&lower.clone().into())?
        {
            return Ok(lower);
        }
        Ok(at_degree(own.max(basis.least_degree())))
    }

    fn triangles(&self, region: Option<&Polygon>) -> Result<Vec<Target>> {
        let degree = self.total_degree();
        let regions = match (region, &self.domain) {
            (Some(region), _) => vec![self.inside(region)?],
            (None, Domain::Square) => {
                let square = Polygon::unit_square();
                [[0, 1, 2], [0, 2, 3]]
                    .map(|half| Polygon::trusted(half.map(|k| square.corner(k)).to_vec()))
                    .to_vec()
            }
            (None, domain) => {
                domain.cover().iter().map(|fan| Polygon::from_points(fan)).collect::<Result<_>>()?
            }
        };
        Ok(regions
            .into_iter()
            .map(|domain| Form::Triangle { basis: Basis::Bezier, degree, domain }.into())
            .collect())
    }

    fn quads(&self) -> Vec<Target> {
        let degree = [self.total_degree(); 2];
        let Domain::Polygon(polygon) = &self.domain else {
            return vec![self.form.lowered().into()];
        };
        let n = polygon.sides();
        let quad = |k: usize| {
            let corner = polygon.corner(k);
            let [next, previous] =
                [k + 1, k + n - 1].map(|other| center(&corner, &polygon.corner(other)));
            // Anticlockwise in the source's domain, so that the quad faces the same way.
            let [s, t] =
                if polygon.signed_area() > 0.0 { [next, previous] } else { [previous, next] };
            let form = Form::bezier_quad(degree);
            Target { form, cut: Some(vec![corner, s, self.domain.centre(), t]) }
        };
        (0..n).map(quad).collect()
    }

    fn s_patch(&self, region: Option<&Polygon>, depth: Option<usize>) -> Result<Form> {
        let whole = Polygon::trusted(self.domain.corners());
        let domain = region.map_or(Ok(whole), |region| self.inside(region))?;
        let depth = match depth {
            Some(depth) => depth,
            None if self.domain == Domain::Square && !transfer::is_upright(&domain) => {
                self.least_degrees()?.iter().sum()
            }
            None => self.least_degrees()?.into_iter().fold(1, usize::max),
        };
        Ok(Form::SPatch { depth, domain })
    }

    fn elevated(&self, by: [usize; 2]) -> Result<Vec<Target>> {
        // Type I of one order is not contained in the next, so it goes on as a Bézier triangle.
        let form = if let Basis::Quasi1(_) = self.form.basis()
            && by[0] > 0
        {
            &self.form.lowered()
        } else {
            self.form
        };
        let degrees = [0, 1].map(|axis| form.degrees()[axis].saturating_add(by[axis]));
        self.exactly(vec![form.with_degrees(degrees).into()])
    }

    fn reduced(&self, by: [usize; 2]) -> Result<Form> {
        let (own, least) = (self.form.degrees(), self.form.basis().least_degree());
        let lower = self.form.with_degrees([0, 1].map(|axis| own[axis].saturating_sub(by[axis])));
        if lower.degrees().iter().any(|&degree| degree < least) {
            let (what, measure) = (self.form.with_article(), self.form.measure());
            return Err(Error::not_applicable(format!("{what} cannot go below {measure} {least}")));
        }
        Ok(lower)
    }

    fn subdivided(&self, at: Option<[f64; 2]>) -> Result<Vec<Target>> {
        let length = if self.form.is_curve() { 1 } else { 2 };
        let at = at.map(|at| self.domain.parameter(&at[..length])).transpose()?;
        let targets = halves(self.form, at);
        if targets.len() < 2 {
            let at = self.domain.describe(at.unwrap_or_default());
            return Err(Error::invalid(format!(
                "{at} is a corner or an end, where there is nothing to cut off"
            )));
        }
        self.exactly(targets)
    }

    fn restricted(&self, region: &Polygon) -> Result<Vec<Target>> {
        self.exactly(vec![self.form.with_polygon(self.inside(region)?).into()])
    }

    fn section(&self, ends: [[f64; 2]; 2]) -> Result<Target> {
        let form = Form::Curve { basis: Basis::Bezier, degree: self.total_degree() };
        let cut = ends.iter().map(|end| self.domain.parameter(end)).collect::<Result<Vec<_>>>()?;
        if cut[0] == cut[1] {
            return Err(Error::invalid("the two ends of the segment are the same point"));
        }
        Ok(Target { form, cut: Some(cut) })
    }

    /// The targets as they are, or as Bézier patches if a Quasi-Bézier basis cannot hold them all.
    fn exactly(&self, mut targets: Vec<Target>) -> Result<Vec<Target>> {
        let mut exact = true;
        for target in targets.iter().filter(|target| target.form.basis().lambda().is_some()) {
            check(&target.form)?;
            exact = exact && self.is_exact(target)?;
        }
        if !exact {
            targets.iter_mut().for_each(|target| target.form = target.form.lowered());
        }
        Ok(targets)
    }

    fn is_exact(&self, target: &Target) -> Result<bool> {
        let net = self.source.net(&Frame::of(self.source));
        Ok(transfer::transfer(self.form, &net, target, self.cancel)?.is_exact(self.source))
    }

    /// The degrees of the source's Bézier form, without any elevation that it carries.
    fn least_degrees(&self) -> Result<[usize; 2]> {
        let mut least = self.form.lowered();
        for axis in 0..if self.domain == Domain::Square { 2 } else { 1 } {
            while least.degrees()[axis] > 1 {
                let mut degrees = least.degrees();
                degrees[axis] -= 1;
                let lower = least.with_degrees(degrees);
                if !self.is_exact(&lower.clone().into())? {
                    break;
                }
                least = lower;
            }
        }
        Ok(least.degrees())
    }

    /// The degree of the surface along a line of its domain.
    fn total_degree(&self) -> usize {
        if let Form::Quad { degree: [m, n], .. } = self.form {
            m + n
        } else {
            self.form.bezier_degree()
        }
    }

    fn inside(&self, region: &Polygon) -> Result<Polygon> {
        for (k, corner) in region.corners().iter().enumerate() {
            self.domain
                .parameter(corner)
                .map_err(|error| error.within(format!("corner {k} of the region")))?;
        }
        Ok(region.clone())
    }
}

/// The pieces of a triangle, quad or curve that is cut at a point, or else at its middles.
pub fn halves(form: &Form, at: Option<Parameter>) -> Vec<Target> {
    let domain = form.domain();
    let cut = |corners| Target { form: form.clone(), cut: Some(corners) };
    let Parameter { coords } = at.unwrap_or(domain.centre());
    let spans =
        |at: f64| [[0.0, at], [at, 1.0]].map(|[from, to]| (from < to).then_some([from, to]));
    match &domain {
        Domain::Interval => spans(coords.x)
            .into_iter()
            .flatten()
            .map(|span| cut(span.map(|t| [t, 0.0].into()).to_vec()))
            .collect(),
        Domain::Square => {
            let quarter = |(i, j): (usize, usize)| {
                let ([s0, s1], [t0, t1]) = (spans(coords.x)[i]?, spans(coords.y)[j]?);
                Some(cut([[s0, t0], [s1, t0], [s1, t1], [s0, t1]].map(Into::into).to_vec()))
            };
            [(0, 0), (1, 0), (1, 1), (0, 1)].into_iter().filter_map(quarter).collect()
        }
        Domain::Polygon(triangle) => {
            // A point on a side leaves two pieces: the third has no area.
            let whole = double_area(triangle.corner(0), triangle.corner(1), triangle.corner(2));
            let has_area =
                |&[a, b, c]: &[Parameter; 3]| double_area(a, b, c) / whole > super::EXACT;
            let parts = triangle_parts(triangle, at).into_iter().filter(has_area);
            let regions = parts.map(|part| Polygon::trusted(part.into()));
            regions.map(|region| form.with_polygon(region).into()).collect()
        }
    }
}

/// A triangle in 3 about a point, or else in 4: one part at each corner, then the middle.
fn triangle_parts(triangle: &Polygon, at: Option<Parameter>) -> Vec<[Parameter; 3]> {
    let corner = |k| triangle.corner(k);
    match at {
        Some(at) => (0..3).map(|k| [corner(k), corner(k + 1), at]).collect(),
        None => {
            let toward = |k| [0, 1, 2].map(|other| center(&corner(k), &corner(other)));
            let middle = [0, 1, 2].map(|k| center(&corner(k + 1), &corner(k + 2)));
            vec![toward(0), toward(1), toward(2), middle]
        }
    }
}
