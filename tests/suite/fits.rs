//! Operations with no exact answer: what they promise, and whether their reports are true.

use polypatch::{Basis, ControlPoint, Form, Operation, Outcome, Patch, Polygon};

use crate::operations::region;
use crate::support::*;

/// The largest distance over a dense fan of parameters that includes the sides.
fn dense_deviation(source: &Patch, outcome: &Outcome) -> f64 {
    let result = &outcome.pieces[0].patch;
    let corners = corners(result.form());
    let centre = blend(&corners, &vec![1.0; corners.len()]);
    let mut largest: f64 = 0.0;
    for k in 0..corners.len() {
        for shares in indices(3, 40) {
            let at = blend(
                &[corners[k], corners[(k + 1) % corners.len()], centre],
                &[0, 1, 2].map(|k| shares[k] as f64),
            );
            largest =
                largest.max(distance(&evaluate(source, at).point, &evaluate(result, at).point));
        }
    }
    largest
}

fn assert_honest_fit(source: &Patch, operation: &Operation) -> Outcome {
    let outcome = operation.apply(source).unwrap();
    let (dense, form) = (dense_deviation(source, &outcome), source.form());
    assert!(!outcome.exact && !outcome.exact_in_theory, "{operation:?} on a {form}");
    assert!(
        (outcome.deviation / dense - 1.0).abs() < 0.1,
        "{operation:?} on a {form}: {} against {dense}",
        outcome.deviation
    );
    let result = &outcome.pieces[0].patch;
    for corner in corners(result.form()) {
        assert!(
            distance(&evaluate(source, corner).point, &evaluate(result, corner).point) < 1e-13,
            "{form}"
        );
    }
    outcome
}

#[test]
fn reduction_keeps_the_corners_and_reports_its_true_deviation() {
    let rng = &mut Rng::with_seed(20);
    for degree in [6, 9] {
        for form in families(rng, degree) {
            assert_honest_fit(&bumpy(rng, &form, 1.0), &Operation::Reduce { by: [1, 1] });
        }
    }
}

#[test]
fn an_s_patch_of_too_little_depth_is_a_fit_that_improves_with_depth() {
    let rng = &mut Rng::with_seed(21);
    let triangle = Form::Triangle { basis: Basis::Bezier, degree: 6, domain: polygon(rng, 3) };
    for form in [triangle, Form::Quad { basis: Basis::SaidBall, degree: [3, 3] }] {
        let (source, region) = (bumpy(rng, &form, 1.0), Some(region(rng, &form, 5)));
        let fit = |depth| {
            assert_honest_fit(
                &source,
                &Operation::ToSPatch { region: region.clone(), depth: Some(depth) },
            )
            .deviation
        };
        let deviations: Vec<_> = (1..=5).map(fit).collect();
        assert!(deviations.is_sorted_by(|a, b| a > b), "{deviations:?}");
    }
}

#[test]
fn quasi_bezier_is_exact_only_where_its_basis_allows() {
    let rng = &mut Rng::with_seed(22);
    let mut source = |degree| {
        bumpy(
            rng,
            &Form::Triangle { basis: Basis::Bezier, degree, domain: Polygon::unit_triangle() },
            1.0,
        )
    };
    let to = |basis| Operation::ToBasis { basis, degree: None };
    for (basis, degree) in [
        (Basis::Quasi1([2.0, 4.0]), 4),
        (Basis::Quasi2([1.5, 1.0]), 3),
        (Basis::Quasi2([0.6, 1.0]), 5),
    ] {
        assert!(to(basis).apply(&source(degree)).unwrap().exact, "{basis:?}");
    }
    // Type II is dependent at λ₂ = 0 for order 3, and at λ₁ = ½ for order 5.
    for (basis, degree) in [
        (Basis::Quasi1([3.0, 3.0]), 4),
        (Basis::Quasi2([2.0, 0.0]), 3),
        (Basis::Quasi2([0.5, 1.0]), 5),
    ] {
        assert_honest_fit(&source(degree), &to(basis));
    }
}

