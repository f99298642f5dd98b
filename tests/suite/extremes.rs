//! Legal input at the edges: nets that dwarf their shape, singular sides, thin domains and huge scales.

use polypatch::{Basis, ControlPoint, Form, Operation, Patch, Polygon, Regularity, Verdict};

use crate::command_line::Shell;
use crate::support::*;

fn patch(form: Form, points: impl IntoIterator<Item = [f64; 3]>) -> Patch {
    Patch::new(form, points.into_iter().map(ControlPoint::new).collect()).unwrap()
}

fn result(operation: Operation, source: &Patch) -> Patch {
    operation.apply(source).unwrap().pieces.remove(0).patch
}

#[test]
fn a_shape_is_exported_alike_however_large_its_net() {
    let heights = (0..=20).map(|k| [f64::from(k) / 20.0, 0.0, f64::from(k * k).sin()]);
    let bezier = patch(Form::Curve { basis: Basis::Bezier, degree: 20 }, heights);
    let ball = result(Operation::ToBasis { basis: Basis::WangBall, degree: None }, &bezier);
    let shell = Shell::with(&[]);
    let [first, second] = [bezier, ball].map(|curve| {
        shell.put("in", [curve]);
        shell.run("export in -o out.obj").output
    });
    assert!(first.contains("segments") && first == second, "{first}{second}");
}

#[test]
fn a_point_of_no_weight_has_no_say_in_a_verdict() {
    let dome = result(Operation::Elevate { by: [1; 2] }, &example("triangle"));
    let margins = [0.3, 1e12].map(|x| {
        let mut points = dome.points().to_vec();
        points[4] = ControlPoint { position: [x, 0.0, 0.0], weight: 0.0 };
        Regularity::of(&Patch::new(dome.form().clone(), points).unwrap())
    });
    assert_eq!(margins[0].verdict, Verdict::Regular);
    assert_eq!(margins[0].margin, margins[1].margin);
}

#[test]
fn a_crease_is_found_along_a_side_that_has_no_normal() {
    let quad = |rows: [[f64; 2]; 3]| {
        let points = rows.into_iter().flat_map(|[x, z]| [[x, 0.0, z], [x, 1.0, z]]);
        patch(Form::Quad { basis: Basis::Bezier, degree: [2, 1] }, points)
    };
    let shell = Shell::with(&[]);
    shell.put(
        "in",
        [quad([[0.0, 0.0], [0.0, 0.0], [1.0, 0.0]]), quad([[0.0, 1.0], [0.0, 0.5], [0.0, 0.0]])],
    );
    let angle = shell.json("joins in")["joins"][0]["angle"].as_f64().unwrap();
    assert!((angle - 90.0).abs() < 1e-6, "{angle}");
}

#[test]
fn a_reduced_tetrahedron_keeps_its_faces_and_reports_its_true_deviation() {
    let solid = |degree: usize, bump: &[usize]| {
        let point = |index: &Vec<usize>| {
            let [x, y, z] = [1, 2, 3].map(|k| index[k] as f64 / degree as f64);
            [x, y, z + f64::from(index == bump)]
        };
        patch(Form::Tetrahedron { degree }, indices(4, degree).iter().map(point))
    };
    let lower = result(Operation::Reduce { by: [1; 2] }, &solid(4, &[1; 4]));
    for at in [[0.0, 0.5, 0.0], [0.5, 0.0, 0.5], [0.3, 0.3, 0.0]] {
        assert!(distance(&lower.evaluate(&at).unwrap().point, &at) < 1e-14);
    }

    let source = solid(24, &[23, 1, 0, 0]);
    let outcome = Operation::Reduce { by: [14; 2] }.apply(&source).unwrap();
    for at in (0..200).map(|k| [f64::from(k) / 1000.0, 0.0, 0.0]) {
        let [a, b] =
            [&source, &outcome.pieces[0].patch].map(|own| own.evaluate(&at).unwrap().point);
        assert!(distance(&a, &b) <= 1.001 * outcome.deviation);
    }
}

#[test]
fn a_piece_that_is_too_thin_is_refused_and_never_dropped() {
    let domain = Polygon::new(&[[0.0, 0.0], [1.0, 0.0], [0.0, 1e-11]]).unwrap();
    let form = Form::Triangle { basis: Basis::Bezier, degree: 1, domain };
    let thin = patch(form, [[0.0; 3], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0]]);
    let error = Operation::Subdivide { at: Some([0.3, 0.9e-12]) }.apply(&thin).unwrap_err();
    assert!(error.to_string().contains("the result's domain"), "{error}");
}

#[test]
fn meshes_and_distances_do_not_depend_on_scale() {
    let (shell, source) = (Shell::with(&[]), example("triangle"));
    let measured = [1.0, 2f64.powi(300), 2f64.powi(-300)].map(|scale| {
        shell.put("a", [moved(&source, |point| point * scale)]);
        shell.put("b", [moved(&source, |point| point.add_scalar(0.25) * scale)]);
        let exported = shell.run("export a -o out.ply").output;
        let count = exported.split(" triangles").next().unwrap().rsplit(' ').next().unwrap();
        [count.parse().unwrap(), shell.json("compare a b")["mean"].as_f64().unwrap() / scale]
    });
    for [triangles, mean] in measured {
        assert!(
            (triangles / measured[0][0] - 1.0).abs() < 0.05
                && (mean / measured[0][1] - 1.0).abs() < 1e-3,
            "{measured:?}"
        );
    }
    shell.put("far", [moved(&source, |point| point.add_scalar(1e9))]);
    assert!(
        shell
            .run("export far --tolerance 1e-8 -o out.ply")
            .errors
            .contains("the least for this scene")
    );
}

#[test]
fn a_heavy_point_does_not_straighten_a_cubic() {
    let wave = patch(
        Form::Curve { basis: Basis::Bezier, degree: 3 },
        [[0.0; 3], [1.0, 1.0, 0.0], [2.0, -1.0, 0.0], [3.0, 0.0, 0.0]],
    );
    let mut points = wave.points().to_vec();
    points[1].weight = 1e7;
    let shell = Shell::with(&[]);
    shell.put("in", [Patch::new(wave.form().clone(), points).unwrap()]);
    let said = shell.run("check in").output;
    assert!(said.contains("inflection") && !said.contains("straight"), "{said}");
}
