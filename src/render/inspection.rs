//! Ways to look at a surface, and what each needs to know of it. All of it comes from the patch's own
//! derivatives, never from its mesh.

use super::Spread;
use crate::Patch;
use crate::analysis::curvature::{self, Curvature};
use crate::mesh::Mesh;
use crate::patch::{Domain, Parameter, Vector};

/// The most parameter lines across a patch, and segments for each of those in a line.
const LINES: usize = 10;
const SEGMENTS_PER_LINE: usize = 4;
/// The most teeth of a comb.
const TEETH: usize = 48;

/// How surfaces are shaded.
#[derive(Clone, Copy, Debug, Default, PartialEq, Hash, clap::ValueEnum)]
pub enum Shading {
    /// Each object in its own colour
    #[default]
    Smooth,
    /// Reflected stripes, which break at a crease and kink where curvature jumps
    Zebra,
    /// A polished surface in a studio
    Reflection,
    /// Gaussian curvature: red on domes, blue on saddles
    Gaussian,
    /// Mean curvature: red where the surface bends toward its normal
    Mean,
    /// Parameter lines on the shaded surface
    #[value(alias = "parameter-lines", alias = "isolines")]
    Lines,
    /// Parameter lines alone
    Wireframe,
}

/// A shading, and whether combs go with it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Hash)]
pub struct Look {
    /// How surfaces are shaded.
    pub shading: Shading,
    /// Whether curves and sides show their curvature as combs.
    pub combs: bool,
}

/// What a look adds to a mesh.
#[derive(Debug, Default)]
pub struct Details {
    /// The curvature at each vertex.
    pub curvatures: Vec<f64>,
    /// The power of length that those are the inverse of.
    pub power: i32,
    /// The sizes of those, and of the combs' curvatures, in brief.
    pub spreads: [Spread; 2],
    /// Parameter lines.
    pub lines: Vec<Vec<Vector>>,
    /// Along each side, points with the vector of their curvature.
    pub combs: Vec<Vec<(Vector, Vector)>>,
}

impl Look {
    /// The plainest look that needs the same details, so that a change between two such meshes nothing.
    pub fn needs(self) -> Self {
        let shading = match self.shading {
            Shading::Zebra | Shading::Reflection => Shading::Smooth,
            Shading::Wireframe => Shading::Lines,
            other => other,
        };
        Self { shading, ..self }
    }
}

impl Details {
    /// Those that a look needs, about as fine as the mesh.
    pub fn of(patch: &Patch, mesh: &Mesh, look: Look) -> Self {
        let (mut details, look) = (Self::default(), look.needs());
        if patch.form().is_solid() {
            for face in patch.shown() {
                let own = Self::of(
                    &face,
                    &Mesh::new(&face, mesh.positions.len() / 4),
                    Look {
                        shading: if look.shading == Shading::Lines {
                            look.shading
                        } else {
                            Shading::Smooth
                        },
                        ..look
                    },
                );
                details.lines.extend(own.lines);
                details.combs.extend(own.combs);
                details.spreads = own.spreads;
            }
        }
        if look == Look::default() || patch.form().is_solid() {
            return details;
        }
        let (lowered, fineness) = (patch.lowered(), mesh.lattice.sides[0].len());
        match look.shading {
            _ if !patch.form().is_surface() => {}
            Shading::Gaussian | Shading::Mean => {
                let (value, power): (fn(&Curvature) -> f64, _) = if look.shading == Shading::Mean {
                    (Curvature::mean, 1)
                } else {
                    (Curvature::gaussian, 2)
                };
                // A singular point borrows from just inside.
                let near = |at: Parameter| {
                    [0.0, 1e-3].into_iter().find_map(|step| {
                        Curvature::at(&lowered, at.lerp(&lowered.domain().centre(), step))
                    })
                };
                details.curvatures = mesh
                    .lattice
                    .parameters
                    .iter()
                    .map(|&at| near(at).as_ref().map_or(0.0, value))
                    .collect();
                details.power = power;
            }
            Shading::Lines => {
                let count = (fineness / 2).clamp(2, LINES);
                let segments = count * SEGMENTS_PER_LINE;
                let trace = |[from, to]: [Parameter; 2]| {
                    (0..=segments)
                        .map(|k| lowered.point(from.lerp(&to, k as f64 / segments as f64)))
                        .collect()
                };
                details.lines =
                    parameter_lines(lowered.domain(), count).into_iter().map(trace).collect();
            }
            _ => {}
        }
        for side in lowered.sides().iter().filter(|_| look.combs) {
            let teeth = fineness.min(TEETH);
            let tooth = |k: usize| {
                let at = Parameter::new(k as f64 / teeth as f64, 0.0);
                Some((side.point(at), curvature::toward_centre(side, at)?))
            };
            let comb: Vec<_> = (0..=teeth).filter_map(tooth).collect();
            details
                .combs
                .extend(comb.iter().any(|tooth| tooth.1 != Vector::zeros()).then_some(comb));
        }
        let (mut areas, positions) = (vec![0.0; details.curvatures.len()], &mesh.positions);
        for [a, b, c] in mesh.lattice.triangles.iter().map(|corners| corners.map(|k| k as usize)) {
            areas.get_mut(a).into_iter().for_each(|area| {
                *area += (positions[b] - positions[a]).cross(&(positions[c] - positions[a])).norm()
            });
        }
        let teeth = details
            .combs
            .iter()
            .flat_map(|comb| comb.windows(2))
            .map(|pair| (pair[0].1.norm(), (pair[1].0 - pair[0].0).norm()));
        details.spreads =
            [Spread::of(details.curvatures.iter().copied().zip(areas)), Spread::of(teeth)];
        details
    }
}

/// Lines of constant s and t on a quad, and of each barycentric coordinate on a triangle. A larger
/// polygon gets rings and spokes.
fn parameter_lines(domain: &Domain, count: usize) -> Vec<[Parameter; 2]> {
    let (corners, centre) = (domain.corners(), domain.centre());
    let corner = |k: usize| corners[k % corners.len()];
    let shares = |count: usize| (1..count).map(move |k| k as f64 / count as f64);
    let between = |[a, b, c, d]: [Parameter; 4], count| {
        shares(count).map(move |t| [a.lerp(&b, t), c.lerp(&d, t)])
    };
    match (domain, corners.len()) {
        (Domain::Square, _) => {
            (0..2).flat_map(|k| between([k, k + 1, k + 3, k + 2].map(corner), count)).collect()
        }
        (_, 3) => (0..3).flat_map(|k| between([k, k + 1, k, k + 2].map(corner), count)).collect(),
        (_, sides) => {
            let rings = (0..sides).flat_map(|k| {
                between([centre, corner(k), centre, corner(k + 1)], count.div_ceil(2) + 1)
            });
            let spokes = (0..2 * sides)
                .map(|k| [centre, corner(k / 2).lerp(&corner(k / 2 + 1), (k % 2) as f64 / 2.0)]);
            rings.chain(spokes).collect()
        }
    }
}
