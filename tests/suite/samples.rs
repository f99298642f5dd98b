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
    for (name, count, top) in [
        ("teapot.bpt", 32, 3.15),
        ("teapot-tall.bpt", 32, 4.2),
        ("teacup.txt", 26, 1.0),
        ("teaspoon.txt", 16, 0.0892857),
    ] {
        let patches = patches(name);
        let highest = patches
            .iter()
            .flat_map(|patch| patch.points())
            .map(|point| point.position[2])
            .fold(f64::MIN, f64::max);
        assert!(patches.len() == count && (highest - top).abs() < 1e-5, "{name}");
    }
}
