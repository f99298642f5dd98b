//! Other programs' formats, in small files of our own.

use polypatch::{Opened, Patch};

use crate::files::open_bytes;
use crate::support::*;

fn open(name: &str, text: &str) -> (Vec<Patch>, String) {
    let Opened { scene, warnings, .. } = open_bytes(name, text).unwrap();
    let unnamed = open_bytes("unnamed", text).unwrap().scene;
    assert!(
        scene
            .objects
            .iter()
            .map(|object| &object.patch)
            .eq(unnamed.objects.iter().map(|object| &object.patch))
    );
    (scene.objects.into_iter().map(|object| object.patch).collect(), warnings.join("\n"))
}

fn point(patch: &Patch, at: [f64; 2]) -> [f64; 3] {
    evaluate(patch, at).point
}

#[test]
fn bezier_view_has_every_kind_of_record() {
    let text = "Group 2 roof #3\n\
        3 2\n0 0 0  1 0 1  2 0 0  0 1 0  1 1 0  0 2 0\n\
        4 1\n0 0 0  0 1 0  1 0 0  1 1 1\n\
        5 1 2\n0 0 0  0 1 0  0 2 0  1 0 0  1 1 0  1 2 3\n\
        group 1 rest\n\
        8 1 1\n0 0 0 1  0 2 0 2  3 0 0 3  4 4 4 4\n\
        1 3 1\n0 0 0  1 0 0  0 1 0\n3 0 1 2\n\
        9 1 1\n0 0 0  1 0 0  0 1 0\n0 0 1  0 0 1  0 0 1\n\
        10 1 1 0 1\n0 0 0  0 1 0  1 0 0  1 1 0\n0 0 1  0 0 1\n\
        11 1\n0 0 0 1  2 0 0 2  0 .5 0 .5\n";
    let (patches, warnings) = open("a.BV", text);
    assert_eq!(patches.len(), 7);
    assert!(
        warnings.contains("polyhedron was skipped") && warnings.contains("(2 times)"),
        "{warnings}"
    );
    assert_eq!(
        [[0.5, 0.0], [0.0, 1.0]].map(|at| point(&patches[0], at)),
        [[1.0, 0.0, 0.5], [0.0, 2.0, 0.0]]
    );
    assert_eq!(
        [[1.0, 0.0], [1.0, 1.0]].map(|at| point(&patches[2], at)),
        [[1.0, 0.0, 0.0], [1.0, 2.0, 3.0]]
    );
    assert_eq!(
        (point(&patches[3], [1.0, 1.0]), point(&patches[6], [0.0, 1.0])),
        ([1.0; 3], [0.0, 1.0, 0.0])
    );
    let names: Vec<_> = open_bytes("a.bv", text)
        .unwrap()
        .scene
        .objects
        .into_iter()
        .map(|object| object.name)
        .collect();
    assert_eq!(names[2..4], ["roof 2", "rest 3"]);
}

#[test]
fn a_geomview_net_runs_along_u_and_loses_its_points_at_infinity() {
    // Half a cylinder, whose middle points are directions.
    let rows = "1 0 0 1  0 1 0 0  -1 0 0 1\n1 0 2 1  0 1 0 0  -1 0 2 1\n";
    for text in [
        format!("BEZ214\n{rows}"),
        format!("appearance {{ +edge }}\n{{ STBEZ 2 1 4 # half\n{rows} 0 0 1 0 0 1 1 1 }}"),
    ] {
        let (patches, warnings) = open("a.bez", &text);
        assert!(
            warnings.contains("elevated exactly")
                && patches[0].points().iter().all(|point| point.weight > 0.0)
        );
        assert!(distance(&point(&patches[0], [0.5, 0.25]), &[0.0, 1.0, 0.5]) < 1e-15);
    }
    assert!(
        open_bytes("a.bez", "BEZ114\n0 0 0 1 1 0 0 0 0 1 0 1 1 1 0 1")
            .unwrap_err()
            .to_string()
            .contains("line 2: the surface itself goes to infinity")
    );
}

/// The recursion of Cox and de Boor.
fn b_spline(knots: &[f64], degree: usize, k: usize, t: f64) -> f64 {
    if degree == 0 {
        return f64::from((knots[k]..knots[k + 1]).contains(&t));
    }
    let rise = |k: usize| {
        if knots[k + degree] > knots[k] {
            (t - knots[k]) / (knots[k + degree] - knots[k])
        } else {
            0.0
        }
    };
    rise(k) * b_spline(knots, degree - 1, k, t)
        + (1.0 - rise(k + 1)) * b_spline(knots, degree - 1, k + 1, t)
}

