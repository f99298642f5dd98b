//! `example`, `info` and `eval`.

use std::path::PathBuf;

use serde_json::{Value, json};

use super::args::Input;
use super::report::{Chosen, Entry, Report, joined};
use super::values::Numbers;
use crate::examples;
use crate::{Form, Object, Result, Scene, words};

/// Digits that read back to the same number.
const ALL_DIGITS: usize = 17;

/// Lists the examples, or writes the named one.
pub fn example(named: Option<(String, PathBuf)>, json: bool) -> Result<Report> {
    if let Some((name, path)) = &named {
        crate::save(&Scene::example(name)?, path)?;
    }
    let all = examples::ALL.iter().map(|example| (example.name, example.about));
    Ok(listing(all, named.as_ref().map(|named| named.0.as_str()), json))
}

/// Names with a line about each; or `only` one of them.
pub fn listing<'a>(
    all: impl Iterator<Item = (&'a str, &'a str)>,
    only: Option<&str>,
    json: bool,
) -> Report {
    let listed = all.filter(|(name, _)| only.is_none_or(|only| only == *name));
    let output = if json {
        let entries: Vec<_> =
            listed.map(|(name, about)| json!({ "name": name, "about": about })).collect();
        format!("{:#}\n", json!({ "objects": entries }))
    } else {
        listed.map(|(name, about)| format!("{name:<21}{about}\n")).collect()
    };
    Report { output, ..Report::default() }
}

/// Lists the objects.
pub fn info(input: &Input) -> Result<Report> {
    let mut chosen = Chosen::open(input)?;
    let entries = chosen.each(|object| {
        let (patch, bounds) = (&object.patch, object.patch.bounds());
        let (points, rational) = (patch.points().len(), patch.is_rational());
        let spans = [0, 1, 2].map(|k| {
            format!("[{}, {}]", words::rounded(bounds.min[k], 6), words::rounded(bounds.max[k], 6))
        });
        let kind = if rational { "weighted points" } else { "points" };
        let facts = json!({
            "points": points,
            "rational": rational,
            "bounds": { "min": bounds.min.as_slice(), "max": bounds.max.as_slice() },
        });
        Ok(Entry {
            text: format!("{}, {points} {kind} in {}", patch.form(), spans.join(" × ")),
            json: joined(form_keys(patch.form()), facts),
        })
    })?;
    let units = chosen.scene.units.key();
    let text = format!("{}, in {units}", words::counted(entries.len(), "object"));
    Ok(chosen.report(entries, Some(Entry { text, json: json!({ "units": units }) })))
}

/// The kind and size of a form, under the keys of the scene file.
pub fn form_keys(form: &Form) -> Value {
    let (kind, basis) = (form.kind(), form.basis().key());
    let keys = match form {
        Form::SPatch { depth, domain } => {
            json!({ "sides": domain.sides(), "depth": depth, "domain": domain.corners() })
        }
        Form::Triangle { degree, domain, .. } => {
            json!({ "basis": basis, "degree": degree, "domain": domain.corners() })
        }
        Form::Quad { degree, .. } => json!({ "basis": basis, "degree": degree }),
        Form::Curve { degree, .. } => json!({ "basis": basis, "degree": degree }),
        Form::Tetrahedron { degree } => json!({ "degree": degree }),
    };
    let lambda = form.basis().lambda().map_or(Value::Null, |lambda| json!({ "lambda": lambda }));
    joined(joined(json!({ "kind": kind }), keys), lambda)
}

/// Evaluates each object at those of the parameters that have its number of coordinates.
pub fn eval(input: &Input, parameters: &[Numbers]) -> Result<Report> {
    let mut chosen = Chosen::open(input)?.not_empty()?;
    let suits = |object: &Object, at: &Numbers| at.len() == object.patch.form().dimension();
    // A parameter that suits no object is tried on all of them, to be refused with the reason.
    let unsuited =
        parameters.iter().find(|at| !chosen.scene.objects.iter().any(|object| suits(object, at)));
    let entries = chosen.each(|object| {
        let mut own: Vec<_> =
            parameters.iter().filter(|at| suits(object, at)).chain(unsuited).collect();
        own.extend(parameters.first().filter(|_| own.is_empty()));
        let (mut text, mut samples) = (object.patch.form().to_string(), Vec::new());
        for at in own {
            let sample = object.patch.evaluate(at)?;
            let (place, point) = (words::tuple(at, ALL_DIGITS), words::tuple(&sample.point, ALL_DIGITS));
if let Some(jacobian) = sample.jacobian() {
text += &format!("\nat {place}: point {point}, Jacobian {}", words::exact(jacobian));
samples.push(json!({ "at": at, "point": sample.point, "normal": null, "jacobian": jacobian }));
continue;
}
let (key, direction) = if at.len() == 1 { ("tangent", sample.tangent) } else { ("normal", sample.normal) };
let shown = direction.map_or("none, since it is singular here".into(), |d| words::tuple(&d, ALL_DIGITS));
text += &format!("\nat {place}: point {point}, {key} {shown}");
samples.push(json!({ "at": at, "point": sample.point, key: direction }));
        }
        Ok(Entry { text, json: json!({ "samples": samples }) })
    })?;
    Ok(chosen.report(entries, None))
}
