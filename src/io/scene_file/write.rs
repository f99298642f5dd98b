//! Writing a scene file: one control point a line, and numbers that read back to the same bits.

use serde_json::{Map, Value};

use super::VERSION;
use crate::{Basis, Form, Object, Polygon, Result, Scene, limits, words};

/// The text of a scene.
pub fn write(scene: &Scene) -> Result<String> {
    super::check(&scene.objects)?;
    let mut keys = vec![
        ("format", "\"polypatch\"".into()),
        ("version", VERSION.to_string()),
        ("units", quoted(scene.units.key())),
    ];
    keys.extend(unknown(&scene.unknown, &keys));
    keys.push(("objects", block('[', scene.objects.iter().map(object), ']', 1)));
    let text = members(keys, 0) + "\n";
    limits::at_most("the size of the file in bytes", text.len() as u64, limits::FILE_BYTES)?;
    Ok(text)
}

fn object(object: &Object) -> String {
    let form = object.patch.form();
    let mut keys = Vec::new();
    keys.extend((!object.name.is_empty()).then(|| ("name", quoted(&object.name))));
    keys.extend(object.id.map(|id| ("id", id.to_string())));
    keys.push(("kind", quoted(form.kind())));
    let default_domain = match form {
        Form::SPatch { depth, domain } => {
            keys.extend([("sides", domain.sides().to_string()), ("depth", depth.to_string())]);
            Polygon::regular(domain.sides()).ok()
        }
        Form::Quad { basis, degree: [m, n] } => {
            keys.extend([("basis", quoted(basis.key())), ("degree", format!("[{m}, {n}]"))]);
            None
        }
        Form::Tetrahedron { degree } => {
            keys.push(("degree", degree.to_string()));
            None
        }
        Form::Triangle { basis, degree, .. } | Form::Curve { basis, degree } => {
            keys.extend([("basis", quoted(basis.key())), ("degree", degree.to_string())]);
            Some(Polygon::unit_triangle())
        }
    };
    keys.extend(Basis::lambda(form.basis()).map(|lambda| ("lambda", numbers(&lambda))));
    // An unknown "domain", kept from a quad, must not pass for this one.
    if let Form::SPatch { domain, .. } | Form::Triangle { domain, .. } = form
        && (Some(domain) != default_domain.as_ref() || object.unknown.contains_key("domain"))
    {
        keys.push(("domain", parameters(&domain.corners())));
    }
    keys.extend(
        object.source_domain.as_ref().map(|corners| ("source_domain", parameters(corners))),
    );
    keys.extend(object.function.then(|| ("function", "true".into())));
    keys.extend(object.locked.then(|| ("locked", "true".into())));
    keys.extend((!object.linked).then(|| ("linked", "false".into())));
    keys.extend(object.fullness.map(|fullness| ("fullness", words::exact(fullness))));
    keys.extend((!object.visible).then(|| ("visible", "false".into())));
    keys.extend(object.color.map(|[r, g, b]| ("color", format!("\"#{r:02x}{g:02x}{b:02x}\""))));
    keys.extend(unknown(&object.unknown, &keys));
    let points = object.patch.points().iter().map(|point| {
        let [x, y, z] = point.position;
        numbers(&[x, y, z, point.weight][..if point.weight == 1.0 { 3 } else { 4 }])
    });
    keys.push(("points", block('[', points, ']', 3)));
    members(keys, 2)
}

/// The unknown keys, but for any that now has a meaning for this object and was written already.
fn unknown<'a>(
    unknown: &'a Map<String, Value>,
    written: &[(&str, String)],
) -> Vec<(&'a str, String)> {
    let fresh = unknown.iter().filter(|(key, _)| written.iter().all(|(known, _)| known != key));
    fresh.map(|(key, value)| (key.as_str(), value.to_string())).collect()
}

fn members(keys: Vec<(&str, String)>, depth: usize) -> String {
    block('{', keys.into_iter().map(|(key, value)| format!("{}: {value}", quoted(key))), '}', depth)
}

/// Items on lines of their own, between brackets that stand `depth` levels deep.
fn block(open: char, items: impl Iterator<Item = String>, close: char, depth: usize) -> String {
    let indent = "  ".repeat(depth);
    let lines: Vec<_> = items.map(|item| format!("\n{indent}  {item}")).collect();
    format!("{open}{}\n{indent}{close}", lines.join(","))
}

fn quoted(text: &str) -> String {
    Value::from(text).to_string()
}

fn numbers(values: &[f64]) -> String {
    let number = |&value: &f64| {
        if value == 0.0 && value.is_sign_negative() { "-0.0".into() } else { words::exact(value) }
    };
    format!("[{}]", values.iter().map(number).collect::<Vec<_>>().join(", "))
}

fn parameters(corners: &[impl AsRef<[f64]>]) -> String {
    format!(
        "[{}]",
        corners.iter().map(|corner| numbers(corner.as_ref())).collect::<Vec<_>>().join(", ")
    )
}
