//! Seeded patches of every family, and measurements that use nothing but `Patch::evaluate`.

use std::f64::consts::TAU;
use std::path::{Path, PathBuf};

pub use fastrand::Rng;
use nalgebra::Vector3;
use polypatch::{Basis, ControlPoint, Form, Patch, Piece, Polygon, Scene};
use serde_json::Value;

pub type Vector = Vector3<f64>;

pub const BALL_AND_BEZIER: [Basis; 3] = [Basis::Bezier, Basis::WangBall, Basis::SaidBall];

pub fn reference(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/reference").join(name)
}

pub fn reference_scene(name: &str) -> Scene {
    polypatch::open(reference(name)).unwrap().scene
}

pub fn reference_json(name: &str) -> Value {
    serde_json::from_str(&std::fs::read_to_string(reference(name)).unwrap()).unwrap()
}

/// A file of the samples, which live in `POLYPATCH_SAMPLES` or else in `../shared/samples`.
pub fn sample(name: &str) -> PathBuf {
    let beside = || Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/samples");
    std::env::var_os("POLYPATCH_SAMPLES").map_or_else(beside, PathBuf::from).join(name)
}

pub fn example(name: &str) -> Patch {
    Scene::example(name).unwrap().objects.remove(0).patch
}

pub fn numbers(value: &Value) -> Vec<f64> {
    value.as_array().unwrap().iter().map(|number| number.as_f64().unwrap()).collect()
}

pub fn between(rng: &mut Rng, low: f64, high: f64) -> f64 {
    low + (high - low) * rng.f64()
}

pub fn distance(a: &[f64], b: &[f64]) -> f64 {
    assert_eq!(a.len(), b.len());
    a.iter().zip(b).map(|(a, b)| (a - b).powi(2)).sum::<f64>().sqrt()
}

/// An uneven convex polygon, off the origin, running either way.
pub fn polygon(rng: &mut Rng, sides: usize) -> Polygon {
    let (turn, shear) = (if rng.bool() { TAU } else { -TAU }, between(rng, -0.5, 0.5));
    let (width, height) = (between(rng, 0.5, 3.0), between(rng, 0.5, 3.0));
    let corner = |k: usize| {
        let (sin, cos) = (turn * (k as f64 + between(rng, -0.25, 0.25)) / sides as f64).sin_cos();
        [2.0 + width * (cos + shear * sin), height * sin - 1.0]
    };
    Polygon::new(&(0..sides).map(corner).collect::<Vec<_>>()).unwrap()
}

/// One form of every family, at about this degree. A new basis is one more line here.
pub fn families(rng: &mut Rng, degree: usize) -> Vec<Form> {
    let mut forms = Vec::new();
    for basis in BALL_AND_BEZIER {
        forms.push(Form::Curve { basis, degree });
        forms.push(Form::Quad { basis, degree: [degree, rng.usize(degree.div_ceil(2)..=degree)] });
        forms.push(Form::Triangle { basis, degree, domain: polygon(rng, 3) });
    }
    let one = Basis::Quasi1([between(rng, 1.0, 4.0), between(rng, 2.0, 5.0)]);
    let two = Basis::Quasi2([between(rng, 1.5, 3.0), between(rng, 1.0, 2.0)]);
    forms.push(Form::Triangle { basis: one, degree: degree.max(2), domain: polygon(rng, 3) });
    forms.push(Form::Triangle { basis: two, degree: degree.max(3), domain: polygon(rng, 3) });
    for sides in [3, 4, rng.usize(5..=7)] {
        forms.push(Form::SPatch { depth: degree.div_ceil(sides - 2), domain: polygon(rng, sides) });
    }
    forms
}

/// The multi-indices in the order of a net.
pub fn indices(parts: usize, degree: usize) -> Vec<Vec<usize>> {
    if parts == 1 {
        return vec![vec![degree]];
    }
    let with_first = |first| {
        indices(parts - 1, degree - first).into_iter().map(move |rest| [vec![first], rest].concat())
    };
    (0..=degree).rev().flat_map(with_first).collect()
}

