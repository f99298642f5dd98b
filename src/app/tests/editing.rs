//! Picking, dragging, typing and looking around.

use super::driver::*;
use crate::app::files::Loaded;
use crate::document::starters::{dome, triangle};
use crate::{Basis, ControlPoint, Form, Polygon};

#[test]
fn a_drag_and_both_kinds_of_slider_reach_every_panel_and_are_undone_and_saved() {
    let mut editor = Driver::example("quasi", Panel::Shape);
    let first = editor.active();
    let results = |editor: &mut Driver| {
        let seen =
            [("Convert", "Net to surface"), ("Degree", "Net to surface"), ("Check", "Gaussian")]
                .map(|(panel, fact)| {
                    editor.click(panel);
                    let texts = editor.texts();
                    texts[texts.iter().rposition(|text| text == fact).unwrap() + 1].clone()
                });
        editor.click("Shape");
        seen
    };
    let mut states = vec![(first.clone(), results(&mut editor))];
    let edits: [fn(&mut Driver); 3] = [
        |editor| editor.drag(editor.drawn(4), vec2(15.0, -90.0)),
        |editor| editor.slide("weight", 0.8),
        |editor| editor.slide("λ₁", 0.2),
    ];
    for edit in edits {
        edit(&mut editor);
        let (now, before) = (results(&mut editor), &states[states.len() - 1].1);
        assert!(now.iter().zip(before).all(|(now, before)| now != before), "{now:?} {before:?}");
        states.push((editor.active(), now));
    }
    assert!(
        editor.point(4).weight > 2.0 && editor.active().form().basis().lambda().unwrap()[0] < 1.0
    );

    for (patch, _) in states.iter().rev().skip(1) {
        editor.undo();
        assert_eq!(editor.active(), *patch);
    }
    assert!(!editor.workspace().document.is_modified());
    editor.press(Modifiers::COMMAND | Modifiers::SHIFT, Key::Z);
    editor.press(Modifiers::COMMAND, Key::Y);

    let folder = tempfile::tempdir().unwrap();
    editor.press(Modifiers::COMMAND, Key::S);
    editor.type_text(folder.path().join("mine").to_str().unwrap());
    editor.press(Modifiers::NONE, Key::Enter);
    assert_eq!(
        crate::open(folder.path().join("mine.polypatch")).unwrap().scene.objects[0].patch,
        states[2].0
    );
    assert_eq!(editor.0.state().title, "mine.polypatch - polypatch");
}

#[test]
fn panels_follow_the_hand_before_it_lets_go() {
    for (panel, fact) in [
        (Panel::Convert, "Net to surface"),
        (Panel::Degree, "Net to surface"),
        (Panel::Check, "Mean"),
    ] {
        let mut editor = Driver::example("pentagon", panel);
        let before = editor.fact(fact);
        let hand = editor.pull(editor.drawn(2), vec2(0.0, -120.0));
        assert!(editor.drawn(2).distance(hand) < 0.01);
        assert_ne!(editor.fact(fact), before);
    }
}

#[test]
fn a_drag_can_be_locked_slowed_and_cancelled() {
    let mut editor = Driver::example("triangle", Panel::Shape);
    let (first, start) = (editor.active(), editor.point(4).vector());
    let normal = first.evaluate(&[2.0, 2.0]).unwrap().normal.unwrap();
    for (key, direction) in [
        (Key::X, [1.0, 0.0, 0.0]),
        (Key::Y, [0.0, 1.0, 0.0]),
        (Key::Z, [0.0, 0.0, 1.0]),
        (Key::N, normal),
    ] {
        let hand = editor.pull(editor.drawn(4), vec2(70.0, -60.0));
        editor.press(Modifiers::NONE, key);
        let moved = editor.point(4).vector() - start;
        assert!(
            moved.norm() > 0.01
                && moved.cross(&crate::patch::Vector::from(direction)).norm() < 1e-12,
            "{key:?}"
        );
        editor.press(Modifiers::NONE, Key::Escape);
        editor.move_to(hand + vec2(20.0, 0.0));
        editor.release(hand);
        assert!(editor.active() == first && editor.workspace().document.undo_label().is_none());
    }
    let from = editor.drawn(4);
    editor.hold(Modifiers::SHIFT);
    editor.drag(from, vec2(100.0, 0.0));
    assert!(editor.drawn(4).distance(from + vec2(10.0, 0.0)) < 0.01);
}

#[test]
fn a_click_selects_the_drawn_point_at_any_display_scale() {
    for scale in [1.0, 1.5, 2.0] {
        let mut editor =
            Driver::start(Loaded::read(Some("pentagon"), &[]).unwrap(), Panel::Convert, scale);
        for place in [0, 7, 14] {
            editor.click_at(editor.drawn(place) + vec2(3.0, -2.0));
            assert_eq!(editor.selected(), [place]);
        }
    }
}

#[test]
fn points_are_added_boxed_nudged_and_deleted() {
    let mut editor = Driver::example("triangle", Panel::Shape);
    editor.click_at(editor.drawn(0));
    editor.hold(Modifiers::SHIFT);
    editor.click_at(editor.drawn(3));
    editor.drag(editor.drawn(5) - vec2(20.0, 20.0), vec2(40.0, 40.0));
    editor.hold(Modifiers::NONE);
    assert_eq!(editor.selected(), [0, 3, 5]);

    let before = [0, 1].map(|place| editor.drawn(place));
    editor.press(Modifiers::NONE, Key::ArrowUp);
    assert!(editor.drawn(0).y < before[0].y - 2.0 && editor.drawn(1) == before[1]);
    editor.click_at(editor.empty_space());
    assert_eq!(editor.selected(), [0; 0]);
    editor.press(Modifiers::COMMAND, Key::A);
    assert_eq!(editor.selected().len(), 6);
    editor.press(Modifiers::NONE, Key::Delete);
    assert!(editor.objects().is_empty());
    editor.undo();
    assert_eq!(editor.selected().len(), 6);
}

