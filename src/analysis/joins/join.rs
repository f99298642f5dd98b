//! Two sides that run together, and how well they meet.

use std::sync::Arc;

use super::{CLOSED, REACH, Rim, SMOOTH, SideRef};
use crate::words;

/// Where a side is first tried against another, as shares of the way along.
const PROBES: [f64; 4] = [0.0, 1.0, 0.3, 0.7];
/// How many ever shorter strides climb from the highest sample to the summit.
const STRIDES: i32 = 12;

/// How well two sides meet.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Quality {
    /// Closed, with the same tangent planes.
    Smooth,
    /// Closed.
    Crease,
    /// Not closed.
    Gap,
}

/// Both sides at one place.
#[derive(Clone, Copy, Debug)]
pub struct Station {
    /// The share of the way along each.
    pub t: [f64; 2],
    /// The distance between them.
    pub gap: f64,
    /// By how many degrees the surface turns, from 0 to 180; 0 at a corner that has no normal.
    pub bend: f64,
}

/// A shared side.
#[derive(Clone, Debug)]
pub struct Join {
    /// The two sides, the earlier one first.
    pub rims: [Arc<Rim>; 2],
    /// Whether they run opposite ways.
    pub reversed: bool,
    /// Whether they have the same ends. If not, one is a part of the other.
    pub whole: bool,
    /// Whether the two surfaces face opposite ways.
    pub flipped: bool,
    /// Samples at even steps along the part that they share.
    pub stations: Vec<Station>,
    /// The largest distance between them.
    pub gap: f64,
    /// The largest angle between their tangent planes, in degrees from 0 to 90.
    pub angle: f64,
    /// The largest [`Station::bend`]. It exceeds the angle where the surface folds back.
    pub bend: f64,
}

impl Station {
    /// A point of the first side, with the nearest of the second.
    fn at(t: f64, [own, other]: [&Rim; 2], reversed: bool, flipped: bool) -> Self {
        let (foot, gap) = other.nearest(own.point(t), if reversed { 1.0 - t } else { t });
        // A side may be singular all along, and then borrows its normals. A singular corner has no say.
        let normals = if t > 0.0 && t < 1.0 {
            Some((own.normal_near(t), other.normal_near(foot)))
        } else {
            own.normal(t).zip(other.normal(foot))
        };
        let sign = if flipped { -1.0 } else { 1.0 };
        let bend =
            normals.map_or(0.0, |(a, b)| a.cross(&b).norm().atan2(sign * a.dot(&b)).to_degrees());
        Self { t: [t, foot], gap, bend }
    }
}

impl Join {
    /// The join, if one side runs along another. Sides with the same ends are tried both ways round,
    /// and answer only to one of them.
    pub(super) fn of(own: &Arc<Rim>, other: &Arc<Rim>) -> Option<Self> {
        let reach = REACH * own.length.min(other.length);
        let meets = |a: usize, b: usize| (own.end(a) - other.end(b)).norm() <= reach;
        let whole = (meets(0, 0) && meets(1, 1)) || (meets(0, 1) && meets(1, 0));
        if whole && own.name > other.name {
            return None;
        }
        let likely = |t: f64| if meets(0, 0) { t } else { 1.0 - t };
        let feet = PROBES
            .into_iter()
            .map(|t| Some(other.nearest(own.point(t), likely(t))).filter(|foot| foot.1 <= reach));
        let feet = feet.collect::<Option<Vec<_>>>()?;
        let join = Self::measure(own, other, feet[2].0 > feet[3].0, whole);
        // A near miss means something only between whole sides of two objects.
        let may_miss = whole && own.name.object != other.name.object;
        (join.is_closed() || (may_miss && join.gap <= reach)).then_some(join)
    }

    /// Measures all of one side against another, however far apart they are.
    pub fn measure(own: &Arc<Rim>, other: &Arc<Rim>, reversed: bool, whole: bool) -> Self {
        let flipped = reversed == (own.is_clockwise() != other.is_clockwise());
        let station = |t: f64| Station::at(t, [own, other], reversed, flipped);
        let segments = own.segments().max(other.segments());
        let mut stations: Vec<_> =
            (0..=segments).map(|k| station(k as f64 / segments as f64)).collect();
        let summit = |height: fn(&Station) -> f64, noise: f64| {
            let higher = |a: Station, b: Station| if height(&b) > height(&a) { b } else { a };
            let start = stations.iter().copied().fold(stations[0], higher);
            let strides = (1..=STRIDES)
                .map(|k| 0.5f64.powi(k) / segments as f64)
                .filter(|_| height(&start) > noise);
            height(&strides.fold(start, |best, stride| {
                [-stride, stride]
                    .map(|step| station((best.t[0] + step).clamp(0.0, 1.0)))
                    .into_iter()
                    .fold(best, higher)
            }))
        };
        let gap = summit(|station| station.gap, other.rounding());
        let bend = summit(|station| station.bend, SMOOTH * CLOSED);
        let angle = if bend <= 90.0 {
            bend
        } else {
            summit(|station| station.bend.min(180.0 - station.bend), 0.0)
        };
        let mut rims = [own, other].map(Arc::clone);
        if own.name > other.name {
            rims.reverse();
            stations.iter_mut().for_each(|station| station.t.reverse());
        }
        Self { rims, reversed, whole, flipped, stations, gap, angle, bend }
    }

    /// The two sides.
    pub fn sides(&self) -> [SideRef; 2] {
        self.rims.each_ref().map(|rim| rim.name)
    }

    /// Whether the gap is too small to count.
    pub fn is_closed(&self) -> bool {
        self.rims.iter().any(|rim| self.gap <= CLOSED * rim.patch.bounds().size() + rim.rounding())
    }

    /// How well the sides meet.
    pub fn quality(&self) -> Quality {
        match (self.is_closed(), self.bend < SMOOTH) {
            (true, true) => Quality::Smooth,
            (true, false) => Quality::Crease,
            (false, _) => Quality::Gap,
        }
    }

    /// Both sides at a share of the way along the first.
    pub fn station(&self, t: f64) -> Station {
        Station::at(t, [&self.rims[0], &self.rims[1]], self.reversed, self.flipped)
    }

    /// Where on one of the two sides the join starts and ends.
    pub fn span(&self, k: usize) -> [f64; 2] {
        let [a, b] = [self.stations[0], self.stations[self.stations.len() - 1]].map(|end| end.t[k]);
        if self.whole { [0.0, 1.0] } else { [a.min(b), a.max(b)] }
    }

    /// "smooth, gap 2e-16, angle 1e-14°".
    pub fn summary(&self) -> String {
        let (gap, angle) = (words::rounded(self.gap, 2), words::rounded(self.angle, 3));
        let flipped = if self.flipped { ", facing opposite ways" } else { "" };
        format!("{}, gap {gap}, angle {angle}°{flipped}", self.quality().word())
    }
}

impl Quality {
    /// What it is called.
    pub fn word(self) -> &'static str {
        match self {
            Self::Smooth => "smooth",
            Self::Crease => "crease",
            Self::Gap => "gap",
        }
    }
}
