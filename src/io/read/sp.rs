//! Salvi's `.sp`: one S-patch over the regular polygon. `n d`, then `i₁ … iₙ x y z` in any order.

use super::collector::Collector;
use crate::bernstein::rank;
use crate::io::text::Tokens;
use crate::{Error, Form, Patch, Polygon, Result};

/// Reads the patch.
pub fn read(tokens: &mut Tokens, into: &mut Collector) -> Result<()> {
    let (sides, depth) = (tokens.count("the number of sides")?, tokens.count("the depth")?);
    let domain = Polygon::regular(sides).map_err(|error| tokens.here(error))?;
    let form = tokens.checked(Form::SPatch { depth, domain })?;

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
    into.add(Patch::new(form, points.into_iter().flatten().collect())?)
}