#[test]
fn of_stacked_points_the_corner_wins_and_the_other_is_reachable() {
    let patch =
        dome(triangle(Basis::Bezier, 3)).unwrap().edited(|points| points[4] = points[9]).unwrap();
    let mut editor = Driver::patch(patch, Panel::Shape);
    for expected in [9, 4, 9, 4] {
        editor.click_at(editor.drawn(9));
        assert_eq!(editor.selected(), [expected]);
    }
    editor.drag(editor.drawn(9), vec2(40.0, 40.0));
    assert!(editor.drawn(4).distance(editor.drawn(9)) > 50.0);
}

#[test]
fn a_field_takes_a_decimal_comma_and_never_writes_a_stale_value() {
    let mut editor = Driver::example("triangle", Panel::Shape);
    editor.click_at(editor.drawn(4));
    editor.fill("z", "1,75");
    assert_eq!(editor.point(4).position, [1.0, 1.0, 1.75]);

    editor.focus_field("z");
    editor.drag(editor.drawn(4), vec2(0.0, -80.0));
    let dragged = editor.active();
    assert!(dragged.points()[4].position[2] > 1.8);
    editor.focus_field("z");
    editor.click_at(editor.drawn(0));
    editor.focus_field("x");
    editor.click_at(editor.empty_space());
    assert_eq!(editor.active(), dragged);

    editor.click_at(editor.drawn(4));
    editor.focus_field("z");
    editor.click("Edit");
    editor.click("Undo move");
    editor.click_at(editor.empty_space());
    assert_eq!(editor.point(4).position, [1.0, 1.0, 1.75]);
}

#[test]
fn a_bad_weight_names_its_point_and_changes_nothing() {
    let mut editor = Driver::example("triangle", Panel::Shape);
    let first = editor.active();
    editor.click_at(editor.drawn(4));
    for text in ["-1", "NaN", "inf", "heavy"] {
        editor.fill("weight", text);
        editor.read("point 4");
        assert_eq!(editor.active(), first);
    }
    editor.fill("weight", "0");
    assert_eq!(editor.point(4), ControlPoint { position: [1.0, 1.0, 1.5], weight: 0.0 });
}

#[test]
fn a_domain_corner_drags_and_the_polygon_stays_convex() {
    let form = Form::SPatch { depth: 2, domain: Polygon::regular(5).unwrap() };
    let mut editor = Driver::patch(dome(form).unwrap(), Panel::Shape);
    editor.drag_handle("corner 0", vec2(-160.0, 0.0));
    let corner = editor.active().form().domain().corners()[0];
    assert!(corner.x < 0.6 && corner.x > 0.31, "{corner}");
    editor.read("not strictly convex");
}

#[test]
fn the_view_orbits_pans_and_zooms_with_only_a_trackpad() {
    let mut editor = Driver::example("pentagon", Panel::Shape);
    let (first, space) = (editor.workspace().camera, editor.empty_space());
    editor.drag(space, vec2(60.0, 20.0));
    let orbited = editor.workspace().camera;
    assert!(
        orbited.yaw < first.yaw && orbited.pitch > first.pitch && orbited.target == first.target
    );

    editor.hold(Modifiers::COMMAND);
    editor.drag(space, vec2(60.0, 0.0));
    editor.hold(Modifiers::NONE);
    assert!(
        editor.workspace().camera.target != first.target
            && editor.workspace().camera.yaw == orbited.yaw
    );
    editor.0.event(egui::Event::Zoom(2.0));
    editor.wait();
    assert_eq!(editor.workspace().camera.distance, first.distance / 2.0);

    editor.press(Modifiers::NONE, Key::Num7);
    editor.press(Modifiers::NONE, Key::Num5);
    editor.press(Modifiers::NONE, Key::F);
    let (above, view) = (
        editor.on_screen(editor.point(0).vector() + crate::patch::Vector::z()),
        editor.0.get_by_label("viewport").rect(),
    );
    assert!(
        above.distance(editor.drawn(0)) < 0.01
            && (0..15).all(|place| view.contains(editor.drawn(place)))
    );
    assert!(!editor.workspace().document.is_modified());
}

#[test]
#[ignore = "reads the samples"]
fn the_samples_can_be_edited() {
    for (file, result) in [
        ("sp/cagd86.sp", "5 Bézier triangles of degree 24"),
        ("bpt/teapot.bpt", "2 Bézier triangles of degree 6"),
    ] {
        let mut editor = Driver::file(sample(file), Panel::Convert);
        let before = editor.active();
        editor.drag(editor.drawn(0), vec2(-30.0, -30.0));
        assert_ne!(editor.active(), before);
        editor.read(&format!("Exact: {result}"));
    }
}

#[test]
fn points_are_picked_at_any_size_and_far_from_the_origin() {
    let pavilion = crate::Scene::example("pavilion").unwrap().objects.remove(0).patch;
    for (scale, offset) in [(1e-6, 0.0), (1e6, 0.0), (1.0, 1e8)] {
        let patch = crate::document::starters::placed(&pavilion, scale, [offset; 3].into());
        let mut editor = Driver::patch(patch.unwrap(), Panel::Check);
        editor.read("Proved regular");
        for place in pavilion.form().layout().corners() {
            editor.click_at(editor.drawn(place));
            assert_eq!(editor.selected(), [place], "scale {scale}, offset {offset}");
        }
    }
}
