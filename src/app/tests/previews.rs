//! Convert, Degree and Split, and the comparison view that they share.

use super::driver::*;
use crate::document::starters::dome;
use crate::patch::Vector;
use crate::{Basis, Form};

#[test]
fn a_conversion_over_a_dragged_region_is_applied_and_undone() {
    let mut editor = Driver::example("pentagon", Panel::Convert);
    let source = editor.active();
    editor.read("Exact: 5 Bézier triangles of degree 6");
    editor.click("one triangle");
    editor.click("Command line");
    let before = editor.read("polypatch convert");
    editor.drag_handle("handle 0", vec2(12.0, 9.0));
    assert_ne!(editor.read("polypatch convert"), before);

    editor.click("Apply");
    let (result, at) = (editor.active(), editor.active().form().domain().centre());
    assert_eq!(result.form().to_string(), "Bézier triangle of degree 6");
    assert!((result.lowered().point(at) - source.lowered().point(at)).norm() < 1e-14);
    editor.read("Exact: 1 S-patch of 5 sides and depth 6");
    editor.slide("depth", 0.1);
    editor.read("A fit, not exact");
    editor.drag(editor.drawn(0), vec2(20.0, 20.0));
    assert_ne!(editor.active(), result);
    editor.undo();
    editor.undo();
    assert_eq!(editor.active(), source);
}

#[test]
fn the_shown_command_does_what_apply_does() {
    let folder = tempfile::tempdir().unwrap();
    let [file, out] = ["triangle.polypatch", "out.polypatch"].map(|name| folder.path().join(name));
    crate::save(&crate::Scene::example("triangle").unwrap(), &file).unwrap();
    for (panel, choice) in [
        (Panel::Convert, "S-patch"),
        (Panel::Convert, "Quasi I"),
        (Panel::Convert, "Quads"),
        (Panel::Degree, "pieces"),
        (Panel::Split, "At a point"),
        (Panel::Split, "Sub-triangle"),
        (Panel::Split, "Curve along a segment"),
    ] {
        let mut editor = Driver::file(file.clone(), panel);
        editor.click(choice);
        editor.click("Command line");
        let line =
            editor.copy_with("Copy").replace("out.polypatch", &format!("'{}'", out.display()));
        let words = line.split('\'').enumerate().flat_map(|(k, part)| {
            if k % 2 == 1 { vec![part] } else { part.split_whitespace().collect() }
        });
        crate::cli::run_words(words).unwrap();
        editor.click("Apply");
        let patches = |objects: &[crate::Object]| {
            objects
                .iter()
                .map(|object| (object.patch.clone(), object.source_domain.clone()))
                .collect::<Vec<_>>()
        };
        assert_eq!(
            patches(&crate::open(&out).unwrap().scene.objects),
            patches(editor.objects()),
            "{line}"
        );
    }
}

#[test]
fn the_elevated_net_closes_in_and_each_direction_has_its_slider() {
    let mut editor = Driver::patch(
        dome(Form::Quad { basis: Basis::Bezier, degree: [3, 3] }).unwrap(),
        Panel::Degree,
    );
    let mut gaps = numbers(&editor.fact("Net to surface"));
    for share in [0.5, 1.0] {
        editor.slide("along s", share);
        editor.slide("along t", share);
        gaps.push(numbers(&editor.fact("Net to surface"))[1]);
    }
    assert!(gaps.is_sorted_by(|a, b| a > b), "{gaps:?}");
    editor.fill("along t", "3");
    editor.read("Exact: 1 Bézier quad of degree 19 × 3");
    editor.fill("along s", "1");
    editor.read("A fit, not exact: 1 Bézier quad of degree 1 × 3");
}

