//! The regularity test, against the reference and against patches whose answer is planted.

use nalgebra::{DMatrix, Rotation3};
use polypatch::{Basis, ControlPoint, Fault, Form, Operation, Patch, Polygon, Regularity, Verdict};

use crate::support::*;

fn kinds(patch: &Patch) -> Vec<Fault> {
    Regularity::of(patch).singular.iter().map(|place| place.kind).collect()
}

fn assert_answer(patch: &Patch, answer: &serde_json::Value, what: &str) {
    let result = Regularity::of(patch);
    let singular = answer["verdict"] == "singular";
    assert_eq!(
        result.verdict,
        if singular { Verdict::Singular } else { Verdict::Regular },
        "{what}"
    );
    assert_eq!(result.singular.len(), usize::from(singular), "{what}: {:?}", result.singular);
    assert_eq!(result.margin.is_some_and(|margin| margin > 0.0), !singular, "{what}");
    if let Some(at) = answer.get("at") {
        assert!(
            distance(&result.singular[0].at, &numbers(at)) < 1e-6,
            "{what}: {:?}",
            result.singular[0].at
        );
    }
}

#[test]
fn reference_verdicts_survive_rotation_scaling_elevation_and_conversion() {
    let (scene, answers) =
        (reference_scene("regularity.polypatch"), reference_json("regularity.json"));
    assert_eq!(scene.objects.len(), answers.as_object().unwrap().len());
    let turn = Rotation3::from_euler_angles(0.4, -1.1, 2.3);
    for object in &scene.objects {
        let (patch, answer) = (&object.patch, &answers[&object.name]);
        let check = |patch: &Patch, how: &str| {
            assert_answer(patch, answer, &format!("{}, {how}", object.name))
        };
        check(patch, "as it is");
        for scale in [1e-6, 1.0, 1e6] {
            check(
                &moved(patch, |point| (turn * point).add_scalar(7.0 * size(patch)) * scale),
                "turned and scaled",
            );
        }
        let mut operations = vec![
            Operation::Elevate { by: [2, 1] },
            Operation::ToSPatch { region: None, depth: None },
        ];
        let bases = BALL_AND_BEZIER.into_iter().chain([Basis::Quasi2([2.0, 1.5])]);
        operations.extend(bases.map(|basis| Operation::ToBasis { basis, degree: None }));
        for operation in operations {
            operation
                .apply(patch)
                .iter()
                .for_each(|outcome| check(&outcome.pieces[0].patch, &format!("{operation:?}")));
        }
        for outcome in [Operation::ToTriangles { region: None }, Operation::ToQuads]
            .iter()
            .flat_map(|cut| cut.apply(patch))
        {
            let verdicts: Vec<_> =
                outcome.pieces.iter().map(|piece| Regularity::of(&piece.patch).verdict).collect();
            assert!(!verdicts.contains(&Verdict::Undecided), "{}", object.name);
            assert_eq!(
                verdicts.contains(&Verdict::Singular),
                answer["verdict"] == "singular",
                "{}",
                object.name
            );
        }
    }
}

#[test]
fn each_fault_has_its_name() {
    let scene = reference_scene("regularity.polypatch");
    for (name, kind) in [
        ("quad, pinch point inside", Fault::Pinch),
        ("flat quad folded along a line", Fault::Fold),
        ("quad with an edge collapsed to a point", Fault::CollapsedEdge),
        ("cusp", Fault::Cusp),
    ] {
        assert_eq!(
            kinds(&scene.objects.iter().find(|object| object.name == name).unwrap().patch),
            [kind]
        );
    }
}

/// A triangle, a quad and a pentagon over regular domains.
fn three_kinds() -> [Form; 3] {
    let regular = |sides| Polygon::regular(sides).unwrap();
    [
        Form::Triangle { basis: Basis::Bezier, degree: 3, domain: regular(3) },
        Form::Quad { basis: Basis::Bezier, degree: [3, 3] },
        Form::SPatch { depth: 3, domain: regular(5) },
    ]
}

fn dome(form: &Form) -> Patch {
    let points = flat_net(form)
        .into_iter()
        .map(|[x, y]| ControlPoint::new([x, y, 0.5 - 0.4 * x * x - 0.3 * y * y]));
    Patch::new(form.clone(), points.collect()).unwrap()
}

