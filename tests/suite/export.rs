//! `export`. Other programs read its meshes and CAD files in `tests/peers`.

use std::collections::HashMap;

use polypatch::{Basis, ControlPoint, Form, Object, Operation, Patch, Polygon, Scene};

use crate::command_line::Shell;
use crate::support::*;

fn shell_with(patches: &[Patch]) -> Shell {
    let (shell, named) =
        (Shell::with(&[]), |patch: &Patch| Object::new("two\nlines # v 1 2 3", patch.clone()));
    polypatch::save(&Scene::new(patches.iter().map(named).collect()), shell.0.path().join("in"))
        .unwrap();
    shell
}

fn export(patches: &[Patch], name: &str, flags: &str) -> (Shell, std::path::PathBuf) {
    let shell = shell_with(patches);
    let run = shell.run(&format!("export in -o {name} {flags}"));
    assert_eq!(run.status, 0, "{name}: {}", run.errors);
    let path = shell.0.path().join(name);
    (shell, path)
}

/// The positions and triangles of an exported OBJ file.
fn mesh(patches: &[Patch], tolerance: f64) -> (Vec<Vector>, Vec<[usize; 3]>) {
    let (_shell, path) = export(patches, "out.obj", &format!("--tolerance {tolerance}"));
    let text = std::fs::read_to_string(path).unwrap();
    let lines = |key| {
        text.lines()
            .filter_map(move |line: &str| line.strip_prefix(key))
            .map(|rest: &str| rest.split(' ').collect::<Vec<_>>())
    };
    let positions = lines("v ").map(|numbers| Vector::from_fn(|k, _| numbers[k].parse().unwrap()));
    let triangles = lines("f ").map(|corners| {
        [0, 1, 2].map(|k| corners[k].split('/').next().unwrap().parse::<usize>().unwrap() - 1)
    });
    (positions.collect(), triangles.collect())
}

/// The edges that are used in one direction only. None is used twice the same way.
fn open_edges(triangles: &[[usize; 3]]) -> Vec<[usize; 2]> {
    let mut uses = HashMap::new();
    triangles
        .iter()
        .flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]])
        .for_each(|edge| *uses.entry(edge).or_insert(0) += 1);
    assert!(uses.values().all(|&count| count == 1));
    uses.keys().copied().filter(|&[a, b]| !uses.contains_key(&[b, a])).collect()
}

#[test]
fn every_surface_is_meshed_as_one_disc_that_faces_along_its_normal() {
    let rng = &mut Rng::with_seed(80);
    let mut forms = families(rng, 3);
    forms.extend((3..=8).map(|sides| Form::SPatch { depth: 2, domain: polygon(rng, sides) }));
    for form in forms.iter().filter(|form| !is_curve(form)) {
        let (positions, triangles) = mesh(&[bumpy(rng, form, 0.3)], 2e-3);
        let edges = (3 * triangles.len() + open_edges(&triangles).len()) / 2;
        assert_eq!(positions.len() + triangles.len(), edges + 1, "{form}");
        let areas = triangles.iter().map(|&[a, b, c]| {
            (positions[b] - positions[a]).cross(&(positions[c] - positions[a])).z
        });
        assert!(areas.clone().sum::<f64>() > 0.999 * areas.map(f64::abs).sum::<f64>(), "{form}");
    }
}

#[test]
fn refinement_ends_on_wild_patches_at_every_tolerance() {
    let rng = &mut Rng::with_seed(83);
    let forms: Vec<_> =
        (2..=5).flat_map(|degree| families(rng, degree)).filter(|form| !is_curve(form)).collect();
    let patches: Vec<_> = forms.iter().map(|form| bumpy(rng, form, 10.0)).collect();
    // Ten times finer should take about ten times the triangles.
    let counts = [1e-1, 1e-2].map(|tolerance| mesh(&patches, tolerance).1.len());
    assert!((5 * counts[0]..20 * counts[0]).contains(&counts[1]), "{counts:?}");
}

