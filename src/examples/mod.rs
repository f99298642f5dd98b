//! The built-in scenes.

mod models;
mod spheres;

use std::f64::consts::{FRAC_1_SQRT_2, PI, TAU};

use crate::bernstein::Indices;
use crate::document::starters::{self, dome, placed, sampled, triangle};
use crate::ops::build::sphere_octant;
use crate::patch::{Parameter, Vector};
use crate::{Basis, ControlPoint, Error, Form, Object, Patch, Polygon, Result, Scene};

/// The two examples of Li, Tong and Feng, each with the region that they convert it over.
pub const PUBLISHED: [(&str, &[[f64; 2]]); 2] = [
    ("triangle", &[[0.0, 2.0], [1.0, 2.0], [2.0, 1.0], [2.0, 0.0], [0.0, 0.0]]),
    ("pentagon", &[[0.0, 0.0], [2.0, 0.0], [1.0, 1.0]]),
];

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
pub const ALL: [Example; 24] = [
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
    code("waves", "One net as a Said-Ball and a Wang-Ball quad", waves),
    code("arcs", "One polygon as a Bézier, a Said-Ball and a Wang-Ball curve", arcs),
    code("tetrahedron", "A cubic Bézier tetrahedron, to slice", || {
        Ok(vec![Object::new("tetrahedron", dome(Form::Tetrahedron { degree: 3 })?)])
    }),
    code("sphere-octant", "An eighth of the unit sphere, as a rational quartic triangle", || {
        Ok(vec![Object::new("sphere octant", sphere_octant()?)])
    }),
    code("sphere-tetrahedron", "The unit sphere as 4 three-sided S-patches", || {
        spheres::platonic(4)
    }),
    code("sphere-cube", "The unit sphere as 6 four-sided S-patches", || spheres::platonic(6)),
    code("sphere-octahedron", "The unit sphere as 8 three-sided S-patches", || {
        spheres::platonic(8)
    }),
    code("sphere-dodecahedron", "The unit sphere as 12 five-sided S-patches", || {
        spheres::platonic(12)
    }),
    code("sphere-icosahedron", "The unit sphere as 20 three-sided S-patches", || {
        spheres::platonic(20)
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

impl Scene {
    /// One of the built-in scenes that `polypatch example` lists.
    ///
    /// # Errors
    /// There is none of that name.
    pub fn example(name: &str) -> Result<Self> {
        find(name)?.scene()
    }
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

fn waves() -> Result<Vec<Object>> {
    let wave = |(basis, shift): (Basis, f64)| {
        let shape = |at: Parameter| {
            Vector::new(
                2.0 * at.x + shift,
                2.0 * at.y - 1.0,
                0.6 + 0.7 * (TAU * at.x).sin() * (PI * at.y).cos(),
            )
        };
        Ok(Object::new(basis.name(), sampled(Form::Quad { basis, degree: [4, 4] }, shape)?))
    };
    [(Basis::SaidBall, -2.2), (Basis::WangBall, 0.2)].into_iter().map(wave).collect()
}

fn arcs() -> Result<Vec<Object>> {
    let arc = |(basis, color): (Basis, [u8; 3])| {
        let patch = dome(Form::Curve { basis, degree: 7 })?;
        Ok(Object { color: Some(color), linked: false, ..Object::new(basis.name(), patch) })
    };
    [
        (Basis::Bezier, [86, 180, 233]),
        (Basis::SaidBall, [230, 159, 0]),
        (Basis::WangBall, [0, 158, 115]),
    ]
    .into_iter()
    .map(arc)
    .collect()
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
