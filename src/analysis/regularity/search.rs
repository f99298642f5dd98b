//! Halving cells until each is proved regular or explained by a zero.

use std::collections::VecDeque;

use super::chart::Chart;
use super::normal::{self, Parts, Term};
use super::places::Witnesses;
use super::zeros::{NormalField, is_zero};
use super::{Budget, Regularity, Verdict, separate};
use crate::Patch;
use crate::bernstein::Cell;
use crate::cancel::Cancel;
use crate::patch::domain::{mean, width};
use crate::patch::{Domain, Lattice, Parameter, double_area};

/// What a cell costs beyond its blends, in the same unit as the budget.
const CELL_COST: usize = 1_000;
/// The most coefficients that may wait in open cells: about 300 MB.
const WAITING_TERMS: usize = 8_000_000;
/// Zeros are looked for only in cells narrower than this share of the domain. Most wider cells fail
/// for being wide, and halving them is cheaper.
const SUSPECT: f64 = 0.3;
/// The margin is sharpened until it is this share of a value that |N| really takes.
const SHARP: f64 = 0.95;
/// The most halvings spent on that.
const SHARPENINGS: usize = 64;

/// How much of the answer is wanted.
#[derive(Clone, Copy, PartialEq)]
pub enum Goal {
    /// Only the verdict.
    Verdict,
    /// Every singular place, or a sharp margin.
    Everything,
}

/// A cell, and which of the regions that cover the domain it is in.
type Placed = (usize, Cell<Term>);

struct Search<'a> {
    domain: Domain,
    fields: Vec<NormalField>,
    open: VecDeque<Placed>,
    /// Each with its lower bound on |N|.
    proved: Vec<(f64, Cell<Term>)>,
    witnesses: Witnesses,
    remaining: usize,
    cancel: &'a Cancel,
}

/// Runs the test.
pub fn run(patch: &Patch, goal: Goal, budget: Budget, cancel: &Cancel) -> Regularity {
    let chart = Chart::of(patch.form().domain());
    let domain = chart.round.clone();
    let mut search = Search {
        witnesses: Witnesses::new(domain.clone()),
        domain,
        fields: Vec::new(),
        open: VecDeque::new(),
        proved: Vec::new(),
        remaining: budget.0,
        cancel,
    };
    for cell in normal::cells(patch).take_while(|_| !cancel.is_raised()) {
        search.start(Cell {
            corners: cell.corners.iter().map(|&at| chart.inward(at)).collect(),
            ..cell
        });
    }
    let unstarted = search.domain.cover().split_off(search.fields.len());
    while search.can_go_on() && !(goal == Goal::Verdict && search.witnesses.any()) {
        let Some((region, cell)) = search.open.pop_front() else { break };
        search.examine(region, cell);
    }

    let verdict = match (search.witnesses.any(), search.open.is_empty() && unstarted.is_empty()) {
        (true, _) => Verdict::Singular,
        (false, true) => Verdict::Regular,
        (false, false) => Verdict::Undecided,
    };
    let outward = |corners: &Vec<Parameter>| corners.iter().map(|&at| chart.outward(at)).collect();
    let proved = search.proved.iter().map(|(_, cell)| outward(&cell.corners)).collect();
    let margin = (verdict == Verdict::Regular && goal == Goal::Everything).then(|| search.margin());
    let open =
        search.open.iter().map(|(_, cell)| &cell.corners).chain(&unstarted).map(outward).collect();
    Regularity {
        verdict,
        margin,
        singular: search.witnesses.into_places(patch, &chart),
        proved,
        open,
    }
}

