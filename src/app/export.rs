//! File → Export: the choice of format, and the work in the background.

use std::path::{Path, PathBuf};

use egui::{Id, Modal, ProgressBar, Ui};

use super::files::{Files, Purpose, file_name};
use super::film::Film;
use super::jobs::Job;
use super::lessons::Class;
use super::snapshot::{Options, Snapshot};
use super::svg;
use super::viewport::Viewport;
use super::widgets::{self, Range};
use super::workspace::Workspace;
use crate::cancel::Cancel;
use crate::document::Document;
use crate::io::write::{self, Format, Group};
use crate::{Result, Scene, limits, words};

/// What an export has to say: whether anything was changed or left out, and the words.
type Account = (bool, String);

/// What is exported.
#[derive(Clone, Copy, PartialEq)]
enum Kind {
    /// The format at this place in [`Format::ALL`].
    Geometry(usize),
    Png,
    Svg,
    Gif,
}

impl Kind {
    /// The extension, and a few words.
    fn describe(self) -> (&'static str, &'static str) {
        match self {
            Self::Geometry(format) => (Format::ALL[format].1[0], Format::ALL[format].2),
            Self::Png => ("png", "The view as it is now, as a picture of any size"),
            Self::Svg => {
                ("svg", "A line drawing of the net, the curves, the labels and the domain")
            }
            Self::Gif => {
                ("gif", "An animation of the lesson's steps, or else of a sweep of λ₁ and λ₂")
            }
        }
    }
}

/// An animation whose frames are being drawn, one in each frame of the window.
struct Shooting {
    path: PathBuf,
    film: Film,
    /// A sweep runs on a copy of the scene. A lesson is filmed where it is, and goes back to this step.
    sweep: Option<(Class, Workspace)>,
    step: f64,
}

/// The dialog, which remembers its settings.
pub struct Export {
    choosing: bool,
    kind: Kind,
    /// The tolerance over the default one, so that it suits the next scene too.
    coarseness: f64,
    only_active: bool,
    picture: Options,
    film_size: [u32; 2],
    shooting: Option<Shooting>,
    /// The export under way, and the file it writes.
    running: Option<(PathBuf, Job<(), Account>)>,
}

impl Default for Export {
    fn default() -> Self {
        let picture = Options { size: [2400, 1600], transparent: false, bare: false };
        Self {
            choosing: false,
            kind: Kind::Geometry(0),
            film_size: [800, 500],
            shooting: None,
            coarseness: 1.0,
            only_active: false,
            picture,
            running: None,
        }
    }
}

impl Export {
    /// Whether it holds up the rest of the window.
    pub fn is_open(&self) -> bool {
        self.choosing || self.running.is_some() || self.shooting.is_some()
    }

    /// Shows the dialog if it was asked for, starts the export once there is a path, and sees it through.
    pub fn show(
        &mut self,
        ui: &Ui,
        workspace: &mut Workspace,
        mut class: Option<&mut Class>,
        files: &mut Files,
        viewport: &Viewport,
    ) {
        self.choosing |= std::mem::take(&mut files.export_wanted);
        if let Some(path) = files.export_path.take() {
            let started = self.start(path, workspace, class.as_deref(), viewport);
            files.report(started);
        }
        let modal =
            Modal::new(Id::new("export")).frame(egui::Frame::popup(ui.style()).inner_margin(18));
        if let Some(mut shooting) = self.shooting.take() {
            let Shooting { film, sweep, .. } = &mut shooting;
            let stage = sweep
                .as_mut()
                .map(|(class, own)| (class, own))
                .or(class.as_deref_mut().map(|class| (class, &mut *workspace)));
            let more = viewport.with_renderer(|renderer| {
                stage.is_some_and(|(class, own)| film.shoot(renderer, class, own))
            });
            class.into_iter().for_each(|class| class.step = shooting.step);
            ui.request_repaint();
            match more {
                Ok(true) if progress(ui, modal, &shooting.path, shooting.film.progress()) => {
                    workspace.tell("the export was cancelled", false)
                }
                Ok(true) => self.shooting = Some(shooting),
                Ok(false) => {
                    let theme = workspace.context.theme();
                    self.write(shooting.path, workspace, move |cancel| {
                        shooting.film.encode(theme, cancel)
                    });
                }
                Err(error) => files.report(Err(error)),
            }
        } else if let Some((path, job)) = &mut self.running {
            match job.poll(&workspace.jobs).cloned() {
                Some(Ok((is_problem, text))) => workspace.tell(text, is_problem),
                Some(Err(error)) => files.report(Err(error)),
                None => {
                    if !progress(ui, modal, path, job.progress()) {
                        return;
                    }
                    workspace.tell("the export was cancelled", false);
                }
            }
            self.running = None;
        } else if self.choosing {
            let shown = modal.show(ui, |ui| self.choices(ui, workspace));
            self.choosing = shown.inner.is_none() && !shown.should_close();
            if shown.inner == Some(true) {
                files.choose(Purpose::Export(self.kind.describe().0), workspace);
            }
        }
    }

