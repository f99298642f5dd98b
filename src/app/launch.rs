//! Opening the window, or saying plainly why it will not open.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::sync::mpsc::{Sender, channel};

use egui::{ColorImage, Event, Ui, ViewportBuilder, ViewportCommand};

use super::files::Loaded;
use super::{Editor, Panel, Preferences, Style, lessons};
use crate::examples;
use crate::{Error, ErrorKind, Result};

/// The window's least size, in points.
const LEAST_SIZE: [f32; 2] = [880.0, 560.0];
/// Samples for each pixel, best first. A driver that lacks one refuses to start.
const MULTISAMPLING: [u16; 2] = [4, 0];
/// A screenshot waits for this many frames with no work pending, for the layout to settle.
const QUIET_FRAMES: u32 = 4;

/// What the command line asks of the editor.
#[derive(Clone, Debug, Default)]
pub struct Launch {
    /// Files to open as one scene.
    pub files: Vec<PathBuf>,
    /// An example to open with them.
    pub example: Option<String>,
    /// The panel to start on.
    pub panel: Option<Panel>,
    /// How it is shown.
    pub style: Style,
    /// The name of a lesson to start on.
    pub lesson: Option<String>,
    /// Whether to start in presentation mode.
    pub present: bool,
    /// Where to save a picture of the window before leaving.
    pub screenshot: Option<PathBuf>,
}

/// Runs the editor until its window closes.
pub fn run(launch: Launch) -> Result<()> {
    launch.lesson.as_deref().map(lessons::find).transpose()?;
    let example =
        launch.example.as_deref().or(launch.files.is_empty().then_some(examples::ALL[0].name));
    let is_stray_word = |path: &PathBuf| path.extension().is_none() && !path.exists();
    let start =
        Loaded::read(example, &launch.files).map_err(|error| match launch.files.first() {
            Some(word) if is_stray_word(word) => {
                Error::invalid("there is no such file, and no such command; see --help")
                    .within(word.display())
            }
            _ => error,
        })?;
    start.warnings.iter().for_each(|warning| eprintln!("warning: {warning}"));
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    if cfg!(all(unix, not(target_os = "macos")))
        && !["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"].into_iter().any(is_set)
    {
        let message = "there is no display to open the editor on; use a desktop or xvfb-run, or see --help for the commands that need none";
        return Err(Error::new(ErrorKind::Io, message));
    }

    let (saved, outcome) = channel();
    let mut first_failure = None;
    for multisampling in MULTISAMPLING {
        let screenshot = launch.screenshot.clone().map(|path| Screenshot {
            path,
            quiet_frames: 0,
            saved: saved.clone(),
        });
        match open_window(multisampling, start.clone(), &launch, screenshot) {
            Ok(()) => return outcome.try_recv().unwrap_or(Ok(())),
            Err(cause) => first_failure = first_failure.or(Some(cause)),
        }
    }
    let cause = first_failure.unwrap_or_default().replace('\n', " ");
    Err(Error::new(
        ErrorKind::Io,
        format!(
            "the editor needs a working display with OpenGL 3.3, and could not open its window: {cause}"
        ),
    ))
}

/// Fails only if the editor never got to start.
fn open_window(
    multisampling: u16,
    start: Loaded,
    launch: &Launch,
    screenshot: Option<Screenshot>,
) -> std::result::Result<(), String> {
    // A screenshot is the same for everyone, and leaves nothing behind.
    let home = eframe::storage_dir("polypatch").filter(|_| screenshot.is_none());
    let viewport = ViewportBuilder::default()
        .with_app_id("polypatch")
        .with_icon(eframe::icon_data::from_png_bytes(super::ICON).unwrap_or_default())
        .with_inner_size(Preferences::load(home.as_deref()).window)
        .with_min_inner_size(LEAST_SIZE);
    let options = eframe::NativeOptions {
        viewport,
        multisampling,
        depth_buffer: 24,
        persist_window: false,
        ..Default::default()
    };

    // The window libraries panic when a system library is missing. Until the editor has started,
    // such a panic is caught and becomes a message.
    let mut usual_hook = Some(std::panic::take_hook());
    std::panic::set_hook(Box::new(|_| {}));
    let create = |creation: &eframe::CreationContext| {
        let mut editor = Editor {
            screenshot,
            ..Editor::new(
                &creation.egui_ctx,
                creation.gl.clone(),
                start,
                launch.panel.unwrap_or_default(),
            )?
        };
        editor.settle_in(home);
        editor.workspace.panel = launch.panel.unwrap_or(editor.workspace.panel);
        editor.learn(launch.lesson.as_deref().map(lessons::find).transpose()?);
        launch.style.apply(&mut editor.workspace);
        editor.workspace.presenting = launch.present;
        usual_hook.take().into_iter().for_each(std::panic::set_hook);
        Ok(Box::new(editor) as Box<dyn eframe::App>)
    };
    let ended = catch_unwind(AssertUnwindSafe(|| {
        eframe::run_native("polypatch", options, Box::new(create))
    }));
    let Some(hook) = usual_hook else {
        return ended.map(drop).map_err(|panic| std::panic::resume_unwind(panic));
    };
    std::panic::set_hook(hook);
    Err(match ended {
        Ok(result) => {
            result.err().map(|error| without_source_place(&error.to_string())).unwrap_or_default()
        }
        Err(panic) => panic
            .downcast::<String>()
            .map_or("a system library is missing".into(), |message| *message),
    })
}

/// winit puts a place in its own source code in front of what went wrong.
fn without_source_place(message: &str) -> String {
    let cause = message.split_once(".rs:").and_then(|(_, rest)| rest.split_once(": "));
    cause.map_or(message, |(_, cause)| cause).to_owned()
}

/// A picture of the window that is yet to be taken.
pub struct Screenshot {
    path: PathBuf,
    quiet_frames: u32,
    saved: Sender<Result<()>>,
}

impl Screenshot {
    /// Asks for the picture once no work is pending, and saves it and closes when it arrives.
    pub fn take_when_ready(&mut self, ui: &Ui, pending: bool) {
        ui.all_styles_mut(|style| style.animation_time = 0.0);
        self.quiet_frames = if pending { 0 } else { self.quiet_frames + 1 };
        if self.quiet_frames == QUIET_FRAMES {
            ui.send_viewport_cmd(ViewportCommand::Screenshot(Default::default()));
        }
        let picture = |event: &Event| {
            if let Event::Screenshot { image, .. } = event { Some(image.clone()) } else { None }
        };
        if let Some(image) = ui.input(|input| input.events.iter().find_map(picture)) {
            drop(self.saved.send(self.save(&image)));
            ui.send_viewport_cmd(ViewportCommand::Close);
        }
        if !pending {
            ui.request_repaint();
        }
    }

    fn save(&self, image: &ColorImage) -> Result<()> {
        let pixels: Vec<u8> =
            image.pixels.iter().flat_map(|pixel| [pixel.r(), pixel.g(), pixel.b()]).collect();
        let size = image.size.map(|length| length as u32);
        crate::io::write_atomically(
            &self.path,
            &super::snapshot::png(&pixels, size, image::ColorType::Rgb8)?,
        )
    }
}
