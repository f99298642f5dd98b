//! Reading a scene file.

use std::collections::BTreeMap;

use serde::de::IgnoredAny;
use serde_json::value::RawValue;
use serde_json::{Map, Value};

use super::VERSION;
use crate::io::Opened;
use crate::ops::build::FULLNESS;
use crate::{
    Basis, ControlPoint, Error, ErrorKind, Form, Object, Patch, Polygon, Result, Scene, Units,
    limits, words,
};

/// The scene in a text.
pub fn read(text: &str) -> Result<Opened> {
    let (mut keys, objects) = keys_but("objects", text, text)?;

    keys.required("format", "\"polypatch\"", |value| (value == "polypatch").then_some(()))?;
    let version = keys.required("version", "a whole number from 1", |value| {
        whole(value).filter(|&version| version > 0)
    })?;
    if version as u64 > VERSION {
        let message = format!(
            "the file has version {version}, and this release reads up to {VERSION}; update polypatch"
        );
        return Err(Error::new(ErrorKind::TooNew, message));
    }
    let unit = |value: &Value| Units::ALL.into_iter().find(|units| value == units.key());
    let units = keys.optional("units", "mm, cm, m or in", unit)?.unwrap_or_default();

    let objects = objects.ok_or_else(|| Error::invalid("\"objects\" is missing"))?;
    let objects: Vec<&RawValue> = parse(text, objects.get())?;
    limits::at_most("the number of objects", objects.len(), limits::OBJECTS)?;
    let object = |(index, raw): (usize, &RawValue)| {
        let (keys, points) = keys_but("points", text, raw.get())?;
        let place =
            Object::place(index, keys.0.get("name").and_then(Value::as_str).unwrap_or_default());
        read_object(keys, points, text)
            .map_err(|error| error.within(format!("line {}, {place}", line_of(text, raw.get()))))
    };
    let objects = objects.into_iter().enumerate().map(object).collect::<Result<Vec<_>>>()?;
    super::check(&objects)?;
    let scene = Scene { objects, units, unknown: keys.0 };
    Ok(Opened { warnings: unknown_keys(&scene), scene })
}

/// The keys of a JSON object. One stays text until its turn, so that a large file is never all one tree
/// of values.
fn keys_but<'a>(large: &str, text: &str, part: &'a str) -> Result<(Keys, Option<&'a RawValue>)> {
    let mut all: BTreeMap<String, &RawValue> = parse(text, part)?;
    let large = all.remove(large);
    let values = all.into_iter().map(|(key, raw)| Ok((key, parse(text, raw.get())?)));
    Ok((Keys(values.collect::<Result<_>>()?), large))
}

/// Parses a part of the file's text, and names the line of an error in the whole.
fn parse<'a, T: serde::Deserialize<'a>>(text: &str, part: &'a str) -> Result<T> {
    serde_json::from_str(part).map_err(|error| {
        let message = error.to_string();
        let cause = message.rsplit_once(" at line ").map_or(message.as_str(), |(cause, _)| cause);
        let line = line_of(text, part) + error.line().saturating_sub(1);
        let column = if part.len() == text.len() {
            format!(", column {}", error.column())
        } else {
            String::new()
        };
        Error::invalid(format!("line {line}{column}: not a valid scene file: {cause}"))
    })
}

/// The line on which a slice of `text` starts.
fn line_of(text: &str, part: &str) -> usize {
    let offset = part.as_ptr().addr().saturating_sub(text.as_ptr().addr());
    1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count()
}

fn read_object(mut keys: Keys, points: Option<&RawValue>, text: &str) -> Result<Object> {
    let name = keys.optional("name", "text", |value| value.as_str().map(str::to_owned))?;
    let form = read_form(&mut keys)?;
    form.check()?;
    let Some(points) = points.map(RawValue::get).filter(|points| points.starts_with('[')) else {
        return Err(Error::invalid("\"points\" is missing, or is not a list"));
    };
    // Counting them takes no memory.
    form.check_with(parse::<Vec<IgnoredAny>>(text, points)?.len())?;
    let points: Vec<Value> = parse(text, points)?;
    let point = |(number, value): (usize, &Value)| match numbers(value).as_deref() {
        Some(&[x, y, z]) => Ok(ControlPoint::new([x, y, z])),
        Some(&[x, y, z, weight]) => Ok(ControlPoint { position: [x, y, z], weight }),
        _ => Err(Error::invalid(format!(
            "point {number}: expected [x, y, z] or [x, y, z, weight], not {}",
            brief(value)
        ))),
    };
    let is_s_patch = matches!(form, Form::SPatch { .. });
    let patch = Patch::new(form, points.iter().enumerate().map(point).collect::<Result<_>>()?)?;
    let parameters =
        |value: &Value| list(value, |at| numbers(at).or_else(|| Some(vec![at.as_f64()?])));
    Ok(Object {
        id: keys.optional("id", "a whole number", Value::as_i64)?,
        source_domain: keys.optional("source_domain", "a list of parameters", parameters)?,
        visible: keys.looks("visible", Value::as_bool).unwrap_or(true),
        color: keys.looks("color", color),
        function: keys.looks("function", Value::as_bool).unwrap_or(false),
        locked: keys.looks("locked", Value::as_bool).unwrap_or(false),
        linked: keys.looks("linked", Value::as_bool).unwrap_or(true),
        fullness: keys.looks("fullness", |value| {
            value.as_f64().filter(|value| is_s_patch && FULLNESS.contains(value))
        }),
        unknown: keys.0,
        ..Object::new(name.unwrap_or_default(), patch)
    })
}