/// The places of the points along a side of a cubic net.
fn side(form: &Form, side: usize) -> [usize; 4] {
    let (corners, flat) = (corners(form), flat_net(form));
    let ends = [corners[side], corners[(side + 1) % corners.len()]];
    [0.0, 1.0, 2.0, 3.0].map(|k| {
        flat.iter().position(|at| distance(at, &blend(&ends, &[3.0 - k, k])) < 1e-12).unwrap()
    })
}

#[test]
fn a_collapsed_side_is_named_once_and_a_closed_one_is_not() {
    for form in three_kinds() {
        for number in 0..corners(&form).len() {
            let (patch, places) = (dome(&form), side(&form, number));
            let middle =
                places.iter().map(|&k| Vector::from(patch.points()[k].position)).sum::<Vector>()
                    / 4.0;
            let pinned = |pinned: &[usize]| {
                edited(&patch, |place, point| {
                    if pinned.contains(&place) { ControlPoint::new(middle.into()) } else { point }
                })
            };
            assert_eq!(kinds(&pinned(&places)), [Fault::CollapsedEdge], "{form}, side {number}");
            assert!(!kinds(&pinned(&[places[0], places[3]])).contains(&Fault::CollapsedEdge));
        }
    }
}

#[test]
fn parallel_legs_make_a_degenerate_corner() {
    for form in three_kinds() {
        let (patch, last) = (dome(&form), corners(&form).len() - 1);
        let legs = [side(&form, 0)[1], side(&form, last)[2]]
            .map(|k| Vector::from(patch.points()[k].position));
        let flattened = ControlPoint::new(((legs[0] + legs[1]) / 2.0).into());
        let result = Regularity::of(&edited(
            &patch,
            |place, point| if place == 0 { flattened } else { point },
        ));
        let found: Vec<_> =
            result.singular.iter().map(|place| (place.kind, place.at.clone())).collect();
        assert_eq!(found, [(Fault::Corner, corners(&form)[0].to_vec())], "{form}");
    }
}

/// The polynomial quad of this degree each way that interpolates a function on a grid.
fn interpolating_quad(degree: usize, function: impl Fn(f64, f64) -> [f64; 3]) -> Patch {
    let at = |k: usize| k as f64 / degree as f64;
    let choose = |k: usize| (0..k).map(|i| (degree - i) as f64 / (i + 1) as f64).product::<f64>();
    let values = DMatrix::from_fn(degree + 1, degree + 1, |i, k| {
        choose(k) * at(i).powi(k as i32) * (1.0 - at(i)).powi((degree - k) as i32)
    });
    let inverse = values.try_inverse().unwrap();
    let nets = [0, 1, 2].map(|axis| {
        &inverse
            * DMatrix::from_fn(degree + 1, degree + 1, |i, j| function(at(i), at(j))[axis])
            * inverse.transpose()
    });
    let points = (0..=degree)
        .flat_map(|i| (0..=degree).map(move |j| (i, j)))
        .map(|place| ControlPoint::new(nets.each_ref().map(|net| net[place])));
    Patch::new(Form::Quad { basis: Basis::Bezier, degree: [degree; 2] }, points.collect()).unwrap()
}

