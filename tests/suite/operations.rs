//! Every exact operation on every family.

use polypatch::{Basis, ControlPoint, ErrorKind, Form, Operation, Outcome, Patch, Piece, Polygon};

use crate::support::*;

/// The operations that are exact wherever they apply, and whether each covers the whole domain.
fn exact_operations(rng: &mut Rng, form: &Form) -> Vec<(Operation, bool)> {
    let mut whole = vec![
        Operation::ToTriangles { region: None },
        Operation::ToQuads,
        Operation::ToSPatch { region: None, depth: None },
        Operation::Elevate { by: [rng.usize(1..3), rng.usize(0..3)] },
        Operation::Subdivide { at: None },
        Operation::Subdivide { at: Some(inside(rng, form)) },
    ];
    whole.extend(BALL_AND_BEZIER.map(|basis| Operation::ToBasis { basis, degree: None }));
    let mut partial = vec![Operation::Section { ends: [inside(rng, form), inside(rng, form)] }];
    if !is_curve(form) {
        partial.push(Operation::ToTriangles { region: Some(region(rng, form, 3)) });
        partial.push(Operation::Restrict { region: region(rng, form, 3) });
        partial.push(Operation::ToSPatch { region: Some(region(rng, form, 4)), depth: None });
    }
    whole
        .into_iter()
        .map(|operation| (operation, true))
        .chain(partial.into_iter().map(|operation| (operation, false)))
        .collect()
}

/// An uneven polygon inside the triangle of the domain's first three corners.
pub fn region(rng: &mut Rng, form: &Form, sides: usize) -> Polygon {
    let place = |[x, y]: [f64; 2]| {
        let (u, v) = (0.33 + (x - 2.0) / 25.0, 0.33 + (y + 1.0) / 25.0);
        blend(&corners(form), &[u, v, 1.0 - u - v])
    };
    Polygon::new(&polygon(rng, sides).corners().into_iter().map(place).collect::<Vec<_>>()).unwrap()
}

fn assert_same_shape(rng: &mut Rng, source: &Patch, outcome: &Outcome, what: &str) {
    assert!(outcome.exact, "{what}: {}", outcome.deviation);
    for piece in &outcome.pieces {
        let form = piece.patch.form();
        for at in (0..6).map(|_| inside(rng, form)).chain(corners(form)) {
            let (result, expected) =
                (evaluate(&piece.patch, at), evaluate(source, in_source(piece, at)));
            assert!(distance(&result.point, &expected.point) <= 1e-11 * size(source), "{what}");
            if let Some((a, b)) =
                result.normal.zip(expected.normal).or(result.tangent.zip(expected.tangent))
            {
                assert!(distance(&a, &b) < 1e-6, "{what}: {a:?} {b:?}");
            }
        }
    }
}

fn covers(piece: &Piece, [x, y]: [f64; 2]) -> bool {
    let corners = piece.source_domain.clone().unwrap_or_else(|| corners(piece.patch.form()));
    if let [from, to] = corners[..] {
        return from[0] < x && x < to[0];
    }
    let left = |k: usize| {
        let (a, b) = (corners[k], corners[(k + 1) % corners.len()]);
        (b[0] - a[0]) * (y - a[1]) > (b[1] - a[1]) * (x - a[0])
    };
    (1..corners.len()).all(|k| left(k) == left(0))
}

#[test]
fn exact_operations_keep_the_shape_and_cover_the_domain_once() {
    let (rng, mut applied) = (&mut Rng::with_seed(7), 0);
    for degree in [1, 2, 3, 4, 5, 8, 12] {
        for form in families(rng, degree) {
            let source = bumpy(rng, &form, 1.0);
            for (operation, whole) in exact_operations(rng, &form) {
                let what = format!("{operation:?} on a {form}");
                let outcome = match operation.apply(&source) {
                    Err(error) if error.kind() == ErrorKind::NotApplicable => continue,
                    outcome => outcome.unwrap_or_else(|error| panic!("{what}: {error}")),
                };
                applied += 1;
                assert_same_shape(rng, &source, &outcome, &what);
                for at in (0..20).map(|_| inside(rng, &form)).filter(|_| whole) {
                    assert_eq!(
                        outcome.pieces.iter().filter(|piece| covers(piece, at)).count(),
                        1,
                        "{what}"
                    );
                }
            }
        }
    }
    // At each degree: 13 on each of 5 triangles, 12 on 3 quads, 6 on 3 curves and 5 on 3 S-patches.
    assert_eq!(applied, 7 * (13 * 5 + 12 * 3 + 6 * 3 + 5 * 3));
}

#[test]
fn elevation_is_undone_by_reduction_even_far_from_the_origin() {
    let rng = &mut Rng::with_seed(8);
    for degree in 2..=9 {
        for form in families(rng, degree) {
            let source = moved(&bumpy(rng, &form, 1.0), |point| point.add_scalar(800.0));
            let mut patch = source.clone();
            for _ in 0..3 {
                let outcome = Operation::Elevate { by: [1, 1] }.apply(&patch).unwrap();
                assert_same_shape(rng, &source, &outcome, &format!("elevating a {form}"));
                patch = outcome.pieces[0].patch.clone();
            }
            let outcome = Operation::Reduce { by: [3, 3] }.apply(&patch).unwrap();
            assert_same_shape(rng, &source, &outcome, &format!("reducing a {form}"));
            // Type I is elevated as a Bézier triangle, and comes back as one.
            if !matches!(form, Form::Triangle { basis: Basis::Quasi1(_), .. }) {
                assert_same_net(&source, &outcome.pieces[0].patch, 1e-9);
            }
        }
    }
}