#[test]
fn a_click_on_the_surface_picks_where_a_triangle_is_cut() {
    let mut editor = Driver::example("triangle", Panel::Split);
    editor.click("At a point");
    editor.click_at(editor.surface_at([0.8, 1.5]));
    editor.click("Apply");
    assert_eq!(editor.objects().len(), 3);
    assert!(
        (editor.active().form().domain().corners()[2] - nalgebra::Point2::new(0.8, 1.5)).norm()
            < 0.01
    );
}

#[test]
fn the_probe_shows_one_parameter_on_both_surfaces() {
    let mut editor = Driver::example("pentagon", Panel::Convert);
    editor.click("Quads");
    editor.move_to(editor.surface_at([0.6, 0.5]));
    let [at, source, result] =
        ["Probe at", "Source", "Result"].map(|fact| numbers(&editor.fact(fact)));
    assert!((at[0] - 0.6).abs() < 0.01 && (at[1] - 0.5).abs() < 0.01 && source == result, "{at:?}");
    assert!(
        (Vector::from_vec(source) - Vector::from(editor.active().evaluate(&at).unwrap().point))
            .norm()
            < 1e-5
    );

    editor.click("side by side");
    let [left, right] = editor.0.state().viewport.panes(editor.workspace().camera);
    let point = editor.active().lowered().point([1.3, 0.9].into());
    assert!(right.place(point).unwrap().x > left.place(point).unwrap().x + 300.0);
    editor.move_to(right.place(point).unwrap());
    assert!((numbers(&editor.fact("Probe at"))[0] - 1.3).abs() < 0.01);
    editor.move_to(editor.0.get_by_label("domain").rect().center());
    assert_eq!(numbers(&editor.fact("Probe at")), [1.0, 1.0]);
}

#[test]
fn the_matrix_the_table_and_what_feeds_a_point_are_shown() {
    let mut editor = Driver::patch(
        dome(Form::Curve { basis: Basis::WangBall, degree: 6 }).unwrap(),
        Panel::Convert,
    );
    editor.click("Matrix");
    let matrix = editor.copy_with("CSV");
    let first_column: Vec<_> = matrix.lines().map(|row| row.split(',').next().unwrap()).collect();
    assert_eq!(first_column, ["1", "2/3", "2/5", "1/5", "1/15", "0", "0"]);
    editor.click("Matrix");

    editor.click("Points and weights");
    assert!(editor.copy_with("LaTeX").contains("$P_{0}$ & $-1$ & $0$ & $0$ & $1$ \\\\"));
    let second = editor.point(0).vector() * (2.0 / 3.0) + editor.point(1).vector() / 3.0;
    editor.click_at(editor.on_screen(second));
    editor.read("P₁′ = 2/3 P₀ + 1/3 P₁");
}

#[test]
fn a_thin_domain_gets_a_region_that_can_be_saved() {
    let domain = crate::Polygon::new(&[[0.0, 0.0], [1.0, 0.0], [0.0, 1e-4]]).unwrap();
    let form = crate::Form::Triangle { basis: crate::Basis::Bezier, degree: 2, domain };
    let points = Driver::example("triangle", Panel::Shape).active().points().to_vec();
    let mut editor = Driver::patch(crate::Patch::new(form, points).unwrap(), Panel::Convert);
    editor.click("Apply");
    let text = crate::io::scene_file::write(&editor.workspace().state().scene).unwrap();
    assert!(text.contains("s-patch") && crate::io::scene_file::read(&text).is_ok());
}

#[test]
fn a_region_starts_as_the_published_one_and_is_typed_a_number_at_a_time() {
    let mut editor = Driver::example("pentagon", Panel::Convert);
    ["one triangle", "Command line", "Exact position"]
        .into_iter()
        .for_each(|label| editor.click(label));
    editor.read("0,0 2,0 1,1");
    // On the way, the first corner coincides with the second.
    editor.fill("x", "2");
    editor.read("Not used yet");
    editor.read("0,0 2,0 1,1");
    editor.fill("y", "1");
    editor.read("2,1 2,0 1,1");
}
