//! `.bpt`: a count, then for each Bézier quad `n m` and n + 1 rows of m + 1 points. Berkeley's `.bez`
//! is the same without `n m`.
//!
//! The parameter s runs along a row, which makes the normals of Newell's models point outward.

use super::collector::{Collector, from_rows};
use crate::io::text::Tokens;
use crate::{Error, Form, Patch, Result};

/// Reads the patches. `counted` says whether their number comes first. `header` is what to add to the
/// two numbers before a patch to get its points each way: 1 if they are degrees, 0 if they are
/// counts. Without them every patch is bicubic.
pub fn read(
    tokens: &mut Tokens,
    into: &mut Collector,
    counted: bool,
    header: Option<usize>,
) -> Result<()> {
    if counted {
        into.announce(tokens.count("the number of patches")?);
    }
    // Almost any numbers read as bare points, so a damaged file must not fall through to that.
    if header.is_none() && !counted && !tokens.left_on_line().is_multiple_of(3) {
        return Err(Error::not_applicable("it does not start with a point"));
    }
    while into.is_empty() || tokens.peek().is_some() {
        let (rows, columns) = match header {
            Some(extra) => (
                tokens.count("a patch's first degree")? + extra,
                tokens.count("a patch's second degree")? + extra,
            ),
            None => (4, 4),
        };
        let degree = [columns, rows].map(|points| points.saturating_sub(1));
        let form = tokens.checked(Form::bezier_quad(degree))?;
        let points = (0..rows * columns).map(|_| tokens.point()).collect::<Result<Vec<_>>>()?;
        into.add(Patch::new(form, from_rows(degree, &points))?)?;
        if rows != columns {
            into.warn("programs disagree on patches of unequal degrees; `n m` was read as n + 1 rows of m + 1 points");
        }
    }
    Ok(())
}