pub fn corners(form: &Form) -> Vec<[f64; 2]> {
    match form {
        Form::SPatch { domain, .. } | Form::Triangle { domain, .. } => domain.corners(),
        Form::Quad { .. } => Polygon::unit_square().corners(),
        _ => vec![[0.0, 0.0], [1.0, 0.0]],
    }
}

pub fn blend(corners: &[[f64; 2]], shares: &[f64]) -> [f64; 2] {
    let total: f64 = shares.iter().sum();
    [0, 1].map(|axis| {
        corners.iter().zip(shares).map(|(corner, share)| corner[axis] * share).sum::<f64>() / total
    })
}

/// The places of a net's points when it lies flat on its domain.
pub fn flat_net(form: &Form) -> Vec<[f64; 2]> {
    match *form {
        Form::Quad { degree: [m, n], .. } => (0..=m)
            .flat_map(|i| (0..=n).map(move |j| [i as f64 / m as f64, j as f64 / n as f64]))
            .collect(),
        Form::SPatch { depth: degree, .. }
        | Form::Triangle { degree, .. }
        | Form::Curve { degree, .. } => {
            let corners = corners(form);
            let place = |index: Vec<usize>| {
                blend(&corners, &index.iter().map(|&part| part as f64).collect::<Vec<_>>())
            };
            indices(corners.len(), degree).into_iter().map(place).collect()
        }
        _ => unimplemented!(),
    }
}

/// A rational patch that follows its domain, with bumps of this height.
pub fn bumpy(rng: &mut Rng, form: &Form, height: f64) -> Patch {
    let point = |[x, y]: [f64; 2]| {
        let mut bump = |share: f64| share * between(rng, -height, height);
        ControlPoint {
            position: [x + bump(0.05), y + bump(0.05), bump(1.0)],
            weight: between(rng, 0.8, 1.25),
        }
    };
    Patch::new(form.clone(), flat_net(form).into_iter().map(point).collect()).unwrap()
}

pub fn edited(patch: &Patch, edit: impl Fn(usize, ControlPoint) -> ControlPoint) -> Patch {
    let points = patch.points().iter().enumerate().map(|(place, &point)| edit(place, point));
    Patch::new(patch.form().clone(), points.collect()).unwrap()
}

pub fn moved(patch: &Patch, map: impl Fn(Vector) -> Vector) -> Patch {
    edited(patch, |_, point| ControlPoint { position: map(point.position.into()).into(), ..point })
}

pub fn is_curve(form: &Form) -> bool {
    matches!(form, Form::Curve { .. })
}

/// A parameter inside the domain.
pub fn inside(rng: &mut Rng, form: &Form) -> [f64; 2] {
    let corners = corners(form);
    blend(&corners, &corners.iter().map(|_| 0.01 + rng.f64().powi(3)).collect::<Vec<_>>())
}

pub fn evaluate(patch: &Patch, at: [f64; 2]) -> polypatch::Sample {
    patch.evaluate(&at[..if is_curve(patch.form()) { 1 } else { 2 }]).unwrap()
}

/// The source's parameter for one of a piece's.
pub fn in_source(piece: &Piece, [s, t]: [f64; 2]) -> [f64; 2] {
    let shares = [(1.0 - s) * (1.0 - t), s * (1.0 - t), s * t, (1.0 - s) * t];
    piece.source_domain.as_ref().map_or([s, t], |corners| blend(corners, &shares))
}

/// The diagonal of the box around the control points.
pub fn size(patch: &Patch) -> f64 {
    let points = || patch.points().iter().map(|point| Vector::from(point.position));
    (points().reduce(|a, b| a.sup(&b)).unwrap() - points().reduce(|a, b| a.inf(&b)).unwrap()).norm()
}

pub fn assert_same_net(a: &Patch, b: &Patch, tolerance: f64) {
    assert_eq!(a.form(), b.form());
    for (p, q) in a.points().iter().zip(b.points()) {
        let close = distance(&p.position, &q.position) <= tolerance * size(a)
            && (p.weight / q.weight - 1.0).abs() <= tolerance;
        assert!(close, "{}: {p:?} is not {q:?}", a.form());
    }
}
