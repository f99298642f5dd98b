//! Reading files into the workspace.

use std::path::{Path, PathBuf};

use crate::app::workspace::Workspace;
use crate::document::{Document, State};
use crate::io::{self, SCENE_EXTENSION};
use crate::{Result, Scene, words};

/// A scene that has been read, and is not open yet.
#[derive(Clone, Debug)]
pub struct Loaded {
    scene: Scene,
    name: String,
    /// The file that it is, if it is exactly one.
    file: Option<PathBuf>,
    /// What was odd about the files.
    pub warnings: Vec<String>,
}

impl Loaded {
    /// An example and some files as one scene. With neither it is empty.
    pub fn read(example: Option<&str>, files: &[PathBuf]) -> Result<Self> {
        let (mut scenes, mut warnings) =
            (Vec::from_iter(example.map(Scene::example).transpose()?), Vec::new());
        for opened in files.iter().map(crate::open) {
            let opened = opened?;
            scenes.push(opened.scene);
            warnings.extend(opened.warnings);
        }
        let only_file = files.first().filter(|_| scenes.len() == 1);
        let mut scenes = scenes.into_iter();
        let mut state = State::new(scenes.next().unwrap_or_default());
        for scene in scenes {
            warnings.extend(other_units(&scene, &state.scene));
            state.append(scene.objects)?;
        }
        Ok(Self {
            scene: state.scene,
            name: files
                .first()
                .map_or(example.unwrap_or("untitled").into(), |path| file_name(path)),
            file: only_file.cloned(),
            warnings,
        })
    }

    /// Makes it the workspace's document.
    pub fn open_in(self, workspace: &mut Workspace) {
        // Save writes only to a scene file.
        let path = self.file.clone().filter(|path| io::extension(path) == SCENE_EXTENSION);
        workspace.open(Document::new(self.scene, path), self.name);
        self.file.into_iter().for_each(|file| workspace.watch_file(file));
        if !self.warnings.is_empty() {
            workspace.tell(self.warnings.join("; "), true);
        }
    }
}

/// Reads the open file again, and keeps the view and the active object. One that cannot be read, as
/// while it is being written, leaves the scene as it is.
pub fn reload(file: PathBuf, workspace: &mut Workspace) {
    let follows = workspace.watch.as_ref().is_some_and(|watch| watch.follows);
    let (camera, active) = (workspace.camera, workspace.state().active);
    match Loaded::read(None, &[file]) {
        Ok(loaded) => loaded.open_in(workspace),
        Err(error) => return workspace.tell(error, true),
    }
    (workspace.camera, workspace.framing) = (camera, None);
    workspace.watch.iter_mut().for_each(|watch| watch.follows = follows);
    active
        .filter(|&index| index < workspace.document.objects().len())
        .into_iter()
        .for_each(|index| workspace.activate(index));
}

/// Adds the objects of a file to the open scene.
pub fn import(path: &Path, workspace: &mut Workspace) -> Result<()> {
    let crate::Opened { scene, mut warnings } = crate::open(path)?;
    warnings.extend(other_units(&scene, &workspace.state().scene));
    let keys: Vec<_> = scene.objects.iter().map(|object| object.key).collect();
    workspace.document.change("import", |state| state.append(scene.objects))?;
    let done = format!("imported {}", words::counted(keys.len(), "object"));
    workspace.tell([&[done][..], &warnings].concat().join("; "), !warnings.is_empty());
    workspace.imported = keys;
    workspace.frame_scene();
    Ok(())
}

/// A warning, if a file is in other units than the scene that it joins.
fn other_units(file: &Scene, scene: &Scene) -> Option<String> {
    let (theirs, ours) = (file.units.key(), scene.units.key());
    (theirs != ours).then(|| {
        format!("a file is in {theirs} and the scene in {ours}; its numbers are unchanged")
    })
}

/// The last part of a path.
pub fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}
