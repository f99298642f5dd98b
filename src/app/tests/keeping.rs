//! Nothing is lost: recovery, files that change on disk, and preferences.

use std::path::Path;
use std::time::{Duration, Instant};

use super::driver::*;
use crate::Scene;
use crate::app::files::Loaded;

impl Driver {
    fn at_home(folder: &Path, example: &str) -> Self {
        let mut editor = Self::example(example, Panel::Shape);
        editor.0.state_mut().settle_in(Some(folder.into()));
        editor.wait();
        editor
    }

    fn wait_until(&mut self, holds: impl Fn(&Self) -> bool) {
        let started = Instant::now();
        while !holds(self) {
            assert!(started.elapsed() < Duration::from_secs(60));
            std::thread::sleep(Duration::from_millis(50));
            self.wait();
        }
    }

    fn shows(&self, words: &str) -> bool {
        self.texts().iter().any(|text| text.contains(words))
    }
}

fn copies(folder: &Path) -> usize {
    let folders = std::fs::read_dir(folder.join("recovery")).into_iter().flatten().flatten();
    folders.filter(|entry| entry.path().join("scene.polypatch").exists()).count()
}

#[test]
fn the_work_of_two_windows_is_offered_back_only_once_they_are_gone() {
    let home = tempfile::tempdir().unwrap();
    let mut windows = ["pentagon", "triangle"].map(|name| Driver::at_home(home.path(), name));
    for (k, window) in windows.iter_mut().enumerate() {
        window.drag(window.drawn(3), vec2(0.0, -40.0));
        window.wait_until(|_| copies(home.path()) == k + 1);
    }
    assert!(!Driver::at_home(home.path(), "vase").shows("Unsaved work"));
    let lost = windows.map(|window| window.active());

    for _ in 0..2 {
        let mut editor = Driver::at_home(home.path(), "vase");
        editor.click("Restore");
        assert!(
            lost.contains(&editor.active())
                && editor.workspace().document.is_modified()
                && copies(home.path()) > 0
        );
        editor.press(Modifiers::COMMAND, Key::N);
        editor.click("Don't save");
    }
    assert!(
        copies(home.path()) == 0 && !Driver::at_home(home.path(), "vase").shows("Unsaved work")
    );
}

#[test]
fn a_file_that_changed_on_disk_is_offered_followed_and_never_overwritten_in_silence() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("mine.polypatch");
    let write = |name: &str| crate::save(&Scene::example(name).unwrap(), &file).unwrap();
    write("triangle");
    let mut editor =
        Driver::start(Loaded::read(None, std::slice::from_ref(&file)).unwrap(), Panel::Shape, 1.0);
    let camera = editor.workspace().camera;
    write("quasi");
    editor.wait_until(|editor| editor.shows("mine.polypatch has changed on disk"));
    editor.click("Follow it");
    assert_eq!((editor.objects().len(), editor.workspace().camera), (2, camera));
    write("pentagon");
    editor.wait_until(|editor| editor.active().points().len() == 15);

    editor.press(Modifiers::NONE, Key::F);
    editor.drag(editor.drawn(3), vec2(0.0, -40.0));
    write("vase");
    editor.press(Modifiers::COMMAND, Key::S);
    editor.press(Modifiers::NONE, Key::Enter);
    assert_eq!(crate::open(&file).unwrap().scene.objects.len(), 4);
    editor.click("Replace");
    assert_eq!(crate::open(&file).unwrap().scene.objects[0].patch, editor.active());
}

#[test]
fn the_layout_the_theme_and_recent_files_are_remembered_unless_their_file_is_corrupt() {
    let home = tempfile::tempdir().unwrap();
    let mut editor = Driver::at_home(home.path(), "pentagon");
    ["View", "Light", "Joins"].into_iter().for_each(|label| editor.click(label));
    editor.press(Modifiers::COMMAND, Key::S);
    editor.type_text(home.path().join("roof").to_str().unwrap());
    editor.press(Modifiers::NONE, Key::Enter);

    let mut editor = Driver::at_home(home.path(), "vase");
    assert_eq!(
        (editor.workspace().panel, editor.0.ctx.theme()),
        (Panel::Joins, egui::Theme::Light)
    );
    ["File", "Open recent", "roof.polypatch"].into_iter().for_each(|label| editor.click(label));
    assert_eq!(editor.active().points().len(), 15);

    for junk in ["{\"theme\": 7", "{\"window\": [1e30, -4]}", "\0\0"] {
        std::fs::write(home.path().join("preferences.json"), junk).unwrap();
        assert_eq!(Driver::at_home(home.path(), "vase").workspace().panel, Panel::Shape);
    }
}

#[test]
fn a_command_is_found_by_its_words_and_the_sheet_lists_the_keys() {
    let mut editor = Driver::example("pentagon", Panel::Shape);
    editor.press(Modifiers::COMMAND, Key::K);
    editor.type_text("stripes");
    editor.press(Modifiers::NONE, Key::Enter);
    assert_eq!(editor.workspace().look.shading, crate::render::Shading::Zebra);
    editor.press(Modifiers::NONE, Key::F1);
    assert_eq!(editor.fact("Ctrl+D"), "Duplicate");
    editor.press(Modifiers::NONE, Key::Escape);
    assert!(!editor.shows("Mouse and keys"));
}

#[test]
fn a_job_that_panics_is_a_failed_result() {
    let (jobs, mut job) = (
        crate::app::jobs::Jobs::new(&egui::Context::default()),
        crate::app::jobs::Job::<(), ()>::default(),
    );
    job.want(&jobs, (), |_| panic!("on purpose"));
    while job.poll(&jobs).is_none() {
        std::thread::yield_now();
    }
    assert!(
        job.poll(&jobs)
            .unwrap()
            .as_ref()
            .unwrap_err()
            .to_string()
            .contains("the computation failed")
    );
}

#[test]
fn a_save_takes_what_is_still_being_typed() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("roof.polypatch");
    crate::save(&Scene::example("pavilion").unwrap(), &path).unwrap();
    let mut editor = Driver::file(path.clone(), Panel::Shape);
    editor.press(Modifiers::NONE, Key::F2);
    editor.type_text(" roof");
    editor.press(Modifiers::COMMAND, Key::S);
    assert!(crate::open(&path).unwrap().scene.objects[0].name.contains("roof"));
}
