//! Newell's indexed format: bicubics as lines of 16 vertex numbers, counted from 1, and vertices as
//! lines of 3 coordinates. Each block has its count on top, and either may come first.

use super::collector::{Collector, from_rows};
use crate::io::text::Tokens;
use crate::{Error, Form, Patch, Result};

/// Reads the patches.
pub fn read(tokens: &mut Tokens, into: &mut Collector) -> Result<()> {
    let (mut patches, mut vertices, mut count) = (Vec::new(), Vec::new(), None);
    let mut announced_vertices = None;
    while tokens.peek().is_some() {
        match tokens.left_on_line() {
            1 => count = Some(tokens.count("a count")?),
            3 => {
                announced_vertices = count.take().or(announced_vertices);
                vertices.push(tokens.point()?);
            }
            16 => {
                count.take().into_iter().for_each(|count| into.announce(count));
                into.has_room_for(patches.len() + 1)?;
                patches.push((
                    tokens.line(),
                    (0..16).map(|_| tokens.count("a vertex number")).collect::<Result<Vec<_>>>()?,
                ));
            }
            other => {
                return Err(tokens.here(Error::invalid(format!(
                    "expected a count, a vertex or 16 vertex numbers, but found {other} fields"
                ))));
            }
        }
    }
    if patches.is_empty() {
        return Err(Error::not_applicable("no line has 16 vertex numbers"));
    }
    // A lost vertex would shift all later numbers, so here the data cannot decide.
    if let Some(announced) = announced_vertices.filter(|&announced| announced != vertices.len()) {
        into.warn(format!("the count of vertices says {announced}, but there are {}; if one is missing, the patches are wrong", vertices.len()));
    }
    for (line, numbers) in patches {
        let vertex = |number: usize| {
            let missing = || {
                Error::invalid(format!(
                    "line {line}: there is no vertex {number}; they run from 1 to {}",
                    vertices.len()
                ))
            };
            number.checked_sub(1).and_then(|index| vertices.get(index).copied()).ok_or_else(missing)
        };
        let points = numbers.into_iter().map(vertex).collect::<Result<Vec<_>>>()?;
        into.add(Patch::new(Form::bezier_quad([3, 3]), from_rows([3, 3], &points))?)?;
    }
    Ok(())
}
