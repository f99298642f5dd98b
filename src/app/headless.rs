//! Pictures and animations with no window, made by the same code as the viewport's.

use std::path::Path;

use super::film::{self, Film};
use super::lessons::{self, Class};
use super::snapshot::{Options, Snapshot};
use super::workspace::{Nets, Style, Workspace};
use crate::cancel::Cancel;
use crate::document::Document;
use crate::render::headless::with_renderer;
use crate::{Error, Result, Scene, io};

/// What is drawn.
pub enum Subject<'a> {
    /// A scene, as the viewport shows it on opening. Its animation is a sweep of λ.
    Scene(Scene),
    /// The lesson of this name.
    Lesson(&'a str),
}

/// The name and the title of each lesson.
pub fn lessons() -> impl Iterator<Item = (&'static str, &'static str)> {
    lessons::TOPICS.into_iter().map(|topic| (topic.name, topic.title))
}

/// Writes the `.png`, `.svg` or `.gif` file that the path names.
pub fn render(subject: Subject, path: &Path, style: Style, options: Options) -> Result<()> {
    let extension = io::extension(path);
    if !["png", "svg", "gif"].contains(&extension.as_str()) {
        return Err(
            Error::invalid("a picture is written as .png, .svg or .gif").within(path.display())
        );
    }
    options.check(path, &extension)?;
    let mut workspace = Workspace::new(&egui::Context::default());
    let mut class = match subject {
        Subject::Lesson(name) => Some(Class::open(lessons::find(name)?, &mut workspace)?),
        Subject::Scene(scene) => {
            workspace.open(Document::new(scene, None), String::new());
            (extension == "gif").then(|| Class::sweep(&workspace)).transpose()?
        }
    };
    // A drawing is most often for paper.
    Style { theme: style.theme.or((extension == "svg").then_some(egui::Theme::Light)), ..style }
        .apply(&mut workspace);
    if options.bare {
        (workspace.grid, workspace.nets) = (false, Nets::None);
    }
    let (drawn, theme) =
        (film::settled(class.as_mut(), &mut workspace, options), workspace.context.theme());
    let bytes = match (extension.as_str(), class.as_mut()) {
        ("svg", _) => super::svg::figure(&drawn, &workspace, options).into(),
        ("gif", Some(class)) => {
            let mut film = Film::new(class, options)?;
            with_renderer(|renderer| {
                while film.shoot(renderer, class, &mut workspace) {}
                Ok(())
            })?;
            film.encode(theme, &Cancel::default())?
        }
        _ => with_renderer(|renderer| {
            Ok(Snapshot::draw(renderer, drawn, workspace.camera, options))
        })?
        .into_png(theme)?,
    };
    io::write_atomically(path, &bytes)
}
