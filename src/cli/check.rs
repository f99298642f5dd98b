//! `check`.

use serde_json::{Map, Value, json};

use super::args::Checks;
use super::report::{Chosen, Entry, Report};
use crate::analysis::consurf::Consurf;
use crate::analysis::convexity::{Convexity, Outcome};
use crate::analysis::cubic::CubicShape;
use crate::analysis::curvature::{self, Curvature};
use crate::analysis::resultants::{Matrix, Resultants, approximate, describe};
use crate::cancel::Cancel;
use crate::patch::Parameter;
use crate::{Patch, Regularity, Result, Verdict, words};

/// The most rows of a matrix that is printed as text. JSON has them all.
const PRINTED_ROWS: usize = 12;

/// Checks each object.
pub fn run(checks: &Checks) -> Result<Report> {
    let mut chosen = Chosen::open(&checks.input)?.not_empty()?;
    // In a file of curves and surfaces, --at is for those that it suits.
    let suits = |at: &[f64], patch: &Patch| (at.len() == 1) == patch.form().is_curve();
    let suits_any = |at: &[f64]| chosen.scene.objects.iter().any(|object| suits(at, &object.patch));
    let suits_none = checks.at.as_deref().is_some_and(|at| !suits_any(at));
    let results = chosen.each(|object| {
        if object.patch.form().is_solid() {
            return Err(crate::Error::not_applicable("the checks are for curves and surfaces"));
        }
        let (patch, domain) = (&object.patch, object.patch.form().domain());
        let given = checks.at.as_ref().filter(|at| suits_none || suits(at, patch));
        let at = given.map_or(Ok(domain.centre()), |at| domain.parameter(at))?;
        let result = Regularity::of(patch);
        let mut parts = vec![
            ("regularity", Some(regularity(&result))),
            ("convexity", convexity(patch)),
            ("cubic", cubic(patch)),
            ("consurf", consurf(patch)),
            ("curvature", curvature(patch, at, checks.direction)),
        ];
        parts.extend(checks.resultants.then(|| ("resultants", Some(resultants(patch)))));
        let lines: Vec<_> =
            parts.iter().filter_map(|(_, part)| Some(part.as_ref()?.text.clone())).collect();
        let keys: Map<_, _> = parts
            .into_iter()
            .map(|(key, part)| (key.into(), part.map_or(Value::Null, |part| part.json)))
            .collect();
        Ok((result.verdict, Entry { text: lines.join("\n"), json: keys.into() }))
    })?;
    let found_fault = results.iter().flatten().any(|(verdict, _)| *verdict != Verdict::Regular);
    Ok(Report {
        found_fault,
        ..chosen.report(results.into_iter().map(|result| Ok(result?.1)), None)
    })
}

fn regularity(result: &Regularity) -> Entry {
    let mut text = result.summary();
    for place in &result.singular {
        let (at, point) = (words::tuple(&place.at, 7), words::tuple(&place.point, 7));
        text += &format!("\n{} at {at}, the point {point}", place.kind.name());
    }
    let singular: Vec<_> = result
        .singular
        .iter()
        .map(|place| json!({ "at": place.at, "point": place.point, "kind": place.kind.key() }))
        .collect();
    let open: Vec<Vec<_>> =
        result.open.iter().map(|cell| cell.iter().map(|at| [at.x, at.y]).collect()).collect();
    Entry {
        text,
        json: json!({ "verdict": result.verdict.key(), "margin": result.margin, "singular": singular, "open_cells": open }),
    }
}

fn convexity(patch: &Patch) -> Option<Entry> {
    let result = Convexity::of(patch, &Cancel::default())?;
    let (verdict, witness) = match result.outcome {
        Outcome::Convex(_) => ("convex", None),
        Outcome::NotConvex(at) => (
            "not-convex",
            Some(json!({ "at": [at.x, at.y], "point": patch.lowered().point(at).as_slice() })),
        ),
        Outcome::Undecided => ("undecided", None),
    };
    let failing: Vec<_> = result
        .failing
        .iter()
        .map(|stencil| json!({ "index": stencil.index, "improved": stencil.improved }))
        .collect();
    let json = json!({ "verdict": verdict, "chang_davis": result.chang_davis(), "improved": result.improved(), "witness": witness, "failing": failing });
    Some(Entry { text: result.summary(), json })
}

fn cubic(patch: &Patch) -> Option<Entry> {
    let shape = CubicShape::of(patch)?;
    let json = json!({ "straight": shape.straight, "inflections": shape.inflections, "cusps": shape.cusps, "loop": shape.crossing });
    Some(Entry { text: shape.summary(), json })
}

