//! `check`.

use serde_json::json;

use super::args::Input;
use super::report::{Chosen, Entry, Report};
use crate::{Regularity, Result, Verdict, words};

/// Checks each object.
pub fn run(input: &Input) -> Result<Report> {
    let mut chosen = Chosen::open(input)?.not_empty()?;
    let results = chosen.each(|object| Ok(Regularity::of(&object.patch)))?;
    let found_fault = results.iter().flatten().any(|result| result.verdict != Verdict::Regular);
    let entries = results.into_iter().map(|result| result.map(|result| regularity(&result)));
    Ok(Report { found_fault, ..chosen.report(entries, None) })
}

fn regularity(result: &Regularity) -> Entry {
    let mut text = result.summary();
    for place in &result.singular {
        let (at, point) = (words::tuple(&place.at, 7), words::tuple(&place.point, 7));
        text += &format!("\n{} at {at}, the point {point}", place.kind.name());
    }
    let singular = result
        .singular
        .iter()
        .map(|place| json!({ "at": place.at, "point": place.point, "kind": place.kind.key() }));
    let keys = json!({ "verdict": result.verdict.key(), "margin": result.margin, "singular": singular.collect::<Vec<_>>() });
    Entry { text, json: json!({ "regularity": keys }) }
}
