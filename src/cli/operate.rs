//! `convert`, `elevate`, `reduce` and `subdivide`: an [`Operation`] on each object of a file.

use clap::ValueEnum;
use rayon::prelude::*;
use serde_json::json;

use super::args::{Family, Job, Target};
use super::inspect::form_keys;
use super::report::{Chosen, Entry, Report};
use super::values::{Corners, Numbers};
use crate::cancel::Cancel;
use crate::{
    Basis, Error, Form, Object, Operation, Outcome, Polygon, Result, Scene, limits, ops, words,
};

/// The operation that the flags of `convert` describe.
pub fn conversion(target: Target) -> Result<Operation> {
    let name =
        target.to.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default();
    let basis = Basis::from_key(&name);
    for (flag, given, allowed) in [
        (
            "--region",
            target.region.is_some(),
            matches!(target.to, Family::Triangles | Family::SPatch),
        ),
        ("--depth", target.depth.is_some(), target.to == Family::SPatch),
        ("--degree", target.degree.is_some(), basis.is_some()),
        ("--lambda", target.lambda.is_some(), basis.and_then(Basis::lambda).is_some()),
    ] {
        if given && !allowed {
            return Err(Error::invalid(format!("{flag} has no meaning with --to {name}")));
        }
    }
    let region = target.region.as_deref().map(polygon).transpose()?;
    Ok(match (basis, target.to) {
        (Some(basis), _) => {
            let basis = target.lambda.map_or(basis, |lambda| basis.with_lambda(lambda));
            basis.check()?;
            Operation::ToBasis { basis, degree: target.degree }
        }
        (_, Family::Triangles) if region.as_ref().is_some_and(|region| region.sides() != 3) => {
            return Err(Error::invalid("--region: --to triangles takes 3 corners"));
        }
        (_, Family::Triangles) => Operation::ToTriangles { region },
        (_, Family::Quads) => Operation::ToQuads,
        _ => Operation::ToSPatch { region, depth: target.depth },
    })
}

fn polygon(corners: &[[f64; 2]]) -> Result<Polygon> {
    Polygon::new(corners).map_err(|error| error.within("--region"))
}

/// Runs `subdivide` in whichever of its ways the flags ask for.
pub fn subdivide(job: &Job, at: Option<Numbers>, region: Option<Corners>) -> Result<Report> {
    match (at, region.as_deref()) {
        (Some(at), _) => run_each(job, |object| {
            let at = object.patch.form().domain().parameter(&at)?;
            Ok(Operation::Subdivide { at: Some(at.into()) })
        }),
        (None, None) => run(job, &Operation::Subdivide { at: None }),
        (None, Some(&[from, to])) => run(job, &Operation::Section { ends: [from, to] }),
        (None, Some(corners @ [_, _, _])) => {
            run(job, &Operation::Restrict { region: polygon(corners)? })
        }
        (None, Some(_)) => {
            Err(Error::invalid("--region: a sub-triangle has 3 corners, and a segment 2"))
        }
    }
}

/// Runs `elevate` or `reduce`.
pub fn step(job: &Job, by: [usize; 2], operation: &Operation) -> Result<Report> {
    run_each(job, |object| match object.patch.form() {
        Form::Quad { .. } => Ok(operation.clone()),
        _ if by[0] == by[1] => Ok(operation.clone()),
        _ => Err(Error::not_applicable("only a quad has two directions for --by M,N")),
    })
}

/// Applies the operation to each chosen object, and writes the results.
pub fn run(job: &Job, operation: &Operation) -> Result<Report> {
    run_each(job, |_| Ok(operation.clone()))
}

/// An operation with its targets on one object.
type Plan = (Operation, Vec<ops::Target>);

/// Refuses results that no file could hold, before any is made.
fn check_size(scene: &Scene, plans: &[Result<Plan>]) -> Result<()> {
    let (mut objects, mut points) = (0, 0);
    for (object, plan) in scene.objects.iter().zip(plans) {
        let targets = plan.as_ref().map(|plan| &plan.1);
        objects += targets.map_or(1, Vec::len);
        points += targets.map_or(object.patch.points().len(), |targets| {
            targets.iter().map(|target| target.form.layout().len()).sum()
        });
    }
    limits::at_most("the number of objects", objects, limits::OBJECTS)?;
    limits::at_most("the number of points in a file", points, limits::FILE_POINTS)
}

fn run_each(job: &Job, choose: impl Fn(&Object) -> Result<Operation> + Sync) -> Result<Report> {
    let mut chosen = Chosen::open(&job.input)?.not_empty()?;
    let cancel = &Cancel::default();
    let plan = |object: &Object| {
        let operation = choose(object)?;
        operation.targets(&object.patch, cancel).map(|targets| (operation, targets))
    };
    let plans: Vec<_> = chosen.scene.objects.par_iter().map(plan).collect();
    check_size(&chosen.scene, &plans).map_err(|error| error.within(job.output.display()))?;
    let carry_out = |(object, plan): (&Object, Result<Plan>)| {
        plan.and_then(|(operation, targets)| operation.carry_out(&object.patch, targets, cancel))
    };
    let outcomes =
        chosen.accept(chosen.scene.objects.par_iter().zip(plans).map(carry_out).collect())?;
    let mut objects = Vec::new();
    for (k, outcome) in outcomes.iter().enumerate() {
        let source = &chosen.scene.objects[k];
        objects.extend(
            outcome
                .as_ref()
                .map_or_else(|_| vec![source.clone()], |outcome| source.successors(outcome)),
        );
        let remark = outcome.as_ref().ok().and_then(|outcome| outcome.remark);
        chosen.warnings.extend(remark.map(|remark| format!("{}: {remark}", chosen.place(k))));
        if let Ok(Outcome { exact: false, exact_in_theory: true, deviation, .. }) = outcome {
            let (place, gap) = (chosen.place(k), words::rounded(*deviation, 2));
            chosen.warnings.push(format!(
                "{place}: the result is exact in theory, but rounding moved it by {gap}"
            ));
        }
    }
    crate::save(&Scene { objects, ..chosen.scene.clone() }, &job.output)?;
    let entry = |outcome: Outcome| Entry {
        text: outcome.summary(),
        json: json!({
            "exact": outcome.exact,
            "deviation": outcome.deviation,
            "angle": outcome.angle,
            "pieces": outcome.pieces.iter().map(|piece| form_keys(piece.patch.form())).collect::<Vec<_>>(),
        }),
    };
    Ok(chosen.report(outcomes.into_iter().map(|outcome| outcome.map(entry)), None))
}
