//! Wavefront OBJ: free-form Bézier and B-spline surfaces and curves, and meshes as PN triangles.

mod free_form;
mod mesh;

use super::collector::Collector;
use crate::io::text::{Tokens, number};
use crate::patch::Vector;
use crate::{ControlPoint, Error, Result};
use free_form::{Body, Settings};
use mesh::{Corner, Face};

/// What has been read so far.
#[derive(Default)]
struct Reader {
    points: Vec<ControlPoint>,
    normals: Vec<Vector>,
    faces: Vec<Face>,
    settings: Settings,
    /// The surface or curve whose `end` is yet to come.
    body: Option<Body>,
}

/// Reads the file.
pub fn read(text: &str, into: &mut Collector) -> Result<()> {
    let (tokens, mut reader) = (&mut Tokens::new(text), Reader::default());
    while let Some(keyword) = tokens.word() {
        let mut fields = tokens.rest_of_line();
        while fields.pop_if(|last| *last == "\\").is_some() && tokens.peek().is_some() {
            fields.extend(tokens.rest_of_line());
        }
        reader.statement(keyword, &fields, into).map_err(|error| tokens.here(error))?;
    }
    if reader.body.is_some() {
        return Err(
            tokens.here(Error::invalid("the file ends before the `end` of a surface or curve"))
        );
    }
    mesh::add_triangles(&reader.faces, into)
}

impl Reader {
    fn statement(&mut self, keyword: &str, fields: &[&str], into: &mut Collector) -> Result<()> {
        match keyword {
            "v" => self.points.push(match numbers(fields)?[..] {
                [x, y, z, weight] => ControlPoint { position: [x, y, z], weight },
                // Some programs add a colour.
                [x, y, z] | [x, y, z, _, _, _] | [x, y, z, _, _, _, _] => {
                    ControlPoint::new([x, y, z])
                }
                _ => {
                    return Err(Error::invalid(format!(
                        "a vertex has 3 or 4 numbers, not {}",
                        fields.len()
                    )));
                }
            }),
            "vn" => match numbers(fields)?[..] {
                [x, y, z] => self.normals.push(Vector::new(x, y, z)),
                _ => {
                    return Err(Error::invalid(format!(
                        "a normal has 3 numbers, not {}",
                        fields.len()
                    )));
                }
            },
            "f" if fields.len() < 3 => {
                return Err(Error::invalid(format!(
                    "a face has at least 3 corners, not {}",
                    fields.len()
                )));
            }
            "f" => {
                into.has_room_for(self.faces.len() + 1)?;
                let corners =
                    fields.iter().map(|field| self.corner(field)).collect::<Result<_>>()?;
                self.faces.push(Face { corners, group: into.group.clone() });
            }
            "o" | "g" if !fields.is_empty() => into.group = fields.join(" "),
            "cstype" => self.settings.set_type(fields),
            "deg" => self.settings.degrees = numbers(fields)?,
            "surf" | "curv" => {
                if self.body.is_some() {
                    return Err(Error::invalid(
                        "the surface or curve before this one has no `end`",
                    ));
                }
                let (range, points) =
                    fields.split_at(fields.len().min(if keyword == "surf" { 4 } else { 2 }));
                let points = points.iter().map(|field| self.point(field)).collect::<Result<_>>()?;
                self.body = Some(Body::new(numbers(range)?, points, keyword == "surf"));
            }
            "parm" => {
                if let (Some(body), [direction, knots @ ..]) = (&mut self.body, fields) {
                    body.knots[usize::from(*direction == "v")] = numbers(knots)?;
                }
            }
            "trim" | "hole" => into.warn("trimming is ignored: the whole surface was read"),
            "end" => self.body.take().map_or(Ok(()), |body| body.add_to(&self.settings, into))?,
            "l" | "p" => into.warn("lines and points of a mesh are left out"),
            _ => {}
        }
        Ok(())
    }

    /// The vertex that the first part of `v/vt/vn` names.
    fn point(&self, field: &str) -> Result<ControlPoint> {
        let number = field.split('/').next().unwrap_or(field);
        let missing = || {
            Error::invalid(format!(
                "there is no vertex {number}; {} have been given so far",
                self.points.len()
            ))
        };
        pick(&self.points, number).ok_or_else(missing)
    }

    fn corner(&self, field: &str) -> Result<Corner> {
        let normal = field.split('/').nth(2).and_then(|number| pick(&self.normals, number));
        Ok(Corner {
            position: self.point(field)?.vector(),
            normal: normal.and_then(|normal| normal.try_normalize(0.0)),
        })
    }
}

/// The item that a number names, from 1, or back from the latest if it is negative.
fn pick<T: Copy>(items: &[T], number: &str) -> Option<T> {
    let number: isize = number.parse().ok()?;
    let index = if number < 0 {
        items.len().checked_add_signed(number)
    } else {
        number.unsigned_abs().checked_sub(1)
    };
    items.get(index?).copied()
}

fn numbers(fields: &[&str]) -> Result<Vec<f64>> {
    let parse = |field: &&str| {
        let value = number(field)
            .ok_or_else(|| Error::invalid(format!("expected a number, but found {field:?}")))?;
        crate::limits::finite("a number", value).map(|()| value)
    };
    fields.iter().map(parse).collect()
}