#[test]
fn a_reduced_side_depends_only_on_its_own_points() {
    let rng = &mut Rng::with_seed(23);
    let quasi = [Basis::Quasi1([3.0, 3.0]), Basis::Quasi2([2.0, 1.0])];
    for (basis, degree, by) in
        BALL_AND_BEZIER.into_iter().chain(quasi).flat_map(|basis| [(basis, 5, 1), (basis, 6, 2)])
    {
        let triangle = Form::Triangle { basis, degree, domain: polygon(rng, 3) };
        let mut forms = vec![triangle.clone(), triangle];
        if !quasi.contains(&basis) {
            forms
                .extend([Form::Curve { basis, degree }, Form::Quad { basis, degree: [degree, 3] }]);
        }
        if basis == Basis::Bezier {
            forms.push(Form::SPatch { depth: degree, domain: polygon(rng, 5) });
        }
        let shared = bumpy(rng, &Form::Curve { basis: Basis::Bezier, degree }, 1.0);
        let mut sides = Vec::new();
        for (number, form) in forms.iter().enumerate() {
            // Every other patch runs along the shared side the opposite way.
            let oriented = |t: f64| if number % 2 == 0 { t } else { 1.0 - t };
            let along = |t| blend(&corners(form), &[1.0 - oriented(t), oriented(t)]);
            let flat = flat_net(form);
            let patch = edited(&bumpy(rng, form, 1.0), |place, point| {
                let on_side = (0..=degree)
                    .find(|&k| distance(&flat[place], &along(k as f64 / degree as f64)) < 1e-12);
                on_side.map_or(point, |k| shared.points()[k])
            });
            let reduced =
                Operation::Reduce { by: [by, 1] }.apply(&patch).unwrap().pieces.remove(0).patch;
            sides.push([0.1, 0.35, 0.8].map(|t| evaluate(&reduced, along(t)).point).concat());
        }
        assert!(sides.iter().all(|side| distance(side, &sides[0]) < 1e-12), "{basis:?} {degree}");
    }
}

#[test]
fn ball_curves_are_reduced_by_the_smallest_change() {
    let reduce = |basis, heights: &[f64]| {
        let points = heights.iter().map(|&z| ControlPoint::new([0.0, 0.0, z])).collect();
        let curve = Patch::new(Form::Curve { basis, degree: heights.len() - 1 }, points).unwrap();
        let outcome = Operation::Reduce { by: [1, 1] }.apply(&curve).unwrap();
        outcome.pieces[0].patch.points().iter().map(|point| point.position[2]).collect::<Vec<_>>()
    };
    // Odd: the two middle points move to their mean. Even: Δ = −12, so their neighbours rise by 2.
    assert_eq!(reduce(Basis::WangBall, &[0.0, 1.0, 2.0, 4.0, 7.0, 0.0]), [0.0, 1.0, 3.0, 7.0, 0.0]);
    assert_eq!(reduce(Basis::WangBall, &[0.0, 1.0, 8.0, 3.0, 1.0]), [0.0, 3.0, 5.0, 1.0]);
    assert_eq!(reduce(Basis::SaidBall, &[0.0, 1.0, 8.0, 3.0, 1.0]), [0.0, 4.5, 7.0, 1.0]);
    assert_eq!(reduce(Basis::SaidBall, &[0.0, 9.0, 1.0]), [0.0, 1.0]);
}

#[test]
fn a_large_elevated_net_is_reduced_exactly() {
    let rng = &mut Rng::with_seed(24);
    let triangles =
        BALL_AND_BEZIER.map(|basis| Form::Triangle { basis, degree: 30, domain: polygon(rng, 3) });
    for form in triangles.into_iter().chain([Form::SPatch { depth: 7, domain: polygon(rng, 5) }]) {
        let source = bumpy(rng, &form, 1.0);
        let elevated = Operation::Elevate { by: [2, 2] }.apply(&source).unwrap();
        let outcome = Operation::Reduce { by: [2, 2] }.apply(&elevated.pieces[0].patch).unwrap();
        assert!(outcome.exact, "{form}");
        // Said-Ball triangles go through Bézier form, which at this degree keeps the shape but not the net.
        if !matches!(form, Form::Triangle { basis: Basis::SaidBall, .. }) {
            assert_same_net(&source, &outcome.pieces[0].patch, 1e-11);
        }
    }
}
