//! BezierView's `.bv`: records that each start with their kind, and `group` lines between them.

use super::collector::Collector;
use crate::bernstein::{count, rank};
use crate::io::text::Tokens;
use crate::patch::Homogeneous;
use crate::{Basis, Error, Form, Polygon, Result};

/// Reads the patches.
pub fn read(tokens: &mut Tokens, into: &mut Collector) -> Result<()> {
    while let Some(word) = tokens.peek() {
        if word.eq_ignore_ascii_case("group") {
            // A colour number and a name; whatever follows them is of no use here.
            if let Some(name) = tokens.rest_of_line().get(2) {
                into.group = (*name).into();
            }
            continue;
        }
        let kind = tokens.count("the kind of a record")?;
        let form = match kind {
            1 => {
                skip_polyhedron(tokens)?;
                into.warn("a polyhedron was skipped");
                continue;
            }
            3 | 9 | 11 => Form::Triangle {
                basis: Basis::Bezier,
                degree: tokens.count("a degree")?,
                domain: Polygon::unit_triangle(),
            },
            4 => Form::bezier_quad([tokens.count("a degree")?; 2]),
            5 | 8 | 10 => Form::bezier_quad([tokens.count("a degree")?, tokens.count("a degree")?]),
            _ => {
                return Err(tokens.here(Error::invalid(format!(
                    "records of kind {kind} are not read; only 1, 3, 4, 5 and 8 to 11 are known"
                ))));
            }
        };
        let form = tokens.checked(form)?;
        let mut small = || {
            tokens
                .count("the degree of the normals")
                .map(|degree| degree.min(crate::limits::DEGREE))
        };
        let normals = match kind {
            9 => count(3, small()?),
            10 => (small()? + 1) * (small()? + 1),
            _ => 0,
        };
        let mut points = vec![Homogeneous::zeros(); form.layout().len()];
        for place in order(&form) {
            points[place] = tokens.homogeneous(matches!(kind, 8 | 11))?;
        }
        if normals > 0 {
            (0..normals).try_for_each(|_| tokens.point().map(drop))?;
            into.warn(
                "a patch's own field of normals was left out; it is shaded by its true normals",
            );
        }
        into.add_homogeneous(form, points).map_err(|error| tokens.here(error))?;
    }
    Ok(())
}

/// The place in the net of each point of a record. A triangle goes row by row from its first side.
pub fn order(form: &Form) -> Vec<usize> {
    let Form::Triangle { degree, .. } = *form else { return (0..form.layout().len()).collect() };
    (0..=degree)
        .flat_map(|k| {
            (0..=degree - k).map(move |j| rank(&[degree - j - k, j, k].map(|part| part as u8)))
        })
        .collect()
}

fn skip_polyhedron(tokens: &mut Tokens) -> Result<()> {
    let (vertices, faces) =
        (tokens.count("the number of vertices")?, tokens.count("the number of faces")?);
    (0..vertices).try_for_each(|_| tokens.point().map(drop))?;
    (0..faces).try_for_each(|_| {
        (0..tokens.count("the number of corners")?)
            .try_for_each(|_| tokens.count("a vertex number").map(drop))
    })
}
