//! `joins` and `fill`.

use serde_json::{Value, json};

use super::args::{Input, Job};
use super::inspect::form_keys;
use super::report::{Chosen, Entry, Report, joined};
use crate::analysis::joins::{Join, Joins, Loop, SideRef};
use crate::cancel::Cancel;
use crate::ops::build::HOLE_SIDES;
use crate::{Error, Object, Regularity, Result, words};

/// Lists the joins and the loops. With `--object`, those that the object takes part in.
pub fn list(input: &Input) -> Result<Report> {
    let (chosen, only, mut found) = open(input)?;
    let concerns = |side: SideRef| only.is_none_or(|only| side.object == only);
    found.joins.retain(|join| join.sides().into_iter().any(concerns));
    found.open.retain(|rim| concerns(rim.name));
    let mut text = String::new();
    for join in &found.joins {
        let [a, b] = join.sides().map(side_name);
        text += &format!("{a} and {b}: {}\n", join.summary());
    }
    let loops: Vec<_> =
        found.loops.iter().enumerate().filter(|(_, own)| own.sides().any(concerns)).collect();
    for (number, own) in &loops {
        let sides: Vec<_> = own.sides().map(side_name).collect();
        text += &format!(
            "loop {number}, of {}: {}\n",
            words::counted(sides.len(), "edge"),
            sides.join(", ")
        );
    }
    let json = json!({
        "joins": found.joins.iter().map(join_keys).collect::<Vec<_>>(),
        "loops": loops.iter().map(|(_, own)| loop_keys(own)).collect::<Vec<_>>(),
        "loop_numbers": loops.iter().map(|(number, _)| number).collect::<Vec<_>>(),
        "open": found.open.iter().map(|rim| [rim.name.object, rim.name.side]).collect::<Vec<_>>(),
    });
    found.loops.retain(|own| own.sides().any(concerns));
    Ok(chosen.report_all(Entry { text: text + &found.summary(), json }))
}

/// Appends the fill of a loop to the scene. With `--object` the loop is one that the object borders,
/// and the output holds the fill alone.
pub fn fill(job: &Job, number: Option<usize>, fullness: f64) -> Result<Report> {
    let (mut chosen, only, found) = open(&job.input)?;
    let in_file = |error: Error| error.within(job.input.file.display());
    let (number, hole) = choose(&found.loops, number, only).map_err(in_file)?;
    let filled =
        hole.filled(fullness).map_err(|error| in_file(error.within(format!("loop {number}"))))?;
    let (regularity, (gap, angle)) = (Regularity::of(&filled.patch), filled.misses());
    if !filled.is_smooth() {
        let (gap, angle) = (words::rounded(gap, 2), words::rounded(angle, 2));
        chosen.warnings.push(format!(
            "the neighbours allow no perfect join: a gap of {gap} and an angle of {angle}° remain"
        ));
    }
    if regularity.margin.is_none() {
        chosen.warnings.push(format!("the fill is {}", regularity.summary()));
    }
    let mut scene = chosen.scene.clone();
    scene.objects.retain(|_| only.is_none());
    scene.objects.push(Object::fill(filled.patch.clone(), fullness));
    crate::save(&scene, &job.output)?;
    let facts = json!({
        "index": scene.objects.len() - 1, "loop": number, "edges": loop_keys(hole), "gap": gap, "angle": angle,
        "smooth": filled.is_smooth(), "verdict": regularity.verdict.key(),
    });
    Ok(chosen.report_all(Entry {
        text: format!("loop {number}: {}; {}", filled.summary(), regularity.summary()),
        json: json!({ "fill": joined(facts, form_keys(filled.patch.form())) }),
    }))
}

/// The whole file, the index that `--object` names, and the joins.
fn open(input: &Input) -> Result<(Chosen<'_>, Option<usize>, Joins)> {
    let (chosen, only) = Chosen::open_whole(input)?;
    let chosen = chosen.not_empty()?;
    if chosen.scene.objects.iter().all(|object| !object.patch.form().is_surface()) {
        return Err(Error::not_applicable(
            "the scene has no surface, and only surfaces have sides",
        )
        .within(input.file.display()));
    }
    let patches: Vec<_> =
        chosen.scene.objects.iter().map(|object| object.patch.clone()).enumerate().collect();
    Ok((chosen, only, Joins::among(&patches, &Cancel::default())?))
}

fn choose(loops: &[Loop], number: Option<usize>, only: Option<usize>) -> Result<(usize, &Loop)> {
    let held = words::counted(loops.len(), "loop");
    let borders = |own: &Loop| only.is_none_or(|only| own.sides().any(|side| side.object == only));
    if let Some(number) = number {
        let missing = || {
            Error::invalid(format!(
                "there is no loop {number}: the scene has {held} of open edges, counted from 0"
            ))
        };
        let own = loops.get(number).ok_or_else(missing)?;
        let apart = || Error::invalid(format!("the object does not border loop {number}"));
        return borders(own).then_some((number, own)).ok_or_else(apart);
    }

    let fillable = loops.iter().enumerate().filter(|(_, own)| own.is_fillable() && borders(own));
    fillable.min_by_key(|(_, own)| (own.0.len(), !own.is_hole())).ok_or_else(|| {
        let (fewest, most) = (HOLE_SIDES.start(), HOLE_SIDES.end());
        Error::not_applicable(format!("there is no hole of {fewest} to {most} edges to fill; the scene has {held} of open edges"))
    })
}

fn side_name(side: SideRef) -> String {
    format!("object {} side {}", side.object, side.side)
}

fn join_keys(join: &Join) -> Value {
    json!({
        "objects": join.sides().map(|side| side.object), "sides": join.sides().map(|side| side.side),
        "gap": join.gap, "angle": join.angle, "flipped": join.flipped,
        "bend": join.bend, "quality": join.quality().word(), "whole": join.whole,
    })
}

fn loop_keys(own: &Loop) -> Value {
    own.sides().map(|side| json!([side.object, side.side])).collect()
}
