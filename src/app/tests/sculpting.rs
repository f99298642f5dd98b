//! The gizmo, snapping, soft selection, symmetry and the commands for objects.

use std::collections::BTreeSet;

use super::driver::*;
use crate::document::starters::{dome, placed, sampled, triangle};
use crate::patch::Vector;
use crate::{Basis, Form, Patch, Polygon};

fn pentagon(depth: usize) -> Patch {
    dome(Form::SPatch { depth, domain: Polygon::regular(5).unwrap() }).unwrap()
}

fn moves(from: &Patch, to: &Patch) -> Vec<Vector> {
    from.points().iter().zip(to.points()).map(|(a, b)| b.vector() - a.vector()).collect()
}

fn middle(patch: &Patch) -> (Vector, Vector) {
    patch.lowered().shaded(patch.form().domain().centre())
}

#[test]
fn the_gizmo_moves_rotates_and_scales_at_any_size() {
    for (scale, offset) in [(1.0, 0.0), (1e-6, 0.0), (1e6, 3e9)] {
        let first = placed(&pentagon(2), scale, Vector::repeat(offset)).unwrap();
        let (mut editor, centre) =
            (Driver::patch(first.clone(), Panel::Sculpt), first.bounds().centre());
        editor.press(Modifiers::NONE, Key::Num7);
        editor.press(Modifiers::NONE, Key::Num5);
        let (hub, per_point) = (
            editor.on_screen(centre),
            scale
                / f64::from(
                    editor.on_screen(centre + Vector::x() * scale).x - editor.on_screen(centre).x,
                ),
        );
        let assert_maps =
            |editor: &mut Driver, key, from: egui::Vec2, by, map: &dyn Fn(Vector) -> Vector| {
                editor.press(Modifiers::NONE, key);
                editor.move_to(hub + from);
                editor.drag(hub + from, by);
                for (was, is) in first.points().iter().zip(editor.active().points()) {
                    assert!(
                        (centre + map(was.vector() - centre) - is.vector()).norm() < 2e-3 * scale,
                        "{key:?} at {scale}: {was:?} {is:?}"
                    );
                }
                editor.undo();
                assert_eq!(editor.active(), first);
            };
        assert_maps(&mut editor, Key::W, vec2(70.0, 0.0), vec2(50.0, 30.0), &|point| {
            point + Vector::x() * 50.0 * per_point
        });
        assert_maps(&mut editor, Key::E, vec2(62.0, -62.0), vec2(-124.0, 0.0), &|point| {
            Vector::new(-point.y, point.x, point.z)
        });
        assert_maps(&mut editor, Key::R, vec2(0.0, -70.0), vec2(0.0, -70.0), &|point| {
            Vector::new(point.x, 2.0 * point.y, point.z)
        });
    }
}

#[test]
fn a_drag_snaps_to_the_grid_and_to_a_point_and_nothing_sticks_or_breaks() {
    let mut editor = Driver::example("blend", Panel::Sculpt);
    editor.click("Snap to grid");
    editor.drag(editor.drawn(3), vec2(33.0, -27.0));
    let step = editor.workspace().camera.grid_step();
    assert!(
        editor
            .point(3)
            .position
            .iter()
            .all(|value| (value / step - (value / step).round()).abs() < 1e-12)
    );
    editor.undo();

    // Onto its neighbour with every constraint on, and then on again.
    ["Snap to points", "Keep smooth", "x"].into_iter().for_each(|label| editor.click(label));
    let (first, neighbour) = (editor.active(), editor.point(5).position);
    for keep_regular in [false, true] {
        let over = editor.pull(editor.drawn(3), editor.drawn(5) - editor.drawn(3) + vec2(3.0, 2.0));
        assert!(keep_regular || editor.point(3).position == neighbour);
        editor.move_to(over + vec2(0.0, 90.0));
        editor.release(over + vec2(0.0, 90.0));
        assert_ne!(editor.point(3).position, editor.point(5).position);
        assert!(crate::io::scene_file::write(&editor.workspace().state().scene).is_ok());
        editor.undo();
        assert_eq!(editor.active(), first);
        editor.click("Keep regular");
    }
}

#[test]
fn sides_rings_and_the_interior_are_selected_grown_and_inverted() {
    let mut editor = Driver::patch(dome(Form::bezier_quad([4, 4])).unwrap(), Panel::Sculpt);
    editor.click_at(editor.drawn(22));
    let mut after = |label| {
        editor.click(label);
        editor.selected()
    };
    assert_eq!(after("Side"), [20, 21, 22, 23, 24]);
    assert_eq!(after("Side"), [4, 9, 14, 19, 24]);
    assert_eq!(after("Ring").len(), 16);
    assert_eq!(after("Ring"), [6, 7, 8, 11, 13, 16, 17, 18]);
    assert_eq!(after("Ring"), [12]);
    assert_eq!(after("Grow"), [7, 11, 12, 13, 17]);
    assert_eq!(after("Interior").len(), 9);
    assert_eq!(after("Invert").len(), 16);
}

#[test]
fn a_soft_selection_falls_off_with_distance_in_a_net_of_495_points() {
    let first = pentagon(8);
    let mut editor = Driver::patch(first.clone(), Panel::Sculpt);
    editor.fill("soft", "0.3");
    editor.drag(editor.drawn(0), vec2(0.0, -60.0));
    let distance = |place: usize| {
        (first.points()[place].vector() - first.points()[0].vector()).norm() / first.bounds().size()
    };
    let mut lengths: Vec<_> = moves(&first, &editor.active())
        .iter()
        .enumerate()
        .map(|(place, step)| (distance(place), step.norm()))
        .collect();
    lengths.sort_by(|a, b| a.0.total_cmp(&b.0));
    assert!(lengths.windows(2).all(|pair| pair[1].1 <= pair[0].1 + 1e-12));
    assert!(lengths.iter().all(|&(distance, length)| (length > 0.0) == (distance < 0.3)));
}

