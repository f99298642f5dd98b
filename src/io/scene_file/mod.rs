//! The `.polypatch` scene file, which `docs/files.md` describes.

mod read;
mod write;

use std::collections::HashMap;

pub use read::read;
pub use write::write;

use crate::{Error, Form, Object, Result, limits};

/// The newest version that this release reads, and the one it writes.
const VERSION: u64 = 1;

/// What reading and writing both ask of a scene's objects, beyond each being a valid patch.
fn check(objects: &[Object]) -> Result<()> {
    limits::at_most("the number of objects", objects.len(), limits::OBJECTS)?;
    let mut ids = HashMap::new();
    for (index, object) in objects.iter().enumerate() {
        let refuse = |message: String| {
            Err(Error::invalid(message).within(Object::place(index, &object.name)))
        };
        if let Some((id, other)) = object.id.and_then(|id| Some((id, ids.insert(id, index)?))) {
            return refuse(format!("the id {id} also belongs to object {other}"));
        }
        let (corners, lengths) = match object.patch.form() {
            Form::Quad { .. } => (4, 2..=2),
            Form::Curve { .. } => (2, 1..=2),
            _ => (0, 0..=0),
        };
        let fits =
            |at: &Vec<f64>| lengths.contains(&at.len()) && at.iter().all(|value| value.is_finite());
        if object
            .source_domain
            .as_ref()
            .is_some_and(|given| given.len() != corners || !given.iter().all(fits))
        {
            return refuse(
                "\"source_domain\" holds 4 parameters for a quad, or 2 for a curve".into(),
            );
        }
    }
    Ok(())
}
