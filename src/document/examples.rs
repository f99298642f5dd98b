//! The built-in scenes.

use std::f64::consts::FRAC_1_SQRT_2;

use super::starters::{self, dome, placed, sampled, triangle};
use super::{Object, Scene, models};
use crate::bernstein::Indices;
use crate::patch::Vector;
use crate::{Basis, ControlPoint, Error, Form, Patch, Polygon, Result};

/// A built-in scene.
pub struct Example {
    /// What `--example` calls it.
    pub name: &'static str,
    /// One line about it.
    pub about: &'static str,
    source: Source,
}

enum Source {
    File(&'static str),
    Code(fn() -> Result<Vec<Object>>),
}

/// Every example. The editor opens on the first.
pub const ALL: [Example; 16] = [
    code("pavilion", "A five-sided S-patch of depth 3, standing on its corners", pavilion),
    Example {
        name: "pentagon",
        about: "The rational S-patch that Li, Tong and Feng convert to a triangle",
        source: Source::File(include_str!("../../assets/examples/pentagon.polypatch")),
    },
    Example {
        name: "triangle",
        about: "The rational triangle that Li, Tong and Feng convert to an S-patch",
        source: Source::File(include_str!("../../assets/examples/triangle.polypatch")),
    },
    code("corner", "The rounded corner of a box, with a three-sided fill", models::corner),
    code("blend", "Fillets of two radii, which meet in a five-sided fill", models::blend),
    code("canopy", "A tensioned canopy, as one six-sided S-patch", models::canopy),
    code("crystal", "A closed, smooth solid of triangles, quads and S-patches", models::crystal),
    code("saddle", "A monkey saddle as a six-sided S-patch", saddle),
    code("octant", "An eighth of a sphere, exactly, as a rational quartic triangle", octant),
    code("quasi", "Quasi-Bézier triangles of both types, for the λ sliders", quasi),
    code("ball", "One net in the Bézier, Said-Ball and Wang-Ball bases", ball),
    code("vase", "A surface of revolution in four rational quads", vase),
    code("pinch", "A Whitney umbrella, whose pinch point the check finds", pinch),
    code("bowl", "A convex function triangle, whose points move only in z", || {
        Ok(vec![function_triangle(4)?])
    }),
    code("cubics", "Planar cubics with a loop, a cusp and two inflections", cubics),
    code("consurf", "The CONSURF curve, a rational Ball cubic", || {
        Ok(vec![Object::new("CONSURF curve", starters::consurf()?)])
    }),
];

const fn code(
    name: &'static str,
    about: &'static str,
    build: fn() -> Result<Vec<Object>>,
) -> Example {
    Example { name, about, source: Source::Code(build) }
}

/// The example of this name.
pub fn find(name: &str) -> Result<&'static Example> {
    ALL.iter().find(|example| example.name == name).ok_or_else(|| {
        let names = ALL.map(|example| example.name).join(", ");
        Error::invalid(format!("there is no example {name:?}; there are {names}"))
    })
}

impl Example {
    /// A fresh copy of the scene.
    pub fn scene(&self) -> Result<Scene> {
        match self.source {
            Source::File(text) => Ok(crate::io::scene_file::read(text)?.scene),
            Source::Code(build) => Ok(Scene::new(build()?)),
        }
    }
}

/// A convex function triangle whose points move only in z.
pub fn function_triangle(degree: usize) -> Result<Object> {
    Ok(Object { function: true, ..Object::new("function triangle", starters::bowl(degree)?) })
}

fn pavilion() -> Result<Vec<Object>> {
    let patch = sampled(Form::SPatch { depth: 3, domain: Polygon::regular(5)? }, |at| {
        // The corners stand on the ground, the sides arch outward, and the roof swells in the middle.
        let squared = at.coords.norm_squared();
        let spread = if (0.6..0.9).contains(&squared) { 2.3 } else { 2.0 + 0.3 * (1.0 - squared) };
        (at.coords * spread).push(if squared > 0.9 { 0.0 } else { 2.05 - 1.35 * squared })
    })?;
    Ok(vec![Object::new("pavilion", patch)])
}

fn saddle() -> Result<Vec<Object>> {
    // The blossom of z = Re (x + iy)³ is the real part of the product of three corners.
    let domain = Polygon::regular(6)?;
    let point = |index: &[u8]| {
        let sixths: usize = index.iter().enumerate().map(|(k, &part)| k * usize::from(part)).sum();
        0.5 + 0.45 * (sixths as f64 * std::f64::consts::FRAC_PI_3).cos()
    };
    let flat = sampled(Form::SPatch { depth: 3, domain }, |at| at.coords.push(0.0))?;
    let indices = Indices::of(6, 3);
    let patch = flat.edited(|points| {
        points.iter_mut().zip(indices.iter()).for_each(|(p, index)| p.position[2] = point(index))
    })?;
    Ok(vec![Object::new("monkey saddle", patch)])
}

