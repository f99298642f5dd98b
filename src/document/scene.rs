//! A scene and its objects.

use std::sync::atomic::{AtomicU64, Ordering};

use serde_json::{Map, Value};

use crate::patch::Bounds;
use crate::{Error, Outcome, Patch, Result, words};

/// A fill stands out from its neighbours in this colour.
const FILL_COLOR: [u8; 3] = [236, 178, 92];

/// The length that one model unit stands for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Units {
    /// `mm`.
    #[default]
    Millimetres,
    /// `cm`.
    Centimetres,
    /// `m`.
    Metres,
    /// `in`.
    Inches,
}

impl Units {
    pub(crate) const ALL: [Self; 4] =
        [Self::Millimetres, Self::Centimetres, Self::Metres, Self::Inches];

    /// The length of one unit in millimetres.
    pub(crate) fn millimetres(self) -> f64 {
        match self {
            Self::Millimetres => 1.0,
            Self::Centimetres => 10.0,
            Self::Metres => 1000.0,
            Self::Inches => 25.4,
        }
    }

    pub(crate) fn key(self) -> &'static str {
        match self {
            Self::Millimetres => "mm",
            Self::Centimetres => "cm",
            Self::Metres => "m",
            Self::Inches => "in",
        }
    }
}

/// A patch with its name and looks.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Object {
    /// May be empty.
    pub name: String,
    /// The geometry.
    pub patch: Patch,
    /// Whether the editor draws it.
    pub visible: bool,
    /// Its colour in sRGB, if it has one of its own.
    pub color: Option<[u8; 3]>,
    /// The number by which other objects refer to it, unique in the scene.
    pub id: Option<i64>,
    /// For a quad or curve cut from another object, that object's parameters at its corners.
    pub source_domain: Option<Vec<Vec<f64>>>,
    /// Whether its points move only in z, as those of a function's graph do.
    pub(crate) function: bool,
    /// Whether the editor refuses to move its points.
    pub(crate) locked: bool,
    /// Whether its boundary points move with those of other objects that they coincide with.
    pub(crate) linked: bool,
    /// The fullness, if it is a fill that follows its neighbours.
    pub(crate) fullness: Option<f64>,
    /// Keys of the file that this release does not know, kept for the next save.
    pub(crate) unknown: Map<String, Value>,
    /// Stays with the object through every edit, while its index and its patch change.
    pub(crate) key: u64,
}

impl Object {
    /// A visible object with no colour of its own.
    pub fn new(name: impl Into<String>, patch: Patch) -> Self {
        static KEYS: AtomicU64 = AtomicU64::new(0);
        Self {
            name: name.into(),
            patch,
            visible: true,
            color: None,
            id: None,
            source_domain: None,
            function: false,
            locked: false,
            linked: true,
            fullness: None,
            unknown: Map::new(),
            key: KEYS.fetch_add(1, Ordering::Relaxed),
        }
    }

    /// A fill that follows its neighbours.
    pub(crate) fn fill(patch: Patch, fullness: f64) -> Self {
        Self { fullness: Some(fullness), color: Some(FILL_COLOR), ..Self::new("fill", patch) }
    }

    /// Whether its points can be taken. Those of a fill belong to its neighbours until it is detached.
    pub(crate) fn is_editable(&self) -> bool {
        !self.locked && self.fullness.is_none()
    }

    /// The name, or "object 3" if it has none.
    pub(crate) fn title(&self, index: usize) -> String {
        if self.name.is_empty() { format!("object {index}") } else { self.name.clone() }
    }

    /// How a message names it: `object 3 ("roof")`.
    pub(crate) fn place(index: usize, name: &str) -> String {
        if name.is_empty() {
            format!("object {index}")
        } else {
            format!("object {index} ({name:?})")
        }
    }

    /// An object of its own that is like this one.
    pub(crate) fn copy(&self) -> Self {
        let fresh = Self::new(format!("{} copy", self.name).trim(), self.patch.clone());
        Self {
            name: fresh.name,
            key: fresh.key,
            id: None,
            locked: false,
            fullness: None,
            ..self.clone()
        }
    }

    /// The object itself or, for a tetrahedron, one for each face.
    pub(crate) fn faces(&self) -> Vec<Self> {
        let face = |(number, patch)| Self {
            color: self.color,
            visible: self.visible,
            ..Self::new(format!("{} face {number}", self.name).trim(), patch)
        };
        if self.patch.form().is_solid() {
            self.patch.shown().into_iter().enumerate().map(face).collect()
        } else {
            vec![self.clone()]
        }
    }

    /// The objects that take its place after an operation. A single result is still this object.
    pub(crate) fn successors(&self, outcome: &Outcome) -> Vec<Self> {
        let domain = self.patch.form().domain();
        let successor = |(number, piece): (usize, &crate::Piece)| {
            let mut object = Self { patch: piece.patch.clone(), fullness: None, ..self.clone() };
            object.function &= piece.patch.form().kind() == self.patch.form().kind();
            if let Some(corners) = &piece.source_domain {
                object.source_domain =
                    Some(corners.iter().map(|&at| domain.numbers(at.into())).collect());
            } else if piece.patch.form().kind() != self.patch.form().kind() {
                object.source_domain = None;
            }
            if outcome.pieces.len() > 1 {
                let name = if self.name.is_empty() { "piece" } else { &self.name };
                let fresh = Self::new(format!("{name} {number}"), piece.patch.clone());
                (object.name, object.key, object.id) = (fresh.name, fresh.key, None);
            }
            object
        };
        outcome.pieces.iter().enumerate().map(successor).collect()
    }
}

/// Everything in a `.polypatch` file.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Scene {
    /// The objects, in order.
    pub objects: Vec<Object>,
    /// What a length of 1 stands for.
    pub units: Units,
    /// Keys of the file that this release does not know, kept for the next save.
    pub(crate) unknown: Map<String, Value>,
}

impl Scene {
    /// A scene of these objects, in millimetres.
    pub fn new(objects: Vec<Object>) -> Self {
        Self { objects, ..Self::default() }
    }

    /// The box around the control points of the visible objects.
    pub(crate) fn bounds(&self) -> Option<Bounds> {
        let visible = self.objects.iter().filter(|object| object.visible);
        visible.map(|object| object.patch.bounds()).reduce(Bounds::union)
    }

    /// The index of the object that a number or a name picks.
    pub(crate) fn find(&self, name_or_index: &str) -> Result<usize> {
        if let Ok(index) = name_or_index.parse::<usize>() {
            let held = words::counted(self.objects.len(), "object");
            let missing = || {
                Error::invalid(format!(
                    "there is no object {index}: the scene has {held}, counted from 0"
                ))
            };
            return (index < self.objects.len()).then_some(index).ok_or_else(missing);
        }
        let mut named =
            (0..self.objects.len()).filter(|&index| self.objects[index].name == name_or_index);
        match (named.next(), named.next()) {
            (Some(index), None) => Ok(index),
            (None, _) => Err(Error::invalid(format!("no object is named {name_or_index:?}"))),
            (Some(a), Some(b)) => Err(Error::invalid(format!(
                "the name {name_or_index:?} is ambiguous: objects {a} and {b} have it; give an index"
            ))),
        }
    }
}
