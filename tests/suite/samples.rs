//! Other people's files, which are not part of the repository.

use polypatch::{Fault, Form, Operation, Regularity, Scene, Verdict};

use crate::support::*;

fn open(name: &str) -> Scene {
    let opened = polypatch::open(sample(name)).unwrap();
    assert_eq!(opened.warnings, [""; 0]);
    opened.scene
}

#[test]
#[ignore = "reads the samples"]
fn cagd86_converts_to_five_triangles_of_degree_24_and_gets_a_verdict() {
    let (rng, patch) = (&mut Rng::with_seed(40), open("sp/cagd86.sp").objects.remove(0).patch);
    assert_eq!(
        (patch.form().to_string().as_str(), patch.points().len()),
        ("5-sided S-patch of depth 8", 495)
    );
    let outcome = Operation::ToTriangles { region: None }.apply(&patch).unwrap();
    assert_eq!(outcome.pieces.len(), 5);
    for piece in outcome.pieces.iter().map(|piece| &piece.patch) {
        assert!(matches!(piece.form(), Form::Triangle { degree: 24, .. }));
        for at in (0..200).map(|_| inside(rng, piece.form())) {
            assert!(
                distance(&evaluate(piece, at).point, &evaluate(&patch, at).point)
                    < 1e-12 * size(&patch)
            );
        }
    }
    assert_ne!(Regularity::of(&patch).verdict, Verdict::Undecided);
}

#[test]
#[ignore = "reads the samples"]
fn the_teapot_has_eight_collapsed_edges_and_faces_outward() {
    let teapot = open("bpt/teapot.bpt");
    for (index, object) in teapot.objects.iter().enumerate() {
        let kinds: Vec<_> =
            Regularity::of(&object.patch).singular.iter().map(|place| place.kind).collect();
        let collapsed = matches!(index, 20..24 | 28..32);
        assert_eq!(kinds, [Fault::CollapsedEdge][..usize::from(collapsed)], "patch {index}");
    }
    let belly = evaluate(&teapot.objects[4].patch, [0.5, 0.5]);
    assert!(Vector::from(belly.point).xy().dot(&Vector::from(belly.normal.unwrap()).xy()) > 0.0);
}

#[test]
#[ignore = "reads the samples"]
fn every_dialect_of_bpt_gives_the_same_patches() {
    let patches = |name: &str| {
        open(&format!("bpt/{name}"))
            .objects
            .into_iter()
            .map(|object| object.patch)
            .collect::<Vec<_>>()
    };
    assert_eq!(patches("teapot.bpt"), patches("teapot-orders.bpt"));
    assert_eq!(patches("teapot.bpt"), patches("teapot-comments.bpt"));
    assert_eq!(patches("teaspoon.txt"), patches("teaspoon-no-count.txt"));
    assert_eq!(patches("teapot.bpt"), patches("../newell/teapot"));
    assert_eq!(patches("teaspoon.txt"), patches("../newell/teaspoon"));
    assert_eq!(patches("teacup.txt"), patches("../newell/teacup"));
    assert_eq!(patches("teacup.txt"), patches("../newell/teacup-vertices-first.txt"));
}

const TEAPOT: [f64; 6] = [-3.0, 3.525, -2.0, 2.0, 0.0, 3.15];
const TEASPOON: [f64; 6] = [-0.142857, 0.142857, -1.0, 0.220982, -0.107143, 0.0892857];

