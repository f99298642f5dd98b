//! The Check panel, and "keep regular".

use super::driver::*;
use crate::document::starters::{sampled, triangle};
use crate::{Basis, Regularity, Verdict};

fn flat(basis: Basis) -> crate::Patch {
    sampled(triangle(basis, 3), |at| at.coords.push(0.0)).unwrap()
}

#[test]
fn a_drag_folds_a_flat_patch_unless_it_is_kept_regular() {
    let mut editor = Driver::patch(flat(Basis::Bezier), Panel::Check);
    editor.press(Modifiers::NONE, Key::Num7);
    let (from, way) = (editor.drawn(0), editor.drawn(4) - editor.drawn(0));
    let hand = editor.pull(from, way * 0.9);
    editor.read("Singular: 1 fold");
    editor.release(hand);
    editor.undo();

    editor.click("Keep regular");
    editor.drag(from, way * 0.9);
    // The corner's legs are parallel half way to the middle point.
    let reached = (editor.drawn(0) - from).length() / way.length();
    assert!((0.49..0.5).contains(&reached), "{reached}");
    assert_eq!(Regularity::of(&editor.active()).verdict, Verdict::Regular);
    editor.read("Stopped at the last position");
}

#[test]
fn the_lambda_map_sets_the_sliders_and_a_slider_is_kept_regular() {
    let mut editor = Driver::patch(flat(Basis::Quasi2([3.0, 2.0])), Panel::Check);
    let lambda = |editor: &Driver| editor.active().form().basis().lambda().unwrap();
    editor.click_at(editor.0.get_by_label("λ map").rect().center());
    assert_eq!(lambda(&editor), [1.5, 1.0]);
    editor.slide("λ₁", 0.0);
    editor.read("3 degenerate corners");
    editor.undo();
    editor.click("Keep regular");
    editor.slide("λ₁", 0.0);
    assert!(lambda(&editor)[0] > 0.0 && lambda(&editor)[0] < 0.01);
    editor.read("Proved regular");
}

#[test]
fn a_singular_place_can_be_flown_to() {
    let mut editor = Driver::example("pinch", Panel::Check);
    let before = editor.workspace().camera.distance;
    editor.click("Normal surface");
    editor.click("pinch point at (0.5, 0.5)");
    let pane = editor.0.get_by_label("viewport").rect().split_left_right_at_fraction(0.5).0;
    assert!(
        editor.surface_at([0.5, 0.5]).distance(pane.center()) < 25.0
            && editor.workspace().camera.distance < before
    );
}

#[test]
fn a_function_triangle_moves_only_in_z_and_loses_its_convexity() {
    let mut editor = Driver::example("bowl", Panel::Check);
    editor.read("Convex, by the Chang–Davis condition");
    let before = editor.point(4).position;
    editor.drag(editor.drawn(4), vec2(60.0, -150.0));
    assert!(
        editor.point(4).position[..2] == before[..2] && editor.point(4).position[2] > before[2]
    );
    editor.read("Not convex");
}

#[test]
fn the_consurf_curve_follows_its_slider_and_its_diagram() {
    let mut editor = Driver::example("consurf", Panel::Check);
    editor.read("no inflection, cusp or loop");
    editor.fill("f", "0.75");
    assert_eq!([0, 1].map(|place| editor.point(place).weight), [0.25, 0.75]);
    editor.drag_handle("(α, β)", vec2(70.0, 0.0));
    editor.read("with 1 inflection");
    editor.drag_handle("(α, β)", vec2(10.0, -80.0));
    editor.read("with a loop");
}

#[test]
fn resultants_run_by_themselves_only_where_they_are_quick() {
    let mut editor = Driver::example("pinch", Panel::Check);
    editor.click("The published test: resultants");
    editor.read("Inconclusive: both determinants are 0");
    editor.read("54 × 54");
    ["Degree", "Apply", "Check"].into_iter().for_each(|label| editor.click(label));
    assert!(!editor.texts().iter().any(|text| text.contains("Inconclusive")));
    editor.click("Run the test");
    editor.read("150 × 150");
}

#[test]
fn a_hidden_object_keeps_a_current_verdict() {
    let mut editor = Driver::example("bowl", Panel::Check);
    editor.read("Convex");
    editor.press(Modifiers::NONE, Key::H);
    editor.press(Modifiers::COMMAND, Key::K);
    editor.type_text("mirror in z");
    editor.press(Modifiers::NONE, Key::Enter);
    editor.read("Not convex");
}
