//! OBJ's B-spline and Bézier surfaces and curves, split exactly into one Bézier patch for each span.

use crate::bernstein::{Layout, Net};
use crate::io::read::collector::{Collector, from_rows};
use crate::patch::Homogeneous;
use crate::{Basis, ControlPoint, Error, Form, Result};

/// A range and a knot that differ by less than this share of the knots' extent are one number,
/// printed to different lengths.
const SAME_KNOT: f64 = 1e-6;

/// What stays in force from one surface to the next.
#[derive(Default)]
pub struct Settings {
    kind: String,
    rational: bool,
    /// The numbers of `deg`.
    pub degrees: Vec<f64>,
}

impl Settings {
    /// Takes the words after `cstype`.
    pub fn set_type(&mut self, words: &[&str]) {
        (self.rational, self.kind) =
            (words.contains(&"rat"), words.last().copied().unwrap_or_default().into());
    }
}

/// A `surf` or a `curv`.
pub struct Body {
    range: Vec<f64>,
    points: Vec<ControlPoint>,
    is_surface: bool,
    /// The numbers of `parm u` and `parm v`.
    pub knots: [Vec<f64>; 2],
}

/// One direction of a spline.
struct Direction {
    degree: usize,
    knots: Vec<f64>,
    /// The knot that each piece starts from or after, and the parameters that it covers.
    spans: Vec<(usize, [f64; 2])>,
}

impl Body {
    /// A body whose knots are yet to come.
    pub fn new(range: Vec<f64>, points: Vec<ControlPoint>, is_surface: bool) -> Self {
        Self { range, points, is_surface, knots: Default::default() }
    }

    /// Adds its pieces.
    pub fn add_to(self, settings: &Settings, into: &mut Collector) -> Result<()> {
        if !["bspline", "bezier"].contains(&settings.kind.as_str()) {
            into.warn(format!(
                "free-form geometry of the type {:?} is not supported, and was left out",
                settings.kind
            ));
            return Ok(());
        }
        let directions = (0..=usize::from(self.is_surface))
            .map(|axis| self.direction(axis, settings, into))
            .collect::<Result<Vec<_>>>()?;
        let counts: Vec<_> = directions
            .iter()
            .map(|direction| direction.knots.len() - direction.degree - 1)
            .collect();
        if counts.iter().product::<usize>() != self.points.len() {
            let needed = counts.iter().map(usize::to_string).collect::<Vec<_>>().join(" × ");
            return Err(Error::invalid(format!(
                "the knots and degrees need {needed} points, but {} are listed",
                self.points.len()
            )));
        }
        into.has_room_for(directions.iter().map(|direction| direction.spans.len()).product())?;
        let lift = |point: &ControlPoint| {
            point.vector().push(1.0) * if settings.rational { point.weight } else { 1.0 }
        };
        let points: Vec<_> = self.points.iter().map(lift).collect();
        let add = |into: &mut Collector, form, net: Net<Homogeneous>| {
            let unweighted =
                |point: Homogeneous| if settings.rational { point } else { point.xyz().push(1.0) };
            into.add_homogeneous(form, net.map(unweighted).coefficients)
        };

        let u = &directions[0];
        let Some(v) = directions.get(1) else {
            let form = Form::Curve { basis: Basis::Bezier, degree: u.degree };
            return u.spans.iter().try_for_each(|span| {
                add(into, form.clone(), u.piece(&points[span.0 - u.degree..=span.0], span))
            });
        };
        let degree = [u.degree, v.degree];
        for spans in v.spans.iter().flat_map(|v| u.spans.iter().map(move |u| [u, v])) {
            let rows = points.chunks(counts[0]).skip(spans[1].0 - v.degree).take(v.degree + 1);
            let near: Vec<_> =
                rows.flat_map(|row| &row[spans[0].0 - u.degree..=spans[0].0]).copied().collect();
            let net = Net::new(Layout::Tensor(degree), from_rows(degree, &near));
            add(
                into,
                Form::bezier_quad(degree),
                net.each_way(|line, axis| directions[axis].piece(&line.coefficients, spans[axis])),
            )?;
        }
        Ok(())
    }

    fn direction(
        &self,
        axis: usize,
        settings: &Settings,
        into: &mut Collector,
    ) -> Result<Direction> {
        let (name, given) = (["u", "v"][axis], &self.knots[axis]);
        let whole = settings.degrees.get(axis).filter(|degree| degree.fract() == 0.0);
        let degree = *whole
            .ok_or_else(|| Error::invalid(format!("`deg` gives no whole degree in {name}")))?
            as usize;
        Form::Curve { basis: Basis::Bezier, degree }.check()?;
        // A Bézier spline is a B-spline with each of its breaks as a full knot.
        let repeats = |k: usize| {
            if settings.kind == "bspline" {
                1
            } else {
                degree + usize::from(k == 0 || k + 1 == given.len())
            }
        };
        let knots: Vec<_> = given
            .iter()
            .enumerate()
            .flat_map(|(k, &knot)| std::iter::repeat_n(knot, repeats(k)))
            .collect();
        if knots.len() < 2 * degree + 2
            || !knots.is_sorted()
            || knots[degree] == knots[knots.len() - degree - 1]
        {
            return Err(Error::invalid(format!(
                "`parm {name}` needs rising values that span something at degree {degree}"
            )));
        }
        let valid = [knots[degree], knots[knots.len() - degree - 1]];
        let snapped = |value: f64| {
            knots
                .iter()
                .copied()
                .find(|knot| (knot - value).abs() <= SAME_KNOT * (valid[1] - valid[0]))
                .unwrap_or(value)
        };
        let mut range = [0, 1].map(|end| {
            self.range
                .get(2 * axis + end)
                .map_or(valid[end], |&value| snapped(value).clamp(valid[0], valid[1]))
        });
        if range[0] >= range[1] {
            into.warn("a parameter range is empty or backward, so the range of the knots was used");
            range = valid;
        }
        let span = |k: usize| (k, [knots[k].max(range[0]), knots[k + 1].min(range[1])]);
        let spans = (degree..knots.len() - degree - 1)
            .map(span)
            .filter(|(_, [from, to])| from < to)
            .collect();
        Ok(Direction { degree, knots, spans })
    }
}

impl Direction {
    /// The Bézier points of one span, from the degree + 1 points that act on it: values of the blossom,
    /// by de Boor's algorithm.
    fn piece(
        &self,
        points: &[Homogeneous],
        &(span, [from, to]): &(usize, [f64; 2]),
    ) -> Net<Homogeneous> {
        let (degree, first) = (self.degree, span - self.degree);
        let blossom = |at_end: usize| {
            let mut points = points.to_vec();
            for level in 1..=degree {
                let t = if level <= at_end { to } else { from };
                for k in (level..=degree).rev() {
                    let (low, high) = (self.knots[first + k], self.knots[span + 1 + k - level]);
                    points[k] = points[k - 1].lerp(&points[k], (t - low) / (high - low));
                }
            }
            points[degree]
        };
        Net::curve((0..=degree).map(blossom).collect())
    }
}
