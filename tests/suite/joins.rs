//! `joins` and `fill`. What they report is measured again here, by `Patch::evaluate` alone.

use polypatch::{Form, Operation, Patch, Regularity, Scene, Verdict};
use serde_json::{Value, json};

use crate::command_line::Shell;
use crate::support::*;

impl Shell {
    fn get(&self, name: &str) -> Vec<Patch> {
        patches(polypatch::open(self.0.path().join(name)).unwrap().scene)
    }
}

fn patches(scene: Scene) -> Vec<Patch> {
    scene.objects.into_iter().map(|object| object.patch).collect()
}

fn on_side(patch: &Patch, side: usize, t: f64) -> polypatch::Sample {
    let corners = corners(patch.form());
    evaluate(patch, blend(&[corners[side], corners[(side + 1) % corners.len()]], &[1.0 - t, t]))
}

/// The largest gap, and angle in radians between oriented normals, from the last patch to the edges of
/// a loop. The nearest point of an edge is found by bisection.
fn misses(scene: &[Patch], edges: &Value) -> (f64, f64) {
    let (fill, mut worst) = (scene.last().unwrap(), (0f64, 0f64));
    for (own, edge) in edges.as_array().unwrap().iter().enumerate() {
        let (other, side) = (&scene[numbers(edge)[0] as usize], numbers(edge)[1] as usize);
        let point = |t: f64| Vector::from(on_side(other, side, t).point);
        for here in (0..=16).map(|k| on_side(fill, own, f64::from(k) / 16.0)) {
            let (mut low, mut high) = (0.0, 1.0);
            for _ in 0..52 {
                let middle: f64 = (low + high) / 2.0;
                let onward = point((middle + 1e-4).min(1.0)) - point((middle - 1e-4).max(0.0));
                *(if (Vector::from(here.point) - point(middle)).dot(&onward) > 0.0 {
                    &mut low
                } else {
                    &mut high
                }) = middle;
            }
            let there = on_side(other, side, low);
            let [a, b] = [&here, &there].map(|sample| Vector::from(sample.normal.unwrap()));
            worst = (
                worst.0.max(distance(&here.point, &there.point)),
                worst.1.max(a.cross(&b).norm().atan2(a.dot(&b))),
            );
        }
    }
    worst
}

/// Fills the hole among some patches, and returns the report, the fill and its misses.
fn fill(ring: Vec<Patch>, flags: &str) -> (Value, Patch, (f64, f64)) {
    let shell = Shell::with(&[]);
    shell.put("ring", ring.clone());
    let (report, mut scene) =
        (shell.json(&format!("fill ring -o out {flags}"))["fill"].clone(), shell.get("out"));
    let misses = misses(&scene, &report["edges"]);
    let fill = scene.pop().unwrap();
    assert_eq!(scene, ring);
    (report, fill, misses)
}

fn hole(sides: usize) -> Vec<Patch> {
    patches(reference_scene(&format!("hole-{sides}.polypatch")))
}

#[test]
fn the_reference_holes_fill_smoothly_and_are_proved_regular() {
    for sides in [3, 5, 6] {
        let (report, patch, (gap, angle)) = fill(hole(sides), "");
        assert!(gap < 1e-9 && angle < 1e-7, "{sides}: {gap} {angle}");
        assert!(
            matches!(patch.form(), Form::SPatch { depth: 6, domain } if domain.sides() == sides)
        );
        assert_eq!(
            (Regularity::of(&patch).verdict, &report["smooth"]),
            (Verdict::Regular, &json!(true))
        );
    }
}

#[test]
fn a_fill_is_as_good_at_any_scale_and_far_from_the_origin() {
    for (scale, offset) in [(1e-6, 0.0), (1e6, 0.0), (1.0, 1e4)] {
        let ring = hole(5)
            .iter()
            .map(|patch| moved(patch, |point| (point * scale).add_scalar(offset)))
            .collect();
        let (_, patch, (gap, angle)) = fill(ring, "");
        assert!(gap < 1e-9 * scale && angle < 1e-7, "{scale}: {gap} {angle}");
        assert!(matches!(patch.form(), Form::SPatch { depth: 6, .. }), "{}", patch.form());
    }
}

