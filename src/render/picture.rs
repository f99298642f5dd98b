//! What there is to draw, with no reference to a GPU.

use std::sync::Arc;

use super::inspection::{Details, Look, Shading};
use crate::Patch;
use crate::bernstein::Layout;
use crate::mesh::{Anchor, Mesh};
use crate::patch::{Bounds, Vector};

/// A colour in sRGB with its opacity, not premultiplied.
pub type Rgba = [u8; 4];

/// A mesh as it is drawn. It is uploaded once, and stays on the GPU while it goes on being drawn.
#[derive(Debug)]
pub struct Shell {
    /// The geometry.
    pub mesh: Arc<Mesh>,
    /// The box around it.
    pub bounds: Bounds,
    /// A colour for each vertex, if something is painted on it.
    pub colors: Option<Vec<Rgba>>,
    /// What a [`Look`] adds to it.
    pub details: Details,
    /// While a large net is being edited, what the next mesh starts from.
    anchor: Option<Arc<Anchor>>,
}

impl Shell {
    /// A mesh in one colour, which is chosen when it is drawn.
    pub fn plain(mesh: Mesh) -> Arc<Self> {
        let bounds = Bounds::of(mesh.positions.iter().copied()).unwrap_or_default();
        Arc::new(Self {
            mesh: Arc::new(mesh),
            bounds,
            colors: None,
            details: Details::default(),
            anchor: None,
        })
    }

    /// A patch with about so many vertices, and with what a look needs.
    pub fn of(patch: &Patch, vertices: usize, look: Look) -> Arc<Self> {
        Self::detailed(patch, Mesh::new(patch, vertices), look, None)
    }

    /// The same for a later shape of this shell's patch. Where few points have moved it is quicker.
    pub fn after_edit(&self, patch: &Patch, vertices: usize, look: Look) -> Arc<Self> {
        let lattice = Mesh::lattice_for(patch, vertices);
        let from = |anchor: Arc<Anchor>| Some((anchor.mesh(patch, &lattice)?, anchor));
        let afresh = || Anchor::new(patch, &lattice).map(Arc::new).and_then(from);
        match self.anchor.clone().and_then(from).or_else(afresh) {
            Some((mesh, anchor)) => Self::detailed(patch, mesh, look, Some(anchor)),
            None => Self::of(patch, vertices, look),
        }
    }

    fn detailed(patch: &Patch, mesh: Mesh, look: Look, anchor: Option<Arc<Anchor>>) -> Arc<Self> {
        let bounds = Bounds::of(mesh.positions.iter().copied()).unwrap_or_default();
        Arc::new(Self {
            details: Details::of(patch, &mesh, look),
            mesh: Arc::new(mesh),
            bounds,
            colors: None,
            anchor,
        })
    }

    /// The same mesh with a colour for each vertex.
    pub fn painted(&self, colors: impl IntoIterator<Item = Rgba>) -> Arc<Self> {
        Arc::new(Self {
            mesh: Arc::clone(&self.mesh),
            bounds: self.bounds,
            colors: Some(colors.into_iter().collect()),
            details: Details::default(),
            anchor: None,
        })
    }
}

/// What becomes of a line where a surface is in front of it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Visibility {
    /// It is hidden.
    Hidden,
    /// It shows through faintly.
    Faint,
}

/// A shaded mesh.
#[derive(Clone, Debug)]
pub struct Surface {
    pub shell: Arc<Shell>,
    pub color: Rgba,
    /// Whether it wins against another surface in the same place.
    pub on_top: bool,
    /// The colour of its boundary.
    pub ink: Rgba,
    /// Whether it is more than its lines.
    pub filled: bool,
}

impl Surface {
    /// Its parameter lines, if it has any, and its boundary.
    pub fn strokes(&self) -> impl Iterator<Item = Stroke> {
        let stroke =
            |width, color| move |ends| Stroke { ends, width, color, behind: Visibility::Hidden };
        let (mesh, thin) =
            (&self.shell.mesh, if self.filled { [12, 20, 36, 150] } else { self.color });
        let lines = self
            .shell
            .details
            .lines
            .iter()
            .flat_map(|line| line.windows(2))
            .map(|ends| [ends[0], ends[1]]);
        let sides = mesh
            .lattice
            .sides
            .iter()
            .flat_map(|side| side.windows(2))
            .map(|ends| [ends[0], ends[1]].map(|k| mesh.positions[k as usize]));
        lines.map(stroke(1.0, thin)).chain(sides.map(stroke(1.6, self.ink)))
    }
}

/// A straight piece of a line.
#[derive(Clone, Copy, Debug)]
pub struct Stroke {
    pub ends: [Vector; 2],
    pub width: f32,
    pub color: Rgba,
    pub behind: Visibility,
}

