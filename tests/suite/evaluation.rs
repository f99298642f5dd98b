//! Points and derivatives of every family, and what a constructor refuses.

use polypatch::{Basis, ControlPoint, ErrorKind, Form, Patch, Polygon};

use crate::support::*;

#[test]
fn points_and_normals_match_the_reference() {
    let (scene, answers) = (reference_scene("families.polypatch"), reference_json("families.json"));
    assert_eq!(scene.objects.len(), answers.as_object().unwrap().len());
    for object in &scene.objects {
        for answer in answers[&object.name].as_array().unwrap() {
            let sample = object.patch.evaluate(&numbers(&answer["at"])).unwrap();
            let (key, direction) = sample
                .normal
                .map_or_else(|| ("tangent", sample.tangent.unwrap()), |n| ("normal", n));
            assert!(distance(&sample.point, &numbers(&answer["point"])) < 1e-12, "{}", object.name);
            assert!(distance(&direction, &numbers(&answer[key])) < 1e-9, "{}", object.name);
        }
    }
}

#[test]
fn derivatives_match_central_differences() {
    let rng = &mut Rng::with_seed(1);
    for degree in [1, 2, 5] {
        for form in families(rng, degree) {
            let (patch, at) = (bumpy(rng, &form, 1.0), inside(rng, &form));
            let (here, step) = (evaluate(&patch, at), 1e-6);
            for axis in 0..if is_curve(&form) { 1 } else { 2 } {
                let [before, after] = [-step, step].map(|step| {
                    let mut shifted = at;
                    shifted[axis] += step;
                    evaluate(&patch, shifted)
                });
                let check = |a: [f64; 3], b: [f64; 3], exact: [f64; 3]| {
                    let slope = (Vector::from(b) - Vector::from(a)) / (2.0 * step);
                    assert!(
                        distance(slope.as_slice(), &exact) < 1e-6 * (1.0 + slope.norm()),
                        "{form}"
                    );
                };
                check(before.point, after.point, here.first[axis]);
                check(before.first[0], after.first[0], here.second[axis]);
                check(before.first[1], after.first[1], here.second[axis + 1]);
            }
        }
    }
}

#[test]
fn a_flat_net_reproduces_its_domain() {
    let rng = &mut Rng::with_seed(3);
    for (sides, depth) in (3..=16).map(|sides| (sides, 3)).chain([(4, 21), (3, 55)]) {
        let form = Form::SPatch { depth, domain: polygon(rng, sides) };
        let points = flat_net(&form).into_iter().map(|[x, y]| ControlPoint::new([x, y, 0.0]));
        let patch = Patch::new(form.clone(), points.collect()).unwrap();
        for [x, y] in corners(&form).into_iter().chain([inside(rng, &form)]) {
            let sample = evaluate(&patch, [x, y]);
            assert!(distance(&sample.point, &[x, y, 0.0]) < 1e-13, "{form}");
            assert!(distance(&sample.normal.unwrap(), &[0.0, 0.0, 1.0]) < 1e-13, "{form}");
        }
    }
}

#[test]
fn quasi_bezier_is_bezier_at_its_special_lambda_and_lambda_two_leaves_the_boundary() {
    let rng = &mut Rng::with_seed(4);
    let form = |basis| Form::Triangle { basis, degree: 5, domain: Polygon::unit_triangle() };
    let bezier = bumpy(rng, &form(Basis::Bezier), 1.0);
    let gap = |basis, at| {
        let other = Patch::new(form(basis), bezier.points().to_vec()).unwrap();
        distance(&evaluate(&bezier, at).point, &evaluate(&other, at).point)
    };
    for (same, other) in [
        (Basis::Quasi1([2.0, 4.0]), Basis::Quasi1([2.0, 1.0])),
        (Basis::Quasi2([3.0, 2.0]), Basis::Quasi2([3.0, 0.5])),
    ] {
        assert!(gap(same, [0.2, 0.3]) < 1e-14);
        assert!(gap(other, [0.2, 0.3]) > 1e-4);
        assert!(gap(other, [0.3, 0.7]) < 1e-14);
    }
}