#[test]
fn a_change_of_basis_comes_back_to_the_same_net() {
    let rng = &mut Rng::with_seed(9);
    for form in [3, 6].into_iter().flat_map(|degree| families(&mut Rng::with_seed(9), degree)) {
        let (Form::Triangle { basis, .. } | Form::Quad { basis, .. } | Form::Curve { basis, .. }) =
            form
        else {
            continue;
        };
        let source = bumpy(rng, &form, 1.0);
        let convert =
            |patch: &Patch, basis| Operation::ToBasis { basis, degree: None }.apply(patch).unwrap();
        let back = convert(&convert(&source, Basis::Bezier).pieces[0].patch, basis);
        assert!(back.exact, "{form}");
        assert_same_net(&source, &back.pieces[0].patch, 1e-11);
    }
}

#[test]
fn subdivision_stays_in_the_basis_where_that_is_exact() {
    let rng = &mut Rng::with_seed(10);
    for form in families(rng, 4) {
        let Ok(outcome) = (Operation::Subdivide { at: None }).apply(&bumpy(rng, &form, 1.0)) else {
            continue;
        };
        let expected = match form {
            Form::Triangle { basis: Basis::Quasi1(_), .. } => {
                "Bézier triangle of degree 6".to_owned()
            }
            _ => form.to_string(),
        };
        assert_eq!(outcome.pieces.len(), if is_curve(&form) { 2 } else { 4 });
        assert!(
            outcome.pieces.iter().all(|piece| piece.patch.form().to_string() == expected),
            "{form}"
        );
    }
}

#[test]
fn an_octagon_of_depth_six_converts_with_positive_weights_inside_its_hull() {
    let rng = &mut Rng::with_seed(11);
    let form = Form::SPatch { depth: 6, domain: polygon(rng, 8) };
    let source = bumpy(rng, &form, 1.0);
    let outcome = Operation::ToTriangles { region: None }.apply(&source).unwrap();
    assert_same_shape(rng, &source, &outcome, "octagon");
    let reach = |patch: &Patch, direction: &Vector| {
        patch
            .points()
            .iter()
            .map(|point| direction.dot(&Vector::from(point.position)))
            .fold(f64::MIN, f64::max)
    };
    for Piece { patch, .. } in &outcome.pieces {
        assert!(matches!(patch.form(), Form::Triangle { degree: 36, .. }));
        assert!(patch.points().iter().all(|point| point.weight > 0.0));
        for direction in (0..300).map(|_| Vector::from_fn(|_, _| between(rng, -1.0, 1.0))) {
            assert!(reach(patch, &direction) <= reach(&source, &direction) + 1e-13);
        }
    }
}

#[test]
fn the_default_depth_is_the_least_that_is_exact() {
    let rng = &mut Rng::with_seed(12);
    let depth = |patch: &Patch, region| match (Operation::ToSPatch { region, depth: None })
        .apply(patch)
        .unwrap()
        .pieces[0]
        .patch
        .form()
    {
        Form::SPatch { depth, .. } => *depth,
        _ => unreachable!(),
    };
    let quad = bumpy(rng, &Form::Quad { basis: Basis::Bezier, degree: [3, 2] }, 1.0);
    assert_eq!(depth(&quad, None), 3);
    assert_eq!(depth(&quad, Some(region(rng, quad.form(), 5))), 5);
    let elevated = Operation::Elevate { by: [2, 2] }.apply(&example("triangle")).unwrap();
    assert_eq!(depth(&elevated.pieces[0].patch, None), 2);
}

#[test]
fn polynomial_patches_stay_polynomial() {
    let rng = &mut Rng::with_seed(13);
    for form in families(rng, 5).into_iter().filter(|form| !matches!(form, Form::SPatch { .. })) {
        let source = edited(&bumpy(rng, &form, 1.0), |_, point| ControlPoint::new(point.position));
        for outcome in
            exact_operations(rng, &form).iter().flat_map(|(operation, _)| operation.apply(&source))
        {
            assert!(
                outcome
                    .pieces
                    .iter()
                    .flat_map(|piece| piece.patch.points())
                    .all(|point| point.weight == 1.0)
            );
        }
    }
}

#[test]
fn what_cannot_be_done_is_refused_with_the_reason() {
    let pentagon = example("pentagon");
    for by in [19, 1_000_000, usize::MAX] {
        assert_eq!(
            Operation::Elevate { by: [by; 2] }.apply(&pentagon).unwrap_err().kind(),
            ErrorKind::Limit
        );
    }
    let outside = Polygon::new(&[[0.0, 0.0], [2.0, 0.0], [2.0, 2.0]]).ok();
    assert!(
        Operation::ToTriangles { region: outside }
            .apply(&pentagon)
            .unwrap_err()
            .to_string()
            .starts_with("corner 2")
    );

    // The second Ball weight of a cubic is (3w₁ − w₀)/2.
    let points = [3.0, 1.0, 1.0, 1.0]
        .iter()
        .enumerate()
        .map(|(k, &weight)| ControlPoint { position: [k as f64, 1.0, 0.0], weight });
    let cubic =
        Patch::new(Form::Curve { basis: Basis::Bezier, degree: 3 }, points.collect()).unwrap();
    let to_ball = Operation::ToBasis { basis: Basis::WangBall, degree: None };
    let error = to_ball.apply(&cubic).unwrap_err().to_string();
    assert!(
        error.contains("P₁") && error.contains("infinity") && error.contains("subdivide"),
        "{error}"
    );
    for half in (Operation::Subdivide { at: None }).apply(&cubic).unwrap().pieces {
        assert!(to_ball.apply(&half.patch).unwrap().exact);
    }
}
