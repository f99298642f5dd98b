//! The lessons, the gallery and the lecture room.

use super::driver::*;
use crate::app::lessons::TOPICS;
use crate::examples;

impl Driver {
    fn lesson(name: &str) -> Self {
        let mut editor = Self::example("pentagon", Panel::Shape);
        editor.0.state_mut().learn(crate::app::lessons::find(name).ok());
        editor.wait();
        editor
    }

    fn value(&self, name: &str) -> f64 {
        numbers(&self.fact(name))[0]
    }

    /// A digest of all that the viewport shows.
    fn view(&self) -> u64 {
        let drawn = self.0.state().viewport.drawn();
        let layers = [&drawn.layer].into_iter().chain(&drawn.second);
        let describe = |layer: &crate::app::viewport::Layer| {
            let shapes: Vec<_> = layer
                .picture
                .surfaces
                .iter()
                .map(|own| {
                    (
                        own.shell.mesh.positions.iter().sum::<crate::patch::Vector>(),
                        &own.shell.colors,
                    )
                })
                .collect();
            assert!(layer.picture.points().all(|point| point.norm().is_finite()));
            format!(
                "{shapes:?}{:?}{:?}{}",
                &layer.picture.strokes[layer.picture.backdrop..],
                layer.picture.dots,
                layer.caption
            )
        };
        crate::app::jobs::digest(layers.map(describe).collect::<String>())
    }

    fn steps(&self) -> usize {
        self.0.state().lesson.as_ref().unwrap().0.last_step()
    }
}

#[test]
fn every_lesson_opens_steps_and_follows_a_drag_and_leaves_the_scene_alone() {
    let mut editor = Driver::example("pentagon", Panel::Shape);
    editor.drag(editor.drawn(3), vec2(0.0, -30.0));
    let (own, camera) = (editor.active(), editor.workspace().camera);
    editor.click("Learn");
    for topic in TOPICS {
        editor.click(topic.title);
        assert_eq!(editor.workspace().name, topic.name);
        (0..editor.steps()).for_each(|_| editor.press(Modifiers::NONE, Key::PageUp));
        for step in 0..editor.steps() {
            let before = editor.view();
            editor.press(Modifiers::NONE, Key::PageDown);
            assert_ne!(editor.view(), before, "{} after step {step}", topic.name);
        }
        let (patch, numbers) = (editor.active(), editor.texts());
        editor.drag(editor.drawn(1), vec2(12.0, -25.0));
        assert!(editor.active() != patch && editor.workspace().notice.is_none(), "{}", topic.name);
        assert!(editor.texts() != numbers, "{}", topic.name);
        editor.press(Modifiers::NONE, Key::Delete);
        editor.read("A lesson keeps its objects");
    }
    editor.click("Back to my scene");
    assert_eq!((editor.active(), editor.workspace().camera), (own.clone(), camera));
    editor.undo();
    assert_ne!(editor.active(), own);
}

#[test]
fn every_choice_of_every_lesson_draws_at_every_step() {
    for (name, choices) in [
        ("coordinates", &["3", "6"][..]),
        ("basis", &["Quasi I", "Quasi II", "quad", "Wang", "curve", "S-patch"]),
        ("de-casteljau", &["S-patch"]),
        ("approximation", &["a cone"]),
        ("blossoming", &["a triangle"]),
        ("ball", &["triangles"]),
        ("ball-evaluation", &["Said-Ball", "triangle", "Bézier"]),
        ("consurf", &["halving", "diagram"]),
        ("spheres", &["octant", "4", "20"]),
        ("regularity", &["curve"]),
        ("tetrahedron", &["1−x−y−z", "none"]),
    ] {
        let mut editor = Driver::lesson(name);
        for choice in choices {
            let before = editor.view();
            editor.click(choice);
            assert_ne!(editor.view(), before, "{name}: {choice}");
            for step in 0..=editor.steps() {
                editor.0.state_mut().lesson.as_mut().unwrap().0.step = step as f64;
                editor.wait();
                editor.view();
            }
        }
    }
}

