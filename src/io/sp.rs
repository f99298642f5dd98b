//! Salvi's `.sp`: one S-patch over the regular polygon. `n d`, then `i₁ … iₙ x y z` in any order.

use super::Opened;
use super::text::Tokens;
use crate::bernstein::rank;
use crate::{Error, Form, Object, Patch, Polygon, Result, Scene};

/// Reads the patch, and gives it this name.
pub fn read(text: &str, name: &str) -> Result<Opened> {
    let mut tokens = Tokens::new(text);
    let (sides, depth) = (tokens.count("the number of sides")?, tokens.count("the depth")?);
    let form = Form::SPatch {
        depth,
        domain: Polygon::regular(sides).map_err(|error| tokens.here(error))?,
    };
    form.check().map_err(|error| tokens.here(error))?;

    let mut points = vec![None; form.layout().len()];
    while tokens.peek().is_some() {
        let index = (0..sides)
            .map(|_| tokens.count("a part of a multi-index"))
            .collect::<Result<Vec<_>>>()?;
        let sum: usize = index.iter().sum();
        if sum != depth {
            return Err(tokens.here(Error::invalid(format!(
                "the multi-index sums to {sum}, but the depth is {depth}"
            ))));
        }
        let place = rank(&index.iter().map(|&part| part as u8).collect::<Vec<_>>());
        if points[place].replace(tokens.point()?).is_some() {
            return Err(tokens.here(Error::invalid(format!(
                "the point {} is given twice",
                form.subscript(place)
            ))));
        }
    }
    if let Some(place) = points.iter().position(Option::is_none) {
        let (given, needed, first) =
            (points.iter().flatten().count(), points.len(), form.subscript(place));
        let message = format!(
            "the file ends after {given} of {needed} points; the first one missing is {first}"
        );
        return Err(tokens.here(Error::invalid(message)));
    }
    let patch = Patch::new(form, points.into_iter().flatten().collect())?;
    Ok(Opened { scene: Scene::new(vec![Object::new(name, patch)]), warnings: Vec::new() })
}