    /// Tells whether the user went on or gave up, once they have.
    fn choices(&mut self, ui: &mut Ui, workspace: &Workspace) -> Option<bool> {
        ui.set_width(440.0);
        ui.heading("Export");
        let geometry = |group| {
            let places =
                (0..Format::ALL.len()).filter(|&place| Format::ALL[place].0.group() == group);
            places.map(Kind::Geometry).collect()
        };
        for (title, kinds) in [
            ("Mesh", geometry(Group::Mesh)),
            ("CAD", geometry(Group::Cad)),
            ("Nets", geometry(Group::Nets)),
            ("Picture", vec![Kind::Png, Kind::Svg, Kind::Gif]),
        ] {
            let names: Vec<_> = kinds.iter().map(|kind| kind.describe().0.to_uppercase()).collect();
            let options: Vec<_> = kinds
                .iter()
                .zip(&names)
                .map(|(kind, name)| (*kind, name.as_str(), kind.describe().1))
                .collect();
            widgets::choice(ui, title, &mut self.kind, &options);
        }
        ui.separator();
        ui.label(words::sentence(self.kind.describe().1));
        if let Kind::Geometry(format) = self.kind {
            ui.checkbox(&mut self.only_active, "Only the active object")
                .on_hover_text("Otherwise all, hidden ones too");
            let (usual, units) = (
                write::default_tolerance(&self.scene(workspace)),
                workspace.state().scene.units.key(),
            );
            let range =
                Range { ends: [usual / 100.0, usual * 10.0], mark: Some(usual), logarithmic: true };
            let tip = format!(
                "The largest distance from the true surface, in {units}. The mark is 1/1000 of the size"
            );
            ui.add_enabled_ui(Format::ALL[format].0.takes_tolerance(), |ui| {
                let moved =
                    widgets::slider(ui, "export", "within", usual * self.coarseness, range, &tip);
                self.coarseness = moved
                    .filter(|moved| moved.is_finite() && *moved > 0.0)
                    .map_or(self.coarseness, |moved| moved / usual);
            })
            .response
            .on_disabled_hover_text("This format is always exact");
        } else {
            let (size, most) = if self.kind == Kind::Gif {
                (&mut self.film_size, limits::FILM_PIXELS)
            } else {
                (&mut self.picture.size, limits::PIXELS)
            };
            if let Some((axis, typed)) =
                widgets::coordinates(ui, "picture", &["w", "h"], &size.map(f64::from))
            {
                size[axis] = (typed as u32).clamp(1, most);
            }
            let transparent =
                egui::Checkbox::new(&mut self.picture.transparent, "Transparent background");
            ui.add_enabled(self.kind != Kind::Gif, transparent)
                .on_hover_text("For a slide or a paper")
                .on_disabled_hover_text("An animation has a background");
        }
        ui.add_space(8.0);
        let buttons = ui.horizontal(|ui| {
            [
                ui.add(egui::Button::new("Export…").selected(true)).clicked(),
                ui.button("Cancel").clicked(),
            ]
        });
        buttons.inner.contains(&true).then_some(buttons.inner[0])
    }