impl Search<'_> {
    fn can_go_on(&self) -> bool {
        let each = self.open.front().map_or(0, |(_, cell)| cell.net.layout.len());
        self.remaining > 0 && self.open.len() * each <= WAITING_TERMS && !self.cancel.is_raised()
    }

    /// Takes on one region. What shows in its coefficients directly is reported at once: a side along
    /// which the normal vanishes is divided out, so that the rest can still be proved.
    fn start(&mut self, mut cell: Cell<Term>) {
        let region = self.fields.len();
        let vanishes = |cell: &Cell<Term>, places: &[usize]| {
            places.iter().all(|&k| is_zero(&cell.net.coefficients[k]))
        };
        let corner_zeros: Vec<_> = cell
            .net
            .layout
            .corners()
            .into_iter()
            .zip(cell.corners.clone())
            .filter(|&(k, _)| vanishes(&cell, &[k]))
            .collect();
        if cell.net.coefficients.iter().all(is_zero) {
            self.fields.push(NormalField::new(&cell));
            // The whole patch is a curve or a point. One witness stands for all of its regions.
            return self.witnesses.on_curves.push(self.domain.centre());
        }
        // Of a triangle of a fan, only the first side is a side of the domain.
        let sides: Vec<_> = match (&self.domain, self.domain.cover().len()) {
            (Domain::Interval, _) => Vec::new(),
            (_, 1) => (0..cell.corners.len()).map(|side| (side, side)).collect(),
            _ => vec![(0, region)],
        };
        for (own, side) in sides {
            while vanishes(&cell, &cell.net.layout.sides()[own]) {
                let Some(quotient) = cell.net.deflated(own) else { break };
                cell.net = quotient;
                if !self.witnesses.sides.contains(&side) {
                    self.witnesses.sides.push(side);
                }
            }
        }
        self.fields.push(NormalField::new(&cell));
        for (_, corner) in corner_zeros {
            self.record(region, corner);
        }
        self.open.push_back((region, cell));
    }

    fn examine(&mut self, region: usize, cell: Cell<Term>) {
        let layout = cell.net.layout;
        if let Some(bound) = separate::lower_bound(&cell.net.coefficients) {
            self.proved.push((bound, cell));
        } else if !self.is_explained(region, &cell) {
            self.open.extend(normal::halves(&cell).map(|half| (region, half)));
        }
        let cost =
            CELL_COST + layout.len() * (layout.degree() / 2 + 20) + self.fields[region].take_cost();
        self.remaining = self.remaining.saturating_sub(cost);
    }

    /// Whether a cell that has no proof needs none, because it is part of a singular place.
    fn is_explained(&mut self, region: usize, cell: &Cell<Term>) -> bool {
        let (centre, size) = (mean(&cell.corners), width(&cell.corners));
        let Witnesses { point_radius, curve_radius, .. } = self.witnesses;
        let around = |zero: &Parameter| (zero - centre).norm() <= size;
        if size > SUSPECT * self.domain.width() {
            return false;
        }
        if size <= curve_radius && self.witnesses.are_by_side(&cell.corners, curve_radius) {
            return true;
        }
        let at_known_point = self.witnesses.points.iter().any(around);
        let all_zero = cell.net.coefficients.iter().all(is_zero);
        if at_known_point && !self.witnesses.is_by_curve(centre) {
            return size <= point_radius || (all_zero && size <= curve_radius);
        }
        if size > curve_radius && self.witnesses.on_curves.iter().rev().any(around) {
            return false;
        }
        let Some(zero) = self.fields[region].zero_near(centre, size) else { return false };
        let on_curve = self.record(region, zero);
        size <= if on_curve || all_zero { curve_radius } else { point_radius }
    }

    /// Notes a zero, unless it is known. Tells whether it is on a curve of zeros.
    fn record(&mut self, region: usize, zero: Parameter) -> bool {
        let (field, witnesses) = (&self.fields[region], &mut self.witnesses);
        if witnesses.are_by_side(&[zero], witnesses.point_radius) {
            return true;
        }
        // Around a flat zero the normal is lost in rounding for some way. All of that is one place.
        let same_place = |known: &Parameter| {
            let distance = (known - zero).norm();
            distance <= witnesses.point_radius
                || (distance <= witnesses.curve_radius
                    && field.zero_near(nalgebra::center(known, &zero), distance / 4.0).is_some())
        };
        let by_curve = witnesses.is_by_curve(zero);
        if !by_curve && witnesses.points.iter().any(same_place) {
            return false;
        }
        let on_curve = by_curve || field.is_on_curve(zero, witnesses.curve_radius);
        if on_curve { &mut witnesses.on_curves } else { &mut witnesses.points }.push(zero);
        on_curve
    }

    /// The least of the cells' bounds over the mean of |N|, after halving the worst cells until
    /// that bound is sharp.
    fn margin(&mut self) -> f64 {
        let least_corner = |cell: &Cell<Term>| {
            let values = cell.net.layout.corners().into_iter().map(|k| cell.net.coefficients[k]);
            values.map(|term| term.vector().norm() / term.divisor()).fold(f64::INFINITY, f64::min)
        };
        let mut attained =
            self.proved.iter().map(|(_, cell)| least_corner(cell)).fold(f64::INFINITY, f64::min);
        let worst = |proved: &[(f64, Cell<Term>)]| {
            (0..proved.len()).min_by(|&a, &b| proved[a].0.total_cmp(&proved[b].0))
        };
        for _ in 0..SHARPENINGS {
            let Some(k) = worst(&self.proved).filter(|&k| self.proved[k].0 < SHARP * attained)
            else {
                break;
            };
            if self.cancel.is_raised() {
                break;
            }
            let (bound, cell) = self.proved.swap_remove(k);
            for half in normal::halves(&cell) {
                attained = attained.min(least_corner(&half));
                self.proved.push((
                    separate::lower_bound(&half.net.coefficients).unwrap_or(0.0).max(bound),
                    half,
                ));
            }
        }
        worst(&self.proved).map_or(0.0, |k| (self.proved[k].0 / self.mean_length()).min(1.0))
    }

    /// The mean of |N| over the domain, by the midpoint rule.
    fn mean_length(&self) -> f64 {
        let lattice = Lattice::with_about(&self.domain, 64);
        let (mut total, mut measure) = (0.0, 0.0);
        for places in lattice.cells() {
            let cell: Vec<_> = places.iter().map(|&k| lattice.parameters[k as usize]).collect();
            let at = mean(&cell);
            let share = if let [a, b, c] = cell[..] { double_area(a, b, c) } else { 1.0 };
            total += share
                * self
                    .fields
                    .iter()
                    .find(|field| field.covers(at))
                    .map_or(0.0, |field| field.length(at));
            measure += share;
        }
        total / measure
    }
}