#[test]
fn neighbours_of_any_family_are_met() {
    let to = |basis| Operation::ToBasis { basis, degree: None };
    let operations = [
        Operation::ToTriangles { region: None },
        Operation::ToSPatch { region: None, depth: None },
        to(polypatch::Basis::WangBall),
        Operation::Elevate { by: [2, 1] },
    ];
    let changed = hole(5)
        .into_iter()
        .zip(operations.iter().cycle())
        .flat_map(|(patch, operation)| operation.apply(&patch).unwrap().pieces);
    let (_, _, (gap, angle)) = fill(changed.map(|piece| piece.patch).collect(), "");
    assert!(gap < 1e-9 && angle < 1e-7, "{gap} {angle}");
}

#[test]
fn exact_fillets_get_a_rational_fill_that_is_close_to_their_sphere() {
    let mut fillets = patches(Scene::example("corner").unwrap());
    fillets.truncate(3);
    let (_, patch, (gap, angle)) = fill(fillets.clone(), "");
    assert!(gap < 1e-9 && angle < 1e-7 && patch.is_rational(), "{gap} {angle}");
    let radius = |patch: &Patch| Vector::from(evaluate(patch, [0.0, 0.0]).point).norm();
    assert!((radius(&patch) - 1.0).abs() < 0.02, "{}", radius(&patch));

    let (_, fuller, (gap, angle)) = fill(fillets, "--fullness 1.5");
    assert!(gap < 1e-9 && angle < 1e-7 && radius(&fuller) > radius(&patch) + 0.02);
}

#[test]
fn neighbours_that_allow_no_smooth_fill_get_a_closed_one_and_the_true_angle() {
    for (place, lift) in [(5, 0.05), (4, 0.03)] {
        let mut ring = hole(5);
        ring[0] = edited(&ring[0], |own, mut point| {
            point.position[2] += if own == place { lift } else { 0.0 };
            point
        });
        ring.truncate(5);
        let (report, _, (gap, angle)) = fill(ring, "");
        let reported = report["angle"].as_f64().unwrap().to_radians();
        assert!(gap < 1e-9 && angle > 1e-3 && report["smooth"] == false, "{gap} {angle}");
        assert!((0.99..1.05).contains(&(reported / angle)), "{reported} {angle}");
    }
}

#[test]
fn the_modelled_examples_are_smooth_and_regular_and_the_crystal_is_closed() {
    let shell = Shell::with(&["corner", "blend", "crystal"]);
    for (name, loops) in [("corner", 1), ("blend", 1), ("crystal", 0)] {
        let report = shell.json(&format!("joins {name}"));
        for join in report["joins"].as_array().unwrap() {
            assert!(
                join["gap"].as_f64() < Some(1e-12)
                    && join["angle"].as_f64() < Some(1e-8)
                    && join["flipped"] == false,
                "{name}: {join}"
            );
        }
        assert_eq!(report["loops"].as_array().unwrap().len(), loops);
        assert_eq!(shell.run(&format!("check {name}")).status, 0);
    }
    // Euler: 11 faces, 20 edges and 11 corners become 42 patches, and each fillet has 4 joins.
    assert_eq!(shell.json("joins crystal")["joins"].as_array().unwrap().len(), 80);
    assert!(shell.run("fill crystal -o out").errors.contains("there is no hole"));
}