fn octant() -> Result<Vec<Object>> {
    let (root2, root3) = (2f64.sqrt(), 3f64.sqrt());
    let (a, b) = ((root3 - 1.0) / root3, (root3 + 1.0) / (2.0 * root3));
    let g = 1.0 - (5.0 - root2) * (7.0 - root3) / 46.0;
    let point = |index: &[u8]| {
        // What each part of the index stands for, by its value, and the weight.
        let (coordinates, weight) = match (index.iter().max(), index.contains(&0)) {
            (Some(4), _) => ([0.0, 0.0, 0.0, 0.0, 1.0], 4.0 * root3 * (root3 - 1.0)),
            (Some(3), _) => ([0.0, a, 0.0, 1.0, 0.0], 3.0 * root2),
            (_, true) => ([0.0, 0.0, b, 0.0, 0.0], 4.0),
            (_, false) => {
                ([0.0, g, 1.0, 0.0, 0.0], (2f64 / 3.0).sqrt() * (3.0 + 2.0 * root2 - root3))
            }
        };
        // A quarter turn about z makes it face the default view.
        let [x, y, z] = [0, 1, 2].map(|k| coordinates[usize::from(index[k])]);
        ControlPoint { position: [y, 0.0 - x, z], weight: weight / 4.0 }
    };
    let patch =
        Patch::new(triangle(Basis::Bezier, 4), Indices::of(3, 4).iter().map(point).collect())?;
    Ok(vec![Object::new("sphere octant", patch)])
}

/// Domes of these bases in a row, each named after its basis.
fn in_a_row(bases: &[Basis], degree: usize) -> Result<Vec<Object>> {
    let object = |(k, &basis): (usize, &Basis)| {
        let x = 2.0 * k as f64 - (bases.len() - 1) as f64;
        Ok(Object::new(
            basis.name(),
            placed(&dome(triangle(basis, degree))?, 1.0, Vector::x() * x)?,
        ))
    };
    bases.iter().enumerate().map(object).collect()
}

fn quasi() -> Result<Vec<Object>> {
    in_a_row(&[Basis::Quasi1([3.0, 4.5]), Basis::Quasi2([2.0, 1.0])], 3)
}

fn ball() -> Result<Vec<Object>> {
    in_a_row(&[Basis::Bezier, Basis::SaidBall, Basis::WangBall], 5)
}

fn vase() -> Result<Vec<Object>> {
    let profile = [(0.45, 0.0), (1.5, 0.6), (0.9, 1.5), (-0.05, 1.7), (0.6, 2.4)];
    let around = [
        (1.0, 0.0),
        (1.0, 1.0),
        (0.0, 1.0),
        (-1.0, 1.0),
        (-1.0, 0.0),
        (-1.0, -1.0),
        (0.0, -1.0),
        (1.0, -1.0),
    ];
    let quarter = |number: usize| {
        let column = |i: usize| {
            let ((x, y), weight) =
                (around[(2 * number + i + 6) % 8], if i == 1 { FRAC_1_SQRT_2 } else { 1.0 });
            profile
                .map(|(radius, z)| ControlPoint { position: [radius * x, radius * y, z], weight })
        };
        let patch = Patch::new(
            Form::Quad { basis: Basis::Bezier, degree: [2, 4] },
            (0..3).flat_map(column).collect(),
        )?;
        Ok(Object {
            color: Some([92, 164, 196]),
            ..Object::new(format!("quarter {number}"), patch)
        })
    };
    (0..4).map(quarter).collect()
}

fn pinch() -> Result<Vec<Object>> {
    // (x, xy, y²) over [−1, 1]²: the coefficients of y and y² are (−1, 0, 1) and (1, −1, 1).
    let patch = sampled(Form::Quad { basis: Basis::Bezier, degree: [2, 2] }, |at| {
        let (x, y) = (2.0 * at.x - 1.0, 2.0 * at.y - 1.0);
        Vector::new(x, x * y, 0.8 * (2.0 * y * y - 1.0) + 0.8)
    })?;
    Ok(vec![Object::new("Whitney umbrella", patch)])
}

fn cubics() -> Result<Vec<Object>> {
    let curve = |(k, (name, reach)): (usize, (&str, f64))| {
        let shape = [(-0.5, 0.0), (reach, 1.0), (-reach, 1.0), (0.5, 0.0)];
        let points = shape.map(|(x, z)| ControlPoint::new([x + 1.75 * (k as f64 - 1.0), 0.0, z]));
        Ok(Object::new(
            name,
            Patch::new(Form::Curve { basis: Basis::Bezier, degree: 3 }, points.to_vec())?,
        ))
    };
    [("loop", 1.0), ("cusp", 0.5), ("two inflections", 0.25)]
        .into_iter()
        .enumerate()
        .map(curve)
        .collect()
}
