//! New, open, save, import and paste.

use super::driver::*;
use crate::Scene;

fn drop_file(editor: &mut Driver, path: std::path::PathBuf) {
    editor
        .0
        .input_mut()
        .dropped_files
        .push(egui::DroppedFile { path: Some(path), ..Default::default() });
    editor.wait();
}

#[test]
fn the_new_menu_has_every_family_and_every_panel_takes_each() {
    let mut editor = Driver::example("pentagon", Panel::Shape);
    let bases = ["Bézier", "Wang-Ball", "Said-Ball"];
    let triangles = bases
        .into_iter()
        .chain(["Quasi-Bézier I", "Quasi-Bézier II"])
        .map(|basis| ("Triangle", basis, format!("{basis} triangle")));
    let others = bases.into_iter().flat_map(|basis| {
        [("Quad", basis, format!("{basis} quad")), ("Curve", basis, format!("{basis} curve"))]
    });
    for (menu, item, noun) in
        triangles.chain(others).chain([("S-patch", "7 sides", "7-sided S-patch".into())])
    {
        ["New", menu, item].into_iter().for_each(|label| editor.click(label));
        assert_eq!(editor.active().form().noun(), noun);
        for (panel, result) in [
            ("Convert", "Exact: "),
            ("Degree", "Exact: "),
            ("Split", "Exact: "),
            ("Check", "Proved regular"),
            ("Shape", &noun),
        ] {
            editor.click(panel);
            editor.read(result);
        }
    }
    assert_eq!(editor.objects().len(), 13);
}

#[test]
fn unsaved_work_is_never_dropped_without_a_question() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("scene.polypatch");
    crate::save(&Scene::example("triangle").unwrap(), &path).unwrap();
    let mut editor = Driver::file(path.clone(), Panel::Shape);
    editor.drag(editor.drawn(0), vec2(30.0, 0.0));
    let edited = editor.active();
    assert_eq!(editor.0.state().title, "scene.polypatch • - polypatch");

    editor.press(Modifiers::COMMAND, Key::N);
    editor.click("Cancel");
    assert_eq!(editor.active(), edited);
    editor.click("vase example");
    editor.click("Save");
    assert_eq!(editor.objects().len(), 4);
    assert_eq!(crate::open(&path).unwrap().scene.objects[0].patch, edited);

    editor.press(Modifiers::NONE, Key::Delete);
    drop_file(&mut editor, path);
    editor.click("Don't save");
    assert_eq!(editor.active(), edited);
}

#[test]
fn a_bad_file_leaves_the_open_scene_as_it_was() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("bad.sp"), "3 1\n1 0 0 0 zero 0").unwrap();
    let mut editor = Driver::example("pentagon", Panel::Shape);
    let before = editor.active();
    drop_file(&mut editor, folder.path().join("bad.sp"));
    editor.read("bad.sp: line 2: expected a coordinate");
    editor.click("OK");
    assert_eq!(editor.active(), before);
}

#[test]
fn an_imported_file_is_compared_with_the_scene() {
    let folder = tempfile::tempdir().unwrap();
    let pentagon = Scene::example("pentagon").unwrap().objects.remove(0);
    let pieces = pentagon.successors(&crate::Operation::ToQuads.apply(&pentagon.patch).unwrap());
    crate::save(&Scene::new(pieces), folder.path().join("theirs.polypatch")).unwrap();

    let mut editor = Driver::example("pentagon", Panel::Compare);
    editor.read("at least one object in each");
    editor.press(Modifiers::COMMAND, Key::I);
    editor.type_text(folder.path().join("theirs.polypatch").to_str().unwrap());
    editor.click("Import");
    assert_eq!(editor.objects().len(), 6);
    editor.read("The same shape");
    editor.drag(editor.drawn(0), vec2(0.0, -40.0));
    editor.read("They differ");
}

#[test]
fn an_export_is_written_in_the_background_and_can_be_cancelled() {
    let folder = tempfile::tempdir().unwrap();
    let mut editor = Driver::example("vase", Panel::Shape);
    let export = |editor: &mut Driver, format: &str, within: Option<&str>| {
        editor.press(Modifiers::COMMAND, Key::E);
        editor.click(format);
        within.into_iter().for_each(|within| editor.fill("within", within));
        editor.click("Export…");
        editor.type_text(folder.path().join("vase").to_str().unwrap());
        editor.0.key_press(Key::Enter);
        editor.0.run_steps(3);
    };
    export(&mut editor, "STEP", None);
    editor.wait();
    editor.read("vase.step: 4 faces, exact");
    export(&mut editor, "BPT", None);
    editor.wait();
    editor.read(".bpt has no weights");
    editor.click("OK");

    export(&mut editor, "PLY", Some("2e-6"));
    editor.0.get_by_label("Cancel").click();
    editor.wait();
    editor.read("cancelled");
    let written: Vec<_> =
        std::fs::read_dir(folder.path()).unwrap().map(|entry| entry.unwrap().file_name()).collect();
    assert_eq!(written, ["vase.step"]);
}

#[test]
fn a_pasted_table_fills_the_net_or_says_why_not() {
    let mut editor = Driver::example("triangle", Panel::Shape);
    let first = editor.active();
    editor.click("Edit");
    let copied = editor.copy_with("Copy net as table");
    editor.press(Modifiers::NONE, Key::Escape);
    let mut paste = |text: &str| {
        editor.0.event(egui::Event::Paste(text.into()));
        editor.wait();
        (editor.active(), editor.workspace().notice.clone().map(|notice| notice.text))
    };
    let (filled, _) =
        paste("x\ty\tz\r\n0\t0\t0\r\n1\t0\t0,5\r\n0\t1\t0\r\n2\t0\t0\r\n1\t1\t1\t2\r\n0\t2\t0\r\n");
    assert!(filled.points()[1].position == [1.0, 0.0, 0.5] && filled.points()[4].weight == 2.0);
    assert_eq!(paste("0 0 0\n1 1 1"), (filled, Some("the pasted table: a Bézier triangle of degree 2 needs 6 points, but the table has 2".into())));
    // Named rows may come in any order.
    assert_eq!(
        paste(
            &copied
                .lines()
                .skip(1)
                .collect::<Vec<_>>()
                .into_iter()
                .rev()
                .collect::<Vec<_>>()
                .join("\n")
        )
        .0,
        first
    );
}