    fn scene(&self, workspace: &Workspace) -> Scene {
        let mut scene = workspace.state().scene.clone();
        if let Some((_, active)) = workspace.state().active_object().filter(|_| self.only_active) {
            scene.objects = vec![active.clone()];
        }
        scene
    }

    fn start(
        &mut self,
        path: PathBuf,
        workspace: &Workspace,
        class: Option<&Class>,
        viewport: &Viewport,
    ) -> Result<()> {
        let (options, theme) = (self.picture, workspace.context.theme());
        if let Kind::Geometry(_) = self.kind {
            let (mut job, target, scene) = (Job::default(), path.clone(), self.scene(workspace));
            let tolerance = self.coarseness * write::default_tolerance(&scene);
            job.want(&workspace.jobs, (), move |cancel| {
                geometry(&scene, target, tolerance, cancel)
            });
            self.running = Some((path, job));
            return Ok(());
        }
        options.check(&path, self.kind.describe().0)?;
        match (self.kind, class) {
            (Kind::Svg, _) => {
                let figure = svg::figure(&viewport.drawn(), workspace, options);
                self.write(path, workspace, |_| Ok(figure.into()));
            }
            (Kind::Gif, Some(class)) => {
                let film = Film::new(class, Options { size: self.film_size, ..options })?;
                self.shooting = Some(Shooting { path, film, sweep: None, step: class.step });
            }
            (Kind::Gif, None) => {
                let (class, mut copy) =
                    (Class::sweep(workspace)?, Workspace::new(&workspace.context));
                copy.document = Document::new(workspace.state().scene.clone(), None);
                copy.document.select(workspace.state().active, Default::default());
                (copy.camera, copy.look, copy.nets, copy.grid, copy.labels) = (
                    workspace.camera,
                    workspace.look,
                    workspace.nets,
                    workspace.grid,
                    workspace.labels,
                );
                let film = Film::new(&class, Options { size: self.film_size, ..options })?;
                self.shooting =
                    Some(Shooting { path, film, sweep: Some((class, copy)), step: 0.0 });
            }
            _ => {
                // Only this thread may draw; the slower half, compressing, is left to another.
                let snapshot = viewport.with_renderer(|renderer| {
                    Snapshot::draw(renderer, viewport.drawn(), workspace.camera, options)
                })?;
                self.write(path, workspace, move |_| snapshot.into_png(theme));
            }
        }
        Ok(())
    }

    /// Makes the bytes of a picture and writes them, in the background.
    fn write(
        &mut self,
        path: PathBuf,
        workspace: &Workspace,
        bytes: impl FnOnce(&Cancel) -> Result<Vec<u8>> + Send + 'static,
    ) {
        let (mut job, target) = (Job::default(), path.clone());
        job.want(&workspace.jobs, (), move |cancel| {
            let bytes = bytes(cancel)?;
            cancel.check()?;
            crate::io::write_atomically(&target, &bytes)
                .map(|()| (false, format!("exported {}", target.display())))
        });
        self.running = Some((path, job));
    }
}

/// Shows how far an export is, and tells whether it was cancelled.
fn progress(ui: &Ui, modal: Modal, path: &Path, share: f32) -> bool {
    let shown = modal.show(ui, |ui| {
        ui.set_width(440.0);
        ui.heading(format!("Writing {}", file_name(path)));
        ui.add(ProgressBar::new(share).show_percentage());
        ui.button("Cancel").on_hover_text("Stop, and leave the file as it was").clicked()
    });
    shown.inner
}

fn geometry(scene: &Scene, path: PathBuf, tolerance: f64, cancel: &Cancel) -> Result<Account> {
    let mut exported = write::export(scene, &path, Some(tolerance), cancel)?;
    let skipped = exported.objects.iter().filter(|written| written.is_err()).count();
    exported.warnings.extend((skipped > 0).then(|| {
        format!("{} left out, since this format has none", words::counted(skipped, "curve"))
    }));
    let done = format!("exported {}: {}", file_name(&path), exported.summary());
    Ok((!exported.warnings.is_empty(), [&[done], &exported.warnings[..]].concat().join("; ")))
}