/// Each file with its number of patches, the box of its points as its source gives it, and a word of
/// the warning that it draws.
const FILES: [(&str, usize, [f64; 6], &str); 19] = [
    ("sp/cagd86.sp", 1, [-122.21, 0.00123345, -5.87233, 58.0008, -19.5271, 117.651], ""),
    ("newell/teapot", 32, TEAPOT, ""),
    ("newell/teacup", 26, [-1.0, 1.0, 0.0, 0.954545, -1.0, 1.0], ""),
    ("newell/teaspoon", 16, TEASPOON, ""),
    ("bpt/teapot-tall.bpt", 32, [-3.0, 3.525, -2.0, 2.0, 0.0, 4.2], ""),
    ("bez/cs184-teapot.bez", 32, TEAPOT, ""),
    ("bez/cs184-test.bez", 2, [0.0, 1.0, 0.0, 1.0, 0.0, 2.0], ""),
    ("bez/cs184-spoon.bez", 16, TEASPOON, ""),
    ("bez/cs184-heart.bez", 2, [-5.5, 5.5, -3.0, 5.5, -1.0, 1.0], "says 32"),
    ("bez/geomview-teapot.bez", 28, [-0.25, 1.38125, -0.5, 0.5, 0.300049, 1.05005], ""),
    ("bez/geomview-linkA.bez", 1, [0.0, 3.95, -3.0, 3.0, 0.0, 1.32], ""),
    ("bez/geomview-octant.bez", 1, [0.0, 1.0, 0.0, 1.0, 0.0, 1.0], ""),
    ("obj/annulus-rat-bspline.obj", 4, [1.0, 1.0, -2.0, 2.0, -2.0, 2.0], ""),
    ("obj/trimmed-squares.obj", 2, [0.0, 1.0, 0.0, 1.0, 0.0, 1.0], "trimming"),
    ("obj/k3d-bspline.obj", 24, [-1.03125, 1.03125, 0.0, 2.75608, -1.03125, 1.03125], ""),
    ("obj/mesh-tube.obj", 120, [-0.832498, 0.832498, 0.0, 11.8438, -0.8325, 0.8325], ""),
    ("obj/mesh-suzanne.obj", 968, [-0.113494, 2.62088, -0.193116, 1.77563, -0.500196, 1.20293], ""),
    ("obj/mesh-soup.obj", 96, [-0.366, 0.0, 0.0, 0.762, 0.0, 0.762], "no normal"),
    (
        "obj/mesh-torus.obj",
        64,
        [-1.25052, 1.25052, -1.25052, 1.25052, -0.353553, 0.353553],
        "no normal",
    ),
];

#[test]
#[ignore = "reads the samples"]
fn every_sample_has_its_count_and_bounds_with_or_without_its_extension() {
    for (name, count, expected, warning) in FILES {
        let opened = polypatch::open(sample(name)).unwrap();
        assert_eq!(opened.scene.objects.len(), count, "{name}");
        assert!(
            opened.warnings.concat().contains(warning)
                && opened.warnings.is_empty() == warning.is_empty(),
            "{:?}",
            opened.warnings
        );
        // A mesh's box is that of its vertices, which are the corners of the cubics.
        let counts = |place: usize| !name.contains("mesh") || [0, 6, 9].contains(&place);
        let points =
            opened.scene.objects.iter().flat_map(|object| object.patch.points().iter().enumerate());
        let points: Vec<_> =
            points.filter(|(place, _)| counts(*place)).map(|(_, point)| point.position).collect();
        for (k, expected) in expected.into_iter().enumerate() {
            let sign = if k % 2 == 0 { -1.0 } else { 1.0 };
            let beyond = points
                .iter()
                .map(|point| sign * (point[k / 2] - expected))
                .fold(f64::MIN, f64::max);
            // Splitting a B-spline with unclamped knots draws its net in.
            let slack = 1e-5 * expected.abs().max(1.0);
            assert!(
                beyond <= slack && beyond >= -if name.contains("k3d") { 0.1 } else { slack },
                "{name}: {k}, {beyond}"
            );
        }
        let unnamed =
            crate::files::open_bytes("unnamed", std::fs::read(sample(name)).unwrap()).unwrap();
        assert!(
            unnamed.scene.objects.iter().map(|object| &object.patch).eq(opened
                .scene
                .objects
                .iter()
                .map(|object| &object.patch)),
            "{name}"
        );
    }
}

#[test]
#[ignore = "reads the samples"]
fn rational_samples_lie_on_their_shapes_and_have_no_points_at_infinity() {
    type Distance = fn(Vector) -> f64;
    let shapes: [(&str, usize, Distance); 4] = [
        ("bez/geomview-torus.bez", 4, |point| (point.xz().norm() - 1.0).hypot(point.y) - 0.5),
        ("bez/geomview-themi.bez", 1, |point| point.norm() - 1.0),
        ("bez/geomview-octant.bez", 1, |point| point.norm() - 1.0),
        ("obj/annulus-rat-bspline.obj", 4, |point| {
            (point.yz().norm() - 1.5).abs().max(0.5) - 0.5 + (point.x - 1.0)
        }),
    ];
    let rng = &mut Rng::with_seed(41);
    for (name, count, distance) in shapes {
        let objects = polypatch::open(sample(name)).unwrap().scene.objects;
        assert_eq!(objects.len(), count, "{name}");
        for patch in objects.iter().map(|object| &object.patch) {
            assert!(
                (0..50).all(|_| distance(evaluate(patch, inside(rng, patch.form())).point.into())
                    .abs()
                    < 1e-13),
                "{name}"
            );
        }
    }
}

#[test]
#[ignore = "reads the samples"]
fn formats_that_are_not_read_say_so() {
    for name in ["sp/cagd86.lop", "sp/test21.bzr", "step/pipe.step", "iges/occ-pipe.igs"] {
        assert!(
            polypatch::open(sample(name)).unwrap_err().to_string().contains("not read"),
            "{name}"
        );
    }
}