#[test]
fn a_triangle_and_a_pentagon_share_their_seam() {
    let rng = &mut Rng::with_seed(81);
    let pentagon =
        bumpy(rng, &Form::SPatch { depth: 3, domain: Polygon::regular(5).unwrap() }, 0.5);
    let on_side: Vec<_> = indices(5, 3)
        .iter()
        .zip(pentagon.points())
        .filter(|(index, _)| index[0] + index[1] == 3)
        .map(|(_, point)| *point)
        .collect();
    let [first, second] = [0, 1].map(|k| Polygon::regular(5).unwrap().corners()[k]);
    let form = Form::Triangle {
        basis: Basis::Bezier,
        degree: 3,
        domain: Polygon::new(&[second, first, [1.5, 1.2]]).unwrap(),
    };
    let triangle = edited(&bumpy(rng, &form, 0.5), |place, point| {
        [6, 3, 1, 0].iter().position(|&own| own == place).map_or(point, |k| on_side[k])
    });
    let triangle = Operation::ToBasis { basis: Basis::WangBall, degree: Some(5) }
        .apply(&triangle)
        .unwrap()
        .pieces
        .remove(0)
        .patch;

    let (positions, triangles) = mesh(&[pentagon, triangle], 1e-3);
    // One disc has one more vertex and face than it has edges; two that only touch do not.
    assert_eq!(
        positions.len() + triangles.len(),
        (3 * triangles.len() + open_edges(&triangles).len()) / 2 + 1
    );
}

#[test]
fn a_mesh_is_fine_only_where_it_needs_to_be() {
    let form = Form::Quad { basis: Basis::Bezier, degree: [12, 12] };
    let flat = Patch::new(
        form.clone(),
        flat_net(&form).into_iter().map(|[x, y]| ControlPoint::new([x, y, 0.0])).collect(),
    )
    .unwrap();
    assert_eq!(mesh(std::slice::from_ref(&flat), 1e-9).1.len(), 4);
    let bumped =
        edited(
            &flat,
            |place, point| if place == 14 { ControlPoint::new([0.08, 0.08, 1.0]) } else { point },
        );
    let (positions, _) = mesh(&[bumped], 1e-4);
    let count = |corner: f64| {
        positions
            .iter()
            .filter(|at| (at.x - corner).abs() < 0.5 && (at.y - corner).abs() < 0.5)
            .count()
    };
    assert!(count(0.0) > 30 * count(1.0), "{} against {}", count(0.0), count(1.0));
}

#[test]
fn nets_come_back_as_the_same_surface_facing_the_same_way() {
    let rng = &mut Rng::with_seed(82);
    for form in families(rng, 4).into_iter().filter(|form| !is_curve(form)) {
        let rational = bumpy(rng, &form, 0.3);
        let plain = edited(&rational, |_, point| ControlPoint::new(point.position));
        let many_sided = corners(&form).len() > 3 && matches!(form, Form::SPatch { .. });
        for (patch, name) in [(&rational, "out.bv"), (&plain, "out.bpt"), (&plain, "out.sp")]
            .into_iter()
            .take(if many_sided { 1 } else { 3 })
        {
            let (shell, path) = export(std::slice::from_ref(patch), name, "");
            let back = polypatch::open(path).unwrap();
            assert_eq!(back.warnings, [""; 0]);
            for piece in back.scene.objects.iter().map(|object| &object.patch) {
                assert!(
                    evaluate(piece, inside(rng, piece.form())).normal.unwrap()[2] > 0.0,
                    "{form} as {name}"
                );
            }
            assert!(
                shell.json(&format!("compare in {name}"))["largest"].as_f64().unwrap() < 1e-11,
                "{form} as {name}"
            );
        }
    }
}

