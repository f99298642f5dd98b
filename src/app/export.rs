//! File → Export: the choice of format, and the work in the background.

use std::path::PathBuf;

use egui::{Id, Modal, ProgressBar, Ui};

use super::files::{Files, Purpose};
use super::jobs::Job;
use super::snapshot::{Options, Snapshot};
use super::viewport::Viewport;
use super::widgets::{self, Range};
use super::workspace::Workspace;
use crate::cancel::Cancel;
use crate::io::write::{self, Format};
use crate::{Result, Scene, limits, words};

/// What an export has to say: whether anything was changed or left out, and the words.
type Account = (bool, String);

/// The dialog, which remembers its settings.
pub struct Export {
    choosing: bool,
    /// A place in [`Format::ALL`], or none for a picture.
    format: Option<usize>,
    /// The tolerance over the default one, so that it suits the next scene too.
    coarseness: f64,
    only_active: bool,
    picture: Options,
    /// The export under way, and the file it writes.
    running: Option<(PathBuf, Job<(), Account>)>,
}

impl Default for Export {
    fn default() -> Self {
        let picture = Options { size: [2400, 1600], transparent: false, bare: false };
        Self {
            choosing: false,
            format: Some(0),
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
        self.choosing || self.running.is_some()
    }

    /// Shows the dialog if it was asked for, starts the export once there is a path, and sees it through.
    pub fn show(
        &mut self,
        ui: &Ui,
        workspace: &mut Workspace,
        files: &mut Files,
        viewport: &Viewport,
    ) {
        self.choosing |= std::mem::take(&mut files.export_wanted);
        if let Some(path) = files.export_path.take() {
            let started = self.start(path, workspace, viewport);
            files.report(started);
        }
        let modal =
            Modal::new(Id::new("export")).frame(egui::Frame::popup(ui.style()).inner_margin(18));
        if let Some((path, job)) = &mut self.running {
            match job.poll(&workspace.jobs).cloned() {
                Some(Ok((is_problem, text))) => workspace.tell(text, is_problem),
                Some(Err(error)) => files.report(Err(error)),
                None => {
                    let cancelled = modal.show(ui, |ui| {
                        ui.set_width(440.0);
                        ui.heading(format!(
                            "Writing {}",
                            path.file_name().unwrap_or_default().display()
                        ));
                        ui.add(ProgressBar::new(job.progress()).show_percentage().animate(true));
                        ui.button("Cancel")
                            .on_hover_text("Stop, and leave the file as it was")
                            .clicked()
                    });
                    if !cancelled.inner {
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
                files.choose(
                    Purpose::Export(self.format.map_or("png", |format| Format::ALL[format].1[0])),
                    workspace,
                );
            }
        }
    }

    /// Tells whether the user went on or gave up, once they have.
    fn choices(&mut self, ui: &mut Ui, workspace: &Workspace) -> Option<bool> {
        const PICTURE: &str = "The view as it is now, as a picture of any size";
        ui.set_width(440.0);
        ui.heading("Export");
        let names = Format::ALL.map(|format| format.1[0].to_uppercase());
        let option = |k: usize| (Some(k), names[k].as_str(), Format::ALL[k].2);
        for (title, formats) in [("Mesh", 0..4), ("CAD", 4..6), ("Nets", 6..9)] {
            widgets::choice(ui, title, &mut self.format, &formats.map(option).collect::<Vec<_>>());
        }
        widgets::choice(ui, "Picture", &mut self.format, &[(None, "PNG", PICTURE)]);
        ui.separator();
        ui.label(words::sentence(self.format.map_or(PICTURE, |format| Format::ALL[format].2)));
        if let Some(format) = self.format {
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
            if let Some((axis, typed)) =
                widgets::coordinates(ui, "picture", &["w", "h"], &self.picture.size.map(f64::from))
            {
                self.picture.size[axis] = (typed as u32).clamp(1, limits::PIXELS);
            }
            ui.checkbox(&mut self.picture.transparent, "Transparent background")
                .on_hover_text("For a slide or a paper");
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

    fn start(&mut self, path: PathBuf, workspace: &Workspace, viewport: &Viewport) -> Result<()> {
        let (mut job, target) = (Job::default(), path.clone());
        if self.format.is_some() {
            let scene = self.scene(workspace);
            let tolerance = self.coarseness * write::default_tolerance(&scene);
            job.want(&workspace.jobs, (), move |cancel| {
                geometry(&scene, target, tolerance, cancel)
            });
        } else {
            // Only this thread may draw; the slower half, compressing, is left to another.
            let (options, theme) = (self.picture, workspace.context.theme());
            options.check(&path, "png")?;
            let snapshot = viewport.with_picture(|renderer, drawn| {
                Ok(Snapshot::draw(renderer, drawn.clone(), workspace.camera, options))
            })?;
            let done = format!("exported {}", path.display());
            job.want(&workspace.jobs, (), move |cancel| {
                let png = snapshot.into_png(theme)?;
                cancel.check()?;
                crate::io::write_atomically(&target, &png).map(|()| (false, done))
            });
        }
        self.running = Some((path, job));
        Ok(())
    }
}

fn geometry(scene: &Scene, path: PathBuf, tolerance: f64, cancel: &Cancel) -> Result<Account> {
    let mut exported = write::export(scene, &path, Some(tolerance), cancel)?;
    let skipped = exported.objects.iter().filter(|written| written.is_err()).count();
    exported.warnings.extend((skipped > 0).then(|| {
        format!("{} left out, since this format has none", words::counted(skipped, "curve"))
    }));
    let done = format!(
        "exported {}: {}",
        path.file_name().unwrap_or_default().display(),
        exported.summary()
    );
    Ok((!exported.warnings.is_empty(), [&[done], &exported.warnings[..]].concat().join("; ")))
}
