//! Gathering the patches of a file, with what there is to say about it.

use crate::bernstein::Net;
use crate::io::Opened;
use crate::patch::Homogeneous;
use crate::{Error, Form, Object, Patch, Result, Scene, limits, ops, words};

/// The objects and warnings so far.
pub struct Collector {
    /// What the next patches are named after.
    pub group: String,
    objects: Vec<Object>,
    /// Each warning once, with how often it came up.
    warnings: Vec<(String, usize)>,
    announced: Option<usize>,
}

impl Collector {
    /// Nothing yet, for a file of this name.
    pub fn new(name: &str) -> Self {
        Self { group: name.into(), objects: Vec::new(), warnings: Vec::new(), announced: None }
    }

    /// Whether there is no patch yet.
    pub fn is_empty(&self) -> bool {
        self.objects.is_empty()
    }

    /// Refuses so many more patches if they would be too many.
    pub fn has_room_for(&self, more: usize) -> Result<()> {
        limits::at_most(
            "the number of objects",
            self.objects.len().saturating_add(more),
            limits::OBJECTS,
        )
    }

    /// Adds a patch.
    pub fn add(&mut self, patch: Patch) -> Result<()> {
        self.has_room_for(1)?;
        self.objects.push(Object::new(self.group.clone(), patch));
        Ok(())
    }

    /// Adds a Bézier net of points (wx, wy, wz, w), some of which may be at infinity.
    pub fn add_homogeneous(&mut self, form: Form, points: Vec<Homogeneous>) -> Result<()> {
        let patches = ops::finite::patches(&form, &Net::new(form.layout(), points))?;
        match &patches[..] {
            [only] if *only.form() == form => {}
            [_] => self
                .warn("a net has points at infinity, and was elevated exactly until it had none"),
            _ => self
                .warn("a net has points at infinity, and was subdivided exactly until it had none"),
        }
        patches.into_iter().try_for_each(|patch| self.add(patch))
    }

    /// Notes something odd. Repeats are merged.
    pub fn warn(&mut self, warning: impl Into<String>) {
        let warning = warning.into();
        match self.warnings.iter_mut().find(|known| known.0 == warning) {
            Some(known) => known.1 += 1,
            None => self.warnings.push((warning, 1)),
        }
    }

    /// Notes how many patches the file says it has.
    pub fn announce(&mut self, count: usize) {
        self.announced = Some(count);
    }

    /// Whether the file's own count is not what it holds.
    pub fn is_miscounted(&self) -> bool {
        self.announced.is_some_and(|announced| announced != self.objects.len())
    }

    /// The scene, with the patches numbered if there are several. A file with none is an error.
    pub fn finish(mut self) -> Result<Opened> {
        if let Some(announced) = self.announced.filter(|_| self.is_miscounted()) {
            let found = words::counted(self.objects.len(), "patch");
            self.warn(format!("the count at the top says {announced}, but the file holds {found}"));
        }
        let merged = |(warning, times): (String, usize)| {
            if times > 1 { format!("{warning} ({times} times)") } else { warning }
        };
        let warnings: Vec<_> = self.warnings.into_iter().map(merged).collect();
        match self.objects.len() {
            0 => {
                return Err(Error::invalid(
                    [&["the file holds no patches".into()], &warnings[..]].concat().join("; "),
                ));
            }
            1 => {}
            _ => self
                .objects
                .iter_mut()
                .enumerate()
                .for_each(|(index, object)| object.name += &format!(" {index}")),
        }
        Ok(Opened { scene: Scene::new(self.objects), warnings })
    }
}

/// The Bézier quad whose points are listed with s running fastest, in the order of a net.
pub fn from_rows<T: Copy>([m, n]: [usize; 2], points: &[T]) -> Vec<T> {
    (0..=m).flat_map(|i| (0..=n).map(move |j| points[j * (m + 1) + i])).collect()
}