#[test]
fn the_pieces_of_every_family_are_joined_and_leave_its_boundary_open() {
    let (mut rng, shell) = (Rng::with_seed(61), Shell::with(&[]));
    for form in families(&mut rng, 3)
        .into_iter()
        .filter(|form| !is_curve(form) && !matches!(form, Form::Quad { .. }))
    {
        let (source, sides) = (bumpy(&mut rng, &form, 0.2), corners(&form).len());
        shell.put(
            "pieces",
            Operation::ToQuads.apply(&source).unwrap().pieces.into_iter().map(|piece| piece.patch),
        );
        let report = shell.json("joins pieces");
        let joins = report["joins"].as_array().unwrap();
        assert!(
            joins.len() == sides
                && joins.iter().all(|join| join["quality"] == "smooth" && join["flipped"] == false),
            "{form}: {report}"
        );
        assert_eq!(
            report["loops"]
                .as_array()
                .unwrap()
                .iter()
                .map(|own| own.as_array().unwrap().len())
                .collect::<Vec<_>>(),
            [2 * sides]
        );
    }
}

#[test]
fn a_crease_a_flip_a_gap_and_a_t_junction_are_told_apart() {
    let form = Form::Quad { basis: polypatch::Basis::Bezier, degree: [2, 2] };
    let square = bumpy(&mut Rng::with_seed(1), &form, 0.0);
    let square = edited(&square, |_, point| polypatch::ControlPoint::new(point.position));
    let (shell, (sin, cos)) = (Shell::with(&[]), 30f64.to_radians().sin_cos());
    let with = |others: Vec<Patch>| {
        shell.put("pair", [square.clone()].into_iter().chain(others));
        shell.json("joins pair")
    };
    let near = |value: &Value, expected: f64| {
        assert!((value.as_f64().unwrap() - expected).abs() < 1e-9, "{value}")
    };

    let crease =
        &with(vec![moved(&square, |p| Vector::new(1.0 + cos * p.x, p.y, sin * p.x))])["joins"][0];
    assert_eq!(
        (&crease["objects"], &crease["sides"], &crease["flipped"]),
        (&json!([0, 1]), &json!([1, 3]), &json!(false))
    );
    near(&crease["angle"], 30.0);
    let flipped = &with(vec![moved(&square, |p| {
        Vector::new(1.0 + cos * p.x, 1.0 - p.y, sin * p.x)
    })])["joins"][0];
    near(&flipped["angle"], 30.0);
    assert_eq!(flipped["flipped"], true);
    let folded =
        &with(vec![moved(&square, |p| Vector::new(1.0 - cos * p.x, p.y, sin * p.x))])["joins"][0];
    near(&folded["angle"], 30.0);
    near(&folded["bend"], 150.0);

    let beside = moved(&square, |p| p + Vector::x());
    let lifted = |by: f64| {
        moved(&beside, |p| p + Vector::z() * if p == Vector::new(1.0, 0.5, 0.0) { by } else { 0.0 })
    };
    near(&with(vec![lifted(0.004)])["joins"][0]["gap"], 0.002);
    assert_eq!(with(vec![lifted(0.2)])["joins"], json!([]));

    let quarters = Operation::Subdivide { at: Some([0.5, 0.3]) }.apply(&beside).unwrap().pieces;
    let report = with(quarters.into_iter().map(|piece| piece.patch).collect());
    assert_eq!(
        report["joins"].as_array().unwrap().iter().filter(|join| join["whole"] == false).count(),
        2
    );
    assert_eq!(report["loops"][0].as_array().unwrap().len(), 9);
}

#[test]
fn a_loop_that_cannot_be_filled_is_refused_with_the_reason() {
    let shell = Shell::with(&["cubics"]);
    shell.copy_reference("hole-5");
    let loops = shell.json("joins hole-5")["loops"].clone();
    let outer = loops
        .as_array()
        .unwrap()
        .iter()
        .position(|own| own.as_array().unwrap().len() == 15)
        .unwrap();
    for (line, reason) in [
        (format!("fill hole-5 --loop {outer}"), "has 15 edges, and a fill takes 3 to 8"),
        ("fill hole-5 --loop 2".into(), "there is no loop 2"),
        ("fill hole-5 --fullness -1".into(), "runs from 0 to 2"),
        ("fill cubics".into(), "only surfaces have sides"),
    ] {
        let run = shell.run(&format!("{line} -o out"));
        assert!(
            run.status == 2 && run.errors.contains(reason) && !shell.0.path().join("out").exists(),
            "{}",
            run.errors
        );
    }
}