#[test]
fn several_places_are_each_found_once() {
    // (x, y², y·g(x)) is singular where y = 0 and g(x) = 0.
    for gap in [0.4, 0.01, 0.001] {
        let patch = interpolating_quad(2, |s, t| {
            [s, (t - 0.6).powi(2), (t - 0.6) * (s - 0.3) * (s - 0.3 - gap)]
        });
        let mut found: Vec<_> = Regularity::of(&patch)
            .singular
            .into_iter()
            .map(|place| (place.at, place.kind))
            .collect();
        found.sort_by(|a, b| a.0[0].total_cmp(&b.0[0]));
        assert_eq!(found.len(), 2, "{gap}: {found:?}");
        for ((at, kind), s) in found.iter().zip([0.3, 0.3 + gap]) {
            assert!(*kind == Fault::Pinch && distance(at, &[s, 0.6]) < 1e-6, "{gap}: {found:?}");
        }
    }
    let two_folds = interpolating_quad(3, |s, t| [s * (s - 0.5) * (s - 1.0), t, 0.0]);
    assert_eq!(kinds(&two_folds), [Fault::Fold; 2]);
    let ring = interpolating_quad(3, |s, t| {
        [(s - 0.5).powi(3) / 3.0 + (s - 0.5) * ((t - 0.5).powi(2) - 0.09), t, 0.0]
    });
    assert_eq!(kinds(&ring), [Fault::Fold]);
    let flat_zero =
        interpolating_quad(4, |s, t| [s, (t - 0.6).powi(2), (t - 0.6) * (s - 0.3).powi(4)]);
    assert_eq!(kinds(&flat_zero), [Fault::Pinch]);
    let edge_and_pinch =
        interpolating_quad(3, |s, t| [s, s * (t - 0.6).powi(2), s * (t - 0.6) * (s - 0.7)]);
    assert_eq!(kinds(&edge_and_pinch), [Fault::CollapsedEdge, Fault::Pinch]);
    assert_eq!(kinds(&interpolating_quad(2, |s, t| [s + t, 0.0, 0.0])), [Fault::Fold]);
}

#[test]
fn a_fold_that_is_opened_by_a_hair_is_proved_regular() {
    let turn = Rotation3::from_euler_angles(0.4, -1.1, 2.3);
    let patch = interpolating_quad(2, |s, t| [(s - 0.4).powi(2), t, 1e-9 * s]);
    assert_eq!(Regularity::of(&moved(&patch, |point| turn * point)).verdict, Verdict::Regular);
}

#[test]
fn the_margin_is_a_sharp_lower_bound_at_any_scale() {
    // N = (−2s, 0, 1): its least length is 1, and its mean (2√5 + asinh 2)/4.
    let expected = 4.0 / (2.0 * 5f64.sqrt() + 2f64.asinh());
    for scale in [1e-6, 1.0, 1e6] {
        let margin =
            Regularity::of(&interpolating_quad(2, |s, t| [s, t, s * s].map(|value| value * scale)))
                .margin
                .unwrap();
        assert!(
            (0.94 * expected..1.001 * expected).contains(&margin),
            "{margin} against {expected}"
        );
    }
}

/// Moves one control point so that the patch is singular at `at`: there the derivative along some
/// direction is an affine function of that point, and is solved for zero.
fn planted(rng: &mut Rng, patch: &Patch, at: [f64; 2]) -> Patch {
    let slant = if is_curve(patch.form()) { 0.0 } else { between(rng, -2.0, 2.0) };
    let slope = |patch: &Patch| {
        let [x, y] = evaluate(patch, at).first.map(Vector::from);
        x + y * slant
    };
    let shifted = |place, by: Vector| {
        edited(patch, |k, point| ControlPoint {
            position: (Vector::from(point.position) + by * f64::from(k == place)).into(),
            ..point
        })
    };
    let candidates = (0..8).map(|_| rng.usize(..patch.points().len()));
    let gains =
        candidates.map(|place| (place, (slope(&shifted(place, Vector::x())) - slope(patch)).x));
    let (place, gain) = gains.max_by(|a, b| a.1.abs().total_cmp(&b.1.abs())).unwrap();
    shifted(place, -slope(patch) / gain)
}

/// A patch that is regular by construction: a projective image of a graph over its domain, which
/// projects one to one onto a plane.
fn graph(rng: &mut Rng, form: &Form) -> Patch {
    let tilt = between(rng, -0.1, 0.1);
    let point = |[x, y]: [f64; 2]| {
        let weight = 1.0 + tilt * x;
        ControlPoint {
            position: [x, y, between(rng, -3.0, 3.0)].map(|value| value / weight),
            weight,
        }
    };
    Patch::new(form.clone(), flat_net(form).into_iter().map(point).collect()).unwrap()
}

fn has_linear_precision(form: &Form) -> bool {
    use Basis::Bezier;
    matches!(
        form,
        Form::SPatch { .. }
            | Form::Triangle { basis: Bezier, .. }
            | Form::Quad { basis: Bezier, .. }
            | Form::Curve { basis: Bezier, .. }
    )
}