fn consurf(patch: &Patch) -> Option<Entry> {
    let Consurf { fullness, frame } = Consurf::of(patch)?;
    let place = frame.map(|frame| frame.1);
    let diagram =
        place.map_or(String::new(), |place| format!(" and (α, β) = {}", words::tuple(&place, 6)));
    Some(Entry {
        text: format!("a CONSURF curve with f = {}{diagram}", words::rounded(fullness, 6)),
        json: json!({ "f": fullness, "alpha": place.map(|place| place[0]), "beta": place.map(|place| place[1]) }),
    })
}

fn curvature(patch: &Patch, at: Parameter, direction: f64) -> Option<Entry> {
    let (lowered, domain) = (patch.lowered(), patch.form().domain());
    let (place, at_list, short) =
        (domain.describe(at), domain.numbers(at), |value| words::rounded(value, 6));
    if patch.form().is_curve() {
        let value = curvature::of_curve(&lowered, at)?;
        return Some(Entry {
            text: format!("curvature at {place}: {}", short(value)),
            json: json!({ "at": at_list, "curvature": value }),
        });
    }
    let here = Curvature::at(&lowered, at)?;
    let (gaussian, mean, principal, normal) =
        (here.gaussian(), here.mean(), here.principal(), here.normal(direction.to_radians()));
    Some(Entry {
        text: format!(
            "curvature at {place}: Gaussian {}, mean {}, principal {}, normal {} at {direction}°",
            short(gaussian),
            short(mean),
            words::tuple(&principal, 6),
            short(normal)
        ),
        json: json!({ "at": at_list, "gaussian": gaussian, "mean": mean, "principal": principal, "direction": direction, "normal": normal }),
    })
}

fn resultants(patch: &Patch) -> Entry {
    let result = match Resultants::of(patch, &Cancel::default()) {
        Ok(result) => result,
        Err(reason) => {
            return Entry {
                text: format!("resultants: skipped: {reason}"),
                json: json!({ "skipped": reason.to_string() }),
            };
        }
    };
    let mut text = format!("resultants: {}", result.summary());
    let mut json = json!({ "verdict": if result.proves_regular() { "regular" } else { "inconclusive" }, "summary": result.summary() });
    match &result {
        Resultants::Curve(pairs) => {
            for pair in pairs {
                let name = format!("{}({})", pair.name, pair.coordinates);
                let [sylvester, bezout] =
                    [("Sylvester", &pair.sylvester), ("Bézout", &pair.bezout)]
                        .map(|(kind, own)| matrix(&format!("{name}, {kind}"), own));
                text += &(sylvester.text + &bezout.text);
                json[pair.name] = json!({ "sylvester": sylvester.json, "bezout": bezout.json, "rounding": pair.is_rounding });
            }
        }
        Resultants::Surface(surface) => {
            text += "\nthe normal net, divided by mn:";
            for row in &surface.normal_net {
                text += &row.iter().fold("\n ".to_owned(), |line, point| {
                    format!("{line} ({})", point.each_ref().map(describe).join(", "))
                });
            }
            json["normal_net"] = surface
                .normal_net
                .iter()
                .map(|row| {
                    json!(
                        row.iter()
                            .map(|point| point.each_ref().map(approximate))
                            .collect::<Vec<_>>()
                    )
                })
                .collect();
            for (key, name, own) in [
                ("sylvester", "Sylvester", &surface.sylvester),
                ("cayley", "Cayley", &surface.cayley),
            ] {
                let entry = matrix(name, own);
                (text, json[key]) = (text + &entry.text, entry.json);
            }
        }
    }
    Entry { text, json }
}

fn matrix(name: &str, matrix: &Matrix) -> Entry {
    let (size, rank, determinant) = (matrix.entries.len(), matrix.rank, &matrix.determinant);
    let mut text =
        format!("\n{name}: {size} × {size} of rank {rank}, determinant {}", describe(determinant));
    if size <= PRINTED_ROWS {
        text.extend(
            crate::io::table::aligned(&matrix.described())
                .into_iter()
                .map(|row| format!("\n {row}")),
        );
    }
    let entries: Vec<Vec<_>> =
        matrix.entries.iter().map(|row| row.iter().map(approximate).collect()).collect();
    Entry {
        text,
        json: json!({ "size": size, "rank": rank, "determinant": approximate(determinant), "exact": determinant.to_string(), "entries": entries }),
    }
}
