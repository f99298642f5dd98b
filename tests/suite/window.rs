//! The editor in a real window with real OpenGL, on an X display with the dark theme, as Xvfb has.

use std::path::Path;
use std::process::{Child, Command};
use std::sync::Mutex;
use std::time::{Duration, Instant};

use image::RgbImage;
use polypatch::{Object, Patch, Scene};

use crate::support::*;

/// There is one pointer, and one place for a window.
static DISPLAY: Mutex<()> = Mutex::new(());

fn editor() -> Command {
    Command::new(env!("CARGO_BIN_EXE_polypatch"))
}

/// Opens a file in a window that remembers things beside that file, and returns the window's number.
fn open_window(file: &Path, panel: &str) -> (Running, String) {
    let running = Running(
        editor()
            .arg(file)
            .args(["--panel", panel])
            .env("XDG_DATA_HOME", file.parent().unwrap())
            .spawn()
            .unwrap(),
    );
    let search = format!("search --all --onlyvisible --pid {} --name polypatch", running.0.id());
    wait_until(|| !xdotool(&search).is_empty());
    (running, xdotool(&search))
}

/// The viewport's part of a screenshot, and where in the window that begins.
const VIEWPORT: [u32; 4] = [220, 40, 670, 640];

fn screenshot(file: &Path, panel: &str) -> RgbImage {
    let png = file.with_extension("png");
    assert!(
        editor()
            .arg(file)
            .args(["--panel", panel, "--screenshot"])
            .arg(&png)
            .status()
            .unwrap()
            .success()
    );
    let [left, top, width, height] = VIEWPORT;
    image::open(png).unwrap().crop_imm(left, top, width, height).into_rgb8()
}

fn save(patch: Patch, file: &Path) {
    polypatch::save(&Scene::new(vec![Object::new("patch", patch)]), file).unwrap();
}

fn xdotool(arguments: &str) -> String {
    let done = Command::new("xdotool").args(arguments.split(' ')).output().unwrap();
    String::from_utf8(done.stdout).unwrap().trim().to_owned()
}

#[track_caller]
fn wait_until(mut holds: impl FnMut() -> bool) {
    let started = Instant::now();
    while !holds() {
        assert!(started.elapsed() < Duration::from_secs(60), "the window did not respond");
        std::thread::sleep(Duration::from_millis(200));
    }
}

struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        drop(self.0.kill().and_then(|()| self.0.wait()));
    }
}

#[test]
#[ignore = "needs an X display and xdotool"]
fn a_point_is_dragged_saved_and_undone_in_a_real_window() {
    let (_display, folder) = (DISPLAY.lock(), tempfile::tempdir().unwrap());
    let (file, first) = (folder.path().join("roof.polypatch"), example("pentagon"));
    save(first.clone(), &file);
    let picture = screenshot(&file, "shape");
    let (x, y, _) = picture
        .enumerate_pixels()
        .find(|(_, _, pixel)| pixel.0 == [250, 250, 252])
        .expect("a control point is drawn");
    let (x, y) = (x + VIEWPORT[0], y + VIEWPORT[1] + 2);

    let (_running, window) = open_window(&file, "convert");
    let is_modified = || xdotool(&format!("getwindowname {window}")).contains('•');
    xdotool(&format!(
        "windowfocus --sync {window} mousemove --window {window} {x} {y} sleep 2 mousedown 1 sleep 2"
    ));
    xdotool(&format!("mousemove --window {window} {} {}", x + 10, y - 60));
    wait_until(is_modified);
    xdotool("mouseup 1 sleep 2 key ctrl+s");
    wait_until(|| !is_modified());

    let saved = || polypatch::open(&file).unwrap().scene.objects.remove(0).patch;
    let moved: Vec<_> =
        first.points().iter().zip(saved().points().to_vec()).filter(|(a, b)| *a != b).collect();
    assert!(moved.len() == 1 && moved[0].1.position[2] > moved[0].0.position[2], "{moved:?}");
    xdotool("key ctrl+z");
    wait_until(is_modified);
    xdotool("key ctrl+s");
    wait_until(|| !is_modified());
    assert_eq!(saved(), first);
}