/// The least |N| among some samples, over their mean.
fn sampled_margin(rng: &mut Rng, patch: &Patch) -> f64 {
    let lengths: Vec<_> =
        (0..60).map(|_| normal_length(patch, inside(rng, patch.form()))).collect();
    lengths.iter().copied().fold(f64::MAX, f64::min) * lengths.len() as f64
        / lengths.iter().sum::<f64>()
}

fn normal_length(patch: &Patch, at: [f64; 2]) -> f64 {
    let [x, y] = evaluate(patch, at).first.map(Vector::from);
    if is_curve(patch.form()) { x.norm() * size(patch) } else { x.cross(&y).norm() }
}

/// Checks so many random patches: a third with a planted singular point, a third regular by
/// construction, and a third wild, whose witnesses and margins are verified by evaluation.
fn random_run(total: usize) {
    let (rng, mut tally) = (&mut Rng::with_seed(30), [0; 3]);
    while tally.iter().sum::<usize>() < total {
        let degree = rng.usize(2..=5);
        for form in families(rng, degree) {
            let (at, wild) = (inside(rng, &form), bumpy(rng, &form, 10.0));
            let mut cases = vec![(planted(rng, &wild, at), Some(Verdict::Singular)), (wild, None)];
            cases.extend(
                (0..if has_linear_precision(&form) { 2 } else { 0 })
                    .map(|_| (graph(rng, &form), Some(Verdict::Regular))),
            );
            for (patch, known) in cases {
                let turn =
                    Rotation3::from_euler_angles(rng.f64() * 6.0, rng.f64() * 6.0, rng.f64() * 6.0);
                let scale = 10f64.powf(between(rng, -6.0, 6.0));
                let patch = moved(&patch, |point| turn * point * scale);
                let result = Regularity::of(&patch);
                tally[result.verdict as usize] += 1;
                if result.verdict == Verdict::Undecided {
                    continue;
                }
                assert!(known.is_none_or(|known| known == result.verdict), "{patch:?}");
                let places: Vec<_> = result
                    .singular
                    .iter()
                    .map(|place| [place.at[0], *place.at.get(1).unwrap_or(&0.0)])
                    .collect();
                assert!(
                    places
                        .iter()
                        .all(|&place| normal_length(&patch, place) < 1e-8 * size(&patch).powi(2)),
                    "{patch:?}"
                );
                assert!(
                    result.margin.is_none_or(|margin| margin < 3.0 * sampled_margin(rng, &patch)),
                    "{patch:?}"
                );
                // A singular surface of four points is flat, and has a fold through the planted point.
                if known == Some(Verdict::Singular) && (is_curve(&form) || patch.points().len() > 4)
                {
                    assert_eq!(
                        places.iter().filter(|place| distance(&place[..], &at) < 1e-6).count(),
                        1,
                        "{form}: {at:?} {:?}",
                        result.singular
                    );
                }
            }
        }
    }
    println!("regular, singular, undecided: {tally:?}");
    assert!(tally[2] * 1000 < total, "{tally:?}");
}

#[test]
fn random_patches_get_no_wrong_verdict() {
    random_run(300);
}

#[test]
#[ignore = "slow: checks 10,000 patches"]
fn ten_thousand_random_patches_get_no_wrong_verdict() {
    random_run(10_000);
}

#[test]
fn the_short_cut_for_flat_triangles_agrees_with_the_full_test() {
    let (rng, mut counts) = (&mut Rng::with_seed(82), [0; 2]);
    for trial in 0..600 {
        let form = polypatch::Form::Triangle {
            basis: polypatch::Basis::Bezier,
            degree: 1 + trial % 5,
            domain: polygon(rng, 3),
        };
        let patch = edited(&bumpy(rng, &form, 9.0), |_, point| {
            polypatch::ControlPoint::new([point.position[0], point.position[1], 2.0])
        });
        assert_eq!(Verdict::of(&patch), Regularity::of(&patch).verdict, "{patch:?}");
        counts[usize::from(Verdict::of(&patch) == Verdict::Regular)] += 1;
    }
    assert!(counts.iter().all(|&count| count > 100), "{counts:?}");
}
