//! The conversions of Li, Tong and Feng: their two tables, and their closed form.

use std::collections::HashMap;

use nalgebra::Vector4;
use polypatch::{Form, Operation, Polygon};

use crate::support::*;

#[test]
fn both_published_tables_are_reproduced() {
    for (file, table) in reference_json("conversion-tables.json").as_object().unwrap() {
        let corners: Vec<[f64; 2]> = serde_json::from_value(table["region"].clone()).unwrap();
        let region = Some(Polygon::new(&corners).unwrap());
        let operation = match table["to"].as_str().unwrap() {
            "triangles" => Operation::ToTriangles { region },
            _ => Operation::ToSPatch { region, depth: None },
        };
        let outcome = operation.apply(&example(file.trim_end_matches(".polypatch"))).unwrap();
        let (points, rows) =
            (outcome.pieces[0].patch.points(), table["points"].as_array().unwrap());
        assert!(outcome.exact && points.len() == rows.len());
        let factor = numbers(&rows[0])[3] / points[0].weight;
        for (point, row) in points.iter().zip(rows.iter().map(numbers)) {
            assert!(
                (0..3).all(|axis| (point.position[axis] - row[axis]).abs() < 2e-4),
                "{point:?} {row:?}"
            );
            assert!((point.weight * factor - row[3]).abs() < 2e-4, "{point:?} {row:?}");
        }
    }
}

fn factorial(n: usize) -> f64 {
    (1..=n).map(|k| k as f64).product()
}

fn multinomial(index: &[usize]) -> f64 {
    factorial(index.iter().sum()) / index.iter().map(|&part| factorial(part)).product::<f64>()
}

fn area(a: [f64; 2], b: [f64; 2], c: [f64; 2]) -> f64 {
    (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
}

/// Theorem 2.2. With ηₗ = aₗs + bₗt + cₗ, α^τ = ξ^τ ∏ ηₗ^gₗ is expanded into powers of s and t by the
/// multinomial theorem, and each power is then written in the Bernstein basis.
fn closed_form(
    corners: &[[f64; 2]],
    depth: usize,
    points: &[Vector4<f64>],
    region: &[[f64; 2]],
) -> Vec<Vector4<f64>> {
    let (n, corner) = (corners.len(), |k: usize| corners[k % corners.len()]);
    let mut powers: HashMap<[usize; 2], Vector4<f64>> = HashMap::new();
    for (tau, point) in indices(n, depth).iter().zip(points) {
        let xi: f64 = (0..n)
            .map(|k| area(corner(k + n - 1), corner(k), corner(k + 1)).powi(tau[k] as i32))
            .product();
        let mut terms = vec![([0, 0], multinomial(tau) * xi)];
        for l in 0..n {
            let [at_s, at_t, c] = [0, 1, 2].map(|k| area(corner(l), corner(l + 1), region[k]));
            let splits = indices(3, depth - tau[l] - tau[(l + 1) % n]);
            let expand = |([mu, nu], factor): ([usize; 2], f64)| {
                splits.iter().map(move |split| {
                    let power: f64 = [at_s - c, at_t - c, c]
                        .iter()
                        .zip(split)
                        .map(|(x, &k)| x.powi(k as i32))
                        .product();
                    ([mu + split[0], nu + split[1]], factor * multinomial(split) * power)
                })
            };
            terms = terms.into_iter().flat_map(expand).collect();
        }
        terms
            .into_iter()
            .for_each(|(power, factor)| *powers.entry(power).or_default() += point * factor);
    }
    let degree = (n - 2) * depth;
    let coefficient = |index: Vec<usize>| {
        let reached = powers.iter().filter(|&(&[mu, nu], _)| mu <= index[0] && nu <= index[1]);
        let share = |mu, nu| {
            multinomial(&[mu, index[0] - mu]) * multinomial(&[nu, index[1] - nu])
                / multinomial(&[mu, nu, degree - mu - nu])
        };
        reached.map(|(&[mu, nu], point)| point * share(mu, nu)).sum()
    };
    indices(3, degree).into_iter().map(coefficient).collect()
}

#[test]
fn the_closed_form_agrees_with_the_fast_method() {
    let rng = &mut Rng::with_seed(6);
    for (sides, depth) in [(3, 3), (4, 3), (5, 2), (5, 3), (6, 2), (7, 1)] {
        let form = Form::SPatch { depth, domain: polygon(rng, sides) };
        let (patch, region) = (bumpy(rng, &form, 1.0), [(); 3].map(|()| inside(rng, &form)));
        let points: Vec<_> =
            patch.points().iter().map(|p| Vector::from(p.position).push(1.0) * p.weight).collect();
        let slow = closed_form(&corners(&form), depth, &points, &region);
        let outcome = Operation::ToTriangles { region: Some(Polygon::new(&region).unwrap()) }
            .apply(&patch)
            .unwrap();
        let fast = outcome.pieces[0].patch.points();
        assert_eq!(fast.len(), slow.len());
        for (point, expected) in fast.iter().zip(&slow) {
            assert!(
                distance(&point.position, (expected.xyz() / expected.w).as_slice()) < 1e-10,
                "{form}"
            );
            assert!(
                (point.weight / fast[0].weight * slow[0].w / expected.w - 1.0).abs() < 1e-10,
                "{form}"
            );
        }
    }
}