#[test]
fn the_octant_lies_on_the_sphere() {
    let (rng, octant) = (&mut Rng::with_seed(5), example("sphere-octant"));
    for _ in 0..100 {
        let sample = evaluate(&octant, inside(rng, octant.form()));
        assert!((Vector::from(sample.point).norm() - 1.0).abs() < 1e-14);
        assert!(distance(&sample.point, &sample.normal.unwrap()) < 1e-13);
    }
}

#[test]
fn weights_are_accepted_only_where_the_denominator_stays_away_from_zero() {
    let with_weights = |weights: [f64; 3]| {
        let points = weights
            .iter()
            .enumerate()
            .map(|(k, &weight)| ControlPoint { position: [k as f64, 0.0, 0.0], weight });
        Patch::new(Form::Curve { basis: Basis::Bezier, degree: 2 }, points.collect())
    };
    // With end weights 1, the denominator's least value is (1 + w)/2.
    for fine in [[1.0, 0.0, 1.0], [1.0, -0.999, 1.0], [-1.0, -2.0, -1.0]] {
        assert!(with_weights(fine).is_ok(), "{fine:?}");
    }
    for weight in [-1.0, -3.0, f64::NAN, f64::INFINITY] {
        assert!(
            with_weights([1.0, weight, 1.0]).unwrap_err().to_string().starts_with("point 1: "),
            "{weight}"
        );
    }
    assert!(with_weights([0.0, 1.0, 1.0]).unwrap_err().to_string().starts_with("point 0: "));
    assert!(with_weights([-1.0, 1.0, 1.0]).unwrap_err().to_string().starts_with("point 0: "));
    assert!(with_weights([1.0, 1.0, -1.0]).unwrap_err().to_string().starts_with("point 2: "));
}

#[test]
fn forms_and_parameters_out_of_range_are_refused() {
    let refusal = |form| Patch::new(form, Vec::new()).unwrap_err();
    let triangle =
        |basis, degree| Form::Triangle { basis, degree, domain: Polygon::unit_triangle() };
    for form in [
        triangle(Basis::Bezier, 1021),
        triangle(Basis::Quasi1([2.0, 4.0]), 59),
        Form::SPatch { depth: usize::MAX, domain: Polygon::regular(16).unwrap() },
    ] {
        let error = refusal(form);
        assert!(
            error.kind() == ErrorKind::Limit && error.to_string().contains("the limit is 60"),
            "{error}"
        );
    }
    assert!(refusal(triangle(Basis::Quasi2([3.1, 2.0]), 3)).to_string().contains("λ₁"));
    assert!(refusal(triangle(Basis::Quasi2([3.0, 2.0]), 2)).to_string().contains("at least 3"));
    let star: Vec<_> = [0, 2, 4, 1, 3].map(|k| Polygon::regular(5).unwrap().corners()[k]).into();
    assert!(Polygon::new(&star).is_err());
    assert!(Polygon::new(&[[0.0, 0.0], [1.0, 0.0], [2.0, 0.0], [1.0, 1.0]]).is_err());
    assert!(Polygon::regular(17).is_err());
    for outside in [&[2.0, 2.0][..], &[f64::NAN, 0.0], &[0.5]] {
        assert!(example("pentagon").evaluate(outside).is_err());
    }
}

#[test]
fn a_batch_gives_the_single_points_whatever_its_length() {
    let rng = &mut Rng::with_seed(81);
    for form in
        [1, 2, 5, 9].into_iter().flat_map(|degree| families(rng, degree)).collect::<Vec<_>>()
    {
        let rational = moved(&bumpy(rng, &form, 1.0), |point| point + Vector::x() * 500.0);
        for patch in
            [edited(&rational, |_, point| polypatch::ControlPoint::new(point.position)), rational]
        {
            let at: Vec<_> = (0..29).map(|_| inside(rng, &form)).chain(corners(&form)).collect();
            let points = patch.points_at(&at).unwrap();
            assert!(
                at.iter()
                    .zip(&points)
                    .all(|(&at, point)| distance(&evaluate(&patch, at).point, point) < 2e-13),
                "{form}"
            );
            assert_eq!(patch.points_at(&at[5..18]).unwrap(), points[5..18]);
            for outside in [[-7.0, 9.0], [f64::NAN, 0.0]] {
                assert!(
                    patch
                        .points_at(&[at[0], outside])
                        .unwrap_err()
                        .to_string()
                        .starts_with("parameter 1"),
                    "{form}"
                );
            }
        }
    }
}