#[test]
#[ignore = "needs an X display"]
fn every_panel_draws_and_any_scale_looks_alike() {
    let (_display, folder) = (DISPLAY.lock(), tempfile::tempdir().unwrap());
    let file = folder.path().join("patch.polypatch");
    let coloured = |picture: &RgbImage| -> Vec<bool> {
        picture
            .pixels()
            .map(|pixel| pixel.0.iter().max().unwrap() - pixel.0.iter().min().unwrap() > 50)
            .collect()
    };
    let count = |mask: &[bool]| mask.iter().filter(|&&set| set).count();
    save(example("pavilion"), &file);
    let plain = screenshot(&file, "shape");
    assert!(count(&coloured(&plain)) > 80_000);
    for panel in ["convert", "degree", "split", "check"] {
        let picture = screenshot(&file, panel);
        assert!(picture != plain && count(&coloured(&picture)) > 60_000, "{panel}");
    }
    for (scale, offset) in [(1e-6, 0.0), (1e6, 0.0), (1.0, 1e8)] {
        save(moved(&example("pavilion"), |point| point.add_scalar(offset) * scale), &file);
        let differing: Vec<_> = coloured(&screenshot(&file, "shape"))
            .iter()
            .zip(coloured(&plain))
            .map(|(a, b)| *a != b)
            .collect();
        assert!(count(&differing) < 1_000, "scale {scale}, offset {offset}: {}", count(&differing));
    }
}

#[test]
#[ignore = "needs EGL"]
fn render_draws_with_no_display_at_any_size() {
    let shell = crate::command_line::Shell::with(&["pavilion"]);
    let render = |flags: &str| {
        let run = shell.run(&format!("render pavilion -o out.png {flags}"));
        assert_eq!(run.status, 0, "{}", run.errors);
        image::open(shell.0.path().join("out.png")).unwrap().into_rgba8()
    };
    let (small, large) = (
        render("--size 700x600 --transparent --bare"),
        render("--size 2800x2400 --transparent --bare"),
    );
    assert!(small.get_pixel(0, 0).0[3] == 0 && small.get_pixel(350, 300).0[3] == 255);
    // The large one is drawn in four tiles, and is the same picture.
    let differs = |(x, y, pixel): &(u32, u32, &image::Rgba<u8>)| {
        pixel.0.iter().zip(large.get_pixel(4 * x + 2, 4 * y + 2).0).any(|(a, b)| a.abs_diff(b) > 12)
    };
    assert!(small.enumerate_pixels().filter(differs).count() < 5_000);
    assert!(render("--size 64x900").pixels().all(|pixel| pixel.0[3] == 255));
}

#[test]
#[ignore = "needs an X display and EGL"]
fn render_draws_the_viewports_picture() {
    let (_display, shell) = (DISPLAY.lock(), crate::command_line::Shell::with(&["pavilion"]));
    let window = screenshot(&shell.0.path().join("pavilion"), "shape");
    // The viewport of a fresh window is 692 × 741, with its corner at (212, 31).
    assert_eq!(shell.run("render pavilion -o out.png --size 692x741").status, 0);
    let rendered = image::open(shell.0.path().join("out.png")).unwrap().into_rgb8();
    let differs = |(x, y, pixel): &(u32, u32, &image::Rgb<u8>)| {
        pixel
            .0
            .iter()
            .zip(rendered.get_pixel(x + VIEWPORT[0] - 212, y + VIEWPORT[1] - 31).0)
            .any(|(a, b)| a.abs_diff(b) > 40)
    };
    let differing = window.enumerate_pixels().filter(differs).count();
    assert!(differing < 4_000, "{differing}");
}

#[test]
#[ignore = "needs an X display with Mesa"]
fn the_editor_says_so_when_opengl_is_missing_or_too_old() {
    let _display = DISPLAY.lock();
    let too_old = [
        ("MESA_GL_VERSION_OVERRIDE", "2.1"),
        ("MESA_GLSL_VERSION_OVERRIDE", "120"),
        ("MESA_GLES_VERSION_OVERRIDE", "2.0"),
    ];
    for variables in [&too_old[..], &[("GALLIUM_DRIVER", "none")], &[("DISPLAY", ":4711")]] {
        let folder = tempfile::tempdir().unwrap();
        let done = editor()
            .envs(variables.iter().copied())
            .arg("--screenshot")
            .arg(folder.path().join("a.png"))
            .output()
            .unwrap();
        let errors = String::from_utf8_lossy(&done.stderr);
        assert!(
            done.status.code() == Some(2)
                && errors.contains("OpenGL 3.3")
                && !errors.contains("panicked"),
            "{variables:?}: {errors}"
        );
    }
}