fn read_form(keys: &mut Keys) -> Result<Form> {
    const KINDS: [&str; 5] = ["s-patch", "triangle", "quad", "curve", "tetrahedron"];
    let kind = keys.required("kind", "s-patch, triangle, quad, curve or tetrahedron", |value| {
        KINDS.into_iter().find(|kind| value == kind)
    })?;
    let named = |value: &Value| Basis::from_key(value.as_str()?);
    let mut basis = keys
        .optional("basis", "bezier, wang-ball, said-ball, quasi-1 or quasi-2", named)?
        .unwrap_or(Basis::Bezier);
    if basis.lambda().is_some() {
        basis = keys
            .optional("lambda", "two numbers", pair)?
            .map_or(basis, |lambda| basis.with_lambda(lambda));
    }
    let polygon = |keys: &mut Keys| {
        let corners =
            keys.optional("domain", "a list of corners [x, y]", |value| list(value, pair))?;
        corners
            .map(|corners| Polygon::new(&corners).map_err(|error| error.within("domain")))
            .transpose()
    };
    let size = |keys: &mut Keys, key| keys.required(key, "a whole number", whole);
    Ok(match kind {
        "s-patch" | "tetrahedron" if basis != Basis::Bezier => {
            return Err(Error::invalid(format!("the kind {kind} has no basis but bezier")));
        }
        "tetrahedron" => Form::Tetrahedron { degree: size(keys, "degree")? },
        "s-patch" => {
            let (sides, depth) = (size(keys, "sides")?, size(keys, "depth")?);
            let domain = polygon(keys)?.map_or_else(|| Polygon::regular(sides), Ok)?;
            if domain.sides() != sides {
                return Err(Error::invalid(format!(
                    "\"sides\" is {sides}, but the domain has {} corners",
                    domain.sides()
                )));
            }
            Form::SPatch { depth, domain }
        }
        "triangle" => Form::Triangle {
            basis,
            degree: size(keys, "degree")?,
            domain: polygon(keys)?.unwrap_or_else(Polygon::unit_triangle),
        },
        "quad" => {
            let degrees = |value: &Value| list(value, whole)?.try_into().ok();
            Form::Quad {
                basis,
                degree: keys.required("degree", "two whole numbers, [m, n]", degrees)?,
            }
        }
        _ => Form::Curve { basis, degree: size(keys, "degree")? },
    })
}

/// The keys of a JSON object that have not been read yet. What is left at the end is unknown.
struct Keys(Map<String, Value>);

impl Keys {
    fn optional<T>(
        &mut self,
        key: &str,
        expected: &str,
        read: impl Fn(&Value) -> Option<T>,
    ) -> Result<Option<T>> {
        let Some(value) = self.0.shift_remove(key).filter(|value| !value.is_null()) else {
            return Ok(None);
        };
        read(&value).map(Some).ok_or_else(|| {
            Error::invalid(format!("{key:?} must be {expected}, not {}", brief(&value)))
        })
    }

    fn required<T>(
        &mut self,
        key: &str,
        expected: &str,
        read: impl Fn(&Value) -> Option<T>,
    ) -> Result<T> {
        self.optional(key, expected, read)?
            .ok_or_else(|| Error::invalid(format!("{key:?} is missing; it must be {expected}")))
    }

    /// A key that does not change geometry. A value that makes no sense stays behind as unknown.
    fn looks<T>(&mut self, key: &str, read: impl Fn(&Value) -> Option<T>) -> Option<T> {
        let value = read(self.0.get(key)?)?;
        self.0.shift_remove(key);
        Some(value)
    }
}

fn whole(value: &Value) -> Option<usize> {
    value
        .as_f64()
        .filter(|number| number.fract() == 0.0 && *number >= 0.0)
        .map(|number| number as usize)
}

fn list<T>(value: &Value, read: impl Fn(&Value) -> Option<T>) -> Option<Vec<T>> {
    value.as_array()?.iter().map(read).collect()
}

fn numbers(value: &Value) -> Option<Vec<f64>> {
    list(value, Value::as_f64)
}

fn pair(value: &Value) -> Option<[f64; 2]> {
    numbers(value)?.try_into().ok()
}

fn color(value: &Value) -> Option<[u8; 3]> {
    let digits = value.as_str()?.strip_prefix('#').filter(|digits| digits.len() == 6)?;
    let [_, red, green, blue] = u32::from_str_radix(digits, 16).ok()?.to_be_bytes();
    Some([red, green, blue])
}

fn brief(value: &Value) -> String {
    let text = value.to_string();
    if text.chars().count() > 60 { text.chars().take(60).chain(['…']).collect() } else { text }
}

/// One warning for each key that is not understood, however many objects have it.
fn unknown_keys(scene: &Scene) -> Vec<String> {
    let mut holders: BTreeMap<&str, Vec<usize>> = BTreeMap::new();
    for (index, object) in scene.objects.iter().enumerate() {
        object.unknown.keys().for_each(|key| holders.entry(key).or_default().push(index));
    }
    let in_objects = holders.into_iter().map(|(key, holders)| match holders[..] {
        [index] => (key, Object::place(index, &scene.objects[index].name)),
        _ => (key, words::counted(holders.len(), "object")),
    });
    let at_top = scene.unknown.keys().map(|key| (key.as_str(), "the scene".to_owned()));
    at_top
        .chain(in_objects)
        .map(|(key, place)| format!("unknown key {key:?} in {place}; it is kept as it is"))
        .collect()
}