#[test]
fn the_numbers_of_the_lessons_bear_out_their_theorems() {
    let mut editor = Driver::lesson("coordinates");
    let ring = editor.on_screen(editor.0.state().viewport.drawn().layer.handle.unwrap());
    let before = editor.fact("Q");
    editor.drag(ring, vec2(60.0, 40.0));
    assert!(
        editor.fact("Q") != before
            && editor.value("Their blend misses Q by") < 1e-15
            && editor.value("Sum of the coordinates") == 1.0
    );

    let editor = Driver::lesson("de-casteljau");
    assert!(
        editor.value("Miss against the defining sum") < 1e-15
            && editor.value("Round 1's normal is off by") < 1e-14
    );

    let mut editor = Driver::lesson("power-basis");
    editor.fill("uv", "2");
    // u + 1.25v − 0.75u² + 2uv − v² at (0.3, 0.4).
    assert_eq!(editor.value("The same, by the net"), 0.8125);

    let mut editor = Driver::lesson("subdivision");
    let distances = |editor: &Driver| ["In four", "In three"].map(|name| editor.value(name));
    let before = distances(&editor);
    editor.click("Next step");
    assert!(
        (3.5..4.5).contains(&(before[0] / distances(&editor)[0]))
            && before[1] / distances(&editor)[1] < 1.3
    );

    // A row of the published table.
    let mut editor = Driver::lesson("blossoming");
    editor.click("a triangle");
    editor.slide("27 of 27", -0.1);
    editor.click("Next step");
    editor.read("(0.4737, 0, 0.2368)");

    let mut editor = Driver::lesson("quasi-join");
    editor.click("Next step");
    assert!(editor.value("Largest gap along the join") < 1e-15);
    editor.fill("far λ₁", "1");
    assert!(editor.value("Largest gap along the join") > 0.01);

    let mut editor = Driver::lesson("consurf");
    assert!(
        editor.value("Gap to the conic at t = c") < 1e-15
            && editor.value("Between their tangents") < 1e-14
    );
    editor.click("halving");
    assert!(editor.value("From the chords, measured") <= editor.value("From the chords, bound"));

    let mut editor = Driver::lesson("spheres");
    assert!(editor.value("Radius error") < 1e-12);
    editor.click("Previous step");
    assert!(editor.value("Radius error") > 1e-4);

    let mut editor = Driver::lesson("regularity");
    editor.click("curve");
    assert_eq!(editor.fact("Singular at"), "(0.5)");
}

#[test]
fn a_lesson_plays_and_a_presentation_shows_only_its_bar() {
    let mut editor = Driver::lesson("elevation");
    editor.press(Modifiers::NONE, Key::F5);
    assert!(editor.0.query_by_label("File").is_none() && editor.0.ctx.zoom_factor() > 1.3);
    editor.press(Modifiers::NONE, Key::Space);
    editor.0.run_steps(60);
    assert!(editor.0.state().lesson.as_ref().unwrap().0.step > 6.0);
    editor.press(Modifiers::NONE, Key::T);
    assert_eq!(editor.0.state().viewport.drawn().layer.labels[4].1, "P₁₁₁");
    editor.press(Modifiers::NONE, Key::Escape);
    assert!(
        editor.0.query_by_label("File").is_some()
            && (editor.0.ctx.zoom_factor() - 1.0).abs() < 1e-6
    );
}

#[test]
fn every_example_opens_in_every_panel() {
    assert!(examples::ALL.len() >= 20);
    for example in &examples::ALL {
        let mut editor = Driver::example(example.name, Panel::Shape);
        for &panel in <Panel as clap::ValueEnum>::value_variants() {
            editor.0.state_mut().workspace.panel = panel;
            editor.wait();
            assert!(
                !editor.texts().iter().any(|text| text.contains("this is a bug")),
                "{}",
                example.name
            );
            editor.view();
        }
    }
}

#[test]
fn a_tetrahedron_is_added_dragged_sliced_and_elevated() {
    let mut editor = Driver::example("pentagon", Panel::Shape);
    ["New", "Tetrahedron"].into_iter().for_each(|label| editor.click(label));
    let before = editor.fact("Point");
    editor.drag(editor.drawn(6), vec2(0.0, -40.0));
    let (point, view) = (editor.fact("Point"), editor.view());
    editor.slide("at", 0.6);
    assert!(point != before && editor.view() != view);
    editor.click("Elevate");
    assert_eq!((editor.active().points().len(), editor.fact("Point")), (35, point));

    let patch = editor.active();
    let slice = crate::patch::Solid::of(&patch).unwrap().slice(3, 0.4).unwrap();
    let [on_slice, inside] = [slice.evaluate(&[1.0 / 3.0; 2]), patch.evaluate(&[0.2, 0.2, 0.4])]
        .map(|sample| crate::patch::Vector::from(sample.unwrap().point));
    assert!((on_slice - inside).norm() < 1e-14);
}

#[test]
fn a_lesson_may_shrink_its_net_under_the_cursor_and_split_the_view() {
    let mut editor = Driver::lesson("approximation");
    editor.move_to(editor.drawn(27));
    editor.press(Modifiers::NONE, Key::PageUp);
    assert_eq!(editor.active().points().len(), 21);
    let camera = editor.0.state().own().camera;
    ["Subdivision", "Back to my scene"].into_iter().for_each(|label| editor.click(label));
    assert_eq!(editor.workspace().camera, camera);
}

#[test]
fn a_presentation_keeps_the_lambda_sliders() {
    let mut editor = Driver::example("quasi", Panel::Check);
    let before = editor.active();
    editor.press(Modifiers::NONE, Key::F5);
    editor.slide("λ₁", 0.1);
    assert_ne!(editor.active().form(), before.form());
}