#[test]
#[ignore = "needs EGL"]
fn stripes_run_on_across_a_smooth_join_and_order_does_not_matter() {
    let shell = crate::command_line::Shell::with(&["pavilion", "quasi"]);
    let render = |file: &str, shading: &str| {
        let run = shell.run(&format!(
            "render {file} -o out.png --size 700x600 --transparent --bare --shading {shading}"
        ));
        assert_eq!(run.status, 0, "{}", run.errors);
        image::open(shell.0.path().join("out.png")).unwrap().into_rgba8()
    };
    let differing = |a: &image::RgbaImage, b: &image::RgbaImage| {
        a.pixels()
            .zip(b.pixels())
            .filter(|(a, b)| a.0.iter().zip(b.0).any(|(a, b)| a.abs_diff(b) > 60))
            .count()
    };
    let shadings = ["smooth", "zebra", "reflection", "gaussian", "mean", "lines", "wireframe"]
        .map(|shading| render("pavilion", shading));
    assert!((0..7).all(|a| (0..a).all(|b| differing(&shadings[a], &shadings[b]) > 2_000)));

    // One patch, and the same in four pieces. A curve through the net frames both alike.
    let whole = example("triangle");
    let pieces = polypatch::Operation::Subdivide { at: None }
        .apply(&whole)
        .unwrap()
        .pieces
        .into_iter()
        .map(|piece| piece.patch);
    let frame = polypatch::Form::Curve {
        basis: polypatch::Basis::Bezier,
        degree: whole.points().len() - 1,
    };
    let frame = Patch::new(frame, whole.points().to_vec()).unwrap();
    let tilted = moved(&whole, |point| point + Vector::z() * 0.3 * (point.x - 1.0));
    let draw = |patches: Vec<Patch>, shading: &str| {
        let objects = patches
            .into_iter()
            .chain([frame.clone()])
            .map(|patch| polypatch::Object::new("", patch));
        polypatch::save(&polypatch::Scene::new(objects.collect()), shell.0.path().join("scene"))
            .unwrap();
        render("scene", shading)
    };
    let (one, four) = (draw(vec![whole.clone()], "zebra"), draw(pieces.collect(), "zebra"));
    assert!(differing(&one, &four) < 3_500, "{}", differing(&one, &four));
    let (first, second) =
        (draw(vec![whole.clone(), tilted.clone()], "smooth"), draw(vec![tilted, whole], "smooth"));
    assert!(differing(&first, &second) < 50, "{}", differing(&first, &second));
}

#[test]
#[ignore = "needs an X display and xdotool"]
fn a_window_that_is_killed_in_an_edit_or_a_save_loses_nothing() {
    let (_display, folder) = (DISPLAY.lock(), tempfile::tempdir().unwrap());
    let (file, first) = (folder.path().join("roof.polypatch"), example("pentagon"));
    let ballast = |_| {
        let mut hidden = Object::new("", first.clone());
        (hidden.visible, hidden.patch) = (false, moved(&first, |point| point + Vector::x() * 9.0));
        hidden
    };
    polypatch::save(
        &Scene::new(
            [Object::new("roof", first.clone())]
                .into_iter()
                .chain((0..12_000).map(ballast))
                .collect(),
        ),
        &file,
    )
    .unwrap();
    let entries = |folder: &Path| {
        std::fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path())
    };
    let copies = || {
        entries(&folder.path().join("polypatch/recovery"))
            .filter_map(|own| polypatch::open(own.join("scene.polypatch")).ok())
            .collect::<Vec<_>>()
    };

    for (round, saving) in [false, true].into_iter().enumerate() {
        let (running, window) = open_window(&file, "shape");
        xdotool(&format!("windowfocus --sync {window} sleep 2 key ctrl+a sleep 2 key Up"));
        wait_until(|| copies().len() == round + 1);
        if saving {
            let (started, written) =
                (Instant::now(), || std::fs::metadata(&file).unwrap().modified().unwrap());
            let (before, _keys) = (
                written(),
                Running(Command::new("xdotool").args(["key", "ctrl+s"]).spawn().unwrap()),
            );
            // It is killed as soon as the new file has been begun beside the old one.
            while entries(folder.path()).count() == 2 && written() == before {
                assert!(started.elapsed() < Duration::from_secs(60));
            }
            drop(running);
            xdotool("keyup ctrl+s");
        }
        let on_disk = polypatch::open(&file).unwrap().scene;
        assert!(on_disk.objects.len() == 12_001 && (saving || on_disk.objects[0].patch == first));
        assert!(
            copies()
                .iter()
                .all(|copy| copy.scene.objects.len() == 12_001
                    && copy.scene.objects[0].patch != first)
        );
        assert!(copies().len() == round + 1 || on_disk.objects[0].patch != first);
    }
}
