//! A seeded walk through the interface, which does not wait for results before it goes on.

use egui::Event;

use super::driver::*;
use crate::examples;

/// Labels that would leave the scene, and with it the history.
const AVOIDED: [&str; 4] = ["File", " example", "viewport", "Run the test"];

fn take_a_step(editor: &mut Driver, rng: &mut fastrand::Rng) {
    let is_control = |node: &egui_kittest::kittest::AccessKitNode| {
        let label = node.label().unwrap_or_default();
        matches!(
            node.role(),
            Role::Button | Role::CheckBox | Role::Slider | Role::TextInput | Role::Unknown
        ) && node.bounding_box().is_some()
            && !AVOIDED.iter().any(|avoided| label.ends_with(avoided))
    };
    let controls: Vec<_> = editor.0.query_all_by(is_control).map(|node| node.rect()).collect();
    let control = controls[rng.usize(..controls.len())];
    let points = editor
        .workspace()
        .state()
        .active_object()
        .map_or(0, |(_, object)| object.patch.points().len());
    let view = editor.0.get_by_label("viewport").rect();
    let point = (points > 0).then(|| editor.point(rng.usize(..points)).vector());
    let drawn = point.and_then(|point| {
        editor.0.state().viewport.panes(editor.workspace().camera)[0].place(point)
    });
    let (in_view, by) = (
        drawn.filter(|&at| view.contains(at)).unwrap_or(view.center()),
        vec2(rng.f32() - 0.5, rng.f32() - 0.5),
    );
    let (from, by) = match rng.u8(..10) {
        0..4 => (control.center(), egui::Vec2::ZERO),
        4 | 5 => (control.center(), by * 200.0),
        6 => (in_view, egui::Vec2::ZERO),
        7 => (in_view, by * 400.0),
        8 => {
            let keys = [
                (Modifiers::COMMAND, Key::Z),
                (Modifiers::COMMAND, Key::Y),
                (Modifiers::COMMAND, Key::A),
                (Modifiers::NONE, Key::Delete),
                (Modifiers::NONE, Key::ArrowUp),
                (Modifiers::NONE, Key::F),
            ];
            let (modifiers, key) = keys[rng.usize(..keys.len())];
            editor.0.key_press_modifiers(modifiers, key);
            return editor.0.step();
        }
        _ => {
            editor.0.event(Event::Text(["0", "-1", "1e99", "nan", "2,5"][rng.usize(..5)].into()));
            editor.0.key_press(if editor.0.ctx.text_edit_focused() {
                Key::Enter
            } else {
                Key::Escape
            });
            return editor.0.step();
        }
    };
    editor.button(from, PointerButton::Primary, true);
    editor.0.hover_at(from + by / 2.0);
    editor.button(from + by, PointerButton::Primary, false);
    editor.0.step();
}

fn walk(seed: u64, steps: usize) {
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut editor =
        Driver::example(examples::ALL[seed as usize % examples::ALL.len()].name, Panel::Convert);
    let text = |editor: &Driver| {
        crate::io::scene_file::write(&editor.0.state().own().state().scene).unwrap()
    };
    let (mut first, mut opened) = (text(&editor), editor.workspace().opened);
    for _ in 0..steps {
        take_a_step(&mut editor, &mut rng);
        // A click may land on something that covers its target, and ask to leave the scene.
        if editor.0.state().files.is_asking() || editor.workspace().help.is_some() {
            editor.press(Modifiers::NONE, Key::Escape);
        }
        if std::mem::replace(&mut opened, editor.0.state().own().opened) != opened {
            first = text(&editor);
        }
        let camera = editor.workspace().camera;
        assert!(camera.distance.is_finite() && camera.target.norm().is_finite(), "seed {seed}");
        assert!(!editor.texts().iter().any(|text| text.contains("this is a bug")), "seed {seed}");
    }
    editor.0.state_mut().learn(None);
    let document = &mut editor.0.state_mut().workspace.document;
    while document.undo_label().is_some() {
        document.undo();
    }
    assert_eq!(text(&editor), first, "seed {seed}");
}

#[test]
fn nothing_breaks_and_undo_returns_to_the_start() {
    (0..24).step_by(2).for_each(|seed| walk(seed, 120));
}

#[test]
#[ignore = "slow: 9,600 steps"]
fn a_long_walk_breaks_nothing() {
    (12..36).for_each(|seed| walk(seed, 400));
}