/// A disc that faces the eye.
#[derive(Clone, Copy, Debug)]
pub struct Dot {
    pub centre: Vector,
    pub radius: f32,
    pub fill: Rgba,
    pub rim: Rgba,
}

/// Surfaces, then lines, then dots. Widths and radii are in points, whatever the distance.
#[derive(Clone, Debug, Default)]
pub struct Picture {
    /// How surfaces are shaded, unless something is painted on them.
    pub shading: Shading,
    /// The curvature at the two ends of the colour map, and the map's colours at even steps.
    pub scale: (f64, [Rgba; 9]),
    /// How many of the first strokes are the grid.
    pub backdrop: usize,
    /// By what share its lines are wider than they say.
    pub boldness: f32,
    pub surfaces: Vec<Surface>,
    pub strokes: Vec<Stroke>,
    pub dots: Vec<Dot>,
}

impl Picture {
    /// Adds a surface with its boundary in `ink`, or a curve as a thick line.
    pub fn shell(&mut self, shell: &Arc<Shell>, color: Rgba, ink: Rgba, on_top: bool) {
        let mesh = &shell.mesh;
        if !mesh.lattice.triangles.is_empty() {
            let filled = self.shading != Shading::Wireframe || shell.colors.is_some();
            return self.surfaces.push(Surface {
                shell: Arc::clone(shell),
                color,
                on_top,
                ink,
                filled,
            });
        }
        // The dark end of a colour map would be lost against the sky.
        if shell.colors.is_some() {
            self.line(&mesh.positions, 5.0, ink, Visibility::Hidden);
        }
        for (k, ends) in mesh.positions.windows(2).enumerate() {
            self.line(
                ends,
                3.5,
                shell.colors.as_ref().map_or(color, |colors| colors[k]),
                Visibility::Faint,
            );
        }
    }

    /// Adds a shell's curvature combs, whose teeth are `length` long at a curvature of 1.
    pub fn combs(&mut self, shell: &Shell, length: f64, color: Rgba) {
        for comb in &shell.details.combs {
            let tips: Vec<_> =
                comb.iter().map(|(point, curvature)| point - curvature * length).collect();
            for (&(root, _), &tip) in comb.iter().zip(&tips) {
                self.line(
                    &[root, tip],
                    0.8,
                    [color[0], color[1], color[2], 150],
                    Visibility::Hidden,
                );
            }
            self.line(&tips, 1.3, color, Visibility::Hidden);
        }
    }

    /// Adds a line through some points.
    pub fn line(&mut self, points: &[Vector], width: f32, color: Rgba, behind: Visibility) {
        self.strokes.extend(points.windows(2).map(|ends| Stroke {
            ends: [ends[0], ends[1]],
            width,
            color,
            behind,
        }));
    }

    /// Adds the edges of a net whose points stand at these positions.
    pub fn net(&mut self, layout: Layout, position: impl Fn(usize) -> Vector, color: Rgba) {
        self.edges(layout.edges(), layout.len(), position, color);
    }

    /// Adds the edges of a patch's control net.
    pub fn net_of(&mut self, patch: &Patch, color: Rgba) {
        self.edges(
            patch.form().edges(),
            patch.points().len(),
            |place| patch.points()[place].vector(),
            color,
        );
    }

    fn edges(
        &mut self,
        edges: Vec<[usize; 2]>,
        points: usize,
        position: impl Fn(usize) -> Vector,
        color: Rgba,
    ) {
        // A crowded net is drawn lighter, or it would hide the surface.
        let crowding = (points as f32 / 60.0).max(1.0).powf(0.35);
        let color = [color[0], color[1], color[2], (f32::from(color[3]) / crowding) as u8];
        edges
            .into_iter()
            .for_each(|edge| self.line(&edge.map(&position), 1.1, color, Visibility::Faint));
    }

    /// Adds a dot, which shows faintly through surfaces.
    pub fn dot(&mut self, centre: Vector, radius: f32, fill: Rgba, rim: Rgba) {
        self.dots.push(Dot { centre, radius, fill, rim });
    }

    /// The ends of its strokes and the middles of its dots.
    pub fn points(&self) -> impl Iterator<Item = Vector> {
        self.all_strokes()
            .flat_map(|stroke| stroke.ends)
            .chain(self.dots.iter().map(|dot| dot.centre))
    }

    /// The strokes of its surfaces and then its own, without the grid.
    pub fn all_strokes(&self) -> impl Iterator<Item = Stroke> {
        self.surfaces
            .iter()
            .flat_map(Surface::strokes)
            .chain(self.strokes[self.backdrop..].iter().copied())
    }

    /// Adds all of another picture, over this one.
    pub fn extend(&mut self, other: Self) {
        self.surfaces.extend(other.surfaces);
        self.strokes.extend(other.strokes);
        self.dots.extend(other.dots);
    }
}
