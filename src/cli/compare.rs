//! `compare`.

use std::path::PathBuf;

use rayon::prelude::*;
use serde_json::json;

use super::args::Input;
use super::report::{Chosen, Entry, Report};
use crate::analysis::distance::{Distances, PatchSet, overall};
use crate::cancel::Cancel;
use crate::{Patch, Result, words};

/// Measures each file against the other.
pub fn run(input: &Input, file: PathBuf, object: Option<String>) -> Result<Report> {
    let other_input = Input { file, object, json: input.json };
    let (mut a, b) = (Chosen::open(input)?.not_empty()?, Chosen::open(&other_input)?.not_empty()?);
    a.warnings.extend(b.warnings.clone());
    if a.scene.units != b.scene.units {
        let [a_units, b_units] = [&a, &b].map(|chosen| chosen.scene.units.key());
        a.warnings.push(format!("one file is in {a_units} and the other in {b_units}; the numbers are compared as they are"));
    }
    let [own, others] = [&a, &b].map(|chosen| {
        chosen.scene.objects.iter().map(|object| object.patch.shown()).collect::<Vec<_>>()
    });
    let [set_a, set_b] = [&own, &others].map(|patches| PatchSet::new(&patches.concat()));
    let measure =
        |from: &PatchSet, patches: &[Vec<Patch>], to: &PatchSet| -> Result<Vec<Distances>> {
            (0..patches.iter().map(Vec::len).sum())
                .into_par_iter()
                .map(|patch| from.distances(patch, to, &Cancel::default()))
                .collect()
        };
    let (forward, backward) = (measure(&set_a, &own, &set_b)?, measure(&set_b, &others, &set_a)?);

    let entry = |(largest, mean): (f64, f64)| Entry {
        text: format!("largest {}, mean {}", words::rounded(largest, 4), words::rounded(mean, 4)),
        json: json!({ "largest": largest, "mean": mean }),
    };
    let (there, back) = (overall(&forward), overall(&backward));
    let [both, there, back] =
        [(there.0.max(back.0), (there.1 + back.1) / 2.0), there, back].map(entry);
    let (name_a, name_b) = (input.file.display(), other_input.file.display());
    let summary = Entry {
        text: format!(
            "{name_a} to {name_b}: {}\n{name_b} to {name_a}: {}\nboth ways: {}",
            there.text, back.text, both.text
        ),
        json: super::report::joined(
            both.json,
            json!({ "a_to_b": there.json, "b_to_a": back.json }),
        ),
    };
    let mut parts = forward.iter();
    Ok(a.report(
        own.iter().map(|faces| Ok(entry(overall(parts.by_ref().take(faces.len()))))),
        Some(summary),
    ))
}
