//! Our side of the benchmarks, which `scripts/bench` runs. It is in the crate to reach what is private.

mod ball;

use std::hint::black_box;
use std::path::Path;
use std::time::{Duration, Instant};

use serde_json::{Value, json};

use crate::bernstein::{Indices, multinomial};
use crate::cancel::Cancel;
use crate::mesh::watertight::Tessellation;
use crate::mesh::{Anchor, Mesh};
use crate::patch::{Domain, Homogeneous, Lattice, Vector};
use crate::{Error, Operation, Patch, Regularity, Result, Verdict};

/// How long a piece of work is repeated.
const PATIENCE: Duration = Duration::from_millis(500);

/// Runs the benchmark that the arguments name, on the scene file after it, and prints JSON.
pub fn main() -> Result<()> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let [name, file, rest @ ..] = &arguments[..] else {
        return Err(Error::invalid("run the benchmarks with scripts/bench"));
    };
    let scene = crate::open(file)?.scene;
    let patches: Vec<_> = scene.objects.iter().map(|object| object.patch.clone()).collect();
    let first = patches.first().ok_or_else(|| Error::invalid("the scene is empty"))?;
    let report = match (name.as_str(), rest) {
        ("points", [parameters]) => points(first, Path::new(parameters))?,
        ("mesh", [tolerance]) => mesh(&patches, tolerance.parse().map_err(Error::invalid)?)?,
        ("validity", []) => {
            let verdicts = || {
                patches
                    .iter()
                    .map(|patch| Verdict::of(patch) == Verdict::Regular)
                    .collect::<Vec<_>>()
            };
            json!({ "seconds": fastest(verdicts) / patches.len() as f64, "valid": verdicts() })
        }
        ("sum", []) => defining_sum(first)?,
        ("drag", []) => drag(first)?,
        ("convert", []) => {
            let convert = || Operation::ToTriangles { region: None }.apply(first);
            json!({ "seconds": fastest(convert), "exact": convert()?.exact })
        }
        ("proof", []) => {
            let proofs =
                || patches.iter().all(|patch| Regularity::of(patch).verdict == Verdict::Regular);
            json!({ "seconds": fastest(proofs) / patches.len() as f64, "regular": proofs() })
        }
        ("ball", []) => ball::claims()?,
        ("frames", []) => crate::app::bench::frames(Path::new(file))?,
        _ => {
            return Err(Error::invalid(format!(
                "there is no benchmark {name:?} with these arguments"
            )));
        }
    };
    println!("{report}");
    Ok(())
}

/// The least number of seconds that some work takes, in at least three tries.
fn fastest<T>(mut work: impl FnMut() -> T) -> f64 {
    let (started, mut least, mut tries) = (Instant::now(), f64::INFINITY, 0);
    while tries < 3 || started.elapsed() < PATIENCE {
        let begun = Instant::now();
        black_box(work());
        (least, tries) = (least.min(begun.elapsed().as_secs_f64()), tries + 1);
    }
    least
}

fn points(patch: &Patch, parameters: &Path) -> Result<Value> {
    let at: Vec<[f64; 2]> =
        serde_json::from_slice(&std::fs::read(parameters)?).map_err(Error::invalid)?;
    Ok(
        json!({ "seconds": fastest(|| patch.points_at(&at)) / at.len() as f64, "points": patch.points_at(&at)? }),
    )
}

fn mesh(patches: &[Patch], tolerance: f64) -> Result<Value> {
    let mesh =
        || Tessellation::new(&patches.iter().collect::<Vec<_>>(), tolerance, &Cancel::default());
    Ok(json!({ "seconds": fastest(mesh), "triangles": mesh()?.triangles().count() }))
}

/// An S-patch in batches, against Σ C(τ) β^τ P_τ as it is written, with the multinomials known.
fn defining_sum(patch: &Patch) -> Result<Value> {
    let Domain::Polygon(polygon) = patch.form().domain() else {
        return Err(Error::invalid("this needs an S-patch"));
    };
    let at: Vec<[f64; 2]> = Lattice::with_about(&patch.form().domain(), 4096)
        .parameters
        .into_iter()
        .map(Into::into)
        .collect();
    let indices = Indices::of(polygon.sides(), patch.form().degrees()[0]);
    let terms: Vec<_> = indices
        .iter()
        .zip(patch.points())
        .map(|(index, point)| (index, multinomial(index), point.vector().push(1.0) * point.weight))
        .collect();
    let plain = |at: &[f64; 2]| {
        let beta = polygon.coordinates((*at).into());
        let term = |&(index, factor, point): &(&[u8], f64, Homogeneous)| {
            point
                * index
                    .iter()
                    .zip(&beta)
                    .fold(factor, |product, (&part, beta)| product * beta.powi(part.into()))
        };
        let sum: Homogeneous = terms.iter().map(term).sum();
        sum.xyz() / sum.w
    };
    let gap = at
        .iter()
        .zip(patch.points_at(&at)?)
        .map(|(at, ours)| (plain(at) - Vector::from(ours)).norm())
        .fold(0.0, f64::max);
    let [ours, theirs] =
        [fastest(|| patch.points_at(&at)), fastest(|| at.iter().map(plain).collect::<Vec<_>>())]
            .map(|seconds| seconds / at.len() as f64);
    Ok(json!({ "seconds": ours, "plain": theirs, "gap": gap / patch.bounds().size() }))
}

/// One step of a drag at about 20,000 triangles, against meshing afresh.
fn drag(patch: &Patch) -> Result<Value> {
    let lattice = Lattice::shared(&patch.form().domain(), 10_300);
    let anchor =
        Anchor::new(patch, &lattice).ok_or_else(|| Error::invalid("this needs a large net"))?;
    let moved = patch
        .edited(|points| points[points.len() / 3].position[2] += 0.1 * patch.bounds().size())?;
    let (step, fresh) =
        (|| anchor.mesh(&moved, &lattice), || Mesh::on(&moved.lowered(), lattice.clone()));
    let gap = step().map(|own| {
        own.positions
            .iter()
            .zip(fresh().positions)
            .map(|(a, b)| (a - b).norm() / patch.bounds().size())
            .fold(0.0, f64::max)
    });
    Ok(
        json!({ "seconds": fastest(step), "fresh": fastest(fresh), "triangles": lattice.triangles.len(), "gap": gap }),
    )
}