#[test]
fn a_pulled_surface_follows_the_hand_with_the_least_change() {
    let mut editor = Driver::example("pentagon", Panel::Sculpt);
    let (first, at) = (editor.active(), [1.0, 1.2]);
    editor.press(Modifiers::NONE, Key::P);
    let from = editor.surface_at(at);
    editor.drag(from, vec2(20.0, -50.0));
    assert!(editor.surface_at(at).distance(from + vec2(20.0, -50.0)) < 0.5);
    // The shortest solution of one linear equation is parallel to its row: each point's influence.
    let influence = |place: usize| {
        let raised = first.edited(|points| points[place].position[2] += 1.0).unwrap();
        raised.evaluate(&at).unwrap().point[2] - first.evaluate(&at).unwrap().point[2]
    };
    let ratios: Vec<_> = moves(&first, &editor.active())
        .iter()
        .enumerate()
        .map(|(place, step)| step.z / influence(place))
        .collect();
    assert!(ratios.iter().all(|ratio| (ratio / ratios[0] - 1.0).abs() < 0.02), "{ratios:?}");
}

#[test]
fn edits_keep_a_turn_or_a_mirror_once_the_net_has_it() {
    let mut editor = Driver::patch(
        pentagon(3).edited(|points| points[7].position[2] += 0.2).unwrap(),
        Panel::Sculpt,
    );
    editor.click("5-fold");
    editor.click("Make it symmetric");
    let even = editor.active();
    editor.drag(editor.drawn(1), vec2(20.0, -40.0));
    assert_eq!(moves(&even, &editor.active()).iter().filter(|step| step.norm() > 0.0).count(), 5);
    let (surface, turn) =
        (editor.active().lowered(), nalgebra::Rotation2::new(std::f64::consts::TAU / 5.0));
    let [here, there] =
        [[0.5, 0.2].into(), turn * nalgebra::Point2::new(0.5, 0.2)].map(|at| surface.point(at));
    assert!(((turn * here.xy()).push(here.z) - there).norm() < 1e-14);

    // Across two objects.
    let mut editor = Driver::patch(
        placed(&dome(triangle(Basis::Bezier, 3)).unwrap(), 1.0, Vector::x() * 2.0).unwrap(),
        Panel::Sculpt,
    );
    ["Patch", "Mirror", "Copy across x = 0", "x"].into_iter().for_each(|label| editor.click(label));
    editor.drag(editor.drawn(4), vec2(20.0, -40.0));
    let [(a, a_normal), (b, b_normal)] = [0, 1].map(|k| middle(&editor.objects()[k].patch));
    let mirror = |v: Vector| Vector::new(-v.x, v.y, v.z);
    assert!(
        (mirror(a) - b).norm() < 1e-14
            && (mirror(a_normal) - b_normal).norm() < 1e-14
            && b_normal.z > 0.9
    );
}

#[test]
fn fairing_takes_out_a_zigzag_and_leaves_the_boundary_and_a_flat_net() {
    let flat =
        sampled(Form::bezier_quad([6, 6]), |at| Vector::new(at.x, at.y, 0.3 * at.x)).unwrap();
    let interior: BTreeSet<_> = flat.form().layout().interior().into_iter().collect();
    let rough = flat
        .edited(|points| {
            interior
                .iter()
                .for_each(|&place| points[place].position[2] += 0.1 - 0.2 * (place % 2) as f64)
        })
        .unwrap();
    let mut editor = Driver::patches(
        [rough.clone(), placed(&flat, 1.0, Vector::y() * 2.0).unwrap()],
        Panel::Sculpt,
    );
    editor.click("Fair");
    for (place, step) in moves(&flat, &editor.active()).iter().enumerate() {
        assert!(
            step.norm() <= if interior.contains(&place) { 0.03 } else { 0.0 },
            "{place}: {step}"
        );
    }
    editor.click("object 1");
    let before = editor.active();
    editor.click("Fair");
    assert!(moves(&before, &editor.active()).iter().all(|step| step.norm() < 1e-14));
}

#[test]
fn a_net_is_flattened_unweighted_flipped_and_pasted_into_another_window() {
    let mut editor = Driver::example("triangle", Panel::Sculpt);
    let first = editor.active();
    editor.click("Flip");
    let [(point, normal), (same, opposite)] = [&first, &editor.active()].map(middle);
    assert!((point - same).norm() < 1e-14 && (normal + opposite).norm() < 1e-14);
    ["Flatten", "Reset weights"].into_iter().for_each(|label| editor.click(label));
    let (flat, (point, normal)) = (editor.active(), middle(&editor.active()));
    assert!(
        !flat.is_rational()
            && flat.points().iter().all(|own| (own.vector() - point).dot(&normal).abs() < 1e-14)
    );

    editor.press(Modifiers::NONE, Key::F2);
    editor.type_text("sail");
    editor.press(Modifiers::NONE, Key::Enter);
    editor.0.event(egui::Event::Copy);
    let (text, mut other) = (editor.copied(), Driver::example("pentagon", Panel::Shape));
    other.0.event(egui::Event::Paste(text));
    other.wait();
    assert_eq!((other.objects()[1].name.as_str(), &other.active()), ("sail", &flat));
}