#[test]
fn an_obj_spline_is_split_exactly_over_its_range() {
    let rng = &mut Rng::with_seed(70);
    let (u, v) =
        ([0.0, 1.0, 2.0, 3.0, 4.5, 4.5, 6.0, 7.0, 8.0, 9.0], [0.0, 0.0, 0.0, 0.25, 1.0, 1.0, 1.0]);
    let points: Vec<_> =
        (0..24).map(|_| [rng.f64(), rng.f64(), rng.f64(), 0.5 + rng.f64()]).collect();
    let list = |numbers: &[f64]| numbers.iter().map(f64::to_string).collect::<Vec<_>>().join(" ");
    let vertices: String = points.iter().map(|point| format!("v {}\n", list(point))).collect();
    let numbers = list(&(-24..0).map(f64::from).collect::<Vec<_>>());
    let text = format!(
        "{vertices}cstype rat bspline\ndeg 3 2\nsurf 3.5 6 0 1 \\\n{numbers}\nparm u {}\nparm v {}\nend",
        list(&u),
        list(&v)
    );
    let (patches, _) = open("a.obj", &text);
    let spans = [[0.0, 0.25], [0.25, 1.0]]
        .into_iter()
        .flat_map(|v| [[3.5, 4.5], [4.5, 6.0]].map(|u| [u, v]));
    assert_eq!(patches.len(), 4);
    for (patch, span) in patches.iter().zip(spans) {
        let at = [rng.f64(), rng.f64()];
        let [s, t] = [0, 1].map(|axis| span[axis][0] + at[axis] * (span[axis][1] - span[axis][0]));
        let term = |(k, &[x, y, z, w]): (usize, &[f64; 4])| {
            Vector::new(x, y, z).push(1.0)
                * w
                * b_spline(&u, 3, k % 6, s)
                * b_spline(&v, 2, k / 6, t)
        };
        let sum: nalgebra::Vector4<f64> = points.iter().enumerate().map(term).sum();
        assert!(distance(&point(patch, at), (sum.xyz() / sum.w).as_slice()) < 1e-14);
    }
}

#[test]
fn free_form_obj_is_read_or_named_as_unsupported() {
    let vertices = "v 0 0 0\nv 1 1 0\nv 2 0 0\nv 3 -1 0\nv 4 0 0\n";
    let (halves, _) = open(
        "a.obj",
        &format!("{vertices}cstype bezier\ndeg 2\ncurv 0 2 1 2 3 4 5\nparm u 0 1 2\nend\n"),
    );
    assert_eq!(
        halves.iter().map(|half| point(half, [0.5, 0.0])).collect::<Vec<_>>(),
        [[1.0, 0.5, 0.0], [3.0, -0.5, 0.0]]
    );
    for (rest, expected) in [
        (
            "cstype cardinal\ndeg 3\ncurv 0 1 1 2 3 4\nparm u 0 1\nend",
            "\"cardinal\" is not supported",
        ),
        (
            "cstype bezier\ndeg 3\ncurv 0 1 1 2 3\nparm u 0 1\nend",
            "line 10: the knots and degrees need 4 points",
        ),
        ("f 1 2 9", "line 6: there is no vertex 9"),
        ("", "no patches"),
    ] {
        let error = open_bytes("a.obj", format!("{vertices}{rest}")).unwrap_err().to_string();
        assert!(error.contains(expected), "{error}");
    }
}

#[test]
fn an_obj_mesh_becomes_pn_triangles() {
    let (patches, warnings) =
        open("a.obj", "v 1 0 0\nv 0 1 0\nv 0 0 1\nvn 2 0 0\nvn 0 1 0\nvn 0 0 1\nf 1//1 2//2 3//3");
    let points = patches[0].points();
    // b₂₁₀ = (2P₁ + P₂ + N₁)/3, and b₁₁₁ = E + (E − V)/2 with E = 4/9 and V = 1/3.
    assert!(warnings.is_empty() && distance(&points[1].position, &[1.0, 1.0 / 3.0, 0.0]) < 1e-15);
    assert!(distance(&points[4].position, &[0.5; 3]) < 1e-15);
    // A fan about the first corner of this dart would stick out of it, and face down.
    let (dart, _) = open("a.obj", "v 0 0 0\nv 2 1 0\nv 4 0 0\nv 2 3 0\nf 1 2 3 4");
    assert!(
        dart.len() == 2
            && dart.iter().all(|half| evaluate(half, [0.3, 0.3]).normal.unwrap()[2] > 0.999)
    );
}

#[test]
fn newells_format_and_berkeleys_give_the_same_bicubic() {
    let rows: Vec<_> = (0..16).map(|k| format!("{}.0,{}.0,{}.5", k % 4, k / 4, k % 3)).collect();
    let (numbers, vertices) =
        ((1..=16).map(|k| k.to_string()).collect::<Vec<_>>().join(","), rows.join("\n"));
    let (newell, _) = open("a", &format!("1\n{numbers}\n16\n{vertices}"));
    assert_eq!(point(&newell[0], [1.0, 0.0]), [3.0, 0.0, 0.5]);
    assert_eq!(open("a", &format!("16\n{vertices}\n1\n{numbers}")).0, newell);
    assert_eq!(open("a.bez", &format!("1\n{}", vertices.replace(',', " "))).0, newell);
    assert_eq!(open("a.bpt", &vertices).0, newell);
    let error =
        open_bytes("a", format!("1\n{}\n16\n{vertices}", numbers.replace("16", "17"))).unwrap_err();
    assert!(error.to_string().contains("line 2: there is no vertex 17"), "{error}");
}