#[test]
fn a_quarter_circle_far_from_the_origin_keeps_its_radius() {
    let centre = Vector::new(40.0, -70.0, 0.0);
    let arc = [([1.0, 0.0], 1.0), ([1.0, 1.0], 0.5f64.sqrt()), ([0.0, 1.0], 1.0)];
    let points = arc.into_iter().flat_map(|([x, y], weight)| {
        [0.0, 1.0]
            .map(|z| ControlPoint { position: (centre + Vector::new(x, y, z)).into(), weight })
    });
    let wall =
        [Patch::new(Form::Quad { basis: Basis::Bezier, degree: [2, 1] }, points.collect())
            .unwrap()];
    let mut found = mesh(&wall, 1e-3).0;
    for name in ["out.bv", "out.polypatch"] {
        let (_shell, path) = export(&wall, name, "");
        found.push(
            evaluate(&polypatch::open(path).unwrap().scene.objects[0].patch, [0.3, 0.6])
                .point
                .into(),
        );
    }
    assert!(found.iter().all(|point| ((point - centre).xy().norm() - 1.0).abs() < 1e-12));
}

#[test]
fn what_a_format_cannot_hold_is_refused_with_the_reason() {
    let shell = Shell::with(&["pentagon", "pavilion", "ball", "cubics"]);
    let uneven = edited(&example("pentagon"), |_, point| ControlPoint::new(point.position));
    for (name, patch) in
        [("uneven", uneven), ("far", moved(&example("pavilion"), |point| point.add_scalar(1e7)))]
    {
        polypatch::save(&Scene::new(vec![Object::new("", patch)]), shell.0.path().join(name))
            .unwrap();
    }
    for (line, expected) in [
        ("export pentagon -o out.sp", "it is rational"),
        ("export uneven -o out.sp", "not a regular polygon"),
        ("export ball -o out.sp", "holds one patch"),
        ("export pavilion -o out.bpt", "has no weights"),
        ("export cubics -o out.stl", "no curves"),
        ("export far -o out.stl", "single precision"),
        ("export pavilion -o out.dxf", "use one of"),
        ("export pavilion -o out.ply --tolerance 0", "the least"),
        ("export pavilion -o out.ply --tolerance -1", "the least"),
        ("export pavilion -o out.ply --tolerance 1e-10", "triangles, and the limit"),
        ("render pavilion -o out.png --size 100000x5", "the limit is 16384"),
        ("render pavilion -o out.jpg", ".png"),
    ] {
        let run = shell.run(line);
        assert!(
            run.status == 2 && run.errors.lines().count() == 1 && run.errors.contains(expected),
            "{line}: {}",
            run.errors
        );
    }
    assert!(
        !std::fs::read_dir(shell.0.path()).unwrap().any(|entry| entry
            .unwrap()
            .file_name()
            .to_string_lossy()
            .contains("out"))
    );
}

#[test]
fn a_fine_mesh_is_closed_and_round_and_the_same_on_any_number_of_threads() {
    for (name, as_quads) in [("sphere-cube", false), ("sphere-octahedron", true)] {
        let faces = Scene::example(name).unwrap().objects.into_iter().map(|object| object.patch);
        let quads = |face: &Patch| {
            polypatch::Operation::ToQuads
                .apply(face)
                .unwrap()
                .pieces
                .into_iter()
                .map(|piece| piece.patch)
        };
        let patches: Vec<_> = faces
            .flat_map(|face| if as_quads { quads(&face).collect() } else { vec![face] })
            .collect();
        let (positions, triangles) = mesh(&patches, 5e-5);
        assert!(open_edges(&triangles).is_empty());
        for [a, b, c] in triangles.iter().map(|corners| corners.map(|k| positions[k])) {
            let depth = [(a + b + c) / 3.0, (a + b) / 2.0, (b + c) / 2.0, (c + a) / 2.0]
                .map(|point| 1.0 - point.norm());
            assert!(
                depth.iter().all(|depth| *depth < 5e-5) && (b - a).cross(&(c - a)).dot(&a) > 0.0,
                "{name}"
            );
        }
        let shell = shell_with(&patches);
        let bytes = |threads: &str| {
            let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_polypatch"));
            command
                .args("export in --tolerance 1e-4 -o out.ply".split(' '))
                .env("RAYON_NUM_THREADS", threads);
            assert!(command.current_dir(&shell.0).output().unwrap().status.success());
            std::fs::read(shell.0.path().join("out.ply")).unwrap()
        };
        assert!(bytes("1") == bytes("5"));
    }
}
