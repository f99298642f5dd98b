//! Tetrahedra, and the spheres.

use polypatch::{ControlPoint, ErrorKind, Form, Operation, Patch, Scene};

use crate::support::*;

fn solid(degree: usize, point: impl FnMut(Vec<usize>) -> ControlPoint) -> polypatch::Result<Patch> {
    Patch::new(Form::Tetrahedron { degree }, indices(4, degree).into_iter().map(point).collect())
}

fn bumpy_solid(rng: &mut Rng, degree: usize) -> Patch {
    let point = |index: Vec<usize>| ControlPoint {
        position: [1, 2, 3].map(|k| index[k] as f64 + between(rng, -0.3, 0.3)),
        weight: between(rng, 0.5, 2.0),
    };
    solid(degree, point).unwrap()
}

/// The defining sum.
fn defined(patch: &Patch, degree: usize, [x, y, z]: [f64; 3]) -> Vector {
    let factorial = |n: usize| (1..=n).product::<usize>() as f64;
    let terms = indices(4, degree).into_iter().zip(patch.points()).map(|(index, point)| {
        let powers = index
            .iter()
            .zip([1.0 - x - y - z, x, y, z])
            .map(|(&part, share)| share.powi(part as i32) / factorial(part));
        Vector::from(point.position).push(1.0) * point.weight * powers.product::<f64>()
    });
    let sum: nalgebra::Vector4<f64> = terms.sum();
    sum.xyz() / sum.w
}

#[test]
fn a_tetrahedron_is_its_defining_sum_through_elevation_and_back() {
    let mut rng = Rng::with_seed(13);
    for degree in 1..6 {
        let patch = bumpy_solid(&mut rng, degree);
        let elevated = Operation::Elevate { by: [2, 2] }.apply(&patch).unwrap();
        let back = Operation::Reduce { by: [2, 2] }.apply(&elevated.pieces[0].patch).unwrap();
        assert!(elevated.exact && back.exact);
        assert_same_net(&back.pieces[0].patch, &patch, 1e-10);
        for _ in 0..10 {
            let at = [(); 3].map(|()| between(&mut rng, 0.01, 0.33));
            let sample = patch.evaluate(&at).unwrap();
            assert!((Vector::from(sample.point) - defined(&patch, degree, at)).norm() < 1e-13);
            assert!(
                distance(&elevated.pieces[0].patch.evaluate(&at).unwrap().point, &sample.point)
                    < 1e-13
            );
            for (axis, derivative) in sample.first.into_iter().chain(sample.along_z).enumerate() {
                let [ahead, behind] = [1e-6, -1e-6].map(|step| {
                    defined(&patch, degree, (Vector::from(at) + Vector::ith(axis, step)).into())
                });
                assert!(((ahead - behind) / 2e-6 - Vector::from(derivative)).norm() < 1e-7);
            }
        }
        assert!(patch.evaluate(&[0.5, 0.5, 0.1]).is_err() && patch.evaluate(&[0.1, 0.1]).is_err());
        assert_eq!(Operation::ToQuads.apply(&patch).unwrap_err().kind(), ErrorKind::NotApplicable);
    }
}

#[test]
fn a_negative_weight_is_allowed_exactly_while_the_denominator_stays_positive() {
    // The middle function of a quartic is 24uvwx, which peaks at 24/256. So the limit is 1 − 256/24.
    let with = |middle: f64| {
        solid(4, |index| ControlPoint {
            position: [1, 2, 3].map(|k| index[k] as f64),
            weight: if index == [1; 4] { middle } else { 1.0 },
        })
    };
    assert!(with(-9.5).is_ok() && with(-9.7).is_err());
}

#[test]
fn the_spheres_are_round_to_rounding_and_face_outward() {
    let mut rng = Rng::with_seed(20);
    for (name, faces, sides) in [
        ("octant", 1, 3),
        ("tetrahedron", 4, 3),
        ("cube", 6, 4),
        ("octahedron", 8, 3),
        ("dodecahedron", 12, 5),
        ("icosahedron", 20, 3),
    ] {
        let scene = Scene::example(&format!("sphere-{name}")).unwrap();
        assert_eq!(scene.objects.len(), faces);
        for patch in scene.objects.iter().map(|object| &object.patch) {
            assert!(
                corners(patch.form()).len() == sides
                    && patch.points().iter().all(|point| point.weight > 0.0),
                "{name}"
            );
            for sample in (0..40).map(|_| evaluate(patch, inside(&mut rng, patch.form()))) {
                assert!(
                    (Vector::from(sample.point).norm() - 1.0).abs() < 1e-12
                        && distance(&sample.point, &sample.normal.unwrap()) < 1e-10,
                    "{name}"
                );
            }
        }
    }
}

#[cfg(feature = "editor")]
#[test]
fn the_commands_take_a_tetrahedron_and_the_spheres_are_closed() {
    let shell = crate::command_line::Shell::with(&[
        "tetrahedron",
        "sphere-tetrahedron",
        "sphere-dodecahedron",
    ]);
    let first = |line: &str| shell.json(line)["objects"][0].take();
    assert_eq!(
        (first("info tetrahedron")["kind"].take(), first("info tetrahedron")["points"].take()),
        ("tetrahedron".into(), 20.into())
    );
    assert_eq!(
        numbers(&first("eval tetrahedron --at 0,0,1")["samples"][0]["point"]),
        example("tetrahedron").points()[19].position
    );
    assert_eq!(first("elevate tetrahedron --by 2 -o higher")["exact"], true);
    assert!(first("compare tetrahedron higher")["largest"].as_f64().unwrap() < 1e-13);
    assert_eq!(first("export tetrahedron -o faces.bv")["count"], 4);
    for (name, joins, quality) in [
        ("faces.bv", 6, "crease"),
        ("sphere-tetrahedron", 6, "smooth"),
        ("sphere-dodecahedron", 30, "smooth"),
    ] {
        let report = shell.json(&format!("joins {name}"));
        let fitting = report["joins"]
            .as_array()
            .unwrap()
            .iter()
            .filter(|join| join["quality"] == quality && join["flipped"] == false);
        assert_eq!(
            (fitting.count(), report["open"].as_array().unwrap().len()),
            (joins, 0),
            "{name}"
        );
    }
    for command in [
        "check tetrahedron",
        "subdivide tetrahedron -o out",
        "convert tetrahedron --to triangles -o out",
    ] {
        assert_eq!(shell.run(command).status, 2, "{command}");
    }
}
